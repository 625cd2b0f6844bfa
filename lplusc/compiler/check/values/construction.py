"""New objects: constructors, and lists in braces, which fill storage that starts as zeros."""

from __future__ import annotations

import dataclasses
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from lplusc.common import limits
from lplusc.common.source.diagnostics import Note
from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.context.scopes import Alias, Argument, Braces, Candidate, Signature
from lplusc.compiler.check.values import categories, conversions, lifetimes, overloads
from lplusc.compiler.check.values.lifetimes import stored
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Binary,
    Blank,
    Call,
    Constant,
    Declare,
    Element,
    Evaluate,
    Expression,
    Made,
    Member,
    Name,
    Statement,
    Text,
    Variable,
)
from lplusc.compiler.ir.types import Array, Pointer, Struct, Type

UNSIZED = limits.MAX_OBJECT_BYTES + 1
"""The length of an array whose initialiser has yet to give it one."""


@dataclass(frozen=True)
class Initialiser:
    """`= value`, `(arguments)`, or a list in braces, which is then the only argument."""

    form: Literal["=", "(", "{"]
    arguments: Sequence[Argument]
    span: Span


def fresh(
    context: Context, argument: Argument, type_: Type, receiver: str, notes: Sequence[Note] = ()
) -> Expression:
    """A value of `type_` that can initialise an object: unless that is plain, a new one."""
    value = conversions.convert(context, argument, type_, receiver, notes)
    if isinstance(type_, Struct) and not lifetimes.is_plain(context, type_):
        return (
            value if categories.is_fresh(value) else construct(context, type_, [value], value.span)
        )
    return value


def require_concrete(context: Context, type_: Type, span: Span) -> None:
    if isinstance(struct := types.innermost(type_), Struct):
        for signature in context.members_of(struct).virtuals.values():
            if "pure" in signature.words:
                notes = [(signature.span, f"{signature.function.name} has no body")]
                message = f"{struct} is abstract, so there can be no object of it"
                raise context.refuse(span, message, notes=notes)


def construct(
    context: Context,
    struct: Struct,
    arguments: Sequence[Argument],
    span: Span,
    candidates: Sequence[Candidate] | None = None,
) -> Expression:
    """`struct(arguments)`."""
    members = context.members_of(struct)
    if not struct.complete:
        raise context.refuse(span, f"{struct} is not fully defined yet")
    blank, only = Blank(struct, span), arguments[0] if len(arguments) == 1 else None
    if only is not None and candidates is None:
        is_same = getattr(only, "type", None) == struct
        if is_same and isinstance(only, Expression) and categories.is_fresh(only):
            if not lifetimes.is_plain(context, struct):
                return only
        if members.copies_plainly and (
            is_same
            or not overloads.viable(context, members.constructors, [blank, only])
            and conversions.rank(context, only, struct) is not None
        ):
            return _copy_of_bytes(context, conversions.convert(context, only, struct, ""), span)
    if candidates := candidates or members.constructors:
        return overloads.call(context, struct.name, candidates, [blank, *arguments], span)
    if arguments:
        advice = f"list its fields in braces: {struct}{{...}}"
        raise context.refuse(span, f"{struct} has no constructor", advice=advice)
    return blank


def _copy_of_bytes(context: Context, value: Expression, span: Span) -> Expression:
    copy = Variable("copy", value.type, span)
    place = categories.named(copy, span)
    if lifetimes.is_plain(context, value.type):
        return Made(value.type, span, (Declare(span, copy, value),), place)
    if categories.is_fresh(value):
        return value
    return Made(value.type, span, (Declare(span, copy), stored(place, value)), place)


def temporary(context: Context, type_: Type, braces: Braces) -> Expression:
    """A value of `type_` from a list in braces."""
    if not isinstance(type_, Struct | Array | types.Number | types.Pointer):
        raise context.refuse(braces.span, f"a list in braces cannot make {type_}")
    span, variable = braces.span, Variable("listed", type_, braces.span)
    place = Name(type_, span, variable)
    return Made(type_, span, (Declare(span, variable), *from_braces(context, place, braces)), place)


def listed_type(context: Context, type_: Type) -> Type | None:
    """The `T` of a `std::initializer_list<T>`."""
    members = context.members.get(type_)
    if members and members.origin and members.origin[0].name == "initializer_list":
        argument = members.origin[1][0]
        return argument.type if isinstance(argument, Alias) else None
    return None


def _list_constructors(context: Context, struct: Struct, braces: Braces) -> list[Candidate]:
    """Those that take `braces` whole. An empty list prefers the default constructor."""
    candidates = [
        each
        for each in context.members_of(struct).constructors
        if isinstance(each, Signature) and each.parameters[1:] and braces.items
        if listed_type(context, each.parameters[1].type)
    ]
    found = overloads.viable(context, candidates, [Blank(struct, braces.span), braces])
    return [each.signature for each in found]


def rank_of_list(context: Context, braces: Braces, target: Type) -> int | None:
    items, constructed = braces.items, conversions.Rank.CONSTRUCTION
    element = target.element if isinstance(target, Array) else listed_type(context, target)
    if element is not None:
        ranks = [conversions.rank(context, item, element) for item in items]
        # Such a parameter wins over any other that a list could make.
        return None if None in ranks else max((r for r in ranks if r), default=0) - constructed
    if not isinstance(target, Struct):
        if len(items) == 1 and isinstance(items[0], Expression):
            return conversions.rank(context, items[0], target)
        return None if items else conversions.Rank.EXACT
    members = context.members_of(target)
    if members.is_aggregate or (len(items) == 1 and getattr(items[0], "type", None) == target):
        return constructed
    if _list_constructors(context, target, braces):
        return constructed
    given = [Blank(target, braces.span), *items]
    found = overloads.viable(
        context,
        members.constructors,
        given,
        construct=len(items) != 1 or isinstance(items[0], Expression),
    )
    return constructed if any("explicit" not in f.signature.words for f in found) else None


def single_value(context: Context, type_: Type, given: Initialiser | None) -> Expression | None:
    """The initialiser as one expression, unless it is absent, a struct's list, or for an array."""
    if given is None or isinstance(type_, Array):
        return None
    if given.form == "=":
        return fresh(context, given.arguments[0], type_, "the variable is")
    if isinstance(type_, Struct):
        return None if given.form == "{" else construct(context, type_, given.arguments, given.span)
    items = given.arguments
    if items and isinstance(items[0], Braces):
        items = items[0].items
    return scalar(context, type_, items, given.span)


def initialise(context: Context, place: Expression, given: Initialiser | None) -> list[Statement]:
    """Build an object in the zeroed `place`."""
    if (value := single_value(context, place.type, given)) is not None:
        return lifetimes.built_in(context, place, value)
    if given is None or not given.arguments:
        return by_default(context, place)
    first = given.arguments[0]
    if isinstance(first, Text):
        return from_items(context, place, deque([first]))
    if not isinstance(first, Braces):
        raise context.refuse(given.span, "an array is initialised by a list in braces")
    return from_braces(context, place, first)


def scalar(context: Context, type_: Type, given: Sequence[Argument], span: Span) -> Expression:
    """A number or a pointer from a list of at most one value."""
    if len(given) > 1:
        raise context.refuse(given[1].span, f"too many initialisers for {type_}")
    value = given[0] if given else Constant(types.INT, span, 0)
    return conversions.convert(context, value, type_, "the variable is")


def from_braces(context: Context, place: Expression, braces: Braces) -> list[Statement]:
    if not types.is_aggregate(place.type):
        return [stored(place, scalar(context, place.type, braces.items, braces.span))]
    items = deque(braces.items)
    if isinstance(struct := place.type, Struct):
        is_copy = len(items) == 1 and getattr(items[0], "type", None) == struct
        if (element := listed_type(context, struct)) is not None and not is_copy:
            return _as_list(context, place, element, braces)
        if not is_copy and (whole := _list_constructors(context, struct, braces)):
            value = construct(context, struct, [braces], braces.span, whole)
            return lifetimes.built_in(context, place, value)
        if is_copy or not context.members_of(struct).is_aggregate:
            value = construct(context, struct, list(items), braces.span)
            if isinstance(value, Call):
                value = dataclasses.replace(value, in_order=len(value.arguments))
            return lifetimes.built_in(context, place, value)
    statements = from_items(context, place, items)
    if items:
        raise context.refuse(items[0].span, f"too many initialisers for {place.type}")
    return statements


def _as_list(context: Context, place: Expression, element: Type, braces: Braces) -> list[Statement]:
    """Point a `std::initializer_list` at a temporary array."""
    assert isinstance(place.type, Struct)
    context.members_of(place.type)
    if not braces.items:
        return []
    array = temporary(context, Array(element, len(braces.items)), braces)
    first, items = (
        conversions.decayed(lifetimes.materialised(context, array)),
        place.type.fields["_items"],
    )
    return [stored(Member(items.type, braces.span, place, items), first)]


def by_default(context: Context, place: Expression) -> list[Statement]:
    """Run the default constructor of a struct, or of each in an array."""
    type_, span = place.type, place.span
    if isinstance(type_, Array):
        return lifetimes.for_each_element(
            type_.length, span, lambda index: by_default(context, lifetimes.element(place, index))
        )
    if isinstance(type_, Struct) and (constructors := context.members_of(type_).constructors):
        return [Evaluate(span, overloads.call(context, type_.name, constructors, [place], span))]
    return []


def from_items(context: Context, place: Expression, items: deque[Argument]) -> list[Statement]:
    """Fill an aggregate from the front of `items`. Inner braces may be left out."""
    type_, span = place.type, place.span
    if isinstance(type_, Struct):
        at_once = bool(context.members_of(type_).default_values) or not any(
            context.members_of(types.innermost(f.type)).constructors for f in type_.fields.values()
        )
        statements = by_default(context, place) if at_once else []
        for field in list(type_.fields.values())[: 1 if type_.is_union else None]:
            member = Member(field.type, span, place, field)
            if items and field.reference:
                statements.append(bound_field(context, member, items.popleft()))
            elif items:
                statements += _from_item(context, member, items)
            elif not at_once:
                statements += by_default(context, member)
        return statements
    assert isinstance(type_, Array)
    if items and isinstance(text := items[0], Text) and type_.element in (types.CHAR, types.UCHAR):
        items.popleft()
        if len(text.value) >= type_.length:
            raise context.refuse(text.span, f"this text and its terminator do not fit in {type_}")
        letters = deque[Argument](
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
        first = Constant(types.INT, span, count)

        def remaining(index: Expression) -> list[Statement]:
            index = Binary(types.INT, span, "+", index, first)
            return by_default(context, lifetimes.element(place, index))

        statements += lifetimes.for_each_element(type_.length - count, span, remaining)
    return statements


def _from_item(context: Context, place: Expression, items: deque[Argument]) -> list[Statement]:
    item, type_ = items[0], place.type
    if isinstance(item, Braces):
        items.popleft()
        return from_braces(context, place, item)
    is_open = isinstance(type_, Struct) and context.members_of(type_).is_aggregate
    if isinstance(type_, Array) or (is_open and item.type != type_):
        return from_items(context, place, items)
    items.popleft()
    return lifetimes.built_in(context, place, fresh(context, item, type_, "the list needs"))


def bound_field(context: Context, place: Expression, argument: Argument) -> Statement:
    """Initialise a field that is a reference."""
    assert isinstance(place.type, Pointer)
    wanted = Alias(place.type.target, place.type.readonly, "&")
    target = conversions.bind(context, argument, wanted, "the field is")
    return stored(place, categories.address_of(target))
