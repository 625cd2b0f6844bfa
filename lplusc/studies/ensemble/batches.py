"""A worker's unit of work: some consecutive runs, made by `runtime/batch.py`."""

from __future__ import annotations

import functools
import math
import threading
import time
from collections.abc import Callable, Mapping
from typing import Any

from lplusc.common.errors import RunError
from lplusc.engine.host import parameters, setup
from lplusc.engine.host.batch import RunBatch
from lplusc.engine.host.description import ModelDescription, described
from lplusc.engine.host.machine import Machine
from lplusc.engine.host.outcome import RunEnding
from lplusc.engine.host.samples import SampleBatch
from lplusc.studies.checkpoints.checkpoint import GRACE_SECONDS
from lplusc.studies.ensemble.capture import Capture, FileNeeded, Printed
from lplusc.studies.ensemble.jobs import BATCH_BYTES, BATCH_SECONDS, Delivery, Job, Report
from lplusc.studies.results.arrays import Arrays, arrays_of_runs
from lplusc.studies.results.recorder import Recorder, Trace

_LOADING = threading.Lock()


class _Abandoned(Exception):
    pass


_imported = functools.lru_cache(maxsize=8)(described)


def _load(job: Job) -> ModelDescription:
    with _LOADING:
        model = _imported(job.module)
        model.sources, model.folder = job.sources, job.folder
        model.prepare()
    return model


def run_batch(
    job: Job, runs: range, should_stop: Callable[[], bool], model: ModelDescription | None = None
) -> Delivery:
    return _Batch(model or _load(job), job, runs, should_stop).run()


class _Batch:
    """Samples arrive for many runs at once, and are shared out by the count in each ending."""

    def __init__(
        self, model: ModelDescription, job: Job, runs: range, should_stop: Callable[[], bool]
    ) -> None:
        self._model, self._recording, self._should_stop = model, job.recording, should_stop
        self._files, self._files_read = job.files, dict[str, str]()
        self._fields = job.recording.fields(model)
        self._recorder = self._new_recorder()
        """What has arrived of the first run that has no report."""
        self._machine = machine = Machine(model, Capture(job.files))
        setup.describe_model(machine, job.max_modules, job.surroundings)
        setup.give_values(machine.state, parameters.resolve(model, job.settings))
        setup.choose_method(machine.state, job.method)
        setup.ask_for_samples(machine, self._recorder.sampling)
        if job.seed is not None:
            setup.key_streams(machine, job.seed, runs.start)
        self._runs = RunBatch(machine, len(runs), job.steps, job.time)
        self._reports: list[Report] = []
        self._extras: dict[int, tuple[Printed, dict[int, int]]] = {}
        """What runs that await their reports have printed, and their warnings."""
        self._bytes, self._started = 0, time.monotonic()
        self._job, self._stopped_at = job, math.inf

    def run(self) -> Delivery:
        machine, runs, wanted = self._machine, self._runs, None
        suspended = None
        machine.on_samples, machine.on_poll = self._collect, self._poll
        try:
            if self._job.suspended:
                self._resume(self._job.suspended)
            while not (runs.is_over or suspended):
                self._go_on()
                suspended = self._suspended() if runs.is_on_break else None
                self._poll()
        except _Abandoned:
            pass
        except FileNeeded as need:
            wanted = need.args[0]
        finally:
            machine.held.close()
            machine.on_samples = machine.on_poll = None  # A cycle would keep its memory alive.
        self._report_ended_runs()
        seconds = time.monotonic() - self._started
        return Delivery(self._reports, seconds, self._files_read, wanted, suspended)

    def _suspended(self) -> dict[str, Any]:
        self._collect()
        streams = self._machine.streams
        self._files_read |= streams.inputs
        return self._runs.saved() | {"samples": self._recorder.saved(), "streams": streams.saved()}

    def _resume(self, saved: Mapping[str, Any]) -> None:
        self._machine.streams.restore(saved["streams"])
        self._recorder.restore(saved["samples"])
        self._runs.restore(saved)

    def _go_on(self) -> None:
        try:
            if self._runs.go_on():
                counts = self._machine.warning_counts
                warnings = {place: int(counts[place]) for place in counts.nonzero()[0].tolist()}
                self._extras[self._runs.current] = self._take_printed(), warnings
        except (RunError, MemoryError) as error:
            self._report_ended_runs()
            message = str(error) or "error: out of memory"
            self._extras.pop(self._runs.current, None)
            self._reports.append(Report(None, message, self._take_printed(), {}))
            self._recorder = self._new_recorder()
            self._runs.skip()

    def _poll(self) -> None:
        now, patience = time.monotonic(), self._job.suspend_after
        if stops := self._should_stop():
            self._stopped_at = min(self._stopped_at, now)
            if patience is None or now - self._stopped_at > GRACE_SECONDS:
                raise _Abandoned
        if patience is not None and (stops or now - self._started > patience):
            self._machine.request_break()
        if stops or self._bytes > BATCH_BYTES or now - self._started > 2 * BATCH_SECONDS:
            self._runs.end_with_current()

    def _collect(self) -> None:
        if len((rest := self._report_ended_runs()).heads):
            self._recorder.receive(rest)
        if self._bytes > BATCH_BYTES:
            self._runs.end_with_current()

    def _report_ended_runs(self) -> SampleBatch:
        """Gives the samples that are left, which are those of the current run."""
        batch, endings = self._machine.take_samples(), self._runs.endings(len(self._reports))
        if endings and self._recorder.samples:
            own, batch = batch.parts([endings[0].samples - self._recorder.samples])
            self._recorder.receive(own)
            self._report(endings.pop(0), self._recorder.arrays())
            self._recorder = self._new_recorder()
        if endings:
            samples = [ending.samples for ending in endings]
            own, batch = batch.parts([sum(samples)])
            arrays = arrays_of_runs(own, samples, self._fields, self._model.kinds)
            for each in zip(endings, arrays, strict=True):
                self._report(*each)
        return batch

    def _report(self, ending: RunEnding, arrays: Arrays) -> None:
        trace = Trace(arrays, ending)
        self._bytes += trace.size
        self._reports.append(Report(trace, "", *self._extras.pop(len(self._reports), ({}, {}))))

    def _take_printed(self) -> Printed:
        capture, self._machine.streams = self._machine.streams, Capture(self._files)
        assert isinstance(capture, Capture)
        self._bytes += sum(map(len, capture.printed.values()))
        self._files_read |= capture.inputs
        capture.close_all()
        return capture.printed

    def _new_recorder(self) -> Recorder:
        return Recorder(self._model, self._recording, self._fields)
