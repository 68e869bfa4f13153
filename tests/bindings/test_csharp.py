import os
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent


def test_mono(tmp_path):
    sources = (HERE.parents[1] / "bindings/csharp").glob("*.cs")
    environment = {**os.environ, "LD_LIBRARY_PATH": os.environ["GPUFLUID_LIBRARY_DIR"]}
    for command in (
        ["mcs", "-warnaserror", "-target:library", "-out:GpuFluid.dll", *sources],
        ["mcs", "-warnaserror", "-debug", "-reference:GpuFluid.dll", "-out:Flows.exe", HERE / "Flows.cs"],
        ["mono", "--debug", "Flows.exe"],
    ):
        subprocess.run(command, cwd=tmp_path, env=environment, check=True)
