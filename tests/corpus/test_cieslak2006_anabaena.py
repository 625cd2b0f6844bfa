"""The growing filaments of Cieslak (2006), section 6.4."""

import subprocess
import sys

import numpy as np
import pytest

from tests.corpus.cieslak import CORPUS, column, laplacian, model, solve

THRESHOLD, INHIBITOR = "cieslak2006/anabaena_threshold", "cieslak2006/anabaena_inhibitor"
SHORT = 0.38196


def gaps(is_heterocyst):
    return np.diff(np.flatnonzero(is_heterocyst)) - 1


def steady_nitrogen(lengths, is_heterocyst, decay):
    """Equation 6.15 at rest, with heterocysts held at 0.64."""
    exchange = np.apply_along_axis(laplacian, 0, np.eye(len(lengths))) / lengths[:, None]
    matrix = exchange - decay * np.eye(len(lengths))
    matrix[is_heterocyst] = np.eye(len(lengths))[is_heterocyst]
    return np.linalg.solve(matrix, 0.64 * is_heterocyst)


def two_cells(duration):
    """The activator and inhibitor of Equation 6.24 in the first two cells, if they never grew."""
    lengths = np.array([0.55, 0.45])

    def rates(a, h):
        hill = a**2 / (1 + 0.001 * a**2)
        return 3 / h * (hill + 0.01) - 0.1 * a, 3 * hill + 1 - 0.45 * h + laplacian(h) / lengths

    return solve(rates, [0.1 / lengths, 1 / lengths], duration)


def test_threshold_ode_keeps_nitrogen_near_its_steady_state():
    run = model(THRESHOLD + "_ode").run()
    exact = steady_nitrogen(column(run, "length"), column(run, "heterocyst"), 0.2)
    # The gaps widen all the time, so their middles lag a little above it.
    assert column(run, "nitrogen") == pytest.approx(exact, abs=0.01)


@pytest.mark.parametrize("duration", [600, 625, 650])
def test_threshold_ode_spaces_heterocysts_by_the_decay_length(duration):
    """A gap splits when its middle, near 0.64 / cosh(gap / 2 reach), falls to 0.05.

    It overshoots a little, because the nitrogen lags and only a young cell can respond.
    """
    run = model(THRESHOLD + "_ode").run(set={"DURATION": duration})
    reach = 1 / np.sqrt(0.2 * column(run, "length").mean())
    critical = 2 * reach * np.arccosh(0.64 / 0.05)
    found = gaps(column(run, "heterocyst"))
    assert len(found) > 10
    assert 0.4 * critical < found.min() and found.max() < 1.5 * critical


def test_the_stochastic_threshold_model_has_the_same_profile_and_growth():
    run = model(THRESHOLD).run(time=250, set={"VOLUME": 10_000}, seed=1)
    sizes, is_heterocyst = column(run, "size"), np.array(run.string.names()) == "Heterocyst"
    assert sizes[~is_heterocyst].sum() == pytest.approx(1e4 * SHORT * np.exp(2.5), rel=0.05)
    # Growth dilutes molecules, which adds its rate to that of decay.
    exact = steady_nitrogen(sizes / 1e4, is_heterocyst, 0.2 + 0.01)
    assert column(run, "nitrogen") / sizes == pytest.approx(exact, rel=0.08)


def test_inhibitor_ode_agrees_with_scipy():
    run = model(INHIBITOR + "_ode").run(set={"GROWTH": 0, "DURATION": 40, "DT": 0.001})
    solved = [column(run, "activator"), column(run, "inhibitor")]
    assert solved == pytest.approx(two_cells(40), rel=0.01)


def test_the_stochastic_inhibitor_model_settles_where_scipy_does():
    run, levels = model(INHIBITOR).start(set={"GROWTH": 0, "VOLUME": 40}, seed=1), []
    # One moment strays by some 15%, and the loser may flare up, so take the median of many.
    for time in range(60, 400, 10):
        run.advance(time=time)
        counts = np.array([column(run, "activator"), column(run, "inhibitor")])
        # Either cell may win, and it makes little difference which.
        levels.append(np.sort(counts / column(run, "size")))
    assert np.median(levels, axis=0) == pytest.approx(np.sort(two_cells(300)), rel=0.15, abs=0.1)


def test_inhibitor_ode_spaces_heterocysts_evenly():
    found = gaps(column(model(INHIBITOR + "_ode").run(set={"DURATION": 2800}), "activator") > 1)
    assert len(found) >= 8
    assert found.min() >= 9 and found.max() <= 2.5 * found.min()


def test_the_stochastic_inhibitor_model_spaces_heterocysts():
    runs = [model(INHIBITOR).run(time=360, set={"GROWTH": 0.01}, seed=seed) for seed in range(3)]
    found = np.concatenate([gaps(column(run, "activator") > column(run, "size")) for run in runs])
    assert len(found) >= 5
    # About one gap in forty is shorter than 4.
    assert (found < 4).sum() <= 1 and found.max() <= 25 and 8 <= np.median(found) <= 16


def spacing_study(*options):
    script = CORPUS / "cieslak2006" / "heterocyst_spacing.py"
    return subprocess.check_output([sys.executable, script, *options], text=True, timeout=120)


def test_the_spacing_study_nears_the_deterministic_gap_as_the_volume_grows(tmp_path):
    picture = tmp_path / "gaps.png"
    table = spacing_study("--cells=100", "--runs=2", "--volumes", "100", "400", "--plot", picture)
    small, large, deterministic = (float(row.split()[-4]) for row in table.splitlines()[1:])
    assert small + 1 < large < deterministic - 1
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_the_spacing_study_ends_when_a_filament_stops_growing():
    assert "lost every vegetative cell" in spacing_study("--cells=50", "--runs=3", "--volumes=10")
