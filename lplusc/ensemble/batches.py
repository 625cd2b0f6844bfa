"""The unit of work: some consecutive runs, with all that a worker needs to do them."""

from __future__ import annotations

import functools
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from lplusc.ensemble.capture import Capture, Printed
from lplusc.errors import RunError
from lplusc.results.recorder import Recorder, Recording, Trace
from lplusc.simulate import CompiledModel
from lplusc.simulate.parameters import Setting
from lplusc.simulate.simulation import Simulation
from lplusc.source.spans import SourceFile

BATCH_SECONDS = 0.25
"""Long beside the cost of sending a batch, and short beside a user's patience."""
BATCH_BYTES = 1 << 23

_LOADING = threading.Lock()


@dataclass(frozen=True)
class Job:
    """One point of a sweep. `module` is the generated text."""

    module: str
    sources: Sequence[SourceFile]
    settings: Mapping[str, Setting]
    seed: int | None
    steps: int | None
    time: float | None
    recording: Recording
    max_modules: int


@dataclass(frozen=True)
class Report:
    """What one run gave: a trace, or else an error."""

    trace: Trace | None
    error: str
    printed: Printed
    warnings: Mapping[int, int]

    @property
    def size(self) -> int:
        """Roughly, in bytes."""
        arrays = self.trace.arrays.values() if self.trace else ()
        return 1000 + sum(a.nbytes for a in arrays) + sum(map(len, self.printed.values()))


@dataclass(frozen=True)
class Delivery:
    """The first runs of a batch. The others did not fit in its time or its memory."""

    reports: list[Report]
    seconds: float


class WorkerLost(Exception):
    """The process that had a batch died."""


class _Abandoned(Exception):
    pass


@functools.lru_cache(maxsize=8)
def _imported(module: str) -> CompiledModel:
    return CompiledModel.from_text(module)


def load(job: Job) -> CompiledModel:
    with _LOADING:
        model = _imported(job.module)
        model.sources = job.sources
        model.prepare()
    return model


def run_batch(
    job: Job, runs: range, should_stop: Callable[[], bool], model: CompiledModel | None = None
) -> Delivery:
    model = model or load(job)
    fields = job.recording.fields(model)

    def poll(_: Simulation) -> None:
        if should_stop():
            raise _Abandoned

    def one(run: int) -> Report:
        recorder, capture = Recorder(model, job.recording, fields), Capture()
        try:
            simulation = Simulation(
                model,
                settings=job.settings,
                seed=job.seed,
                run=run,
                sampling=recorder.sampling,
                output=capture,
                on_poll=poll,
                max_modules=job.max_modules,
            )
            simulation.run_out(steps=job.steps, time=job.time)
            trace = recorder.freeze(simulation)()
        except (RunError, MemoryError) as error:
            return Report(None, str(error) or "error: out of memory", capture.printed, {})
        return Report(trace, "", capture.printed, simulation.warning_counts())

    reports, size, started = [], 0, time.monotonic()
    for run in runs:
        try:
            reports.append(one(run))
        except _Abandoned:
            break
        size += reports[-1].size
        if size > BATCH_BYTES or time.monotonic() - started > 2 * BATCH_SECONDS or should_stop():
            break
    return Delivery(reports, time.monotonic() - started)
