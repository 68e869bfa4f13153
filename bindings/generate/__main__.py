"""Writes each generated file, or with --check names those that are stale."""

import argparse
import sys
from pathlib import Path

from . import csharp, python, reference, rust
from .parse import HeaderError, read_headers

ROOT = Path(__file__).resolve().parents[2]
WRITERS = {
    "bindings/csharp/Native.cs": csharp.native,
    "bindings/python/gpufluid/raw.py": python.raw,
    "bindings/python/gpufluid/records.py": python.records,
    "bindings/rust/gpufluid-sys/src/declarations.rs": rust.declarations,
    "docs/reference.md": reference.page,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a file is stale")
    parser.add_argument("--headers", type=Path, default=ROOT / "include/gpufluid")
    arguments = parser.parse_args()
    try:
        api = read_headers(arguments.headers)
    except HeaderError as error:
        sys.exit(str(error))
    stale = []
    for name, writer in WRITERS.items():
        path, text = ROOT / name, writer(api)
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            stale.append(name)
            if not arguments.check:
                path.write_text(text, encoding="utf-8", newline="\n")
    if stale and arguments.check:
        sys.exit(f"Stale: {', '.join(stale)}. Run `make bindings`.")


main()
