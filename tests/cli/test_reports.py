"""The commands that remake the docs' figures and report from a GPU. Nothing here is timed."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from program import PROGRAM

ROOT = Path(__file__).parents[2]


def script(name, *words):
    command = [sys.executable, "-B", ROOT / "benchmarks" / f"{name}.py", *words]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_cuda_counts_hold_only_the_steps(tmp_path):
    if not PROGRAM.with_name("gpufluid-ptxsim").exists():
        pytest.skip("this build has no CUDA")
    done = script("count_cuda", "--cases", "lbm", "--bin", PROGRAM.parent, "--json", tmp_path / "rows")
    assert done.returncode == 0, done.stderr
    (row,) = json.loads((tmp_path / "rows").read_text())
    assert (row["Bytes"], row["Launches a step"]) == (2 * 19 * 4, 1)
    assert row["Bound, A100"] == pytest.approx(1555e3 / row["In sectors"], rel=0.005)
    assert 19 < row["Registers"] <= 96


def test_the_tables_are_remade_from_kept_results(tmp_path):
    docs = shutil.copytree(ROOT / "docs", tmp_path / "docs")
    (docs / "images/performance.png").unlink()
    kept = {
        "methods": [{"Method": "lbm", "Rate": 1234.5, "Bandwidth limit": 0.01234}],
        "figures": [{"Benchmark": f"`{name}`", "Result": 1} for name in ("dam/192", "smokeSquare/defaults")],
        "compare_lbmpy": [{"Case": "D3Q19, 256³", "gpufluid": 3, "lbmpy": 2, "Ratio": 1.5}],
        "compare_anuga": [{"Solver": "ANUGA DE0", "Ratio": 1}],
        "compare_splishsplash": [{"Solver": name, "Ratio": 1} for name in ("dfsph", "weakly_compressible")],
        "compare_ranks": [{"Ratio": 1}],
        "compare_python": [{"Ratio": 1}],
        "count_cuda": [
            {"Method": name, "In sectors": 155.5} for name in ("lbm", "free_surface", "shallow_water")
        ],
    }
    (tmp_path / "performance").mkdir()
    for part, rows in kept.items():
        (tmp_path / f"performance/{part}.json").write_text(json.dumps(rows))
    done = script("report", "--build", tmp_path, "--docs", docs, "--only")
    assert done.returncode == 0, done.stderr
    page = (docs / "performance.md").read_text("utf-8")
    assert "|\n| lbm | 1,234 | 0.0123 | lbmpy | 1.50 |\n<!-- end -->" in page
    assert page.count("\n## ") == (ROOT / "docs/performance.md").read_text("utf-8").count("\n## ")
    assert (docs / "images/performance.png").stat().st_size > 0
    # Four planes take 419 µs. Two of them come before the messages, which take 1,698.
    assert "| lbm | 1024² × 4,096 in all | 100% | 100% | 22% |" in (docs / "mpi.md").read_text("utf-8")


def build_of(folder, **scripts):
    (folder / "bin").mkdir()
    for name, text in scripts.items():
        (folder / "bin" / name).write_text(f"#!/bin/sh\n{text}\n")
        (folder / "bin" / name).chmod(0o755)
    return folder


def test_without_a_gpu_there_is_no_report(tmp_path):
    done = script("gpu_report", "--build", build_of(tmp_path, gpufluid="echo 'auto       takes cpu'"))
    assert done.returncode == 1 and "no GPU to report on" in done.stderr
    assert not (tmp_path / "gpu-report.md").exists()


def test_a_report_goes_on_after_a_failure_and_names_no_folder(tmp_path):
    benchmark = """case "$*" in
        *list_tests*) echo box/large/iterations:5 box/small/iterations:5;;
        *large*) echo "$0: out of memory"; exit 1;;
        --cuda*) echo MLUPS=7;;
    esac"""
    programs = {"gpufluid": "echo 'auto takes cuda'", "cuda_device_test": "echo PASSED"}
    done = script(
        "gpu_report", "--build", build_of(tmp_path, **programs, **{"gpufluid-benchmark": benchmark})
    )
    assert done.returncode == 1 and "Failed: box/large" in done.stderr
    report = (tmp_path / "gpu-report.md").read_text("utf-8")
    assert all(part in report for part in ("PASSED", "## box/large: FAILED", "out of memory", "MLUPS=7"))
    assert str(tmp_path) not in report
