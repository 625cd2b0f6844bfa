"""The attributes with which a Dataset says how to make it again."""

import json
import numbers
from collections.abc import Mapping
from typing import Any

from lplusc.common.version import __version__

FORMAT_VERSION = 1
_IN_JSON = (
    "includes",
    "defines",
    "companions",
    "companion_values",
    "parameters",
    "sweep",
    "record",
    "at",
    "interventions",
    "failures",
    "files_read",
)


def encoded(facts: Mapping[str, Any]) -> dict[str, Any]:
    """netCDF attributes are numbers and texts, and cannot be null."""
    attributes: dict[str, Any] = {"format_version": FORMAT_VERSION, "lplusc_version": __version__}
    for name, value in facts.items():
        if value is None:
            continue
        if name in _IN_JSON:
            value = json.dumps(value)
        elif isinstance(value, numbers.Integral):
            value = int(value) if int(value) < 1 << 63 else str(value)
        elif isinstance(value, numbers.Real):
            value = float(value)
        attributes[name] = value
    return attributes


def decoded(attributes: Mapping[str, Any]) -> dict[str, Any]:
    facts = {
        n: v.item() if hasattr(v, "item") and v.size == 1 else v for n, v in attributes.items()
    }
    facts |= {name: json.loads(facts[name]) for name in _IN_JSON if name in facts}
    return facts | ({"seed": int(facts["seed"])} if "seed" in facts else {})
