"""`--out`, `--stats` and `--plot`: what they need of a run, and writing them."""

from __future__ import annotations

import contextlib
import math
import shutil
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from lplusc.cli import drawing, plotting
from lplusc.cli.destinations import announce, require_outputs, standard_output
from lplusc.cli.loading import inputs_of
from lplusc.cli.status import Task
from lplusc.common import files, guard
from lplusc.common.errors import UsageError
from lplusc.engine.host.arguments import check_limits
from lplusc.studies import plots
from lplusc.studies.results import size, storage
from lplusc.studies.results.recorder import Recording, sample_times

if TYPE_CHECKING:
    import xarray as xr

    from lplusc.api.running import Runnable
    from lplusc.engine.host.simulation import Outcome
    from lplusc.studies.ensemble.result import Ensemble

_LEAST_ROW_BYTES, _BYTES_WORTH_REFUSING = 10, 1 << 26


def is_ensemble(options: Namespace) -> bool:
    return options.runs is not None or bool(options.sweep)


def check_files(options: Namespace) -> None:
    for name in (options.out, options.stats, options.endings):
        if name not in (None, "-"):
            files.require_suffix(Path(name), storage.SUFFIXES)
    if options.plot is not None:
        files.require_suffix(Path(options.plot), plots.SUFFIXES)
    with guard.guarding():  # A first look, before the wait for the model's other files.
        require_outputs(_targets(options), [options.model] if "model" in options else [])


def protect_inputs(options: Namespace, model: Runnable) -> None:
    require_outputs(_targets(options), inputs_of(options, model))


def _targets(options: Namespace) -> list[str | Path | None]:
    names = [options.string, options.summary, options.out, options.stats, options.plot]
    if options.checkpoint:
        from lplusc.studies.checkpoints.journal import journal_of

        names += [options.checkpoint, journal_of(Path(options.checkpoint))]
    return [*names, options.endings, *drawing.targets(options)]


def recording_for(options: Namespace, model: Runnable) -> Recording:
    times = sample_times(options.at) or None
    if times and options.time is not None and times[-1] > options.time:
        raise UsageError(f"there can be no sample at {times[-1]:g}: --time is {options.time:g}")
    asked = Recording(options.every, options.every_steps, tuple(options.record) or None, times)
    options.time = asked.time_limit(options.steps, options.time)
    if options.plot is not None:
        return plotting.recording_for(options, model, asked)
    # A GIF takes its own frames, and needs no samples.
    return Recording() if drawing.animates(options) and not options.out else asked


def require_disk(options: Namespace, model: Runnable, recording: Recording) -> None:
    """For CSV. How far netCDF compresses cannot be told, and memory runs out sooner."""
    points = math.prod(len(values) for _, values in options.sweep)
    tables = {options.out: points * (options.runs or 1), options.stats: points}
    for name, series in tables.items():
        if name and name.lower().endswith(".csv") and not Path(name).is_char_device():
            settings = dict(options.set) | {swept: values[0] for swept, values in options.sweep}
            compiled = model.compiled_model(set=settings, record=recording.record or ())
            check_limits(compiled, options.steps, options.time)
            recording.check(compiled, options.steps, options.time)
            rest = {n: value for n, value in settings.items() if n in compiled.parameters}
            one = size.size_of_a_run(compiled, rest, recording, options.steps, options.time, series)
            needed = series * one.numbers * _LEAST_ROW_BYTES
            free = shutil.disk_usage(Path(name).resolve().parent).free
            if needed > max(free, _BYTES_WORTH_REFUSING):
                only_stats = "only --stats, fewer --runs, " * (series > points)
                raise UsageError(
                    f"{name} needs at least {size.spelled(needed)}, and its disk has "
                    f"{size.spelled(free)} free\n  help: take a .nc file, {only_stats}{size.LESS}"
                )


def needs_every_run(options: Namespace, recording: Recording) -> bool:
    """Otherwise statistics are enough."""
    return bool(options.out or options.plot and plotting.shows_every_run(options, recording))


def of_run(outcome: Outcome, options: Namespace) -> Iterator[Task]:
    if options.out:
        yield lambda: _save(outcome.samples, options.out)
    if options.plot:
        yield lambda: plotting.write(outcome.samples, options)


def of_ensemble(ensemble: Ensemble, options: Namespace, recording: Recording) -> Iterator[Task]:
    if options.stats:
        yield lambda: _save(ensemble.stats, options.stats)
    if options.endings:
        yield lambda: _save(ensemble.endings, options.endings)
    if options.out:
        yield lambda: _save(ensemble.samples, options.out)
    if options.plot:
        every_run = plotting.shows_every_run(options, recording)
        yield lambda: plotting.write(ensemble.samples if every_run else ensemble.stats, options)


def _save(data: xr.Dataset, name: str) -> None:
    with standard_output() if name == "-" else contextlib.nullcontext(name) as target:
        storage.save(data, target)
    announce(name, " (partial)" * bool(data.attrs["partial"]))
