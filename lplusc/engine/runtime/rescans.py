"""For Gillespie groups in which one event can change every rate: all of them anew, in vectors."""

from typing import Any

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import Pointer, int16, uint32
from lplusc.engine.native.primitives import view
from lplusc.engine.runtime.dirty import NOTHING, mark
from lplusc.engine.runtime.gillespie import FLOAT32_INFINITY_BITS
from lplusc.engine.runtime.slots import EVERYTHING, mark_all
from lplusc.engine.runtime.state import HOLE, Engine, SlotHead, Tracker
from lplusc.engine.runtime.sums import add_up, size_tree

SHORTEST_RESCAN, STEPS_KEPT_DENSE = 32, 4


@inline
def rescan_is_due(run: Engine, tracker: Tracker, needs_neighbours: bool) -> bool:
    """Neighbours are at fixed distances only in a string without holes."""
    size = run.dense_size if needs_neighbours else run.size
    return tracker.hi == EVERYTHING and size >= SHORTEST_RESCAN


@inline
def all_leaves(run: Engine, tracker: Tracker) -> Pointer[float]:
    size_tree(run, tracker)
    tracker.older_count, tracker.hi = 0, NOTHING
    return tracker.tree + tracker.first_leaf


@inline
def note_rescan(run: Engine) -> None:
    """If the last event needed one too, the string is kept without holes for the next steps."""
    if run.events - run.rescanned_event == 1:
        run.rescanning_until = run.step + STEPS_KEPT_DENSE
    run.rescanned_event = run.events


@inline
def rule_out_hole(slot: Pointer[Any]) -> None:
    """There is none. This lets the optimiser drop the loops that pass over holes."""
    head = view(SlotHead, slot)[0]
    head.kind = max(head.kind, int16(HOLE + 1))


@inline
def note_everything(run: Engine) -> None:
    """This lets the optimiser drop the rules' own notes."""
    run.consulted = -1


@jit
def end_rescan(run: Engine, tracker: Tracker, left: int, right: int, highest_bits: uint32) -> None:
    """The slots at the two ends, whose neighbours may be missing, are left dirty."""
    if highest_bits >= FLOAT32_INFINITY_BITS:
        mark_all(tracker)
        return
    add_up(tracker, 0, run.size - 1)
    if left > 0:
        mark(run, tracker, 0, left - 1)
    if right > 0:
        mark(run, tracker, run.size - right, run.size - 1)
