"""full_scan.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, Reach, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import float32, float64, inline, int16, int32, jit, out_of_line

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
    dirty_ggroup_1: rt.Tracker
    globals: Globals


# ---- The model -----------------------------------------------------------------------------------


# line 3: Start
@out_of_line
def on_start(run: State) -> None:
    rt.use_group(run, 1, LINE_3)


# line 5: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_Seed(run, 2)
    produce_Seed(run, 3)


# line 7: Seed(n)
@inline
def Seed_line7(run: State, here: Slot, tally: rt.Tally) -> bool:
    n = here.Seed.n
    operand = float64(n)
    rt.note_draw(run)
    if rt.offer(run, tally, float32(operand * (1.0 + rt.ran(run, 1.0))), LINE_7):
        produce_Seed(run, rt.checked(run, n - 1, LINE_7))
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
        if not (rt.same(old.Seed.n, new.Seed.n)):
            rt.mark(run, run.dirty_ggroup_1, at, at)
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
def build_ggroup_1(run: State, at: int) -> float:
    """Every candidate of one slot, as lpfg builds them. Gives their sum."""
    tally = rt.new_tally(rt.local(rt.Tally), rt.COLLECT, 0.0)
    tally.at = at
    offer_ggroup_1(run, run.string + at, tally)
    return tally.sum


@inline
def update_ggroup_1(run: State) -> int:
    """Bring the dirty slots' propensities up to date, in order. Gives how many stay dirty."""
    tracker, dirty, last, kept = run.dirty_ggroup_1, rt.local(rt.Range), -1, 0
    propensities = rt.leaves(run, tracker)
    rt.sort_ranges(run, tracker)
    while rt.take_range(run, tracker, dirty):
        first = at = max(dirty.lo, last + 1)
        if first > dirty.hi:
            continue
        while at <= dirty.hi:
            last = at
            before = rt.begin_evaluation(run, rt.local(rt.Evaluation))
            propensities[at] = build_ggroup_1(run, at)
            if rt.must_repeat(run, 0, False, True):
                rt.keep_for_later(run, kept, at, at)
                kept += 1
            else:
                rt.forget_candidates(run, before)
            at += 1
        rt.add_up(tracker, first, last)
    rt.mark_kept(run, tracker, kept)
    rt.count_scan(run, 0, LINE_7, kept)
    return kept


@inline
def select_ggroup_1(run: State) -> None:
    """A Gillespie step that keeps the propensities of the slots that are not dirty."""
    tracker = run.dirty_ggroup_1
    if not run.paused:
        run.candidates.used = 0
        update_ggroup_1(run)
        if not rt.draw_event(run, tracker.tree[1]):
            run.filled = 0
            return
    if not rt.event_must_wait(run):
        at = rt.find_slot(run, tracker)
        if rt.candidate_at(run, at) < 0:
            build_ggroup_1(run, at)
        edit = rt.candidate_edit(run, rt.candidate_at(run, at))
        commit_event(run, at, edit.width, edit.start, edit.count)


@inline
def step_ggroup_1(run: State) -> None:
    select_ggroup_1(run)


# ---- The derivation ------------------------------------------------------------------------------


@jit
def begin(run: State) -> None:
    """Everything before the first step."""
    rt.enter(run)
    rt.sran(run, rt.LPFG_DEFAULT_SEED)
    rt.seed_gillespie(run, rt.LPFG_DEFAULT_SEED)
    on_start(run)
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
    files=[("full_scan.l", 8)],
    kinds={"Seed": KIND_Seed},
    plain_length=9,
    highest_group=1,
    gillespie=True,
    scan_causes=[
        (
            LINE_7,
            "in ggroup 1, this line draws or seeds random numbers",
            "do that only under a rare condition, or in the rule that follows the event",
        )
    ],
    trackers={
        "dirty_ggroup_1": Reach(left=0, width=1, right=0),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
