"""Keeping the chosen fields of a run's samples."""

from __future__ import annotations

import copy
import functools
import math
import numbers
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from lplusc.common.errors import RunError, UsageError
from lplusc.common.extras import Extras, extras_for_fields
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.outcome import RunEnding
from lplusc.engine.host.samples import SampleBatch, Sampling
from lplusc.engine.host.simulation import Simulation
from lplusc.studies.results.arrays import Arrays, arrays_of, joined
from lplusc.studies.results.fields import CLOCK, Field, chosen_fields, count_name, size_name

MAX_SAMPLES = 100_000_000
"""Of one run. A finer grid is a slip of the keyboard."""


@dataclass(frozen=True)
class Recording:
    """When to sample, and what. With no grid, the one sample is the final state."""

    every: float | None = None
    every_steps: int | None = None
    record: tuple[str, ...] | None = None
    at: tuple[float, ...] | None = None
    """Times, in rising order."""

    @property
    def axis(self) -> str | None:
        return "time" if self.every or self.at else "step" if self.every_steps else None

    @property
    def extras(self) -> Extras:
        return extras_for_fields(self.record or ())

    def time_limit(self, steps: int | None, time: float | None) -> float | None:
        """Without a limit, a run with chosen times goes to the last of them."""
        return self.at[-1] if self.at and steps is None and time is None else time

    def check(self, model: ModelDescription, steps: int | None, time: float | None) -> None:
        every, every_steps = self.every, self.every_steps
        if self.at is not None:
            if every is not None or every_steps is not None:
                raise UsageError("sample at chosen times or on a grid, not both")
            if not self.at:
                raise UsageError("name at least one time to sample at")
            _require_clock(model)
        if every is not None and every_steps is not None:
            raise UsageError("sample by time or by steps, not by both")
        if every is not None:
            if not (isinstance(every, numbers.Real) and 0 < float(every) < math.inf):
                raise UsageError(f"the time between samples is a number above 0, not {every!r}")
            _require_clock(model)
        if every_steps is not None:
            require_count("the number of steps between samples", every_steps)
        if (count := self.count(steps, time)) > MAX_SAMPLES + 1:
            raise UsageError(f"that would be {count:.3g} samples a run: choose a coarser grid")
        if self.record == ():
            raise UsageError("name at least one field to record")
        self.fields(model)

    def count(self, steps: int | None, time: float | None) -> float:
        """The samples of a run that reaches these limits, as far as they tell."""
        if self.at:
            return len(self.at)
        return 1 + (
            (time or 0) / self.every
            if self.every
            else (steps or 0) // (self.every_steps or math.inf)
        )

    def fields(self, model: ModelDescription) -> list[Field]:
        clock = [Field(CLOCK, "", CLOCK)] if self.every_steps and model.gillespie else []
        return [*chosen_fields(model, self.record), *clock]


def sample_times(given: Iterable[float] | float) -> tuple[float, ...]:
    times = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    for time in times:
        if not (isinstance(time, numbers.Real) and 0 <= float(time) < 1e300):
            raise UsageError(f"a time to sample at is a finite number from 0 up, not {time!r}")
    return tuple(sorted(set(map(float, times))))


def _require_clock(model: ModelDescription) -> None:
    if not model.gillespie:
        raise UsageError(
            "the model has no ggroup, so its time stays at 0: sample with --every-steps"
        )


def require_count(what: str, value: object) -> None:
    if not (isinstance(value, numbers.Integral) and 0 < int(value) < 1 << 60):
        raise UsageError(f"{what} is a whole number from 1 up, not {value!r}")


@dataclass(frozen=True)
class Trace:
    """One run's samples, and how it ended.

    Each array's first axis is the sample. Zeros stand where a sample has fewer modules than most.
    """

    arrays: Arrays
    ending: RunEnding

    @functools.cached_property
    def size(self) -> int:
        """In bytes."""
        return sum(array.nbytes for array in self.arrays.values())

    def presence(self, field: Field) -> NDArray[np.bool_] | None:
        """Which items of the field's array are real, or None if all are."""
        values = self.arrays[field.name]
        if not (field.in_each_module or field.vector == "items"):
            return None
        counts = self.arrays[size_name(field.name) if field.vector else count_name(field.module)]
        if not values.size or counts.min() == values.shape[1]:
            return None
        present = np.arange(values.shape[1]) < counts[:, None]
        return np.broadcast_to(present[(..., *[None] * (values.ndim - 2))], values.shape)


class Recorder:
    """The samples of one run so far."""

    def __init__(
        self, model: ModelDescription, recording: Recording, fields: Sequence[Field]
    ) -> None:
        self._kinds, self._fields = model.kinds, fields
        self._pieces: list[Arrays] = []
        self.samples = 0
        self._recording = recording

    @property
    def sampling(self) -> Sampling:
        return Sampling(
            self.receive,
            self._recording.every or 0.0,
            self._recording.every_steps or 0,
            with_globals=any(field.path and not field.module for field in self._fields),
            vectors=[field.path for field in self._fields if field.vector == "items"],
            times=self._recording.at or (),
        )

    def receive(self, batch: SampleBatch) -> None:
        self.samples += len(batch.heads)
        if self.samples > MAX_SAMPLES:
            raise RunError(f"error: over {MAX_SAMPLES:,} samples were taken: choose a coarser grid")
        self._pieces.append(self._split(batch))

    def arrays(self) -> Arrays:
        """Of all that it has received, which must be something."""
        return joined(self._pieces)

    def saved(self) -> dict[str, Any]:
        self._pieces = [joined(self._pieces)] if self._pieces else []
        return {"samples": self.samples, "pieces": list(self._pieces)}

    def restore(self, saved: Mapping[str, Any]) -> None:
        self.samples, self._pieces = saved["samples"], list(saved["pieces"])

    def __deepcopy__(self, _: object) -> Self:
        """Samples never change, so the branches of a run share those of its trunk."""
        twin = copy.copy(self)
        twin._pieces = list(self._pieces)
        return twin

    def _split(self, batch: SampleBatch) -> Arrays:
        return arrays_of(batch, self._fields, self._kinds)

    def freeze(self, simulation: Simulation, now: SampleBatch) -> Callable[[], Trace]:
        """The trace as it stands, whose arrays are put together when it is asked for."""
        pieces, samples = list(self._pieces), self.samples if self._recording.axis else 1
        ending = RunEnding(
            samples,
            simulation.steps,
            simulation.events,
            simulation.time,
            simulation.stop_reason,
            simulation.module_count,
            simulation.leapt,
        )
        state = None if pieces else now

        def trace() -> Trace:
            if state is None:
                arrays = joined(pieces)
            else:
                arrays = {name: array[:samples] for name, array in self._split(state).items()}
            return Trace(arrays, ending)

        return trace
