"""What a run hands over at its end."""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from lplusc.common.errors import UsageError
from lplusc.engine.host.strings import ModuleString

if TYPE_CHECKING:
    import xarray as xr

    from lplusc.engine.host.description import ModelDescription

StopReason = Literal[
    "length", "time", "stop", "exit", "exhausted", "stalled", "interrupted", "frozen"
]
IDLE_REASONS = ("exhausted", "stalled", "frozen")
"""Those of a run that waited for a time which no event would bring."""


class RunEnding(NamedTuple):
    """How a run ended, without its string."""

    samples: int
    steps: int
    events: int
    time: float
    stop_reason: StopReason
    modules: int
    leapt: int = 0


@dataclass(frozen=True)
class Outcome:
    """How a run ended. `verified` is the verdict of `VerifyString`, if the model has one."""

    steps: int
    events: int
    time: float
    stop_reason: StopReason
    seed: int | None
    string: ModuleString
    globals: dict[str, Any] = field(repr=False)
    warnings: tuple[str, ...] = field(repr=False)
    verified: bool | None = field(repr=False)
    model: ModelDescription = field(repr=False, compare=False)
    _dataset: Callable[[], xr.Dataset] | None = field(default=None, repr=False, compare=False)
    leapt: int = field(default=0, repr=False)
    """How many of the events were leapt."""

    def __getstate__(self) -> dict[str, Any]:
        """The samples go as a Dataset, since what would make one lies in the run's memory."""
        samples = {"samples": self.samples} if self._dataset else {}
        return vars(self) | samples | {"_dataset": None}

    @functools.cached_property
    def samples(self) -> xr.Dataset:
        """The samples on the grid that the run was given, or else its final state."""
        if self._dataset is None:
            raise UsageError("this run recorded nothing: start it from a Model or a Precompiled")
        return self._dataset()
