"""Trials, their medians, and rows of the table."""

import statistics
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent
MODELS = Path(__file__).parent / "models"

Trial = Callable[[], float]
"""Does some work once, and gives its cost."""


class Costs(dict[str, float]):
    """Each trial's median."""

    def __init__(self, rounds: Mapping[str, list[float]]) -> None:
        super().__init__({name: statistics.median(each) for name, each in rounds.items()})
        self._rounds = rounds

    def ratio(self, name: str, base: str) -> float:
        """The median of the rounds' own: two medians may come from a fast spell and a slow one."""
        pairs = zip(self._rounds[name], self._rounds[base], strict=True)
        return statistics.median(cost / other for cost, other in pairs)


@dataclass(frozen=True)
class Bench:
    rounds: int
    thesis: Path

    @property
    def few(self) -> "Bench":
        """For whole processes, which take seconds."""
        return Bench(min(self.rounds, 3), self.thesis)

    def medians(self, trials: Mapping[str, Trial], warm_up: bool = True) -> Costs:
        """The trials take turns, so that a slow spell of the machine falls on all alike."""
        costs: dict[str, list[float]] = {name: [] for name in trials}
        for _ in range(self.rounds + warm_up):
            for name, trial in trials.items():
                costs[name].append(trial())
        return Costs({name: each[warm_up:] for name, each in costs.items()})


def per_unit(work: Callable[[], float]) -> Trial:
    """Nanoseconds for each of the units that `work` says it did."""

    def trial() -> float:
        started = time.perf_counter()
        units = work()
        return (time.perf_counter() - started) * 1e9 / units

    return trial


@dataclass(frozen=True)
class Result:
    work: str
    measured: str
    ratio: float
    unit: str
    target: float
    at_least: bool = False

    def __str__(self) -> str:
        met = self.ratio >= self.target if self.at_least else self.ratio <= self.target
        ratio = f"{self.ratio:,.{0 if self.ratio > 30 else 2}f} {self.unit}"
        target = f"{'≥' if self.at_least else '≤'} {self.target:g}"
        return (
            f"| {self.work} | {self.measured} | {ratio} | {target} | {'yes' if met else '**no**'} |"
        )


def listed(costs: Mapping[str, float], unit: str = "ns") -> str:
    return ", ".join(
        f"{name} {cost:,.{0 if cost >= 100 else 1}f} {unit}" for name, cost in costs.items()
    )
