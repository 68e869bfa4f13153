"""What is stored on each object. Lengths are in Blender's units, and the fluid's properties in SI units."""

import bpy
from bpy.props import (
    BoolProperty,
    EnumProperty,
    FloatProperty,
    FloatVectorProperty,
    IntProperty,
    PointerProperty,
    StringProperty,
)


def _changed(self: "Settings", _context: bpy.types.Context) -> None:
    self.id_data.update_tag()  # so that the timeline hears of it


def _show_role(self: "Settings", _context: bpy.types.Context) -> None:
    """A domain or a liquid would hide what it stands for."""
    is_outline = self.role in ("DOMAIN", "LIQUID", "DRAIN")
    if is_outline != self.is_outline:
        self.is_outline = self.id_data.hide_render = is_outline
        self.id_data.display_type = "WIRE" if is_outline else "TEXTURED"


class Settings(bpy.types.PropertyGroup):
    role: EnumProperty(
        name="Role",
        update=_show_role,
        items=[
            ("NONE", "None", "The liquid ignores it"),
            ("DOMAIN", "Domain", "The liquid is simulated within its bounding box, whose sides are walls"),
            ("LIQUID", "Liquid", "It is full of liquid in the first frame"),
            ("HOSE", "Hose", "It pours liquid along its own Z axis"),
            ("DRAIN", "Drain", "It removes the liquid that enters it"),
            ("COLLIDER", "Collider", "It keeps the liquid out, as it moves and deforms"),
        ],
    )
    is_outline: BoolProperty(options={"HIDDEN"})

    method: EnumProperty(
        name="Method",
        update=_changed,
        items=[
            ("free_surface", "Free Surface", "Lattice Boltzmann: best for tanks that are well filled"),
            ("sph", "Particles", "SPH: best for splashes in a domain that is mostly empty"),
        ],
    )
    backend: EnumProperty(
        name="Back End",
        update=_changed,
        items=[("auto", "Automatic", "CUDA if a device answers"), ("cuda", "CUDA", ""), ("cpu", "CPU", "")],
    )
    resolution: IntProperty(
        name="Resolution", update=_changed, description="Cells along the longest side", default=48, min=8
    )
    density: FloatProperty(name="Density", update=_changed, description="kg/m³", default=1000, min=0.001)
    viscosity: FloatProperty(
        name="Viscosity",
        update=_changed,
        description="Kinematic, in mm²/s: water has 1",
        default=1,
        min=0.001,
    )
    surface_tension: FloatProperty(
        name="Surface Tension", update=_changed, description="N/m: water has 0.072", min=0, precision=3
    )
    max_speed: FloatProperty(
        name="Top Speed",
        update=_changed,
        description="Of the liquid and of colliders. With 0 it follows from gravity and the hoses",
        unit="VELOCITY",
        min=0,
    )
    time_scale: FloatProperty(name="Time Scale", description="Below 1 is slow motion", default=1, min=0.001)
    is_live: BoolProperty(
        name="Play with Timeline", description="Simulate frames as they are played", default=True
    )
    folder: StringProperty(name="Bake Folder", subtype="DIR_PATH", default="//gpufluid_bake/")
    bake: StringProperty(options={"HIDDEN"})  # the name of the bake's own folder, if there is one
    surface: PointerProperty(
        name="Surface", description="The object that shows the liquid", type=bpy.types.Object
    )

    velocity: FloatVectorProperty(
        name="Velocity", update=_changed, description="In the first frame", subtype="VELOCITY"
    )

    speed: FloatProperty(name="Speed", update=_changed, unit="VELOCITY", default=2, min=0.001)
    radius: FloatProperty(name="Radius", unit="LENGTH", default=0.1, min=0.0001)
    is_enabled: BoolProperty(name="Enabled", description="It can be animated", default=True)
