"""An exception's way from a function to its caller, and the faults that the C++ library reports."""

from typing import NoReturn

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import Span, int8, int32
from lplusc.engine.native.primitives import format, unlikely
from lplusc.engine.runtime.requests import COMPLAINT, NULL_FUNCTION, PURE_FUNCTION, fail
from lplusc.engine.runtime.state import Engine
from lplusc.engine.runtime.texts import terminated


@inline
def throw(run: Engine) -> None:
    run.throwing = True


@inline
def has_thrown(run: Engine) -> bool:
    """Whether the last call did. The caller now has the exception."""
    if unlikely(run.throwing):
        run.throwing = False
        return True
    return False


@inline
def line_of(line: int) -> int32:
    return line


@jit
def complain(run: Engine, text: Span[int8], line: int) -> NoReturn:
    format(run, "%.500s", terminated(run, text, line))
    fail(run, COMPLAINT, line, 0, 0)


@jit
def uncaught(run: Engine, kind: Span[int8], what: Span[int8], line: int) -> NoReturn:
    name, text = terminated(run, kind, line), terminated(run, what, line)
    if text[0] == 0:
        format(run, "nothing caught an exception of type %.200s", name)
    else:
        format(run, "nothing caught an exception of type %.200s (%.500s)", name, text)
    fail(run, COMPLAINT, line, 0, 0)


@jit
def no_function(run: Engine, is_virtual: bool, line: int) -> NoReturn:
    fail(run, PURE_FUNCTION if is_virtual else NULL_FUNCTION, line, 0, 0)
