"""Whether the waits between events are too long for a model that reads the clock.

A function of time that is held still through each wait is wrong by its change over that wait. The
run warns if that error, averaged over all time so far, is over 1% of the function's greatest size.
"""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import Struct
from lplusc.engine.runtime.maths import INFINITY, fabs
from lplusc.engine.runtime.requests import LONG_WAITS, WARNING_KINDS
from lplusc.engine.runtime.state import Engine

TOLERATED_LAG = 0.01
_SHORT_WAIT, _LONG_WAIT = 1e-3, 2e-2
"""As shares of the time so far."""
_SAMPLED_WAITS, _POINTS_IN_LONG_WAIT = 32, 64
_LOOK_AHEAD = 1000.0
"""A wait without an end is followed for so many times as long as the run has lasted."""


class ClockWatch(Struct):
    first: float
    change: float
    greatest: float
    lag: float


@inline
def weight_of_wait(run: Engine, began: float) -> float:
    """What the wait that has just ended counts for. Short ones are only sampled, to save time."""
    wait = run.time - began
    if wait > _SHORT_WAIT * run.time:
        return wait if run.tick_numerator == 0 else 0.0
    return wait * _SAMPLED_WAITS if run.events % _SAMPLED_WAITS == 0 and wait > 0 else 0.0


@inline
def points_in_wait(began: float, ended: float) -> int:
    return _POINTS_IN_LONG_WAIT if ended - began > _LONG_WAIT * ended else 1


@inline
def note_value(watch: ClockWatch, point: int, value: float) -> None:
    """At the points 0, 1, ... of one wait."""
    if point == 0:
        watch.first, watch.change = value, 0.0
    if fabs(value) < INFINITY:
        watch.change = max(watch.change, fabs(value - watch.first))
        watch.greatest = max(watch.greatest, fabs(value))


@inline
def end_of_present_wait(run: Engine) -> float:
    """As far as the run is concerned. It is the present time if no wait is under way."""
    if not (run.paused or run.next_time == INFINITY):
        return run.time
    end = min(run.next_time, run.time_limit)
    return max(end, run.time) if end < INFINITY else _LOOK_AHEAD * (run.time + 1)


@jit
def judge_watch(run: Engine, watch: ClockWatch, ended: float, line: int) -> None:
    """Its last values are those of the present wait."""
    lag = watch.lag + watch.change * (ended - run.time)
    if lag > TOLERATED_LAG * watch.greatest * ended and run.tick_numerator == 0:
        run.warnings[line * WARNING_KINDS + LONG_WAITS] = 1


@inline
def clear_verdict(run: Engine, line: int) -> None:
    """A wait that was long for a short run may not matter in a longer one."""
    run.warnings[line * WARNING_KINDS + LONG_WAITS] = 0
