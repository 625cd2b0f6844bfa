"""Run after run of one model without a return to Python, which would cost more than a short run.

The code is the same for all models, and calls theirs by address. It returns early for whatever is
rare or needs the host: a fault, a run that idles, and one that has printed or warned.
"""

from lplusc.engine.native.functions import c_library, inline, jit
from lplusc.engine.native.layout import Pointer, Struct, int32, int64, uint8
from lplusc.engine.native.primitives import assign, call_back, clear, move, view
from lplusc.engine.runtime.heap import unmap_heap
from lplusc.engine.runtime.requests import pass_fault_on, spend
from lplusc.engine.runtime.schedule import take_sample, waits_for_time
from lplusc.engine.runtime.state import Buffer, Engine

STARTING, DERIVING, FINISHING, RECORDING = range(4)
"""The stages of a run. The host may move a run on to a later one."""

AT_LENGTH, AT_TIME, STOPPED = range(3)
"""The first three of `StopReason`."""


class Ending(Struct):
    samples: int
    steps: int
    events: int
    time: float
    reason: int
    modules: int
    leapt: int


class Batch(Struct):
    # The model's entry points, and the state with which each run starts.
    begin: int
    advance: int
    finish: int
    stack_floor: int
    blank: Pointer[uint8]
    state_bytes: int
    buffer_offsets: Pointer[int]  # Of all but those of the samples.
    buffer_count: int
    warning_count: int
    to_derivation_length: bool

    endings: Pointer[Ending]
    count: int

    current: int
    stage: int
    reason: int


@c_library
def free(block: int) -> int:
    """Its result means nothing."""


@jit
def _call(run: Engine, batch: Batch, entry: int) -> None:
    run.stack_floor = batch.stack_floor
    if int32(call_back(entry, 0, int64(view(uint8, run)), 0)) != 0:
        pass_fault_on()


@jit
def _reset(run: Engine, batch: Batch) -> None:
    """Only the samples and the fuel carry over from the last run."""
    blank, state = view(Engine, batch.blank)[0], view(uint8, run)
    for number in range(batch.buffer_count):
        free(int64(view(Buffer, state + batch.buffer_offsets[number])[0].data))
    unmap_heap(run)
    assign(blank.sample_heads, run.sample_heads)
    assign(blank.sample_globals, run.sample_globals)
    assign(blank.sample_slots, run.sample_slots)
    assign(blank.sample_items, run.sample_items)
    blank.fuel = run.fuel
    move(state, batch.blank, batch.state_bytes)
    clear(run.warnings, batch.warning_count)
    run.number += batch.current


@inline
def _has_warned(run: Engine, batch: Batch) -> bool:
    warnings = 0
    for place in range(batch.warning_count):
        warnings |= run.warnings[place]
    return warnings != 0


@inline
def _record(run: Engine, batch: Batch) -> None:
    ending = batch.endings[batch.current]
    ending.steps, ending.events = run.step - int(run.paused), run.events
    ending.time = max(run.time, run.time_limit) if batch.reason == AT_TIME else run.time
    ending.reason, ending.modules, ending.leapt = batch.reason, run.length, run.leapt
    if run.sample_interval == 0 and run.sample_steps == 0:
        take_sample(run, ending.time, ending.steps)
    ending.samples = run.samples


@jit
def continue_batch(run: Engine) -> None:
    batch = view(Batch, run.batch)[0]
    while batch.current < batch.count:
        if batch.stage == STARTING:
            _reset(run, batch)
            spend(run, batch.state_bytes >> 6)
            _call(run, batch, batch.begin)
            if batch.to_derivation_length:
                run.step_limit = max(run.derivation_length, 0)
            batch.stage = DERIVING
            _call(run, batch, batch.advance)
            if not (run.paused or run.stopped or run.step >= run.step_limit):
                return
            batch.reason = AT_TIME if waits_for_time(run) else STOPPED if run.stopped else AT_LENGTH
            batch.stage = FINISHING
        if batch.stage == FINISHING:
            _call(run, batch, batch.finish)
            batch.stage = RECORDING
            if run.prints or _has_warned(run, batch):
                return
        _record(run, batch)
        batch.current += 1
        batch.stage = STARTING
