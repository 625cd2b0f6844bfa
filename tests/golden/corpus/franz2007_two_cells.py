"""two_cells.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, Reach, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import float64, inline, int16, int32, int64, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_Cell = 6


class Inflow(rt.Struct):
    u: float64
    v: float64


class Point(rt.Struct):
    u: float64
    v: float64
    Duv: float64
    Dvu: float64


class CellModule(rt.Struct):
    cell: Point


class Slot(rt.Union):
    kind: int16
    Cell: CellModule


class Globals(rt.Record):
    DIMENSIONS: int32
    GAP: float64
    DZ: float64
    DT: float64
    DURATION: float64
    ALPHA: float64
    BETA: float64
    GAMMA: float64
    SIGMA: float64
    D_UU: float64
    D_VV: float64
    FORM: int32
    Q_U: float64
    K_U: float64
    BASE_UV: float64
    Q_V: float64
    K_V: float64
    BASE_VU: float64
    HILL_U: int32
    HILL_V: int32
    RHO: float64
    NOISE: float64
    PARAMETER_NOISE: float64
    NOISE_SCALE: float64
    STEADY_U: float64
    STEADY_V: float64
    BUMP: float64


class Given(rt.Record):
    DIMENSIONS: bool
    GAP: bool
    DZ: bool
    DT: bool
    DURATION: bool
    ALPHA: bool
    BETA: bool
    GAMMA: bool
    SIGMA: bool
    D_UU: bool
    D_VV: bool
    FORM: bool
    Q_U: bool
    K_U: bool
    BASE_UV: bool
    Q_V: bool
    K_V: bool
    BASE_VU: bool
    HILL_U: bool
    HILL_V: bool
    RHO: bool
    NOISE: bool
    PARAMETER_NOISE: bool
    NOISE_SCALE: bool
    STEADY_U: bool
    STEADY_V: bool
    BUMP: bool


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    dirty_group_0: rt.Tracker
    globals: Globals
    given: Given


# ---- The model -----------------------------------------------------------------------------------


# functions.h, line 4: hill
@inline
def hill(run: State, x: float64, half: float64, n: int32) -> float64:
    power = 1.0
    factor = x / half
    while n > 0:
        if n & 1 != 0:
            power *= factor
        n = n >> 1
        factor *= factor
    return power / (1.0 + power)


# functions.h, line 12: gaussian
@inline
def gaussian(run: State) -> float64:
    rt.note_draw(run)
    radius = rt.sqrt(-2.0 * rt.log(1.0 - rt.ran(run, 1.0)))
    operand = radius
    rt.note_draw(run)
    return operand * rt.cos(rt.ran(run, 2.0 * 3.141592653589793))


# open_system.h, line 39: point
@inline
def point(run: State, result: Point, u: float64, v: float64) -> Point:
    g = run.globals
    p = rt.clear(result, 1)
    p.u = u
    p.v = v
    p.Duv = g.BASE_UV
    p.Dvu = g.BASE_VU
    if g.Q_U != 0.0:
        p.Duv += g.Q_U * hill(run, v if g.FORM == 1 else u, g.K_U, g.HILL_U)
    if rt.unlikely(g.Q_V != 0.0):
        p.Dvu += g.Q_V * hill(run, u if g.FORM == 1 else v, g.K_V, g.HILL_V)
    if g.FORM == 2:
        p.Duv *= p.Dvu
        p.Dvu = g.RHO * p.Duv
    if rt.unlikely(g.PARAMETER_NOISE > 0.0):
        change = 1.0 + g.PARAMETER_NOISE * g.NOISE_SCALE * gaussian(run)
        p.Duv *= change
    return p


# open_system.h, line 53: exchange
@inline
def exchange(run: State, inflow: Inflow, p: Point, neighbour: Point) -> None:
    g = run.globals
    du = neighbour.u - p.u
    dv = neighbour.v - p.v
    inflow.u += g.D_UU * du + 0.5 * (p.Duv + neighbour.Duv) * dv
    inflow.v += g.D_VV * dv + 0.5 * (p.Dvu + neighbour.Dvu) * du


# open_system.h, line 60: u_made
@inline
def u_made(run: State, p: Point) -> float64:
    g = run.globals
    return g.ALPHA + g.BETA * p.v - (1.0 + g.GAMMA) * p.u


# open_system.h, line 61: v_made
@inline
def v_made(run: State, p: Point) -> float64:
    g = run.globals
    return 1.0 + g.GAMMA * p.u - (g.SIGMA + g.BETA) * p.v


# open_system.h, line 64: advanced
@inline
def advanced(run: State, result: Point, p: Point, inflow: Inflow) -> Point:
    g = run.globals
    du = u_made(run, p) + inflow.u / (g.DZ * g.DZ)
    dv = v_made(run, p) + inflow.v / (g.DZ * g.DZ)
    if rt.unlikely(g.NOISE > 0.0):
        change = g.NOISE * g.NOISE_SCALE * gaussian(run)
        du += change
        change_ = g.NOISE * g.NOISE_SCALE * gaussian(run)
        dv += change_
    return rt.assign(result, point(run, rt.space_for(Point), p.u + g.DT * du, p.v + g.DT * dv))


# line 21: stepped
@inline
def stepped(run: State, result: Point, cell: Point, other: Point) -> Point:
    inflow = rt.local(Inflow)
    inflow.u = 0.0
    inflow.v = 0.0
    exchange(run, inflow, cell, other)
    return rt.assign(result, advanced(run, rt.space_for(Point), cell, inflow))


# The globals' initialisers, but for those whose value the run was given.
@out_of_line
def initialise_globals(run: State) -> None:
    g = run.globals
    if not run.given.DZ:
        g.DZ = rt.sqrt(g.GAP)
    if not run.given.NOISE_SCALE:
        g.NOISE_SCALE = 1.0 / rt.sqrt(rt.pow(g.DZ, float64(g.DIMENSIONS)) * g.DT)
    if not run.given.STEADY_U:
        g.STEADY_U = (g.BETA + g.ALPHA * (g.SIGMA + g.BETA)) / (
            g.SIGMA + g.SIGMA * g.GAMMA + g.BETA
        )
    if not run.given.STEADY_V:
        g.STEADY_V = (1.0 + g.GAMMA * (1.0 + g.ALPHA)) / (g.SIGMA + g.SIGMA * g.GAMMA + g.BETA)


# line 29: axiom
@out_of_line
def axiom(run: State) -> None:
    g = run.globals
    produce_Cell(run, point(run, rt.space_for(Point), g.STEADY_U + g.BUMP, g.STEADY_V))
    produce_Cell(run, point(run, rt.space_for(Point), g.STEADY_U, g.STEADY_V))


# line 28: derivation length
@out_of_line
def derivation_length(run: State) -> int64:
    g = run.globals
    return rt.whole_int(run, g.DURATION / g.DT + 0.5, LINE_28)


# line 27: is ring
@out_of_line
def is_ring(run: State) -> bool:
    return True


# line 31: Cell(cell) > Cell(other)
@inline
def Cell_line31(run: State, here: Slot) -> bool:
    right = seek_right(run, here, KIND_Cell)
    if right.kind != KIND_Cell:
        return False
    cell = here.Cell.cell
    other = right.Cell.cell
    produce_Cell(run, stepped(run, rt.space_for(Point), cell, other))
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
def produce_Cell(run: State, cell: Point) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Cell
    rt.assign(slot.Cell.cell, cell)


@inline
def same_module(old: Slot, new: Slot) -> bool:
    if old.kind != new.kind:
        return False
    if new.kind == KIND_Cell:
        return rt.same(old.Cell.cell, new.Cell.cell)
    return True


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
    if new.kind == KIND_Cell:
        if not (rt.same(old.Cell.cell, new.Cell.cell)):
            rt.mark_around(run, run.dirty_group_0, at, 1, 0)
        rt.assign(old.Cell.cell, new.Cell.cell)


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
    if here.kind == KIND_Cell:
        if Cell_line31(run, here):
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


# ---- The derivation ------------------------------------------------------------------------------


@jit
def begin(run: State) -> None:
    """Everything before the first step."""
    rt.enter(run)
    rt.sran(run, rt.LPFG_DEFAULT_SEED)
    rt.seed_gillespie(run, rt.LPFG_DEFAULT_SEED)
    initialise_globals(run)
    run.derivation_length = derivation_length(run)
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
    LINE_13, LINE_21, LINE_23, LINE_24, LINE_28, LINE_29, LINE_31, LINE_62, LINE_71, LINE_73,
    LINE_74, LINE_79, LINE_85, LINE_92, LINE_93, LINE_96, LINE_97, LINE_98, LINE_100, LINE_101,
    LINE_103, LINE_109, LINE_117, LINE_118, LINE_119,
) = range(1, 26)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("two_cells.l", 32), ("open_system.h", 73), ("functions.h", 16)],
    kinds={"Cell": KIND_Cell},
    first_values={
        "DIMENSIONS": 0,
        "GAP": 0.043,
        "DT": 0.001,
        "DURATION": 30.0,
        "ALPHA": 1.0,
        "BETA": 1.0,
        "GAMMA": 1.0,
        "SIGMA": 1.0,
        "D_UU": 0.05,
        "D_VV": 0.05,
        "FORM": 0,
        "Q_U": -0.5,
        "K_U": 0.8,
        "BASE_UV": 0.0,
        "Q_V": 0.0,
        "K_V": 0.8,
        "BASE_VU": 0.0,
        "HILL_U": 16,
        "HILL_V": 16,
        "RHO": 0.002,
        "NOISE": 0.0,
        "PARAMETER_NOISE": 0.0,
        "BUMP": 0.1,
    },
    enumerators={"STANDARD": 0, "ALTERNATIVE": 1, "PRODUCT": 2},
    trackers={
        "dirty_group_0": Reach(left=0, width=1, right=1),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
