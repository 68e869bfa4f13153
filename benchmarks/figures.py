"""The counters of gpufluid-benchmark that the docs give, each beside its target."""

import argparse
import functools
import os
from collections.abc import Iterator
from dataclasses import dataclass

import tables
from program import run_benchmark


@dataclass(frozen=True)
class Figure:
    benchmark: str
    counter: str
    meaning: str
    least: float | None = None
    most: float | None = None

    def target(self, value: float) -> str:
        if self.least is not None:
            return tables.verdict(f"≥ {self.least:g}", value >= self.least)
        return "" if self.most is None else tables.verdict(f"≤ {self.most:g}", value <= self.most)


SPHERES = "movingSpheres/partial/side:128/spheres:200"
WEAK = "particles/weakly_compressible"

FIGURES = [
    Figure("box/fp16/256", "MLUPS", "Million updates a second, FP16"),
    Figure("box/fp16/256", "bytes_per_cell", "Bytes per cell, FP16", most=44),
    Figure("tunnel/default/192", "share_of_box", "A tunnel with a mesh, over an empty box", least=0.7),
    Figure("tunnel/default/64", "share_of_box", "The same at 128 × 64 × 64", least=0.7),
    Figure("voxelise", "in_steps", "A million triangles into 256³, in steps", most=100),
    Figure("movingMesh/partial", "overhead", "Time added by moving 50,000 triangles", most=0.2),
    Figure(SPHERES, "overhead", "Time added by moving 200 spheres", most=0.5),
    Figure("deformingMesh/partial/steps:24", "update_in_steps", "New vertices, in steps", most=10),
    Figure("heatedBox", "share_of_box", "With buoyant heat, over without"),
    Figure("dam/192", "share_of_box", "Wet cells, over `lbm` without blocking", least=0.4),
    Figure("emptySpace/192", "added_time", "Time added by a tank twice as high", most=0.1),
    Figure("sheet/lattice", "share_of_limit", "Over a loop that only moves its arrays", least=0.6),
    Figure("mostlyDry/finite_volume", "speed_up", "90% dry, over all wet", least=4),
    Figure("mostlyDry/lattice", "speed_up", "The same with the lattice scheme", least=4),
    Figure("spray/100000", "ns_per_drop", "ns per live drop and step"),
    Figure("spray/1000000", "ns_per_drop", "The same with ten times as many"),
    Figure(WEAK, "growth", "Time per particle at a million, over that at 100,000", most=1.3),
    Figure(WEAK, "bytes", "Bytes per particle, without 256 for its neighbours", most=140),
    Figure("collider", "added_time", "Time added by 100,000 triangles, over a box", most=0.2),
    Figure("smokeSquare/defaults", "speedup", "Over the baseline", least=15),
    Figure("smokeSquare/game", "speedup", "The same with its advection, and one cycle", least=15),
    Figure("smokeSquare/game", "divergence_share", "Divergence then, over the baseline's", most=1),
    Figure("smokeCube", "MLUPS", "Million updates a second at 192³"),
    Figure("smokeCube", "time_per_cell", "Time per cell there, over that at 96³"),
    Figure("liquidFrame/128/1", "frames_per_second", "Pictures a second, 960 × 540"),
    Figure("liquidFrame/128/1", "gain", "Skipping empty space, over plain marching", least=3),
    Figure("liquidFrame/128/2", "gain", "The same from twice as near", least=3),
]


def measure(options: argparse.Namespace) -> Iterator[tables.Row]:
    counters = functools.cache(lambda name: run_benchmark(options.bin, name, options.threads))
    for figure in FIGURES:
        value = counters(figure.benchmark)[figure.counter]
        yield {
            "Benchmark": f"`{figure.benchmark}`",
            "Measures": figure.meaning,
            "Result": value,
            "Target": figure.target(value),
        }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--threads", type=tables.positive, default=os.cpu_count())
    tables.run(parser, measure)
