"""Checkpoints of the program: stopping, being killed, resuming, and leaving earlier runs alone."""

import random
import resource
import signal
import subprocess
import time

import pytest
from program import CHANNEL, PROGRAM, call, run, run_file, write_box

CPU = ("--backend", "cpu", "--threads", "1")
RESUME = (*CPU, "--resume")

OUTPUT = """
[[probe]]
name = "gauge"
position = {probe}

[output]
interval = {interval}
formats = ["vtk"]
vtk_interval = {vtk_interval}
"""

THINGS = """
[[obstacle]]
name = "buoy"
shape = "sphere"
radius = 0.07
position = {buoy}
density = {density}

[[obstacle]]
name = "heart"
{heart_shape}
position = {heart}

[[obstacle]]
name = "paddle"
shape = "box"
size = [0.05, 0.15, 0.15]
position = {paddle}
off = 0.13
on = 0.21
keyframe = [{{ time = 0.3, position = {paddle_end} }}]

[[tracers]]
shape = "sphere"
radius = 0.05
position = {tracers}
count = 40
release_time = 0.3
"""

BEATING = 'shape = "mesh"\nfile = "beat_*.obj"\nframe_time = 0.15\nrepeat = true'

HEAT = """
[[emitter]]
shape = "sphere"
radius = 0.05
position = [0.2, 0.1]
temperature = 20
density = 1
start = 0.05
stop = 0.33

[[splat]]
time = 0.17
position = [0.5, 0.3]
radius = 0.1
velocity = [0.1, 0]
"""

WATER = """
[[liquid]]
shape = "box"
size = {size}
position = {centre}

[[tap]]
shape = "box"
size = [0.1, 0.1, 0.1]
position = {tap}
{flow}
start = 0.1
stop = 0.3

[[gravity]]
time = 0.2
value = {gravity}
"""


def scene_of(method):
    """It uses all that a script can do, within 0.4 s."""
    flat = method in ("lbm", "smoke", "free_surface")

    def at(x, height):
        return [x, height] if flat else [x, 0.15, height]

    domain = {
        "sph": "size = [0.8, 0.3, 0.5]\ncell_size = 0.04",
        "shallow_water": "size = [0.8, 0.3]\ncell_size = 0.02",
    }.get(method, "size = [0.8, 0.5]\ncell_size = 0.02")
    down = -1 if method in ("lbm", "smoke") else -9.81
    text = f"""
[domain]
{domain}
gravity = {[0, down] if flat else [0, 0, down]}
[fluid]
viscosity = 0.002
[solver]
method = "{method}"
max_speed = 2
duration = 0.4
"""
    text += THINGS.format(
        buoy=at(0.3, 0.22),
        density=800,
        # A mesh that deforms is slow in a sheet.
        heart_shape='shape = "sphere"\nradius = 0.04' if method == "shallow_water" else BEATING,
        heart=at(0.55, 0.12),
        paddle=at(0.72, 0.1),
        paddle_end=at(0.68, 0.1),
        tracers=at(0.1, 0.1),
    )
    if method in ("lbm", "smoke"):
        text += HEAT
    else:
        text += WATER.format(
            size=[0.8, 0.2] if flat else [0.8, 0.3, 0.2],
            centre=at(0.4, 0.1),
            tap=at(0.12, 0.35),
            flow="rate = 0.002"
            if method == "shallow_water"
            else f"velocity = {[0, -1] if flat else [0, 0, -1]}",
            gravity=[1, -9] if flat else [1, 0, -9],
        )
    if method == "shallow_water":
        text += "[[weather]]\ntime = 0.15\nrain = 0.001\n[spray]\nsteepness = 0.05\n"
    return text + OUTPUT.format(
        probe=[0.45, 0.1] if method != "sph" else at(0.45, 0.1), interval=0.02, vtk_interval=0.1
    )


def write_scene(folder, method):
    write_box(folder / "beat_1.obj", 0.04)
    write_box(folder / "beat_2.obj", 0.05)
    (folder / "scene.toml").write_text(scene_of(method), encoding="utf-8")
    return folder / "scene.toml"


def contents(folder, but=("summary.json", "checkpoint.gfstate")):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name not in but}


def assert_same(result, expected):
    assert result.summary["state_hash"] == expected.summary["state_hash"]
    seen, wanted = contents(result.folder), contents(expected.folder)
    assert seen.keys() == wanted.keys()
    assert [name for name in wanted if seen[name] != wanted[name]] == []


def start(scene, out, *options):
    arguments = [PROGRAM, "run", scene, "--out", out, *CPU, *options]
    return subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8")


def wait_for_rows(process, out, count):
    table = out / "totals.csv"
    while process.poll() is None and not (table.exists() and table.read_bytes().count(b"\n") > count):
        time.sleep(0.0005)


METHODS = ["lbm", "free_surface", "shallow_water", "sph", "smoke"]


@pytest.mark.parametrize("method", METHODS)
def test_a_run_that_is_killed_again_and_again_ends_as_one_without_checkpoints(tmp_path, method):
    scene, out = write_scene(tmp_path, method), tmp_path / "killed"
    expected = run_file(scene, tmp_path / "whole")
    assert not (expected.folder / "checkpoint.gfstate").exists()
    chance = random.Random(1)
    for rows in (0, 4, 8, 13, 17):
        with start(scene, out, "--resume", "--set", "output.checkpoint_interval=0.03") as process:
            wait_for_rows(process, out, rows)
            time.sleep(chance.uniform(0, 0.002))
            process.kill()
    assert_same(run_file(scene, out, "output.checkpoint_interval=0.03", options=RESUME), expected)


@pytest.mark.parametrize("method", METHODS)
def test_a_finished_run_goes_on_for_a_longer_duration(tmp_path, method):
    scene, out = write_scene(tmp_path, method), tmp_path / "extended"
    for duration in (0.1, 0.2, 0.3, 0.4, 0.4):
        result = run_file(
            scene, out, f"solver.duration={duration}", "output.checkpoint_interval=1", options=RESUME
        )
        assert ("from the beginning" if duration == 0.1 else "resumed") in result.process.stdout
    assert_same(result, run_file(scene, tmp_path / "whole"))


@pytest.mark.parametrize("request_to_stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_saves_and_leaves(tmp_path, request_to_stop):
    scene, out = tmp_path / "scene.toml", tmp_path / "stopped"
    scene.write_text(CHANNEL, encoding="utf-8")
    with start(scene, out, "--set", "solver.duration=5000") as process:
        wait_for_rows(process, out, 2)
        process.send_signal(request_to_stop)
        message = process.communicate()[1]
    assert (process.returncode, "--resume" in message) == (1, True)
    assert not (out / "summary.json").exists()
    reached = (out / "totals.csv").read_bytes()
    with start(scene, out, "--set", "solver.duration=5000", "--resume") as process:
        wait_for_rows(process, out, reached.count(b"\n") + 1)
        process.send_signal(request_to_stop)
    resumed = (out / "totals.csv").read_text()
    last = resumed.splitlines()[-1].split(",")[0]
    assert (
        run_file(scene, tmp_path / "whole", f"solver.duration={last}").folder / "totals.csv"
    ).read_text() == resumed


def test_a_changed_scene_or_mesh_is_refused_with_the_difference(tmp_path):
    scene, out = write_scene(tmp_path, "lbm"), tmp_path / "out"
    usual = ("solver.duration=0.04", "output.checkpoint_interval=1")
    run_file(scene, out, *usual)
    before = contents(out, but=())
    for change, words in [
        ("fluid.viscosity=0.003", "fluid.viscosity was 0.002, and is now 0.003"),
        ("obstacle.buoy.position=[0.3,0.25]", "obstacle.0.position was [0.3, 0.22], and is now [0.3, 0.25]"),
        ("fluid.density=900", "fluid.density was not set, and is now 900"),
        ("solver.duration=0.02", "it may only grow"),
    ]:
        assert words in run_file(scene, out, *usual, change, options=RESUME, code=2).process.stderr
    write_box(tmp_path / "beat_2.obj", 0.051)
    assert "beat_2.obj has changed" in run_file(scene, out, *usual, options=RESUME, code=2).process.stderr
    assert contents(out, but=()) == before


@pytest.mark.parametrize("damage", ["flipped", "cut", "empty", "newer"])
def test_a_bad_checkpoint_is_refused_and_changes_nothing(tmp_path, damage):
    folder = run(tmp_path, "output.checkpoint_interval=0.1").folder
    whole = (folder / "checkpoint.gfstate").read_bytes()
    bad = {
        "flipped": whole[:-99] + bytes([whole[-99] ^ 1]) + whole[-98:],
        "cut": whole[:-1000],
        "empty": b"",
        "newer": whole[:8] + b"\3" + whole[9:],
    }
    (folder / "checkpoint.gfstate").write_bytes(bad[damage])
    before = contents(folder, but=())
    assert "checkpoint.gfstate" in run(tmp_path, "solver.duration=1", options=RESUME, code=2).process.stderr
    assert contents(folder, but=()) == before


def test_a_full_disk_is_reported_and_the_last_checkpoint_survives(tmp_path):
    folder = run(tmp_path, "output.checkpoint_interval=0.1", "solver.duration=0.1").folder
    saved = (folder / "checkpoint.gfstate").read_bytes()

    def fill_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (len(saved) // 2,) * 2)

    arguments = [PROGRAM, "run", tmp_path / "scene.toml", "--out", folder, *RESUME]
    process = subprocess.run(
        arguments, preexec_fn=fill_disk, capture_output=True, encoding="utf-8", check=False
    )
    assert (process.returncode, "could not be written" in process.stderr) == (1, True)
    assert (folder / "checkpoint.gfstate").read_bytes() == saved
    assert_same(run(tmp_path, options=RESUME), run(tmp_path / "whole"))


def test_a_run_resumes_on_another_back_end(tmp_path):
    run(tmp_path, "output.checkpoint_interval=1", "solver.duration=0.1")
    resumed = run(tmp_path, options=("--backend", "reference", "--resume"))
    expected = run(tmp_path / "whole").column("probes", "ux")
    assert resumed.column("probes", "ux") == pytest.approx(expected, abs=1e-4)


def test_an_earlier_run_is_replaced_only_when_asked(tmp_path):
    folder = run(tmp_path, "output.checkpoint_interval=0.1").folder
    before = contents(folder, but=())
    assert "--overwrite" in run(tmp_path, "solver.duration=0.1", code=2).process.stderr
    assert contents(folder, but=()) == before
    assert run(tmp_path, "solver.duration=0.1", options=(*CPU, "--overwrite")).summary["time"] == 0.1
    assert not (folder / "checkpoint.gfstate").exists()
    assert "no checkpoint" in run(tmp_path, options=RESUME, code=2).process.stderr


def test_without_out_each_run_gets_a_folder_and_the_latest_is_resumed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pipe.toml").write_text(CHANNEL + "checkpoint_interval = 1\n", encoding="utf-8")
    for options, folder in [
        ((), "pipe"),
        ((), "pipe-2"),
        (("--resume",), "pipe-2"),
        (("--overwrite",), "pipe"),
    ]:
        assert call("run", "pipe.toml", *CPU, *options).stdout.endswith(f"out/{folder}\n")
