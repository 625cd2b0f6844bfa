"""What is said of a run that has ended."""

import json
from collections.abc import Mapping

from lplusc import limits
from lplusc.simulate import CompiledModel
from lplusc.simulate.simulation import Outcome
from lplusc.source.excerpt import harmless
from lplusc.version import __version__

FORMAT_VERSION = 1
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
}


def as_json(outcome: Outcome, seconds: Mapping[str, float]) -> str:
    summary = {
        "format_version": FORMAT_VERSION,
        "lplusc_version": __version__,
        "steps": outcome.steps,
        "events": outcome.events,
        "time": outcome.time,
        "modules": len(outcome.string),
        "stop_reason": outcome.stop_reason,
        "seed": outcome.seed,
        "verified": outcome.verified,
        "seconds": dict(seconds),
    }
    return json.dumps(summary, indent=2) + "\n"


def as_text(
    model: CompiledModel, outcome: Outcome, seconds: Mapping[str, float], unlimited: bool
) -> str:
    """`unlimited` says that neither --steps nor --time was given."""
    counts = [_counted(outcome.steps, "step")]
    if model.gillespie:
        counts += [_counted(outcome.events, "event"), f"time {outcome.time:.9g}"]
    counts.append(_counted(len(outcome.string), "module"))
    preview = harmless(str(outcome.string[:_PREVIEW_MODULES]))
    if len(outcome.string) > _PREVIEW_MODULES or len(preview) > _PREVIEW_CHARACTERS:
        preview = f"{preview[:_PREVIEW_CHARACTERS].rsplit(' ', 1)[0]} ..."
    compiling = seconds["translate"] + seconds["jit"]
    lines = [
        *(f"{warning}\n" for warning in outcome.warnings),
        f"stopped: {REASONS[outcome.stop_reason]}",
        f"  {', '.join(counts)} ({compiling:.2f} s to compile, {seconds['run']:.2f} s to run)",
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


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
