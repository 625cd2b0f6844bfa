"""A model's streams under a checkpoint: what it prints is kept, and its files have a journal."""

import contextlib
import os
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import IO, Any

import numpy as np

from lplusc.engine.host.streams import Streams, change_of
from lplusc.engine.runtime.output import STDERR, STDOUT
from lplusc.studies.checkpoints.journal import AT_THE_END, Journal

_PIECE = 1 << 20


class KeptStreams(Streams):
    def __init__(self, output: IO[Any] | None, journal: Journal, folder: Path) -> None:
        """What is printed waits in `folder`, since it may be more than memory should hold."""
        super().__init__(output)
        self._journal = journal
        self._checksums: dict[str, str | None] = {}
        """Of the files that it had changed by the last checkpoint."""
        self._printed = tempfile.TemporaryFile(dir=folder)
        self._loss: OSError | None = None

    def stop_keeping(self) -> None:
        with contextlib.suppress(OSError):
            self._printed.close()

    def write(self, handle: int, data: bytes) -> None:
        if opened := self.files.get(handle):
            if opened.mode != "rb" and opened.file.seekable():
                appends = opened.mode.startswith("a")
                self._before_change(opened.name, AT_THE_END if appends else opened.file.tell())
        elif handle != STDERR and not self._printed.closed:
            try:
                self._printed.write(data)
            except OSError as error:
                self._loss = error
        super().write(handle, data)

    def _open(self, name: bytes, mode: str) -> IO[bytes]:
        if mode != "rb":
            self._before_change(name, 0 if mode[0] == "w" else AT_THE_END, anew=mode[0] == "w")
        return super()._open(name, mode)

    def change(self, action: str, name: bytes, other: bytes) -> None:
        for changed in filter(None, (name, other)):
            self._before_change(changed, AT_THE_END if action == "mkdir" else 0)
        super().change(action, name, other)

    def _before_change(self, name: str | bytes, position: int, anew: bool = False) -> None:
        """What an earlier run left in a file that this one writes `anew` need not be kept."""
        given = os.fsdecode(name)
        path = os.path.normpath(given)
        matters = not anew or path in self._checksums or given in self.inputs
        self._journal.before_change(path, position, matters)

    def saved(self) -> dict[str, Any]:
        if self._loss:
            raise self._loss
        self._printed.flush()
        size = self._printed.tell()
        printed = np.memmap(self._printed, np.uint8, "r", shape=size) if size else b""
        self._printed.seek(size)
        self._checksums |= self._journal.checksums()
        return super().saved() | {"printed": printed, "checksums": self._checksums}

    def restore(self, saved: Mapping[str, Any]) -> None:
        """It prints all again: a shell's `>` has emptied the file, and a kill leaves too much."""
        super().restore(saved)
        self._checksums = dict(saved["checksums"])
        self._decoder.reset()
        for start in range(0, len(saved["printed"]), _PIECE):
            self.write(STDOUT, bytes(saved["printed"][start : start + _PIECE]))


def changed_files(saved: Mapping[str, Any]) -> Iterator[str]:
    """Words on each file that is not as `KeptStreams.saved` knew it."""
    written = saved["checksums"]
    for name, recorded in written.items():
        if recorded and (change := change_of(name, recorded)):
            yield f"{name}, which the model wrote, {change}"
    for name, recorded in saved["inputs"].items():
        if os.path.normpath(name) not in written and (change := change_of(name, recorded)):
            yield f"{name}, which the model read, {change}"
