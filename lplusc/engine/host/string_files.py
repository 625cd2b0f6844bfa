"""`OutputString` and `LoadString`, in lpfg's binary format.

Each module is a C struct of its number and its parameters, and then the number again, at the end of
as many bytes as that struct is aligned to.
"""

import ctypes
import os
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.common import limits
from lplusc.common.errors import RunError
from lplusc.companions.module_ids import module_ids
from lplusc.engine.host.machine import Machine
from lplusc.engine.host.messages import fault_at
from lplusc.engine.native.layout import SPAN_DTYPE
from lplusc.engine.runtime.commands import NO_FILE

_ID = np.dtype("<i2")


def _as_in_c(dtype: np.dtype[Any]) -> np.dtype[Any]:
    if dtype == SPAN_DTYPE:
        return np.dtype(np.uint64)
    if dtype.shape:
        return np.dtype((_as_in_c(dtype.base), dtype.shape))
    if dtype.names:
        return np.dtype([(name, _as_in_c(dtype[name])) for name in dtype.names], align=True)
    return dtype


def _record(parameters: np.dtype[Any] | None) -> np.dtype[Any]:
    own = (
        [(name, _as_in_c(parameters[name])) for name in parameters.names or ()]
        if parameters
        else []
    )
    body = np.dtype([(" id", _ID), *own], align=True)
    ending = {"names": ["body", "id"], "formats": [body, _ID]}
    size = body.itemsize + body.alignment
    description: Any = ending | {"offsets": [0, size - _ID.itemsize], "itemsize": size}
    record: np.dtype[Any] = np.dtype(description)
    return record


class StringFiles:
    """An address means nothing to another run, so a file has a pointer's place in `kept_spans`."""

    def __init__(self, machine: Machine) -> None:
        model = machine.model
        self._slot, ids = model.dtype("Slot"), module_ids(model.kinds)
        self._kinds: dict[int, tuple[int, str | None, np.dtype[Any]]] = {}
        """By lpfg's number: ours, the member of a slot, and the record in a file."""
        for name, kind in model.kinds.items():
            member = model.member_name(name)
            parameters = self._slot[member] if member in (self._slot.names or ()) else None
            self._kinds[ids[name]] = kind, member if parameters else None, _record(parameters)
        self._pointers = machine.kept_spans
        self._written: dict[tuple[int, bytes], bytes] = {}
        """By run and name: what an ensemble holds back from the disk can still be loaded."""
        self._loaded = np.empty(0, self._slot)

    def save(self, machine: Machine, name_address: int) -> int:
        slots = machine.slots()
        sizes = np.zeros(len(slots), np.int64)
        for kind, _, record in self._kinds.values():
            sizes[slots["kind"] == kind] = record.itemsize
        data, starts = np.zeros(sizes.sum(), np.uint8), np.cumsum(sizes) - sizes
        for number, (kind, member, record) in self._kinds.items():
            own = slots["kind"] == kind
            records = np.zeros(own.sum(), record)
            records["id"] = records["body"][" id"] = number
            if member:
                self._copy(records["body"], slots[member][own], slots.dtype[member])
            data[_bytes_at(starts[own], record)] = records.view(np.uint8)
        name, content = ctypes.string_at(name_address), data.tobytes()
        if not (handle := machine.streams.open(name, b"w")):
            raise _fault(machine, f"OutputString cannot write {os.fsdecode(name)}")
        machine.streams.write(handle, content)
        machine.streams.close(handle)
        if machine.state["batch"]:
            self._written[machine.state["number"], name] = content
        return 0

    def load(self, machine: Machine, name_address: int) -> int:
        name = ctypes.string_at(name_address)
        path = Path(os.fsdecode(name))
        try:
            content = self._written.get((machine.state["number"], name))
            content = content or machine.streams.whole_file(name, limits.MAX_STRING_BYTES)
        except FileNotFoundError:
            return NO_FILE
        except OSError as error:
            reason = error.strerror or "it is too large, or no ordinary file"
            raise _fault(machine, f"LoadString cannot read {path}: {reason}") from None
        starts: dict[int, list[tuple[int, int]]] = {}
        order = end = 0
        while end < len(content):
            number = int.from_bytes(content[end : end + 2], "little")
            after = end + self._kinds[number][2].itemsize if number in self._kinds else end
            if after == end or content[after - 2 : after] != content[end : end + 2]:
                message = f"{path} holds no string of this model's modules, from byte {end:,} on"
                raise _fault(machine, message)
            starts.setdefault(number, []).append((order, end))
            order, end = order + 1, after
        self._loaded, data = np.zeros(order, self._slot), np.frombuffer(content, np.uint8)
        for number, places in starts.items():
            (kind, member, record), (rows, offsets) = self._kinds[number], np.array(places).T
            self._loaded["kind"][rows] = kind
            if member:
                parameters = np.zeros(len(rows), self._slot[member])
                records = data[_bytes_at(offsets, record)].view(record)
                self._copy(parameters, records["body"], parameters.dtype)
                self._loaded[member][rows] = parameters
        machine.state["loaded_slots"] = self._loaded.ctypes.data
        return order

    def _copy(self, target: NDArray[Any], source: NDArray[Any], ours: np.dtype[Any]) -> None:
        """Either way between our layout and C's. A pointer from another run becomes null."""
        if source.dtype == SPAN_DTYPE:
            known = self._pointers
            numbers = [known.setdefault(span.tobytes(), len(known)) for span in source.ravel()]
            target[...] = np.reshape(numbers, source.shape)
        elif target.dtype == SPAN_DTYPE:
            spans = np.frombuffer(b"".join(self._pointers), SPAN_DTYPE)
            target[...] = spans[np.where(source < len(spans), source, 0)]
        elif ours.base.names:
            for name in ours.base.names:
                self._copy(target[name], source[name], ours.base[name])
        else:
            target[...] = source.view(np.uint8) != 0 if source.dtype == bool else source


def _bytes_at(starts: NDArray[Any], record: np.dtype[Any]) -> NDArray[Any]:
    return np.ravel(starts[:, None] + np.arange(record.itemsize))


def _fault(machine: Machine, message: str) -> RunError:
    return fault_at(machine.model, int(machine.state["line"]), message)
