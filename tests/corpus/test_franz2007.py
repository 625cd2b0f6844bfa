"""Franz (2007): Turing patterns from linear reactions and nonlinear cross diffusion."""

import functools
from pathlib import Path

import numpy as np
import pytest
from scipy import fft, ndimage, signal, stats
from scipy.integrate import solve_ivp
from scipy.linalg import expm, solve_discrete_lyapunov

import lplusc

FOLDER = Path(__file__).parents[2] / "corpus" / "franz2007"
REACTIONS = np.array([[-2, 1], [1, -2]])  # The Jacobian when all four rate constants are 1.


def hill(x, half):
    return x**16 / (half**16 + x**16)


def rho_model(u, v):
    chi = -0.5 * hill(u, 0.8) * (1 - hill(v, 1.3))
    return [[0.05, chi], [0.002 * chi, 0.05]]


# The settings of each variant, and its diffusion matrix as the thesis gives it.
VARIANTS = {
    "3.1A": ({}, lambda u, v: [[0.05, -0.5 * hill(u, 0.8)], [0, 0.05]]),
    "3.1B": (
        {"Q_U": 0.5, "K_U": 1.2, "BASE_UV": -0.5},
        lambda u, v: [[0.05, 0.5 * hill(u, 1.2) - 0.5], [0, 0.05]],
    ),
    "3.2": (
        {"FORM": "ALTERNATIVE", "Q_U": 0, "Q_V": -0.23, "K_V": 0.87, "D_VV": 0.01},
        lambda u, v: [[0.05, 0], [-0.23 * hill(u, 0.87), 0.01]],
    ),
    "rho": ({"FORM": "PRODUCT", "Q_V": -1, "K_V": 1.3, "BASE_VU": 1}, rho_model),
    "4.1": ({"Q_U": 0, "Q_V": -0.5}, lambda u, v: [[0.05, 0], [-0.5 * hill(v, 0.8), 0.05]]),
}
LENGTHS = {"line": 20, "closed": 20, "plane": 5, "volume": 2.4}
USUAL = VARIANTS["3.1A"][1]


@functools.cache
def model(name):
    return lplusc.load(FOLDER / f"{name}.l")


def field(run, name):
    def of(value):
        if isinstance(value, list):
            return [of(item) for item in value]
        return of(value["at"]) if "at" in value else value[name]

    return np.array([of(next(iter(module.parameters.values()))) for module in run.string])


def state(run):
    return np.array([field(run, "u"), field(run, "v")])


def growth_rate(diffusion, wavenumber):
    """The dispersion relation. Wavenumbers are in waves, not radians, per unit of length."""
    matrices = REACTIONS - np.multiply.outer((2 * np.pi * wavenumber) ** 2, diffusion(1.0, 1.0))
    return np.linalg.eigvals(matrices).real.max(-1)


def dominant_wavenumber(u, length):
    power = fft.dctn(u - u.mean()) ** 2
    return np.linalg.norm(np.unravel_index(power.argmax(), power.shape)) / (2 * length)


def integrated(first, diffusion, dz, duration, reactions=REACTIONS, supply=1, edge="edge"):
    """SciPy's solution of the equations on the same mesh, of any number of dimensions."""

    def rates(_, flat):
        x = flat.reshape(first.shape)
        change = supply + np.tensordot(reactions, x, 1)
        for axis in range(1, x.ndim):
            padded = np.pad(x.swapaxes(1, axis), [(0, 0), (1, 1)] + [(0, 0)] * (x.ndim - 2), edge)
            matrix = np.array([np.broadcast_arrays(*r, padded[0])[:2] for r in diffusion(*padded)])
            flux = ((matrix[:, :, 1:] + matrix[:, :, :-1]) / 2 * np.diff(padded, axis=1)).sum(1)
            change += np.diff(flux, axis=1).swapaxes(1, axis) / dz**2
        return change.ravel()

    solution = solve_ivp(rates, (0, duration), first.ravel(), rtol=1e-6, atol=1e-8)
    return solution.y[:, -1].reshape(first.shape)


def assert_follows_scipy(name, settings, diffusion, **options):
    """From the state after one step. What is left is the error of Euler's method."""
    run = model(name).start(set={"DT": 2e-4, "BUMP": 0.4, **settings}, seed=1)
    run.advance(steps=1)
    first = state(run)
    run.advance(steps=500)
    expected = integrated(first, diffusion, LENGTHS[name] / first.shape[1], 0.1, **options)
    assert np.abs(state(run) - expected).max() < 0.002 * np.abs(expected - first).max()


@pytest.mark.parametrize("variant", VARIANTS)
def test_each_variant_follows_scipy(variant):
    assert_follows_scipy("line", *VARIANTS[variant])


@pytest.mark.parametrize("name", ["plane", "volume"])
def test_higher_dimensions_follow_scipy(name):
    # So wide a bump reaches the walls.
    assert_follows_scipy(name, {"BUMP_WIDTH": 5.5} if name == "plane" else {}, USUAL)


@pytest.mark.parametrize(("ring", "edge"), [(False, "edge"), (True, "wrap")])
def test_a_pulse_at_one_end_meets_a_wall_or_goes_round(ring, edge):
    pulse = {"PULSE": 0.1, "PULSE_TIME": 0, "PULSE_CENTRE": 0, "PULSE_WIDTH": 0.2}
    assert_follows_scipy("line", {**pulse, **({"RING": True} if ring else {})}, USUAL, edge=edge)


def test_figure_3_1a_has_the_wavenumber_of_the_dispersion_relation():
    wavenumbers = np.arange(0, 3, 0.001)
    assert wavenumbers[growth_rate(USUAL, wavenumbers).argmax()] == pytest.approx(1.08, abs=0.01)
    assert field(model("line").start(), "Duv")[0] == pytest.approx(-0.4863, abs=5e-5)
    assert 1.05 <= dominant_wavenumber(field(model("line").run(), "u"), 20) <= 1.1


@pytest.mark.parametrize(
    ("variant", "shaped", "skew"),
    [("3.1A", "u", 1), ("3.1B", "u", -1), ("3.2", "v", 1), ("rho", "u", 1), ("4.1", "v", 1)],
)
def test_each_variant_forms_peaks_or_wells_of_an_unstable_wavelength(variant, shaped, skew):
    settings, diffusion = VARIANTS[variant]
    x = field(model("line").run(set={**settings, "DURATION": 80}), shaped)[200:300]
    assert np.ptp(x) > 0.5
    assert skew * stats.skew(x) > 0.3
    assert growth_rate(diffusion, dominant_wavenumber(x, 4)) > 0


@pytest.mark.parametrize(
    ("settings", "added"),
    [
        ({"PULSE": 0.5}, 0.5 * expm(2 * REACTIONS)),
        ({"PULSE": 0.5, "PULSE_PERIOD": 1.5}, 0.5 * (expm(2 * REACTIONS) + expm(REACTIONS / 2))),
        ({"FEED": 0.2}, 0.2 * np.linalg.solve(REACTIONS, expm(2 * REACTIONS) - np.eye(2))),
    ],
    ids=["single", "repeated", "continuous"],
)
def test_what_pulses_add_decays_by_the_reactions_alone(settings, added):
    run = model("line").run(set={**settings, "BUMP": 0, "PULSE_TIME": 1, "DURATION": 3})
    # Transport moves no total, and the pulses cover a tenth of the line.
    assert state(run).mean(1) - 1 == pytest.approx(added[:, 1] / 10, rel=0.01)


def test_the_pattern_recovers_from_a_pulse():
    settings = {**VARIANTS["4.1"][0], "PULSE_TIME": 100, "DURATION": 150}
    calm, pulsed = (field(model("line").run(set={**settings, "PULSE": p}), "v") for p in (0, 0.5))
    assert np.corrcoef(calm, pulsed)[0, 1] > 0.99


def test_noise_in_space_has_the_variance_of_the_lyapunov_equation():
    amplitude, dz, dt = 1e-3, 0.04, 0.004
    run = model("line").start(set={"Q_U": 0, "BUMP": 0, "NOISE": amplitude}, seed=1)
    squares = []
    for _ in range(40):
        run.advance(steps=500)
        squares.append((state(run) - 1) ** 2)
    laplacian = -((2 / dz * np.sin(np.pi * np.arange(500) / 1000)) ** 2)
    steps = [np.eye(2) + dt * (REACTIONS + 0.05 * mode * np.eye(2)) for mode in laplacian]
    kick = amplitude**2 * dt / dz * np.eye(2)
    variance = np.mean([solve_discrete_lyapunov(step, kick)[0, 0] for step in steps])
    assert np.mean(squares) == pytest.approx(variance, rel=0.06)


def test_noise_alone_starts_the_pattern():
    settings = {"BUMP": 0, "DURATION": 80}
    assert np.ptp(field(model("line").run(set=settings), "u")) == 0
    u = field(model("line").run(set={**settings, "NOISE": 1.41e-5}, seed=1), "u")
    assert np.ptp(u) > 0.5
    assert dominant_wavenumber(u, 20) == pytest.approx(1.08, abs=0.1)


def test_noise_on_the_parameter_is_normal_and_scaled_by_the_mesh():
    run = model("line").run(set={"PARAMETER_NOISE": 1e-3}, steps=10, seed=1)
    relative = field(run, "Duv") / USUAL(*state(run))[0][1] - 1
    assert stats.kstest(relative / (1e-3 / np.sqrt(0.04 * 0.004)), "norm").pvalue > 0.01


@pytest.mark.parametrize(("name", "dimensions"), [("plane", 2), ("volume", 3)])
def test_noise_is_scaled_by_the_volume_of_a_mesh_point(name, dimensions):
    u = field(model(name).run(set={"BUMP": 0, "NOISE": 1e-3, "DT": 0.01}, steps=1, seed=1), "u")
    volume = (LENGTHS[name] / len(u)) ** dimensions
    assert u.std() == pytest.approx(1e-3 * np.sqrt(0.01 / volume), rel=0.03)


@pytest.mark.parametrize("name", ["plane", "volume"])
def test_higher_dimensions_form_separate_spots(name):
    u = field(model(name).run(set={"DURATION": 40}, seed=1), "u")
    spots = ndimage.find_objects(ndimage.label(u > 1.5)[0])
    widest = max(side.stop - side.start for spot in spots for side in spot)
    assert len(spots) > 10
    assert widest * LENGTHS[name] / len(u) < 1 / 1.08
    assert growth_rate(USUAL, dominant_wavenumber(u, LENGTHS[name])) > 0


@pytest.mark.parametrize("gap", [0.018, 0.021, 0.043, 0.16, 0.18])
def test_two_cells_part_at_the_rate_of_equation_3_5(gap):
    run, differences = model("two_cells").start(set={"GAP": gap, "BUMP": 1e-6}), []
    for _ in range(2):
        run.advance(steps=3000)
        differences.append(np.diff(field(run, "u")).item())
    expected = -0.1 / gap - 2 + np.sqrt(3.89049 * gap + 4 * gap**2) / (2 * gap)
    assert np.log(differences[1] / differences[0]) / 3 == pytest.approx(expected, abs=1e-3)


def test_the_closed_model_follows_scipy():
    def diffusion(u, v):
        return [[0.05, -0.6 * hill(u, 1.2)], [0, 0.05]]

    assert_follows_scipy("closed", {"ALPHA": 2}, diffusion, reactions=[[-1, 2], [1, -2]], supply=0)


@pytest.mark.parametrize(
    ("settings", "peaks"),
    [({}, [2]), ({"BUMP": 0, "FIRST_U": 1.2, "NOISE": 1.5e-4}, range(5, 30))],
    ids=["5.2A", "5.2C"],
)
def test_the_closed_model_forms_peaks_and_conserves_mass(settings, peaks):
    first, last = (state(model("closed").run(set=settings, steps=n, seed=1)) for n in (0, None))
    assert last.sum() == pytest.approx(first.sum(), rel=1e-12)
    assert len(signal.find_peaks(last[0], prominence=0.5)[0]) in peaks
