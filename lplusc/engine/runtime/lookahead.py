"""Many events of a lone module at once, and still exactly those of single steps.

Each event needs the counts that the last one left, so single steps keep the processor waiting. But
where counts are large the propensities hardly move. A lookahead guesses the coming events from the
present ones, works out the true propensities before each guess side by side, and makes the events
up to the first that was guessed wrong.
"""

from lplusc.engine.native.functions import inline
from lplusc.engine.native.primitives import unlikely
from lplusc.engine.runtime.draws import draw_ahead
from lplusc.engine.runtime.maths import fabs
from lplusc.engine.runtime.state import DRAWS, LOOKAHEAD, Engine

SHORTEST_GAINFUL_LOOKAHEAD = 12
LONGEST_LOOKAHEAD_PAUSE = 4096


@inline
def lookahead_is_due(run: Engine, group: int) -> bool:
    return run.step >= run.lookahead_step and run.group == group and run.forward and run.size == 1


@inline
def begin_lookahead(run: Engine) -> int:
    """The most events that it may make. It leaves the step before a checkpoint to the caller."""
    if run.draws.next > DRAWS:
        draw_ahead(run)
    return max(min(LOOKAHEAD, run.checkpoint - run.step - 1), 0)


@inline
def note_change(run: Engine, change: float) -> None:
    run.largest_change = max(run.largest_change, fabs(change))


@inline
def may_overflow_ahead(run: Engine, count: float, least: float) -> bool:
    """Then the events are left to single steps, which warn. The margin covers a long's rounding."""
    return unlikely(fabs(count) + LOOKAHEAD * run.largest_change >= -0.999999 * least)


@inline
def end_lookahead(run: Engine, events: int) -> bool:
    """Whether to look ahead again at once. Where that gains little, try it ever more seldom."""
    run.draws.next += events
    run.events += events
    if events > 0:
        run.event_step = run.step
    if events < SHORTEST_GAINFUL_LOOKAHEAD:
        run.lookahead_step = run.step + run.lookahead_pause
        run.lookahead_pause = min(2 * run.lookahead_pause + 1, LONGEST_LOOKAHEAD_PAUSE)
    else:
        run.lookahead_pause >>= 1
    return events == LOOKAHEAD
