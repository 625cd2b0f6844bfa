"""Dirty sets: which slots a change obliges each set of rules to evaluate again."""

from typing import Any

from lplusc.engine.native.functions import inline, jit, out_of_line, rarely
from lplusc.engine.native.layout import Pointer, int64
from lplusc.engine.native.primitives import unlikely, view
from lplusc.engine.runtime.brackets import end_of_branch, partner
from lplusc.engine.runtime.requests import reserve, spend
from lplusc.engine.runtime.slots import EVERYTHING, kind_at, mark_all, neighbour
from lplusc.engine.runtime.state import EB, EDGE, HOLE, SB, SEAM, Engine, Range, Tracker

NOTHING = -2
"""The `hi` of a clean tracker. No range is next to it."""

RANGE_BYTES = 16
SHORT_RANGE = 16
MOST_SWEEPS = 256


@rarely
def _make_room_for_range(run: Engine, tracker: Tracker) -> bool:
    """False if so much is dirty that the tracker now holds everything."""
    if tracker.older_count > 16 + (run.size >> 3):
        mark_all(tracker)
        return False
    reserve(run, tracker.older, (tracker.older_count + 1) * RANGE_BYTES)
    tracker.older_room = tracker.older.allocated // RANGE_BYTES
    return True


@inline
def mark(run: Engine, tracker: Tracker, lo: int, hi: int) -> None:
    if lo <= tracker.hi + 1 and tracker.lo <= hi + 1:
        tracker.lo = min(tracker.lo, lo)
        tracker.hi = max(tracker.hi, hi)
        return
    if tracker.hi >= 0:
        count = tracker.older_count
        if unlikely(count >= tracker.older_room) and not _make_room_for_range(run, tracker):
            return
        older = view(Range, tracker.older.data)[count]
        older.lo = tracker.lo
        older.hi = tracker.hi
        tracker.older_count = count + 1
    tracker.lo = lo
    tracker.hi = hi


@inline
def mark_nothing(tracker: Tracker) -> None:
    tracker.hi, tracker.older_count = NOTHING, 0


@inline
def is_one_window(run: Engine, tracker: Tracker, width: int) -> bool:
    """Whether just so many slots are dirty, side by side in a string without holes."""
    is_alone = (tracker.older_count == 0) & (tracker.hi < run.dense_size)
    return (tracker.hi - tracker.lo == width - 1) & is_alone


@inline
def take_range(run: Engine, tracker: Tracker, taken: Range) -> bool:
    """Move one dirty range, if there is any, to `taken`. Ranges may overlap."""
    if tracker.hi < 0:
        return False
    taken.lo = tracker.lo
    taken.hi = tracker.hi
    if unlikely(taken.hi - taken.lo > SHORT_RANGE):
        taken.hi = min(taken.hi, run.size - 1)
        spend(run, taken.hi - taken.lo)
    if tracker.older_count == 0:
        tracker.hi = NOTHING
    else:
        tracker.older_count -= 1
        older = view(Range, tracker.older.data)[tracker.older_count]
        tracker.lo = older.lo
        tracker.hi = older.hi
    return True


@jit
def sort_rows(rows: Pointer[Any], count: int, width: int, sign: int) -> None:
    """Shell sort, by `sign` times the first, of rows of `width` integers."""
    words = view(int64, rows)
    gap = 1
    while gap < count // 3:
        gap = 3 * gap + 1
    while gap > 0:
        stride = gap * width
        for row in range(gap, count):
            at = row * width
            while at >= stride and sign * words[at - stride] > sign * words[at]:
                for word in range(at, at + width):
                    words[word], words[word - stride] = words[word - stride], words[word]
                at -= stride
        gap //= 3


@jit
def sort_ranges(run: Engine, tracker: Tracker) -> None:
    """Let `take_range` yield the ranges from left to right."""
    count = tracker.older_count
    if count > 0:
        reserve(run, tracker.older, (count + 1) * RANGE_BYTES)
        ranges = view(Range, tracker.older.data)
        ranges[count].lo, ranges[count].hi = tracker.lo, tracker.hi
        sort_rows(ranges, count + 1, 2, -1)
        tracker.lo, tracker.hi = ranges[count].lo, ranges[count].hi


@inline
def weigh_changes(run: Engine, tracker: Tracker, changes: int) -> None:
    """Where much changes a sweep is cheaper, but it cannot tell when that ends: so back off."""
    if unlikely(changes > 8 + (run.length >> 2)):
        tracker.sweeps = tracker.last_sweeps = min(4 * tracker.last_sweeps + 1, MOST_SWEEPS)
    else:
        tracker.last_sweeps = 0


@inline
def sweep_is_due(tracker: Tracker) -> bool:
    if unlikely(tracker.sweeps > 0):
        tracker.sweeps -= 1
        return True
    return False


@inline
def mark_around(run: Engine, tracker: Tracker, at: int, before: int, after: int) -> None:
    """Mark a slot and its neighbours, for rules that neither ignore modules nor meet branches."""
    lo, hi = at - before, at + after
    if unlikely(lo < 0 or hi >= run.dense_size):
        _mark_around_slowly(run, tracker, at, lo, hi)
    else:
        mark(run, tracker, lo, hi)


@rarely
def _mark_around_slowly(run: Engine, tracker: Tracker, at: int, lo: int, hi: int) -> None:
    if run.gapped or run.ring:
        mark_readers(run, tracker, at, at)
    else:
        mark(run, tracker, max(lo, 0), min(hi, run.size - 1))


@out_of_line
def mark_readers(run: Engine, tracker: Tracker, first: int, last: int) -> None:
    """Mark every slot from which a rule can see the slots `first..last`, a balanced stretch."""
    if tracker.hi != EVERYTHING:
        _mark_leftwards(run, tracker, first)
        _mark_rightwards(run, tracker, first, last)


@jit
def _mark_predecessors(run: Engine, tracker: Tracker, lo: int, hi: int) -> None:
    """Mark the start of every predecessor that overlaps `lo..hi`."""
    for _ in range(1, tracker.widest_predecessor):
        if lo >= 0:
            lo = neighbour(run, lo, -1)
        if lo < 0 and run.ring:
            # No predecessor may cross the seam, and the evaluation must get to say so.
            mark(run, tracker, neighbour(run, run.size, -1), run.size - 1)
    mark(run, tracker, max(lo, 0), hi)


@jit
def _mark_leftwards(run: Engine, tracker: Tracker, at: int) -> None:
    """Mark the slots whose predecessor or right context can reach `at`."""
    end, budget, wrapped = at, tracker.right_context, False
    while budget > 0:
        kind = kind_at(run, at - 1)
        if kind == EDGE or kind == SEAM:
            if kind == EDGE or wrapped:
                break
            _mark_predecessors(run, tracker, at, end)
            at, end, wrapped = run.size, run.size - 1, True
            continue
        at -= 1
        if kind == EB:
            start = max(partner(run, at, -1), 0)
            if not tracker.leaves_branches:
                _mark_predecessors(run, tracker, at, end)
                end = start
            at = start
        elif kind != HOLE and kind != SB and tracker.ignorable[kind] == 0:
            budget -= 1
    _mark_predecessors(run, tracker, at, end)


@jit
def _mark_rightwards(run: Engine, tracker: Tracker, start: int, at: int) -> None:
    """Mark `start..at` and the slots whose left context can reach them, in branches too."""
    budget, depth, wrapped = tracker.left_context, 0, False
    while budget > 0 or depth > 0:
        if budget == 0:
            mark(run, tracker, start, at)
            start = end_of_branch(run, at, 1)
            if kind_at(run, start) != EB:
                return
            at = start - 1
        kind = kind_at(run, at + 1)
        if kind == EDGE or kind == SEAM:
            if kind == EDGE or wrapped:
                break
            mark(run, tracker, start, at)
            start, at, wrapped = 0, -1, True
            continue
        at += 1
        if kind == SB:
            reserve(run, run.spare, 8 * depth + 8)
            view(int64, run.spare.data)[depth] = budget
            depth += 1
        elif kind == EB:
            if depth == 0:
                break
            depth -= 1
            budget = view(int64, run.spare.data)[depth]
        elif kind != HOLE and tracker.ignorable[kind] == 0:
            budget -= 1
    mark(run, tracker, start, at)
