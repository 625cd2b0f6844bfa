"""One run of a compiled model."""

from __future__ import annotations

import functools
import math
import weakref
from collections.abc import Callable, Mapping
from typing import IO, TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from lplusc import limits
from lplusc.errors import UsageError
from lplusc.native.layout import dtype_of
from lplusc.runtime import host
from lplusc.runtime.schedule import SampleHead
from lplusc.runtime.state import HOLE
from lplusc.simulate import messages, parameters, setup
from lplusc.simulate.arguments import check_limits, check_stream, most_modules
from lplusc.simulate.idling import NEVER, IdleProbe
from lplusc.simulate.machine import Machine, read
from lplusc.simulate.outcome import Outcome, SampleBatch, Sampling, StopReason
from lplusc.simulate.streams import Streams
from lplusc.simulate.strings import ModuleString, plain

if TYPE_CHECKING:
    import xarray as xr

    from lplusc.simulate.compiled import CompiledModel

__all__ = ["Outcome", "SampleBatch", "Sampling", "Simulation", "StopReason"]


class Simulation:
    """A run that can be advanced in pieces, none of which changes its trajectory."""

    def __init__(
        self,
        model: CompiledModel,
        *,
        settings: Mapping[str, parameters.Setting],
        seed: int | None = None,
        run: int = 0,
        sampling: Sampling | None = None,
        output: IO[Any] | Streams | None = None,
        on_poll: Callable[[Simulation], None] | None = None,
        freeze: Callable[[Simulation, SampleBatch], Callable[[], xr.Dataset]] | None = None,
        max_modules: int | None = None,
    ) -> None:
        """`on_poll` is called some fifty times a second, and may raise to abandon the run.

        `freeze` gives an outcome its samples, from the run and its present state.
        """
        values = parameters.resolve(model, settings)
        check_stream(seed, run)
        self.model, self.seed, self.run = model, seed, run
        self._freeze = freeze
        self._last_step: int | None = 0
        self._time_limit: float | None = None
        self.stop_reason: StopReason = "length"
        """Why the last `advance` ended."""
        self._sampling, self._probe = sampling, IdleProbe(not model.depends_on_step)
        self.is_whole = True
        """False once a fault, or Ctrl-C, has cut a step short."""
        self._reached, self._over = 0.0, False
        self._machine = machine = Machine(
            model, output if isinstance(output, Streams) else Streams(output)
        )
        self._state = machine.state
        setup.describe_model(machine, model, max_modules or most_modules(model))
        setup.give_values(machine.state, values)
        self._warning_counts = setup.count_warnings(machine, model)
        if sampling:
            setup.ask_for_samples(machine, model, sampling)
        if seed is not None:
            setup.key_streams(machine, seed, run)
        this = weakref.proxy(self)
        machine.on_samples = lambda: this._deliver_samples()
        machine.on_poll = functools.partial(on_poll, this) if on_poll else None
        with machine.deferring_interrupts():
            self._call("begin", "before the first step")

    @property
    def steps(self) -> int:
        return int(self._state["step"]) - int(self._state["paused"])

    @property
    def events(self) -> int:
        return int(self._state["events"])

    @property
    def time(self) -> float:
        """That of the last event, or the time that the run was advanced to."""
        waiting = self._state["paused"] and self.stop_reason == "time"
        return max(float(self._state["time"]), self._reached if waiting else 0.0)

    @property
    def derivation_length(self) -> int:
        return max(int(self._state["derivation_length"]), 0)

    @property
    def module_count(self) -> int:
        return int(self._state["length"])

    @property
    def string(self) -> ModuleString:
        return ModuleString(self.model, self._slots(), self._machine)

    @property
    def globals(self) -> dict[str, Any]:
        model, record = self.model, self._state["globals"]
        return {model.original_name(name): plain(model, record[name]) for name in model.variables}

    @property
    def samples(self) -> xr.Dataset:
        """Those taken so far, or if the run has no grid, its present state."""
        return self.outcome().samples

    @property
    def limits(self) -> tuple[int | None, float | None]:
        """The steps and the time with which one call would take a new run as far as this one."""
        if self.stop_reason == "interrupted":
            return self.steps, None
        if self.stop_reason == "time":
            return None, self.time
        return self._last_step, self._time_limit

    def advance(self, *, steps: int | None = None, time: float | None = None) -> StopReason:
        """Take `steps` more steps, or run until Gillespie time `time`: whichever comes first.

        The run stops at a time just before the first Gillespie step whose event falls after it.
        """
        check_limits(self.model, steps, time)
        if steps is None and time is None:
            raise UsageError("advance needs steps or time")
        if self._over:
            raise UsageError("this run has ended, and cannot be advanced")
        if self.stop_reason in ("stop", "exit"):
            return self.stop_reason
        if steps == 0 and self._state["paused"]:
            return "length"
        self._state["time_limit"] = self._reached = math.inf if time is None else time
        self._state["horizon"] = -1.0
        self._last_step = None if steps is None else self.steps + steps
        self._time_limit = time
        with self._machine.deferring_interrupts():
            if (
                time is None
                or steps is not None
                or self.stop_reason not in ("exhausted", "stalled")
            ):
                self.stop_reason = "interrupted"
                self.stop_reason = self._derive(
                    NEVER if steps is None else self.steps + steps, time
                )
            if self.stop_reason in ("exhausted", "stalled"):
                self._call("sample_to_limit", "while sampling")
            self._deliver_samples()
        return self.stop_reason

    def complete(self, *, steps: int | None = None, time: float | None = None) -> Outcome:
        """Advance, to the derivation length if there is no other limit, and finish."""
        self.run_out(steps=steps, time=time)
        return self.outcome()

    def run_out(self, *, steps: int | None = None, time: float | None = None) -> None:
        """`complete`, without the cost of an outcome."""
        if steps is None and time is None:
            steps = max(self.derivation_length - self.steps, 0)
        self.advance(steps=steps, time=time)
        self._end()

    def finish(self) -> Outcome:
        """Run the model's `End` block, once, and close its files."""
        self._end()
        return self.outcome()

    def _end(self) -> None:
        if not self._over and self.stop_reason != "exit":
            with self._machine.deferring_interrupts():
                self._call("finish", "in End")
        self._over = True
        self._machine.streams.close_all()

    def outcome(self) -> Outcome:
        """The run as it stands."""
        now, expected = self.snapshot(), self.model.verify_string
        string = ModuleString(self.model, now.slots, self._machine)
        return Outcome(
            self.steps,
            self.events,
            self.time,
            self.stop_reason,
            self.seed,
            string,
            self.globals,
            self.warnings(),
            verified=None if expected is None else string.names() == list(expected),
            model=self.model,
            _dataset=self._freeze(self, now) if self._freeze else None,
        )

    def warnings(self) -> tuple[str, ...]:
        return tuple(messages.warnings_of(self.model, self._warning_counts))

    def warning_counts(self) -> dict[int, int]:
        """How often each warning arose, by its place in the table that `messages` reads."""
        counts = self._warning_counts
        return {place: int(counts[place]) for place in counts.nonzero()[0].tolist()}

    def snapshot(self) -> SampleBatch:
        """The present state as one sample."""
        heads = np.array([(self.time, self.steps, self.module_count)], dtype_of(SampleHead))
        globals_ = read(self._machine.address_of("globals"), 1, self.model.dtype("Globals"))
        return SampleBatch(heads, globals_, self._slots())

    def _derive(self, last_step: int, time: float | None) -> StopReason:
        state, probe = self._state, self._probe
        while True:
            stall = limits.MAX_IDLE_STEPS if last_step == NEVER else NEVER
            state["step_limit"] = min(last_step, state["step"] + 1 if probe.stepping else NEVER)
            state["idle_limit"] = (
                NEVER if time is None or probe.stepping else min(probe.idle_limit, stall)
            )
            state["checkpoint"] = 0
            if not self._call("advance"):
                return "exit"
            probe.note_events(self.events + int(state["paused"]))
            if self._machine.interrupted_at is not None:
                return "interrupted"
            if state["paused"]:
                return "time"
            if state["stopped"]:
                return "stop"
            if state["step"] >= last_step:
                return "length"
            idle = state["step"] - state["event_step"]
            if idle >= stall:
                return "stalled"
            if time is not None and (probe.stepping or idle >= probe.idle_limit):
                if probe.repeats(state, self._slots(), self._members()):
                    return "exhausted"

    def _call(self, entry: str, stage: str | None = None) -> bool:
        """False if the model called `exit(0)`."""
        state = self._state
        if self._machine.call(entry):
            return True
        if state["fault"] == host.EXIT_CALLED and state["fault_value"] == 0:
            self.stop_reason = "exit"
            return False
        self._over, self.is_whole = True, False
        stage = stage or f"in step {state['step']:,}"
        raise self._machine.refusal or messages.fault_of(self.model, state, stage)

    def _slots(self) -> NDArray[Any]:
        state = self._state
        slots = read(int(state["string"]), int(state["size"]), self.model.dtype("Slot"))
        return slots[slots["kind"] != HOLE] if state["gapped"] else slots

    def _members(self) -> dict[int, str]:
        model, fields = self.model, self.model.dtype("Slot").names or ()
        members = {kind: model.member_name(name) for name, kind in model.kinds.items()}
        return {kind: member for kind, member in members.items() if member in fields}

    def _deliver_samples(self) -> None:
        take, dtype = self._machine.take, self.model.dtype
        if self._sampling and self._state["sample_heads"]["used"]:
            heads = take("sample_heads", dtype_of(SampleHead))
            globals_, slots = take("sample_globals", dtype("Globals")), take(
                "sample_slots", dtype("Slot")
            )
            self._sampling.receive(SampleBatch(heads, globals_, slots))
