"""The rate and the memory of each method, and the rate that the memory's bandwidth would allow."""

import argparse
import os
from collections.abc import Iterator
from dataclasses import dataclass

import tables
from program import run_benchmark


@dataclass(frozen=True)
class Case:
    title: str
    benchmark: str
    moved: int | None = None  # the least bytes of an update; by default, all that is held, in and out


CASES = {
    "lbm": Case("D3Q19, 256³", "box/bgk/256", 152),
    "free_surface": Case("The wet cells of a dam break, 192³", "dam/192", 152),
    "shallow_water": Case("2048²", "sheet/finite_volume", 36),
    "shallow_water, lattice": Case("2048²", "sheet/lattice", 60),
    "sph": Case("A million particles", "particles/dfsph"),
    "sph, weakly compressible": Case("A million particles", "particles/weakly_compressible"),
    "smoke": Case("512², stirred", "smokeSquare/defaults"),
}


def measure(options: argparse.Namespace) -> Iterator[tables.Row]:
    sweeps = [f"bandwidth/streams:{streams}" for streams in (1, 4, 19)]
    bandwidth = max(run_benchmark(options.bin, sweep, options.threads)["GB/s"] for sweep in sweeps)
    for name, case in CASES.items():
        counters = run_benchmark(options.bin, case.benchmark, options.threads)
        held = counters["bytes_per_cell"]
        yield {
            "Method": name,
            "Case": case.title,
            "Bytes held": held,
            "Rate": counters["MLUPS"],
            "Bandwidth limit": 1e3 * bandwidth / (case.moved or 2 * held),
        }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--threads", type=tables.positive, default=os.cpu_count())
    tables.run(parser, measure)
