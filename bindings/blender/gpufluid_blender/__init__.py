"""Liquids in Blender, on the Python package gpufluid. docs/blender.md is its manual."""

import bpy

from . import operators, panel, settings, timeline

bl_info = {
    "name": "gpufluid",
    "description": "Liquids that play with the timeline, follow animated colliders and bake",
    "location": "Properties > Physics > gpufluid",
    "version": (0, 1, 0),
    "blender": (3, 4, 0),
    "category": "Physics",
}

_CLASSES = settings.Settings, operators.Bake, operators.FreeBake, panel.Panel


def register() -> None:
    for each in _CLASSES:
        bpy.utils.register_class(each)
    bpy.types.Object.gpufluid = bpy.props.PointerProperty(type=settings.Settings)
    for event, handler in timeline.HANDLERS.items():
        getattr(bpy.app.handlers, event).append(handler)


def unregister() -> None:
    for event, handler in timeline.HANDLERS.items():
        getattr(bpy.app.handlers, event).remove(handler)
    timeline.forget()
    del bpy.types.Object.gpufluid
    for each in reversed(_CLASSES):
        bpy.utils.unregister_class(each)
