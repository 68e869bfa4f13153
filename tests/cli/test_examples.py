"""Every example starts, on coarser cells and for a few steps."""

import re
import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest
from program import PROGRAM, run_file

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture(scope="module")
def folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    path = tmp_path_factory.mktemp("examples")
    for maker in ("make_meshes", "make_terrains"):
        subprocess.run([PROGRAM.parent / maker, path / "meshes"], check=True)
    return path


@pytest.mark.parametrize("name", sorted(path.name for path in EXAMPLES.glob("*.toml")))
def test_scene(folder: Path, tmp_path: Path, name: str) -> None:
    scene = Path(shutil.copy(EXAMPLES / name, folder))
    keys = tomllib.loads(scene.read_text(encoding="utf-8"))
    coarse = f"domain.cell_size={4 * keys['domain']['cell_size']}"
    brief = f"solver.duration={keys['solver']['duration'] / (100 if 'terrain' not in keys else 10)}"
    result = run_file(
        scene, tmp_path, coarse, brief, "output.interval=1e6", "output.animation=none", "picture.0.pixels=96"
    )
    assert "ignored" not in result.process.stderr
    assert result.column("totals", "kinetic_energy")[-1] > 0
    assert len(list(tmp_path.glob("*.png"))) == 2 * len(keys["picture"])


def test_the_c_example_agrees_with_ghia() -> None:
    """Ghia, Ghia and Shin (1982), Re 100: (-0.2058, 0.0545) of the lid's speed at the centre."""
    printed = subprocess.run(
        [PROGRAM.parent / "example_minimal_c"], capture_output=True, text=True, check=True
    )
    velocity = [float(number) for number in re.findall(r"-?\d\.\d+", printed.stdout)]
    assert velocity == pytest.approx([-0.02058, 0.00545], abs=0.001)
