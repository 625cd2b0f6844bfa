"""The cost of a Gillespie event, beside the peers'."""

import functools
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np

import lplusc
from benchmarks import networks
from benchmarks.c_limits import call_c
from benchmarks.measure import MODELS, Bench, Costs, Result, Trial, listed, per_unit

ROW = {"INTERIOR": 50, "BOUNDARY": 50, "MU": 0}
THESIS_RUNS: dict[int, tuple[int, dict[str, int]]] = {
    5: (1_000_000, {}),
    6: (750_000, {"VOLUME": 100}),
    7: (3_000_000, {}),
}


def _runs(model: lplusc.Model, until: float, runs: int) -> int:
    return model.ensemble(runs, time=until, seed=1, jobs=1).events


def _peers(network: networks.Network, until: float, runs: int, events: float) -> dict[str, Trial]:
    from benchmarks.peers import gillespy2_trial, rebop_trial

    trials = {"rebop sparse": rebop_trial(network, until, runs, events, sparse=True)}
    # With a thousand species the dense mode is far behind, and gets a shorter run.
    few = len(network.start) < 100
    share = 1 if few else 0.05
    trials["rebop dense"] = rebop_trial(network, until * share, runs, events * share, sparse=False)
    if few:  # It takes minutes to build a model of a thousand.
        trials["GillesPy2"] = gillespy2_trial(network, until, runs, events)
    return trials


def _against_rebop(work: str, costs: Costs, target: float) -> Result:
    ratio = min(costs.ratio(name, "lplusc") for name in costs if name.startswith("rebop"))
    return Result(work, listed(costs), ratio, "x rebop", target, at_least=True)


def chemistry(bench: Bench) -> Iterator[Result]:
    species = list(networks.VILAR.start)
    changes = [
        [made.count(s) - used.count(s) for s in species]
        for _, used, made in networks.VILAR.reactions
    ]
    cases = [
        ("Lotka, runs to t = 2", bench.thesis / "printed/program2.l", networks.LOTKA, 2.0, 100, 3),
        ("Vilar, runs to t = 200", MODELS / "vilar.l", networks.VILAR, 200.0, 10, 2),
    ]
    for (work, path, network, until, runs, target), in_c in zip(
        cases, ("lotka", "vilar"), strict=True
    ):
        auto, direct = (lplusc.load(path, engine=engine) for engine in ("auto", "direct"))
        trials = {
            "lplusc": per_unit(functools.partial(_runs, auto, until, runs)),
            "direct": per_unit(functools.partial(_runs, direct, until, runs // 5)),
            "C": per_unit(
                functools.partial(call_c, in_c, until, runs, np.array(changes, np.int32))
            ),
        }
        trials |= _peers(network, until, runs, _runs(auto, until, 10 * runs) / 10)
        yield _against_rebop(work, bench.medians(trials), target)


def continuing(run: lplusc.Simulation, steps: int) -> Trial:
    """The cost of an event in the next `steps` steps of `run`."""

    def work() -> float:
        before = run.events
        run.advance(steps=steps)
        return run.events - before

    return per_unit(work)


def _row(path: Path, cells: int, direct: bool = False) -> Trial:
    model = lplusc.load(path, defines={"CELLS": cells}, engine="direct" if direct else "auto")
    return continuing(model.start(set=ROW, seed=1), 4_000_000 // cells if direct else 2_000_000)


def whole_run(model: lplusc.Model, steps: int, settings: Mapping[str, int]) -> int:
    return model.run(steps=steps, set=settings).events


def rows(bench: Bench) -> Iterator[Result]:
    program4 = bench.thesis / "corrected/program4.l"
    ours = {cells: _row(program4, cells) for cells in (32, 1000, 100_000)}
    for cells, peer_events, target in ((32, 300_000, 2.5), (1000, 10_000, 70)):
        rate = 100.0 * (cells - 1)
        trials = {
            "lplusc": ours[cells],
            "direct": _row(program4, cells, direct=True),
            "C": per_unit(functools.partial(call_c, "row", 1e6 / rate, cells)),
        }
        trials |= _peers(networks.row(cells), peer_events / rate, 1, peer_events)
        costs = bench.medians(trials)
        yield _against_rebop(f"Row of {cells:,} cells", costs, target)
    work, ratio = "Row of 1,000 cells: `direct` against `auto`", costs.ratio("direct", "lplusc")
    yield Result(work, "as above", ratio, "x", 100, at_least=True)

    trials = {f"Row of {cells:,} cells": trial for cells, trial in ours.items()}
    for number, (steps, settings) in THESIS_RUNS.items():
        model = lplusc.load(bench.thesis / f"corrected/program{number}.l")
        trials[f"Program {number}"] = per_unit(functools.partial(whole_run, model, steps, settings))
    costs = bench.medians(trials)
    base, *others = costs
    for work in others:
        measured = listed({"lplusc": costs[work], "32 cells": costs[base]})
        target = 2.5 if "100,000" in work else 2
        yield Result(work, measured, costs.ratio(work, base), "x the 32-cell row", target)
