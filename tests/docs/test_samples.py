import functools
import os
import re
import shutil
import subprocess
import sys

import pytest
from samples import LANGUAGES, ROOT, SAMPLES, nested, pages, runnable, scenes

LIBRARIES = os.environ["GPUFLUID_LIBRARY_DIR"]
ENVIRONMENT = {**os.environ, "LD_LIBRARY_PATH": LIBRARIES}
COMPILERS = {"c": ["cc", "-std=c99"], "cpp": ["c++", "-std=c++20"]}


def run(folder, *command):
    subprocess.run(command, cwd=folder, env=ENVIRONMENT, check=True)


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    return tmp_path


def compile_c(folder, language, source):
    (folder / f"samples.{language}").write_text(source, "utf-8")
    flags = ["-Wall", "-Werror", "-Wno-unused", "-I", ROOT / "include", "-L", LIBRARIES, "-lgpufluid", "-lm"]
    if "gf_scene_" in source:
        flags.append("-lgpufluid_scene")
    if "bullet.hpp" in source:
        flags += subprocess.check_output(["pkg-config", "--cflags", "--libs", "bullet"], text=True).split()
    run(folder, *COMPILERS[language], f"samples.{language}", "-o", "samples", *flags)
    return [folder / "samples"]


def build_c(folder, language, calls):
    head = "#include <gpufluid/gpufluid.h>\n#include <stdlib.h>\n"
    using = ""
    if language == "cpp":
        head, using = head + "#include <gpufluid/gpufluid.hpp>\n", "using namespace gpufluid;"
    functions = nested(language, "#include .*", f"static void page{{index}}(void) {{{{ {using} {{body}} }}}}")
    main = (
        f"int main(int count, char** words) {{ void (*all[])(void) = {{{calls}}}; all[atoi(words[1])](); }}\n"
    )
    return compile_c(folder, language, head + functions + main)


def build_csharp(folder, _, calls):
    functions = nested(
        "csharp", r"using [\w.]+;", "partial class Samples {{ static void page{index}() {body} }}"
    )
    call = f"new System.Action[] {{{calls}}}[int.Parse(words[0])]()"
    main = f"partial class Samples {{ static void Main(string[] words) => {call}; }}"
    (folder / "samples.cs").write_text(functions + main, "utf-8")
    run(folder, "mcs", "samples.cs", *ROOT.glob("bindings/csharp/*.cs"))
    return ["mono", folder / "samples.exe"]


def build_rust(folder, _, calls):
    functions = nested("rust", "use .*;", "fn page{index}() -> gpufluid::Result<()> {{ {body} Ok(()) }}")
    main = f"fn main() {{ [{calls}][std::env::args().nth(1).unwrap().parse::<usize>().unwrap()]().unwrap() }}"
    (folder / "src").mkdir()
    (folder / "src/main.rs").write_text(functions + main, "utf-8")
    (folder / "Cargo.toml").write_text(
        '[package]\nname = "samples"\nversion = "0.0.0"\nedition = "2021"\n'
        f"[dependencies]\ngpufluid = {{ path = '{ROOT}/bindings/rust/gpufluid' }}\n"
    )
    run(folder, "cargo", "build", "--offline", "--target-dir", "target")
    return [folder / "target/debug/samples"]


BUILDERS = {"c": build_c, "cpp": build_c, "csharp": build_csharp, "rust": build_rust}


@pytest.fixture(scope="module")
def program_of(tmp_path_factory):
    """One for each language, which runs the page whose index it is given."""

    @functools.cache
    def build(language):
        calls = ", ".join(f"page{index}" for index in range(len(pages(language))))
        return BUILDERS[language](tmp_path_factory.mktemp(language), language, calls)

    return build


def test_no_sample_is_in_a_language_that_goes_untested():
    assert [str(each) for each in SAMPLES if each.language not in (*LANGUAGES, "", "text")] == []


@pytest.mark.parametrize(("language", "page"), [(each, page) for each in BUILDERS for page in pages(each)])
def test_compiled_fragments(program_of, folder, language, page):
    run(folder, *program_of(language), str(list(pages(language)).index(page)))


@pytest.mark.parametrize("sample", [each for each in SAMPLES if each.is_program and not each.source], ids=str)
def test_whole_programs(folder, sample):
    run(folder, *compile_c(folder, sample.language, sample.code))


@pytest.mark.parametrize("page", pages("python"))
def test_python(folder, page):
    run(folder, sys.executable, "-c", "".join(each.code for each in pages("python")[page]))


@pytest.mark.parametrize("scene", [pytest.param(scene, id=str(sample)) for sample, scene in scenes()])
def test_scenes(folder, scene):
    (folder / "examples/sample.toml").write_text(scene, "utf-8")
    briefly = ["--set", "solver.duration=1e-6", "--set", "output.formats=[]"]
    run(folder, os.environ["GPUFLUID_PROGRAM"], "run", "examples/sample.toml", *briefly)


@pytest.mark.parametrize("sample", runnable("cmake"), ids=str)
def test_cmake(tmp_path, sample):
    shutil.copy(ROOT / "tests/packaging/consumer/consumer.c", tmp_path)
    head = "cmake_minimum_required(VERSION 3.25)\nproject(game C)\nadd_executable(game consumer.c)\n"
    (tmp_path / "CMakeLists.txt").write_text(head + sample.code, "utf-8")
    places = [f"-DCMAKE_PREFIX_PATH={os.environ['GPUFLUID_PREFIX']}", f"-DGPUFLUID_REPOSITORY={ROOT}"]
    run(
        tmp_path,
        "cmake",
        "-B",
        "build",
        *places,
        f"-DFETCHCONTENT_SOURCE_DIR_GPUFLUID={ROOT}",
        "-DGPUFLUID_CUDA=OFF",
    )
    if (
        "FetchContent" not in sample.code
    ):  # that would compile the library again, as `make test-packages` does
        run(tmp_path, "cmake", "--build", "build")
        run(tmp_path, "build/game")


@pytest.mark.parametrize("sample", runnable("sh"), ids=str)
def test_commands_parse_and_name_what_exists(sample):
    subprocess.run(["bash", "-n"], input=sample.code, text=True, check=True)
    commands = re.sub("#.*", "", sample.code)
    for target in re.findall(r"\bmake ([a-z-]+)", commands):
        assert f"\n{target}:" in (ROOT / "Makefile").read_text()
    for preset in re.findall(r"(?:--preset |PRESET=)([a-z-]+)", commands):
        assert f'"name": "{preset}"' in (ROOT / "CMakePresets.json").read_text()
    for path in re.findall(r"(?<![\w/])(?:examples|benchmarks|scripts)/[\w/]+\.\w+", commands):
        assert (ROOT / path).exists()


@pytest.mark.parametrize("sample", [each for each in SAMPLES if each.source], ids=str)
def test_excerpts_stand_in_their_files(sample):
    rest = (line.strip() for line in (ROOT / sample.source).read_text("utf-8").splitlines())
    for line in filter(None, map(str.strip, sample.code.splitlines())):
        assert line in rest
