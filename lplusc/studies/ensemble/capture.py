"""What the runs of an ensemble print: held back, and passed on in the order of the runs."""

import os

from lplusc.common.errors import RunError
from lplusc.engine.host.streams import Streams
from lplusc.engine.runtime.output import STDERR, STDOUT

MAX_PRINTED_BYTES = 1 << 26

Printed = dict[int | tuple[bytes, bool], bytearray]
"""By standard stream, or by a file's name and whether the model first opened it to append."""


class Capture(Streams):
    """Streams that touch neither the terminal nor the disk."""

    def __init__(self) -> None:
        super().__init__(None)
        self.printed: Printed = {}
        self._keys: dict[int, int | tuple[bytes, bool]] = {STDOUT: STDOUT, STDERR: STDERR}

    def is_open(self, handle: int) -> bool:
        return handle in self._keys

    def write(self, handle: int, data: bytes) -> None:
        self.printed.setdefault(self._keys.get(handle, STDOUT), bytearray()).extend(data)
        if sum(map(len, self.printed.values())) > MAX_PRINTED_BYTES:
            self.printed.clear()
            raise RunError(
                f"error: a run of an ensemble may print at most {MAX_PRINTED_BYTES >> 20} MB"
            )

    def open(self, name: bytes, mode: bytes) -> int:
        appends = mode.startswith(b"a")
        key = next((k for k in ((name, False), (name, True)) if k in self.printed), (name, appends))
        if not appends or key not in self.printed:
            self.printed[key] = bytearray()
        self._last_handle += 1
        self._keys[self._last_handle] = key
        return self._last_handle

    def close(self, handle: int) -> bool:
        return handle in (STDOUT, STDERR) or self._keys.pop(handle, None) is not None


class Playback:
    """Each file gets the text of all runs, one after another."""

    def __init__(self) -> None:
        self._streams = Streams(None)
        self._writable: dict[bytes, bool] = {}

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
                self._streams.write(handle, bytes(data))
                self._streams.close(handle)
