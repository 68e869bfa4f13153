"""Scenes with a free surface."""

import json
from pathlib import Path

import pytest
from program import Run, call, run_file

POOL = """\
[domain]
size = [0.4, 0.2, 0.4]
cell_size = 0.025
gravity = [0, 0, -10]

[solver]
method = "free_surface"
duration = 0.2

[[liquid]]
shape = "box"
position = [0.2, 0.1, 0.08]
size = [0.4, 0.2, 0.16]

[[probe]]
position = [0.2, 0.1, 0.06]

[output]
interval = 0.1
formats = []
"""


def run_pool(folder: Path, *overrides: str, code: int = 0) -> Run:
    (folder / "scene.toml").write_text(POOL, encoding="utf-8")
    return run_file(folder / "scene.toml", folder / "out", *overrides, code=code)


def test_a_probe_gives_depth_and_pressure(tmp_path: Path) -> None:
    result = run_pool(tmp_path)
    assert result.column("probes", "depth") == pytest.approx([0.16] * 3, rel=1e-4)
    assert result.column("probes", "pressure") == pytest.approx([1000] * 3, rel=1e-3)
    assert result.summary["max_speed"] == pytest.approx((2 * 10 * 0.16) ** 0.5)


def test_a_tap_runs_between_its_times(tmp_path: Path) -> None:
    tap = 'shape="sphere", radius=0.04, position=[0.2, 0.1, 0.3], velocity=[0, 0, -1], start=0.12, stop=0.2'
    result = run_pool(tmp_path, f"tap=[{{{tap}}}]", "solver.duration=0.3")
    tapped, volume = result.column("liquid", "tapped"), result.column("liquid", "volume")
    assert tapped[1] == 0 < tapped[2] == tapped[3]
    assert volume[3] - volume[0] == pytest.approx(tapped[3], rel=1e-3)


@pytest.mark.parametrize("method", ["free_surface", "sph"])
def test_taps_and_drains_move_their_rates(tmp_path: Path, method: str) -> None:
    tap = 'tap=[{shape="sphere", radius=0.04, position=[0.1, 0.1, 0.3], rate=0.004}]'
    drain = 'drain=[{shape="sphere", radius=0.06, position=[0.3, 0.1, 0.05], rate=0.003}]'
    result = run_pool(tmp_path, tap, drain, f"solver.method={method}", "domain.cell_size=0.02")
    assert result.column("liquid", "tapped")[-1] == pytest.approx(0.2 * 0.004, rel=0.01)
    assert result.column("liquid", "drained")[-1] == pytest.approx(0.2 * 0.003, rel=0.05)


@pytest.mark.parametrize("kind", ["level", "outflow"])
def test_a_face_holds_a_level(tmp_path: Path, kind: str) -> None:
    result = run_pool(tmp_path, f'boundary.x_max={{type="{kind}", level=0.16}}')
    assert result.process.stderr == ""
    assert result.column("probes", "depth") == pytest.approx([0.16] * 3, rel=1e-4)


def test_gravity_changes_at_its_time(tmp_path: Path) -> None:
    speeds = run_pool(tmp_path, "gravity=[{time=0.11, value=[3, 0, -10]}]").column("totals", "max_speed")
    assert speeds[1] < 1e-4
    assert speeds[2] > 0.1


@pytest.mark.parametrize("kind", ["ply", "obj"])
def test_the_surface_is_a_closed_mesh(tmp_path: Path, kind: str) -> None:
    result = run_pool(tmp_path, f"output.formats=[{kind}]", "solver.duration=0")
    mesh = json.loads(call("inspect", result.folder / f"surface_0000.{kind}", "--json").stdout)
    assert mesh["closed"]
    assert mesh["volume"] == pytest.approx(0.4 * 0.2 * 0.16, rel=0.08)  # its edges are bevelled


@pytest.mark.parametrize(
    ("override", "message"),
    [
        ("liquid=[]", "has no liquid"),
        ("fluid.contact_angle=200", "0 to 180"),
        ("solver.lattice=D3Q15", "D3Q19 or D3Q27"),
        ("gravity=[{time=0.1, value=[0, 0, -1e4]}]", "max_speed"),
    ],
)
def test_bad_scenes_are_refused(tmp_path: Path, override: str, message: str) -> None:
    assert message in run_pool(tmp_path, override, code=2).process.stderr


def test_the_same_scene_runs_as_particles(tmp_path: Path) -> None:
    result = run_pool(tmp_path, "solver.method=sph", "domain.cell_size=0.02", "output.formats=[ply]")
    assert result.process.stderr == ""
    assert result.summary["particles"] == 20 * 10 * 8
    assert result.column("probes", "depth") == pytest.approx([0.16] * 3, abs=0.01)
    assert b"element vertex 1600\n" in (result.folder / "particles_0002.ply").read_bytes()
