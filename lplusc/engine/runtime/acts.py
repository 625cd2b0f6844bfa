"""What the evaluation of a module did, for rules that may have side effects.

One that acted stays dirty, so that it acts again in the next step. Reading the clock counts as an
act. `run.consulted` has a bit for each changing global that was read.
"""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.primitives import unlikely
from lplusc.engine.runtime.dirty import NOTHING, mark
from lplusc.engine.runtime.edits import edit_number, last_slot, record_edit
from lplusc.engine.runtime.requests import SLOW_SCANS, WARNING_KINDS
from lplusc.engine.runtime.slots import kind_at, last_in_branch
from lplusc.engine.runtime.state import HOLE, Engine, Tracker

CLOCK_BIT = 1 << 62
SCANNED_PER_STEP, LEAST_SCANNED, LEAST_EVENTS = 200, 10_000_000, 100
"""A step that scans nothing costs about as much as 20 to 100 slots."""


@inline
def begin_noting(run: Engine) -> None:
    run.acted = False
    run.consulted = run.draws_made = run.draws_excused = 0


@inline
def note_act(run: Engine) -> None:
    run.acted = True


@inline
def note_draw(run: Engine) -> None:
    run.draws_made += 1


@inline
def note_reading(run: Engine, bit: int) -> None:
    run.consulted |= bit


@inline
def note_clock(run: Engine) -> None:
    run.consulted |= CLOCK_BIT


@inline
def begin_successor(run: Engine) -> None:
    run.draws_before_successor, run.consulted_before_successor = run.draws_made, run.consulted


@inline
def excuse_successor(run: Engine, its_draws: bool, its_clock: bool) -> None:
    """What a losing candidate did need not be done again."""
    if its_draws:
        run.draws_excused += run.draws_made - run.draws_before_successor
    if its_clock:
        run.consulted = run.consulted & ~CLOCK_BIT | run.consulted_before_successor


@inline
def has_acted(run: Engine, unsteady: int) -> bool:
    """To have read one of the `unsteady` globals counts too."""
    has_read = run.consulted & (unsteady | CLOCK_BIT) != 0
    return run.acted | has_read | (run.draws_made != run.draws_excused)


@inline
def visit_the_rest(run: Engine, tracker: Tracker, last: int) -> None:
    """Within a step, whose dirty ranges are being taken in order: all after slot `last`."""
    tracker.older_count, tracker.hi = 0, NOTHING
    if last + 1 < run.size:
        tracker.lo, tracker.hi = last + 1, run.size - 1


@jit
def keep_edits_dirty(run: Engine, tracker: Tracker, edits: int) -> None:
    for number in range(edits):
        edit = edit_number(run, number)
        mark(run, tracker, edit.at, last_slot(run, edit))


@inline
def keep_for_later(run: Engine, number: int, lo: int, hi: int) -> None:
    """A Gillespie step's slots that stay dirty, which cannot be marked while ranges are taken."""
    record_edit(run, number, lo, hi, 0, 0)


@jit
def mark_kept(run: Engine, tracker: Tracker, count: int) -> None:
    for number in range(count):
        kept = edit_number(run, number)
        mark(run, tracker, kept.at, kept.width)


@jit
def record_cut(run: Engine, number: int, at: int) -> int:
    """As an edit that drops all that the Cut at `at` covers. Gives the last slot of that."""
    last, modules = last_in_branch(run, at), 0
    for covered in range(at, last + 1):
        modules += int(kind_at(run, covered) != HOLE)
    record_edit(run, number, at, modules, run.filled, 0)
    return last


@inline
def count_scan(run: Engine, cause: int, line: int, slots: int) -> None:
    """Warn, once, of a line for whose sake the run does little but scan a long string."""
    run.scanned[cause] += slots
    if unlikely(run.scanned[cause] > max(LEAST_SCANNED, SCANNED_PER_STEP * run.step)):
        run.warnings[line * WARNING_KINDS + SLOW_SCANS] = int(run.events >= LEAST_EVENTS)
