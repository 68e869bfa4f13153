"""The liquid of the methods free_surface, shallow_water and sph."""

import ctypes
from dataclasses import dataclass
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, raw
from ._arrays import Floats
from ._calls import structs
from ._member import Member, View
from .records import LiquidInfo, SourceOptions
from .shapes import Shape, define_shape
from .solver import Solver, leading
from .vectors import Vector


@dataclass(frozen=True)
class Surface:
    positions: Floats
    """(vertices, 3), in metres."""
    normals: Floats
    """(vertices, 3), outwards."""
    triangles: NDArray[np.uint32]
    """(triangles, 3), anticlockwise from outside."""


class Liquid(View):
    """Such a solver starts empty: Liquid(solver).add(Shape.box(size).at(position))."""

    def add(self, shape: Shape, velocity: Vector | None = None) -> None:
        """Fills a shape, leaving out obstacles. Shallow water is filled from the bed up to its top."""
        self.solver._call(raw.gf_liquid_add, define_shape(shape), velocity)

    @property
    def info(self) -> LiquidInfo:
        return self.solver._query(LiquidInfo, raw.gf_liquid_get_info)

    def depth(self, points: ArrayLike) -> Floats:
        """Metres of liquid on the vertical line through a point, or through each of an array of them."""
        rows = _arrays.rows(points, "points")
        depths = np.empty(leading(points), np.float32)
        self.solver._call(raw.gf_liquid_sample_depth, structs(raw.gf_vec3, rows), len(rows), depths)
        return depths[()]

    def surface(self) -> Surface:
        vertex_count = ctypes.c_uint64()
        with self.solver._gate.turn():
            triangle_count = self.solver._count(raw.gf_liquid_extract_surface, ctypes.byref(vertex_count))
            positions, normals = np.empty((2, vertex_count.value, 3), np.float32)
            triangles = np.empty((triangle_count, 3), np.uint32)
            arrays = positions, normals, len(positions), triangles, len(triangles)
            self.solver._call(raw.gf_liquid_read_surface, *arrays, "host")
        return Surface(positions, normals, triangles)


class Source(Member):
    """A tap, which gives its area times its `velocity` or else a `rate`; or with kind="drain" a drain."""

    def __init__(self, solver: Solver, shape: Shape, **options: Unpack[SourceOptions]) -> None:
        super().__init__(solver, raw.gf_source_create, shape, options)

    def remove(self) -> None:
        self._call(raw.gf_source_destroy)

    def set_enabled(self, enabled: bool) -> None:
        self._call(raw.gf_source_set_enabled, enabled)

    def aim(self, shape: Shape, velocity: Vector | None = None) -> None:
        self._call(raw.gf_source_aim, define_shape(shape), velocity)

    def refill(self, volume: float) -> None:
        """Lets an SPH hose run dry after so many more m³."""
        self._call(raw.gf_source_refill, volume)

    @property
    def volume(self) -> float:
        """The m³ that it has added or removed."""
        volume = ctypes.c_double()
        self._call(raw.gf_source_get_volume, ctypes.byref(volume))
        return volume.value
