"""SVG and PDF: each facet is a flat shape of its mean colour, painted from back to front."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path as FilePath

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path

from lplusc.studies.drawing.kernels import facets
from lplusc.studies.drawing.kernels.canvas import DEPTH_STEPS, LEAST_ALPHA
from lplusc.studies.drawing.kernels.rasterise import WIDEST_LINE
from lplusc.studies.drawing.painter import Layer, Stroke, Text, paint
from lplusc.studies.drawing.viewed import labels
from lplusc.studies.drawing.viewed.easel import Easel
from lplusc.studies.drawing.viewed.layout import Pane, picture_size
from lplusc.studies.drawing.viewed.records import Array
from lplusc.studies.drawing.viewed.stage import Stage
from lplusc.studies.drawing.viewed.walker import Batch, most_sides_in_a_file

_SHAPE = np.dtype([("points", "f4", (3, 2)), ("depth", "f4"), ("rgba", "u1", 4), ("width", "f4")])
"""A line, or if its width is 0 a triangle."""
_SHAPES_IN_A_PATH, _SEAM, _FARTHEST = 256, 0.4, 1e6
_TRIANGLE_CODES = np.array([Path.MOVETO, Path.LINETO, Path.LINETO, Path.CLOSEPOLY])


def write_vectors(
    stage: Stage, panes: Sequence[Pane], size: int, target: FilePath, kind: str
) -> None:
    pixels, border = picture_size(stage, size), np.array(stage.appearance.border_colour) / 255
    paint([_layer(stage, pane, pixels[1]) for pane in panes], pixels, tuple(border), target, kind)


def _layer(stage: Stage, pane: Pane, picture_height: int) -> Layer:
    left, top, width, height = pane.rectangle
    origin, style = np.array([left, picture_height - top - height]), stage.appearance.font
    family = labels.family_of(style)
    font = FontProperties(
        family=["STIXGeneral", family] if family == "serif" else [family],
        style="italic" if style.is_italic else "normal",
        weight="bold" if style.is_bold else "normal",
        size=labels.height_of(style),
    )
    easel, parts, texts = Easel(stage, pane, 1), [np.empty(0, _SHAPE)], []
    for batch in pane.batches(most_sides=most_sides_in_a_file(pane.take.trace)):
        parts.append(_shapes(stage, easel, batch))
        for at in np.flatnonzero(batch.facets["kind"] == facets.TEXT).tolist():
            if label := easel.label(batch, at):
                text, x, y, colour = label
                texts.append(Text(text, x + origin[0], y + origin[1], tuple(colour.tolist()), font))
    shapes = np.concatenate(parts)
    shapes["points"] += origin + 0.5
    if easel.tests_depth:
        # At equal depth the earlier shape is on top.
        shapes = shapes[
            np.argsort(np.round(shapes["depth"] * DEPTH_STEPS / 16), kind="stable")[::-1]
        ]
    corners = origin + [[0, 0], [width, 0], [width, height], [0, height], [0, 0]]
    background = Stroke(Path(corners, closed=True), (*stage.background.tolist(), 1.0), 0, True)
    return Layer((*origin, width, height), _strokes(background, shapes), texts)


@np.errstate(all="ignore")
def _shapes(stage: Stage, easel: Easel, batch: Batch) -> Array:
    rgba, kinds = easel.swatches(batch), batch.facets["kind"]
    x, y, w, depth = (
        easel.corners[name][batch.facets["corners"]] for name in ("x", "y", "w", "depth")
    )
    shapes = np.empty(len(rgba), _SHAPE)
    shapes["points"], shapes["depth"] = np.stack([x / w, y / w], axis=2), depth.mean(axis=1)
    shapes["rgba"], is_triangle = np.round(255 * rgba), kinds == facets.TRIANGLE
    shapes["width"] = np.where(is_triangle, 0, _in_pixels(batch.facets["width"]))
    shown = (rgba[:, 3] > LEAST_ALPHA) & (kinds != facets.TEXT) & (w > 0).all(axis=1)
    shown &= (np.abs(shapes["points"]) < _FARTHEST).all(axis=(1, 2))
    shown &= (shapes["depth"] >= 0) & (shapes["depth"] <= 1)
    shapes["depth"][kinds == facets.AXIS] = -1
    if stage.appearance.render_mode != "wireframe":
        return np.asarray(shapes[shown])
    edges = np.where(is_triangle, batch.facets["edges"], facets.EDGE_AB) * shown
    shapes["width"][is_triangle] = _in_pixels(np.array(stage.appearance.wire_width))
    rows, first = np.nonzero(edges[:, None] & [1, 2, 4])
    wires = shapes[rows]
    wires["points"] = shapes["points"][rows[:, None], np.add(first[:, None], [0, 1, 1]) % 3]
    return wires


def _in_pixels(widths: Array) -> Array:
    return np.asarray(np.floor(np.nan_to_num(widths) + 0.5).clip(1, WIDEST_LINE))


def _strokes(background: Stroke, shapes: Array) -> Iterator[Stroke]:
    """Neighbours of one colour make one path."""
    yield background
    points, rgba, widths = shapes["points"], shapes["rgba"], shapes["width"]
    one, other = (points[:, 1:] - points[:, :1]).transpose(1, 2, 0)
    # Within a path, triangles of opposite windings would cancel.
    is_clockwise = (one[0] * other[1] < one[1] * other[0]) & (widths == 0)
    points[is_clockwise] = points[is_clockwise, ::-1]
    is_first = np.arange(len(shapes)) % _SHAPES_IN_A_PATH == 0
    is_first[1:] |= (rgba[1:] != rgba[:-1]).any(axis=1) | (np.diff(widths) != 0)
    for first, end in pairwise([*np.flatnonzero(is_first).tolist(), len(shapes)]):
        colour, width = tuple((rgba[first] / 255).tolist()), float(widths[first])
        order = [0, 1] if width else [0, 1, 2, 0]
        codes = np.tile(_TRIANGLE_CODES[: len(order)], end - first)
        path = Path(points[first:end, order].reshape(-1, 2), codes)
        # A fine edge hides the seam between two triangles.
        yield Stroke(path, colour, width or _SEAM * (colour[3] == 1), not width)
