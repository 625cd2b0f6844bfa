"""automaton.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, Reach, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import float64, inline, int16, int32, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

SIZE = 200
KIND_Lattice = 6
KIND_Row = 7


class Sites(rt.Struct):
    level: rt.array(int32, 200)


class RowModule(rt.Struct):
    row: Sites


class Slot(rt.Union):
    kind: int16
    Row: RowModule


class Globals(rt.Record):
    LOW: float64
    MIDDLE: float64
    HIGH: float64
    LAYOUT: int32
    FIRST_X: float64
    SIZE: int32
    LEVELS: int32
    K: float64
    DT: float64


class Given(rt.Record):
    LOW: bool
    MIDDLE: bool
    HIGH: bool
    LAYOUT: bool
    FIRST_X: bool
    LEVELS: bool
    K: bool
    DT: bool


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    dirty_group_0: rt.Tracker
    globals: Globals
    given: Given
    seeds_gone_decomposition: bool


# ---- The model -----------------------------------------------------------------------------------


# schloegl.h, line 13: first_x
@inline
def first_x(run: State, across: float64) -> float64:
    g = run.globals
    if g.LAYOUT == 0:
        return g.FIRST_X
    return g.HIGH if across >= 0.25 and across < 0.75 else g.LOW


# line 24: rounded_level
@inline
def rounded_level(run: State, x: float64) -> int32:
    g = run.globals
    operand = x * float64(g.LEVELS)
    rt.note_draw(run)
    level = rt.whole_int(run, operand + rt.ran(run, 1.0), LINE_25)
    return 0 if level < 0 else g.LEVELS if level > g.LEVELS else level


# The globals' initialisers, but for those whose value the run was given.
@out_of_line
def initialise_globals(run: State) -> None:
    g = run.globals
    if not run.given.FIRST_X:
        g.FIRST_X = g.MIDDLE
    g.SIZE = SIZE


# line 31: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_Lattice(run)


# line 29: is ring
@out_of_line
def is_ring(run: State) -> bool:
    return True


# line 33: Row(north) < Row(row) > Row(south)
@inline
def Row_line33(run: State, here: Slot) -> bool:
    g = run.globals
    left = seek_left(run, here, KIND_Row)
    if left.kind != KIND_Row:
        return False
    right = seek_right(run, here, KIND_Row)
    if right.kind != KIND_Row:
        return False
    north = left.Row.row
    row = rt.clone(here.Row.row)
    south = right.Row.row
    column = rt.local_array(int32, 200)
    doubt = rt.end_trial(run)
    rt.spend(run, 200)
    for i in range(SIZE):
        rt.begin_trial(run)
        column[i] = rt.checked(run, north.level[i] + row.level[i] + south.level[i], LINE_35)
        doubt = max(doubt, rt.end_trial(run))
    rt.warn_of_doubt(run, doubt)
    rt.spend(run, 200)
    for i_ in range(SIZE):
        west = int32(i_ - 1) if i_ > 0 else int32(SIZE - 1)
        east = int32(i_ + 1) if i_ < int32(SIZE - 1) else 0
        x = float64(
            rt.checked(
                run,
                column[rt.index(run, west, 200, LINE_38)]
                + column[i_]
                + column[rt.index(run, east, 200, LINE_38)],
                LINE_38,
            )
        ) / (9.0 * float64(g.LEVELS))
        row.level[i_] = rounded_level(
            run, x - g.DT * g.K * (x - g.LOW) * (x - g.MIDDLE) * (x - g.HIGH)
        )
    produce_Row(run, row)
    return True


# line 45: Lattice()
@out_of_line
def Lattice_line45(run: State, here: Slot) -> bool:
    run.line = LINE_45
    row = rt.local(Sites)
    rt.spend(run, 200)
    for j in range(SIZE):
        rt.spend(run, 200)
        for i in range(SIZE):
            row.level[i] = rounded_level(run, first_x(run, (float64(i) + 0.5) / float64(SIZE)))
        produce_Row(run, row)
    return True


# ---- Modules -------------------------------------------------------------------------------------


@inline
def new_slot(run: State) -> Slot:
    at = run.filled
    if rt.unlikely(at == run.room):
        rt.grow_fresh(run)
    run.filled = at + 1
    return run.fresh + at


@inline
def produce_Lattice(run: State) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Lattice


@inline
def produce_Row(run: State, row: Sites) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Row
    rt.assign(slot.Row.row, row)


@inline
def same_module(old: Slot, new: Slot) -> bool:
    if old.kind != new.kind:
        return False
    if new.kind == KIND_Row:
        return rt.same(old.Row.row, new.Row.row)
    return True


@inline
def seek_left(run: State, slot: Slot, wanted: int) -> Slot:
    if rt.unlikely((slot - 1).kind != wanted):
        return search_left(run, slot, wanted)
    return slot - 1


@jit
def search_left(run: State, slot: Slot, wanted: int) -> Slot:
    wrapped = False
    while True:
        slot -= 1
        kind = slot.kind
        if kind == rt.SEAM and not wrapped:
            slot += rt.ring_size(run, slot, 1) + 1
            wrapped = True
        elif kind == rt.EDGE or kind == rt.SEAM:
            return slot
        elif kind == wanted:
            return slot
        elif kind != rt.HOLE:
            return slot


@inline
def seek_right(run: State, slot: Slot, wanted: int) -> Slot:
    if rt.unlikely((slot + 1).kind != wanted):
        return search_right(run, slot, wanted)
    return slot + 1


@jit
def search_right(run: State, slot: Slot, wanted: int) -> Slot:
    wrapped = False
    while True:
        slot += 1
        kind = slot.kind
        if kind == rt.SEAM and not wrapped:
            slot -= rt.ring_size(run, slot, -1) + 1
            wrapped = True
        elif kind == rt.EDGE or kind == rt.SEAM:
            return slot
        elif kind == wanted:
            return slot
        elif kind != rt.HOLE:
            return slot


@inline
def update_module(run: State, at: int, new: Slot) -> None:
    """Give a module new parameters, and mark the slots whose rules read those that change."""
    old = run.string + at
    if new.kind == KIND_Row:
        if not (rt.same(old.Row.row, new.Row.row)):
            rt.mark_around(run, run.dirty_group_0, at, 1, 1)
        rt.assign(old.Row.row, new.Row.row)


@inline
def overwrite(run: State, at: int, width: int, start: int, count: int) -> bool:
    """Make an edit, unless it changes more than parameters."""
    new = run.fresh + start
    if count != 1 or run.string[at].kind != new.kind:
        return False
    update_module(run, at, new)
    return True


@inline
def commit_edits(run: State, edits: int) -> None:
    count = 0
    for number in range(edits):
        edit = rt.edit_number(run, number)
        if not overwrite(run, edit.at, edit.width, edit.start, edit.count):
            rt.assign(rt.edit_number(run, count), edit)
            count += 1
    if count > 0:
        rt.splice(run, count)
    run.filled = 0


# ---- Group 0 -------------------------------------------------------------------------------------


@inline
def rewrite_group_0(run: State, here: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    if here.kind == KIND_Row:
        if Row_line33(run, here):
            return 1
    return 0


@out_of_line
def sweep_group_0(run: State) -> None:
    """Rewrite the whole string."""
    rt.spend(run, run.size)
    here, end = run.string, run.string + run.size
    while here < end:
        width = rewrite_group_0(run, here)
        if width == 0 and here.kind != rt.HOLE:
            rt.assign(new_slot(run), here)
        here += 1
    rt.adopt_fresh(run, True)


@inline
def revisit_group_0(run: State) -> None:
    """Rewrite the dirty slots: the rules would leave the others as they are."""
    tracker, dirty, edits = run.dirty_group_0, rt.local(rt.Range), 0
    rt.sort_ranges(run, tracker)
    last = -1
    while rt.take_range(run, tracker, dirty):
        for at in range(dirty.lo, dirty.hi + 1):
            if at <= last:
                continue
            last = at
            here, start = run.string + at, run.filled
            rt.begin_noting(run)
            width = rewrite_group_0(run, here)
            acted = rt.has_acted(run, 0)
            if acted and width == 0:  # An edit that changes nothing keeps it dirty.
                rt.assign(new_slot(run), here)
                width = 1
            count = run.filled - start
            if not acted and width == 1 and count == 1 and same_module(here, run.fresh + start):
                run.filled = start
            elif width > 0:
                rt.record_edit(run, edits, at, width, start, count)
                edits += 1
    rt.keep_edits_dirty(run, tracker, edits)
    rt.weigh_changes(run, tracker, edits)
    commit_edits(run, edits)


@inline
def step_group_0(run: State) -> None:
    if rt.sweep_is_due(run.dirty_group_0):
        sweep_group_0(run)
    elif run.dirty_group_0.hi >= 0:
        revisit_group_0(run)


# ---- Decomposition -------------------------------------------------------------------------------


@inline
def rewrite_decomposition(run: State, here: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    start = run.filled
    if here.kind == KIND_Lattice:
        if Lattice_line45(run, here):
            return 1
        run.filled = start
    return 0


@inline
def apply_decomposition(run: State, here: Slot, depth: int) -> int:
    """Replace a module at this depth, and its successor's modules too. 0 if it stays."""
    start = run.filled
    if rewrite_decomposition(run, here) == 0:
        return 0
    unchanged = run.filled == start + 1 and same_module(here, run.fresh + start)
    if depth < run.depth_limit and not unchanged:
        expand_decomposition(run, start, depth + 1)
        return 1
    if not unchanged:
        rt.warn(run, rt.DECOMPOSITION_TOO_DEEP, run.line)
    run.filled = start
    return 0


@out_of_line
def expand_decomposition(run: State, start: int, depth: int) -> None:
    rt.recurse(run, run.line)
    used, count = run.nested.used, run.filled - start
    first = rt.set_aside(run, start)
    rt.close_into_ring(run, first, count)
    for at in range(first, first + count):
        here = rt.view(Slot, run.nested.data) + at
        if apply_decomposition(run, here, depth) == 0:
            rt.assign(new_slot(run), here)
    run.nested.used = used


@inline
def start_decomposition(run: State, here: Slot) -> int:
    return apply_decomposition(run, here, 0)


@out_of_line
def sweep_decomposition(run: State) -> None:
    """Rewrite the whole string."""
    rt.spend(run, run.size)
    here, end = run.string, run.string + run.size
    while here < end:
        width = start_decomposition(run, here)
        if width == 0 and here.kind != rt.HOLE:
            rt.assign(new_slot(run), here)
        here += 1
    rt.adopt_fresh(run, True)


@inline
def holds_seed_decomposition(run: State) -> bool:
    """Only the axiom makes these modules, so once they are gone we need not look again."""
    if rt.unlikely(not run.seeds_gone_decomposition):
        run.seeds_gone_decomposition = not (rt.holds(run, KIND_Lattice))
    return not run.seeds_gone_decomposition


@inline
def step_decomposition(run: State) -> None:
    run.depth_limit = 1
    if holds_seed_decomposition(run):
        sweep_decomposition(run)


# ---- The derivation ------------------------------------------------------------------------------


@jit
def decompose(run: State) -> None:
    step_decomposition(run)


@jit
def begin(run: State) -> None:
    """Everything before the first step."""
    rt.enter(run)
    rt.sran(run, rt.LPFG_DEFAULT_SEED)
    rt.seed_gillespie(run, rt.LPFG_DEFAULT_SEED)
    initialise_globals(run)
    run.ring = is_ring(run)
    rt.grow_fresh(run)
    axiom(run)
    rt.adopt_fresh(run, True)
    rt.latch_step(run)
    decompose(run)


@jit
def advance(run: State) -> None:
    """Take steps until a limit is reached. A Gillespie step may pause at the time limit."""
    rt.enter(run)
    while run.step < run.checkpoint or run.paused or rt.pass_checkpoint(run):
        if not run.paused:
            run.step += 1
            rt.latch_step(run)
        step_group_0(run)
        decompose(run)


@jit
def finish(run: State) -> None:
    rt.enter(run)


# Code names the model's lines by rank, so it need not be compiled again when they move.
# fmt: off
(
    LINE_24, LINE_25, LINE_31, LINE_33, LINE_35, LINE_38, LINE_39, LINE_41, LINE_45, LINE_48,
    LINE_49, LINE_66,
) = range(1, 13)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("automaton.l", 53), ("schloegl.h", 17)],
    kinds={"Lattice": KIND_Lattice, "Row": KIND_Row},
    fixed=["SIZE"],
    first_values={
        "LOW": 0.05,
        "MIDDLE": 0.15,
        "HIGH": 0.5,
        "LAYOUT": 0,
        "LEVELS": 55,
        "K": 0.8,
        "DT": 0.4,
    },
    plain_length=600,
    enumerators={"UNIFORM": 0, "HALVES": 1},
    trackers={
        "dirty_group_0": Reach(left=1, width=1, right=1),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
