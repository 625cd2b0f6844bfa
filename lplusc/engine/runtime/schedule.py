"""The derivation's controls, its limits and its samples. None of this touches the trajectory."""

from lplusc.common.limits import MOST_STACK_BYTES
from lplusc.engine.native.functions import inline, jit, rarely
from lplusc.engine.native.layout import Span, Struct, uint8
from lplusc.engine.native.primitives import move, stack_pointer, unlikely, view
from lplusc.engine.runtime.maths import INFINITY, floor
from lplusc.engine.runtime.requests import (
    EXIT_CALLED,
    INVALID_GROUP,
    TAKE_SAMPLES,
    ask_host,
    extend,
    fail,
    spend,
    warn,
)
from lplusc.engine.runtime.slots import kind_at, move_slots
from lplusc.engine.runtime.state import HOLE, Engine

SAMPLE_HEAD_BYTES = 24
SAMPLE_BATCH_BYTES = 1 << 22
STEPS_BETWEEN_CHECKPOINTS = 1024
GRID_TOLERANCE = 1 + 1e-12
"""Keeps a sample at the time limit, where 3 * 0.1 > 0.3."""


class SampleHead(Struct):
    time: float
    step: int
    length: int


@inline
def use_group(run: Engine, group: int, line: int) -> None:
    if unlikely((group < 0) | (group > run.highest_group)):
        warn(run, INVALID_GROUP, line)
    else:
        run.group = group


@inline
def forward(run: Engine) -> None:
    run.forward = True


@inline
def backward(run: Engine) -> None:
    run.forward = False


@jit
def leave(run: Engine, status: int, line: int) -> None:
    fail(run, EXIT_CALLED, line, status, 0)


@inline
def stop(run: Engine) -> None:
    run.stopped = True
    run.checkpoint = 0


@inline
def reset_gillespie(run: Engine) -> None:
    run.time, run.horizon = 0.0, -1.0


@inline
def latch_step(run: Engine) -> None:
    """Fix the step's group and direction, whatever its rules ask for."""
    run.step_group = run.group
    run.step_forward = run.forward


@inline
def enter(run: Engine) -> None:
    """The start of a call from the host, which leaves `stack.stack_floor` in the state."""
    if run.stack_floor < 0:
        run.stack_floor += stack_pointer()
    run.stack_floor = max(run.stack_floor, stack_pointer() - MOST_STACK_BYTES)


class _Vector(Struct):
    items: Span[uint8]


@jit
def take_sample(run: Engine, time: float, step: int) -> None:
    offset = extend(run, run.sample_heads, SAMPLE_HEAD_BYTES)
    sample = view(SampleHead, run.sample_heads.data + offset)[0]
    sample.time = time
    sample.step = step
    sample.length = run.length
    offset = extend(run, run.sample_globals, run.globals_size)
    move(run.sample_globals.data + offset, run.globals_address, run.globals_size)
    for number in range(run.sampled_vector_count):
        vector = view(_Vector, run.globals_address + run.sampled_vectors[2 * number])[0]
        size = vector.items.length * run.sampled_vectors[2 * number + 1]
        offset = extend(run, run.sample_items, size)
        move(run.sample_items.data + offset, vector.items.base, size)
    offset = extend(run, run.sample_slots, run.length * run.slot_size)
    slots = run.sample_slots.data + offset
    if run.gapped:
        for at in range(run.size):
            if kind_at(run, at) != HOLE:
                move_slots(run, slots, 0, run.string, at, 1)
                slots += run.slot_size
    else:
        move_slots(run, slots, 0, run.string, 0, run.length)
    run.samples += 1
    spend(run, run.size + 1)
    used = run.sample_heads.used + run.sample_globals.used + run.sample_slots.used
    if used + run.sample_items.used > SAMPLE_BATCH_BYTES:
        ask_host(run, TAKE_SAMPLES, 0, 0)


@jit
def sample_until(run: Engine, event_time: float, step: int) -> None:
    """Take the samples that come before an event, and set the horizon at the next."""
    run.horizon = run.time_limit
    while run.sample_interval > 0:
        time = run.samples * run.sample_interval
        if run.sample_time_count > 0:
            if run.samples == run.sample_time_count:
                return
            time = run.sample_times[run.samples]
        if time > run.time_limit * GRID_TOLERANCE:
            return
        if min(time, run.time_limit) >= event_time:
            run.horizon = min(time, run.time_limit)
            return
        take_sample(run, time, step)


@jit
def next_tick(run: Engine) -> float:
    """The first one after the present time."""
    if run.tick_numerator == 0:
        return INFINITY
    number = floor(run.time * run.tick_denominator / run.tick_numerator)
    for _ in range(3):  # The quotient may have been rounded either way.
        time = number * run.tick_numerator / run.tick_denominator
        if time > run.time:
            return time
        number += 1
    return INFINITY  # The ticks have become too close for the clock to tell apart.


@rarely
def pass_horizon(run: Engine) -> bool:
    """Whether the drawn event does not happen now: the time limit or a tick comes first."""
    tick = next_tick(run)
    if run.next_time > tick:
        run.next_time, run.ticking = tick, True
    sample_until(run, run.next_time, run.step - 1)
    run.horizon = min(run.horizon, tick)
    run.paused = run.next_time > run.time_limit
    if run.ticking and not run.paused:
        run.time, run.event_step, run.ticking, run.filled = run.next_time, run.step, False, 0
        return True
    return run.paused


@inline
def waits_for_time(run: Engine) -> bool:
    """A leap stands for many steps, and so can also be paused at the limit of those."""
    return run.paused and run.step <= run.step_limit


@jit
def sample_to_limit(run: Engine) -> None:
    """The samples of a run in which no event will come."""
    sample_until(run, 2 * run.time_limit + 1, run.step)


@rarely
def pass_checkpoint(run: Engine) -> bool:
    """The chores between two steps. False if the host must take over."""
    since_regular = run.step & (STEPS_BETWEEN_CHECKPOINTS - 1)
    # The other checkpoints fall where speed and sampling put them, so a run must not end at one.
    may_end = since_regular == 0 or run.checkpoint == 0
    steps = min(STEPS_BETWEEN_CHECKPOINTS - since_regular, max(run.fuel, 1))
    if run.sample_steps > 0:
        if run.step == run.samples * run.sample_steps:
            take_sample(run, run.time, run.step)
        steps = min(steps, run.samples * run.sample_steps - run.step)
    spend(run, run.step - run.checkpoint_step + 1)
    run.checkpoint_step = run.step
    run.checkpoint = min(run.step + steps, run.step_limit)
    idle = may_end and run.step - run.event_step >= run.idle_limit
    goes_on = run.step < run.step_limit and not run.stopped and not idle
    run.on_break = goes_on and run.wants_break
    return goes_on and not run.on_break
