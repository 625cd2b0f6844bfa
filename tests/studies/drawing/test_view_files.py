"""What lpfg's pictures cannot show: options over a view file, and faults in files and models."""

import io
import re

import numpy as np
import pytest
from PIL import Image

from lplusc.companions import textures
from tests.studies.drawing.likeness import pixels, unlikeness
from tests.studies.drawing.scenes.record import FOLDER

TUBES = "z buffer: on\nline style: cylinder\nrender mode: shaded\n"
FORMATS = ("png", "svg", "pdf", "obj", "glb", "html")


def inked(drawing, **style):
    picture = pixels(drawing.picture(size=200, **style))
    return (picture != picture[0, 0]).any(axis=2)


def same(one, other):
    return unlikeness(one, other, blur=0) < 0.002


def test_options_override_the_view_file(staged):
    pixel_lines = staged("TREE", "z buffer: on\nrender mode: shaded\nview: 0 dir: 0 1 0\n")
    from_the_back = staged("TREE", TUBES + "view: 0 dir: 0 0 1\n")
    assert same(pixel_lines.picture(view="back", line_style="world"), from_the_back.picture())
    assert inked(from_the_back, line_style="pixel").sum() < 0.6 * inked(from_the_back).sum()


@pytest.mark.parametrize("view", ["top", (40, 30), "left"])
def test_a_chosen_view_holds_the_whole_plant(staged, view):
    ink = inked(staged("TREE", TUBES), view=view)
    assert ink.sum() > 500 and not ink[[0, -1]].any() and not ink[:, [0, -1]].any()


def test_switches_of_the_animation_file_override_a_box(staged):
    boxed = TUBES + "box: 0 0 20 -9 9 -9 9\n"
    rescaled = staged("TREE", boxed, {"m.a": b"scale between frames: on\n"})
    assert same(rescaled.picture(), staged("TREE", TUBES).picture())
    centred = inked(staged("TREE", boxed, {"m.a": b"hcenter between frames: on\n"}))
    columns = np.flatnonzero(centred.any(axis=0))
    assert (columns[0] + columns[-1]) / 2 == pytest.approx(99.5, abs=1)


@pytest.mark.parametrize("figure", ["SMALL_NET", "MEDIUM_NET"])
def test_a_built_b_spline_surface_is_that_of_a_file(staged, figure):
    built = staged(figure, TUBES)
    assert inked(built).mean() > 0.5 and same(built.picture(), staged("NET", TUBES).picture())


def test_each_window_is_listed_under_a_heading(staged):
    assert re.findall(r"View: (\d)\nSetColor\((\d)\)", staged("windows").commands) == [
        ("0", "2"),
        ("1", "3"),
        ("2", "4"),
    ]


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("line style: tube", "pixel, polygon or cylinder"),
        ("z buffer: yes", "on or off"),
        ("scale: 0", "a scale is"),
        ("scale: 0,5", "with a point"),
        ("view: 0 dir: 0 0 0", "cannot be zero"),
        ("view: 0 fov: 180", "between 0 and 180"),
        ("view: 0 tilt: 3", "tilt: is none of"),
        ("view: dir: 0 1 0", "number of a window"),
        ("view: 0 1 2", "three angles"),
        ("box: 0 1 2 3", "xmin xmax"),
        ("light: V: 1 1", "3 numbers after V:"),
        ("light: V: 1 1 1e99", "3 numbers after V:"),
        ("window border: 1 0 0 999", "0 to 255"),
        ("font: courier", "a font such as"),
        ('winfont: "Times" 99999 b', "1 to 500"),
        ("terrain: hills.patch", "terrains are not supported"),
    ],
)
def test_a_malformed_command_is_skipped_with_its_place(staged, command, words):
    drawing = staged("TREE", TUBES + command + "\n")
    [warning] = drawing.warnings
    assert "view.v:13:1: warning: this command was skipped" in warning and words in warning
    assert same(drawing.picture(size=100), staged("TREE", TUBES).picture(size=100))


@pytest.mark.parametrize(
    ("name", "data", "words"),
    [
        ("tiles.png", None, "cannot find the texture tiles.png"),
        ("tiles.png", (FOLDER / "tiles.png").read_bytes()[:60], "damaged"),
        ("tiles.rgb", b"", "no image"),
        ("net.bs", None, "cannot find the B-spline surface net.bs"),
        ("net.bs", b"5 6 3\n1 2 3\n", "ends too soon"),
        ("net.bs", b"2 99999 3\n", "from 4 to 256"),
        ("roof.obj", None, "cannot find the mesh roof.obj"),
        ("roof.obj", b"v 0 0 0\nf 1 2 3\n", "on line 2, f needs three vertices"),
        ("roof.obj", b"v 0 nan 0\n", "on line 1, v needs its coordinates"),
        ("roof.obj", b"\x89PNG", "no faces"),
    ],
)
def test_a_file_that_cannot_be_read_is_named_and_the_rest_is_drawn(staged, name, data, words):
    drawing = staged("SOLIDS", TUBES, {name: data})
    assert drawing.warnings and all(words in warning for warning in drawing.warnings)
    assert inked(drawing).mean() > 0.1


def test_what_follows_a_number_is_ignored_as_in_lpfg(staged):
    loose = staged(
        "TREE", "scale: 0.5; half\nbox: 0 -3 3 0 6 -3 3 7\nlight: V: 1.0f 0 1e0, D: 1 0 0\n"
    )
    strict = staged("TREE", "scale: 0.5\nbox: 0 -3 3 0 6 -3 3\nlight: V: 1 0 1 D: 1 0 0\n")
    assert loose.warnings == () and same(loose.picture(), strict.picture())


def test_the_largest_font_is_drawn(staged):
    assert inked(staged("TEXTS", 'winfont: "Arial" 500 i\n', colours="map")).mean() > 0.1


def test_a_texture_may_not_be_huge(staged):
    Image.new("1", (textures.LONGEST_SIDE + 1, 1)).save(huge := io.BytesIO(), "PNG")
    [warning] = staged("TREE", TUBES, {"tiles.png": huge.getvalue()}).warnings
    assert "tiles.png is over 4,096 pixels" in warning


def test_other_spellings_of_a_mesh_give_the_same(staged):
    text = (
        (FOLDER / "roof.obj")
        .read_text()
        .replace("f 4/4 1/1 5/5", "vn 0 0 1\nf -2/-2/1 1/1/1 -1/5/1 # last")
    )
    respelt = staged("SOLIDS", TUBES, {"roof.obj": text.replace("\n", "\r\n").encode("utf-16")})
    assert same(respelt.picture(), staged("SOLIDS", TUBES).picture())


@pytest.mark.parametrize(
    "view",
    [
        "line style: cylinder\nrender mode: shadows\ncapped cylinders: on\nconcave polygons: on\n",
        "projection: perspective\nrender mode: wireframe\nwireframe line width: 1e30\n",
        "line style: polygon\nbox: 0 0 0 0 0 0 0\nfront distance: 1\nback distance: 1\n",
        "contour sides: 1e9\nbox: 0 -1e38 1e38 0 1e-38 0 0\nlight: O: 0 0 0 P: 0 0 0 -5 0 T: 0 0 0\n",
    ],
)
def test_each_flaw_of_a_model_has_one_warning_and_no_format_fails(staged, tmp_path, view):
    drawing = staged("FLAWS", view)
    words = """SetColor contour ContourSides CurrentTexture Precision Surface BSurface Mesh
        SurfacePoint fewer NaN before EP ContourNormal""".split()
    assert all(word in warning for word, warning in zip(words, drawing.warnings, strict=True))
    for suffix in FORMATS:
        drawing.save(tmp_path / f"out.{suffix}", size=64)
    assert not re.search("nan|inf", (tmp_path / "out.obj").read_text())
