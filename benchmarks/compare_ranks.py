"""Two ranks of one thread against two threads of one process, on a periodic D3Q19 box."""

import argparse
import statistics
from pathlib import Path

from program import DEFAULT_PROGRAM, run_scene

SCENE = """\
domain = {{ size = [{side}, {side}, {side}], cell_size = 1, periodic = ["x", "y", "z"] }}
fluid = {{ density = 1, viscosity = 0.02, initial_velocity = [0.02, 0.01, 0.005] }}
solver = {{ method = "lbm", collision = "bgk", time_step = 1, duration = {steps}, blocking_depth = {depth} }}
output = {{ interval = {steps}, formats = [] }}
"""


def rate(program: Path, scene: str, threads: int, ranks: int) -> float:
    result = run_scene(program, scene, threads, ranks)
    return result.cells * result.steps / result.seconds / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=DEFAULT_PROGRAM)
    parser.add_argument("--side", type=int, default=256)
    parser.add_argument("--steps", type=int, default=48)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    for depth in (1, 8):
        scene = SCENE.format(side=options.side, steps=options.steps, depth=depth)
        pairs = [(rate(options.program, scene, 1, 2), rate(options.program, scene, 2, 1)) for _ in range(options.rounds)]
        ranks, threads = (statistics.median(rates) for rates in zip(*pairs, strict=True))
        share = statistics.median(split / whole for split, whole in pairs)
        print(f"{depth} steps a pass: {ranks:.0f} million updates a second on ranks, {threads:.0f} on threads: {share:.0%}")


if __name__ == "__main__":
    main()
