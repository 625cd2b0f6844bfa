"""Flat paths and texts to a file, through matplotlib's own renderers, which need no display."""

import io
import pathlib
import warnings
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox
from numpy.typing import NDArray

from lplusc.studies.figure_files import write_figure

# Lengths are in pixels, and at 72 to the inch a pixel is also a point.
_DPI = 72
_SETTINGS = {
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
    "path.simplify": False,
}

Colour = tuple[Any, ...]


class Stroke(NamedTuple):
    path: Path
    colour: Colour
    width: float
    is_filled: bool


class Bars(NamedTuple):
    """Straight strokes with square ends, which Agg draws far faster together. A row for each."""

    starts: NDArray[Any]
    ends: NDArray[Any]
    widths: NDArray[Any]
    colours: NDArray[Any]


class Text(NamedTuple):
    text: str
    x: float
    y: float
    colour: Colour
    font: FontProperties


class Layer(NamedTuple):
    """What is drawn within `bounds`: left, bottom, width and height. Texts lie on top."""

    bounds: Sequence[float]
    strokes: Iterable[Stroke | Bars]
    texts: Sequence[Text]


def paint(
    layers: Iterable[Layer],
    pixels: Any,
    background: Colour,
    target: pathlib.Path | io.BytesIO,
    kind: str,
) -> None:
    """`kind` is svg, pdf or rgba."""
    # matplotlib warns of each character that its font lacks, and draws a box.
    with (
        matplotlib.style.context(["default", _SETTINGS]),
        warnings.catch_warnings(action="ignore", category=UserWarning),
    ):
        width, height = pixels
        figure = Figure(((width + 1e-6) / _DPI, (height + 1e-6) / _DPI), _DPI, facecolor=background)
        for layer in layers:
            box = Bbox.from_bounds(*layer.bounds)
            figure.add_artist(_Strokes(layer.strokes, box))
            for text, x, y, colour, font in layer.texts:
                label = figure.text(
                    x / width, y / height, text, color=colour, font=font, parse_math=False
                )
                label.set_clip_box(box)
        write_figure(figure, target, kind)


class _Strokes(Artist):
    """Hands the renderer one path at a time: a Collection would hold an object for each."""

    def __init__(self, strokes: Iterable[Stroke | Bars], box: Bbox) -> None:
        super().__init__()
        self._strokes, self._box = strokes, box

    def draw(self, renderer: Any) -> None:
        context, identity = renderer.new_gc(), Affine2D()
        context.set_capstyle("butt")
        context.set_joinstyle("round")
        context.set_snap(False)
        context.set_clip_rectangle(self._box)
        for stroke in self._strokes:
            if isinstance(stroke, Bars):
                _draw_bars(renderer, context, stroke)
                continue
            path, colour, width, is_filled = stroke
            context.set_foreground(colour, isRGBA=True)
            context.set_linewidth(width)
            renderer.draw_path(context, path, identity, colour if is_filled else None)
        context.restore()


def _draw_bars(renderer: Any, context: Any, bars: Bars) -> None:
    along, matrices = bars.ends - bars.starts, np.tile(np.eye(3), (len(bars.starts), 1, 1))
    across = along[:, ::-1] * [-1, 1] * (bars.widths / np.hypot(*along.T).clip(1e-30))[:, None]
    matrices[:, :2] = np.stack([along, across, bars.starts - across / 2], axis=2)
    count, identity = len(matrices), Affine2D()
    # As many offsets as matrices, or only the first would be drawn.
    shapes = [Path.unit_rectangle()], matrices, np.zeros((count, 2)), identity
    pens = bars.colours, np.empty((0, 4)), [0], [(0, None)], [True], [None], "screen"
    renderer.draw_path_collection(context, identity, *shapes, *pens)
