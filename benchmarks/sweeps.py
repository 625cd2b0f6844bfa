"""Deterministic sweeps against C loops that compute the same numbers."""

import functools
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

import lplusc
from benchmarks.c_limits import call_c
from benchmarks.measure import ROOT, Bench, Result, listed, per_unit

Values = NDArray[np.float64]


def _values(run: lplusc.Simulation) -> Values:
    """The numbers in each module's first parameter."""

    def numbers(value: Any) -> Any:
        if isinstance(value, dict | list):
            return [
                numbers(item) for item in (value.values() if isinstance(value, dict) else value)
            ]
        return value

    return np.array([numbers(next(iter(module.parameters.values()))) for module in run.string])


def _cross_diffusion(
    rows: int, size: int, dz: float, dt: float, values: Values, steps: int
) -> None:
    call_c("cross_diffusion", values, np.empty_like(values), rows, size, steps, dz, dt)


def _tridiagonal(values: Values, steps: int) -> None:
    call_c("tridiagonal", values, len(values), steps)


def _compare(
    bench: Bench,
    work: str,
    run: lplusc.Simulation,
    in_c: Callable[[Values, int], None],
    points: int,
) -> Result:
    values, steps = _values(run), 2 * (5_000_000 // points)

    def ours() -> float:
        run.advance(steps=steps)
        return steps * points

    def theirs() -> float:
        in_c(values, steps)
        return steps * points

    costs = bench.medians({"lplusc": per_unit(ours), "C": per_unit(theirs)})
    np.testing.assert_allclose(_values(run), values, rtol=1e-9)
    return Result(work, f"{listed(costs)} a point and step", costs.ratio("lplusc", "C"), "x C", 1.5)


def sweeps(bench: Bench) -> Iterator[Result]:
    for work, name, rows, size, length in (
        ("Cross diffusion, 1,000 points", "line", 1, 1000, 20),
        ("Cross diffusion, 200 x 200", "plane", 200, 200, 10),
    ):
        dz, dt = length / size, 0.001
        model = lplusc.load(ROOT / f"corpus/franz2007/{name}.l")
        run = model.start(set={"SIZE": size, "LENGTH": length, "DT": dt})
        yield _compare(
            bench, work, run, functools.partial(_cross_diffusion, rows, size, dz, dt), rows * size
        )
    run = lplusc.load(ROOT / "corpus/federl2004/tridiagonal.l").start(set={"SIZE": 1000})
    yield _compare(bench, "Tridiagonal solver, 1,000 rows", run, _tridiagonal, 1000)
