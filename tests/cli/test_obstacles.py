"""Obstacles on a timetable, and how their loads are averaged."""

import math
from pathlib import Path
from statistics import fmean

import pytest
from program import run


def test_a_row_holds_the_mean_load_of_its_window(tmp_path: Path) -> None:
    each_step = run(tmp_path / "a", "output.interval=0.001").column("obstacles", "fx")
    default = run(tmp_path / "b").column("obstacles", "fx")
    whole = run(tmp_path / "c", "output.load_window=10").column("obstacles", "fx")
    assert default == pytest.approx(
        [0, fmean(each_step[37:101]), fmean(each_step[137:201]), fmean(each_step[201:])], rel=1e-4
    )
    assert whole[1] == pytest.approx(fmean(each_step[1:101]), rel=1e-4)


def test_an_obstacle_bears_a_load_only_while_it_is_on(tmp_path: Path) -> None:
    result = run(tmp_path, "obstacle.0.on=0.1", "obstacle.0.off=0.2")
    assert [force != 0 for force in result.column("obstacles", "fx")] == [False, False, True, False]
    assert result.column("probes", "ux")[1] == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize(("repeat", "heights"), [("false", [0, 1, 2, 0, 0, 0]), ("true", [0, 1, 2, 0, 1, 2])])
def test_keyframes_are_passed_on_time(tmp_path: Path, repeat: str, heights: list[int]) -> None:
    keyframes = "obstacle.0.keyframe=[{time=0.1, position=[0.3, 0.22]}, {time=0.15, position=[0.3, 0.2]}]"
    result = run(tmp_path, keyframes, f"obstacle.0.repeat={repeat}", "output.interval=0.05")
    assert result.column("obstacles", "y") == pytest.approx([0.2 + 0.01 * height for height in heights])
    assert result.column("obstacles", "vy")[1] == pytest.approx(0.2)


def test_the_time_step_allows_for_a_spinning_body(tmp_path: Path) -> None:
    solver = "solver={method='lbm', duration=0.01}"
    result = run(tmp_path, "boundary={}", solver, "obstacle.0.angular_velocity=500")
    assert result.summary["max_speed"] >= 500 * 0.06
    assert result.column("obstacles", "tz")[-1] < 0


def test_a_fixed_body_feels_its_buoyancy(tmp_path: Path) -> None:
    result = run(tmp_path, "boundary={}", "domain.gravity=[0,-10]")
    assert result.column("obstacles", "fy")[-1] == pytest.approx(2 * 10 * math.pi * 0.06**2, rel=0.02)
