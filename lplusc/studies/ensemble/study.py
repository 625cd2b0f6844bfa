"""An ensemble's arguments: what is refused, and the workers that they ask for."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from lplusc.common.errors import UsageError
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.parameters import Setting, as_number
from lplusc.engine.host.surroundings import Surroundings
from lplusc.studies.ensemble.cluster import ClusterPool
from lplusc.studies.ensemble.dispatch import Pool
from lplusc.studies.ensemble.jobs import Job
from lplusc.studies.ensemble.local import LocalPool, available_cores
from lplusc.studies.results import size
from lplusc.studies.results.recorder import require_count

MAX_POINTS = 100_000
MAX_JOBS = 1024


def sweep_values(
    sweep: Mapping[str, Iterable[Setting]], settings: Mapping[str, Setting], model: ModelDescription
) -> dict[str, list[int | float]]:
    values = {}
    for name, given in sweep.items():
        if name in settings:
            raise UsageError(f"{name} is both set and swept")
        if isinstance(given, str) or not isinstance(given, Iterable):
            raise UsageError(f"the sweep of {name} needs a list of values, not {given!r}")
        values[name] = [as_number(name, value, model.enumerators) for value in given]
        if not values[name]:
            raise UsageError(f"the sweep of {name} has no values")
        if len(set(values[name])) < len(values[name]):
            raise UsageError(f"the sweep of {name} has a value twice")
    if (points := math.prod(map(len, values.values()))) > MAX_POINTS:
        raise UsageError(f"a sweep may have {MAX_POINTS:,} points, and this one has {points:,}")
    return values


def check_size(runs: int | None, sweeps: bool, jobs: int | None, scheduler: Any) -> None:
    if runs is not None:
        require_count("the number of runs", runs)
    elif not sweeps:
        raise UsageError("an ensemble needs a number of runs, or a sweep")
    if jobs is not None:
        require_count("the number of jobs", jobs)
        if jobs > MAX_JOBS:
            raise UsageError(f"the number of jobs is at most {MAX_JOBS:,}")
        if scheduler is not None:
            raise UsageError("a cluster has its own workers: give jobs or a scheduler, not both")


def jobs_for_environment(
    model: ModelDescription, surroundings: Surroundings, jobs: int | None, scheduler: Any
) -> int | None:
    """A function can go to a cluster but not to our own processes, and a program the other way."""
    settings = model.companions.environment
    if surroundings.environment is None:
        if scheduler is not None and model.asking and settings and not settings.built_in:
            raise UsageError(
                f"the environment {settings.command[0]} needs the files of this machine, so it "
                "cannot run on a cluster: use --jobs"
            )
    elif scheduler is None:
        if (jobs or 1) > 1:
            raise UsageError("an environment function stays in this process: use one job, or Dask")
        return 1
    return jobs


def open_pool(
    jobs: int | None, scheduler: Any, runs: int, models: Mapping[str, ModelDescription]
) -> Pool:
    if scheduler is not None:
        return ClusterPool(scheduler)
    return LocalPool(min(jobs or available_cores(), runs), models)


def require_memory(
    jobs: Sequence[Job], models: Mapping[str, ModelDescription], runs: int, *kept: bool
) -> None:
    """`kept` says whether the samples and the endings are. A sweep's ends stand for all of it."""
    for job in jobs[:: max(len(jobs) - 1, 1)]:
        limits = job.steps, job.time, runs
        one = size.size_of_a_run(models[job.module], job.settings, job.recording, *limits)
        size.require_memory_for_runs(one, runs, len(jobs), *kept)
