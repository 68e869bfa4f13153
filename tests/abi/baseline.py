"""The frozen ABI: a copy of the headers, and what libabigail makes of them. Run this to freeze anew.

libabigail reads debug information, which the real libraries lack. It is given a stub compiled from the
headers instead, and the real libraries must export exactly what the headers declare.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
CURRENT = ROOT / "include/gpufluid"
FROZEN = HERE / "frozen/gpufluid"
BASELINE = HERE / "frozen/gpufluid.abi"

sys.path.insert(0, str(ROOT / "bindings"))
from generate.model import Function, Struct  # noqa: E402
from generate.parse import read_headers  # noqa: E402


def build_stub(headers, folder, library=None):
    """A library of empty functions, or of those of one real library and under its name."""
    api = read_headers(headers)
    lines = [f"#include <gpufluid/{header.name}>" for header in api.headers]
    lines += [f"{each.spelling[:-1]} {{}}" for each in api.all(Function) if library in (None, each.library)]
    (folder / "stub.c").write_text("\n".join(lines))
    shutil.copytree(headers, folder / "gpufluid", dirs_exist_ok=True)
    name = f"lib{library or 'gpufluid'}.so.0"
    linking = f"-Wl,-soname,{name},--version-script={ROOT / 'src/api/exports.map'}"
    command = ["cc", "-w", "-g", "-shared", "-fPIC", "-I.", linking, "stub.c", "-o", name]
    subprocess.run(command, cwd=folder, check=True)
    return folder / name


def as_old_callers_see_them(headers, folder):
    """Copies headers without the members that were appended to growing structs, or replace a reserved one.

    libabigail can be told to overlook such members, but then overlooks all other changes of their struct.
    """
    frozen = {each.name: each for each in read_headers(FROZEN).all(Struct) if each.may_grow}
    folder.mkdir()

    def cut(found):
        old, new = frozen.get(found[1]), api.named[found[1]]
        if old is None:
            return found[0]
        kept = [
            was if was.name == "reserved" and now.type.name in ("int32_t", "uint32_t") else now
            for was, now in zip(old.members, new.members, strict=False)
        ]
        body = "".join(f"\n    {member.spelling}; /**< Kept. */" for member in kept)
        return f"typedef struct {new.name} {{{body}\n}} {new.name};"

    api = read_headers(headers)
    for path in headers.glob("*.h"):
        text = re.sub(r"typedef struct (\w+) \{.*?\} \1;", cut, path.read_text("utf-8"), flags=re.DOTALL)
        (folder / path.name).write_text(text, "utf-8")
    return folder


def describe(headers, target):
    with tempfile.TemporaryDirectory() as folder:
        options = ["--no-architecture", "--no-comp-dir-path", "--no-corpus-path", "--no-show-locs"]
        stub = build_stub(headers, Path(folder))
        subprocess.run(["abidw", *options, "--type-id-style", "hash", "--out-file", target, stub], check=True)


def breaks(headers, folder):
    """What would harm a caller that was built against the frozen headers. Empty if nothing would."""
    describe(as_old_callers_see_them(headers, folder / "seen"), folder / "now.abi")
    command = [
        "abidiff",
        "--no-added-syms",
        "--harmless",
        "--leaf-changes-only",
        BASELINE,
        folder / "now.abi",
    ]
    compared = subprocess.run(command, capture_output=True, text=True)
    report = compared.stdout + compared.stderr if compared.returncode else ""
    # Enumerators are of no declared type, so debug information says nothing of them.
    now = read_headers(headers).constants()
    for name, value in read_headers(FROZEN).constants().items():
        if now.get(name) != value and name not in ("GF_VERSION_MINOR", "GF_VERSION_PATCH"):
            report += f"{name} was {value}, and is {now.get(name, 'gone')}\n"
    return report


if __name__ == "__main__":
    shutil.rmtree(FROZEN, ignore_errors=True)
    FROZEN.mkdir(parents=True)
    for header in CURRENT.glob("*.h"):
        shutil.copy(header, FROZEN)
    describe(FROZEN, BASELINE)
