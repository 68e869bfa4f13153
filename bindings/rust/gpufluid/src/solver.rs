use crate::error::{c_text, check, fetch, invalid, made};
use crate::sys::{self, gf_memory, Growing};
use crate::*;
use std::ffi::CStr;
use std::os::raw::{c_char, c_void};
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

/// The settings of each method, and where messages go.
#[derive(Clone, Copy, Default)]
pub struct Settings {
    pub lbm: LbmDef,
    pub free_surface: FreeSurfaceDef,
    pub shallow_water: ShallowWaterDef,
    pub sph: SphDef,
    pub smoke: SmokeDef,
    pub log: Option<fn(LogLevel, &str)>,
}

/// A reason why a result cannot be right.
#[derive(Clone, Debug)]
pub struct Finding {
    pub kind: FindingKind,
    pub obstacle: Option<Obstacle>,
    pub time: f64,
    pub message: String,
}

/// A method running on a lattice. Cell (i, j, k) of a field is element `i + nx * (j + ny * k)`, and an element
/// is one float, or three for a vector.
#[derive(Debug)]
pub struct Solver {
    pub(crate) handle: *mut sys::gf_solver,
    pub(crate) renderer: *mut sys::gf_renderer,
    pub(crate) snapshots: Vec<*mut sys::gf_snapshot>,
    serial: u64,
}

// SAFETY: any thread may use a solver, one at a time. It is not Sync.
unsafe impl Send for Solver {}

/// An id, and the solver that it is good for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    solver: u64,
    id: u64,
}

unsafe extern "C" fn forward(user: *mut c_void, level: LogLevel, message: *const c_char) {
    let log = std::mem::transmute::<*mut c_void, fn(LogLevel, &str)>(user);
    let text = CStr::from_ptr(message).to_string_lossy();
    // A panic must not unwind into C. It has been reported by now.
    let _ = catch_unwind(AssertUnwindSafe(|| log(level, &text)));
}

fn components(field: Field) -> Result<usize> {
    fetch(|count| unsafe { sys::gf_field_get_components(field, count) }).map(|count| count as usize)
}

fn elements(field: Field, values: &[f32]) -> Result<u64> {
    let width = components(field)?;
    if values.len() % width != 0 {
        return Err(invalid(format!("{} floats are no multiple of {width}", values.len())));
    }
    Ok((values.len() / width) as u64)
}

fn c_path(path: &Path) -> Result<std::ffi::CString> {
    c_text(path.to_str().ok_or_else(|| invalid("a path must be UTF-8"))?)
}

impl Solver {
    pub fn new(lattice: &Lattice, def: &SolverDef) -> Result<Self> {
        Self::with_settings(lattice, def, &Settings::default())
    }

    pub fn with_settings(lattice: &Lattice, def: &SolverDef, settings: &Settings) -> Result<Self> {
        static CREATED: AtomicU64 = AtomicU64::new(0);
        let mut hooks = sys::gf_hooks::default();
        if let Some(log) = settings.log {
            hooks.log = Some(forward);
            hooks.log_user = log as *mut c_void;
        }
        let Settings { lbm, free_surface, shallow_water, sph, smoke, .. } = settings;
        let (lbm, free_surface, shallow_water) = (lbm.sized(), free_surface.sized(), shallow_water.sized());
        let (sph, smoke) = (sph.sized(), smoke.sized());
        let whole = SolverDef {
            hooks: &hooks,
            lbm: &lbm,
            free_surface: &free_surface,
            shallow_water: &shallow_water,
            sph: &sph,
            smoke: &smoke,
            ..def.sized()
        };
        Ok(Self {
            handle: made(|handle| unsafe { sys::gf_solver_create(lattice.0, &whole, handle) })?,
            renderer: std::ptr::null_mut(),
            snapshots: Vec::new(),
            serial: CREATED.fetch_add(1, Ordering::Relaxed),
        })
    }

    pub fn as_ptr(&mut self) -> *mut sys::gf_solver {
        self.handle
    }

    /// Takes the nearest whole number of steps, and carries the rest over to the next call.
    pub fn advance(&mut self, seconds: f64) -> Result<()> {
        check(unsafe { sys::gf_solver_advance(self.handle, seconds) })
    }

    pub fn step(&mut self, steps: u32) -> Result<()> {
        check(unsafe { sys::gf_solver_step(self.handle, steps.into()) })
    }

    pub fn set_gravity(&mut self, gravity: impl Into<Vec3>) -> Result<()> {
        check(unsafe { sys::gf_solver_set_gravity(self.handle, &gravity.into()) })
    }

    pub fn set_viscosity(&mut self, viscosity: f64) -> Result<()> {
        check(unsafe { sys::gf_solver_set_viscosity(self.handle, viscosity) })
    }

    pub fn info(&self) -> Result<SolverInfo> {
        fetch(|info| unsafe { sys::gf_solver_get_info(self.handle, info) })
    }

    pub fn lattice_info(&self) -> Result<LatticeInfo> {
        fetch(|info| unsafe { sys::gf_solver_get_lattice_info(self.handle, info) })
    }

    pub fn totals(&self) -> Result<Totals> {
        fetch(|totals| unsafe { sys::gf_solver_get_totals(self.handle, totals) })
    }

    pub fn balance(&self) -> Result<Balance> {
        fetch(|balance| unsafe { sys::gf_solver_get_balance(self.handle, balance) })
    }

    /// Makes every check now, for results that are about to be used, and gives all findings.
    pub fn check(&mut self) -> Result<Vec<Finding>> {
        check(unsafe { sys::gf_solver_check(self.handle) })?;
        self.findings()
    }

    pub fn findings(&self) -> Result<Vec<Finding>> {
        let count = fetch(|count| unsafe { sys::gf_solver_get_finding_count(self.handle, count) })?;
        let get = |index| {
            let found = fetch(|found| unsafe { sys::gf_solver_get_finding(self.handle, index, found) })?;
            Ok(Finding {
                kind: found.kind,
                obstacle: (found.obstacle != 0).then(|| Obstacle(self.key(found.obstacle))),
                time: found.time,
                message: unsafe { CStr::from_ptr(found.message.as_ptr()) }.to_string_lossy().into_owned(),
            })
        };
        (0..count).map(get).collect()
    }

    pub fn state_hash(&self) -> Result<u64> {
        fetch(|hash| unsafe { sys::gf_solver_get_state_hash(self.handle, hash) })
    }

    pub fn read(&self, field: Field) -> Result<Vec<f32>> {
        let mut values = vec![0.0; self.info()?.cells as usize * components(field)?];
        self.read_into(field, &mut values).map(|()| values)
    }

    pub fn read_into(&self, field: Field, values: &mut [f32]) -> Result<()> {
        let (count, target) = (elements(field, values)?, values.as_mut_ptr());
        check(unsafe { sys::gf_solver_read_field(self.handle, field, target, count, 0, gf_memory::HOST) })
    }

    pub fn write(&mut self, field: Field, values: &[f32]) -> Result<()> {
        let (count, source) = (elements(field, values)?, values.as_ptr());
        check(unsafe { sys::gf_solver_write_field(self.handle, field, source, count, 0, gf_memory::HOST) })
    }

    pub fn fill_velocity(&mut self, velocity: impl Into<Vec3>) -> Result<()> {
        check(unsafe { sys::gf_solver_fill_velocity(self.handle, &velocity.into()) })
    }

    /// An element for each point.
    pub fn sample(&self, field: Field, points: &[Vec3]) -> Result<Vec<f32>> {
        let mut values = vec![0.0; points.len() * components(field)?];
        let (count, target) = (points.len() as u64, values.as_mut_ptr());
        check(unsafe { sys::gf_solver_sample(self.handle, field, points.as_ptr(), count, target) })?;
        Ok(values)
    }

    /// A puff of smoke or dye, and a push.
    pub fn splat(&mut self, def: &SplatDef) -> Result<()> {
        check(unsafe { sys::gf_scalars_splat(self.handle, &def.sized()) })
    }

    /// Writes a checkpoint.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = c_path(path.as_ref())?;
        check(unsafe { sys::gf_solver_save_file(self.handle, path.as_ptr(), std::ptr::null(), 0) })
    }

    /// Loads the checkpoint of a solver that was created alike.
    pub fn load(&mut self, path: impl AsRef<Path>) -> Result<()> {
        let path = c_path(path.as_ref())?;
        check(unsafe { sys::gf_solver_load_file(self.handle, path.as_ptr()) })
    }

    pub(crate) fn key(&self, id: u64) -> Key {
        Key { solver: self.serial, id }
    }

    pub(crate) fn id(&self, key: Key) -> Result<u64> {
        (key.solver == self.serial).then_some(key.id).ok_or_else(|| invalid("it belongs to another solver"))
    }
}

impl Drop for Solver {
    fn drop(&mut self) {
        unsafe {
            self.snapshots.iter().for_each(|&snapshot| sys::gf_snapshot_destroy(snapshot));
            sys::gf_renderer_destroy(self.renderer);
            sys::gf_solver_destroy(self.handle);
        }
    }
}
