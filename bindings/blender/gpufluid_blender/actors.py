"""What each role does in the solver, from frame to frame."""

import bpy
import numpy as np
from numpy.typing import NDArray

from gpufluid import Liquid, Mesh, Obstacle, Shape, Solver, Source

from .geometry import Pose, pose_of, triangles_of


class Solid:
    """An object's mesh, as the library has it."""

    def __init__(self, thing: bpy.types.Object, pose: Pose) -> None:
        self.vertices, self.triangles = triangles_of(thing, pose)
        self._mesh = Mesh(self.vertices, self.triangles)
        info = self._mesh.info
        self.is_closed = info.closed
        self._centre = (np.array(info.min) + np.array(info.max)) / 2

    def at(self, pose: Pose) -> Shape:
        return Shape.mesh(self._mesh).at(pose.of(self._centre), pose.orientation)


class Actor:
    advice = ""

    def __init__(self, solver: Solver, thing: bpy.types.Object, metres: float) -> None:
        self.solver, self.metres = solver, metres
        self.enter(thing, pose_of(thing, metres))
        self.follow(thing, pose_of(thing, metres))

    def enter(self, thing: bpy.types.Object, pose: Pose) -> None:
        raise NotImplementedError

    def follow(self, thing: bpy.types.Object, pose: Pose) -> None:
        """Before the advance that ends on the frame in which the object is so."""


class Collider(Actor):
    def enter(self, thing: bpy.types.Object, pose: Pose) -> None:
        self._solid = Solid(thing, pose)
        self._obstacle = Obstacle(self.solver, self._solid.at(pose), name=thing.name)
        self._vertices = self._solid.vertices
        if not self._solid.is_closed:
            self.advice = "its holes have been closed. If it is a sheet or a cup, give it a Solidify modifier"

    def follow(self, thing: bpy.types.Object, pose: Pose) -> None:
        vertices, triangles = triangles_of(thing, pose)
        # Blender parts a quadrilateral anew as it bends, so only the counts tell of another mesh.
        if vertices.shape != self._vertices.shape or triangles.shape != self._solid.triangles.shape:
            self._obstacle.remove()
            self.enter(thing, pose)
        elif np.abs(vertices - self._vertices).max() > 1e-3 * self.solver.lattice_info.cell_size:
            self._obstacle.set_vertices(vertices)
            self._vertices = vertices
        shape = self._solid.at(pose)
        self._obstacle.set_enabled(thing.gpufluid.is_enabled)
        move = self._obstacle.move_to if thing.gpufluid.is_enabled else self._obstacle.place
        move(shape.position, shape.orientation)


class Volume(Actor):
    def enter(self, thing: bpy.types.Object, pose: Pose) -> None:
        velocity = self.metres * np.array(thing.gpufluid.velocity)
        Liquid(self.solver).add(Solid(thing, pose).at(pose), velocity)


class Hose(Actor):
    def enter(self, thing: bpy.types.Object, pose: Pose) -> None:
        nozzle, velocity = self._nozzle(thing, pose)
        self._tap = Source(self.solver, nozzle, velocity=velocity)

    def follow(self, thing: bpy.types.Object, pose: Pose) -> None:
        self._tap.aim(*self._nozzle(thing, pose))
        self._tap.set_enabled(thing.gpufluid.is_enabled)

    def _nozzle(self, thing: bpy.types.Object, pose: Pose) -> tuple[Shape, NDArray[np.float64]]:
        cell = self.solver.lattice_info.cell_size
        # Any smaller, and it could slip between the centres of the cells.
        nozzle = Shape.cylinder(max(self.metres * thing.gpufluid.radius, cell), 2 * cell)
        velocity = self.metres * thing.gpufluid.speed * pose.rotation[:, 2]
        return nozzle.at(pose.position, pose.orientation), velocity


class Drain(Actor):
    def enter(self, thing: bpy.types.Object, pose: Pose) -> None:
        self._solid = Solid(thing, pose)
        self._drain = Source(self.solver, self._solid.at(pose), kind="drain")

    def follow(self, thing: bpy.types.Object, pose: Pose) -> None:
        self._drain.aim(self._solid.at(pose))
        self._drain.set_enabled(thing.gpufluid.is_enabled)


# Colliders come first, so that liquid is added around them.
ROLES: dict[str, type[Actor]] = {"COLLIDER": Collider, "LIQUID": Volume, "HOSE": Hose, "DRAIN": Drain}
