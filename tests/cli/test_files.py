"""Files as users have them: every form gives the clean file's result, or a message that names the cause."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
from program import CHANNEL, HAS_GDAL, call, inspect, run, run_file, write_box
from samples import COLOUR, GREY, PALETTE, TRIANGLE, glb, gltf, png

needs_gdal = pytest.mark.skipif(not HAS_GDAL, reason="this build reads no maps")


def test_a_scene_reads_alike_in_any_encoding_case_and_folder(tmp_path: Path) -> None:
    folder = tmp_path / "Étang (copy 2) 水"
    (folder / "Meshes").mkdir(parents=True)
    write_box(folder / "Meshes" / "pièce 1.obj", 0.05)
    mesh = "[[obstacle]]\nfile = '{}'\nposition = [0.5, 0.2]\n"
    (folder / "clean.toml").write_text(CHANNEL + mesh.format("Meshes/pièce 1.obj"), encoding="utf-8")
    typed = CHANNEL.upper().replace(" = ", "\u00a0= ") + mesh.format("meshes\\Pièce 1.OBJ")
    (folder / "typed.toml").write_text(typed, encoding="utf-16", newline="\r\n")
    clean, other = (run_file(folder / f"{name}.toml", folder / name) for name in ("clean", "typed"))
    assert other.summary["state_hash"] == clean.summary["state_hash"]
    assert other.rows("probes")[0]["name"] == "GAUGE"


def test_names_stay_text_and_steer_no_path(tmp_path: Path) -> None:
    names = ['a,"b"\nc', "<x y='1'>&amp;", "../../up", "/absolute", "{}%s\\", "=1+1", " @SUM(A1)"]
    obstacles = ", ".join(
        f"{{name={json.dumps(name)}, shape='sphere', radius=0.03, position=[0.3, 0.2]}}" for name in names
    )
    result = run(tmp_path / "run", f"obstacle=[{obstacles}]", "title=../../title", "output.formats=[vtk]")
    assert [row["name"] for row in result.rows("obstacles")[:7]] == [*names[:5], "'=1+1", "' @SUM(A1)"]
    assert {path.parent for path in tmp_path.rglob("*.*")} == {tmp_path / "run", result.folder}
    listed = [
        entry.get("file") for entry in ElementTree.parse(result.folder / "obstacles.pvd").iter("DataSet")
    ]
    assert listed == [f"obstacles_000{frame}.vtp" for frame in range(4)]
    assert result.summary["status"] == "done"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.GLB", glb(gltf())),
        ("a.gltf", glb(gltf())),
        ("é a.gltf", json.dumps(gltf(uri="parts/pi%C3%A8ce%201.bin")).encode("utf-16")),
        ("a.gltf", json.dumps(gltf(uri="./parts/pièce 1.bin"), ensure_ascii=False).encode("utf-8-sig")),
    ],
)
def test_gltf_reads_alike_in_every_form(tmp_path: Path, name: str, content: bytes) -> None:
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts" / "pièce 1.bin").write_bytes(TRIANGLE)
    (tmp_path / name).write_bytes(content)
    assert inspect(tmp_path / name)["max"] == [1, 2, 0]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"accessors": [{"bufferView": 0, "componentType": 5122, "count": 3, "type": "VEC3"}]}, "quantized"),
        ({"extensionsRequired": ["EXT_meshopt_compression"]}, "meshopt"),
        ({"nodes": [{"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {}}}]}, "gpu_instancing"),
        ({"count": 1, "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 2}]}]}, "too few"),
    ],
)
def test_gltf_that_assimp_would_misread_is_refused(tmp_path: Path, changes: dict, words: str) -> None:
    (tmp_path / "a.glb").write_bytes(glb(gltf(**changes)))
    assert words in call("inspect", tmp_path / "a.glb").stderr


def test_an_xml_model_may_be_utf16(tmp_path: Path) -> None:
    corners = [(0, 0), (1, 0), (0, 2)]
    vertices = "".join(
        f"<vertex><coordinates><x>{x}</x><y>{y}</y><z>0</z></coordinates></vertex>" for x, y in corners
    )
    (tmp_path / "a.amf").write_text(
        f'<?xml version="1.0" encoding="utf-16"?><amf><object id="0"><mesh><vertices>{vertices}</vertices>'
        "<volume><triangle><v1>0</v1><v2>1</v2><v3>2</v3></triangle></volume></mesh></object></amf>",
        encoding="utf-16",
    )
    assert inspect(tmp_path / "a.amf")["max"] == [1, 2, 0]


@needs_gdal
@pytest.mark.parametrize(
    "image",
    [
        png(2, 1, GREY, b"\0\7\11"),
        png(2, 1, COLOUR, b"\0\7\7\7\11\11\11"),
        png(2, 1, PALETTE, b"\0\1\0", palette=b"\11\11\11\7\7\7"),
    ],
)
def test_a_grey_image_gives_its_greys_however_it_is_stored(tmp_path: Path, image: bytes) -> None:
    (tmp_path / "a.png").write_bytes(image)
    facts = inspect(tmp_path / "a.png")
    assert (facts["min"], facts["max"]) == (7, 9)


@needs_gdal
@pytest.mark.parametrize(
    "image", [png(1, 1, COLOUR, b"\0\1\2\3"), png(1, 1, PALETTE, b"\0\0", palette=b"\1\2\3")]
)
def test_an_image_in_colour_is_refused(tmp_path: Path, image: bytes) -> None:
    (tmp_path / "a.png").write_bytes(image)
    assert "in colour" in call("inspect", tmp_path / "a.png").stderr


@needs_gdal
def test_the_files_beside_a_map_place_it(tmp_path: Path) -> None:
    (tmp_path / "a.png").write_bytes(png(2, 1, GREY, b"\0\7\11"))
    (tmp_path / "a.PGW").write_text("10\n0\n0\n-10\n505\n205\n")
    assert inspect(tmp_path / "a.png")["corner"] == [500, 200]

    (tmp_path / "b.asc").write_text("ncols 1\nnrows 1\nxllcorner 10\nyllcorner 60\ncellsize 0.001\n5")
    (tmp_path / "b.prj").write_text(
        'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],'
        'PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]\r\n',
        encoding="utf-8-sig",
    )
    assert inspect(tmp_path / "b.asc")["cell_metres"] == pytest.approx([55.8, 111.4], rel=1e-3)
