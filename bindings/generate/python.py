"""The Python package's raw layer, and the records and options that mirror its structs."""

from .model import BOOKKEEPING, Api, Callback, Constant, Function, Handle, Integer, Member, Struct, Type
from .model import pascal_case as pascal
from .text import NOTICE, comment, joined, listed

PRELUDE = [f"# {NOTICE}", "# fmt: off", "# ruff: noqa"]
SCALARS = {"void": "None", "char": "c_char", "float": "c_float", "double": "c_double"}
VECTORS = {"gf_vec3": ("Vec3", "Vector"), "gf_quat": ("Quat", "Vector")}  # as given out, and as taken


def _docstring(text: str, indent: str = "") -> list[str]:
    return comment(f'"""{text}"""'.replace('""""', '" """'), indent) if text else []


def _ctype(api: Api, type: Type) -> str:
    if type.is_text:
        return "ctypes.c_char_p"
    if type.pointers == 1 and isinstance(api.named.get(type.name), Struct):
        return f"ctypes.POINTER({type.name})"
    if type.pointers:
        return "ctypes.c_void_p"
    name = type.name
    if name not in api.named:
        name = SCALARS.get(name, f"c_{name.removesuffix('_t')}")
        name = name if name == "None" else f"ctypes.{name}"
    return f"{name} * {type.length}" if type.length else name


def _slots(api: Api, members: tuple[Member, ...]) -> list[str]:
    return [
        f'("{each.name}", {"Boolean" if each.is_boolean else _ctype(api, each.type)})' for each in members
    ]


def _hint(type: Type) -> str:
    if type.pointers:
        return "bytes" if type.is_text else "Pointer"
    if type.name.endswith("_fn"):
        return "Pointer"
    return {"void": "None", "float": "float", "double": "float"}.get(type.name, "int")


def _raw_integer(integer: Integer) -> list[str]:
    if not integer.constants or integer.name == "gf_status":
        lines = [f"{integer.name} = ctypes.c_{integer.base.removesuffix('_t')}", *_docstring(integer.doc)]
    else:
        names = [f'"{integer.short_name(each)}": {each.value}' for each in integer.constants]
        lines = [f"class {integer.name}({'Flags' if integer.is_flags else 'Choice'}):"]
        lines += [*_docstring(integer.doc, "    "), *listed("names = {", names, "}", "    "), ""]
    return lines + [f"{each.name} = {each.value}" for each in integer.constants]


def raw(api: Api) -> str:
    lines = [
        *PRELUDE,
        '"""The C ABI as ctypes sees it, under its own names. Nothing here checks anything."""',
    ]
    lines += [
        "",
        "import ctypes",
        "",
        "from ._native import Boolean, Choice, Flags, Function, Pointer, Struct",
    ]
    for each in api.named.values():
        lines.append("")
        if isinstance(each, Constant):
            lines += [f"{each.name} = {each.value}", *_docstring(each.doc)]
        elif isinstance(each, Integer):
            lines += _raw_integer(each)
        elif isinstance(each, Handle):
            lines += comment(f"A {each.name}* is a c_void_p. {each.doc}", "# ")
        elif isinstance(each, Struct):
            lines += [f"class {each.name}(Struct):", *_docstring(each.doc, "    ")]
            lines += listed("_fields_ = [", _slots(api, each.members), "]", "    ")
        elif isinstance(each, Callback):
            # ctypes cannot hand a subclass of its integers to a callback as a number.
            types = [each.result, *(parameter.type for parameter in each.parameters)]
            plain = [Type(it.base) if isinstance(it := api.named.get(t.name), Integer) else t for t in types]
            lines += listed(f"{each.name} = ctypes.CFUNCTYPE(", [_ctype(api, t) for t in plain], ")")
            lines += _docstring(each.doc)
        elif isinstance(each, Function):
            hints = ", ".join(_hint(parameter.type) for parameter in each.parameters)
            head = f'"{each.library}", "{each.name}", {_ctype(api, each.result)}'
            opening = f"{each.name}: Function[[{hints}], {_hint(each.result)}] = Function("
            lines += [*listed(opening, [head, *_slots(api, each.parameters)], ")"), *_docstring(each.doc)]
    return joined(lines)


def _value_hint(api: Api, member: Member, is_given: bool) -> str | None:
    """None for what Python does not show."""
    type, declared = member.type, api.named.get(member.type.name)
    if member.name in BOOKKEEPING:
        return None
    if type.is_text or (type.name == "char" and type.length):
        return "str"
    if type.pointers:
        is_settings = isinstance(declared, Struct) and not any(m.type.pointers for m in declared.members)
        return _options_name(type.name) if is_settings and is_given else None
    if type.name in VECTORS:
        return VECTORS[type.name][is_given]
    if isinstance(declared, Integer) and declared.is_flags:
        return f"Collection[{pascal(type.name)}] | str" if is_given else f"tuple[{pascal(type.name)}, ...]"
    if isinstance(declared, Struct) or (isinstance(declared, Integer) and declared.constants):
        return pascal(type.name)
    hint = "bool" if member.is_boolean else _hint(type)
    return f"tuple[{hint}, ...]" if type.length else hint


def _options_name(name: str) -> str:
    return pascal(name.removesuffix("_def")) + "Options"


def records(api: Api) -> str:
    lines = [
        *PRELUDE,
        '"""The names that stand for enumerators, the options that calls take, and what they give."""',
    ]
    lines += ["", "from collections.abc import Collection", "from dataclasses import dataclass"]
    lines += ["from typing import Literal, TypedDict", "", "from .vectors import Quat, Vec3, Vector"]
    for integer in api.all(Integer):
        if integer.constants and integer.name != "gf_status":
            names = [f'"{integer.short_name(each)}"' for each in integer.constants]
            lines += ["", *listed(f"{pascal(integer.name)} = Literal[", names, "]"), *_docstring(integer.doc)]
    for struct in api.all(Struct):
        is_given = api.initialiser(struct) is not None
        # Where a definition holds the caller's arrays, the class that wraps it has arguments of its own.
        if struct.name in (
            *VECTORS,
            "gf_hooks",
            "gf_message",
            "gf_team",
            "gf_share_info",
            "gf_image_def",
            "gf_mesh_def",
            "gf_shape_def",
            "gf_scene_def",
        ):
            continue
        if is_given:
            lines += ["", f"class {_options_name(struct.name)}(TypedDict, total=False):"]
        else:
            lines += ["", "@dataclass(frozen=True)", f"class {pascal(struct.name)}:"]
        lines += _docstring(struct.doc, "    ")
        for member in struct.members:
            hint = _value_hint(api, member, is_given)
            if hint and (struct.name, member.name) != ("gf_particles_def", "count"):
                lines += [f"    {member.name}: {hint}", *_docstring(member.doc, "    ")]
    return joined(lines)
