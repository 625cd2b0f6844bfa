"""Keeping the chosen fields of a run's samples."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.errors import RunError, UsageError
from lplusc.results.fields import CLOCK, Field, chosen_fields, count_name
from lplusc.simulate import CompiledModel
from lplusc.simulate.simulation import SampleBatch, Sampling, Simulation

MAX_SAMPLES = 100_000_000
"""Of one run. A finer grid is a slip of the keyboard."""

Arrays = dict[str, NDArray[Any]]


@dataclass(frozen=True)
class Recording:
    """When to sample, and what. With no grid, the one sample is the final state."""

    every: float | None = None
    every_steps: int | None = None
    record: tuple[str, ...] | None = None

    @property
    def axis(self) -> str | None:
        return "time" if self.every else "step" if self.every_steps else None

    def check(self, model: CompiledModel, steps: int | None, time: float | None) -> None:
        every, every_steps = self.every, self.every_steps
        if every is not None and every_steps is not None:
            raise UsageError("sample by time or by steps, not by both")
        if every is not None:
            if not (isinstance(every, numbers.Real) and 0 < float(every) < math.inf):
                raise UsageError(f"the time between samples is a number above 0, not {every!r}")
            if not model.gillespie:
                raise UsageError(
                    "the model has no ggroup, so its time stays at 0: sample with --every-steps"
                )
        if every_steps is not None:
            require_count("the number of steps between samples", every_steps)
        count = (time or 0) / every if every else (steps or 0) / (every_steps or math.inf)
        if count > MAX_SAMPLES:
            raise UsageError(f"that would be {count:.3g} samples a run: choose a coarser grid")
        if self.record == ():
            raise UsageError("name at least one field to record")
        self.fields(model)

    def fields(self, model: CompiledModel) -> list[Field]:
        clock = [Field(CLOCK, "", CLOCK)] if self.every_steps and model.gillespie else []
        return [*chosen_fields(model, self.record), *clock]


def require_count(what: str, value: object) -> None:
    if not (isinstance(value, numbers.Integral) and 0 < int(value) < 1 << 60):
        raise UsageError(f"{what} is a whole number from 1 up, not {value!r}")


@dataclass(frozen=True)
class Trace:
    """One run's samples, and how it ended.

    Each array's first axis is the sample. Zeros stand where a sample has fewer modules than most.
    """

    arrays: Arrays
    samples: int
    steps: int
    events: int
    time: float
    stop_reason: str
    modules: int

    def presence(self, field: Field) -> NDArray[np.bool_] | None:
        """Which items of the field's array are real, or None if all are."""
        values = self.arrays[field.name]
        if not field.in_each_module:
            return None
        counts = self.arrays[count_name(field.module)]
        if not values.size or counts.min() == values.shape[1]:
            return None
        present = np.arange(values.shape[1]) < counts[:, None]
        return np.broadcast_to(present[(..., *[None] * (values.ndim - 2))], values.shape)


class Recorder:
    """The samples of one run so far."""

    def __init__(self, model: CompiledModel, recording: Recording, fields: Sequence[Field]) -> None:
        self._kinds, self._fields = model.kinds, fields
        self._pieces: list[Arrays] = []
        self._samples = 0
        self.sampling = None
        if recording.axis:
            self.sampling = Sampling(
                self.receive,
                recording.every or 0.0,
                recording.every_steps or 0,
                with_globals=any(field.path and not field.module for field in fields),
            )

    def receive(self, batch: SampleBatch) -> None:
        self._samples += len(batch.heads)
        if self._samples > MAX_SAMPLES:
            raise RunError(f"error: over {MAX_SAMPLES:,} samples were taken: choose a coarser grid")
        self._pieces.append(self._split(batch))

    def _split(self, batch: SampleBatch) -> Arrays:
        arrays, places = {}, {}
        for field in self._fields:
            if not field.module:
                values = _member(batch.globals, field) if field.path else batch.heads["time"]
                arrays[field.name] = values.copy()
                continue
            if field.module not in places:
                places[field.module] = _Places(batch, self._kinds[field.module])
            found = places[field.module]
            if field.path:
                arrays[field.name] = found.by_sample(_member(batch.slots, field)[found.slots])
            else:
                arrays[field.name] = found.positions() if field.dimensions else found.counts
        return arrays

    def freeze(self, simulation: Simulation, now: SampleBatch | None = None) -> Callable[[], Trace]:
        """The trace as it stands, whose arrays are put together when it is asked for."""
        pieces, samples = list(self._pieces), self._samples if self.sampling else 1
        ending = simulation.steps, simulation.events, simulation.time, simulation.stop_reason
        modules = simulation.module_count
        state = None if pieces else now or simulation.snapshot()

        def trace() -> Trace:
            if state is None:
                arrays = {name: _joined([piece[name] for piece in pieces]) for name in pieces[0]}
            else:
                arrays = {name: array[:samples] for name, array in self._split(state).items()}
            return Trace(arrays, samples, *ending, modules)

        return trace


class _Places:
    """Where the modules of one kind lie in a batch."""

    def __init__(self, batch: SampleBatch, kind: int) -> None:
        self._lengths = batch.heads["length"]
        self._ends = self._lengths.cumsum()
        self.slots = (batch.slots["kind"] == kind).nonzero()[0]
        so_far = self.slots.searchsorted(self._ends)
        self.counts = so_far.astype(np.int32)
        self.counts[1:] -= so_far[:-1]
        self._most = int(self.counts.max(initial=0))

    def positions(self) -> NDArray[Any]:
        starts = np.repeat(self._ends - self._lengths, self.counts)
        return self.by_sample((self.slots - starts).astype(np.int32))

    def by_sample(self, values: NDArray[Any]) -> NDArray[Any]:
        shape = (len(self.counts), self._most, *values.shape[1:])
        if len(values) == shape[0] * shape[1]:
            return values.reshape(shape)
        table = np.zeros(shape, values.dtype)
        table[np.arange(self._most) < self.counts[:, None]] = values
        return table


def _member(records: NDArray[Any], field: Field) -> NDArray[Any]:
    for member in field.path:
        records = records[member]
    return records


def corner(shape: Sequence[int]) -> tuple[slice, ...]:
    """Where an array of this shape lies in a larger one."""
    return tuple(map(slice, shape))


def enclosing(shapes: Sequence[Sequence[int]]) -> tuple[int, ...]:
    return tuple(map(max, zip(*shapes, strict=True)))


def _joined(pieces: Sequence[NDArray[Any]]) -> NDArray[Any]:
    if len(pieces) == 1:
        return pieces[0]
    rest = enclosing([piece.shape[1:] for piece in pieces])
    whole, start = np.zeros((sum(map(len, pieces)), *rest), pieces[0].dtype), 0
    for piece in pieces:
        whole[start:][corner(piece.shape)] = piece
        start += len(piece)
    return whole
