"""Diffusion and the sea shells of Cieslak (2006), sections 6.2 and 6.3."""

import numpy as np
import pytest
from scipy import signal

from tests.corpus.cieslak import (
    AMORIA,
    column,
    diffusion_profile,
    ensemble,
    model,
    rms,
    shell_profile,
)

STRIPED = {"rho": 0.01, "rho0": 0.001, "kappa": 0, "mu": 0.01}
STRIPED |= {"da": 0.002, "ds": 0.4, "sigma": 0.015}
SHELLS = pytest.mark.parametrize(
    "macros, parameters", [((), STRIPED), (("AMORIA",), AMORIA)], ids=["striped", "amoria"]
)


def test_diffusion_ode_agrees_with_scipy():
    profile = column(model("cieslak2006/diffusion_decay_ode").run(), "concentration")
    assert profile == pytest.approx([1, *diffusion_profile(32, 5, 10), 1], abs=3e-4)


@pytest.mark.parametrize("volume", [10, 100, 1000])
def test_mean_diffusion_nears_the_ode_as_the_root_of_the_volume(volume):
    """Each cell's count is an independent Poisson variable about the deterministic solution."""
    exact = diffusion_profile(32, 5, 5)
    counts = ensemble(
        "diffusion_decay", 5, "molecules", time=5, set={"SUPPLY": volume, "DIFFUSION": 5}
    )
    errors = counts.mean(axis=0)[1:-1] / volume - exact
    assert 0.6 < rms(errors / np.sqrt(exact / (5 * volume))) < 1.4


@SHELLS
def test_shell_ode_agrees_with_scipy(macros, parameters):
    run = model("cieslak2006/shell_ode", *macros).run(set={"DURATION": 300, "DT": 0.01})
    uneven = parameters | {"rho": parameters["rho"] * column(run, "vigour")}
    solved = [column(run, "activator"), column(run, "substrate")]
    assert solved == pytest.approx(shell_profile(300, **uneven), abs=0.01)


@SHELLS
def test_the_stochastic_shell_nears_the_ode_as_the_volume_grows(macros, parameters):
    exact = shell_profile(25, **parameters)

    def error(volume):
        run = model("cieslak2006/shell", *macros).run(time=25, set={"VOLUME": volume}, seed=1)
        return rms(np.array([column(run, "activator"), column(run, "substrate")]) / volume - exact)

    assert 7 < error(20) / error(2000) < 14


def test_noise_alone_makes_as_many_stripes_as_unevenness_does():
    def stripes(activator):
        return len(signal.find_peaks(activator, prominence=3)[0])

    noisy = model("cieslak2006/shell").run(time=2000, set={"VOLUME": 20}, seed=1)
    smooth = model("cieslak2006/shell_ode").run()
    expected = stripes(column(smooth, "activator"))
    assert expected > 8
    assert stripes(column(noisy, "activator") / 20) == pytest.approx(expected, abs=3)
