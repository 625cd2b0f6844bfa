"""new_contexts.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, require_interface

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
    globals: Globals


# ---- The model -----------------------------------------------------------------------------------


# line 3: StartEach
@inline
def on_start_each(run: State) -> None:
    if run.step == 2:
        rt.backward(run)


# line 5: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_A(run, 1)
    produce_A(run, 2)
    produce_A(run, 3)


# line 6: A(left) << A(n)
@inline
def A_line6(run: State, here: Slot, newest: Slot) -> bool:
    left_ = newest
    if left_.kind != KIND_A:
        return False
    left = left_.A.n
    n = here.A.n
    produce_A(run, rt.checked(run, left + n, LINE_6))
    return True


# line 7: A(n) >> A(right)
@inline
def A_line7(run: State, here: Slot, newest: Slot) -> bool:
    right_ = newest
    if right_.kind != KIND_A:
        return False
    n = here.A.n
    right = right_.A.n
    produce_A(run, rt.checked(run, n + right, LINE_7))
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
def seek_left(run: State, slot: Slot, wanted: int) -> Slot:
    return slot - 1


@inline
def seek_right(run: State, slot: Slot, wanted: int) -> Slot:
    return slot + 1


# ---- Group 0 -------------------------------------------------------------------------------------


@inline
def rewrite_group_0(run: State, here: Slot, newest: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    if here.kind == KIND_A:
        if A_line6(run, here, newest):
            return 1
    return 0


@inline
def rewrite_group_0_backward(run: State, here: Slot, newest: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    if here.kind == KIND_A:
        if A_line7(run, here, newest):
            return 1
    return 0


@out_of_line
def sweep_group_0(run: State) -> None:
    """Rewrite the whole string."""
    rt.spend(run, run.size)
    here, end = run.string, run.string + run.size
    newest = rt.local(Slot)  # A copy of the new string's last module, to stay in registers.
    newest.kind = rt.EDGE
    while here < end:
        start = run.filled
        width = rewrite_group_0(run, here, newest)
        if width == 0:
            rt.assign(new_slot(run), here)
        rt.assign(newest, run.fresh + start)
        here += 1
    rt.adopt_fresh(run, True)


@out_of_line
def sweep_group_0_backward(run: State) -> None:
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
        width = rewrite_group_0_backward(run, here, newest)
        if width == 0:
            rt.assign(new_slot(run), here)
        run.room -= int(run.filled == run.room)
        rt.assign(newest, run.fresh + run.room)
        here = here - 1
    rt.adopt_fresh(run, False)


@inline
def step_group_0(run: State) -> None:
    if run.step_forward:
        sweep_group_0(run)
    else:
        sweep_group_0_backward(run)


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
            on_start_each(run)
            rt.latch_step(run)
        step_group_0(run)


@jit
def finish(run: State) -> None:
    rt.enter(run)


# Code names the model's lines by rank, so it need not be compiled again when they move.
# fmt: off
(
    LINE_3, LINE_5, LINE_6, LINE_7,
) = range(1, 5)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("new_contexts.l", 8)],
    kinds={"A": KIND_A},
    plain_length=2,
    depends_on_step=True,
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
