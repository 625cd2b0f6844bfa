"""How costs grow with the string."""

import functools
from collections.abc import Iterator

import lplusc
from benchmarks.events import continuing
from benchmarks.measure import MODELS, Bench, Result, listed, per_unit


def division(bench: Bench) -> Iterator[Result]:
    model = lplusc.load(MODELS / "division.l")

    def grow(modules: int) -> float:
        model.start(seed=1).advance(steps=modules - 1)
        return 1e6  # So that the cost is in milliseconds.

    sizes = (100_000, 1_000_000)
    costs = bench.medians({f"to {n:,}": per_unit(functools.partial(grow, n)) for n in sizes})
    small, large = costs
    yield Result(
        "Every event divides a cell",
        listed(costs, "ms"),
        costs.ratio(large, small),
        "x for 10 x",
        15,
    )


def branches(bench: Bench) -> Iterator[Result]:
    model = lplusc.load(MODELS / "branching.l")
    assert "ggroup 1: incremental" in model.explain()
    runs = {f"{n:,} nodes": model.start(set={"NODES": n}, seed=1) for n in (10_000, 100_000)}
    costs = bench.medians({name: continuing(run, 300_000) for name, run in runs.items()})
    small, large = costs
    yield Result(
        "Branches, contexts and `ignore`", listed(costs), costs.ratio(large, small), "x for 10 x", 2
    )
