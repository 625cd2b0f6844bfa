"""Noticing that a model's widths are meant in pixels, which is lpfg's default."""

import numpy as np

from lplusc.studies.drawing.plain.scene import Lines, unit

_CROWDED = 1.5
"""How many lines may cover a place, on average, before their shape is lost."""
_MOST_LINES, _MOST_PLACES_ON_A_LINE = 200_000, 8
_OFF_THE_GRID = 0.37
"""Lines at round coordinates would lie on the faces of cubes."""
_CUBE_HASH = (1, 1e3 * 2**0.5, 1e6 * 3**0.5)


def are_in_pixels(lines: Lines) -> bool:
    """Whether they are a pixel wide or more, and would merge into a blob in the turtle's units."""
    at = np.flatnonzero((lines.widths[:, 1] > 0) & (lines.start != lines.end).any(axis=1))
    if not len(at) or (width := float(np.median(lines.widths[at, 1]))) < 1:
        return False
    start = lines.start[at[:_MOST_LINES]].astype(float)
    course = lines.end[at[:_MOST_LINES]] - start
    extent = float(np.ptp(np.concatenate([lines.start, lines.end]).astype(float), axis=0).max())
    are_parallel = np.abs(unit(course) @ unit(course[0])).min() > 0.999
    if width > extent * (1 if are_parallel else 0.2):
        return True
    # Count the cubes, as wide as a line, that the lines pass through.
    lengths = np.linalg.norm(course, axis=1) / width
    shares = np.minimum(1, _MOST_PLACES_ON_A_LINE / lengths)
    fractions = (np.arange(_MOST_PLACES_ON_A_LINE) + 0.5) / _MOST_PLACES_ON_A_LINE
    places = start[:, None] + (course * shares[:, None])[:, None] * fractions[:, None]
    cubes = np.floor(places / width + _OFF_THE_GRID).reshape(-1, 3) @ _CUBE_HASH
    return not are_parallel and bool((lengths * shares).sum() > _CROWDED * len(np.unique(cubes)))
