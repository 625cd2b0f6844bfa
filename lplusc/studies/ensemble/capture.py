"""What the runs of an ensemble print: held back, and passed on in the order of the runs."""

import io
import os
from collections.abc import Mapping
from typing import IO, Any

from lplusc.common.errors import RunError
from lplusc.engine.host.streams import OpenFile, Streams
from lplusc.engine.runtime.output import STDERR, STDOUT

MAX_PRINTED_BYTES = 1 << 26

Printed = dict[int | tuple[bytes, bool], bytearray]
"""By standard stream, or by a file's name and whether the model first opened it to append."""


def packed_printed(printed: Printed) -> list[list[Any]]:
    """For a checkpoint, which has neither tuples nor such keys."""
    return [[key, bytes(data)] for key, data in printed.items()]


def unpacked_printed(packed: list[list[Any]]) -> Printed:
    return {
        key if isinstance(key, int) else (key[0], key[1]): bytearray(data) for key, data in packed
    }


class FileNeeded(Exception):
    """A worker on another machine cannot go on without this file of the model's folder."""


class _HeldFile(io.BytesIO):
    """What is written to it also goes to `content`."""

    def __init__(self, content: bytearray, appends: bool) -> None:
        super().__init__(content)
        self._content, self._appends = content, appends

    def write(self, data: Any) -> int:
        place = len(self._content) if self._appends else self.tell()
        self._content.extend(bytes(max(place - len(self._content), 0)))
        self._content[place : place + len(data)] = data
        self.seek(place)
        return super().write(data)


class Capture(Streams):
    """Streams that write neither to the terminal nor to the disk."""

    def __init__(self, files: Mapping[bytes, bytes | None] | None = None) -> None:
        """With `files`, in which None is one that does not exist, the disk is not read either."""
        super().__init__(None)
        self.printed: Printed = {}
        self._given = files

    def _standard_input(self) -> IO[bytes]:
        return io.BytesIO()

    def write(self, handle: int, data: bytes) -> None:
        if handle in self.files:
            super().write(handle, data)
        else:
            self.printed.setdefault(STDERR if handle == STDERR else STDOUT, bytearray()).extend(
                data
            )
        if sum(map(len, self.printed.values())) > MAX_PRINTED_BYTES:
            self.printed.clear()
            raise RunError(
                f"error: a run of an ensemble may print at most {MAX_PRINTED_BYTES >> 20} MB"
            )

    def _open(self, name: bytes, mode: str) -> IO[bytes]:
        appends = mode.startswith("a")
        key = self._key_of(name) or (name, appends)
        if mode.startswith("r") and key not in self.printed:
            original = self._original(name)
            if mode == "rb":
                return original
            with original:
                self.printed[key] = bytearray(original.read(MAX_PRINTED_BYTES + 1))
        elif mode.startswith("w") or key not in self.printed:
            self.printed[key] = bytearray()
        return _HeldFile(self.printed[key], appends)

    def _key_of(self, name: bytes) -> tuple[bytes, bool] | None:
        return next((key for key in ((name, False), (name, True)) if key in self.printed), None)

    def _original(self, name: bytes) -> IO[bytes]:
        if self._given is None:
            return super()._open(name, "rb")
        if name not in self._given:
            raise FileNeeded(name)
        if (content := self._given[name]) is None:
            raise FileNotFoundError(name)
        return io.BytesIO(content)

    def change(self, action: str, name: bytes, other: bytes) -> None:
        """A run can remove or rename only what it has written."""
        if action == "mkdir":
            return super().change(action, name, other)
        if (key := self._key_of(name)) is None:
            raise FileNotFoundError(name)
        content = self.printed.pop(key)
        if action == "rename":
            self.printed[other, False] = content
            self._note_new_name(name, other)

    def saved(self) -> dict[str, Any]:
        return super().saved() | {"printed": packed_printed(self.printed)}

    def restore(self, saved: Mapping[str, Any]) -> None:
        self.printed = unpacked_printed(saved["printed"])
        super().restore(saved)

    def _has_its_name(self, opened: OpenFile) -> bool:
        if isinstance(opened.file, _HeldFile):
            return self._key_of(os.fsencode(opened.name)) is not None
        return opened.name in self.inputs or super()._has_its_name(opened)

    def _reopened(self, name: bytes, mode: str) -> IO[bytes]:
        key = self._key_of(name)
        return _HeldFile(self.printed[key], mode.startswith("a")) if key else self._original(name)


class Playback:
    """Each file gets the text of all runs, one after another."""

    def __init__(self, streams: Streams | None) -> None:
        self._streams = streams or Streams(None)
        self._writable: dict[bytes, bool] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {"_streams": Streams(None), "_writable": self._writable}

    def saved(self) -> list[Any]:
        return list(self._writable.items())

    def restore(self, saved: list[Any]) -> None:
        self._writable = dict(saved)

    @property
    def warnings(self) -> list[str]:
        return [
            f"warning: the model's file {os.fsdecode(name)} cannot be written"
            for name, writable in self._writable.items()
            if not writable
        ]

    def play(self, printed: Printed) -> None:
        for key, data in printed.items():
            if isinstance(key, int):
                self._streams.write(key, bytes(data))
                continue
            name, appends = key
            handle = self._streams.open(name, b"a" if appends or name in self._writable else b"w")
            self._writable[name] = bool(handle)
            if handle:
                try:
                    self._streams.write(handle, bytes(data))
                finally:
                    self._streams.close(handle)
