"""The panel in the Physics tab."""

import textwrap

import bpy

from .timeline import players

_SHOWN = {
    "DOMAIN": (
        ("method", "backend", "resolution", "max_speed", "time_scale"),
        ("density", "viscosity", "surface_tension"),
        ("is_live", "folder"),
    ),
    "LIQUID": (("velocity",),),
    "HOSE": (("is_enabled", "speed", "radius"),),
    "DRAIN": (("is_enabled",),),
    "COLLIDER": (("is_enabled",),),
}


class Panel(bpy.types.Panel):
    bl_idname = "GPUFLUID_PT_object"
    bl_label = "gpufluid"
    bl_space_type = "PROPERTIES"
    bl_region_type = "WINDOW"
    bl_context = "physics"

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return context.object is not None

    def draw(self, context: bpy.types.Context) -> None:
        layout, settings = self.layout, context.object.gpufluid
        layout.use_property_split = True
        layout.prop(settings, "role")
        for group in _SHOWN.get(settings.role, ()):
            column = layout.column(align=True)
            for name in group:
                column.prop(settings, name)
        if settings.role == "DOMAIN":
            row = layout.row()
            row.operator("gpufluid.bake")
            if settings.bake:
                row.operator("gpufluid.free_bake")
            self._draw_news(context)

    def _draw_news(self, context: bpy.types.Context) -> None:
        player = players.get(context.object.name_full)
        if context.object.gpufluid.bake:
            self._say("Baked. Changes show after the next bake", "CHECKMARK", context)
        elif player and player.simulation:
            self._say(f"Simulated to frame {player.simulation.frame}", "TIME", context)
        else:
            self._say("Go to the first frame, and play", "INFO", context)
        for message in filter(None, [player.failure, *player.warnings[:3]] if player else []):
            self._say(message, "ERROR", context)

    def _say(self, message: str, icon: str, context: bpy.types.Context) -> None:
        letters = max(20, int(context.region.width / (8 * context.preferences.system.ui_scale)) - 4)
        column = self.layout.column(align=True)
        for index, line in enumerate(textwrap.wrap(message, letters)):
            column.label(text=line, icon="BLANK1" if index else icon)
