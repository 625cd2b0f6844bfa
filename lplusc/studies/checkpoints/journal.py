"""Putting the files that a model writes back as they were at the last checkpoint.

Before a file is first changed after a checkpoint, the journal notes how to undo that: mostly just
its length, and its content only if that is about to be lost.
"""

import contextlib
import fcntl
import os
from pathlib import Path

from lplusc.common import files
from lplusc.common.errors import UsageError, WriteError
from lplusc.engine.host.streams import checksum
from lplusc.studies.checkpoints import archive

AT_THE_END = 1 << 62


def journal_of(checkpoint: Path) -> Path:
    return checkpoint.with_name(f"{checkpoint.name}.journal")


class Journal:
    """It is also the lock that keeps two processes from sharing a checkpoint."""

    def __init__(self, checkpoint: Path) -> None:
        self._path, self._mark = journal_of(checkpoint), ""
        self._lengths: dict[str, int] = {}
        """Of each changed file: how much of what it held is still only in the file itself."""
        with files.explaining("write", self._path):
            self._file = open(self._path, "a+b")
        try:
            fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            self._file.close()
            raise UsageError(f"another process is using the checkpoint {checkpoint}") from None
        except OSError:
            pass  # Some of the file systems of clusters have no locks.
        self._file.seek(0)
        if not archive.MARK.startswith(self._file.read(len(archive.MARK))):
            self._file.close()
            raise UsageError(f"cannot write {self._path}: it exists, and lplusc did not write it")

    def close(self) -> None:
        with contextlib.suppress(OSError), self._file:
            if self._file.seek(0, os.SEEK_END) == 0:
                self._path.unlink()

    def start(self, mark: str) -> None:
        """From the checkpoint with this mark. Entries for an older one may outlive it."""
        self._mark = mark
        self._lengths.clear()
        self._file.truncate(0)

    def before_change(self, name: str, position: int, content_matters: bool = True) -> None:
        """Whatever the file holds from `position` on may be changed or removed."""
        if self._file.closed:
            return
        if name not in self._lengths:
            length = os.path.getsize(name) if os.path.isfile(name) else None
            if content_matters if length is not None else not os.path.lexists(name):
                self._note(name, length)
            self._lengths[name] = (length or 0) * content_matters
        if position < (length := self._lengths[name]):
            with files.explaining("read", name, WriteError), open(name, "rb") as file:
                self._note(name, length, file.read(length))
            self._lengths[name] = 0

    def _note(self, name: str, length: int | None, content: bytes | None = None) -> None:
        with files.explaining("write", self._path, WriteError):
            archive.write(self._file, [self._mark, name, length, content])
            self._file.flush()
            if content:
                files.sync(self._path)

    def checksums(self) -> dict[str, str | None]:
        """Of the changed files, once they are safely on the disk. None stands for no file."""
        found: dict[str, str | None] = dict.fromkeys(self._lengths)
        for name in filter(os.path.isfile, found):
            files.sync(name)
            with open(name, "rb") as file:
                found[name] = checksum(file)
        return found

    def undo(self, mark: str) -> None:
        """A torn last entry is of a change that was never made."""
        entries, end = [], self._file.seek(0, os.SEEK_END)
        self._file.seek(0)
        with contextlib.suppress(archive.Unreadable):
            while self._file.tell() < end:
                entries.append(archive.read(self._file, end))
        for own_mark, name, length, content in reversed(entries):
            if own_mark == mark:
                with files.explaining("write", name):
                    _put_back(name, length, content)
        self.start(mark)


def _put_back(name: str, length: int | None, content: bytes | None) -> None:
    if content is not None:
        Path(name).write_bytes(content)
    elif length is None:
        with contextlib.suppress(OSError):
            (os.rmdir if os.path.isdir(name) else os.unlink)(name)
    elif os.path.isfile(name) and os.path.getsize(name) > length:
        os.truncate(name, length)
