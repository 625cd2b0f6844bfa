"""Pictures and meshes, read back."""

import json
import re
import tracemalloc
import zlib
from xml.etree import ElementTree

import numpy as np
import pytest
import trimesh

from lplusc import UsageError

LABEL = "a<b & $x^2$"
GREYS = bytes(np.repeat(np.arange(256, dtype=np.uint8), 3))


def pixels(drawing, **style):
    return np.asarray(drawing.picture(**style).convert("RGB"))


def colours_from_centre(picture):
    row = picture[len(picture) // 2, :, 0]
    return [int(row[int(len(row) * place)]) for place in (0.5, 0.8, 0.92, 0.995)]


def test_nearer_shapes_hide_farther_and_later_hide_earlier(figures, drawn):
    drawing = drawn(figures, GREYS, figure="DEPTH")
    assert colours_from_centre(pixels(drawing)) == [2, 4, 3, 0]
    assert colours_from_centre(pixels(drawing, view="back")) == [4, 4, 3, 0]


@pytest.mark.parametrize(
    ("view", "side"), [("left", (0, 1)), ("right", (0, -1)), ("top", (1, 0)), ((0, -90), (-1, 0))]
)
def test_where_the_front_lies_in_each_view(figures, drawn, view, side):
    picture = pixels(drawn(figures, GREYS, figure="DEPTH"), view=view)[..., 0]
    # The small circle in front, of colour 2, shows just beyond the larger one of colour 4.
    front, larger = (np.argwhere(picture == colour).mean(axis=0) for colour in (2, 4))
    assert tuple(np.sign(np.round((front - larger) / 20))) == side


def test_a_wide_line_is_a_fitted_rectangle(figures, drawn):
    drawing = drawn(figures, figure="BAR")
    inked = pixels(drawing, size=400)[..., 0] < 128
    assert inked.shape[0] == 400
    assert inked.sum() == pytest.approx(376 * 188, rel=0.01)
    assert (pixels(drawing, size=400, line_style="pixel")[200, :, 0] < 128).sum() == 2


def test_label_stays_text_in_svg(sampler, tmp_path):
    sampler.save(tmp_path / "a.svg")
    texts = ElementTree.parse(tmp_path / "a.svg").findall(".//{*}text")
    assert [text.text for text in texts] == [LABEL]


def test_label_stays_text_in_pdf(sampler, tmp_path):
    sampler.save(tmp_path / "a.PDF")
    streams = re.findall(rb"stream\n(x.*?)\nendstream", (tmp_path / "a.PDF").read_bytes(), re.S)
    page = next(text for text in map(zlib.decompress, streams) if b"\nBT\n" in text)
    shown = b"".join(re.findall(rb"\((.*?)\)", page, re.S))
    # Each character has a code of its own in the embedded font, so the repeats must correspond.
    codes = [shown[at : at + 2] for at in range(0, len(shown), 2)]
    assert [codes.index(code) for code in codes] == [LABEL.index(c) for c in LABEL]


def test_label_stays_text_in_the_other_formats(sampler, tmp_path):
    assert f"\nLabel({LABEL})\n" in sampler.commands
    for suffix in ("obj", "gltf", "glb"):
        sampler.save(tmp_path / f"a.{suffix}")
        assert json.dumps(LABEL).encode() in (tmp_path / f"a.{suffix}").read_bytes()
    assert LABEL in trimesh.load_scene(tmp_path / "a.glb").graph.nodes


def test_labels_are_copied_when_drawn_and_fit_the_picture(figures, drawn, tmp_path):
    drawing = drawn(figures, figure="LABELS")
    drawing.save(tmp_path / "a.svg")
    texts = [text.text for text in ElementTree.parse(tmp_path / "a.svg").findall(".//{*}text")]
    assert texts[:3] == ["cell 1", "cell 2", 'Zürich "1"']
    picture = pixels(drawing, size=200)
    assert picture.min() < 128 and picture[[0, -1]].min() == picture[:, [0, -1]].min() == 255
    drawing.save(tmp_path / "a.glb")
    assert "cell 2" in trimesh.load_scene(tmp_path / "a.glb").graph.nodes


@pytest.mark.parametrize("suffix", ["obj", "gltf", "glb"])
def test_meshes_have_the_right_areas_and_volumes(sampler, tmp_path, suffix):
    sampler.save(tmp_path / f"a.{suffix}")
    mesh = trimesh.load_mesh(tmp_path / f"a.{suffix}", process=False)

    def column(number):
        across = mesh.triangles_center[:, 0] - 2.5 * number
        return mesh.submesh([np.flatnonzero((across > -0.9) & (across < 1.6))], append=True)

    assert column(4).area == pytest.approx(2 * 1 / 2 + 1 * 0.75 / 2)
    assert column(5).area == pytest.approx(2 * 0.5 + 1 * 0.5)  # An L, which is not convex.
    assert column(3).volume == pytest.approx(4 / 3 * np.pi * 0.6**3, rel=0.05)


def test_a_wide_line_is_a_closed_tube(figures, drawn, tmp_path):
    drawn(figures, figure="BAR").save(tmp_path / "a.obj")
    mesh = trimesh.load_mesh(tmp_path / "a.obj")
    assert mesh.is_watertight and mesh.volume == pytest.approx(4 * np.pi, rel=0.05)
    assert mesh.visual.vertex_colors[0, :3].tolist() == [0x22] * 3


def test_modules_that_are_left_out_are_named_once(sampler):
    names = [re.search(r"module (\w+)", warning)[1] for warning in sampler.warnings]
    assert names == ["CurrentContour", "Surface"]
    assert sampler.commands.endswith("Surface(1, 2.000000, 2.000000, 2.000000)\n")


def test_a_notebook_shows_the_png(sampler, tmp_path):
    sampler.save(tmp_path / "a.png")
    assert sampler._repr_png_() == (tmp_path / "a.png").read_bytes()


def test_an_empty_drawing(figures, drawn, tmp_path):
    drawing = drawn(figures, figure="NOTHING")
    assert drawing.warnings == ("warning: the turtle drew nothing",)
    assert drawing.commands == "" and pixels(drawing).min() == 255
    with pytest.raises(UsageError, match="drew nothing"):
        drawing.save(tmp_path / "a.glb")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("name", "style", "message"),
    [
        ("a.jpg", {}, "must end in"),
        ("missing/a.png", {}, "cannot write"),
        ("a.png", {"view": "side"}, "a view is"),
        ("a.png", {"view": "nan,0"}, "a view is"),
        ("a.png", {"size": 10**6}, "a size is"),
        ("a.png", {"line_style": "tube"}, "line style"),
    ],
)
def test_refusals(sampler, tmp_path, name, style, message):
    with pytest.raises(UsageError, match=message):
        sampler.save(tmp_path / name, **style)


def test_lines_drawn_in_bulk_look_like_those_drawn_singly(figures, drawn, monkeypatch):
    drawing = drawn(figures, figure="KOCH", n=3)
    singly = pixels(drawing, size=200).astype(int)
    monkeypatch.setattr("lplusc.studies.drawing.plain.picture._MANY_PATHS", 0)
    assert 0 < np.abs(pixels(drawing, size=200) - singly).sum() < 0.2 * (255 - singly).sum()


def test_a_million_segments_take_linear_memory(figures, drawn):
    drawn(figures, figure="KOCH").picture()
    peaks = []
    for level in (8, 10):
        tracemalloc.start()
        drawing = drawn(figures, figure="KOCH", n=level)
        picture = pixels(drawing)
        peaks.append(tracemalloc.get_traced_memory()[1] / 4**level)
        tracemalloc.stop()
    assert len(drawing._scene) > 1_000_000
    assert (picture[..., 0] < 128).any(axis=0).sum() == pytest.approx(752, abs=3)
    assert peaks[1] < 1.25 * peaks[0]
