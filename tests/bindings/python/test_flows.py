"""Each class, on a flow whose answer is known."""

import math
import pickle
import re
from pathlib import Path

import numpy as np
import pytest
from matplotlib.image import imread

import gpufluid as gf
from gpufluid import Lattice, Obstacle, ParticleCoupler, Shape, Solver

TETRAHEDRON = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]], [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]
MIDDLE = 0.5, 0.4, 0.3


def test_the_package_reaches_every_function_of_the_abi():
    files = [path for path in Path(gf.__file__).parent.glob("*.py") if path.name != "raw.py"]
    used = set(re.findall(r"raw\.(gf_\w+)", "".join(path.read_text("utf-8") for path in files)))
    declared = {name for name, each in vars(gf.raw).items() if isinstance(each, gf.raw.Function)}
    # Python has its own names for the kinds, and a solver in it is never one of a team.
    needless = {"gf_version", "gf_finding_kind_get_name", "gf_solver_get_share"}
    assert {name for name in declared - used if not name.endswith("_init")} == needless
    assert len(gf.devices()) == gf.capabilities().cuda_devices


def test_a_channel_has_poiseuilles_profile(make_channel):
    channel = make_channel(lbm={"collision": "trt"})
    channel.advance(12)
    _, y = channel.cell_centres()
    assert channel.read("velocity")[..., 0] == pytest.approx(4 * y * (1 - y), abs=0.005)
    assert channel.totals().mass == pytest.approx(2000, rel=1e-4)
    assert (channel.info.collision, channel.info.adaptive) == ("trt", False)
    channel.viscosity = 0.2
    channel.advance(6)
    assert channel.totals().max_speed == pytest.approx(0.5, abs=0.005)


def test_a_sunken_mesh_has_buoyancy_and_can_be_moved_and_deformed(make_tank):
    solver = make_tank(max_speed=1)
    with gf.Mesh(*TETRAHEDRON) as mesh:
        assert mesh.info.closed and mesh.info.volume == pytest.approx(1 / 6)
        body = Obstacle(solver, Shape.mesh(mesh, 0.4).at(MIDDLE))
    solver.step(10)
    assert body.force.z == pytest.approx(1e4 * 0.4**3 / 6, rel=0.05)
    turn = gf.Quat.about((0, 0, 2), 0.02)
    body.move_to((0.51, 0.4, 0.3), turn)
    solver.step(10)
    assert (*body.motion.position, *body.motion.orientation) == pytest.approx((0.51, 0.4, 0.3, *turn))
    covered = body.info.covered_volume
    body.set_vertices(1.1 * np.array(TETRAHEDRON[0]))
    solver.step(20)
    assert body.info.covered_volume / covered == pytest.approx(1.1**3, rel=0.05)
    body.place(MIDDLE, velocity=(0.1, 0, 0))
    body.set_porosity(0.5)
    body.set_enabled(False)
    assert body.motion.position == MIDDLE and not body.info.enabled


def test_a_free_surface_accounts_for_its_tap(make_tank):
    solver = make_tank(method="free_surface")
    water = gf.Liquid(solver)
    water.add(Shape.box((1, 0.8, 0.2)).at((0.5, 0.4, 0.1)))
    assert water.depth(MIDDLE) == pytest.approx(0.2, abs=0.01)
    tap = gf.Source(solver, Shape.sphere(0.08).at((0.2, 0.4, 0.5)), velocity=(0, 0, -1))
    tap.aim(Shape.sphere(0.08).at((0.5, 0.4, 0.5)), (0, 0, -1))
    solver.advance(0.05)
    assert tap.volume > 0 and water.info.volume == pytest.approx(0.16 + tap.volume, rel=0.01)
    surface = water.surface()
    volume = np.linalg.det(surface.positions[surface.triangles]).sum() / 6
    assert volume == pytest.approx(water.info.volume, rel=0.1)


def test_shallow_water_takes_rain_a_series_drops_and_edits():
    lattice = Lattice(size=(20, 10), cell_size=1).set_face("x_min", type="discharge")
    solver = Solver(lattice, method="shallow_water")
    water, spray = gf.ShallowWater(solver), ParticleCoupler(solver, coupling="external")
    water.edit_bed(3, 1, [[0.1, 0.2, 0.3]] * 2)
    assert solver.read("bed")[1:3, 3:6] == pytest.approx(np.array([[0.1, 0.2, 0.3]] * 2))
    water.fill(1)
    water.set_rain(1e-3)
    water.set_wind((2, 0))
    water.set_series("x_min", [0, 10], [0, 2])
    spray.land([[5, 5, 1, 0, 0, 0, 0.5]])
    solver.advance(10)
    assert water.info.volume == pytest.approx(198.8 + 2 + 10 + 0.5, abs=0.3)
    spray.seed(Shape.box((1, 1, 0)).at((9, 5, 3)), 4)
    drops = spray.take()
    assert drops.shape == (4, 7) and drops[:, 2] == pytest.approx(3) and len(spray) == 0


def test_particles_fall_freely_and_keep_their_values(make_tank):
    solver = make_tank(method="sph")
    water = gf.Particles(solver)
    water.emit([(0.2, 0.2, 0.5), (0.7, 0.2, 0.5)], velocities=[(0, 1, 0), (0, 2, 0)], values=[3, 4])
    solver.advance(0.1)
    order = water.ids().argsort()
    assert water.read("velocity")[order] == pytest.approx(np.array([(0, 1, -1), (0, 2, -1)]), abs=0.01)
    assert water.read("value")[order].tolist() == [3, 4]
    assert (water.neighbours() < len(water)).sum() == 2
    water.emit(Shape.box((0.1, 0.1, 0.1)).at((0.5, 0.7, 0.1)), color=(1, 0, 0))
    assert water.sph_info.particles == 10


def test_a_sheet_advances_its_partner(make_tank):
    sheet = Solver(Lattice(size=(1, 0.8), cell_size=0.05), method="shallow_water", backend="cpu")
    partner = make_tank(method="sph")
    ParticleCoupler(sheet, coupling="spray", partner=partner)
    sheet.advance(0.1)
    assert partner.time == pytest.approx(0.1)


def test_smoke_is_emitted_and_fades(make_tank):
    solver = make_tank(method="smoke", time_step=0.01)
    scalars = gf.Scalars(solver)
    scalars.configure(dissipation=2)
    gf.Smoke(solver).configure(max_cycles=1)
    gf.Emitter(solver, Shape.sphere(0.2).at(MIDDLE), emission="hold", density=1).remove()
    solver.advance(0.1)
    assert solver.sample("density", MIDDLE) == pytest.approx(math.exp(-0.2), rel=0.02)
    scalars.splat(position=MIDDLE, radius=0.2, velocity=(1, 0, 0))
    solver.step()
    assert gf.Smoke(solver).info.cycles == 1 and solver.totals().max_speed > 0.3


def test_a_picture_knows_depths_and_obstacles_and_is_a_png(make_tank, tmp_path):
    solver = make_tank(max_speed=1)
    ball, renderer = Obstacle(solver, Shape.sphere(0.2).at(MIDDLE)), gf.Renderer(solver)
    renderer.paint(ball, (1, 0, 0))
    camera = {"position": (0.5, -2, 0.3), "target": MIDDLE}
    frame = renderer.draw(41, 31, camera=camera, layers=["obstacles"])
    assert frame.obstacles[15, 20] == ball.id and frame.depth[15, 20] == pytest.approx(2.2, abs=0.01)
    assert frame.color[15, 20, :3].argmax() == 0 and frame.color[0, 0, 3] == 0
    assert gf.camera_ray(camera, 1, 0.5, 0.5)[1] == pytest.approx((0, 1, 0))
    frame.save(tmp_path / "ball.png")
    assert (tmp_path / "ball.png").read_bytes() == frame._repr_png_()
    assert np.array_equal(np.round(255 * imread(tmp_path / "ball.png")), frame)

    renderer.set_spheres([[0.5, 0.1, 0.3, 0.05, 0, 1, 0]])
    assert renderer.draw(41, 31, camera=camera, **renderer.style).depth[15, 20] == pytest.approx(
        2.05, abs=0.01
    )
    assert "obstacles" in renderer.layers and renderer.draw(8, 8, orbit={"zoom": 2}).color.any()
    low, high = gf.fit_colors(np.linspace(0, 0.9, 100))
    assert low == 0 and 0.8 <= high <= 1 and gf.color_of(low, low, high) != gf.color_of(high, low, high)
    with pytest.raises(gf.InvalidArgumentError, match="pixels"):
        renderer.draw(10**6, 10**6)


def test_snapshots_checkpoints_and_pickles_go_on_bit_for_bit(channel, make_channel, tmp_path):
    post, tracers = Obstacle(channel, Shape.cylinder(0.2).at((1, 0.5))), ParticleCoupler(channel)
    tracers.add([(0.2, 0.3)])
    channel.step(30)
    snapshot, pickled = gf.Snapshot(channel), pickle.dumps((post, tracers))
    path = tmp_path / "kanał.checkpoint"
    channel.save(path, b"a\0note")
    assert gf.checkpoint_info(path).steps == 30 and gf.checkpoint_note(path) == b"a\0note"
    channel.step(30)
    expected = channel.state_hash(), post.force, tracers.read("position").tolist()

    snapshot.restore()
    loaded = make_channel()
    loaded_tracers = ParticleCoupler(loaded)
    loaded_post = Obstacle(loaded, Shape.sphere(0.1).at((1, 0.5)))
    loaded.load(path)
    for body, particles in (post, tracers), (loaded_post, loaded_tracers), pickle.loads(pickled):
        body.solver.step(30)
        assert (body.solver.state_hash(), body.force, particles.read("position").tolist()) == expected
    with pytest.raises(gf.FormatError):
        channel.load_bytes(path.read_bytes()[:-5])
    with pytest.raises(OSError, match="absent"):
        channel.load(tmp_path / "absent")


def test_statuses_become_their_own_exceptions(channel):
    with pytest.raises(gf.UnsupportedError):
        gf.Liquid(channel).add(Shape.sphere(1))
    with pytest.raises(MemoryError):
        Solver(Lattice(size=(8, 8, 8), cell_size=0.001), backend="cpu", max_speed=1)
    wild = Solver(
        Lattice(size=(16, 16), cell_size=1), time_step=1, lbm={"collision": "bgk", "smagorinsky": 0}
    )
    wild.write("velocity", np.random.default_rng(0).uniform(-0.2, 0.2, (16, 16, 2)))
    with pytest.raises(gf.DivergedError):
        wild.step(5000)


def test_a_staged_checkpoint_holds_the_moment_of_its_staging(channel, tmp_path):
    path = tmp_path / "staged"
    channel.step(3)
    channel.stage(path, b"note")
    channel.step(3)
    assert not path.exists()
    gf.commit_checkpoint(path)
    assert (gf.checkpoint_info(path).steps, gf.checkpoint_note(path)) == (3, b"note")


def test_a_solver_accounts_for_its_mass_and_lists_its_findings(channel):
    speck = Obstacle(channel, Shape.cylinder(0.06).at((1, 0.5)), name="speck")
    channel.step(10)
    (finding,) = channel.check()
    assert (finding.kind, finding.obstacle, finding.time) == ("resolution", speck.id, 0)
    assert '"speck" is only 1.9 cells across' in finding.message
    assert channel.balance().placed == pytest.approx(channel.totals().mass, rel=1e-7)


def test_a_pivot_is_what_a_position_places(make_tank):
    corner = Shape.mesh(gf.Mesh(*TETRAHEDRON), 0.4).about((0, 0, 0)).at(MIDDLE)
    centroid = Obstacle(make_tank(), corner).info.centre_of_mass
    assert centroid == pytest.approx((0.1, 0.1, 0.1), abs=1e-3)
