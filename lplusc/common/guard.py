"""Keeping a command's outputs from replacing its inputs, some of which show only as it runs."""

import contextlib
import contextvars
import os
import time
from collections.abc import Iterator
from dataclasses import dataclass, field

from lplusc.common.errors import UsageError

_SECONDS_WORTH_KEEPING = 10
"""After so long, a clash costs only that output, and no longer the whole run."""

_Path = str | os.PathLike[str]


@dataclass
class _Guard:
    protected: dict[str, str] = field(default_factory=dict)
    """With what each is, for the message."""
    outputs: list[_Path] = field(default_factory=list)
    seen: set[str] = field(default_factory=set)
    """The files of the running model that have been compared with the outputs."""
    started: float = field(default_factory=time.monotonic)


_current: contextvars.ContextVar[_Guard | None] = contextvars.ContextVar("guard", default=None)


@contextlib.contextmanager
def guarding() -> Iterator[None]:
    """Outside of this, the other functions do nothing."""
    token = _current.set(_Guard())
    try:
        yield
    finally:
        _current.reset(token)


def protect(path: _Path, what: str) -> None:
    if guard := _current.get():
        guard.protected.setdefault(os.fspath(path), what)


def claim(path: _Path) -> None:
    """Announce an output."""
    if guard := _current.get():
        require_free(path)
        if any(is_same_file(path, other) for other in guard.outputs):
            raise UsageError(f"cannot write {path}: it is also named for another output")
        guard.outputs.append(path)


def require_free(path: _Path) -> None:
    if guard := _current.get():
        for other, what in guard.protected.items():
            if is_same_file(path, other):
                raise UsageError(f"cannot write {path}: it is {what}")


def note_model_file(name: str, writes: bool) -> None:
    """The running model opens this file."""
    guard = _current.get()
    if guard and name not in guard.seen and (writes or os.path.exists(name)):
        protect(name, f"a file that the model {'writes' if writes else 'reads'}")
        if time.monotonic() - guard.started < _SECONDS_WORTH_KEEPING:
            for output in guard.outputs:
                if is_same_file(output, name):
                    require_free(output)
        guard.seen.add(name)


def is_same_file(first: _Path, second: _Path) -> bool:
    """Under whatever names. A device, such as /dev/null, is not harmed by being shared."""
    try:
        return os.path.samefile(first, second) and os.path.isfile(first)
    except OSError:
        return os.path.realpath(first) == os.path.realpath(second)
