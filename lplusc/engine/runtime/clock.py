"""Clocks and the calendar. With a seed the clocks stand at 0, and local time is UTC."""

from lplusc.engine.native.functions import c_library, inline, jit
from lplusc.engine.native.layout import Pointer, Span, int8, int32, uint8, uint64
from lplusc.engine.native.primitives import local_array, move, view
from lplusc.engine.runtime.heap import live_bytes
from lplusc.engine.runtime.random import scrambled
from lplusc.engine.runtime.state import Engine
from lplusc.engine.runtime.texts import terminated

_PARTS, _TM_WORDS = 9, 8
"""A model's `struct tm` has the standard's nine ints, and the C library's has more."""
_TO_UTC, _TO_LOCAL = 0, 1


@c_library
def clock_gettime(clock: int32, reading: Pointer[int]) -> int32: ...
@c_library
def gmtime_r(time: Pointer[int], parts: Pointer[int]) -> int: ...
@c_library
def localtime_r(time: Pointer[int], parts: Pointer[int]) -> int: ...
@c_library
def mktime(parts: Pointer[int]) -> int: ...
@c_library
def timegm(parts: Pointer[int]) -> int: ...
@c_library
def strftime(
    text: Pointer[uint8], room: int, format: Pointer[int8], parts: Pointer[int]
) -> int: ...


@jit
def clock_reading(run: Engine, clock: int32) -> int:
    """In nanoseconds."""
    reading = local_array(int, 2)
    if not run.seeded:
        clock_gettime(clock, reading)
    return reading[0] * 1_000_000_000 + reading[1]


@inline
def run_key(run: Engine) -> int:
    """What a seed mixes into the generators of the C++ library. It is 0 without one."""
    return int(scrambled(run.rand_key + uint64(run.number))) if run.seeded else 0


@jit
def calendar(run: Engine, parts: Span[int32], time: int, operation: int, line: int) -> int:
    """`gmtime`, `localtime` or `mktime`."""
    own, whole, given = (
        live_bytes(run, parts, _PARTS, 4, line),
        local_array(int, _TM_WORDS),
        local_array(int, 1),
    )
    move(view(uint8, whole), own, 4 * _PARTS)
    given[0] = time
    if operation > _TO_LOCAL:
        time = timegm(whole) if run.seeded else mktime(whole)
    elif operation == _TO_UTC or run.seeded:
        gmtime_r(given, whole)
    else:
        localtime_r(given, whole)
    move(own, view(uint8, whole), 4 * _PARTS)
    return time


@jit
def format_time(
    run: Engine, text: Span[int8], room: int, format: Span[int8], parts: Span[int32], line: int
) -> int:
    if room <= 0:
        return 0
    whole = local_array(int, _TM_WORDS)
    move(view(uint8, whole), live_bytes(run, parts, _PARTS, 4, line), 4 * _PARTS)
    room = max(min(room, text.length - text.offset), 1)
    return strftime(
        live_bytes(run, text, room, 1, line), room, terminated(run, format, line), whole
    )
