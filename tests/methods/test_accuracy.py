"""Leaps against theory. Each tolerance is the target for large counts, or four standard errors."""

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import solve_ivp
from scipy.linalg import expm

import lplusc
from tests.methods import models
from tests.methods.models import finals, model
from tests.studies.ensemble.models import ROOT

both = pytest.mark.parametrize("method", ["tau", "hybrid"])


def assert_moments(values, mean, variance):
    assert values.mean(axis=0) == pytest.approx(mean, rel=0.01)
    assert values.var(axis=0) == pytest.approx(variance, rel=0.15)


@both
@pytest.mark.parametrize("size", [1_000, 1_000_000])
def test_a_steady_state_keeps_its_variance(method, size):
    settings = {"BIRTH": size, "FIRST": size}
    counts = finals(models.BIRTH_DEATH, 4000, time=5, method=method, set=settings)["X.n"]
    assert_moments(counts, size, size)


@both
def test_decay_is_binomial(method):
    settings, survival = {"BIRTH": 0, "FIRST": 10**6}, np.exp(-5)
    counts = finals(models.BIRTH_DEATH, 4000, time=5, method=method, set=settings)["X.n"]
    assert_moments(counts, 1e6 * survival, 1e6 * survival * (1 - survival))


@both
def test_molecules_that_pass_walls_are_multinomial_and_conserved(method):
    counts = finals(models.WALLS, 2000, time=2, method=method)["Cell.n"]
    hops = np.eye(6, k=1) + np.eye(6, k=-1)
    share = expm(2 * (hops - np.diag(hops.sum(axis=0))))[:, 0]
    assert_moments(counts, 6e5 * share, 6e5 * share * (1 - share))
    assert (counts.sum(axis=1) == 600_000).all()


def lotka_theory(until):
    """The mean and covariance of the linear noise approximation, for a size of 1."""

    def slopes(_, state):
        (x, y), covariance = state[:2], state[2:].reshape(2, 2)
        jacobian = 10 * np.array([[1 - y, -x], [y, x - 1]])
        noise = 10 * np.array([[x + x * y, -x * y], [-x * y, x * y + y]])
        spread = jacobian @ covariance + covariance @ jacobian.T + noise
        return [10 * x * (1 - y), 10 * y * (x - 1), *spread.ravel()]

    end = solve_ivp(slopes, (0, until), [1.5, 1, 0, 0, 0, 0], rtol=1e-10, atol=1e-12).y[:, -1]
    return end[:2], end[[2, 5]]


@both
def test_lotka_keeps_its_orbit(method):
    found, (mean, variance) = finals(models.LOTKA, 2000, time=2, method=method), lotka_theory(2)
    assert_moments(np.stack([found["Pond.x"], found["Pond.y"]], axis=1), 1e5 * mean, 1e5 * variance)


def test_the_error_falls_with_the_square_of_epsilon():
    errors = []
    for epsilon in (0.1, 0.03, 0.01):
        prey = finals(models.LOTKA, 1000, time=2, method="tau", epsilon=epsilon, set={"SIZE": 1e8})
        errors.append(abs(prey["Pond.x"].mean() / 1e8 / lotka_theory(2)[0][0] - 1))
    assert errors[0] > 6 * errors[1] > 36 * errors[2]


@both
@pytest.mark.parametrize("volume", [1, 10])
def test_schloegl_keeps_the_weights_of_its_states(method, volume):
    counts, runs = np.arange(1000.0 * volume), 3000
    generator = models.birth_death_generator(*models.schloegl_rates(counts, volume))
    start = (counts == 250 * volume).astype(float)
    end = solve_ivp(
        lambda _, p: generator @ p, (0, 4), start, "Radau", [4], jac=generator, rtol=1e-6
    )
    found = finals(models.SCHLOEGL, runs, time=4, method=method, set={"V": volume})["X.n"]
    high = end.y[250 * volume :, 0].sum()
    assert (found >= 250 * volume).mean() == pytest.approx(high, abs=4 * 0.5 / runs**0.5)


@both
@pytest.mark.parametrize("text", [models.GENE, models.COUNTED_GENE], ids=["set", "counted"])
def test_a_slow_gene_keeps_its_law(method, text):
    """Beside so many molecules, the protein's level has a beta distribution."""
    ensemble = model(text).ensemble(3000, time=20, seed=1, jobs=1, method=method)
    level = ensemble.samples["Cell.n"].values.ravel() / 1e5
    for quantile in (0.01, 0.1, 0.5, 0.9):
        wanted = stats.beta(0.2, 0.3).cdf(quantile)
        assert (level < quantile).mean() == pytest.approx(wanted, abs=4 * 0.5 / 3000**0.5)
    assert ensemble.leapt > 0.99 * ensemble.events


def test_a_threshold_that_only_noise_reaches_is_not_leapt_over():
    ensemble = model(models.PASSAGE).ensemble(4000, time=1000, seed=1, jobs=1, method="tau")
    law, below = stats.poisson(10_000), np.arange(10_000, 10_200)
    mean_wait = (law.cdf(below) / law.pmf(below)).sum() / 10_000
    times = ensemble.samples["Passed.p1"].values
    assert times.mean() == pytest.approx(mean_wait, abs=4 * times.std() / 4000**0.5)
    assert ensemble.leapt > 0.99 * ensemble.events


def test_a_slow_event_follows_a_rate_that_leaps():
    """Its hazard is 1e-6 n, while n grows from 1e5 at the rate 1."""
    text = """module X(int); module Gone(double); axiom: X(100000);
    ggroup 1: X(n): { propensity n produce X(n + 1); propensity 1e-6 * n produce Gone(GillespieTime()); }
    """
    samples = model(text).ensemble(3000, time=6, seed=1, jobs=1, method="tau").samples
    survival = stats.kstest(
        samples["Gone.p1"].values.ravel(), lambda t: -np.expm1(-0.1 * np.expm1(t))
    )
    assert survival.pvalue > 0.001


def test_heterocyst_spacing_keeps_its_distribution():
    filament = lplusc.load(ROOT / "corpus/cieslak2006/anabaena_threshold.l")

    def gaps(method, seeds):
        ends = (filament.run(time=380, seed=n, set={"VOLUME": 1500}, method=method) for n in seeds)
        found, leapt = [], []
        for end in ends:
            found += np.diff(np.flatnonzero(np.array(end.string.names()) == "Heterocyst")).tolist()
            leapt.append(end.leapt / end.events)
        return found, min(leapt)

    (exact, _), (leaping, share) = gaps("exact", range(12)), gaps("tau", range(12, 36))
    assert share > 0.5 and len(exact) > 20
    assert stats.ks_2samp(exact, leaping).pvalue > 0.001
