"""walk.l, compiled by lplusc 0.2.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc import runtime as rt
from lplusc.runtime import float32, inline, int16, int32, int64, jit, out_of_line
from lplusc.simulate import CompiledModel, Reach

# ---- Storage -------------------------------------------------------------------------------------

KIND_SB = rt.SB
KIND_EB = rt.EB
KIND_F = 6
KIND_Left = 7
KIND_Up = 8
KIND_RollL = 9
KIND_RollToVert = 10
KIND_Circle = 11
KIND_GetPos = 12
KIND_LineRel3f = 13
KIND_SetHead3f = 14
KIND_RotateHLU = 15
KIND_Tip = 16
KIND_Seen = 17


class V3f(rt.Struct):
    x: float32
    y: float32
    z: float32


class FModule(rt.Struct):
    p1: float32


class LeftModule(rt.Struct):
    p1: float32


class UpModule(rt.Struct):
    p1: float32


class RollLModule(rt.Struct):
    p1: float32


class CircleModule(rt.Struct):
    p1: float32


class GetPosModule(rt.Struct):
    x: float32
    y: float32
    z: float32


class LineRel3fModule(rt.Struct):
    p1: V3f


class SetHead3fModule(rt.Struct):
    p1: V3f


class RotateHLUModule(rt.Struct):
    p1: V3f
    p2: float32


class TipModule(rt.Struct):
    n: int32


class SeenModule(rt.Struct):
    p1: float32
    p2: float32
    p3: float32


class Slot(rt.Union):
    kind: int16
    room_for_link: int32
    F: FModule
    Left: LeftModule
    Up: UpModule
    RollL: RollLModule
    Circle: CircleModule
    GetPos: GetPosModule
    LineRel3f: LineRel3fModule
    SetHead3f: SetHead3fModule
    RotateHLU: RotateHLUModule
    Tip: TipModule
    Seen: SeenModule


class Globals(rt.Record):
    pass


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    dirty_group_0: rt.Tracker
    turtle: rt.Turtle
    globals: Globals


# ---- The model -----------------------------------------------------------------------------------


# lpfgall.h, line 56: V3f::V3f
@inline
def V3f_V3f(run: State, self: V3f, x: float32, y: float32, z: float32) -> V3f:
    self.x = x
    self.y = y
    self.z = z
    return self


# line 3: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_Tip(run, 0)
    produce_GetPos(run, float32(0.0), float32(0.0), float32(0.0))


# line 2: derivation length
@out_of_line
def derivation_length(run: State) -> int64:
    return 6


# line 4: Tip(n) GetPos(x, y, z)
@inline
def Tip_GetPos_line4(run: State, here: Slot) -> bool:
    module2 = adjacent(run, here, 1)
    if module2.kind != KIND_GetPos:
        return False
    run.line = 4
    n = here.Tip.n
    x = module2.GetPos.x
    y = module2.GetPos.y
    z = module2.GetPos.z
    produce_Seen(run, x, y, z)
    produce_SB(run)
    produce_Left(run, float32(19.0))
    produce_Circle(run, float32(1.0))
    produce_EB(run)
    produce_Up(run, float32(13.0))
    produce_RollL(run, float32(22.0))
    produce_F(run, float32(1.5))
    produce_RollToVert(run)
    produce_SetHead3f(run, V3f_V3f(run, rt.local(V3f), float32(1.0), float32(n), float32(2.0)))
    produce_RotateHLU(
        run, V3f_V3f(run, rt.local(V3f), float32(1.0), float32(1.0), float32(0.0)), float32(7.0)
    )
    produce_LineRel3f(run, V3f_V3f(run, rt.local(V3f), float32(0.1), float32(0.0), float32(0.0)))
    produce_Tip(run, n + 1)
    produce_GetPos(run, float32(0.0), float32(0.0), float32(0.0))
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
def produce_F(run: State, p1: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_F
    slot.F.p1 = p1


@inline
def produce_Left(run: State, p1: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Left
    slot.Left.p1 = p1


@inline
def produce_Up(run: State, p1: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Up
    slot.Up.p1 = p1


@inline
def produce_RollL(run: State, p1: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_RollL
    slot.RollL.p1 = p1


@inline
def produce_RollToVert(run: State) -> None:
    slot = new_slot(run)
    slot.kind = KIND_RollToVert


@inline
def produce_Circle(run: State, p1: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Circle
    slot.Circle.p1 = p1


@inline
def produce_GetPos(run: State, x: float32, y: float32, z: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_GetPos
    slot.GetPos.x = x
    slot.GetPos.y = y
    slot.GetPos.z = z


@inline
def produce_LineRel3f(run: State, p1: V3f) -> None:
    slot = new_slot(run)
    slot.kind = KIND_LineRel3f
    rt.assign(slot.LineRel3f.p1, p1)


@inline
def produce_SetHead3f(run: State, p1: V3f) -> None:
    slot = new_slot(run)
    slot.kind = KIND_SetHead3f
    rt.assign(slot.SetHead3f.p1, p1)


@inline
def produce_RotateHLU(run: State, p1: V3f, p2: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_RotateHLU
    rt.assign(slot.RotateHLU.p1, p1)
    slot.RotateHLU.p2 = p2


@inline
def produce_Tip(run: State, n: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Tip
    slot.Tip.n = n


@inline
def produce_Seen(run: State, p1: float32, p2: float32, p3: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Seen
    slot.Seen.p1 = p1
    slot.Seen.p2 = p2
    slot.Seen.p3 = p3


@inline
def same_module(old: Slot, new: Slot) -> bool:
    if old.kind != new.kind:
        return False
    if new.kind == KIND_F:
        return rt.same(old.F.p1, new.F.p1)
    if new.kind == KIND_Left:
        return rt.same(old.Left.p1, new.Left.p1)
    if new.kind == KIND_Up:
        return rt.same(old.Up.p1, new.Up.p1)
    if new.kind == KIND_RollL:
        return rt.same(old.RollL.p1, new.RollL.p1)
    if new.kind == KIND_Circle:
        return rt.same(old.Circle.p1, new.Circle.p1)
    if new.kind == KIND_GetPos:
        return (
            rt.same(old.GetPos.x, new.GetPos.x)
            & rt.same(old.GetPos.y, new.GetPos.y)
            & rt.same(old.GetPos.z, new.GetPos.z)
        )
    if new.kind == KIND_LineRel3f:
        return rt.same(old.LineRel3f.p1, new.LineRel3f.p1)
    if new.kind == KIND_SetHead3f:
        return rt.same(old.SetHead3f.p1, new.SetHead3f.p1)
    if new.kind == KIND_RotateHLU:
        return rt.same(old.RotateHLU.p1, new.RotateHLU.p1) & rt.same(
            old.RotateHLU.p2, new.RotateHLU.p2
        )
    if new.kind == KIND_Tip:
        return rt.same(old.Tip.n, new.Tip.n)
    if new.kind == KIND_Seen:
        return (
            rt.same(old.Seen.p1, new.Seen.p1)
            & rt.same(old.Seen.p2, new.Seen.p2)
            & rt.same(old.Seen.p3, new.Seen.p3)
        )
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
    if new.kind == KIND_F:
        old.F.p1 = new.F.p1
    elif new.kind == KIND_Left:
        old.Left.p1 = new.Left.p1
    elif new.kind == KIND_Up:
        old.Up.p1 = new.Up.p1
    elif new.kind == KIND_RollL:
        old.RollL.p1 = new.RollL.p1
    elif new.kind == KIND_Circle:
        old.Circle.p1 = new.Circle.p1
    elif new.kind == KIND_GetPos:
        if not (
            rt.same(old.GetPos.x, new.GetPos.x)
            & rt.same(old.GetPos.y, new.GetPos.y)
            & rt.same(old.GetPos.z, new.GetPos.z)
        ):
            rt.mark_around(run, run.dirty_group_0, at, 1, 0)
        old.GetPos.x = new.GetPos.x
        old.GetPos.y = new.GetPos.y
        old.GetPos.z = new.GetPos.z
    elif new.kind == KIND_LineRel3f:
        rt.assign(old.LineRel3f.p1, new.LineRel3f.p1)
    elif new.kind == KIND_SetHead3f:
        rt.assign(old.SetHead3f.p1, new.SetHead3f.p1)
    elif new.kind == KIND_RotateHLU:
        rt.assign(old.RotateHLU.p1, new.RotateHLU.p1)
        old.RotateHLU.p2 = new.RotateHLU.p2
    elif new.kind == KIND_Tip:
        if not (rt.same(old.Tip.n, new.Tip.n)):
            rt.mark(run, run.dirty_group_0, at, at)
        old.Tip.n = new.Tip.n
    elif new.kind == KIND_Seen:
        old.Seen.p1 = new.Seen.p1
        old.Seen.p2 = new.Seen.p2
        old.Seen.p3 = new.Seen.p3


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
    if here.kind == KIND_Tip:
        if Tip_GetPos_line4(run, here):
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


# ---- Interpretation ------------------------------------------------------------------------------


@jit
def obey(run: State, here: Slot) -> None:
    """Hand the turtle a module that no interpretation rule replaces."""
    turtle = run.turtle
    pose = turtle.pose
    frame = turtle.pose.frame
    if here.kind == KIND_SB:
        rt.start_branch(run, turtle)
    elif here.kind == KIND_EB:
        rt.end_branch(run, turtle, 5)
    elif here.kind == KIND_GetPos:
        rt.answer_query(turtle, rt.address(here.GetPos).x, pose.position)
    if here.kind == KIND_F:
        rt.go_forward(run, turtle, here.F.p1, True, True)  # A line, and a vertex.
    elif here.kind == KIND_Left:
        rt.turn_left(frame, here.Left.p1)
    elif here.kind == KIND_Up:
        rt.pitch_up(frame, here.Up.p1)
    elif here.kind == KIND_RollL:
        rt.roll_left(frame, here.RollL.p1)
    elif here.kind == KIND_RollToVert:
        rt.roll_to_vertical(frame)
    elif here.kind == KIND_Circle:
        rt.draw_round(run, turtle, rt.MARK_DISC, here.Circle.p1)
    elif here.kind == KIND_LineRel3f:
        rt.line_by(run, turtle, here.LineRel3f.p1.x, here.LineRel3f.p1.y, here.LineRel3f.p1.z)
    elif here.kind == KIND_SetHead3f:
        rt.head_towards(frame, here.SetHead3f.p1.x, here.SetHead3f.p1.y, here.SetHead3f.p1.z)
    elif here.kind == KIND_RotateHLU:
        rt.rotate_about_own(
            frame, here.RotateHLU.p1.x, here.RotateHLU.p1.y, here.RotateHLU.p1.z, here.RotateHLU.p2
        )
    else:
        return
    rt.list_command(run, turtle, here)


@jit
def interpret(run: State, drawing: bool) -> None:
    rt.reset_turtle(run, run.turtle, drawing)
    for at in range(run.size):
        obey(run, run.string + at)


@out_of_line
def answer_queries(run: State) -> None:
    interpret(run, False)
    if run.turtle.answers_changed:
        rt.dirty_everything(run)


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
        step_group_0(run)


@jit
def finish(run: State) -> None:
    rt.enter(run)


model = CompiledModel(
    globals(),
    version="0.2.0",
    files=[("walk.l", 8)],
    kinds={
        "SB": KIND_SB,
        "EB": KIND_EB,
        "F": KIND_F,
        "Left": KIND_Left,
        "Up": KIND_Up,
        "RollL": KIND_RollL,
        "RollToVert": KIND_RollToVert,
        "Circle": KIND_Circle,
        "GetPos": KIND_GetPos,
        "LineRel3f": KIND_LineRel3f,
        "SetHead3f": KIND_SetHead3f,
        "RotateHLU": KIND_RotateHLU,
        "Tip": KIND_Tip,
        "Seen": KIND_Seen,
    },
    trackers={
        "dirty_group_0": Reach(left=0, width=2, right=0),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
