"""How a run's Gillespie steps are made."""

from __future__ import annotations

import numbers
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from lplusc.common.errors import UsageError
from lplusc.common.extras import NO_EXTRAS, Extras

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription

METHODS = ("exact", "tau", "hybrid")
DEFAULT_EPSILON = 0.03


@dataclass(frozen=True)
class Method:
    name: str = "exact"
    epsilon: float | None = None
    tick: float | None = None

    def __post_init__(self) -> None:
        if self.name not in METHODS:
            raise UsageError(f"the method is exact, tau or hybrid, not {self.name!r}")
        if self.epsilon is not None and not _lies_within(self.epsilon, 0, 1):
            raise UsageError(f"epsilon is a number between 0 and 1, not {self.epsilon!r}")
        if self.epsilon is not None and not self.leaps:
            raise UsageError("epsilon sets the accuracy of leaps: add --method tau or hybrid")
        if self.tick is not None and not _lies_within(self.tick, 1e-100, 1e100):
            raise UsageError(f"a tick is a finite time above 0, not {self.tick!r}")

    @property
    def leaps(self) -> bool:
        return self.name != "exact"

    @property
    def accuracy(self) -> float:
        return float(self.epsilon or DEFAULT_EPSILON)

    @property
    def extras(self) -> Extras:
        return frozenset({"leaps"}) if self.leaps else NO_EXTRAS

    @property
    def facts(self) -> dict[str, Any]:
        """What a result records, under the names of the arguments of a run."""
        epsilon = self.accuracy if self.leaps else None
        tick = None if self.tick is None else float(self.tick)
        return {"method": self.name, "epsilon": epsilon, "tick": tick}

    def check(self, model: ModelDescription) -> None:
        if self.tick is not None and not model.gillespie:
            raise UsageError("the model has no ggroup, so its time stays at 0: leave out --tick")


EXACT = Method()


def _lies_within(value: object, low: float, high: float) -> bool:
    return isinstance(value, numbers.Real) and low < float(value) < high
