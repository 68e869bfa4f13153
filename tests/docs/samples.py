"""The code in README.md and docs/*.md. docs/building.md says how samples are written."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LANGUAGES = ("c", "cmake", "cpp", "csharp", "python", "rust", "sh", "toml")

_SHOWN = r"(?:<!-- from (?P<source>\S+) -->\n+)?^(?P<indent> *)```(?P<shown>\S*)\n(?P<code>.*?)^ *```$"
_HIDDEN = rf"^<!-- (?P<hidden>{'|'.join(LANGUAGES)})\n(?P<setup>.*?)^-->$"


@dataclass(frozen=True)
class Sample:
    page: str
    line: int
    language: str
    code: str
    source: str | None  # the file that it is taken from

    def __str__(self):
        return f"{self.page}:{self.line}"

    @property
    def is_program(self):
        return self.language in ("c", "cpp") and "int main(" in self.code


def _samples_of(path):
    text = path.read_text("utf-8")
    for found in re.finditer(f"{_SHOWN}|{_HIDDEN}", text, re.DOTALL | re.MULTILINE):
        part = "setup" if found["hidden"] else "code"
        code = re.sub(f"(?m)^{found['indent'] or ''}", "", found[part])
        line = text.count("\n", 0, found.start(part)) + 1
        language = found["hidden"] or found["shown"]
        yield Sample(path.relative_to(ROOT).as_posix(), line, language, code, found["source"])


SAMPLES = [
    each for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] for each in _samples_of(path)
]


def runnable(language):
    return [each for each in SAMPLES if each.language == language and not each.source]


def pages(language):
    """The fragments of each page, in order."""
    found = {}
    for each in runnable(language):
        if not each.is_program:
            found.setdefault(each.page, []).append(each)
    return found


def nested(language, hoisted, function):
    """The lines that match `hoisted`, then a function for each page, where each fragment opens a scope."""
    heads, functions = [], []
    for index, samples in enumerate(pages(language).values()):
        body = ""
        for each in samples:
            heads += re.findall(f"(?m)^{hoisted}$", each.code)
            mark = "// " * (language == "rust") + f'#line {each.line} "{each.page}"'
            body += f"{{\n{mark}\n{re.sub(f'(?m)^{hoisted}$', '', each.code)}"
        functions.append(function.format(index=index, body=body + "}" * len(samples)))
    return "\n".join([*dict.fromkeys(heads), *functions]) + "\n"


def scenes():
    """Each TOML sample, after the scene that it adds to if it is none itself."""
    for samples in pages("toml").values():
        scene = ""
        for each in samples:
            is_whole = "[solver]" in each.code and re.search(r"\[(domain|terrain)\]", each.code)
            scene = each.code if is_whole else scene
            yield each, scene if is_whole else scene + each.code
