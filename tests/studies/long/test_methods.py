"""Checkpoints, copies, branches and doses while a run leaps."""

import math
import pickle
import re

import numpy as np
import pytest

import lplusc
from tests.studies.long.models import DOSE, resumed_often

LARGE = {"birth": 50_000, "START": 20_000}
pytestmark = pytest.mark.parametrize("method", ["tau", "hybrid"])


def count(run):
    return run.string[0].parameters["n"]


@pytest.fixture(scope="module")
def leaper():
    """Without the blocks that count steps, for which it would be run exactly."""
    return lplusc.loads(re.sub(r"^\w+Each:.*", "", DOSE.read_text(), flags=re.MULTILINE))


def test_a_run_and_an_ensemble_resume(leaper, method, tmp_path):
    study = {"time": 20_000, "every": 500, "set": LARGE, "method": method, "seed": 1}
    for call in (leaper.run, lambda **options: leaper.ensemble(2, jobs=1, **options)):
        result, breaks = resumed_often(call, **study, checkpoint=tmp_path / "ck")
        assert breaks > 0 and result.leapt > 0.9 * result.events
        assert result.samples.identical(call(**study).samples)
        (tmp_path / "ck").unlink()


@pytest.mark.parametrize("limit", [{"time": 0.5}, {"steps": 30_000}], ids=str)
def test_a_copy_goes_on_from_within_a_leap(leaper, method, limit):
    study = {"every": 0.1, "set": LARGE, "method": method, "seed": 1}
    simulation = leaper.start(**study)
    simulation.advance(**limit)
    outcome = pickle.loads(pickle.dumps(simulation)).complete(time=2)
    assert outcome.leapt > 0 and outcome.samples.identical(leaper.run(time=2, **study).samples)


@pytest.mark.parametrize("limit", [{"time": 0.5}, {"steps": 30_000}], ids=str)
def test_a_change_keeps_the_past_and_rules_the_future(leaper, method, limit):
    simulation = leaper.start(set=LARGE, method=method, seed=1)
    simulation.advance(**limit)
    now, before = simulation.time, count(simulation)
    frozen = simulation.copy()
    frozen.set({"birth": 0, "DEATH": 0})
    frozen.advance(time=now + 1)
    assert count(frozen) == before
    simulation.set({"BURST": 10, "DEATH": 2})
    assert simulation.time == now
    simulation.advance(time=now + 1)
    steady = 50_000 * 20 / 2
    assert count(simulation) == pytest.approx(steady + (before - steady) * math.exp(-2), rel=0.02)


def test_branches_spread_as_they_should(leaper, method):
    trunk = leaper.start(set={"START": 100_000}, method=method, seed=1)
    trunk.advance(time=0.5)
    ends, alive = [count(trunk.branch(seed).complete(time=1)) for seed in range(200)], math.exp(
        -0.5
    )
    assert np.mean(ends) == pytest.approx(count(trunk) * alive, rel=0.01)
    assert np.var(ends) == pytest.approx(count(trunk) * alive * (1 - alive), rel=0.3)


def test_a_copy_knows_its_modules_again_by_their_pointers(method):
    named = lplusc.loads("""
        module X(int, const char *);
        Start: { UseGroup(1); } derivation length: 1; axiom: X(20000, "a") X(9000, "b");
        ggroup 1:
        X(n, s): { propensity 50000 produce X(n + 1, s); propensity n produce X(n - 1, s); }""")
    whole, simulation = named.run(time=2, method=method), named.start(method=method)
    for time in (0.3, 0.5, 1):
        simulation.advance(time=time)
        simulation = pickle.loads(pickle.dumps(simulation))
    assert whole.leapt > 0 and str(simulation.complete(time=2).string) == str(whole.string)
