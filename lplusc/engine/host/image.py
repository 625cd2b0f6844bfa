"""A run's memory between two steps as plain arrays, from which any machine can go on.

It follows the layout of the state, so a new number or `Buffer` there needs no code here, unless
the buffer keeps modules: see `_rows_of_slots`.
"""

import ctypes
import functools
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.common.cache import folder_digest
from lplusc.common.errors import RunError, UsageError
from lplusc.common.folders import PACKAGE
from lplusc.engine.host import heap
from lplusc.engine.host.addresses import (
    NOWHERE,
    WORD,
    Regions,
    Words,
    places_in,
    span_lengths,
    spans_in_slots,
    words_of,
)
from lplusc.engine.host.heap_image import heap_image, restore_heap
from lplusc.engine.host.machine import SAMPLE_BUFFERS, Machine, in_place, read
from lplusc.engine.native.layout import SPAN_DTYPE, PointerTo, SpanOf, dtype_of, offsets_within
from lplusc.engine.native.link import MachineCode
from lplusc.engine.runtime import restart
from lplusc.engine.runtime.state import Buffer, Tracker

Image = dict[str, Any]
"""Of arrays, numbers, and lists and dicts of those."""

_STATE, _HEAP, _FIRST_BUFFER, _FIRST_LITERAL = 0, 1, 2, 1 << 20
_OF_THE_HOST = ("host", "batch", "fuel", "stack_floor", "max_length", "heap")
"""The fields that belong to a machine, and not to its run. So does a pointer to what it lends."""
_BYTE = np.dtype(np.uint8)
_CACHE_LINE = 64

_C = ctypes.CDLL(None)
_C.aligned_alloc.argtypes, _C.aligned_alloc.restype = [ctypes.c_size_t] * 2, ctypes.c_size_t


@functools.cache
def restart_code() -> MachineCode:
    return MachineCode([restart.open_heap, restart.seed_generators], {}, "")


def build() -> str:
    """An image means something only to the runtime that made it."""
    return folder_digest(PACKAGE / "engine/runtime")


def image_of(machine: Machine) -> Image:
    """Of one whose samples have been taken."""
    model, state = machine.model, machine.state
    for name in SAMPLE_BUFFERS:  # Their room is megabytes of nothing.
        _C.free(ctypes.c_void_p(int(state[name]["data"])))
        state[name] = 0
    regions = _regions(machine)
    memory = read(machine.address, machine.memory.nbytes, _BYTE)
    record, words = memory.view(state.dtype)[0], words_of(memory)
    for name in _OF_THE_HOST:
        record[name] = 0
    pointers = places_in(model.namespace["State"], PointerTo)
    lent = regions.look_up(words[pointers])[0] == NOWHERE
    words[pointers[lent]] = 0
    spans = _detach_spans(regions, words, places_in(model.namespace["State"], SpanOf))
    kept_spans = np.frombuffer(bytearray().join(machine.kept_spans), np.int64)
    return {
        "build": build(),
        "state": [memory, np.hstack([regions.detach(words, pointers), spans])],
        "buffers": [_buffer_image(machine, regions, buffer) for buffer in _buffers(machine)],
        "heap": image_of_heap(machine),
        "spans": [kept_spans, _detach_spans(regions, kept_spans, np.arange(0, len(kept_spans), 2))],
        "warnings": machine.warning_counts.copy(),
    }


def image_of_heap(machine: Machine) -> Image | None:
    # All but the buffers are mapped at addresses above 2 ** 32, far from a model's own numbers.
    record, regions = machine.state["heap"], _regions(machine, with_buffers=False)
    return heap_image(record, regions) if record["size"] else None


def restore(machine: Machine, image: Mapping[str, Any]) -> None:
    """Into a machine that is set up for the same run, and has not begun it."""
    if image["build"] != build():
        raise UsageError("this run was saved by another version of lplusc")
    state, layout = machine.state, machine.model.namespace["State"]
    memory, links = np.array(image["state"][0]), image["state"][1]
    record, words = memory.view(state.dtype)[0], words_of(memory)
    for buffer, (content, _) in zip(_buffers(machine), image["buffers"], strict=True):
        if len(content):
            buffer["data"] = _C.aligned_alloc(_CACHE_LINE, -(-len(content) & -_CACHE_LINE))
            if not buffer["data"]:
                raise MemoryError
            buffer["allocated"] = len(content)
    if image["heap"]:
        _open_heap(machine, len(image["heap"]["blocks"]) * WORD)

    regions = _regions(machine)
    for buffer, (content, own_links) in zip(_buffers(machine), image["buffers"], strict=True):
        target = _whole(buffer)
        target[:] = content
        regions.attach(words_of(target), own_links)
    if image["heap"]:
        restore_heap(state["heap"], regions, image["heap"])
    pointers = places_in(layout, PointerTo)
    words[pointers] = np.where(
        np.isin(pointers, links[0]), words[pointers], words_of(machine.memory)[pointers]
    )
    regions.attach(words, links)
    for name in _OF_THE_HOST:
        record[name] = state[name]
    machine.memory.view(np.uint8)[:] = memory
    for offset in offsets_within(layout, Tracker):
        _align_tree(in_place(machine.address + offset, 1, dtype_of(Tracker))[0])
    regions.attach(spans := np.array(image["spans"][0]), image["spans"][1])
    machine.kept_spans |= {span.tobytes(): n for n, span in enumerate(spans.view(SPAN_DTYPE))}
    machine.warning_counts[:] = image["warnings"]


def _buffers(machine: Machine) -> Iterator[Any]:
    for offset in machine.buffer_offsets:
        yield in_place(machine.address + offset, 1, dtype_of(Buffer))[0]


def _whole(buffer: Any) -> NDArray[np.uint8]:
    """Some buffers do not count what they use."""
    return in_place(int(buffer["data"]), int(buffer["allocated"]), _BYTE)


def _regions(machine: Machine, with_buffers: bool = True) -> Regions:
    own_heap = machine.state["heap"]
    extents = {_STATE: (machine.address, machine.memory.nbytes)}
    if own_heap["size"]:
        extents[_HEAP] = int(own_heap["start"]), int(own_heap["used"])
    for number, buffer in enumerate(_buffers(machine), _FIRST_BUFFER):
        if buffer["data"] and with_buffers:
            extents[number] = int(buffer["data"]), int(buffer["allocated"])
    literals = machine.model.prepare().literals
    return Regions(extents | {_FIRST_LITERAL + n: extent for n, extent in literals.items()})


def _detach_spans(regions: Regions, words: Words, places: Words) -> Words:
    """One that leads to a local, whose function has returned, becomes null."""
    is_lost = (regions.look_up(words[places])[0] == NOWHERE) & (span_lengths(words, places) != 0)
    words[places[is_lost]] = words[places[is_lost] + 1] = 0
    return regions.detach(words, places)


def _buffer_image(machine: Machine, regions: Regions, buffer: Any) -> list[NDArray[Any]]:
    content, places = _whole(buffer).copy(), [np.empty(0, np.int64)]
    for start, count in _rows_of_slots(machine.state):
        if 0 <= (offset := int(start) - int(buffer["data"])) < len(content):
            slots = in_place(int(start), int(count), machine.model.dtype("Slot"))
            places.append(offset // WORD + spans_in_slots(machine.model, slots))
    return [content, _detach_spans(regions, words_of(content), np.concatenate(places))]


def _rows_of_slots(state: Any) -> Iterator[tuple[int, int]]:
    """The address and the length of each that lasts from one step to the next."""
    yield state["string"], state["size"]
    yield state["fresh"], state["filled"]  # The successors of a paused step.
    if "leaps" in state.dtype.names:
        picture = state["leaps"]["picture"]
        yield picture["data"], picture["used"] // state["slot_size"]


def _align_tree(tracker: Any) -> None:
    """A sum tree begins at the first whole cache line of its buffer, which now begins with one."""
    if tracker["tree"]:
        content = _whole(tracker["tree_memory"])
        shift = int(tracker["tree"]) - int(tracker["tree_memory"]["data"])
        content[: len(content) - shift] = content[shift:]
        tracker["tree"] = tracker["tree_memory"]["data"]


def _open_heap(machine: Machine, used: int) -> None:
    record = machine.state["heap"]
    if not machine.call("open_heap", restart_code()) or record["size"] < used:
        heap.release(record)
        raise RunError(
            f"error: the run has a heap of {used >> 20:,} MiB, for which there is no room here\n"
            "  help: raise the limit with the environment variable LPLUSC_MAX_HEAP"
        )
    record["used"] = used
