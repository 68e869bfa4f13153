"""The example scenes and scripts. `python -m gpufluid.examples [FOLDER]` copies them."""

import argparse
import shutil
from pathlib import Path

from ._native import PACKAGE


def folder() -> Path:
    """Where they are: in the wheel, or in the checkout that this package runs from."""
    installed = PACKAGE / "share/gpufluid/examples"
    return installed if installed.is_dir() else PACKAGE.parents[2] / "examples"


def scene(name: str) -> Path:
    """The file of an example scene, such as "wind_tunnel"."""
    known = {path.stem: path for path in sorted(folder().glob("*.toml"))}
    if name not in known:
        raise FileNotFoundError(f"there is no example {name!r}; choose from {', '.join(known)}")
    return known[name]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m gpufluid.examples", description="Copies the examples.")
    parser.add_argument("folder", nargs="?", type=Path, default=Path("examples"))
    target = parser.parse_args().folder
    try:
        shutil.copytree(folder(), target, ignore=shutil.ignore_patterns("__pycache__"))
    except FileExistsError:
        parser.error(f"{target} exists already; name a new folder")
    except OSError as error:
        parser.error(str(error))
    print(f"Copied. Try: gpufluid run {target / 'wind_tunnel.toml'}")


if __name__ == "__main__":
    main()
