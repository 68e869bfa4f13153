"""Runs the device tests and the benchmarks on a GPU, and writes a report to send to the project."""

import argparse
import subprocess
import sys
from pathlib import Path

import machine
from tables import ROOT

BENCHMARKS = "^(box|tunnel|movingSpheres/partial|dam|sheet|particles|smokeCube|liquidFrame|snapshot)/"
DEVICE = ["nvidia-smi", "--query-gpu=name,compute_cap,memory.total,driver_version", "--format=csv"]


def output_of(command: list[str]) -> tuple[bool, str]:
    """Whether it succeeded, and all that it printed."""
    try:
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    except OSError as error:
        return False, f"{Path(command[0]).name} cannot be run: {error.strerror}"
    return done.returncode == 0, done.stdout.decode(errors="replace").strip()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build/release")
    parser.add_argument("--look", action="store_true", help="only fail if there is no GPU")
    options = parser.parse_args()
    build = options.build.resolve()
    program, benchmark = str(build / "bin/gpufluid"), str(build / "bin/gpufluid-benchmark")

    _, devices = output_of([program, "devices"])
    if "takes cuda" not in devices:
        sys.exit(
            f"{devices}\n\nThere is no GPU to report on. It needs an NVIDIA driver, and a build with nvcc."
        )

    if options.look:
        return

    about = [machine.describe(), output_of([program, "--version"])[1], devices, output_of(DEVICE)[1]]
    about.append(output_of(["git", "-C", str(ROOT), "describe", "--always", "--dirty"])[1])
    text = "# gpufluid on a GPU\n\n```\n{}\n```\n".format("\n".join(about))
    commands = {
        "Tests": [str(build / "bin/cuda_device_test"), "--gtest_filter=*Agree*:Device*", "--gtest_brief=1"]
    }
    # Each by itself, so that one that does not fit the device does not take the others with it.
    for name in output_of([benchmark, "--benchmark_list_tests", f"--benchmark_filter={BENCHMARKS}"])[
        1
    ].split():
        commands[name.split("/iterations")[0]] = [benchmark, "--cuda", f"--benchmark_filter=^{name}$"]

    report, failed = build / "gpu-report.md", []
    for title, command in commands.items():
        print(title, flush=True)
        passed, output = output_of(command)
        if not passed:
            failed.append(title)
        elif title != "Tests":
            output = output.splitlines()[-1]
        text += f"\n## {title}{'' if passed else ': FAILED'}\n\n```\n{output}\n```\n"
        private = text.replace(str(build), "BUILD").replace(str(ROOT), ".")
        report.write_text(private, "utf-8")
    print(f"The report is {report}. Nothing has been sent: please read it, and attach it to an issue.")
    if failed:
        sys.exit(f"Failed: {', '.join(failed)}")


if __name__ == "__main__":
    main()
