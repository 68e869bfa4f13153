"""Reads the C headers. It knows only the forms that they use, and refuses any other, or a missing comment."""

import re
from collections.abc import Iterator
from pathlib import Path

from .model import (
    BOOKKEEPING,
    Api,
    Callback,
    Constant,
    Declaration,
    Function,
    Handle,
    Header,
    Integer,
    Member,
    Struct,
    Type,
)

LIBRARIES = {"GF_API": "gpufluid", "GF_SCENE_API": "gpufluid_scene"}
TEXT = r"(?:(?!\*/).)*"
DOC = rf"(?:/\*\*(?!<)(?P<doc>{TEXT})\*/\s*)?"
TYPE = r"(?:const\s+)?\w+(?:\*|\s+const\*)*"
PARAMETERS = r"\((?P<parameters>[^()]*)\);"
IGNORED = (
    r"#if(?:def __cplusplus| defined).*?#endif"
    r"|#(?:ifndef|include|endif|define GPUFLUID_)[^\n]*"
    rf"|/\*(?!\*){TEXT}\*/"
)
FORMS = {
    "constant": r"#define (?P<name>GF_\w+) (?P<value>\d+)\n",
    "integer": r"typedef (?P<base>u?int\d+_t) (?P<name>\w+);(?:\s*enum \{(?P<body>.*?)\n\};)?",
    "handle": r"typedef struct (?P<name>\w+) (?P=name);",
    "struct": r"typedef struct (?P<name>\w+) \{(?P<body>.*?)\n\} (?P=name);",
    "callback": rf"(?P<all>typedef (?P<result>{TYPE}) \(\*(?P<name>\w+)\){PARAMETERS})",
    "function": rf"(?P<api>{'|'.join(LIBRARIES)}) (?P<all>(?P<result>{TYPE})\s+(?P<name>\w+){PARAMETERS})",
}


class HeaderError(Exception):
    pass


def _prose(comment: str | None) -> str:
    return " ".join(re.sub(r"\n\s*\*", " ", comment or "").split())


def _documented(name: str, comment: str | None) -> str:
    if not _prose(comment) and name not in BOOKKEEPING and not name.startswith("GF_VERSION_"):
        raise HeaderError(f"{name} has no comment")
    return _prose(comment)


def _type(text: str, length: int = 0) -> Type:
    words = re.findall(r"\w+", text)
    return Type(next(word for word in words if word != "const"), words[0] == "const", text.count("*"), length)


def _member(text: str, doc: str = "", note: str = "") -> Member:
    spelling = " ".join(text.split())
    found = re.fullmatch(rf"({TYPE}) (\w+)(?:\[(\d+)\])?", spelling)
    if not found:
        raise HeaderError(f"cannot read '{spelling}'")
    return Member(found[2], _type(found[1], int(found[3] or 0)), spelling, doc, note)


def _entries(body: str, separator: str) -> Iterator[tuple[str, str | None, str]]:
    """The code, comment and group note of each entry of a struct or an enumeration."""
    entry = re.compile(
        rf"\s*(?:/\*(?!\*)(?P<note>{TEXT})\*/\s*)?{DOC}(?P<code>[^/{separator}]+){separator}?"
        rf"(?:\s*/\*\*<(?P<after>{TEXT})\*/)?\s*",
        re.DOTALL,
    )
    while body:
        found = entry.match(body)
        if not found:
            raise HeaderError(f"cannot read '{body.strip().splitlines()[0]}'")
        yield found["code"], found["doc"] or found["after"], _prose(found["note"])
        body = body[found.end() :]


def _enumerator(code: str, comment: str | None, note: str) -> Constant:
    found = re.fullmatch(r"(GF_\w+) =\s+(-?\d+)", code.strip())
    if not found:
        raise HeaderError(f"'{code.strip()}' needs a decimal value")
    return Constant(found[1], _documented(found[1], comment), int(found[2]), note)


def _declaration(form: str, found: re.Match[str]) -> Declaration:
    name = found["name"]
    doc = _documented(name, found["doc"])
    if form == "constant":
        return Constant(name, doc, int(found["value"]))
    if form == "integer":
        constants = tuple(_enumerator(*entry) for entry in _entries(found["body"] or "", ","))
        return Integer(name, doc, found["base"], constants)
    if form == "handle":
        return Handle(name, doc)
    if form == "struct":
        members = tuple(
            _member(code, _documented(_member(code).name, comment), note)
            for code, comment, note in _entries(found["body"], ";")
        )
        return Struct(name, doc, members)
    parameters = tuple(_member(each) for each in found["parameters"].split(",") if each != "void")
    signature = (name, doc, _type(found["result"]), parameters, " ".join(found["all"].split()))
    return Callback(*signature) if form == "callback" else Function(*signature, LIBRARIES[found["api"]])


def _next(rest: str) -> tuple[Declaration | None, int]:
    if found := re.match(IGNORED, rest, re.DOTALL):
        return None, found.end()
    for form, pattern in FORMS.items():
        if found := re.match(DOC + pattern, rest, re.DOTALL):
            return _declaration(form, found), found.end()
    raise HeaderError("this is no form of declaration that the bindings know")


def _header(path: Path) -> Header:
    text = rest = path.read_text(encoding="utf-8")
    declarations = []
    while rest := rest.lstrip():
        try:
            declaration, length = _next(rest)
        except HeaderError as error:
            line = text.count("\n", 0, len(text) - len(rest)) + 1
            raise HeaderError(f"{path}:{line}: {error}") from None
        declarations += [declaration] if declaration else []
        rest = rest[length:]
    opening = re.sub(r"\n \* ?", "\n", text[2 : text.index("*/")]).strip()
    return Header(path.name, opening, tuple(declarations))


def read_headers(folder: Path) -> Api:
    headers: dict[str, Header] = {}

    def visit(name: str) -> None:
        if name not in headers:
            for included in re.findall(r"#include <gpufluid/(.*)>", (folder / name).read_text("utf-8")):
                visit(included)
            headers[name] = _header(folder / name)

    for path in sorted(folder.glob("*.h")):
        visit(path.name)
    return Api([header for header in headers.values() if header.declarations])
