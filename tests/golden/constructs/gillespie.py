"""gillespie.l, compiled by lplusc 0.3.0.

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
    uint32,
    vectorised,
)

# ---- Storage -------------------------------------------------------------------------------------

KIND_Cell = 6


class CellModule(rt.Struct):
    a: int32


class Slot(rt.Union):
    kind: int16
    Cell: CellModule


class Globals(rt.Record):
    rate: float32


class Given(rt.Record):
    rate: bool


class Seen_ggroup_1(rt.Record):
    rate: float32


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    dirty_ggroup_1: rt.Tracker
    globals: Globals
    given: Given
    seen_by_ggroup_1: Seen_ggroup_1
    clock_watches: rt.array(rt.ClockWatch, 1)


# ---- The model -----------------------------------------------------------------------------------


# line 4: Start
@out_of_line
def on_start(run: State) -> None:
    rt.use_group(run, 1, LINE_4)


# line 5: EndEach
@inline
def on_end_each(run: State) -> None:
    g = run.globals
    if run.time > 1.0:
        g.rate = float32(2.0)


# line 7: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_Cell(run, 3)
    produce_Cell(run, 2)
    produce_Cell(run, 1)


# line 9: how this rate depends on the clock
@out_of_line
def function_of_time(run: State) -> float64:
    return float64(run.time > 1.0)


# line 9: Cell(a) Cell(b)
@inline
def Cell_Cell_line9(run: State, here: Slot, tally: rt.Tally) -> bool:
    g = run.globals
    module2 = adjacent(run, here, 1)
    if module2.kind != KIND_Cell:
        return False
    a = here.Cell.a
    b = module2.Cell.a
    if rt.offer(run, tally, g.rate * float32(a), LINE_9):
        produce_Cell(run, rt.checked(run, a - 1, LINE_9))
        produce_Cell(run, rt.checked(run, b + 1, LINE_9))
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
def produce_Cell(run: State, a: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Cell
    slot.Cell.a = a


@inline
def adjacent(run: State, slot: Slot, direction: int) -> Slot:
    slot += direction
    while rt.unlikely(slot.kind == rt.HOLE):
        slot += direction
    return slot


@inline
def update_module(run: State, at: int, new: Slot) -> None:
    """Give a module new parameters, and mark the slots whose rules read those that change."""
    old = run.string + at
    if new.kind == KIND_Cell:
        if not (rt.same(old.Cell.a, new.Cell.a)):
            rt.mark(run, run.dirty_ggroup_1, at, at)
        old.Cell.a = new.Cell.a


@inline
def overwrite(run: State, at: int, width: int, start: int, count: int) -> bool:
    """Make an edit, unless it changes more than parameters."""
    new = run.fresh + start
    if count != width:
        return False
    last = at
    for number in range(width):
        if run.string[last].kind != new[number].kind:
            return False
        last = rt.neighbour(run, last, 1) if run.gapped else last + 1
    for number in range(width):
        update_module(run, at, new + number)
        at = rt.neighbour(run, at, 1) if run.gapped else at + 1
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
    if here.kind == KIND_Cell:
        rt.begin_rule(run, tally, 2)
        Cell_Cell_line9(run, here, tally)
    rt.end_candidate(run, tally)


@inline
def watch_ggroup_1(run: State) -> None:
    """A change to a global that the rules read makes every slot dirty."""
    g, seen = run.globals, run.seen_by_ggroup_1
    if not rt.same(seen.rate, g.rate):
        seen.rate = g.rate
        rt.count_scan(run, 0, LINE_9, run.size)
        rt.mark_all(run.dirty_ggroup_1)
        rt.note_rescan(run)


@vectorised
def rescan_ggroup_1(run: State) -> None:
    """Every slot's propensity, in one tight loop. A bad one leaves all dirty, to be reported."""
    tracker, string, size = run.dirty_ggroup_1, run.string, run.size
    rt.spend(run, size)
    propensities, highest_bits = rt.all_leaves(run, tracker), uint32(0)
    for at in range(0, size - 1):
        near = rt.local_array(Slot, 2)
        rt.assign(near[0], string + (at + 0))
        rt.assign(near[1], string + (at + 1))
        rt.rule_out_hole(near[1])
        tally = rt.new_tally(rt.local(rt.Tally), rt.RESCAN, 0.0)
        offer_ggroup_1(run, near + 0, tally)
        propensities[at], highest_bits = tally.sum, max(highest_bits, tally.highest_bits)
        run.line = LINE_8
    rt.end_rescan(run, tracker, 0, 1, highest_bits)


@inline
def select_ggroup_1(run: State) -> None:
    """A Gillespie step that brings the dirty slots' propensities up to date, and keeps the rest."""
    tracker = run.dirty_ggroup_1
    if not run.paused:
        watch_ggroup_1(run)
        if rt.unlikely(rt.rescan_is_due(run, tracker, True)):
            rescan_ggroup_1(run)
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


@out_of_line
def watch_clock(run: State, began: float, ended: float, weight: float) -> None:
    """See how the model's functions of time change over a wait."""
    now, points = run.time, rt.points_in_wait(began, ended)
    for point in range(points + 1):
        run.time = began + (ended - began) * point / points
        rt.note_value(run.clock_watches[0], point, function_of_time(run))
    run.time = now
    for number in range(1):
        run.clock_watches[number].lag += weight * run.clock_watches[number].change


@out_of_line
def judge_waits(run: State) -> None:
    ended = rt.end_of_present_wait(run)
    watch_clock(run, run.time, ended, 0.0)
    rt.clear_verdict(run, LINE_9)
    rt.judge_watch(run, run.clock_watches[0], ended, LINE_9)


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
        began = run.time
        if run.step_group == 1:
            step_ggroup_1(run)
        if run.paused:
            break
        weight = rt.weight_of_wait(run, began)
        if rt.unlikely(weight > 0):
            watch_clock(run, began, run.time, weight)
        on_end_each(run)
    judge_waits(run)


@jit
def finish(run: State) -> None:
    rt.enter(run)


# Code names the model's lines by rank, so it need not be compiled again when they move.
# fmt: off
(
    LINE_4, LINE_7, LINE_8, LINE_9,
) = range(1, 5)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("gillespie.l", 10)],
    kinds={"Cell": KIND_Cell},
    variables=["rate"],
    first_values={"rate": 1.0},
    plain_length=50,
    highest_group=1,
    gillespie=True,
    reads_clock=True,
    scan_causes=[
        (
            LINE_9,
            "in ggroup 1, this line reads rate, which keeps changing",
            "change it less often, or let only a few modules read it",
        )
    ],
    trackers={
        "dirty_ggroup_1": Reach(left=0, width=2, right=0),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
