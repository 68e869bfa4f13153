"""Bodies in a solver."""

from collections.abc import Sequence
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, raw
from ._calls import AnyFunction, Record, define, members_of
from ._member import Member
from .errors import InvalidArgumentError
from .records import Load, Motion, Move, ObstacleInfo, ObstacleOptions
from .shapes import Shape
from .solver import Solver
from .vectors import Quat, Vec3, Vector

_REST = Vec3()
_UNTURNED = Quat()


class Obstacle(Member):
    """A body that is fixed, moved by you, deforming, or with a `density` pushed by the fluid."""

    def __init__(self, solver: Solver, shape: Shape, **options: Unpack[ObstacleOptions]) -> None:
        super().__init__(solver, raw.gf_obstacle_create, shape, options)

    def remove(self) -> None:
        self._call(raw.gf_obstacle_destroy)

    @property
    def info(self) -> ObstacleInfo:
        return self.solver._query(ObstacleInfo, raw.gf_obstacle_get_info, self.id)

    @property
    def motion(self) -> Motion:
        return Obstacle.motions([self])[0]

    @property
    def load(self) -> Load:
        """What the fluid did to it on average over the last advance, buoyancy included."""
        return Obstacle.loads([self])[0]

    @property
    def force(self) -> Vec3:
        return self.load.force

    @property
    def torque(self) -> Vec3:
        return self.load.torque

    def set_enabled(self, enabled: bool) -> None:
        self._call(raw.gf_obstacle_set_enabled, enabled)

    def set_porosity(self, porosity: float) -> None:
        self._call(raw.gf_obstacle_set_porosity, porosity)

    def set_vertices(self, vertices: ArrayLike) -> None:
        """Deforms a mesh over the next advance. They are in the mesh's own units, axes and order."""
        rows = _arrays.rows(vertices, "vertices", np.float32)
        self._call(raw.gf_obstacle_set_vertices, rows, len(rows), 0)

    def place(
        self,
        position: Vector,
        orientation: Vector = _UNTURNED,
        velocity: Vector = _REST,
        angular_velocity: Vector = _REST,
    ) -> None:
        """Is at the pose now, and goes on from it with the velocities."""
        parts: Any = position, orientation, velocity, angular_velocity
        Obstacle.set_motions([self], [Motion(*parts)], "place")

    def move_to(self, position: Vector, orientation: Vector = _UNTURNED) -> None:
        """Travels evenly to the pose over the next advance, then rests."""
        parts: Any = position, orientation, _REST, _REST
        Obstacle.set_motions([self], [Motion(*parts)], "arrive")

    @staticmethod
    def set_motions(obstacles: Sequence["Obstacle"], motions: Sequence[Motion], move: Move = "place") -> None:
        """Moves many obstacles of one solver in one call."""
        if len(obstacles) != len(motions):
            raise InvalidArgumentError(f"{len(obstacles)} obstacles need as many motions, not {len(motions)}")
        if obstacles:
            array = (raw.gf_motion * len(motions))(*(define(raw.gf_motion, vars(each)) for each in motions))
            obstacles[0].solver._call(raw.gf_obstacles_set_motions, _ids(obstacles), array, len(array), move)

    @staticmethod
    def motions(obstacles: Sequence["Obstacle"]) -> list[Motion]:
        return _fetch(Motion, raw.gf_motion, raw.gf_obstacles_get_motions, obstacles)

    @staticmethod
    def loads(obstacles: Sequence["Obstacle"]) -> list[Load]:
        loads = _fetch(Load, raw.gf_load, raw.gf_obstacles_get_loads, obstacles)
        return [obstacle._whole_load(load) for obstacle, load in zip(obstacles, loads, strict=True)]

    def _whole_load(self, load: Load) -> Load:
        return load


def _ids(obstacles: Sequence[Obstacle]) -> Any:
    if any(each.solver is not obstacles[0].solver for each in obstacles):
        raise InvalidArgumentError("the obstacles belong to different solvers")
    return np.array([each.id for each in obstacles], np.uint64)


def _fetch(
    record: type[Record], struct: Any, get: AnyFunction, obstacles: Sequence[Obstacle]
) -> list[Record]:
    array = (struct * len(obstacles))()
    if obstacles:
        obstacles[0].solver._call(get, _ids(obstacles), array, len(array))
    return [record(**members_of(each)) for each in array]
