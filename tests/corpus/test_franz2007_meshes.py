"""Franz (2007), section 7.1: the same patterns on other meshes."""

import functools

import numpy as np
import pytest
import skfem
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem.helpers import dot, grad

import lplusc
from corpus.franz2007 import meshes
from tests.corpus.test_franz2007 import REACTIONS, USUAL, growth_rate, hill, model

SIZE = 40
DIFFUSION = np.array(USUAL(1.0, 1.0))


def state(run):
    rows = [module.parameters["row"]["at"] for module in run.string]
    return np.array([[[point[name] for point in row] for row in rows] for name in "uv"])


@functools.cache
def measured(name, length, mode_x, mode_y):
    """The growth rate of a small cosine, its wave vector in radians, and the time step."""
    settings = {"SIZE": SIZE, "LENGTH": length, "MODE_X": mode_x, "MODE_Y": mode_y, "BUMP": 1e-5}
    settings |= {"TOLERANCE": 1e-12} if name == "finite_elements" else {}
    dt, amplitudes = 2 * (length / SIZE) ** 2, []
    first = model(name).start(set=settings)
    x, y, u = meshes.pattern(name, first.string, length)
    # By time 2 the mode's other, decaying, part has gone.
    steps = [round(2 / dt), round(3 / dt)]
    for count in steps:
        outcome = model(name).run(set={**settings, "DT": dt, "DURATION": count * dt})
        amplitudes.append(np.sum((state(outcome)[0] - 1) * (u - 1)))
    height = y.max() if name == "hexagonal" else length
    waves = np.pi * np.array([mode_x / length, mode_y / height])
    return np.log(amplitudes[1] / amplitudes[0]) / (np.ptp(steps) * dt), waves, dt


def laplacian(name, length, waves):
    """What the mesh's Laplacian multiplies the mode by."""
    if name == "hexagonal":
        spacing, angles = length / (SIZE - 0.5), np.pi / 3 * np.arange(6)
        phases = spacing * (waves[0] * np.cos(angles) + waves[1] * np.sin(angles))
        return 2 / 3 * np.sum(np.cos(phases) - 1) / spacing**2
    spacing = length / SIZE
    across, down = np.cos(waves * spacing)
    if name == "plane":
        return (2 * (across + down) - 4) / spacing**2
    return (8 * (across + down) + 4 * across * down - 20) / (6 * spacing**2)


@pytest.mark.parametrize("mode", [(4, 2), (0, 5), (7, 6)], ids=["oblique", "upright", "decaying"])
@pytest.mark.parametrize("name", ["plane", "nine_point", "hexagonal"])
def test_a_mode_grows_as_the_linear_theory_of_its_mesh_says(name, mode):
    rate, waves, dt = measured(name, 2.5, *mode)
    fastest = np.linalg.eigvals(REACTIONS + laplacian(name, 2.5, waves) * DIFFUSION).max()
    assert rate == pytest.approx(np.log1p(dt * fastest) / dt, abs=2e-4)


@pytest.mark.parametrize("name", meshes.MESHES)
def test_growth_approaches_the_dispersion_relation_with_the_square_of_the_spacing(name):
    errors = []
    for length, mode in ((2.5, (4, 2)), (1.25, (2, 1))):
        rate, waves, _ = measured(name, length, *mode)
        expected = growth_rate(USUAL, np.linalg.norm(waves) / (2 * np.pi))
        errors.append(abs(rate / expected - 1))
    assert errors[1] < 0.01 and 3 < errors[0] / errors[1] < 5


@pytest.mark.parametrize("name", ["nine_point", "hexagonal"])
def test_transport_conserves_mass_at_the_walls(name):
    settings = {"SIZE": SIZE, "MODE_X": 3, "MODE_Y": 5, "BUMP": 0.5, "DT": 0.002, "Q_V": -0.002}
    run = model(name).start(set=settings)
    first = state(run)
    run.advance(steps=100)
    areas = np.ones(first.shape[1:])
    if name == "hexagonal":  # A wall through a point leaves it half of its hexagon.
        areas[::2, 0] = areas[1::2, -1] = 0.5
        areas[[0, -1]] /= 2
    before, after = (((c - 1) * areas).sum((1, 2)) for c in (first, state(run)))
    reacted = np.linalg.matrix_power(np.eye(2) + 0.002 * REACTIONS, 100) @ before
    assert after == pytest.approx(reacted, abs=1e-9)


@skfem.BilinearForm
def stiffness(trial, test, given):
    return given.coefficient * dot(grad(trial), grad(test))


def scikit_fem_steps(x, y, first, dt, count):
    """Implicit Euler steps, with scikit-fem's matrices and a direct solver."""
    node = np.arange(x.size).reshape(x.shape)
    north_west, south_east = node[:-1, :-1].ravel(), node[1:, 1:].ravel()
    halves = [[north_west, third.ravel(), south_east] for third in (node[:-1, 1:], node[1:, :-1])]
    mesh = skfem.MeshTri(np.array([x.ravel(), y.ravel()]), np.hstack(halves))
    basis = skfem.Basis(mesh, skfem.ElementTriP1())
    mass = skfem.BilinearForm(lambda trial, test, _: trial * test).assemble(basis)
    both = sparse.block_diag([mass, mass])

    def transport(coefficient):
        return stiffness.assemble(basis, coefficient=basis.interpolate(coefficient))

    plain, c = transport(np.full(x.size, 0.05)), first.ravel()
    linear = both - dt * sparse.kron(REACTIONS, mass) + dt * sparse.block_diag([plain, plain])
    solve = splu(linear.tocsc()).solve
    for _ in range(count):
        supplied = both @ (c + dt)
        for _ in range(25):
            u, v = c.reshape(2, -1)
            cross = [transport(-0.5 * hill(u, 0.8)) @ v, transport(-0.004 * hill(v, 0.8)) @ u]
            c = solve(supplied - dt * np.concatenate(cross))
    return c.reshape(first.shape)


def test_the_finite_elements_are_those_of_scikit_fem():
    settings = {"SIZE": SIZE, "MODE_X": 9, "MODE_Y": 4, "BUMP": 0.4, "Q_V": -0.004}
    settings |= {"DT": 0.02, "DURATION": 0.2, "TOLERANCE": 1e-12}
    start = model("finite_elements").start(set=settings)
    x, y, _ = meshes.pattern("finite_elements", start.string)
    assert np.diff(x).std() > 0.1 * np.diff(x).mean()
    expected = scikit_fem_steps(x, y, state(start), 0.02, 10)
    assert np.abs(expected - state(start)).max() > 0.1
    assert np.abs(state(model("finite_elements").run(set=settings)) - expected).max() < 1e-9


def test_corrections_that_diverge_end_the_run():
    with pytest.raises(lplusc.RunError, match="DT or JITTER is too large"):
        model("finite_elements").run(set={"SIZE": SIZE, "DT": 1})


@pytest.mark.parametrize("name", meshes.MESHES)
def test_spots_have_the_wavelength_that_grows_fastest(name):
    x, y, u = meshes.pattern(name, model(name).run(set={"SIZE": SIZE}).string)
    assert np.ptp(u) > 1.5
    assert meshes.wavelength(x, y, u) == pytest.approx(meshes.FASTEST_GROWING, rel=0.06)


def test_the_wavelength_of_stripes_is_measured():
    x, y = np.random.default_rng(1).uniform(0, meshes.LENGTH, (2, 2000))
    stripes = np.cos(2 * np.pi * (0.6 * x + 0.8 * y) / 0.8)
    assert meshes.wavelength(x, y, stripes) == pytest.approx(0.8, rel=0.01)
