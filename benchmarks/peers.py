"""Other simulators on the same reactions. They count no events, so we pass the expected number."""

import itertools
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import gillespy2
import numpy as np
import rebop
from numpy.typing import NDArray

from benchmarks.measure import Trial, per_unit
from benchmarks.networks import Network


def rebop_trial(network: Network, until: float, runs: int, events: float, sparse: bool) -> Trial:
    system, seeds = rebop.Gillespie(), itertools.count()
    for reaction in network.reactions:
        system.add_reaction(*reaction)
    # Below its Python class, which would add the making of an xarray Dataset to every run.
    solver, recorded = system.gillespie, list(network.start)[:1]
    solver.set_init(network.start)

    def work() -> float:
        for _ in range(runs):
            solver.run(until, 1, params={}, seed=next(seeds), sparse=sparse, var_names=recorded)
        return events

    return per_unit(work)


def _gillespy2_model(network: Network, until: float) -> Any:
    model = gillespy2.Model(name="benchmark", tspan=gillespy2.TimeSpan([0, until]))
    for name, count in network.start.items():
        model.add_species(gillespy2.Species(name=name, initial_value=count))
    for number, (rate, reactants, products) in enumerate(network.reactions):
        model.add_parameter(gillespy2.Parameter(name=f"k{number}", expression=rate))
        counted = ({name: side.count(name) for name in side} for side in (reactants, products))
        model.add_reaction(gillespy2.Reaction(f"r{number}", *counted, rate=f"k{number}"))
    # It builds with the SCons of this environment, which it looks for on the path.
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return model


def gillespy2_leaps(network: Network, until: float) -> Callable[[float, int], NDArray[np.float64]]:
    """Gives the last counts of so many runs of its tau-leaping in C++, with this tolerance."""
    solver = gillespy2.TauLeapingCSolver(model=_gillespy2_model(network, until))

    def finals(tolerance: float, runs: int) -> NDArray[np.float64]:
        results = solver.run(number_of_trajectories=runs, seed=1, tau_tol=tolerance)
        return np.array([[run[name][-1] for name in network.start] for run in results])

    return finals


def gillespy2_trial(network: Network, until: float, runs: int, events: float) -> Trial:
    solver, seeds = gillespy2.SSACSolver(model=_gillespy2_model(network, until)), itertools.count(1)

    def work() -> float:
        solver.run(number_of_trajectories=runs, seed=next(seeds))
        return events

    return per_unit(work)
