"""Calling the library: Python's values become C's, C's structs become records, and statuses exceptions."""

import ctypes
import difflib
import numbers
import operator
import os
from collections.abc import Collection, Iterable, Mapping
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import raw
from ._native import Boolean, Choice, Flags, Function, Struct
from .errors import BY_STATUS, Error, InvalidArgumentError
from .vectors import Quat, Vec3

AnyFunction: TypeAlias = Function[..., Any]
FilePath: TypeAlias = str | os.PathLike[str]
Record = TypeVar("Record")

_BOOKKEEPING = ("struct_size", "reserved")
_VECTORS: dict[type, Any] = {raw.gf_vec3: Vec3, raw.gf_quat: Quat}


def _way_out(word: object, known: Iterable[str]) -> str:
    known = list(known)
    close = difflib.get_close_matches(str(word).lower(), known, n=1)
    return f"did you mean {close[0]!r}?" if close else f"choose from {', '.join(known)}"


def _enumerator(type: Any, word: object, name: str) -> int:
    if not isinstance(word, str) or word not in type.names:
        raise InvalidArgumentError(f"{name} cannot be {word!r}; {_way_out(word, type.names)}")
    return int(type.names[word])


def _flags(type: Any, words: Any, name: str) -> int:
    if isinstance(words, str):
        words = words if type is raw.gf_axes else words.split()
    if not isinstance(words, Collection):
        raise TypeError(f"{name} takes names from {', '.join(type.names)}, not {words!r}")
    return sum({_enumerator(type, word, name) for word in words})


def _real(value: Any, name: str) -> float:
    number = value[()] if isinstance(value, np.ndarray) else value
    if not isinstance(number, numbers.Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    return float(number)


def _integer(type: Any, value: Any, name: str) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be a whole number, not {value!r}") from None
    if type(number).value != number:  # ctypes would let it wrap around
        raise InvalidArgumentError(f"{name} is {number}, which is out of range")
    return number


def _vector(type: Any, value: Any, name: str) -> Any:
    counts = (2, 3) if type is raw.gf_vec3 else (4,)
    if not hasattr(value, "__len__") or np.ndim(value) != 1 or len(value) not in counts:
        raise InvalidArgumentError(f"{name} must be {' or '.join(map(str, counts))} numbers, not {value!r}")
    return type(*(_real(part, name) for part in value))


def text(value: Any, name: str) -> bytes:
    if not isinstance(value, str | os.PathLike):
        raise TypeError(f"{name} must be a string, not {value!r}")
    encoded = os.fsdecode(value).encode(errors="surrogateescape")
    if b"\0" in encoded:
        raise InvalidArgumentError(f"{name} must not hold a null character")
    return encoded


def _pointer(type: Any, value: Any, name: str) -> Any:
    target = type._type_
    if value is None or isinstance(value, ctypes.Array):
        return value
    return ctypes.pointer(to_c(target, value, name))


def structs(type: Any, rows: NDArray[np.float64]) -> Any:
    """Packed rows as a pointer to the structs of doubles that they match."""
    return rows.ctypes.data_as(ctypes.POINTER(type))


def to_c(type: Any, value: Any, name: str) -> Any:
    if isinstance(value, type):
        return value
    if type is ctypes.c_void_p:
        return value.ctypes.data_as(type) if isinstance(value, np.ndarray) else value
    if type is ctypes.c_char_p:
        return text(value, name)
    if type is ctypes.c_double:
        return _real(value, name)
    if type is Boolean:
        return int(bool(value))
    if type in _VECTORS:
        return _vector(type, value, name)
    if issubclass(type, Choice):
        return _enumerator(type, value, name)
    if issubclass(type, Flags):
        return _flags(type, value, name)
    if issubclass(type, Struct):
        return define(type, value, name)
    if issubclass(type, ctypes._Pointer):
        return _pointer(type, value, name)
    return _integer(type, value, name)


def define(type: Any, options: Any, name: str = "options", **internal: Any) -> Any:
    """A struct with the library's defaults, then `options`, then the pointers that only the package sets."""
    if not isinstance(options, Mapping):
        raise TypeError(f"{name} must be a dict, not {options!r}")
    struct = type()
    if initialise := getattr(raw, f"{type.__name__}_init", None):
        call(initialise, struct, ctypes.sizeof(struct))
    members = dict(type._fields_)
    offered = [key for key in members if key not in (*internal, *_BOOKKEEPING)]
    for key in options:
        if key not in offered:
            raise TypeError(f"there is no option {key!r}; {_way_out(key, offered)}")
    for key, value in {**options, **internal}.items():
        setattr(struct, key, to_c(members[key], value, key))
    return struct


def from_c(value: Any) -> Any:
    if type(value) in _VECTORS:
        return _VECTORS[type(value)](*members_of(value).values())
    if isinstance(value, Boolean):
        return bool(value.value)
    if isinstance(value, Choice):
        return next((word for word, number in value.names.items() if number == value.value), value.value)
    if isinstance(value, Flags):
        return tuple(word for word, bit in value.names.items() if bit & value.value)
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return tuple(value) if isinstance(value, ctypes.Array) else value


def members_of(struct: Any) -> Any:
    return {name: from_c(getattr(struct, name)) for name, _ in struct._fields_ if name not in _BOOKKEEPING}


def call(function: AnyFunction, *arguments: Any) -> None:
    pairs = zip(function.parameters, arguments, strict=True)
    status = function(*[to_c(type, value, name) for (name, type), value in pairs])
    if status != raw.GF_OK:
        last_error = raw.gf_last_error if function.library == "gpufluid" else raw.gf_scene_last_error
        raise BY_STATUS.get(status, Error)(from_c(last_error()))


def blank(function: AnyFunction) -> Any:
    """A struct for a function to fill through its last parameter."""
    struct = function.parameters[-1][1]._type_()
    if hasattr(struct, "struct_size"):
        struct.struct_size = ctypes.sizeof(struct)
    return struct


def query(record: type[Record], function: AnyFunction, *arguments: Any) -> Record:
    struct = blank(function)
    call(function, *arguments, struct)
    return record(**members_of(struct))
