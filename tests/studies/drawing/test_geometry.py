"""The turtle against lpfg's listings, and against closed forms."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import lplusc
from lplusc.studies.drawing import draw
from tests.studies.ensemble.models import LOTKA

CASES = sorted((Path(__file__).parents[2] / "conformance" / "turtle").glob("*.str"))
X, Y, Z = np.eye(3)


@pytest.mark.parametrize("expected", CASES, ids=lambda path: path.stem)
def test_lists_what_lpfg_lists(expected, drawn):
    drawing = drawn(lplusc.load(expected.with_suffix(".l")))
    assert drawing.commands == expected.read_text()
    assert ("maximum depth" in str(drawing.warnings)) == (expected.stem == "depth_limit")


def test_koch_curve(figures, drawn):
    lines = drawn(figures, figure="KOCH", n=6)._scene.lines
    assert len(lines) == 4**6
    assert_allclose(lines.end[-1], X, atol=1e-5)
    assert np.linalg.norm(lines.end - lines.start, axis=1).sum() == pytest.approx(
        (4 / 3) ** 6, 1e-4
    )
    assert lines.end[:, 1].max() == pytest.approx(3**0.5 / 6, 1e-4)


@pytest.mark.parametrize("sides", [3, 8, 360])
def test_regular_polygon_closes_and_has_its_area(figures, drawn, sides):
    scene = drawn(figures, figure="POLYGON", n=sides)._scene
    assert_allclose(scene.lines.end[-1], 0, atol=1e-6 * sides)
    assert scene.polygons.counts.tolist() == [sides]
    area = sides / (4 * np.tan(np.pi / sides))
    assert_allclose(scene.polygons.normals() / 2, [area * Z], rtol=1e-4)


def test_frame_drifts_only_by_rounding(figures):
    simulation = figures.start(set={"figure": "TUMBLE", "n": 100_000})
    drawing = draw(simulation)
    assert drawing.commands.count("\n") == 100_001
    frame = drawing._scene.lines.end
    assert np.abs(frame).max() < 0.9999
    assert_allclose(frame @ frame.T, np.eye(3), atol=1e-2)
    assert np.linalg.det(frame) == pytest.approx(1, abs=1e-2)


def test_each_turn(figures, drawn):
    expected = [(-X, -Y), (Z, -X), (Y, -Z), (-Y, X), (X, -Z), (Y, -X)]
    # As in lpfg, SetHead's left is no unit vector unless its two directions are perpendicular.
    expected += [(Z, -3 / 10**0.5 * Y), (X, Y), (Z, -Y), (-Z, -X), (Y, -X)]
    headings, lefts, _ = drawn(figures, figure="TURNS")._scene.lines.end.reshape(3, -1, 3)
    assert_allclose(np.stack([headings, lefts], axis=1), expected, atol=1e-6)


def test_moves_and_coordinate_systems(figures, drawn):
    lines = drawn(figures, figure="PLACES")._scene.lines
    assert np.stack([lines.start, lines.end], axis=1).round(5).tolist() == [
        [[0, 0, 0], [1, 2, 3]],
        [[2, 2, 3], [2, 2, 4]],
        [[2, 2, 4], [2, 3, 4]],
        [[2, 4, 4], [2, 6, 4]],
        [[5, 5, 0], [6, 5, 0]],
        [[6, 7, 0], [4, 5, 2]],
    ]


def test_polygons_nest_and_only_F_and_f_add_vertices(figures, drawn):
    polygons = drawn(figures, figure="NESTED")._scene.polygons
    outer, inner = polygons.vertices[:, :2].reshape(2, 3, 2).round(5).tolist()
    assert outer == [[0, 0], [0, 1], [1, 2]]
    assert inner == [[0, 2], [-1, 2], [-1, -3]]


def test_each_flaw_has_one_warning(figures, drawn):
    drawing = drawn(figures, figure="FLAWS")
    words = ["EB has no SB", "Camera", "NaN", "no EP", "outside 0 to 255"]
    assert all(word in warning for word, warning in zip(words, drawing.warnings, strict=True))
    assert len(drawing._scene) == 1


def test_a_runaway_interpretation_is_a_fault(figures, drawn, monkeypatch):
    monkeypatch.setenv("LPLUSC_MAX_MODULES", "1000")
    with pytest.raises(lplusc.RunError, match="beyond 1,000 modules, while drawing"):
        drawn(figures, figure="KOCH", n=18)


def test_a_model_without_turtle_modules_has_no_turtle():
    model = lplusc.loads("#include <lpfgall.h>\nmodule A;\nderivation length: 1;\naxiom: SB A EB;")
    assert "turtle" not in model.source
    with pytest.raises(lplusc.UsageError, match="nothing to draw"):
        draw(lplusc.load(LOTKA).start())
