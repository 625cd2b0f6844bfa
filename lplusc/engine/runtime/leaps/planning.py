"""The length of a leap, and which channels it leaps over.

Each count has a `limit`, the longest leap in which it can be held still. As with Cao, Gillespie and
Petzold (2006), neither the mean nor the deviation of its change may pass what it is `allowed`: a
share epsilon of its scale. That alone would inflate the variance at a steady state, so its rate of
relaxation bounds the leap too. A channel that changes a count whose limit is shorter than the leap
fires exactly within it, and the leap has the length that makes the whole cheapest.
"""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import float64, int64, uint64
from lplusc.engine.native.primitives import bits, local_array
from lplusc.engine.runtime.leaps.model import warn_of_rates
from lplusc.engine.runtime.leaps.rehearsal import rehearse
from lplusc.engine.runtime.leaps.sensitivity import (
    is_stale,
    measure,
    outdate_measures,
    size_of_count,
)
from lplusc.engine.runtime.leaps.state import (
    CONSTANT,
    DELICATE,
    TESTED,
    UNTRIED,
    Count,
    Leaps,
    changes_of,
    channels_of,
    counts_of,
    headroom,
    rates_of,
    usable,
)
from lplusc.engine.runtime.maths import INFINITY, ceil, fabs
from lplusc.engine.runtime.schedule import next_tick
from lplusc.engine.runtime.state import Engine

LEAP_COST, CHANNEL_COST, SLOT_COST, FIRING_COST, SURVEY_COST = 150.0, 45.0, 40.0, 150.0, 200.0
"""In the units of `Leaps.work`. They choose only between ways that are equally accurate."""

_FEWEST_FIRINGS = 10
"""A count that so few firings could use up changes only by exact events."""
_UNREAD_ALLOWANCE = 32.0
_CLASSES = 31
"""Of limits, by the power of 2 of the events in them. No leap has more than the last."""


@inline
def _add_up_channels(run: Engine, leaps: Leaps) -> float:
    """What they do to each count. Gives the sum of all rates."""
    counts, total, is_calm = counts_of(leaps), 0.0, True
    for number in range(leaps.count_count):
        count = counts[number]
        count.drift = count.spread = count.consumption = count.largest_change = 0.0
        count.first_value = count.value
    for number in range(leaps.channel_count):
        channel, rate = channels_of(leaps)[number], usable(rates_of(leaps)[number])
        if rate != rates_of(leaps)[number]:
            warn_of_rates(run, leaps, channel.at)
        # A rate that has leapt, as when a gene is switched on, outdates what was measured.
        is_calm &= not channel.is_leapt or channel.planned / 2 <= rate <= 2 * channel.planned
        channel.planned = rate
        if rate == 0:
            continue
        total += rate
        if channel.standing == UNTRIED:
            rehearse(run, leaps, number)
        for place in range(channel.first_change, channel.end_change):
            change = changes_of(leaps)[place]
            count, amount = counts[change.count], float(change.amount)
            count.drift += rate * amount
            count.spread += rate * amount * amount
            count.consumption += rate * max(-amount, 0.0)
            count.largest_change = max(count.largest_change, fabs(amount))
    if not is_calm:
        outdate_measures(leaps)
    return total


@inline
def _limit_count(run: Engine, leaps: Leaps, count: Count) -> None:
    size, count.limit, count.allowed = size_of_count(count), 0.0, 0.0
    least = max(_FEWEST_FIRINGS, 1 / run.epsilon) * count.largest_change
    if count.nature == DELICATE or count.is_pinned or (count.consumption > 0 and size < least):
        return
    if is_stale(leaps, count):
        measure(run, leaps, count)
    scale = min(count.scale, size) if count.consumption > 0 else count.scale
    unread = max(run.epsilon * size, _UNREAD_ALLOWANCE * count.largest_change)
    count.allowed = min(run.epsilon * scale if scale < INFINITY else unread, headroom(count) / 64)
    if count.nature == TESTED:
        distance = count.clearance - fabs(float(count.value - count.measured_value))
        count.allowed = min(count.allowed, distance / 2)
    if scale < least or count.allowed < count.largest_change:
        return
    relaxation = max(count.relaxation, count.consumption / size)
    count.limit = 1 / max(
        max(fabs(count.drift) / count.allowed, count.spread / (count.allowed * count.allowed)),
        relaxation / min(3 * run.epsilon, 0.4),
    )
    if count.nature == TESTED:
        leaps.resolution = min(leaps.resolution, run.epsilon / 10 * size / fabs(count.drift))


@inline
def _cheapest_length(run: Engine, leaps: Leaps, total: float) -> float:
    """0 if exact steps are cheaper."""
    rates, limits = local_array(float64, _CLASSES), local_array(float64, _CLASSES)
    event_rate, active, highest = 0.0, 0, 0
    for number in range(leaps.channel_count):
        channel = channels_of(leaps)[number]
        channel.limit = 0.0
        if channel.planned == 0 or channel.standing != CONSTANT:
            event_rate += channel.planned
            continue
        channel.limit, channel.slack = (1 << _CLASSES - 1) / total, INFINITY
        for place in range(channel.first_change, channel.end_change):
            change = changes_of(leaps)[place]
            count = counts_of(leaps)[change.count]
            channel.limit = min(channel.limit, count.limit)
            channel.slack = min(channel.slack, count.allowed / fabs(float(change.amount)))
        rank = min(max(int64(bits(channel.limit * total) >> uint64(52)) - 1023, 0), _CLASSES - 1)
        limits[rank] = min(limits[rank], channel.limit) if rates[rank] > 0 else channel.limit
        rates[rank] += channel.planned
        active, highest = active + 1, max(highest, rank)
    leap_cost = LEAP_COST + SLOT_COST * run.size + CHANNEL_COST * active
    leaps.work += LEAP_COST + CHANNEL_COST * active
    tick_rate = run.tick_denominator / run.tick_numerator if run.tick_numerator > 0 else 0.0
    best, least, exact_rate = 0.0, 0.8 * total * leaps.exact_cost, rates[0]
    for rank in range(1, highest + 1):
        if rates[rank] > 0:
            cost = leap_cost * (max(1 / limits[rank], tick_rate) + event_rate)
            cost += FIRING_COST * exact_rate + SURVEY_COST * active * event_rate
            if cost < least:
                best, least = limits[rank], cost
            exact_rate += rates[rank]
    return best


@jit
def plan(run: Engine, leaps: Leaps) -> bool:
    """From the present rates. False if no leap would pay."""
    total, leaps.resolution = _add_up_channels(run, leaps), INFINITY
    for number in range(leaps.count_count):
        if counts_of(leaps)[number].spread > 0:
            _limit_count(run, leaps, counts_of(leaps)[number])
    longest = _cheapest_length(run, leaps, total) if total > 0 else 0.0
    if not run.time + longest > run.time:
        return False
    tick, leaps.start, leaps.horizon = next_tick(run), run.time, run.time + longest
    if tick < INFINITY:
        parts = ceil((tick - run.time) / longest)
        leaps.horizon = tick if parts <= 1 else run.time + (tick - run.time) / parts
    leaps.exact_rate, leaps.longest = 0.0, longest
    for number in range(leaps.channel_count):
        channel = channels_of(leaps)[number]
        channel.is_leapt, channel.factor = channel.limit >= longest, 1.0
        if channel.planned > 0 and channel.debt != 0:
            owed = channel.debt / (channel.planned * (leaps.horizon - leaps.start))
            channel.factor += max(-1.0, min(owed, 1.0))
        channel.rate, channel.since, channel.expected = channel.planned, leaps.start, 0.0
        channel.firings = channel.shown = 0
        leaps.exact_rate += 0.0 if channel.is_leapt else channel.planned
    return True
