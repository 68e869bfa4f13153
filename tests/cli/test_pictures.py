"""Views, and the film that ends a run."""

import json
import os
import shutil
import subprocess

import pytest
from PIL import Image, ImageChops, ImageStat
from program import run

PNG = ("output.formats=[png]", "output.interval=0.05")


def test_a_scene_without_pictures_gets_a_view_plots_and_a_gif(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))  # without ffmpeg
    result = run(tmp_path, *PNG, "output.interval=0.125", "output.frame_rate=5")
    names = {path.name for path in result.folder.glob("*_0002.png")}
    assert names == {f"{name}_0002.png" for name in ("view", "velocity", "pressure", "vorticity")}
    assert result.process.stderr == result.findings_as_printed
    film = Image.open(result.folder / "view.gif")
    assert (film.size, film.n_frames, film.info["duration"], film.info["loop"]) == ((960, 480), 3, 200, 0)
    film.seek(2)
    last = Image.open(result.folder / "view_0002.png")
    assert max(ImageStat.Stat(ImageChops.difference(film.convert("RGB"), last)).mean) < 5


@pytest.mark.skipif(not shutil.which("ffprobe"), reason="ffmpeg is not installed")
def test_an_mp4_is_written_whatever_the_folder_is_called(tmp_path):
    result = run(tmp_path / "-y 100%d 'é'; $(x) a:b", *PNG, "picture.pixels=[65,33]")
    assert [path.name for path in result.folder.glob("view.*")] == ["view.mp4"]
    with (result.folder / "view.mp4").open("rb") as film:
        command = ["ffprobe", "-v", "error", "-show_streams", "-of", "json", "/dev/stdin"]
        stream = json.loads(subprocess.run(command, stdin=film, capture_output=True, check=True).stdout)[
            "streams"
        ][0]
    assert (stream["width"], stream["height"], stream["nb_frames"]) == (66, 34, "6")


def test_a_failing_ffmpeg_leaves_a_gif(tmp_path, monkeypatch):
    (tmp_path / "ffmpeg").write_text("#!/bin/sh\nexit 7\n")
    (tmp_path / "ffmpeg").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    result = run(tmp_path, *PNG, "picture.pixels=64")
    assert "ffmpeg failed with code 7" in result.process.stderr
    assert [path.name for path in result.folder.glob("view.*")] == ["view.gif"]


def test_keys_reach_the_renderer(tmp_path):
    keys = 'picture=[{view=[0,90],field_of_view=0,zoom=2,shift=[-0.1,0],layers=["-slice"],pixels=[64,48]}]'
    result = run(tmp_path, *PNG, "output.animation=none", keys, "obstacle.post.color=[0,1,0]")
    assert not list(result.folder.glob("view.*"))
    picture = Image.open(result.folder / "view_0005.png")
    red, green, _ = picture.getpixel((32, 24))
    assert green > 200 > 2 * red
    assert max(picture.getpixel((8, 24))) < 50


@pytest.mark.parametrize(
    ("key", "message"),
    [
        ("pixels=0", "16 to 8192"),
        ("pixels=[100,8193]", "16 to 8192"),
        ("view=[1,2,3]", "[azimuth, elevation]"),
        ("layers=[smog]", '"smoke"'),
        ("refractive_index=0.5", "from 1 to 4"),
    ],
)
def test_a_bad_view_is_refused_before_any_work(tmp_path, key, message):
    result = run(tmp_path, *PNG, f"picture.{key}", code=2)
    assert message in result.process.stderr
    assert not result.folder.exists()
