"""What is past a limit is refused with its cause, under a cap on memory, and nothing is written."""

import os
import resource
import subprocess
from pathlib import Path

import pytest
from excesses import EXCESSES, MEMORY_CAP, TOO_LARGE_FOR_THE_CAP, Input
from program import HAS_GDAL, PROGRAM

# AddressSanitizer reserves terabytes of addresses, so it has a cap of its own, on single allocations.
IS_SANITIZED = b"__asan_init" in PROGRAM.read_bytes()


def cap_memory() -> None:
    if not IS_SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


@pytest.mark.parametrize(
    "excess", EXCESSES + ([] if IS_SANITIZED else TOO_LARGE_FOR_THE_CAP), ids=lambda excess: excess.name
)
def test_it_is_refused(tmp_path: Path, excess: Input) -> None:
    if excess.is_map and not HAS_GDAL:
        pytest.skip("this build reads no maps")
    process = subprocess.run(
        [PROGRAM, *excess.make(tmp_path)],
        capture_output=True,
        encoding="utf-8",
        check=False,
        preexec_fn=cap_memory,
        env=os.environ | {"ASAN_OPTIONS": f"max_allocation_size_mb={MEMORY_CAP // 10**6}"},
    )
    assert process.returncode == 2, process.stderr
    assert excess.words in process.stderr
    assert len(process.stderr) < 1000
    assert not (tmp_path / "out").exists()
