"""The C library's functions on text and memory, held within the arrays they are given."""

from typing import Any

from lplusc.engine.native.functions import c_library, inline, jit
from lplusc.engine.native.layout import Pointer, Span, int8, int32, uint8
from lplusc.engine.native.primitives import move, view
from lplusc.engine.runtime.checks import inside
from lplusc.engine.runtime.heap import inside_live
from lplusc.engine.runtime.requests import BAD_INDEX, UNTERMINATED_TEXT, fail
from lplusc.engine.runtime.state import Engine


@c_library
def strcmp(first: Pointer[int8], second: Pointer[int8]) -> int32: ...
@c_library
def strncmp(first: Pointer[int8], second: Pointer[int8], most: int) -> int32: ...
@c_library
def atoi(digits: Pointer[int8]) -> int32: ...
@c_library
def atof(digits: Pointer[int8]) -> float: ...


@jit
def strlen(run: Engine, text: Span[int8], line: int) -> int:
    length = inside(run, text, 0, line)
    while text[length] != 0:
        length += 1
        if text.offset + length >= text.length:
            fail(run, UNTERMINATED_TEXT, line, 0, 0)
    return length


@jit
def terminated(run: Engine, text: Span[int8], line: int) -> Pointer[int8]:
    """`text` as the C library takes it."""
    strlen(run, text, line)
    return text.base + text.offset


@inline
def live_strlen(run: Engine, text: Span[int8], line: int) -> int:
    """For a model with a heap. The turtle takes a freed text for a `Label`, as lpfg does."""
    return strlen(run, text + inside_live(run, text, 0, line), line)


@inline
def live_terminated(run: Engine, text: Span[int8], line: int) -> Pointer[int8]:
    return terminated(run, text + inside_live(run, text, 0, line), line)


@jit
def put_text(run: Engine, target: Span[int8], source: Pointer[Any], size: int, line: int) -> None:
    """Write `size` characters and a terminator."""
    inside_live(run, target, 0, line)
    inside(run, target, size, line)
    move(target.base + target.offset, view(int8, source), size)
    target[size] = 0


@jit
def strcpy(run: Engine, target: Span[int8], source: Span[int8], line: int) -> Span[int8]:
    put_text(run, target, source.base + source.offset, live_strlen(run, source, line), line)
    return target


@jit
def strcat(run: Engine, target: Span[int8], source: Span[int8], line: int) -> Span[int8]:
    strcpy(run, target + strlen(run, target, line), source, line)
    return target


@jit
def _bytes_of(run: Engine, block: Span[Any], unit: int, size: int, line: int) -> Pointer[uint8]:
    """The start of `size` bytes in an array whose elements have `unit` bytes each."""
    start, whole = block.offset * unit, block.length * unit
    if size < 0 or start < 0 or size > whole - start:
        fail(run, BAD_INDEX, line, block.offset + (size - 1) // unit, block.length)
    if size > 0:
        inside_live(run, block, 0, line)
    return view(uint8, block.base) + start


@jit
def memset(run: Engine, target: Span[Any], byte: int, size: int, unit: int, line: int) -> None:
    start = _bytes_of(run, target, unit, size, line)
    for place in range(size):
        start[place] = byte


@jit
def memcpy(
    run: Engine,
    target: Span[Any],
    source: Span[Any],
    size: int,
    target_unit: int,
    source_unit: int,
    line: int,
) -> None:
    start = _bytes_of(run, target, target_unit, size, line)
    move(start, _bytes_of(run, source, source_unit, size, line), size)
