"""interpretation.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, Reach, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import float32, inline, int16, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_F = 6
KIND_GetPos = 7
KIND_Stem = 8


class FModule(rt.Struct):
    p1: float32


class GetPosModule(rt.Struct):
    x: float32
    y: float32
    z: float32


class StemModule(rt.Struct):
    length: float32


class Slot(rt.Union):
    kind: int16
    F: FModule
    GetPos: GetPosModule
    Stem: StemModule


class Globals(rt.Record):
    pass


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    dirty_group_0: rt.Tracker
    turtle: rt.turtle.Turtle
    globals: Globals


# ---- The model -----------------------------------------------------------------------------------


# line 4: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_Stem(run, float32(2.0))
    produce_GetPos(run, float32(0.0), float32(0.0), float32(0.0))


# line 5: GetPos(x, y, z)
@inline
def GetPos_line5(run: State, here: Slot) -> bool:
    x = here.GetPos.x
    y = here.GetPos.y
    z = here.GetPos.z
    produce_GetPos(run, x, y, z)
    return True


# line 7: Stem(length)
@inline
def Stem_line7(run: State, here: Slot) -> bool:
    run.line = LINE_7
    length = here.Stem.length
    produce_F(run, float32(2.0) * length)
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
def produce_F(run: State, p1: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_F
    slot.F.p1 = p1


@inline
def produce_GetPos(run: State, x: float32, y: float32, z: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_GetPos
    slot.GetPos.x = x
    slot.GetPos.y = y
    slot.GetPos.z = z


@inline
def produce_Stem(run: State, length: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Stem
    slot.Stem.length = length


@inline
def same_module(old: Slot, new: Slot) -> bool:
    if old.kind != new.kind:
        return False
    if new.kind == KIND_F:
        return rt.same(old.F.p1, new.F.p1)
    if new.kind == KIND_GetPos:
        return (
            rt.same(old.GetPos.x, new.GetPos.x)
            & rt.same(old.GetPos.y, new.GetPos.y)
            & rt.same(old.GetPos.z, new.GetPos.z)
        )
    if new.kind == KIND_Stem:
        return rt.same(old.Stem.length, new.Stem.length)
    return True


@inline
def update_module(run: State, at: int, new: Slot) -> None:
    """Give a module new parameters, and mark the slots whose rules read those that change."""
    old = run.string + at
    if new.kind == KIND_F:
        old.F.p1 = new.F.p1
    elif new.kind == KIND_GetPos:
        if not (
            rt.same(old.GetPos.x, new.GetPos.x)
            & rt.same(old.GetPos.y, new.GetPos.y)
            & rt.same(old.GetPos.z, new.GetPos.z)
        ):
            rt.mark(run, run.dirty_group_0, at, at)
        old.GetPos.x = new.GetPos.x
        old.GetPos.y = new.GetPos.y
        old.GetPos.z = new.GetPos.z
    elif new.kind == KIND_Stem:
        old.Stem.length = new.Stem.length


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
    if here.kind == KIND_GetPos:
        if GetPos_line5(run, here):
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


# ---- Interpretation ------------------------------------------------------------------------------


turtle = rt.turtle


@jit
def obey(run: State, here: Slot) -> None:
    """Hand the turtle a module that no interpretation rule replaces."""
    t = run.turtle
    stance = t.stance
    if here.kind == KIND_F:
        turtle.forward(run, t, turtle.LINE, here.F.p1, True)
    elif here.kind == KIND_GetPos:
        turtle.answer(t, rt.view(float32, here.GetPos), stance.pose.position)


@inline
def rewrite_interpretation(run: State, here: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    if here.kind == KIND_Stem:
        if Stem_line7(run, here):
            return 1
    return 0


@inline
def apply_interpretation(run: State, here: Slot, depth: int) -> int:
    """Replace a module at this depth, and its successor's modules too. 0 if it stays."""
    start = run.filled
    if rewrite_interpretation(run, here) == 0:
        return 0
    unchanged = run.filled == start + 1 and same_module(here, run.fresh + start)
    if depth < run.depth_limit and not unchanged:
        expand_interpretation(run, start, depth + 1)
        return 1
    if not unchanged:
        rt.warn(run, rt.INTERPRETATION_TOO_DEEP, run.line)
    run.filled = start
    return 0


@out_of_line
def expand_interpretation(run: State, start: int, depth: int) -> None:
    rt.recurse(run, run.line)
    used, count = run.nested.used, run.filled - start
    first = rt.set_aside(run, start)
    for at in range(first, first + count):
        here = rt.view(Slot, run.nested.data) + at
        if apply_interpretation(run, here, depth) == 0:
            obey(run, here)
    run.nested.used = used


@jit
def interpret(run: State, purpose: int, view: int) -> None:
    turtle.begin(run, run.turtle, purpose)
    run.depth_limit = 1
    for at in range(run.size):
        if apply_interpretation(run, run.string + at, 0) == 0:
            obey(run, run.string + at)


@out_of_line
def answer_queries(run: State) -> None:
    if run.environment_is_off:
        return
    interpret(run, turtle.FOR_QUERIES, 0)
    if run.turtle.answers_changed:
        rt.dirty_everything(run)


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
            answer_queries(run)
            run.step += 1
            rt.latch_step(run)
        step_group_0(run)


@jit
def finish(run: State) -> None:
    rt.enter(run)


# Code names the model's lines by rank, so it need not be compiled again when they move.
# fmt: off
(
    LINE_4, LINE_5, LINE_7,
) = range(1, 4)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("interpretation.l", 8)],
    kinds={"F": KIND_F, "GetPos": KIND_GetPos, "Stem": KIND_Stem},
    plain_length=1,
    trackers={
        "dirty_group_0": Reach(left=0, width=1, right=0),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
