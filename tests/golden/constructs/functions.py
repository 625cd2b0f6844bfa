"""functions.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import inline, int16, int32, int64, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_N = 6


class NModule(rt.Struct):
    a: int32
    ticket: int32
    c: int32


class Slot(rt.Union):
    kind: int16
    N: NModule


class Globals(rt.Record):
    table: rt.array(int32, 3)
    last_line4: int32


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    globals: Globals


# ---- The model -----------------------------------------------------------------------------------


# line 3: factorial
@jit
def factorial(run: State, n: int32) -> int32:
    rt.recurse(run, 3)
    return 1 if n < 2 else int32(n * factorial(run, n - 1))


# line 4: next
@inline
def next(run: State, ticket: rt.Pointer[int32]) -> None:
    g = run.globals
    g.last_line4 += 1
    ticket[0] = g.last_line4


# line 5: sum
@jit
def sum(run: State, cells: rt.Span[int32], count: int32) -> int32:
    rt.recurse(run, 5)
    return (
        int32(cells[rt.inside(run, cells, 0, 5)] + sum(run, cells + 1, count - 1))
        if count != 0
        else 0
    )


# The globals' initialisers, but for those whose value the run was given.
@out_of_line
def initialise_globals(run: State) -> None:
    g = run.globals
    g.last_line4 = 0
    g.table[0] = 1
    g.table[1] = 2
    g.table[2] = 3


# line 8: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_N(run, 0, 0, 0)


# line 7: derivation length
@out_of_line
def derivation_length(run: State) -> int64:
    return 2


# line 9: N(a, ticket, c)
@inline
def N_line9(run: State, here: Slot) -> bool:
    g = run.globals
    ticket = rt.local(int32)
    ticket[0] = here.N.ticket
    next(run, ticket)
    rt.write(run, rt.STDOUT, rt.format(run, "ticket %d\n", ticket[0]), 9)
    produce_N(run, factorial(run, 5), ticket[0], sum(run, rt.span(g.table, 3), 3))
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
def produce_N(run: State, a: int32, ticket: int32, c: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_N
    slot.N.a = a
    slot.N.ticket = ticket
    slot.N.c = c


# ---- Group 0 -------------------------------------------------------------------------------------


@inline
def rewrite_group_0(run: State, here: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    if here.kind == KIND_N:
        if N_line9(run, here):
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
    files=[("functions.l", 10)],
    kinds={"N": KIND_N},
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
