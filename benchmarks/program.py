"""Runs the built programs, for the benchmarks that are written in Python."""

import csv
import json
import os
import subprocess
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Result:
    steps: int
    seconds: float  # of stepping alone
    cells: int
    particles: int
    depths: list[float]  # at the probes, in the end

    @property
    def rate(self) -> float:
        """Million cell updates a second."""
        return self.cells * self.steps / self.seconds / 1e6


def run_scene(
    program: Path, scene: str, threads: int, ranks: int = 1, environment: Mapping[str, str] | None = None
) -> Result:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "scene.toml").write_text(scene, encoding="utf-8")
        backend = "cuda" if program.stem.endswith("ptxsim") else "cpu"
        options = ["--backend", backend, "--threads", str(threads), "--out", name]
        launcher = ["mpirun", "--allow-run-as-root", "-n", str(ranks)] if ranks > 1 else []
        subprocess.run(
            [*launcher, str(program), "run", str(folder / "scene.toml"), *options],
            check=True,
            stdout=subprocess.DEVNULL,
            env={**os.environ, **(environment or {})},
        )
        summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
        with (folder / "probes.csv").open(newline="", encoding="utf-8") as file:
            depths = {row["name"]: float(row["depth"]) for row in csv.DictReader(file)}
    return Result(
        summary["steps"],
        summary["step_seconds"],
        summary["cells"],
        summary["particles"],
        list(depths.values()),
    )


def run_benchmark(
    folder: Path, name: str, threads: int, environment: Mapping[str, str] | None = None
) -> dict[str, float]:
    """The counters of one of gpufluid-benchmark's."""
    options = [f"--benchmark_filter=^{name}/iterations", "--benchmark_format=json", f"--threads={threads}"]
    report = subprocess.check_output(
        [folder / "gpufluid-benchmark", *options], env={**os.environ, **(environment or {})}
    )
    (counters,) = json.loads(report)["benchmarks"]
    return {key: value for key, value in counters.items() if isinstance(value, float)}
