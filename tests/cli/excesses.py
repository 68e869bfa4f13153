"""Inputs that are past a limit, or whose headers lie. test_limits.py checks what the program says of each,
and benchmarks/reading.py how soon."""

import json
import math
import os
import struct
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from samples import GREY, glb, gltf, png, tiff

MEMORY_CAP = 1_000_000_000

SCENE = """\
domain = { size = [1, 1], cell_size = 0.1 }
solver = { method = "lbm", duration = 1, time_step = 0.001 }
"""
PLY = """\
ply
format {} 1.0
element vertex {}
property float x
property float y
property float z
element face {}
property list uint int vertex_indices
end_header
"""
GRID = "ncols {}\nnrows {}\ncellsize 1\n1 2 3\n"
BALL = "shape = 'sphere', radius = 0.1, position = [0.5, 0.5]"
ROOM = (
    SCENE.replace("[1, 1]", "[1, 1, 1]").replace("lbm", "sph")
    + "liquid = { shape = 'box', size = [1, 1, 1], position = [0.5, 0.5, 0.5] }\n"
)
TIDE = SCENE.replace("lbm", "shallow_water") + "boundary.x_min = { type = 'level', file = 'other' }"

Make = Callable[[Path], object]


@dataclass(frozen=True)
class Input:
    name: str  # of its file
    content: str | bytes | Make
    words: str = ""  # of its refusal
    beside: Make | None = None  # makes a file that it names, given the path of "other" in its folder

    @property
    def is_map(self) -> bool:
        return self.name.endswith((".asc", ".png", ".tif"))

    def make(self, folder: Path) -> list[str | Path]:
        """Returns the program's arguments."""
        path = folder / self.name
        if callable(self.content):
            self.content(path)
        else:
            path.write_bytes(self.content.encode() if isinstance(self.content, str) else self.content)
        if self.beside:
            self.beside(folder / "other")
        if path.suffix != ".toml":
            return ["inspect", path]
        return ["run", path, "--backend", "cpu", "--threads", "1", "--out", folder / "out"]


def sparse(size: int) -> Make:
    def make(path: Path) -> None:
        path.touch()
        os.truncate(path, size)

    return make


def star(corners: int) -> str:
    turns = [(1 + index % 2, 2 * math.pi * index / corners) for index in range(corners)]
    points = "".join(f"v {radius * math.cos(turn)} {radius * math.sin(turn)} 0\n" for radius, turn in turns)
    return points + "f " + " ".join(str(index + 1) for index in range(corners))


def archive(*sizes: int) -> bytes:
    entries = b"".join(b"PK\1\2" + bytes(20) + struct.pack("<I", size) + bytes(18) for size in sizes)
    return b"PK\3\4" + entries + b"PK\5\6" + bytes(18)


def frames(count: int, triangles: int) -> Make:
    def make(path: Path) -> None:
        sparse(84 + 50 * triangles)(path)
        for frame in range(count):
            os.link(path, path.with_name(f"frame{frame}.stl"))

    return make


def nodes(count: int, children: Callable[[int], list[int]]) -> bytes:
    return glb(gltf(nodes=[{"children": children(index)} for index in range(count)] + [{"mesh": 0}]))


def collada(count: int, instances: Callable[[int], list[int]]) -> str:
    holds = [
        "".join(f'<instance_node url="#n{other}"/>' for other in instances(index)) for index in range(count)
    ]
    return "<COLLADA>" + "".join(f'<node id="n{index}">{held}</node>' for index, held in enumerate(holds))


FRAMES = SCENE + "obstacle = { file = 'frame*.stl', frame_time = 1, position = [0.5, 0.5] }"
LONG = SCENE.replace("duration = 1", "duration = 1e6")

EXCESSES = [
    # Files of every kind
    Input("large.stl", sparse(5 * 10**9), "limit of 4000000000"),
    Input("large.toml", sparse(17 * 10**6), "limit of 16000000"),
    Input("large_series.toml", TIDE, "limit of 200000000", sparse(10**9)),
    Input("pipe.obj", os.mkfifo, "a pipe or a device"),
    Input("pipe.toml", os.mkfifo, "a pipe or a device"),
    Input("pipe.tif", os.mkfifo, "a pipe or a device"),
    Input("pipe_series.toml", TIDE, "a pipe or a device", os.mkfifo),
    Input("device.ply", lambda path: path.symlink_to("/dev/zero"), "a pipe or a device"),
    Input("wide_series.toml", TIDE, "limit of 16384", lambda path: path.write_text("1," * 10**6)),
    # Meshes
    Input("claim.stl", bytes(80) + struct.pack("<I", 4 * 10**9) + bytes(50), "claims 4000000000"),
    Input("claim.off", "OFF\n3 4000000000 0\n", "limit of 80000000"),
    Input("claim.ply", PLY.format("ascii", 4 * 10**9, 1), "limit of 240000000"),
    Input("lie.ply", PLY.format("binary_little_endian", 2 * 10**8, 1) + "\0" * 36, "cut short"),
    Input("list.ply", PLY.format("binary_big_endian", 3, 1) + "\0" * 36 + "\x7f" * 16, "cut short"),
    Input("star.obj", star(10_002), "limit of 10000"),
    Input("count.glb", glb(gltf(count=4 * 10**9)), "limit of 240000000"),
    Input("lie.glb", glb(gltf(count=2 * 10**8)), "cannot be read"),
    Input("buffer.glb", glb(gltf(length=10**12)), "limit of 4000000000"),
    Input(
        "instances.glb", glb(gltf(count=300_000, nodes=[{"mesh": 0}] * 1000, roots=1000)), "limit of 80000000"
    ),
    Input("doubling.glb", nodes(60, lambda index: [index + 1] * 2), "a child twice"),
    Input("circle.glb", nodes(3, lambda index: [(index + 1) % 3]), "below itself"),
    Input("chain.glb", nodes(20_000, lambda index: [index + 1]), "limit of 256"),
    Input("nested.gltf", "[" * 10**6, "limit of 32"),
    Input("cut.glb", glb(gltf())[:-8], "cut short"),
    Input("doubling.dae", collada(60, lambda index: [index + 1] * 2), "limit of 1000000"),
    Input("circle.dae", collada(3, lambda index: [(index + 1) % 3]), "limit of 256"),
    Input("nested.dae", "<node>" * 10**5, "limit of 256"),
    Input("nested.fbx", "A: {\n" * 10**5, "limit of 256"),
    Input("cut.dxf", "0\nSECTION\n2\nENTITIES\n", "cut short"),
    Input("bomb.3mf", archive(3 * 10**9, 3 * 10**9), "unpacked: 6000000000 bytes"),
    Input("pipe.gltf", json.dumps(gltf(uri="other")), "a pipe or a device", os.mkfifo),
    Input("above.gltf", json.dumps(gltf(uri="../other")), "only files in the model's folder"),
    Input("address.gltf", json.dumps(gltf(uri="file:///other")), "only files in the model's folder"),
    Input("frames.toml", FRAMES, "limit of 10000", frames(10_001, 1)),
    Input("large_frames.toml", FRAMES, "limit of 80000000", frames(1000, 100_000)),
    # Maps
    Input("claim.asc", GRID.format(10**6, 10**6), "limit of 268435456"),
    Input("narrow.asc", GRID.format(1, 10**8), "limit of 1048576"),
    Input("lie.asc", GRID.format(16_000, 16_000), "truncated"),
    Input("claim.png", png(100_000, 100_000, GREY, bytes(100)), "limit of 268435456"),
    Input("lie.png", png(8000, 8000, GREY, bytes(100)), "truncated"),
    Input("claim.tif", tiff(32_768, 32_768, 32_768), "limit of 268435456"),
    Input("tile.tif", tiff(16, 16, 32_768), "in one block"),
    Input("bands.tif", tiff(16, 16, 1024, bands=1000), "in one block"),
    Input(
        "other.png",
        png(1, 1, GREY, bytes(2)),
        "a pipe or a device",
        lambda path: os.mkfifo(path.with_suffix(".pgw")),
    ),
    Input(
        "virtual.tif",
        '<VRTDataset rasterXSize="1" rasterYSize="1"><VRTRasterBand dataType="Byte" band="1"><SimpleSource>'
        '<SourceFilename relativeToVRT="1">other</SourceFilename></SimpleSource>'
        "</VRTRasterBand></VRTDataset>",
        "not an ESRI ASCII grid, a GeoTIFF or a PNG",
        os.mkfifo,
    ),
    # Scenes
    Input("lists.toml", "a = " + "[" * 10**6, "limit of 32"),
    Input("keys.toml", "a." * 10**6 + "a = 1", "limit of 32"),
    Input("header.toml", "[" + "a." * 10**6 + "a]", "limit of 32"),
    Input("values.toml", "a = [" + "1," * 2 * 10**6 + "]", "limit of 1000000"),
    Input("tables.toml", SCENE + "[[probe]]\n" * 200_000, "limit of 65536"),
    Input("text.toml", SCENE + f"title = '{'a' * 10**6}'", "limit of 4096"),
    Input("long_key.toml", "a" * 10**6 + " = 1", "unknown key"),
    Input("obstacles.toml", SCENE + "obstacle = [" + f"{{{BALL}}}," * 70_000 + "]", "limit of 65536"),
    Input("pictures.toml", SCENE + "[[picture]]\n" * 101, "limit of 100"),
    Input("groups.toml", SCENE + "[[tracers]]\n" * 1001, "limit of 1000"),
    Input(
        "tracers.toml", SCENE + "tracers = [" + f"{{{BALL}, count = 1e9}}," * 2 + "]", "limit of 1073741824"
    ),
    Input("cells.toml", SCENE.replace("0.1", "1e-6"), "would fit"),
    Input("particles.toml", ROOM.replace("0.1", "1e-4"), "would fit"),
    Input("output.toml", LONG + "output.interval = 1", "limit of 100000"),
    Input("rows.toml", LONG + "output = { interval = 1e-9, formats = [] }", "limit of 100000000"),
]

# These are within the limits, but do not fit under the cap.
TOO_LARGE_FOR_THE_CAP = [
    Input("memory.stl", sparse(2 * 10**9), "more memory than is free"),
    Input("memory.png", png(16_000, 16_000, GREY, bytes(100)), "more memory than is free"),
    Input("memory_tracers.toml", SCENE + f"tracers = {{{BALL}, count = 1e9}}", "are free"),
    Input("memory_particles.toml", ROOM.replace("0.1", "0.002"), "are free"),
]
