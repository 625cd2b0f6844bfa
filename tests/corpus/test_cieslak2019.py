"""The models of Cieslak and Prusinkiewicz (2019)."""

import numpy as np
import pytest
from scipy import signal, stats

from tests.corpus.cieslak import (
    AMORIA,
    assert_drawn_from,
    column,
    diffusion_profile,
    ensemble,
    model,
    rms,
    shell_profile,
    solve,
)

LEAF = "cieslak2019/leaf_margin"


def sides(run, field):
    values = [side[field] for side in column(run, "side")]
    return np.array([complex(v["x"], v["y"]) if isinstance(v, dict) else v for v in values])


def test_pairs_and_walls_give_one_poisson_distribution():
    row = {"CELLS": 6, "DIFFUSION": 2.5}
    pairs = ensemble(
        "cieslak2019/diffusion_pairs", 300, "molecules", time=1, set=row | {"VOLUME": 10}
    )
    walls = ensemble("diffusion_decay", 300, "molecules", 300, time=1, set=row | {"SUPPLY": 10})
    for cell, mean in enumerate(10 * diffusion_profile(6, 2.5, 1)):
        assert stats.ks_2samp(pairs[:, cell], walls[:, cell + 1]).pvalue > 0.001
        assert_drawn_from(stats.poisson.pmf(range(50), mean), pairs[:, cell])
        assert_drawn_from(stats.poisson.pmf(range(50), mean), walls[:, cell + 1])


def test_the_mass_action_shell_nears_the_ode_as_the_volume_grows():
    exact = shell_profile(25, **AMORIA | {"kappa": 0, "mu": 0.08})

    def error(volume):
        run = model("cieslak2019/mass_action_shell").run(time=25, set={"VOLUME": volume}, seed=1)
        return rms(np.array([column(run, "activator"), column(run, "substrate")]) / volume - exact)

    assert 7 < error(20) / error(2000) < 14


def test_the_primordium_follows_the_rate_equations_until_it_grows():
    """Equations 13 to 22, for six cells of length 21 between two sinks."""

    def rates(auxin, left, right):
        level, spare = np.pad(auxin / 21, 1), 100 - (left + right) / 21
        leftward, rightward = (35 + 0.2 * left) * auxin / 21, (35 + 0.2 * right) * auxin / 21
        arriving = np.append(leftward[1:], 0) + np.append(0, rightward[:-1])
        return (
            4 * 21 - 0.25 * auxin + arriving - leftward - rightward,
            40 * level[:-2] * spare - 5 * left,
            40 * level[2:] * spare - 5 * right,
        )

    exact = solve(rates, np.outer([2100, 0, 0], np.ones(6)), 0.45)
    runs = [model(LEAF).run(time=0.45, seed=seed) for seed in range(12)]
    for field, expected in zip(("auxin", "pin_left", "pin_right"), exact, strict=True):
        mean = np.mean([column(run, field)[1:-1] for run in runs], axis=0)
        assert mean == pytest.approx(expected, rel=0.05, abs=15)


def test_growth_keeps_to_its_schedule_and_conserves_auxin_when_events_are_rare():
    """With only a trickle of exocytosis, one event leaps several intervals of growth."""
    still = dict.fromkeys(["AUXIN_SUPPLY", "AUXIN_DECAY", "DIFFUSION", "TRANSPORT"], 0)
    run = model(LEAF).start(set=still | {"EXOCYTOSIS": 2e-6, "ENDOCYTOSIS": 0}, seed=1)
    auxin = column(run, "auxin").sum()
    while run.time < 20:
        run.advance(steps=1)
        assert run.steps < 200
    last_event = run.time
    run.advance(time=last_event)
    assert run.globals["growth_steps"] == int(last_event / 0.5) > 2 * run.events
    assert run.module_count > 16
    assert column(run, "auxin").sum() == auxin


def test_the_leaf_grows_a_lobe_at_each_peak_of_auxin():
    run = model(LEAF).run(time=22, seed=2)
    starts, ends, lengths = sides(run, "from"), sides(run, "to"), sides(run, "length")
    assert (starts[1:] == ends[:-1]).all() and lengths.max() < 22.5
    peaks = signal.find_peaks(column(run, "auxin") / lengths, prominence=25)[0]
    assert len(peaks) >= 3
    # The margin runs clockwise, so it turns right round a lobe and left in a sinus.
    turns = -np.angle((ends - starts)[2:] / (ends - starts)[:-2], deg=True)
    assert turns[peaks - 1].mean() > 4 * turns.mean() and turns[2:-2].min() < -5
    assert turns[peaks - 1].min() > turns.mean()  # Even the youngest lobe.
