"""Smoke, dye and heat."""

from typing import Unpack

from . import raw
from ._member import Member, View
from .records import (
    EmitterOptions,
    Face,
    ScalarFaceOptions,
    ScalarsOptions,
    SmokeInfo,
    SmokeOptions,
    SplatOptions,
)
from .shapes import Shape
from .solver import Solver


class Scalars(View):
    """What the methods smoke and lbm carry along: the fields "density", "color" and "temperature"."""

    def configure(self, **options: Unpack[ScalarsOptions]) -> None:
        """Replaces all settings: those left out go back to their defaults."""
        self.solver._call(raw.gf_scalars_configure, options)

    def set_face(self, face: Face, **options: Unpack[ScalarFaceOptions]) -> None:
        self.solver._call(raw.gf_scalars_set_face, face, options)

    def splat(self, **options: Unpack[SplatOptions]) -> None:
        """A puff and a push around a point: what a mouse does in a frame."""
        self.solver._call(raw.gf_scalars_splat, options)


class Smoke(View):
    """The settings of the method smoke."""

    def configure(self, **options: Unpack[SmokeOptions]) -> None:
        """Replaces all settings: those left out go back to their defaults."""
        self.solver._call(raw.gf_smoke_configure, options)

    @property
    def info(self) -> SmokeInfo:
        return self.solver._query(SmokeInfo, raw.gf_smoke_get_info)


class Emitter(Member):
    """Adds smoke, colour or heat throughout a shape."""

    def __init__(self, solver: Solver, shape: Shape, **options: Unpack[EmitterOptions]) -> None:
        super().__init__(solver, raw.gf_emitter_create, shape, options)

    def remove(self) -> None:
        self._call(raw.gf_emitter_destroy)

    def set_enabled(self, enabled: bool) -> None:
        self._call(raw.gf_emitter_set_enabled, enabled)
