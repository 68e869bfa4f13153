"""docs/reference.md."""

from collections.abc import Sequence

from .model import BOOKKEEPING, Api, Constant, Declaration, Handle, Integer, Member, Signature, Struct
from .text import NOTICE, joined


def _table(heading: str, entries: Sequence[Member | Constant]) -> list[str]:
    lines = ["", f"| {heading} | Is |", "|---|---|"]
    for each in entries:
        code = each.spelling if isinstance(each, Member) else f"{each.name} = {each.value}"
        lines += [f"| | *{each.note}* |"] if each.note else []
        lines += [f"| `{code}` | {_plain(each.doc)} |"] if each.name not in BOOKKEEPING else []
    return lines


def _plain(text: str) -> str:
    return text.replace("*", r"\*").replace("|", r"\|")


def _entry(each: Declaration) -> list[str]:
    lines = ["", f"### {each.name}", ""]
    doc = _plain(each.doc)
    if isinstance(each, Signature):
        return [*lines, f"`{each.spelling}`", "", doc]
    if isinstance(each, Struct):
        growth = " It starts with `struct_size`." * each.may_grow
        return [*lines, doc + growth, *_table("Member", each.members)]
    if isinstance(each, Integer):
        return [*lines, f"`{each.base}`. {doc}", *(_table("Value", each.constants) if each.constants else [])]
    if isinstance(each, Constant):
        return [*lines, f"`{each.value}`. {doc}"] if doc else []
    assert isinstance(each, Handle)
    return [*lines, f"A handle. {doc}"]


def page(api: Api) -> str:
    lines = [f"<!-- {NOTICE} -->", "# Reference", ""]
    lines += ["Every declaration of the C ABI. [API](api.md) says how they fit together.", ""]
    lines += [" · ".join(f"[{each.name}](#{each.name.replace('.', '')})" for each in api.headers)]
    for header in api.headers:
        lines += ["", f"## {header.name}", "", _plain(header.doc)]
        for each in header.declarations:
            lines += _entry(each)
    return joined(lines)
