"""Other simulators on the same reactions. They count no events, so we pass the expected number."""

import itertools
import os
import sys
from pathlib import Path

import gillespy2
import rebop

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


def gillespy2_trial(network: Network, until: float, runs: int, events: float) -> Trial:
    model = gillespy2.Model(name="benchmark", tspan=gillespy2.TimeSpan([0, until]))
    for name, count in network.start.items():
        model.add_species(gillespy2.Species(name=name, initial_value=count))
    for number, (rate, reactants, products) in enumerate(network.reactions):
        model.add_parameter(gillespy2.Parameter(name=f"k{number}", expression=rate))
        counted = ({name: side.count(name) for name in side} for side in (reactants, products))
        model.add_reaction(gillespy2.Reaction(f"r{number}", *counted, rate=f"k{number}"))
    # It builds with the SCons of this environment, which it looks for on the path.
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    solver, seeds = gillespy2.SSACSolver(model=model), itertools.count(1)

    def work() -> float:
        solver.run(number_of_trajectories=runs, seed=next(seeds))
        return events

    return per_unit(work)
