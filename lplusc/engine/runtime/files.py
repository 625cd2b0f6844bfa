"""Reading files, and what else the C++ library asks of the host and of the C library."""

from lplusc.engine.native.functions import c_library, inline, jit
from lplusc.engine.native.layout import Pointer, Span, float32, int8, int32, int64, longdouble
from lplusc.engine.native.primitives import format, local_array, move
from lplusc.engine.runtime.heap import inside_live, live_bytes
from lplusc.engine.runtime.output import STDOUT, write
from lplusc.engine.runtime.requests import (
    ASK_SYSTEM,
    BAD_FILE,
    CONTROL_FILE,
    READ_FILE,
    ask_host,
    fail,
)
from lplusc.engine.runtime.state import MESSAGE_BYTES, Engine
from lplusc.engine.runtime.texts import put_text, terminated

STDIN = -1
NOT_OPEN = 0
"""The host's answer for a file that is not open. Any other is 2 more than the C function's."""
AT_END = 4
"""The operation of `feof`."""


@jit
def write_bytes(run: Engine, stream: int, text: Span[int8], count: int, line: int) -> None:
    done = 0
    while done < count:
        part = min(count - done, MESSAGE_BYTES - 1)
        move(run.message, live_bytes(run, text + done, part, 1, line), part)
        done += write(run, stream, part, line)


@jit
def _ask_about_file(run: Engine, request: int, stream: int, details: int, line: int) -> int:
    run.line, run.prints = line, True
    answer = ask_host(run, request, stream, details)
    if answer == NOT_OPEN:
        fail(run, BAD_FILE, line, stream, 0)
    run.output_stream = (
        STDOUT  # So the next write to a file asks, and what was read ahead is put back.
    )
    return answer - 2


@jit
def read_byte(run: Engine, stream: int, line: int) -> int32:
    ahead = run.input
    if ahead.stream != stream or ahead.next == ahead.end:
        if _ask_about_file(run, READ_FILE, stream, 0, line) == 0:
            return -1
    ahead.next += 1
    return ahead.data[ahead.next - 1]


@jit
def unread_byte(run: Engine, stream: int, byte: int, line: int) -> None:
    """The host leaves room for this before what it reads."""
    ahead = run.input
    if ahead.stream != stream:
        _ask_about_file(run, READ_FILE, stream, 0, line)
    if ahead.next > 0:
        ahead.next -= 1
        ahead.data[ahead.next] = byte


@jit
def control_file(run: Engine, stream: int, operation: int, value: int, line: int) -> int:
    if operation == AT_END and run.input.stream == stream and run.input.next < run.input.end:
        return 0
    details = local_array(int, 2)
    details[0], details[1] = operation, value
    return _ask_about_file(run, CONTROL_FILE, stream, int64(details), line)


@jit
def ask_system(run: Engine, call: int, first: Span[int8], second: Span[int8], line: int) -> int:
    texts = local_array(int, 2)
    texts[0], texts[1] = int64(terminated(run, first, line)), int64(terminated(run, second, line))
    return _ask_about_file(run, ASK_SYSTEM, call, int64(texts), line)


# ---- Numbers as text. Only the library writes these formats.


@inline
def _kept(run: Engine, target: Span[int8], length: int, line: int) -> int:
    put_text(run, target, run.message, min(length, MESSAGE_BYTES - 1), line)
    return length


@jit
def format_integer(
    run: Engine, target: Span[int8], spec: Span[int8], number: int, line: int
) -> int32:
    return _kept(run, target, format(run, terminated(run, spec, line), number), line)


@jit
def format_real(
    run: Engine, target: Span[int8], spec: Span[int8], number: float, line: int
) -> int32:
    return _kept(run, target, format(run, terminated(run, spec, line), number), line)


@jit
def format_long(
    run: Engine, target: Span[int8], spec: Span[int8], number: longdouble, line: int
) -> int32:
    return _kept(run, target, format(run, terminated(run, spec, line), number), line)


@c_library
def strtold(text: Pointer[int8], end: Pointer[int]) -> longdouble: ...
@c_library
def strtod(text: Pointer[int8], end: Pointer[int]) -> float: ...
@c_library
def strtof(text: Pointer[int8], end: Pointer[int]) -> float32: ...


@jit
def parse_real(run: Engine, used: Span[int], text: Span[int8], is_single: bool, line: int) -> float:
    start, end = terminated(run, text, line), local_array(int, 1)
    number = float(strtof(start, end)) if is_single else strtod(start, end)
    used[inside_live(run, used, 0, line)] = end[0] - int64(start)
    return number


@jit
def parse_long(run: Engine, text: Span[int8], line: int) -> longdouble:
    return strtold(terminated(run, text, line), local_array(int, 1))
