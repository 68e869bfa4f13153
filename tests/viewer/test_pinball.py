"""gpufluid-pinball, played by a script, by its autopilot and with the keys."""

import json
import subprocess

import pytest
from driver import NO_DISPLAY, ON_THE_CPU, PROGRAM, call, size_of_png


def play(*arguments):
    """Returns the status after each tick, and the other lines."""
    result = call("--headless", "--status", *arguments)
    assert result.returncode == 0, result.stderr
    lines = result.stdout.splitlines()
    return [json.loads(line) for line in lines if line[0] == "{"], [line for line in lines if line[0] != "{"]


def first_tick(holds, *arguments):
    """Plays only until `holds` is true of a tick. When that is differs between instruction sets."""
    command = [PROGRAM, *ON_THE_CPU, "--headless", "--status", *arguments]
    with subprocess.Popen(command, env=NO_DISPLAY, stdout=subprocess.PIPE, text=True) as game:
        try:
            return next(filter(holds, (json.loads(line) for line in game.stdout if line[0] == "{")))
        finally:
            game.kill()


def script(tmp_path, text):
    (tmp_path / "script.txt").write_text(text, encoding="utf-8")
    return "--script", tmp_path / "script.txt"


def test_the_ball_waits_for_the_jet_under_it(tmp_path):
    ticks, _ = play(*script(tmp_path, "# the launch\nleft 0.4 0.9\n"), "--seconds", "1")
    seat = ticks[0]["ball"]
    for tick in ticks:
        if tick["time"] < 0.4:
            assert tick["ball"] == pytest.approx(seat, abs=0.003)
    assert ticks[-1]["highest"] > seat[1] + 0.15
    assert min(tick["charges"][0] for tick in ticks) < 0.5
    assert all(tick["charges"][1] == 1 for tick in ticks)


def test_a_game_scores_repeats_itself_and_writes_pictures(tmp_path):
    scored = first_tick(lambda tick: tick["score"] > 0, "--autopilot")
    seconds = scored["time"] + 1
    pictures = ("--picture-interval", str(seconds / 2), "--size", "60x80", "--out", tmp_path)
    ticks, lines = play("--autopilot", "--seconds", str(seconds), *pictures)
    assert scored in ticks
    assert ticks[-1]["score"] == sum(int(line.split()[-1]) for line in lines[:-1] if "saved" not in line)
    assert all(abs(x) < 0.215 and 0 < y < 0.7 and z == 0 for x, y, z in (tick["ball"] for tick in ticks))
    assert [size_of_png(path) for path in sorted(tmp_path.glob("*.png"))] == [(60, 80)] * 2


def test_a_ball_that_is_left_alone_drains(tmp_path):
    drained = first_tick(lambda tick: tick["lives"] < 3, *script(tmp_path, "left 0 0.15"))
    assert drained["lives"] == 2
    assert drained["ball"][0] > 0, "the next is served on the right"


def test_a_key_lifts_the_ball(start, tmp_path):
    game = start("--size", "140x190")
    seat = game.until(lambda status: status["time"] > 0.2)["highest"]
    assert seat < 0.15
    game.send("keydown", "Left")
    game.until(lambda status: status["highest"] > seat + 0.15)
    game.send("keyup", "Left", "keydown", "d")
    game.until(lambda status: status["charges"][1] < 0.9)

    game.send("keyup", "d", "key", "space", "s")
    paused = game.until(lambda status: status["paused"])
    assert game.frames(3)["time"] == paused["time"]
    game.send("key", "r")
    fresh = game.until(lambda status: status["highest"] < 0.15)
    assert (fresh["score"], fresh["lives"]) == (0, 3)
    assert size_of_png(tmp_path / "out" / "pinball_0000.png") == (140, 190)


def test_no_display():
    result = call()
    assert result.returncode == 1
    assert "no display" in result.stderr and "--headless" in result.stderr


@pytest.mark.parametrize("line", ["up 0 1", "left 1 0.5", "left 1", "right 0 1 2", "left nan 1"])
def test_a_bad_script(tmp_path, line):
    result = call("--headless", *script(tmp_path, f"left 0 1\r\n\r\n{line}\r\n"))
    assert result.returncode == 2
    assert "script.txt:3" in result.stderr


@pytest.mark.parametrize("option", ["--size=0x0", "--seconds=nan", "--picture-interval=0"])
def test_a_bad_option(option):
    result = call("--headless", option)
    assert result.returncode == 2
    assert option.split("=")[0] in result.stderr
