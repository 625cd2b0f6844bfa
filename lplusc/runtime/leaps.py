"""Many events of a lone module at once, and still exactly those of single steps.

Each event needs the counts that the last one left, so single steps keep the processor waiting. But
where counts are large the propensities hardly move. A leap guesses the coming events from the
present ones, works out the true propensities before each guess side by side, and makes the events
up to the first that was guessed wrong.
"""

from lplusc.native.functions import inline
from lplusc.runtime.draws import draw_ahead
from lplusc.runtime.state import DRAWS, LEAP, Engine

SHORTEST_GAINFUL_LEAP = 12
LONGEST_LEAP_PAUSE = 4096


@inline
def leap_is_due(run: Engine, group: int) -> bool:
    return run.step >= run.leap_step and run.group == group and run.forward and run.size == 1


@inline
def begin_leap(run: Engine) -> int:
    """The most events that it may make. It leaves the step before a checkpoint to the caller."""
    if run.draws.next > DRAWS:
        draw_ahead(run)
    return max(min(LEAP, run.checkpoint - run.step - 1), 0)


@inline
def end_leap(run: Engine, events: int) -> bool:
    """Whether to leap again at once. Where leaps stay short, try them ever more seldom."""
    run.draws.next += events
    run.events += events
    if events > 0:
        run.event_step = run.step
    if events < SHORTEST_GAINFUL_LEAP:
        run.leap_step = run.step + run.leap_pause
        run.leap_pause = min(2 * run.leap_pause + 1, LONGEST_LEAP_PAUSE)
    else:
        run.leap_pause >>= 1
    return events == LEAP
