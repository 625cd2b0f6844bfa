"""`Simulation.set` between two calls of `advance`."""

import functools
import json
import math

import numpy as np
import pytest

import lplusc
from tests.studies.long.models import DOSE


@functools.cache
def variant(name):
    return lplusc.load(
        DOSE,
        defines={} if name == "table" else {"ROW": 1},
        engine="direct" if name == "scan" else "auto",
    )


@pytest.fixture(params=["table", "tracked", "scan"])
def dosed(request):
    return variant(request.param)


def counts(simulation):
    return [module.parameters["n"] for module in simulation.string]


@pytest.mark.parametrize("before", [0, 1e-3], ids=["stalled", "paused"])
def test_a_dose_takes_effect_at_its_time(dosed, before):
    found = []
    for run in range(150 if before else 15):
        simulation = dosed.start(set={"birth": before}, seed=1, run=run, every=1)
        simulation.advance(time=5)
        simulation.set({"birth": 20})
        assert simulation.time == 5 and simulation.advance(time=6) == "time"
        found += counts(simulation)
    assert np.mean(found) == pytest.approx(40 * (1 - math.exp(-1)), rel=0.06 if before else 0.2)
    assert simulation.samples["X.n"].sel(time=5).max() == 0
    assert simulation.samples["birth"].values.tolist() == [np.float32(before)] * 6 + [20]


def test_a_dose_wakes_a_run_that_was_exhausted():
    simulation = lplusc.load(DOSE.with_name("birth_death.l")).start(set={"BIRTH": 0})
    assert simulation.advance(time=50) == "exhausted" and simulation.time < 50
    simulation.set({"BIRTH": 1000})
    assert simulation.advance(time=51) == "time"
    assert counts(simulation) == [pytest.approx(1000 * (1 - math.exp(-1)), rel=0.15)]


def test_a_knock_out_drops_the_event_that_was_drawn(dosed):
    simulation = dosed.start(set={"START": 500})
    simulation.advance(time=0.5)
    left, events = counts(simulation), simulation.events
    simulation.set({"DEATH": 0})
    assert simulation.globals["begun"] == simulation.globals["ended"] == simulation.steps
    simulation.advance(steps=50, time=9)
    assert (counts(simulation), simulation.events) == (left, events)
    assert simulation.globals["first_death"] == 1


def test_a_constant_reaches_those_computed_from_it_and_the_reactions(dosed):
    simulation = dosed.start(set={"birth": 1, "DEATH": 0})
    simulation.advance(steps=10)
    simulation.set({"BURST": 50})
    simulation.advance(steps=10)
    simulation.set({"DOUBLED": 1000})
    simulation.set({"BURST": 3})
    simulation.advance(steps=10)
    assert sum(counts(simulation)) == 10 * (2 + 100 + 1000)


def test_the_present_value_changes_nothing():
    simulation = variant("table").start(set={"birth": 9})
    simulation.advance(time=1)
    simulation.set({"birth": 9, "DEATH": 1})
    whole = variant("table").run(set={"birth": 9}, time=2)
    assert simulation.complete(time=2).samples.identical(whole.samples)


def test_a_result_lists_its_changes_and_is_not_reproduced():
    simulation = variant("table").start()
    simulation.advance(time=2)
    simulation.set({"birth": 3})
    samples = simulation.complete(time=3).samples
    [change] = json.loads(samples.attrs["interventions"])
    assert (change["time"], change["set"]) == (2, {"birth": 3})
    with pytest.raises(lplusc.UsageError, match="changed on its way"):
        lplusc.reproduce(samples)
    with pytest.raises(lplusc.UsageError, match="has ended"):
        simulation.set({"birth": 1})


def test_what_cannot_follow_a_constant_is_refused():
    simulation = lplusc.loads("""
        #include <vector>
        const int A = 1, B = 2, C = 3;
        const std::vector<int> listed = {A, 2};
        int next() { static int count = B; return count++; }
        module M(int); derivation length: 1; axiom: M(0);
        M(n): { produce M(listed[0] + next() + C); }""").start()
    for constant, follower in (("A", "listed"), ("B", "count")):
        with pytest.raises(lplusc.UsageError, match=f"{follower} is initialised from"):
            simulation.set({constant: 5})
    with pytest.raises(lplusc.UsageError, match="no global or constant 'D'"):
        simulation.set({"D": 5})
    simulation.set({"C": 100})
    assert str(simulation.complete().string) == "M(103)"
