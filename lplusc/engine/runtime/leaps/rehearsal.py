"""The steps between two Gillespie steps, tried out on the string and then taken back.

They are *stages*: the event's decomposition, and then each later group's productions and
decomposition. The string is *quiet* if no stage would change it. A channel's changes are the net
result of its event and all the stages, such as a wall that is marked and a molecule that moves.
"""

from lplusc.engine.native.functions import inline, jit, out_of_line
from lplusc.engine.native.layout import int64
from lplusc.engine.native.primitives import extent, view
from lplusc.engine.runtime.dirty import mark_nothing, mark_readers
from lplusc.engine.runtime.edits import edit_number, record_edit
from lplusc.engine.runtime.leaps.model import ask, gather_readers, is_same, reader
from lplusc.engine.runtime.leaps.state import (
    CONSTANT,
    EVENT,
    Change,
    Leaps,
    channels_of,
    counts_of,
    places_of,
    read_count,
    set_count,
    write_count,
)
from lplusc.engine.runtime.requests import extend
from lplusc.engine.runtime.slots import head, kind_at, move_slots, neighbour
from lplusc.engine.runtime.state import HOLE, Engine
from lplusc.engine.runtime.sums import SMALLEST_DOUBLE

STAYS, PASSES_ON, IS_BUSY = range(3)
"""What a stage does at a slot: nothing, part of a channel's change, or something of its own."""


@inline
def _enter_stage(run: Engine, leaps: Leaps, stage: int) -> bool:
    """Whether it may have any rules."""
    run.step_group = leaps.later_groups[(stage - 1) >> 1] if stage > 0 else leaps.surveyed_group
    leaps.decomposing = stage & 1 == 0
    return leaps.decomposes or not leaps.decomposing


@jit
def _try_rules(run: Engine, leaps: Leaps, at: int) -> int:
    """A successor that passes something on is left at the end of `run.fresh`."""
    start, leaps.crossing = run.filled, False
    if not ask(run, leaps, leaps.rewrite, at):
        return IS_BUSY
    width = leaps.answer
    if width == 0:
        return STAYS
    if run.filled - start != width:
        return IS_BUSY
    if width == 1 and is_same(run, leaps, at, int64(run.fresh) + start * run.slot_size):
        run.filled = start
        return STAYS
    for number in range(start, start + width):
        if head(run, run.fresh, number).kind != kind_at(run, at):
            return IS_BUSY
        at = neighbour(run, at, 1)
    return IS_BUSY if leaps.crossing else PASSES_ON


@out_of_line
def is_quiet(run: Engine, leaps: Leaps, readers: int) -> bool:
    """At the slots that were last gathered, or if `readers` is -1, everywhere."""
    quiet = True
    for stage in range(2 * leaps.cycle - 1):
        if quiet and _enter_stage(run, leaps, stage):
            for number in range(run.size if readers < 0 else readers):
                at = number if readers < 0 else reader(leaps, number)
                if kind_at(run, at) != HOLE and _try_rules(run, leaps, at) != STAYS:
                    quiet = False
                    break
    run.step_group, run.filled = leaps.surveyed_group, 0
    return quiet


@jit
def _overwrite(run: Engine, leaps: Leaps, at: int, start: int, width: int) -> None:
    """With modules of `run.fresh`, keeping the first content of each slot."""
    for number in range(start, start + width):
        is_new = True
        for known in range(leaps.touched.used >> 3):
            is_new &= view(int64, leaps.touched.data)[known] != at
        if is_new:
            offset = extend(run, leaps.touched, 8)
            view(int64, leaps.touched.data + offset)[0] = at
            offset = extend(run, leaps.originals, run.slot_size)
            move_slots(run, leaps.originals.data + offset, 0, run.string, at, 1)
        move_slots(run, run.string, at, run.fresh, number, 1)
        at = neighbour(run, at, 1)


@jit
def _play_stage(run: Engine, leaps: Leaps) -> bool:
    """False if it is busy. The string was quiet, so only the touched slots' readers can change."""
    mark_nothing(leaps.reach)
    for number in range(leaps.touched.used >> 3):
        at = view(int64, leaps.touched.data)[number]
        mark_readers(run, leaps.reach, at, at)
    edits, last, run.filled = 0, -1, 0
    for number in range(gather_readers(run, leaps)):
        at, start = reader(leaps, number), run.filled
        verdict = _try_rules(run, leaps, at) if at > last else STAYS
        if verdict == IS_BUSY:
            return False
        if verdict == PASSES_ON:
            record_edit(run, edits, at, run.filled - start, start, run.filled - start)
            edits, last = edits + 1, at
            for _ in range(start + 1, run.filled):
                last = neighbour(run, last, 1)
    for number in range(edits):
        edit = edit_number(run, number)
        _overwrite(run, leaps, edit.at, edit.start, edit.width)
    return True


@jit
def _note_changes(run: Engine, leaps: Leaps, at: int, original: int) -> bool:
    """Those of a slot's counts. False if anything else has changed."""
    for number in range(places_of(leaps)[at].first_count, places_of(leaps)[at + 1].first_count):
        count = counts_of(leaps)[number]
        address = int64(run.string) + count.offset
        if read_count(address, count.size) != count.value:
            offset = extend(run, leaps.changes, extent(Change))
            change = view(Change, leaps.changes.data + offset)[0]
            change.count, change.amount = number, read_count(address, count.size) - count.value
            write_count(address, count.size, count.value)
    return is_same(run, leaps, at, original)


@inline
def _is_near_overflow(leaps: Leaps, first: int) -> bool:
    """A count that has wrapped round would seem to change by about its whole range."""
    for number in range(first, leaps.changes.used // extent(Change)):
        change = view(Change, leaps.changes.data)[number]
        if max(change.amount, -change.amount) >> (8 * counts_of(leaps)[change.count].size - 2) != 0:
            return True
    return False


@jit
def _pin_reset_counts(run: Engine, leaps: Leaps, first: int) -> bool:
    """Build the successor with each doubtful count 1 higher. False if it changes one by a reset."""
    at, is_constant = first, True
    ask(run, leaps, leaps.build, first)
    for module in range(leaps.edit.width):
        for number in range(places_of(leaps)[at].first_count, places_of(leaps)[at + 1].first_count):
            count = counts_of(leaps)[number]
            if count.may_be_reset:
                offset, start = count.offset + (module - at) * run.slot_size, run.filled
                set_count(run, count, count.value + 1)
                is_constant &= ask(run, leaps, leaps.build, first)
                set_count(run, count, count.value - 1)
                new = read_count(int64(run.fresh) + offset, count.size)
                if (
                    read_count(int64(run.fresh) + start * run.slot_size + offset, count.size)
                    != new + 1
                ):
                    count.is_pinned, is_constant = True, is_constant and new == count.value
        at = neighbour(run, at, 1)
    run.filled = 0
    return is_constant


@out_of_line
def rehearse(run: Engine, leaps: Leaps, number: int) -> None:
    """Find a channel's standing. It stays untried if its event would now cross a threshold."""
    channel = channels_of(leaps)[number]
    leaps.touched.used = leaps.originals.used = 0
    leaps.row = number - places_of(leaps)[channel.at].first_channel
    run.target = SMALLEST_DOUBLE
    calm = ask(run, leaps, leaps.build, channel.at)
    if calm:
        _overwrite(run, leaps, channel.at, 0, run.filled)
    for stage in range(2 * leaps.cycle - 1):
        if calm and _enter_stage(run, leaps, stage):
            calm = _play_stage(run, leaps)
    run.step_group, run.filled = leaps.surveyed_group, 0
    first, is_constant = leaps.changes.used // extent(Change), True
    for known in range(leaps.touched.used >> 3):
        at = view(int64, leaps.touched.data)[known]
        original = int64(leaps.originals.data) + known * run.slot_size
        is_constant &= _note_changes(run, leaps, at, original)
        move_slots(run, run.string, at, leaps.originals.data, known, 1)
    calm = calm and not _is_near_overflow(leaps, first)
    if calm and is_constant and (not leaps.resets or _pin_reset_counts(run, leaps, channel.at)):
        channel.standing, channel.first_change = CONSTANT, first
        channel.end_change = leaps.changes.used // extent(Change)
    else:
        leaps.changes.used = first * extent(Change)
        channel.standing = EVENT if calm else channel.standing
