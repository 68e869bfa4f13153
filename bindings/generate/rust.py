"""The gpufluid-sys crate's declarations."""

from .model import Api, Callback, Constant, Function, Handle, Integer, Signature, Struct, Type
from .text import NOTICE, comment, joined, listed

SCALARS = {"void": "c_void", "char": "c_char", "float": "f32", "double": "f64"}
KEYWORDS = {"type", "move", "ref", "box", "match", "loop"}


def escaped(name: str) -> str:
    return f"r#{name}" if name in KEYWORDS else name


def _doc(text: str, indent: str = "") -> list[str]:
    return comment(text.replace("[", r"\["), f"{indent}/// ")


def _type(type: Type) -> str:
    name = type.name
    if not name.startswith("gf_"):
        name = SCALARS.get(name) or name.replace("uint", "u").replace("int", "i").removesuffix("_t")
    if type.pointers:
        name = f"*{'const' if type.is_const else 'mut'} {name}"
    return f"[{name}; {type.length}]" if type.length else name


def _signature(opening: str, signature: Signature, closing: str, indent: str = "") -> list[str]:
    parameters = []
    for each in signature.parameters:
        parameters.append(f"{escaped(each.name)}: {'*mut ' * (each.type.pointers == 2)}{_type(each.type)}")
    result = "" if signature.result == Type("void") else f" -> {_type(signature.result)}"
    return listed(f"{opening}(", parameters, f"){result}{closing}", indent)


def _integer(integer: Integer) -> list[str]:
    """A type of its own, and no enum: a later library may give values that this crate does not know."""
    name, base = integer.name, _type(Type(integer.base))
    if not integer.constants:
        return [f"pub type {name} = {base};"]
    lines = ["#[repr(transparent)]", "#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]"]
    lines += [f"pub struct {name}(pub {base});", f"impl {name} {{"]
    for each in integer.constants:
        short = integer.short_name(each).upper()
        lines += [*_doc(each.doc, "    "), f"    pub const {short}: Self = Self({each.value});"]
    return [*lines, "}", *[f"flags!({name});"] * integer.is_flags]


def _struct(api: Api, struct: Struct) -> list[str]:
    derived = "Clone, Copy, Debug" + ("" if struct.may_grow else ", Default, PartialEq")
    lines = ["#[repr(C)]", f"#[derive({derived})]", f"pub struct {struct.name} {{"]
    for member in struct.members:
        type = "*const " * (member.type.pointers == 2) + _type(member.type)
        lines += [*_doc(member.doc, "    "), f"    pub {escaped(member.name)}: {type},"]
    lines.append("}")
    if initialiser := api.initialiser(struct):
        lines.append(f"growing!({struct.name}, {initialiser.name});")
    elif struct.may_grow:
        lines.append(f"growing!({struct.name});")
    return lines


def declarations(api: Api) -> str:
    lines = [f"// {NOTICE}"]
    for each in api.named.values():
        lines += ["", *_doc(each.doc)] if not isinstance(each, Function) else []
        if isinstance(each, Constant):
            lines.append(f"pub const {each.name}: u32 = {each.value};")
        elif isinstance(each, Integer):
            lines += _integer(each)
        elif isinstance(each, Handle):
            lines += ["#[repr(C)]", f"pub struct {each.name}([u8; 0]);"]
        elif isinstance(each, Struct):
            lines += _struct(api, each)
        elif isinstance(each, Callback):
            lines += _signature(f'pub type {each.name} = Option<unsafe extern "C" fn', each, ">;")
    lines += ["", 'extern "C" {']
    for function in api.all(Function):
        lines += _doc(function.doc, "    ")
        lines += _signature(f"pub fn {function.name}", function, ";", "    ")
    return joined([*lines, "}"])
