"""Without a view file: are a model's widths in the turtle's units, or in pixels?"""

from pathlib import Path

import pytest

import lplusc
from lplusc.studies.drawing.plain.widths import are_in_pixels
from tests.studies.drawing.likeness import pixels

MODEL = """
#include <lpfgall.h>
enum { BUSH, SQUARE, TILES, BARS };
int figure = BUSH;
float width = 1, size = 1;
module Figure;
module Bush(int, float);
derivation length: 0;
axiom: SetWidth(width) Figure;
interpretation:
maximum depth: 12;
Bush(n, d): { if (n == 0) produce; produce F(d) SB Left(30) Bush(n - 1, 0.8 * d) EB Right(20) Bush(n - 1, 0.8 * d); }
Figure(): {
  if (figure == BUSH) produce Bush(9, size);
  for (int n = 0; n < (figure == SQUARE ? 4 : 100); n++) {
    if (figure == SQUARE) nproduce F(size) Left(90);
    if (figure == TILES) nproduce MoveTo(n % 10, n / 10, 0) F(1);
    if (figure == BARS) nproduce MoveTo(n, 0, 0) F(0.1 * (n % 7));
  }
  produce;
}
"""


@pytest.fixture(scope="module")
def model():
    return lplusc.loads(MODEL)


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"figure": "BUSH", "width": 2}, True),
        ({"figure": "BUSH", "width": 2, "size": 10}, True),
        ({"figure": "BUSH", "width": 1, "size": 200}, False),
        ({"figure": "BUSH", "width": 0.2}, False),
        ({"figure": "SQUARE", "width": 2}, True),
        ({"figure": "SQUARE", "width": 2, "size": 20}, False),
        ({"figure": "TILES"}, False),
        ({"figure": "BARS"}, False),
    ],
)
def test_a_blob_is_noticed(model, drawn, settings, expected):
    assert are_in_pixels(drawn(model, **settings)._scene.lines) == expected


def test_it_is_drawn_in_pixels_unless_the_user_chooses(model, drawn):
    drawing = drawn(model, width=2)
    noticed, thin, blob = (pixels(drawing.picture(line_style=s)) for s in (None, "pixel", "world"))
    assert (noticed == thin).all() and (blob < 128).mean() > 2 * (thin < 128).mean()


def test_the_command_line_says_so(cli, tmp_path):
    Path(tmp_path, "m.l").write_text(MODEL)
    assert "they are in pixels" in cli("run", "m.l", "--draw", "a.png").stderr
    assert "warning" not in cli("run", "m.l", "--draw", "a.png", "--line-style", "world").stderr
