"""Checks of the limits and the seed that a run is given."""

from __future__ import annotations

import numbers
import os
from typing import TYPE_CHECKING

from lplusc.common import limits
from lplusc.common.errors import UsageError
from lplusc.engine.host.idling import NEVER

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription


def check_limits(model: ModelDescription, steps: int | None, time: float | None) -> None:
    if steps is not None and not (
        isinstance(steps, numbers.Integral) and 0 <= int(steps) < NEVER >> 1
    ):
        raise UsageError(f"the number of steps is a whole number from 0 up, not {steps!r}")
    if time is not None:
        if not (isinstance(time, numbers.Real) and 0 <= float(time) < 1e300):
            raise UsageError(f"a time is a finite number from 0 up, not {time!r}")
        if not model.gillespie:
            raise UsageError(
                "the model has no ggroup, so its time stays at 0: give a number of steps"
            )


def check_stream(seed: int | None, run: int) -> None:
    if seed is not None and not (isinstance(seed, numbers.Integral) and seed >= 0):
        raise UsageError(f"a seed is a whole number from 0 up, not {seed!r}")
    if not (isinstance(run, numbers.Integral) and 0 <= run < NEVER):
        raise UsageError(f"a run's number is a whole number from 0 up, not {run!r}")
    if run and seed is None:
        raise UsageError("to repeat a run of an ensemble, give the ensemble's seed too")


def most_modules(model: ModelDescription) -> int:
    given = os.environ.get("LPLUSC_MAX_MODULES")
    if given is None:
        return min(limits.MAX_MODULES, limits.MAX_STRING_BYTES // model.dtype("Slot").itemsize)
    if not given.isdecimal() or int(given) >= NEVER:
        raise UsageError(f"LPLUSC_MAX_MODULES must be a whole number, not {given!r}")
    return int(given)
