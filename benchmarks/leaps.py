"""Leaps beside exact steps, and beside GillesPy2's.

`python -m benchmarks.leaps FILE` draws their error against their time.
"""

import functools
import itertools
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

import lplusc
from benchmarks import networks
from benchmarks.measure import ROOT, Bench, Result, listed, per_unit

LARGE = 100_000
EPSILONS = (0.15, 0.06, 0.03, 0.015)

Finals = Callable[[int], NDArray[np.float64]]
"""Gives each species' last count in each of so many runs."""


def _events(model: lplusc.Model, runs: int, **options: object) -> int:
    return model.ensemble(runs, seed=1, jobs=1, **options).events  # type: ignore[arg-type]


def leaps(bench: Bench) -> Iterator[Result]:
    def lotka(size: int) -> dict[str, float]:
        return {"FIRST_PREY": size, "FIRST_PREDATORS": size, "PREDATION": 10 / size}

    def row(size: int) -> dict[str, float]:
        return {"BOUNDARY": size, "INTERIOR": size, "MU": 0.01}

    def volume(size: int) -> dict[str, float]:
        return {"VOLUME": size}

    cases = [  # With the runs and the time at large counts, and at small ones.
        ("Lotka", ROOT / "corpus/lotka.l", lotka, (1, 100), (2000, 0.5)),
        ("Row of 32 cells", bench.thesis / "corrected/program4.l", row, (1, 100), (1, 1000)),
        ("Program 6", bench.thesis / "corrected/program6.l", volume, (1, 400), (1, 500)),
        ("Shell", ROOT / "corpus/cieslak2006/shell.l", volume, (1, 100), (1, 500)),
    ]
    for name, path, settings, *lengths in cases:
        model = lplusc.load(path)
        for size, (runs, until) in zip((LARGE, 10), lengths, strict=True):
            work = functools.partial(_events, model, runs, set=settings(size), time=until)
            trials = {
                "exact": per_unit(functools.partial(work, steps=6_000_000 if size > 10 else None))
            }
            trials |= {m: per_unit(functools.partial(work, method=m)) for m in ("tau", "hybrid")}
            costs, title = bench.medians(trials), f"{name}, {size:,} molecules"
            if size == LARGE:
                measured = listed({name: 1000 * cost for name, cost in costs.items()}, "ps")
                yield Result(title, measured, costs.ratio("exact", "tau"), "x exact", 100, True)
            else:
                yield Result(title, listed(costs), costs.ratio("tau", "exact"), "x its time", 1.5)


@dataclass(frozen=True, eq=False)
class Problem:
    name: str
    network: networks.Network
    text: str
    until: float
    tolerances: tuple[float, ...]
    """GillesPy2's, whose default is 0.03."""
    peer_runs: int


LOTKA = Problem(
    "Lotka",
    networks.Network(
        {"x": 150_000, "y": LARGE},
        [(10, ["x"], ["x", "x"]), (10 / LARGE, ["x", "y"], ["y", "y"]), (10, ["y"], [])],
    ),
    """module Pond(int, int); axiom: Pond(150000, 100000);
    ggroup 1: Pond(x, y): {
      propensity 10.0 * x produce Pond(x + 1, y);
      propensity 1e-4 * x * y produce Pond(x - 1, y + 1);
      propensity 10.0 * y produce Pond(x, y - 1); }""",
    2.0,
    (0.1, 0.03, 0.01, 0.003),
    200,
)
_STEP = {f"c{n}": 150_000 if n % 16 < 8 else 50_000 for n in range(32)}
_HOPS = [hop for pair in itertools.pairwise(_STEP) for hop in (pair, pair[::-1])]
ROW = Problem(
    "Row of 32 cells",
    networks.Network(_STEP, [(1.0, [a], [b]) for a, b in _HOPS]),
    f"""module Cell(int); axiom: {" ".join(f"Cell({count})" for count in _STEP.values())};
    ggroup 1: Cell(a) Cell(b): {{
      propensity a produce Cell(a - 1) Cell(b + 1);
      propensity b produce Cell(a + 1) Cell(b - 1); }}""",
    10.0,
    (0.3, 0.1, 0.03),
    60,
)


def _theory(problem: Problem) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Each species' last mean and variance, by the linear noise approximation."""
    from scipy.integrate import solve_ivp

    species, reactions = list(problem.network.start), problem.network.reactions
    used = np.array([[side.count(name) for _, side, _ in reactions] for name in species])
    made = np.array([[side.count(name) for _, _, side in reactions] for name in species])
    size, constants = len(species), np.array([reaction[0] for reaction in reactions])

    def slopes(_: float, state: NDArray[np.float64]) -> NDArray[np.float64]:
        counts, covariance = state[:size, None], state[size:].reshape(size, size)
        rates, changes = constants * (counts**used).prod(axis=0), made - used
        flow = changes @ (rates * used / counts).T @ covariance
        return np.append(changes @ rates, flow + flow.T + changes * rates @ changes.T)

    start = np.append(list(problem.network.start.values()), np.zeros(size * size))
    end = solve_ivp(slopes, (0, problem.until), start, rtol=1e-9).y[:, -1]
    return end[:size], end[size:].reshape(size, size).diagonal()


def _ours(problem: Problem, method: str, epsilon: float) -> Finals:
    model = lplusc.loads("Start: { UseGroup(1); } derivation length: 0;\n" + problem.text)

    def finals(runs: int) -> NDArray[np.float64]:
        options = {"time": problem.until, "method": method, "epsilon": epsilon}
        samples = model.ensemble(runs, seed=1, jobs=1, **options).samples  # type: ignore[arg-type]
        own = (
            values for name, values in samples.items() if str(name).startswith(("Pond.", "Cell."))
        )
        return np.hstack([values.values.reshape(runs, -1) for values in own])

    return finals


@dataclass(frozen=True)
class Point:
    setting: float
    milliseconds: float
    mean_error: float
    variance_error: float

    def __str__(self) -> str:
        errors = f"mean {self.mean_error:.2%}, variance {self.variance_error:.0%}"
        return f"at {self.setting:g}: {self.milliseconds:.3g} ms a run ({errors})"


def _point(problem: Problem, setting: float, finals: Finals, runs: int) -> Point:
    """The errors are the root mean squares, over the species, of the relative ones."""
    finals(2)  # Compile it, and import what a result needs.
    started, found = time.perf_counter(), finals(runs)
    seconds, (mean, variance) = time.perf_counter() - started, _theory(problem)
    errors = (
        np.sqrt(np.mean((a / b - 1) ** 2))
        for a, b in ((found.mean(0), mean), (found.var(0), variance))
    )
    return Point(setting, 1000 * seconds / runs, *errors)


@functools.cache
def _curves(problem: Problem) -> Mapping[str, list[Point]]:
    from benchmarks.peers import gillespy2_leaps

    theirs = gillespy2_leaps(problem.network, problem.until)
    curves = {
        f"lplusc {m}": [_point(problem, e, _ours(problem, m, e), 2000) for e in EPSILONS]
        for m in ("tau", "hybrid")
    }
    points = [
        _point(problem, t, functools.partial(theirs, t), problem.peer_runs)
        for t in problem.tolerances
    ]
    return curves | {"GillesPy2": points}


def peers_leaps(bench: Bench | None) -> Iterator[Result]:
    """For each of GillesPy2's tolerances, our quickest run that is as good. The worst counts."""
    for problem in (LOTKA, ROW):
        curves, pairs = _curves(problem), []
        for theirs in curves["GillesPy2"]:
            as_good = (
                point
                for point in curves["lplusc tau"]
                if point.mean_error <= theirs.mean_error
                and point.variance_error <= max(theirs.variance_error, 0.1)
            )
            if ours := min(as_good, key=lambda point: point.milliseconds, default=None):
                pairs.append((theirs.milliseconds / ours.milliseconds, ours, theirs))
        ratio, ours, theirs = min(pairs, key=lambda pair: pair[0])
        measured = f"lplusc {ours}; GillesPy2 {theirs}"
        yield Result(f"{problem.name}, at equal error", measured, ratio, "x GillesPy2", 5, True)


def draw(path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 4), layout="constrained")
    for axes, problem in zip(figure.subplots(1, 2), (LOTKA, ROW), strict=True):
        for name, points in _curves(problem).items():
            print(problem.name, name, *points, sep="\n  ")
            places = [(point.milliseconds, 100 * point.mean_error) for point in points]
            axes.loglog(*zip(*places, strict=True), "o-", label=name)
            for point, place in zip(points, places, strict=True) if "hybrid" not in name else ():
                axes.annotate(
                    f"{point.setting:g}", place, (5, 3), textcoords="offset points", size=8
                )
        axes.set(title=f"{problem.name}, to time {problem.until:g}")
        axes.set(xlabel="milliseconds for one run", ylabel="error of the mean (%)")
        axes.margins(0.12)
        axes.legend()
    figure.savefig(path)


if __name__ == "__main__":
    draw(sys.argv[1])
    print(*peers_leaps(None), sep="\n")
