"""Terrain files, time series and maps."""

import math
from pathlib import Path

import pytest
from program import Run, inspect, run_file

# The north-east is high, and the north-west has no data.
GRID = """\
ncols 4
nrows 3
xllcorner 5000
yllcorner 200
cellsize 10
NODATA_value -9999
-9999 1 2 9.5
1 1 2 3
0.25 1 2 3
"""

SCENE = """\
solver = { method = "shallow_water", duration = 60 }
terrain = { file = "bed.asc", water_level = 2.5 }
output = { interval = 30, formats = [] }
probe = [{ name = "south", position = [5005, 205] }, { name = "north", position = [5035, 225] }]
"""


def flood(folder: Path, *overrides: str, grid: bytes = GRID.encode(), code: int = 0) -> Run:
    (folder / "bed.asc").write_bytes(grid)
    (folder / "scene.toml").write_text(SCENE, encoding="utf-8")
    options = ("--backend", "cpu", "--threads", "1", "--overwrite")
    return run_file(folder / "scene.toml", folder / "out", *overrides, options=options, code=code)


@pytest.mark.parametrize(
    "grid",
    [
        GRID.encode(),
        GRID.upper().replace("\n", "\r\n").encode("utf-16"),
        ("A survey\n\n" + GRID.replace(".", ",").replace(" ", ";")).encode("utf-8-sig"),
    ],
)
def test_north_stays_up_and_no_data_is_a_wall(tmp_path: Path, grid: bytes) -> None:
    result = flood(tmp_path, grid=grid)
    assert result.column("probes", "depth") == pytest.approx([2.25, 0] * 3)
    assert result.column("liquid", "volume") == pytest.approx([100 * (2.25 + 4 * 1.5 + 3 * 0.5)] * 3)


@pytest.mark.parametrize("scheme", ["finite_volume", "lattice"])
def test_rain_falls_on_all_but_walls(tmp_path: Path, scheme: str) -> None:
    result = flood(tmp_path, f"solver.scheme={scheme}", "weather.0.rain_mm_per_hour=600")
    volume = result.column("liquid", "volume")
    assert result.column("liquid", "rained") == pytest.approx([0, 5.5, 11])
    assert volume[-1] - volume[0] == pytest.approx(11, rel=1e-4)


def test_maps_keep_the_terrains_place(tmp_path: Path) -> None:
    depth = flood(tmp_path, "output.formats=[geotiff]").folder / "depth_0002.tif"
    facts = inspect(depth)
    assert [facts[key] for key in ("columns", "rows", "min", "max", "no_data_cells")] == [4, 3, 0, 2.25, 1]
    # As a bed, the depths hold water where the terrain had none.
    again = flood(tmp_path, f"terrain.file={depth}", "terrain.water_level=3")
    assert again.column("probes", "depth")[:2] == pytest.approx([0.75, 3])


def test_degrees_become_metres(tmp_path: Path) -> None:
    grid = GRID.replace("5000", "10").replace("200", "60").replace("cellsize 10", "cellsize 0.001")
    (tmp_path / "bed.asc").write_text(grid, encoding="utf-8")
    assert inspect(tmp_path / "bed.asc")["cell_metres"] == pytest.approx([55.8, 111.4], rel=1e-3)


@pytest.mark.parametrize(
    "series",
    [
        "time,level\n0,2.5\n600,3.5\n",
        "Gauge 7\r\n\r\ns;m\r\n0;2,5\r\n600;3,5\r\n",
        "0 2.5\n600 3.5",
        "level,Time (s)\n2.5,0\n3.5,600",
    ],
)
def test_a_face_follows_a_series(tmp_path: Path, series: str) -> None:
    (tmp_path / "tide.csv").write_text(series, encoding="utf-8", newline="")
    result = flood(tmp_path, 'boundary.x_min={type="level",file="tide.csv"}', "solver.duration=300")
    assert result.column("probes", "depth")[-2] == pytest.approx(2.75, abs=0.02)
    volume, inflow, outflow = (result.column("liquid", name) for name in ("volume", "inflow", "outflow"))
    assert volume[-1] - volume[0] == pytest.approx(inflow[-1] - outflow[-1], rel=1e-4)


@pytest.mark.parametrize(
    ("grid", "words"),
    [
        (GRID[:-5], "truncated"),
        (GRID.replace("9.5", str(math.nan)), "NaN"),
        (GRID.replace("9.5", "high"), "bed.asc:7: 'high'"),
        (GRID[: GRID.index("-9999 1")] + "-9999 " * 12, "no-data"),
    ],
)
def test_bad_terrain_is_refused(tmp_path: Path, grid: str, words: str) -> None:
    result = flood(tmp_path, grid=grid.encode(), code=2)
    assert words in result.process.stderr
    assert not result.folder.exists()


def test_a_truncated_geotiff_is_refused(tmp_path: Path) -> None:
    depth = flood(tmp_path, "output.formats=[geotiff]").folder / "depth_0000.tif"
    depth.write_bytes(depth.read_bytes()[:-20])
    assert "truncated" in flood(tmp_path, f"terrain.file={depth}", code=2).process.stderr


def test_a_series_out_of_order_is_refused(tmp_path: Path) -> None:
    (tmp_path / "tide.csv").write_text("0,1\n20,2\n10,3\n", encoding="utf-8")
    result = flood(tmp_path, 'boundary.x_min={type="level",file="tide.csv"}', code=2)
    assert "tide.csv:3: the series is out of order" in result.process.stderr


def test_water_too_deep_for_the_lattices_step_is_refused(tmp_path: Path) -> None:
    assert "deep" in flood(tmp_path, "solver.scheme=lattice", "solver.time_step=5", code=2).process.stderr


def profile(heights: list[float]) -> bytes:
    """A grid of 1 m cells under SCENE's probes, whose rows are all alike."""
    header = f"ncols {len(heights)}\nnrows 50\nxllcorner 5000\nyllcorner 200\ncellsize 1\n"
    return (header + 50 * (" ".join(map(str, heights)) + "\n")).encode()


@pytest.mark.parametrize("cell_size", [5, 7])
def test_a_dike_holds_on_coarser_cells(tmp_path: Path, cell_size: int) -> None:
    sea = 'boundary.x_min={type="level",level=1}'
    grid = profile([0] * 19 + [3, 3] + [0] * 29)
    result = flood(tmp_path, f"domain.cell_size={cell_size}", "terrain.water_level=0", sea, grid=grid)
    assert result.column("probes", "depth")[-2] > 0.5
    assert result.column("probes", "depth")[-1] == 0


def test_a_crest_that_cannot_be_kept_is_reported(tmp_path: Path) -> None:
    grid = profile([3] * 16 + [0, 0, 0, 3, 3, 0, 0, 0] + [3] * 26)
    assert "The crest is lost" in flood(tmp_path, "domain.cell_size=5", grid=grid).process.stderr
