"""What the C headers declare."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar

BOOKKEEPING = ("struct_size", "reserved")

# C99 has no bool of a fixed width, so these members and parameters are int32_t.
BOOLEANS = frozenset(
    {"adaptive", "closed", "cuda_built", "enabled", "flood_maps", "insulated", "is_full", "skips_empty_space"}
)


def pascal_case(name: str) -> str:
    return "".join(word.capitalize() for word in name.lower().removeprefix("gf_").split("_"))


@dataclass(frozen=True)
class Type:
    name: str
    is_const: bool = False  # of what it points to in the end
    pointers: int = 0
    length: int = 0  # of an array

    @property
    def is_text(self) -> bool:
        return self.name == "char" and self.pointers == 1 and self.is_const


@dataclass(frozen=True)
class Member:
    """Of a struct, or a parameter."""

    name: str
    type: Type
    spelling: str
    doc: str = ""
    note: str = ""  # heads the group that starts here

    @property
    def is_boolean(self) -> bool:
        return self.name in BOOLEANS and self.type == Type("int32_t")


@dataclass(frozen=True)
class Declaration:
    name: str
    doc: str


@dataclass(frozen=True)
class Constant(Declaration):
    value: int
    note: str = ""


@dataclass(frozen=True)
class Integer(Declaration):
    """A name for an integer type: an id, or with constants an enumeration."""

    base: str
    constants: tuple[Constant, ...]

    @property
    def is_flags(self) -> bool:
        return bool(self.constants) and self.base.startswith("u")

    def short_name(self, constant: Constant) -> str:
        """GF_METHOD_FREE_SURFACE is free_surface."""
        words = constant.name.split("_")
        own = 0
        while all(each.name.split("_")[own] == words[own] for each in self.constants):
            own += 1
        return "_".join(words[own:]).removeprefix("ERROR_").lower()


@dataclass(frozen=True)
class Handle(Declaration):
    pass


@dataclass(frozen=True)
class Struct(Declaration):
    members: tuple[Member, ...]

    @property
    def may_grow(self) -> bool:
        return self.members[0].name == "struct_size"


@dataclass(frozen=True)
class Signature(Declaration):
    result: Type
    parameters: tuple[Member, ...]
    spelling: str


@dataclass(frozen=True)
class Callback(Signature):
    pass


@dataclass(frozen=True)
class Function(Signature):
    library: str


@dataclass(frozen=True)
class Header(Declaration):
    declarations: tuple[Declaration, ...]


Kind = TypeVar("Kind", bound=Declaration)


class Api:
    """The headers, each after those that it includes."""

    def __init__(self, headers: list[Header]) -> None:
        self.headers = headers
        self.named = {each.name: each for header in headers for each in header.declarations}

    def all(self, kind: type[Kind]) -> Iterator[Kind]:
        return (each for each in self.named.values() if isinstance(each, kind))

    def constants(self) -> dict[str, int]:
        enumerators = [constant for integer in self.all(Integer) for constant in integer.constants]
        return {each.name: each.value for each in [*self.all(Constant), *enumerators]}

    def initialiser(self, struct: Struct) -> Function | None:
        found = self.named.get(f"{struct.name}_init")
        return found if isinstance(found, Function) else None
