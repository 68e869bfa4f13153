"""gpufluid-view, worked with the mouse and keys."""

import math

import pytest
from driver import call, size_of_png

WINDOW = ("--size", "600x560")
PICTURE = (300, 560)
SLICE, SMOKE = 256, 128

# Still fluid in a channel that wraps around in x, with a post in the middle of the picture.
FLAT = """
domain = { size = [1, 1], cell_size = 0.04, periodic = ["x"] }
fluid = { viscosity = 1e-3 }
solver = { method = "%s", duration = 5, max_speed = 1 }
obstacle = [{ name = "post", shape = "cylinder", radius = 0.1, position = [0.5, 0.5] }]
"""
TANK = """
domain = { size = [1, 0.4, 0.8], cell_size = 0.05, periodic = ["x"], gravity = [0, 0, -9.81] }
fluid = { viscosity = 1e-3 }
solver = { method = "%s", duration = 5 }
liquid = [{ shape = "box", size = [1, 0.4, 0.25], position = [0.5, 0.2, 0.125] }]
obstacle = [{ name = "post", shape = "sphere", radius = 0.12, position = [0.5, 0.2, 0.4] }]
"""
POND = """
domain = { size = [1, 1], cell_size = 0.04, periodic = ["x"] }
solver = { method = "%s", duration = 5 }
terrain = { height = -0.05, water_level = 0 }
obstacle = [{ name = "post", shape = "sphere", radius = 0.1, position = [0.5, 0.5, 0.06] }]
"""
SCENES = {"lbm": FLAT, "smoke": FLAT, "free_surface": TANK, "sph": TANK, "shallow_water": POND}


@pytest.fixture
def scene(tmp_path):
    def write(method="lbm"):
        path = tmp_path / "scene.toml"
        path.write_text(SCENES[method] % method, encoding="utf-8")
        return path

    return write


def mean_speed(status):
    return status["momentum"][0] / status["mass"]


def amount(status):
    return status.get("dye", status["mass"])


@pytest.mark.parametrize("method", SCENES)
def test_the_mouse_stirs_adds_and_drags(start, scene, method):
    viewer = start(scene(method), *WINDOW)
    at_rest = viewer.until(lambda status: status["steps"] > 10)
    assert abs(mean_speed(at_rest)) < 1e-3

    viewer.send("key", 2)
    for _ in range(40):
        viewer.drag(1, (0.3, 0.55), (0.6, 0.55))
        if mean_speed(viewer.frames(3)) > 3e-3:
            break
    else:
        pytest.fail(f"strokes to the right left {viewer.status}")

    before = viewer.until(lambda status: not status["stroking"])
    assert amount(before) == pytest.approx(amount(at_rest), rel=1e-3)
    viewer.send("key", 3)
    viewer.point_at("picture", 0.3, 0.46)
    viewer.send("mousedown", 1)
    added = viewer.until(lambda status: amount(status) > 1.02 * amount(before))
    viewer.send("mouseup", 1)
    assert "dye" not in added or added["layers"] & SMOKE

    viewer.send("key", 4)
    viewer.drag(1, (0.5, 0.5), (0.7, 0.5))
    moved = viewer.until(lambda status: status["obstacle.post"][0] > 0.6 and not status["stroking"])
    later = viewer.until(lambda status: status["steps"] > moved["steps"] + 5)
    assert later["obstacle.post"] == pytest.approx(moved["obstacle.post"], abs=1e-6)

    viewer.click("viscosity", lambda status: status["viscosity"] < at_rest["viscosity"] / 10, x=0.1)
    viewer.click("gravity y", lambda status: status["gravity"][1] < -0.5, x=0.36)
    assert viewer.status["failure"] == ""


def test_pause_step_reset_and_the_panel(start, scene):
    viewer = start(scene(), *WINDOW, "--paused")
    assert viewer.frames(2)["steps"] == 0
    viewer.send("key", "n", "n", "n")
    viewer.until(lambda status: status["steps"] == 3)
    viewer.send("key", "space")
    viewer.until(lambda status: status["steps"] > 20)
    paused = viewer.click("Pause", lambda status: status["paused"])
    assert viewer.frames(3)["steps"] == paused["steps"]

    # While it is paused, an obstacle goes straight to the pointer, and the picture becomes sharp.
    viewer.send("key", 4)
    viewer.drag(1, (0.5, 0.5), (0.5, 0.4))
    moved = viewer.until(lambda status: status["obstacle.post"][1] > 0.6)
    assert moved["obstacle.post"][0] == pytest.approx(0.5, abs=0.01)
    viewer.until(lambda status: (status["width"], status["height"]) == PICTURE)
    viewer.send("search", "--name", "gpufluid", "windowsize", 640, 600)
    viewer.until(lambda status: (status["width"], status["height"]) == (340, 600))
    viewer.click("field", lambda status: "control.pressure field" in status)
    viewer.click("pressure field", lambda status: status["field"] == "pressure")
    viewer.click("slice", lambda status: not status["layers"] & SLICE, x=0.1)
    viewer.click("viscosity", lambda status: status["viscosity"] < 1e-3, x=0.1)

    viewer.send("key", "r")
    fresh = viewer.until(lambda status: status["steps"] == 0)
    assert fresh["obstacle.post"] == pytest.approx([0.5, 0.5, 0])
    assert fresh["viscosity"] == 1e-3
    refused = viewer.click("viscosity", lambda status: "time step allows" in status["notice"], x=0.7)
    assert refused["viscosity"] == 1e-3


def test_the_camera_and_screenshots(start, scene, tmp_path):
    viewer = start(scene("free_surface"), *WINDOW, "--paused")
    first = viewer.status

    def distance(status):
        return math.dist(status["camera"], status["target"])

    def screenshot(number):
        name = f"screenshot_{number:04}.png"
        viewer.send("key", "s")
        viewer.until(lambda status: status["notice"].endswith(name))
        assert size_of_png(tmp_path / "out" / name) == PICTURE
        return (tmp_path / "out" / name).read_bytes()

    opening = screenshot(0)
    viewer.drag(3, (0.5, 0.5), (0.5, 0.6))
    turned = viewer.until(lambda status: status["camera"][2] > first["camera"][2] + 0.1)
    assert turned["target"] == first["target"]
    viewer.send("click", 4)
    viewer.until(lambda status: distance(status) < 0.9 * distance(turned))
    viewer.drag(2, (0.5, 0.5), (0.7, 0.5))
    viewer.until(lambda status: status["target"][0] < first["target"][0] - 0.1)

    taken = tmp_path / "out" / "screenshot_0001.png"
    taken.write_text("kept")
    assert screenshot(2) != opening
    assert taken.read_text() == "kept"
    viewer.send("key", "c")
    assert screenshot(3) == opening


def test_a_failed_screenshot_and_a_divergence_leave_the_window_open(start, scene, tmp_path):
    (tmp_path / "out").write_text("a file where the folder would be")
    unstable = (
        "fluid.viscosity=1e-7",
        'solver.collision="bgk"',
        "solver.smagorinsky=0",
        "fluid.initial_velocity=[2,0]",
    )
    viewer = start(scene(), *WINDOW, "--paused", *(word for key in unstable for word in ("--set", key)))
    viewer.send("key", "s")
    viewer.until(lambda status: "--out" in status["notice"])

    viewer.send("key", "space")
    failed = viewer.until(lambda status: "diverged" in status["failure"])
    viewer.drag(1, (0.3, 0.5), (0.6, 0.5))
    assert viewer.frames(3)["steps"] == failed["steps"]
    viewer.send("key", "space", "r")
    viewer.until(lambda status: status["failure"] == "" and status["steps"] == 0)


def test_no_display(scene):
    result = call(scene())
    assert result.returncode == 1
    assert "no display" in result.stderr and "gpufluid run" in result.stderr


@pytest.mark.parametrize("size", ["0x100", "100x8193", "100", "10x10x10", "99999999999x1"])
def test_a_bad_size(scene, size):
    result = call(scene(), "--size", size)
    assert result.returncode == 2
    assert f"--size {size}" in result.stderr and "from 1 to 8192" in result.stderr


def test_a_bad_scene_is_refused_before_a_display_is_sought(scene):
    result = call(scene(), "--set", "domain.cell_size=-1")
    assert result.returncode == 2
    assert "cell_size" in result.stderr
