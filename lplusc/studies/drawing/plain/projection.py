"""A scene as flat paths, seen from one direction without perspective."""

from dataclasses import dataclass, fields

import numpy as np
from matplotlib.path import Path

from lplusc.studies.drawing.plain.scene import Array, Lines, Polygons, Rounds, Scene, unit
from lplusc.studies.drawing.style import Style

FILLED, THIN = -2.0, -1.0
"""Pens that are no width."""
_EDGE_ON_LIGHT = 0.7
_DEPTH_STEPS = 1e5
"""Depths that differ by less than this part of the scene are equal: the later shape is on top."""

_ARC = 4 / 3 * (2**0.5 - 1)
_QUARTER = np.array([1 + _ARC * 1j, _ARC + 1j, 1j])
_CIRCLE = np.concatenate([[1], *(_QUARTER * 1j**turn for turn in range(4)), [1]])
_CIRCLE_CODES = [Path.MOVETO, *[Path.CURVE4] * 12, Path.CLOSEPOLY]


@dataclass(frozen=True)
class Paths:
    """A row for each path, but for `points` and `codes`, which have `counts` rows for each."""

    order: Array
    depth: Array
    colour: Array
    light: Array
    pen: Array
    counts: Array
    points: Array
    codes: Array

    def back_to_front(self) -> Array:
        extent = float(np.ptp(self.points, axis=0).max()) if len(self.points) else 0
        return np.lexsort((self.order, np.round(self.depth * (_DEPTH_STEPS / (extent or 1)))))


def project(scene: Scene, style: Style) -> Paths:
    axes = style.axes
    parts = [
        *_lines(scene.lines, axes, tapers=style.line_style == "world"),
        _rounds(scene.rounds, axes),
        _polygons(scene.polygons, axes),
    ]
    return Paths(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(Paths)))


def corners(paths: Paths, style: Style) -> Array:
    """The lower left and upper right of all the paths: no rows if there are none."""
    if not len(paths.counts):
        return np.empty((0, 2))
    lower, upper = paths.points.min(axis=0), paths.points.max(axis=0)
    wide = paths.pen > 0
    if style.line_style == "world" and wide.any():
        last = np.cumsum(paths.counts)[wide] - 1
        start, end = paths.points[last - 1], paths.points[last]
        reach = np.abs(unit(end - start))[:, ::-1] * paths.pen[wide, None] / 2
        lower = np.minimum(lower, (np.minimum(start, end) - reach).min(axis=0))
        upper = np.maximum(upper, (np.maximum(start, end) + reach).max(axis=0))
    return np.stack([lower, upper])


def _alike(
    order: Array,
    depth: Array,
    colour: Array,
    light: Array | float,
    pen: Array | float,
    points: Array,
    codes: list[np.uint8],
) -> Paths:
    """Paths that all have the same `codes`."""
    count = len(order)
    return Paths(
        order,
        depth,
        colour,
        np.broadcast_to(light, count),
        np.broadcast_to(pen, count),
        np.full(count, len(codes), np.int32),
        points.reshape(-1, 2),
        np.tile(np.array(codes, np.uint8), count),
    )


def _ellipses(centres: Array, first: Array, second: Array) -> Array:
    along, across = _CIRCLE.real[:, None], _CIRCLE.imag[:, None]
    return np.asarray(centres[:, None, :2] + along * first[:, None] + across * second[:, None])


def _lines(lines: Lines, axes: Array, tapers: bool) -> list[Paths]:
    """Ends are square, so that a bar has its true length. Only the bends are rounded."""
    start, end = lines.start @ axes, lines.end @ axes
    depth, start, end = (start[:, 2] + end[:, 2]) / 2, start[:, :2], end[:, :2]
    first, last = lines.widths.T
    joined = (lines.previous >= 0) & (first > 0) & (first <= 1.5 * last[lines.previous])
    tapered = (first != last) & tapers

    def part(at: Array, pen: Array | float, points: Array, codes: list[np.uint8]) -> Paths:
        return _alike(lines.order[at], depth[at], lines.colour[at], 1.0, pen, points, codes)

    at = ~tapered & ~joined
    plain = part(at, last[at], np.stack([start[at], end[at]], axis=1), [Path.MOVETO, Path.LINETO])

    at = ~tapered & joined
    lead_in = start[at] + 0.02 * (start[lines.previous[at]] - start[at])
    points = np.stack([lead_in, start[at], end[at]], axis=1)
    bent = part(at, last[at], points, [Path.MOVETO, Path.LINETO, Path.LINETO])

    at = tapered
    across = unit(end[at] - start[at])[:, ::-1] * [0.5, -0.5]
    foot, tip = across * first[at, None], across * last[at, None]
    sides = [start[at] + foot, end[at] + tip, end[at] - tip, start[at] - foot, start[at] + foot]
    codes = [Path.MOVETO, *[Path.LINETO] * 3, Path.CLOSEPOLY]
    cones = part(at, FILLED, np.stack(sides, axis=1), codes)

    at = tapered & joined
    radius = first[at, None] / 2
    elbows = part(at, FILLED, _ellipses(start[at], radius * [1, 0], radius * [0, 1]), _CIRCLE_CODES)
    return [plain, bent, cones, elbows]


def _light(normals: Array) -> Array:
    """A shape that faces the viewer has exactly its colour, and a tilted one is darker."""
    return np.asarray(1 - (1 - _EDGE_ON_LIGHT) * np.hypot(*unit(normals)[:, :2].T) ** 2)


def _rounds(rounds: Rounds, axes: Array) -> Paths:
    centre, radius = rounds.centre @ axes, rounds.radius[:, None]
    first = np.where(rounds.facing[:, None], [1, 0, 0], rounds.heading @ axes)
    second = np.where(rounds.facing[:, None], [0, 1, 0], rounds.left @ axes)
    return _alike(
        rounds.order,
        centre[:, 2] + rounds.is_sphere * rounds.radius / 2,
        rounds.colour,
        _light(np.cross(first, second)),
        np.where(rounds.is_outline, THIN, FILLED),
        _ellipses(centre, radius * first[:, :2], radius * second[:, :2]),
        _CIRCLE_CODES,
    )


def _polygons(polygons: Polygons, axes: Array) -> Paths:
    vertices, starts, counts = polygons.vertices @ axes, polygons.starts, polygons.counts
    codes = np.full(len(vertices), Path.LINETO)
    codes[starts] = Path.MOVETO
    return Paths(
        polygons.order,
        np.add.reduceat(vertices[:, 2], starts) / counts,
        polygons.colour,
        _light(polygons.normals() @ axes),
        np.full(len(polygons), FILLED),
        counts + 1,
        np.insert(vertices[:, :2], starts + counts, vertices[starts, :2], axis=0),
        np.insert(codes, starts + counts, Path.CLOSEPOLY),
    )
