"""The domain."""

import copy
from typing import Any, Self, Unpack

from . import raw
from ._calls import define
from ._ownership import Gate, Handle, Resource
from .records import Face, FaceOptions, LatticeInfo, LatticeOptions


class Lattice(Resource):
    """A box of cubic cells, in metres. A size of two numbers makes it 2D. Its faces start as walls.

    Lattice(size=(2, 1), cell_size=0.01, periodic="y").set_face("x_max", type="outflow")
    """

    def __init__(self, **options: Unpack[LatticeOptions]) -> None:
        self._gate = Gate()
        definition = define(raw.gf_lattice_def, options)
        self._handle = Handle(raw.gf_lattice_create, raw.gf_lattice_destroy, definition)
        self._options = copy.deepcopy(options)
        self._faces: dict[Face, FaceOptions] = {}

    def set_face(self, face: Face, **options: Unpack[FaceOptions]) -> Self:
        """Sets what a face does, for solvers that are created afterwards."""
        self._call(raw.gf_lattice_set_face, face, options)
        self._faces[face] = copy.deepcopy(options)
        return self

    @property
    def info(self) -> LatticeInfo:
        return self._query(LatticeInfo, raw.gf_lattice_get_info)

    def __reduce__(self) -> tuple[Any, ...]:
        return _remake, (self._options, dict(self._faces))


def _remake(options: LatticeOptions, faces: dict[Face, FaceOptions]) -> Lattice:
    lattice = Lattice(**options)
    for face, settings in faces.items():
        lattice.set_face(face, **settings)
    return lattice
