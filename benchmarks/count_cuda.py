"""What an update of each method does on CUDA, counted on ptxsim. Nothing here is timed.

A scene runs for a while and for twice as long, so that the difference holds only steps.
"""

import argparse
import csv
import re
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import tables
from program import run_scene

BANDWIDTHS = {"RTX 4090": 1008e9, "A100": 1555e9}

BOX = """\
domain = { size = [64, 32, 32], cell_size = 1, periodic = ["x", "y", "z"] }
fluid = { viscosity = 0.02, initial_velocity = [0.02, 0.01, 0.005] }
"""
TANK = """\
domain = { size = [0.64, 0.32, 0.32], cell_size = 0.01, gravity = [0, 0, -9.81] }
liquid = [{ shape = "box", size = [0.64, 0.32, 0.3], position = [0.32, 0.16, 0.15] }]
"""
LAKE = """\
domain = { size = [256, 128], cell_size = 1 }
terrain = { water_level = 1 }
liquid = [{ shape = "box", size = [128, 128, 4], position = [64, 64, 0] }]
"""
JAR = """\
domain = { size = [0.2, 0.2, 0.24], cell_size = 0.01, gravity = [0, 0, -9.81] }
liquid = [{ shape = "box", size = [0.2, 0.2, 0.16], position = [0.1, 0.1, 0.08] }]
"""
ROOM = """\
domain = { size = [32, 32, 32], cell_size = 1 }
boundary = { z_max = { velocity = [1, 0, 0] } }
fluid = { viscosity = 0.01 }
"""


@dataclass(frozen=True)
class Case:
    scene: str
    solver: str
    duration: float


CASES = {
    "lbm": Case(BOX, 'method = "lbm", collision = "bgk", time_step = 1', 4),
    "lbm, FP16": Case(BOX, 'method = "lbm", collision = "bgk", time_step = 1, precision = "fp16"', 4),
    "free_surface": Case(TANK, 'method = "free_surface"', 0.002),
    "shallow_water": Case(LAKE, 'method = "shallow_water"', 2),
    "shallow_water, lattice": Case(LAKE, 'method = "shallow_water", scheme = "lattice"', 1),
    "sph": Case(JAR, 'method = "sph"', 0.004),
    "sph, weakly compressible": Case(JAR, 'method = "sph", pressure_solver = "weakly_compressible"', 0.002),
    "smoke": Case(ROOM, 'method = "smoke", time_step = 1', 2),
}


def registers_of_kernels(build: Path) -> dict[str, int]:
    """From the reports that cmake/CheckPtxas.cmake keeps, for sm_75."""
    text = "".join(path.read_text("utf-8") for path in build.rglob("*.ptxas"))
    text = subprocess.run(["c++filt", "-i"], input=text, capture_output=True, text=True, check=True).stdout
    found = re.findall(r"entry function '([^']*)' for 'sm_75'.*?Used (\d+) registers", text, re.DOTALL)
    return {name: int(count) for name, count in found}


def count(program: Path, case: Case, duration: float) -> tuple[int, int, Counter[tuple[str, str]]]:
    """The steps, the cells or particles, and each count of each kernel."""
    scene = f"{case.scene}solver = {{ {case.solver}, duration = {duration} }}\n"
    scene += f"output = {{ interval = {duration}, formats = [] }}\n"
    with tempfile.TemporaryDirectory() as folder:
        profile = Path(folder) / "profile.tsv"
        result = run_scene(program, scene, threads=1, environment={"PTXSIM_PROFILE": str(profile)})
        rows = list(csv.DictReader(profile.read_text("utf-8").splitlines(), delimiter="\t"))
    counts = {(row["kernel"], key): int(row[key]) for row in rows for key in row if key != "kernel"}
    return result.steps, result.particles or result.cells, Counter(counts)


def measure(options: argparse.Namespace) -> Iterator[tables.Row]:
    registers = registers_of_kernels(options.bin.parent)
    for name in options.cases:
        case = CASES[name]
        early, _, before = count(options.bin / "gpufluid-ptxsim", case, case.duration)
        late, elements, after = count(options.bin / "gpufluid-ptxsim", case, 2 * case.duration)
        counts = after - before
        totals: Counter[str] = Counter()
        for (_, key), value in counts.items():
            totals[key] += value
        updates = elements * (late - early)
        _, busiest = max((value, kernel) for (kernel, key), value in counts.items() if key == "instructions")
        sectors = totals["sector_bytes"] / updates
        yield {
            "Method": name,
            "Bytes": totals["global_bytes"] / updates,
            "In sectors": sectors,
            "Instructions": totals["instructions"] / updates,
            "Registers": registers[busiest],
            "Launches a step": round(totals["launches"] / (late - early)),
            **{f"Bound, {card}": float(f"{rate / sectors / 1e6:.3g}") for card, rate in BANDWIDTHS.items()},
        }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    tables.run(parser, measure)
