"""Smoke and scalars through the program."""

import struct
from pathlib import Path

import pytest
from program import PROGRAM, Run, run_file

CAVITY = """\
[domain]
size = [1, 1]
cell_size = 0.015625

[fluid]
viscosity = 0.01

[solver]
method = "smoke"
duration = 15

[boundary.y_max]
velocity = [1, 0]

[[probe]]
position = [0.5, 0.5]

[output]
formats = []
"""

HEATER = """
[[emitter]]
shape = "sphere"
position = [0.5, 0.2]
radius = 0.1
emission = "hold"
density = 1
temperature = 10
start = 0.2
stop = 0.4
"""


def run_text(folder: Path, text: str, *overrides: str, code: int = 0) -> Run:
    (folder / "scene.toml").write_text(text, encoding="utf-8")
    return run_file(folder / "scene.toml", folder / "out", *overrides, code=code)


def test_a_cavity_with_default_settings_agrees_with_ghia(tmp_path: Path) -> None:
    result = run_text(tmp_path, CAVITY)
    assert result.column("probes", "ux")[-1] == pytest.approx(-0.20581, abs=0.01)
    assert result.column("probes", "uy")[-1] == pytest.approx(0.05454, abs=0.01)
    assert result.process.stderr == ""


@pytest.mark.parametrize("method", ["smoke", "lbm"])
def test_an_emitter_starts_at_its_time(tmp_path: Path, method: str) -> None:
    still = ("boundary.y_max.velocity=[0, 0]", "domain.gravity=[0, -9.81]", "solver.duration=0.5")
    result = run_text(tmp_path, CAVITY + HEATER, *still, f'solver.method="{method}"')
    energies = result.column("totals", "kinetic_energy")
    assert max(energies[:4]) == 0
    assert 0 < energies[6] < energies[8]


@pytest.mark.parametrize(
    ("override", "message"),
    [
        ('boundary.x_min={ type = "inflow", velocity = [1, 0] }', "x_min is an inflow"),
        ("boundary.y_max.density=1", "y_max is a wall"),
        ("boundary.y_max.color=[1, 0, 0]", "is that of a density"),
        ("scalars.diffusivity=-1", "scalars.diffusivity"),
        ('solver.advection="upwind"', "semi_lagrangian"),
        ("domain.cell_size=1e-6", "would fit"),
    ],
)
def test_bad_input_is_named(tmp_path: Path, override: str, message: str) -> None:
    assert message in run_text(tmp_path, CAVITY, override, code=2).process.stderr


def test_volumes_are_written_for_openvdb(tmp_path: Path) -> None:
    wanted = ('output.formats=["vdb"]', "solver.duration=0.3", "output.vdb_interval=1")
    if not list(PROGRAM.parents[1].glob("lib/*gpufluid_vdb*")):
        assert "OpenVDB" in run_text(tmp_path, CAVITY + HEATER, *wanted, code=2).process.stderr
        return
    result = run_text(tmp_path, CAVITY + HEATER, *wanted)
    empty, full = (path.read_bytes() for path in sorted(result.folder.glob("volume_*.vdb")))
    assert full.startswith(b" BDV")
    assert len(full) > len(empty) + 64 * 64
    for name in (b"density", b"temperature", b"velocity"):
        assert struct.pack("<I", len(name)) + name in full
