"""The exit statuses, and the messages that go with them."""

import contextlib
import os
import sys
from collections.abc import Callable, Iterable

from lplusc.common import signals
from lplusc.common.errors import LpluscError, UsageError
from lplusc.common.files import NO_ROOM

FAULT, WRONG_USAGE, BROKEN_PIPE = 1, 2, 141
_SIGNALLED = 128
INTERRUPTED = tuple(_SIGNALLED + number for number in signals.ENDING)

Task = Callable[[], int | None]
"""It may give a status."""


def tell(text: object, end: str = "\n") -> None:
    """To standard error. No result may be lost because that is closed or full."""
    with contextlib.suppress(OSError):
        print(text, end=end, file=sys.stderr, flush=True)


def status_of(command: Task) -> int:
    """Run a command, and turn whatever ends it into a message and a status."""
    try:
        return status_of_all([command])
    except KeyboardInterrupt as interruption:
        tell("lplusc: interrupted")
        return _SIGNALLED + signals.number_of(interruption)
    finally:
        _drop_what_cannot_be_written()


def status_of_all(tasks: Iterable[Task]) -> int:
    """The first failure's. It does not keep the other tasks from being done."""
    return next(filter(None, [_attempt(task) for task in tasks]), 0)


def _attempt(task: Task) -> int:
    try:
        return task() or 0
    except UsageError as error:
        tell(f"lplusc: error: {error}")
        return WRONG_USAGE
    except LpluscError as error:
        tell("\n\n".join([*getattr(error, "__notes__", ()), str(error)]))
        return FAULT
    except BrokenPipeError:
        return BROKEN_PIPE
    except MemoryError:
        tell("lplusc: error: out of memory")
        return FAULT
    except OSError as error:
        tell(f"lplusc: error: {error.strerror or error}")
        return WRONG_USAGE if error.errno in NO_ROOM else FAULT
    except Exception as error:
        if os.environ.get("LPLUSC_DEBUG"):
            raise
        first_line = str(error).strip().partition("\n")[0]
        tell(
            f"lplusc: internal error: {type(error).__name__}: {first_line}\n"
            "This is a fault in lplusc, not in the model. LPLUSC_DEBUG=1 shows the details."
        )
        return FAULT


def _drop_what_cannot_be_written() -> None:
    """Or Python would complain when it flushes at exit, and change the status."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
