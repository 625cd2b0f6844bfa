"""The tree whose buds compete, against its rules worked out by other means."""

from pathlib import Path

import numpy as np
import pytest
from scipy.spatial import KDTree

import lplusc

CROWN = Path(__file__).parents[2] / "corpus/plants/crown"
RADIUS = 0.25


@pytest.fixture(scope="module")
def model():
    return lplusc.load(CROWN)


def test_a_bud_stops_where_a_stronger_one_is_near(model):
    def by_tree(values, positions):
        first, second = KDTree(positions).query_pairs(RADIUS, output_type="ndarray").T
        has_room = np.ones(len(values))
        has_room[np.where(values[first, 0] < values[second, 0], first, second)] = 0
        return has_room

    built_in = model.run(steps=9)
    assert built_in.string.names().count("Stub") > 20
    assert str(built_in.string) == str(model.run(steps=9, environment=by_tree).string)


def test_the_trunk_follows_the_function(model):
    """Four control points make a Bézier curve, and these are almost evenly spaced."""
    shoots = [m.parameters for m in model.run().string if m.name == "Shoot"]
    t = np.linspace(0, 1, 11)
    wanted = 1.2 * (1 - t) ** 3 + 3.9 * t * (1 - t) ** 2 + 2.4 * t**2 * (1 - t) + 0.5 * t**3
    assert [s["length"] for s in shoots if s["order"] == 0] == pytest.approx(wanted, abs=0.003)


def test_the_tropism_lifts_the_crown(model):
    def mean_height(elasticity):
        heights = []

        def all_have_room(values, positions):
            heights.append(positions[:, 1].mean())
            return np.ones(len(values))

        model.run(steps=8, set={"ELASTICITY": elasticity}, environment=all_have_room)
        return heights[-1]

    assert mean_height(-0.1) < mean_height(0) < mean_height(0.1)
