"""VTK's own readers open what the program writes."""

from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest
from program import run, write_box
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLPolyDataReader


def series(collection: Path) -> dict[float, Any]:
    """The data sets that a .pvd file lists, by time."""
    data = {}
    for entry in ElementTree.parse(collection).iter("DataSet"):
        path = collection.parent / entry.attrib["file"]
        reader: Any = vtkXMLImageDataReader() if path.suffix == ".vti" else vtkXMLPolyDataReader()
        reader.SetFileName(str(path))
        reader.Update()
        assert reader.GetErrorCode() == 0
        data[float(entry.attrib["timestep"])] = reader.GetOutput()
    return data


def test_fields_agree_with_the_probe(tmp_path: Path) -> None:
    in_3d = (
        "domain.size.2=0.1",
        "boundary.x_min.velocity.2=0",
        "obstacle.0.length=1",
        "obstacle.0.position.2=0.05",
        "probe.0.position.2=0.03",
    )
    result = run(tmp_path, *in_3d, "output.formats=vtk")
    images = series(result.folder / "fields.pvd")
    assert list(images) == [0, 0.1, 0.2, 0.25]

    image = images[0.25]
    assert image.GetDimensions() == (40, 20, 5)
    arrays, point = image.GetPointData(), image.FindPoint(0.61, 0.11, 0.03)
    assert image.GetPoint(point) == pytest.approx((0.61, 0.11, 0.03))
    probe = [result.column("probes", name)[-1] for name in ("ux", "uy", "uz", "pressure")]
    found = [*arrays.GetArray("velocity").GetTuple(point), arrays.GetArray("pressure").GetValue(point)]
    assert found == pytest.approx(probe, abs=1e-5)
    assert arrays.GetArray("solid_fraction").GetValue(image.FindPoint(0.31, 0.21, 0.05)) == 1


def test_tracers_are_released_over_time(tmp_path: Path) -> None:
    region = "tracers={shape='box', size=[0.02, 0.2], position=[0.1, 0.2], count=100, color=[1, 0, 0]}"
    result = run(tmp_path, region, "tracers.release_time=0.2", "output.formats=vtk")
    clouds = series(result.folder / "tracers.pvd")
    assert 0 < clouds[0].GetNumberOfVerts() < clouds[0.1].GetNumberOfVerts() < 100
    assert clouds[0.2].GetNumberOfVerts() == result.summary["particles"] == 100
    assert clouds[0.25].GetPointData().GetArray("color").GetTuple(99) == (1, 0, 0)


def test_a_mesh_deforms_and_vanishes(tmp_path: Path) -> None:
    write_box(tmp_path / "frame0.obj", 0.05)
    write_box(tmp_path / "frame1.obj", 0.07)
    growing = "obstacle.0={file='frame*.obj', frame_time=0.2, position=[0.3, 0.2], off=0.25}"
    result = run(tmp_path, growing, "output.formats=vtk")
    surfaces = series(result.folder / "obstacles.pvd")
    assert [surface.GetNumberOfPolys() for surface in surfaces.values()] == [12, 12, 12, 0]
    assert surfaces[0.1].GetBounds()[:4] == pytest.approx((0.24, 0.36, 0.14, 0.26))

    solid = series(result.folder / "fields.pvd")[0.2].GetPointData().GetArray("solid_fraction")
    area = 0.02**2 * sum(solid.GetValue(cell) for cell in range(solid.GetNumberOfTuples()))
    assert area == pytest.approx(0.14**2, rel=0.05)
