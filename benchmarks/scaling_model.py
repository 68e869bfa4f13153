"""How the split methods would scale on many GPUs: a model from counted bytes, and no measurement."""

import math
from dataclasses import dataclass

from count_cuda import BANDWIDTHS
from tables import Row

LINK_BYTES_PER_SECOND = 25e9
LATENCY = 20e-6  # of an exchange, with its wait for the device; and of each level of a reduction
GPU_COUNTS = (16, 128, 1024)


@dataclass(frozen=True)
class Method:
    """The tests in tests/team assert the sums of the bytes."""

    dimensions: int
    hidden_bytes: int  # per cell of a cut, each way, sent while the interior is worked on
    exposed_bytes: int
    exchanges: int
    reductions: int


METHODS = {
    "lbm": Method(3, 20, 0, 1, 0),
    "free_surface": Method(3, 43, 5, 3, 1),
    "shallow_water": Method(2, 24, 0, 2, 1),
}


def efficiency(method: Method, bytes_per_update: float, area: int, planes: float, gpus: int) -> float:
    """The time of a slab's cells alone, over that of its step."""
    plane = area * bytes_per_update / BANDWIDTHS["A100"]
    per_byte = 2 * area / LINK_BYTES_PER_SECOND
    overlapped = max((planes - 2) * plane, LATENCY + method.hidden_bytes * per_byte)
    waits = method.exchanges - 1 + method.reductions * math.log2(gpus)
    return planes * plane / (2 * plane + overlapped + waits * LATENCY + method.exposed_bytes * per_byte)


def model(bytes_per_update: dict[str, float]) -> list[Row]:
    rows: list[Row] = []
    for name, method in METHODS.items():
        is_flat = method.dimensions == 2
        across, area, fixed, each = (
            ("32,768", 32768, 32768, 4096) if is_flat else ("1024²", 1024**2, 4096, 256)
        )
        for is_growing in (True, False):
            row: Row = {"Method": name}
            row["Domain"] = f"{across} × {each:,} per GPU" if is_growing else f"{across} × {fixed:,} in all"
            for gpus in GPU_COUNTS:
                planes = each if is_growing else fixed / gpus
                row[f"{gpus:,} GPUs"] = (
                    f"{efficiency(method, bytes_per_update[name], area, planes, gpus):.0%}"
                )
            rows.append(row)
    return rows
