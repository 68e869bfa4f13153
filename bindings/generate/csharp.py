"""The C# raw layer. It needs no unsafe code: a struct that may grow is a class, passed by address."""

from html import escape

from .model import (
    BOOKKEEPING,
    Api,
    Callback,
    Constant,
    Function,
    Handle,
    Integer,
    Member,
    Struct,
    Type,
    pascal_case,
)
from .text import NOTICE, comment, joined, listed

SCALARS = {
    "uint8_t": "byte",
    "int32_t": "int",
    "uint32_t": "uint",
    "int64_t": "long",
    "uint64_t": "ulong",
    "char": "byte",
}
KEYWORDS = {"base", "checked", "fixed", "object", "out", "params", "ref", "string"}
RENAMED = {"gf_attribute": "ParticleAttribute"}  # System has an Attribute
CDECL = "CallingConvention.Cdecl"


def pascal(name: str) -> str:
    return RENAMED.get(name) or pascal_case(name)


def _summary(doc: str, indent: str) -> list[str]:
    return comment(f"<summary>{escape(doc, quote=False)}</summary>", f"{indent}/// ") if doc else []


def _value(api: Api, name: str) -> str:
    declared = api.named.get(name)
    if isinstance(declared, Integer) and not declared.constants:
        return SCALARS[declared.base]
    return pascal(name) if declared else SCALARS.get(name, name)


def _plain(api: Api, type: Type) -> str:
    return "IntPtr" if type.pointers else _value(api, type.name)


def _argument(api: Api, function: Function, parameter: Member) -> str:
    type, declared = parameter.type, api.named.get(parameter.type.name)
    if isinstance(declared, Handle):
        if function.name == f"{type.name}_destroy":
            return "IntPtr"
        if type.pointers == 2 and "_get_" in function.name:  # it is only lent
            return "out IntPtr"
        return f"{'out ' * (type.pointers - 1)}{pascal(type.name)}Handle"
    if type.pointers == 0:
        return "bool" if parameter.is_boolean else _value(api, type.name)
    if type.pointers == 2:
        return "out IntPtr"
    if type.is_text:
        return "[In] byte[]"
    direction = "[In]" if type.is_const else "[In, Out]"
    if isinstance(declared, Struct) and declared.may_grow:
        return f"{direction} {pascal(type.name)}"
    if type.name == "void" or (_has_memory(function) and parameter.name != "memory"):
        return "IntPtr"
    # The headers name arrays in the plural.
    if parameter.name.endswith("s") and parameter.name not in ("bytes", "components", "layers"):
        return f"{direction} {_value(api, type.name)}[]"
    return f"{'ref' if type.is_const else 'out'} {_value(api, type.name)}"


def _has_memory(function: Function) -> bool:
    """Whether its arrays may be on the device."""
    return any(each.type == Type("gf_memory") for each in function.parameters)


def _name(member: Member) -> str:
    name = pascal(member.name)
    name = name[0].lower() + name[1:]
    return f"@{name}" if name in KEYWORDS else name


def _field(api: Api, member: Member) -> str:
    type, name = member.type, pascal(member.name)
    if type.length and type.name == "char":
        return f"[MarshalAs(UnmanagedType.ByValTStr, SizeConst = {type.length})] public string {name};"
    if type.length:
        array = f"{_value(api, type.name)}[]"
        return f"[MarshalAs(UnmanagedType.ByValArray, SizeConst = {type.length})] public {array} {name};"
    # What could make the library read stray memory is left to the wrapper.
    if type.pointers or isinstance(api.named.get(type.name), Callback):
        return f"internal IntPtr {name};"
    access = "internal" if member.name in BOOKKEEPING else "public"
    return f"{access} {'bool' if member.is_boolean else _value(api, type.name)} {name};"


def _struct(api: Api, struct: Struct) -> list[str]:
    name = pascal(struct.name)
    kind = "sealed partial class" if struct.may_grow else "partial struct"
    lines = ["[StructLayout(LayoutKind.Sequential)]", f"public {kind} {name} {{"]
    for member in struct.members:
        lines += [*_summary(member.doc, "    "), f"    {_field(api, member)}"]
    size = f"(uint)Marshal.SizeOf<{name}>()"
    if initialiser := api.initialiser(struct):
        lines += ["", f"    public {name}() {{ Native.{initialiser.name}(this, {size}); }}"]
        lines += [f"    public {name} Copy() => ({name})MemberwiseClone();"]
    elif struct.may_grow:
        lines += ["", f"    public {name}() {{ StructSize = {size}; }}"]
    return [*lines, "}"]


def _enumeration(integer: Integer) -> list[str]:
    lines = ["[Flags]"] * integer.is_flags + [
        f"public enum {pascal(integer.name)} : {SCALARS[integer.base]} {{"
    ]
    for each in integer.constants:
        lines += [*_summary(each.doc, "    "), f"    {pascal(integer.short_name(each))} = {each.value},"]
    return [*lines, "}"]


def _handle(handle: Handle) -> list[str]:
    name = f"{pascal(handle.name)}Handle"
    return [
        f"public sealed class {name} : SafeHandle {{",
        f"    public {name}() : base(IntPtr.Zero, true) {{ }}",
        f"    public {name}(IntPtr lent) : base(IntPtr.Zero, false) {{ SetHandle(lent); }}",
        "    public override bool IsInvalid => handle == IntPtr.Zero;",
        "    protected override bool ReleaseHandle() {",
        f"        Native.{handle.name}_destroy(handle);",
        "        return true;",
        "    }",
        "}",
    ]


def native(api: Api) -> str:
    lines = [f"// <auto-generated>{NOTICE}</auto-generated>", "using System;"]
    lines += ["using System.Runtime.InteropServices;", "", "namespace GpuFluid {"]
    calls: list[str] = []
    for each in api.named.values():
        if isinstance(each, Integer) and each.constants:
            lines += ["", *_summary(each.doc, ""), *_enumeration(each)]
        elif isinstance(each, Handle):
            lines += ["", *_summary(each.doc, ""), *_handle(each)]
        elif isinstance(each, Struct):
            lines += ["", *_summary(each.doc, ""), *_struct(api, each)]
        elif isinstance(each, Callback):
            parameters = [f"{_plain(api, p.type)} {_name(p)}" for p in each.parameters]
            lines += ["", *_summary(each.doc, ""), f"[UnmanagedFunctionPointer({CDECL})]"]
            lines += listed(
                f"public delegate {_plain(api, each.result)} {pascal(each.name)}(", parameters, ");"
            )
        elif isinstance(each, Constant):
            calls += ["", *_summary(each.doc, "    "), f"    public const int {each.name} = {each.value};"]
        elif isinstance(each, Function):
            parameters = [f"{_argument(api, each, p)} {_name(p)}" for p in each.parameters]
            calls += ["", *_summary(each.doc, "    ")]
            calls += [f'    [DllImport("{each.library}", CallingConvention = {CDECL})]']
            opening = f"public static extern {_plain(api, each.result)} {each.name}("
            calls += listed(opening, parameters, ");", "    ")
    lines += [
        "",
        *_summary("The C functions. Nothing here checks anything.", ""),
        "public static class Native {",
    ]
    return joined([*lines, *calls[1:], "}", "", "}"])
