"""Models that read the clock: the warning of long waits, and ticks."""

import numpy as np
import pytest

import lplusc
from tests.methods.models import HEAD, finals, model

RAMP = """
const float K = 2, BASE = 0;
module X(int);
axiom: X(0);
ggroup 1:
X(n): { propensity BASE + K * GillespieTime() produce X(n + 1); }
"""
DOSE = """
const int DOSE = 100;
module X(int);
bool dosed = false;
StartEach: { UseGroup(!dosed && GillespieTime() >= 2.1 ? 2 : 1); }
derivation length: 1000;
axiom: X(DOSE / 10);
ggroup 1:
X(n): { propensity n produce X(n - 1); }
group 2:
X(n): { dosed = true; produce X(n + DOSE); }
"""
DAYS = """
const float RATE = 0.3;
float light = 1;
EndEach: { if (fmod(GillespieTime(), 24) < 12) light = 1; else light = 0.1; }
module X(int);
axiom: X(0);
ggroup 1:
X(n): { propensity RATE * light produce X(n + 1); }
"""


def lines_warned_of(result):
    assert all("--tick" in warning for warning in result.warnings)
    return [warning.splitlines()[1].partition("|")[2].strip() for warning in result.warnings]


@pytest.mark.parametrize("method", ["exact", "tau", "hybrid"])
@pytest.mark.parametrize("size", [1, 1000])
def test_ticks_give_the_true_means(method, size):
    ramp = finals(RAMP, 400, time=10, tick=0.01, method=method, set={"K": 2 * size})["X.n"]
    assert ramp.mean() == pytest.approx(100 * size, abs=0.1 * size + 4 * ramp.std() / 20)
    dose = finals(DOSE, 400, time=3.1, tick=0.7, method=method, set={"DOSE": 100 * size})["X.n"]
    true_mean = size * (100 / np.e + 10 * np.exp(-3.1))
    assert dose.mean() == pytest.approx(true_mean, abs=0.04 * size + 4 * dose.std() / 20)


def test_a_tick_is_a_step_without_an_event(engine):

    run = lplusc.loads(HEAD + RAMP, engine=engine).run(time=10, tick=0.5, seed=1)
    assert run.steps == run.events + 20 and run.stop_reason == "time" and not run.warnings


@pytest.mark.parametrize(
    ("text", "settings", "until", "line"),
    [
        (RAMP, {"BASE": 0.01}, 10, "X(n): { propensity BASE"),
        (RAMP, {}, 10, "X(n): { propensity BASE"),
        (RAMP, {}, None, "X(n): { propensity BASE"),
        (DOSE, {"DOSE": 10}, 6, "StartEach"),
        (DAYS, {}, 100_000, "X(n): { propensity RATE"),
    ],
)
def test_long_waits_are_warned_of(text, settings, until, line):
    run = model(text).run(time=until, steps=None if until else 10, set=settings, seed=1)
    assert [found[: len(line)] for found in lines_warned_of(run)] == [line]
    assert run.stop_reason != "exhausted"
    assert model(text).ensemble(3, time=until or 1, set=settings, seed=1, jobs=1).warnings


@pytest.mark.parametrize(
    ("text", "settings", "until"),
    [
        (RAMP, {"BASE": 1000}, 10),
        (DOSE, {"DOSE": 100_000}, 6),
        (DAYS, {"RATE": 1000}, 200),
        (DAYS.replace("RATE * light", "RATE"), {}, 200),
        (
            RAMP.replace("BASE + K * GillespieTime()", "K").replace("n + 1", "GillespieTime()"),
            {},
            3,
        ),
    ],
)
def test_dense_events_and_harmless_readings_are_silent(text, settings, until):
    assert not model(text).ensemble(5, time=until, set=settings, seed=1, jobs=1).warnings


def test_only_a_model_without_a_clock_is_exhausted():
    assert model(RAMP).run(time=10).stop_reason == "frozen"
    assert model(RAMP.replace(" * GillespieTime()", " * 0")).run(time=10).stop_reason == "exhausted"


def test_leaps_wait_for_ticks():
    options = {"time": 100, "set": {"RATE": 1000}, "seed": 1, "method": "tau"}
    without, ticking = model(DAYS).run(**options), model(DAYS).run(tick=1, **options)
    assert without.leapt == 0 and "run exactly" in without.warnings[0]
    assert ticking.leapt > 0.99 * ticking.events and not ticking.warnings
    assert ticking.events == pytest.approx(1000 * (52 + 4.8), abs=4 * 240)
