# Generated from include/gpufluid by `make bindings`. Do not edit.
# fmt: off
# ruff: noqa
"""The names that stand for enumerators, the options that calls take, and what they give."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal, TypedDict

from .vectors import Quat, Vec3, Vector

Memory = Literal["host", "device"]
"""Where the memory behind a pointer is."""

Backend = Literal["auto", "cuda", "cpu", "reference"]
"""What computes."""

Precision = Literal["fp32", "fp16"]
"""How populations are stored. Arithmetic is FP32 either way, and methods without populations ignore it."""

Field = Literal[
    "velocity",
    "pressure",
    "vorticity",
    "q_criterion",
    "solid_fraction",
    "fill",
    "depth",
    "bed",
    "level",
    "normal",
    "foam",
    "max_depth",
    "arrival_time",
    "roughness",
    "density",
    "color",
    "temperature"
]
"""What can be read of a cell."""

Attribute = Literal["position", "velocity", "color", "age", "volume", "density", "pressure", "value"]
"""What can be read of a particle."""

ShapeKind = Literal["sphere", "box", "cylinder", "capsule", "mesh"]
"""A shape, and the fields of gf_shape_def that it reads."""

Coupling = Literal["tracers", "spray", "external"]
"""What a coupler's particles are."""

Wall = Literal["partial", "curved"]
"""How a lattice Boltzmann method meets an obstacle's surface."""

Role = Literal["solid", "jet"]
"""What an obstacle does to the fluid."""

Move = Literal["place", "arrive"]
"""How an obstacle gets to a pose."""

FindingKind = Literal["drift", "compression", "resolution", "blockage", "unsettled", "speed", "delivery"]
"""What a finding is about. Later versions may add kinds."""

LogLevel = Literal["info", "warning"]
"""How much a message matters."""

VelocitySet = Literal["auto", "d2q9", "d3q15", "d3q19", "d3q27"]
"""The directions of a lattice Boltzmann method."""

Axes = Literal["x", "y", "z"]
"""A set of axes, one bit each."""

Face = Literal["x_min", "x_max", "y_min", "y_max", "z_min", "z_max"]
"""A side of the domain."""

Boundary = Literal["wall", "slip", "inflow", "outflow", "level", "discharge"]
"""What a face does."""

Profile = Literal["uniform", "parabolic"]
"""How an inflow's velocity varies over its face."""

Collision = Literal["auto", "bgk", "trt", "regularized", "none"]
"""How populations relax."""

SolidWeight = Literal["auto", "viscous", "fraction"]
"""How strongly a partly covered cell acts as a solid."""

SourceKind = Literal["tap", "drain"]
"""Whether a source gives liquid or takes it."""

Layers = Literal[
    "backdrop",
    "ground",
    "outline",
    "obstacles",
    "liquid",
    "spheres",
    "particles",
    "smoke",
    "slice",
    "vortices",
    "arrows",
    "caustics",
    "ripples",
    "shadows"
]
"""The things that a picture can show, one bit each. One that a method lacks is left out."""

Component = Literal["magnitude", "x", "y", "z"]
"""Which number stands for a vector."""

Emission = Literal["add", "hold"]
"""What an emitter does with its amounts."""

Scheme = Literal["finite_volume", "lattice"]
"""How the equations of shallow water are solved."""

Advection = Literal["maccormack", "semi_lagrangian", "conservative"]
"""How the velocity and the scalars are carried along. No way makes new extremes."""

PressureSolver = Literal["dfsph", "weakly_compressible"]
"""How SPH keeps its liquid from being compressed."""

Smoothing = Literal["cubic", "classic"]
"""How a particle's influence falls off."""

Reduction = Literal["add_integers", "add_doubles", "least"]
"""How the values of all ranks become one."""

Method = Literal["lbm", "free_surface", "shallow_water", "sph", "smoke"]
"""gf_capabilities::methods tells which of these the library has; the others give GF_ERROR_UNSUPPORTED."""

@dataclass(frozen=True)
class Capabilities:
    """What this build can do on this machine."""
    methods: int
    """Bit m is set if the gf_method m is built in."""
    cuda_built: bool
    """1 if the library has the CUDA back end."""
    cuda_devices: int
    """How many devices answer."""
    cpu_threads: int
    """What the CPU back end uses by default."""
    instruction_set: str
    """What the CPU back end picks here, such as "AVX2"."""

@dataclass(frozen=True)
class DeviceInfo:
    """A CUDA device."""
    compute_capability: int
    """major * 10 + minor."""
    memory_bytes: int
    """In all."""
    name: str
    """As its driver gives it."""

class CameraOptions(TypedDict, total=False):
    """A pinhole or an orthographic camera. Pixels are square, so the image decides how wide it sees."""
    position: Vector
    """m."""
    target: Vector
    """m: the point in the middle of the image."""
    up: Vector
    """What points upwards in the image. Default +z."""
    field_of_view: float
    """rad, from the image's top to its bottom. Default 0.5. With 0 it is orthographic."""
    height: float
    """m that an orthographic camera sees from top to bottom."""

class OrbitOptions(TypedDict, total=False):
    """A place for a camera that sees the whole domain, relative to the solver's gravity."""
    azimuth: float
    """rad about the vertical. At 0, the first level axis points to the right."""
    elevation: float
    """rad above the level. A 2D flow is seen face on from pi/2."""
    zoom: float
    """Default 1: the domain just fits."""
    field_of_view: float
    """As in gf_camera_def."""
    shift: Vector
    """m by which the camera and its target are moved."""

@dataclass(frozen=True)
class MeshInfo:
    """A mesh as it came, and as it was repaired."""
    closed: bool
    """1 if it came without open edges."""
    triangles: int
    """As given."""
    open_edges: int
    """Edges with one triangle, after welding."""
    min: Vec3
    """The lowest corner of its bounding box, in its own units like all below."""
    max: Vec3
    """The highest."""
    volume: float
    """After repair; parts that overlap count twice."""
    area: float
    """Of its triangles."""

class CouplerOptions(TypedDict, total=False):
    """The kind of particles, and how they come and go."""
    coupling: Coupling
    """Default: tracers."""
    seed: int
    """Of the random positions."""
    lifetime: float
    """s, after which a tracer starts again. Default 0: no limit."""
    capacity: int
    """While so many are alive, no wave throws more. Default 262,144."""
    drop_volume: float
    """m³. Default 0: a cube of a quarter of a cell."""
    steepness: float
    """The surface's slope. Default 0.3."""
    rise: float
    """The speed at which it rises, over that of its waves. Default 0.1."""
    curvature: float
    """How much it bends down, times the cell size. Default 0.02."""
    share: float
    """Of the rise that becomes drops. Default 0.1."""
    foam_lifetime: float
    """s in which foam fades to 1/e. Default 2."""

@dataclass(frozen=True)
class Particle:
    """Some water in flight. This layout is final."""
    position: Vec3
    """m."""
    velocity: Vec3
    """m/s."""
    volume: float
    """m³."""

class ObstacleOptions(TypedDict, total=False):
    """A body as it starts."""
    wall: Wall
    """Default: partial."""
    name: str
    """For messages. Optional."""
    velocity: Vector
    """m/s of its centre. It keeps moving at this rate."""
    angular_velocity: Vector
    """rad/s, in world axes."""
    density: float
    """kg/m³. Above 0 makes it a free body, moved by the fluid and gravity."""
    porosity: float
    """From 0 (solid) to 1 (absent). Needs partial walls."""
    role: Role
    """Default: solid."""
    enabled: bool
    """Default 1. The fluid passes through a disabled obstacle, which stands still."""

@dataclass(frozen=True)
class Motion:
    """Where an obstacle's centre is and how it moves. This layout is final."""
    position: Vec3
    """m."""
    orientation: Quat
    """About its centre."""
    velocity: Vec3
    """m/s."""
    angular_velocity: Vec3
    """rad/s, in world axes."""

@dataclass(frozen=True)
class Load:
    """What the fluid does to an obstacle, buoyancy included, averaged over the last advance that took a step.
    This layout is final."""
    force: Vec3
    """N."""
    torque: Vec3
    """N m, about the obstacle's centre."""

@dataclass(frozen=True)
class ObstacleInfo:
    """An obstacle as it is now."""
    enabled: bool
    """1 or 0."""
    volume: float
    """m³ of the whole shape."""
    covered_volume: float
    """m³ of the cells' solid fractions, where it is now."""
    mass: float
    """kg; 0 unless it is free."""
    centre_of_mass: Vec3
    """m from its centre, in its own axes."""

@dataclass(frozen=True)
class Finding:
    """A reason why a result cannot be right."""
    kind: FindingKind
    """What it is about."""
    obstacle: int
    """The one that it concerns, or 0."""
    time: float
    """s, when it was found."""
    message: str
    """The cause and the remedy, in English."""

@dataclass(frozen=True)
class Balance:
    """Where the mass has gone since the solver was created, in kg."""
    mass: float
    """Now, as in gf_totals."""
    placed: float
    """What it started with, and what filling shapes and writing fields has changed."""
    inflow: float
    """Through the faces."""
    outflow: float
    """Likewise."""
    added: float
    """By taps, rain, and particles that the caller gave."""
    removed: float
    """By drains, and particles that the caller took."""
    error: float
    """mass - (placed + inflow - outflow + added - removed), which should be 0."""

class FreeSurfaceOptions(TypedDict, total=False):
    """Read by the methods free_surface and sph."""
    surface_tension: float
    """N/m. Default 0; water has 0.072."""
    contact_angle: float
    """rad, through the liquid, at walls and obstacles. Default pi/2."""
    depth: float
    """m from the highest liquid to the lowest, which with gravity bounds the time step. Default 0: the height
    of the domain."""

class LatticeOptions(TypedDict, total=False):
    """A box of cubic cells."""
    velocity_set: VelocitySet
    """Methods without populations ignore it."""
    size: Vector
    """m, rounded to whole cells. A z of 0 makes the domain 2D."""
    origin: Vector
    """m, the lowest corner."""
    gravity: Vector
    """m/s². It drives flow along periodic axes, and is hydrostatic along others."""
    cell_size: float
    """m."""
    periodic: Collection[Axes] | str
    """Those that wrap around."""

class FaceOptions(TypedDict, total=False):
    """A face's type, and the values which that type reads."""
    type: Boundary
    """Default: a wall."""
    velocity: Vector
    """m/s: a wall's, in its plane, or an inflow's peak."""
    slip: float
    """A wall's blend, from 0 (no slip) to 1 (free slip)."""
    pressure: float
    """Pa: an outflow's gauge pressure, over the hydrostatic one."""
    ramp_time: float
    """s over which an inflow rises smoothly from rest. Default 0: at once."""
    profile: Profile
    """An inflow's."""
    level: float
    """m: the height of the water at a face of that type. For free_surface and sph it is a coordinate, along
    the axis that gravity lies nearest to."""
    discharge: float
    """m³/s into the domain. It has a ramp like an inflow."""

@dataclass(frozen=True)
class LatticeInfo:
    """A domain as it came out."""
    dimensions: int
    """2 or 3."""
    cells: tuple[int, ...]
    """Along x, y and z; the last is 1 in 2D."""
    velocity_set: VelocitySet
    """Never AUTO."""
    size: Vec3
    """m, after rounding."""
    origin: Vec3
    """m, the lowest corner."""
    cell_size: float
    """m."""

class LbmOptions(TypedDict, total=False):
    """Read by the methods lbm and free_surface."""
    collision: Collision
    """Default AUTO."""
    smagorinsky: float
    """The constant; 0 is off. Default -1: on only if GF_COLLISION_AUTO needs it."""
    solid_weight: SolidWeight
    """Default AUTO."""
    blocking_depth: int
    """Steps per pass over memory on the CPU. Default 0: the fastest. Results are the same for every value."""

class SourceOptions(TypedDict, total=False):
    """A tap or a drain. Without a rate, a tap gives its speed times the area of its shape, as seen along its
    velocity and within the domain. With no velocity either, one of free_surface keeps its shape full, and one
    of sph lets its liquid fall. One that cannot deliver is a finding."""
    kind: SourceKind
    """Default: a tap."""
    velocity: Vector
    """m/s, of a tap's liquid."""
    rate: float
    """m³/s, or m²/s for a 2D free surface; 0 for none. A tap in shallow water is a spring over its shape's
    outline."""
    color: Vector
    """Of the particles of an SPH tap, which is a hose across its shape's middle. Default white."""
    value: float
    """Likewise."""

@dataclass(frozen=True)
class LiquidInfo:
    """Volumes are in m³ at the liquid's nominal density, and summed since the solver was created."""
    volume: float
    """Of all liquid now: gf_totals::mass over the density."""
    in_transit: float
    """The part of it that is in no cell, on its way back to the surface: spray too."""
    tapped: float
    """By taps, and by particles that the caller gave."""
    drained: float
    """By drains, and by particles that the caller took."""
    inflow: float
    """Through the faces."""
    outflow: float
    """Likewise."""
    liquid_cells: int
    """Full ones."""
    interface_cells: int
    """Those that the surface passes through."""
    limited_speeds: int
    """How many times a cell had to be slowed to what the time step allows."""
    rained: float
    """On shallow water."""

class StyleOptions(TypedDict, total=False):
    """What a picture shows, and how."""
    layers: Collection[Layers] | str
    """Default 0: those that suit the solver."""
    samples: int
    """Rays along each side of a pixel at edges, from 1 to 4. Default 1."""
    skips_empty_space: bool
    """Default 1. With 0 rays visit every cell, for the same picture."""
    sun: Vector
    """The direction towards it. Default 0: high, and to one side of the camera."""
    field: Field
    """Colours the slice, the vortices and the arrows. Default: the velocity."""
    component: Component
    """Of a field of vectors."""
    low: float
    """The field's value at one end of the colours. If it equals `high`, both are fitted."""
    high: float
    """That at the other. A range that is symmetric about 0 runs from blue to orange."""
    slice_point: Vector
    """m from the middle of the domain to a point of the plane."""
    slice_normal: Vector
    """Default 0: across the domain's thinnest level axis."""
    vortex_level: float
    """1/s², of the Q-criterion. Default 0: fitted."""
    arrow_spacing: float
    """m. Default 0: a 32nd of the domain's length."""
    particle_radius: float
    """m, of tracers. Default 0: a quarter of a cell."""
    liquid_color: Vector
    """What `liquid_depth` of it leaves of white light. Default: a blue green."""
    liquid_depth: float
    """m. Default 0: fitted to the domain, or to shallow water."""
    turbidity: float
    """How much it hides and glows: 0 is clear, and 1 like paint. Default 0.2."""
    refractive_index: float
    """Default 1.333."""
    ripple_wind: float
    """m/s that raise the ripples. Default 0: the solver's wind, or a breeze."""
    smoke_color: Vector
    """Of smoke that has none of its own. Default: white."""
    smoke_extinction: float
    """1/m at a density of 1. Default 0: fitted to the densest smoke."""

@dataclass(frozen=True)
class Sphere:
    """A lit ball of the caller's own, such as a bubble or a marker. This layout is final."""
    position: Vec3
    """m."""
    radius: float
    """m."""
    color: Vec3
    """Red, green and blue."""

class ScalarsOptions(TypedDict, total=False):
    """Buoyancy is Boussinesq's: gravity * (weight * density - expansion * temperature), per mass."""
    diffusivity: float
    """m²/s, of density and colour. Default 0."""
    thermal_diffusivity: float
    """m²/s. Default -1: the viscosity over air's Prandtl number, 0.71."""
    dissipation: float
    """1/s: the rate at which density and colour fade. Default 0."""
    cooling: float
    """1/s: likewise for the temperature. Default 0."""
    weight: float
    """The share by which a density of 1 makes the fluid heavier. Default 0."""
    expansion: float
    """1/K: the share by which heat makes it lighter. Default 1/293, as in air."""

class ScalarFaceOptions(TypedDict, total=False):
    """What a wall or an inflow does to the scalars. What enters through an outflow is clean and ambient."""
    insulated: bool
    """Default 1. With 0, a wall is held at `temperature`."""
    temperature: float
    """K, of such a wall, or of what an inflow brings."""
    density: float
    """That an inflow brings."""
    color: Vector
    """Red, green and blue of that density. Default 0: none."""

class EmitterOptions(TypedDict, total=False):
    """It acts on each cell by the share that its shape covers and obstacles leave open. A density, colour or
    temperature of 0 leaves that field alone. To blow, add an obstacle whose role is GF_ROLE_JET."""
    emission: Emission
    """Default: it adds."""
    density: float
    """In the unit of GF_FIELD_DENSITY."""
    temperature: float
    """K."""
    color: Vector
    """Red, green and blue of its density."""

class SplatOptions(TypedDict, total=False):
    """A puff and a push around a point: what a mouse does in a frame. The amounts are added in full at the
    point, and by (1 - distance² / radius²)² around it."""
    position: Vector
    """m."""
    radius: float
    """m. Less than a cell counts as one."""
    velocity: Vector
    """m/s."""
    density: float
    """In the unit of GF_FIELD_DENSITY."""
    temperature: float
    """K."""
    color: Vector
    """Red, green and blue of its density."""

class ShallowWaterOptions(TypedDict, total=False):
    """Read by the method shallow_water."""
    scheme: Scheme
    """Default: finite volumes."""
    manning: float
    """s/m^(1/3), until GF_FIELD_ROUGHNESS is written. Default 0: no friction."""
    smagorinsky: float
    """The lattice scheme's constant. Default 0.3."""
    arrival_depth: float
    """m at which a cell counts as flooded. Default 0.01."""
    flood_maps: bool
    """1 keeps GF_FIELD_MAX_DEPTH and GF_FIELD_ARRIVAL_TIME. Default 0."""

class SmokeOptions(TypedDict, total=False):
    """Read by the method smoke."""
    advection: Advection
    """Default: conservative."""
    vorticity_confinement: float
    """1/s: how strongly eddies are spun up again. Default 0."""
    tolerance: float
    """The share of the divergence that a projection may leave. Default 1e-4. With 0 it takes max_cycles,
    unless only rounding is left before then."""
    max_cycles: int
    """Of multigrid, in a projection. Default 12; 1 or 2 serve a game. What they leave is taken up in the next
    step."""

@dataclass(frozen=True)
class SmokeInfo:
    """Divergences are in 1/s: root mean squares over all cells, with none in solid ones."""
    cycles: int
    """That the last projection took."""
    divergence_before: float
    """That it found, had no pressure acted."""
    divergence: float
    """Of the velocity now."""

class SphOptions(TypedDict, total=False):
    """Read by the method sph."""
    pressure_solver: PressureSolver
    """Default: DFSPH."""
    smoothing: Smoothing
    """Default: cubic."""
    max_iterations: int
    """Of DFSPH, per step. Default 40."""
    capacity: int
    """The most particles. Memory is taken as they come. Default 0: one per cell."""
    density_tolerance: float
    """The mean compression that DFSPH leaves. Default 5e-4."""
    xsph: float
    """How much velocities are smoothed while max_speed covers a spacing. Default 0.1."""

class ParticlesOptions(TypedDict, total=False):
    """Particles to add: either a shape, or arrays on the host."""
    velocity: Vector
    """m/s."""
    color: Vector
    """Red, green and blue from 0 to 1, kept to a thousandth. Default white."""
    value: float
    """The caller's own, kept as a float."""

@dataclass(frozen=True)
class SphInfo:
    """The particles, and how well their pressure was solved for."""
    is_full: bool
    """1 if a hose was held back by the capacity during the last advance."""
    particles: int
    """Now."""
    capacity: int
    """The most that there may be."""
    iterations: int
    """Of DFSPH, in all."""
    unconverged: int
    """Steps that ended at max_iterations."""
    crowded: int
    """How many times a particle had more than GF_SPH_MAX_NEIGHBOURS, and missed some."""
    cache_bytes: int
    """The part of gf_solver_info::bytes that holds the lists of neighbours."""
    compression: float
    """The mean excess of density over that at rest, as a share of it."""

class SolverOptions(TypedDict, total=False):
    """A method, its fluid and where it runs. The settings of other methods are ignored."""
    method: Method
    """Default: lbm."""
    backend: Backend
    """Default AUTO."""
    precision: Precision
    """Default FP32."""
    device: int
    """The CUDA ordinal."""
    threads: int
    """On the CPU. Default 0: all."""
    density: float
    """kg/m³. Default 1000."""
    viscosity: float
    """m²/s, kinematic. Default 1e-6."""
    max_speed: float
    """m/s: the fastest flow expected. Default 0: guessed from faces and forces."""
    time_step: float
    """s. Default 0: it follows from max_speed and the viscosity."""
    body_force: Vector
    """m/s²: a force per mass on the fluid alone."""
    lbm: LbmOptions
    """Null: defaults."""
    free_surface: FreeSurfaceOptions
    """Null: defaults."""
    shallow_water: ShallowWaterOptions
    """Null: defaults."""
    sph: SphOptions
    """Null: defaults."""
    smoke: SmokeOptions
    """Null: defaults."""
    defaults_version: int
    """Whose rules choose the time step, and the level from which pressures are simulated. 1 is version 0.1's.
    Default 0: GF_DEFAULTS_VERSION. Loading a checkpoint takes over that of the solver which saved it."""

@dataclass(frozen=True)
class SolverInfo:
    """What a solver settled on, and how far it has come."""
    method: Method
    """As it was given."""
    backend: Backend
    """Never AUTO."""
    precision: Precision
    """Of its storage."""
    collision: Collision
    """Never AUTO. NONE if the method has no populations."""
    threads: int
    """That it uses on the host."""
    cells: int
    """Of its lattice."""
    particles: int
    """Its own and its couplers'."""
    steps: int
    """Taken so far."""
    bytes: int
    """Of simulation arrays held now."""
    time: float
    """s."""
    time_step: float
    """s. If it is adaptive, what the flow last allowed."""
    max_speed: float
    """m/s, as given or guessed."""
    mach: float
    """Of max_speed, against the lattice's speed of sound."""
    relaxation_time: float
    """In steps; 0 for a method without populations."""
    smagorinsky: float
    """The constant in use."""
    adaptive: bool
    """1 if each step is as long as the flow allows, as in shallow water and SPH."""
    device: int
    """The CUDA ordinal, on that back end."""
    density: float
    """kg/m³."""
    viscosity: float
    """m²/s, as it was last set."""
    gravity: Vec3
    """m/s², likewise."""
    defaults_version: int
    """Never 0."""

@dataclass(frozen=True)
class Totals:
    """Sums over the domain. Cells under obstacles count by their open fraction, except in `mass`."""
    mass: float
    """kg in all cells, covered ones too: the quantity that is conserved."""
    kinetic_energy: float
    """J."""
    max_speed: float
    """m/s."""
    momentum: Vec3
    """kg m/s."""

@dataclass(frozen=True)
class CheckpointInfo:
    """What a checkpoint says of itself."""
    version: int
    """Of its format."""
    method: Method
    """Of the solver that saved it."""
    backend: Backend
    """Likewise."""
    steps: int
    """That it had taken."""
    time: float
    """s."""
    note_size: int
    """In bytes."""

@dataclass(frozen=True)
class SceneInfo:
    """What a scene holds, and how far it has come."""
    time: float
    """s."""
    duration: float
    """s that the file asks for. A scene may be advanced beyond it."""
    output_interval: float
    """s between the rows of its tables."""
    obstacle_count: int
    """In the file."""
    probe_count: int
    """Likewise."""
