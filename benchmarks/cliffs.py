"""Ordinary models with side effects: an event's cost must not grow with the string."""

import functools
import io
from collections.abc import Iterator

import lplusc
from benchmarks.c_limits import call_c
from benchmarks.events import continuing
from benchmarks.measure import Bench, Result, Trial, listed, per_unit

_FEW, _MANY = 100, 10_000
_RESCANNED = ("pool", "daylight")


def _trial(bench: Bench, name: str, cells: int, seed: int | None, steps: int) -> Trial:
    model = lplusc.load(bench.thesis.parent / f"cliffs/{name}.l", defines={"CELLS": cells})
    return continuing(model.start(seed=seed, output=io.StringIO()), steps)


def side_effects(bench: Bench) -> Iterator[Result]:
    names = sorted(path.stem for path in (bench.thesis.parent / "cliffs").glob("*.l"))
    for name in (name for name in names if name not in _RESCANNED):
        for seed, how in ((None, "no seed"), (1, "seeded")):
            # Few steps, or a model that grows would soon have left its size behind.
            trials = {f"{n:,} cells": _trial(bench, name, n, seed, 20_000) for n in (_FEW, _MANY)}
            costs = bench.medians(trials)
            ratio = costs.ratio(*reversed(costs))
            yield Result(f"`{name}.l`, {how}", listed(costs), ratio, "x for 100 x", 3)


def rescans(bench: Bench) -> Iterator[Result]:
    for name in _RESCANNED:
        in_c = functools.partial(call_c, "rescans", _MANY, 4000, name == "daylight")
        costs = bench.medians({"lplusc": _trial(bench, name, _MANY, 1, 4000), "C": per_unit(in_c)})
        work = f"`{name}.l`, {_MANY:,} cells"
        yield Result(work, listed(costs), costs.ratio("lplusc", "C"), "x C", 1.5)
