"""Measures how soon the program refuses what is past a limit, and how time and memory grow below them."""

import argparse
import math
import os
import resource
import struct
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from tables import ROOT

sys.path.append(str(Path(__file__).resolve().parent.parent / "tests/cli"))

from excesses import EXCESSES, MEMORY_CAP, PLY, ROOM, SCENE, TIDE, TOO_LARGE_FOR_THE_CAP, Input
from samples import GREY, glb, gltf, png

Point = tuple[float, float, float]
Face = tuple[int, int, int]


def sphere(triangles: int) -> tuple[list[Point], list[Face]]:
    side = math.isqrt(triangles // 2)
    angles = [
        (math.pi * ring / side, math.tau * step / side) for ring in range(side + 1) for step in range(side)
    ]
    points = [(math.sin(a) * math.cos(b), math.sin(a) * math.sin(b), math.cos(a)) for a, b in angles]
    edges = [(index, index - index % side + (index + 1) % side) for index in range(side * side)]
    return points, [face for a, b in edges for face in ((a, a + side, b), (b, a + side, b + side))]


def as_obj(points: list[Point], faces: list[Face]) -> str:
    rows = [f"v {x:.7f} {y:.7f} {z:.7f}" for x, y, z in points]
    return "\n".join(rows + [f"f {a + 1} {b + 1} {c + 1}" for a, b, c in faces])


def binary_stl(count: int) -> Input:
    points, faces = sphere(count)
    facets = (struct.pack("<12x9f2x", *points[a], *points[b], *points[c]) for a, b, c in faces)
    return Input("a.stl", bytes(84) + b"".join(facets))


def text_stl(count: int) -> Input:
    points, faces = sphere(count)
    rows = [f"vertex {x:e} {y:e} {z:e}\n" for x, y, z in points]
    facets = (
        f"facet normal 0 0 0\nouter loop\n{rows[a]}{rows[b]}{rows[c]}endloop\nendfacet\n" for a, b, c in faces
    )
    return Input("a.stl", f"solid\n{''.join(facets)}endsolid\n")


def binary_ply(count: int) -> Input:
    points, faces = sphere(count)
    rows = [struct.pack("<3f", *point) for point in points] + [struct.pack("<4I", 3, *face) for face in faces]
    return Input(
        "a.ply", PLY.format("binary_little_endian", len(points), len(faces)).encode() + b"".join(rows)
    )


def porous(count: int) -> Input:
    points, faces = sphere(100 * count)
    for x, y in scattered(count):
        x, y, a = x - 0.5, y - 0.5, len(points)
        points += [(x, y, 0), (x + 1e-3, y, 0), (x, y + 1e-3, 0), (x, y, 1e-3)]
        faces += [(a, a + 1, a + 2), (a, a + 3, a + 1), (a + 1, a + 3, a + 2), (a, a + 2, a + 3)]
    return Input("a.obj", as_obj(points, faces))


def instances(count: int) -> Input:
    nodes = [{"mesh": 0, "translation": [0, 0, index]} for index in range(count)]
    return Input("a.glb", glb(gltf(nodes=nodes, roots=count)))


def grid(count: int) -> Input:
    return Input(
        "a.asc",
        f"ncols 1000\nnrows {count // 1000}\ncellsize 1\n" + ("1234.56 " * 1000 + "\n") * (count // 1000),
    )


def series(count: int) -> Input:
    rows = "".join(f"{index / 1000},0.01\n" for index in range(count))
    return Input("a.toml", TIDE + "\noutput.formats = []", beside=lambda path: path.write_text(rows))


def scattered(count: int) -> Iterator[tuple[float, float]]:
    """Points that spread evenly over the middle of the unit square."""
    return (
        (0.1 + 0.8 * (index * 0.7548776662 % 1), 0.1 + 0.8 * (index * 0.5698402910 % 1))
        for index in range(count)
    )


def scene(text: str, start: str = SCENE, cell: float = 0.1) -> Input:
    """Runs ten steps."""
    start = start.replace("duration = 1", "duration = 0.01").replace("cell_size = 0.1", f"cell_size = {cell}")
    return Input("a.toml", f"{start}output = {{ formats = [], interval = 1 }}\n{text}")


def entries(table: str, keys: str, count: int, start: str = SCENE) -> Input:
    return scene(
        "".join(f"[[{table}]]\n{keys}\nposition = [{x}, {y}]\n" for x, y in scattered(count)), start, 0.002
    )


def keyframes(count: int) -> Input:
    rows = "".join(
        f"[[obstacle.keyframe]]\ntime = {index + 1}\nrotation = {index}\n" for index in range(count)
    )
    return scene(f"[[obstacle]]\nshape = 'sphere'\nradius = 0.2\nposition = [0.5, 0.5]\n{rows}")


def frames(count: int) -> Input:
    output = "output = { formats = ['vtk'], interval = 0.001 }"
    return Input("a.toml", SCENE.replace("duration = 1", f"duration = {count / 1000}") + output)


BALL = "shape = 'sphere'\nradius = 0.002"
POND = SCENE.replace("lbm", "free_surface")

# What there is much of, its usual count, and what makes so many.
LOADS: dict[str, tuple[int, Callable[[int], Input]]] = {
    "triangles of binary STL": (100_000, binary_stl),
    "triangles of text STL": (100_000, text_stl),
    "triangles of OBJ": (100_000, lambda count: Input("a.obj", as_obj(*sphere(count)))),
    "triangles of binary PLY": (100_000, binary_ply),
    "pores in a mesh": (1000, porous),
    "glTF instances": (10_000, instances),
    "cells of an ASCII grid": (10**6, grid),
    "cells of a PNG": (
        4 * 10**6,
        lambda count: Input("a.png", png(2000, count // 2000, GREY, bytes(count + count // 2000))),
    ),
    "rows of a time series": (200_000, series),
    "obstacles": (2000, lambda count: entries("obstacle", BALL, count)),
    "probes": (5000, lambda count: entries("probe", "", count)),
    "taps": (500, lambda count: entries("tap", f"{BALL}\nvelocity = [0.01, 0]", count, POND)),
    "keyframes": (5000, keyframes),
    "frames of VTK": (1000, frames),
    "cells": (10**6, lambda count: scene("", cell=1 / math.isqrt(count))),
    "tracers": (200_000, lambda count: scene(f"[[tracers]]\n{BALL}\nposition = [0.5, 0.5]\ncount = {count}")),
    "SPH particles": (8000, lambda count: scene("", ROOM, 1 / round(count ** (1 / 3)))),
}


@dataclass(frozen=True)
class Cost:
    seconds: float
    processor_seconds: float
    megabytes: float


def make(name: str, count: int, folder: Path) -> list[str | Path]:
    refused = {excess.name: excess for excess in EXCESSES + TOO_LARGE_FOR_THE_CAP}
    return (refused[name] if name in refused else LOADS[name][1](count)).make(folder)


def run(command: list[str | Path], is_refused: bool = False) -> Cost:
    def cap() -> None:
        if is_refused:
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))

    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, preexec_fn=cap)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != (2 if is_refused else 0):
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000)


def measure(program: Path, name: str, count: int = 0) -> Cost:
    # A child starts with its parent's peak of memory, so the files are made in another process.
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1) as maker:
        return run([program, *maker.submit(make, name, count, Path(folder)).result()], name not in LOADS)


def report_refusals(program: Path) -> None:
    costs = {excess.name: measure(program, excess.name) for excess in EXCESSES + TOO_LARGE_FOR_THE_CAP}
    print(f"The slowest of {len(costs)} refusals under a cap of {MEMORY_CAP / 1e9:g} GB, from start to exit:")
    for name, cost in sorted(costs.items(), key=lambda item: -item[1].seconds)[:5]:
        print(f"  {name:24}{cost.seconds:6.2f} s")
    print(f"The most memory that one took: {max(cost.megabytes for cost in costs.values()):.0f} MB")


def report_growth(program: Path, names: list[str]) -> None:
    idle = min((run([program, "--version"]) for _ in range(5)), key=lambda cost: cost.processor_seconds)
    print(f"Processor time and peak memory. Idle: {idle.processor_seconds:.2f} s and {idle.megabytes:.0f} MB")
    for name in names:
        row = f"  {name:26}"
        for count in (LOADS[name][0], 10 * LOADS[name][0]):
            cost = measure(program, name, count)
            row += f"{count:12,}{cost.processor_seconds:7.2f} s{cost.megabytes:6.0f} MB"
        print(row, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=ROOT / "build/release/bin/gpufluid")
    parser.add_argument("--only", action="append", choices=["refusals", *LOADS], help="may be repeated")
    arguments = parser.parse_args()
    wanted = arguments.only or ["refusals", *LOADS]
    if "refusals" in wanted:
        report_refusals(arguments.program)
    if loads := [name for name in wanted if name in LOADS]:
        report_growth(arguments.program, loads)


if __name__ == "__main__":
    main()
