"""printf and its kin. `format` leaves a text in `run.message`, and these send it on its way."""

from lplusc.engine.native.functions import jit
from lplusc.engine.native.layout import Span, int8, int32, int64
from lplusc.engine.native.primitives import move
from lplusc.engine.runtime.requests import (
    BAD_FILE,
    CLOSE_FILE,
    FLUSH_FILE,
    OPEN_FILE,
    TEXT_TOO_LONG,
    WRITE_OUTPUT,
    ask_host,
    extend,
    fail,
    spend,
)
from lplusc.engine.runtime.state import MESSAGE_BYTES, Engine
from lplusc.engine.runtime.texts import put_text, terminated

STDOUT, STDERR = 1, 2


@jit
def _check_length(run: Engine, length: int, line: int) -> None:
    if length < 0 or length >= MESSAGE_BYTES:
        fail(run, TEXT_TOO_LONG, line, length, MESSAGE_BYTES - 1)


@jit
def write(run: Engine, stream: int, length: int, line: int) -> int32:
    _check_length(run, length, line)
    run.prints = True
    if stream != run.output_stream or run.output.used > MESSAGE_BYTES:
        if ask_host(run, WRITE_OUTPUT, stream, 0) == 0:
            fail(run, BAD_FILE, line, stream, 0)
        run.output_stream = stream
    offset = extend(run, run.output, length)
    move(run.output.data + offset, run.message, length)
    spend(run, 16)
    return length


@jit
def sprintf(run: Engine, target: Span[int8], most: int, length: int, line: int) -> int32:
    """Keep at most `most` bytes, terminator included; -1 stands for no limit."""
    _check_length(run, length, line)
    if most != 0:
        put_text(run, target, run.message, length if most < 0 else min(length, most - 1), line)
    return length


@jit
def fopen(run: Engine, name: Span[int8], mode: Span[int8], line: int) -> int:
    run.line, run.prints = line, True
    name_address = int64(terminated(run, name, line))
    return ask_host(run, OPEN_FILE, name_address, int64(terminated(run, mode, line)))


@jit
def fclose(run: Engine, stream: int, line: int) -> int32:
    if ask_host(run, CLOSE_FILE, stream, 0) == 0:
        fail(run, BAD_FILE, line, stream, 0)
    run.output_stream = STDOUT
    return 0


@jit
def fflush(run: Engine, stream: int) -> int32:
    ask_host(run, FLUSH_FILE, stream, 0)
    return 0
