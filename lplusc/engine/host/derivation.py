"""Taking a machine's run to its limits, and naming what ended it."""

from lplusc.common import limits
from lplusc.engine.host import messages
from lplusc.engine.host.idling import NEVER, IdleProbe
from lplusc.engine.host.machine import UNPLANNED, Machine
from lplusc.engine.host.outcome import StopReason
from lplusc.engine.runtime import requests

_STAGES = {
    "end_globals": "after End",
    "begin": "before the first step",
    "finish": "in End",
    "sample_to_limit": "while sampling",
}


def call(machine: Machine, entry: str) -> bool:
    """False if the model called `exit(0)`. Any other fault is raised."""
    finished = machine.call(entry)
    if not finished:
        raise_unless_exited(machine, entry)
    return finished


def raise_unless_exited(machine: Machine, entry: str) -> None:
    """For a call of `entry` that did not come to its end."""
    state = machine.state
    if state["fault"] != requests.EXIT_CALLED or state["fault_value"] != 0:
        stage = _STAGES.get(entry) or f"in step {state['step']:,}"
        raise machine.refusal or messages.fault_of(machine.model, state, stage)


def set_time_limit(machine: Machine, time: float | None) -> None:
    machine.state["time_limit"] = float("inf") if time is None else time
    machine.state["horizon"] = -1.0


def set_step_limits(machine: Machine, probe: IdleProbe, last_step: int, timed: bool) -> None:
    """Say when `advance` is to return. Only a `timed` run can wait in vain."""
    state, stall = machine.state, _stall(last_step)
    state["step_limit"] = min(last_step, state["step"] + 1 if probe.stepping else NEVER)
    state["idle_limit"] = min(probe.idle_limit, stall) if timed and not probe.stepping else NEVER
    state["checkpoint"] = UNPLANNED if state["on_break"] else 0
    state["on_break"] = False


def derive(machine: Machine, probe: IdleProbe, last_step: int, timed: bool) -> StopReason:
    """After a break it gives "interrupted", and the next call goes on as if there had been none."""
    try:
        return _derive(machine, probe, last_step, timed)
    finally:
        machine.state["wants_break"] = False


def _derive(machine: Machine, probe: IdleProbe, last_step: int, timed: bool) -> StopReason:
    state = machine.state
    while True:
        set_step_limits(machine, probe, last_step, timed)
        if machine.signal is not None:
            machine.request_break()
        if not call(machine, "advance"):
            return "exit"
        if state["on_break"]:
            return "interrupted"
        probe.note_events(int(state["events"]) + int(state["paused"]))
        if state["paused"] and state["step"] <= state["step_limit"]:
            return "time"
        if state["stopped"]:
            return "stop"
        if state["step"] - state["paused"] >= last_step or state["view"]["frame_due"]:
            return "length"
        if state["paused"]:  # Within a leap, at a limit of the probe's.
            continue
        idle = state["step"] - state["event_step"]
        if idle >= _stall(last_step):
            return "frozen" if machine.model.reads_clock else "stalled"
        if timed and (probe.stepping or idle >= probe.idle_limit) and probe.repeats(machine):
            return "frozen" if machine.model.reads_clock else "exhausted"


def _stall(last_step: int) -> int:
    return limits.MAX_IDLE_STEPS if last_step == NEVER else NEVER
