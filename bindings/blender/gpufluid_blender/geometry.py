"""Blender's evaluated objects, in metres."""

from dataclasses import dataclass

import bpy
import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Pose:
    position: NDArray[np.float64]
    rotation: NDArray[np.float64]
    orientation: tuple[float, float, float, float]
    stretch: NDArray[np.float64]
    """What is left of the object's matrix without the two: scale, mirroring and shear."""

    def of(self, point: NDArray[np.float64]) -> NDArray[np.float64]:
        return self.position + self.rotation @ point


def pose_of(thing: bpy.types.Object, metres: float) -> Pose:
    matrix = np.array(thing.matrix_world)
    turn = thing.matrix_world.decompose()[1].normalized()
    rotation = np.array(turn.to_matrix())
    stretch = metres * rotation.T @ matrix[:3, :3]
    return Pose(metres * matrix[:3, 3], rotation, (turn.x, turn.y, turn.z, turn.w), stretch)


def triangles_of(thing: bpy.types.Object, pose: Pose) -> tuple[NDArray[np.float64], NDArray[np.int32]]:
    """Vertices after modifiers and scale, in the object's own axes, and three indices for each triangle."""
    mesh = thing.to_mesh() if thing.type in ("MESH", "CURVE", "SURFACE", "FONT", "META") else None
    if mesh is None or not mesh.polygons:
        raise ValueError("it has no faces; give this role to a mesh")
    mesh.calc_loop_triangles()
    vertices = np.empty((len(mesh.vertices), 3), np.float32)
    triangles = np.empty((len(mesh.loop_triangles), 3), np.int32)
    mesh.vertices.foreach_get("co", vertices.ravel())
    mesh.loop_triangles.foreach_get("vertices", triangles.ravel())
    thing.to_mesh_clear()
    return vertices @ pose.stretch.T, triangles


def bounds_of(thing: bpy.types.Object, metres: float) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Its box along the world's axes."""
    pose = pose_of(thing, metres)
    corners = np.array([pose.of(pose.stretch @ np.array(corner)) for corner in thing.bound_box])
    return corners.min(axis=0), corners.max(axis=0)
