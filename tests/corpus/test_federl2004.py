"""Federl and Prusinkiewicz (2004): sweeps that read the new string."""

from pathlib import Path

import numpy as np
import pytest
from scipy.linalg import expm, solve_banded

import lplusc

FOLDER = Path(__file__).parents[2] / "corpus" / "federl2004"
FIGURE_1_DT = 28.57
CELLS = 8
# Cells this short do not divide, and none can differentiate, so the equations stay linear.
FIXED_FILAMENT = {"FIRST_CELLS": CELLS, "FIRST_LENGTH": 1e-9, "THRESHOLD": -np.inf}


@pytest.fixture(scope="module")
def anabaena():
    return lplusc.load(FOLDER / "anabaena.l")


def columns(string):
    """Each field of the struct that the modules hold, as an array."""
    rows = [next(iter(module.parameters.values())) for module in string]
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def exact_concentrations(time):
    """Of the fixed filament's vegetative cells, between heterocysts that stay at 255."""
    rates = 0.03 * (np.eye(CELLS, k=1) + np.eye(CELLS, k=-1) - 3 * np.eye(CELLS))
    supply = np.zeros(CELLS)
    supply[[0, -1]] = 0.03 * 255
    steady = np.linalg.solve(rates, -supply)
    return steady + expm(rates * time) @ (255 - steady)


def error_of(anabaena, duration, dt, implicit):
    settings = {**FIXED_FILAMENT, "DURATION": duration, "DT": dt, "IMPLICIT": implicit}
    found = columns(anabaena.run(set=settings).string)["concentration"][1:-1]
    return np.abs(found - exact_concentrations(duration)).max()


def test_one_step_makes_the_prefix_sums():
    string = lplusc.load(FOLDER / "prefix_sum.l").run().string
    assert str(string) == "Number(1) Number(3) Number(6) Number(10) Number(15)"


@pytest.mark.parametrize("size", [1, 2, 1000])
def test_the_tridiagonal_solver_agrees_with_scipy(size):
    system = columns(lplusc.load(FOLDER / "tridiagonal.l").run(set={"SIZE": size}, seed=1).string)
    bands = [np.roll(system["above"], 1), system["diagonal"], np.roll(system["below"], -1)]
    assert len(system["x"]) == size
    assert system["x"] == pytest.approx(solve_banded((1, 1), bands, system["constant"]), abs=1e-13)


@pytest.mark.parametrize(("implicit", "order"), [(0.5, 2), (0, 1)])
def test_crank_nicolson_is_of_second_order_and_euler_of_first(anabaena, implicit, order):
    errors = np.array([error_of(anabaena, 40, dt, implicit) for dt in (1, 0.5, 0.25)])
    assert np.log2(errors[:-1] / errors[1:]) == pytest.approx(order, abs=0.03)


def test_crank_nicolson_is_stable_at_a_step_where_euler_fails(anabaena):
    assert error_of(anabaena, 20 * FIGURE_1_DT, FIGURE_1_DT, 0.5) < 1e-3
    assert error_of(anabaena, 20 * FIGURE_1_DT, FIGURE_1_DT, 0) > 1e6


def test_cells_grow_exponentially_and_divide_unequally(anabaena):
    cells = columns(anabaena.run(set={"DT": 0.1, "DURATION": 40}).string)
    assert cells["length"][1:-1] == pytest.approx(np.exp(0.4) * np.array([0.37, 0.63]), rel=1e-6)


def test_a_new_heterocyst_approaches_its_limits_exponentially(anabaena):
    # With this threshold the one vegetative cell differentiates in the first step.
    run = anabaena.start(set={"DT": 0.01, "THRESHOLD": 255, "FIRST_LENGTH": 0.5, "DECAY": 100})
    run.advance(steps=2)
    first = columns(run.string)
    run.advance(steps=2000)
    last = columns(run.string)
    assert first["heterocyst"].all()
    for field, limit, rate in [("concentration", 255, 0.15), ("length", 1, 0.1)]:
        remaining = (limit - last[field][1]) / (limit - first[field][1])
        assert remaining == pytest.approx(np.exp(-10 * rate), rel=1e-5)


def test_small_steps_leave_about_ten_cells_between_heterocysts(anabaena):
    cells = columns(anabaena.run(set={"DT": 0.1, "DURATION": 750}).string)
    gaps = np.diff(np.flatnonzero(cells["heterocyst"])) - 1
    assert len(gaps) > 50
    assert 7 < gaps.mean() < 13
    assert np.mean(gaps == 0) < 0.05
