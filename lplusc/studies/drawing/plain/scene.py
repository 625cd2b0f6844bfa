"""The turtle's marks, sorted into the few kinds of shape that pictures and meshes are made of.

Each kind is a table, with a row for each shape. `order` is the order in which they were drawn.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.engine.runtime import marks as turtle
from lplusc.studies.drawing.interpret import Trace, label_at, printable
from lplusc.studies.drawing.palette import AXIS_COLOURS
from lplusc.studies.drawing.plain.marks import marks_of

Array = NDArray[Any]


@dataclass(frozen=True)
class Shapes:
    order: Array
    colour: Array

    def __len__(self) -> int:
        return len(self.order)


@dataclass(frozen=True)
class Lines(Shapes):
    """`widths` has one for each end, negative if the model set none.

    `previous` is the row of the line at whose end this one starts, or -1.
    """

    start: Array
    end: Array
    widths: Array
    previous: Array


@dataclass(frozen=True)
class Rounds(Shapes):
    """Circles lie in the plane of `heading` and `left`, unless they are `facing` the viewer."""

    centre: Array
    radius: Array
    heading: Array
    left: Array
    facing: Array
    is_outline: Array
    is_sphere: Array


@dataclass(frozen=True)
class Polygons(Shapes):
    """`vertices` has them all in a row, `counts` for each."""

    vertices: Array
    counts: Array

    @property
    def starts(self) -> Array:
        return starts_of(self.counts)

    def normals(self) -> Array:
        """Twice each one's vector area, which also serves a polygon that is not quite flat."""
        starts = self.starts
        local = self.vertices.astype(float) - np.repeat(self.vertices[starts], self.counts, axis=0)
        # Each first vertex is now zero, so the pairs that straddle two polygons add nothing.
        return np.add.reduceat(np.cross(local, np.roll(local, -1, axis=0)), starts)


@dataclass(frozen=True)
class Labels(Shapes):
    position: Array
    texts: list[str]


@dataclass(frozen=True)
class Scene:
    lines: Lines
    rounds: Rounds
    polygons: Polygons
    labels: Labels
    warnings: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.lines) + len(self.rounds) + len(self.polygons) + len(self.labels)


def starts_of(counts: Array) -> Array:
    return np.asarray(np.cumsum(counts) - counts)


def unit(vectors: Array) -> Array:
    """The zero vector stays zero."""
    lengths = np.linalg.norm(vectors.astype(float), axis=-1, keepdims=True)
    return np.asarray(vectors / np.where(lengths > 0, lengths, 1))


def scene_of(trace: Trace) -> Scene:
    marks, warnings = marks_of(trace), []
    finite = np.isfinite(marks["length"]) & np.isfinite(marks["width"])
    for name in ("position", "heading", "left"):
        finite &= np.isfinite(marks[name]).all(axis=1)
    shapes = np.where(finite, marks["shape"], -1)
    colours = marks["colour"].clip(0, 255).astype(np.int16)
    for flawed, problem in (
        (~finite, "shapes at an infinite or NaN place, or of such a size, were left out"),
        (shapes == turtle.MARK_OPEN_POLYGON, "polygons with an SP but no EP were left out"),
        (colours != marks["colour"], "colours outside 0 to 255 were drawn as the nearer of those"),
    ):
        if flawed.any():
            warnings.append(f"warning: {problem} ({flawed.sum():,} in all)")
    labels = np.flatnonzero(shapes == turtle.MARK_LABEL)
    texts = [printable(label_at(trace.attachments, at)) for at in marks["link"][labels].tolist()]
    return Scene(
        _lines(marks, shapes, colours),
        _rounds(marks, shapes, colours),
        _polygons(marks, shapes, colours),
        Labels(labels, colours[labels], marks["position"][labels], texts),
        tuple(warnings),
    )


def _lines(marks: Array, shapes: Array, colours: Array) -> Lines:
    order = np.flatnonzero(shapes == turtle.MARK_LINE)
    start, end, link = marks["heading"][order], marks["position"][order], marks["link"][order]
    previous = np.searchsorted(order, link)
    joined = (order[previous] == link) & (end[previous] == start).all(axis=1)
    widths = np.stack([marks["length"][order], marks["width"][order]], axis=1)
    tables = [(order, colours[order], start, end, widths, np.where(joined, previous, -1))]

    at = np.flatnonzero(shapes == turtle.MARK_AXES)
    origin, heading, left = (marks[name][at] for name in ("position", "heading", "left"))
    unset = np.full(len(at), -1, np.int8)
    for axis, colour in zip((heading, left, np.cross(heading, left)), AXIS_COLOURS, strict=True):
        own = np.full(len(at), colour, np.int16)
        tables.append((at, own, origin, origin + axis, np.stack([unset, unset], axis=1), unset))
    return Lines(*map(np.concatenate, zip(*tables, strict=True)))


def _rounds(marks: Array, shapes: Array, colours: Array) -> Rounds:
    facing = (turtle.MARK_FACING_DISC, turtle.MARK_FACING_RING, turtle.MARK_SPHERE)
    is_round = np.isin(shapes, (turtle.MARK_DISC, turtle.MARK_RING, *facing))
    order = np.flatnonzero(is_round & (marks["width"] != 0))
    own = marks[order]
    return Rounds(
        order,
        colours[order],
        own["position"],
        np.abs(own["width"]),
        own["heading"],
        own["left"],
        facing=np.isin(own["shape"], facing),
        is_outline=np.isin(own["shape"], (turtle.MARK_RING, turtle.MARK_FACING_RING)),
        is_sphere=own["shape"] == turtle.MARK_SPHERE,
    )


_CORNERS = {
    turtle.MARK_RHOMBUS: ((0, 0), (0.5, -0.5), (1, 0), (0.5, 0.5)),
    turtle.MARK_TRIANGLE: ((0, -0.5), (1, 0), (0, 0.5)),
}
"""In lengths along the heading, and widths to the left."""


def _polygons(marks: Array, shapes: Array, colours: Array) -> Polygons:
    at = np.flatnonzero(shapes == turtle.MARK_VERTEX)
    at = at[shapes[marks["link"][at]] == turtle.MARK_POLYGON]
    at = at[np.bincount(marks["link"][at])[marks["link"][at]] >= 3]
    at = at[np.argsort(marks["link"][at], kind="stable")]
    order, first, counts = np.unique(marks["link"][at], return_index=True, return_counts=True)
    tables = [(order, colours[at[first]], marks["position"][at], counts)]
    for shape, corners in _CORNERS.items():
        at = np.flatnonzero(shapes == shape)
        own = marks[at]
        axes = [own["heading"] * own["length"][:, None], own["left"] * own["width"][:, None]]
        vertices = own["position"][:, None] + np.array(corners) @ np.stack(axes, axis=1)
        tables.append((at, colours[at], vertices.reshape(-1, 3), np.full(len(at), len(corners))))
    return Polygons(*map(np.concatenate, zip(*tables, strict=True)))
