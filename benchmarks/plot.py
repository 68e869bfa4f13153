"""The picture of docs/performance.md."""

from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from tables import Row, cell


def pairs_of_bars(axes: Axes, rows: list[Row], label: str, columns: dict[str, str]) -> None:
    """`columns` gives two of the rows' columns their names in the legend."""
    for offset, color, (column, name) in zip(
        (-0.2, 0.2), ("#1769aa", "#b0b7bf"), columns.items(), strict=True
    ):
        values = [float(row[column]) for row in rows]
        bars = axes.barh([place + offset for place in range(len(rows))], values, 0.4, color=color, label=name)
        axes.bar_label(bars, [cell(value) for value in values], padding=3, fontsize=8)
    axes.set_yticks(range(len(rows)), [str(row[label]) for row in rows])
    axes.invert_yaxis()
    axes.margins(x=0.12)
    axes.set_xlabel("Million updates a second on the CPU")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)


def draw(lbmpy: list[Row], methods: list[Row], path: Path) -> None:
    figure = Figure(figsize=(11, 4), layout="constrained")
    left, right = figure.add_subplot(1, 2, 1), figure.add_subplot(1, 2, 2, xscale="log")
    pairs_of_bars(left, lbmpy, "Case", {"gpufluid": "gpufluid", "lbmpy": "lbmpy"})
    pairs_of_bars(right, methods, "Method", {"Rate": "gpufluid", "Bandwidth limit": "One pass over memory"})
    figure.savefig(path, dpi=100, metadata={"Software": None})
