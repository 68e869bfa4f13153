import csv
import os
import re
import subprocess
import sys

import numpy as np
import pytest

from gpufluid import ClosedError, InvalidArgumentError, Mesh, Scene, UnsupportedError, examples

STREET = examples.scene("vortex_street")
COARSE = {"domain.cell_size": 0.002, "solver.duration": 2}


def test_a_scene_gives_what_the_program_does(tmp_path):
    settings = {
        **COARSE,
        "output.interval": 1,
        "output.checkpoint_interval": 1,
        "output.load_window": 1,
        "output.formats": [],
        "obstacle.post.velocity": [0, 0.001],
    }
    options = [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]
    command = [os.environ["GPUFLUID_PROGRAM"], "run", STREET, "--backend", "cpu", "--out", tmp_path, *options]
    subprocess.run(command, check=True)
    body, probe = (
        list(csv.DictReader((tmp_path / name).read_text().splitlines()))[-1]
        for name in ("obstacles.csv", "probes.csv")
    )

    scene = Scene(STREET, settings, backend="cpu")
    scene.advance(1)
    scene.run()
    ended = Scene(STREET, settings, backend="cpu", checkpoint=tmp_path / "checkpoint.gfstate")
    assert ended.state_hash() == scene.state_hash()
    assert scene.time == pytest.approx(float(body["time"])) and scene.scene_info.duration == 2
    assert scene.obstacles["post"].motion.position.y == pytest.approx(float(body["y"]))
    assert scene.obstacles["post"].force.x == pytest.approx(float(body["fx"]), rel=1e-4)
    assert scene.sample("velocity", scene.probes["wake"])[0] == pytest.approx(float(probe["ux"]), rel=1e-5)


def test_short_advances_add_up():
    scene = Scene(STREET, COARSE)
    for _ in range(40):
        scene.advance(0.3 * scene.info.time_step)
    assert scene.info.steps == 12


def test_settings_keep_their_types():
    name = 'a "post" \\ = żółć'
    settings = {
        "domain.size": np.array([0.1, 0.08]),
        "boundary.y_min": {"type": "wall"},
        "obstacle.post.name": name,
    }
    scene = Scene(STREET, {**COARSE, **settings})
    assert scene.shape == (40, 50) and list(scene.obstacles) == [name]


def test_an_interrupted_scene_goes_on_unharmed():
    settings = {**COARSE, "solver.duration": 30}
    broken, whole = Scene(STREET, settings), Scene(STREET, settings)
    with pytest.raises(ZeroDivisionError):
        broken.run(progress=lambda share: 1 / 0)
    assert 0 < broken.time < 30
    broken.run()
    whole.run()
    assert broken.state_hash() == whole.state_hash()


def test_a_scene_goes_on_from_its_checkpoint(tmp_path):
    whole = Scene(STREET, COARSE)
    part = 10.4 * whole.info.time_step
    whole.advance(part)
    whole.save(tmp_path / "saved")
    resumed = Scene(STREET, COARSE, checkpoint=tmp_path / "saved")
    for scene in whole, resumed:
        scene.advance(part)
    assert resumed.info.steps == 21 and resumed.state_hash() == whole.state_hash()
    assert resumed.obstacles["post"].force == pytest.approx(whole.obstacles["post"].force)
    with pytest.raises(InvalidArgumentError, match="density was 1000"):
        Scene(STREET, {**COARSE, "fluid.density": 900}, checkpoint=tmp_path / "saved")


def test_faults_name_their_place(tmp_path):
    with pytest.raises(InvalidArgumentError, match=r"absent\.toml"):
        Scene(tmp_path / "absent.toml")
    with pytest.raises(InvalidArgumentError, match="viscosty"):
        Scene(STREET, {"fluid.viscosty": 1})
    with pytest.raises(InvalidArgumentError, match=r"absent\.stl"):
        Mesh.load(tmp_path / "absent.stl")
    with Scene(STREET, COARSE) as scene:
        post = scene.obstacles["post"]
        for seconds in -1, float("nan"), float("inf"):
            with pytest.raises(InvalidArgumentError, match="finite time"):
                scene.advance(seconds)
        with pytest.raises(UnsupportedError):
            scene.load(tmp_path / "absent")
    with pytest.raises(ClosedError):
        post.force  # noqa: B018


def test_a_mesh_file_is_read(tmp_path):
    path = tmp_path / "róg.obj"
    path.write_text("v 0 0 0\nv 2 0 0\nv 0 1 0\nv 0 0 3\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n")
    assert Mesh.load(path).info.volume == pytest.approx(1)


def run_example(name, folder):
    return subprocess.check_output(
        [sys.executable, examples.folder() / "python" / name], cwd=folder, text=True
    )


def test_the_vortex_street_is_short_and_draws(tmp_path):
    run_example("vortex_street.py", tmp_path)
    assert (tmp_path / "vortex_street.png").stat().st_size > 10_000
    assert len((examples.folder() / "python/vortex_street.py").read_text().splitlines()) <= 15


def test_drag_falls_over_the_sweep(tmp_path):
    drags = [float(line.split()[1]) for line in run_example("drag_sweep.py", tmp_path).splitlines()[1:]]
    assert 4 > drags[0] > drags[1] > drags[2] > 1.5


def test_the_flood_accounts_for_its_water(tmp_path):
    came, left, remain = map(int, re.findall(r"[0-9]+", run_example("flood.py", tmp_path)))
    assert came == pytest.approx(600 * 1800 / 2, rel=1e-3) and came == pytest.approx(left + remain, rel=1e-4)
