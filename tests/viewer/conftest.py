"""A virtual display of the tests' own, and the program's windows on it."""

import os
import shutil
import subprocess

import pytest
from driver import Driver


@pytest.fixture(scope="session")
def display():
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Xvfb and xdotool are not installed")
    # Xvfb picks a free display, and writes its number once it is ready.
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "800x800x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


@pytest.fixture
def start(display, tmp_path):
    """Opens a window. At the end, it must still be open and must close cleanly."""
    drivers = []

    def open_window(*arguments):
        drivers.append(Driver(display, "--out", tmp_path / "out", *arguments))
        drivers[-1].frames(2)
        return drivers[-1]

    yield open_window
    for driver in drivers:
        driver.quit()
