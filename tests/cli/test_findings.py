"""What a run says of its own result, and the scene keys that keep one right."""

from pathlib import Path

import pytest
from program import run, write_box


def test_the_summary_has_the_balance_and_the_findings(tmp_path: Path) -> None:
    result = run(tmp_path, 'obstacle.post.name="a \\"post\\""', "solver.duration=1")
    balance = result.summary["balance"]
    assert balance["inflow"] == pytest.approx(2 * 0.4 * 1 * 1, rel=1e-6)
    assert balance["mass"] == pytest.approx(result.column("totals", "mass")[-1])
    assert abs(balance["error"]) < 1e-6 * balance["mass"]
    blockage = next(each for each in result.summary["findings"] if each["kind"] == "blockage")
    assert blockage["obstacle"] == 'a "post"'
    assert "blocks 29% of the stream" in blockage["message"]
    assert result.process.stderr.count(blockage["message"]) == 1


def test_a_scene_that_is_right_has_neither_findings_nor_warnings(tmp_path: Path) -> None:
    result = run(tmp_path, "domain.size=[1.6,1.6]", "obstacle.post.position=[0.5,0.8]", "solver.duration=4")
    assert (result.summary["findings"], result.summary["warnings"], result.process.stderr) == ([], [], "")


def test_a_pressure_at_the_only_outlet_leaves_the_guessed_speed_alone(tmp_path: Path) -> None:
    stirred = ("boundary.x_min={}", "obstacle.post.velocity=[0.1,0]", "solver={method='lbm', duration=0.1}")
    plain = run(tmp_path / "a", *stirred)
    raised = run(tmp_path / "b", *stirred, "boundary.x_max.pressure=101325")
    assert raised.summary["state_hash"] == plain.summary["state_hash"]
    assert raised.column("probes", "pressure")[-1] == pytest.approx(101325, abs=0.1)


def test_a_mesh_turns_about_its_pivot(tmp_path: Path) -> None:
    write_box(tmp_path / "box.obj", 0.04)
    door = f"obstacle.post={{file='{tmp_path / 'box.obj'}', position=[0.4,0.2], pivot=[-0.1,0,0]"
    turning = door + ", angular_velocity=6.2831853}"
    result = run(tmp_path, "boundary={}", turning, "probe.gauge.position=[0.4,0.3]")
    # After a quarter of a turn the probe is in the middle of the box, 0.1 m from the pivot.
    assert result.column("probes", "ux")[-1] == pytest.approx(-0.62831853, rel=1e-5)
    assert result.column("obstacles", "x")[-1] == pytest.approx(0.4)


def test_a_primitive_refuses_a_pivot(tmp_path: Path) -> None:
    assert "pivot needs a mesh" in run(tmp_path, "obstacle.post.pivot=[0,0]", code=2).process.stderr
