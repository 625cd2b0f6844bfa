"""A checkpoint's file: whose it is, when it is due, and saving it whole or not at all."""

from __future__ import annotations

import contextlib
import json
import math
import numbers
import os
import secrets
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import IO, Any

from lplusc.common import files
from lplusc.common.cache import digest
from lplusc.common.errors import UsageError
from lplusc.common.source.excerpt import harmless
from lplusc.common.version import __version__
from lplusc.engine.host import image
from lplusc.engine.host.surroundings import Surroundings
from lplusc.studies.checkpoints import archive
from lplusc.studies.checkpoints.differences import BUILD, differences
from lplusc.studies.checkpoints.journal import Journal
from lplusc.studies.checkpoints.streams import KeptStreams, changed_files

DEFAULT_SECONDS = 300.0
GRACE_SECONDS = 15.0
"""How long a step may go on after a signal. Slurm kills a job 30 seconds after its SIGTERM."""
_MOST_DIFFERENCES = 5


class Checkpoint:
    def __init__(
        self, path: files.PathLike, every: float | None, tell: Callable[[str], None] | None = None
    ) -> None:
        """`tell` takes the news of resuming, and in place of `warnings`, that of a failure."""
        if not isinstance(path, str | os.PathLike) or os.fspath(path) in ("", "-"):
            raise UsageError(f"a checkpoint is the name of a file, not {path!r}")
        if every is not None and not (isinstance(every, numbers.Real) and 0 < every < math.inf):
            raise UsageError(f"the seconds between checkpoints are a number above 0, not {every!r}")
        self.path, self.every, self._tell = Path(path), every or DEFAULT_SECONDS, tell
        self.failure: str | None = None
        """Why the latest attempt to save it failed, if it did."""
        self._found: dict[str, Any] | None = None
        self._saved_at, self._automatic_seed = time.monotonic(), False

    @contextlib.contextmanager
    def held(self, surroundings: Surroundings, output: IO[Any] | None = None) -> Iterator[None]:
        """Lock it, and read what it holds."""
        if surroundings.environment or surroundings.allow_exec:
            what = "an environment function" if surroundings.environment else "another program"
            raise UsageError(
                f"a checkpoint cannot hold the state of {what}: "
                f"run without it{'' if surroundings.environment else ', or without --allow-exec'}"
            )
        files.require_writable(self.path)
        if self.path.exists() and not self.path.is_file():
            raise UsageError(f"cannot write {self.path}: a checkpoint must be an ordinary file")
        self._journal = Journal(self.path)
        with contextlib.closing(self._journal):
            self._found = self._read()
            files.remove_leftovers(self.path)
            with files.explaining("write", self.path):
                self.streams = KeptStreams(output, self._journal, self.path.parent)
            try:
                yield
            finally:
                self.streams.stop_keeping()

    def automatic_seed(self, otherwise: int) -> int:
        """An ensemble that was given no seed goes on with the one that was chosen for it."""
        self._automatic_seed = True
        found = self._found
        return found["facts"]["seed"] if found and found["automatic_seed"] else otherwise

    def claim(self, facts: Mapping[str, Any], modules: Iterable[str]) -> None:
        """For the study that `facts` describe, and whose generated `modules` these are.

        The files that its model writes are then as they were when it was saved.
        """
        build = digest(image.build(), *modules)
        own = {"lplusc_version": __version__, **facts, BUILD: build}
        self._facts = json.loads(json.dumps(own, default=lambda number: number.item()))
        if (found := self._found) is None:
            self._write(None)
            return
        self._refuse(differences(found["facts"], self._facts))
        self._automatic_seed = found["automatic_seed"]
        self._journal.undo(found["mark"])
        if found["state"]:
            self._refuse(list(changed_files(found["state"]["streams"])))

    def resume(self, restore: Callable[[Mapping[str, Any]], str]) -> bool:
        """Whether there was a state to give to `restore`, which says how far that had come."""
        state, self._found = self._found and self._found["state"], None
        if state:
            try:
                extent = restore(state)
            except (LookupError, TypeError, ValueError):
                self._refuse(["it is damaged"])
            if self._tell:
                self._tell(f"resuming from {self.path}: {extent}")
        self._saved_at = time.monotonic()
        return bool(state)

    @property
    def is_due(self) -> bool:
        return time.monotonic() - self._saved_at >= self.every

    def save(self, state: Callable[[], Mapping[str, Any]]) -> None:
        """A failure leaves the last one whole, and is no reason to give up the work since.

        The state has what `streams` saves under that name.
        """
        try:
            with files.explaining("write", self.path):
                self._write(state())
            self.failure = None
        except (UsageError, MemoryError) as error:
            is_new, self.failure = not self.failure, str(error) or f"no memory to write {self.path}"
            if is_new:
                self._warn(f"{self.failure}; it keeps an earlier state")
        self._saved_at = time.monotonic()

    def _warn(self, message: str) -> None:
        if self._tell:
            self._tell(f"warning: {message}")
        else:
            warnings.warn(message, RuntimeWarning, stacklevel=2)

    def _write(self, state: Mapping[str, Any] | None) -> None:
        mark = secrets.token_hex(8)
        tree = {"facts": self._facts, "automatic_seed": self._automatic_seed, "mark": mark}
        with files.replacing(self.path) as temporary, open(temporary, "wb") as file:
            archive.write(file, tree | {"state": state})
        self._journal.start(mark)

    def _read(self) -> dict[str, Any] | None:
        if not (self.path.exists() and (size := self.path.stat().st_size)):
            return None
        try:
            with files.explaining("read", self.path), open(self.path, "rb") as file:
                tree: dict[str, Any] = archive.read(file, size)
                if file.tell() < size:
                    raise archive.Unreadable("it is damaged: something follows its end")
        except archive.Unreadable as problem:
            raise UsageError(f"cannot resume from {self.path}: {problem}") from None
        return tree

    def _refuse(self, reasons: list[str]) -> None:
        if reasons:
            listed = "; ".join(reasons[:_MOST_DIFFERENCES])
            raise UsageError(
                f"cannot resume from {self.path}: {harmless(listed)}\n"
                "  help: to start anew, delete it or name another file"
            )
