"""An exception for each status of the C ABI."""

from . import raw


class Error(RuntimeError):
    """The base of all that the library raises."""


class InvalidArgumentError(Error, ValueError):
    """A value is out of range, an array has the wrong shape, or a scene has a fault."""


class ClosedError(InvalidArgumentError):
    """The object, or the solver that it belongs to, has been closed."""


class OutOfMemoryError(Error, MemoryError):
    """The grid does not fit, or an allocation failed."""


class DeviceError(Error):
    """The CUDA runtime reported a fault."""


class NoDeviceError(DeviceError):
    """CUDA was asked for, but no such device answers."""


class DivergedError(Error):
    """The flow blew up. Fields can still be read; write a velocity or restore a snapshot to go on."""


class UnsupportedError(Error):
    """This build or method lacks the feature."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class FormatError(Error, ValueError):
    """Stored state is damaged, too new, or of another kind of solver."""


BY_STATUS: dict[int, type[Error]] = {
    raw.GF_ERROR_INVALID_ARGUMENT: InvalidArgumentError,
    raw.GF_ERROR_OUT_OF_MEMORY: OutOfMemoryError,
    raw.GF_ERROR_NO_DEVICE: NoDeviceError,
    raw.GF_ERROR_DEVICE: DeviceError,
    raw.GF_ERROR_DIVERGED: DivergedError,
    raw.GF_ERROR_UNSUPPORTED: UnsupportedError,
    raw.GF_ERROR_FILE: FileError,
    raw.GF_ERROR_FORMAT: FormatError,
}
