"""Times gpufluid and lbmpy in turn on D3Q19 BGK in FP32, and prints the medians and their ratio."""

import argparse
import json
import os
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from lbmpy_box import VARIANTS, LbmpyBox, widest_instruction_set

DEFAULT_BENCHMARK = Path(__file__).resolve().parent.parent / "build/release/bin/gpufluid-benchmark"


@dataclass(frozen=True)
class Case:
    benchmark: str  # its name in gpufluid-benchmark
    side: int
    smagorinsky: float = 0


CASES = {
    "256": Case("box/bgk/256", 256),
    "64": Case("box/bgk/64", 64),
    "smagorinsky": Case("box/smagorinsky/256", 256, 0.1),
}


def measure_gpufluid(case: Case, options: argparse.Namespace) -> float:
    """Million cell updates a second."""
    command = [
        options.benchmark,
        f"--benchmark_filter=^{case.benchmark}/",
        "--benchmark_format=json",
        f"--threads={options.threads}",
    ]
    report = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout
    return float(json.loads(report)["benchmarks"][0]["MLUPS"])


def fastest_lbmpy(case: Case, options: argparse.Namespace) -> tuple[str, LbmpyBox]:
    """Tries each streaming pattern with each instruction set, holding at most two grids at a time."""
    best: tuple[float, str, LbmpyBox] | None = None
    for simd in options.simd:
        for pattern in options.patterns:
            box = LbmpyBox(case.side, case.smagorinsky, VARIANTS[pattern], options.threads, simd)
            rate = statistics.median(box.measure(options.seconds / 3) for _ in range(3))
            print(f"  lbmpy {pattern}, {simd}: {rate:.0f}", file=sys.stderr)
            if best is None or rate > best[0]:
                best = rate, f"{pattern}, {simd}", box
            del box
    assert best is not None
    return best[1:]


def compare(name: str, options: argparse.Namespace) -> str:
    """Returns a row of the table."""
    case = CASES[name]
    print(f"case {name}", file=sys.stderr)
    variant, box = fastest_lbmpy(case, options)
    ours, theirs = [], []
    for _ in range(options.rounds):
        theirs.append(box.measure(options.seconds))
        ours.append(measure_gpufluid(case, options))
        print(f"  gpufluid {ours[-1]:.0f}, lbmpy {theirs[-1]:.0f}", file=sys.stderr)
    our_rate, their_rate = statistics.median(ours), statistics.median(theirs)
    return f"| {name} | {our_rate:.0f} | {their_rate:.0f} | {our_rate / their_rate:.2f} | {variant} |"


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--patterns", nargs="+", choices=VARIANTS, default=list(VARIANTS))
    parser.add_argument("--simd", nargs="+", default=[widest_instruction_set()], help="such as avx avx512")
    parser.add_argument("--threads", type=positive, default=os.cpu_count())
    parser.add_argument("--rounds", type=positive, default=5)
    parser.add_argument("--seconds", type=float, default=2, help="for which lbmpy runs in each round")
    parser.add_argument("--benchmark", type=Path, default=DEFAULT_BENCHMARK, help="gpufluid-benchmark")
    options = parser.parse_args()
    if not options.benchmark.is_file():
        parser.error(f"{options.benchmark} does not exist; run make, or give --benchmark")

    rows = [compare(name, options) for name in options.cases]
    print(f"Million cell updates a second; threads: {options.threads}; medians of {options.rounds} rounds\n")
    print("| Case | gpufluid | lbmpy | Ratio | lbmpy's fastest variant |\n|---|---|---|---|---|")
    print("\n".join(rows))


if __name__ == "__main__":
    main()
