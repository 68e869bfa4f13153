use gpufluid::*;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Driven along x between walls that are 1 m apart, at a peak of 1 m/s.
fn channel(settings: &Settings) -> Result<Solver> {
    let size = [2.0, 1.0].into();
    let domain = LatticeDef { size, cell_size: 0.0625, periodic: Axes::X, ..Default::default() };
    let fluid = SolverDef { viscosity: 0.1, body_force: [0.8, 0.0].into(), ..Default::default() };
    Solver::with_settings(&Lattice::new(&domain)?, &fluid, settings)
}

fn add_post(solver: &mut Solver) -> Result<Obstacle> {
    solver.add_obstacle("post", Shape::cylinder(0.2, 0.0).at([1.0, 0.5]), &Default::default())
}

fn refusal<T: std::fmt::Debug>(result: Result<T>) -> String {
    let error = result.unwrap_err();
    assert_eq!(error.status, Status::INVALID_ARGUMENT);
    error.message
}

#[test]
fn a_channel_has_poiseuilles_profile() -> Result<()> {
    let mut solver = channel(&Settings::default())?;
    let solver = std::thread::spawn(move || solver.advance(12.0).map(|()| solver)).join().unwrap()?;
    for (row, cells) in solver.read(Field::VELOCITY)?.chunks(3 * 32).enumerate() {
        let y = (row as f32 + 0.5) / 16.0;
        assert!((cells[0] - 4.0 * y * (1.0 - y)).abs() < 0.005, "{} at {y}", cells[0]);
    }
    Ok(())
}

#[test]
fn a_sunken_mesh_has_archimedes_buoyancy() -> Result<()> {
    let gravity = [0.0, 0.0, -10.0].into();
    let tank =
        Lattice::new(&LatticeDef { size: [1.0; 3].into(), cell_size: 0.05, gravity, ..Default::default() })?;
    let mut solver = Solver::new(&tank, &SolverDef { max_speed: 1.0, ..Default::default() })?;
    let corners = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let mesh = Mesh::new(&corners, &[[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]])?;
    let body = solver.add_obstacle("", Shape::mesh(&mesh, 0.6).at([0.5; 3]), &Default::default())?;
    drop(mesh);
    solver.step(10)?;
    assert!((solver.load_on(body)?.force.z / 360.0 - 1.0).abs() < 0.03);

    let motion =
        Motion { position: [0.5, 0.5, 0.51].into(), orientation: Quat::IDENTITY, ..Default::default() };
    solver.set_motion(body, &motion, Move::ARRIVE)?;
    solver.step(10)?;
    assert!((solver.motion_of(body)?.position.z - 0.51).abs() < 1e-6);
    Ok(())
}

#[test]
fn a_liquid_keeps_its_volume_and_has_a_surface() -> Result<()> {
    let gravity = [0.0, 0.0, -9.81].into();
    let tank =
        Lattice::new(&LatticeDef { size: [0.4; 3].into(), cell_size: 0.04, gravity, ..Default::default() })?;
    let mut solver = Solver::new(&tank, &SolverDef { method: Method::SPH, ..Default::default() })?;
    solver.add_liquid(Shape::cuboid([0.2; 3]).at([0.1; 3]), [0.0; 3])?;
    solver.advance(0.1)?;
    assert!((solver.liquid_info()?.volume - 0.008).abs() < 1e-6);
    assert_eq!(solver.read_particles(Attribute::POSITION)?.len(), 3 * 125);
    let surface = solver.surface()?;
    assert_eq!(surface.triangles.iter().flatten().max(), Some(&(surface.positions.len() as u32 - 1)));

    let mut pixels = vec![[0; 4]; 32 * 24];
    solver.draw(&mut pixels, 32, None, &Default::default())?;
    assert!(pixels.iter().any(|pixel| *pixel != pixels[0]));
    assert!(refusal(solver.draw(&mut pixels, 100, None, &Default::default())).contains("rows"));
    Ok(())
}

#[test]
fn a_snapshot_and_a_checkpoint_bring_the_state_back() -> Result<()> {
    let mut solver = channel(&Settings::default())?;
    solver.step(20)?;
    let (hash, snapshot) = (solver.state_hash()?, solver.snapshot()?);
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("channel.checkpoint");
    solver.save(&path)?;
    solver.step(20)?;
    solver.restore(&snapshot)?;
    assert_eq!(solver.state_hash()?, hash);

    let mut other = channel(&Settings::default())?;
    refusal(other.restore(&snapshot));
    other.load(&path)?;
    assert_eq!(other.state_hash()?, hash);
    solver.discard(snapshot)
}

#[test]
fn wrong_arrays_and_stale_obstacles_are_errors() -> Result<()> {
    let mut solver = channel(&Settings::default())?;
    assert!(refusal(solver.write(Field::VELOCITY, &[0.0; 3 * 512 + 1])).contains("multiple"));
    assert!(refusal(solver.read_into(Field::PRESSURE, &mut [0.0; 511])).contains("512"));
    refusal(solver.read(Field(99)));
    refusal(Mesh::new(&[[0.0; 3]; 3], &[[0, 1, 3]]));

    let orphan = add_post(&mut channel(&Settings::default())?)?;
    let post = add_post(&mut solver)?;
    assert!(refusal(solver.load_on(orphan)).contains("another solver"));
    solver.remove_obstacle(post)?;
    refusal(solver.load_on(post));
    Ok(())
}

#[test]
fn stray_pointers_and_sizes_in_a_definition_are_not_followed() -> Result<()> {
    let def = ObstacleDef { struct_size: 4000, shape: 8 as _, name: 8 as _, ..Default::default() };
    channel(&Settings::default())?.add_obstacle("post", Shape::sphere(0.2).at([1.0, 0.5]), &def).map(drop)
}

#[test]
fn the_log_hears_warnings() -> Result<()> {
    static HEARD: AtomicUsize = AtomicUsize::new(0);
    fn log(level: LogLevel, message: &str) {
        HEARD.fetch_add((level == LogLevel::WARNING && message.contains("stray")).into(), Ordering::Relaxed);
    }
    let mut solver = channel(&Settings { log: Some(log), ..Default::default() })?;
    solver.add_obstacle("stray", Shape::sphere(0.2).at([1.0, 9.0]), &Default::default())?;
    assert_eq!(HEARD.load(Ordering::Relaxed), 1);
    Ok(())
}

#[test]
fn a_speck_is_a_finding_and_mass_balances() -> Result<()> {
    let mut solver = channel(&Settings::default())?;
    let speck = solver.add_obstacle("speck", Shape::sphere(0.06).at([1.0, 0.5]), &Default::default())?;
    solver.step(10)?;
    let findings = solver.check()?;
    assert_eq!((findings[0].kind, findings[0].obstacle), (FindingKind::RESOLUTION, Some(speck)));
    assert!(findings[0].message.contains("speck"));
    assert!((solver.balance()?.placed - 2000.0).abs() < 1e-3);
    Ok(())
}
