"""What the library can do here."""

from . import raw
from ._calls import query
from .records import Capabilities, DeviceInfo


def capabilities() -> Capabilities:
    return query(Capabilities, raw.gf_get_capabilities)


def devices() -> list[DeviceInfo]:
    """The CUDA devices that answer, by ordinal."""
    return [query(DeviceInfo, raw.gf_get_device_info, index) for index in range(capabilities().cuda_devices)]
