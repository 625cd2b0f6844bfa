"""The tables that lpfg makes of functions, contours and surfaces, in its own arithmetic.

That is single precision, rounded after each operation, so the order of the operations matters.
"""

import ctypes
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lplusc.common.errors import CompileError
from lplusc.common.source.diagnostics import Diagnostic
from lplusc.companions.contours import Contour
from lplusc.companions.functions import Function
from lplusc.companions.surfaces import Surface

Floats = NDArray[Any]
_F = np.float32
_MOST_BISECTIONS = 200
_FINE_POINTS = 1000
_SHORTEST = _F(1e-4)
_POSITION = np.array([[-1, 3, -3, 1], [3, -6, 3, 0], [-3, 0, 3, 0], [1, 4, 1, 0]], _F) / _F(6)
_TANGENT = np.array([[0, 0, 0, 0], [-0.5, 1.5, -1.5, 0.5], [1, -2, 1, 0], [-0.5, 0, 0.5, 0]], _F)


class CurveTable(NamedTuple):
    points: Floats
    normals: Floats
    length: float


_sine, _cosine = (getattr(ctypes.CDLL(None), n) for n in ("sinf", "cosf"))
for _function in (_sine, _cosine):
    _function.restype, _function.argtypes = ctypes.c_float, [ctypes.c_float]


def _sum(terms: Sequence[Floats]) -> Floats:
    total = np.zeros_like(terms[0])
    for term in terms:
        total = total + term
    return total


def _lengths(vectors: Floats) -> Floats:
    return np.asarray(np.sqrt(_sum([vectors[..., axis] ** 2 for axis in range(3)])))


def _fractions(count: int) -> Floats:
    return np.arange(count, dtype=_F) / _F(count - 1)


def _clamped_spline(control: Floats, parameters: Floats) -> tuple[Floats, Floats]:
    """Points and derivatives. Only the four basis functions that are not zero are worked out."""
    spans = len(control) - 3
    u = (parameters * _F(spans))[:, None]
    k = np.floor(u).astype(int) + np.arange(5)

    def knot(offset: int) -> Floats:
        return np.asarray(np.clip(k + offset - 3, 0, spans), _F)

    def ratio(above: Any, below: Floats) -> Floats:
        quotients: Floats = np.divide(above, below, out=np.zeros_like(below), where=below != 0)
        return quotients

    def following(basis: Floats) -> Floats:
        return np.pad(basis[:, 1:], ((0, 0), (0, 1)))

    basis = lower = ((knot(0) <= u) & (u < knot(1))).astype(_F)
    for order in (2, 3, 4):
        lower = basis
        rising = ratio(u - knot(0), knot(order - 1) - knot(0)) * lower
        basis = rising + ratio(knot(order) - u, knot(order) - knot(1)) * following(lower)
    first = (ratio(3.0, (knot(3) - knot(0)).astype(float)) * lower).astype(_F)
    slopes = (first - ratio(3.0, (knot(4) - knot(1)).astype(float)) * following(lower)).astype(_F)
    near = control[np.minimum(k, len(control) - 1)]
    points, tangents = (
        _sum([near[:, n] * weights[:, n, None] for n in range(4)]) for weights in (basis, slopes)
    )
    return points, tangents


def function_table(function: Function) -> Floats:
    """A row for each sample: y, and the tangent's x and y."""
    control, count = np.array(function.points, _F), function.samples
    targets, tolerance = _fractions(count), _F(0.01) / _F(count)
    table, left = np.zeros((count, 3), _F), np.arange(count)
    low, high = np.zeros(count, _F), np.ones(count, _F)
    for _ in range(_MOST_BISECTIONS):
        middle = (low + high) / _F(2)
        with np.errstate(all="ignore"):
            points, tangents = _clamped_spline(control, middle)
            found = np.abs(points[:, 0] - targets[left]) <= tolerance
        table[left[found]] = np.column_stack([points[:, 1], tangents])[found]
        beyond = points[:, 0] > targets[left]
        low, high = np.where(beyond, low, middle)[~found], np.where(beyond, middle, high)[~found]
        if not len(left := left[~found]):
            return table
    message = f"this function has no value at x = {targets[left[0]]:g}"
    advice = "its points must go from x = 0 to 1 without turning back"
    raise CompileError([Diagnostic("error", function.span, message, advice=advice)])


def circle_table(count: int) -> CurveTable:
    """That of contour 0."""
    angles = (2 * math.pi / (count - 1) * np.arange(count)).astype(_F)
    angles[-1] = 0
    points = np.array([(_sine(angle), _cosine(angle), 0) for angle in angles.tolist()], _F)
    return CurveTable(points, points.copy(), 0.0)


@np.errstate(all="ignore")
def curve_table(contour: Contour, control: Floats, count: int) -> CurveTable:
    """`count` points of `contour`, whose control list is now `control`."""
    if contour.through_ends:
        points = _clamped_spline(control, _fractions(count))[0]
        points[0], points[-1] = control[0], control[-1]
        return CurveTable(
            points, np.zeros_like(points), float(_lengths(np.diff(points, axis=0)).sum())
        )
    fine, tangents = (_uniform_spline(control, matrix) for matrix in (_POSITION, _TANGENT))
    speeds = _lengths(tangents)[:, None]
    units = np.where(speeds < _SHORTEST, 0, tangents * (_F(1) / speeds))
    normals = np.column_stack(
        [
            0 * units[:, 2] - units[:, 1],
            units[:, 0] - 0 * units[:, 2],
            0 * units[:, 1] - 0 * units[:, 0],
        ]
    )
    if contour.closed:
        fine, normals = (np.concatenate([values, values[:1]]) for values in (fine, normals))
    chords = _lengths(np.diff(fine, axis=0))
    length = max(np.cumsum(chords)[-1], _SHORTEST)
    along = np.concatenate([np.zeros(1, _F), np.cumsum(chords / length)])
    along[-1] = 1
    wanted = _fractions(count)[1:-1]
    after = np.searchsorted(np.maximum.accumulate(along), wanted).clip(1, len(along) - 1)
    share = ((wanted - along[after - 1]) / (along[after] - along[after - 1]))[:, None]
    points, normals = (
        np.concatenate([v[:1], (1 - share) * v[after - 1] + share * v[after], v[-1:]])
        for v in (fine, normals)
    )
    return CurveTable(points, _without_gaps(normals), float(length))


def _uniform_spline(control: Floats, matrix: Floats) -> Floats:
    t = (np.arange(_FINE_POINTS, dtype=_F) / _F(_FINE_POINTS))[None, :, None]
    segments = len(control) - 3
    coefficients = [
        _sum([row[n] * control[n : n + segments] for n in range(4)])[:, None] for row in matrix
    ]
    powers = (t * (t * t), t * t, t, np.ones_like(t))
    return _sum([p * c for p, c in zip(powers, coefficients, strict=True)]).reshape(-1, 3)


def _without_gaps(normals: Floats) -> Floats:
    """A zero normal takes the one before it, and the first ones the first that is not zero."""
    known = np.asarray(normals.any(axis=1))
    rows = np.maximum.accumulate(np.where(known, np.arange(len(known)), known.argmax()))
    return np.asarray(normals[rows])


def surface_points(surface: Surface) -> Floats:
    """The control points in the turtle's frame, as `GetSurface` gives them."""
    heading, up = (
        vector * (_F(1) / _lengths(vector))
        for vector in np.array([surface.heading, surface.up], _F)
    )
    local = (np.array(surface.points, _F) - np.array(surface.contact, _F)) * (1 / _F(surface.size))
    axes = (-np.cross(up, heading), heading, up)
    return _sum([local[:, n, None] * axis for n, axis in enumerate(axes)])
