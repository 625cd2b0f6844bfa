"""The string's memory, seen as bytes: slots have a different size in every model."""

from typing import Any

from lplusc.engine.native.functions import inline, jit, rarely
from lplusc.engine.native.layout import Pointer, uint8
from lplusc.engine.native.primitives import move, view
from lplusc.engine.runtime.requests import STRING_TOO_LONG, extend, fail, reserve
from lplusc.engine.runtime.state import (
    CUT,
    EB,
    EDGE,
    HOLE,
    SB,
    SEAM,
    Buffer,
    Engine,
    SlotHead,
    Tracker,
)

EVERYTHING = 1 << 60
"""The `hi` of a tracker in which every slot is dirty, and whose string may have a new size."""


@inline
def head(run: Engine, slots: Pointer[uint8], at: int) -> SlotHead:
    return view(SlotHead, slots + at * run.slot_size)[0]


@inline
def kind_at(run: Engine, at: int) -> int:
    return head(run, run.string, at).kind


@inline
def neighbour(run: Engine, at: int, direction: int) -> int:
    """The next slot that is no hole. It may be an end mark."""
    at += direction
    while kind_at(run, at) == HOLE:
        at += direction
    return at


@jit
def last_in_branch(run: Engine, at: int) -> int:
    """The last slot that a Cut at `at` covers."""
    depth = 0
    while True:
        kind = kind_at(run, at + 1)
        depth += int(kind == SB) - int(kind == EB)
        if depth < 0 or kind == EDGE or kind == SEAM:
            return at
        at += 1


@inline
def move_slots(
    run: Engine, target: Pointer[uint8], to: int, source: Pointer[uint8], start: int, count: int
) -> None:
    move(target + to * run.slot_size, source + start * run.slot_size, count * run.slot_size)


@jit
def reserve_slots(run: Engine, buffer: Buffer, count: int) -> Pointer[uint8]:
    """The first of `count` slots, with room for an end mark on each side."""
    reserve(run, buffer, (count + 2) * run.slot_size)
    return buffer.data + run.slot_size


@jit
def swap(first: Buffer, second: Buffer) -> None:
    first.data, second.data = second.data, first.data
    first.allocated, second.allocated = second.allocated, first.allocated


@inline
def check_length(run: Engine, length: int) -> None:
    if length > run.max_length:
        fail(run, STRING_TOO_LONG, run.line, length, run.max_length)


@inline
def mark_all(tracker: Tracker) -> None:
    tracker.lo = 0
    tracker.hi = EVERYTHING
    tracker.older_count = 0


@inline
def dirty_everything(run: Engine) -> None:
    for number in range(run.tracker_count):
        mark_all(run.trackers[number])


@jit
def install_string(run: Engine, slots: Pointer[uint8], size: int, length: int) -> None:
    run.string = slots
    run.size = size
    run.length = length
    run.gapped, run.linked = size != length, False
    run.dense_size = 0 if run.gapped else size
    head(run, slots, -1).kind = head(run, slots, size).kind = SEAM if run.ring else EDGE
    dirty_everything(run)


@jit
def _lay_out_fresh(run: Engine, least: int) -> None:
    run.fresh = reserve_slots(run, run.fresh_memory, least)
    run.room = run.capacity = run.fresh_memory.allocated // run.slot_size - 2
    head(run, run.fresh, -1).kind = head(run, run.fresh, run.capacity).kind = EDGE


@rarely
def grow_fresh(run: Engine) -> None:
    """Make room for a successor's next module, or for the first of all."""
    tail_start, tail = run.room, run.capacity - run.room
    check_length(run, run.filled + tail + 1)
    _lay_out_fresh(run, run.capacity + 16)
    run.room -= tail
    move_slots(run, run.fresh, run.room, run.fresh, tail_start, tail)


@jit
def adopt_fresh(run: Engine, forward: bool) -> None:
    """The end of a sweep: what it built becomes the string."""
    start, length = (0, run.filled) if forward else (run.room, run.capacity - run.room)
    check_length(run, length)
    install_string(run, run.fresh + start * run.slot_size, length, length)
    swap(run.string_memory, run.fresh_memory)
    _lay_out_fresh(run, 0)
    run.filled = 0
    run.direction = 0


@jit
def set_aside(run: Engine, start: int) -> int:
    """Move the successor at `fresh[start]` onto the `nested` stack, as a string of its own.

    The result is the index there of its first module.
    """
    count = run.filled - start
    first = extend(run, run.nested, (count + 2) * run.slot_size) // run.slot_size + 1
    slots = run.nested.data
    move_slots(run, slots, first, run.fresh, start, count)
    head(run, slots, first - 1).kind = head(run, slots, first + count).kind = EDGE
    run.filled = start
    return first


@inline
def close_into_ring(run: Engine, first: int, count: int) -> None:
    """In a ring, contexts wrap round a successor that was set aside, as round the string."""
    if run.ring:
        slots = run.nested.data
        head(run, slots, first - 1).kind = head(run, slots, first + count).kind = SEAM


@jit
def ring_size(run: Engine, seam: Pointer[Any], inwards: int) -> int:
    """The number of slots from this end mark to the other."""
    slots = view(uint8, seam)
    if slots == run.string + (-1 if inwards > 0 else run.size) * run.slot_size:
        return run.size
    size = 0
    while head(run, slots, (size + 1) * inwards).kind != SEAM:
        size += 1
    return size


@rarely
def holds(run: Engine, kind: int) -> bool:
    for at in range(run.size):
        if kind_at(run, at) == kind:
            return True
    return False


@inline
def holds_cut(run: Engine) -> bool:
    if run.may_hold_cut:
        run.may_hold_cut = holds(run, CUT)
    return run.may_hold_cut
