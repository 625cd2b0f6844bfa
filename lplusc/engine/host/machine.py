"""One run's state in memory, the calls into its compiled code, and the answers to its requests."""

from __future__ import annotations

import contextlib
import ctypes
import mmap
import time
import weakref
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from lplusc.common import signals
from lplusc.engine.host import files, heap, vectors
from lplusc.engine.host.samples import Members, SampleBatch
from lplusc.engine.host.stack import stack_floor
from lplusc.engine.host.streams import Streams
from lplusc.engine.native.layout import SPAN_DTYPE, dtype_of, offsets_within
from lplusc.engine.native.link import MachineCode
from lplusc.engine.runtime import requests
from lplusc.engine.runtime.output import STDOUT
from lplusc.engine.runtime.schedule import SampleHead
from lplusc.engine.runtime.state import HOLE, Buffer

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription

POLL_SECONDS = 0.02
GRACE_SECONDS = 0.5
"""How long a step may go on after a signal, so that the run can stop in a whole state."""
UNPLANNED = -1
"""A `checkpoint` that is due at once, and unlike 0 is no occasion to find the run idle."""
SAMPLE_BUFFERS = ("sample_heads", "sample_globals", "sample_slots", "sample_items")
_FIRST_FUEL, _MOST_FUEL = 1 << 12, 1 << 20

_CALLBACK = ctypes.CFUNCTYPE(*[ctypes.c_int64] * 4)
_C = ctypes.CDLL(None)
_C.free.argtypes = (ctypes.c_void_p,)


class Machine:
    """`state` is the generated `State` struct as a NumPy record."""

    def __init__(self, model: ModelDescription, streams: Streams) -> None:
        self.model, self.streams, self._code = model, streams, model.prepare()
        pages = mmap.mmap(-1, model.dtype("State").itemsize, mmap.MAP_PRIVATE | mmap.MAP_ANON)
        self.memory = np.frombuffer(pages, model.dtype("State"))
        self.state: Any = self.memory[0]
        self.address = self.memory.ctypes.data
        self.on_poll: Callable[[], None] | None = None
        self.on_samples: Callable[[], None] | None = None
        self.services: dict[int, Callable[[Machine, int], int]] = {}
        """What answers each further kind of request, given its first argument."""
        self.held = contextlib.ExitStack()
        """What must not outlive the run, such as an environment program."""
        self.allow_exec = False
        self.first_stream: tuple[int, int] | None = None
        """The seed and the number with which the run began."""
        self.kept_spans: dict[bytes, int] = {bytes(SPAN_DTYPE.itemsize): 0}
        """The number of each of the model's pointers that a string file stands for."""
        self.is_in_a_call = False
        self.sampled_vectors: Sequence[Members] = ()
        self.signal: int | None = None
        """The first that has come while interrupts are deferred."""
        self.grace_seconds = GRACE_SECONDS
        self._defers, self._signalled_at = False, 0.0
        self.refusal: BaseException | None = None
        """What was raised while a request was being answered."""
        self.buffer_offsets = offsets_within(model.namespace["State"], Buffer)
        self._lent: list[NDArray[Any]] = []
        self._fuel, self._polled_at = _FIRST_FUEL, 0.0
        # A weak reference, so that the memory goes as soon as the run does.
        answer = weakref.WeakMethod(self._answer)
        self._callback = _CALLBACK(lambda *request: (answer() or _refuse)(*request))
        weakref.finalize(self, _release, self.memory, self.buffer_offsets, streams)
        weakref.finalize(self, self.held.close)
        self.state["host"] = ctypes.cast(self._callback, ctypes.c_void_p).value
        self.state["fuel"] = _FIRST_FUEL
        self.state["output_stream"] = STDOUT
        lines = sum(count for _, count in model.files) + 1
        self.warning_counts = np.zeros(lines * requests.WARNING_KINDS, np.int64)
        """Of each kind of warning on each line."""
        self.state["warnings"] = self.warning_counts.ctypes.data

    def address_of(self, field: str) -> int:
        return int(self.address + self.state.dtype.fields[field][1])

    def lend(self, array: NDArray[Any]) -> int:
        """The address of `array`, which then lives as long as the run."""
        self._lent.append(array)
        return int(array.ctypes.data)

    def call(self, entry: str, code: MachineCode | None = None) -> bool:
        """Whether a function of `code`, or of the model's, came to its end without a fault."""
        self.state["stack_floor"] = stack_floor()
        self.refusal = None
        self._polled_at = time.monotonic()
        self.is_in_a_call = True
        try:
            finished = (code or self._code).call(entry, self.address)
        finally:
            self.is_in_a_call = False
        if self.refusal is None:
            self._write_output()
        return finished

    @contextlib.contextmanager
    def deferring_interrupts(self) -> Iterator[None]:
        """Turn a signal into a request to stop: an exception could not pass compiled code."""
        if self._defers:
            yield
            return
        self.signal, self._defers = None, True
        try:
            with signals.handling(self._note_signal):
                yield
        finally:
            number, self.signal, self._defers = self.signal, None, False
        if number is not None:
            raise signals.Signalled(number)

    def request_break(self) -> None:
        """Have `advance` return after the step under way."""
        self.state["wants_break"] = True
        if self.state["checkpoint"]:
            self.state["checkpoint"] = UNPLANNED

    def slots(self) -> NDArray[Any]:
        """A copy of the string, without its holes."""
        state = self.state
        slots = read(int(state["string"]), int(state["size"]), self.model.dtype("Slot"))
        return slots[slots["kind"] != HOLE] if state["gapped"] else slots

    def string_in_place(self) -> NDArray[Any]:
        """The slots themselves, holes and all. The array holds only until the run goes on."""
        return in_place(
            int(self.state["string"]), int(self.state["size"]), self.model.dtype("Slot")
        )

    def warn(self, warning: int, line: int, times: int = 1) -> None:
        self.warning_counts[line * requests.WARNING_KINDS + warning] += times

    def take_samples(self) -> SampleBatch:
        """Empty the state's buffers of samples. The arrays hold only until the run goes on."""
        heads = self._take("sample_heads", dtype_of(SampleHead))
        globals_ = self._take("sample_globals", self.model.dtype("Globals"))
        slots = self._take("sample_slots", self.model.dtype("Slot"))
        items = self._take("sample_items", np.dtype(np.uint8))
        return SampleBatch(
            heads, globals_, slots, vectors.unpacked(globals_, self.sampled_vectors, items)
        )

    def _take(self, buffer: str, dtype: np.dtype[Any]) -> NDArray[Any]:
        taken = contents(self.state[buffer], dtype)
        self.state[buffer]["used"] = 0
        return taken

    def _note_signal(self, number: int) -> None:
        if self.signal is None:
            self.signal, self._signalled_at = number, time.monotonic()
        elif number not in signals.FROM_OUTSIDE:  # A user who insists does not want to wait.
            self.grace_seconds = GRACE_SECONDS

    def _answer(self, request: int, first: int, second: int) -> int:
        try:
            if request == requests.TAKE_SAMPLES and self.on_samples:
                self.on_samples()
            self._write_output()
            match request:
                case requests.POLL:
                    return self.poll()
                case requests.WRITE_OUTPUT:
                    return files.prepare_to_write(self, first)
                case requests.OPEN_FILE:
                    return self.streams.open(ctypes.string_at(first), ctypes.string_at(second))
                case requests.CLOSE_FILE:
                    files.put_back(self, first)
                    return self.streams.close(first)
                case _ if request in files.REQUESTS:
                    return files.answer(self, request, first, second)
            return self.services[request](self, first) if request in self.services else 0
        except BaseException as error:
            self.refusal = error
            return -1

    def _write_output(self) -> None:
        record = self.state["output"]
        if size := int(record["used"]):
            record["used"] = 0
            data = ctypes.string_at(int(record["data"]), size)
            self.streams.write(int(self.state["output_stream"]), data)

    def poll(self) -> int:
        """Give the fuel that should last until the next poll is due."""
        now = time.monotonic()
        if self.signal is not None:
            if now - self._signalled_at > self.grace_seconds:
                raise signals.Signalled(self.signal)
            self.request_break()
        if self.on_poll:
            self.on_poll()
        growth = min(8.0, POLL_SECONDS / max(now - self._polled_at, 1e-9))
        self._fuel, self._polled_at = max(1, min(int(self._fuel * growth), _MOST_FUEL)), now
        return self._fuel


def in_place(address: int, count: int, dtype: np.dtype[Any]) -> NDArray[Any]:
    """An array in compiled code's memory."""
    memory = (ctypes.c_char * (count * dtype.itemsize)).from_address(address)
    return np.frombuffer(memoryview(memory), dtype) if count else np.empty(0, dtype)


def contents(buffer: Any, dtype: np.dtype[Any]) -> NDArray[Any]:
    """Those of a `Buffer`, in place."""
    return in_place(int(buffer["data"]), int(buffer["used"]) // dtype.itemsize, dtype)


def read(address: int, count: int, dtype: np.dtype[Any]) -> NDArray[Any]:
    """A copy of an array in compiled code's memory."""
    copy = np.empty(count, dtype)
    if count:
        ctypes.memmove(copy.ctypes.data, address, copy.nbytes)
    return copy


def _refuse(*request: int) -> int:
    return -1


def _release(memory: NDArray[Any], buffer_offsets: Sequence[int], streams: Streams) -> None:
    for offset in buffer_offsets:
        _C.free(ctypes.c_void_p.from_address(memory.ctypes.data + offset))
    heap.release(memory[0]["heap"])
    streams.close_all()
