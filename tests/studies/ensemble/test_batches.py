"""Runs that follow each other in one machine must be those that each would make alone."""

import numpy as np
import pytest

import lplusc
from lplusc.studies.ensemble import batches
from tests.engine.host.test_ends import decay
from tests.studies.ensemble.models import DECAY, TISSUE, model

ENDING = ("run.steps", "run.events", "run.time", "run.stop_reason")


def assert_as_alone(loaded, runs, numbers=None, **options):
    made = loaded.ensemble(runs, seed=4, jobs=1, **options)
    for run in numbers or range(runs):
        alone, together = loaded.run(seed=4, run=run, **options).samples, made.samples.sel(run=run)
        assert [together[name].item() for name in ENDING] == [alone[name].item() for name in ENDING]
        for name, values in alone.items():
            kept = together[name].values[tuple(map(slice, values.shape))]
            np.testing.assert_array_equal(kept, values)
    return made


@pytest.mark.parametrize("grid", [{}, {"every": 0.5}, {"every_steps": 3}], ids=str)
@pytest.mark.parametrize(
    "options, reasons",
    [
        ({}, {"length"}),
        ({"time": 3}, {"time", "exhausted"}),
        ({"time": 3, "set": {"COUNTS": 1}}, {"time", "stalled"}),
        ({"time": 1, "set": {"STOP_AT": 3}}, {"time", "stop"}),
        ({"time": 1, "steps": 9, "set": {"EXIT_AT": 4}}, {"time", "exit"}),
    ],
)
def test_every_way_to_end(options, reasons, grid):
    assert set(assert_as_alone(decay(), 12, **options, **grid).stop_reasons) == reasons


@pytest.mark.parametrize("grid", [{}, {"every_steps": 4}], ids=str)
def test_strings_of_different_lengths(grid):
    assert_as_alone(model(TISSUE), 10, steps=20, **grid)


def test_samples_that_are_handed_over_in_the_middle_of_runs(monkeypatch):
    collected, collect = [], batches._Batch._collect
    monkeypatch.setattr(batches._Batch, "_collect", lambda self: collected.append(collect(self)))
    assert_as_alone(model(DECAY), 16, time=1, every=2e-5, record=["Cell"])
    assert len(collected) >= 2


def test_a_failed_run_leaves_nothing_to_the_next():
    options = {"time": 2, "every": 0.5, "set": {"FAILS": 0.3}}
    with pytest.warns(lplusc.IncompleteWarning):
        failed = {failure.run for failure in model(DECAY).ensemble(20, seed=4, **options).failures}
        assert_as_alone(model(DECAY), 20, set(range(20)) - failed, **options)
