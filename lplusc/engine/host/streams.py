"""Where a model's printing goes: standard output, standard error and the files that it opens."""

import codecs
import io
import os
import sys
from typing import IO, Any

from lplusc.common.errors import RunError
from lplusc.engine.runtime.output import STDERR, STDOUT


class Streams:
    def __init__(self, output: IO[Any] | None) -> None:
        """`output`, a text or binary file, replaces standard output."""
        self._output = output
        self._files: dict[int, IO[bytes]] = {}
        self._last_handle = STDERR
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")

    def is_open(self, handle: int) -> bool:
        return handle in (STDOUT, STDERR) or handle in self._files

    def write(self, handle: int, data: bytes) -> None:
        if handle in self._files:
            file = self._files[handle]
            try:
                file.write(data)
                file.flush()
            except OSError as error:
                raise RunError(f"error: cannot write {file.name}: {error.strerror}") from None
            return
        stream: Any = sys.stderr if handle == STDERR else self._output or sys.stdout
        if hasattr(stream, "buffer"):
            stream.flush()
            stream = stream.buffer
        stream.write(self._decoder.decode(data) if isinstance(stream, io.TextIOBase) else data)
        stream.flush()

    def open(self, name: bytes, mode: bytes) -> int:
        """A handle, or 0 as fopen gives when it fails."""
        try:
            file = open(os.fsdecode(name), "ab" if mode.startswith(b"a") else "wb")
        except OSError:
            return 0
        self._last_handle += 1
        self._files[self._last_handle] = file
        return self._last_handle

    def close(self, handle: int) -> bool:
        was_open = self.is_open(handle)
        if handle in self._files:
            self._files.pop(handle).close()
        return was_open

    def close_all(self) -> None:
        for handle in list(self._files):
            self.close(handle)
