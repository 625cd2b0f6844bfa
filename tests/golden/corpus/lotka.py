"""lotka.l, compiled by lplusc 0.1.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that is
marked @jit, @inline or @out_of_line. Their annotations are C types, and `run` holds all state.
"""

from lplusc import runtime as rt
from lplusc.runtime import float32, inline, int16, int32, int64, jit, out_of_line
from lplusc.simulate import CompiledModel, Reach

# ---- Storage -------------------------------------------------------------------------------------

KIND_Pond = 6


class PondModule(rt.Struct):
    prey: int32
    predators: int32


class Slot(rt.Union):
    kind: int16
    Pond: PondModule


class Globals(rt.Record):
    FOOD: float32
    FEEDING: float32
    PREDATION: float32
    DEATH: float32
    FIRST_PREY: int32
    FIRST_PREDATORS: int32


class Given(rt.Record):
    FOOD: bool
    FEEDING: bool
    PREDATION: bool
    DEATH: bool
    FIRST_PREY: bool
    FIRST_PREDATORS: bool


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    dirty_ggroup_1: rt.Tracker
    globals: Globals
    given: Given
    changes_ggroup_1: rt.array(PondModule, 3)


# ---- The model -----------------------------------------------------------------------------------


# The globals' initialisers, but for those whose value the run was given.
@out_of_line
def initialise_globals(run: State) -> None:
    g = run.globals
    if not run.given.FOOD:
        g.FOOD = float32(10000.0)
    if not run.given.FEEDING:
        g.FEEDING = float32(0.001)
    if not run.given.PREDATION:
        g.PREDATION = float32(0.01)
    if not run.given.DEATH:
        g.DEATH = float32(10.0)
    if not run.given.FIRST_PREY:
        g.FIRST_PREY = 1000
    if not run.given.FIRST_PREDATORS:
        g.FIRST_PREDATORS = 1000


# line 18: Start
@out_of_line
def on_start(run: State) -> None:
    rt.use_group(run, 1, 18)


# line 20: axiom
@out_of_line
def axiom(run: State) -> None:
    g = run.globals
    produce_Pond(run, g.FIRST_PREY, g.FIRST_PREDATORS)


# line 19: derivation length
@out_of_line
def derivation_length(run: State) -> int64:
    return 300000


# line 23: Pond(prey, predators)
@inline
def Pond_line23(run: State, here: Slot, tally: rt.Tally) -> bool:
    g = run.globals
    prey = here.Pond.prey
    predators = here.Pond.predators
    if rt.offer_reaction(run, tally, 0, g.FOOD * float32(prey) * g.FEEDING, 24):
        produce_Pond(run, prey + 1, predators)
    if rt.offer_reaction(run, tally, 1, float32(int32(prey * predators)) * g.PREDATION, 25):
        produce_Pond(run, prey - 1, predators + 1)
    if rt.offer_reaction(run, tally, 2, float32(predators) * g.DEATH, 26):
        produce_Pond(run, prey, predators - 1)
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
def produce_Pond(run: State, prey: int32, predators: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Pond
    slot.Pond.prey = prey
    slot.Pond.predators = predators


@inline
def update_module(run: State, at: int, new: Slot) -> None:
    """Give a module new parameters, and mark the slots whose rules read those that change."""
    old = run.string + at
    if new.kind == KIND_Pond:
        if not (
            rt.same(old.Pond.prey, new.Pond.prey) & rt.same(old.Pond.predators, new.Pond.predators)
        ):
            rt.mark(run, run.dirty_ggroup_1, at, at)
        old.Pond.prey = new.Pond.prey
        old.Pond.predators = new.Pond.predators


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
    if here.kind == KIND_Pond:
        rt.begin_rule(run, tally, 1)
        Pond_line23(run, here, tally)
    rt.end_candidate(run, tally)


@out_of_line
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
        tally = rt.new_tally(rt.local(rt.Tally), rt.CHOOSE, run.target)
        offer_ggroup_1(run, run.string + at, tally)
        commit_event(run, at, tally.chosen_width, tally.start, tally.chosen_count)


@jit
def tabulate_ggroup_1(run: State) -> None:
    """What each reaction adds to the counts of a Pond."""
    g, changes = run.globals, run.changes_ggroup_1
    changes[0].prey = 1  # line 24
    changes[1].prey = -1  # line 25
    changes[1].predators = 1
    changes[2].predators = -1  # line 26


@inline
def react_ggroup_1(run: State) -> None:
    """A Gillespie step of a string that is one Pond."""
    tally = rt.new_tally(rt.local(rt.Tally), rt.LIST, 0.0)
    tally.propensities = propensities = rt.local_array(float32, 3)
    offer_ggroup_1(run, run.string, tally)
    total = rt.total_of(propensities, 3)
    if not run.paused and not rt.draw_target(run, total):
        return
    change = run.changes_ggroup_1[rt.pick_of(propensities, 3, run.target)]
    if not run.paused:
        rt.draw_time(run, total)
    if not rt.event_must_wait(run):
        counts = run.string.Pond
        counts.prey += change.prey
        counts.predators += change.predators
        rt.mark_all(run.dirty_ggroup_1)
        rt.end_event(run)


@inline
def step_ggroup_1(run: State) -> None:
    if run.size == 1 and run.string.kind == KIND_Pond:
        react_ggroup_1(run)
        return
    select_ggroup_1(run)


# ---- The derivation ------------------------------------------------------------------------------


@jit
def begin(run: State) -> None:
    """Everything before the first step."""
    rt.enter(run)
    rt.sran(run, rt.LPFG_DEFAULT_SEED)
    rt.seed_gillespie(run, rt.LPFG_DEFAULT_SEED)
    initialise_globals(run)
    on_start(run)
    run.derivation_length = derivation_length(run)
    tabulate_ggroup_1(run)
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
    version="0.1.0",
    files=[("lotka.l", 28)],
    kinds={"Pond": KIND_Pond},
    highest_group=1,
    gillespie=True,
    trackers={
        "dirty_ggroup_1": Reach(left=0, width=1, right=0),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
