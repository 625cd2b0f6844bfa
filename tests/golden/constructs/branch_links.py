"""branch_links.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, Reach, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import float32, inline, int16, int32, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_SB = rt.SB
KIND_EB = rt.EB
KIND_N = 6


class NModule(rt.Struct):
    n: int32


class Slot(rt.Union):
    kind: int16
    room_for_link: int32
    N: NModule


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
    produce_N(run, 1)
    produce_SB(run)
    produce_N(run, 2)
    produce_EB(run)
    produce_N(run, 3)


# line 7: N(parent) < N(n)
@inline
def N_line7(run: State, here: Slot, tally: rt.Tally) -> bool:
    left = seek_left(run, here, KIND_N)
    if left.kind != KIND_N:
        return False
    parent = left.N.n
    n = here.N.n
    if rt.offer(run, tally, float32(rt.checked(run, parent * n, LINE_7)), LINE_7):
        produce_N(run, rt.checked(run, n - 1, LINE_7))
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
def produce_N(run: State, n: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_N
    slot.N.n = n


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
def update_module(run: State, at: int, new: Slot) -> None:
    """Give a module new parameters, and mark the slots whose rules read those that change."""
    old = run.string + at
    if new.kind == KIND_N:
        if not (rt.same(old.N.n, new.N.n)):
            rt.mark_readers(run, run.dirty_ggroup_1, at, at)
        old.N.n = new.N.n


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
    if here.kind == KIND_N:
        rt.begin_rule(run, tally, 1)
        N_line7(run, here, tally)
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
    files=[("branch_links.l", 8)],
    kinds={"SB": KIND_SB, "EB": KIND_EB, "N": KIND_N},
    plain_length=9,
    highest_group=1,
    gillespie=True,
    trackers={
        "dirty_ggroup_1": Reach(left=1, width=1, right=0),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
