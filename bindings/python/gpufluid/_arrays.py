"""The caller's arrays, checked before the library is given their address."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _dlpack
from .errors import InvalidArgumentError
from .records import Memory

Floats: TypeAlias = NDArray[np.float32]
Size: TypeAlias = tuple[int, ...]


@dataclass(frozen=True)
class Buffer:
    """Packed memory, and what keeps it alive."""

    owner: Any
    address: int
    memory: Memory = "host"


def reals(values: Any, name: str) -> NDArray[Any]:
    if np.ma.is_masked(values):
        raise InvalidArgumentError(f"{name} has masked values; say what they stand for with its filled()")
    if hasattr(values, "__dlpack__") and not hasattr(values, "__array__"):
        values = np.from_dlpack(values)
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must be real numbers, not {array.dtype}")
    return array


def packed(array: NDArray[Any], dtype: DTypeLike) -> NDArray[Any]:
    return np.require(array, dtype, ["C_CONTIGUOUS", "ALIGNED"])


def _with_z(array: NDArray[Any]) -> NDArray[Any]:
    if array.shape[-1:] != (2,):
        return array
    return np.concatenate([array, np.zeros_like(array[..., :1])], axis=-1)


def rows(values: Any, name: str, dtype: DTypeLike = np.float64, width: int = 3) -> NDArray[Any]:
    """Vectors, along the last axis of any array, as packed rows."""
    array = reals(values, name)
    array = _with_z(array) if width == 3 else array
    if array.shape[-1:] != (width,) and array.shape != (0,):
        raise InvalidArgumentError(f"{name} must have the shape (count, {width}), not {np.shape(values)}")
    return packed(array.reshape(-1, width), dtype)


def _require_shape(found: Size, shape: Size, name: str) -> None:
    if found != shape:
        order = "; the axes of a field are [z, y, x], and then a vector's components"
        is_reordered = sorted(found) == sorted(shape)
        raise InvalidArgumentError(f"{name} must have the shape {shape}, not {found}{order * is_reordered}")


def _on_device(array: Any, shape: Size, dtype: DTypeLike, name: str, device: _dlpack.Device) -> Buffer:
    tensor = _dlpack.Tensor(array, device, name)
    _require_shape(tensor.shape, shape, name)
    tensor.require_packed(np.dtype(dtype))
    return Buffer(tensor, tensor.address, "device")


def source(values: Any, cells: Size, components: int, name: str, device: _dlpack.Device) -> Buffer:
    """Floats for the library to read. On the host they are converted, and one element serves for all."""
    element = (components,) if components > 1 else ()
    if _dlpack.is_on_device(values):
        return _on_device(values, cells + element, np.float32, name, device)
    array = reals(values, name)
    if element and array.shape[:-1] in (cells, ()):
        array = _with_z(array)
    if array.shape in (element, ()):
        array = np.broadcast_to(array, cells + element)
    _require_shape(array.shape, cells + element, name)
    array = packed(array, np.float32)
    return Buffer(array, array.ctypes.data)


def target(out: Any, cells: Size, components: int, device: _dlpack.Device) -> Buffer:
    """Floats for the library to write: a new array, or the caller's if it is exactly right."""
    shape = (*cells, components) if components > 1 else cells
    if out is None:
        out = np.empty(shape, np.float32)
    if _dlpack.is_on_device(out):
        return _on_device(out, shape, np.float32, "out", device)
    if not isinstance(out, np.ndarray) or out.dtype != np.float32:
        raise TypeError(f"out must be an array of float32, not {getattr(out, 'dtype', type(out).__name__)}")
    _require_shape(out.shape, shape, "out")
    if not (out.flags.c_contiguous and out.flags.aligned and out.flags.writeable):
        raise InvalidArgumentError("out must be writable and C-contiguous; leave it out to get a new array")
    return Buffer(out, out.ctypes.data)
