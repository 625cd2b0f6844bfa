"""ring.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, Reach, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import inline, int16, int32, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_A = 6


class AModule(rt.Struct):
    n: int32


class Slot(rt.Union):
    kind: int16
    A: AModule


class Globals(rt.Record):
    pass


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    dirty_group_0: rt.Tracker
    globals: Globals


# ---- The model -----------------------------------------------------------------------------------


# line 5: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_A(run, 1)
    produce_A(run, 2)
    produce_A(run, 3)


# line 4: is ring
@out_of_line
def is_ring(run: State) -> bool:
    return True


# line 6: A(left) < A(n) > A(right)
@inline
def A_line6(run: State, here: Slot) -> bool:
    left_ = seek_left(run, here, KIND_A)
    if left_.kind != KIND_A:
        return False
    right_ = seek_right(run, here, KIND_A)
    if right_.kind != KIND_A:
        return False
    left = left_.A.n
    right = right_.A.n
    produce_A(run, rt.checked(run, left + right, LINE_6))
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
def produce_A(run: State, n: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_A
    slot.A.n = n


@inline
def same_module(old: Slot, new: Slot) -> bool:
    if old.kind != new.kind:
        return False
    if new.kind == KIND_A:
        return rt.same(old.A.n, new.A.n)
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
    if new.kind == KIND_A:
        if not (rt.same(old.A.n, new.A.n)):
            rt.mark_around(run, run.dirty_group_0, at, 1, 1)
        old.A.n = new.A.n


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
    if here.kind == KIND_A:
        if A_line6(run, here):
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
    while rt.take_range(run, tracker, dirty):
        for at in range(dirty.lo, dirty.hi + 1):
            here, start = run.string + at, run.filled
            width = rewrite_group_0(run, here)
            count = run.filled - start
            if width == 1 and count == 1 and same_module(here, run.fresh + start):
                run.filled = start
            elif width > 0:
                rt.record_edit(run, edits, at, width, start, count)
                edits += 1
    rt.weigh_changes(run, tracker, edits)
    commit_edits(run, edits)


@inline
def step_group_0(run: State) -> None:
    if rt.sweep_is_due(run.dirty_group_0):
        sweep_group_0(run)
    elif run.dirty_group_0.hi >= 0:
        revisit_group_0(run)


# ---- The derivation ------------------------------------------------------------------------------


@jit
def begin(run: State) -> None:
    """Everything before the first step."""
    rt.enter(run)
    rt.sran(run, rt.LPFG_DEFAULT_SEED)
    rt.seed_gillespie(run, rt.LPFG_DEFAULT_SEED)
    run.ring = is_ring(run)
    rt.grow_fresh(run)
    axiom(run)
    rt.adopt_fresh(run, True)


@jit
def advance(run: State) -> None:
    """Take steps until a limit is reached. A Gillespie step may pause at the time limit."""
    rt.enter(run)
    while run.step < run.checkpoint or run.paused or rt.pass_checkpoint(run):
        if not run.paused:
            run.step += 1
            rt.latch_step(run)
        step_group_0(run)


@jit
def finish(run: State) -> None:
    rt.enter(run)


# Code names the model's lines by rank, so it need not be compiled again when they move.
# fmt: off
(
    LINE_5, LINE_6,
) = range(1, 3)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("ring.l", 7)],
    kinds={"A": KIND_A},
    plain_length=1,
    trackers={
        "dirty_group_0": Reach(left=1, width=1, right=1),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
