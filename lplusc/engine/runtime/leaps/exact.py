"""The exact events within a leap, while the leapt channels wait.

Each updates the rates that it touches, so a leapt channel gets the integral of its own.
"""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.primitives import extent, view
from lplusc.engine.runtime.dirty import mark_nothing, mark_readers
from lplusc.engine.runtime.draws import minus_log
from lplusc.engine.runtime.leaps.model import gather_readers, list_rates, reader
from lplusc.engine.runtime.leaps.rehearsal import is_quiet
from lplusc.engine.runtime.leaps.state import (
    CONSTANT,
    PLAIN,
    Channel,
    Firing,
    Leaps,
    changes_of,
    channels_of,
    counts_of,
    fire,
    headroom,
    places_of,
    rates_of,
    usable,
)
from lplusc.engine.runtime.leaps.variates import uniform
from lplusc.engine.runtime.maths import fabs
from lplusc.engine.runtime.requests import extend
from lplusc.engine.runtime.state import Engine
from lplusc.engine.runtime.sums import add_up, find_slot, size_tree

_MOST_FIRINGS = 1 << 16
_CHOICE_COST = 70.0


@inline
def _exact_rate(channel: Channel) -> float:
    return 0.0 if channel.is_leapt else channel.rate * channel.factor


@inline
def _sum_slot(leaps: Leaps, at: int) -> None:
    total = 0.0
    for number in range(places_of(leaps)[at].first_channel, places_of(leaps)[at + 1].first_channel):
        total += _exact_rate(channels_of(leaps)[number])
    leaps.exact_sums.tree[leaps.exact_sums.first_leaf + at] = total


@inline
def _choose(run: Engine, leaps: Leaps) -> int:
    run.target = leaps.exact_sums.tree[1] * uniform(leaps)
    at, chosen = find_slot(run, leaps.exact_sums), 0
    for number in range(places_of(leaps)[at].first_channel, places_of(leaps)[at + 1].first_channel):
        rate = _exact_rate(channels_of(leaps)[number])
        if rate > 0:
            chosen, run.target = number, run.target - rate
            if run.target <= 0:
                break
    return chosen


@inline
def _fires_within(leaps: Leaps, channel: Channel) -> bool:
    """An overflow is left to a real step, which warns of it."""
    fits = channel.standing == CONSTANT
    for number in range(channel.first_change, channel.end_change):
        change = changes_of(leaps)[number]
        count = counts_of(leaps)[change.count]
        fits &= headroom(count) > fabs(float(change.amount)) and not count.is_pinned
    return fits


@jit
def _update_readers(run: Engine, leaps: Leaps, fired: Channel, time: float) -> bool:
    """False if the leap must end here: at a threshold, or where its plan no longer holds."""
    mark_nothing(leaps.reach)
    is_tested, last = False, -1
    for number in range(fired.first_change, fired.end_change):
        count = counts_of(leaps)[changes_of(leaps)[number].count]
        if count.at != last:
            mark_readers(run, leaps.reach, count.at, count.at)
        is_tested, last = is_tested | (count.nature != PLAIN), count.at
    readers, holds = gather_readers(run, leaps), True
    for place in range(readers):
        at = reader(leaps, place)
        holds &= list_rates(run, leaps, at, rates_of(leaps))
        for number in range(
            places_of(leaps)[at].first_channel, places_of(leaps)[at + 1].first_channel
        ):
            channel = channels_of(leaps)[number]
            channel.expected += channel.rate * (time - channel.since)
            channel.rate, channel.since = usable(rates_of(leaps)[number]), time
            surprise = fabs(channel.rate - channel.planned) * (leaps.horizon - time)
            holds &= not channel.is_leapt or surprise <= channel.slack
        _sum_slot(leaps, at)
        add_up(leaps.exact_sums, at, at)
    return holds and not (is_tested and leaps.has_thresholds and not is_quiet(run, leaps, readers))


@jit
def fire_exactly(run: Engine, leaps: Leaps) -> None:
    """Up to the leap's horizon, which it may bring nearer. A real event does, and waits there."""
    leaps.event, leaps.firings.used, leaps.firing_count, leaps.shown_firings = -1, 0, 0, 0
    if leaps.exact_rate == 0:
        return
    size_tree(run, leaps.exact_sums)
    for at in range(run.size):
        _sum_slot(leaps, at)
    add_up(leaps.exact_sums, 0, run.size - 1)
    time = leaps.start
    most = min(64 + 4 * leaps.exact_rate * (leaps.horizon - time), float(_MOST_FIRINGS))
    while leaps.exact_sums.tree[1] > 0:
        time += minus_log(uniform(leaps)) / leaps.exact_sums.tree[1]
        if time >= leaps.horizon:
            return
        number = _choose(run, leaps)
        channel = channels_of(leaps)[number]
        if not _fires_within(leaps, channel):
            leaps.event, leaps.horizon = number, time
            return
        fire(run, leaps, channel, 1)
        offset = extend(run, leaps.firings, extent(Firing))
        firing = view(Firing, leaps.firings.data + offset)[0]
        firing.time, firing.channel = time, number
        leaps.shown_firings = leaps.firing_count = leaps.firing_count + 1
        leaps.work += _CHOICE_COST
        if not _update_readers(run, leaps, channel, time) or leaps.firing_count >= most:
            leaps.horizon = time
            return
