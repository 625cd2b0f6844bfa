"""What an ensemble or a sweep gives."""

from __future__ import annotations

import dataclasses
import functools
import itertools
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from lplusc.common.errors import UsageError
from lplusc.engine.host import messages
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.method import Method
from lplusc.engine.host.streams import Streams
from lplusc.studies.ensemble.capture import Playback
from lplusc.studies.ensemble.jobs import Report
from lplusc.studies.ensemble.packing import packed_traces, unpacked_traces
from lplusc.studies.results import size
from lplusc.studies.results.endings import endings_dataset, row_of
from lplusc.studies.results.provenance import encoded
from lplusc.studies.results.recorder import Recording, Trace
from lplusc.studies.results.statistics import Averages

if TYPE_CHECKING:
    import xarray as xr

    from lplusc.studies.results.datasets import Layout

Sweep = Mapping[str, Sequence[int | float]]


def points_of(sweep: Sweep) -> list[dict[str, int | float]]:
    """The grid, with the last name varying fastest."""
    return [dict(zip(sweep, values, strict=True)) for values in itertools.product(*sweep.values())]


@dataclasses.dataclass(frozen=True)
class Failure:
    """A run that ended in a fault. `point` has the swept values."""

    run: int
    seed: int | None
    point: dict[str, int | float]
    message: str

    def __str__(self) -> str:
        details = [f"seed {self.seed}"] * (self.seed is not None)
        details += [f"{name}={value}" for name, value in self.point.items()]
        return f"run {self.run} ({', '.join(details)}) failed:\n{self.message}"


class Ensemble:
    """Made by `Model.ensemble`. Its counts and totals cover all points of a sweep."""

    def __init__(
        self,
        model: ModelDescription,
        recording: Recording,
        facts: Mapping[str, Any],
        keep_samples: bool,
        keep_endings: bool = False,
        streams: Streams | None = None,
    ) -> None:
        """`streams` take what the runs print and write."""
        self._model, self._recording, self._facts = model, recording, facts
        self._fields = recording.fields(model)
        self._points = points_of(facts["sweep"])
        self._traces: dict[tuple[int, int], Trace] | None = {} if keep_samples else None
        self._averages = Averages(self._fields)
        self._endings = bytearray() if keep_samples or keep_endings else None
        self._largest_trace = 0
        self._playback = Playback(streams)
        self._warning_counts: Counter[int] = Counter()
        self.seed: int | None = facts["seed"]
        self.planned: int = facts["runs"] * len(self._points)
        self.finished = self.steps = self.events = self.leapt = self.modules = 0
        self.time = 0.0
        """The latest time at which a run ended."""
        self.stop_reasons: Counter[str] = Counter()
        self.failures: list[Failure] = []
        self.files_read: dict[str, str] = {}
        """The SHA-256 of each file that a run read."""
        self.obstacle: Exception | None = None

    def __repr__(self) -> str:
        failed = f", {len(self.failures):,} failed" * bool(self.failures)
        runs = f"{self.finished:,} of {self.planned:,} runs{failed}"
        return f"<lplusc.Ensemble: {runs}, seed {self.seed}>"

    @property
    def error(self) -> str | None:
        """What ended the work early, such as the loss of a cluster."""
        return str(self.obstacle) if self.obstacle else None

    @property
    def partial(self) -> bool:
        """Whether a run is missing, because it failed or because the ensemble was cut short."""
        return self.finished < self.planned

    @property
    def warnings(self) -> tuple[str, ...]:
        """Each warning once, with its count over all runs."""
        counts = np.zeros(max(self._warning_counts, default=0) + 1, np.int64)
        counts[list(self._warning_counts)] = list(self._warning_counts.values())
        method = Method(self._facts["method"], self._facts["epsilon"], self._facts["tick"])
        own = *messages.of_method(self._model, method), *messages.warnings_of(self._model, counts)
        return (*own, *self._playback.warnings)

    @functools.cached_property
    def samples(self) -> xr.Dataset:
        """Every run's samples, along the dimension `run`."""
        from lplusc.studies.results.datasets import samples_dataset

        if self._traces is None:
            raise UsageError("the samples were not kept: leave keep_samples=True")
        dataset = samples_dataset(self._layout(), self._traces)
        self._traces = {}  # Not cleared: a copy may share them.
        return dataset

    @functools.cached_property
    def stats(self) -> xr.Dataset:
        """Each field's mean, variance and number of runs, along the dimension `statistic`."""
        from lplusc.studies.results.datasets import statistics_dataset

        return statistics_dataset(self._layout(), self._averages.moments())

    @functools.cached_property
    def endings(self) -> xr.Dataset:
        """Each run's end time, steps, events, modules and stop reason."""
        if self._endings is None:
            raise UsageError("the endings were not kept: give keep_endings=True")
        return endings_dataset(self._layout(), self._facts["runs"], bytes(self._endings))

    @property
    def mean(self) -> xr.Dataset:
        return self.stats.sel(statistic="mean", drop=True)

    @property
    def variance(self) -> xr.Dataset:
        return self.stats.sel(statistic="variance", drop=True)

    def add(self, point: int, run: int, report: Report) -> None:
        """Take in the next run."""
        self._playback.play(report.printed)
        trace = report.trace
        if self._endings is not None:
            place = point * self._facts["runs"] + run
            self._endings += row_of(place, trace.ending if trace else None)
        if trace is None:
            self.failures.append(Failure(run, self.seed, self._points[point], report.error))
            return
        self._averages.add(point, trace)
        if self._traces is not None:
            self._traces[point, run] = trace
            self._largest_trace = max(self._largest_trace, trace.size)
        if report.warnings:
            self._warning_counts.update(report.warnings)
        ending = trace.ending
        self.stop_reasons[ending.stop_reason] += 1
        self.finished += 1
        self.steps += ending.steps
        self.events += ending.events
        self.leapt += ending.leapt
        self.modules += ending.modules
        self.time = max(self.time, ending.time)

    def _require_memory(self) -> None:
        size.require_memory_so_far(self.planned, self._largest_trace)

    def _saved(self) -> dict[str, Any]:
        averages, block = self._averages.saved()
        traces = self._traces or {}
        return {
            "totals": {n: value for n, value in vars(self).items() if type(value) in (int, float)},
            "places": np.array(list(traces), np.int64),
            "traces": packed_traces(list(traces.values())),
            "averages": averages,
            "block": packed_traces(block),
            "endings": self._endings,
            "files": self._playback.saved(),
            "warnings": list(self._warning_counts.items()),
            "stop_reasons": self.stop_reasons,
            "failures": list(map(dataclasses.astuple, self.failures)),
        }

    def _restore(self, saved: Mapping[str, Any]) -> None:
        vars(self).update({n: value for n, value in saved["totals"].items() if n in vars(self)})
        if self._traces is not None:
            places = map(tuple, saved["places"].tolist())
            self._traces = dict(zip(places, unpacked_traces(saved["traces"]), strict=True))
        self._averages.restore(saved["averages"], unpacked_traces(saved["block"]))
        self._endings = None if self._endings is None else bytearray(saved["endings"])
        self._playback.restore(saved["files"])
        self._warning_counts = Counter(dict(saved["warnings"]))
        self.stop_reasons = Counter(saved["stop_reasons"])
        self.failures = [Failure(*failure) for failure in saved["failures"]]

    def _layout(self) -> Layout:
        from lplusc.studies.results.datasets import Layout

        ending = {
            "partial": self.partial,
            "files_read": self.files_read or None,
            "runs_finished": self.finished,
            "failures": [dataclasses.asdict(failure) for failure in self.failures],
        }
        attributes = encoded({**self._facts, **ending})
        return Layout(self._recording, self._fields, self._facts["sweep"], attributes)
