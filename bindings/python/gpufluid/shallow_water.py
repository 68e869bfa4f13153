"""The bed, weather and faces of shallow water."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, raw
from .errors import InvalidArgumentError
from .liquid import Liquid
from .records import Face
from .vectors import Vector


class ShallowWater(Liquid):
    """Give it its ground with solver.write("bed", heights), whose first row is the one of least y."""

    def fill(self, level: float) -> None:
        """Raises the water to a level in metres, at rest, wherever it is lower."""
        self.solver._call(raw.gf_shallow_water_fill, level)

    def edit_bed(self, x: int, y: int, heights: Any) -> None:
        """Replaces a patch of the bed, indexed [y, x], from cell (x, y). Each cell keeps its depth."""
        shape = tuple(heights.shape if hasattr(heights, "shape") else np.shape(heights))
        if len(shape) != 2:
            raise InvalidArgumentError(f"heights must have the shape (rows, columns), not {shape}")
        buffer = _arrays.source(heights, shape, 1, "heights", self.solver._device)
        self.solver._call(raw.gf_shallow_water_edit_bed, x, y, *shape[::-1], buffer.address, buffer.memory)

    def set_rain(self, rate: float) -> None:
        """In m/s."""
        self.solver._call(raw.gf_shallow_water_set_rain, rate)

    def set_wind(self, velocity: Vector) -> None:
        """In m/s, 10 m above the water."""
        self.solver._call(raw.gf_shallow_water_set_wind, velocity)

    def set_series(self, face: Face, times: ArrayLike, values: ArrayLike) -> None:
        """Makes the level (m) or discharge (m³/s) of a face of that type follow a series."""
        when = _arrays.packed(_arrays.reals(times, "times"), np.float64)
        what = _arrays.packed(_arrays.reals(values, "values"), np.float64)
        if when.ndim != 1 or when.shape != what.shape:
            raise InvalidArgumentError(f"give one value for each time, not {what.shape} for {when.shape}")
        self.solver._call(raw.gf_shallow_water_set_series, face, when, what, len(when))
