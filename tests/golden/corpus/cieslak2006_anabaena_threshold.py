"""anabaena_threshold.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, Reach, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import float32, float64, inline, int16, int32, int64, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_SB = rt.SB
KIND_EB = rt.EB
KIND_SetColor = 6
KIND_SetWidth = 7
KIND_SP = 8
KIND_PP = 9
KIND_EP = 10
KIND_MoveRel2f = 11
KIND_LineRel2f = 12
KIND_Vegetative = 13
KIND_Heterocyst = 14


class V2f(rt.Struct):
    x: float32
    y: float32


class SetColorModule(rt.Struct):
    p1: int32


class SetWidthModule(rt.Struct):
    p1: float32


class MoveRel2fModule(rt.Struct):
    p1: V2f


class LineRel2fModule(rt.Struct):
    p1: V2f


class VegetativeModule(rt.Struct):
    nitrogen: int32
    size: int32
    points_right: bool


class HeterocystModule(rt.Struct):
    nitrogen: int32
    size: int32


class Slot(rt.Union):
    kind: int16
    room_for_link: int32
    SetColor: SetColorModule
    SetWidth: SetWidthModule
    MoveRel2f: MoveRel2fModule
    LineRel2f: LineRel2fModule
    Vegetative: VegetativeModule
    Heterocyst: HeterocystModule


class Globals(rt.Record):
    SHORT: float32
    GROWTH: float32
    DIFFUSION: float32
    DECAY: float32
    FIXATION: float32
    FULL: float32
    STARVED: float32
    YOUNG: float32
    BAR_SCALE: float32
    THICKNESS: float32
    GREEN: int32
    RED: int32
    GREY: int32
    VOLUME: float32
    FIRST_SIZE: int32


class Given(rt.Record):
    SHORT: bool
    GROWTH: bool
    DIFFUSION: bool
    DECAY: bool
    FIXATION: bool
    FULL: bool
    STARVED: bool
    YOUNG: bool
    BAR_SCALE: bool
    THICKNESS: bool
    GREEN: bool
    RED: bool
    GREY: bool
    VOLUME: bool
    FIRST_SIZE: bool


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    dirty_ggroup_1: rt.Tracker
    dirty_decomposition: rt.Tracker
    turtle: rt.turtle.Turtle
    globals: Globals
    given: Given


# ---- The model -----------------------------------------------------------------------------------


# lpfgall.h, line 60: V2f::V2f
@inline
def V2f_V2f(run: State, self: V2f, x: float32, y: float32) -> V2f:
    self.x = x
    self.y = y
    return self


# lpfgall.h, line 60: V2f::operator-
@inline
def V2f_operator_minus(run: State, result: V2f, self: V2f, v: V2f) -> V2f:
    return rt.assign(result, V2f_V2f(run, rt.local(V2f), self.x - v.x, self.y - v.y))


# filament.h, line 7: draw_bar
@inline
def draw_bar(run: State, length: float32, height: float32) -> None:
    g = run.globals
    produce_SB(run)
    produce_SetColor(run, g.GREY)
    produce_SetWidth(run, float32(0.2))
    produce_MoveRel2f(
        run,
        V2f_V2f(
            run,
            rt.local(V2f),
            length / float32(2.0),
            float32(-0.6 if height < float32(0.0) else 0.6),
        ),
    )
    produce_LineRel2f(run, V2f_V2f(run, rt.local(V2f), float32(0.0), height))
    produce_EB(run)


# filament.h, line 13: draw_cell
@inline
def draw_cell(run: State, length: float32, heterocyst: bool) -> None:
    g = run.globals
    reach = float32(0.47 * float64(length))
    radius = float32(
        float64(reach)
        if heterocyst
        else rt.fmin(float64(g.THICKNESS / float32(2.0)), float64(reach))
    )
    turtle = V2f_V2f(run, rt.local(V2f), -length / float32(2.0), float32(0.0))
    produce_SetColor(run, g.RED if heterocyst else g.GREEN)
    produce_SP(run)
    rt.spend(run, 24)
    for i in range(24):
        angle = float32(6.2831853 * (float64(i) + 0.5) / 24.0)
        shift = reach - radius if i < 12 else radius - reach
        corner = V2f_V2f(
            run,
            rt.local(V2f),
            float32(float64(shift) + float64(radius) * rt.sin(float64(angle))),
            float32(float64(radius) * rt.cos(float64(angle))),
        )
        produce_MoveRel2f(run, V2f_operator_minus(run, rt.space_for(V2f), corner, turtle))
        produce_PP(run)
        rt.assign(turtle, corner)
    produce_EP(run)
    produce_MoveRel2f(
        run,
        V2f_operator_minus(
            run,
            rt.space_for(V2f),
            V2f_V2f(run, rt.local(V2f), length / float32(2.0), float32(0.0)),
            turtle,
        ),
    )


# line 19: outflow
@inline
def outflow(run: State, nitrogen: int32, size: int32) -> float32:
    g = run.globals
    return g.DIFFUSION * g.VOLUME * float32(nitrogen) / float32(size)


# The globals' initialisers, but for those whose value the run was given.
@out_of_line
def initialise_globals(run: State) -> None:
    g = run.globals
    if not run.given.YOUNG:
        g.YOUNG = float32(1.0) - g.SHORT
    if not run.given.FIRST_SIZE:
        g.FIRST_SIZE = rt.whole_int(run, float64(g.SHORT * g.VOLUME) + 0.5, LINE_13)


# line 21: Start
@out_of_line
def on_start(run: State) -> None:
    rt.use_group(run, 1, LINE_21)


# line 23: axiom
@out_of_line
def axiom(run: State) -> None:
    g = run.globals
    produce_Heterocyst(
        run, rt.whole_int(run, g.FULL * float32(g.FIRST_SIZE), LINE_23), g.FIRST_SIZE
    )
    produce_Vegetative(
        run, rt.whole_int(run, g.FULL * float32(g.FIRST_SIZE), LINE_23), g.FIRST_SIZE, True
    )
    produce_Heterocyst(
        run, rt.whole_int(run, g.FULL * float32(g.FIRST_SIZE), LINE_24), g.FIRST_SIZE
    )


# line 22: derivation length
@out_of_line
def derivation_length(run: State) -> int64:
    g = run.globals
    return rt.whole_long(run, float32(2500.0) * g.VOLUME, LINE_22)


# line 27: decomposition depth
@out_of_line
def decomposition_depth(run: State) -> int64:
    return 2


# line 28: Vegetative(nitrogen, size, points_right)
@inline
def Vegetative_line28(run: State, here: Slot) -> bool:
    g = run.globals
    run.line = LINE_28
    nitrogen = here.Vegetative.nitrogen
    size = here.Vegetative.size
    points_right = here.Vegetative.points_right
    if float32(size) >= g.VOLUME:
        share = float32(1.0) - g.SHORT if points_right else g.SHORT
        left_nitrogen = rt.whole_int(run, float64(share * float32(nitrogen)) + 0.5, LINE_32)
        left_size = rt.whole_int(run, float64(share * float32(size)) + 0.5, LINE_32)
        produce_Vegetative(run, left_nitrogen, left_size, False)
        produce_Vegetative(
            run,
            rt.checked(run, nitrogen - left_nitrogen, LINE_34),
            rt.checked(run, size - left_size, LINE_34),
            True,
        )
        return True
    if float32(nitrogen) <= g.STARVED * float32(size) and float32(size) <= g.YOUNG * g.VOLUME:
        produce_Heterocyst(run, nitrogen, size)
        return True
    return False


# line 41: Vegetative(nitrogen, size, points_right)
@inline
def Vegetative_line41(run: State, here: Slot, tally: rt.Tally) -> bool:
    g = run.globals
    nitrogen = here.Vegetative.nitrogen
    size = here.Vegetative.size
    points_right = here.Vegetative.points_right
    if rt.offer(run, tally, g.DECAY * float32(nitrogen), LINE_42):
        produce_Vegetative(run, rt.checked(run, nitrogen - 1, LINE_42), size, points_right)
    if rt.offer(run, tally, g.GROWTH * float32(size), LINE_43):
        produce_Vegetative(run, nitrogen, rt.checked(run, size + 1, LINE_43), points_right)
    return True


# line 45: Heterocyst(nitrogen, size)
@inline
def Heterocyst_line45(run: State, here: Slot, tally: rt.Tally) -> bool:
    g = run.globals
    nitrogen = here.Heterocyst.nitrogen
    size = here.Heterocyst.size
    if rt.offer(
        run,
        tally,
        float32(
            float64(g.FIXATION) * rt.fmax(float64(g.FULL * float32(size) - float32(nitrogen)), 0.0)
        ),
        LINE_46,
    ):
        produce_Heterocyst(run, rt.checked(run, nitrogen + 1, LINE_46), size)
    if rt.offer(
        run,
        tally,
        float32(float64(g.GROWTH) * rt.fmax(float64(g.VOLUME - float32(size)), 0.0)),
        LINE_47,
    ):
        produce_Heterocyst(run, nitrogen, rt.checked(run, size + 1, LINE_47))
    return True


# line 49: Vegetative(n1, size1, p1) Vegetative(n2, size2, p2)
@inline
def Vegetative_Vegetative_line49(run: State, here: Slot, tally: rt.Tally) -> bool:
    module2 = adjacent(run, here, 1)
    if module2.kind != KIND_Vegetative:
        return False
    n1 = here.Vegetative.nitrogen
    size1 = here.Vegetative.size
    p1 = here.Vegetative.points_right
    n2 = module2.Vegetative.nitrogen
    size2 = module2.Vegetative.size
    p2 = module2.Vegetative.points_right
    if rt.offer(run, tally, outflow(run, n1, size1), LINE_50):
        produce_Vegetative(run, rt.checked(run, n1 - 1, LINE_50), size1, p1)
        produce_Vegetative(run, rt.checked(run, n2 + 1, LINE_50), size2, p2)
    if rt.offer(run, tally, outflow(run, n2, size2), LINE_51):
        produce_Vegetative(run, rt.checked(run, n1 + 1, LINE_51), size1, p1)
        produce_Vegetative(run, rt.checked(run, n2 - 1, LINE_51), size2, p2)
    return True


# line 55: Heterocyst(store, store_size) < Vegetative(n, size, p)
@inline
def Vegetative_line55(run: State, here: Slot, tally: rt.Tally) -> bool:
    left = seek_left(run, here, KIND_Heterocyst)
    if left.kind != KIND_Heterocyst:
        return False
    store = left.Heterocyst.nitrogen
    store_size = left.Heterocyst.size
    n = here.Vegetative.nitrogen
    size = here.Vegetative.size
    p = here.Vegetative.points_right
    if rt.offer(run, tally, outflow(run, store, store_size), LINE_56):
        produce_Vegetative(run, rt.checked(run, n + 1, LINE_56), size, p)
    if rt.offer(run, tally, outflow(run, n, size), LINE_57):
        produce_Vegetative(run, rt.checked(run, n - 1, LINE_57), size, p)
    return True


# line 59: Vegetative(n, size, p) > Heterocyst(store, store_size)
@inline
def Vegetative_line59(run: State, here: Slot, tally: rt.Tally) -> bool:
    right = seek_right(run, here, KIND_Heterocyst)
    if right.kind != KIND_Heterocyst:
        return False
    n = here.Vegetative.nitrogen
    size = here.Vegetative.size
    p = here.Vegetative.points_right
    store = right.Heterocyst.nitrogen
    store_size = right.Heterocyst.size
    if rt.offer(run, tally, outflow(run, store, store_size), LINE_60):
        produce_Vegetative(run, rt.checked(run, n + 1, LINE_60), size, p)
    if rt.offer(run, tally, outflow(run, n, size), LINE_61):
        produce_Vegetative(run, rt.checked(run, n - 1, LINE_61), size, p)
    return True


# line 66: Vegetative(nitrogen, size, points_right)
@inline
def Vegetative_line66(run: State, here: Slot) -> bool:
    g = run.globals
    run.line = LINE_66
    nitrogen = here.Vegetative.nitrogen
    size = here.Vegetative.size
    draw_bar(run, float32(size) / g.VOLUME, g.BAR_SCALE * float32(nitrogen) / float32(size))
    draw_cell(run, float32(size) / g.VOLUME, False)
    return True


# line 71: Heterocyst(nitrogen, size)
@inline
def Heterocyst_line71(run: State, here: Slot) -> bool:
    g = run.globals
    run.line = LINE_71
    nitrogen = here.Heterocyst.nitrogen
    size = here.Heterocyst.size
    draw_bar(run, float32(size) / g.VOLUME, g.BAR_SCALE * float32(nitrogen) / float32(size))
    draw_cell(run, float32(size) / g.VOLUME, True)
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
def produce_SetColor(run: State, p1: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_SetColor
    slot.SetColor.p1 = p1


@inline
def produce_SetWidth(run: State, p1: float32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_SetWidth
    slot.SetWidth.p1 = p1


@inline
def produce_SP(run: State) -> None:
    slot = new_slot(run)
    slot.kind = KIND_SP


@inline
def produce_PP(run: State) -> None:
    slot = new_slot(run)
    slot.kind = KIND_PP


@inline
def produce_EP(run: State) -> None:
    slot = new_slot(run)
    slot.kind = KIND_EP


@inline
def produce_MoveRel2f(run: State, p1: V2f) -> None:
    slot = new_slot(run)
    slot.kind = KIND_MoveRel2f
    rt.assign(slot.MoveRel2f.p1, p1)


@inline
def produce_LineRel2f(run: State, p1: V2f) -> None:
    slot = new_slot(run)
    slot.kind = KIND_LineRel2f
    rt.assign(slot.LineRel2f.p1, p1)


@inline
def produce_Vegetative(run: State, nitrogen: int32, size: int32, points_right: bool) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Vegetative
    slot.Vegetative.nitrogen = nitrogen
    slot.Vegetative.size = size
    slot.Vegetative.points_right = points_right


@inline
def produce_Heterocyst(run: State, nitrogen: int32, size: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Heterocyst
    slot.Heterocyst.nitrogen = nitrogen
    slot.Heterocyst.size = size


@inline
def same_module(old: Slot, new: Slot) -> bool:
    if old.kind != new.kind:
        return False
    if new.kind == KIND_SetColor:
        return rt.same(old.SetColor.p1, new.SetColor.p1)
    if new.kind == KIND_SetWidth:
        return rt.same(old.SetWidth.p1, new.SetWidth.p1)
    if new.kind == KIND_MoveRel2f:
        return rt.same(old.MoveRel2f.p1, new.MoveRel2f.p1)
    if new.kind == KIND_LineRel2f:
        return rt.same(old.LineRel2f.p1, new.LineRel2f.p1)
    if new.kind == KIND_Vegetative:
        return (
            rt.same(old.Vegetative.nitrogen, new.Vegetative.nitrogen)
            & rt.same(old.Vegetative.size, new.Vegetative.size)
            & rt.same(old.Vegetative.points_right, new.Vegetative.points_right)
        )
    if new.kind == KIND_Heterocyst:
        return rt.same(old.Heterocyst.nitrogen, new.Heterocyst.nitrogen) & rt.same(
            old.Heterocyst.size, new.Heterocyst.size
        )
    return True


@inline
def seek_left(run: State, slot: Slot, wanted: int) -> Slot:
    if (slot - 1).kind != wanted:
        return search_left(run, slot, wanted)
    return slot - 1


@jit
def search_left(run: State, slot: Slot, wanted: int) -> Slot:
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
        elif kind != rt.HOLE:
            return slot


@inline
def seek_right(run: State, slot: Slot, wanted: int) -> Slot:
    if (slot + 1).kind != wanted:
        return search_right(run, slot, wanted)
    return slot + 1


@jit
def search_right(run: State, slot: Slot, wanted: int) -> Slot:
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
        elif kind != rt.HOLE:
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
    if new.kind == KIND_SetColor:
        old.SetColor.p1 = new.SetColor.p1
    elif new.kind == KIND_SetWidth:
        old.SetWidth.p1 = new.SetWidth.p1
    elif new.kind == KIND_MoveRel2f:
        rt.assign(old.MoveRel2f.p1, new.MoveRel2f.p1)
    elif new.kind == KIND_LineRel2f:
        rt.assign(old.LineRel2f.p1, new.LineRel2f.p1)
    elif new.kind == KIND_Vegetative:
        if not (
            rt.same(old.Vegetative.nitrogen, new.Vegetative.nitrogen)
            & rt.same(old.Vegetative.size, new.Vegetative.size)
        ):
            rt.mark_readers(run, run.dirty_ggroup_1, at, at)
        if not (
            rt.same(old.Vegetative.nitrogen, new.Vegetative.nitrogen)
            & rt.same(old.Vegetative.size, new.Vegetative.size)
            & rt.same(old.Vegetative.points_right, new.Vegetative.points_right)
        ):
            rt.mark(run, run.dirty_decomposition, at, at)
        old.Vegetative.nitrogen = new.Vegetative.nitrogen
        old.Vegetative.size = new.Vegetative.size
        old.Vegetative.points_right = new.Vegetative.points_right
    elif new.kind == KIND_Heterocyst:
        if not (
            rt.same(old.Heterocyst.nitrogen, new.Heterocyst.nitrogen)
            & rt.same(old.Heterocyst.size, new.Heterocyst.size)
        ):
            rt.mark_readers(run, run.dirty_ggroup_1, at, at)
        old.Heterocyst.nitrogen = new.Heterocyst.nitrogen
        old.Heterocyst.size = new.Heterocyst.size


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
    if here.kind == KIND_Vegetative:
        rt.begin_rule(run, tally, 1)
        Vegetative_line41(run, here, tally)
        rt.begin_rule(run, tally, 2)
        Vegetative_Vegetative_line49(run, here, tally)
        rt.begin_rule(run, tally, 1)
        Vegetative_line55(run, here, tally)
        rt.begin_rule(run, tally, 1)
        Vegetative_line59(run, here, tally)
    elif here.kind == KIND_Heterocyst:
        rt.begin_rule(run, tally, 1)
        Heterocyst_line45(run, here, tally)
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
    if here.kind == KIND_Vegetative:
        if Vegetative_line28(run, here):
            return 1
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


# ---- Interpretation ------------------------------------------------------------------------------


turtle = rt.turtle


@jit
def obey(run: State, here: Slot) -> None:
    """Hand the turtle a module that no interpretation rule replaces."""
    t = run.turtle
    stance = t.stance
    if here.kind == KIND_SB:
        turtle.start_branch(run, t)
    elif here.kind == KIND_EB:
        turtle.end_branch(run, t, LINE_97)
    elif here.kind == KIND_SetColor:
        if turtle.note(run, t, turtle.SET_COLOR):
            turtle.give_integer(t, 0, here.SetColor.p1)
    elif here.kind == KIND_SetWidth:
        turtle.note_one(run, t, turtle.SET_WIDTH, here.SetWidth.p1)
        turtle.set_width(stance, here.SetWidth.p1)
    elif here.kind == KIND_SP:
        turtle.note(run, t, turtle.SP)
    elif here.kind == KIND_PP:
        turtle.note(run, t, turtle.PP)
    elif here.kind == KIND_EP:
        turtle.note(run, t, turtle.EP)
    elif here.kind == KIND_MoveRel2f:
        if turtle.note(run, t, turtle.MOVE_REL):
            turtle.give(t, 0, here.MoveRel2f.p1.x)
            turtle.give(t, 1, here.MoveRel2f.p1.y)
            turtle.give(t, 2, 0.0)
        turtle.move_by(stance, here.MoveRel2f.p1.x, here.MoveRel2f.p1.y, 0.0)
    elif here.kind == KIND_LineRel2f:
        if turtle.note(run, t, turtle.LINE_REL):
            turtle.give(t, 0, here.LineRel2f.p1.x)
            turtle.give(t, 1, here.LineRel2f.p1.y)
            turtle.give(t, 2, 0.0)
        turtle.line_by(run, t, here.LineRel2f.p1.x, here.LineRel2f.p1.y, 0.0)


@inline
def rewrite_interpretation(run: State, here: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    start = run.filled
    if here.kind == KIND_Vegetative:
        if Vegetative_line66(run, here):
            return 1
        run.filled = start
    elif here.kind == KIND_Heterocyst:
        if Heterocyst_line71(run, here):
            return 1
        run.filled = start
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


@jit
def draw(run: State) -> None:
    """Leave a trace in `run.turtle`. Only a run that is drawn compiles this."""
    rt.enter(run)
    interpret(run, run.view.purpose, run.view.drawn)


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
    LINE_13, LINE_19, LINE_21, LINE_22, LINE_23, LINE_24, LINE_28, LINE_32, LINE_33, LINE_34,
    LINE_36, LINE_40, LINE_41, LINE_42, LINE_43, LINE_45, LINE_46, LINE_47, LINE_49, LINE_50,
    LINE_51, LINE_55, LINE_56, LINE_57, LINE_59, LINE_60, LINE_61, LINE_66, LINE_67, LINE_68,
    LINE_71, LINE_72, LINE_73, LINE_95, LINE_96, LINE_97, LINE_101, LINE_102, LINE_103, LINE_104,
    LINE_107, LINE_108, LINE_111,
) = range(1, 44)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("anabaena_threshold.l", 76), ("anabaena_threshold.h", 12), ("filament.h", 25)],
    kinds={
        "SB": KIND_SB,
        "EB": KIND_EB,
        "SetColor": KIND_SetColor,
        "SetWidth": KIND_SetWidth,
        "SP": KIND_SP,
        "PP": KIND_PP,
        "EP": KIND_EP,
        "MoveRel2f": KIND_MoveRel2f,
        "LineRel2f": KIND_LineRel2f,
        "Vegetative": KIND_Vegetative,
        "Heterocyst": KIND_Heterocyst,
    },
    first_values={
        "SHORT": 0.3819600045681,
        "GROWTH": 0.009999999776482582,
        "DIFFUSION": 1.0,
        "DECAY": 0.20000000298023224,
        "FIXATION": 10.0,
        "FULL": 0.6399999856948853,
        "STARVED": 0.05000000074505806,
        "BAR_SCALE": 6.0,
        "THICKNESS": 0.4000000059604645,
        "GREEN": 2,
        "RED": 3,
        "GREY": 10,
        "VOLUME": 1000.0,
    },
    highest_group=1,
    gillespie=True,
    trackers={
        "dirty_ggroup_1": Reach(left=1, width=2, right=1),
        "dirty_decomposition": Reach(left=0, width=1, right=0),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
