"""The `gpufluid` command, which hands over to the program in the wheel."""

import os
import signal
import subprocess
import sys

from ._native import PACKAGE


def main() -> None:
    program = PACKAGE / "bin" / ("gpufluid.exe" if os.name == "nt" else "gpufluid")
    if not program.exists():
        sys.exit(f"{program} is missing; install the package with `pip install`")
    if os.name == "nt":
        sys.exit(subprocess.call([program, *sys.argv[1:]]))
    for number in signal.SIGPIPE, signal.SIGXFSZ:  # Python ignores these, and the program would inherit that
        signal.signal(number, signal.SIG_DFL)
    os.execv(program, ["gpufluid", *sys.argv[1:]])


if __name__ == "__main__":
    main()
