"""New objects: constructors, and lists in braces, which fill storage that starts as zeros."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence

from lplusc.common import limits
from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context, Signature
from lplusc.compiler.check.values import conversions, overloads
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    After,
    Assign,
    Binary,
    Blank,
    Constant,
    Current,
    Declare,
    Element,
    Evaluate,
    Expression,
    Loop,
    Member,
    Name,
    Statement,
    Text,
    Variable,
)
from lplusc.compiler.ir.types import Array, Struct, Type

UNSIZED = limits.MAX_OBJECT_BYTES + 1
"""The length of an array whose initialiser has yet to give it one."""


def stored(place: Expression, value: Expression) -> Statement:
    return Evaluate(value.span, Assign(place.type, value.span, place, value))


def counting_loop(
    counter: Variable, length: int, body: Sequence[Statement], span: Span
) -> list[Statement]:
    int_, index = types.INT, Name(types.INT, span, counter)
    within = Binary(types.BOOL, span, "<", index, Constant(int_, span, length))
    step = stored(index, Binary(int_, span, "+", Current(int_, span), Constant(int_, span, 1)))
    start = Declare(span, counter, Constant(int_, span, 0))
    return [start, Loop(span, within, tuple(body), (step,))]


def construct(
    context: Context,
    struct: Struct,
    arguments: Sequence[conversions.Argument],
    span: Span,
    candidates: Sequence[Signature] | None = None,
) -> Expression:
    """`struct(arguments)`."""
    if not struct.complete:
        raise context.refuse(span, f"{struct} is not fully defined yet")
    if len(arguments) == 1 and getattr(arguments[0], "type", None) == struct:
        assert isinstance(arguments[0], Expression)
        copy = Variable("copy", struct, span)
        return After(struct, span, (Declare(span, copy, arguments[0]),), Name(struct, span, copy))
    candidates = candidates or context.members_of(struct).constructors
    if candidates:
        return overloads.call(
            context, struct.name, candidates, [Blank(struct, span), *arguments], span
        )
    if arguments:
        advice = f"list its fields in braces: {struct}{{...}}"
        raise context.refuse(span, f"{struct} has no constructor", advice=advice)
    return Blank(struct, span)


def temporary(context: Context, type_: Type, braces: conversions.Braces) -> Expression:
    """A value of `type_` from a list in braces."""
    if not isinstance(type_, Struct | types.Number | types.Pointer):
        raise context.refuse(braces.span, f"a list in braces cannot make {type_}")
    span, variable = braces.span, Variable("listed", type_, braces.span)
    place = Name(type_, span, variable)
    return After(
        type_, span, (Declare(span, variable), *from_braces(context, place, braces)), place
    )


def scalar(
    context: Context, type_: Type, given: Sequence[conversions.Argument], span: Span
) -> Expression:
    """A number or a pointer from a list of at most one value."""
    if len(given) > 1:
        raise context.refuse(given[1].span, f"too many initialisers for {type_}")
    value = given[0] if given else Constant(types.INT, span, 0)
    return conversions.convert(context, value, type_, "the variable is")


def from_braces(context: Context, place: Expression, braces: conversions.Braces) -> list[Statement]:
    if not types.is_aggregate(place.type):
        return [stored(place, scalar(context, place.type, braces.items, braces.span))]
    items = deque(braces.items)
    if isinstance(place.type, Struct):
        is_copy = len(items) == 1 and getattr(items[0], "type", None) == place.type
        if is_copy or not context.members_of(place.type).is_aggregate:
            return [stored(place, construct(context, place.type, items, braces.span))]
    statements = from_items(context, place, items)
    if items:
        raise context.refuse(items[0].span, f"too many initialisers for {place.type}")
    return statements


def by_default(context: Context, place: Expression) -> list[Statement]:
    """Run the default constructor of a struct, or of each in an array."""
    type_, span = place.type, place.span
    if isinstance(type_, Array):
        counter = Variable("i", types.INT, span)
        body = by_default(
            context, Element(type_.element, span, place, Name(types.INT, span, counter))
        )
        return counting_loop(counter, type_.length, body, span) if body else []
    if isinstance(type_, Struct) and (constructors := context.members_of(type_).constructors):
        return [Evaluate(span, overloads.call(context, type_.name, constructors, [place], span))]
    return []


def from_items(
    context: Context, place: Expression, items: deque[conversions.Argument]
) -> list[Statement]:
    """Fill an aggregate from the front of `items`. Inner braces may be left out."""
    type_, span = place.type, place.span
    if isinstance(type_, Struct):
        statements = by_default(context, place)
        for field in type_.fields.values():
            if items:
                statements += _from_item(context, Member(field.type, span, place, field), items)
        return statements
    assert isinstance(type_, Array)
    if items and isinstance(text := items[0], Text) and type_.element in (types.CHAR, types.UCHAR):
        items.popleft()
        if len(text.value) >= type_.length:
            raise context.refuse(text.span, f"this text and its terminator do not fit in {type_}")
        letters = deque[conversions.Argument](
            Constant(types.INT, text.span, code) for code in text.value + b"\0"
        )
        return from_items(context, place, letters)
    statements, count = [], 0
    while items and count < type_.length:
        element = Element(type_.element, span, place, Constant(types.INT, span, count))
        before = len(items)
        statements += _from_item(context, element, items)
        count += 1
        if len(items) == before:
            break
    if type_.length == UNSIZED:
        assert isinstance(place, Name)
        place.variable.type = Array(type_.element, count)
    elif count < type_.length:
        statements = by_default(context, place) + statements
    return statements


def _from_item(
    context: Context, place: Expression, items: deque[conversions.Argument]
) -> list[Statement]:
    item, type_ = items[0], place.type
    if isinstance(item, conversions.Braces):
        items.popleft()
        return from_braces(context, place, item)
    is_open = isinstance(type_, Struct) and context.members_of(type_).is_aggregate
    if isinstance(type_, Array) or (is_open and item.type != type_):
        return from_items(context, place, items)
    items.popleft()
    return [stored(place, conversions.convert(context, item, type_, "the list needs"))]
