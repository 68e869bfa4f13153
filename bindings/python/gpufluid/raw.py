# Generated from include/gpufluid by `make bindings`. Do not edit.
# fmt: off
# ruff: noqa
"""The C ABI as ctypes sees it, under its own names. Nothing here checks anything."""

import ctypes

from ._native import Boolean, Choice, Flags, Function, Pointer, Struct

GF_VERSION_MAJOR = 0

GF_VERSION_MINOR = 1

GF_VERSION_PATCH = 0

gf_status = ctypes.c_int32
"""What a call came to. After any value but GF_OK, gf_last_error() says why."""
GF_OK = 0
GF_ERROR_INVALID_ARGUMENT = 1
GF_ERROR_OUT_OF_MEMORY = 2
GF_ERROR_NO_DEVICE = 3
GF_ERROR_DEVICE = 4
GF_ERROR_DIVERGED = 5
GF_ERROR_UNSUPPORTED = 6
GF_ERROR_INTERNAL = 7
GF_ERROR_INTERRUPTED = 8
GF_ERROR_FILE = 9
GF_ERROR_FORMAT = 10

class gf_memory(Choice):
    """Where the memory behind a pointer is."""
    names = {"host": 0, "device": 1}

GF_MEMORY_HOST = 0
GF_MEMORY_DEVICE = 1

class gf_vec3(Struct):
    """A point, a vector or a colour."""
    _fields_ = [("x", ctypes.c_double), ("y", ctypes.c_double), ("z", ctypes.c_double)]

class gf_quat(Struct):
    """A rotation as a quaternion, scalar last. It is normalised on the way in."""
    _fields_ = [
        ("x", ctypes.c_double),
        ("y", ctypes.c_double),
        ("z", ctypes.c_double),
        ("w", ctypes.c_double)
    ]

# A gf_solver* is a c_void_p. A method running on a lattice, on one back end. See solver.h.

gf_last_error: Function[[], bytes] = Function("gpufluid", "gf_last_error", ctypes.c_char_p)
"""The message of the calling thread's latest failed call. Never null; valid until its next failure."""

gf_version: Function[[], int] = Function("gpufluid", "gf_version", ctypes.c_uint32)
"""The running library's version, as major * 10000 + minor * 100 + patch."""

class gf_capabilities(Struct):
    """What this build can do on this machine."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("methods", ctypes.c_uint32),
        ("cuda_built", Boolean),
        ("cuda_devices", ctypes.c_int32),
        ("cpu_threads", ctypes.c_int32),
        ("instruction_set", ctypes.c_char * 28)
    ]

gf_get_capabilities: Function[[Pointer], int] = Function(
    "gpufluid", "gf_get_capabilities", gf_status,
    ("capabilities", ctypes.POINTER(gf_capabilities))
)
"""Asks the build and the machine."""

class gf_device_info(Struct):
    """A CUDA device."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("compute_capability", ctypes.c_int32),
        ("memory_bytes", ctypes.c_uint64),
        ("name", ctypes.c_char * 256)
    ]

gf_get_device_info: Function[[int, Pointer], int] = Function(
    "gpufluid", "gf_get_device_info", gf_status,
    ("device", ctypes.c_int32),
    ("info", ctypes.POINTER(gf_device_info))
)
"""Describes the CUDA device with the ordinal `device`."""

class gf_backend(Choice):
    """What computes."""
    names = {"auto": 0, "cuda": 1, "cpu": 2, "reference": 3}

GF_BACKEND_AUTO = 0
GF_BACKEND_CUDA = 1
GF_BACKEND_CPU = 2
GF_BACKEND_REFERENCE = 3

class gf_precision(Choice):
    """How populations are stored. Arithmetic is FP32 either way, and methods without populations ignore
    it."""
    names = {"fp32": 0, "fp16": 1}

GF_PRECISION_FP32 = 0
GF_PRECISION_FP16 = 1

class gf_camera_def(Struct):
    """A pinhole or an orthographic camera. Pixels are square, so the image decides how wide it sees."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("reserved", ctypes.c_uint32),
        ("position", gf_vec3),
        ("target", gf_vec3),
        ("up", gf_vec3),
        ("field_of_view", ctypes.c_double),
        ("height", ctypes.c_double)
    ]

class gf_orbit_def(Struct):
    """A place for a camera that sees the whole domain, relative to the solver's gravity."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("reserved", ctypes.c_uint32),
        ("azimuth", ctypes.c_double),
        ("elevation", ctypes.c_double),
        ("zoom", ctypes.c_double),
        ("field_of_view", ctypes.c_double),
        ("shift", gf_vec3)
    ]

gf_camera_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_camera_def_init", gf_status,
    ("def", ctypes.POINTER(gf_camera_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_orbit_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_orbit_def_init", gf_status,
    ("def", ctypes.POINTER(gf_orbit_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_camera_get_ray: Function[[Pointer, float, float, float, Pointer, Pointer], int] = Function(
    "gpufluid", "gf_camera_get_ray", gf_status,
    ("camera", ctypes.POINTER(gf_camera_def)),
    ("aspect", ctypes.c_double),
    ("x", ctypes.c_double),
    ("y", ctypes.c_double),
    ("origin", ctypes.POINTER(gf_vec3)),
    ("direction", ctypes.POINTER(gf_vec3))
)
"""The ray through a point of an image `aspect` times as wide as it is high. `x` runs from 0 at the left to 1
and `y` from 0 at the top to 1. What a pixel shows is at origin + depth * direction, in m."""

class gf_field(Choice):
    """What can be read of a cell."""
    names = {
        "velocity": 0,
        "pressure": 1,
        "vorticity": 2,
        "q_criterion": 3,
        "solid_fraction": 4,
        "fill": 5,
        "depth": 6,
        "bed": 7,
        "level": 8,
        "normal": 9,
        "foam": 10,
        "max_depth": 11,
        "arrival_time": 12,
        "roughness": 13,
        "density": 14,
        "color": 15,
        "temperature": 16
    }

GF_FIELD_VELOCITY = 0
GF_FIELD_PRESSURE = 1
GF_FIELD_VORTICITY = 2
GF_FIELD_Q_CRITERION = 3
GF_FIELD_SOLID_FRACTION = 4
GF_FIELD_FILL = 5
GF_FIELD_DEPTH = 6
GF_FIELD_BED = 7
GF_FIELD_LEVEL = 8
GF_FIELD_NORMAL = 9
GF_FIELD_FOAM = 10
GF_FIELD_MAX_DEPTH = 11
GF_FIELD_ARRIVAL_TIME = 12
GF_FIELD_ROUGHNESS = 13
GF_FIELD_DENSITY = 14
GF_FIELD_COLOR = 15
GF_FIELD_TEMPERATURE = 16

class gf_attribute(Choice):
    """What can be read of a particle."""
    names = {
        "position": 0,
        "velocity": 1,
        "color": 2,
        "age": 3,
        "volume": 4,
        "density": 5,
        "pressure": 6,
        "value": 7
    }

GF_ATTRIBUTE_POSITION = 0
GF_ATTRIBUTE_VELOCITY = 1
GF_ATTRIBUTE_COLOR = 2
GF_ATTRIBUTE_AGE = 3
GF_ATTRIBUTE_VOLUME = 4
GF_ATTRIBUTE_DENSITY = 5
GF_ATTRIBUTE_PRESSURE = 6
GF_ATTRIBUTE_VALUE = 7

gf_attribute_get_components: Function[[int, Pointer], int] = Function(
    "gpufluid", "gf_attribute_get_components", gf_status,
    ("attribute", gf_attribute),
    ("components", ctypes.c_void_p)
)
"""The floats in one element of `attribute`."""

gf_field_get_components: Function[[int, Pointer], int] = Function(
    "gpufluid", "gf_field_get_components", gf_status,
    ("field", gf_field),
    ("components", ctypes.c_void_p)
)
"""The floats in one element of `field`."""

gf_solver_read_field: Function[[Pointer, int, Pointer, int, int, int], int] = Function(
    "gpufluid", "gf_solver_read_field", gf_status,
    ("solver", ctypes.c_void_p),
    ("field", gf_field),
    ("values", ctypes.c_void_p),
    ("count", ctypes.c_uint64),
    ("stride", ctypes.c_uint64),
    ("memory", gf_memory)
)
"""Copies a field into the caller's array. Device memory needs the CUDA back end."""

gf_solver_borrow_field: Function[[Pointer, int, Pointer, Pointer], int] = Function(
    "gpufluid", "gf_solver_borrow_field", gf_status,
    ("solver", ctypes.c_void_p),
    ("field", gf_field),
    ("values", ctypes.c_void_p),
    ("memory", ctypes.c_void_p)
)
"""Lends a packed field in the back end's own memory, and says which that is. The pointer lasts as long as the
solver; its contents are refreshed by the next loan of the same field."""

gf_solver_write_field: Function[[Pointer, int, Pointer, int, int, int], int] = Function(
    "gpufluid", "gf_solver_write_field", gf_status,
    ("solver", ctypes.c_void_p),
    ("field", gf_field),
    ("values", ctypes.c_void_p),
    ("count", ctypes.c_uint64),
    ("stride", ctypes.c_uint64),
    ("memory", gf_memory)
)
"""Sets a field from the caller's array. Velocity and pressure each keep the other."""

gf_solver_fill_velocity: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_solver_fill_velocity", gf_status,
    ("solver", ctypes.c_void_p),
    ("velocity", ctypes.POINTER(gf_vec3))
)
"""Gives every cell the same velocity, in m/s, without an array."""

gf_solver_sample: Function[[Pointer, int, Pointer, int, Pointer], int] = Function(
    "gpufluid", "gf_solver_sample", gf_status,
    ("solver", ctypes.c_void_p),
    ("field", gf_field),
    ("points", ctypes.POINTER(gf_vec3)),
    ("count", ctypes.c_uint64),
    ("values", ctypes.c_void_p)
)
"""Interpolates a field linearly at `count` points, in m. Both arrays are packed and on the host. A point
outside the cell centres takes the nearest value, or wraps along a periodic axis."""

# A gf_mesh* is a c_void_p. A triangle mesh, welded, consistently wound and with its holes closed. Immutable
# and shareable.

class gf_mesh_def(Struct):
    """Triangles in any unit, which need not be welded, wound alike or closed."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("vertex_stride", ctypes.c_uint32),
        ("vertices", ctypes.c_void_p),
        ("vertex_count", ctypes.c_uint64),
        ("indices", ctypes.c_void_p),
        ("triangle_count", ctypes.c_uint64)
    ]

class gf_mesh_info(Struct):
    """A mesh as it came, and as it was repaired."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("closed", Boolean),
        ("triangles", ctypes.c_uint64),
        ("open_edges", ctypes.c_uint64),
        ("min", gf_vec3),
        ("max", gf_vec3),
        ("volume", ctypes.c_double),
        ("area", ctypes.c_double)
    ]

gf_mesh_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_mesh_def_init", gf_status,
    ("def", ctypes.POINTER(gf_mesh_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_mesh_create: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_mesh_create", gf_status,
    ("def", ctypes.POINTER(gf_mesh_def)),
    ("mesh", ctypes.c_void_p)
)
"""Copies and repairs a mesh. Threads may share it."""

gf_mesh_destroy: Function[[Pointer], None] = Function(
    "gpufluid", "gf_mesh_destroy", None,
    ("mesh", ctypes.c_void_p)
)
"""Obstacles keep what they need of a mesh, so it may be destroyed before them. Null is harmless."""

gf_mesh_get_info: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_mesh_get_info", gf_status,
    ("mesh", ctypes.c_void_p),
    ("info", ctypes.POINTER(gf_mesh_info))
)
"""Describes a mesh."""

class gf_shape_kind(Choice):
    """A shape, and the fields of gf_shape_def that it reads."""
    names = {"sphere": 0, "box": 1, "cylinder": 2, "capsule": 3, "mesh": 4}

GF_SHAPE_SPHERE = 0
GF_SHAPE_BOX = 1
GF_SHAPE_CYLINDER = 2
GF_SHAPE_CAPSULE = 3
GF_SHAPE_MESH = 4

class gf_shape_def(Struct):
    """A shape and where it is. A 2D domain sees its section through its centre, and there a box's z size and
    a cylinder's length may be 0."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("kind", gf_shape_kind),
        ("position", gf_vec3),
        ("orientation", gf_quat),
        ("size", gf_vec3),
        ("radius", ctypes.c_double),
        ("length", ctypes.c_double),
        ("scale", ctypes.c_double),
        ("mesh", ctypes.c_void_p),
        ("pivot", gf_vec3),
        ("has_pivot", ctypes.c_int32),
        ("reserved", ctypes.c_uint32)
    ]

gf_shape_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_shape_def_init", gf_status,
    ("def", ctypes.POINTER(gf_shape_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

# A gf_coupler* is a c_void_p. Particles that belong to a solver.

class gf_coupling(Choice):
    """What a coupler's particles are."""
    names = {"tracers": 0, "spray": 1, "external": 2}

GF_COUPLING_TRACERS = 0
GF_COUPLING_SPRAY = 1
GF_COUPLING_EXTERNAL = 2

class gf_coupler_def(Struct):
    """The kind of particles, and how they come and go."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("coupling", gf_coupling),
        ("seed", ctypes.c_uint64),
        ("lifetime", ctypes.c_double),
        ("capacity", ctypes.c_uint64),
        ("drop_volume", ctypes.c_double),
        ("steepness", ctypes.c_double),
        ("rise", ctypes.c_double),
        ("curvature", ctypes.c_double),
        ("share", ctypes.c_double),
        ("foam_lifetime", ctypes.c_double),
        ("partner", ctypes.c_void_p)
    ]

class gf_particle(Struct):
    """Some water in flight. This layout is final."""
    _fields_ = [("position", gf_vec3), ("velocity", gf_vec3), ("volume", ctypes.c_double)]

gf_coupler_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_coupler_def_init", gf_status,
    ("def", ctypes.POINTER(gf_coupler_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_coupler_create: Function[[Pointer, Pointer, Pointer], int] = Function(
    "gpufluid", "gf_coupler_create", gf_status,
    ("solver", ctypes.c_void_p),
    ("def", ctypes.POINTER(gf_coupler_def)),
    ("coupler", ctypes.c_void_p)
)
"""Adds a coupler without particles."""

gf_coupler_destroy: Function[[Pointer], None] = Function(
    "gpufluid", "gf_coupler_destroy", None,
    ("coupler", ctypes.c_void_p)
)
"""May be called before or after the solver is destroyed. Drops in flight land at once. Null is harmless."""

gf_coupler_seed: Function[[Pointer, Pointer, int, Pointer], int] = Function(
    "gpufluid", "gf_coupler_seed", gf_status,
    ("coupler", ctypes.c_void_p),
    ("region", ctypes.POINTER(gf_shape_def)),
    ("count", ctypes.c_uint64),
    ("color", ctypes.POINTER(gf_vec3))
)
"""Scatters `count` tracers evenly over a region, which may be flat but not a mesh. One that leaves the
domain, enters a solid or grows too old starts again in its region. A null colour is white. Drops start at
rest, and count as tapped."""

gf_coupler_add: Function[[Pointer, Pointer, int, Pointer], int] = Function(
    "gpufluid", "gf_coupler_add", gf_status,
    ("coupler", ctypes.c_void_p),
    ("points", ctypes.POINTER(gf_vec3)),
    ("count", ctypes.c_uint64),
    ("color", ctypes.POINTER(gf_vec3))
)
"""Adds a tracer at each of `count` points on the host, which is also where it starts again."""

gf_coupler_get_count: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_coupler_get_count", gf_status,
    ("coupler", ctypes.c_void_p),
    ("count", ctypes.c_void_p)
)
"""How many particles it has now."""

gf_coupler_read: Function[[Pointer, int, Pointer, int, int, int], int] = Function(
    "gpufluid", "gf_coupler_read", gf_status,
    ("coupler", ctypes.c_void_p),
    ("attribute", gf_attribute),
    ("values", ctypes.c_void_p),
    ("count", ctypes.c_uint64),
    ("stride", ctypes.c_uint64),
    ("memory", gf_memory)
)
"""Copies an attribute of every particle, in the order that they were added. `count` and `stride` are as for
fields."""

gf_coupler_read_positions: Function[[Pointer, Pointer, int], int] = Function(
    "gpufluid", "gf_coupler_read_positions", gf_status,
    ("coupler", ctypes.c_void_p),
    ("positions", ctypes.POINTER(gf_vec3)),
    ("count", ctypes.c_uint64)
)
"""Copies the position of every particle, in m and in double precision, to an array on the host. `count` must
be their number. Use it far from the origin, where a float is too coarse."""

gf_coupler_take: Function[[Pointer, Pointer, int, Pointer], int] = Function(
    "gpufluid", "gf_coupler_take", gf_status,
    ("coupler", ctypes.c_void_p),
    ("particles", ctypes.POINTER(gf_particle)),
    ("capacity", ctypes.c_uint64),
    ("count", ctypes.c_void_p)
)
"""Moves the oldest drops, at most `capacity`, into an array on the host, and says how many. They count as
drained."""

gf_coupler_land: Function[[Pointer, Pointer, int], int] = Function(
    "gpufluid", "gf_coupler_land", gf_status,
    ("coupler", ctypes.c_void_p),
    ("particles", ctypes.POINTER(gf_particle)),
    ("count", ctypes.c_uint64)
)
"""Gives the volume and momentum of particles on the host to the cells under them, wet or dry. They count as
tapped."""

gf_obstacle = ctypes.c_uint64
"""Names an obstacle within its solver. Never 0 and never reused, so a stale one is an error."""

class gf_wall(Choice):
    """How a lattice Boltzmann method meets an obstacle's surface."""
    names = {"partial": 0, "curved": 1}

GF_WALL_PARTIAL = 0
GF_WALL_CURVED = 1

class gf_role(Choice):
    """What an obstacle does to the fluid."""
    names = {"solid": 0, "jet": 1}

GF_ROLE_SOLID = 0
GF_ROLE_JET = 1

class gf_obstacle_def(Struct):
    """A body as it starts."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("wall", gf_wall),
        ("shape", ctypes.POINTER(gf_shape_def)),
        ("name", ctypes.c_char_p),
        ("velocity", gf_vec3),
        ("angular_velocity", gf_vec3),
        ("density", ctypes.c_double),
        ("porosity", ctypes.c_double),
        ("role", gf_role),
        ("enabled", Boolean)
    ]

class gf_motion(Struct):
    """Where an obstacle's centre is and how it moves. This layout is final."""
    _fields_ = [
        ("position", gf_vec3),
        ("orientation", gf_quat),
        ("velocity", gf_vec3),
        ("angular_velocity", gf_vec3)
    ]

class gf_move(Choice):
    """How an obstacle gets to a pose."""
    names = {"place": 0, "arrive": 1}

GF_MOVE_PLACE = 0
GF_MOVE_ARRIVE = 1

class gf_load(Struct):
    """What the fluid does to an obstacle, buoyancy included, averaged over the last advance that took a step.
    This layout is final."""
    _fields_ = [("force", gf_vec3), ("torque", gf_vec3)]

class gf_obstacle_info(Struct):
    """An obstacle as it is now."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("enabled", Boolean),
        ("volume", ctypes.c_double),
        ("covered_volume", ctypes.c_double),
        ("mass", ctypes.c_double),
        ("centre_of_mass", gf_vec3)
    ]

gf_obstacle_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_obstacle_def_init", gf_status,
    ("def", ctypes.POINTER(gf_obstacle_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_obstacle_create: Function[[Pointer, Pointer, Pointer], int] = Function(
    "gpufluid", "gf_obstacle_create", gf_status,
    ("solver", ctypes.c_void_p),
    ("def", ctypes.POINTER(gf_obstacle_def)),
    ("obstacle", ctypes.c_void_p)
)
"""Adds an obstacle, at any time. The log is warned if it covers no cell, or is thinner than one."""

gf_obstacle_destroy: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_obstacle_destroy", gf_status,
    ("solver", ctypes.c_void_p),
    ("obstacle", gf_obstacle)
)
"""Removes an obstacle. Destroying 0 is harmless."""

gf_obstacle_get_info: Function[[Pointer, int, Pointer], int] = Function(
    "gpufluid", "gf_obstacle_get_info", gf_status,
    ("solver", ctypes.c_void_p),
    ("obstacle", gf_obstacle),
    ("info", ctypes.POINTER(gf_obstacle_info))
)
"""Describes an obstacle."""

gf_obstacle_set_enabled: Function[[Pointer, int, int], int] = Function(
    "gpufluid", "gf_obstacle_set_enabled", gf_status,
    ("solver", ctypes.c_void_p),
    ("obstacle", gf_obstacle),
    ("enabled", Boolean)
)
"""Turns an obstacle on or off for the steps to come."""

gf_obstacle_set_porosity: Function[[Pointer, int, float], int] = Function(
    "gpufluid", "gf_obstacle_set_porosity", gf_status,
    ("solver", ctypes.c_void_p),
    ("obstacle", gf_obstacle),
    ("porosity", ctypes.c_double)
)
"""Changes its porosity, from 0 (solid) to 1 (absent)."""

gf_obstacle_set_vertices: Function[[Pointer, int, Pointer, int, int], int] = Function(
    "gpufluid", "gf_obstacle_set_vertices", gf_status,
    ("solver", ctypes.c_void_p),
    ("obstacle", gf_obstacle),
    ("vertices", ctypes.c_void_p),
    ("count", ctypes.c_uint64),
    ("stride", ctypes.c_uint64)
)
"""Deforms a mesh obstacle over the next advance. The vertices are on the host, in the mesh's own units, axes
and order; the wall's velocity follows from how far they move."""

gf_obstacles_set_motions: Function[[Pointer, Pointer, Pointer, int, int], int] = Function(
    "gpufluid", "gf_obstacles_set_motions", gf_status,
    ("solver", ctypes.c_void_p),
    ("obstacles", ctypes.c_void_p),
    ("motions", ctypes.POINTER(gf_motion)),
    ("count", ctypes.c_uint64),
    ("move", gf_move)
)
"""Moves `count` obstacles. If one is refused, none moves."""

gf_obstacles_get_motions: Function[[Pointer, Pointer, Pointer, int], int] = Function(
    "gpufluid", "gf_obstacles_get_motions", gf_status,
    ("solver", ctypes.c_void_p),
    ("obstacles", ctypes.c_void_p),
    ("motions", ctypes.POINTER(gf_motion)),
    ("count", ctypes.c_uint64)
)
"""Gives the motions of `count` obstacles."""

gf_obstacles_get_loads: Function[[Pointer, Pointer, Pointer, int], int] = Function(
    "gpufluid", "gf_obstacles_get_loads", gf_status,
    ("solver", ctypes.c_void_p),
    ("obstacles", ctypes.c_void_p),
    ("loads", ctypes.POINTER(gf_load)),
    ("count", ctypes.c_uint64)
)
"""Gives the loads on `count` obstacles."""

class gf_finding_kind(Choice):
    """What a finding is about. Later versions may add kinds."""
    names = {
        "drift": 0,
        "compression": 1,
        "resolution": 2,
        "blockage": 3,
        "unsettled": 4,
        "speed": 5,
        "delivery": 6
    }

GF_FINDING_DRIFT = 0
GF_FINDING_COMPRESSION = 1
GF_FINDING_RESOLUTION = 2
GF_FINDING_BLOCKAGE = 3
GF_FINDING_UNSETTLED = 4
GF_FINDING_SPEED = 5
GF_FINDING_DELIVERY = 6

class gf_finding(Struct):
    """A reason why a result cannot be right."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("kind", gf_finding_kind),
        ("obstacle", gf_obstacle),
        ("time", ctypes.c_double),
        ("message", ctypes.c_char * 512)
    ]

class gf_balance(Struct):
    """Where the mass has gone since the solver was created, in kg."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("reserved", ctypes.c_uint32),
        ("mass", ctypes.c_double),
        ("placed", ctypes.c_double),
        ("inflow", ctypes.c_double),
        ("outflow", ctypes.c_double),
        ("added", ctypes.c_double),
        ("removed", ctypes.c_double),
        ("error", ctypes.c_double)
    ]

gf_finding_kind_get_name: Function[[int, Pointer], int] = Function(
    "gpufluid", "gf_finding_kind_get_name", gf_status,
    ("kind", gf_finding_kind),
    ("name", ctypes.c_void_p)
)
"""The name of a kind, as in summary.json, such as "drift". The text lasts as long as the library."""

gf_solver_check: Function[[Pointer], int] = Function(
    "gpufluid", "gf_solver_check", gf_status,
    ("solver", ctypes.c_void_p)
)
"""Makes every check now, which takes a few passes over the cells. Call it when you are about to rely on the
results: only this call asks whether loads have settled."""

gf_solver_get_finding_count: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_solver_get_finding_count", gf_status,
    ("solver", ctypes.c_void_p),
    ("count", ctypes.c_void_p)
)
"""How many findings there are so far."""

gf_solver_get_finding: Function[[Pointer, int, Pointer], int] = Function(
    "gpufluid", "gf_solver_get_finding", gf_status,
    ("solver", ctypes.c_void_p),
    ("index", ctypes.c_uint64),
    ("finding", ctypes.POINTER(gf_finding))
)
"""Gives a finding. They are numbered from 0, in the order in which they were made."""

gf_solver_get_balance: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_solver_get_balance", gf_status,
    ("solver", ctypes.c_void_p),
    ("balance", ctypes.POINTER(gf_balance))
)
"""Accounts for all mass."""

class gf_free_surface_def(Struct):
    """Read by the methods free_surface and sph."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("reserved", ctypes.c_uint32),
        ("surface_tension", ctypes.c_double),
        ("contact_angle", ctypes.c_double),
        ("depth", ctypes.c_double)
    ]

gf_free_surface_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_free_surface_def_init", gf_status,
    ("def", ctypes.POINTER(gf_free_surface_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

class gf_log_level(Choice):
    """How much a message matters."""
    names = {"info": 0, "warning": 1}

GF_LOG_INFO = 0
GF_LOG_WARNING = 1

gf_log_fn = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_int32, ctypes.c_char_p)
"""Receives a message, on the thread that called the library. The text lasts for the call."""

gf_allocate_fn = ctypes.CFUNCTYPE(
    ctypes.c_void_p,
    ctypes.c_void_p,
    ctypes.c_uint64,
    ctypes.c_uint64,
    ctypes.c_int32
)
"""Returns `bytes` of host or device memory aligned to `alignment`, or null if there is none."""

gf_release_fn = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_uint64, ctypes.c_int32)
"""Takes back memory from gf_allocate_fn, once no work uses it."""

gf_job_fn = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_int32)
"""One of the jobs of a gf_run_jobs_fn."""

gf_run_jobs_fn = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_int32, gf_job_fn, ctypes.c_void_p)
"""Calls job(context, i) once for each i in [0, count) and returns when all have finished. Jobs never wait for
each other, so they may run in any order, on any threads, or one after another."""

gf_progress_fn = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_double)
"""Is told, between batches of steps and on the thread that called the library, which share of an advance has
been taken or, on CUDA, queued. Returning 0 ends the advance there with GF_ERROR_INTERRUPTED. It must not call
the solver."""

class gf_hooks(Struct):
    """Every hook is optional, and must stay valid as long as the solver."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("reserved", ctypes.c_uint32),
        ("log", gf_log_fn),
        ("log_user", ctypes.c_void_p),
        ("allocate", gf_allocate_fn),
        ("release", gf_release_fn),
        ("allocator_user", ctypes.c_void_p),
        ("run_jobs", gf_run_jobs_fn),
        ("jobs_user", ctypes.c_void_p),
        ("cuda_stream", ctypes.c_void_p),
        ("progress", gf_progress_fn),
        ("progress_user", ctypes.c_void_p)
    ]

gf_hooks_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_hooks_init", gf_status,
    ("hooks", ctypes.POINTER(gf_hooks)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

# A gf_lattice* is a c_void_p. A domain, from which solvers are made.

class gf_velocity_set(Choice):
    """The directions of a lattice Boltzmann method."""
    names = {"auto": 0, "d2q9": 1, "d3q15": 2, "d3q19": 3, "d3q27": 4}

GF_VELOCITY_SET_AUTO = 0
GF_VELOCITY_SET_D2Q9 = 1
GF_VELOCITY_SET_D3Q15 = 2
GF_VELOCITY_SET_D3Q19 = 3
GF_VELOCITY_SET_D3Q27 = 4

class gf_axes(Flags):
    """A set of axes, one bit each."""
    names = {"x": 1, "y": 2, "z": 4}

GF_AXIS_X = 1
GF_AXIS_Y = 2
GF_AXIS_Z = 4

class gf_lattice_def(Struct):
    """A box of cubic cells."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("velocity_set", gf_velocity_set),
        ("size", gf_vec3),
        ("origin", gf_vec3),
        ("gravity", gf_vec3),
        ("cell_size", ctypes.c_double),
        ("periodic", gf_axes),
        ("reserved", ctypes.c_uint32)
    ]

class gf_face(Choice):
    """A side of the domain."""
    names = {"x_min": 0, "x_max": 1, "y_min": 2, "y_max": 3, "z_min": 4, "z_max": 5}

GF_FACE_X_MIN = 0
GF_FACE_X_MAX = 1
GF_FACE_Y_MIN = 2
GF_FACE_Y_MAX = 3
GF_FACE_Z_MIN = 4
GF_FACE_Z_MAX = 5

class gf_boundary(Choice):
    """What a face does."""
    names = {"wall": 0, "slip": 1, "inflow": 2, "outflow": 3, "level": 4, "discharge": 5}

GF_BOUNDARY_WALL = 0
GF_BOUNDARY_SLIP = 1
GF_BOUNDARY_INFLOW = 2
GF_BOUNDARY_OUTFLOW = 3
GF_BOUNDARY_LEVEL = 4
GF_BOUNDARY_DISCHARGE = 5

class gf_profile(Choice):
    """How an inflow's velocity varies over its face."""
    names = {"uniform": 0, "parabolic": 1}

GF_PROFILE_UNIFORM = 0
GF_PROFILE_PARABOLIC = 1

class gf_face_def(Struct):
    """A face's type, and the values which that type reads."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("type", gf_boundary),
        ("velocity", gf_vec3),
        ("slip", ctypes.c_double),
        ("pressure", ctypes.c_double),
        ("ramp_time", ctypes.c_double),
        ("profile", gf_profile),
        ("reserved", ctypes.c_uint32),
        ("level", ctypes.c_double),
        ("discharge", ctypes.c_double)
    ]

class gf_lattice_info(Struct):
    """A domain as it came out."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("dimensions", ctypes.c_int32),
        ("cells", ctypes.c_int32 * 3),
        ("velocity_set", gf_velocity_set),
        ("size", gf_vec3),
        ("origin", gf_vec3),
        ("cell_size", ctypes.c_double)
    ]

gf_lattice_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_lattice_def_init", gf_status,
    ("def", ctypes.POINTER(gf_lattice_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_face_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_face_def_init", gf_status,
    ("def", ctypes.POINTER(gf_face_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_lattice_create: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_lattice_create", gf_status,
    ("def", ctypes.POINTER(gf_lattice_def)),
    ("lattice", ctypes.c_void_p)
)
"""Describes a domain whose faces are no-slip walls, periodic ones aside. It allocates no cells."""

gf_lattice_destroy: Function[[Pointer], None] = Function(
    "gpufluid", "gf_lattice_destroy", None,
    ("lattice", ctypes.c_void_p)
)
"""Solvers copy their lattice, so it may be destroyed before them. Null is harmless."""

gf_lattice_set_face: Function[[Pointer, int, Pointer], int] = Function(
    "gpufluid", "gf_lattice_set_face", gf_status,
    ("lattice", ctypes.c_void_p),
    ("face", gf_face),
    ("def", ctypes.POINTER(gf_face_def))
)
"""Sets what a face does, for solvers created afterwards."""

gf_lattice_get_info: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_lattice_get_info", gf_status,
    ("lattice", ctypes.c_void_p),
    ("info", ctypes.POINTER(gf_lattice_info))
)
"""Describes a lattice."""

class gf_collision(Choice):
    """How populations relax."""
    names = {"auto": 0, "bgk": 1, "trt": 2, "regularized": 3, "none": 4}

GF_COLLISION_AUTO = 0
GF_COLLISION_BGK = 1
GF_COLLISION_TRT = 2
GF_COLLISION_REGULARIZED = 3
GF_COLLISION_NONE = 4

class gf_solid_weight(Choice):
    """How strongly a partly covered cell acts as a solid."""
    names = {"auto": 0, "viscous": 1, "fraction": 2}

GF_SOLID_WEIGHT_AUTO = 0
GF_SOLID_WEIGHT_VISCOUS = 1
GF_SOLID_WEIGHT_FRACTION = 2

class gf_lbm_def(Struct):
    """Read by the methods lbm and free_surface."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("collision", gf_collision),
        ("smagorinsky", ctypes.c_double),
        ("solid_weight", gf_solid_weight),
        ("blocking_depth", ctypes.c_int32)
    ]

gf_lbm_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_lbm_def_init", gf_status,
    ("def", ctypes.POINTER(gf_lbm_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_source = ctypes.c_uint64
"""Names a tap or drain within its solver. Never 0 and never reused."""

class gf_source_kind(Choice):
    """Whether a source gives liquid or takes it."""
    names = {"tap": 0, "drain": 1}

GF_SOURCE_TAP = 0
GF_SOURCE_DRAIN = 1

class gf_source_def(Struct):
    """A tap or a drain. Without a rate, a tap gives its speed times the area of its shape, as seen along its
    velocity and within the domain. With no velocity either, one of free_surface keeps its shape full, and one
    of sph lets its liquid fall. One that cannot deliver is a finding."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("kind", gf_source_kind),
        ("shape", ctypes.POINTER(gf_shape_def)),
        ("velocity", gf_vec3),
        ("rate", ctypes.c_double),
        ("color", gf_vec3),
        ("value", ctypes.c_double)
    ]

class gf_liquid_info(Struct):
    """Volumes are in m³ at the liquid's nominal density, and summed since the solver was created."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("reserved", ctypes.c_uint32),
        ("volume", ctypes.c_double),
        ("in_transit", ctypes.c_double),
        ("tapped", ctypes.c_double),
        ("drained", ctypes.c_double),
        ("inflow", ctypes.c_double),
        ("outflow", ctypes.c_double),
        ("liquid_cells", ctypes.c_uint64),
        ("interface_cells", ctypes.c_uint64),
        ("limited_speeds", ctypes.c_uint64),
        ("rained", ctypes.c_double)
    ]

gf_liquid_add: Function[[Pointer, Pointer, Pointer], int] = Function(
    "gpufluid", "gf_liquid_add", gf_status,
    ("solver", ctypes.c_void_p),
    ("shape", ctypes.POINTER(gf_shape_def)),
    ("velocity", ctypes.POINTER(gf_vec3))
)
"""Fills a shape with liquid, at any time, leaving out obstacles. Liquid that rests on something starts at
hydrostatic pressure. Shallow water is filled from the bed up to the shape's top. A null velocity is rest. A
shape that adds nothing is reported to the log."""

gf_liquid_get_info: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_liquid_get_info", gf_status,
    ("solver", ctypes.c_void_p),
    ("info", ctypes.POINTER(gf_liquid_info))
)
"""Accounts for all liquid."""

gf_liquid_sample_depth: Function[[Pointer, Pointer, int, Pointer], int] = Function(
    "gpufluid", "gf_liquid_sample_depth", gf_status,
    ("solver", ctypes.c_void_p),
    ("points", ctypes.POINTER(gf_vec3)),
    ("count", ctypes.c_uint64),
    ("depths", ctypes.c_void_p)
)
"""The depth in m of all liquid on the vertical line through each point. Both arrays are on the host. Without
gravity, the last axis is vertical."""

gf_liquid_extract_surface: Function[[Pointer, Pointer, Pointer], int] = Function(
    "gpufluid", "gf_liquid_extract_surface", gf_status,
    ("solver", ctypes.c_void_p),
    ("vertex_count", ctypes.c_void_p),
    ("triangle_count", ctypes.c_void_p)
)
"""Extracts the closed surface of the liquid on the back end, and keeps it for gf_liquid_read_surface. In 2D
it is that of a slab one cell thick; that of shallow water is open, with a vertex per cell."""

gf_liquid_read_surface: Function[[Pointer, Pointer, Pointer, int, Pointer, int, int], int] = Function(
    "gpufluid", "gf_liquid_read_surface", gf_status,
    ("solver", ctypes.c_void_p),
    ("positions", ctypes.c_void_p),
    ("normals", ctypes.c_void_p),
    ("vertex_count", ctypes.c_uint64),
    ("indices", ctypes.c_void_p),
    ("triangle_count", ctypes.c_uint64),
    ("memory", gf_memory)
)
"""Copies the surface that was last extracted into packed arrays, any of which may be null: three floats per
vertex for positions (m) and outward unit normals, and three indices per triangle, anticlockwise from outside.
The counts are those of the extraction."""

gf_source_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_source_def_init", gf_status,
    ("def", ctypes.POINTER(gf_source_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_source_create: Function[[Pointer, Pointer, Pointer], int] = Function(
    "gpufluid", "gf_source_create", gf_status,
    ("solver", ctypes.c_void_p),
    ("def", ctypes.POINTER(gf_source_def)),
    ("source", ctypes.c_void_p)
)
"""Adds a tap or a drain, enabled. A rate stays with it when it is aimed."""

gf_source_destroy: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_source_destroy", gf_status,
    ("solver", ctypes.c_void_p),
    ("source", gf_source)
)
"""Removes a tap or drain. Destroying 0 is harmless."""

gf_source_set_enabled: Function[[Pointer, int, int], int] = Function(
    "gpufluid", "gf_source_set_enabled", gf_status,
    ("solver", ctypes.c_void_p),
    ("source", gf_source),
    ("enabled", Boolean)
)
"""Opens or shuts a tap or drain for the steps to come."""

gf_source_aim: Function[[Pointer, int, Pointer, Pointer], int] = Function(
    "gpufluid", "gf_source_aim", gf_status,
    ("solver", ctypes.c_void_p),
    ("source", gf_source),
    ("shape", ctypes.POINTER(gf_shape_def)),
    ("velocity", ctypes.POINTER(gf_vec3))
)
"""Moves a tap or drain to another shape, and gives a tap another velocity. A null velocity is rest."""

gf_source_refill: Function[[Pointer, int, float], int] = Function(
    "gpufluid", "gf_source_refill", gf_status,
    ("solver", ctypes.c_void_p),
    ("source", gf_source),
    ("volume", ctypes.c_double)
)
"""Lets an SPH hose run dry after `volume` more m³, to the nearest particle. It starts with infinity."""

gf_source_get_volume: Function[[Pointer, int, Pointer], int] = Function(
    "gpufluid", "gf_source_get_volume", gf_status,
    ("solver", ctypes.c_void_p),
    ("source", gf_source),
    ("volume", ctypes.c_void_p)
)
"""The m³ that a tap has added, or a drain removed."""

# A gf_renderer* is a c_void_p. Belongs to a solver, and keeps the memory that drawing it needs.

GF_IMAGE_MAX_SIZE = 8192
"""The most pixels along a side of an image."""

class gf_layers(Flags):
    """The things that a picture can show, one bit each. One that a method lacks is left out."""
    names = {
        "backdrop": 1,
        "ground": 2,
        "outline": 4,
        "obstacles": 8,
        "liquid": 16,
        "spheres": 32,
        "particles": 64,
        "smoke": 128,
        "slice": 256,
        "vortices": 512,
        "arrows": 1024,
        "caustics": 2048,
        "ripples": 4096,
        "shadows": 8192
    }

GF_LAYER_BACKDROP = 1
GF_LAYER_GROUND = 2
GF_LAYER_OUTLINE = 4
GF_LAYER_OBSTACLES = 8
GF_LAYER_LIQUID = 16
GF_LAYER_SPHERES = 32
GF_LAYER_PARTICLES = 64
GF_LAYER_SMOKE = 128
GF_LAYER_SLICE = 256
GF_LAYER_VORTICES = 512
GF_LAYER_ARROWS = 1024
GF_LAYER_CAUSTICS = 2048
GF_LAYER_RIPPLES = 4096
GF_LAYER_SHADOWS = 8192

class gf_component(Choice):
    """Which number stands for a vector."""
    names = {"magnitude": 0, "x": 1, "y": 2, "z": 3}

GF_COMPONENT_MAGNITUDE = 0
GF_COMPONENT_X = 1
GF_COMPONENT_Y = 2
GF_COMPONENT_Z = 3

class gf_style_def(Struct):
    """What a picture shows, and how."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("layers", gf_layers),
        ("samples", ctypes.c_int32),
        ("skips_empty_space", Boolean),
        ("sun", gf_vec3),
        ("field", gf_field),
        ("component", gf_component),
        ("low", ctypes.c_double),
        ("high", ctypes.c_double),
        ("slice_point", gf_vec3),
        ("slice_normal", gf_vec3),
        ("vortex_level", ctypes.c_double),
        ("arrow_spacing", ctypes.c_double),
        ("particle_radius", ctypes.c_double),
        ("liquid_color", gf_vec3),
        ("liquid_depth", ctypes.c_double),
        ("turbidity", ctypes.c_double),
        ("refractive_index", ctypes.c_double),
        ("ripple_wind", ctypes.c_double),
        ("smoke_color", gf_vec3),
        ("smoke_extinction", ctypes.c_double)
    ]

class gf_image_def(Struct):
    """The caller's arrays for a picture, any of which may be null. They are packed, from the top left."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("memory", gf_memory),
        ("width", ctypes.c_int32),
        ("height", ctypes.c_int32),
        ("color", ctypes.c_void_p),
        ("depth", ctypes.c_void_p),
        ("obstacles", ctypes.c_void_p)
    ]

class gf_sphere(Struct):
    """A lit ball of the caller's own, such as a bubble or a marker. This layout is final."""
    _fields_ = [("position", gf_vec3), ("radius", ctypes.c_double), ("color", gf_vec3)]

gf_style_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_style_def_init", gf_status,
    ("def", ctypes.POINTER(gf_style_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_image_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_image_def_init", gf_status,
    ("def", ctypes.POINTER(gf_image_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_renderer_create: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_renderer_create", gf_status,
    ("solver", ctypes.c_void_p),
    ("renderer", ctypes.c_void_p)
)
"""Makes a renderer, which takes its memory from the solver's back end as it draws."""

gf_renderer_destroy: Function[[Pointer], None] = Function(
    "gpufluid", "gf_renderer_destroy", None,
    ("renderer", ctypes.c_void_p)
)
"""May be called before or after the solver is destroyed. Null is harmless."""

gf_renderer_draw: Function[[Pointer, Pointer, Pointer, Pointer], int] = Function(
    "gpufluid", "gf_renderer_draw", gf_status,
    ("renderer", ctypes.c_void_p),
    ("camera", ctypes.POINTER(gf_camera_def)),
    ("style", ctypes.POINTER(gf_style_def)),
    ("image", ctypes.POINTER(gf_image_def))
)
"""Draws the solver as it is now. A null camera is that of the default orbit, and a null style the default."""

gf_renderer_get_layers: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_renderer_get_layers", gf_status,
    ("renderer", ctypes.c_void_p),
    ("layers", ctypes.c_void_p)
)
"""The layers that suit the solver as it is now, which a style without any gets."""

gf_renderer_get_orbit: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_renderer_get_orbit", gf_status,
    ("renderer", ctypes.c_void_p),
    ("orbit", ctypes.POINTER(gf_orbit_def))
)
"""The orbit that shows this method best. Set its `struct_size` first."""

gf_renderer_get_camera: Function[[Pointer, Pointer, float, Pointer], int] = Function(
    "gpufluid", "gf_renderer_get_camera", gf_status,
    ("renderer", ctypes.c_void_p),
    ("orbit", ctypes.POINTER(gf_orbit_def)),
    ("aspect", ctypes.c_double),
    ("camera", ctypes.POINTER(gf_camera_def))
)
"""The camera on an orbit, for an image `aspect` times as wide as it is high. Set its `struct_size` first."""

gf_renderer_get_style: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_renderer_get_style", gf_status,
    ("renderer", ctypes.c_void_p),
    ("style", ctypes.POINTER(gf_style_def))
)
"""The style of the last picture, with all that was chosen or fitted for it. Drawing with that keeps colours
steady through a film. Set its `struct_size` first."""

gf_colors_get: Function[[float, float, float, Pointer], int] = Function(
    "gpufluid", "gf_colors_get", gf_status,
    ("low", ctypes.c_double),
    ("high", ctypes.c_double),
    ("value", ctypes.c_double),
    ("color", ctypes.POINTER(gf_vec3))
)
"""The colour that stands for `value` in a range from `low` to `high`, for a legend."""

gf_colors_fit: Function[[Pointer, int, Pointer, Pointer], int] = Function(
    "gpufluid", "gf_colors_fit", gf_status,
    ("values", ctypes.c_void_p),
    ("count", ctypes.c_uint64),
    ("low", ctypes.c_void_p),
    ("high", ctypes.c_void_p)
)
"""A round range that holds nearly all of `count` values, so that a few extreme ones do not dim the rest."""

gf_renderer_paint: Function[[Pointer, int, Pointer], int] = Function(
    "gpufluid", "gf_renderer_paint", gf_status,
    ("renderer", ctypes.c_void_p),
    ("obstacle", gf_obstacle),
    ("color", ctypes.POINTER(gf_vec3))
)
"""Paints an obstacle. A null colour hides it."""

gf_renderer_set_spheres: Function[[Pointer, Pointer, int], int] = Function(
    "gpufluid", "gf_renderer_set_spheres", gf_status,
    ("renderer", ctypes.c_void_p),
    ("spheres", ctypes.POINTER(gf_sphere)),
    ("count", ctypes.c_uint64)
)
"""Replaces the caller's own spheres, which every later picture shows."""

class gf_scalars_def(Struct):
    """Buoyancy is Boussinesq's: gravity * (weight * density - expansion * temperature), per mass."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("reserved", ctypes.c_uint32),
        ("diffusivity", ctypes.c_double),
        ("thermal_diffusivity", ctypes.c_double),
        ("dissipation", ctypes.c_double),
        ("cooling", ctypes.c_double),
        ("weight", ctypes.c_double),
        ("expansion", ctypes.c_double)
    ]

class gf_scalar_face_def(Struct):
    """What a wall or an inflow does to the scalars. What enters through an outflow is clean and ambient."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("insulated", Boolean),
        ("temperature", ctypes.c_double),
        ("density", ctypes.c_double),
        ("color", gf_vec3)
    ]

gf_emitter = ctypes.c_uint64
"""Names an emitter within its solver. Never 0 and never reused."""

class gf_emission(Choice):
    """What an emitter does with its amounts."""
    names = {"add": 0, "hold": 1}

GF_EMISSION_ADD = 0
GF_EMISSION_HOLD = 1

class gf_emitter_def(Struct):
    """It acts on each cell by the share that its shape covers and obstacles leave open. A density, colour or
    temperature of 0 leaves that field alone. To blow, add an obstacle whose role is GF_ROLE_JET."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("emission", gf_emission),
        ("shape", ctypes.POINTER(gf_shape_def)),
        ("density", ctypes.c_double),
        ("temperature", ctypes.c_double),
        ("color", gf_vec3)
    ]

class gf_splat_def(Struct):
    """A puff and a push around a point: what a mouse does in a frame. The amounts are added in full at the
    point, and by (1 - distance² / radius²)² around it."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("reserved", ctypes.c_uint32),
        ("position", gf_vec3),
        ("radius", ctypes.c_double),
        ("velocity", gf_vec3),
        ("density", ctypes.c_double),
        ("temperature", ctypes.c_double),
        ("color", gf_vec3)
    ]

gf_scalars_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_scalars_def_init", gf_status,
    ("def", ctypes.POINTER(gf_scalars_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_scalar_face_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_scalar_face_def_init", gf_status,
    ("def", ctypes.POINTER(gf_scalar_face_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_emitter_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_emitter_def_init", gf_status,
    ("def", ctypes.POINTER(gf_emitter_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_splat_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_splat_def_init", gf_status,
    ("def", ctypes.POINTER(gf_splat_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_scalars_configure: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_scalars_configure", gf_status,
    ("solver", ctypes.c_void_p),
    ("def", ctypes.POINTER(gf_scalars_def))
)
"""Replaces the settings, at any time. A solver starts with the defaults."""

gf_scalars_set_face: Function[[Pointer, int, Pointer], int] = Function(
    "gpufluid", "gf_scalars_set_face", gf_status,
    ("solver", ctypes.c_void_p),
    ("face", gf_face),
    ("def", ctypes.POINTER(gf_scalar_face_def))
)
"""Sets what a wall or an inflow does, at any time. At first walls are insulated and inflows clean."""

gf_scalars_splat: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_scalars_splat", gf_status,
    ("solver", ctypes.c_void_p),
    ("def", ctypes.POINTER(gf_splat_def))
)
"""Applies a splat once, without waiting for the back end. What falls outside the domain or within obstacles
is dropped without a word, as a mouse may stray there."""

gf_emitter_create: Function[[Pointer, Pointer, Pointer], int] = Function(
    "gpufluid", "gf_emitter_create", gf_status,
    ("solver", ctypes.c_void_p),
    ("def", ctypes.POINTER(gf_emitter_def)),
    ("emitter", ctypes.c_void_p)
)
"""Adds an emitter, enabled. The solver owns it. The log is warned if it reaches no fluid."""

gf_emitter_destroy: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_emitter_destroy", gf_status,
    ("solver", ctypes.c_void_p),
    ("emitter", gf_emitter)
)
"""Removes an emitter. Destroying 0 is harmless."""

gf_emitter_set_enabled: Function[[Pointer, int, int], int] = Function(
    "gpufluid", "gf_emitter_set_enabled", gf_status,
    ("solver", ctypes.c_void_p),
    ("emitter", gf_emitter),
    ("enabled", Boolean)
)
"""Turns an emitter on or off for the steps to come."""

class gf_scheme(Choice):
    """How the equations of shallow water are solved."""
    names = {"finite_volume": 0, "lattice": 1}

GF_SCHEME_FINITE_VOLUME = 0
GF_SCHEME_LATTICE = 1

class gf_shallow_water_def(Struct):
    """Read by the method shallow_water."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("scheme", gf_scheme),
        ("manning", ctypes.c_double),
        ("smagorinsky", ctypes.c_double),
        ("arrival_depth", ctypes.c_double),
        ("flood_maps", Boolean),
        ("reserved", ctypes.c_uint32)
    ]

gf_shallow_water_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_shallow_water_def_init", gf_status,
    ("def", ctypes.POINTER(gf_shallow_water_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_shallow_water_edit_bed: Function[[Pointer, int, int, int, int, Pointer, int], int] = Function(
    "gpufluid", "gf_shallow_water_edit_bed", gf_status,
    ("solver", ctypes.c_void_p),
    ("x", ctypes.c_int32),
    ("y", ctypes.c_int32),
    ("columns", ctypes.c_int32),
    ("rows", ctypes.c_int32),
    ("heights", ctypes.c_void_p),
    ("memory", gf_memory)
)
"""Replaces the bed of `columns` by `rows` cells from cell (x, y), at any time, with packed heights in m, x
fastest. Each cell keeps its depth; water in a new wall counts as drained."""

gf_shallow_water_fill: Function[[Pointer, float], int] = Function(
    "gpufluid", "gf_shallow_water_fill", gf_status,
    ("solver", ctypes.c_void_p),
    ("level", ctypes.c_double)
)
"""Raises the water to a level in m, at rest, wherever it is lower."""

gf_shallow_water_set_rain: Function[[Pointer, float], int] = Function(
    "gpufluid", "gf_shallow_water_set_rain", gf_status,
    ("solver", ctypes.c_void_p),
    ("rate", ctypes.c_double)
)
"""Lets `rate` m/s of rain fall on every cell but walls."""

gf_shallow_water_set_wind: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_shallow_water_set_wind", gf_status,
    ("solver", ctypes.c_void_p),
    ("velocity", ctypes.POINTER(gf_vec3))
)
"""Sets the wind 10 m above the water, in m/s."""

gf_shallow_water_set_series: Function[[Pointer, int, Pointer, Pointer, int], int] = Function(
    "gpufluid", "gf_shallow_water_set_series", gf_status,
    ("solver", ctypes.c_void_p),
    ("face", gf_face),
    ("times", ctypes.c_void_p),
    ("values", ctypes.c_void_p),
    ("count", ctypes.c_uint64)
)
"""Makes the level (m) or discharge (m³/s) of a face of that type follow a series on the host, in place of its
constant. Times are the solver's, in s, and rise. Values are interpolated linearly, and held beyond the
ends."""

class gf_advection(Choice):
    """How the velocity and the scalars are carried along. No way makes new extremes."""
    names = {"maccormack": 0, "semi_lagrangian": 1, "conservative": 2}

GF_ADVECTION_MACCORMACK = 0
GF_ADVECTION_SEMI_LAGRANGIAN = 1
GF_ADVECTION_CONSERVATIVE = 2

class gf_smoke_def(Struct):
    """Read by the method smoke."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("advection", gf_advection),
        ("vorticity_confinement", ctypes.c_double),
        ("tolerance", ctypes.c_double),
        ("max_cycles", ctypes.c_int32),
        ("reserved", ctypes.c_uint32)
    ]

class gf_smoke_info(Struct):
    """Divergences are in 1/s: root mean squares over all cells, with none in solid ones."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("cycles", ctypes.c_int32),
        ("divergence_before", ctypes.c_double),
        ("divergence", ctypes.c_double)
    ]

gf_smoke_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_smoke_def_init", gf_status,
    ("def", ctypes.POINTER(gf_smoke_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_smoke_configure: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_smoke_configure", gf_status,
    ("solver", ctypes.c_void_p),
    ("def", ctypes.POINTER(gf_smoke_def))
)
"""Replaces the settings that the solver was created with, at any time."""

gf_smoke_get_info: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_smoke_get_info", gf_status,
    ("solver", ctypes.c_void_p),
    ("info", ctypes.POINTER(gf_smoke_info))
)
"""Measures the divergence, which takes a pass over the cells and waits for it."""

class gf_pressure_solver(Choice):
    """How SPH keeps its liquid from being compressed."""
    names = {"dfsph": 0, "weakly_compressible": 1}

GF_PRESSURE_SOLVER_DFSPH = 0
GF_PRESSURE_SOLVER_WEAKLY_COMPRESSIBLE = 1

class gf_smoothing(Choice):
    """How a particle's influence falls off."""
    names = {"cubic": 0, "classic": 1}

GF_SMOOTHING_CUBIC = 0
GF_SMOOTHING_CLASSIC = 1

class gf_sph_def(Struct):
    """Read by the method sph."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("pressure_solver", gf_pressure_solver),
        ("smoothing", gf_smoothing),
        ("max_iterations", ctypes.c_int32),
        ("capacity", ctypes.c_uint64),
        ("density_tolerance", ctypes.c_double),
        ("xsph", ctypes.c_double)
    ]

class gf_particles_def(Struct):
    """Particles to add: either a shape, or arrays on the host."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("reserved", ctypes.c_uint32),
        ("shape", ctypes.POINTER(gf_shape_def)),
        ("positions", ctypes.c_void_p),
        ("velocities", ctypes.c_void_p),
        ("values", ctypes.c_void_p),
        ("count", ctypes.c_uint64),
        ("velocity", gf_vec3),
        ("color", gf_vec3),
        ("value", ctypes.c_double)
    ]

class gf_sph_info(Struct):
    """The particles, and how well their pressure was solved for."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("is_full", Boolean),
        ("particles", ctypes.c_uint64),
        ("capacity", ctypes.c_uint64),
        ("iterations", ctypes.c_uint64),
        ("unconverged", ctypes.c_uint64),
        ("crowded", ctypes.c_uint64),
        ("cache_bytes", ctypes.c_uint64),
        ("compression", ctypes.c_double)
    ]

GF_SPH_MAX_NEIGHBOURS = 64
"""The most neighbours that a particle knows of."""

gf_sph_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_sph_def_init", gf_status,
    ("def", ctypes.POINTER(gf_sph_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_particles_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_particles_def_init", gf_status,
    ("def", ctypes.POINTER(gf_particles_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_sph_emit: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_sph_emit", gf_status,
    ("solver", ctypes.c_void_p),
    ("def", ctypes.POINTER(gf_particles_def))
)
"""Adds particles, with rising ids. If the capacity does not hold them all, it adds none."""

gf_sph_get_count: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_sph_get_count", gf_status,
    ("solver", ctypes.c_void_p),
    ("count", ctypes.c_void_p)
)
"""How many particles there are now."""

gf_sph_get_info: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_sph_get_info", gf_status,
    ("solver", ctypes.c_void_p),
    ("info", ctypes.POINTER(gf_sph_info))
)
"""Describes the particles."""

gf_sph_read: Function[[Pointer, int, Pointer, int, int, int], int] = Function(
    "gpufluid", "gf_sph_read", gf_status,
    ("solver", ctypes.c_void_p),
    ("attribute", gf_attribute),
    ("values", ctypes.c_void_p),
    ("count", ctypes.c_uint64),
    ("stride", ctypes.c_uint64),
    ("memory", gf_memory)
)
"""Copies an attribute of every particle. `count` and `stride` are as for fields."""

gf_sph_read_ids: Function[[Pointer, Pointer, int, int], int] = Function(
    "gpufluid", "gf_sph_read_ids", gf_status,
    ("solver", ctypes.c_void_p),
    ("ids", ctypes.c_void_p),
    ("count", ctypes.c_uint64),
    ("memory", gf_memory)
)
"""Copies every particle's id."""

gf_sph_read_neighbours: Function[[Pointer, Pointer, int, int], int] = Function(
    "gpufluid", "gf_sph_read_neighbours", gf_status,
    ("solver", ctypes.c_void_p),
    ("indices", ctypes.c_void_p),
    ("count", ctypes.c_uint64),
    ("memory", gf_memory)
)
"""For each of the `count` particles, writes GF_SPH_MAX_NEIGHBOURS indices: of the particles less than two
spacings from it, itself included, and then UINT32_MAX."""

GF_TEAM_MAX_MESSAGES = 4
"""The most messages that are under way at once."""

class gf_message(Struct):
    """Bytes to or from another rank. This layout is final."""
    _fields_ = [
        ("bytes", ctypes.c_void_p),
        ("size", ctypes.c_uint64),
        ("rank", ctypes.c_int32),
        ("tag", ctypes.c_int32),
        ("is_sent", ctypes.c_int32),
        ("reserved", ctypes.c_uint32)
    ]

class gf_reduction(Choice):
    """How the values of all ranks become one."""
    names = {"add_integers": 0, "add_doubles": 1, "least": 2}

GF_REDUCTION_ADD_INTEGERS = 0
GF_REDUCTION_ADD_DOUBLES = 1
GF_REDUCTION_LEAST = 2

gf_start_messages_fn = ctypes.CFUNCTYPE(
    ctypes.c_int32,
    ctypes.c_void_p,
    ctypes.POINTER(gf_message),
    ctypes.c_int32
)
"""Starts `count` messages, and returns without waiting. Like the two below, it returns 0 if it fails."""

gf_finish_messages_fn = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p)
"""Waits until those have been sent and received."""

gf_reduce_fn = ctypes.CFUNCTYPE(
    ctypes.c_int32,
    ctypes.c_void_p,
    ctypes.c_int32,
    ctypes.c_void_p,
    ctypes.c_int32
)
"""Replaces `count` values of eight bytes on the host by their reduction over all ranks."""

class gf_team(Struct):
    """How ranks reach each other. The calls come on the thread that called the library."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("rank", ctypes.c_int32),
        ("size", ctypes.c_int32),
        ("takes_device_memory", ctypes.c_int32),
        ("start", gf_start_messages_fn),
        ("finish", gf_finish_messages_fn),
        ("reduce", gf_reduce_fn),
        ("user", ctypes.c_void_p)
    ]

class gf_share_info(Struct):
    """The cells that a solver holds: all of them, unless it is one of a team."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("rank", ctypes.c_int32),
        ("ranks", ctypes.c_int32),
        ("first", ctypes.c_int32 * 3),
        ("cells", ctypes.c_int32 * 3)
    ]

gf_team_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_team_init", gf_status,
    ("team", ctypes.POINTER(gf_team)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_solver_get_share: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_solver_get_share", gf_status,
    ("solver", ctypes.c_void_p),
    ("info", ctypes.POINTER(gf_share_info))
)
"""Says which cells a solver's arrays of fields hold."""

class gf_method(Choice):
    """gf_capabilities::methods tells which of these the library has; the others give GF_ERROR_UNSUPPORTED."""
    names = {"lbm": 0, "free_surface": 1, "shallow_water": 2, "sph": 3, "smoke": 4}

GF_METHOD_LBM = 0
GF_METHOD_FREE_SURFACE = 1
GF_METHOD_SHALLOW_WATER = 2
GF_METHOD_SPH = 3
GF_METHOD_SMOKE = 4

GF_DEFAULTS_VERSION = 2
"""The newest gf_solver_def::defaults_version."""

class gf_solver_def(Struct):
    """A method, its fluid and where it runs. The settings of other methods are ignored."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("method", gf_method),
        ("backend", gf_backend),
        ("precision", gf_precision),
        ("device", ctypes.c_int32),
        ("threads", ctypes.c_int32),
        ("density", ctypes.c_double),
        ("viscosity", ctypes.c_double),
        ("max_speed", ctypes.c_double),
        ("time_step", ctypes.c_double),
        ("body_force", gf_vec3),
        ("hooks", ctypes.POINTER(gf_hooks)),
        ("lbm", ctypes.POINTER(gf_lbm_def)),
        ("free_surface", ctypes.POINTER(gf_free_surface_def)),
        ("shallow_water", ctypes.POINTER(gf_shallow_water_def)),
        ("sph", ctypes.POINTER(gf_sph_def)),
        ("smoke", ctypes.POINTER(gf_smoke_def)),
        ("team", ctypes.POINTER(gf_team)),
        ("defaults_version", ctypes.c_int32),
        ("reserved", ctypes.c_uint32)
    ]

class gf_solver_info(Struct):
    """What a solver settled on, and how far it has come."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("method", gf_method),
        ("backend", gf_backend),
        ("precision", gf_precision),
        ("collision", gf_collision),
        ("threads", ctypes.c_int32),
        ("cells", ctypes.c_uint64),
        ("particles", ctypes.c_uint64),
        ("steps", ctypes.c_uint64),
        ("bytes", ctypes.c_uint64),
        ("time", ctypes.c_double),
        ("time_step", ctypes.c_double),
        ("max_speed", ctypes.c_double),
        ("mach", ctypes.c_double),
        ("relaxation_time", ctypes.c_double),
        ("smagorinsky", ctypes.c_double),
        ("adaptive", Boolean),
        ("device", ctypes.c_int32),
        ("density", ctypes.c_double),
        ("viscosity", ctypes.c_double),
        ("gravity", gf_vec3),
        ("defaults_version", ctypes.c_int32),
        ("reserved", ctypes.c_uint32)
    ]

class gf_totals(Struct):
    """Sums over the domain. Cells under obstacles count by their open fraction, except in `mass`."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("reserved", ctypes.c_uint32),
        ("mass", ctypes.c_double),
        ("kinetic_energy", ctypes.c_double),
        ("max_speed", ctypes.c_double),
        ("momentum", gf_vec3)
    ]

gf_solver_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_solver_def_init", gf_status,
    ("def", ctypes.POINTER(gf_solver_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_solver_create: Function[[Pointer, Pointer, Pointer], int] = Function(
    "gpufluid", "gf_solver_create", gf_status,
    ("lattice", ctypes.c_void_p),
    ("def", ctypes.POINTER(gf_solver_def)),
    ("solver", ctypes.c_void_p)
)
"""Creates a solver whose fluid is at rest."""

gf_solver_destroy: Function[[Pointer], None] = Function(
    "gpufluid", "gf_solver_destroy", None,
    ("solver", ctypes.c_void_p)
)
"""Destroys a solver with its obstacles, sources and emitters. Null is harmless."""

gf_solver_advance: Function[[Pointer, float], int] = Function(
    "gpufluid", "gf_solver_advance", gf_status,
    ("solver", ctypes.c_void_p),
    ("seconds", ctypes.c_double)
)
"""Takes the whole number of steps nearest to `seconds` and carries the rest over to the next call, so the
clock never strays by more than half a step. An adaptive method lands on the time exactly."""

gf_solver_step: Function[[Pointer, int], int] = Function(
    "gpufluid", "gf_solver_step", gf_status,
    ("solver", ctypes.c_void_p),
    ("steps", ctypes.c_int64)
)
"""Takes exactly `steps` steps. To obstacles it counts as one advance. While an obstacle is kinematic or
deforming, an adaptive method advances by `steps` times its time_step instead."""

gf_solver_set_gravity: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_solver_set_gravity", gf_status,
    ("solver", ctypes.c_void_p),
    ("gravity", ctypes.POINTER(gf_vec3))
)
"""Changes gravity, in m/s², for the fluid and for free bodies. A value that is too strong for a fixed time
step is refused."""

gf_solver_set_viscosity: Function[[Pointer, float], int] = Function(
    "gpufluid", "gf_solver_set_viscosity", gf_status,
    ("solver", ctypes.c_void_p),
    ("viscosity", ctypes.c_double)
)
"""Changes the kinematic viscosity, in m²/s. A fixed time step and the kind of collision stay as they are, and
a value that is too high for that step is refused."""

gf_solver_get_info: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_solver_get_info", gf_status,
    ("solver", ctypes.c_void_p),
    ("info", ctypes.POINTER(gf_solver_info))
)
"""Describes a solver, without waiting for its back end."""

gf_solver_get_lattice_info: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_solver_get_lattice_info", gf_status,
    ("solver", ctypes.c_void_p),
    ("info", ctypes.POINTER(gf_lattice_info))
)
"""Describes its domain."""

gf_solver_get_totals: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_solver_get_totals", gf_status,
    ("solver", ctypes.c_void_p),
    ("totals", ctypes.POINTER(gf_totals))
)
"""Sums over all cells or particles."""

gf_solver_get_state_hash: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_solver_get_state_hash", gf_status,
    ("solver", ctypes.c_void_p),
    ("hash", ctypes.c_void_p)
)
"""A hash of the state: equal from run to run and for any thread count, on one back end and instruction
set."""

# A gf_snapshot* is a c_void_p. A state of one solver, to which it belongs, in the memory of its back end.

gf_snapshot_create: Function[[Pointer, Pointer], int] = Function(
    "gpufluid", "gf_snapshot_create", gf_status,
    ("solver", ctypes.c_void_p),
    ("snapshot", ctypes.c_void_p)
)
"""Copies the solver's state."""

gf_snapshot_destroy: Function[[Pointer], None] = Function(
    "gpufluid", "gf_snapshot_destroy", None,
    ("snapshot", ctypes.c_void_p)
)
"""May be called before or after the solver is destroyed. Null is harmless."""

gf_snapshot_take: Function[[Pointer], int] = Function(
    "gpufluid", "gf_snapshot_take", gf_status,
    ("snapshot", ctypes.c_void_p)
)
"""Copies the solver's state again, and allocates only if that has grown. If there is no memory for that, the
snapshot stays as it was."""

gf_snapshot_restore: Function[[Pointer], int] = Function(
    "gpufluid", "gf_snapshot_restore", gf_status,
    ("snapshot", ctypes.c_void_p)
)
"""Takes the solver back to the snapshot, which stays as it is."""

gf_solver_save_file: Function[[Pointer, bytes, Pointer, int], int] = Function(
    "gpufluid", "gf_solver_save_file", gf_status,
    ("solver", ctypes.c_void_p),
    ("path", ctypes.c_char_p),
    ("note", ctypes.c_void_p),
    ("note_size", ctypes.c_uint64)
)
"""Writes a checkpoint, with `note_size` bytes of the caller's own, of which there may be none. It is written
as PATH.partial and then renamed, so a file at `path` is either left alone or replaced whole."""

gf_solver_stage_file: Function[[Pointer, bytes, Pointer, int], int] = Function(
    "gpufluid", "gf_solver_stage_file", gf_status,
    ("solver", ctypes.c_void_p),
    ("path", ctypes.c_char_p),
    ("note", ctypes.c_void_p),
    ("note_size", ctypes.c_uint64)
)
"""The first half of gf_solver_save_file: writes PATH.partial, without waiting for the disk."""

gf_checkpoint_commit: Function[[bytes], int] = Function(
    "gpufluid", "gf_checkpoint_commit", gf_status,
    ("path", ctypes.c_char_p)
)
"""The second half: waits for the disk, and renames the file. It may run on another thread while the solver
goes on, but must end before that path is staged again. In a team, the first rank alone calls it."""

gf_solver_load_file: Function[[Pointer, bytes], int] = Function(
    "gpufluid", "gf_solver_load_file", gf_status,
    ("solver", ctypes.c_void_p),
    ("path", ctypes.c_char_p)
)
"""Loads a checkpoint into a solver that was created from the same lattice and definition, but for the back
end, device, precision, threads and hooks. The n-th obstacle, source or emitter that the saving solver made
then answers both to the id that it had there, and to that of the n-th that this solver made. A file that is
damaged, too new or of another solver gives GF_ERROR_FORMAT, and changes nothing."""

gf_write_fn = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_uint64)
"""Takes the next piece of a checkpoint, which lasts for the call. Returning 0 ends the saving with
GF_ERROR_FILE. It must not call the solver."""

gf_solver_save: Function[[Pointer, Pointer, Pointer], int] = Function(
    "gpufluid", "gf_solver_save", gf_status,
    ("solver", ctypes.c_void_p),
    ("write", gf_write_fn),
    ("user", ctypes.c_void_p)
)
"""Hands the bytes of a checkpoint without a note to `write`, piece by piece."""

gf_solver_load: Function[[Pointer, Pointer, int], int] = Function(
    "gpufluid", "gf_solver_load", gf_status,
    ("solver", ctypes.c_void_p),
    ("bytes", ctypes.c_void_p),
    ("size", ctypes.c_uint64)
)
"""Like gf_solver_load_file, from bytes on the host."""

class gf_checkpoint_info(Struct):
    """What a checkpoint says of itself."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("version", ctypes.c_uint32),
        ("method", gf_method),
        ("backend", gf_backend),
        ("steps", ctypes.c_uint64),
        ("time", ctypes.c_double),
        ("note_size", ctypes.c_uint64)
    ]

gf_checkpoint_get_info: Function[[bytes, Pointer], int] = Function(
    "gpufluid", "gf_checkpoint_get_info", gf_status,
    ("path", ctypes.c_char_p),
    ("info", ctypes.POINTER(gf_checkpoint_info))
)
"""Describes a checkpoint. It reads and checks only the head of the file."""

gf_checkpoint_read_note: Function[[bytes, Pointer, int], int] = Function(
    "gpufluid", "gf_checkpoint_read_note", gf_status,
    ("path", ctypes.c_char_p),
    ("note", ctypes.c_void_p),
    ("size", ctypes.c_uint64)
)
"""Copies a checkpoint's note. `size` must be its note_size."""

# A gf_scene* is a c_void_p. A solver that follows a scene file. It writes none of the scene's output.

class gf_scene_def(Struct):
    """A scene file, and where it runs."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("backend", gf_backend),
        ("device", ctypes.c_int32),
        ("threads", ctypes.c_int32),
        ("path", ctypes.c_char_p),
        ("overrides", ctypes.c_void_p),
        ("override_count", ctypes.c_uint64),
        ("hooks", ctypes.POINTER(gf_hooks)),
        ("checkpoint", ctypes.c_char_p)
    ]

class gf_scene_info(Struct):
    """What a scene holds, and how far it has come."""
    _fields_ = [
        ("struct_size", ctypes.c_uint32),
        ("reserved", ctypes.c_uint32),
        ("time", ctypes.c_double),
        ("duration", ctypes.c_double),
        ("output_interval", ctypes.c_double),
        ("obstacle_count", ctypes.c_uint64),
        ("probe_count", ctypes.c_uint64)
    ]

gf_scene_last_error: Function[[], bytes] = Function("gpufluid_scene", "gf_scene_last_error", ctypes.c_char_p)
"""The message of the calling thread's latest failed call in this header. Never null; valid until its next
failure."""

gf_scene_def_init: Function[[Pointer, int], int] = Function(
    "gpufluid_scene", "gf_scene_def_init", gf_status,
    ("def", ctypes.POINTER(gf_scene_def)),
    ("struct_size", ctypes.c_uint32)
)
"""Fills in the defaults."""

gf_scene_create: Function[[Pointer, Pointer], int] = Function(
    "gpufluid_scene", "gf_scene_create", gf_status,
    ("def", ctypes.POINTER(gf_scene_def)),
    ("scene", ctypes.c_void_p)
)
"""Reads a scene with the files that it names, and sets it up. A fault in any of them is
GF_ERROR_INVALID_ARGUMENT, and the message gives its place."""

gf_scene_destroy: Function[[Pointer], None] = Function(
    "gpufluid_scene", "gf_scene_destroy", None,
    ("scene", ctypes.c_void_p)
)
"""Destroys a scene with its solver. Null is harmless."""

gf_scene_get_solver: Function[[Pointer, Pointer], int] = Function(
    "gpufluid_scene", "gf_scene_get_solver", gf_status,
    ("scene", ctypes.c_void_p),
    ("solver", ctypes.c_void_p)
)
"""Lends the scene's solver, to be read, drawn and added to. Only the scene may advance, rewind or destroy it,
and the two count as one in the rule of one thread at a time."""

gf_scene_advance: Function[[Pointer, float], int] = Function(
    "gpufluid_scene", "gf_scene_advance", gf_status,
    ("scene", ctypes.c_void_p),
    ("seconds", ctypes.c_double)
)
"""Like gf_solver_advance, while obstacles, sources, tracers and events do what the file says."""

gf_scene_save_file: Function[[Pointer, bytes], int] = Function(
    "gpufluid_scene", "gf_scene_save_file", gf_status,
    ("scene", ctypes.c_void_p),
    ("path", ctypes.c_char_p)
)
"""Like gf_solver_save_file, with the place in the script, for gf_scene_def::checkpoint."""

gf_scene_get_info: Function[[Pointer, Pointer], int] = Function(
    "gpufluid_scene", "gf_scene_get_info", gf_status,
    ("scene", ctypes.c_void_p),
    ("info", ctypes.POINTER(gf_scene_info))
)
"""Describes a scene."""

gf_scene_get_obstacle: Function[[Pointer, int, Pointer, Pointer], int] = Function(
    "gpufluid_scene", "gf_scene_get_obstacle", gf_status,
    ("scene", ctypes.c_void_p),
    ("index", ctypes.c_uint64),
    ("name", ctypes.c_void_p),
    ("obstacle", ctypes.c_void_p)
)
"""The obstacle at `index` in the file's order, and its name, which lasts as long as the scene."""

gf_scene_get_load: Function[[Pointer, int, Pointer], int] = Function(
    "gpufluid_scene", "gf_scene_get_load", gf_status,
    ("scene", ctypes.c_void_p),
    ("index", ctypes.c_uint64),
    ("load", ctypes.POINTER(gf_load))
)
"""The mean load on that obstacle over all of the last gf_scene_advance that took a step. The solver knows
only that over the last part of it."""

gf_scene_get_probe: Function[[Pointer, int, Pointer, Pointer], int] = Function(
    "gpufluid_scene", "gf_scene_get_probe", gf_status,
    ("scene", ctypes.c_void_p),
    ("index", ctypes.c_uint64),
    ("name", ctypes.c_void_p),
    ("position", ctypes.POINTER(gf_vec3))
)
"""The position in m of the probe at `index` in the file's order, and its name, which lasts as long as the
scene."""

gf_scene_read_mesh: Function[[bytes, Pointer], int] = Function(
    "gpufluid_scene", "gf_scene_read_mesh", gf_status,
    ("path", ctypes.c_char_p),
    ("mesh", ctypes.c_void_p)
)
"""Creates a mesh from a file of any format that scenes take, in the file's own units and axes. It is the
caller's until gf_mesh_destroy."""
