import os
import subprocess
from pathlib import Path


def test_cargo():
    environment = {
        **os.environ,
        "LD_LIBRARY_PATH": os.environ["GPUFLUID_LIBRARY_DIR"],
        "RUSTFLAGS": "-Dwarnings",
    }
    crates = Path(__file__).resolve().parents[2] / "bindings/rust"
    subprocess.run(
        ["cargo", "test", "--offline", "--", "--test-threads=1"], cwd=crates, env=environment, check=True
    )
