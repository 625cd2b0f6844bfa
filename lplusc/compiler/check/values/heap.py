"""Taking memory from the run's heap, and giving it back."""

from __future__ import annotations

from lplusc.common import limits
from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.values import categories, conversions, lifetimes
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Constant,
    Declare,
    Evaluate,
    Expression,
    If,
    Routine,
    RoutineCall,
    Statement,
    StorageOf,
    Variable,
)
from lplusc.compiler.ir.types import Pointer, Type

_UNTYPED_POOL = limits.HEAP_POOLS - 1
ALLOCATE = Routine("allocate", takes_run=True, takes_line=True, untyped=True)
_RELEASE = Routine("release", takes_run=True, takes_line=True, writes_first=True)
_REQUIRE_BLOCK = Routine("require_block", takes_run=True, takes_line=True)
_LENGTH = Routine("length_of")


def allocated(context: Context, type_: Type, count: Expression, span: Span) -> Expression:
    """A pointer to `count` zeroed elements.

    Memory that has held pointers is reused only for the same type, so that even a reference which
    outlives it finds pointers where it looks for them.
    """
    context.program.uses_heap = True
    context.members_of(types.innermost(type_))
    pools, pool = context.linkage.pools, 0
    if type_ == types.VOID:
        pool = _UNTYPED_POOL
    elif types.holds_pointer(type_):
        pool = pools.setdefault(type_, 1 + len(pools) % (_UNTYPED_POOL - 1))
    # Bytes of unknown purpose may come to hold pointers, which take twice what `sizeof` says.
    is_raw = type_ == types.VOID
    unit = Constant(types.LONG, span, 2) if is_raw else StorageOf(types.LONG, span, type_)
    arguments = (conversions.as_number(count, types.LONG), unit, Constant(types.INT, span, pool))
    return RoutineCall(Pointer(type_), span, ALLOCATE, arguments)


def released(context: Context, pointer: Expression, span: Span) -> Expression:
    context.program.uses_heap = True
    return RoutineCall(types.VOID, span, _RELEASE, (pointer,))


def length_of(pointer: Expression) -> Expression:
    return RoutineCall(types.INT, pointer.span, _LENGTH, (pointer,))


def deleted(context: Context, pointer: Expression, is_array: bool, span: Span) -> list[Statement]:
    assert isinstance(pointer.type, Pointer)
    variable = Variable("deleted", pointer.type, span)
    held = categories.named(variable, span)
    if is_array:
        ends = lifetimes.for_each_element(
            length_of(held),
            span,
            lambda index: lifetimes.destroyed(context, lifetimes.element(held, index)),
            backward=True,
        )
    else:
        ends = lifetimes.destroyed(context, categories.target_of(held, span), exactly=False)
    if not ends:
        return [Evaluate(span, released(context, pointer, span))]
    check = Evaluate(span, RoutineCall(types.VOID, span, _REQUIRE_BLOCK, (held,)))
    rest = (check, *ends, Evaluate(span, released(context, held, span)))
    return [Declare(span, variable, pointer), If(span, conversions.condition(context, held), rest)]
