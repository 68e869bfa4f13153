"""Times gpufluid and SPlisHSPlasH in turn on one dam break: a cube of water in a tank twice as long.

Both get the same particles, sound speed, density tolerance and threads, and choose their own steps.
"""

import argparse
import ctypes
import json
import math
import multiprocessing
import os
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np
import tables
from program import run_scene

GRAVITY = 9.81
TANK = (2.0, 1.0, 1.25)
MAX_SPEED = math.sqrt(2 * GRAVITY)
SOUND_SPEED = 10 * MAX_SPEED
TOLERANCE = 5e-4
BRIEFLY = {
    "weakly_compressible": 0.003,
    "dfsph": 0.025,
}  # s; the peer takes a minute over a million particles


@dataclass(frozen=True)
class Case:
    across: int  # particles along the cube's edge
    solver: str
    duration: float
    threads: int

    @property
    def spacing(self) -> float:
        return 1 / self.across


@dataclass(frozen=True)
class Measurement:
    steps: int
    rate: float  # simulated seconds per second


def measure_gpufluid(program: Path, case: Case) -> Measurement:
    scene = f"""
        domain = {{ size = {list(TANK)}, cell_size = {case.spacing}, gravity = [0, 0, -{GRAVITY}] }}
        output = {{ interval = {case.duration}, formats = [] }}
        [solver]
        method = "sph"
        pressure_solver = "{case.solver}"
        duration = {case.duration}
        max_speed = {MAX_SPEED}
        {f"density_tolerance = {TOLERANCE}" if case.solver == "dfsph" else ""}
        [[liquid]]
        shape = "box"
        size = [1, 1, 1]
        position = [0.5, 0.5, 0.5]
    """
    result = run_scene(program, scene, case.threads)
    return Measurement(result.steps, case.duration / result.seconds)


def peer_scene(case: Case, tank: Path) -> dict[str, object]:
    """Its particles rest 1.1 spacings from a wall of particles (Akinci 2012), so its tank is larger."""
    radius = case.spacing / 2

    is_dfsph = case.solver == "dfsph"
    longest = 0.005 if is_dfsph else 0.4 * 4 * radius / SOUND_SPEED  # its CFL rule leaves sound out
    return {
        "Configuration": {
            "particleRadius": radius,
            "simulationMethod": 4 if is_dfsph else 0,
            "gravitation": [0, 0, -GRAVITY],
            "timeStepSize": min(longest, 0.001),
            "cflMethod": 1,
            "cflFactor": 1,
            "cflMaxTimeStepSize": longest,
            "boundaryHandlingMethod": 0,
            "DFSPH": {"maxError": 100 * TOLERANCE, "maxIterations": 100},
            "WCSPH": {"stiffness": 1000 * SOUND_SPEED**2 / 7, "exponent": 7},
        },
        "Materials": [{"id": "Fluid", "viscosityMethod": 1}],
        "FluidBlocks": [{"start": [-radius] * 3, "end": [1 + radius] * 3}],
        "RigidBodies": [
            {
                "geometryFile": str(tank),
                "translation": [side / 2 for side in TANK],
                "scale": [side + 1.2 * case.spacing for side in TANK],
                "isWall": True,
            }
        ],
    }


def unit_box() -> str:
    faces = (
        "1 2 4",
        "1 4 3",
        "5 7 8",
        "5 8 6",
        "1 5 6",
        "1 6 2",
        "3 4 8",
        "3 8 7",
        "1 3 7",
        "1 7 5",
        "2 6 8",
        "2 8 4",
    )
    corners = [f"v {x} {y} {z}" for x, y, z in product((-0.5, 0.5), repeat=3)]
    return "\n".join(corners + [f"f {face}" for face in faces]) + "\n"


def measure_peer(case: Case) -> Measurement:
    """Needs a process of its own: the peer keeps global state, and logs to the standard output."""
    os.environ["OMP_NUM_THREADS"] = str(case.threads)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    ctypes.CDLL("libGL.so.1", ctypes.RTLD_GLOBAL)  # its wheel uses OpenGL without linking it
    import pysplishsplash as peer

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "tank.obj").write_text(unit_box(), encoding="utf-8")
        (folder / "scene.json").write_text(
            json.dumps(peer_scene(case, folder / "tank.obj")), encoding="utf-8"
        )
        simulator = peer.Exec.SimulatorBase()
        simulator.init(
            sceneFile=str(folder / "scene.json"),
            useCache=False,
            outputDir=name,
            useGui=False,
            stopAt=case.duration,
        )
        simulator.initSimulation()

        positions = np.asarray(peer.Simulation.getCurrent().getFluidModel(0).getFieldBuffer("position"))[
            : case.across**3
        ]

        # Its set-up cannot be run alone, so the clock starts after its first step.
        marks: list[tuple[float, float]] = []
        simulator.setTimeStepCB(
            lambda: marks.append((peer.TimeManager.getCurrent().getTime(), time.perf_counter()))
        )
        simulator.runSimulation()
        if not (positions.min() > -case.spacing and positions[:, 2].max() < TANK[2]):
            raise RuntimeError("SPlisHSPlasH's particles left the tank")
        return Measurement(len(marks), (marks[-1][0] - marks[0][0]) / (marks[-1][1] - marks[0][1]))


def measure(options: argparse.Namespace) -> Iterator[tables.Row]:
    for across, solver in product(options.across, options.solvers):
        duration = options.duration or (0.05 if across < 64 else BRIEFLY[solver])
        case = Case(across, solver, duration, options.threads)
        own = measure_gpufluid(options.bin / "gpufluid", case)
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            other = pool.apply(measure_peer, (case,))
        yield {
            "Solver": solver,
            "Particles": across**3,
            "Simulated s": f"{duration:g}",
            "Our steps": own.steps,
            "Their steps": other.steps,
            "Ratio": own.rate / other.rate,
            "Target": tables.verdict("2", own.rate >= 2 * other.rate),
        }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--across", type=tables.positive, nargs="+", default=[47, 100])
    parser.add_argument("--solvers", nargs="+", choices=BRIEFLY, default=list(BRIEFLY))
    parser.add_argument("--duration", type=float, help="simulated seconds")
    parser.add_argument("--threads", type=tables.positive, default=os.cpu_count())
    tables.run(parser, measure)
