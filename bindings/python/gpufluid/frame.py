"""A picture."""

import struct
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._calls import FilePath
from .errors import InvalidArgumentError


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


@dataclass(frozen=True, repr=False, eq=False)
class Frame:
    """Shows itself in a notebook, and passes for its `color` as an array. Rows run from the top."""

    color: NDArray[np.uint8]
    """(height, width, 4): red, green, blue and alpha, in sRGB."""
    depth: NDArray[np.float32]
    """(height, width): metres along the camera's axis to the first surface, or infinity."""
    obstacles: NDArray[np.uint64]
    """(height, width): the id of the first obstacle on each pixel's ray, or 0."""

    def __repr__(self) -> str:
        return f"<Frame of {self.color.shape[1]} × {self.color.shape[0]} pixels>"

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.color, dtype) if copy else np.asarray(self.color, dtype)

    def _repr_png_(self) -> bytes:
        height, width, _ = self.color.shape
        unfiltered_rows = np.pad(self.color.reshape(height, -1), ((0, 0), (1, 0)))
        header = _chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
        pixels = _chunk(b"IDAT", zlib.compress(unfiltered_rows.tobytes()))
        return b"\x89PNG\r\n\x1a\n" + header + pixels + _chunk(b"IEND", b"")

    def save(self, path: FilePath) -> None:
        if Path(path).suffix.lower() != ".png":
            raise InvalidArgumentError(f"{path} must end in .png; for other formats give `color` to Pillow")
        Path(path).write_bytes(self._repr_png_())
