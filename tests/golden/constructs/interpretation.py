"""interpretation.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import float32, inline, int16, int64, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_F = 6
KIND_GetPos = 7
KIND_Stem = 8


class FModule(rt.Struct):
    p1: float32


class GetPosModule(rt.Struct):
    p1: float32
    p2: float32
    p3: float32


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
    turtle: rt.Turtle
    globals: Globals


# ---- The model -----------------------------------------------------------------------------------


# line 4: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_Stem(run, float32(2.0))
    produce_GetPos(run, float32(0.0), float32(0.0), float32(0.0))


# line 3: derivation length
@out_of_line
def derivation_length(run: State) -> int64:
    return 1


# line 6: Stem(length)
@inline
def Stem_line6(run: State, here: Slot) -> bool:
    run.line = 6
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
def produce_GetPos(run: State, p1: float32, p2: float32, p3: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_GetPos
    slot.GetPos.p1 = p1
    slot.GetPos.p2 = p2
    slot.GetPos.p3 = p3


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
            rt.same(old.GetPos.p1, new.GetPos.p1)
            & rt.same(old.GetPos.p2, new.GetPos.p2)
            & rt.same(old.GetPos.p3, new.GetPos.p3)
        )
    if new.kind == KIND_Stem:
        return rt.same(old.Stem.length, new.Stem.length)
    return True


# ---- Interpretation ------------------------------------------------------------------------------


@jit
def obey(run: State, here: Slot) -> None:
    """Hand the turtle a module that no interpretation rule replaces."""
    turtle = run.turtle
    pose = turtle.pose
    if here.kind == KIND_GetPos:
        rt.answer_query(turtle, rt.address(here.GetPos).p1, pose.position)
    if here.kind == KIND_F:
        rt.go_forward(run, turtle, here.F.p1, True, True)  # A line, and a vertex.
    else:
        return
    rt.list_command(run, turtle, here)


@inline
def rewrite_interpretation(run: State, here: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    if here.kind == KIND_Stem:
        if Stem_line6(run, here):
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
def interpret(run: State, drawing: bool) -> None:
    rt.reset_turtle(run, run.turtle, drawing)
    run.depth_limit = 1
    for at in range(run.size):
        if apply_interpretation(run, run.string + at, 0) == 0:
            obey(run, run.string + at)


@out_of_line
def answer_queries(run: State) -> None:
    interpret(run, False)


@jit
def draw(run: State) -> None:
    """Leave the picture in `run.turtle`. Only a run that is drawn compiles this."""
    rt.enter(run)
    interpret(run, True)


# ---- The derivation ------------------------------------------------------------------------------


@jit
def begin(run: State) -> None:
    """Everything before the first step."""
    rt.enter(run)
    rt.sran(run, rt.LPFG_DEFAULT_SEED)
    rt.seed_gillespie(run, rt.LPFG_DEFAULT_SEED)
    run.derivation_length = derivation_length(run)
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


@jit
def finish(run: State) -> None:
    rt.enter(run)


model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("interpretation.l", 7)],
    kinds={"F": KIND_F, "GetPos": KIND_GetPos, "Stem": KIND_Stem},
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
