"""One run of a compiled model."""

from __future__ import annotations

import contextlib
import functools
import weakref
from collections.abc import Callable, Iterator, Mapping
from copy import deepcopy
from typing import IO, TYPE_CHECKING, Any, Self

import numpy as np

from lplusc.common.errors import UsageError
from lplusc.engine.host import (
    derivation,
    heap,
    image,
    interventions,
    messages,
    parameters,
    setup,
    vectors,
)
from lplusc.engine.host.arguments import check_limits, check_stream, most_modules
from lplusc.engine.host.idling import NEVER, IdleProbe
from lplusc.engine.host.machine import Machine, read
from lplusc.engine.host.method import EXACT, Method
from lplusc.engine.host.outcome import IDLE_REASONS, Outcome, StopReason
from lplusc.engine.host.samples import SampleBatch, Sampling
from lplusc.engine.host.streams import Streams
from lplusc.engine.host.strings import ModuleString, plain
from lplusc.engine.host.surroundings import Surroundings
from lplusc.engine.native.layout import dtype_of
from lplusc.engine.runtime.schedule import SampleHead

if TYPE_CHECKING:
    import xarray as xr

    from lplusc.engine.host.description import ModelDescription

__all__ = ["Outcome", "Simulation"]

_PLAIN = (
    "seed run stop_reason interventions _given _last_step _time_limit _quiet_until _over".split()
)
"""The attributes that change as a run goes on, and can be saved as they are."""


class Simulation:
    """A run that can be advanced in pieces, none of which changes its trajectory."""

    def __init__(
        self,
        model: ModelDescription,
        *,
        settings: Mapping[str, parameters.Setting],
        seed: int | None = None,
        run: int = 0,
        sampling: Sampling | None = None,
        output: IO[Any] | Streams | None = None,
        on_poll: Callable[[Simulation], None] | None = None,
        freeze: Callable[[Simulation, SampleBatch], Callable[[], xr.Dataset]] | None = None,
        surroundings: Surroundings | None = None,
        method: Method = EXACT,
    ) -> None:
        """`on_poll` is called some fifty times a second, and may raise to abandon the run.

        `freeze` gives an outcome its samples, from the run and its present state.
        """
        self._set_up(model, settings, seed, run, sampling, output, freeze, surroundings, method)
        this = weakref.proxy(self)
        self._machine.on_poll = functools.partial(on_poll, this) if on_poll else None
        self._begin()

    def _set_up(
        self,
        model: ModelDescription,
        settings: Mapping[str, parameters.Setting],
        seed: int | None,
        run: int,
        sampling: Sampling | None,
        output: IO[Any] | Streams | None,
        freeze: Callable[[Simulation, SampleBatch], Callable[[], xr.Dataset]] | None,
        surroundings: Surroundings | None,
        method: Method,
    ) -> None:
        self._given = parameters.resolve(model, settings)
        """What the initialisers were given, and the constants that were set since."""
        check_stream(seed, run)
        self._arguments: dict[str, Any] = {"model": model, "settings": dict(settings), "seed": seed}
        self._arguments |= {"run": run, "sampling": sampling, "freeze": freeze}
        self._arguments |= {"surroundings": surroundings, "method": method}
        self.model, self.seed, self.run, self.method = model, seed, run, method
        self._freeze = freeze
        self._last_step: int | None = 0
        self._time_limit: float | None = None
        self._quiet_until = 0.0
        """The time before which no further event will come."""
        self.stop_reason: StopReason = "length"
        """Why the last `advance` ended."""
        self.interventions: list[dict[str, Any]] = []
        """Each `set` and `branch` so far, with its moment."""
        self._sampling, self._probe = sampling, IdleProbe()
        self.is_whole = True
        """False once a fault, or a signal, has cut a step short."""
        self._over = False
        self._machine = machine = Machine(
            model, output if isinstance(output, Streams) else Streams(output)
        )
        self._state = machine.state
        setup.describe_model(machine, most_modules(model), surroundings or Surroundings())
        setup.give_values(machine.state, self._given)
        setup.choose_method(machine.state, method)
        if sampling:
            setup.ask_for_samples(machine, sampling)
        if seed is not None:
            setup.key_streams(machine, seed, run)
        this = weakref.proxy(self)
        machine.on_samples = lambda: this._deliver_samples()

    def _begin(self) -> None:
        with self._machine.deferring_interrupts():
            self._call("begin")

    @property
    def steps(self) -> int:
        return int(self._state["step"]) - int(self._state["paused"])

    @property
    def events(self) -> int:
        return int(self._state["events"])

    @property
    def leapt(self) -> int:
        """How many of the events were leapt."""
        return int(self._state["leapt"])

    @property
    def time(self) -> float:
        """That of the last event, or the time that the run was advanced to."""
        waiting = self._state["paused"] and self.stop_reason == "time"
        return max(float(self._state["time"]), (self._time_limit or 0.0) if waiting else 0.0)

    @property
    def derivation_length(self) -> int:
        return max(int(self._state["derivation_length"]), 0)

    @property
    def module_count(self) -> int:
        return int(self._state["length"])

    @property
    def string(self) -> ModuleString:
        return ModuleString(self.model, self._machine.slots(), self._machine)

    @property
    def globals(self) -> dict[str, Any]:
        model, record = self.model, self._state["globals"]
        return {model.original_name(name): plain(model, record[name]) for name in model.variables}

    @property
    def files_read(self) -> dict[str, str]:
        """The SHA-256 of each file that the model has read, under the name that it gave."""
        return dict(self._machine.streams.inputs)

    @property
    def samples(self) -> xr.Dataset:
        """Those taken so far, or if the run has no grid, its present state."""
        return self.outcome().samples

    @property
    def first_stream(self) -> tuple[int | None, int]:
        """The seed and the number with which it began, before any `branch`."""
        return self._arguments["seed"], self._arguments["run"]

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
        self._require_going_on("advanced")
        if self.stop_reason in ("stop", "exit"):
            return self.stop_reason
        if steps == 0 and self._state["paused"]:
            return "length"
        derivation.set_time_limit(self._machine, time)
        self._last_step = None if steps is None else self.steps + steps
        self._time_limit, events = time, self.events
        with self._machine.deferring_interrupts():
            if time is None or steps is not None or self.stop_reason not in IDLE_REASONS:
                self.stop_reason = "interrupted"
                last_step = NEVER if self._last_step is None else self._last_step
                with self._ending_at_a_fault():
                    self.stop_reason = derivation.derive(
                        self._machine, self._probe, last_step, timed=time is not None
                    )
            if self.stop_reason in IDLE_REASONS:
                self._call("sample_to_limit")
            if self.events != events:
                self._quiet_until = 0.0
            if self.stop_reason in ("time", *IDLE_REASONS):
                self._quiet_until = max(self._quiet_until, time or 0.0)
            self._deliver_samples()
        return self.stop_reason

    def set(self, values: Mapping[str, parameters.Setting]) -> None:
        """Give globals or constants new values from now on, as for a dose or a knock-out.

        Constants that are computed from a constant follow it. Variables do not.
        """
        self._require_going_on("changed")
        if not isinstance(values, Mapping):
            raise UsageError(f"set takes a dict from names to values, not {values!r}")
        model, record = self.model, self._state["globals"]
        new = parameters.resolve(model, values)
        if all(record[member] == value for member, value in new.items()):
            return
        given = self._given | {m: value for m, value in new.items() if m not in model.variables}
        with self._machine.deferring_interrupts():
            following = interventions.consequences(self._machine, self._given, given)
            self._intervene(set={model.original_name(m): value for m, value in new.items()})
            with self._ending_at_a_fault():
                interventions.assign(self._machine, following | new)
            self._given = given

    def branch(self, seed: int, *, run: int = 0) -> Self:
        """A copy that goes on with other random numbers: those of this seed and number."""
        self._require_going_on("branched")
        if seed is None:
            raise UsageError("a branch needs a seed: `copy` goes on with the same numbers")
        check_stream(seed, run)
        twin = self.copy()
        interventions.warn_of_own_generators(self.model)
        with twin._machine.deferring_interrupts():
            twin._intervene(seed=int(seed), run=int(run))
            interventions.reseed(twin._machine, seed, run)
        twin.seed, twin.run = seed, run
        return twin

    def _intervene(self, **what: Any) -> None:
        """Get between two steps, and forget what was drawn or judged for the time to come."""
        now = max(float(self._state["time"]), self._quiet_until)
        self.interventions.append({"steps": self.steps, "time": now, **what})
        with self._ending_at_a_fault():
            if not interventions.end_wait(self._machine, now):
                self.stop_reason = "exit"
        if self.stop_reason in IDLE_REASONS:
            self.stop_reason = "time"
        if self._state["stopped"] and self.stop_reason != "exit":
            self.stop_reason = "stop"
        self._probe, self._quiet_until = IdleProbe(), 0.0
        self._deliver_samples()

    def _require_going_on(self, action: str) -> None:
        if self._over:
            raise UsageError(f"this run has ended, and cannot be {action}")
        if self._machine.is_in_a_call:
            raise UsageError(f"this run is within a step, and cannot be {action}")

    def complete(self, *, steps: int | None = None, time: float | None = None) -> Outcome:
        """Advance, to the derivation length if there is no other limit, and finish."""
        self.run_out(steps=steps, time=time)
        return self.outcome()

    def run_out(self, *, steps: int | None = None, time: float | None = None) -> None:
        """`complete`, without the cost of an outcome."""
        if steps is None and time is None:
            steps = max(self.derivation_length - self.steps, 0)
        with self._machine.deferring_interrupts():
            if self.advance(steps=steps, time=time) != "interrupted":
                self._end()

    def finish(self) -> Outcome:
        """Run the model's `End` block, once, and close its files."""
        self._end()
        return self.outcome()

    def _end(self) -> None:
        if not self._over and self.stop_reason != "exit":
            with self._machine.deferring_interrupts():
                self._call("finish")
                self._end_globals()
        self._over = True
        self._machine.streams.close_all()
        self._machine.held.close()

    def _end_globals(self) -> None:
        """Run their destructors, and then bring them back: results and pictures still need them."""
        if self.model.ends_globals:
            kept = self._state["globals"].copy()
            with heap.restoring(self._state["heap"]):
                self._call("end_globals")
            self._state["globals"] = kept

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
            leapt=self.leapt,
            _dataset=self._freeze(self, now) if self._freeze else None,
        )

    def warnings(self) -> tuple[str, ...]:
        counted = messages.warnings_of(self.model, self._machine.warning_counts)
        return (*messages.of_method(self.model, self.method), *counted)

    def snapshot(self) -> SampleBatch:
        """The present state as one sample."""
        heads = np.array([(self.time, self.steps, self.module_count)], dtype_of(SampleHead))
        globals_ = read(self._machine.address_of("globals"), 1, self.model.dtype("Globals"))
        items = vectors.as_they_are(globals_, may_change=not self._over)
        return SampleBatch(heads, globals_, self._machine.slots(), items, self._machine)

    def copy(self) -> Self:
        """A run of its own that goes on exactly as this one would. It prints to the same place."""
        return deepcopy(self)

    __copy__ = copy

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        (arguments, saved), twin = self.__getstate__(), object.__new__(type(self))
        twin.__setstate__((deepcopy(arguments, memo), saved))
        twin._machine.streams.output = self._machine.streams.output
        return twin

    def __getstate__(self) -> tuple[dict[str, Any], dict[str, Any]]:
        if self._machine.is_in_a_call or not self.is_whole:
            raise UsageError("this run is within a step, and cannot be copied")
        if not self._over:
            setup.require_nothing_to_share(self._machine, self._arguments["surroundings"])
        return self._arguments, self._saved()

    def __setstate__(self, state: tuple[dict[str, Any], dict[str, Any]]) -> None:
        self._set_up(**state[0], output=None)
        self._restore(state[1])

    def _saved(self) -> dict[str, Any]:
        """All that has happened since `_set_up`, but for the samples, as plain data."""
        self._deliver_samples()
        return {
            "memory": image.image_of(self._machine),
            "streams": self._machine.streams.saved(),
            "probe": self._probe.saved(),
            "plain": {name: deepcopy(getattr(self, name)) for name in _PLAIN},
        }

    def _restore(self, saved: Mapping[str, Any]) -> None:
        image.restore(self._machine, saved["memory"])
        self._machine.streams.restore(saved["streams"])
        self._probe.restore(saved["probe"])
        for name in _PLAIN:
            setattr(self, name, saved["plain"][name])

    def _call(self, entry: str) -> None:
        with self._ending_at_a_fault():
            if not derivation.call(self._machine, entry):
                self.stop_reason = "exit"

    @contextlib.contextmanager
    def _ending_at_a_fault(self) -> Iterator[None]:
        try:
            yield
        except BaseException:
            self._over, self.is_whole = True, False
            self._machine.held.close()
            raise

    def _deliver_samples(self) -> None:
        if self._sampling and self._state["sample_heads"]["used"]:
            self._sampling.receive(self._machine.take_samples())
