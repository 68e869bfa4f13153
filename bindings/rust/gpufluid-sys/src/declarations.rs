// Generated from include/gpufluid by `make bindings`. Do not edit.

pub const GF_VERSION_MAJOR: u32 = 0;

pub const GF_VERSION_MINOR: u32 = 1;

pub const GF_VERSION_PATCH: u32 = 0;

/// What a call came to. After any value but GF_OK, gf_last_error() says why.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_status(pub i32);
impl gf_status {
    /// Done.
    pub const OK: Self = Self(0);
    /// A null or stale handle, NaN, or a value out of range.
    pub const INVALID_ARGUMENT: Self = Self(1);
    /// The grid does not fit, or an allocation failed.
    pub const OUT_OF_MEMORY: Self = Self(2);
    /// CUDA was asked for, but no such device answers.
    pub const NO_DEVICE: Self = Self(3);
    /// The CUDA runtime reported a fault.
    pub const DEVICE: Self = Self(4);
    /// The flow blew up. Writing a velocity field revives the solver.
    pub const DIVERGED: Self = Self(5);
    /// This build or method lacks the feature.
    pub const UNSUPPORTED: Self = Self(6);
    /// A fault of the library's own, or a hook that threw.
    pub const INTERNAL: Self = Self(7);
    /// The progress hook asked to stop. The steps that were taken stand.
    pub const INTERRUPTED: Self = Self(8);
    /// A file could not be read or written.
    pub const FILE: Self = Self(9);
    /// Stored state is damaged, too new, or of another kind of solver.
    pub const FORMAT: Self = Self(10);
}

/// Where the memory behind a pointer is.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_memory(pub i32);
impl gf_memory {
    /// Ordinary memory.
    pub const HOST: Self = Self(0);
    /// That of the solver's CUDA device.
    pub const DEVICE: Self = Self(1);
}

/// A point, a vector or a colour.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct gf_vec3 {
    /// Along the first axis.
    pub x: f64,
    /// Along the second.
    pub y: f64,
    /// Along the third.
    pub z: f64,
}

/// A rotation as a quaternion, scalar last. It is normalised on the way in.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct gf_quat {
    /// The axis's x, times the sine of half the angle.
    pub x: f64,
    /// Likewise.
    pub y: f64,
    /// Likewise.
    pub z: f64,
    /// The cosine of half the angle.
    pub w: f64,
}

/// A method running on a lattice, on one back end. See solver.h.
#[repr(C)]
pub struct gf_solver([u8; 0]);

/// What this build can do on this machine.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_capabilities {
    pub struct_size: u32,
    /// Bit m is set if the gf_method m is built in.
    pub methods: u32,
    /// 1 if the library has the CUDA back end.
    pub cuda_built: i32,
    /// How many devices answer.
    pub cuda_devices: i32,
    /// What the CPU back end uses by default.
    pub cpu_threads: i32,
    /// What the CPU back end picks here, such as "AVX2".
    pub instruction_set: [c_char; 28],
}
growing!(gf_capabilities);

/// A CUDA device.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_device_info {
    pub struct_size: u32,
    /// major * 10 + minor.
    pub compute_capability: i32,
    /// In all.
    pub memory_bytes: u64,
    /// As its driver gives it.
    pub name: [c_char; 256],
}
growing!(gf_device_info);

/// What computes.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_backend(pub i32);
impl gf_backend {
    /// CUDA if a device answers, else the CPU.
    pub const AUTO: Self = Self(0);
    /// An NVIDIA GPU.
    pub const CUDA: Self = Self(1);
    /// SIMD vectors, on OpenMP or the caller's job system.
    pub const CPU: Self = Self(2);
    /// Scalar, serial and in FP64 arithmetic: for checking.
    pub const REFERENCE: Self = Self(3);
}

/// How populations are stored. Arithmetic is FP32 either way, and methods without populations ignore it.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_precision(pub i32);
impl gf_precision {
    /// Four bytes each.
    pub const FP32: Self = Self(0);
    /// Two bytes each.
    pub const FP16: Self = Self(1);
}

/// A pinhole or an orthographic camera. Pixels are square, so the image decides how wide it sees.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_camera_def {
    pub struct_size: u32,
    pub reserved: u32,
    /// m.
    pub position: gf_vec3,
    /// m: the point in the middle of the image.
    pub target: gf_vec3,
    /// What points upwards in the image. Default +z.
    pub up: gf_vec3,
    /// rad, from the image's top to its bottom. Default 0.5. With 0 it is orthographic.
    pub field_of_view: f64,
    /// m that an orthographic camera sees from top to bottom.
    pub height: f64,
}
growing!(gf_camera_def, gf_camera_def_init);

/// A place for a camera that sees the whole domain, relative to the solver's gravity.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_orbit_def {
    pub struct_size: u32,
    pub reserved: u32,
    /// rad about the vertical. At 0, the first level axis points to the right.
    pub azimuth: f64,
    /// rad above the level. A 2D flow is seen face on from pi/2.
    pub elevation: f64,
    /// Default 1: the domain just fits.
    pub zoom: f64,
    /// As in gf_camera_def.
    pub field_of_view: f64,
    /// m by which the camera and its target are moved.
    pub shift: gf_vec3,
}
growing!(gf_orbit_def, gf_orbit_def_init);

/// What can be read of a cell.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_field(pub i32);
impl gf_field {
    /// m/s, vector. Writable.
    pub const VELOCITY: Self = Self(0);
    /// Pa, gauge; its hydrostatic part is zero at the top. Writable.
    pub const PRESSURE: Self = Self(1);
    /// 1/s, vector.
    pub const VORTICITY: Self = Self(2);
    /// 1/s².
    pub const Q_CRITERION: Self = Self(3);
    /// 0 to 1, of all obstacles. Writing sets a fixed mask beside them.
    pub const SOLID_FRACTION: Self = Self(4);
    /// 0 to 1, of liquid under a free surface. Writing replaces the liquid.
    pub const FILL: Self = Self(5);
    /// m. Writable; write it before the velocity, since dry cells have none.
    pub const DEPTH: Self = Self(6);
    /// m, the height of the ground; +infinity in walls. Writable.
    pub const BED: Self = Self(7);
    /// m, the height of the surface, or of dry ground. It is finite in walls too. The other liquids let it be
    /// sampled: see liquid.h.
    pub const LEVEL: Self = Self(8);
    /// The surface's, a unit vector.
    pub const NORMAL: Self = Self(9);
    /// 0 to 1. It needs a coupler for the spray.
    pub const FOAM: Self = Self(10);
    /// m, the greatest so far.
    pub const MAX_DEPTH: Self = Self(11);
    /// s, when the depth first passed arrival_depth; -1 if it has not.
    pub const ARRIVAL_TIME: Self = Self(12);
    /// s/m^(1/3), Manning's coefficient. Writable.
    pub const ROUGHNESS: Self = Self(13);
    /// The concentration of smoke or dye.
    pub const DENSITY: Self = Self(14);
    /// Red, green and blue, each times the density; a vector.
    pub const COLOR: Self = Self(15);
    /// K above the ambient temperature.
    pub const TEMPERATURE: Self = Self(16);
}

/// What can be read of a particle.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_attribute(pub i32);
impl gf_attribute {
    /// m, three floats.
    pub const POSITION: Self = Self(0);
    /// m/s, three floats.
    pub const VELOCITY: Self = Self(1);
    /// Red, green and blue from 0 to 1, three floats.
    pub const COLOR: Self = Self(2);
    /// s since it started, one float.
    pub const AGE: Self = Self(3);
    /// m³ of a drop or an SPH particle, one float.
    pub const VOLUME: Self = Self(4);
    /// kg/m³ at an SPH particle during the last step, one float.
    pub const DENSITY: Self = Self(5);
    /// Pa, likewise.
    pub const PRESSURE: Self = Self(6);
    /// The float that an SPH particle was given.
    pub const VALUE: Self = Self(7);
}

/// A triangle mesh, welded, consistently wound and with its holes closed. Immutable and shareable.
#[repr(C)]
pub struct gf_mesh([u8; 0]);

/// Triangles in any unit, which need not be welded, wound alike or closed.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_mesh_def {
    pub struct_size: u32,
    /// Bytes; 0 means packed.
    pub vertex_stride: u32,
    /// x, y, z on the host.
    pub vertices: *const f32,
    /// Of `vertices`.
    pub vertex_count: u64,
    /// Three per triangle. Null: each three vertices are a triangle.
    pub indices: *const u32,
    /// At least 1.
    pub triangle_count: u64,
}
growing!(gf_mesh_def, gf_mesh_def_init);

/// A mesh as it came, and as it was repaired.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_mesh_info {
    pub struct_size: u32,
    /// 1 if it came without open edges.
    pub closed: i32,
    /// As given.
    pub triangles: u64,
    /// Edges with one triangle, after welding.
    pub open_edges: u64,
    /// The lowest corner of its bounding box, in its own units like all below.
    pub min: gf_vec3,
    /// The highest.
    pub max: gf_vec3,
    /// After repair; parts that overlap count twice.
    pub volume: f64,
    /// Of its triangles.
    pub area: f64,
}
growing!(gf_mesh_info);

/// A shape, and the fields of gf_shape_def that it reads.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_shape_kind(pub i32);
impl gf_shape_kind {
    /// radius
    pub const SPHERE: Self = Self(0);
    /// size
    pub const BOX: Self = Self(1);
    /// radius and length, along z
    pub const CYLINDER: Self = Self(2);
    /// radius, and length between the centres of its caps, along z
    pub const CAPSULE: Self = Self(3);
    /// mesh and scale
    pub const MESH: Self = Self(4);
}

/// A shape and where it is. A 2D domain sees its section through its centre, and there a box's z size and a
/// cylinder's length may be 0.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_shape_def {
    pub struct_size: u32,
    /// Default: a sphere.
    pub kind: gf_shape_kind,
    /// m, of its centre. A mesh's is its pivot, or else the centre of its bounding box.
    pub position: gf_vec3,
    /// About that centre.
    pub orientation: gf_quat,
    /// m.
    pub size: gf_vec3,
    /// m.
    pub radius: f64,
    /// m.
    pub length: f64,
    /// m per unit of the mesh. Default 1.
    pub scale: f64,
    /// Need last only for the call that is given the shape.
    pub mesh: *const gf_mesh,
    /// In a mesh's own coordinates. With has_pivot, it is the mesh's centre: what `position` places, what it
    /// turns about, and what torques are taken about.
    pub pivot: gf_vec3,
    /// 1 or 0. Other shapes refuse 1.
    pub has_pivot: i32,
    pub reserved: u32,
}
growing!(gf_shape_def, gf_shape_def_init);

/// Particles that belong to a solver.
#[repr(C)]
pub struct gf_coupler([u8; 0]);

/// What a coupler's particles are.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_coupling(pub i32);
impl gf_coupling {
    /// Massless particles that follow the flow.
    pub const TRACERS: Self = Self(0);
    /// Drops that breaking waves of shallow water throw, and that land in it again.
    pub const SPRAY: Self = Self(1);
    /// Likewise, but they wait to be taken by the caller's own particle system.
    pub const EXTERNAL: Self = Self(2);
}

/// The kind of particles, and how they come and go.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_coupler_def {
    pub struct_size: u32,
    /// Default: tracers.
    pub coupling: gf_coupling,
    /// Of the random positions.
    pub seed: u64,
    /// s, after which a tracer starts again. Default 0: no limit.
    pub lifetime: f64,
    /// While so many are alive, no wave throws more. Default 262,144.
    pub capacity: u64,
    /// m³. Default 0: a cube of a quarter of a cell.
    pub drop_volume: f64,
    /// The surface's slope. Default 0.3.
    pub steepness: f64,
    /// The speed at which it rises, over that of its waves. Default 0.1.
    pub rise: f64,
    /// How much it bends down, times the cell size. Default 0.02.
    pub curvature: f64,
    /// Of the rise that becomes drops. Default 0.1.
    pub share: f64,
    /// s in which foam fades to 1/e. Default 2.
    pub foam_lifetime: f64,
    /// An SPH solver on the same back end, or null. Drops then become its particles, and any of its particles
    /// that falls into the water lands. Advancing the water advances both. If it is destroyed, drops fly by
    /// themselves.
    pub partner: *mut gf_solver,
}
growing!(gf_coupler_def, gf_coupler_def_init);

/// Some water in flight. This layout is final.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct gf_particle {
    /// m.
    pub position: gf_vec3,
    /// m/s.
    pub velocity: gf_vec3,
    /// m³.
    pub volume: f64,
}

/// Names an obstacle within its solver. Never 0 and never reused, so a stale one is an error.
pub type gf_obstacle = u64;

/// How a lattice Boltzmann method meets an obstacle's surface.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_wall(pub i32);
impl gf_wall {
    /// Partially saturated cells: fast, and smooth in motion.
    pub const PARTIAL: Self = Self(0);
    /// Interpolated bounce-back: second order, and tight however thin.
    pub const CURVED: Self = Self(1);
}

/// What an obstacle does to the fluid.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_role(pub i32);
impl gf_role {
    /// It keeps it out.
    pub const SOLID: Self = Self(0);
    /// A region that stays put and gives the fluid in it its `velocity`.
    pub const JET: Self = Self(1);
}

/// A body as it starts.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_obstacle_def {
    pub struct_size: u32,
    /// Default: partial.
    pub wall: gf_wall,
    /// Required.
    pub shape: *const gf_shape_def,
    /// For messages. Optional.
    pub name: *const c_char,
    /// m/s of its centre. It keeps moving at this rate.
    pub velocity: gf_vec3,
    /// rad/s, in world axes.
    pub angular_velocity: gf_vec3,
    /// kg/m³. Above 0 makes it a free body, moved by the fluid and gravity.
    pub density: f64,
    /// From 0 (solid) to 1 (absent). Needs partial walls.
    pub porosity: f64,
    /// Default: solid.
    pub role: gf_role,
    /// Default 1. The fluid passes through a disabled obstacle, which stands still.
    pub enabled: i32,
}
growing!(gf_obstacle_def, gf_obstacle_def_init);

/// Where an obstacle's centre is and how it moves. This layout is final.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct gf_motion {
    /// m.
    pub position: gf_vec3,
    /// About its centre.
    pub orientation: gf_quat,
    /// m/s.
    pub velocity: gf_vec3,
    /// rad/s, in world axes.
    pub angular_velocity: gf_vec3,
}

/// How an obstacle gets to a pose.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_move(pub i32);
impl gf_move {
    /// Be at the pose now, and go on from it with the velocities.
    pub const PLACE: Self = Self(0);
    /// Travel evenly to the pose over the next advance, then rest. The velocities follow from that, and the
    /// given ones are ignored.
    pub const ARRIVE: Self = Self(1);
}

/// What the fluid does to an obstacle, buoyancy included, averaged over the last advance that took a step.
/// This layout is final.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct gf_load {
    /// N.
    pub force: gf_vec3,
    /// N m, about the obstacle's centre.
    pub torque: gf_vec3,
}

/// An obstacle as it is now.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_obstacle_info {
    pub struct_size: u32,
    /// 1 or 0.
    pub enabled: i32,
    /// m³ of the whole shape.
    pub volume: f64,
    /// m³ of the cells' solid fractions, where it is now.
    pub covered_volume: f64,
    /// kg; 0 unless it is free.
    pub mass: f64,
    /// m from its centre, in its own axes.
    pub centre_of_mass: gf_vec3,
}
growing!(gf_obstacle_info);

/// What a finding is about. Later versions may add kinds.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_finding_kind(pub i32);
impl gf_finding_kind {
    /// Mass, smoke or heat has appeared or vanished.
    pub const DRIFT: Self = Self(0);
    /// The density is far from the fluid's own.
    pub const COMPRESSION: Self = Self(1);
    /// A body, a gap or a source is too small for the cells.
    pub const RESOLUTION: Self = Self(2);
    /// Bodies fill so much of a stream that its walls raise their loads.
    pub const BLOCKAGE: Self = Self(3);
    /// A load is still changing, although what drives it is steady.
    pub const UNSETTLED: Self = Self(4);
    /// A flow or a body is too fast for the time step or the scheme.
    pub const SPEED: Self = Self(5);
    /// A face or a source cannot give or take what it is asked to.
    pub const DELIVERY: Self = Self(6);
}

/// A reason why a result cannot be right.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_finding {
    pub struct_size: u32,
    /// What it is about.
    pub kind: gf_finding_kind,
    /// The one that it concerns, or 0.
    pub obstacle: gf_obstacle,
    /// s, when it was found.
    pub time: f64,
    /// The cause and the remedy, in English.
    pub message: [c_char; 512],
}
growing!(gf_finding);

/// Where the mass has gone since the solver was created, in kg.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_balance {
    pub struct_size: u32,
    pub reserved: u32,
    /// Now, as in gf_totals.
    pub mass: f64,
    /// What it started with, and what filling shapes and writing fields has changed.
    pub placed: f64,
    /// Through the faces.
    pub inflow: f64,
    /// Likewise.
    pub outflow: f64,
    /// By taps, rain, and particles that the caller gave.
    pub added: f64,
    /// By drains, and particles that the caller took.
    pub removed: f64,
    /// mass - (placed + inflow - outflow + added - removed), which should be 0.
    pub error: f64,
}
growing!(gf_balance);

/// Read by the methods free_surface and sph.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_free_surface_def {
    pub struct_size: u32,
    pub reserved: u32,
    /// N/m. Default 0; water has 0.072.
    pub surface_tension: f64,
    /// rad, through the liquid, at walls and obstacles. Default pi/2.
    pub contact_angle: f64,
    /// m from the highest liquid to the lowest, which with gravity bounds the time step. Default 0: the
    /// height of the domain.
    pub depth: f64,
}
growing!(gf_free_surface_def, gf_free_surface_def_init);

/// How much a message matters.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_log_level(pub i32);
impl gf_log_level {
    /// What the library chose.
    pub const INFO: Self = Self(0);
    /// Something that is allowed, but may not be meant.
    pub const WARNING: Self = Self(1);
}

/// Receives a message, on the thread that called the library. The text lasts for the call.
pub type gf_log_fn = Option<unsafe extern "C" fn(
    user: *mut c_void,
    level: gf_log_level,
    message: *const c_char
)>;

/// Returns `bytes` of host or device memory aligned to `alignment`, or null if there is none.
pub type gf_allocate_fn = Option<unsafe extern "C" fn(
    user: *mut c_void,
    bytes: u64,
    alignment: u64,
    memory: gf_memory
) -> *mut c_void>;

/// Takes back memory from gf_allocate_fn, once no work uses it.
pub type gf_release_fn = Option<unsafe extern "C" fn(
    user: *mut c_void,
    pointer: *mut c_void,
    bytes: u64,
    memory: gf_memory
)>;

/// One of the jobs of a gf_run_jobs_fn.
pub type gf_job_fn = Option<unsafe extern "C" fn(context: *mut c_void, index: i32)>;

/// Calls job(context, i) once for each i in \[0, count) and returns when all have finished. Jobs never wait
/// for each other, so they may run in any order, on any threads, or one after another.
pub type gf_run_jobs_fn = Option<unsafe extern "C" fn(
    user: *mut c_void,
    count: i32,
    job: gf_job_fn,
    context: *mut c_void
)>;

/// Is told, between batches of steps and on the thread that called the library, which share of an advance has
/// been taken or, on CUDA, queued. Returning 0 ends the advance there with GF_ERROR_INTERRUPTED. It must not
/// call the solver.
pub type gf_progress_fn = Option<unsafe extern "C" fn(user: *mut c_void, share: f64) -> i32>;

/// Every hook is optional, and must stay valid as long as the solver.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_hooks {
    pub struct_size: u32,
    pub reserved: u32,
    /// Default: silence.
    pub log: gf_log_fn,
    /// Is passed to it.
    pub log_user: *mut c_void,
    /// Serves the simulation's arrays. Give both or neither of the pair.
    pub allocate: gf_allocate_fn,
    /// The other of the pair.
    pub release: gf_release_fn,
    /// Is passed to both.
    pub allocator_user: *mut c_void,
    /// Replaces OpenMP.
    pub run_jobs: gf_run_jobs_fn,
    /// Is passed to it.
    pub jobs_user: *mut c_void,
    /// A cudaStream_t for all of the solver's work. Default: a stream of its own.
    pub cuda_stream: *mut c_void,
    /// Does not change results.
    pub progress: gf_progress_fn,
    /// Is passed to it.
    pub progress_user: *mut c_void,
}
growing!(gf_hooks, gf_hooks_init);

/// A domain, from which solvers are made.
#[repr(C)]
pub struct gf_lattice([u8; 0]);

/// The directions of a lattice Boltzmann method.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_velocity_set(pub i32);
impl gf_velocity_set {
    /// D2Q9 in 2D, D3Q19 in 3D.
    pub const AUTO: Self = Self(0);
    /// The only one in 2D.
    pub const D2Q9: Self = Self(1);
    /// The smallest in 3D.
    pub const D3Q15: Self = Self(2);
    /// The usual one.
    pub const D3Q19: Self = Self(3);
    /// The most isotropic.
    pub const D3Q27: Self = Self(4);
}

/// A set of axes, one bit each.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_axes(pub u32);
impl gf_axes {
    /// The first.
    pub const X: Self = Self(1);
    /// The second.
    pub const Y: Self = Self(2);
    /// The third.
    pub const Z: Self = Self(4);
}
flags!(gf_axes);

/// A box of cubic cells.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_lattice_def {
    pub struct_size: u32,
    /// Methods without populations ignore it.
    pub velocity_set: gf_velocity_set,
    /// m, rounded to whole cells. A z of 0 makes the domain 2D.
    pub size: gf_vec3,
    /// m, the lowest corner.
    pub origin: gf_vec3,
    /// m/s². It drives flow along periodic axes, and is hydrostatic along others.
    pub gravity: gf_vec3,
    /// m.
    pub cell_size: f64,
    /// Those that wrap around.
    pub periodic: gf_axes,
    pub reserved: u32,
}
growing!(gf_lattice_def, gf_lattice_def_init);

/// A side of the domain.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_face(pub i32);
impl gf_face {
    /// Where x is least.
    pub const X_MIN: Self = Self(0);
    /// Where x is greatest.
    pub const X_MAX: Self = Self(1);
    /// Where y is least.
    pub const Y_MIN: Self = Self(2);
    /// Where y is greatest.
    pub const Y_MAX: Self = Self(3);
    /// Where z is least; not in 2D.
    pub const Z_MIN: Self = Self(4);
    /// Where z is greatest; not in 2D.
    pub const Z_MAX: Self = Self(5);
}

/// What a face does.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_boundary(pub i32);
impl gf_boundary {
    /// No slip, unless `slip` is set. It slides if it has a velocity.
    pub const WALL: Self = Self(0);
    /// A wall without friction.
    pub const SLIP: Self = Self(1);
    /// A given velocity.
    pub const INFLOW: Self = Self(2);
    /// A given mean pressure; sound and vortices pass out. Shallow water goes on beyond it as it was last set
    /// there: a lake stays, waves leave, and a flood runs off.
    pub const OUTFLOW: Self = Self(3);
    /// Liquid with a surface stands at a given level beyond it.
    pub const LEVEL: Self = Self(4);
    /// Shallow water: a given volume a second, over the low parts of the face.
    pub const DISCHARGE: Self = Self(5);
}

/// How an inflow's velocity varies over its face.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_profile(pub i32);
impl gf_profile {
    /// It does not.
    pub const UNIFORM: Self = Self(0);
    /// Falls to zero at the face's edges, periodic ones aside.
    pub const PARABOLIC: Self = Self(1);
}

/// A face's type, and the values which that type reads.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_face_def {
    pub struct_size: u32,
    /// Default: a wall.
    pub r#type: gf_boundary,
    /// m/s: a wall's, in its plane, or an inflow's peak.
    pub velocity: gf_vec3,
    /// A wall's blend, from 0 (no slip) to 1 (free slip).
    pub slip: f64,
    /// Pa: an outflow's gauge pressure, over the hydrostatic one.
    pub pressure: f64,
    /// s over which an inflow rises smoothly from rest. Default 0: at once.
    pub ramp_time: f64,
    /// An inflow's.
    pub profile: gf_profile,
    pub reserved: u32,
    /// m: the height of the water at a face of that type. For free_surface and sph it is a coordinate, along
    /// the axis that gravity lies nearest to.
    pub level: f64,
    /// m³/s into the domain. It has a ramp like an inflow.
    pub discharge: f64,
}
growing!(gf_face_def, gf_face_def_init);

/// A domain as it came out.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_lattice_info {
    pub struct_size: u32,
    /// 2 or 3.
    pub dimensions: i32,
    /// Along x, y and z; the last is 1 in 2D.
    pub cells: [i32; 3],
    /// Never AUTO.
    pub velocity_set: gf_velocity_set,
    /// m, after rounding.
    pub size: gf_vec3,
    /// m, the lowest corner.
    pub origin: gf_vec3,
    /// m.
    pub cell_size: f64,
}
growing!(gf_lattice_info);

/// How populations relax.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_collision(pub i32);
impl gf_collision {
    /// TRT where the cells resolve the flow, else regularised with Smagorinsky.
    pub const AUTO: Self = Self(0);
    /// At one rate.
    pub const BGK: Self = Self(1);
    /// At two rates, which keep walls in place at any viscosity.
    pub const TRT: Self = Self(2);
    /// Recursive, to third order.
    pub const REGULARIZED: Self = Self(3);
    /// Only in gf_solver_info, for a method without populations.
    pub const NONE: Self = Self(4);
}

/// How strongly a partly covered cell acts as a solid.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_solid_weight(pub i32);
impl gf_solid_weight {
    /// The viscous weight, kept from vanishing at low viscosity.
    pub const AUTO: Self = Self(0);
    /// Noble and Torczynski's.
    pub const VISCOUS: Self = Self(1);
    /// The solid fraction itself.
    pub const FRACTION: Self = Self(2);
}

/// Read by the methods lbm and free_surface.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_lbm_def {
    pub struct_size: u32,
    /// Default AUTO.
    pub collision: gf_collision,
    /// The constant; 0 is off. Default -1: on only if GF_COLLISION_AUTO needs it.
    pub smagorinsky: f64,
    /// Default AUTO.
    pub solid_weight: gf_solid_weight,
    /// Steps per pass over memory on the CPU. Default 0: the fastest. Results are the same for every value.
    pub blocking_depth: i32,
}
growing!(gf_lbm_def, gf_lbm_def_init);

/// Names a tap or drain within its solver. Never 0 and never reused.
pub type gf_source = u64;

/// Whether a source gives liquid or takes it.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_source_kind(pub i32);
impl gf_source_kind {
    /// Gives liquid, in the air or submerged.
    pub const TAP: Self = Self(0);
    /// Removes the liquid that enters its shape, up to its rate if it has one.
    pub const DRAIN: Self = Self(1);
}

/// A tap or a drain. Without a rate, a tap gives its speed times the area of its shape, as seen along its
/// velocity and within the domain. With no velocity either, one of free_surface keeps its shape full, and one
/// of sph lets its liquid fall. One that cannot deliver is a finding.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_source_def {
    pub struct_size: u32,
    /// Default: a tap.
    pub kind: gf_source_kind,
    /// Required.
    pub shape: *const gf_shape_def,
    /// m/s, of a tap's liquid.
    pub velocity: gf_vec3,
    /// m³/s, or m²/s for a 2D free surface; 0 for none. A tap in shallow water is a spring over its shape's
    /// outline.
    pub rate: f64,
    /// Of the particles of an SPH tap, which is a hose across its shape's middle. Default white.
    pub color: gf_vec3,
    /// Likewise.
    pub value: f64,
}
growing!(gf_source_def, gf_source_def_init);

/// Volumes are in m³ at the liquid's nominal density, and summed since the solver was created.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_liquid_info {
    pub struct_size: u32,
    pub reserved: u32,
    /// Of all liquid now: gf_totals::mass over the density.
    pub volume: f64,
    /// The part of it that is in no cell, on its way back to the surface: spray too.
    pub in_transit: f64,
    /// By taps, and by particles that the caller gave.
    pub tapped: f64,
    /// By drains, and by particles that the caller took.
    pub drained: f64,
    /// Through the faces.
    pub inflow: f64,
    /// Likewise.
    pub outflow: f64,
    /// Full ones.
    pub liquid_cells: u64,
    /// Those that the surface passes through.
    pub interface_cells: u64,
    /// How many times a cell had to be slowed to what the time step allows.
    pub limited_speeds: u64,
    /// On shallow water.
    pub rained: f64,
}
growing!(gf_liquid_info);

/// Belongs to a solver, and keeps the memory that drawing it needs.
#[repr(C)]
pub struct gf_renderer([u8; 0]);

/// The most pixels along a side of an image.
pub const GF_IMAGE_MAX_SIZE: u32 = 8192;

/// The things that a picture can show, one bit each. One that a method lacks is left out.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_layers(pub u32);
impl gf_layers {
    /// The sky. Without it, alpha is how much of a pixel is covered.
    pub const BACKDROP: Self = Self(1);
    /// The floor under a 3D domain, or the terrain of shallow water.
    pub const GROUND: Self = Self(2);
    /// The edges of the domain.
    pub const OUTLINE: Self = Self(4);
    /// Those that are enabled and solid, lit.
    pub const OBSTACLES: Self = Self(8);
    /// Its surface, which reflects and refracts, and what it absorbs.
    pub const LIQUID: Self = Self(16);
    /// The particles of SPH, each in its own colour.
    pub const SPHERES: Self = Self(32);
    /// The tracers and drops of all couplers.
    pub const PARTICLES: Self = Self(64);
    /// Smoke or dye, which shadows itself.
    pub const SMOKE: Self = Self(128);
    /// A plane, coloured by the field.
    pub const SLICE: Self = Self(256);
    /// A surface of the Q-criterion, coloured by the field.
    pub const VORTICES: Self = Self(512);
    /// The velocity on that plane.
    pub const ARROWS: Self = Self(1024);
    /// The light that shallow water gathers on its bed.
    pub const CAUSTICS: Self = Self(2048);
    /// Wind waves on shallow water that are finer than its cells.
    pub const RIPPLES: Self = Self(4096);
    /// Those that the sun casts.
    pub const SHADOWS: Self = Self(8192);
}
flags!(gf_layers);

/// Which number stands for a vector.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_component(pub i32);
impl gf_component {
    /// Its length.
    pub const MAGNITUDE: Self = Self(0);
    /// Its first component.
    pub const X: Self = Self(1);
    /// Its second.
    pub const Y: Self = Self(2);
    /// Its third.
    pub const Z: Self = Self(3);
}

/// What a picture shows, and how.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_style_def {
    pub struct_size: u32,
    /// Default 0: those that suit the solver.
    pub layers: gf_layers,
    /// Rays along each side of a pixel at edges, from 1 to 4. Default 1.
    pub samples: i32,
    /// Default 1. With 0 rays visit every cell, for the same picture.
    pub skips_empty_space: i32,
    /// The direction towards it. Default 0: high, and to one side of the camera.
    pub sun: gf_vec3,
    /// Colours the slice, the vortices and the arrows. Default: the velocity.
    pub field: gf_field,
    /// Of a field of vectors.
    pub component: gf_component,
    /// The field's value at one end of the colours. If it equals `high`, both are fitted.
    pub low: f64,
    /// That at the other. A range that is symmetric about 0 runs from blue to orange.
    pub high: f64,
    /// m from the middle of the domain to a point of the plane.
    pub slice_point: gf_vec3,
    /// Default 0: across the domain's thinnest level axis.
    pub slice_normal: gf_vec3,
    /// 1/s², of the Q-criterion. Default 0: fitted.
    pub vortex_level: f64,
    /// m. Default 0: a 32nd of the domain's length.
    pub arrow_spacing: f64,
    /// m, of tracers. Default 0: a quarter of a cell.
    pub particle_radius: f64,
    /// What `liquid_depth` of it leaves of white light. Default: a blue green.
    pub liquid_color: gf_vec3,
    /// m. Default 0: fitted to the domain, or to shallow water.
    pub liquid_depth: f64,
    /// How much it hides and glows: 0 is clear, and 1 like paint. Default 0.2.
    pub turbidity: f64,
    /// Default 1.333.
    pub refractive_index: f64,
    /// m/s that raise the ripples. Default 0: the solver's wind, or a breeze.
    pub ripple_wind: f64,
    /// Of smoke that has none of its own. Default: white.
    pub smoke_color: gf_vec3,
    /// 1/m at a density of 1. Default 0: fitted to the densest smoke.
    pub smoke_extinction: f64,
}
growing!(gf_style_def, gf_style_def_init);

/// The caller's arrays for a picture, any of which may be null. They are packed, from the top left.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_image_def {
    pub struct_size: u32,
    /// Where all three are.
    pub memory: gf_memory,
    /// Pixels, from 1 to GF_IMAGE_MAX_SIZE.
    pub width: i32,
    /// Likewise.
    pub height: i32,
    /// Red, green, blue and alpha of each pixel, in sRGB and not premultiplied.
    pub color: *mut u8,
    /// m along the camera's axis to the first surface, or infinity. Smoke has none.
    pub depth: *mut f32,
    /// The first obstacle on each pixel's ray, through liquid too, or 0.
    pub obstacles: *mut gf_obstacle,
}
growing!(gf_image_def, gf_image_def_init);

/// A lit ball of the caller's own, such as a bubble or a marker. This layout is final.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct gf_sphere {
    /// m.
    pub position: gf_vec3,
    /// m.
    pub radius: f64,
    /// Red, green and blue.
    pub color: gf_vec3,
}

/// Buoyancy is Boussinesq's: gravity * (weight * density - expansion * temperature), per mass.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_scalars_def {
    pub struct_size: u32,
    pub reserved: u32,
    /// m²/s, of density and colour. Default 0.
    pub diffusivity: f64,
    /// m²/s. Default -1: the viscosity over air's Prandtl number, 0.71.
    pub thermal_diffusivity: f64,
    /// 1/s: the rate at which density and colour fade. Default 0.
    pub dissipation: f64,
    /// 1/s: likewise for the temperature. Default 0.
    pub cooling: f64,
    /// The share by which a density of 1 makes the fluid heavier. Default 0.
    pub weight: f64,
    /// 1/K: the share by which heat makes it lighter. Default 1/293, as in air.
    pub expansion: f64,
}
growing!(gf_scalars_def, gf_scalars_def_init);

/// What a wall or an inflow does to the scalars. What enters through an outflow is clean and ambient.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_scalar_face_def {
    pub struct_size: u32,
    /// Default 1. With 0, a wall is held at `temperature`.
    pub insulated: i32,
    /// K, of such a wall, or of what an inflow brings.
    pub temperature: f64,
    /// That an inflow brings.
    pub density: f64,
    /// Red, green and blue of that density. Default 0: none.
    pub color: gf_vec3,
}
growing!(gf_scalar_face_def, gf_scalar_face_def_init);

/// Names an emitter within its solver. Never 0 and never reused.
pub type gf_emitter = u64;

/// What an emitter does with its amounts.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_emission(pub i32);
impl gf_emission {
    /// Adds its density and temperature each second.
    pub const ADD: Self = Self(0);
    /// Keeps its shape at them, from the moment of its creation.
    pub const HOLD: Self = Self(1);
}

/// It acts on each cell by the share that its shape covers and obstacles leave open. A density, colour or
/// temperature of 0 leaves that field alone. To blow, add an obstacle whose role is GF_ROLE_JET.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_emitter_def {
    pub struct_size: u32,
    /// Default: it adds.
    pub emission: gf_emission,
    /// Required.
    pub shape: *const gf_shape_def,
    /// In the unit of GF_FIELD_DENSITY.
    pub density: f64,
    /// K.
    pub temperature: f64,
    /// Red, green and blue of its density.
    pub color: gf_vec3,
}
growing!(gf_emitter_def, gf_emitter_def_init);

/// A puff and a push around a point: what a mouse does in a frame. The amounts are added in full at the
/// point, and by (1 - distance² / radius²)² around it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_splat_def {
    pub struct_size: u32,
    pub reserved: u32,
    /// m.
    pub position: gf_vec3,
    /// m. Less than a cell counts as one.
    pub radius: f64,
    /// m/s.
    pub velocity: gf_vec3,
    /// In the unit of GF_FIELD_DENSITY.
    pub density: f64,
    /// K.
    pub temperature: f64,
    /// Red, green and blue of its density.
    pub color: gf_vec3,
}
growing!(gf_splat_def, gf_splat_def_init);

/// How the equations of shallow water are solved.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_scheme(pub i32);
impl gf_scheme {
    /// Any flow. A time_step is the longest that it may take.
    pub const FINITE_VOLUME: Self = Self(0);
    /// Faster, but held below a Froude number of 1. A time_step is kept to, and water that is too deep for it
    /// is refused.
    pub const LATTICE: Self = Self(1);
}

/// Read by the method shallow_water.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_shallow_water_def {
    pub struct_size: u32,
    /// Default: finite volumes.
    pub scheme: gf_scheme,
    /// s/m^(1/3), until GF_FIELD_ROUGHNESS is written. Default 0: no friction.
    pub manning: f64,
    /// The lattice scheme's constant. Default 0.3.
    pub smagorinsky: f64,
    /// m at which a cell counts as flooded. Default 0.01.
    pub arrival_depth: f64,
    /// 1 keeps GF_FIELD_MAX_DEPTH and GF_FIELD_ARRIVAL_TIME. Default 0.
    pub flood_maps: i32,
    pub reserved: u32,
}
growing!(gf_shallow_water_def, gf_shallow_water_def_init);

/// How the velocity and the scalars are carried along. No way makes new extremes.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_advection(pub i32);
impl gf_advection {
    /// Second order. It can make or lose much smoke and heat.
    pub const MACCORMACK: Self = Self(0);
    /// First order: faster, and blurs more. It does not conserve either.
    pub const SEMI_LAGRANGIAN: Self = Self(1);
    /// Finite volumes for the scalars, which keep their sums over the open part of the cells, and MacCormack
    /// for the velocity.
    pub const CONSERVATIVE: Self = Self(2);
}

/// Read by the method smoke.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_smoke_def {
    pub struct_size: u32,
    /// Default: conservative.
    pub advection: gf_advection,
    /// 1/s: how strongly eddies are spun up again. Default 0.
    pub vorticity_confinement: f64,
    /// The share of the divergence that a projection may leave. Default 1e-4. With 0 it takes max_cycles,
    /// unless only rounding is left before then.
    pub tolerance: f64,
    /// Of multigrid, in a projection. Default 12; 1 or 2 serve a game. What they leave is taken up in the
    /// next step.
    pub max_cycles: i32,
    pub reserved: u32,
}
growing!(gf_smoke_def, gf_smoke_def_init);

/// Divergences are in 1/s: root mean squares over all cells, with none in solid ones.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_smoke_info {
    pub struct_size: u32,
    /// That the last projection took.
    pub cycles: i32,
    /// That it found, had no pressure acted.
    pub divergence_before: f64,
    /// Of the velocity now.
    pub divergence: f64,
}
growing!(gf_smoke_info);

/// How SPH keeps its liquid from being compressed.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_pressure_solver(pub i32);
impl gf_pressure_solver {
    /// Divergence-free: long steps, each with a few iterations.
    pub const DFSPH: Self = Self(0);
    /// Short, cheap steps, with sound ten times as fast as max_speed.
    pub const WEAKLY_COMPRESSIBLE: Self = Self(1);
}

/// How a particle's influence falls off.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_smoothing(pub i32);
impl gf_smoothing {
    /// The cubic spline.
    pub const CUBIC: Self = Self(0);
    /// Müller's poly6, spiky and viscosity kernels. Weakly compressible only.
    pub const CLASSIC: Self = Self(1);
}

/// Read by the method sph.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_sph_def {
    pub struct_size: u32,
    /// Default: DFSPH.
    pub pressure_solver: gf_pressure_solver,
    /// Default: cubic.
    pub smoothing: gf_smoothing,
    /// Of DFSPH, per step. Default 40.
    pub max_iterations: i32,
    /// The most particles. Memory is taken as they come. Default 0: one per cell.
    pub capacity: u64,
    /// The mean compression that DFSPH leaves. Default 5e-4.
    pub density_tolerance: f64,
    /// How much velocities are smoothed while max_speed covers a spacing. Default 0.1.
    pub xsph: f64,
}
growing!(gf_sph_def, gf_sph_def_init);

/// Particles to add: either a shape, or arrays on the host.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_particles_def {
    pub struct_size: u32,
    pub reserved: u32,
    /// Gets a particle in each cell that is free of obstacles and other particles.
    pub shape: *const gf_shape_def,
    /// m, three floats each, within the domain. They may overlap.
    pub positions: *const f32,
    /// m/s, three floats each. Null: `velocity`.
    pub velocities: *const f32,
    /// One float each. Null: `value`.
    pub values: *const f32,
    /// Of `positions`.
    pub count: u64,
    /// m/s.
    pub velocity: gf_vec3,
    /// Red, green and blue from 0 to 1, kept to a thousandth. Default white.
    pub color: gf_vec3,
    /// The caller's own, kept as a float.
    pub value: f64,
}
growing!(gf_particles_def, gf_particles_def_init);

/// The particles, and how well their pressure was solved for.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_sph_info {
    pub struct_size: u32,
    /// 1 if a hose was held back by the capacity during the last advance.
    pub is_full: i32,
    /// Now.
    pub particles: u64,
    /// The most that there may be.
    pub capacity: u64,
    /// Of DFSPH, in all.
    pub iterations: u64,
    /// Steps that ended at max_iterations.
    pub unconverged: u64,
    /// How many times a particle had more than GF_SPH_MAX_NEIGHBOURS, and missed some.
    pub crowded: u64,
    /// The part of gf_solver_info::bytes that holds the lists of neighbours.
    pub cache_bytes: u64,
    /// The mean excess of density over that at rest, as a share of it.
    pub compression: f64,
}
growing!(gf_sph_info);

/// The most neighbours that a particle knows of.
pub const GF_SPH_MAX_NEIGHBOURS: u32 = 64;

/// The most messages that are under way at once.
pub const GF_TEAM_MAX_MESSAGES: u32 = 4;

/// Bytes to or from another rank. This layout is final.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct gf_message {
    /// On the device only if the team takes that.
    pub bytes: *mut c_void,
    /// Below 2^31.
    pub size: u64,
    /// The other one.
    pub rank: i32,
    /// 0 or 1. Messages with the same ranks and tag arrive in order.
    pub tag: i32,
    /// 1 to send, 0 to receive.
    pub is_sent: i32,
    pub reserved: u32,
}

/// How the values of all ranks become one.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_reduction(pub i32);
impl gf_reduction {
    /// The sum of uint64_t, which may wrap.
    pub const ADD_INTEGERS: Self = Self(0);
    /// The sum of doubles, the same to the bit on every rank.
    pub const ADD_DOUBLES: Self = Self(1);
    /// The least of int64_t.
    pub const LEAST: Self = Self(2);
}

/// Starts `count` messages, and returns without waiting. Like the two below, it returns 0 if it fails.
pub type gf_start_messages_fn = Option<unsafe extern "C" fn(
    user: *mut c_void,
    messages: *const gf_message,
    count: i32
) -> i32>;

/// Waits until those have been sent and received.
pub type gf_finish_messages_fn = Option<unsafe extern "C" fn(user: *mut c_void) -> i32>;

/// Replaces `count` values of eight bytes on the host by their reduction over all ranks.
pub type gf_reduce_fn = Option<unsafe extern "C" fn(
    user: *mut c_void,
    reduction: gf_reduction,
    values: *mut c_void,
    count: i32
) -> i32>;

/// How ranks reach each other. The calls come on the thread that called the library.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_team {
    pub struct_size: u32,
    /// Of this process, from 0.
    pub rank: i32,
    /// How many there are. Default 1.
    pub size: i32,
    /// 1 for a CUDA-aware transport. With 0, messages pass through pinned memory.
    pub takes_device_memory: i32,
    /// Required, if the size is above 1.
    pub start: gf_start_messages_fn,
    /// Likewise.
    pub finish: gf_finish_messages_fn,
    /// Likewise.
    pub reduce: gf_reduce_fn,
    /// Is passed to all three, and must stay valid as long as the solver.
    pub user: *mut c_void,
}
growing!(gf_team, gf_team_init);

/// The cells that a solver holds: all of them, unless it is one of a team.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_share_info {
    pub struct_size: u32,
    /// Its own.
    pub rank: i32,
    /// In its team.
    pub ranks: i32,
    /// Its lowest cell.
    pub first: [i32; 3],
    /// Along x, y and z.
    pub cells: [i32; 3],
}
growing!(gf_share_info);

/// gf_capabilities::methods tells which of these the library has; the others give GF_ERROR_UNSUPPORTED.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct gf_method(pub i32);
impl gf_method {
    /// Lattice Boltzmann flow that fills the domain.
    pub const LBM: Self = Self(0);
    /// The same for a liquid under a gas.
    pub const FREE_SURFACE: Self = Self(1);
    /// A layer of water over terrain.
    pub const SHALLOW_WATER: Self = Self(2);
    /// A liquid of particles.
    pub const SPH: Self = Self(3);
    /// Stable fluids.
    pub const SMOKE: Self = Self(4);
}

/// The newest gf_solver_def::defaults_version.
pub const GF_DEFAULTS_VERSION: u32 = 2;

/// A method, its fluid and where it runs. The settings of other methods are ignored.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_solver_def {
    pub struct_size: u32,
    /// Default: lbm.
    pub method: gf_method,
    /// Default AUTO.
    pub backend: gf_backend,
    /// Default FP32.
    pub precision: gf_precision,
    /// The CUDA ordinal.
    pub device: i32,
    /// On the CPU. Default 0: all.
    pub threads: i32,
    /// kg/m³. Default 1000.
    pub density: f64,
    /// m²/s, kinematic. Default 1e-6.
    pub viscosity: f64,
    /// m/s: the fastest flow expected. Default 0: guessed from faces and forces.
    pub max_speed: f64,
    /// s. Default 0: it follows from max_speed and the viscosity.
    pub time_step: f64,
    /// m/s²: a force per mass on the fluid alone.
    pub body_force: gf_vec3,
    /// Null: none.
    pub hooks: *const gf_hooks,
    /// Null: defaults.
    pub lbm: *const gf_lbm_def,
    /// Null: defaults.
    pub free_surface: *const gf_free_surface_def,
    /// Null: defaults.
    pub shallow_water: *const gf_shallow_water_def,
    /// Null: defaults.
    pub sph: *const gf_sph_def,
    /// Null: defaults.
    pub smoke: *const gf_smoke_def,
    /// Null: the solver is alone.
    pub team: *const gf_team,
    /// Whose rules choose the time step, and the level from which pressures are simulated. 1 is version
    /// 0.1's. Default 0: GF_DEFAULTS_VERSION. Loading a checkpoint takes over that of the solver which saved
    /// it.
    pub defaults_version: i32,
    pub reserved: u32,
}
growing!(gf_solver_def, gf_solver_def_init);

/// What a solver settled on, and how far it has come.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_solver_info {
    pub struct_size: u32,
    /// As it was given.
    pub method: gf_method,
    /// Never AUTO.
    pub backend: gf_backend,
    /// Of its storage.
    pub precision: gf_precision,
    /// Never AUTO. NONE if the method has no populations.
    pub collision: gf_collision,
    /// That it uses on the host.
    pub threads: i32,
    /// Of its lattice.
    pub cells: u64,
    /// Its own and its couplers'.
    pub particles: u64,
    /// Taken so far.
    pub steps: u64,
    /// Of simulation arrays held now.
    pub bytes: u64,
    /// s.
    pub time: f64,
    /// s. If it is adaptive, what the flow last allowed.
    pub time_step: f64,
    /// m/s, as given or guessed.
    pub max_speed: f64,
    /// Of max_speed, against the lattice's speed of sound.
    pub mach: f64,
    /// In steps; 0 for a method without populations.
    pub relaxation_time: f64,
    /// The constant in use.
    pub smagorinsky: f64,
    /// 1 if each step is as long as the flow allows, as in shallow water and SPH.
    pub adaptive: i32,
    /// The CUDA ordinal, on that back end.
    pub device: i32,
    /// kg/m³.
    pub density: f64,
    /// m²/s, as it was last set.
    pub viscosity: f64,
    /// m/s², likewise.
    pub gravity: gf_vec3,
    /// Never 0.
    pub defaults_version: i32,
    pub reserved: u32,
}
growing!(gf_solver_info);

/// Sums over the domain. Cells under obstacles count by their open fraction, except in `mass`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_totals {
    pub struct_size: u32,
    pub reserved: u32,
    /// kg in all cells, covered ones too: the quantity that is conserved.
    pub mass: f64,
    /// J.
    pub kinetic_energy: f64,
    /// m/s.
    pub max_speed: f64,
    /// kg m/s.
    pub momentum: gf_vec3,
}
growing!(gf_totals);

/// A state of one solver, to which it belongs, in the memory of its back end.
#[repr(C)]
pub struct gf_snapshot([u8; 0]);

/// Takes the next piece of a checkpoint, which lasts for the call. Returning 0 ends the saving with
/// GF_ERROR_FILE. It must not call the solver.
pub type gf_write_fn = Option<unsafe extern "C" fn(
    user: *mut c_void,
    bytes: *const c_void,
    size: u64
) -> i32>;

/// What a checkpoint says of itself.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_checkpoint_info {
    pub struct_size: u32,
    /// Of its format.
    pub version: u32,
    /// Of the solver that saved it.
    pub method: gf_method,
    /// Likewise.
    pub backend: gf_backend,
    /// That it had taken.
    pub steps: u64,
    /// s.
    pub time: f64,
    /// In bytes.
    pub note_size: u64,
}
growing!(gf_checkpoint_info);

/// A solver that follows a scene file. It writes none of the scene's output.
#[repr(C)]
pub struct gf_scene([u8; 0]);

/// A scene file, and where it runs.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_scene_def {
    pub struct_size: u32,
    /// Default AUTO.
    pub backend: gf_backend,
    /// The CUDA ordinal.
    pub device: i32,
    /// On the CPU. Default 0: all.
    pub threads: i32,
    /// Required.
    pub path: *const c_char,
    /// Each is "table.key=VALUE", as after the program's --set.
    pub overrides: *const *const c_char,
    /// Of `overrides`.
    pub override_count: u64,
    /// Null: none. The log also gets the warnings about the file.
    pub hooks: *const gf_hooks,
    /// A file to go on from, which gf_scene_save_file or the program saved for the same scene. Optional.
    pub checkpoint: *const c_char,
}
growing!(gf_scene_def, gf_scene_def_init);

/// What a scene holds, and how far it has come.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gf_scene_info {
    pub struct_size: u32,
    pub reserved: u32,
    /// s.
    pub time: f64,
    /// s that the file asks for. A scene may be advanced beyond it.
    pub duration: f64,
    /// s between the rows of its tables.
    pub output_interval: f64,
    /// In the file.
    pub obstacle_count: u64,
    /// Likewise.
    pub probe_count: u64,
}
growing!(gf_scene_info);

extern "C" {
    /// The message of the calling thread's latest failed call. Never null; valid until its next failure.
    pub fn gf_last_error() -> *const c_char;
    /// The running library's version, as major * 10000 + minor * 100 + patch.
    pub fn gf_version() -> u32;
    /// Asks the build and the machine.
    pub fn gf_get_capabilities(capabilities: *mut gf_capabilities) -> gf_status;
    /// Describes the CUDA device with the ordinal `device`.
    pub fn gf_get_device_info(device: i32, info: *mut gf_device_info) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_camera_def_init(def: *mut gf_camera_def, struct_size: u32) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_orbit_def_init(def: *mut gf_orbit_def, struct_size: u32) -> gf_status;
    /// The ray through a point of an image `aspect` times as wide as it is high. `x` runs from 0 at the left
    /// to 1 and `y` from 0 at the top to 1. What a pixel shows is at origin + depth * direction, in m.
    pub fn gf_camera_get_ray(
        camera: *const gf_camera_def,
        aspect: f64,
        x: f64,
        y: f64,
        origin: *mut gf_vec3,
        direction: *mut gf_vec3
    ) -> gf_status;
    /// The floats in one element of `attribute`.
    pub fn gf_attribute_get_components(attribute: gf_attribute, components: *mut i32) -> gf_status;
    /// The floats in one element of `field`.
    pub fn gf_field_get_components(field: gf_field, components: *mut i32) -> gf_status;
    /// Copies a field into the caller's array. Device memory needs the CUDA back end.
    pub fn gf_solver_read_field(
        solver: *mut gf_solver,
        field: gf_field,
        values: *mut f32,
        count: u64,
        stride: u64,
        memory: gf_memory
    ) -> gf_status;
    /// Lends a packed field in the back end's own memory, and says which that is. The pointer lasts as long
    /// as the solver; its contents are refreshed by the next loan of the same field.
    pub fn gf_solver_borrow_field(
        solver: *mut gf_solver,
        field: gf_field,
        values: *mut *const f32,
        memory: *mut gf_memory
    ) -> gf_status;
    /// Sets a field from the caller's array. Velocity and pressure each keep the other.
    pub fn gf_solver_write_field(
        solver: *mut gf_solver,
        field: gf_field,
        values: *const f32,
        count: u64,
        stride: u64,
        memory: gf_memory
    ) -> gf_status;
    /// Gives every cell the same velocity, in m/s, without an array.
    pub fn gf_solver_fill_velocity(solver: *mut gf_solver, velocity: *const gf_vec3) -> gf_status;
    /// Interpolates a field linearly at `count` points, in m. Both arrays are packed and on the host. A point
    /// outside the cell centres takes the nearest value, or wraps along a periodic axis.
    pub fn gf_solver_sample(
        solver: *mut gf_solver,
        field: gf_field,
        points: *const gf_vec3,
        count: u64,
        values: *mut f32
    ) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_mesh_def_init(def: *mut gf_mesh_def, struct_size: u32) -> gf_status;
    /// Copies and repairs a mesh. Threads may share it.
    pub fn gf_mesh_create(def: *const gf_mesh_def, mesh: *mut *mut gf_mesh) -> gf_status;
    /// Obstacles keep what they need of a mesh, so it may be destroyed before them. Null is harmless.
    pub fn gf_mesh_destroy(mesh: *mut gf_mesh);
    /// Describes a mesh.
    pub fn gf_mesh_get_info(mesh: *const gf_mesh, info: *mut gf_mesh_info) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_shape_def_init(def: *mut gf_shape_def, struct_size: u32) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_coupler_def_init(def: *mut gf_coupler_def, struct_size: u32) -> gf_status;
    /// Adds a coupler without particles.
    pub fn gf_coupler_create(
        solver: *mut gf_solver,
        def: *const gf_coupler_def,
        coupler: *mut *mut gf_coupler
    ) -> gf_status;
    /// May be called before or after the solver is destroyed. Drops in flight land at once. Null is harmless.
    pub fn gf_coupler_destroy(coupler: *mut gf_coupler);
    /// Scatters `count` tracers evenly over a region, which may be flat but not a mesh. One that leaves the
    /// domain, enters a solid or grows too old starts again in its region. A null colour is white. Drops
    /// start at rest, and count as tapped.
    pub fn gf_coupler_seed(
        coupler: *mut gf_coupler,
        region: *const gf_shape_def,
        count: u64,
        color: *const gf_vec3
    ) -> gf_status;
    /// Adds a tracer at each of `count` points on the host, which is also where it starts again.
    pub fn gf_coupler_add(
        coupler: *mut gf_coupler,
        points: *const gf_vec3,
        count: u64,
        color: *const gf_vec3
    ) -> gf_status;
    /// How many particles it has now.
    pub fn gf_coupler_get_count(coupler: *const gf_coupler, count: *mut u64) -> gf_status;
    /// Copies an attribute of every particle, in the order that they were added. `count` and `stride` are as
    /// for fields.
    pub fn gf_coupler_read(
        coupler: *mut gf_coupler,
        attribute: gf_attribute,
        values: *mut f32,
        count: u64,
        stride: u64,
        memory: gf_memory
    ) -> gf_status;
    /// Copies the position of every particle, in m and in double precision, to an array on the host. `count`
    /// must be their number. Use it far from the origin, where a float is too coarse.
    pub fn gf_coupler_read_positions(
        coupler: *mut gf_coupler,
        positions: *mut gf_vec3,
        count: u64
    ) -> gf_status;
    /// Moves the oldest drops, at most `capacity`, into an array on the host, and says how many. They count
    /// as drained.
    pub fn gf_coupler_take(
        coupler: *mut gf_coupler,
        particles: *mut gf_particle,
        capacity: u64,
        count: *mut u64
    ) -> gf_status;
    /// Gives the volume and momentum of particles on the host to the cells under them, wet or dry. They count
    /// as tapped.
    pub fn gf_coupler_land(coupler: *mut gf_coupler, particles: *const gf_particle, count: u64) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_obstacle_def_init(def: *mut gf_obstacle_def, struct_size: u32) -> gf_status;
    /// Adds an obstacle, at any time. The log is warned if it covers no cell, or is thinner than one.
    pub fn gf_obstacle_create(
        solver: *mut gf_solver,
        def: *const gf_obstacle_def,
        obstacle: *mut gf_obstacle
    ) -> gf_status;
    /// Removes an obstacle. Destroying 0 is harmless.
    pub fn gf_obstacle_destroy(solver: *mut gf_solver, obstacle: gf_obstacle) -> gf_status;
    /// Describes an obstacle.
    pub fn gf_obstacle_get_info(
        solver: *mut gf_solver,
        obstacle: gf_obstacle,
        info: *mut gf_obstacle_info
    ) -> gf_status;
    /// Turns an obstacle on or off for the steps to come.
    pub fn gf_obstacle_set_enabled(solver: *mut gf_solver, obstacle: gf_obstacle, enabled: i32) -> gf_status;
    /// Changes its porosity, from 0 (solid) to 1 (absent).
    pub fn gf_obstacle_set_porosity(
        solver: *mut gf_solver,
        obstacle: gf_obstacle,
        porosity: f64
    ) -> gf_status;
    /// Deforms a mesh obstacle over the next advance. The vertices are on the host, in the mesh's own units,
    /// axes and order; the wall's velocity follows from how far they move.
    pub fn gf_obstacle_set_vertices(
        solver: *mut gf_solver,
        obstacle: gf_obstacle,
        vertices: *const f32,
        count: u64,
        stride: u64
    ) -> gf_status;
    /// Moves `count` obstacles. If one is refused, none moves.
    pub fn gf_obstacles_set_motions(
        solver: *mut gf_solver,
        obstacles: *const gf_obstacle,
        motions: *const gf_motion,
        count: u64,
        r#move: gf_move
    ) -> gf_status;
    /// Gives the motions of `count` obstacles.
    pub fn gf_obstacles_get_motions(
        solver: *mut gf_solver,
        obstacles: *const gf_obstacle,
        motions: *mut gf_motion,
        count: u64
    ) -> gf_status;
    /// Gives the loads on `count` obstacles.
    pub fn gf_obstacles_get_loads(
        solver: *mut gf_solver,
        obstacles: *const gf_obstacle,
        loads: *mut gf_load,
        count: u64
    ) -> gf_status;
    /// The name of a kind, as in summary.json, such as "drift". The text lasts as long as the library.
    pub fn gf_finding_kind_get_name(kind: gf_finding_kind, name: *mut *const c_char) -> gf_status;
    /// Makes every check now, which takes a few passes over the cells. Call it when you are about to rely on
    /// the results: only this call asks whether loads have settled.
    pub fn gf_solver_check(solver: *mut gf_solver) -> gf_status;
    /// How many findings there are so far.
    pub fn gf_solver_get_finding_count(solver: *const gf_solver, count: *mut u64) -> gf_status;
    /// Gives a finding. They are numbered from 0, in the order in which they were made.
    pub fn gf_solver_get_finding(solver: *const gf_solver, index: u64, finding: *mut gf_finding) -> gf_status;
    /// Accounts for all mass.
    pub fn gf_solver_get_balance(solver: *mut gf_solver, balance: *mut gf_balance) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_free_surface_def_init(def: *mut gf_free_surface_def, struct_size: u32) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_hooks_init(hooks: *mut gf_hooks, struct_size: u32) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_lattice_def_init(def: *mut gf_lattice_def, struct_size: u32) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_face_def_init(def: *mut gf_face_def, struct_size: u32) -> gf_status;
    /// Describes a domain whose faces are no-slip walls, periodic ones aside. It allocates no cells.
    pub fn gf_lattice_create(def: *const gf_lattice_def, lattice: *mut *mut gf_lattice) -> gf_status;
    /// Solvers copy their lattice, so it may be destroyed before them. Null is harmless.
    pub fn gf_lattice_destroy(lattice: *mut gf_lattice);
    /// Sets what a face does, for solvers created afterwards.
    pub fn gf_lattice_set_face(lattice: *mut gf_lattice, face: gf_face, def: *const gf_face_def) -> gf_status;
    /// Describes a lattice.
    pub fn gf_lattice_get_info(lattice: *const gf_lattice, info: *mut gf_lattice_info) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_lbm_def_init(def: *mut gf_lbm_def, struct_size: u32) -> gf_status;
    /// Fills a shape with liquid, at any time, leaving out obstacles. Liquid that rests on something starts
    /// at hydrostatic pressure. Shallow water is filled from the bed up to the shape's top. A null velocity
    /// is rest. A shape that adds nothing is reported to the log.
    pub fn gf_liquid_add(
        solver: *mut gf_solver,
        shape: *const gf_shape_def,
        velocity: *const gf_vec3
    ) -> gf_status;
    /// Accounts for all liquid.
    pub fn gf_liquid_get_info(solver: *mut gf_solver, info: *mut gf_liquid_info) -> gf_status;
    /// The depth in m of all liquid on the vertical line through each point. Both arrays are on the host.
    /// Without gravity, the last axis is vertical.
    pub fn gf_liquid_sample_depth(
        solver: *mut gf_solver,
        points: *const gf_vec3,
        count: u64,
        depths: *mut f32
    ) -> gf_status;
    /// Extracts the closed surface of the liquid on the back end, and keeps it for gf_liquid_read_surface. In
    /// 2D it is that of a slab one cell thick; that of shallow water is open, with a vertex per cell.
    pub fn gf_liquid_extract_surface(
        solver: *mut gf_solver,
        vertex_count: *mut u64,
        triangle_count: *mut u64
    ) -> gf_status;
    /// Copies the surface that was last extracted into packed arrays, any of which may be null: three floats
    /// per vertex for positions (m) and outward unit normals, and three indices per triangle, anticlockwise
    /// from outside. The counts are those of the extraction.
    pub fn gf_liquid_read_surface(
        solver: *mut gf_solver,
        positions: *mut f32,
        normals: *mut f32,
        vertex_count: u64,
        indices: *mut u32,
        triangle_count: u64,
        memory: gf_memory
    ) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_source_def_init(def: *mut gf_source_def, struct_size: u32) -> gf_status;
    /// Adds a tap or a drain, enabled. A rate stays with it when it is aimed.
    pub fn gf_source_create(
        solver: *mut gf_solver,
        def: *const gf_source_def,
        source: *mut gf_source
    ) -> gf_status;
    /// Removes a tap or drain. Destroying 0 is harmless.
    pub fn gf_source_destroy(solver: *mut gf_solver, source: gf_source) -> gf_status;
    /// Opens or shuts a tap or drain for the steps to come.
    pub fn gf_source_set_enabled(solver: *mut gf_solver, source: gf_source, enabled: i32) -> gf_status;
    /// Moves a tap or drain to another shape, and gives a tap another velocity. A null velocity is rest.
    pub fn gf_source_aim(
        solver: *mut gf_solver,
        source: gf_source,
        shape: *const gf_shape_def,
        velocity: *const gf_vec3
    ) -> gf_status;
    /// Lets an SPH hose run dry after `volume` more m³, to the nearest particle. It starts with infinity.
    pub fn gf_source_refill(solver: *mut gf_solver, source: gf_source, volume: f64) -> gf_status;
    /// The m³ that a tap has added, or a drain removed.
    pub fn gf_source_get_volume(solver: *mut gf_solver, source: gf_source, volume: *mut f64) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_style_def_init(def: *mut gf_style_def, struct_size: u32) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_image_def_init(def: *mut gf_image_def, struct_size: u32) -> gf_status;
    /// Makes a renderer, which takes its memory from the solver's back end as it draws.
    pub fn gf_renderer_create(solver: *mut gf_solver, renderer: *mut *mut gf_renderer) -> gf_status;
    /// May be called before or after the solver is destroyed. Null is harmless.
    pub fn gf_renderer_destroy(renderer: *mut gf_renderer);
    /// Draws the solver as it is now. A null camera is that of the default orbit, and a null style the
    /// default.
    pub fn gf_renderer_draw(
        renderer: *mut gf_renderer,
        camera: *const gf_camera_def,
        style: *const gf_style_def,
        image: *const gf_image_def
    ) -> gf_status;
    /// The layers that suit the solver as it is now, which a style without any gets.
    pub fn gf_renderer_get_layers(renderer: *mut gf_renderer, layers: *mut gf_layers) -> gf_status;
    /// The orbit that shows this method best. Set its `struct_size` first.
    pub fn gf_renderer_get_orbit(renderer: *mut gf_renderer, orbit: *mut gf_orbit_def) -> gf_status;
    /// The camera on an orbit, for an image `aspect` times as wide as it is high. Set its `struct_size`
    /// first.
    pub fn gf_renderer_get_camera(
        renderer: *mut gf_renderer,
        orbit: *const gf_orbit_def,
        aspect: f64,
        camera: *mut gf_camera_def
    ) -> gf_status;
    /// The style of the last picture, with all that was chosen or fitted for it. Drawing with that keeps
    /// colours steady through a film. Set its `struct_size` first.
    pub fn gf_renderer_get_style(renderer: *const gf_renderer, style: *mut gf_style_def) -> gf_status;
    /// The colour that stands for `value` in a range from `low` to `high`, for a legend.
    pub fn gf_colors_get(low: f64, high: f64, value: f64, color: *mut gf_vec3) -> gf_status;
    /// A round range that holds nearly all of `count` values, so that a few extreme ones do not dim the rest.
    pub fn gf_colors_fit(values: *const f32, count: u64, low: *mut f64, high: *mut f64) -> gf_status;
    /// Paints an obstacle. A null colour hides it.
    pub fn gf_renderer_paint(
        renderer: *mut gf_renderer,
        obstacle: gf_obstacle,
        color: *const gf_vec3
    ) -> gf_status;
    /// Replaces the caller's own spheres, which every later picture shows.
    pub fn gf_renderer_set_spheres(
        renderer: *mut gf_renderer,
        spheres: *const gf_sphere,
        count: u64
    ) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_scalars_def_init(def: *mut gf_scalars_def, struct_size: u32) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_scalar_face_def_init(def: *mut gf_scalar_face_def, struct_size: u32) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_emitter_def_init(def: *mut gf_emitter_def, struct_size: u32) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_splat_def_init(def: *mut gf_splat_def, struct_size: u32) -> gf_status;
    /// Replaces the settings, at any time. A solver starts with the defaults.
    pub fn gf_scalars_configure(solver: *mut gf_solver, def: *const gf_scalars_def) -> gf_status;
    /// Sets what a wall or an inflow does, at any time. At first walls are insulated and inflows clean.
    pub fn gf_scalars_set_face(
        solver: *mut gf_solver,
        face: gf_face,
        def: *const gf_scalar_face_def
    ) -> gf_status;
    /// Applies a splat once, without waiting for the back end. What falls outside the domain or within
    /// obstacles is dropped without a word, as a mouse may stray there.
    pub fn gf_scalars_splat(solver: *mut gf_solver, def: *const gf_splat_def) -> gf_status;
    /// Adds an emitter, enabled. The solver owns it. The log is warned if it reaches no fluid.
    pub fn gf_emitter_create(
        solver: *mut gf_solver,
        def: *const gf_emitter_def,
        emitter: *mut gf_emitter
    ) -> gf_status;
    /// Removes an emitter. Destroying 0 is harmless.
    pub fn gf_emitter_destroy(solver: *mut gf_solver, emitter: gf_emitter) -> gf_status;
    /// Turns an emitter on or off for the steps to come.
    pub fn gf_emitter_set_enabled(solver: *mut gf_solver, emitter: gf_emitter, enabled: i32) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_shallow_water_def_init(def: *mut gf_shallow_water_def, struct_size: u32) -> gf_status;
    /// Replaces the bed of `columns` by `rows` cells from cell (x, y), at any time, with packed heights in m,
    /// x fastest. Each cell keeps its depth; water in a new wall counts as drained.
    pub fn gf_shallow_water_edit_bed(
        solver: *mut gf_solver,
        x: i32,
        y: i32,
        columns: i32,
        rows: i32,
        heights: *const f32,
        memory: gf_memory
    ) -> gf_status;
    /// Raises the water to a level in m, at rest, wherever it is lower.
    pub fn gf_shallow_water_fill(solver: *mut gf_solver, level: f64) -> gf_status;
    /// Lets `rate` m/s of rain fall on every cell but walls.
    pub fn gf_shallow_water_set_rain(solver: *mut gf_solver, rate: f64) -> gf_status;
    /// Sets the wind 10 m above the water, in m/s.
    pub fn gf_shallow_water_set_wind(solver: *mut gf_solver, velocity: *const gf_vec3) -> gf_status;
    /// Makes the level (m) or discharge (m³/s) of a face of that type follow a series on the host, in place
    /// of its constant. Times are the solver's, in s, and rise. Values are interpolated linearly, and held
    /// beyond the ends.
    pub fn gf_shallow_water_set_series(
        solver: *mut gf_solver,
        face: gf_face,
        times: *const f64,
        values: *const f64,
        count: u64
    ) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_smoke_def_init(def: *mut gf_smoke_def, struct_size: u32) -> gf_status;
    /// Replaces the settings that the solver was created with, at any time.
    pub fn gf_smoke_configure(solver: *mut gf_solver, def: *const gf_smoke_def) -> gf_status;
    /// Measures the divergence, which takes a pass over the cells and waits for it.
    pub fn gf_smoke_get_info(solver: *mut gf_solver, info: *mut gf_smoke_info) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_sph_def_init(def: *mut gf_sph_def, struct_size: u32) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_particles_def_init(def: *mut gf_particles_def, struct_size: u32) -> gf_status;
    /// Adds particles, with rising ids. If the capacity does not hold them all, it adds none.
    pub fn gf_sph_emit(solver: *mut gf_solver, def: *const gf_particles_def) -> gf_status;
    /// How many particles there are now.
    pub fn gf_sph_get_count(solver: *const gf_solver, count: *mut u64) -> gf_status;
    /// Describes the particles.
    pub fn gf_sph_get_info(solver: *mut gf_solver, info: *mut gf_sph_info) -> gf_status;
    /// Copies an attribute of every particle. `count` and `stride` are as for fields.
    pub fn gf_sph_read(
        solver: *mut gf_solver,
        attribute: gf_attribute,
        values: *mut f32,
        count: u64,
        stride: u64,
        memory: gf_memory
    ) -> gf_status;
    /// Copies every particle's id.
    pub fn gf_sph_read_ids(solver: *mut gf_solver, ids: *mut u32, count: u64, memory: gf_memory) -> gf_status;
    /// For each of the `count` particles, writes GF_SPH_MAX_NEIGHBOURS indices: of the particles less than
    /// two spacings from it, itself included, and then UINT32_MAX.
    pub fn gf_sph_read_neighbours(
        solver: *mut gf_solver,
        indices: *mut u32,
        count: u64,
        memory: gf_memory
    ) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_team_init(team: *mut gf_team, struct_size: u32) -> gf_status;
    /// Says which cells a solver's arrays of fields hold.
    pub fn gf_solver_get_share(solver: *const gf_solver, info: *mut gf_share_info) -> gf_status;
    /// Fills in the defaults.
    pub fn gf_solver_def_init(def: *mut gf_solver_def, struct_size: u32) -> gf_status;
    /// Creates a solver whose fluid is at rest.
    pub fn gf_solver_create(
        lattice: *const gf_lattice,
        def: *const gf_solver_def,
        solver: *mut *mut gf_solver
    ) -> gf_status;
    /// Destroys a solver with its obstacles, sources and emitters. Null is harmless.
    pub fn gf_solver_destroy(solver: *mut gf_solver);
    /// Takes the whole number of steps nearest to `seconds` and carries the rest over to the next call, so
    /// the clock never strays by more than half a step. An adaptive method lands on the time exactly.
    pub fn gf_solver_advance(solver: *mut gf_solver, seconds: f64) -> gf_status;
    /// Takes exactly `steps` steps. To obstacles it counts as one advance. While an obstacle is kinematic or
    /// deforming, an adaptive method advances by `steps` times its time_step instead.
    pub fn gf_solver_step(solver: *mut gf_solver, steps: i64) -> gf_status;
    /// Changes gravity, in m/s², for the fluid and for free bodies. A value that is too strong for a fixed
    /// time step is refused.
    pub fn gf_solver_set_gravity(solver: *mut gf_solver, gravity: *const gf_vec3) -> gf_status;
    /// Changes the kinematic viscosity, in m²/s. A fixed time step and the kind of collision stay as they
    /// are, and a value that is too high for that step is refused.
    pub fn gf_solver_set_viscosity(solver: *mut gf_solver, viscosity: f64) -> gf_status;
    /// Describes a solver, without waiting for its back end.
    pub fn gf_solver_get_info(solver: *const gf_solver, info: *mut gf_solver_info) -> gf_status;
    /// Describes its domain.
    pub fn gf_solver_get_lattice_info(solver: *const gf_solver, info: *mut gf_lattice_info) -> gf_status;
    /// Sums over all cells or particles.
    pub fn gf_solver_get_totals(solver: *mut gf_solver, totals: *mut gf_totals) -> gf_status;
    /// A hash of the state: equal from run to run and for any thread count, on one back end and instruction
    /// set.
    pub fn gf_solver_get_state_hash(solver: *mut gf_solver, hash: *mut u64) -> gf_status;
    /// Copies the solver's state.
    pub fn gf_snapshot_create(solver: *mut gf_solver, snapshot: *mut *mut gf_snapshot) -> gf_status;
    /// May be called before or after the solver is destroyed. Null is harmless.
    pub fn gf_snapshot_destroy(snapshot: *mut gf_snapshot);
    /// Copies the solver's state again, and allocates only if that has grown. If there is no memory for that,
    /// the snapshot stays as it was.
    pub fn gf_snapshot_take(snapshot: *mut gf_snapshot) -> gf_status;
    /// Takes the solver back to the snapshot, which stays as it is.
    pub fn gf_snapshot_restore(snapshot: *mut gf_snapshot) -> gf_status;
    /// Writes a checkpoint, with `note_size` bytes of the caller's own, of which there may be none. It is
    /// written as PATH.partial and then renamed, so a file at `path` is either left alone or replaced whole.
    pub fn gf_solver_save_file(
        solver: *mut gf_solver,
        path: *const c_char,
        note: *const c_void,
        note_size: u64
    ) -> gf_status;
    /// The first half of gf_solver_save_file: writes PATH.partial, without waiting for the disk.
    pub fn gf_solver_stage_file(
        solver: *mut gf_solver,
        path: *const c_char,
        note: *const c_void,
        note_size: u64
    ) -> gf_status;
    /// The second half: waits for the disk, and renames the file. It may run on another thread while the
    /// solver goes on, but must end before that path is staged again. In a team, the first rank alone calls
    /// it.
    pub fn gf_checkpoint_commit(path: *const c_char) -> gf_status;
    /// Loads a checkpoint into a solver that was created from the same lattice and definition, but for the
    /// back end, device, precision, threads and hooks. The n-th obstacle, source or emitter that the saving
    /// solver made then answers both to the id that it had there, and to that of the n-th that this solver
    /// made. A file that is damaged, too new or of another solver gives GF_ERROR_FORMAT, and changes nothing.
    pub fn gf_solver_load_file(solver: *mut gf_solver, path: *const c_char) -> gf_status;
    /// Hands the bytes of a checkpoint without a note to `write`, piece by piece.
    pub fn gf_solver_save(solver: *mut gf_solver, write: gf_write_fn, user: *mut c_void) -> gf_status;
    /// Like gf_solver_load_file, from bytes on the host.
    pub fn gf_solver_load(solver: *mut gf_solver, bytes: *const c_void, size: u64) -> gf_status;
    /// Describes a checkpoint. It reads and checks only the head of the file.
    pub fn gf_checkpoint_get_info(path: *const c_char, info: *mut gf_checkpoint_info) -> gf_status;
    /// Copies a checkpoint's note. `size` must be its note_size.
    pub fn gf_checkpoint_read_note(path: *const c_char, note: *mut c_void, size: u64) -> gf_status;
    /// The message of the calling thread's latest failed call in this header. Never null; valid until its
    /// next failure.
    pub fn gf_scene_last_error() -> *const c_char;
    /// Fills in the defaults.
    pub fn gf_scene_def_init(def: *mut gf_scene_def, struct_size: u32) -> gf_status;
    /// Reads a scene with the files that it names, and sets it up. A fault in any of them is
    /// GF_ERROR_INVALID_ARGUMENT, and the message gives its place.
    pub fn gf_scene_create(def: *const gf_scene_def, scene: *mut *mut gf_scene) -> gf_status;
    /// Destroys a scene with its solver. Null is harmless.
    pub fn gf_scene_destroy(scene: *mut gf_scene);
    /// Lends the scene's solver, to be read, drawn and added to. Only the scene may advance, rewind or
    /// destroy it, and the two count as one in the rule of one thread at a time.
    pub fn gf_scene_get_solver(scene: *mut gf_scene, solver: *mut *mut gf_solver) -> gf_status;
    /// Like gf_solver_advance, while obstacles, sources, tracers and events do what the file says.
    pub fn gf_scene_advance(scene: *mut gf_scene, seconds: f64) -> gf_status;
    /// Like gf_solver_save_file, with the place in the script, for gf_scene_def::checkpoint.
    pub fn gf_scene_save_file(scene: *mut gf_scene, path: *const c_char) -> gf_status;
    /// Describes a scene.
    pub fn gf_scene_get_info(scene: *const gf_scene, info: *mut gf_scene_info) -> gf_status;
    /// The obstacle at `index` in the file's order, and its name, which lasts as long as the scene.
    pub fn gf_scene_get_obstacle(
        scene: *const gf_scene,
        index: u64,
        name: *mut *const c_char,
        obstacle: *mut gf_obstacle
    ) -> gf_status;
    /// The mean load on that obstacle over all of the last gf_scene_advance that took a step. The solver
    /// knows only that over the last part of it.
    pub fn gf_scene_get_load(scene: *const gf_scene, index: u64, load: *mut gf_load) -> gf_status;
    /// The position in m of the probe at `index` in the file's order, and its name, which lasts as long as
    /// the scene.
    pub fn gf_scene_get_probe(
        scene: *const gf_scene,
        index: u64,
        name: *mut *const c_char,
        position: *mut gf_vec3
    ) -> gf_status;
    /// Creates a mesh from a file of any format that scenes take, in the file's own units and axes. It is the
    /// caller's until gf_mesh_destroy.
    pub fn gf_scene_read_mesh(path: *const c_char, mesh: *mut *mut gf_mesh) -> gf_status;
}
