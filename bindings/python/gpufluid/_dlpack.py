"""Arrays on a CUDA device, exchanged by the DLPack protocol."""

import ctypes
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from .errors import InvalidArgumentError

CPU, CUDA = 1, 2
_LEGACY_DEFAULT_STREAM = 1  # a solver's own stream waits for this one
_TYPE_KINDS = "iuf"

_capsule_pointer = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


class _DLTensor(ctypes.Structure):
    _fields_ = (
        ("data", ctypes.c_void_p),
        ("device_type", ctypes.c_int32),
        ("device_id", ctypes.c_int32),
        ("ndim", ctypes.c_int32),
        ("code", ctypes.c_uint8),
        ("bits", ctypes.c_uint8),
        ("lanes", ctypes.c_uint16),
        ("shape", ctypes.POINTER(ctypes.c_int64)),
        ("strides", ctypes.POINTER(ctypes.c_int64)),
        ("byte_offset", ctypes.c_uint64),
    )


def tensor_in(capsule: object) -> _DLTensor:
    return _DLTensor.from_address(_capsule_pointer(capsule, b"dltensor"))


@dataclass(frozen=True)
class Device:
    """Where a solver computes."""

    ordinal: int | None = None  # None on the host
    stream: int = 0

    @property
    def code(self) -> tuple[int, int]:
        return (CPU, 0) if self.ordinal is None else (CUDA, self.ordinal)


def is_on_device(array: object) -> bool:
    return hasattr(array, "__dlpack_device__") and array.__dlpack_device__()[0] == CUDA


class Tensor:
    """Another library's array. The capsule is left unclaimed, so it frees what it holds by itself."""

    def __init__(self, array: Any, device: Device, name: str) -> None:
        found = tuple(array.__dlpack_device__())
        if found != device.code:
            place = "the host" if device.ordinal is None else f"device {device.ordinal}"
            raise InvalidArgumentError(f"{name} is on CUDA device {found[1]}, but the solver is on {place}")
        self._name = name
        self._capsule = array.__dlpack__(stream=device.stream or _LEGACY_DEFAULT_STREAM)
        self._tensor = tensor_in(self._capsule)
        self.shape = tuple(self._tensor.shape[: self._tensor.ndim])
        self.address: int = (self._tensor.data or 0) + self._tensor.byte_offset

    def require_packed(self, dtype: np.dtype[Any]) -> None:
        tensor = self._tensor
        if (tensor.code, tensor.bits, tensor.lanes) != (_TYPE_KINDS.index(dtype.kind), 8 * dtype.itemsize, 1):
            raise TypeError(f"{self._name} is on the device, so it must be {dtype} already")
        if tensor.strides and any(
            size > 1 and tensor.strides[axis] != math.prod(self.shape[axis + 1 :])
            for axis, size in enumerate(self.shape)
        ):
            raise InvalidArgumentError(f"{self._name} is on the device, so it must be C-contiguous already")
