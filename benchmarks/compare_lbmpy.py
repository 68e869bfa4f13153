"""Times gpufluid and lbmpy in turn on periodic boxes, with BGK in FP32, in million updates a second."""

import argparse
import os
import statistics
import sys
from collections.abc import Iterator
from dataclasses import dataclass

import tables
from lbmpy_box import VARIANTS, Box, LbmpyBox, widest_instruction_set
from program import run_benchmark


@dataclass(frozen=True)
class Case:
    benchmark: str  # its name in gpufluid-benchmark
    box: Box
    target: float
    is_avx2: bool = False


CASES = {
    "32": Case("box/bgk/32", Box("D3Q19", 32), 1),
    "64": Case("box/bgk/64", Box("D3Q19", 64), 1.1),
    "128": Case("box/bgk/128", Box("D3Q19", 128), 1),
    "256": Case("box/bgk/256", Box("D3Q19", 256), 2.2),
    "384": Case("box/bgk/384", Box("D3Q19", 384), 1),
    "smagorinsky": Case("box/smagorinsky/256", Box("D3Q19", 256, smagorinsky=0.1), 1.5),
    "avx2": Case("box/bgk/256", Box("D3Q19", 256), 1, is_avx2=True),
    "d2q9": Case("box/d2q9/4096", Box("D2Q9", 4096), 1.5),
    "d3q27": Case("box/d3q27/256", Box("D3Q27", 256), 1.5),
}


def fastest_lbmpy(case: Case, options: argparse.Namespace) -> tuple[str, LbmpyBox]:
    """Tries each streaming pattern, holding at most two grids at a time."""
    best: tuple[float, str, LbmpyBox] | None = None
    simd = "avx" if case.is_avx2 else widest_instruction_set()
    for pattern in options.patterns:
        box = LbmpyBox(case.box, VARIANTS[pattern], options.threads, simd)
        rate = statistics.median(box.measure(options.seconds / 3) for _ in range(3))
        print(f"  lbmpy {pattern}: {rate:.0f}", file=sys.stderr)
        if best is None or rate > best[0]:
            best = rate, pattern, box
        del box
    assert best is not None
    return best[1:]


def measure(options: argparse.Namespace) -> Iterator[tables.Row]:
    for case in (CASES[name] for name in options.cases):
        title = f"{case.box}, both with AVX2" if case.is_avx2 else str(case.box)
        print(title, file=sys.stderr)
        pattern, box = fastest_lbmpy(case, options)
        limit = {"GPUFLUID_ISA": "avx2"} if case.is_avx2 else {}
        ours, theirs = [], []
        for _ in range(options.rounds):
            theirs.append(box.measure(options.seconds))
            ours.append(run_benchmark(options.bin, case.benchmark, options.threads, limit)["MLUPS"])
            print(f"  gpufluid {ours[-1]:.0f}, lbmpy {theirs[-1]:.0f}", file=sys.stderr)
        del box
        ratio = statistics.median(ours) / statistics.median(theirs)
        yield {
            "Case": title,
            "gpufluid": statistics.median(ours),
            "lbmpy": statistics.median(theirs),
            "Its pattern": pattern,
            "Ratio": ratio,
            "Target": tables.verdict(f"{case.target:g}", ratio >= case.target),
        }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--patterns", nargs="+", choices=VARIANTS, default=["aa", "esotwist"])
    parser.add_argument("--threads", type=tables.positive, default=os.cpu_count())
    parser.add_argument("--rounds", type=tables.positive, default=3)
    parser.add_argument("--seconds", type=float, default=2, help="for which lbmpy runs in each round")
    tables.run(parser, measure)
