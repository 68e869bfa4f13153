"""Runs the program that GPUFLUID_PROGRAM names, and reads what it writes."""

import csv
import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PROGRAM = Path(os.environ["GPUFLUID_PROGRAM"])
HAS_GDAL = os.environ.get("GPUFLUID_GDAL") != "0"

CHANNEL = """\
[domain]
size = [0.8, 0.4]
cell_size = 0.02

[fluid]
density = 2
viscosity = 0.01

[solver]
method = "lbm"
duration = 0.25
time_step = 0.001

[boundary]
x_min = { type = "inflow", velocity = [1, 0] }
x_max = { type = "outflow" }
y_min = { type = "slip" }
y_max = { type = "slip" }

[[obstacle]]
name = "post"
shape = "cylinder"
radius = 0.06
position = [0.3, 0.2]

[[probe]]
name = "gauge"
position = [0.61, 0.11]

[output]
interval = 0.1
formats = []
"""


def call(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([PROGRAM, *arguments], capture_output=True, encoding="utf-8", check=False)


def inspect(path: Path) -> Any:
    process = call("inspect", path, "--json")
    assert process.returncode == 0, process.stderr
    return json.loads(process.stdout)


@dataclass
class Run:
    process: subprocess.CompletedProcess[str]
    folder: Path

    def rows(self, table: str) -> list[dict[str, str]]:
        with (self.folder / f"{table}.csv").open(newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def column(self, table: str, name: str) -> list[float]:
        return [float(row[name]) for row in self.rows(table)]

    @property
    def summary(self) -> Any:
        return json.loads((self.folder / "summary.json").read_text(encoding="utf-8"))

    @property
    def findings_as_printed(self) -> str:
        """CHANNEL is narrow, and says so."""
        assert {each["kind"] for each in self.summary["findings"]} == {"blockage"}
        return "".join(f"warning: {each['message']}\n" for each in self.summary["findings"])


def run_file(scene: Path, out: Path, *overrides: str, options: tuple[str, ...] = (), code: int = 0) -> Run:
    """Runs on one CPU thread unless `options` say otherwise, and insists on the exit code."""
    settings = [word for override in overrides for word in ("--set", override)]
    process = call(
        "run", *settings, scene, "--out", out, *(options or ("--backend", "cpu", "--threads", "1"))
    )
    assert process.returncode == code, process.stderr
    return Run(process, out)


def run(folder: Path, *overrides: str, options: tuple[str, ...] = (), code: int = 0) -> Run:
    """Runs CHANNEL with changes."""
    folder.mkdir(exist_ok=True)
    (folder / "scene.toml").write_text(CHANNEL, encoding="utf-8")
    return run_file(folder / "scene.toml", folder / "out", *overrides, options=options, code=code)


def write_box(path: Path, half_side: float) -> None:
    """An OBJ cube about the origin."""
    sides = (-half_side, half_side)
    vertices = [f"v {x} {y} {z}" for z in sides for y in sides for x in sides]
    faces = ["f 1 3 4 2", "f 5 6 8 7", "f 1 2 6 5", "f 3 7 8 4", "f 1 5 7 3", "f 2 4 8 6"]
    path.write_text("\n".join(vertices + faces), encoding="utf-8")
