"""What must hold in every run that leaps, whatever it draws."""

import json
import pickle

import numpy as np
import pytest

import lplusc
from tests.methods import models
from tests.methods.models import model

CASES = {
    "lone": (models.LOTKA, 0.5),
    "walls": (models.WALLS, 1.0),
    "dividing": (models.DIVIDING, 5.0),
    "gene": (models.GENE, 20.0),
    "dying out": (
        models.BIRTH_DEATH.replace("1e4", "0").replace("FIRST = 0", "FIRST = 50000"),
        14.0,
    ),
}
cases = pytest.mark.parametrize(("text", "until"), CASES.values(), ids=CASES)


def ending(run):
    """The idle steps of an exhausted run depend on when the host looks."""
    return str(run.string), run.stop_reason == "exhausted" or run.steps, run.events, run.leapt


@cases
@pytest.mark.parametrize("tick", [None, 0.07])
def test_no_grid_and_no_pause_changes_a_run(text, until, tick):
    options = {"seed": 3, "method": "tau", "tick": tick}
    whole = model(text).run(time=until, **options)
    coarse, fine = (model(text).run(time=until, every=until / n, **options) for n in (5, 40))
    assert whole.leapt > 0 and ending(coarse) == ending(fine) == ending(whole)
    for name, values in coarse.samples.items():
        if "time" in values.dims:
            np.testing.assert_array_equal(values, fine.samples[name][::8])
    by_steps = model(text).run(time=until, every_steps=whole.steps // 7, **options)
    assert ending(by_steps) == ending(whole)

    pieces, shares = model(text).start(**options), np.random.default_rng(1).random(30)
    for time in np.sort(shares) * until:
        pieces.advance(time=time, steps=int(whole.steps * shares[0] / 10))
        pieces = pickle.loads(pickle.dumps(pieces)) if time < until / 5 else pieces
    pieces.advance(time=until)
    assert ending(pieces) == ending(whole)


@pytest.mark.parametrize(("text", "cycle"), [(models.LOTKA, 1), (models.WALLS, 2)])
def test_a_leap_counts_for_the_steps_of_its_events(text, cycle):
    run = model(text).run(steps=300_000, every_steps=50_000, seed=1, method="tau")
    assert (run.steps, run.events, run.stop_reason) == (300_000, 300_000 // cycle, "length")
    assert run.leapt > 0 and len(run.samples["step"]) == 7
    batch = model(text).ensemble(1, steps=300_000, seed=1, jobs=1, method="tau")
    assert (batch.steps, batch.events, batch.time) == (run.steps, run.events, run.time)
    half = model(text).run(steps=150_000, seed=1, method="tau")
    name = next(name for name in half.samples if name.startswith(("Pond", "Cell")))
    np.testing.assert_array_equal(half.samples[name].squeeze(), run.samples[name][3].squeeze())


def test_workers_and_reproduction_give_the_same(tmp_path):
    options = {"time": 1, "every": 0.25, "seed": 5, "method": "hybrid", "epsilon": 0.05}
    sweep = {"FIRST": [1000, 500_000]}
    one, two = (model(models.WALLS).ensemble(6, sweep=sweep, jobs=n, **options) for n in (1, 2))
    assert one.samples.identical(two.samples) and one.leapt == two.leapt > 0
    assert (one.samples.attrs["method"], one.samples.attrs["epsilon"]) == ("hybrid", 0.05)
    assert lplusc.reproduce(one.samples).samples.identical(one.samples)
    alone = model(models.WALLS).run(run=4, set={"FIRST": 500_000}, **options)
    np.testing.assert_array_equal(alone.samples["Cell.n"], one.samples["Cell.n"][1, 4])


def test_divisions_conserve_and_come_on_time():
    run = model(models.DIVIDING).run(time=7, every=0.05, seed=1, method="tau")
    sizes, molecules = (run.samples[f"Cell.{name}"].values for name in ("size", "n"))
    assert (np.nansum(molecules, axis=1) == 100_000).all() and np.nanmin(molecules) >= 0
    assert np.nanmax(sizes) < 20_000 and len(run.string) == 32 and run.leapt > 0.9 * run.events


@pytest.mark.parametrize("epsilon", [0.03, 0.9])
@pytest.mark.parametrize(
    ("rule", "last"),
    [
        ("propensity 5.0 * n produce X(n - 1);", 0),
        ("if (n > 0) { propensity 1e5 produce X(n - 1); }", 0),
        ("if (n >= 7) { propensity n produce X(n - 7); }", 100_000 % 7),
        (
            "if (n < 123456) { propensity n produce X(n + 1); propensity 9e4 produce X(n + 1); }",
            123456,
        ),
        ("propensity 150000 - n produce X(n + 1);", 150_000),
        ("if (n != 170001) { propensity n produce X(n + 1); }", 170_001),
    ],
)
def test_a_count_stops_where_the_model_stops_it(rule, last, epsilon):
    text = f"module X(int); axiom: X(100000); ggroup 1: X(n): {{ {rule} }}"
    runs = model(text).ensemble(
        30, time=50, every=0.1, seed=1, jobs=1, method="tau", epsilon=epsilon
    )
    counts = runs.samples["X.n"].values.squeeze()
    assert (counts[:, -1] == last).all()
    assert min(last, 100_000) == counts.min() and counts.max() == max(last, 100_000)
    assert (runs.leapt > 0) == (not runs.warnings) == ("!=" not in rule)


def test_an_overflow_is_met_by_an_exact_step():
    text = (
        "module X(int); axiom: X(2000000000); ggroup 1: X(n): { propensity 1e8 produce X(n + 1); }"
    )
    run = model(text).run(time=2, seed=1, method="tau")
    assert run.leapt > 0.99 * run.events and "overflow" in run.warnings[0]


def test_a_stiff_model_falls_back_to_exact_steps_and_returns():
    """Its fast reaction leaves B so scarce that no leap pays, until A has run out."""
    text = """module X(int, int, int); axiom: X(20000, 0, 100000);
    ggroup 1: X(a, b, c): {
      propensity 1e3 * a produce X(a - 1, b + 1, c);
      propensity 1e9 * b produce X(a, b - 1, c);
      propensity 1e5 produce X(a, b, c + 1);
      propensity c produce X(a, b, c - 1);
    }"""
    run = model(text).run(time=100, seed=1, method="tau")
    assert 40_000 <= run.events - run.leapt < 0.01 * run.events


def test_a_dose_within_a_leap_takes_effect_at_once():
    run = model(models.BIRTH_DEATH).start(seed=1, method="tau", set={"BIRTH": 1e6, "FIRST": 10**6})
    run.advance(time=1.01)
    run.set({"BIRTH": 0})
    run.advance(time=2.01)
    assert run.string[0].parameters["n"] == pytest.approx(1e6 / np.e, rel=0.01)


def test_the_command_line(cli, tmp_path):
    (tmp_path / "lotka.l").write_text(models.HEAD + models.LOTKA)
    result = cli("run", "lotka.l", "--method", "tau", "--time", 1, "--summary", "-")
    summary = json.loads(result.stdout)
    assert (summary["method"], summary["epsilon"], summary["leapt_share"]) == ("tau", 0.03, 1.0)
    assert "100% of the events were leapt" in result.stderr
    for wrong in (["--epsilon", 0.1], ["--method", "tau", "--epsilon", 1], ["--tick", 0]):
        assert cli("run", "lotka.l", *wrong).returncode == 2
