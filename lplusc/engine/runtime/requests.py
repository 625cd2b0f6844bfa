"""What compiled code needs from outside: Python, memory, and a way to report faults."""

from typing import NoReturn

from lplusc.engine.native.functions import c_library, inline, jit, rarely
from lplusc.engine.native.layout import int64, uint8
from lplusc.engine.native.primitives import call_back, unlikely, view
from lplusc.engine.runtime.state import Buffer, Engine

(
    POLL,
    WRITE_OUTPUT,
    TAKE_SAMPLES,
    OPEN_FILE,
    CLOSE_FILE,
    FLUSH_FILE,
    ASK_ENVIRONMENT,
    REBUILD_CURVE,
    SAVE_STRING,
    LOAD_STRING,
    READ_FILE,
    CONTROL_FILE,
    ASK_SYSTEM,
) = range(13)
"""Requests. A negative answer ends the run: the host knows why."""

(
    HOST_REFUSED,
    OUT_OF_MEMORY,
    BAD_INDEX,
    DIVISION_BY_ZERO,
    STACK_EXHAUSTED,
    STRING_TOO_LONG,
    NO_RETURN,
    ASSERTION_FAILED,
    UNTERMINATED_TEXT,
    TEXT_TOO_LONG,
    BAD_FILE,
    ACROSS_SEAM,
    EXIT_CALLED,
    BAD_ITEM,
    FREED_POINTER,
    FREED_TWICE,
    NOT_A_BLOCK,
    HEAP_EXHAUSTED,
    NULL_FUNCTION,
    PURE_FUNCTION,
    COMPLAINT,
) = range(21)

(
    BAD_PROPENSITY,
    INVALID_GROUP,
    DECOMPOSITION_TOO_DEEP,
    INTERPRETATION_TOO_DEEP,
    CUT_GOING_BACKWARD,
    GILLESPIE_GOING_BACKWARD,
    UNMATCHED_BRANCH_END,
    NO_SUCH_FUNCTION,
    NO_SUCH_VALUE,
    NO_SUCH_CURVE,
    NO_SUCH_POINT,
    NO_SUCH_SURFACE,
    NO_SUCH_TROPISM,
    NO_DIRECTION,
    ANSWER_DOES_NOT_FIT,
    NO_STRING_FILE,
    TOLERATED_INDEX,
    TOLERATED_POINTER,
    SLOW_SCANS,
    INT_OVERFLOW,
    LONG_OVERFLOW,
    NARROWING_OVERFLOW,
    SWALLOWED_STEP,
    LEAPS_HINDERED,
    LONG_WAITS,
    WARNING_KINDS,
) = range(26)


@jit
def fail(run: Engine, fault: int, line: int, value: int, bound: int) -> NoReturn:  # type: ignore[misc]
    run.fault = fault
    run.fault_line = line
    run.fault_value = value
    run.fault_bound = bound


@jit
def pass_fault_on() -> NoReturn:
    """Code that was called by its address has left its description in the state."""


@inline
def warn(run: Engine, warning: int, line: int) -> None:
    run.warnings[line * WARNING_KINDS + warning] += 1


@rarely
def ask_host(run: Engine, request: int, first: int, second: int) -> int:
    answer = call_back(run.host, request, first, second)
    if answer < 0:
        fail(run, HOST_REFUSED, run.line, 0, 0)
    return answer


@inline
def spend(run: Engine, work: int) -> None:
    """Count work, so that the host gets regular turns to show progress and to see Ctrl-C."""
    run.fuel -= work
    if unlikely(run.fuel < 0):
        _poll(run)


@rarely
def _poll(run: Engine) -> None:
    run.fuel = ask_host(run, POLL, 0, 0)


@c_library
def realloc(block: int, size: int) -> int: ...


@rarely
def enlarge(run: Engine, buffer: Buffer, size: int) -> None:
    size = max(size, buffer.allocated + (buffer.allocated >> 1)) + 256
    data = realloc(int64(buffer.data), size)
    if data == 0:
        fail(run, OUT_OF_MEMORY, run.line, size, 0)
    buffer.data = view(uint8, data)
    buffer.allocated = size


@inline
def reserve(run: Engine, buffer: Buffer, size: int) -> None:
    """Let `buffer` hold `size` bytes. It keeps its content, but may move."""
    if unlikely(size > buffer.allocated):
        enlarge(run, buffer, size)


@inline
def extend(run: Engine, buffer: Buffer, size: int) -> int:
    """Add `size` bytes to what `buffer` uses, and give their offset."""
    offset = buffer.used
    reserve(run, buffer, offset + size)
    buffer.used = offset + size
    return offset
