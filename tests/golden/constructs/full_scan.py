"""full_scan.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import float32, float64, inline, int16, int32, int64, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_Seed = 6


class SeedModule(rt.Struct):
    n: int32


class Slot(rt.Union):
    kind: int16
    Seed: SeedModule


class Globals(rt.Record):
    pass


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    globals: Globals


# ---- The model -----------------------------------------------------------------------------------


# line 3: Start
@out_of_line
def on_start(run: State) -> None:
    rt.use_group(run, 1, 3)


# line 5: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_Seed(run, 2)
    produce_Seed(run, 3)


# line 4: derivation length
@out_of_line
def derivation_length(run: State) -> int64:
    return 9


# line 7: Seed(n)
@inline
def Seed_line7(run: State, here: Slot, tally: rt.Tally) -> bool:
    n = here.Seed.n
    if rt.offer(run, tally, float32(float64(n) * (1.0 + rt.ran(run, 1.0))), 7):
        produce_Seed(run, n - 1)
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
def produce_Seed(run: State, n: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Seed
    slot.Seed.n = n


@inline
def update_module(run: State, at: int, new: Slot) -> None:
    """Give a module new parameters, and mark the slots whose rules read those that change."""
    old = run.string + at
    if new.kind == KIND_Seed:
        old.Seed.n = new.Seed.n


@inline
def overwrite(run: State, at: int, width: int, start: int, count: int) -> bool:
    """Make an edit, unless it changes more than parameters."""
    new = run.fresh + start
    if count != 1 or run.string[at].kind != new.kind:
        return False
    update_module(run, at, new)
    return True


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
    if here.kind == KIND_Seed:
        rt.begin_rule(run, tally, 1)
        Seed_line7(run, here, tally)
    rt.end_candidate(run, tally)


@out_of_line
def scan_ggroup_1(run: State) -> None:
    """A Gillespie step that builds every candidate of the whole string."""
    if not run.paused:
        rt.spend(run, run.size)
        run.candidates.used = 0
        tally = rt.new_tally(rt.local(rt.Tally), rt.COLLECT, 0.0)
        while tally.at < run.size:
            offer_ggroup_1(run, run.string + tally.at, tally)
            tally.at += 1
        if not rt.draw_event(run, tally.sum):
            run.filled = 0
            return
    if not rt.event_must_wait(run):
        edit = rt.chosen_candidate(run)
        commit_event(run, edit.at, edit.width, edit.start, edit.count)


@inline
def step_ggroup_1(run: State) -> None:
    scan_ggroup_1(run)


# ---- The derivation ------------------------------------------------------------------------------


@jit
def begin(run: State) -> None:
    """Everything before the first step."""
    rt.enter(run)
    rt.sran(run, rt.LPFG_DEFAULT_SEED)
    rt.seed_gillespie(run, rt.LPFG_DEFAULT_SEED)
    on_start(run)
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
        if run.step_group == 1:
            step_ggroup_1(run)
        if run.paused:
            return


@jit
def finish(run: State) -> None:
    rt.enter(run)


model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("full_scan.l", 8)],
    kinds={"Seed": KIND_Seed},
    highest_group=1,
    gillespie=True,
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
