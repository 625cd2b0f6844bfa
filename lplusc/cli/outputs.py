"""`--out`, `--stats` and `--plot`: what they need of a run, and writing them."""

from __future__ import annotations

import math
import sys
from argparse import Namespace
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lplusc import files, plots
from lplusc.cli import drawing
from lplusc.cli.commands import require_outputs
from lplusc.errors import UsageError
from lplusc.results import storage

if TYPE_CHECKING:
    import xarray as xr

    from lplusc.ensemble.result import Ensemble
    from lplusc.running import Runnable
    from lplusc.simulate.simulation import Outcome

_SAMPLES_FOR_A_PLOT = 500


def is_ensemble(options: Namespace) -> bool:
    return options.runs is not None or bool(options.sweep)


def check_files(options: Namespace) -> None:
    for name in (options.out, options.stats):
        if name not in (None, "-"):
            files.require_suffix(Path(name), storage.SUFFIXES)
    if options.plot is not None:
        files.require_suffix(Path(options.plot), plots.SUFFIXES)
    names = [options.string, options.summary, options.out, options.stats, options.plot]
    require_outputs([*names, *drawing.targets(options)], getattr(options, "model", None))


def sampling(options: Namespace, model: Runnable) -> dict[str, Any]:
    """The grid and the fields. A plot that is the only output chooses its own."""
    chosen = {"every": options.every, "every_steps": options.every_steps}
    chosen["record"] = options.record or None
    if options.plot is None:
        # A GIF takes its own frames, and needs no samples.
        return {} if drawing.animates(options) and not options.out else chosen
    patterns = _check_plot(options, model)
    has_grid = options.every is not None or options.every_steps is not None
    needs_grid = options.plot_kind in plots.OVER_TIME or options.plot_at
    if options.out or options.stats:
        if needs_grid and not has_grid:
            raise UsageError("this plot needs samples over time: give --every or --every-steps")
        return chosen
    chosen["record"] = options.record or patterns or None
    if not has_grid and (needs_grid or options.plot_kind is None):
        if options.time and 0 < options.time < math.inf:
            chosen["every"] = options.time / _SAMPLES_FOR_A_PLOT
        else:
            steps = options.steps or model.derivation_length(set=dict(options.set))
            chosen["every_steps"] = _step_grid(steps)
    return chosen


def _step_grid(steps: int) -> int:
    """If it can be had, a spacing that puts a sample on the last step."""
    spacing = max(1, steps // _SAMPLES_FOR_A_PLOT)
    return next((n for n in range(spacing, spacing // 2, -1)[:1000] if steps % n == 0), spacing)


def _check_plot(options: Namespace, model: Runnable) -> list[str]:
    """Refuse what can be told before the run, and give the fields that the plot names."""
    from lplusc.results.fields import CLOCK, matching

    kind = options.plot_kind
    if kind == "band" and (options.runs or 1) < 2:
        raise UsageError("a band needs several runs: give --runs")
    if kind == "sweep" and not options.sweep:
        raise UsageError("a sweep plot needs a sweep: give --sweep")
    if kind in plots.OVER_TIME and options.plot_at:
        raise UsageError(f"a {kind} plot shows all samples, and takes no --plot-at")
    fields = model.fields
    recorded = {name for pattern in options.record for name in matching(pattern, fields)}
    patterns = [p for request in options.plot_field for p in plots.field_patterns(request)[0]]
    patterns = [pattern for pattern in patterns if pattern != CLOCK]
    for pattern in patterns:
        names = matching(pattern, fields)
        if recorded and recorded.isdisjoint(names):
            raise UsageError(f"{pattern} is to be plotted, so add it to --record")
    return patterns


def needs_every_run(options: Namespace, grid: Mapping[str, Any]) -> bool:
    """Otherwise statistics are enough."""
    return bool(options.out or options.plot and _plots_runs(options, grid))


def _plots_runs(options: Namespace, grid: Mapping[str, Any]) -> bool:
    if options.plot_kind is None:
        return not (grid["every"] or grid["every_steps"]) or (options.runs or 1) == 1
    return options.plot_kind in ("series", "phase", "histogram") or (options.runs or 1) == 1


def write_run(outcome: Outcome, options: Namespace) -> None:
    if options.out:
        _save(outcome.samples, options.out)
    if options.plot:
        _plot(outcome.samples, options)


def write_ensemble(ensemble: Ensemble, options: Namespace) -> None:
    if options.stats:
        _save(ensemble.stats, options.stats)
    if options.out:
        _save(ensemble.samples, options.out)
    if options.plot:
        grid = {name: ensemble.stats.attrs.get(name) for name in ("every", "every_steps")}
        _plot(ensemble.samples if _plots_runs(options, grid) else ensemble.stats, options)


def _save(data: xr.Dataset, name: str) -> None:
    storage.save(data, sys.stdout if name == "-" else name)
    if name != "-":
        print(f"wrote {name}{' (partial)' * bool(data.attrs['partial'])}", file=sys.stderr)


def _plot(data: xr.Dataset, options: Namespace) -> None:
    plots.plot(
        data,
        options.plot,
        kind=options.plot_kind,
        fields=options.plot_field,
        at=options.plot_at or None,
        title=options.plot_title,
    )
    print(f"wrote {options.plot}", file=sys.stderr)
