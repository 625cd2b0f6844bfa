"""One line of progress on a terminal."""

import shutil
import sys
import time
from typing import Self

from lplusc.cli.status import tell

_DELAY_SECONDS, _REFRESH_SECONDS = 0.5, 0.2
_LOG_SECONDS = 10


class Progress:
    """Shows nothing for a short run."""

    def __init__(self, in_logs: bool = False) -> None:
        """With `in_logs`, a standard error that is no terminal gets a line now and then."""
        self._started, self._on_terminal = time.monotonic(), sys.stderr.isatty()
        delay = _DELAY_SECONDS if self._on_terminal else _LOG_SECONDS if in_logs else float("inf")
        self._due = self._started + delay
        self._shown = False
        self._first: float | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def update(self, fraction: float, text: str) -> None:
        now = time.monotonic()
        if self._first is None:  # A run that resumes begins far from 0.
            self._first = fraction
        if now < self._due:
            return
        self._due = now + (_REFRESH_SECONDS if self._on_terminal else _LOG_SECONDS)
        gained = fraction - self._first
        left = (
            f", {(now - self._started) * (1 - fraction) / gained:,.0f} s left"
            if gained > 1e-4
            else ""
        )
        line = f"{fraction:4.0%}  {text}{left}"
        if not self._on_terminal:
            tell(line)
            return
        line = line[: shutil.get_terminal_size().columns - 1]
        # The cursor returns to the start, so that whatever the model prints replaces the line.
        tell(f"\x1b[K{line}\r", end="")
        self._shown = True

    def clear(self) -> None:
        if self._shown:
            tell("\x1b[K", end="")
            self._shown = False
