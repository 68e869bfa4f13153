"""Runs inside Blender: see run.sh. The frames that it renders are left beside the add-on's zip."""

import math
import sys
import tempfile
import unittest
from pathlib import Path

import bpy
import numpy as np

ADDON = Path(sys.argv[-1]).resolve()


def mark(thing, role, **settings):
    for name, value in {"role": role, **settings}.items():
        setattr(thing.gpufluid, name, value)
    return thing


def box(role, low, high, **settings):
    bpy.ops.mesh.primitive_cube_add(size=1, location=np.add(low, high) / 2)
    bpy.context.object.scale = np.subtract(high, low)
    return mark(bpy.context.object, role, **settings)


def animate(holder, name, values):
    for frame, value in values.items():
        setattr(holder, name, value)
        holder.keyframe_insert(name, frame=frame)


def play(first, last):
    for frame in range(first, last + 1):
        bpy.context.scene.frame_set(frame)


def points(domain):
    shown = domain.gpufluid.surface.evaluated_get(bpy.context.evaluated_depsgraph_get())
    return np.array([vertex.co for vertex in shown.data.vertices]).reshape(-1, 3)


def volume(domain):
    triangles = [face.vertices[:] for face in domain.gpufluid.surface.data.polygons]
    return np.linalg.det(points(domain)[triangles]).sum() / 6 if triangles else 0


def failure(domain):
    return sys.modules["gpufluid_blender"].timeline.player_of(domain).failure


class AddonTest(unittest.TestCase):
    def setUp(self):
        bpy.ops.wm.read_homefile(use_empty=True)
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.domain = box("DOMAIN", (1, 0, 0), (3, 0.8, 1), resolution=30)

    def bake(self):
        bpy.context.view_layer.objects.active = self.domain
        self.assertEqual(bpy.ops.gpufluid.bake(), {"FINISHED"})

    def test_a_column_falls_with_the_timeline_and_can_be_scrubbed(self):
        box("LIQUID", (1, 0, 0), (1.6, 0.8, 0.8))
        for method in "free_surface", "sph":
            self.domain.gpufluid.method = method
            play(1, 4)
            fourth = points(self.domain)
            play(5, 10)
            self.assertAlmostEqual(volume(self.domain) / 0.384, 1, delta=0.2)
            self.assertGreater(points(self.domain)[:, 0].max(), 2.3)
            self.assertLess(fourth[:, 0].max(), 2)
            play(4, 4)
            np.testing.assert_array_equal(points(self.domain), fourth)

    def test_playing_on_from_the_first_frame_takes_in_what_was_changed_there(self):
        liquid = box("LIQUID", (1, 0, 0), (3, 0.8, 0.4))
        for height in 0.4, 0.8:
            liquid.location.z, liquid.scale.z = height / 2, height
            bpy.context.view_layer.update()
            play(2, 3)
            self.assertAlmostEqual(points(self.domain)[:, 2].max(), height, delta=0.05)
            play(1, 1)
        self.domain.gpufluid.resolution = 15
        bpy.context.view_layer.update()
        fine = len(points(self.domain))
        play(2, 2)
        self.assertLess(len(points(self.domain)), fine / 2)

    def test_a_turned_hose_pours_until_it_is_shut(self):
        bpy.ops.object.empty_add(location=(1.3, 0.4, 0.7), rotation=(0, math.pi / 2, 0))
        hose = mark(bpy.context.object, "HOSE", radius=0.15, speed=2)
        animate(hose.gpufluid, "is_enabled", {1: True, 8: False})
        for method in "free_surface", "sph":
            self.domain.gpufluid.method = method
            play(1, 7)
            poured = volume(self.domain)
            self.assertAlmostEqual(poured / (math.pi * 0.15**2 * 2 * 6 / 24), 1.1, delta=0.4)
            self.assertGreater(points(self.domain)[:, 0].max(), 1.7)
            play(8, 10)
            self.assertLess(volume(self.domain), 1.15 * poured)

    def test_a_collider_pushes_the_liquid_by_moving_or_by_growing(self):
        box("LIQUID", (1, 0, 0), (3, 0.8, 0.3))
        paddle = box("COLLIDER", (0.6, -0.2, -0.2), (1.2, 1, 1.2))
        for name, end in ("location", (1.4, 0.4, 0.5)), ("scale", (1.6, 1.2, 1.4)):
            play(1, 1)
            paddle.animation_data_clear()
            animate(paddle, name, {1: getattr(paddle, name).copy(), 13: end})
            play(1, 13)
            surface = points(self.domain)
            self.assertEqual(failure(self.domain), "")
            self.assertGreater(surface[:, 0].min(), 1.55)
            self.assertGreater(surface[:, 2].max(), 0.45)

    def test_a_drain_empties_a_tank_whose_units_are_centimetres(self):
        bpy.context.scene.unit_settings.scale_length = 0.01
        bpy.context.scene.gravity.z = -981
        self.domain.gpufluid.time_scale = 0.1
        box("LIQUID", (1, 0, 0), (3, 0.8, 0.4))
        box("DRAIN", (2.5, 0, 0), (3, 0.8, 0.2))
        play(1, 1)
        self.assertAlmostEqual(volume(self.domain), 0.64, delta=0.1)
        play(2, 10)
        self.assertLess(volume(self.domain), 0.5)

    def test_a_bake_plays_and_renders_after_the_file_is_opened_again(self):
        scene = bpy.context.scene
        scene.frame_end = 13
        self.domain.name = "tank"
        box("LIQUID", (1, 0, 0), (1.6, 0.8, 0.8))
        post = box("COLLIDER", (2.1, 0.3, -0.1), (2.3, 0.5, 0.7))
        animate(post, "rotation_euler", {1: (0, 0, 0), 13: (0, 0, 1)})
        play(1, 13)
        live = points(self.domain)
        with self.assertRaisesRegex(RuntimeError, "save the file first"):
            self.bake()
        bpy.ops.wm.save_as_mainfile(filepath=str(self.folder / "tank.blend"))
        self.bake()
        self.bake()
        self.assertEqual(len(list(self.folder.glob("gpufluid_bake/*/*"))), 13)
        play(1, 1)
        bpy.ops.wm.save_mainfile()

        bpy.ops.wm.open_mainfile(filepath=str(self.folder / "tank.blend"))
        self.domain = bpy.data.objects["tank"]
        play(13, 13)
        np.testing.assert_array_equal(points(self.domain), live)
        covered = [self.covered_share(path) for path in self.render()]
        self.assertGreater(covered[0], 0.1)
        self.assertGreater(abs(covered[2] - covered[0]), 0.01)

        self.assertEqual(bpy.ops.gpufluid.free_bake(), {"FINISHED"})
        self.assertEqual(list(self.folder.glob("gpufluid_bake/*")), [])

    def render(self):
        scene = bpy.context.scene
        bpy.ops.object.light_add(type="SUN", rotation=(0.7, 0.3, 0))
        bpy.context.object.data.energy = 4
        bpy.ops.object.camera_add(location=(2, -2.4, 1.9), rotation=(1.05, 0, 0))
        scene.camera, bpy.context.view_layer.objects.active = bpy.context.object, self.domain
        scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 4, False
        scene.render.resolution_x, scene.render.resolution_y = 320, 200
        scene.render.film_transparent, scene.frame_step = True, 6
        scene.render.filepath = str(ADDON.parent / "blender_test/frame_")
        bpy.ops.render.render(animation=True)
        return [scene.render.frame_path(frame=frame) for frame in (1, 7, 13)]

    @staticmethod
    def covered_share(path):
        return np.mean(bpy.data.images.load(path).pixels[:][3::4])

    def test_a_fault_names_its_object(self):
        bpy.ops.object.empty_add()
        mark(bpy.context.object, "COLLIDER").name = "ghost"
        play(1, 2)
        self.assertIn("ghost: it has no faces", failure(self.domain))
        self.domain.gpufluid.folder = str(self.folder)
        with self.assertRaisesRegex(RuntimeError, "ghost"):
            self.bake()
        self.assertEqual(self.domain.gpufluid.bake, "")


bpy.ops.preferences.addon_install(filepath=str(ADDON))
bpy.ops.preferences.addon_enable(module="gpufluid_blender")
passed = unittest.main(argv=["blender", "-v"], exit=False).result.wasSuccessful()
bpy.ops.preferences.addon_disable(module="gpufluid_blender")
assert passed and not hasattr(bpy.types.Object, "gpufluid")
