"""How much the rules depend on each count, found by trying other values of it.

A rate law can be any code, so nothing is assumed of its form. A count's

- `scale` is the change over which some rate changes by about itself: x / n for a power x ** n;
- `relaxation` is its column's sum in the Jacobian, with each count as its own unit. No mode of the
  system is faster than the largest of these (Gershgorin);
- `clearance` is how far it can move before a threshold is crossed, or a rate jumps.
"""

from lplusc.engine.native.functions import inline, jit, out_of_line
from lplusc.engine.native.layout import Pointer, float64
from lplusc.engine.native.primitives import view
from lplusc.engine.runtime.arithmetic import begin_trial, end_trial
from lplusc.engine.runtime.leaps.model import list_rates, reader, readers_of
from lplusc.engine.runtime.leaps.rehearsal import is_quiet
from lplusc.engine.runtime.leaps.state import (
    TESTED,
    Count,
    Leaps,
    changes_of,
    channels_of,
    counts_of,
    headroom,
    places_of,
    rates_of,
    set_count,
    usable,
)
from lplusc.engine.runtime.maths import INFINITY, fabs
from lplusc.engine.runtime.state import Engine

LEAPS_BETWEEN_MEASURES = 16
_JUMP = 5.0
"""A rate that changes by more than this factor has jumped."""


@inline
def _probes(leaps: Leaps) -> Pointer[float]:
    return view(float64, leaps.probes.data)


@inline
def size_of_count(count: Count) -> float:
    return max(fabs(float(count.value)), 1.0)


@jit
def _probe(run: Engine, leaps: Leaps, count: Count, shift: int, readers: int, tests: bool) -> bool:
    """List the readers' rates with the count shifted. False at a fault, or a tested threshold."""
    begin_trial(run)  # This count may never arise, so its overflow is no news.
    set_count(run, count, count.value + shift)
    fine = not (tests and leaps.has_thresholds) or is_quiet(run, leaps, readers)
    for number in range(readers):
        fine = fine and list_rates(run, leaps, reader(leaps, number), _probes(leaps))
    set_count(run, count, count.value - shift)
    end_trial(run)
    return fine


@inline
def _turnover(run: Engine, leaps: Leaps, number: int) -> float:
    """By what share one firing changes the abundant counts that rates read."""
    channel, share = channels_of(leaps)[number], 0.0
    for place in range(channel.first_change, channel.end_change):
        change = changes_of(leaps)[place]
        count = counts_of(leaps)[change.count]
        is_read = count.measure_due == 0 or count.scale < INFINITY
        if is_read and size_of_count(count) * run.epsilon >= 1:
            share += fabs(float(change.amount)) / size_of_count(count)
    return share


@jit
def _differentiate(run: Engine, leaps: Leaps, count: Count, step: int, readers: int) -> None:
    count.scale, count.relaxation = INFINITY, 0.0
    if not _probe(run, leaps, count, step, readers, False):
        count.scale = 0.0
        return
    for place in range(readers):
        at = reader(leaps, place)
        for number in range(
            places_of(leaps)[at].first_channel, places_of(leaps)[at + 1].first_channel
        ):
            rate = usable(rates_of(leaps)[number])
            slope = fabs(usable(_probes(leaps)[number]) - rate) / step
            if slope > 0:
                count.scale = min(count.scale, rate / slope)
                count.relaxation += slope * size_of_count(count) * _turnover(run, leaps, number)


@jit
def _is_clear(run: Engine, leaps: Leaps, count: Count, shift: int, readers: int) -> bool:
    if not _probe(run, leaps, count, shift, readers, True):
        return False
    for place in range(readers):
        at = reader(leaps, place)
        for number in range(
            places_of(leaps)[at].first_channel, places_of(leaps)[at + 1].first_channel
        ):
            rate, shifted = usable(rates_of(leaps)[number]), usable(_probes(leaps)[number])
            if shifted > _JUMP * rate or rate > _JUMP * shifted:
                return False
    return True


@inline
def outdate_measures(leaps: Leaps) -> None:
    leaps.age += LEAPS_BETWEEN_MEASURES


@inline
def is_stale(leaps: Leaps, count: Count) -> bool:
    moved = fabs(float(count.value - count.measured_value))
    return leaps.age >= count.measure_due or moved > min(count.scale / 8, count.clearance / 2)


@out_of_line
def measure(run: Engine, leaps: Leaps, count: Count) -> None:
    readers, size = readers_of(run, leaps, count.at), min(size_of_count(count), headroom(count) - 1)
    # The step must stand out from the rounding of a rate, which is a float.
    step = int(size / 1024) + 1
    _differentiate(run, leaps, count, step, readers)
    while step > 1 and count.scale < 4 * step:
        step = (step + 15) >> 4
        _differentiate(run, leaps, count, step, readers)
    if count.nature == TESTED:
        last = count.clearance if count.measure_due > 0 else INFINITY
        radius = int(min(size / 2, 4 * last + 4))
        while radius > 0 and not (
            _is_clear(run, leaps, count, radius, readers)
            and _is_clear(run, leaps, count, -radius, readers)
        ):
            radius >>= 1
        count.clearance = float(radius)
    else:
        count.clearance = INFINITY
    count.measured_value, count.measure_due = count.value, leaps.age + LEAPS_BETWEEN_MEASURES
