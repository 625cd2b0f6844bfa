"""One line of progress on a terminal."""

import shutil
import sys
import time
from collections.abc import Callable
from typing import Self

_DELAY_SECONDS, _REFRESH_SECONDS = 0.5, 0.2


class Progress:
    """Shows nothing for a short run, or when standard error is no terminal."""

    def __init__(self) -> None:
        self._started = time.monotonic()
        self._due = self._started + _DELAY_SECONDS if sys.stderr.isatty() else float("inf")
        self._shown = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def update(self, describe: Callable[[], tuple[float, str]]) -> None:
        """`describe` gives the fraction that is done and a text. It is called only when needed."""
        now = time.monotonic()
        if now < self._due:
            return
        self._due = now + _REFRESH_SECONDS
        fraction, text = describe()
        left = (
            f", {(now - self._started) * (1 - fraction) / fraction:,.0f} s left"
            if fraction > 1e-4
            else ""
        )
        line = f"{fraction:4.0%}  {text}{left}"[: shutil.get_terminal_size().columns - 1]
        # The cursor returns to the start, so that whatever the model prints replaces the line.
        print(f"\x1b[K{line}\r", end="", file=sys.stderr, flush=True)
        self._shown = True

    def clear(self) -> None:
        if self._shown:
            print("\x1b[K", end="", file=sys.stderr, flush=True)
            self._shown = False
