"""lbmpy's FP32 kernel on a cube or a square, set up to run as fast as lbmpy allows.

It gets explicit vectors, strides known at compile time, aligned and padded rows, common subexpressions
eliminated and zero-centred storage. Only its kernel is timed: the ghost layers, which a real run would have
to fill between steps, are left as they are.
"""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pystencils
from lbmpy import (
    LBMConfig,
    LBMOptimisation,
    LBStencil,
    Method,
    Stencil,
    SubgridScaleModel,
    create_lb_function,
)
from lbmpy.advanced_streaming.utility import get_timesteps, is_inplace
from numpy.typing import NDArray
from pystencils.backends.simd_instruction_sets import get_supported_instruction_sets

FLOATS_PER_LINE = 16


@dataclass(frozen=True)
class Box:
    lattice: str
    side: int
    smagorinsky: float = 0

    @property
    def dimensions(self) -> int:
        return int(self.lattice[1])

    def __str__(self) -> str:
        power = "²" if self.dimensions == 2 else "³"
        return f"{self.lattice}, {self.side}{power}{', Smagorinsky' if self.smagorinsky else ''}"


@dataclass(frozen=True)
class Variant:
    """One way for lbmpy to sweep the grid."""

    pattern: str
    streaming_stores: bool = False  # non-temporal, with the inner loop split so that few are open at once


VARIANTS = {
    "aa": Variant("aa"),
    "esotwist": Variant("esotwist"),
    "esopull": Variant("esopull"),
    "esopush": Variant("esopush"),
    "push": Variant("push"),
    "pull": Variant("pull"),
    "pull-nontemporal": Variant("pull", streaming_stores=True),
}


def widest_instruction_set() -> str:
    # lbmpy's own "best" is avx512vl where it exists, which has only 256-bit vectors.
    supported: list[str] = get_supported_instruction_sets()
    return "avx512" if "avx512" in supported else supported[-1]


def allocate_populations(box: Box) -> NDArray[np.float32]:
    """Indexed [x, y, z, direction], with a ghost layer, and each row's first cell on a cache line."""
    directions, extent = int(box.lattice[3:]), box.side + 2
    row = (math.ceil(box.side / FLOATS_PER_LINE) + 1) * FLOATS_PER_LINE
    strides = [1, row, row * extent][: box.dimensions]
    # An odd number of lines from one direction to the next spreads them over the cache's sets.
    array = ((strides[-1] * extent // FLOATS_PER_LINE + 16) | 1) * FLOATS_PER_LINE
    storage = np.empty(directions * array + FLOATS_PER_LINE, dtype=np.float32)
    storage.fill(0)  # zero-centred, so the fluid is at rest
    start = (-(storage.ctypes.data // storage.itemsize) - 1) % FLOATS_PER_LINE
    return np.lib.stride_tricks.as_strided(
        storage[start:],
        shape=(*[extent] * box.dimensions, directions),
        strides=[storage.itemsize * stride for stride in (*strides, array)],
    )


class LbmpyBox:
    """Generates and compiles the kernels of one variant, and times them."""

    def __init__(self, box: Box, variant: Variant, threads: int, simd: str) -> None:
        self._cells: int = box.side**box.dimensions
        eddies = (SubgridScaleModel.SMAGORINSKY, box.smagorinsky) if box.smagorinsky else None
        names = ["source"] if is_inplace(variant.pattern) else ["source", "target"]
        arrays = [allocate_populations(box) for _ in names]
        fields = [
            pystencils.Field.create_from_numpy_array(name, array, index_dimensions=1)
            for name, array in zip(names, arrays, strict=True)
        ]
        config = pystencils.CreateKernelConfig(
            data_type="float32",
            default_number_float="float32",
            cpu_openmp=threads,
            cpu_vectorize_info={
                "instruction_set": simd,
                "assume_aligned": True,
                "assume_inner_stride_one": True,
                "assume_sufficient_line_padding": True,
                "nontemporal": ["target"] if variant.streaming_stores else False,
            },
        )
        kernels: list[Callable[..., None]] = [
            create_lb_function(
                lbm_config=LBMConfig(
                    stencil=LBStencil(Stencil[box.lattice]),
                    method=Method.SRT,
                    relaxation_rate=1.8,
                    compressible=False,
                    zero_centered=True,
                    subgrid_scale_model=eddies,
                    streaming_pattern=variant.pattern,
                    timestep=timestep,
                ),
                lbm_optimisation=LBMOptimisation(
                    cse_global=True,
                    split=variant.streaming_stores,
                    symbolic_field=fields[0],
                    symbolic_temporary_field=fields[-1],
                ),
                config=config,
            ).kernel
            for timestep in get_timesteps(variant.pattern)
        ]
        # In-place patterns alternate two kernels; the others swap two arrays.
        self._even_and_odd = [
            (kernels[0], dict(zip(names, arrays, strict=True))),
            (kernels[-1], dict(zip(names, reversed(arrays), strict=True))),
        ]
        self.measure(0)

    def measure(self, seconds: float) -> float:
        """Million cell updates a second, over whole pairs of steps that take at least `seconds`."""
        start = time.perf_counter()
        steps = 0
        while True:
            for kernel, arguments in self._even_and_odd:
                kernel(**arguments)
            steps += 2
            elapsed = time.perf_counter() - start
            if elapsed >= seconds:
                return steps * self._cells / elapsed / 1e6
