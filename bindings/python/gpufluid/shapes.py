"""Shapes: of obstacles, and of the regions where things are added."""

import dataclasses
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, raw
from ._calls import FilePath, define
from ._ownership import Gate, Handle, Resource
from .errors import InvalidArgumentError
from .records import MeshInfo, ShapeKind
from .vectors import Quat, Vec3, Vector


def _indices(triangles: ArrayLike, vertex_count: int) -> NDArray[np.uint32]:
    array = _arrays.reals(triangles, "triangles")
    if array.ndim != 2 or array.shape[1] != 3:
        raise InvalidArgumentError(f"triangles must have the shape (count, 3), not {array.shape}")
    if array.dtype.kind not in "iu":
        raise TypeError(f"triangles must be whole numbers, not {array.dtype}")
    if array.size and not 0 <= array.min() <= array.max() < vertex_count:
        raise InvalidArgumentError(f"triangles must be indices from 0 to {vertex_count - 1}")
    return _arrays.packed(array, np.uint32)


class Mesh(Resource):
    """Triangles in any unit, which the library welds, winds alike and closes.

    `vertices` is (count, 3), and `triangles` holds three indices each.
    Without it, each three vertices are a triangle.
    """

    def __init__(self, vertices: ArrayLike, triangles: ArrayLike | None = None) -> None:
        self._gate = Gate()
        points = _arrays.rows(vertices, "vertices", np.float32)
        if triangles is None and len(points) % 3:
            raise InvalidArgumentError(
                f"{len(points)} vertices do not make whole triangles; give `triangles`"
            )
        indices = None if triangles is None else _indices(triangles, len(points))
        counts = {
            "vertex_count": len(points),
            "triangle_count": len(points) // 3 if indices is None else len(indices),
        }
        definition = define(raw.gf_mesh_def, counts, vertices=points, indices=indices)
        self._handle = Handle(raw.gf_mesh_create, raw.gf_mesh_destroy, definition)

    @classmethod
    def load(cls, path: FilePath) -> Self:
        """Reads STL, OBJ, PLY, glTF and more, in the file's own units and axes."""
        mesh = cls.__new__(cls)
        mesh._gate = Gate()
        mesh._handle = Handle(raw.gf_scene_read_mesh, raw.gf_mesh_destroy, path)
        return mesh

    @property
    def info(self) -> MeshInfo:
        return self._query(MeshInfo, raw.gf_mesh_get_info)


@dataclass(frozen=True)
class Shape:
    """A shape in metres, and where its centre is: Shape.cylinder(0.05, 0.4).at((0.5, 0.2, 0.2))."""

    kind: ShapeKind
    position: Vector = Vec3()  # noqa: RUF009
    orientation: Vector = Quat()  # noqa: RUF009
    size: Vector = Vec3()  # noqa: RUF009
    radius: float = 0
    length: float = 0
    scale: float = 1
    triangles: Mesh | None = None
    pivot: Vector | None = None

    @classmethod
    def sphere(cls, radius: float) -> Self:
        return cls("sphere", radius=radius)

    @classmethod
    def box(cls, size: Vector) -> Self:
        return cls("box", size=size)

    @classmethod
    def cylinder(cls, radius: float, length: float = 0) -> Self:
        """Along z. In 2D it needs no length."""
        return cls("cylinder", radius=radius, length=length)

    @classmethod
    def capsule(cls, radius: float, length: float) -> Self:
        """Along z, with `length` between the centres of its caps."""
        return cls("capsule", radius=radius, length=length)

    @classmethod
    def mesh(cls, mesh: Mesh, scale: float = 1) -> Self:
        """`scale` is in metres per unit of the mesh, whose centre is that of its bounding box."""
        if not isinstance(mesh, Mesh):
            raise TypeError(f"expected a Mesh, not {mesh!r}; Mesh.load reads a file")
        return cls("mesh", triangles=mesh, scale=scale)

    def at(self, position: Vector, orientation: Vector | None = None) -> Self:
        turn = self.orientation if orientation is None else orientation
        return dataclasses.replace(self, position=position, orientation=turn)

    def about(self, pivot: Vector) -> Self:
        """A mesh whose centre is this point of its own coordinates, which it turns about."""
        return dataclasses.replace(self, pivot=pivot)


def define_shape(shape: Shape) -> Any:
    if not isinstance(shape, Shape):
        raise TypeError(f"expected a Shape, such as Shape.sphere(0.1).at(position), not {shape!r}")
    members = dict(vars(shape))
    mesh = members.pop("triangles")
    members |= {"has_pivot": shape.pivot is not None, "pivot": Vec3() if shape.pivot is None else shape.pivot}
    handle = mesh and mesh._open_handle()
    definition = define(raw.gf_shape_def, members, mesh=handle and handle.pointer)
    definition.handle = handle  # another thread may close the mesh
    return definition
