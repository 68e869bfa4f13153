"""The program under mpirun, against itself alone."""

import os
import subprocess

import numpy as np
import pytest
from program import CHANNEL, PROGRAM, Run
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLPImageDataReader

SIMULATED = PROGRAM.with_name("gpufluid-ptxsim")

# Several ranks to a core, as any user, and without a network.
ENVIRONMENT = os.environ | {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_mpi_yield_when_idle": "1",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_btl_vader_single_copy_mechanism": "none",
    "ASAN_OPTIONS": "detect_leaks=0",  # Open MPI's own
    "PTXSIM_RACES": "1",
}

TANK = """\
domain = { size = [0.12, 0.08, 0.19], cell_size = 0.01, gravity = [0, 0, -9.81] }
solver = { method = "free_surface", duration = 0.008 }
liquid = [{ shape = "box", size = [0.08, 0.08, 0.13], position = [0.04, 0.04, 0.065] }]
obstacle = [{ shape = "sphere", radius = 0.025, position = [0.08, 0.04, 0.095], density = 700 }]
probe = [{ position = [0.03, 0.04, 0.09] }]
output = { interval = 0.004, formats = [] }
"""

POND = """\
domain = { size = [4, 3.8], cell_size = 0.1 }
solver = { method = "shallow_water", duration = 0.2 }
terrain = { height = -0.5, slope = [0.1, 0.05], water_level = -0.1 }
liquid = [{ shape = "sphere", radius = 0.5, position = [1, 1.5, -0.3] }]
obstacle = [{ shape = "sphere", radius = 0.25, position = [1.6, 1.9, -0.05], density = 400 }]
probe = [{ position = [1, 1.9] }]
output = { interval = 0.1, formats = [] }
"""

STREAM = CHANNEL.replace("[0.8, 0.4]", "[0.8, 0.38]").replace("radius = 0.06", "radius = 0.06\ndensity = 4")


def launch(folder, ranks, *words, scene=STREAM, program=PROGRAM, code=0):
    folder.mkdir(exist_ok=True)
    (folder / "scene.toml").write_text(scene)
    options = [part for word in words for part in (("--set", word) if "=" in word else (word,))]
    launcher = ["mpirun", "-n", str(ranks)] if ranks else []
    backend = ["--backend", "cuda" if program == SIMULATED else "cpu"]
    command = [*launcher, program, "run", folder / "scene.toml", "--out", folder / "out", *backend, *options]
    process = subprocess.run(
        command, env=ENVIRONMENT, capture_output=True, text=True, check=False, timeout=200
    )
    assert process.returncode == code, process.stderr
    assert process.stderr.count("error:") == (code != 0), process.stderr
    return Run(process, folder / "out")


@pytest.mark.parametrize("scene", [STREAM, TANK, POND], ids=["lbm", "free_surface", "shallow_water"])
@pytest.mark.parametrize(
    ("program", "counts"), [(PROGRAM, (1, 2, 3, 4)), (SIMULATED, (3,))], ids=["cpu", "ptxsim"]
)
def test_any_number_of_ranks_gives_the_same_state_and_tables(tmp_path, scene, program, counts):
    if not program.exists():
        pytest.skip("this build has no CUDA")
    alone = launch(tmp_path, 0, scene=scene, program=program)
    for ranks in counts:
        split = launch(tmp_path / str(ranks), ranks, scene=scene, program=program)
        assert (split.summary["state_hash"], split.summary["ranks"]) == (alone.summary["state_hash"], ranks)
        assert split.rows("obstacles") == alone.rows("obstacles")
        for table, column in (("totals", "mass"), ("probes", "ux"), ("probes", "depth")):
            assert split.column(table, column) == pytest.approx(
                alone.column(table, column), rel=1e-5, abs=1e-8
            )
        assert split.process.stdout.count("The output is in") == 1


def test_pieces_join_into_the_same_image_and_plots_are_drawn(tmp_path):
    keys = (
        "output.formats=[vtk,png]",
        "output.animation=none",
        "picture=[{pixels=32},{field='pressure',pixels=32}]",
    )
    alone, split = launch(tmp_path, 0, *keys), launch(tmp_path / "3", 3, *keys)
    images = []
    for reader, file in (
        (vtkXMLImageDataReader(), alone.folder / "fields_0003.vti"),
        (vtkXMLPImageDataReader(), split.folder / "fields_0003.pvti"),
    ):
        reader.SetFileName(str(file))
        reader.Update()
        images.append(reader.GetOutput())
    assert images[1].GetBounds() == images[0].GetBounds()
    for name in ("velocity", "vorticity", "solid_fraction"):
        np.testing.assert_array_equal(
            *(vtk_to_numpy(image.GetPointData().GetArray(name)) for image in images)
        )
    assert (split.folder / "fields.pvd").read_text().count(".pvti") == 4
    assert (split.folder / "pressure_0003.png").exists()
    assert split.process.stderr.count('the picture "view" is not distributed') == 1


def test_a_checkpoint_goes_on_with_other_ranks(tmp_path):
    keys = ("output.checkpoint_interval=0.1",)
    launch(tmp_path, 3, *keys, "solver.duration=0.1")
    launch(tmp_path, 0, *keys, "solver.duration=0.2", "--resume")
    resumed = launch(tmp_path, 2, *keys, "--resume")
    alone = launch(tmp_path / "alone", 0, *keys)
    assert resumed.summary["state_hash"] == alone.summary["state_hash"]
    assert resumed.column("totals", "time") == alone.column("totals", "time")


@pytest.mark.parametrize(
    ("keys", "code", "message"),
    [
        (["solver.method=smoke"], 2, "smoke cannot be split among ranks"),
        (["domain.cell_size=0.04"], 2, "3 ranks need 12 cells along y"),
        (["solver.colision=bgk"], 2, "colision"),
        (
            ["fluid.viscosity=1e-9", "solver.collision=bgk", "solver.time_step=0.005", "solver.duration=50"],
            3,
            "diverged",
        ),
    ],
)
def test_a_failure_of_all_has_one_message(tmp_path, keys, code, message):
    assert message in launch(tmp_path, 3, *keys, code=code).process.stderr


def test_a_failure_of_one_rank_ends_all(tmp_path):
    (tmp_path / "out" / "fields_0001_1.vti").mkdir(parents=True)
    assert "fields_0001_1.vti" in launch(tmp_path, 3, "output.formats=[vtk]", code=1).process.stderr


def test_a_c_program_passes_its_communicator():
    example = PROGRAM.with_name("example_ranks")
    if not example.exists():
        pytest.skip("this build has no examples")
    alone, split = (
        subprocess.check_output(["mpirun", "-n", ranks, example], env=ENVIRONMENT, text=True, timeout=200)
        for ranks in "13"
    )
    assert split == alone
    assert float(split.split()[1]) < 0.13  # it has left the top slab
