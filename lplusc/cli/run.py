"""The command `run`."""

from __future__ import annotations

import dataclasses
import functools
import warnings
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from time import perf_counter
from typing import TYPE_CHECKING, Any, TypeVar, cast

from lplusc.api.precompiled import Precompiled
from lplusc.api.running import Runnable
from lplusc.api.unfinished import IncompleteWarning, Interrupted
from lplusc.cli import drawing, outputs, summary
from lplusc.cli.destinations import send
from lplusc.cli.loading import load_model, method_of, restyle
from lplusc.cli.progress import Progress
from lplusc.cli.status import FAULT, WRONG_USAGE, Task, status_of_all, tell
from lplusc.common import signals
from lplusc.common.errors import UsageError
from lplusc.studies.results.recorder import Recording

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription
    from lplusc.studies.checkpoints.checkpoint import Checkpoint

_Result = TypeVar("_Result")


def run(options: Namespace, compiled: ModelDescription | None) -> int:
    started = perf_counter()
    check_options(options)
    return run_model(_model(options, compiled), options, started)


def check_options(options: Namespace) -> None:
    _check_together(options)
    outputs.check_files(options)


def run_model(
    model: Runnable, options: Namespace, started: float, on_poll: Callable[[], None] | None = None
) -> int:
    """`on_poll` is called as the run goes on, and may raise to abandon it."""
    outputs.protect_inputs(options, model)
    recording = outputs.recording_for(options, model)
    outputs.require_disk(options, model, recording)
    if outputs.is_ensemble(options):
        return _ensemble(model, options, recording, started, on_poll)
    drawings = drawing.Drawings(options, model.compiled_model(set=dict(options.set)))
    return _single(model, options, recording, started, drawings, on_poll)


def _model(options: Namespace, compiled: ModelDescription | None) -> Runnable:
    if compiled is None:
        return load_model(options)
    if options.companions:
        restyle(compiled, options.companions)
    return Precompiled(compiled)


def _single(
    model: Runnable,
    options: Namespace,
    recording: Recording,
    started: float,
    drawings: drawing.Drawings,
    on_poll: Callable[[], None] | None,
) -> int:
    checkpoint = _checkpoint(options)
    start = functools.partial(
        model.run, run=options.replay or 0, driver=drawings.complete, checkpoint=checkpoint
    )
    outcome, interruption = _perform(start, options, recording, on_poll)
    seconds, method = _seconds(model, started), method_of(options)

    def tasks() -> Iterator[Task]:
        if options.string:
            yield lambda: send(options.string, f"{outcome.string}\n")
        if options.summary:
            yield lambda: send(options.summary, summary.as_json(outcome, seconds, method))
        yield lambda: tell(summary.as_text(outcome, seconds, _is_unlimited(options), method))
        yield from outputs.of_run(outcome, options)

    status = _deliver(tasks(), interruption, checkpoint)
    return status if interruption else status_of_all([lambda: status, drawings.write])


def _ensemble(
    model: Runnable,
    options: Namespace,
    recording: Recording,
    started: float,
    on_poll: Callable[[], None] | None,
) -> int:
    checkpoint = _checkpoint(options)
    start = functools.partial(
        model.ensemble,
        options.runs,
        sweep=dict(options.sweep),
        keep_endings=options.endings is not None,
        checkpoint=checkpoint,
        keep_samples=outputs.needs_every_run(options, recording),
        jobs=options.jobs,
        scheduler=options.scheduler,
    )
    with warnings.catch_warnings(action="ignore", category=IncompleteWarning):
        ensemble, interruption = _perform(start, options, recording, on_poll)
    seconds, method = _seconds(model, started), method_of(options)

    def tasks() -> Iterator[Task]:
        if options.summary:
            as_json = summary.ensemble_as_json(ensemble, seconds, bool(interruption), method)
            yield lambda: send(options.summary, as_json)
        tell(summary.ensemble_as_text(ensemble, seconds, _is_unlimited(options), method))
        if isinstance(ensemble.obstacle, UsageError):
            yield lambda: WRONG_USAGE
        if ensemble.finished:
            yield from outputs.of_ensemble(ensemble, options, recording)
        if not (options.stats or options.out or options.plot or options.summary or options.endings):
            tell("To keep the results, add --stats, --out or --plot.")

    status = _deliver(tasks(), interruption, checkpoint)
    return status or (FAULT if ensemble.partial else 0)


def _checkpoint(options: Namespace) -> Checkpoint | None:
    if options.checkpoint is None:
        return None
    from lplusc.studies.checkpoints.checkpoint import Checkpoint

    return Checkpoint(options.checkpoint, options.checkpoint_every, tell)


def _deliver(
    tasks: Iterable[Task], interruption: Interrupted | None, checkpoint: Checkpoint | None
) -> int:
    """Write all that can be written. An output that fails decides the status, before a signal."""
    with signals.postponing():
        status = status_of_all(tasks)
    if checkpoint and checkpoint.failure:
        tell(f"lplusc: error: {checkpoint.failure}")
        status = WRONG_USAGE
    elif checkpoint and interruption:
        tell(f"saved {checkpoint.path}: the same command goes on from there")
    if interruption and status != WRONG_USAGE:
        raise interruption
    return status


def _perform(
    start: Callable[..., _Result],
    options: Namespace,
    recording: Recording,
    on_poll: Callable[[], None] | None,
) -> tuple[_Result, Interrupted | None]:
    """The result, and the signal that cut it short, if one did."""
    arguments = {"steps": options.steps, "time": options.time, "seed": options.seed}
    arguments |= {
        "set": dict(options.set),
        "allow_exec": options.allow_exec,
        **method_of(options).facts,
        **dataclasses.asdict(recording),
    }
    with Progress(in_logs=outputs.is_ensemble(options)) as progress:

        def update(*state: Any) -> None:
            progress.update(*state)
            if on_poll:
                on_poll()

        try:
            return start(**arguments, progress=update), None
        except Interrupted as interruption:
            return cast(_Result, interruption.result), interruption


def _seconds(model: Runnable, started: float) -> dict[str, float]:
    return model.seconds | {"run": perf_counter() - started - sum(model.seconds.values())}


def _is_unlimited(options: Namespace) -> bool:
    return options.steps is None and options.time is None


def _check_together(options: Namespace) -> None:
    """Refuse options that contradict one another, or would be without effect."""

    def given(*names: str) -> list[str]:
        return [f"--{n.replace('_', '-')}" for n in names if getattr(options, n) not in (None, [])]

    if outputs.is_ensemble(options):
        for option in given("string", "replay", "draw", "turtle"):
            raise UsageError(f"{option} is for a single run, and cannot go with --runs or --sweep")
    else:
        for option in given("stats", "endings", "scheduler"):
            raise UsageError(f"{option} is for an ensemble: add --runs or --sweep")
        if given("jobs"):  # Scripts for 0.2.0 may give it, so it is no error.
            tell("warning: --jobs was ignored: one run takes one core. Add --runs or --sweep.")
    if options.checkpoint is None:
        for option in given("checkpoint_every"):
            raise UsageError(f"{option} needs --checkpoint FILE")
    elif getattr(options, "watch", False):
        raise UsageError("a checkpoint is of one model, and cannot go with --watch")
    if not options.plot:
        for option in given("plot_kind", "plot_field", "plot_at", "plot_title"):
            raise UsageError(f"{option} needs --plot FILE")
    if not options.draw:
        for option in given(*drawing.STYLE_OPTIONS):
            raise UsageError(f"{option} needs --draw")
    if options.replay is not None and options.seed is None:
        raise UsageError("--replay needs the ensemble's --seed")
    if len(dict(options.sweep)) < len(options.sweep):
        raise UsageError("a name is swept twice: give all its values to one --sweep")
