"""Where new objects are built, and when they are destroyed.

A *plain* object is copied as bytes and needs no destructor. Any other is built where it will stay.
"""

from __future__ import annotations

import dataclasses
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.values import categories, overloads
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    After,
    Assign,
    Binary,
    Blank,
    Block,
    Call,
    Choice,
    Constant,
    Current,
    Declare,
    Element,
    Evaluate,
    Expression,
    Guard,
    If,
    Loop,
    Made,
    Member,
    Name,
    Statement,
    Temporary,
    Variable,
)
from lplusc.compiler.ir.types import Array, Pointer, Special, Struct, Type


@dataclass(frozen=True, eq=False)
class Defer(Statement):
    """`cleanup` must run when the rest of this block is left. `guarded` replaces these."""

    cleanup: Block


def guarded(statements: Sequence[Statement]) -> Block:
    rest: deque[Statement] = deque()
    for statement in reversed(statements):
        if isinstance(statement, Defer):
            rest = deque([Guard(statement.span, tuple(rest), statement.cleanup)])
        else:
            rest.appendleft(statement)
    return tuple(rest)


def is_plain(context: Context, type_: Type) -> bool:
    type_ = types.innermost(type_)
    if not isinstance(type_, Struct):
        return True
    members = context.members_of(type_)
    return members.copies_plainly and members.destructor is None


def stored(place: Expression, value: Expression) -> Statement:
    return Evaluate(value.span, Assign(place.type, value.span, place, value))


def nothing(span: Span, *statements: Statement) -> Expression:
    """Statements as an expression without a value."""
    return After(types.VOID, span, statements, Constant(types.VOID, span, 0))


def counting_loop(
    counter: Variable, length: int | Expression, body: Sequence[Statement], span: Span
) -> list[Statement]:
    int_, index = types.INT, Name(types.INT, span, counter)
    limit = Constant(int_, span, length) if isinstance(length, int) else length
    within = Binary(types.BOOL, span, "<", index, limit)
    step = stored(index, Binary(int_, span, "+", Current(int_, span), Constant(int_, span, 1)))
    start = Declare(span, counter, Constant(int_, span, 0))
    return [start, Loop(span, within, tuple(body), (step,))]


def for_each_element(
    length: int | Expression,
    span: Span,
    act: Callable[[Expression], Sequence[Statement]],
    backward: bool = False,
) -> list[Statement]:
    """A loop in which `act` is given the index, unless it has nothing to do."""
    counter = Variable("i", types.INT, span)
    index: Expression = categories.named(counter, span)
    if backward:
        count = Constant(types.INT, span, length) if isinstance(length, int) else length
        last = Binary(types.INT, span, "-", count, Constant(types.INT, span, 1))
        index = Binary(types.INT, span, "-", last, index)
    body = act(index)
    return counting_loop(counter, length, body, span) if body else []


def element(array: Expression, index: Expression) -> Expression:
    assert isinstance(array.type, Array | Pointer)
    type_ = array.type.element if isinstance(array.type, Array) else array.type.target
    return Element(type_, array.span, array, index)


def built_in(context: Context, place: Expression, value: Expression) -> list[Statement]:
    """Let the zeroed `place` be the object that `value` makes."""
    span = value.span
    if is_plain(context, place.type):
        return [stored(place, value)]
    match value:
        case Call(arguments=[Blank(), *rest]):
            return [Evaluate(span, dataclasses.replace(value, arguments=(place, *rest)))]
        case Made(statements=[Declare(variable=variable), *rest]):
            variable.reference = True
            return [Declare(span, variable, place), *rest]
        case After(statements=statements, value=last):
            return [*statements, *built_in(context, place, last)]
        case Choice(condition=condition, if_true=first, if_false=second):
            sides = (tuple(built_in(context, place, side)) for side in (first, second))
            return [Evaluate(span, nothing(span, If(span, condition, *sides)))]
    assert isinstance(value, Blank), value
    return []


def materialised(context: Context, value: Expression) -> Expression:
    """`value`, which if it is a new object lives to the end of the full expression."""
    if not (types.is_aggregate(value.type) and categories.is_fresh(value)):
        return value
    if is_plain(context, value.type):
        return value
    span, variable = value.span, Variable("temporary", value.type, value.span)
    place = categories.named(variable, span)
    setup = (Declare(span, variable), *built_in(context, place, value))
    return Temporary(value.type, span, setup, place, tuple(destroyed(context, place)))


def discarded(context: Context, value: Expression) -> Statement:
    if isinstance(value.type, Special) and value.type not in (types.VOID, types.NULL):
        raise context.refuse(value.span, "this names a function, and does not call it")
    return Evaluate(value.span, materialised(context, value))


def destroyed(context: Context, place: Expression, exactly: bool = True) -> list[Statement]:
    """Unless its type is known `exactly`, a virtual destructor is looked up."""
    type_, span = place.type, place.span
    if isinstance(type_, Array):
        return for_each_element(
            type_.length, span, lambda at: destroyed(context, element(place, at)), backward=True
        )
    destructor = context.members_of(type_).destructor if isinstance(type_, Struct) else None
    if destructor is None:
        return []
    function = overloads.function_to_call(context, destructor, span, exactly)
    return [Evaluate(span, Call(types.VOID, span, function, (place,)))]


def deferred_destruction(context: Context, place: Expression) -> list[Statement]:
    cleanup = destroyed(context, place)
    return [Defer(place.span, tuple(cleanup))] if cleanup else []


def extended(value: Expression) -> tuple[list[Statement], Expression, Block]:
    """For a reference's initialiser: what builds its temporary, the place, and the cleanup."""
    if isinstance(value, Temporary):
        return list(value.statements), value.value, value.cleanup
    if isinstance(value, Member):
        setup, base, cleanup = extended(value.base)
        return setup, dataclasses.replace(value, base=base) if setup else value, cleanup
    return [], value, ()
