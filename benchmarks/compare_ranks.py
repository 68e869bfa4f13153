"""Two ranks of one thread against two threads of one process, on a periodic D3Q19 box."""

import argparse
import statistics
from collections.abc import Iterator

import tables
from program import run_scene

SCENE = """\
domain = {{ size = [{side}, {side}, {side}], cell_size = 1, periodic = ["x", "y", "z"] }}
fluid = {{ density = 1, viscosity = 0.02, initial_velocity = [0.02, 0.01, 0.005] }}
solver = {{ method = "lbm", collision = "bgk", time_step = 1, duration = {steps}, blocking_depth = {depth} }}
output = {{ interval = {steps}, formats = [] }}
"""


def measure(options: argparse.Namespace) -> Iterator[tables.Row]:
    program = options.bin / "gpufluid"
    for depth in (1, 8):
        scene = SCENE.format(side=options.side, steps=options.steps, depth=depth)
        pairs = [
            (run_scene(program, scene, threads=1, ranks=2).rate, run_scene(program, scene, threads=2).rate)
            for _ in range(options.rounds)
        ]
        yield {
            "Steps per pass": depth,
            "Two ranks": statistics.median(split for split, _ in pairs),
            "Two threads": statistics.median(whole for _, whole in pairs),
            "Ratio": statistics.median(split / whole for split, whole in pairs),
        }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--side", type=tables.positive, default=256)
    parser.add_argument("--steps", type=tables.positive, default=48)
    parser.add_argument("--rounds", type=tables.positive, default=3)
    tables.run(parser, measure)
