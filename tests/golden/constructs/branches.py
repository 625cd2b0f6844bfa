"""branches.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, Reach, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import float32, inline, int16, int32, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_SB = rt.SB
KIND_EB = rt.EB
KIND_Cut = rt.CUT
KIND_Left = 6
KIND_N = 7


class LeftModule(rt.Struct):
    p1: float32


class NModule(rt.Struct):
    n: int32


class Slot(rt.Union):
    kind: int16
    room_for_link: int32
    Left: LeftModule
    N: NModule


class Globals(rt.Record):
    pass


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    left_cursor: rt.Pointer[Slot]
    right_cursor: rt.Pointer[Slot]
    dirty_group_0: rt.Tracker
    turtle: rt.turtle.Turtle
    globals: Globals


# ---- The model -----------------------------------------------------------------------------------


# line 4: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_N(run, 1)
    produce_SB(run)
    produce_Left(run, float32(30.0))
    produce_N(run, 2)
    produce_EB(run)
    produce_N(run, 3)
    produce_Cut(run)
    produce_N(run, 4)


# line 6: N(n) > SB() N(lateral) EB()
@inline
def N_line6(run: State, here: Slot) -> bool:
    right = seek_right(run, here, KIND_SB, 1)
    if right.kind != KIND_SB:
        return False
    right2 = seek_right(run, right, KIND_N, 1)
    if right2.kind != KIND_N:
        return False
    right3 = seek_right(run, right2, KIND_EB, 1)
    if right3.kind != KIND_EB:
        return False
    run.context_filter = 1
    run.left_cursor = here
    run.new_left_cursor = run.fresh + run.filled - run.fresh
    run.right_cursor = right3
    run.new_right_cursor = run.fresh + (run.room - 1) - (run.fresh + run.capacity)
    n = here.N.n
    lateral = right2.N.n
    apical = rt.local(int32)
    if in_right_context_line6(run, apical):
        produce_N(run, rt.checked(run, n + lateral + apical[0], LINE_6))
        return True
    return False


@jit
def in_right_context_line6(run: State, out1: rt.Pointer[int32]) -> bool:
    slot = run.right_cursor
    slot = seek_right(run, slot, KIND_N, run.context_filter)
    if slot.kind != KIND_N:
        return False
    out1[0] = slot.N.n
    run.right_cursor = slot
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
def produce_SB(run: State) -> None:
    slot = new_slot(run)
    slot.kind = KIND_SB
    rt.new_bracket(slot)


@inline
def produce_EB(run: State) -> None:
    slot = new_slot(run)
    slot.kind = KIND_EB
    rt.new_bracket(slot)


@inline
def produce_Cut(run: State) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Cut
    run.may_hold_cut = True


@inline
def produce_Left(run: State, p1: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Left
    slot.Left.p1 = p1


@inline
def produce_N(run: State, n: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_N
    slot.N.n = n


@inline
def same_module(old: Slot, new: Slot) -> bool:
    if old.kind != new.kind:
        return False
    if new.kind == KIND_Left:
        return rt.same(old.Left.p1, new.Left.p1)
    if new.kind == KIND_N:
        return rt.same(old.N.n, new.N.n)
    return True


@inline
def ignored(kind: int, filter_number: int) -> bool:
    if filter_number == 1:
        return kind == KIND_Left
    return False


@inline
def seek_left(run: State, slot: Slot, wanted: int, filter_number: int) -> Slot:
    if (slot - 1).kind != wanted:
        return search_left(run, slot, wanted, filter_number)
    return slot - 1


@jit
def search_left(run: State, slot: Slot, wanted: int, filter_number: int) -> Slot:
    depth = 0
    while True:
        slot -= 1
        kind = slot.kind
        if kind == rt.EDGE:
            return slot
        elif kind == wanted and depth == 0:
            return slot
        elif kind == rt.EB and slot >= run.string and slot < run.string + run.size:
            slot = run.string + rt.partner(run, slot - run.string, -1)
            if slot.kind == rt.EDGE:
                return slot
        elif kind == rt.EB:
            depth += 1
        elif kind == rt.SB:
            depth = max(depth - 1, 0)
        elif depth > 0:
            pass
        elif kind != rt.HOLE and not ignored(kind, filter_number):
            return slot


@inline
def seek_right(run: State, slot: Slot, wanted: int, filter_number: int) -> Slot:
    if (slot + 1).kind != wanted:
        return search_right(run, slot, wanted, filter_number)
    return slot + 1


@jit
def search_right(run: State, slot: Slot, wanted: int, filter_number: int) -> Slot:
    depth = 0
    while True:
        slot += 1
        kind = slot.kind
        if kind == rt.EDGE:
            return slot
        elif kind == wanted and depth == 0:
            return slot
        elif kind == rt.SB and slot >= run.string and slot < run.string + run.size:
            slot = run.string + rt.partner(run, slot - run.string, 1)
            if slot.kind == rt.EDGE:
                return slot
        elif kind == rt.SB:
            depth += 1
        elif kind == rt.EB:
            if depth == 0:
                return slot
            depth -= 1
        elif depth > 0 or wanted == rt.EB:
            pass
        elif kind != rt.HOLE and not ignored(kind, filter_number):
            return slot


@inline
def update_module(run: State, at: int, new: Slot) -> None:
    """Give a module new parameters, and mark the slots whose rules read those that change."""
    old = run.string + at
    if new.kind == KIND_Left:
        old.Left.p1 = new.Left.p1
    elif new.kind == KIND_N:
        if not (rt.same(old.N.n, new.N.n)):
            rt.mark_readers(run, run.dirty_group_0, at, at)
        old.N.n = new.N.n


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
    if here.kind == KIND_N:
        if N_line6(run, here):
            return 1
    return 0


@out_of_line
def sweep_group_0(run: State) -> None:
    """Rewrite the whole string."""
    rt.spend(run, run.size)
    run.direction = 1
    here, end = run.string, run.string + run.size
    while here < end:
        if here.kind == rt.CUT:
            here = run.string + rt.last_in_branch(run, here - run.string) + 1
            continue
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
            if here.kind == rt.CUT:
                last = rt.record_cut(run, edits, at)
                edits += 1
                continue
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


# ---- Interpretation ------------------------------------------------------------------------------


turtle = rt.turtle


@jit
def obey(run: State, here: Slot) -> None:
    """Hand the turtle a module that no interpretation rule replaces."""
    t = run.turtle
    frame = t.stance.pose.frame
    if here.kind == KIND_SB:
        turtle.start_branch(run, t)
    elif here.kind == KIND_EB:
        turtle.end_branch(run, t, LINE_4)
    elif here.kind == KIND_Left:
        turtle.note_one(run, t, turtle.LEFT, here.Left.p1)
        turtle.turn_left(frame, here.Left.p1)


@jit
def interpret(run: State, purpose: int, view: int) -> None:
    turtle.begin(run, run.turtle, purpose)
    for at in range(run.size):
        obey(run, run.string + at)


@jit
def draw(run: State) -> None:
    """Leave a trace in `run.turtle`. Only a run that is drawn compiles this."""
    rt.enter(run)
    interpret(run, run.view.purpose, run.view.drawn)


# ---- The derivation ------------------------------------------------------------------------------


@jit
def begin(run: State) -> None:
    """Everything before the first step."""
    rt.enter(run)
    rt.sran(run, rt.LPFG_DEFAULT_SEED)
    rt.seed_gillespie(run, rt.LPFG_DEFAULT_SEED)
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
    LINE_4, LINE_6,
) = range(1, 3)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("branches.l", 7)],
    kinds={"SB": KIND_SB, "EB": KIND_EB, "Cut": KIND_Cut, "Left": KIND_Left, "N": KIND_N},
    plain_length=1,
    trackers={
        "dirty_group_0": Reach(left=0, width=1, right=4, ignorable=[KIND_Left]),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
