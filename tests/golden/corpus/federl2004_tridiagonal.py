"""tridiagonal.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import float64, inline, int16, int32, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_System = 6
KIND_Equation = 7


class Coefficients(rt.Struct):
    below: float64
    diagonal: float64
    above: float64
    constant: float64
    coupling: float64
    x: float64


class EquationModule(rt.Struct):
    row: Coefficients


class Slot(rt.Union):
    kind: int16
    Equation: EquationModule


class Globals(rt.Record):
    SIZE: int32


class Given(rt.Record):
    SIZE: bool


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    globals: Globals
    given: Given
    seeds_gone_decomposition: bool


# ---- The model -----------------------------------------------------------------------------------


# line 23: StartEach
@inline
def on_start_each(run: State) -> None:
    if rt.remainder(int32(run.step), 2) == 1:
        rt.forward(run)
        rt.use_group(run, 1, LINE_23)
    else:
        rt.backward(run)
        rt.use_group(run, 2, LINE_24)


# line 27: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_System(run)


# line 30: Equation(previous) << Equation(row)
@inline
def Equation_line30(run: State, here: Slot, newest: Slot) -> bool:
    left = newest
    if left.kind != KIND_Equation:
        return False
    previous = rt.clone(left.Equation.row)
    row = rt.clone(here.Equation.row)
    pivot = row.diagonal - row.below * previous.coupling
    row.coupling = row.above / pivot
    row.x = (row.constant - row.below * previous.x) / pivot
    produce_Equation(run, row)
    return True


# line 36: Equation(row)
@inline
def Equation_line36(run: State, here: Slot) -> bool:
    row = rt.clone(here.Equation.row)
    row.coupling = row.above / row.diagonal
    row.x = row.constant / row.diagonal
    produce_Equation(run, row)
    return True


# line 43: Equation(row) >> Equation(next)
@inline
def Equation_line43(run: State, here: Slot, newest: Slot) -> bool:
    right = newest
    if right.kind != KIND_Equation:
        return False
    row = rt.clone(here.Equation.row)
    next = rt.clone(right.Equation.row)
    row.x -= row.coupling * next.x
    produce_Equation(run, row)
    return True


# line 50: System()
@out_of_line
def System_line50(run: State, here: Slot) -> bool:
    g = run.globals
    run.line = LINE_50
    for i in range(g.SIZE):
        rt.spend(run, 1)
        row = rt.local(Coefficients)
        row.below = 0.0
        row.diagonal = 0.0
        row.above = 0.0
        row.constant = 0.0
        row.coupling = 0.0
        row.x = 0.0
        if i > 0:
            row.below = rt.ran(run, 2.0) - 1.0
        if i < rt.checked(run, g.SIZE - 1, LINE_54):
            row.above = rt.ran(run, 2.0) - 1.0
        row.diagonal = 2.0 + rt.ran(run, 1.0)
        row.constant = rt.ran(run, 2.0) - 1.0
        produce_Equation(run, row)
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
def produce_System(run: State) -> None:
    slot = new_slot(run)
    slot.kind = KIND_System


@inline
def produce_Equation(run: State, row: Coefficients) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Equation
    rt.assign(slot.Equation.row, row)


@inline
def same_module(old: Slot, new: Slot) -> bool:
    if old.kind != new.kind:
        return False
    if new.kind == KIND_Equation:
        return rt.same(old.Equation.row, new.Equation.row)
    return True


@inline
def seek_left(run: State, slot: Slot, wanted: int) -> Slot:
    return slot - 1


@inline
def seek_right(run: State, slot: Slot, wanted: int) -> Slot:
    return slot + 1


# ---- Group 1 -------------------------------------------------------------------------------------


@inline
def rewrite_group_1(run: State, here: Slot, newest: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    if here.kind == KIND_Equation:
        if Equation_line30(run, here, newest):
            return 1
        if Equation_line36(run, here):
            return 1
    return 0


@inline
def rewrite_group_1_backward(run: State, here: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    if here.kind == KIND_Equation:
        if Equation_line36(run, here):
            return 1
    return 0


@out_of_line
def sweep_group_1(run: State) -> None:
    """Rewrite the whole string."""
    rt.spend(run, run.size)
    here, end = run.string, run.string + run.size
    newest = rt.local(Slot)  # A copy of the new string's last module, to stay in registers.
    newest.kind = rt.EDGE
    while here < end:
        start = run.filled
        width = rewrite_group_1(run, here, newest)
        if width == 0:
            rt.assign(new_slot(run), here)
        rt.assign(newest, run.fresh + start)
        here += 1
    rt.adopt_fresh(run, True)


@out_of_line
def sweep_group_1_backward(run: State) -> None:
    """Rewrite the whole string from its end. The new one grows down from `run.room`."""
    rt.spend(run, run.size)
    while run.room < run.size:
        rt.grow_fresh(run)
    here, end = run.string + run.size - 1, run.string
    while here >= end:
        rt.prefetch(run.fresh + run.room - 8)  # The processor does not foresee backward writes.
        run.filled = run.room - 1  # A successor is one module, so build it in its place.
        width = rewrite_group_1_backward(run, here)
        if width == 0:
            rt.assign(new_slot(run), here)
        run.room -= int(run.filled == run.room)
        here = here - 1
    rt.adopt_fresh(run, False)


@inline
def step_group_1(run: State) -> None:
    if run.step_forward:
        sweep_group_1(run)
    else:
        sweep_group_1_backward(run)


# ---- Group 2 -------------------------------------------------------------------------------------


@inline
def rewrite_group_2(run: State, here: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    return 0


@inline
def rewrite_group_2_backward(run: State, here: Slot, newest: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    if here.kind == KIND_Equation:
        if Equation_line43(run, here, newest):
            return 1
    return 0


@out_of_line
def sweep_group_2(run: State) -> None:
    """Rewrite the whole string."""
    rt.spend(run, run.size)
    here, end = run.string, run.string + run.size
    while here < end:
        width = rewrite_group_2(run, here)
        if width == 0:
            rt.assign(new_slot(run), here)
        here += 1
    rt.adopt_fresh(run, True)


@out_of_line
def sweep_group_2_backward(run: State) -> None:
    """Rewrite the whole string from its end. The new one grows down from `run.room`."""
    rt.spend(run, run.size)
    while run.room < run.size:
        rt.grow_fresh(run)
    here, end = run.string + run.size - 1, run.string
    newest = rt.local(Slot)  # A copy of the new string's first module, to stay in registers.
    newest.kind = rt.EDGE
    while here >= end:
        rt.prefetch(run.fresh + run.room - 8)  # The processor does not foresee backward writes.
        run.filled = run.room - 1  # A successor is one module, so build it in its place.
        width = rewrite_group_2_backward(run, here, newest)
        if width == 0:
            rt.assign(new_slot(run), here)
        run.room -= int(run.filled == run.room)
        rt.assign(newest, run.fresh + run.room)
        here = here - 1
    rt.adopt_fresh(run, False)


@inline
def step_group_2(run: State) -> None:
    if run.step_forward:
        sweep_group_2(run)
    else:
        sweep_group_2_backward(run)


# ---- Decomposition -------------------------------------------------------------------------------


@inline
def rewrite_decomposition(run: State, here: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    start = run.filled
    if here.kind == KIND_System:
        if System_line50(run, here):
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
        if width == 0:
            rt.assign(new_slot(run), here)
        here += 1
    rt.adopt_fresh(run, True)


@inline
def holds_seed_decomposition(run: State) -> bool:
    """Only the axiom makes these modules, so once they are gone we need not look again."""
    if rt.unlikely(not run.seeds_gone_decomposition):
        run.seeds_gone_decomposition = not (rt.holds(run, KIND_System))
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
            on_start_each(run)
            rt.latch_step(run)
        if run.step_group == 1:
            step_group_1(run)
        elif run.step_group == 2:
            step_group_2(run)
        decompose(run)


@jit
def finish(run: State) -> None:
    rt.enter(run)


# Code names the model's lines by rank, so it need not be compiled again when they move.
# fmt: off
(
    LINE_23, LINE_24, LINE_27, LINE_29, LINE_30, LINE_34, LINE_36, LINE_39, LINE_42, LINE_43,
    LINE_45, LINE_50, LINE_53, LINE_54, LINE_55, LINE_56, LINE_57,
) = range(1, 18)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("tridiagonal.l", 61)],
    kinds={"System": KIND_System, "Equation": KIND_Equation},
    first_values={"SIZE": 1000},
    plain_length=2,
    enumerators={"ELIMINATE": 1, "SUBSTITUTE": 2},
    highest_group=2,
    depends_on_step=True,
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
