"""Commands, exit codes, messages and tables."""

import json
from pathlib import Path

import pytest
from program import call, run, write_box


def test_tables_have_their_columns_and_both_ends(tmp_path: Path) -> None:
    result = run(tmp_path)
    headers = {path.name: path.read_text().splitlines()[0] for path in result.folder.iterdir()}
    assert headers == {
        "probes.csv": "time,name,ux,uy,uz,pressure,depth",
        "obstacles.csv": "time,name,x,y,z,vx,vy,vz,fx,fy,fz,tx,ty,tz",
        "totals.csv": "time,mass,kinetic_energy,max_speed",
        "summary.json": "{",
    }
    for table in ("probes", "obstacles", "totals"):
        assert result.column(table, "time") == [0, 0.1, 0.2, 0.25]
    assert result.column("obstacles", "fx")[-1] > 0
    assert "post: drag" in result.process.stdout
    assert result.process.stderr == result.findings_as_printed

    summary = result.summary
    expected = {"backend": "cpu", "cells": 800, "particles": 0, "steps": 250, "time_step": 0.001}
    assert {key: summary[key] for key in expected} == expected
    assert summary["step_seconds"] > 0
    assert summary["bytes_per_cell"] >= 36


def test_a_uniform_stream_is_reported_in_si(tmp_path: Path) -> None:
    result = run(tmp_path, "obstacle=[]")
    assert result.column("probes", "ux") == pytest.approx([1] * 4, rel=1e-4)
    assert result.column("totals", "mass") == pytest.approx([0.64] * 4, rel=1e-4)
    assert result.column("totals", "kinetic_energy") == pytest.approx([0.32] * 4, rel=1e-4)


def test_the_state_does_not_depend_on_threads_or_output(tmp_path: Path) -> None:
    plain = run(tmp_path / "a")
    threaded = run(tmp_path / "b", options=("--backend", "cpu", "--threads", "2"))
    recorded = run(tmp_path / "c", "output.interval=0.07", "output.formats=[png,vtk]", "picture.pixels=50")
    assert plain.summary["state_hash"] == threaded.summary["state_hash"] == recorded.summary["state_hash"]
    assert plain.rows("obstacles") == threaded.rows("obstacles")
    assert len(list(recorded.folder.glob("view_*.png"))) == 5
    assert plain.summary["state_hash"] != run(tmp_path / "d", "solver.duration=0.2").summary["state_hash"]


def test_an_interval_below_the_time_step_gives_each_step_once(tmp_path: Path) -> None:
    result = run(tmp_path, "output.interval=1e-9", "solver.duration=0.003")
    assert result.column("totals", "time") == [0, 0.001, 0.002, 0.003]


def test_names_stay_text(tmp_path: Path) -> None:
    name = 'é, "<b>" ../x'
    assert run(tmp_path, f"probe.0.name={name}").rows("probes")[0]["name"] == name


@pytest.mark.parametrize(
    ("override", "words"),
    [
        ("fluid.viscocity=1", "'fluid.viscosity'"),
        ("fluid.viscosity=nan", "fluid.viscosity must be"),
        ("domain.size=[5000,5000,5000]", "three numbers"),
        ("domain.size=[20000,20000]", "scene.toml:3: "),
        ("domain.periodic=x", "scene.toml:15: "),
        ("solver.method=sph", "three numbers for sph"),
        ("solver.duration=1e30", "shorten solver.duration"),
        ("obstacle.0={file='absent.stl'}", "absent.stl"),
    ],
)
def test_bad_input_is_refused_before_any_output(tmp_path: Path, override: str, words: str) -> None:
    result = run(tmp_path, override, code=2)
    assert words in result.process.stderr
    assert not result.folder.exists()


@pytest.mark.parametrize("options", [("--backend", "cuda"), ("--backend", "gpu"), ("--threads", "-1")])
def test_bad_options_are_refused(tmp_path: Path, options: tuple[str, ...]) -> None:
    result = run(
        tmp_path, "solver.device=1000" if "cuda" in options else "solver.device=0", options=options, code=2
    )
    assert result.process.stderr
    assert not result.folder.exists()


@pytest.mark.parametrize(
    "arguments",
    [(), ("fly",), ("run",), ("run", "absent.toml"), ("inspect", "absent.stl"), ("validate", "absent")],
)
def test_bad_commands_are_refused(arguments: tuple[str, ...]) -> None:
    process = call(*arguments)
    assert (process.returncode, bool(process.stderr)) == (2, True)


def test_a_folder_that_cannot_be_made_is_reported(tmp_path: Path) -> None:
    (tmp_path / "out").write_text("a file")
    assert "--out" in run(tmp_path, code=1).process.stderr
    assert (tmp_path / "out").read_text() == "a file"


def test_divergence_keeps_the_output_so_far(tmp_path: Path) -> None:
    unstable = (
        "fluid.viscosity=1e-9",
        "solver.collision=bgk",
        "solver.time_step=0.004",
        "solver.duration=100",
    )
    result = run(tmp_path, *unstable, "output.formats=vtk", "output.vtk_interval=10", code=3)
    assert "step" in result.process.stderr
    assert result.summary["status"] == "diverged"
    assert 0 <= result.column("totals", "time")[-1] < 100
    assert (result.folder / "fields.pvd").read_text().endswith("</VTKFile>\n")


def test_inspect_describes_a_mesh(tmp_path: Path) -> None:
    write_box(tmp_path / "box.obj", 1)
    mesh = json.loads(call("inspect", tmp_path / "box.obj", "--json").stdout)
    assert (mesh["triangles"], mesh["min"], mesh["max"], mesh["closed"]) == (12, [-1] * 3, [1] * 3, True)
    assert mesh["volume"] == pytest.approx(8)
    assert "triangles  12" in call("inspect", tmp_path / "box.obj").stdout


def test_devices_and_cases_are_listed() -> None:
    assert [line.split()[0] for line in call("devices").stdout.splitlines()][-3:] == [
        "cpu",
        "reference",
        "auto",
    ]
    assert "cavity" in call("validate", "--list").stdout
