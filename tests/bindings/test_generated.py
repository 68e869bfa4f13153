"""The generated layers are fresh, and lay each struct out as the C compiler does."""

import ctypes
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from generate.model import Struct, pascal_case
from generate.parse import read_headers

import gpufluid

ROOT = Path(__file__).resolve().parents[2]
HEADERS = ROOT / "include/gpufluid"
API = read_headers(HEADERS)
STRUCTS = [each.name for each in API.all(Struct)]
MEMBERS = [(each.name, member.name) for each in API.all(Struct) for member in each.members]


def check(headers):
    command = [sys.executable, "-B", "-m", "generate", "--check", "--headers", headers]
    return subprocess.run(command, capture_output=True, text=True)


def test_nothing_is_stale():
    assert check(HEADERS).stderr == ""


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("} gf_lbm_def;", "    double more; /**< New. */\n} gf_lbm_def;", "Stale: bindings/csharp"),
        ("/** Fills in the defaults. */", "", "gf_lbm_def_init has no comment"),
        ("/**< At one rate. */", "", "GF_COLLISION_BGK has no comment"),
        ("} gf_lbm_def;", "    double more;\n} gf_lbm_def;", "more has no comment"),
        ("} gf_lbm_def;", "    long bits : 3; /**< New. */\n} gf_lbm_def;", "cannot read"),
    ],
)
def test_a_changed_or_undocumented_declaration_is_found(tmp_path, old, new, complaint):
    header = shutil.copytree(HEADERS, tmp_path / "headers") / "lbm.h"
    header.write_text(header.read_text("utf-8").replace(old, new), "utf-8")
    checked = check(header.parent)
    assert checked.returncode == 1 and complaint in checked.stderr


def test_every_package_has_the_librarys_version():
    files = [ROOT / "pyproject.toml", *(ROOT / "bindings/rust").glob("*/Cargo.toml")]
    tables = [tomllib.loads(file.read_text()) for file in files]
    assert {(each.get("project") or each["package"])["version"] for each in tables} == {gpufluid.__version__}
    assert f"gpufluid VERSION {gpufluid.__version__} " in (ROOT / "CMakeLists.txt").read_text()


def printed(folder, name, source, *commands):
    (folder / name).write_text(source)
    for command in commands:
        output = subprocess.check_output(command, cwd=folder, text=True)
    return [int(number) for number in output.split()]


@pytest.fixture(scope="module")
def layout(tmp_path_factory):
    """The size of each struct, and then the offset of each member."""
    values = [f"sizeof({name})" for name in STRUCTS] + [f"offsetof({name}, {each})" for name, each in MEMBERS]
    includes = ["stddef.h", "stdio.h", *(f"gpufluid/{header.name}" for header in API.headers)]
    source = "".join(f"#include <{name}>\n" for name in includes)
    source += "int main(void) {" + "".join(f'printf("%zu ", {value});' for value in values) + "}"
    compile = ["cc", "-I", HEADERS.parent, "layout.c"]
    return printed(tmp_path_factory.mktemp("c"), "layout.c", source, compile, ["./a.out"])


def test_python_lays_structs_out_as_c_does(layout):
    raw = vars(gpufluid.raw)
    sizes = [ctypes.sizeof(raw[name]) for name in STRUCTS]
    assert sizes + [getattr(raw[name], each).offset for name, each in MEMBERS] == layout


def test_csharp_lays_structs_out_as_c_does(layout, tmp_path):
    values = [f"SizeOf<{pascal_case(name)}>()" for name in STRUCTS]
    values += [f'OffsetOf<{pascal_case(name)}>("{pascal_case(each)}")' for name, each in MEMBERS]
    body = "".join(f"System.Console.WriteLine(Marshal.{value});" for value in values)
    source = "using GpuFluid; using System.Runtime.InteropServices;"
    source += f"class Layout {{ static void Main() {{{body}}} }}"
    compile = ["mcs", "layout.cs", ROOT / "bindings/csharp/Native.cs"]
    assert printed(tmp_path, "layout.cs", source, compile, ["mono", "layout.exe"]) == layout


def test_rust_lays_structs_out_as_c_does(layout, tmp_path):
    values = [f"size_of::<sys::{name}>()" for name in STRUCTS]
    values += [f"offset!({name}, r#{each})" for name, each in MEMBERS]
    source = f"""
        use std::mem::{{size_of, zeroed}};
        #[path = "{ROOT}/bindings/rust/gpufluid-sys/src/lib.rs"] mod sys;
        macro_rules! offset {{ ($name:ident, $member:ident) => {{{{
            let value: sys::$name = unsafe {{ zeroed() }};
            &value.$member as *const _ as usize - &value as *const _ as usize
        }}}} }}
        fn main() {{ for value in [{", ".join(values)}] {{ println!("{{value}}"); }} }}"""
    assert (
        printed(
            tmp_path,
            "layout.rs",
            source,
            ["rustc", "-Awarnings", "--edition=2021", "layout.rs"],
            ["./layout"],
        )
        == layout
    )
