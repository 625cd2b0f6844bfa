"""A model's standard streams, and the files that it opens."""

import codecs
import contextlib
import errno
import hashlib
import io
import os
import stat
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from typing import IO, Any

from lplusc.common import guard
from lplusc.common.errors import RunError, WriteError
from lplusc.common.files import explaining
from lplusc.engine.runtime.files import STDIN
from lplusc.engine.runtime.output import STDERR, STDOUT

_PLAIN_FIELDS = ("name", "returned", "has_ended", "mode", "consumed")
_FIRST_SILENT_HANDLE = 1 << 30
"""Beyond those of the files that the run has open."""


@dataclass
class OpenFile:
    file: IO[bytes]
    name: str
    returned: bytes = b""
    """What was read ahead from a file that cannot go back, such as a pipe."""
    has_ended: bool = False
    process: Any = None
    mode: str = "rb"
    consumed: int = 0
    """The bytes read so far."""


class Streams:
    def __init__(self, output: IO[Any] | None) -> None:
        """`output`, a text or binary file, replaces standard output."""
        self.output = output
        self.files: dict[int, OpenFile] = {}
        self.inputs: dict[str, str] = {}
        """The SHA-256 of each file that the run read, and had not itself written."""
        self.error_number = 0
        """For `errno`, until the model has read it."""
        self._written: set[bytes] = set()
        self._last_handle = STDERR
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")

    def is_open(self, handle: int) -> bool:
        return handle in (STDOUT, STDERR) or handle in self.files

    def reader(self, handle: int) -> OpenFile | None:
        if handle == STDIN and handle not in self.files:
            self.files[handle] = OpenFile(self._standard_input(), "standard input")
        return self.files.get(handle)

    def _standard_input(self) -> IO[bytes]:
        with contextlib.suppress(AttributeError, OSError, ValueError):
            return open(sys.stdin.fileno(), "rb", closefd=False)
        return io.BytesIO()

    def write(self, handle: int, data: bytes) -> None:
        if opened := self.files.get(handle):
            try:
                opened.file.write(data)
                opened.file.flush()
            except OSError as error:
                if error.strerror:
                    raise WriteError(f"cannot write {opened.name}: {error.strerror}") from None
                message = f"error: cannot write {opened.name}: it was opened for reading"
                raise RunError(message) from None
            return
        stream: Any = sys.stderr if handle == STDERR else self.output or sys.stdout
        with explaining("write", "what the model prints", WriteError):
            if hasattr(stream, "buffer"):
                stream.flush()
                stream = stream.buffer
            stream.write(self._decoder.decode(data) if isinstance(stream, io.TextIOBase) else data)
            stream.flush()

    def open(self, name: bytes, mode: bytes) -> int:
        """A handle, or 0 as fopen gives when it fails."""
        if mode[:1] not in (b"r", b"w", b"a"):
            return 0
        binary = mode[:1].decode() + "+" * (b"+" in mode) + "b"
        try:
            file = self.opened(name, binary)
        except OSError as error:
            self.error_number = error.errno or errno.ENOENT
            return 0
        return self.adopt(OpenFile(file, os.fsdecode(name), mode=binary))

    def opened(self, name: bytes, mode: str) -> IO[bytes]:
        """Raises OSError. A file that is an input to the run is noted with its checksum."""
        file = self._open(name, mode)
        is_input = mode.startswith("r") and name not in self._written
        if is_input and os.fsdecode(name) not in self.inputs and _is_ordinary(file):
            self.inputs[os.fsdecode(name)] = checksum(file)
            file.seek(0)
        if mode != "rb":
            self._written.add(name)
        return file

    def whole_file(self, name: bytes, most_bytes: int) -> bytes:
        """Raises OSError, also for one that is too large or may never end."""
        if os.path.exists(name) and not os.path.isfile(name):
            raise OSError
        with self.opened(name, "rb") as file:
            if file.seek(0, os.SEEK_END) > most_bytes:
                raise OSError
            file.seek(0)
            return file.read()

    def _open(self, name: bytes, mode: str) -> IO[bytes]:
        guard.note_model_file(os.fsdecode(name), writes=mode != "rb")
        return open(os.fsdecode(name), mode)

    def adopt(self, opened: OpenFile) -> int:
        self._last_handle += 1
        self.files[self._last_handle] = opened
        return self._last_handle

    def change(self, action: str, name: bytes, other: bytes) -> None:
        """`remove`, `rename` or `mkdir`. Raises OSError."""
        getattr(os, action)(*(name, other)[: 1 + (action == "rename")])
        self._note_new_name(name, other)

    def _note_new_name(self, name: bytes, other: bytes) -> None:
        self._written.add(other)
        for opened in self.files.values():
            if other and opened.name == os.fsdecode(name):
                opened.name = os.fsdecode(other)

    def close(self, handle: int) -> bool:
        was_open = self.is_open(handle)
        if opened := self.files.pop(handle, None):
            with contextlib.suppress(OSError):
                opened.file.close()
            if opened.process and opened.process.poll() is None:
                opened.process.kill()
                opened.process.wait()
        return was_open

    def close_all(self) -> None:
        for handle in list(self.files):
            self.close(handle)

    # ---- Going on elsewhere, or later.

    def saved(self) -> dict[str, Any]:
        """What `restore` needs besides the files themselves."""
        return {
            "open": [self._saved_file(*entry) for entry in self.files.items()],
            "inputs": dict(self.inputs),
            "written": sorted(map(os.fsdecode, self._written)),
            "error_number": self.error_number,
            "last_handle": self._last_handle,
            "undecoded": self._decoder.getstate()[0],
        }

    def _saved_file(self, handle: int, opened: OpenFile) -> dict[str, Any]:
        file, content = opened.file, None
        position = file.tell() if file.seekable() else None
        if handle != STDIN and position is not None and not self._has_its_name(opened):
            file.seek(0)
            content = file.read() if file.readable() else b""
            file.seek(position)
        kept = {name: getattr(opened, name) for name in _PLAIN_FIELDS}
        return {"handle": handle, "position": position, "content": content, "plain": kept}

    def _has_its_name(self, opened: OpenFile) -> bool:
        """Otherwise it has been removed, or never was on the disk."""
        try:
            return os.path.samestat(os.fstat(opened.file.fileno()), os.stat(opened.name))
        except OSError:
            return False

    def restore(self, saved: Mapping[str, Any]) -> None:
        self.inputs, self.error_number = dict(saved["inputs"]), saved["error_number"]
        self._written = set(map(os.fsencode, saved["written"]))
        self._last_handle = saved["last_handle"]
        self._decoder.setstate((saved["undecoded"], 0))
        for entry in saved["open"]:
            plain = entry["plain"]
            with explaining("read", plain["name"]):
                if entry["content"] is not None:
                    file: IO[bytes] = io.BytesIO(entry["content"])
                elif entry["handle"] == STDIN:
                    file = self._standard_input()
                else:
                    file = self._reopened(os.fsencode(plain["name"]), plain["mode"])
                self.files[entry["handle"]] = OpenFile(file, **plain)
                if entry["position"] is not None and file.seekable():
                    file.seek(entry["position"])
                else:
                    _skip(file, plain["consumed"])

    def _reopened(self, name: bytes, mode: str) -> IO[bytes]:
        """With what it holds."""
        guard.note_model_file(os.fsdecode(name), writes=mode != "rb")
        return open(name, mode, opener=lambda path, flags: os.open(path, flags & ~os.O_TRUNC))


class Silence(Streams):
    """Takes all output, and changes no file. Rules may still read files that they open."""

    def __init__(self) -> None:
        super().__init__(None)
        self._last_handle = _FIRST_SILENT_HANDLE

    def is_open(self, handle: int) -> bool:
        return True

    def write(self, handle: int, data: bytes) -> None:
        """Drop it."""

    def change(self, action: str, name: bytes, other: bytes) -> None:
        """Leave it undone."""

    def _open(self, name: bytes, mode: str) -> IO[bytes]:
        return super()._open(name, "rb") if mode.startswith("r") else io.BytesIO()

    def _standard_input(self) -> IO[bytes]:
        return io.BytesIO()


def _skip(file: IO[bytes], count: int) -> None:
    """A pipe that is fed again must come to the same place."""
    while count > 0 and (part := file.read(min(count, 1 << 20))):
        count -= len(part)


def checksum(file: IO[bytes]) -> str:
    total = hashlib.sha256()
    while part := file.read(1 << 20):
        total.update(part)
    return total.hexdigest()


def _is_ordinary(file: IO[bytes]) -> bool:
    """A device or a pipe has no checksum, and may have no end."""
    try:
        return stat.S_ISREG(os.fstat(file.fileno()).st_mode)
    except io.UnsupportedOperation:
        return True


def change_of(name: str, recorded: str) -> str | None:
    """What has become of a file that had this checksum, if anything has."""
    with contextlib.suppress(OSError, ValueError):
        if os.path.isfile(name):
            with open(name, "rb") as file:
                return None if checksum(file) == recorded else "has changed"
    return "is missing"
