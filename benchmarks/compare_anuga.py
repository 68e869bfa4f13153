"""Times finite volumes and ANUGA in turn on Stoker's dam break, on one core, with as many cells each."""

import argparse
import os
import statistics
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

os.environ["OMP_NUM_THREADS"] = "1"

import anuga
import numpy as np
import tables
from numpy.typing import NDArray
from program import run_scene

GRAVITY = 9.81
LENGTH, WIDTH = 100.0, 25.0
HEAD, TAILWATER = 2.0, 0.4
DURATION = 8.0


@dataclass(frozen=True)
class Measurement:
    rate: float  # million cell updates a second
    seconds: float
    error: float


def exact_depth(x: NDArray[np.float64]) -> NDArray[np.float64]:
    celerity = np.sqrt(GRAVITY * HEAD)
    trial = np.linspace(TAILWATER, HEAD, 1_000_001)
    speeds = 2 * (celerity - np.sqrt(GRAVITY * trial))
    best = np.argmin(abs(speeds - (trial - TAILWATER) * np.sqrt(GRAVITY / 2 * (1 / trial + 1 / TAILWATER))))
    bore = trial[best] * speeds[best] / (trial[best] - TAILWATER)
    ray = (x - LENGTH / 2) / DURATION
    return np.where(
        ray > bore, TAILWATER, np.clip((2 * celerity - ray) ** 2 / (9 * GRAVITY), trial[best], HEAD)
    )


def error_of(x: NDArray[np.float64], depths: NDArray[np.float64]) -> float:
    exact = exact_depth(x)
    return float(abs(depths - exact).sum() / exact.sum())


def measure_gpufluid(program: Path, columns: int) -> Measurement:
    cell = LENGTH / columns
    x = (np.arange(columns, dtype=np.float64) + 0.5) * cell
    scene = f"""
        domain = {{ size = [{LENGTH}, {WIDTH}], cell_size = {cell} }}
        solver = {{ method = "shallow_water", duration = {DURATION} }}
        terrain = {{ water_level = {TAILWATER} }}
        output = {{ interval = {DURATION}, formats = [] }}
        [[liquid]]
        shape = "box"
        size = [{LENGTH / 2}, {WIDTH}, {HEAD}]
        position = [{LENGTH / 4}, {WIDTH / 2}, {HEAD / 2}]
    """ + "".join(f"[[probe]]\nposition = [{at}, {WIDTH / 2}]\n" for at in x)
    result = run_scene(program, scene, threads=1)
    return Measurement(result.rate, result.seconds, error_of(x, np.array(result.depths)))


def measure_anuga(algorithm: str, columns: int) -> Measurement:
    """Each square is two of our cells across, and has four triangles."""
    domain = anuga.rectangular_cross_domain(columns // 2, round(columns / 2 * WIDTH / LENGTH), LENGTH, WIDTH)
    domain.set_flow_algorithm(algorithm)
    domain.set_store(False)
    domain.g = GRAVITY
    x = domain.centroid_coordinates[:, 0]
    domain.set_quantity("elevation", 0.0)
    domain.set_quantity("friction", 0.0)
    domain.set_quantity("stage", np.where(x < LENGTH / 2, HEAD, TAILWATER), location="centroids")
    domain.set_boundary(dict.fromkeys(("left", "right", "top", "bottom"), anuga.Reflective_boundary(domain)))
    steps, start = 0, 0.0
    for now in domain.evolve(yieldstep=DURATION, finaltime=DURATION):
        if now == 0:
            start = time.perf_counter()
        steps += domain.number_of_steps
    seconds = time.perf_counter() - start
    return Measurement(
        len(x) * steps / seconds / 1e6, seconds, error_of(x, domain.quantities["stage"].centroid_values)
    )


def measure(options: argparse.Namespace) -> Iterator[tables.Row]:
    results: dict[str, list[Measurement]] = {"gpufluid": [], "ANUGA DE0": [], "ANUGA DE1": []}
    for _ in range(options.rounds):
        results["gpufluid"].append(measure_gpufluid(options.bin / "gpufluid", options.columns))
        for algorithm in ("DE0", "DE1"):
            results[f"ANUGA {algorithm}"].append(measure_anuga(algorithm, options.columns))
    rates = {name: statistics.median(run.rate for run in runs) for name, runs in results.items()}
    for name, runs in results.items():
        yield {
            "Solver": name,
            "Rate": rates[name],
            "Ratio": rates["gpufluid"] / rates[name],
            "Seconds": statistics.median(run.seconds for run in runs),
            "L1 error": f"{runs[0].error:.2%}",
        }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--columns", type=tables.positive, default=400)
    parser.add_argument("--rounds", type=tables.positive, default=3)
    tables.run(parser, measure)
