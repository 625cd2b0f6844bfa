"""Types as written: specifiers, pointers and array bounds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from lplusc.common import limits
from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import expressions, structs
from lplusc.compiler.check.context import Alias, Context, Poisoned, Refused
from lplusc.compiler.check.values import constants, construction
from lplusc.compiler.ir import types
from lplusc.compiler.ir.types import Array, Pointer, Struct, Type
from lplusc.compiler.parse.lexemes import QUALIFIERS
from lplusc.compiler.parse.tree import Node, Word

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


@dataclass(frozen=True)
class Declared:
    """A type, and how a variable has it. `words` are `static`, `typedef` and their kin."""

    type: Type
    readonly: bool = False
    reference: bool = False
    words: frozenset[str] = frozenset()


def named_type(context: Context, words: Sequence[Word]) -> Alias:
    texts, span = [word.text for word in words], words[0].span.to(words[-1].span)
    for scope in reversed(context.scopes):
        if isinstance(symbol := scope.get(texts[0]), Alias):
            return symbol
    if texts[0] in _PREDEFINED:
        return Alias(_PREDEFINED[texts[0]])
    modifiers = {"signed", "unsigned", "int"}
    type_ = _SPELLINGS.get(" ".join(text for text in texts if text not in modifiers))
    if type_ in _UNSIGNED and isinstance(type_, types.Number):
        return Alias(_UNSIGNED[type_] if "unsigned" in texts else type_)
    if type_ is not None and len(texts) == 1:
        return Alias(type_)
    if isinstance(context.find(texts[0]), Poisoned) or texts[0] in context.unparsed_names:
        raise Refused
    if sorted(texts) == ["double", "long"]:
        raise context.refuse(span, "long double is not supported", advice="use double")
    raise context.refuse(span, f"{' '.join(texts)} is not a type here")


def resolve(context: Context, node: Node) -> Declared:
    """A `specifiers` node. A struct or enum that it defines is declared on the way."""
    words, rest = set(), []
    for child in node.children:
        if isinstance(child, Word) and child.text in QUALIFIERS:
            words.add(child.text)
        else:
            rest.append(child)
    if isinstance(rest[0], Word):
        base = named_type(context, rest)
    else:
        base = Alias(structs.defined_type(context, rest[0]))
    readonly = base.readonly or bool(words & {"const", "constexpr"})
    return Declared(base.type, readonly, words=frozenset(words))


def apply(
    context: Context, base: Declared, indirection: Node | None, dimensions: Node | None, span: Span
) -> Declared:
    """`base` with a declarator's `*`, `&` and `[n]`."""
    type_, readonly, reference = base.type, base.readonly, False
    for word in indirection.children if indirection else ():
        if reference:
            raise context.refuse(word.span, "nothing may follow the & of a reference")
        if word.text in ("&", "(&)"):
            reference = True
        elif word.text == "*":
            type_, readonly = _pointer_to(context, type_, readonly, word.span), False
        else:
            readonly |= word.text == "const"
    if dimensions is not None:
        if reference and indirection and indirection.children[-1].text == "&":
            raise context.refuse(span, "there are no arrays of references")
        for dimension in reversed(dimensions.children):
            require_object(context, type_, span)
            type_ = Array(type_, _length(context, dimension))
    return Declared(type_, readonly or "constexpr" in base.words, reference, base.words)


def _pointer_to(context: Context, target: Type, readonly: bool, span: Span) -> Type:
    if target == types.FILE:
        return types.STREAM
    if isinstance(target, types.Special):
        raise context.refuse(span, f"{target} * is not supported", advice="name the real type")
    return Pointer(target, readonly)


def _length(context: Context, dimension: Node) -> int:
    if dimension.children[0] is None:
        return construction.UNSIZED
    size = expressions.check(context, dimension.children[0])
    length = constants.integer(context, size, "the size of an array")
    if not 0 < length <= limits.MAX_OBJECT_BYTES:
        raise context.refuse(size.span, f"an array cannot have {length:,} elements")
    return length


def type_of(context: Context, node: Node) -> Type:
    return apply(
        context, resolve(context, node.children[0]), node.children[1], None, node.span
    ).type


def require_object(context: Context, type_: Type, span: Span) -> None:
    """Refuse a type of which there can be no variable."""
    if isinstance(type_, types.Special):
        raise context.refuse(span, f"nothing here can have the type {type_}")
    if isinstance(type_, Struct) and not type_.complete:
        raise context.refuse(span, f"{type_} is not fully defined yet")
    if isinstance(type_, Array) and type_.length == construction.UNSIZED:
        raise context.refuse(span, "this array needs a size")
    if (size := types.size_of(type_)) > limits.MAX_OBJECT_BYTES:
        message = f"{type_} takes {size:,} bytes, and the limit is {limits.MAX_OBJECT_BYTES:,}"
        raise context.refuse(span, message)
