"""Fluid simulation on an NVIDIA GPU or the CPU, in SI units.

    lattice = Lattice(size=(2, 1), cell_size=0.01)
    lattice.set_face("y_max", velocity=(1, 0))
    solver = Solver(lattice, viscosity=1e-3)
    solver.advance(5, progress=True)
    velocity = solver.read("velocity")  # [y, x, component]

`gpufluid.records` documents every option and result, and `gpufluid.raw` is the C ABI itself.
"""

from . import raw, records
from .borrowed import BorrowedField
from .errors import (
    ClosedError,
    DeviceError,
    DivergedError,
    Error,
    FileError,
    FormatError,
    InvalidArgumentError,
    NoDeviceError,
    OutOfMemoryError,
    UnsupportedError,
)
from .frame import Frame
from .lattice import Lattice
from .liquid import Liquid, Source, Surface
from .machine import capabilities, devices
from .obstacle import Obstacle
from .particles import ParticleCoupler, Particles
from .records import Load, Motion
from .renderer import Renderer, camera_ray, color_of, fit_colors
from .scene import Scene
from .shallow_water import ShallowWater
from .shapes import Mesh, Shape
from .smoke import Emitter, Scalars, Smoke
from .solver import Solver
from .state import Snapshot, checkpoint_info, checkpoint_note, commit_checkpoint
from .vectors import Quat, Vec3

__version__ = f"{raw.GF_VERSION_MAJOR}.{raw.GF_VERSION_MINOR}.{raw.GF_VERSION_PATCH}"
__all__ = [
    "BorrowedField",
    "ClosedError",
    "DeviceError",
    "DivergedError",
    "Emitter",
    "Error",
    "FileError",
    "FormatError",
    "Frame",
    "InvalidArgumentError",
    "Lattice",
    "Liquid",
    "Load",
    "Mesh",
    "Motion",
    "NoDeviceError",
    "Obstacle",
    "OutOfMemoryError",
    "ParticleCoupler",
    "Particles",
    "Quat",
    "Renderer",
    "Scalars",
    "Scene",
    "ShallowWater",
    "Shape",
    "Smoke",
    "Snapshot",
    "Solver",
    "Source",
    "Surface",
    "UnsupportedError",
    "Vec3",
    "camera_ray",
    "capabilities",
    "checkpoint_info",
    "checkpoint_note",
    "color_of",
    "commit_checkpoint",
    "devices",
    "fit_colors",
    "raw",
    "records",
]
