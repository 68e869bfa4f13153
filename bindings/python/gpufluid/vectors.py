"""Points and rotations."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, Self, TypeAlias

from numpy.typing import NDArray

Vector: TypeAlias = Sequence[float] | NDArray[Any]
"""Any three numbers, or two in 2D. For a rotation, the four of a Quat."""


class Vec3(NamedTuple):
    """A point, a vector or a colour. It is a tuple, so do arithmetic on numpy.array(vector)."""

    x: float = 0
    y: float = 0
    z: float = 0


class Quat(NamedTuple):
    """A rotation as a quaternion, scalar last."""

    x: float = 0
    y: float = 0
    z: float = 0
    w: float = 1

    @classmethod
    def about(cls, axis: Vector, radians: float) -> Self:
        """A right-handed turn."""
        length = math.hypot(*axis)
        if length == 0:
            raise ValueError("the axis of a rotation must not be zero")
        x, y, z = (part * math.sin(radians / 2) / length for part in Vec3(*axis))
        return cls(x, y, z, math.cos(radians / 2))
