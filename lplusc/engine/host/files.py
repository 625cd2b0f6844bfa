"""The host's side of `runtime/files.py`: reading, seeking, and calls on the operating system."""

from __future__ import annotations

import contextlib
import ctypes
import errno
import io
import os
from enum import IntEnum
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np

from lplusc.engine.host import messages
from lplusc.engine.host.streams import OpenFile, Streams
from lplusc.engine.runtime import requests
from lplusc.engine.runtime.files import AT_END, NOT_OPEN
from lplusc.engine.runtime.output import STDOUT
from lplusc.engine.runtime.state import INPUT_BYTES

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription


class Machine(Protocol):
    """What these answers need of the one that asks for them."""

    model: ModelDescription
    streams: Streams
    state: Any
    allow_exec: bool

    def poll(self) -> int: ...


REQUESTS = (requests.READ_FILE, requests.CONTROL_FILE, requests.ASK_SYSTEM)
_TELL, _PCLOSE = 3, 5
_ROOM_TO_UNREAD = 8
_WAIT_SECONDS = 0.05


class SystemCall(IntEnum):
    SYSTEM, POPEN, REMOVE, RENAME, MKDIR, GETENV, STRERROR, ERRNO = range(8)


def put_back(machine: Machine, handle: int | None = None) -> None:
    """Return what was read ahead, from any file or from this one."""
    ahead = machine.state["input"]
    if handle in (None, ahead["stream"]):
        unread = ahead["data"][ahead["next"] : ahead["end"]].tobytes()
        if opened := machine.streams.files.get(int(ahead["stream"])):
            opened.returned = unread + opened.returned
            opened.has_ended &= not unread
        ahead["stream"] = ahead["next"] = ahead["end"] = 0


def prepare_to_write(machine: Machine, handle: int) -> bool:
    """Whether the file is open. One that is also read goes back to where the model has got to."""
    put_back(machine, handle)
    if (opened := machine.streams.files.get(handle)) and opened.returned:
        _control(machine, handle, opened, os.SEEK_CUR, 0)
    return machine.streams.is_open(handle)


def answer(machine: Machine, request: int, first: int, second: int) -> int:
    pair = (ctypes.c_int64 * 2).from_address(second) if second else (0, 0)
    if request == requests.ASK_SYSTEM:
        return 2 + _system(machine, SystemCall(first), *map(ctypes.string_at, pair))
    opened = machine.streams.reader(first)
    if opened is None:
        return 1 if machine.streams.is_open(first) and second else NOT_OPEN
    put_back(machine)
    if request == requests.READ_FILE:
        return 2 + _read(machine, first, opened)
    return 2 + _control(machine, first, opened, pair[0], pair[1])


def _read(machine: Machine, handle: int, opened: OpenFile) -> int:
    room, file = INPUT_BYTES - _ROOM_TO_UNREAD, opened.file
    data, opened.returned = opened.returned[:room], opened.returned[room:]
    if not data:
        with contextlib.suppress(OSError):
            data = getattr(file, "read1", file.read)(room)
        opened.consumed += len(data)
    opened.has_ended = not data
    ahead, end = machine.state["input"], _ROOM_TO_UNREAD + len(data)
    ahead["data"][_ROOM_TO_UNREAD:end] = np.frombuffer(data, np.uint8)
    ahead["stream"], ahead["next"], ahead["end"] = handle, _ROOM_TO_UNREAD, end
    return len(data)


def _control(machine: Machine, handle: int, opened: OpenFile, operation: int, value: int) -> int:
    if operation == AT_END:
        return opened.has_ended
    if operation == _PCLOSE:
        with contextlib.suppress(OSError):
            opened.file.close()
        status = _status(machine, opened.process) if opened.process else -1
        machine.streams.close(handle)
        return status
    try:
        place = max(opened.file.tell() - len(opened.returned), 0)
        if operation == _TELL:
            return place
        is_relative = operation == os.SEEK_CUR
        opened.file.seek(value + place * is_relative, os.SEEK_SET if is_relative else operation)
    except (OSError, ValueError, OverflowError):
        return -1
    opened.returned, opened.has_ended = b"", False
    return 0


def _system(machine: Machine, call: SystemCall, first: bytes, second: bytes) -> int:
    streams = machine.streams
    if call == SystemCall.ERRNO:
        number, streams.error_number = streams.error_number, 0
        return number
    if call in (SystemCall.GETENV, SystemCall.STRERROR):
        asks_value = call == SystemCall.GETENV
        value = os.environb.get(first) if asks_value else os.strerror(int(first)).encode()
        return 0 if value is None else streams.adopt(OpenFile(io.BytesIO(value), "getenv"))
    if call in (SystemCall.SYSTEM, SystemCall.POPEN):
        return _start(machine, call, first, writes=second.startswith(b"w"))
    try:
        streams.change(call.name.lower(), first, second)
    except OSError as error:
        streams.error_number = error.errno or errno.ENOENT
        return -1
    return 0


def _start(machine: Machine, call: SystemCall, command: bytes, writes: bool) -> int:
    import subprocess
    import tempfile

    if not machine.allow_exec:
        message = f"the model calls {call.name.lower()}, to run: {command.decode(errors='replace')}"
        advice = "if you trust it, add --allow-exec, or in Python allow_exec=True"
        raise messages.fault_at(machine.model, int(machine.state["line"]), message, advice)
    pipe, streams = subprocess.PIPE, machine.streams
    if call == SystemCall.POPEN:
        ends: dict[str, Any] = {"stdin" if writes else "stdout": pipe}
        process = subprocess.Popen(command, shell=True, **ends)
        file = process.stdin or process.stdout
        assert file is not None
        return streams.adopt(OpenFile(file, "a pipe", process=process))
    with tempfile.TemporaryFile() as printed:  # It belongs with what the model prints.
        status = _status(machine, subprocess.Popen(command, shell=True, stdout=printed))
        printed.seek(0)
        streams.write(STDOUT, printed.read())
    return status


def _status(machine: Machine, process: Any) -> int:
    """As `wait` gives it. Ctrl-C ends the waiting, and the program."""
    import subprocess

    try:
        while True:
            with contextlib.suppress(subprocess.TimeoutExpired):
                code = int(process.wait(_WAIT_SECONDS))
                return code << 8 if code >= 0 else -code
            machine.poll()
    finally:
        process.kill()
        process.wait()
