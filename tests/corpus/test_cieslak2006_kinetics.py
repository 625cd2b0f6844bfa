"""The well-mixed systems of Cieslak (2006), chapters 4 and 5."""

import itertools

import numpy as np
import pytest
from scipy import linalg, stats

from tests.corpus.cieslak import assert_drawn_from, column, ensemble, model, solve


def master_equation(shape, start, reactions, duration):
    """The probability of each state of a grid. `reactions` gives (change, propensity) pairs."""
    generator = np.zeros(shape * 2)
    for state in itertools.product(*map(range, shape)):
        for change, propensity in reactions(*state):
            target = np.add(state, change)
            if all(0 <= target) and all(target < shape):
                generator[(*state, *target)] += propensity
            generator[(*state, *state)] -= propensity
    transitions = linalg.expm(duration * generator.reshape(np.prod(shape), -1))
    probabilities = transitions.reshape(shape * 2)[start]
    assert probabilities.sum() == pytest.approx(1, abs=1e-4), "the grid is too small"
    return probabilities


def test_decay_leaves_a_binomial_number():
    left = ensemble("cieslak2006/decay", 1000, "molecules", time=2)
    assert_drawn_from(stats.binom.pmf(range(101), 100, np.exp(-0.5 * 2)), left)


def test_lotka_follows_the_master_equation():
    def reactions(prey, predators):
        return ((1, 0), prey), ((-1, 1), 0.3 * prey * predators), ((0, -1), predators)

    exact = master_equation((30, 20), (4, 3), reactions, 0.6)
    small = {"FOOD": 1, "FEEDING": 1, "PREDATION": 0.3, "DEATH": 1}
    small |= {"FIRST_PREY": 4, "FIRST_PREDATORS": 3}
    ponds = [model("lotka").run(time=0.6, set=small, seed=s).string[0] for s in range(1000)]
    states = [20 * pond.parameters["prey"] + pond.parameters["predators"] for pond in ponds]
    assert_drawn_from(exact.ravel(), states)


def test_the_written_out_direct_method_retraces_the_ggroup():
    """Unseeded, `ran` and the Gillespie step draw the same numbers."""
    written, grouped = (model(n).run(steps=20_000) for n in ("cieslak2006/lotka_direct", "lotka"))
    assert str(written.string) == str(grouped.string)
    assert written.globals["now"] == pytest.approx(grouped.time, rel=1e-6)


def test_the_written_out_direct_method_stops_at_extinction():
    run = model("cieslak2006/lotka_direct").run(set={"FIRST_PREY": 0, "FIRST_PREDATORS": 5})
    assert (run.stop_reason, str(run.string)) == ("stop", "Pond(0,0)")


def test_lotka_ode_agrees_with_scipy():
    exact = solve(lambda y1, y2: (y1 - y1 * y2, y1 * y2 - y2), [3, 1], 10)
    pond = model("cieslak2006/lotka_ode").run(set={"DURATION": 10}).string[0]
    assert list(pond.parameters.values()) == pytest.approx(exact, rel=0.005)


def test_michaelis_menten_follows_the_master_equation():
    def reactions(substrate, bound):
        return ((-1, 1), substrate * (3 - bound) / 2), ((1, -1), 0.5 * bound), ((0, -1), bound)

    exact = master_equation((9, 4), (8, 0), reactions, 1.5)
    small = {"VOLUME": 2, "SUBSTRATE": 4, "ENZYME": 1.5, "UNBINDING": 0.5}
    enzyme = model("cieslak2006/michaelis_menten")
    flasks = [enzyme.run(time=1.5, set=small, seed=s).string[0].parameters for s in range(1000)]
    assert_drawn_from(exact.ravel(), [4 * flask["substrate"] + flask["bound"] for flask in flasks])
    assert {flask["substrate"] + flask["bound"] + flask["product"] for flask in flasks} == {8}


@pytest.mark.parametrize(
    "name, settings, half_life",
    [
        # The integrals of (2 + s^n) / (top rate * s^n) from 1/2 to 1.
        ("hill", {}, 0.5 + 2),
        ("hill", {"HILL": 1}, 0.5 + 2 * np.log(2)),
        ("michaelis_menten", {"ENZYME": 0.002}, (0.5 + 2 * np.log(2)) / 0.002),
    ],
)
def test_half_the_substrate_goes_when_the_rate_law_says(name, settings, half_life):
    run = model(f"cieslak2006/{name}").run(time=half_life, set=settings | {"VOLUME": 1e6}, seed=1)
    assert column(run, "product")[0] / 1e6 == pytest.approx(0.5, abs=0.003)
