"""A domain, and the objects that have a role, as a solver."""

import contextlib
import math
from collections.abc import Iterator

import bpy
import numpy as np

from gpufluid import Lattice, Liquid, Solver

from .actors import ROLES, Actor
from .frames import Surface
from .geometry import bounds_of, pose_of


@contextlib.contextmanager
def _blaming(thing: bpy.types.Object) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{thing.name}: {error}") from None


def _gravity(scene: bpy.types.Scene, metres: float) -> tuple[float, ...]:
    return tuple(metres * scene.use_gravity * part for part in scene.gravity)


def _own_speed(thing: bpy.types.Object) -> float:
    settings = thing.gpufluid
    return float({"HOSE": settings.speed, "LIQUID": settings.velocity.length}.get(settings.role, 0))


class Simulation:
    def __init__(self, domain: bpy.types.Object, depsgraph: bpy.types.Depsgraph) -> None:
        """Starts the first frame with the objects as they are now."""
        scene, settings = depsgraph.scene_eval, domain.gpufluid
        self.frame: int = scene.frame_start
        warnings: list[str] = []  # the log must not refer to self, which would keep the solver for good
        self.warnings = warnings
        self._metres = metres = scene.unit_settings.scale_length
        cast = [
            thing.evaluated_get(depsgraph)
            for role in ROLES
            for thing in depsgraph.scene.objects
            if thing.gpufluid.role == role
        ]
        low, high = bounds_of(domain.evaluated_get(depsgraph), metres)
        if not (high - low).min() > 0:
            raise ValueError(f"{domain.name}: a domain must be a box with a volume, such as a cube")
        gravity = _gravity(scene, metres)
        fall_speed = math.sqrt(2 * np.abs(gravity) @ (high - low))
        fitted_speed = math.hypot(fall_speed, metres * max(map(_own_speed, cast), default=0))
        with _blaming(domain):
            cell_size = (high - low).max() / settings.resolution
            self._solver = Solver(
                Lattice(size=high - low, origin=low, cell_size=cell_size, gravity=gravity),
                method=settings.method,
                backend=settings.backend,
                density=settings.density,
                viscosity=1e-6 * settings.viscosity,
                max_speed=metres * settings.max_speed or fitted_speed or 1,
                free_surface={"surface_tension": settings.surface_tension},
                log=lambda level, message: warnings.append(message) if level == "warning" else None,
            )
        self._actors: dict[str, Actor] = {}
        for thing in cast:
            with _blaming(thing):
                self._actors[thing.name] = ROLES[thing.gpufluid.role](self._solver, thing, metres)
            if self._actors[thing.name].advice:
                warnings.insert(0, f"{thing.name}: {self._actors[thing.name].advice}")

    def advance(self, domain: bpy.types.Object, depsgraph: bpy.types.Depsgraph) -> None:
        """To the frame that the scene is in."""
        scene = depsgraph.scene_eval
        for name, actor in self._actors.items():
            if name not in depsgraph.scene.objects:
                raise ValueError(f"{name} is gone; go back to the first frame")
            thing = depsgraph.scene.objects[name].evaluated_get(depsgraph)
            with _blaming(thing):
                actor.follow(thing, pose_of(thing, self._metres))
        if (gravity := _gravity(scene, self._metres)) != self._solver.gravity:
            self._solver.gravity = gravity
        seconds = (scene.frame_current - self.frame) * scene.render.fps_base / scene.render.fps
        self._solver.advance(seconds * domain.evaluated_get(depsgraph).gpufluid.time_scale)
        self.frame = scene.frame_current

    def surface(self) -> Surface:
        surface = Liquid(self._solver).surface()
        return surface.positions / np.float32(self._metres), surface.triangles
