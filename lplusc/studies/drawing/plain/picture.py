"""A scene as a picture, in a window that is fitted to it."""

import io
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path as FilePath

import matplotlib.style
import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from lplusc.studies.drawing.painter import Bars, Layer, Stroke, Text, paint
from lplusc.studies.drawing.palette import BACKGROUND, Palette
from lplusc.studies.drawing.plain.projection import FILLED, THIN, Paths, corners, project
from lplusc.studies.drawing.plain.scene import Array, Scene, starts_of
from lplusc.studies.drawing.style import Style

_THIN_WIDTH, _LEAST_WIDTH = 1.2, 0.5
_FONT_SIZE, _LINE_SPACING = 13, 1.3
_MARGIN, _LEAST_SIDE = 0.03, 0.1
_MANY_PATHS, _WIDEST_UNROUNDED = 50_000, 3
"""Among so many, the bends of lines under so many pixels wide are not rounded."""
_STROKES_IN_A_PATH = 512
"""Renderers slow down, and then overflow, on very long paths."""


@dataclass(frozen=True)
class Window:
    """The part of the plane that a picture of `pixels` shows, at `scale` pixels to the unit."""

    centre: Array
    scale: float
    pixels: Array

    def place(self, points: Array) -> Array:
        return np.asarray((points - self.centre) * self.scale + self.pixels / 2)


def fit(scenes: Iterable[Scene], style: Style) -> Window:
    """The one window that holds all the scenes, with their labels."""
    shapes, anchors, texts = [], [], []
    for scene in scenes:
        shapes.append(corners(project(scene, style), style))
        anchors.append(scene.labels.position @ style.axes[:, :2])
        texts += scene.labels.texts
    anchor = np.concatenate(anchors)
    points = np.concatenate([*shapes, anchor])
    if not len(points):
        return Window(np.zeros(2), 1.0, np.full(2, style.size))
    room = style.size * (1 - 2 * _MARGIN)
    with matplotlib.style.context("default"):
        known = {text: _text_size(text) for text in set(texts)}
    # A label keeps its size as the picture shrinks to make room for it, so close in on the scale.
    sizes = np.array([known[text] for text in texts]).reshape(-1, 2).clip(max=0.7 * room)
    lower, upper = points.min(axis=0), points.max(axis=0)
    scale = room / ((upper - lower).max() or room)
    for _ in range(20 if texts else 0):
        upper = np.maximum(points.max(axis=0), (anchor + sizes / scale).max(axis=0))
        scale = min(scale, room / ((upper - lower).max() or room))
    pixels = np.maximum(
        (upper - lower) * scale + 2 * _MARGIN * style.size, _LEAST_SIDE * style.size
    )
    return Window((lower + upper) / 2, float(scale), pixels.round())


def _text_size(text: str) -> tuple[float, float]:
    font, lines = FontProperties(size=_FONT_SIZE), text.split("\n")
    with warnings.catch_warnings(action="ignore", category=UserWarning):
        widths = [text_to_path.get_text_width_height_descent(s, font, False)[0] for s in lines]
    return max(widths), len(lines) * _FONT_SIZE * _LINE_SPACING


def render(
    scene: Scene,
    palette: Palette,
    style: Style,
    window: Window,
    target: FilePath | io.BytesIO,
    kind: str,
) -> None:
    """`kind` is svg, pdf or rgba."""
    colours = palette / 255
    places = window.place(scene.labels.position @ style.axes[:, :2])
    texts = [
        Text(text, x, y, tuple(colours[colour]), FontProperties(size=_FONT_SIZE))
        for (x, y), colour, text in zip(
            places, scene.labels.colour, scene.labels.texts, strict=True
        )
    ]
    strokes = _Pens(project(scene, style), colours, style, window).strokes(is_raster=kind == "rgba")
    layer = Layer((0, 0, *window.pixels), strokes, texts)
    paint([layer], window.pixels, tuple(colours[BACKGROUND]), target, kind)


class _Pens:
    def __init__(self, paths: Paths, colours: Array, style: Style, window: Window) -> None:
        self._paths, self._colours, self._window = paths, colours, window
        self._pen_scale = window.scale if style.line_style == "world" else 1.0

    def _in_pixels(self, pens: Array) -> Array:
        widths = np.maximum(pens * self._pen_scale, _LEAST_WIDTH)
        return np.select([pens == FILLED, pens == THIN], [FILLED, _THIN_WIDTH], widths)

    def strokes(self, is_raster: bool) -> Iterator[Stroke | Bars]:
        """From back to front, with neighbouring lines of one pen and colour as one path."""
        paths = self._paths
        starts, order = starts_of(paths.counts), paths.back_to_front()
        has_bars = is_raster and len(order) > _MANY_PATHS
        for first in range(0, len(order), _STROKES_IN_A_PATH):
            at = order[first : first + _STROKES_IN_A_PATH]
            counts, pens = paths.counts[at], self._in_pixels(paths.pen[at])
            colours = self._colours[paths.colour[at]] * paths.light[at, None]
            offsets = np.append(0, np.cumsum(counts))
            rows = np.repeat(starts[at] - offsets[:-1], counts) + np.arange(offsets[-1])
            points, codes = self._window.place(paths.points[rows]), paths.codes[rows]
            apart = (
                (pens[1:] == FILLED) | (np.diff(pens) != 0) | np.diff(colours, axis=0).any(axis=1)
            )
            is_bar = has_bars & (pens != FILLED) & ((counts == 2) | (pens < _WIDEST_UNROUNDED))
            apart = (apart | (is_bar[1:] != is_bar[:-1])) & ~(is_bar[1:] & is_bar[:-1])
            for lo, hi in pairwise([0, *(np.flatnonzero(apart) + 1).tolist(), len(at)]):
                if is_bar[lo]:
                    last, rgba = offsets[lo + 1 : hi + 1] - 1, np.insert(colours[lo:hi], 3, 1, 1)
                    yield Bars(points[last - 1], points[last], pens[lo:hi], rgba)
                    continue
                own = slice(offsets[lo], offsets[hi])
                path, is_filled = Path(points[own], codes[own]), bool(pens[lo] == FILLED)
                # A fill gets a fine edge, which hides the seam between two that meet.
                width = _LEAST_WIDTH if is_filled else float(pens[lo])
                yield Stroke(path, (*colours[lo].tolist(), 1.0), width, is_filled)
