"""A Gillespie step that is a leap.

Holding the rates still misses half of their change over the leap. That is the channel's debt, and
the next leap pays it, which makes the method of second order, as Adams and Bashforth's is.
"""

from lplusc.engine.native.functions import inline, jit, out_of_line
from lplusc.engine.runtime.leaps.exact import fire_exactly
from lplusc.engine.runtime.leaps.model import ask, list_all_rates
from lplusc.engine.runtime.leaps.planning import plan
from lplusc.engine.runtime.leaps.playback import events_by, has_overdrawn, play, share_at, show
from lplusc.engine.runtime.leaps.rehearsal import is_quiet
from lplusc.engine.runtime.leaps.sensitivity import outdate_measures
from lplusc.engine.runtime.leaps.state import Leaps, channels_of, places_of, rates_of, usable
from lplusc.engine.runtime.leaps.survey import survey
from lplusc.engine.runtime.leaps.variates import firings_by, firings_for, seed_leap, uniform
from lplusc.engine.runtime.maths import nextafter
from lplusc.engine.runtime.requests import LEAPS_HINDERED, WARNING_KINDS, spend
from lplusc.engine.runtime.schedule import next_tick
from lplusc.engine.runtime.slots import dirty_everything, holds_cut
from lplusc.engine.runtime.state import Engine

DECLINED, LEAPT, EVENT_DUE = range(3)
"""After the last, the caller makes the event of statement `leaps.row` at slot `leaps.at`."""

_SOUND, _CROSSED, _STUCK, _OVERRUN = range(4)
"""A threshold is due; the rates cannot be listed; or the model could not have got there."""
_SHORTEST_PAUSE, _LONGEST_PAUSE = 4.0, 48.0
"""The exact steps between two tries cost so many times a try."""
_EVENTS_BEFORE_SURVEY = 16
"""For each further module, so that a short run of a long string does not pay for a try."""
_MOST_CREDIT = 16
_HINDRANCES_TO_WARN = 8


@inline
def is_due(run: Engine, leaps: Leaps) -> bool:
    return leaps.is_open or (run.events >= leaps.next_try and run.epsilon > 0 and not run.paused)


@jit
def _is_ready(run: Engine, leaps: Leaps) -> bool:
    """Whether, without an event, the coming steps would change nothing."""
    if ask(run, leaps, leaps.rehearse_controls, 0) and leaps.answer != 0 and not holds_cut(run):
        survey(run, leaps)
        if leaps.is_settled or is_quiet(run, leaps, -1):
            leaps.hindrances = 0
            return (leaps.is_settled and not leaps.rates_vary) or list_all_rates(run, leaps)
    leaps.hindrances += 1
    if leaps.hindrances == _HINDRANCES_TO_WARN and run.leapt == 0:
        run.warnings[leaps.line * WARNING_KINDS + LEAPS_HINDERED] = 1
    return False


@jit
def _examine(run: Engine, leaps: Leaps, since: float, time: float) -> int:
    """Go to `time`, and judge what has happened since a time at which all was sound."""
    show(run, leaps, time)
    run.time = nextafter(time, leaps.start)  # What changes at a tick belongs to the next leap.
    verdict = _OVERRUN if has_overdrawn(leaps) else _SOUND if list_all_rates(run, leaps) else _STUCK
    run.time, late = time, 0
    if verdict != _SOUND:
        return verdict
    for number in range(leaps.channel_count):
        channel = channels_of(leaps)[number]
        if channel.shown > 0 and channel.rate > 0 and not rates_of(leaps)[number] > 0:
            late += channel.shown - firings_by(
                leaps, number, channel.firings, share_at(leaps, since)
            )
    if late > 0:  # One firing may have closed its own channel, but a second came too late.
        return _OVERRUN if late > 1 else _CROSSED
    return _CROSSED if leaps.has_thresholds and not is_quiet(run, leaps, -1) else _SOUND


@jit
def _cut_short(run: Engine, leaps: Leaps, verdict: int) -> int:
    """The plan keeps counts clear of trouble, but chance may not. End the leap where that began."""
    sound = leaps.start
    for _ in range(64):
        is_near = verdict == _CROSSED and leaps.end - sound <= leaps.resolution
        if is_near or events_by(leaps, leaps.end) - events_by(leaps, sound) <= 1:
            break
        middle = (sound + leaps.end) / 2
        found = _examine(run, leaps, sound, middle)
        if found == _SOUND:
            sound = middle
        else:
            leaps.end, verdict = middle, found
    verdict = _examine(run, leaps, sound, leaps.end)
    if verdict == _OVERRUN:
        leaps.end = sound
        verdict = _examine(run, leaps, sound, sound)
    return verdict


@jit
def _draw(run: Engine, leaps: Leaps) -> bool:
    """False if it came to nothing."""
    seed_leap(run, leaps)
    leaps.first_step, leaps.first_events, leaps.first_leapt = run.step, run.events, run.leapt
    tick = next_tick(run)
    fire_exactly(run, leaps)
    for number in range(leaps.channel_count):
        channel = channels_of(leaps)[number]
        if channel.is_leapt:
            expected = channel.expected + channel.rate * (leaps.horizon - channel.since)
            channel.firings = firings_for(run, leaps, expected * channel.factor)
    leaps.end = leaps.horizon
    verdict = _examine(run, leaps, leaps.start, leaps.end)
    if verdict != _SOUND:
        verdict = _cut_short(run, leaps, verdict)
    length, is_whole = leaps.end - leaps.start, leaps.end == leaps.horizon and verdict != _STUCK
    for number in range(leaps.channel_count):
        channel = channels_of(leaps)[number]
        paid = (channel.factor - 1) * channel.planned * length
        missed = (usable(rates_of(leaps)[number]) - channel.rate) * length / 2
        carries_on = is_whole and 0 < channel.factor < 2 and channel.planned > 0
        channel.debt = (channel.debt - paid if carries_on else 0.0) + (missed if is_whole else 0.0)
    if leaps.event >= 0:
        rate = usable(rates_of(leaps)[leaps.event]) if is_whole else 0.0
        leaps.event, leaps.event_target = leaps.event if rate > 0 else -1, rate * uniform(leaps)
    leaps.is_settled = verdict == _SOUND and leaps.event < 0
    leaps.events = run.events - leaps.first_events
    has_last_step = leaps.event >= 0 or leaps.end == tick
    leaps.last_step = run.step + max(leaps.events + int(has_last_step) - 1, 0) * leaps.cycle
    leaps.age += 1
    return length > 0 or leaps.events > 0


@jit
def _back_off(run: Engine, leaps: Leaps) -> None:
    """Take exact steps, for long enough that trying again costs little."""
    leaps.pause = min(max(2 * leaps.pause, _SHORTEST_PAUSE), _LONGEST_PAUSE)
    leaps.next_try = run.events + int(leaps.pause * leaps.work / leaps.exact_cost) + 1
    leaps.credit, leaps.is_settled = 0.0, False
    outdate_measures(leaps)  # A count that hardly moves may still find its neighbours changed.
    for number in range(leaps.channel_count):
        channels_of(leaps)[number].debt = 0.0


@inline
def _abandon(run: Engine, leaps: Leaps) -> None:
    """The host is about to change a run that has paused: the step ends here, as at a tick."""
    run.step = leaps.first_step + (run.events - leaps.first_events) * leaps.cycle
    run.time, run.event_step = run.next_time, run.step
    run.paused = run.ticking = leaps.is_open = False


@out_of_line
def leap(run: Engine, leaps: Leaps) -> int:
    if leaps.is_open and run.ticking:
        _abandon(run, leaps)
        return LEAPT
    if leaps.surveyed_size == 0 and run.events < _EVENTS_BEFORE_SURVEY * (run.length - 1):
        leaps.next_try = _EVENTS_BEFORE_SURVEY * (run.length - 1)
        return DECLINED
    if not leaps.is_open:
        leaps.work = 0.0
        leaps.is_open = _is_ready(run, leaps) and plan(run, leaps) and _draw(run, leaps)
        spend(run, int(leaps.work) >> 5)
        if not leaps.is_open:
            _back_off(run, leaps)
            return DECLINED
        dirty_everything(run)
    first_step = run.step
    has_ended = play(run, leaps)
    if has_ended:
        run.step, leaps.is_open = leaps.last_step, False
    run.event_step, run.checkpoint_step = run.step, run.checkpoint_step + run.step - first_step
    if not has_ended:
        return LEAPT
    run.horizon = min(run.horizon, next_tick(run))
    gain = leaps.events * leaps.exact_cost - leaps.work
    leaps.credit = min(leaps.credit + gain, _MOST_CREDIT * max(gain, leaps.work))
    if leaps.credit < -_SHORTEST_PAUSE * leaps.work:  # Leaps have been cut shorter than planned.
        _back_off(run, leaps)
    elif gain > leaps.work:
        leaps.pause /= 2
    if leaps.event < 0:
        return LEAPT
    leaps.at = channels_of(leaps)[leaps.event].at
    leaps.row = leaps.event - places_of(leaps)[leaps.at].first_channel
    run.next_time, run.target = run.time, leaps.event_target
    return EVENT_DUE
