"""The string at any moment within a leap that has been drawn.

Samples and limits are served from here, so that none of them changes the leap. It stands for the
steps that its events would have taken, one cycle each.
"""

from lplusc.engine.native.functions import inline, jit, out_of_line
from lplusc.engine.native.primitives import view
from lplusc.engine.runtime.leaps.state import Firing, Leaps, channels_of, counts_of, fire
from lplusc.engine.runtime.leaps.variates import firings_by
from lplusc.engine.runtime.maths import INFINITY, nextafter
from lplusc.engine.runtime.schedule import sample_until, take_sample
from lplusc.engine.runtime.state import Engine


@inline
def share_at(leaps: Leaps, time: float) -> float:
    return 1.0 if time >= leaps.horizon else (time - leaps.start) / (leaps.horizon - leaps.start)


@inline
def _firing(leaps: Leaps, number: int) -> Firing:
    return view(Firing, leaps.firings.data)[number]


@inline
def _exact_firings_by(leaps: Leaps, time: float) -> int:
    lo, hi = 0, leaps.firing_count
    while lo < hi:
        middle = (lo + hi) >> 1
        lo, hi = (middle + 1, hi) if _firing(leaps, middle).time <= time else (lo, middle)
    return lo


@jit
def events_by(leaps: Leaps, time: float) -> int:
    events, share = _exact_firings_by(leaps, time), share_at(leaps, time)
    for number in range(leaps.channel_count):
        events += firings_by(leaps, number, channels_of(leaps)[number].firings, share)
    return events


@jit
def _show_leapt(run: Engine, leaps: Leaps, share: float) -> None:
    run.leapt = leaps.first_leapt
    for number in range(leaps.channel_count):
        channel = channels_of(leaps)[number]
        firings = (
            channel.firings if share >= 1 else firings_by(leaps, number, channel.firings, share)
        )
        if firings != channel.shown:
            fire(run, leaps, channel, firings - channel.shown)
            channel.shown = firings
        run.leapt += firings
    run.events = leaps.first_events + leaps.shown_firings + run.leapt - leaps.first_leapt


@out_of_line
def show(run: Engine, leaps: Leaps, time: float) -> None:
    """Put the counts, the clock and the number of events as they are at this time."""
    wanted = _exact_firings_by(leaps, time)
    while leaps.shown_firings != wanted:
        direction = 1 if wanted > leaps.shown_firings else -1
        number = _firing(leaps, leaps.shown_firings + min(direction, 0)).channel
        fire(run, leaps, channels_of(leaps)[number], direction)
        leaps.shown_firings += direction
    _show_leapt(run, leaps, share_at(leaps, time))
    run.time = time


@jit
def has_overdrawn(leaps: Leaps) -> bool:
    """Whether a count that leaps has fallen below zero. An exact one may, if the model lets it."""
    for number in range(leaps.count_count):
        count = counts_of(leaps)[number]
        if count.value < 0 <= count.first_value and count.limit >= leaps.longest:
            return True
    return False


@jit
def _look(run: Engine, leaps: Leaps, time: float) -> int:
    """`show`, for a user. Gives the number of the Gillespie step that is then under way."""
    show(run, leaps, time)
    if has_overdrawn(leaps):
        _show_leapt(run, leaps, 0.0)
    return min(leaps.first_step + (run.events - leaps.first_events) * leaps.cycle, leaps.last_step)


@jit
def _time_of_step(leaps: Leaps, step: int) -> float:
    """A time by which the events of all steps up to this one have happened, and no others."""
    wanted = (step - leaps.first_step + leaps.cycle) // leaps.cycle
    lo, hi = leaps.start, leaps.end
    if wanted <= 0 or wanted >= leaps.events:
        return lo if wanted <= 0 else nextafter(hi, lo)
    for _ in range(64):
        middle = (lo + hi) / 2
        events = events_by(leaps, middle)
        if events == wanted:
            return middle
        lo, hi = (middle, hi) if events < wanted else (lo, middle)
    return hi


@jit
def play(run: Engine, leaps: Leaps) -> bool:
    """Take the samples within the leap. False if it has paused at a limit."""
    run.paused = False
    step_limit = run.step_limit
    last = min(leaps.last_step - 1, step_limit)
    while run.sample_steps > 0 and run.samples * run.sample_steps <= last:
        step = run.samples * run.sample_steps
        if _look(run, leaps, min(_time_of_step(leaps, step), run.time_limit)) <= step:
            break
        take_sample(run, run.time, step)
    stop = _time_of_step(leaps, step_limit) if step_limit < leaps.last_step else leaps.end
    if run.horizon < stop:
        sample_until(run, leaps.start, leaps.first_step - 1)
    while run.horizon < stop:
        time = run.horizon
        run.step = _look(run, leaps, time)
        sample_until(run, nextafter(time, INFINITY), run.step - 1)
        if time >= run.time_limit:
            run.step, run.paused = min(run.step, step_limit + 1), True
            return False
    if step_limit < leaps.last_step:
        _look(run, leaps, stop)
        run.step, run.paused = step_limit + 1, True
        return False
    if run.time != leaps.end or run.events != leaps.first_events + leaps.events:
        show(run, leaps, leaps.end)
    return True
