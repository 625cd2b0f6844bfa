"""two_cells.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, require_interface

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
    radius = rt.sqrt(-2.0 * rt.log(1.0 - rt.ran(run, 1.0)))
    return radius * rt.cos(rt.ran(run, 2.0 * 3.141592653589793))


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


# open_system.h, line 60: advanced
@inline
def advanced(run: State, result: Point, p: Point, inflow: Inflow) -> Point:
    g = run.globals
    du = g.ALPHA + g.BETA * p.v - (1.0 + g.GAMMA) * p.u + inflow.u / (g.DZ * g.DZ)
    dv = 1.0 + g.GAMMA * p.u - (g.SIGMA + g.BETA) * p.v + inflow.v / (g.DZ * g.DZ)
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
    if not run.given.DIMENSIONS:
        g.DIMENSIONS = 0
    if not run.given.GAP:
        g.GAP = 0.043
    if not run.given.DZ:
        g.DZ = rt.sqrt(g.GAP)
    if not run.given.DT:
        g.DT = 0.001
    if not run.given.DURATION:
        g.DURATION = 30.0
    if not run.given.ALPHA:
        g.ALPHA = 1.0
    if not run.given.BETA:
        g.BETA = 1.0
    if not run.given.GAMMA:
        g.GAMMA = 1.0
    if not run.given.SIGMA:
        g.SIGMA = 1.0
    if not run.given.D_UU:
        g.D_UU = 0.05
    if not run.given.D_VV:
        g.D_VV = 0.05
    if not run.given.FORM:
        g.FORM = 0
    if not run.given.Q_U:
        g.Q_U = -0.5
    if not run.given.K_U:
        g.K_U = 0.8
    if not run.given.BASE_UV:
        g.BASE_UV = 0.0
    if not run.given.Q_V:
        g.Q_V = 0.0
    if not run.given.K_V:
        g.K_V = 0.8
    if not run.given.BASE_VU:
        g.BASE_VU = 0.0
    if not run.given.HILL_U:
        g.HILL_U = 16
    if not run.given.HILL_V:
        g.HILL_V = 16
    if not run.given.RHO:
        g.RHO = 0.002
    if not run.given.NOISE:
        g.NOISE = 0.0
    if not run.given.PARAMETER_NOISE:
        g.PARAMETER_NOISE = 0.0
    if not run.given.NOISE_SCALE:
        g.NOISE_SCALE = 1.0 / rt.sqrt(rt.pow(g.DZ, float64(g.DIMENSIONS)) * g.DT)
    if not run.given.STEADY_U:
        g.STEADY_U = (g.BETA + g.ALPHA * (g.SIGMA + g.BETA)) / (
            g.SIGMA + g.SIGMA * g.GAMMA + g.BETA
        )
    if not run.given.STEADY_V:
        g.STEADY_V = (1.0 + g.GAMMA * (1.0 + g.ALPHA)) / (g.SIGMA + g.SIGMA * g.GAMMA + g.BETA)
    if not run.given.BUMP:
        g.BUMP = 0.1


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
    return int32(g.DURATION / g.DT + 0.5)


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
        if width == 0:
            rt.assign(new_slot(run), here)
        here += 1
    rt.adopt_fresh(run, True)


@inline
def step_group_0(run: State) -> None:
    sweep_group_0(run)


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


model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("two_cells.l", 32), ("open_system.h", 69), ("functions.h", 16)],
    kinds={"Cell": KIND_Cell},
    enumerators={"STANDARD": 0, "ALTERNATIVE": 1, "PRODUCT": 2},
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
