"""What the raw layer is made of, and where its libraries are found."""

import ctypes
import functools
import os
import sys
from pathlib import Path
from typing import Any, ClassVar, Generic, ParamSpec, TypeAlias, TypeVar

Pointer: TypeAlias = Any
Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")

PACKAGE = Path(__file__).resolve().parent
_FILE_NAME = {"win32": "{}.dll", "darwin": "lib{}.0.dylib"}.get(sys.platform, "lib{}.so.0")


class Struct(ctypes.Structure):
    pass


class Boolean(ctypes.c_int32):
    pass


class Choice(ctypes.c_int32):
    names: ClassVar[dict[str, int]]


class Flags(ctypes.c_uint32):
    names: ClassVar[dict[str, int]]


@functools.cache
def library(name: str) -> ctypes.CDLL:
    """From the folder GPUFLUID_LIBRARY_DIR if that is set, else the wheel's own, else the system's."""
    if name != "gpufluid":
        library("gpufluid")  # so that both share one copy of it
    file = _FILE_NAME.format(name)
    chosen = os.environ.get("GPUFLUID_LIBRARY_DIR")
    path = Path(chosen or PACKAGE / "lib").absolute() / file
    try:
        return ctypes.CDLL(str(path) if chosen or path.exists() else file)
    except OSError as error:
        raise ImportError(
            f"cannot load {file}: {error}. Install what it lacks, build the package here with `pip install`, "
            "or set GPUFLUID_LIBRARY_DIR to a build's lib folder"
        ) from None


class Function(Generic[Parameters, Result]):
    """A C function, which is looked up when it is first called. The GIL is released while it runs."""

    def __init__(self, library: str, name: str, result: Any, *parameters: tuple[str, Any]) -> None:
        self.library = library
        self.name = name
        self.result = result
        self.parameters = parameters

    @functools.cached_property
    def _symbol(self) -> Any:
        symbol = library(self.library)[self.name]
        symbol.restype = self.result
        symbol.argtypes = [type for _, type in self.parameters]
        return symbol

    def __call__(self, *arguments: Parameters.args, **keywords: Parameters.kwargs) -> Result:
        result: Result = self._symbol(*arguments, **keywords)
        return result
