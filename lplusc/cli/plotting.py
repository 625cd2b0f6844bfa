"""`--plot`: the samples that it needs, what can be refused before the run, and drawing it."""

from __future__ import annotations

import dataclasses
import math
from argparse import Namespace
from typing import TYPE_CHECKING

from lplusc.api.running import Runnable
from lplusc.cli.destinations import announce
from lplusc.common.errors import UsageError
from lplusc.common.extras import is_firing_count
from lplusc.engine.host.arguments import check_limits
from lplusc.studies import plots
from lplusc.studies.plots import kinds, suitability
from lplusc.studies.results.fields import CLOCK, fields_of, matching
from lplusc.studies.results.recorder import Recording

if TYPE_CHECKING:
    import xarray as xr

    from lplusc.engine.host.description import ModelDescription

_SAMPLES_FOR_A_PLOT = 500


def recording_for(options: Namespace, model: Runnable, asked: Recording) -> Recording:
    """A plot that is the only output fills in the grid and the fields that `asked` leaves open."""
    plotted = [p for request in options.plot_field for p in plots.field_patterns(request)[0]]
    compiled = model.compiled_model(set=dict(options.set), record=[*options.record, *plotted])
    kind = options.plot_kind
    check_limits(compiled, options.steps, options.time)
    asked.check(compiled, options.steps, options.time)
    patterns, is_only_output = _named_fields(options, compiled, plotted), not (
        options.out or options.stats
    )
    wants_grid = kind is None or kind in kinds.OVER_TIME or bool(options.plot_at)
    several_runs, swept = (options.runs or 1) > 1, bool(options.sweep)
    over_time = bool(asked.axis) or (is_only_output and wants_grid)
    kinds.require_study(kind, over_time=over_time, several_runs=several_runs, swept=swept)
    _check_panels(options, over_time)

    recording = asked
    if is_only_output:
        recording = dataclasses.replace(asked, record=asked.record or patterns or None)
        if wants_grid and not asked.axis:
            recording = _with_grid(recording, options, model)
    recorded = recording.fields(compiled)
    suitability.require_suitable_fields(
        kind, options.plot_field, compiled, recorded, several_runs=several_runs, swept=swept
    )
    if options.plot_at:
        _check_moments(options, model, recording)
    return recording


def shows_every_run(options: Namespace, recording: Recording) -> bool:
    """Otherwise an ensemble's statistics are enough."""
    if (options.runs or 1) == 1:
        return True
    return options.plot_kind in kinds.OF_EVERY_RUN if options.plot_kind else not recording.axis


def write(data: xr.Dataset, options: Namespace) -> None:
    plots.plot(
        data,
        options.plot,
        kind=options.plot_kind,
        fields=options.plot_field,
        at=options.plot_at or None,
        title=options.plot_title,
    )
    announce(options.plot)


def _named_fields(
    options: Namespace, model: ModelDescription, plotted: list[str]
) -> tuple[str, ...]:
    fields = {field.name: field.module for field in fields_of(model)}
    recorded = {name for pattern in options.record for name in matching(pattern, fields)}
    patterns = [pattern for pattern in plotted if pattern != CLOCK]
    for pattern in patterns:
        names = matching(pattern, fields)
        is_left_out = recorded or (is_firing_count(names[0]) and (options.out or options.stats))
        if is_left_out and recorded.isdisjoint(names):
            raise UsageError(f"{pattern} is to be plotted, so add it to --record")
    return tuple(patterns)


def _with_grid(recording: Recording, options: Namespace, model: Runnable) -> Recording:
    if options.time:
        return dataclasses.replace(recording, every=options.time / _SAMPLES_FOR_A_PLOT)
    steps = options.steps or model.derivation_length(set=dict(options.set))
    # If it can be had, a spacing that puts a sample on the last step.
    spacing = max(1, steps // _SAMPLES_FOR_A_PLOT)
    divisors = (n for n in range(spacing, spacing // 2, -1)[:1000] if steps % n == 0)
    return dataclasses.replace(recording, every_steps=next(divisors, spacing))


def _check_panels(options: Namespace, over_time: bool) -> None:
    kind, moments = options.plot_kind, options.plot_at
    if moments and kind in kinds.OVER_TIME:
        raise UsageError(f"a {kind} plot shows all samples, and takes no --plot-at")
    if moments and not over_time:
        raise UsageError("--plot-at needs samples over time: give --every or --every-steps")
    if kind and kind not in kinds.CURVES:
        points = math.prod(len(values) for _, values in options.sweep)
        kinds.require_few_panels(points * max(1, len(moments)))


def _check_moments(options: Namespace, model: Runnable, recording: Recording) -> None:
    if recording.at:
        for moment in (moment for moment in options.plot_at if moment not in recording.at):
            raise UsageError(f"there is no sample at time {moment:g}: add it to --at")
        return
    end = options.time if recording.every else options.steps
    is_unlimited = options.time is None and options.steps is None
    length_may_vary = options.sweep or options.runs or options.seed is not None
    if recording.every_steps and is_unlimited and not length_may_vary:
        end = model.derivation_length(set=dict(options.set))
    last = math.inf if end is None else end + (recording.every or recording.every_steps or 0)
    for moment in options.plot_at:
        if not 0 <= moment <= last:
            span = "from 0" if end is None else f"from 0 to {end:g}"
            raise UsageError(f"there is no sample at {recording.axis} {moment:g}: they go {span}")
