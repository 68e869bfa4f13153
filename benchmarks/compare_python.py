"""Steps a periodic box of 128³ from Python and from C++ in turn, and prints the ratio of their times."""

import argparse
import os
import statistics
import subprocess
import time
import timeit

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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stepper", required=True, help="the program built from stepper.cpp")
    program = parser.parse_args().stepper
    os.environ["OMP_WAIT_POLICY"] = "passive"  # or the threads of each side would spin while the other works
    solver = periodic_box(128)
    with subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as stepper:
        low, median, high = statistics.quantiles(ratios(solver, stepper, steps=1, rounds=200))
    print(f"A step a call: Python over C++ {median:.3f}, quartiles {low:.3f} and {high:.3f}")
    small = periodic_box(8)
    calls = timeit.repeat(lambda: small.step(0), number=20, repeat=100)
    print(f"A call that takes no step: {1e6 * min(calls) / 20:.0f} µs")


if __name__ == "__main__":
    main()
