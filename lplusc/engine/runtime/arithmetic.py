"""Arithmetic that gives lpfg's result, and warns where that is not the true one.

A branch to a warning keeps a loop out of vector registers, and a lookahead works on counts that
may never arise. Such code runs *on trial*: a check then only leaves a doubt, for the caller to act
on. The optimiser sees the trial begin and end, so nothing but a selection remains of each check.
"""

from lplusc.engine.native.functions import inline, observer
from lplusc.engine.native.layout import Record, float32, int16, int32, int64
from lplusc.engine.native.primitives import product_overflows, quotient, unlikely, view
from lplusc.engine.runtime.checks import divisor
from lplusc.engine.runtime.maths import fabs, floor
from lplusc.engine.runtime.requests import (
    INT_OVERFLOW,
    LONG_OVERFLOW,
    NARROWING_OVERFLOW,
    SWALLOWED_STEP,
    WARNING_KINDS,
)
from lplusc.engine.runtime.state import Engine

LEAST_INT, LEAST_LONG = -(1 << 31), -(1 << 63)
LEAST_STAND_IN_FOR_INFINITY = 1e30
"""Models write such a number for "never" or "out of reach", and expect steps to leave it so."""


class _Warned(Record):
    """A count in `warnings`. As a field, it is known to overlap none of the model's data."""

    times: int


@inline
def begin_trial(run: Engine) -> None:
    run.on_trial, run.doubt = True, 0


@inline
def end_trial(run: Engine) -> int32:
    """One of the warnings that were held back, or 0."""
    doubt = run.doubt
    run.on_trial, run.doubt = False, 0
    return doubt


@inline
def warn_of_doubt(run: Engine, doubt: int32) -> None:
    """How often it happens depends on the engine, so that is not counted."""
    if unlikely(doubt != 0):
        view(_Warned, run.warnings + doubt)[0].times = 1


@inline
def _warn_if(run: Engine, is_wrong: bool, warning: int, line: int) -> None:
    if unlikely(is_wrong):
        place = line * WARNING_KINDS + warning
        if run.on_trial:
            run.doubt = place
        else:
            view(_Warned, run.warnings + place)[0].times = 1


@inline
def checked(run: Engine, exact: int, line: int) -> int32:
    """The result of arithmetic on ints, which was done in 64 bits."""
    _warn_if(run, int32(exact) != exact, INT_OVERFLOW, line)
    return int32(exact)


@observer
def checked_apart(run: Engine, exact: int, line: int) -> int32:
    """As `checked`, for rules too large to optimise with a branch for each. It knows no trial."""
    if unlikely(int32(exact) != exact):
        warn_of_doubt(run, line * WARNING_KINDS + INT_OVERFLOW)
    return int32(exact)


@inline
def sum_wraps(first: int32, second: int32) -> int32:
    """Negative if it does. The signs of several can be joined by `|`."""
    total = int32(first + second)
    return (first ^ total) & (second ^ total)


@inline
def long_sum_wraps(first: int, second: int) -> int:
    total = first + second
    return (first ^ total) & (second ^ total)


@inline
def long_sum(run: Engine, first: int, second: int, line: int) -> int:
    _warn_if(run, long_sum_wraps(first, second) < 0, LONG_OVERFLOW, line)
    return first + second


@inline
def long_difference(run: Engine, first: int, second: int, line: int) -> int:
    rest = first - second
    _warn_if(run, (first ^ second) & (first ^ rest) < 0, LONG_OVERFLOW, line)
    return rest


@inline
def long_product(run: Engine, first: int, second: int, line: int) -> int:
    _warn_if(run, product_overflows(first, second), LONG_OVERFLOW, line)
    return first * second


@inline
def int_quotient(run: Engine, dividend: int32, by: int32, line: int) -> int32:
    _warn_if(run, (by == -1) & (dividend == LEAST_INT), INT_OVERFLOW, line)
    return quotient(dividend, divisor(run, by, line))


@inline
def long_quotient(run: Engine, dividend: int, by: int, line: int) -> int:
    _warn_if(run, (by == -1) & (dividend == LEAST_LONG), LONG_OVERFLOW, line)
    return quotient(dividend, divisor(run, by, line))


@inline
def as_short(run: Engine, value: int, line: int) -> int16:
    _warn_if(run, int16(value) != value, NARROWING_OVERFLOW, line)
    return int16(value)


@inline
def as_int(run: Engine, value: int, line: int) -> int32:
    _warn_if(run, int32(value) != value, NARROWING_OVERFLOW, line)
    return int32(value)


@inline
def whole_int(run: Engine, value: float, line: int) -> int32:
    if unlikely(not fabs(value) < -float(LEAST_INT)):  # The conversion needs this test anyway.
        _warn_if(run, not LEAST_INT - 1.0 < value < 0, NARROWING_OVERFLOW, line)
    return int32(value)


@inline
def whole_long(run: Engine, value: float, line: int) -> int:
    if unlikely(not fabs(value) < -float(LEAST_LONG)):
        _warn_if(run, value != float(LEAST_LONG), NARROWING_OVERFLOW, line)
    return int64(value)


@inline
def _is_swallowed(total: float, step: float) -> bool:
    is_same = (float32(total + step) == float32(total)) & (step != 0)
    return unlikely(is_same) and fabs(total) < LEAST_STAND_IN_FOR_INFINITY


@inline
def add_step(run: Engine, total: float, step: float, line: int) -> float:
    """A sum that goes back into a float. Rounded to one, it is also the sum of two floats."""
    _warn_if(run, _is_swallowed(total, step), SWALLOWED_STEP, line)
    return total + step


@inline
def add_count(run: Engine, total: float, step: float, line: int) -> float:
    """As `add_step`, for a step that varies: it may rightly fade away, unless it is whole."""
    _warn_if(run, _is_swallowed(total, step) and floor(step) == step, SWALLOWED_STEP, line)
    return total + step
