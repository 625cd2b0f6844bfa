"""Leaps against exact steps, on random models."""

import numpy as np
import pytest

import lplusc
from tests.properties.leaping_models import leaping_model

RUNS = 200


def totals(ensemble):
    """Of each run, at each sample after the first."""
    samples = ensemble.samples.isel(time=slice(1, None))
    sums = [samples[f"Cell.{name}"].sum("Cell") for name in ("a", "b", "on")]
    return np.hstack([*sums, samples["count(Cell)"], samples["spills"]]).astype(float)


def largest_score(model, runs):
    """The greatest difference of the two methods' means, in standard errors."""
    options = {"time": 2, "every": 0.5, "jobs": 1}
    exact = model.ensemble(runs, seed=1, **options)
    leaping = model.ensemble(runs, seed=2, method="tau", **options)
    assert leaping.leapt > 0 and np.nanmin(leaping.samples["Cell.a"]) >= 0
    first, second = totals(exact), totals(leaping)
    error = np.sqrt((first.var(axis=0) + second.var(axis=0)) / runs) + 1e-9
    return (abs(first.mean(axis=0) - second.mean(axis=0)) / error).max()


@pytest.mark.parametrize("seed", range(4))
def test_the_means_agree(seed):
    assert largest_score(lplusc.loads(leaping_model(seed)), RUNS) < 4.5
