"""Noticing that a model's widths are meant in pixels, which is lpfg's default."""

import numpy as np

from lplusc.studies.drawing.plain.scene import Array, Lines, unit

_WIDEST_SHARE = 0.2
"""Of the whole drawing."""
_SHORTEST_LIMB, _BEND = 3.5, np.cos(np.radians(20))
"""In widths, from one bend or fork to the next; and the cosine of the least that counts."""
_MOST_LAYERS = 1.5
"""How many lines may cover a place, on average."""
_MOST_LINES, _PLACES_ON_A_LINE = 200_000, 8
_OFF_THE_GRID = 0.37
"""Lines at round coordinates would lie on the faces of cubes."""
_CUBE_HASH = (1, 1e3 * 2**0.5, 1e6 * 3**0.5)


def are_in_pixels(lines: Lines) -> bool:
    """Whether they are a pixel wide or more, and would merge into a blob in the turtle's units."""
    at = np.flatnonzero((lines.widths[:, 1] > 0) & (lines.start != lines.end).any(axis=1))
    if not len(at) or (width := float(np.median(lines.widths[at, 1]))) < 1:
        return False
    extent = float(np.ptp(np.concatenate([lines.start, lines.end]).astype(float), axis=0).max())
    at = at[:_MOST_LINES]
    start, before = lines.start[at].astype(float), lines.previous[at]
    course = lines.end[at] - start
    if np.abs(unit(course) @ unit(course[0])).min() > 0.999:
        return width > extent  # Bars and tiles are meant to touch.
    cosines = (unit(course) * unit(lines.end[before].astype(float) - lines.start[before])).sum(
        axis=1
    )
    bends = np.count_nonzero((before >= 0) & (cosines < _BEND))
    return bool(
        width > _WIDEST_SHARE * extent
        or np.linalg.norm(course, axis=1).sum() < _SHORTEST_LIMB * width * bends
        or _layers(start / width, course / width) > _MOST_LAYERS
    )


def _layers(start: Array, course: Array) -> float:
    """The length of lines of width 1, over the number of unit cubes that they pass through."""
    lengths = np.linalg.norm(course, axis=1)
    shares = np.minimum(1, _PLACES_ON_A_LINE / lengths)
    fractions = (np.arange(_PLACES_ON_A_LINE) + 0.5) / _PLACES_ON_A_LINE
    places = start[:, None] + (course * shares[:, None])[:, None] * fractions[:, None]
    cubes = np.floor(places + _OFF_THE_GRID).reshape(-1, 3) @ _CUBE_HASH
    return float((lengths * shares).sum() / len(np.unique(cubes)))
