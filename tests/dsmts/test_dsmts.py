"""Ensembles against exact results.

The Discrete Stochastic Models Test Suite is by Evans, Gillespie and Wilkinson (2008).
"""

import numpy as np
import pytest

import lplusc
from tests.studies.ensemble.models import DECAY, model


def scores(ensemble, name, mean, deviation):
    """The largest Z and Y of the suite, over all times but 0."""
    found, variance, runs = ensemble.stats[name].values[:, 1:, 0]
    assert (runs == ensemble.planned).all()
    mean, deviation = mean[1:], deviation[1:]
    z = np.sqrt(runs) * (found - mean) / deviation
    y = np.sqrt(runs / 2) * (
        (variance * (runs - 1) / runs + (found - mean) ** 2) / deviation**2 - 1
    )
    return np.abs(z).max(), np.abs(y).max()


@pytest.mark.parametrize("case", ["00001", "00007", "00020", "00030", "00037"])
@pytest.mark.parametrize("method", ["exact", "tau", "hybrid"])
def test_the_suites_means_and_deviations(shared, case, method):
    exact = np.genfromtxt(shared / f"dsmts/{case}.csv", delimiter=",", names=True, deletechars="")
    pool = lplusc.load(shared / f"dsmts/{case}.l")
    ensemble = pool.ensemble(10_000, time=50, every=1, seed=1, keep_samples=False, method=method)
    species = [name.removesuffix("-mean") for name in exact.dtype.names if name.endswith("-mean")]
    assert species
    for name in species:
        z, y = scores(ensemble, f"Pool.{name}", exact[f"{name}-mean"], exact[f"{name}-sd"])
        assert z < 3 and y < 5


@pytest.mark.parametrize("molecules", [100, 1])
def test_decay_is_binomial(molecules):
    """Equations 3.20 and 3.21 of Cieslak (2006). One molecule's mean is its chance to survive."""
    ensemble = model(DECAY).ensemble(3000, time=4, every=0.25, seed=1, set={"A0": molecules})
    survival = np.exp(-0.5 * ensemble.stats["time"].values)
    mean = molecules * survival
    z, y = scores(ensemble, "Cell.A", mean, np.sqrt(mean * (1 - survival)))
    assert z < 3 and y < 5
