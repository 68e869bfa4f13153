import os
import shutil
import subprocess
from pathlib import Path

import pytest
from baseline import BASELINE, CURRENT, FROZEN, HERE, ROOT, Function, breaks, build_stub, read_headers

LIBRARIES = ("gpufluid", "gpufluid_scene")
BUILT = Path(os.environ["GPUFLUID_LIBRARY_DIR"])


def edited(folder, header, old, new):
    headers = shutil.copytree(FROZEN, folder / "edited")
    text = (headers / header).read_text("utf-8")
    assert old in text
    (headers / header).write_text(text.replace(old, new, 1), "utf-8")
    return headers


def test_the_headers_keep_the_frozen_abi(tmp_path):
    assert breaks(CURRENT, tmp_path) == ""


def test_the_baseline_holds_no_path():
    assert "='/" not in BASELINE.read_text()


@pytest.mark.parametrize("library", LIBRARIES)
def test_the_exports_are_the_declared_functions(library):
    command = ["nm", "--dynamic", "--defined-only", BUILT / f"lib{library}.so.0"]
    symbols = [line.split()[1:] for line in subprocess.check_output(command, text=True).splitlines()]
    exported = {name.partition("@")[0] for kind, name in symbols if kind != "A"}  # A is a version's name
    assert exported == {each.name for each in read_headers(CURRENT).all(Function) if each.library == library}


@pytest.mark.parametrize(
    ("header", "old", "new"),
    [
        ("lbm.h", "} gf_lbm_def;", "    double more; /**< New. */\n} gf_lbm_def;"),
        ("solver.h", "uint32_t reserved;", "int32_t more; /**< New. */"),
        ("lbm.h", "GF_COLLISION_BGK = 1,", "GF_COLLISION_MORE = 9, /**< New. */\n    GF_COLLISION_BGK = 1,"),
        ("lbm.h", "/** Fills in", "/** New. */\nGF_API gf_status gf_more(double more);\n/** Fills in"),
    ],
)
def test_an_addition_passes(tmp_path, header, old, new):
    assert breaks(edited(tmp_path, header, old, new), tmp_path) == ""


@pytest.mark.parametrize(
    ("header", "old", "new", "named"),
    [
        ("lbm.h", "double smagorinsky;", "double more; /**< New. */\n    double smagorinsky;", "gf_lbm_def"),
        ("lbm.h", "double smagorinsky;", "int64_t smagorinsky;", "gf_lbm_def"),
        ("lbm.h", "GF_COLLISION_BGK = 1", "GF_COLLISION_BGK = 7", "GF_COLLISION_BGK"),
        ("obstacle.h", "} gf_load;", "    double more; /**< New. */\n} gf_load;", "gf_load"),
        ("solver.h", "int64_t steps);", "int32_t steps);", "gf_solver_step"),
        ("solver.h", "gf_solver_step(", "gf_solver_stride(", "gf_solver_step"),
        ("hooks.h", "double share);", "float share);", "float"),
        ("scene.h", "double duration;", "double more; /**< New. */\n    double duration;", "gf_scene_info"),
    ],
)
def test_a_break_fails(tmp_path, header, old, new, named):
    assert named in breaks(edited(tmp_path, header, old, new), tmp_path)


@pytest.mark.parametrize(
    "client", [HERE / "short_structs.c", *(ROOT / "tests/packaging/consumer").glob("*.c")]
)
def test_a_client_built_against_the_frozen_abi_runs_on_this_library(tmp_path, client):
    stubs = [build_stub(FROZEN, tmp_path, library) for library in LIBRARIES]
    command = ["cc", "-std=c99", "-I", FROZEN.parent, client, *stubs, "-o", tmp_path / "client"]
    subprocess.run(command, check=True)
    scene = ROOT / "examples/vortex_street.toml"
    subprocess.run(
        [tmp_path / "client", scene], env={**os.environ, "LD_LIBRARY_PATH": str(BUILT)}, check=True
    )
