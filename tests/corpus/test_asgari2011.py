"""Asgari, Ghaemi and Mahjani (2011): Schlögl's model on periodic lattices."""

from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import lplusc

FOLDER = Path(__file__).parents[2] / "corpus" / "asgari2011"
SYMMETRIC = {"LOW": 0.1, "MIDDLE": 0.5, "HIGH": 0.9, "K": 0.4, "DT": 0.2}
# The paper's Tables 1 and 2: the chances that a site with 0 to 5 particles gains or loses one.
TABLES = {
    1: (
        [0.001875, 0.001875, 0.036875, 0.106875, 0.211875, 0],
        [0, 0.01075, 0.0215, 0.08225, 0.243, 0.201875],
    ),
    2: ([0.001875, 0, 0.015375, 0.024625, 0, 0], [0, 0.008875, 0, 0, 0.031125, 0.201875]),
}


@pytest.fixture(scope="module")
def gas():
    return lplusc.load(FOLDER / "lattice_gas.l")


@pytest.fixture(scope="module")
def automaton():
    return lplusc.load(FOLDER / "automaton.l")


def concentrations(run):
    rows = [module.parameters["row"] for module in run.string]
    return np.array([row["x"] if "x" in row else np.divide(row["level"], 55) for row in rows])


def history(model, settings, *intervals):
    """The lattice after each of these further numbers of steps."""
    run = model.start(set=settings, seed=1)
    for steps in intervals:
        run.advance(steps=steps)
        yield concentrations(run)


@pytest.mark.parametrize("table", TABLES)
def test_the_gas_derives_the_papers_tables(gas, table):
    found = gas.start(set={"TABLE": table}).globals
    assert np.array([found["gain"], found["loss"]]) == pytest.approx(np.array(TABLES[table]))


def test_without_reactions_the_gas_keeps_its_particles_and_diffuses(gas):
    before, after = history(gas, {"K": 0, "LAYOUT": "HALVES"}, 0, 1000)
    assert np.rint(5 * after).sum() == np.rint(5 * before).sum()
    # Two particles in five move along an axis, so D is 1/5.
    longest_wave = [abs(np.fft.rfft(x.mean(0))[1]) for x in (before, after)]
    damping = np.exp(-0.2 * (2 * np.pi / 150) ** 2 * 1000)
    assert longest_wave[1] / longest_wave[0] == pytest.approx(damping, rel=0.03)


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize(("first", "stable"), [(0.02, 0.05), (0.7, 0.5)])
def test_the_gas_settles_near_a_stable_state(gas, table, first, stable):
    (x,) = history(gas, {"TABLE": table, "FIRST_X": first}, 800)
    # Neighbours are correlated, which the rate law leaves out.
    assert x.mean() == pytest.approx(stable, abs=0.02)


@pytest.mark.parametrize("table", TABLES)
def test_the_high_state_invades_in_the_gas(gas, table):
    early, late = history(gas, {"TABLE": table, "LAYOUT": "HALVES"}, 200, 600)
    speed = (late.mean() - early.mean()) / 0.45 * 150 / 2 / 600
    assert speed == pytest.approx(front_speed(rate=0.1, diffusion=1 / 5), rel=0.3)


def front_speed(rate, diffusion):
    """Of the exact travelling wave of a cubic rate law, in sites a step."""
    return np.sqrt(rate * diffusion / 2) * (0.05 + 0.5 - 2 * 0.15)


def test_the_high_state_invades_in_the_automaton_at_the_exact_speed(automaton):
    early, late = history(automaton, {"LAYOUT": "HALVES"}, 100, 400)
    speed = (late.mean() - early.mean()) / 0.45 * 200 / 2 / 400
    assert speed == pytest.approx(front_speed(rate=0.8 * 0.4, diffusion=1 / 3), rel=0.05)
    assert late[:, 90:110].mean() == pytest.approx(0.5, abs=0.003)
    assert late[:, :5].mean() == pytest.approx(0.05, abs=0.003)


@pytest.mark.parametrize("first", [0.1, 0.25, 0.8])
def test_a_uniform_automaton_follows_the_rate_law(automaton, first):
    (x,) = history(automaton, {"FIRST_X": first}, 50)
    exact = solve_ivp(lambda _, x: -0.8 * (x - 0.05) * (x - 0.15) * (x - 0.5), (0, 20), [first])
    assert x.mean() == pytest.approx(exact.y[0, -1], abs=0.003)


def test_the_symmetric_automaton_splits_into_both_states(automaton):
    (x,) = history(automaton, SYMMETRIC, 1000)
    low, high = (np.mean(np.abs(x - state) < 0.1) for state in (0.1, 0.9))
    assert min(low, high) > 0.15
    assert low + high > 0.55


def test_a_symmetric_front_stands_still(automaton):
    (x,) = history(automaton, {**SYMMETRIC, "LAYOUT": "HALVES"}, 500)
    assert np.mean(x > 0.5) == pytest.approx(0.5, abs=0.01)
