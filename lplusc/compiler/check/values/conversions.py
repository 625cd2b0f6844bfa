"""Implicit conversions: whether one exists, how good it is, and its IR."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

from lplusc.common.source.diagnostics import Note
from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context, declared_here
from lplusc.compiler.check.values import construction, overloads
from lplusc.compiler.ir import arithmetic, types
from lplusc.compiler.ir.code import (
    AddressOf,
    After,
    Assign,
    Binary,
    Call,
    Choice,
    Constant,
    Convert,
    Declare,
    Element,
    Expression,
    Member,
    Name,
    Text,
    Variable,
    is_place,
)
from lplusc.compiler.ir.types import Array, Number, Pointer, Struct, Type


@dataclass(frozen=True)
class Braces:
    """A list in braces, which has no type until it meets a parameter."""

    items: tuple["Argument", ...]
    span: Span


Argument = Expression | Braces


class Rank(IntEnum):
    EXACT = 0
    ADDS_CONST = 1
    PROMOTION = 2
    CONVERSION = 3
    CONSTRUCTION = 4


def is_readonly(place: Expression) -> bool:
    match place:
        case Name(variable=variable):
            return variable.readonly
        case Element(base=Expression(type=Pointer(readonly=readonly))):
            return readonly
        case Element(base=base) | Member(base=base) | After(value=base) | Assign(target=base):
            return is_readonly(base)
        case Choice(if_true=first, if_false=second):
            return is_readonly(first) or is_readonly(second)
        case Call(function=function):
            return function.returns_reference and function.result_readonly
    return False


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
        return False
    return expression.type in (types.NULL, types.INT, types.LONG) and expression.value == 0


def as_number(expression: Expression, target: Number) -> Expression:
    if expression.type == target:
        return expression
    if isinstance(expression, Constant):
        with contextlib.suppress(arithmetic.Undefined):
            return Constant(target, expression.span, arithmetic.converted(expression.value, target))
    return Convert(target, expression.span, expression)


def rank(context: Context, argument: Argument, target: Type, construct: bool = True) -> Rank | None:
    if isinstance(argument, Braces):
        return Rank.CONSTRUCTION if isinstance(target, Struct) else None
    source = decayed(argument).type
    if source == target:
        return Rank.EXACT
    if is_null(argument) and (isinstance(target, Pointer) or target == types.STREAM):
        return Rank.CONVERSION
    match source, target:
        case (Pointer() | types.STREAM, types.BOOL):
            return Rank.CONVERSION
        case (Number() as narrow, Number()) if types.STREAM not in (source, target):
            wider = types.DOUBLE if narrow == types.FLOAT else types.promoted(narrow)
            return Rank.PROMOTION if wider == target else Rank.CONVERSION
        case (Pointer(first), Pointer(second, readonly)) if first == second:
            # g++ still lets a literal become a `char *`.
            return Rank.ADDS_CONST if readonly or isinstance(argument, Text) else None
        case (_, Struct() as struct) if construct:
            if overloads.converting_constructors(context, struct, argument):
                return Rank.CONSTRUCTION
    return None


def convert(
    context: Context, argument: Argument, target: Type, receiver: str, notes: Sequence[Note] = ()
) -> Expression:
    """`argument` as a `target`. `receiver` completes "X is given where ... Y"."""
    if isinstance(argument, Braces):
        return construction.temporary(context, target, argument)
    found = rank(context, argument, target)
    if found is None:
        given, wanted = with_article(argument.type), with_article(target)
        message = f"{given} is given where {receiver} {wanted}"
        raise context.refuse(argument.span, message, notes=notes)
    value, span = decayed(argument), argument.span
    if found is Rank.CONSTRUCTION and isinstance(target, Struct):
        candidates = overloads.converting_constructors(context, target, argument)
        return construction.construct(context, target, [argument], span, candidates)
    if is_null(value):
        return as_number(value, target) if isinstance(target, Number) else Constant(target, span, 0)
    if isinstance(value.type, Pointer) and target == types.BOOL:
        return Binary(types.BOOL, span, "!=", value, Constant(value.type, span, 0))
    return as_number(value, target) if isinstance(target, Number) else value


def condition(context: Context, expression: Expression) -> Expression:
    return convert(context, expression, types.BOOL, "a condition needs")


def binding_rank(
    context: Context, argument: Argument, parameter: Variable, construct: bool = True
) -> Rank | None:
    if not parameter.reference:
        return rank(context, argument, parameter.type, construct)
    if isinstance(argument, Expression) and argument.type == parameter.type:
        if is_place(argument) and not is_readonly(argument):
            return Rank.ADDS_CONST if parameter.readonly else Rank.EXACT
    return rank(context, argument, parameter.type, construct) if parameter.readonly else None


def bind(
    context: Context,
    argument: Argument,
    parameter: Variable,
    receiver: str,
    notes: Sequence[Note] = (),
) -> Expression:
    """What initialises `parameter`: its value, or for a reference, a place."""
    if parameter.reference and isinstance(argument, Expression):
        if argument.type == parameter.type and is_place(argument):
            if parameter.readonly or not is_readonly(argument):
                return argument
    value = convert(context, argument, parameter.type, receiver, notes)
    if not parameter.reference:
        return value
    if not parameter.readonly:
        message = f"{receiver} a reference to a variable of type {parameter.type} that may change"
        raise context.refuse(argument.span, message, notes=notes)
    if isinstance(value.type, Struct):
        return value
    span, held = value.span, Variable("held", parameter.type, value.span)
    return After(held.type, span, (Declare(span, held, value),), Name(held.type, span, held))


def with_article(type_: Type) -> str:
    if type_ == types.VOID:
        return "no value"
    return f"{'an' if str(type_)[0] in 'aeiouAEIO' else 'a'} {type_}"
