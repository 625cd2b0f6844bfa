"""The plants of the corpus: branching.l against its theory, and the daisies against lpfg."""

import functools
from pathlib import Path

import pytest
from PIL import Image
from scipy import stats

import lplusc
from lplusc.studies.drawing import draw
from tests.studies.drawing.likeness import unlikeness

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


def test_the_daisies_look_as_in_lpfg():
    simulation = lplusc.load(PLANT.with_name("daisies")).start()
    assert simulation.complete().string.names().count("Head") >= 7
    drawing = draw(simulation)
    assert drawing.warnings == ()
    theirs = Image.open(Path(__file__).with_name("daisies_in_lpfg.png"))
    assert unlikeness(drawing.picture(size=200), theirs) < 0.03
