"""The values that a run is given in place of initialisers."""

from __future__ import annotations

import math
import numbers
from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from lplusc.common.errors import UsageError
from lplusc.common.source.diagnostics import did_you_mean

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription

Setting = int | float | bool | str
"""A number, or text that spells a number, `true`, `false` or an enumerator."""


def as_number(name: str, value: Setting, enumerators: Mapping[str, int]) -> int | float:
    if isinstance(value, numbers.Integral | np.bool_):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value)
    text = str(value).strip()
    words = {"true": 1, "false": 0, **enumerators}
    if text in words:
        return words[text]
    for read in (int, lambda t: int(t, 0), float, lambda t: float(t.removesuffix("f"))):
        try:
            number: int | float = read(text)
        except ValueError:
            continue
        return number
    advice = "; write decimals with a point" if "," in text else ""
    raise UsageError(f"the value of {name} must be a number, not {text!r}{advice}")


def fitted(name: str, number: int | float, type_name: str) -> int | float:
    """`number` for a variable of this NumPy type. What C++ would truncate or wrap is refused."""
    dtype = np.dtype(type_name)
    if dtype.kind == "f":
        if (
            not abs(number) <= float(np.finfo(dtype if dtype.itemsize <= 8 else float).max)
            and abs(number) != math.inf
        ):
            raise UsageError(f"{name} cannot hold {number}")
        return float(number)
    least, most = (0, 1) if dtype.kind == "b" else (np.iinfo(dtype).min, np.iinfo(dtype).max)
    if not least <= number <= most or number != int(number):
        raise UsageError(f"{name} is a whole number from {least} to {most}, and cannot be {number}")
    return int(number)


def resolve(model: ModelDescription, settings: Mapping[str, Setting]) -> dict[str, int | float]:
    """The value for each field of `Globals` that `settings` names."""
    values = {}
    for name, value in settings.items():
        if name not in model.parameters:
            raise UsageError(_why_not(model, name))
        member = model.parameters[name]
        number = as_number(name, value, model.enumerators)
        values[member] = fitted(name, number, model.dtype("Globals")[member].name)
    return values


def _why_not(model: ModelDescription, name: str) -> str:
    if name in model.fixed:
        return f"{name} was fixed when the model was compiled: give --set to lplusc compile or run"
    if model.member_name(name) in (model.dtype("Globals").names or ()):
        return f"{name} is not a single number, so it cannot be set"
    known = [*model.parameters, *model.fixed]
    listing = f" (those are {', '.join(known)})" if 0 < len(known) <= 20 else ""
    return f"the model has no global or constant {name!r}{did_you_mean(name, known) or listing}"
