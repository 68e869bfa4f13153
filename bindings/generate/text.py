"""Laying out generated source."""

import textwrap
from collections.abc import Sequence

NOTICE = "Generated from include/gpufluid by `make bindings`. Do not edit."
WIDTH = 110


def comment(text: str, prefix: str) -> list[str]:
    return textwrap.wrap(text, WIDTH, initial_indent=prefix, subsequent_indent=prefix, break_on_hyphens=False)


def listed(opening: str, items: Sequence[str], closing: str, indent: str = "") -> list[str]:
    """On one line if they fit, and else an item to a line."""
    line = f"{indent}{opening}{', '.join(items)}{closing}"
    if len(line) <= WIDTH:
        return [line]
    body = ",\n".join(f"{indent}    {item}" for item in items)
    return [indent + opening, body, indent + closing]


def joined(lines: Sequence[str]) -> str:
    return "\n".join(lines).strip() + "\n"
