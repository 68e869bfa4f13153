"""A liquid's surface, frame by frame: in files, and in an object."""

from pathlib import Path
from typing import Any, TypeAlias

import bpy
import numpy as np
from numpy.typing import NDArray

Surface: TypeAlias = tuple[NDArray[Any], NDArray[Any]]  # positions in the world, and triangles

NOTHING: Surface = np.empty((0, 3), np.float32), np.empty((0, 3), np.uint32)


class Frames:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def numbers(self) -> list[int]:
        return sorted(int(path.stem.removeprefix("frame_")) for path in self.folder.glob("frame_*[0-9].npz"))

    def write(self, frame: int, surface: Surface) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        partial = self.folder / "partial.npz"
        np.savez(partial, positions=surface[0], triangles=surface[1])
        partial.replace(self._path(frame))

    def read(self, frame: int) -> Surface:
        """That frame, or else the latest one before it."""
        if not self._path(frame).exists():
            earlier = [number for number in self.numbers() if number < frame]
            return self.read(earlier[-1]) if earlier else NOTHING
        with np.load(self._path(frame)) as arrays:
            positions, triangles = arrays["positions"], arrays["triangles"]
        if triangles.size and triangles.max() >= len(positions):
            raise ValueError(f"{self._path(frame)} is damaged; bake again")
        return positions, triangles

    def clear(self) -> None:
        for number in self.numbers():
            self._path(number).unlink()
        if self.folder.is_dir() and not any(self.folder.iterdir()):
            self.folder.rmdir()

    def _path(self, frame: int) -> Path:
        return self.folder / f"frame_{frame:05}.npz"


def show(domain: bpy.types.Object, scene: bpy.types.Scene, surface: Surface) -> None:
    """The object keeps its materials and modifiers."""
    shown = domain.gpufluid.surface
    if shown is None or shown.type != "MESH" or shown.name not in scene.objects:
        name = f"{domain.name} liquid"
        shown = domain.gpufluid.surface = bpy.data.objects.new(name, bpy.data.meshes.new(name))
        scene.collection.objects.link(shown)
        scene.render.use_lock_interface = (
            True  # or the viewport could draw the mesh while a render changes it
        )
    mesh, (positions, triangles) = shown.data, surface
    mesh.clear_geometry()
    mesh.vertices.add(len(positions))
    mesh.vertices.foreach_set("co", positions.ravel())
    mesh.loops.add(triangles.size)
    mesh.loops.foreach_set("vertex_index", triangles.astype(np.int32).ravel())
    mesh.polygons.add(len(triangles))
    mesh.polygons.foreach_set("loop_start", np.arange(0, triangles.size, 3, dtype=np.int32))
    if bpy.app.version < (3, 6):
        mesh.polygons.foreach_set("loop_total", np.full(len(triangles), 3, np.int32))
    mesh.polygons.foreach_set("use_smooth", np.ones(len(triangles), bool))
    mesh.update(calc_edges=True)
