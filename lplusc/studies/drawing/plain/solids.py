"""A scene as triangles."""

from collections.abc import Iterator
from dataclasses import dataclass

import mapbox_earcut
import numpy as np
import trimesh

from lplusc.studies.drawing.plain.scene import Array, Lines, Polygons, Rounds, Scene, Shapes, unit

_SHAPES_IN_A_PIECE = 10_000
_MANY = 50_000
"""Beyond this many of a kind, shapes get fewer sides, so that the mesh can still be opened."""
_RING_INSIDE = 0.95
_STRAIGHT = np.cos(np.radians(10))


@dataclass(frozen=True)
class Piece:
    """`order` gives each face that of its shape."""

    colour: int
    vertices: Array
    faces: Array
    order: Array


def pieces(scene: Scene, thin: bool) -> Iterator[Piece]:
    """With `thin`, lines ignore their widths."""
    yield from _tubes(scene.lines, thin)
    yield from _rounds(scene.rounds)
    yield from _polygons(scene.polygons)


def _batches(shapes: Shapes, wanted: Array) -> Iterator[tuple[int, Array]]:
    for colour in np.unique(shapes.colour[wanted]).tolist():
        rows = np.flatnonzero(wanted & (shapes.colour == colour))
        for start in range(0, len(rows), _SHAPES_IN_A_PIECE):
            yield colour, rows[start : start + _SHAPES_IN_A_PIECE]


def _copies(colour: int, order: Array, vertices: Array, faces: Array) -> Piece:
    """`vertices` has a row for each copy of the solid whose triangles are `faces`."""
    offsets = np.arange(len(vertices))[:, None, None] * vertices.shape[1]
    return Piece(
        colour, vertices.reshape(-1, 3), (faces + offsets).reshape(-1, 3), order.repeat(len(faces))
    )


def _circles(centres: Array, radii: Array, first: Array, second: Array, sides: int) -> Array:
    angles = np.linspace(0, 2 * np.pi, sides, endpoint=False)[:, None]
    spokes = np.cos(angles) * first[:, None] + np.sin(angles) * second[:, None]
    return np.asarray(centres[:, None] + radii[:, None, None] * spokes)


def _fan(sides: int) -> Array:
    return np.array([(0, corner, corner + 1) for corner in range(1, sides - 1)])


def _band(sides: int) -> Array:
    """The triangles between two circles."""
    own, following = np.arange(sides), np.roll(np.arange(sides), -1)
    halves = ([own, following, following + sides], [own, following + sides, own + sides])
    return np.concatenate([np.stack(half, axis=1) for half in halves])


def _plane_across(normals: Array) -> tuple[Array, Array]:
    first = unit(np.cross(normals, np.eye(3)[np.abs(normals).argmin(axis=1)]))
    return first, np.cross(unit(normals), first)


def _tubes(lines: Lines, thin: bool) -> Iterator[Piece]:
    lengths = np.linalg.norm(lines.end.astype(float) - lines.start, axis=1)
    if not lengths.any():
        return
    extent = np.ptp(np.concatenate([lines.start, lines.end]), axis=0).max()
    thin_width = min(extent / 200, float(np.median(lengths[lengths > 0])) / 4)
    sides = 12 if len(lines) <= _MANY else 3
    faces = np.concatenate([_band(sides), _fan(sides)[:, ::-1], _fan(sides) + sides])
    for colour, rows in _batches(lines, lengths > 0):
        start, end, widths = lines.start[rows], lines.end[rows], lines.widths[rows]
        radii = np.where((widths < 0) | thin, thin_width, widths) / 2
        plane = _plane_across(end - start)
        ends = [_circles(at, radii[:, n], *plane, sides) for n, at in enumerate((start, end))]
        yield _copies(colour, lines.order[rows], np.concatenate(ends, axis=1), faces)
    if len(lines) <= _MANY and not thin:
        yield from _elbows(lines)


def _elbows(lines: Lines) -> Iterator[Piece]:
    """A ball fills the wedge between two tubes that meet at an angle."""
    heading, ball = unit(lines.end - lines.start), trimesh.creation.icosphere(1)
    bends = (heading * heading[lines.previous]).sum(axis=1) < _STRAIGHT
    radii = np.minimum(lines.widths[:, 0], lines.widths[lines.previous, 1]) / 2
    for colour, rows in _batches(lines, (lines.previous >= 0) & bends & (radii > 0)):
        vertices = lines.start[rows, None] + radii[rows, None, None] * ball.vertices
        yield _copies(colour, lines.order[rows], vertices, ball.faces)


def _rounds(rounds: Rounds) -> Iterator[Piece]:
    sides = 32 if len(rounds) <= _MANY else 8
    ball = trimesh.creation.icosphere(2 if len(rounds) <= _MANY / 10 else 0)
    for colour, rows in _batches(rounds, rounds.is_sphere):
        vertices = rounds.centre[rows, None] + rounds.radius[rows, None, None] * ball.vertices
        yield _copies(colour, rounds.order[rows], vertices, ball.faces)
    # A mesh has no viewer to face, so such circles face the front.
    first = np.where(rounds.facing[:, None], [0, 1, 0], rounds.heading)
    second = np.where(rounds.facing[:, None], [-1, 0, 0], rounds.left)
    for wanted, radii, faces in (
        (~rounds.is_sphere & ~rounds.is_outline, [1], _fan(sides)),
        (rounds.is_outline, [1, _RING_INSIDE], _band(sides)),
    ):
        for colour, rows in _batches(rounds, wanted):
            centre, radius = rounds.centre[rows], rounds.radius[rows]
            plane = first[rows], second[rows]
            circles = [_circles(centre, part * radius, *plane, sides) for part in radii]
            yield _copies(colour, rounds.order[rows], np.concatenate(circles, axis=1), faces)


def _polygons(polygons: Polygons) -> Iterator[Piece]:
    normals, starts = polygons.normals(), polygons.starts
    planes = np.stack(_plane_across(normals), axis=2)
    for colour, rows in _batches(polygons, np.linalg.norm(normals, axis=1) > 0):
        outlines, faces, offset = [], [], 0
        for row in rows.tolist():
            outline = polygons.vertices[starts[row] : starts[row] + polygons.counts[row]]
            ends = np.array([len(outline)], np.uint32)
            corners = mapbox_earcut.triangulate_float64(outline @ planes[row], ends)
            outlines.append(outline)
            faces.append(corners.reshape(-1, 3).astype(int) + offset)
            offset += len(outline)
        order = polygons.order[rows].repeat([len(own) for own in faces])
        yield Piece(colour, np.concatenate(outlines), np.concatenate(faces), order)
