"""Naming how the study of a checkpoint differs from the one that is asked for."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

_LONGEST_SHOWN = 60
_NAMES = {
    "lplusc_version": "the version of lplusc",
    "model_name": "the model's name",
    "model_text": "the model's text",
    "generated_module": "the generated module",
    "companions": "a companion file",
    "includes": "the included file",
    "defines": "the macro",
    "parameters": "the value of",
    "companion_values": "the value of",
    "sweep": "the sweep of",
    "step_limit": "--steps",
    "time_limit": "--time",
    "run_number": "--replay",
    "keep_samples": "keeping every run's samples",
    "keep_endings": "keeping every run's ending",
}
"""Any other fact is named as its option."""
_TEXTS = ("model_text", "generated_module", "companions", "includes")
BUILD = "build"
"""The fact that stands for all the code, and so differs with most of the others."""


def differences(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[str]:
    if ("runs" in old) != ("runs" in new):
        return [f"it is of {'an ensemble' if 'runs' in old else 'a single run'}"]
    if ("model_text" in old) != ("model_text" in new):
        return [f"{'lplusc run' if 'model_text' in old else 'a generated module'} wrote it"]
    found = [words for fact in {**old, **new} if fact != BUILD for words in _of(fact, old, new)]
    return found or ["another build of lplusc wrote it"] * (old.get(BUILD) != new.get(BUILD))


def _of(fact: str, old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[str]:
    name, was, now = _NAMES.get(fact, f"--{fact.replace('_', '-')}"), old.get(fact), new.get(fact)
    if isinstance(was, dict) and isinstance(now, dict) and fact != "companions":
        if fact == "sweep" and was == now and list(was) != list(now):
            yield "the order of the sweeps differs"
        pairs = {f"{name} {key}": (was.get(key), now.get(key)) for key in was | now}
    else:
        pairs = {name: (was, now)}
    for subject, values in pairs.items():
        first, second = ("not given" if each is None else json.dumps(each) for each in values)
        if values[0] != values[1]:
            is_long = fact in _TEXTS or max(len(first), len(second)) > _LONGEST_SHOWN
            yield f"{subject} differs" if is_long else f"{subject} was {first}, and is now {second}"
