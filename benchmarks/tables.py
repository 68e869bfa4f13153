"""Rows of figures, as the benchmarks print them and the docs hold them."""

import argparse
import json
import math
import re
from collections.abc import Callable, Iterable
from pathlib import Path

Row = dict[str, float | str]

ROOT = Path(__file__).resolve().parent.parent


def cell(value: float | str) -> str:
    """A number to three figures, or whole if it has more."""
    if isinstance(value, str):
        return value
    if isinstance(value, int) or value == 0:
        return f"{value:,.0f}"
    return f"{value:,.{max(2 - math.floor(math.log10(abs(value))), 0)}f}"


def markdown(rows: list[Row]) -> str:
    lines = [list(rows[0]), *([cell(value) for value in row.values()] for row in rows)]
    heading, *body = (f"| {' | '.join(line)} |" for line in lines)
    return "\n".join([heading, "|---" * len(rows[0]) + "|", *body])


def with_table(page: str, name: str, text: str) -> str:
    """Replaces what stands between the comments `table NAME` and `end`."""
    place = re.compile(rf"(<!-- table {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    changed, count = place.subn(lambda found: f"{found[1]}{text}\n{found[2]}", page)
    if count != 1:
        raise ValueError(f"the page has {count} places for the table {name}")
    return changed


def verdict(target: str, is_met: bool) -> str:
    return target if is_met else f"{target}, missed"


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def run(parser: argparse.ArgumentParser, measure: Callable[[argparse.Namespace], Iterable[Row]]) -> None:
    """The main function of a benchmark. It finds the programs of a build in `options.bin`."""
    parser.add_argument("--bin", type=Path, default=ROOT / "build/release/bin", help="the built programs")
    parser.add_argument("--json", type=Path, help="a file for the rows, besides the printed table")
    options = parser.parse_args()
    if not options.bin.is_dir():
        parser.error(f"{options.bin} does not exist; run make, or give --bin")
    rows = list(measure(options))
    print(markdown(rows))
    if options.json:
        options.json.write_text(json.dumps(rows), encoding="utf-8")
