//! Fluid simulation on an NVIDIA GPU or the CPU, in SI units.
//!
//! Definitions are the C structs: fill them with `..Default::default()`. Their pointers are never followed, as
//! this crate sets them from its own arguments. For what it does not wrap, give [`Solver::as_ptr`] to [`sys`].

mod error;
mod geometry;
mod liquid;
mod obstacle;
mod parts;
mod solver;

pub use error::{Error, Result};
pub use geometry::{Lattice, Mesh, Shape};
pub use gpufluid_sys as sys;
pub use liquid::{Source, Surface};
pub use obstacle::Obstacle;
pub use parts::Snapshot;
pub use solver::{Finding, Settings, Solver};
pub use sys::{
    gf_advection as Advection, gf_attribute as Attribute, gf_axes as Axes, gf_backend as Backend,
    gf_balance as Balance, gf_boundary as Boundary, gf_camera_def as CameraDef, gf_collision as Collision,
    gf_component as Component, gf_face as Face, gf_face_def as FaceDef, gf_field as Field,
    gf_finding_kind as FindingKind, gf_free_surface_def as FreeSurfaceDef, gf_lattice_def as LatticeDef,
    gf_lattice_info as LatticeInfo, gf_layers as Layers, gf_lbm_def as LbmDef, gf_liquid_info as LiquidInfo,
    gf_load as Load, gf_log_level as LogLevel, gf_method as Method, gf_motion as Motion, gf_move as Move,
    gf_obstacle_def as ObstacleDef, gf_precision as Precision, gf_pressure_solver as PressureSolver,
    gf_profile as Profile, gf_quat as Quat, gf_role as Role, gf_scheme as Scheme,
    gf_shallow_water_def as ShallowWaterDef, gf_smoke_def as SmokeDef, gf_solver_def as SolverDef,
    gf_solver_info as SolverInfo, gf_source_def as SourceDef, gf_source_kind as SourceKind,
    gf_sph_def as SphDef, gf_splat_def as SplatDef, gf_status as Status, gf_style_def as StyleDef,
    gf_totals as Totals, gf_vec3 as Vec3, gf_velocity_set as VelocitySet, gf_wall as Wall,
};
