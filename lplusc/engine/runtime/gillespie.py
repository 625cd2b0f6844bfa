"""What a `propensity` statement does, and how a Gillespie step draws its event.

A rule's one function serves several purposes, named by the mode of the tally that it is handed.
"""

from lplusc.engine.native.functions import inline, jit, out_of_line
from lplusc.engine.native.layout import (
    Pointer,
    Record,
    Struct,
    float32,
    float64,
    int64,
    uint8,
    uint32,
)
from lplusc.engine.native.primitives import bits, extent, unlikely, view
from lplusc.engine.runtime.draws import DRAWS_END, draw_ahead, exponential
from lplusc.engine.runtime.maths import INFINITY
from lplusc.engine.runtime.requests import BAD_PROPENSITY, extend, warn
from lplusc.engine.runtime.schedule import next_tick, pass_horizon
from lplusc.engine.runtime.slots import check_length
from lplusc.engine.runtime.state import Edit, Engine

ADD_UP, CHOOSE, COLLECT, LIST, RESCAN, SELECT = range(6)
"""Only sum the propensities; build the one successor that reaches the target; build them all; note
each propensity in its row of a table of reactions; sum them unchecked, without a branch; or build
all, each as long as its predecessor, and pick that which reaches the target without a branch."""

FLOAT32_INFINITY_BITS = 0x7F800000
LARGEST_TOTAL = 1e300
CANDIDATE_BYTES = 48


class Tally(Record):
    mode: int
    sum: float
    target: float
    propensities: Pointer[float32]
    highest_bits: uint32
    # The slot, and the rule that is running there.
    at: int
    width: int
    offers: int
    # The candidate whose successor is still growing, if `building`.
    building: bool
    propensity: float
    start: int
    # The last candidate to be completed.
    chosen_width: int
    chosen_count: int
    falls_short: int
    # For leaps: where to add each statement's rate, or 1 more than the only row that counts.
    lists_channels: bool
    channel_rates: Pointer[float]
    only_row: int


class Candidate(Struct):
    propensity: float
    edit: Edit
    statement: int


@inline
def new_tally(tally: Tally, mode: int, target: float) -> Tally:
    tally.mode = mode
    tally.target, tally.falls_short = target, -1
    tally.sum = -0.0  # Adding to this, unlike 0.0, is no work.
    return tally


@jit
def _collect(run: Engine, propensity: float, at: int, width: int, start: int) -> None:
    check_length(run, run.candidates.used >> 7)
    offset = extend(run, run.candidates, CANDIDATE_BYTES)
    candidate = view(Candidate, run.candidates.data + offset)[0]
    candidate.propensity, candidate.statement = propensity, run.statement
    candidate.edit.at = at
    candidate.edit.width = width
    candidate.edit.start = start
    candidate.edit.count = run.filled - start


@inline
def end_candidate(run: Engine, tally: Tally) -> None:
    if tally.building:
        tally.building = False
        tally.chosen_width = tally.width
        tally.chosen_count = run.filled - tally.start
        if tally.mode == COLLECT:
            _collect(run, tally.propensity, tally.at, tally.width, tally.start)


@inline
def begin_rule(run: Engine, tally: Tally, width: int) -> None:
    end_candidate(run, tally)
    tally.width = width
    tally.offers = 0


@out_of_line
def begin_rule_apart(run: Engine, tally: Tally, width: int) -> None:
    begin_rule(run, tally, width)


@inline
def offer_reaction(run: Engine, tally: Tally, row: int, propensity: float32, line: int) -> bool:
    if tally.mode != LIST:
        return offer(run, tally, propensity, line)
    tally.propensities[row] = propensity
    tally.offers += 1
    return False


@inline
def offer(run: Engine, tally: Tally, propensity: float32, line: int) -> bool:
    """Count a candidate, and say whether its successor is wanted."""
    if tally.mode == RESCAN:
        unsigned = propensity + float32(0)  # A negative zero is no fault.
        tally.highest_bits = max(tally.highest_bits, uint32(bits(unsigned)))
    elif unlikely(bits(propensity) >= FLOAT32_INFINITY_BITS):  # Also all that have a sign.
        if propensity != 0 and tally.mode != CHOOSE and tally.mode != SELECT:
            warn(run, BAD_PROPENSITY, line)
        propensity = float32(0)
    tally.sum += propensity
    tally.offers += 1
    if tally.mode == ADD_UP or tally.mode == RESCAN:
        return False
    if tally.mode == SELECT:
        # All bits are set while the candidates before this one fall short of the target.
        tally.start += (run.filled - tally.start) & tally.falls_short
        tally.chosen_width += (tally.width - tally.chosen_width) & tally.falls_short
        tally.chosen_count, tally.falls_short = tally.chosen_width, -int(tally.sum < tally.target)
        return True
    end_candidate(run, tally)
    if tally.mode == CHOOSE:
        if tally.sum < tally.target:
            return False
        tally.target = INFINITY
    tally.building = True
    tally.propensity = propensity
    tally.start = run.filled
    return True


@out_of_line
def offer_apart(run: Engine, tally: Tally, propensity: float32, line: int) -> bool:
    return offer(run, tally, propensity, line)


@inline
def draw_event(run: Engine, total: float) -> bool:
    """Draw the event and then its time, as lpfg does. False if none can come, nor a tick."""
    if unlikely(total == 0):
        run.checkpoint, run.next_time = 0, INFINITY
        return run.tick_numerator > 0 and next_tick(run) < INFINITY
    draws = run.draws
    if unlikely(draws.next == DRAWS_END):
        draw_ahead(run)
    run.target = total * draws.for_events[draws.next]
    run.next_time = run.time + 1.0 / total * exponential(run, draws.next)
    draws.next += 1
    return True


@inline
def event_must_wait(run: Engine) -> bool:
    """Take the samples that precede the drawn event. It may lie beyond the limit, or a tick."""
    return unlikely(run.next_time > run.horizon) and pass_horizon(run)


@inline
def end_event(run: Engine) -> None:
    run.time = run.next_time
    run.events += 1
    run.event_step = run.step
    run.paused = False


@jit
def chosen_candidate(run: Engine) -> Edit:
    candidates = view(Candidate, run.candidates.data)
    rest, chosen = run.target, 0
    for number in range(run.candidates.used // CANDIDATE_BYTES):
        if candidates[number].propensity > 0:
            chosen = number
            rest -= candidates[number].propensity
            if rest <= 0:
                break
    return candidates[chosen].edit


@inline
def statement_of(edit: Edit) -> int:
    """For the edit of a candidate."""
    return view(Candidate, int64(view(uint8, edit)) - extent(float64))[0].statement
