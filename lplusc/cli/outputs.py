"""`--out`, `--stats` and `--plot`: what they need of a run, and writing them."""

from __future__ import annotations

import contextlib
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from lplusc.cli import drawing, plotting
from lplusc.cli.destinations import announce, require_outputs, standard_output
from lplusc.cli.loading import inputs_of
from lplusc.cli.status import Task
from lplusc.common import files, guard
from lplusc.studies import plots
from lplusc.studies.results import storage
from lplusc.studies.results.recorder import Recording

if TYPE_CHECKING:
    import xarray as xr

    from lplusc.api.running import Runnable
    from lplusc.engine.host.simulation import Outcome
    from lplusc.studies.ensemble.result import Ensemble


def is_ensemble(options: Namespace) -> bool:
    return options.runs is not None or bool(options.sweep)


def check_files(options: Namespace) -> None:
    for name in (options.out, options.stats):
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
    return [*names, *drawing.targets(options)]


def recording_for(options: Namespace, model: Runnable) -> Recording:
    asked = Recording(options.every, options.every_steps, tuple(options.record) or None)
    if options.plot is not None:
        return plotting.recording_for(options, model, asked)
    # A GIF takes its own frames, and needs no samples.
    return Recording() if drawing.animates(options) and not options.out else asked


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
    if options.out:
        yield lambda: _save(ensemble.samples, options.out)
    if options.plot:
        every_run = plotting.shows_every_run(options, recording)
        yield lambda: plotting.write(ensemble.samples if every_run else ensemble.stats, options)


def _save(data: xr.Dataset, name: str) -> None:
    with standard_output() if name == "-" else contextlib.nullcontext(name) as target:
        storage.save(data, target)
    announce(name, " (partial)" * bool(data.attrs["partial"]))
