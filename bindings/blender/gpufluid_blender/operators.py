"""Baking."""

import uuid
from collections.abc import Generator

import bpy

from .frames import Frames, show
from .timeline import FAILURES, baked_frames, player_of, start


def _bake(domain: bpy.types.Object, scene: bpy.types.Scene) -> Generator[int, None, None]:
    """Yields each frame when it is done. An earlier bake stays until this one is whole."""
    old = baked_frames(domain) if domain.gpufluid.bake else None
    # A name of its own keeps it out of the way of that one, and of those of other files.
    name = f"{bpy.path.clean_name(domain.name)}_{uuid.uuid4().hex[:8]}"
    new = Frames((old.folder.parent if old else baked_frames(domain).folder) / name)
    player, shown_frame = player_of(domain), scene.frame_current
    player.is_baking, player.failure = True, ""
    try:
        for frame in range(scene.frame_start, scene.frame_end + 1):
            scene.frame_set(frame)
            depsgraph = bpy.context.evaluated_depsgraph_get()
            if frame == scene.frame_start:
                simulation = start(domain, depsgraph)
            else:
                simulation.advance(domain, depsgraph)
            surface = simulation.surface()
            new.write(frame, surface)
            show(domain, scene, surface)
            yield frame
        domain.gpufluid.bake = name
        player.simulation, player.warnings = None, simulation.warnings
    finally:
        if unwanted := old if domain.gpufluid.bake == name else new:
            unwanted.clear()
        player.is_baking = False
        scene.frame_set(shown_frame)


class _OnDomain:
    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        domain = context.object
        return bool(domain and domain.gpufluid.role == "DOMAIN" and not player_of(domain).is_baking)


class Bake(_OnDomain, bpy.types.Operator):
    """Simulate the scene's frames into the bake folder. Esc cancels"""

    bl_idname = "gpufluid.bake"
    bl_label = "Bake"

    def execute(self, context: bpy.types.Context) -> set[str]:
        self._frames = _bake(context.object, context.scene)
        while (state := self._next_frame()) == {"RUNNING_MODAL"}:
            pass
        return state

    def invoke(self, context: bpy.types.Context, _event: bpy.types.Event) -> set[str]:
        self._frames = _bake(context.object, context.scene)
        self._timer = context.window_manager.event_timer_add(0.001, window=context.window)
        context.window_manager.modal_handler_add(self)
        return {"RUNNING_MODAL"}

    def modal(self, context: bpy.types.Context, event: bpy.types.Event) -> set[str]:
        state = {"CANCELLED"} if event.type == "ESC" else {"RUNNING_MODAL"}
        if event.type == "TIMER":
            state = self._next_frame()
            context.workspace.status_text_set(f"Baking frame {context.scene.frame_current}. Esc cancels")
        if state != {"RUNNING_MODAL"}:
            self.cancel(context)
        return state

    def cancel(self, context: bpy.types.Context) -> None:
        self._frames.close()
        context.window_manager.event_timer_remove(self._timer)
        context.workspace.status_text_set(None)

    def _next_frame(self) -> set[str]:
        try:
            return {"FINISHED"} if next(self._frames, None) is None else {"RUNNING_MODAL"}
        except FAILURES as failure:
            self.report({"ERROR"}, str(failure))
            return {"CANCELLED"}


class FreeBake(_OnDomain, bpy.types.Operator):
    """Delete the baked frames, and play with the timeline again"""

    bl_idname = "gpufluid.free_bake"
    bl_label = "Delete Bake"

    def execute(self, context: bpy.types.Context) -> set[str]:
        try:
            if context.object.gpufluid.bake:
                baked_frames(context.object).clear()
        except FAILURES as failure:
            self.report({"ERROR"}, str(failure))
            return {"CANCELLED"}
        context.object.gpufluid.bake = ""
        return {"FINISHED"}
