"""The classes that lay a model's structs out, in an order in which Python can define them."""

from typing import NamedTuple

from lplusc.compiler.generate.symbols import Symbols
from lplusc.compiler.ir import types
from lplusc.compiler.ir.types import Array, Pointer, Struct, Type


class StructLayout(NamedTuple):
    base: str
    fields: dict[str, str]


def _named_by(type_: Type) -> Struct | None:
    while isinstance(type_, Array | Pointer):
        type_ = type_.element if isinstance(type_, Array) else type_.target
    return type_ if isinstance(type_, Struct) else None


def _base(struct: Struct) -> str:
    template = struct.name.partition("<")[0]
    if struct.in_library and template not in ("pair", "array", "tm"):
        return "rt.Items" if template in ("vector", "string") else "rt.Opaque"
    return "rt.Overlay" if struct.is_union else "rt.Struct"


def struct_layouts(symbols: Symbols) -> dict[str, StructLayout]:
    layouts: dict[str, StructLayout] = {}
    unfinished: set[Struct] = set()

    def can_define(struct: Struct) -> bool:
        """Not while something that it holds in place is being defined."""
        held = (types.innermost(each.type) for each in struct.fields.values())
        return struct not in unfinished and all(
            can_define(s) for s in held if isinstance(s, Struct)
        )

    def define(struct: Struct) -> None:
        if symbols.layout(struct) in layouts or not can_define(struct):
            return
        unfinished.add(struct)
        fields = {}
        for each in struct.fields.values():
            named, layout = _named_by(each.type), symbols.layout(each.type)
            if named:
                define(named)
            is_known = named is None or symbols.layout(named) in layouts
            fields[symbols.member(each.name)] = (
                layout if is_known else f"rt.later(lambda: {layout})"
            )
        unfinished.remove(struct)
        layouts[symbols.layout(struct)] = StructLayout(_base(struct), fields)

    for struct in sorted(symbols.used_structs, key=symbols.layout):
        define(struct)
    return layouts
