"""Remakes the README's gallery. Usage: gallery.py PROGRAM_FOLDER"""

import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageOps

ROOT = Path(__file__).parents[1]
GALLERY = ROOT / "docs" / "images" / "gallery.jpg"
TILE = (600, 400)
COLUMNS = 3

# Each example, the time in seconds at which it is shown, and what is changed for the tile's shape.
SCENES = [
    ("wind_tunnel", 0.27, ["zoom=1.35"]),
    ("sph_dam_break", 0.55, ["zoom=1.2", "layers=[-outline]"]),
    ("boat_and_buoy", 4.5, ["zoom=2.8"]),
    ("plume", 2.6, ["zoom=1.25"]),
    ("beach", 17.0, ["zoom=1.25"]),
]


def last_view(programs: Path, folder: Path, name: str, time: float, keys: list[str]) -> Path:
    own = [f"pixels=[{2 * TILE[0]},{2 * TILE[1]}]", "samples=1", "caption=false", *keys]
    settings = [
        f"solver.duration={time}",
        "output.formats=[png]",
        f"output.png_interval={time}",
        "output.animation=none",
    ]
    settings += [f"picture.0.{key}" for key in own]
    options = [word for setting in settings for word in ("--set", setting)]
    scene = ROOT / "examples" / f"{name}.toml"
    subprocess.run([programs / "gpufluid", "run", scene, "--out", folder / name, *options], check=True)
    return folder / name / "view_0001.png"


def pinball(programs: Path, folder: Path) -> Path:
    script = ROOT / "examples" / "pinball" / "opening.txt"
    timing = ["--seconds", "1.75", "--picture-interval", "1.75"]
    command = ["--headless", "--script", str(script), *timing, "--size", f"{2 * TILE[0]}x{2 * TILE[1]}"]
    subprocess.run([programs / "gpufluid-pinball", *command, "--out", folder], check=True)
    return folder / "pinball_0000.png"


def main() -> None:
    programs = Path(sys.argv[1])
    with tempfile.TemporaryDirectory() as scratch:
        files = [last_view(programs, Path(scratch), *scene) for scene in SCENES]
        files.append(pinball(programs, Path(scratch)))
        sheet = Image.new("RGB", (COLUMNS * TILE[0], len(files) // COLUMNS * TILE[1]))
        for index, file in enumerate(files):
            tile = ImageOps.fit(Image.open(file), TILE, Image.Resampling.LANCZOS)
            sheet.paste(tile, (index % COLUMNS * TILE[0], index // COLUMNS * TILE[1]))
    GALLERY.parent.mkdir(exist_ok=True)
    sheet.save(GALLERY, quality=88, subsampling=0)


if __name__ == "__main__":
    main()
