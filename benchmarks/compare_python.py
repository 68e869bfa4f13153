"""Steps a periodic box of 128³ from Python and from C++ in turn, and prints the ratio of their times."""

import argparse
import os
import statistics
import subprocess
import time
from collections.abc import Iterator

import tables

from gpufluid import Lattice, Solver


def periodic_box(side: int) -> Solver:
    """As in stepper.cpp. A fixed blocking keeps the two from tuning themselves differently."""
    lattice = Lattice(size=(side, side, side), cell_size=1, periodic="xyz")
    solver = Solver(lattice, viscosity=0.02, time_step=1, lbm={"blocking_depth": 8})
    solver.write("velocity", (0.02, 0.01, 0.005))
    return solver


def ratios(solver: Solver, stepper: subprocess.Popen[str], steps: int, rounds: int) -> list[float]:
    assert stepper.stdin and stepper.stdout
    found = []
    for _ in range(rounds):
        print(steps, file=stepper.stdin, flush=True)
        from_cpp = float(stepper.stdout.readline())
        start = time.perf_counter()
        solver.step(steps)
        found.append((time.perf_counter() - start) / from_cpp)
    return found


def measure(options: argparse.Namespace) -> Iterator[tables.Row]:
    os.environ["OMP_WAIT_POLICY"] = "passive"  # or the threads of each side would spin while the other works
    solver = periodic_box(128)
    program = options.bin / "gpufluid-stepper"
    with subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as stepper:
        for steps in (1, 8):
            low, median, high = statistics.quantiles(ratios(solver, stepper, steps, rounds=200))
            yield {
                "Steps a call": steps,
                "Time from Python over C++": f"{median:.3f}",
                "Quartiles": f"{low:.2f} and {high:.2f}",
                "Target": tables.verdict("1.02", median <= 1.02),
            }


if __name__ == "__main__":
    tables.run(argparse.ArgumentParser(description=__doc__), measure)
