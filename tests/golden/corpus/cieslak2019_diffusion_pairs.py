"""diffusion_pairs.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, Reach, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import float32, float64, inline, int16, int32, int64, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_Row = 6
KIND_Source = 7
KIND_Cell = 8


class CellModule(rt.Struct):
    molecules: int32


class Slot(rt.Union):
    kind: int16
    Cell: CellModule


class Globals(rt.Record):
    CELLS: int32
    VOLUME: int32
    DIFFUSION: float32
    DECAY: float32


class Given(rt.Record):
    CELLS: bool
    VOLUME: bool
    DIFFUSION: bool
    DECAY: bool


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    dirty_ggroup_1: rt.Tracker
    globals: Globals
    given: Given
    seeds_gone_decomposition: bool


# ---- The model -----------------------------------------------------------------------------------


# line 19: Start
@out_of_line
def on_start(run: State) -> None:
    rt.use_group(run, 1, LINE_19)


# line 21: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_Source(run)
    produce_Row(run)
    produce_Source(run)


# line 20: derivation length
@out_of_line
def derivation_length(run: State) -> int64:
    g = run.globals
    return rt.whole_long(run, 4000.0 * float64(g.VOLUME), LINE_20)


# line 24: Row()
@out_of_line
def Row_line24(run: State, here: Slot) -> bool:
    g = run.globals
    run.line = LINE_24
    for i in range(2, g.CELLS):
        rt.spend(run, 1)
        produce_Cell(run, 0)
    return True


# line 31: Cell(molecules)
@inline
def Cell_line31(run: State, here: Slot, tally: rt.Tally) -> bool:
    g = run.globals
    molecules = here.Cell.molecules
    if rt.offer(run, tally, g.DECAY * float32(molecules), LINE_31):
        produce_Cell(run, rt.checked(run, molecules - 1, LINE_31))
    return True


# line 32: Cell(first) Cell(second)
@inline
def Cell_Cell_line32(run: State, here: Slot, tally: rt.Tally) -> bool:
    g = run.globals
    module2 = adjacent(run, here, 1)
    if module2.kind != KIND_Cell:
        return False
    first = here.Cell.molecules
    second = module2.Cell.molecules
    if rt.offer(run, tally, g.DIFFUSION * float32(first), LINE_33):
        produce_Cell(run, rt.checked(run, first - 1, LINE_33))
        produce_Cell(run, rt.checked(run, second + 1, LINE_33))
    if rt.offer(run, tally, g.DIFFUSION * float32(second), LINE_34):
        produce_Cell(run, rt.checked(run, first + 1, LINE_34))
        produce_Cell(run, rt.checked(run, second - 1, LINE_34))
    return True


# line 36: Source() < Cell(molecules)
@inline
def Cell_line36(run: State, here: Slot, tally: rt.Tally) -> bool:
    g = run.globals
    left = seek_left(run, here, KIND_Source)
    if left.kind != KIND_Source:
        return False
    molecules = here.Cell.molecules
    if rt.offer(run, tally, g.DIFFUSION * float32(g.VOLUME), LINE_37):
        produce_Cell(run, rt.checked(run, molecules + 1, LINE_37))
    if rt.offer(run, tally, g.DIFFUSION * float32(molecules), LINE_38):
        produce_Cell(run, rt.checked(run, molecules - 1, LINE_38))
    return True


# line 40: Cell(molecules) > Source()
@inline
def Cell_line40(run: State, here: Slot, tally: rt.Tally) -> bool:
    g = run.globals
    right = seek_right(run, here, KIND_Source)
    if right.kind != KIND_Source:
        return False
    molecules = here.Cell.molecules
    if rt.offer(run, tally, g.DIFFUSION * float32(g.VOLUME), LINE_41):
        produce_Cell(run, rt.checked(run, molecules + 1, LINE_41))
    if rt.offer(run, tally, g.DIFFUSION * float32(molecules), LINE_42):
        produce_Cell(run, rt.checked(run, molecules - 1, LINE_42))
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
def produce_Row(run: State) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Row


@inline
def produce_Source(run: State) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Source


@inline
def produce_Cell(run: State, molecules: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Cell
    slot.Cell.molecules = molecules


@inline
def same_module(old: Slot, new: Slot) -> bool:
    if old.kind != new.kind:
        return False
    if new.kind == KIND_Cell:
        return rt.same(old.Cell.molecules, new.Cell.molecules)
    return True


@inline
def seek_left(run: State, slot: Slot, wanted: int) -> Slot:
    slot -= 1
    while slot.kind != wanted and rt.unlikely(slot.kind == rt.HOLE):
        slot -= 1
    return slot


@inline
def seek_right(run: State, slot: Slot, wanted: int) -> Slot:
    slot += 1
    while slot.kind != wanted and rt.unlikely(slot.kind == rt.HOLE):
        slot += 1
    return slot


@inline
def adjacent(run: State, slot: Slot, direction: int) -> Slot:
    slot += direction
    while rt.unlikely(slot.kind == rt.HOLE):
        slot += direction
    return slot


@inline
def update_module(run: State, at: int, new: Slot) -> None:
    """Give a module new parameters, and mark the slots whose rules read those that change."""
    old = run.string + at
    if new.kind == KIND_Cell:
        if not (rt.same(old.Cell.molecules, new.Cell.molecules)):
            rt.mark_around(run, run.dirty_ggroup_1, at, 1, 0)
        old.Cell.molecules = new.Cell.molecules


@inline
def overwrite(run: State, at: int, width: int, start: int, count: int) -> bool:
    """Make an edit, unless it changes more than parameters."""
    new = run.fresh + start
    if count != width:
        return False
    last = at
    for number in range(width):
        if run.string[last].kind != new[number].kind:
            return False
        last = rt.neighbour(run, last, 1) if run.gapped else last + 1
    for number in range(width):
        update_module(run, at, new + number)
        at = rt.neighbour(run, at, 1) if run.gapped else at + 1
    return True


@inline
def commit_event(run: State, at: int, width: int, start: int, count: int) -> None:
    if not overwrite(run, at, width, start, count):
        rt.record_edit(run, 0, at, width, start, count)
        rt.splice(run, 1)
    run.filled = 0
    rt.end_event(run)


# ---- Ggroup 1 ------------------------------------------------------------------------------------


@inline
def offer_ggroup_1(run: State, here: Slot, tally: rt.Tally) -> None:
    """Run the rules that match here. One that states no propensity hides the rest."""
    if here.kind == KIND_Cell:
        rt.begin_rule(run, tally, 1)
        Cell_line31(run, here, tally)
        rt.begin_rule(run, tally, 2)
        Cell_Cell_line32(run, here, tally)
        rt.begin_rule(run, tally, 1)
        Cell_line36(run, here, tally)
        rt.begin_rule(run, tally, 1)
        Cell_line40(run, here, tally)
    rt.end_candidate(run, tally)


@inline
def select_ggroup_1(run: State) -> None:
    """A Gillespie step that brings the dirty slots' propensities up to date, and keeps the rest."""
    tracker = run.dirty_ggroup_1
    if not run.paused:
        propensities, dirty = rt.leaves(run, tracker), rt.local(rt.Range)
        while rt.take_range(run, tracker, dirty):
            for at in range(dirty.lo, dirty.hi + 1):
                tally = rt.new_tally(rt.local(rt.Tally), rt.ADD_UP, 0.0)
                offer_ggroup_1(run, run.string + at, tally)
                propensities[at] = tally.sum
            rt.add_up(tracker, dirty.lo, dirty.hi)
        if not rt.draw_event(run, tracker.tree[1]):
            return
    if not rt.event_must_wait(run):
        at = rt.find_slot(run, tracker)
        tally = rt.new_tally(rt.local(rt.Tally), rt.SELECT, run.target)
        offer_ggroup_1(run, run.string + at, tally)
        commit_event(run, at, tally.chosen_width, tally.start, tally.chosen_count)


@inline
def step_ggroup_1(run: State) -> None:
    select_ggroup_1(run)


# ---- Decomposition -------------------------------------------------------------------------------


@inline
def rewrite_decomposition(run: State, here: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    start = run.filled
    if here.kind == KIND_Row:
        if Row_line24(run, here):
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
        run.seeds_gone_decomposition = not (rt.holds(run, KIND_Row))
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
    on_start(run)
    run.derivation_length = derivation_length(run)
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
        if run.step_group == 1:
            step_ggroup_1(run)
        if run.paused:
            return
        decompose(run)


@jit
def finish(run: State) -> None:
    rt.enter(run)


# Code names the model's lines by rank, so it need not be compiled again when they move.
# fmt: off
(
    LINE_19, LINE_20, LINE_21, LINE_24, LINE_25, LINE_30, LINE_31, LINE_32, LINE_33, LINE_34,
    LINE_36, LINE_37, LINE_38, LINE_40, LINE_41, LINE_42,
) = range(1, 17)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("diffusion_pairs.l", 44)],
    kinds={"Row": KIND_Row, "Source": KIND_Source, "Cell": KIND_Cell},
    first_values={"CELLS": 32, "VOLUME": 100, "DIFFUSION": 2.5, "DECAY": 0.009999999776482582},
    highest_group=1,
    gillespie=True,
    trackers={
        "dirty_ggroup_1": Reach(left=1, width=2, right=1),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
