"""Edits that change the string's shape.

The string is a packed-memory array: an insertion spreads out the smallest aligned window around it
that has enough holes. Slots stay in string order, so their indices can address the sum tree.
"""

from lplusc.engine.native.functions import inline, jit, out_of_line
from lplusc.engine.native.layout import Pointer, uint8
from lplusc.engine.native.primitives import assign, view
from lplusc.engine.runtime.brackets import unlink
from lplusc.engine.runtime.dirty import mark, mark_readers, sort_rows
from lplusc.engine.runtime.requests import reserve, spend
from lplusc.engine.runtime.slots import (
    EVERYTHING,
    check_length,
    dirty_everything,
    head,
    install_string,
    kind_at,
    mark_all,
    move_slots,
    neighbour,
    reserve_slots,
    swap,
)
from lplusc.engine.runtime.state import EB, HOLE, SB, Edit, Engine, Range, Tracker

EDIT_BYTES = 32
SMALLEST_WINDOW = 8
LONGEST_GAP = 32
SHORT_STRING = 16


@inline
def edit_number(run: Engine, number: int) -> Edit:
    return view(Edit, run.edits.data)[number]


@inline
def record_edit(run: Engine, number: int, at: int, width: int, start: int, count: int) -> None:
    reserve(run, run.edits, (number + 1) * EDIT_BYTES)
    edit = edit_number(run, number)
    edit.at = at
    edit.width = width
    edit.start = start
    edit.count = count


@jit
def keep_matches_dirty(run: Engine, tracker: Tracker, edits: int) -> None:
    """A match of several modules keeps rules off the later ones, even when it changes nothing."""
    for number in range(edits):
        edit = edit_number(run, number)
        if edit.width > 1:
            mark(run, tracker, edit.at, last_slot(run, edit))


@inline
def last_slot(run: Engine, edit: Edit) -> int:
    last = edit.at
    for _ in range(1, edit.width):
        last = neighbour(run, last, 1)
    return last


@out_of_line
def splice(run: Engine, count: int) -> None:
    """Make the first `count` recorded edits, and mark whatever could see them."""
    if count == 1 and _is_being_rescanned(run) and _shift_for(run, edit_number(run, 0)):
        return
    if count > 1:
        sort_rows(run.edits.data, count, 4, 1)
    waiting, previous, resized = 0, -1, False
    for number in range(count):
        edit = edit_number(run, number)
        if edit.at != previous:  # Overlapping dirty ranges record an edit twice.
            previous = edit.at
            resized |= edit.count != edit.width
            if not _edit_in_place(run, edit):
                assign(edit_number(run, waiting), edit)
                waiting += 1
    check_length(run, run.length)
    if resized or waiting > 0:
        _make_space(run, waiting)


@inline
def _is_being_rescanned(run: Engine) -> bool:
    """Then each event costs the whole string anyway, and holes would only lengthen that."""
    return run.step < run.rescanning_until


@inline
def _shifted(slot: int, edit: Edit) -> int:
    return slot if slot < edit.at else max(slot + edit.count - edit.width, edit.at)


@jit
def _shift_for(run: Engine, edit: Edit) -> bool:
    """Make an edit by moving all that follows it. False if the string does not allow that."""
    size, rest = run.size + edit.count - edit.width, edit.at + edit.width
    is_in_front = run.string == run.string_memory.data + run.slot_size
    if run.gapped or run.branches or not is_in_front or edit.at + edit.count >= size:
        return False
    check_length(run, size)
    run.string = reserve_slots(run, run.string_memory, size)
    move_slots(run, run.string, edit.at + edit.count, run.string, rest, run.size + 1 - rest)
    move_slots(run, run.string, edit.at, run.fresh, edit.start, edit.count)
    run.size = run.length = run.dense_size = size
    for number in range(run.tracker_count):
        tracker = run.trackers[number]
        if tracker.first_leaf != 0 or tracker.hi == EVERYTHING:
            mark_all(tracker)
            continue
        for older in range(tracker.older_count):
            marked = view(Range, tracker.older.data)[older]
            marked.lo, marked.hi = _shifted(marked.lo, edit), _shifted(marked.hi, edit)
        if tracker.hi >= 0:
            tracker.lo, tracker.hi = _shifted(tracker.lo, edit), _shifted(tracker.hi, edit)
        mark_readers(run, tracker, edit.at, edit.at + edit.count)
    return True


@jit
def _balanced(run: Engine, slots: Pointer[uint8], start: int, stop: int) -> bool:
    depth = 0
    for at in range(start, stop):
        kind = head(run, slots, at).kind
        depth += int(kind == SB) - int(kind == EB)
        if depth < 0:
            return False
    return depth == 0


@jit
def _occupied(run: Engine, lo: int, hi: int) -> int:
    modules = 0
    for at in range(lo, hi):
        modules += int(kind_at(run, at) != HOLE)
    return modules


@jit
def _edit_in_place(run: Engine, edit: Edit) -> bool:
    """Remove the predecessor. False if the edit must wait for its window to be spread out."""
    last = last_slot(run, edit)
    if run.branches and not (
        _balanced(run, run.string, edit.at, last + 1)
        and _balanced(run, run.fresh, edit.start, edit.start + edit.count)
    ):
        dirty_everything(run)
        run.linked = False
    # Holes that follow are free to take, and no rule can tell.
    while last - edit.at + 1 < edit.count and kind_at(run, last + 1) == HOLE:
        last += 1
    for number in range(run.tracker_count):
        mark_readers(run, run.trackers[number], edit.at, last)
    for at in range(edit.at, last + 1):
        head(run, run.string, at).kind = HOLE
    run.length += edit.count - edit.width
    if edit.count == 0:
        block = edit.at & -LONGEST_GAP
        return _occupied(run, block, min(block + LONGEST_GAP, run.size)) > 0
    if edit.count > last - edit.at + 1:
        return False
    move_slots(run, run.string, edit.at, run.fresh, edit.start, edit.count)
    return True


@jit
def _make_space(run: Engine, waiting: int) -> None:
    # Without holes every lookup is quicker, so close them up when that is paid for: by many
    # steps since the last change of size, or by the size of this one.
    rare = run.step - run.resized_step > 2 * run.length or run.length > 2 * run.size
    run.resized_step = run.step
    run.gapped = True
    run.dense_size = 0
    if rare or _is_being_rescanned(run) or run.length < SHORT_STRING or run.tracker_count == 0:
        _lay_out_anew(run, 0, waiting, False)
    elif 4 * run.length < run.size:
        _lay_out_anew(run, 0, waiting, True)
    else:
        done = 0
        while done < waiting:
            done = _spread_window(run, done, waiting)


@jit
def _spread_window(run: Engine, first: int, waiting: int) -> int:
    """Make edit `first` and any others in its window, and give the number of the next."""
    levels = 1
    while SMALLEST_WINDOW << levels < run.size:
        levels += 1
    for level in range(levels + 1):
        width = SMALLEST_WINDOW << level
        lo = edit_number(run, first).at & -width
        hi = min(lo + width, run.size)
        modules, stop = _occupied(run, lo, hi), first
        while stop < waiting and edit_number(run, stop).at < hi:
            modules += edit_number(run, stop).count
            stop += 1
        # A small window may be full, and the whole string three quarters full.
        if hi - lo <= 8 * modules and 4 * levels * modules <= (4 * levels - level) * (hi - lo):
            unlink(run, lo, hi)
            _spread(run, _gather(run, lo, hi, first, stop, modules), modules, lo, hi)
            for number in range(run.tracker_count):
                mark(run, run.trackers[number], lo, hi - 1)
            return stop
    _lay_out_anew(run, first, waiting, True)
    return waiting


@jit
def _lay_out_anew(run: Engine, first: int, stop: int, with_holes: bool) -> None:
    slots = _gather(run, 0, run.size, first, stop, run.length)
    if with_holes:
        size = 2 * run.length
        install_string(run, reserve_slots(run, run.string_memory, size), size, run.length)
        _spread(run, slots, run.length, 0, size)
    else:
        swap(run.string_memory, run.spare)
        install_string(run, slots, run.length, run.length)


@jit
def _gather(run: Engine, lo: int, hi: int, number: int, stop: int, modules: int) -> Pointer[uint8]:
    """The `modules` of slots `lo` to `hi`, with edits `number` to `stop` made, side by side."""
    spend(run, hi - lo)
    slots, filled = reserve_slots(run, run.spare, modules), 0
    at = lo
    while at < hi:
        start = at
        while at < hi and kind_at(run, at) != HOLE:
            at += 1
        move_slots(run, slots, filled, run.string, start, at - start)
        filled += at - start
        if number < stop and edit_number(run, number).at == at:
            edit = edit_number(run, number)
            move_slots(run, slots, filled, run.fresh, edit.start, edit.count)
            filled += edit.count
            number += 1
        at += 1
    return slots


@jit
def _spread(run: Engine, slots: Pointer[uint8], modules: int, lo: int, hi: int) -> None:
    placed, credit = 0, hi - lo - 1
    for at in range(lo, hi):
        credit += modules
        if credit >= hi - lo and placed < modules:
            credit -= hi - lo
            move_slots(run, run.string, at, slots, placed, 1)
            placed += 1
        else:
            head(run, run.string, at).kind = HOLE
