"""Pictures of a solver, traced on its own back end without a display."""

import ctypes
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, raw
from ._calls import call, define, from_c, structs
from ._ownership import Part
from .errors import InvalidArgumentError
from .frame import Frame
from .obstacle import Obstacle
from .records import CameraOptions, Layers, OrbitOptions, StyleOptions
from .solver import Solver
from .vectors import Vec3, Vector


class Renderer(Part):
    """Renderer(solver).draw(layers=["slice", "obstacles"], field="vorticity"). See StyleOptions."""

    def __init__(self, solver: Solver) -> None:
        super().__init__(solver, raw.gf_renderer_create, raw.gf_renderer_destroy)

    def draw(
        self,
        width: int = 960,
        height: int = 540,
        *,
        camera: CameraOptions | None = None,
        orbit: OrbitOptions | None = None,
        **style: Unpack[StyleOptions],
    ) -> Frame:
        """Draws from a `camera`, or else from the orbit that suits the method, as changed by `orbit`."""
        image = define(raw.gf_image_def, {"width": width, "height": height})
        if not (0 < width <= raw.GF_IMAGE_MAX_SIZE and 0 < height <= raw.GF_IMAGE_MAX_SIZE):
            raise InvalidArgumentError(
                f"a picture has 1 to {raw.GF_IMAGE_MAX_SIZE} pixels a side, not {width} × {height}"
            )
        if camera is not None and orbit is not None:
            raise InvalidArgumentError("give a camera or an orbit, not both")
        size = height, width
        frame = Frame(np.empty((*size, 4), np.uint8), np.empty(size, np.float32), np.empty(size, np.uint64))
        for name, array in vars(frame).items():
            setattr(image, name, array.ctypes.data)
        camera = self.camera(width / height, **(orbit or {})) if camera is None else camera
        self._call(raw.gf_renderer_draw, camera, style, image)
        return frame

    @property
    def orbit(self) -> OrbitOptions:
        """The one that shows this method best."""
        orbit: OrbitOptions = self._members(raw.gf_renderer_get_orbit)
        return orbit

    def camera(self, aspect: float, **orbit: Unpack[OrbitOptions]) -> CameraOptions:
        """The camera on an orbit, for a picture `aspect` times as wide as it is high."""
        camera: CameraOptions = self._members(raw.gf_renderer_get_camera, {**self.orbit, **orbit}, aspect)
        return camera

    @property
    def layers(self) -> tuple[Layers, ...]:
        """Those that suit the solver now, and that a picture has by default."""
        layers = raw.gf_layers()
        self._call(raw.gf_renderer_get_layers, ctypes.byref(layers))
        return tuple(from_c(layers))

    @property
    def style(self) -> StyleOptions:
        """That of the last picture, as it was fitted. Drawing with it keeps a film's colours steady."""
        style: StyleOptions = self._members(raw.gf_renderer_get_style)
        return style

    def paint(self, obstacle: Obstacle, color: Vector | None) -> None:
        """None hides it."""
        if obstacle.solver is not self._solver:
            raise InvalidArgumentError("the obstacle belongs to another solver")
        self._call(raw.gf_renderer_paint, obstacle.id, color)

    def set_spheres(self, spheres: ArrayLike) -> None:
        """Balls for every later picture. Each row is a position, a radius and a colour."""
        rows = _arrays.rows(spheres, "spheres", width=7)
        self._call(raw.gf_renderer_set_spheres, structs(raw.gf_sphere, rows), len(rows))


def camera_ray(camera: CameraOptions, aspect: float, x: float, y: float) -> tuple[Vec3, Vec3]:
    """The origin and direction of the ray through a point of a picture, from 0 at the top left to 1."""
    origin, direction = raw.gf_vec3(), raw.gf_vec3()
    call(raw.gf_camera_get_ray, camera, aspect, x, y, origin, direction)
    return from_c(origin), from_c(direction)


def color_of(value: float, low: float, high: float) -> Vec3:
    """What stands for a value in a picture with that range, for a legend."""
    color = raw.gf_vec3()
    call(raw.gf_colors_get, low, high, value, color)
    return Vec3(*from_c(color))


def fit_colors(values: ArrayLike) -> tuple[float, float]:
    """A round `low` and `high` that hold nearly all of the values."""
    array = _arrays.packed(_arrays.reals(values, "values"), np.float32)
    low, high = ctypes.c_double(), ctypes.c_double()
    call(raw.gf_colors_fit, array, array.size, ctypes.byref(low), ctypes.byref(high))
    return low.value, high.value
