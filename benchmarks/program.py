"""Runs a scene with the gpufluid program, for the comparisons with other solvers."""

import csv
import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

DEFAULT_PROGRAM = Path(__file__).resolve().parent.parent / "build/release/bin/gpufluid"


@dataclass(frozen=True)
class Result:
    steps: int
    seconds: float  # of stepping alone
    cells: int
    particles: int
    total_bytes: float
    depths: list[float]  # at the probes, in the end


def run_scene(program: Path, scene: str, threads: int, ranks: int = 1) -> Result:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "scene.toml").write_text(scene, encoding="utf-8")
        options = ["--backend", "cpu", "--threads", str(threads), "--out", name]
        launcher = ["mpirun", "--allow-run-as-root", "-n", str(ranks)] if ranks > 1 else []
        subprocess.run([*launcher, program, "run", folder / "scene.toml", *options], check=True, stdout=subprocess.DEVNULL
        )
        summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
        with (folder / "probes.csv").open(newline="", encoding="utf-8") as file:
            depths = {row["name"]: float(row["depth"]) for row in csv.DictReader(file)}
    return Result(
        summary["steps"],
        summary["step_seconds"],
        summary["cells"],
        summary["particles"],
        summary["bytes_per_cell"] * summary["cells"],
        list(depths.values()),
    )
