"""Implicit conversions: whether one exists, how good it is, and its IR."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from lplusc.common.source.diagnostics import Note
from lplusc.compiler.check.context import Context, Refused, declared_here
from lplusc.compiler.check.context.scopes import Alias, Argument, Braces, Signature
from lplusc.compiler.check.values import categories, construction, dispatch, lifetimes, overloads
from lplusc.compiler.check.values.categories import is_readonly
from lplusc.compiler.ir import arithmetic, types
from lplusc.compiler.ir.code import (
    AddressOf,
    Binary,
    Constant,
    Convert,
    Declare,
    Element,
    Expiring,
    Expression,
    Member,
    Name,
    Text,
    Variable,
    is_place,
)
from lplusc.compiler.ir.types import (
    Array,
    FunctionPointer,
    FunctionType,
    Number,
    Pointer,
    Special,
    Struct,
    Type,
)

OVERLOADED = Special("overloaded function")


@dataclass(frozen=True, eq=False)
class Overloaded(Expression):
    """The name of several functions, of which the type that is wanted picks one."""

    pick: Callable[[FunctionType], Signature | None]


class Rank(IntEnum):
    """A base class adds its distance to CONVERSION, and a conversion operator what follows it."""

    EXACT = 0
    ADDS_CONST = 1
    PROMOTION = 2
    CONVERSION = 3
    LOOSE = 100  # to void *, from a literal 0, or to an enum
    TO_TRUTH = 101
    CONSTRUCTION = 200
    ELLIPSIS = 400


class Fit(NamedTuple):
    """`binding` decides between two references of one rank."""

    rank: int
    binding: int | None = None

    def beats(self, other: Fit) -> bool:
        if self.rank != other.rank or self.binding is None or other.binding is None:
            return self.rank < other.rank
        return self.binding < other.binding


def require_assignable(context: Context, target: Expression) -> None:
    if not is_place(target):
        raise context.refuse(target.span, "this is not a variable, so it cannot be assigned")
    if isinstance(target.type, Array):
        advice = "copy its elements in a loop, or put it in a struct"
        raise context.refuse(target.span, "an array cannot be assigned", advice=advice)
    if is_readonly(target):
        root = target
        while isinstance(root, Member | Element):
            root = root.base
        notes = (
            declared_here(root.variable, "declared const here") if isinstance(root, Name) else []
        )
        raise context.refuse(target.span, f"{target.span.text} is const", notes=notes)


def decayed(expression: Expression) -> Expression:
    """An array as the pointer to its first element."""
    if not isinstance(expression.type, Array):
        return expression
    element, span = expression.type.element, expression.span
    first = Element(element, span, expression, Constant(types.INT, span, 0))
    return AddressOf(Pointer(element, is_readonly(expression)), span, first)


def is_null(expression: Expression) -> bool:
    if not isinstance(expression, Constant):
        return expression.type == types.NULL_POINTER
    return expression.type in (types.NULL, types.INT, types.LONG) and expression.value == 0


def as_number(expression: Expression, target: Number) -> Expression:
    if expression.type == target:
        return expression
    if isinstance(expression, Constant):
        with contextlib.suppress(arithmetic.Undefined):
            value = arithmetic.converted(expression.value, target)
            # A long that is no int is left to the run, which warns of it.
            if value == expression.value or (expression.type, target) != (types.LONG, types.INT):
                return Constant(target, expression.span, value)
    return Convert(target, expression.span, expression)


def rank(context: Context, argument: Argument, target: Type, construct: bool = True) -> int | None:
    """Without `construct`, no constructor or conversion operator may take part."""
    if isinstance(argument, Braces):
        return construction.rank_of_list(context, argument, target)
    found = _standard_rank(context, argument, target)
    if found is not None or not construct:
        return found
    if isinstance(target, Struct) and overloads.converting_constructors(context, target, argument):
        return Rank.CONSTRUCTION
    if isinstance(argument.type, Struct):
        if operator := overloads.conversion_operator(context, argument, target):
            return Rank.CONSTRUCTION + operator[0]
        if _lambda_as_function(context, argument.type, target):
            return Rank.CONSTRUCTION
    return None


def _standard_rank(context: Context, argument: Expression, target: Type) -> int | None:
    source = argument.type
    if isinstance(source, Array):
        source = Pointer(source.element, is_readonly(argument))
    if source == target:
        return Rank.EXACT
    if is_null(argument) and (isinstance(target, Pointer) or types.is_handle(target)):
        return Rank.LOOSE if isinstance(source, Number) else Rank.CONVERSION
    if target == types.BOOL and (isinstance(source, Pointer) or types.is_handle(source)):
        return Rank.TO_TRUTH
    if isinstance(argument, Overloaded) and isinstance(target, FunctionPointer):
        return Rank.EXACT if argument.pick(target.target) else None
    if types.is_handle(source) or types.is_handle(target):
        return None
    match source, target:
        case (types.NULL, Number()):
            return Rank.TO_TRUTH  # g++'s NULL is an integer.
        case (Number() as narrow, Number()):
            wider = types.DOUBLE if narrow == types.FLOAT else types.promoted(narrow)
            if wider == target:
                return Rank.PROMOTION
            return Rank.LOOSE if types.is_enum(target) else Rank.CONVERSION
        case (Pointer(first, was_readonly), Pointer(second, readonly)):
            # g++ still lets a literal become a `char *`.
            if was_readonly and not readonly and not isinstance(argument, Text):
                return None
            if first == second or (
                isinstance(first, Pointer) and second == Pointer(first.target, True)
            ):
                return Rank.ADDS_CONST
            if (
                isinstance(argument, AddressOf)
                and getattr(argument.place, "base", argument).type == second
                and isinstance(second, Array)
            ):
                return Rank.CONVERSION  # `&array`, which we take for its first element.
            if second == types.VOID:
                return Rank.LOOSE
            distance = categories.generations(context, first, second)
            return None if distance is None else Rank.CONVERSION + 2 * distance + readonly
    distance = categories.generations(context, source, target)
    return None if distance is None else Rank.CONVERSION + distance


def _lambda_as_function(context: Context, closure: Struct, target: Type) -> Signature | None:
    make = context.members_of(closure).as_function
    if make is None or not isinstance(target, FunctionPointer):
        return None
    return make() if dispatch.type_of(make()) == target.target else None


def convert(
    context: Context, argument: Argument, target: Type, receiver: str, notes: Sequence[Note] = ()
) -> Expression:
    """`argument` as a `target`. `receiver` completes "X is given where ... Y".

    A struct is not copied: see `construction.fresh` for that.
    """
    if isinstance(argument, Braces):
        return construction.temporary(context, target, argument)
    found = rank(context, argument, target)
    if found is None:
        if context.members_of(getattr(argument.type, "target", argument.type)).is_faulty:
            raise Refused
        given, wanted = with_article(argument.type), with_article(target)
        message = f"{given} is given where {receiver} {wanted}"
        raise context.refuse(argument.span, message, notes=notes)
    value, span = decayed(argument), argument.span
    if found >= Rank.CONSTRUCTION:
        return _by_function(context, argument, target)
    if isinstance(target, Struct):
        if value.type == target:
            return value
        return categories.as_base(lifetimes.materialised(context, value), target)
    if isinstance(value, Overloaded) and isinstance(target, FunctionPointer):
        picked = value.pick(target.target)
        assert picked
        return dispatch.pointer_to(context, picked, span)
    if is_null(value):
        zero = Constant(types.INT, span, 0)
        return as_number(zero, target) if isinstance(target, Number) else Constant(target, span, 0)
    if isinstance(value.type, Pointer) and target == types.BOOL:
        return Binary(types.BOOL, span, "!=", value, Constant(value.type, span, 0))
    if isinstance(value.type, Pointer) and isinstance(target, Pointer):
        return value if value.type.target == target.target else Convert(target, span, value)
    return as_number(value, target) if isinstance(target, Number) else value


def _by_function(context: Context, value: Expression, target: Type) -> Expression:
    span = value.span
    if isinstance(target, Struct):
        if candidates := overloads.converting_constructors(context, target, value):
            return construction.construct(context, target, [value], span, candidates)
    if operator := overloads.conversion_operator(context, value, target):
        return convert(context, overloads.invoke(context, operator[1], [value], span), target, "")
    assert isinstance(value.type, Struct)
    function = _lambda_as_function(context, value.type, target)
    assert function
    return dispatch.pointer_to(context, function, span)


def condition(context: Context, expression: Expression) -> Expression:
    if operator := overloads.conversion_operator(context, expression, types.BOOL, explicit=True):
        expression = overloads.invoke(context, operator[1], [expression], expression.span)
    return convert(context, expression, types.BOOL, "a condition needs")


def fit(
    context: Context, argument: Argument, parameter: Alias, construct: bool = True
) -> Fit | None:
    if not parameter.reference:
        found = rank(context, argument, parameter.type, construct)
        return None if found is None else Fit(found)
    takes_rvalue = parameter.reference == "&&"
    if isinstance(argument, Expression):
        distance = categories.generations(context, argument.type, parameter.type)
        if distance is not None:
            if is_readonly(argument) and not parameter.readonly:
                return None
            found = Rank.CONVERSION + distance if distance else Rank.EXACT
            if categories.is_lvalue(argument):
                return None if takes_rvalue else Fit(found, int(parameter.readonly))
            if not (takes_rvalue or parameter.readonly):
                return None
            return Fit(found, 0 if takes_rvalue else 1)
    if takes_rvalue or parameter.readonly:
        found = rank(context, argument, parameter.type, construct)
        return None if found is None else Fit(found, 0 if takes_rvalue else 1)
    return None


def bind(
    context: Context,
    argument: Argument,
    parameter: Alias,
    receiver: str,
    notes: Sequence[Note] = (),
) -> Expression:
    """What initialises `parameter`: its value, or for a reference, a place."""
    type_ = parameter.type
    if not parameter.reference:
        return construction.fresh(context, argument, type_, receiver, notes)
    is_whole = isinstance(argument, Expression) and argument.type == type_
    value = argument if isinstance(argument, Expression) and is_whole else None
    value = value or convert(context, argument, type_, receiver, notes)
    if fit(context, argument, parameter) is None and not isinstance(argument, Braces):
        what = f"a reference to a variable of type {type_} that may change"
        what = f"a {parameter}, which needs std::move" if parameter.reference == "&&" else what
        raise context.refuse(argument.span, f"{receiver} {what}", notes=notes)
    if types.is_aggregate(type_):
        return lifetimes.materialised(context, value)
    if is_whole and is_place(value):
        return value
    span, held = value.span, Variable("held", type_, value.span)
    return Expiring(type_, span, (Declare(span, held, value),), Name(type_, span, held))


def with_article(type_: Type) -> str:
    if type_ == types.VOID:
        return "no value"
    return f"{'an' if str(type_)[0] in 'aeiouAEIO' else 'a'} {type_}"
