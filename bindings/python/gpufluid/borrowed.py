"""A field in the back end's own memory."""

from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _dlpack


class BorrowedField:
    """Give it to numpy.asarray on the host, or to any library's from_dlpack, and nothing is copied.

    The next loan of the same field refreshes it. It, and every array made from it, keeps the solver's memory
    alive even after close().
    """

    def __init__(self, address: int, shape: tuple[int, ...], device: _dlpack.Device, owner: object) -> None:
        interface = {"version": 3, "data": (address, False), "shape": shape, "typestr": np.dtype("f4").str}
        # NumPy only carries a device's address, and lends its capsules, which are safe to free at any time.
        self._array = np.asarray(SimpleNamespace(__array_interface__=interface, owner=owner))
        self._device = device
        self.shape = shape

    def __repr__(self) -> str:
        return f"<BorrowedField {self.shape} on the {'host' if self._device.ordinal is None else 'device'}>"

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if self._device.ordinal is not None:
            raise TypeError("this field is on the device; use from_dlpack, or Solver.read for a copy")
        view = self._array.view()
        view.flags.writeable = False
        return np.array(view, dtype) if copy else np.asarray(view, dtype)

    def __dlpack_device__(self) -> tuple[int, int]:
        return self._device.code

    def __dlpack__(
        self,
        *,
        stream: Any = None,
        max_version: tuple[int, int] | None = None,
        dl_device: tuple[int, int] | None = None,
        copy: bool | None = None,
    ) -> Any:
        """The field was complete when it was lent, so no stream has to wait for it."""
        if dl_device not in (None, self._device.code) or (copy and self._device.ordinal is not None):
            raise BufferError("a borrowed field stays where it is; use Solver.read for a copy")
        capsule = (self._array.copy() if copy else self._array).__dlpack__()
        tensor = _dlpack.tensor_in(capsule)
        tensor.device_type, tensor.device_id = self._device.code
        return capsule
