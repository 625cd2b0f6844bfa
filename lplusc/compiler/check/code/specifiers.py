"""Types as written: specifiers, pointers, array bounds and the types of functions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from lplusc.common import limits
from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import expressions, functions, lookup, structs
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.context.scopes import Alias
from lplusc.compiler.check.values import categories, constants, construction
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Name
from lplusc.compiler.ir.types import Array, FunctionType, Pointer, Struct, Type
from lplusc.compiler.parse.lexemes import QUALIFIERS
from lplusc.compiler.parse.tree import Node, Word, parts_of

_SPELLINGS: dict[str, Type] = {
    "void": types.VOID,
    "auto": types.AUTO,
    "bool": types.BOOL,
    "char": types.CHAR,
    "short": types.SHORT,
    "": types.INT,
    "long": types.LONG,
    "long long": types.LONG,
    "float": types.FLOAT,
    "double": types.DOUBLE,
    "long double": types.LONG_DOUBLE,
}
_UNSIGNED = {
    types.CHAR: types.UCHAR,
    types.SHORT: types.USHORT,
    types.INT: types.UINT,
    types.LONG: types.ULONG,
}
_PREDEFINED: dict[str, Type] = {
    "FILE": types.FILE,
    "size_t": types.ULONG,
    "time_t": types.LONG,
    "clock_t": types.LONG,
    "uint": types.UINT,
    **{f"int{signed.bits}_t": signed for signed in _UNSIGNED},
    **{f"uint{unsigned.bits}_t": unsigned for unsigned in _UNSIGNED.values()},
}


Layer = Word | Node
"""`*`, `&`, `&&`, a pointer's `const`, a "dimension" or a "signature"."""


@dataclass(frozen=True)
class Declared:
    """A type, and how a variable has it. `words` are `static`, `typedef` and their kin."""

    type: Type
    readonly: bool = False
    reference: Literal["", "&", "&&"] = ""
    words: frozenset[str] = frozenset()

    @property
    def alias(self) -> Alias:
        return Alias(self.type, self.readonly, self.reference)


def named_type(context: Context, words: Sequence[Word]) -> Alias:
    texts, span = [word.text for word in words], words[0].span.to(words[-1].span)
    modifiers = {"signed", "unsigned", "int"}
    type_ = _SPELLINGS.get(" ".join(text for text in texts if text not in modifiers))
    if type_ in _UNSIGNED and isinstance(type_, types.Number):
        return Alias(_UNSIGNED[type_] if "unsigned" in texts else type_)
    if type_ is not None and modifiers.isdisjoint(texts):
        return Alias(type_)
    if len(words) > 1:
        raise context.refuse(span, f"{' '.join(texts)} is not a type here")
    symbol, part = lookup.symbol_of(context, words[0], types_only=True), parts_of(words[0])[-1]
    if symbol is None and part.name in _PREDEFINED:
        return Alias(_PREDEFINED[part.name])
    return lookup.as_type(context, symbol, part, words[0])


def split(node: Node) -> tuple[frozenset[str], list[Any]]:
    """The qualifiers of a `specifiers` node, and the rest."""
    words = {c.text for c in node.children if isinstance(c, Word) and c.text in QUALIFIERS}
    return frozenset(words), [c for c in node.children if getattr(c, "text", "") not in words]


def resolve(context: Context, node: Node) -> Declared:
    """A `specifiers` node. A struct or enum that it defines is declared on the way."""
    words, rest = split(node)
    if isinstance(rest[0], Word):
        base = named_type(context, rest)
    elif rest[0].kind == "decltype":
        base = _declared_type(context, rest[0].children[0])
    else:
        base = Alias(structs.defined_type(context, rest[0]))
    readonly = base.readonly or ("const" in words and not base.reference)
    return Declared(base.type, readonly, base.reference, words)


def _declared_type(context: Context, node: Node) -> Alias:
    with context.evaluating(False):
        value = expressions.check(context, node)
    if value.type == types.NULL:
        return Alias(types.NULL_POINTER)
    if node.kind in ("name", "member"):
        return Alias(value.type, isinstance(value, Name) and value.variable.readonly)
    if categories.is_lvalue(value):
        return Alias(value.type, categories.is_readonly(value), "&")
    return Alias(value.type)


def layers_of(
    indirection: Node | None, name: object = None, suffix: Node | None = None
) -> list[Layer]:
    """What a declarator adds to its specifiers, innermost first."""
    found: list[Layer] = list(indirection.children) if indirection else []
    if suffix is not None:
        found += [suffix] if suffix.kind == "signature" else reversed(suffix.children)
    if isinstance(name, Node):
        inner, _, dimensions, outer = name.children
        found += layers_of(None, None, outer) + layers_of(inner, None, dimensions)
    return found


def name_in(name: Word | Node | None) -> Word | None:
    """That of a declarator, which may lie in parentheses."""
    return name.children[1] if isinstance(name, Node) else name


def parts_of_type(node: Node) -> tuple[Node, list[Layer]]:
    """The specifiers and layers of a type, a template's argument or a parameter."""
    match node.kind, node.children:
        case "argument_type", [type_, suffix]:
            written, layers = parts_of_type(type_)
            return written, layers + layers_of(None, None, suffix)
        case "parameter", [written, indirection, name, dimensions, _]:
            return written, layers_of(indirection, name, dimensions)
        case "function_parameter", [written, indirection, _, signature]:
            return written, layers_of(indirection, None, signature)
    written, indirection, name = node.children
    return written, layers_of(indirection, name)


def apply(context: Context, base: Declared, layers: Sequence[Layer], span: Span) -> Declared:
    type_, readonly, reference = base.type, base.readonly, base.reference
    for layer in layers:
        if isinstance(layer, Node) and layer.kind == "signature":
            parameters = [
                each if each.reference else Alias(each.type)
                for _, each in functions.parameters_of(context, layer.children[0])
            ]
            result = Alias(type_, readonly and bool(reference), reference)
            type_, readonly, reference = types.function_type(result, parameters), False, ""
        elif isinstance(layer, Word) and layer.text in ("&", "&&"):
            reference = "&" if "&" in (reference, layer.text) else "&&"
        elif reference:
            raise context.refuse(span, "there are no arrays of references, and no pointers to them")
        elif isinstance(layer, Node):
            require_object(context, type_, span)
            type_ = Array(type_, _length(context, layer))
        elif layer.text == "*":
            type_, readonly = pointer_to(type_, readonly), False
        else:
            readonly |= layer.text == "const"
    if isinstance(type_, FunctionType) and reference:
        type_, reference = types.function_pointer(type_), ""
    return Declared(type_, readonly, reference, base.words)


def pointer_to(target: Type, readonly: bool) -> Type:
    if isinstance(target, FunctionType):
        return types.function_pointer(target)
    return types.STREAM if target == types.FILE else Pointer(target, readonly)


def _length(context: Context, dimension: Node) -> int:
    if dimension.children[0] is None:
        return construction.UNSIZED
    size = expressions.check(context, dimension.children[0])
    length = constants.integer(context, size, "the size of an array")
    if not 0 < length <= limits.MAX_OBJECT_BYTES:
        raise context.refuse(size.span, f"an array cannot have {length:,} elements")
    return length


def alias_of(context: Context, node: Node) -> Alias:
    written, layers = parts_of_type(node)
    return apply(context, resolve(context, written), layers, node.span).alias


def require_object(context: Context, type_: Type, span: Span) -> None:
    """Refuse a type of which there can be no variable."""
    if isinstance(type_, types.Special):
        raise context.refuse(span, f"nothing here can have the type {type_}")
    if isinstance(type_, Struct) and context.members_of(type_) and not type_.complete:
        raise context.refuse(span, f"{type_} is not fully defined yet")
    if isinstance(type_, Array) and type_.length == construction.UNSIZED:
        raise context.refuse(span, "this array needs a size")
    if (size := types.size_of(type_)) > limits.MAX_OBJECT_BYTES:
        message = f"{type_} takes {size:,} bytes, and the limit is {limits.MAX_OBJECT_BYTES:,}"
        raise context.refuse(span, message)
