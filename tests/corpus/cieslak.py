"""What the tests of Cieslak's models share."""

import functools
from pathlib import Path

import numpy as np
from scipy import integrate, stats

import lplusc

CORPUS = Path(__file__).parents[2] / "corpus"


@functools.cache
def model(name, *macros):
    return lplusc.load(CORPUS / f"{name}.l", defines=dict.fromkeys(macros, 1))


def column(run, field):
    """A field of every module that has it."""
    return np.array([m.parameters[field] for m in run.string if field in m.parameters])


def ensemble(name, runs, field, first_seed=0, **options):
    """A row for each run."""
    seeds = range(first_seed, first_seed + runs)
    return np.array([column(model(name).run(seed=seed, **options), field) for seed in seeds])


def solve(rates, start, duration):
    """SciPy's solution at the end, with a row for each substance as in `start`."""
    shape = np.shape(start)
    solution = integrate.solve_ivp(
        lambda _, state: np.ravel(rates(*state.reshape(shape))),
        (0, duration),
        np.ravel(start),
        rtol=1e-8,
        atol=1e-10,
    )
    return solution.y[:, -1].reshape(shape)


def laplacian(values):
    """With no flux through the ends."""
    return np.diff(np.pad(values, 1, "edge"), 2)


def rms(errors):
    return np.sqrt(np.mean(np.square(errors)))


def assert_drawn_from(probabilities, samples):
    """Pearson's test on samples from 0 up, with the rare values pooled."""
    observed = np.bincount(np.ravel(samples), minlength=len(probabilities))
    expected = np.size(samples) * np.asarray(probabilities)
    rare = expected < 5
    if rare.any():
        observed = np.append(observed[~rare], observed[rare].sum())
        expected = np.append(expected[~rare], expected[rare].sum())
    assert stats.chisquare(observed, expected, sum_check=False).pvalue > 0.001


def diffusion_profile(cells, diffusion, duration):
    """The concentrations between two sources of 1, with a decay of 0.01."""

    def rates(c):
        return diffusion * np.diff(np.pad(c, 1, constant_values=1), 2) - 0.01 * c

    return solve(rates, np.zeros((1, cells - 2)), duration)[0]


AMORIA = {
    "rho": 0.1,
    "rho0": 0.005,
    "kappa": 1,
    "mu": 0.1,
    "da": 0.004,
    "ds": 0,
    "sigma": 0.026 + 0.006 * np.sin(2 * np.pi * 3 * np.arange(1, 101) / 100),
}


def shell_profile(duration, *, rho, rho0, kappa, mu, da, ds, sigma):
    """The activator and substrate of the thesis's Equation 6.2, in 100 cells."""

    def rates(a, s):
        made = rho * s * (a**2 / (1 + kappa * a**2) + rho0)
        return made - mu * a + da * laplacian(a), sigma - made + ds * laplacian(s)

    return solve(rates, np.ones((2, 100)), duration)
