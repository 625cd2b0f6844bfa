"""The signals that ask a process to end: Ctrl-C, a scheduler's SIGTERM, a lost terminal's SIGHUP.

One that is ignored, as under `nohup`, or that the program handles itself, is left alone.
"""

import contextlib
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from typing import Any

FROM_OUTSIDE = (signal.SIGTERM, signal.SIGHUP)
ENDING = (signal.SIGINT, *FROM_OUTSIDE)


class Signalled(KeyboardInterrupt):
    """One of the `ENDING` signals, whose number is `signal`."""

    def __init__(self, number: int, *message: str) -> None:
        super().__init__(*message)
        self.signal = int(number)


def number_of(interruption: KeyboardInterrupt) -> int:
    return interruption.signal if isinstance(interruption, Signalled) else int(signal.SIGINT)


class _Command:
    """The handler of a process that is ours."""

    def __init__(self) -> None:
        self._is_ending = False
        self._terminals = [descriptor for descriptor in (1, 2) if os.isatty(descriptor)]

    def note(self, number: int) -> None:
        self._is_ending = True
        if number == signal.SIGHUP:  # Every write to the terminal would now fail.
            with open(os.devnull, "wb") as nowhere:
                for descriptor in self._terminals:
                    os.dup2(nowhere.fileno(), descriptor)

    def __call__(self, number: int, _: object) -> None:
        # They often come in pairs, from the system and from a script that passes them on.
        is_repeated = self._is_ending and number != signal.SIGINT
        self.note(number)
        if not is_repeated:
            raise Signalled(number)


def raising() -> contextlib.AbstractContextManager[None]:
    """Let SIGTERM and SIGHUP raise `Signalled`, wherever Ctrl-C would."""
    command = _Command()
    return _replacing(ENDING, lambda _: command)


def handling(
    handler: Callable[[int], None], numbers: Sequence[int] = ENDING
) -> contextlib.AbstractContextManager[None]:
    """Let these signals call `handler` with their number, in place of ending anything."""

    def in_place_of(usual: object) -> Callable[[int, object], None]:
        def handle(number: int, _: object) -> None:
            if isinstance(usual, _Command):
                usual.note(number)
            handler(number)

        return handle

    return _replacing(numbers, in_place_of)


@contextlib.contextmanager
def postponing() -> Iterator[None]:
    """Finish something before SIGTERM or SIGHUP takes effect. Ctrl-C does not wait."""
    received: list[int] = []
    with handling(received.append, FROM_OUTSIDE):
        yield
    if received:
        raise Signalled(received[0])


@contextlib.contextmanager
def _replacing(numbers: Sequence[int], in_place_of: Callable[[Any], Any]) -> Iterator[None]:
    replaced = {}
    try:
        for number in numbers if threading.current_thread() is threading.main_thread() else ():
            usual = signal.getsignal(number)
            default = signal.default_int_handler if number == signal.SIGINT else signal.SIG_DFL
            if usual is default or isinstance(usual, _Command):
                replaced[number] = usual
                signal.signal(number, in_place_of(usual))
        yield
    finally:
        for number, usual in replaced.items():
            signal.signal(number, usual)
