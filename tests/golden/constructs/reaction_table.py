"""reaction_table.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, Reach, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import (
    float32,
    float64,
    inline,
    int16,
    int32,
    jit,
    out_of_line,
    rarely,
    vectorised,
)

# ---- Storage -------------------------------------------------------------------------------------

KIND_Pot = 6


class PotModule(rt.Struct):
    single: int32
    pairs: int32


class Slot(rt.Union):
    kind: int16
    Pot: PotModule


class Globals(rt.Record):
    ORDER: int32


class Given(rt.Record):
    ORDER: bool


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    dirty_ggroup_1: rt.Tracker
    globals: Globals
    given: Given
    changes_ggroup_1: rt.array(PotModule, 1)
    lines_ggroup_1: rt.array(PotModule, 1)


# ---- The model -----------------------------------------------------------------------------------


# line 4: Start
@out_of_line
def on_start(run: State) -> None:
    rt.use_group(run, 1, LINE_4)


# line 6: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_Pot(run, 7, 0)


# line 8: Pot(single, pairs)
@inline
def Pot_line8(run: State, here: Slot, tally: rt.Tally) -> bool:
    g = run.globals
    single = here.Pot.single
    pairs = here.Pot.pairs
    if rt.offer_reaction(
        run,
        tally,
        0,
        float32(rt.checked(run, single * rt.checked(run, single - 1, LINE_8), LINE_8)),
        LINE_8,
    ):
        produce_Pot(
            run, rt.checked(run, single - g.ORDER, LINE_8), rt.checked(run, pairs + 1, LINE_8)
        )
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
def produce_Pot(run: State, single: int32, pairs: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Pot
    slot.Pot.single = single
    slot.Pot.pairs = pairs


@inline
def update_module(run: State, at: int, new: Slot) -> None:
    """Give a module new parameters, and mark the slots whose rules read those that change."""
    old = run.string + at
    if new.kind == KIND_Pot:
        if not (rt.same(old.Pot.single, new.Pot.single)):
            rt.mark(run, run.dirty_ggroup_1, at, at)
        old.Pot.single = new.Pot.single
        old.Pot.pairs = new.Pot.pairs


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
    if here.kind == KIND_Pot:
        rt.begin_rule(run, tally, 1)
        Pot_line8(run, here, tally)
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
        tally = rt.new_tally(rt.local(rt.Tally), rt.SELECT, run.target)
        offer_ggroup_1(run, run.string + at, tally)
        commit_event(run, at, tally.chosen_width, tally.start, tally.chosen_count)


@jit
def tabulate_ggroup_1(run: State) -> None:
    """What each reaction adds to the counts of a Pot, and on which line."""
    g = run.globals
    changes, lines = run.changes_ggroup_1, run.lines_ggroup_1
    changes[0].single, lines[0].single = -g.ORDER, LINE_8
    changes[0].pairs, lines[0].pairs = 1, LINE_8
    for row in range(1):
        rt.note_change(run, changes[row].single)
        rt.note_change(run, changes[row].pairs)


@rarely
def warn_of_overflow_ggroup_1(run: State, reaction: int) -> None:
    counts = run.string.Pot
    change, lines = run.changes_ggroup_1[reaction], run.lines_ggroup_1[reaction]
    rt.checked(run, counts.single + change.single, lines.single)
    rt.checked(run, counts.pairs + change.pairs, lines.pairs)


@inline
def list_ggroup_1(run: State, here: Slot, propensities: rt.Pointer[float32]) -> bool:
    """Note each reaction's propensity. False if one needs a warning, or all are 0."""
    tally = rt.new_tally(rt.local(rt.Tally), rt.LIST, 0.0)
    tally.propensities = propensities
    offer_ggroup_1(run, here, tally)
    total = rt.total_of(propensities, 1)
    return (total > 0) & (total <= rt.LARGEST_TOTAL) & rt.none_negative(propensities, 1)


@inline
def react_ggroup_1(run: State) -> bool:
    """A Gillespie step of a lone Pot, unless it is False."""
    propensities = rt.local_array(float32, 1)
    if rt.unlikely(not list_ggroup_1(run, run.string, propensities)):
        return False
    if not run.paused:
        rt.draw_event(run, rt.total_of(propensities, 1))
    reaction = rt.pick_of(propensities, 1, run.target)
    if not rt.event_must_wait(run):
        # Written together, as they will be read, which spares the processor a wait.
        counts, change = run.string.Pot, rt.clone(run.changes_ggroup_1[reaction])
        wraps = rt.sum_wraps(counts.single, change.single)
        wraps |= rt.sum_wraps(counts.pairs, change.pairs)
        if rt.unlikely(wraps < 0):
            warn_of_overflow_ggroup_1(run, reaction)
        counts.single += change.single
        counts.pairs += change.pairs
        rt.mark_all(run.dirty_ggroup_1)
        rt.end_event(run)
    return True


class Ahead_ggroup_1(rt.Struct):
    """For each event of a lookahead: the reaction guessed, the wait for it, and the counts before it."""

    guesses: rt.array(int32, rt.LOOKAHEAD)
    waits: rt.array(float64, rt.LOOKAHEAD + 1)
    single_before: rt.array(int32, rt.LOOKAHEAD + 1)
    pairs_before: rt.array(int32, rt.LOOKAHEAD + 1)


@vectorised
def guess_ggroup_1(run: State, ahead: Ahead_ggroup_1) -> None:
    """The coming events, if the propensities stayed as they are."""
    propensities, counts = rt.local_array(float32, 1), rt.clone(run.string.Pot)
    rt.begin_trial(run)
    list_ggroup_1(run, run.string, propensities)
    rt.end_trial(run)
    total, uniforms = rt.total_of(propensities, 1), run.draws.for_events + run.draws.next
    for number in range(rt.LOOKAHEAD):
        ahead.guesses[number] = rt.pick_of(propensities, 1, total * uniforms[number])
    ahead.single_before[0] = counts.single
    ahead.pairs_before[0] = counts.pairs
    for number in range(rt.LOOKAHEAD):
        change = run.changes_ggroup_1[ahead.guesses[number]]
        counts.single += change.single
        ahead.single_before[number + 1] = counts.single
        counts.pairs += change.pairs
        ahead.pairs_before[number + 1] = counts.pairs


@vectorised
def verify_ggroup_1(run: State, ahead: Ahead_ggroup_1) -> None:
    """Work out the wait for each event, which is NaN where it was guessed wrong."""
    here = rt.clone(run.string)
    here.kind = KIND_Pot
    uniforms = run.draws.for_events + run.draws.next
    rt.exponentials(run, ahead.waits)
    for number in range(rt.LOOKAHEAD):
        here.Pot.single = ahead.single_before[number]
        here.Pot.pairs = ahead.pairs_before[number]
        propensities = rt.local_array(float32, 1)
        rt.begin_trial(run)
        right = list_ggroup_1(run, here, propensities)
        rt.end_trial(run)
        total = rt.total_of(propensities, 1)
        right &= (
            int32(rt.pick_of(propensities, 1, total * uniforms[number])) == ahead.guesses[number]
        )
        wait = 1.0 / total * ahead.waits[number]
        ahead.waits[number] = wait if right else rt.NAN


@vectorised
def rates_may_warn_ggroup_1(run: State, ahead: Ahead_ggroup_1) -> bool:
    """At any of the guessed counts. In a loop of its own, no event has to wait for this."""
    here, doubt = rt.clone(run.string), int32(0)
    here.kind = KIND_Pot
    for number in range(rt.LOOKAHEAD):
        here.Pot.single = ahead.single_before[number]
        here.Pot.pairs = ahead.pairs_before[number]
        rt.begin_trial(run)
        list_ggroup_1(run, here, rt.local_array(float32, 1))
        doubt = max(doubt, rt.end_trial(run))
    return doubt != 0


@out_of_line
def look_ahead_ggroup_1(run: State) -> None:
    """Steps of a lone Pot, many at once for as long as they can be guessed."""
    ahead, going_on = rt.local(Ahead_ggroup_1), run.string.kind == KIND_Pot
    while going_on:
        most, events = rt.begin_lookahead(run), 0
        if rt.may_overflow_ahead(run, run.string.Pot.single, rt.LEAST_INT):
            rt.end_lookahead(run, 0)
            return
        if rt.may_overflow_ahead(run, run.string.Pot.pairs, rt.LEAST_INT):
            rt.end_lookahead(run, 0)
            return
        guess_ggroup_1(run, ahead)
        verify_ggroup_1(run, ahead)
        if rt.unlikely(rates_may_warn_ggroup_1(run, ahead)):
            rt.end_lookahead(run, 0)
            return
        ahead.waits[most] = rt.NAN
        while True:
            time = run.time + ahead.waits[events]
            if not time <= run.horizon:
                break
            run.step += 1
            run.time = time
            events += 1
        run.string.Pot.single = ahead.single_before[events]
        run.string.Pot.pairs = ahead.pairs_before[events]
        if events > 0:
            rt.mark_all(run.dirty_ggroup_1)
        going_on = rt.end_lookahead(run, events)


@inline
def step_ggroup_1(run: State) -> None:
    if run.size == 1 and run.string.kind == KIND_Pot and react_ggroup_1(run):
        return
    select_ggroup_1(run)


# ---- The derivation ------------------------------------------------------------------------------


@jit
def begin(run: State) -> None:
    """Everything before the first step."""
    rt.enter(run)
    rt.sran(run, rt.LPFG_DEFAULT_SEED)
    rt.seed_gillespie(run, rt.LPFG_DEFAULT_SEED)
    on_start(run)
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
            if rt.unlikely(rt.lookahead_is_due(run, 1)):
                look_ahead_ggroup_1(run)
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
    LINE_4, LINE_6, LINE_7, LINE_8,
) = range(1, 5)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("reaction_table.l", 9)],
    kinds={"Pot": KIND_Pot},
    first_values={"ORDER": 2},
    plain_length=10,
    highest_group=1,
    gillespie=True,
    trackers={
        "dirty_ggroup_1": Reach(left=0, width=1, right=0),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
