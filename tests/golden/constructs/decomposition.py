"""decomposition.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, Reach, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import inline, int16, int32, int64, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_Run = 6
KIND_Unit = 7
KIND_Pair = 8


class RunModule(rt.Struct):
    n: int32


class UnitModule(rt.Struct):
    a: int32


class PairModule(rt.Struct):
    p1: int32


class Slot(rt.Union):
    kind: int16
    Run: RunModule
    Unit: UnitModule
    Pair: PairModule


class Globals(rt.Record):
    pass


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    dirty_group_0: rt.Tracker
    dirty_decomposition: rt.Tracker
    globals: Globals


# ---- The model -----------------------------------------------------------------------------------


# line 6: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_Run(run, 3)


# line 9: decomposition depth
@out_of_line
def decomposition_depth(run: State) -> int64:
    return 5


# line 7: Unit(a) Unit(b)
@inline
def Unit_Unit_line7(run: State, here: Slot) -> bool:
    module2 = adjacent(run, here, 1)
    if module2.kind != KIND_Unit:
        return False
    a = here.Unit.a
    b = module2.Unit.a
    produce_Pair(run, rt.checked(run, a + b - 2, LINE_7))
    return True


# line 10: Run(n)
@inline
def Run_line10(run: State, here: Slot) -> bool:
    run.line = LINE_10
    n = here.Run.n
    produce_Unit(run, n)
    if n > 1:
        produce_Run(run, rt.checked(run, n - 1, LINE_10))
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
def produce_Run(run: State, n: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Run
    slot.Run.n = n


@inline
def produce_Unit(run: State, a: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Unit
    slot.Unit.a = a


@inline
def produce_Pair(run: State, p1: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Pair
    slot.Pair.p1 = p1


@inline
def same_module(old: Slot, new: Slot) -> bool:
    if old.kind != new.kind:
        return False
    if new.kind == KIND_Run:
        return rt.same(old.Run.n, new.Run.n)
    if new.kind == KIND_Unit:
        return rt.same(old.Unit.a, new.Unit.a)
    if new.kind == KIND_Pair:
        return rt.same(old.Pair.p1, new.Pair.p1)
    return True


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
    if new.kind == KIND_Run:
        if not (rt.same(old.Run.n, new.Run.n)):
            rt.mark(run, run.dirty_decomposition, at, at)
        old.Run.n = new.Run.n
    elif new.kind == KIND_Unit:
        if not (rt.same(old.Unit.a, new.Unit.a)):
            rt.mark_around(run, run.dirty_group_0, at, 1, 0)
        old.Unit.a = new.Unit.a
    elif new.kind == KIND_Pair:
        old.Pair.p1 = new.Pair.p1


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
    if here.kind == KIND_Unit:
        if Unit_Unit_line7(run, here):
            return 2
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
        for _ in range(1, width):
            here = adjacent(run, here, 1)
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
            width = rewrite_group_0(run, here)
            count = run.filled - start
            if width == 1 and count == 1 and same_module(here, run.fresh + start):
                run.filled = start
            elif width > 0:
                rt.record_edit(run, edits, at, width, start, count)
                edits += 1
                for _ in range(1, width):
                    last = rt.neighbour(run, last, 1)
    rt.keep_matches_dirty(run, tracker, edits)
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
    if here.kind == KIND_Run:
        if Run_line10(run, here):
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
def revisit_decomposition(run: State) -> None:
    """Rewrite the dirty slots: the rules would leave the others as they are."""
    tracker, dirty, edits = run.dirty_decomposition, rt.local(rt.Range), 0
    while rt.take_range(run, tracker, dirty):
        for at in range(dirty.lo, dirty.hi + 1):
            here, start = run.string + at, run.filled
            width = start_decomposition(run, here)
            count = run.filled - start
            if width == 1 and count == 1 and same_module(here, run.fresh + start):
                run.filled = start
            elif width > 0:
                rt.record_edit(run, edits, at, width, start, count)
                edits += 1
    rt.weigh_changes(run, tracker, edits)
    commit_edits(run, edits)


@inline
def step_decomposition(run: State) -> None:
    run.depth_limit = decomposition_depth(run)
    if rt.sweep_is_due(run.dirty_decomposition):
        sweep_decomposition(run)
    elif run.dirty_decomposition.hi >= 0:
        revisit_decomposition(run)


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
    LINE_6, LINE_7, LINE_10,
) = range(1, 4)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("decomposition.l", 11)],
    kinds={"Run": KIND_Run, "Unit": KIND_Unit, "Pair": KIND_Pair},
    plain_length=1,
    trackers={
        "dirty_group_0": Reach(left=0, width=2, right=0),
        "dirty_decomposition": Reach(left=0, width=1, right=0),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
