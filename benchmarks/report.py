"""Runs the benchmarks, and remakes the tables and the plot of docs/performance.md and docs/mpi.md."""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path

import machine
import scaling_model
from plot import draw
from tables import ROOT, Row, markdown, with_table

# Each is a script beside this one.
PARTS = [
    "methods",
    "figures",
    "compare_lbmpy",
    "compare_anuga",
    "compare_splishsplash",
    "compare_ranks",
    "compare_python",
    "count_cuda",
]


def measured(part: str, build: Path, again: bool) -> list[Row]:
    """Results are kept in the build folder, so a run that is stopped loses only the part that it was in."""
    kept = build / "performance" / f"{part}.json"
    if again or not kept.exists():
        print(f"\n{part}", flush=True)
        kept.parent.mkdir(exist_ok=True)
        script = Path(__file__).with_name(f"{part}.py")
        package = {"PYTHONPATH": str(ROOT / "bindings/python"), "GPUFLUID_LIBRARY_DIR": str(build / "lib")}
        command = [sys.executable, str(script), "--bin", str(build / "bin"), "--json", str(kept)]
        subprocess.run(command, check=True, env=os.environ | package)
    rows: list[Row] = json.loads(kept.read_text("utf-8"))
    return rows


def beside_peers(parts: dict[str, list[Row]]) -> list[Row]:
    """The table of methods, with the ratio that each had to its peer when the two ran in turn."""

    def ratio(part: str, start: str, column: str = "Ratio") -> float | str:
        return [row for row in parts[part] if str(next(iter(row.values()))) == start][-1][column]

    peers = {
        "lbm": ("lbmpy", ratio("compare_lbmpy", "D3Q19, 256³")),
        "free_surface": ("`lbm`, unblocked", ratio("figures", "`dam/192`", "Result")),
        "shallow_water": ("ANUGA DE0", ratio("compare_anuga", "ANUGA DE0")),
        "sph": ("SPlisHSPlasH", ratio("compare_splishsplash", "dfsph")),
        "sph, weakly compressible": ("SPlisHSPlasH", ratio("compare_splishsplash", "weakly_compressible")),
        "smoke": ("Stam's solver", ratio("figures", "`smokeSquare/defaults`", "Result")),
    }
    return [
        row | dict(zip(("Peer", "Times the peer"), peers.get(str(row["Method"]), ("", "")), strict=True))
        for row in parts["methods"]
    ]


def rewrite(page: Path, texts: dict[str, str]) -> None:
    text = page.read_text("utf-8")
    for name, table in texts.items():
        text = with_table(text, name, table)
    page.write_text(text, "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build/release")
    parser.add_argument("--docs", type=Path, default=ROOT / "docs")
    parser.add_argument(
        "--only", nargs="*", choices=PARTS, default=PARTS, help="keep the others' last results"
    )
    options = parser.parse_args()

    build = options.build.resolve()
    parts = {part: measured(part, build, part in options.only) for part in PARTS}
    parts["methods"] = beside_peers(parts)
    texts = {name: markdown(rows) for name, rows in parts.items()}
    rewrite(options.docs / "performance.md", texts | {"machine": machine.describe()})
    sectors = {str(row["Method"]): float(row["In sectors"]) for row in parts["count_cuda"]}
    rewrite(options.docs / "mpi.md", {"model": markdown(scaling_model.model(sectors))})
    draw(parts["compare_lbmpy"], parts["methods"], options.docs / "images/performance.png")


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as error:
        sys.exit(
            f"{Path(error.cmd[1]).name} failed. The parts before it are kept: name the rest with --only."
        )
