"""corpus/plants/branching.l against the theory of its branching process."""

import functools
from pathlib import Path

import pytest
from scipy import stats

import lplusc
from lplusc.studies.drawing import draw

PLANT = Path(__file__).parents[2] / "corpus" / "plants" / "branching.l"
VIGOUR, BARE, WEAKENING, WAKES = 13, 2, 2, 0.5 / (0.5 + 0.05)


@pytest.fixture(scope="module")
def plant():
    return lplusc.load(PLANT)


@functools.cache
def flowers(vigour):
    """The mean and variance of the flowers that an apex leads to. Its buds are independent."""
    mean, variance = 1, 0
    for left in range(WEAKENING + 1, min(vigour, VIGOUR - BARE) + 1):
        shoot_mean, shoot_variance = flowers(left - WEAKENING)
        mean += WAKES * shoot_mean
        variance += WAKES * shoot_variance + WAKES * (1 - WAKES) * shoot_mean**2
    return mean, variance


def test_number_of_flowers(plant):
    assert "ggroup 1: incremental" in plant.explain()
    counts = [plant.run(seed=n, time=200).string.names().count("Flower") for n in range(300)]
    mean, variance = flowers(VIGOUR)
    assert stats.tmean(counts) == pytest.approx(mean, abs=4 * (variance / 300) ** 0.5)
    assert stats.tvar(counts) == pytest.approx(variance, rel=0.4)


def test_main_axis_grows_as_a_poisson_process(plant):
    strings = (plant.run(seed=n, time=3).string for n in range(300))
    counts = [
        sum(m.name == "Internode" and m.parameters["order"] == 0 for m in string)
        for string in strings
    ]
    assert stats.tmean(counts) == pytest.approx(3, abs=4 * (3 / 300) ** 0.5)


def test_every_organ_is_drawn(plant):
    simulation = plant.start()
    names = simulation.complete(time=200).string.names()
    drawing = draw(simulation)
    assert drawing.warnings == ()
    assert len(drawing._scene.polygons) == names.count("Leaf") + 5 * names.count("Flower")
