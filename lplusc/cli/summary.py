"""What is said of a run, or an ensemble, that has ended."""

from __future__ import annotations

import dataclasses
import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from lplusc.common import limits
from lplusc.common.source.excerpt import harmless
from lplusc.common.version import __version__
from lplusc.engine.host.method import Method

if TYPE_CHECKING:
    from lplusc.engine.host.simulation import Outcome
    from lplusc.studies.ensemble.result import Ensemble

FORMAT_VERSION = 1
_FAILURES_IN_FULL, _FAILURES_IN_BRIEF = 1, 20
_PREVIEW_MODULES, _PREVIEW_CHARACTERS = 20, 160

REASONS = {
    "length": "reached the derivation length",
    "time": "reached the time limit",
    "stop": "the model called Stop()",
    "exit": "the model called exit(0)",
    "exhausted": "nothing left that can happen",
    "stalled": "nothing left that can happen, it seems: "
    f"no event in {limits.MAX_IDLE_STEPS:,} steps (add --steps to wait longer)",
    "interrupted": "interrupted",
    "frozen": "no event is due, so the clock that the model reads stands still (add --tick)",
}


def as_json(outcome: Outcome, seconds: Mapping[str, float], method: Method) -> str:
    summary = {
        "steps": outcome.steps,
        "events": outcome.events,
        "time": outcome.time,
        "modules": len(outcome.string),
        "stop_reason": outcome.stop_reason,
        "seed": outcome.seed,
        "verified": outcome.verified,
    }
    return _json(summary | _of_method(outcome, method), seconds)


def ensemble_as_json(
    ensemble: Ensemble, seconds: Mapping[str, float], interrupted: bool, method: Method
) -> str:
    reasons = list(ensemble.stop_reasons)
    common = "failed" if ensemble.partial else reasons[0] if len(reasons) == 1 else "mixed"
    summary = {
        "steps": ensemble.steps,
        "events": ensemble.events,
        "time": ensemble.time,
        "modules": ensemble.modules,
        "stop_reason": "interrupted" if interrupted else common,
        "seed": ensemble.seed,
        "runs": ensemble.planned,
        "runs_finished": ensemble.finished,
        "partial": ensemble.partial,
        "stop_reasons": ensemble.stop_reasons,
        "failures": [dataclasses.asdict(failure) for failure in ensemble.failures],
    }
    return _json(summary | _of_method(ensemble, method), seconds)


def _of_method(result: Outcome | Ensemble, method: Method) -> dict[str, Any]:
    """Nothing for lpfg's own."""
    facts = {name: value for name, value in method.facts.items() if value is not None}
    if method.leaps:
        facts |= {"leapt_events": result.leapt, "leapt_share": result.leapt / (result.events or 1)}
    return facts if method != Method() else {}


def _leaps(result: Outcome | Ensemble, method: Method) -> list[str]:
    share = result.leapt / (result.events or 1)
    percent = f"{int(10_000 * share) / 100:g}%"  # Rounded down, so that 100% means all.
    text = f"  {percent} of the events were leapt ({method.name}, epsilon {method.accuracy:g})"
    return [text] * method.leaps


def _json(summary: Mapping[str, Any], seconds: Mapping[str, float]) -> str:
    versions = {"format_version": FORMAT_VERSION, "lplusc_version": __version__}
    return json.dumps({**versions, **summary, "seconds": dict(seconds)}, indent=2) + "\n"


def as_text(outcome: Outcome, seconds: Mapping[str, float], unlimited: bool, method: Method) -> str:
    """`unlimited` says that neither --steps nor --time was given."""
    model, counts = outcome.model, [_counted(outcome.steps, "step")]
    if model.gillespie:
        counts += [_counted(outcome.events, "event"), f"time {outcome.time:.9g}"]
    counts.append(_counted(len(outcome.string), "module"))
    preview = harmless(str(outcome.string[:_PREVIEW_MODULES]))
    if len(outcome.string) > _PREVIEW_MODULES or len(preview) > _PREVIEW_CHARACTERS:
        preview = f"{preview[:_PREVIEW_CHARACTERS].rsplit(' ', 1)[0]} ..."
    lines = [
        *(f"{warning}\n" for warning in outcome.warnings),
        f"stopped: {REASONS[outcome.stop_reason]}",
        f"  {', '.join(counts)} {_timing(seconds)}",
        *_leaps(outcome, method),
        f"  {preview or '(the string is empty)'}",
    ]
    if model.verify_string is not None:
        verdict = (
            "passed" if outcome.verified else f"failed: expected {' '.join(model.verify_string)}"
        )
        lines.append(f"VerifyString {verdict}")
    if unlimited and outcome.steps == 0 and outcome.stop_reason == "length":
        longer = "--steps N or --time T" if model.gillespie else "--steps N"
        lines.append(f"The derivation length is 0. To run longer, add {longer}.")
    return "\n".join(lines)


def ensemble_as_text(
    ensemble: Ensemble, seconds: Mapping[str, float], unlimited: bool, method: Method
) -> str:
    failures = ensemble.failures
    lines = [f"{text}\n" for text in (*ensemble.warnings, *failures[:_FAILURES_IN_FULL])]
    for failure in failures[_FAILURES_IN_FULL:_FAILURES_IN_BRIEF]:
        lines.append(" ".join(str(failure).splitlines()[:2]))
    if len(failures) > _FAILURES_IN_BRIEF:
        lines.append(f"and {len(failures) - _FAILURES_IN_BRIEF:,} more, which --summary lists")
    if failures and ensemble.seed is not None:
        point = "".join(f" --set {name}={value}" for name, value in failures[0].point.items())
        lines.append(
            f"To repeat one alone: --seed {ensemble.seed} --replay {failures[0].run}{point}"
        )
    lines += [ensemble.error] if ensemble.error else []
    runs = _counted(ensemble.planned, "run")
    heading = (
        f"partial: {ensemble.finished:,} of {runs}" if ensemble.partial else f"finished: {runs}"
    )
    seed = "lpfg's own seeds" if ensemble.seed is None else f"seed {ensemble.seed}"
    counts = [_counted(ensemble.steps, "step")]
    counts += [_counted(ensemble.events, "event")] * bool(ensemble.events)
    lines += [f"{heading}, {seed}", f"  {', '.join(counts)} {_timing(seconds)}"]
    lines += _leaps(ensemble, method)
    lines += [f"  {n:,} stopped: {REASONS[why]}" for why, n in ensemble.stop_reasons.most_common()]
    if unlimited and ensemble.finished and ensemble.steps == 0:
        lines.append("The derivation length is 0. To run longer, add --steps N or --time T.")
    return "\n".join(lines)


def _timing(seconds: Mapping[str, float]) -> str:
    compiling = seconds["translate"] + seconds["jit"]
    return f"({compiling:.2f} s to compile, {seconds['run']:.2f} s to run)"


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
