"""The checks that turn C++'s undefined behaviour into faults with a line."""

from typing import Any

from lplusc.engine.native.functions import inline
from lplusc.engine.native.layout import Span, uint64
from lplusc.engine.native.primitives import stack_pointer, unlikely
from lplusc.engine.runtime.requests import (
    ASSERTION_FAILED,
    BAD_INDEX,
    DIVISION_BY_ZERO,
    STACK_EXHAUSTED,
    fail,
    spend,
)
from lplusc.engine.runtime.state import Engine


@inline
def index(run: Engine, value: int, length: int, line: int) -> int:
    if unlikely(uint64(value) >= uint64(length)):
        fail(run, BAD_INDEX, line, value, length)
    return value


@inline
def inside(run: Engine, pointer: Span[Any], value: int, line: int) -> int:
    """`value`, if `pointer[value]` exists."""
    index(run, pointer.offset + value, pointer.length, line)
    return value


@inline
def divisor(run: Engine, value: int, line: int) -> int:
    if unlikely(value == 0):
        fail(run, DIVISION_BY_ZERO, line, 0, 0)
    return value


@inline
def recurse(run: Engine, line: int) -> None:
    """The start of a function that can call itself."""
    if unlikely(stack_pointer() < run.stack_floor):
        fail(run, STACK_EXHAUSTED, line, 0, 0)
    spend(run, 1)


@inline
def require(run: Engine, condition: bool, line: int) -> None:
    if unlikely(not condition):
        fail(run, ASSERTION_FAILED, line, 0, 0)
