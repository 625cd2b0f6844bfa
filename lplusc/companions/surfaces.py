"""Bézier surfaces: `.s` files."""

import re
from dataclasses import dataclass

from lplusc.common.source.spans import SourceFile
from lplusc.companions.lines import Line, Reader

Point = tuple[float, ...]
PATCH_POINTS = 16


@dataclass(frozen=True)
class Surface:
    """`points` are as in the file, PATCH_POINTS for each patch."""

    contact: Point
    heading: Point
    up: Point
    size: float
    points: tuple[Point, ...]


def read_surface(source: SourceFile) -> Surface:
    reader = Reader(source)
    bounds = reader.take("the bounds")
    bounds.numbers(bounds.text, (6,), "the bounds, which are six numbers")
    reader.optional("PRECISION")
    contact = _labelled_point(reader.expect("CONTACT POINT"))
    reader.expect("END POINT")
    heading, up = _direction(reader.expect("HEADING")), _direction(reader.expect("UP"))
    line = reader.expect("SIZE:")
    [size] = line.numbers(line.value, (1,), "one number")
    if size == 0:
        raise line.refusal("a surface's size cannot be 0")
    points: list[Point] = []
    while not (points and reader.at_end):
        reader.take("a patch's name")
        for opening in ("TOP COLOR:", "AL:", "L:", "BL:"):
            reader.optional(opening)
        numbers: list[float] = []
        while (missing := 3 * PATCH_POINTS - len(numbers)) > 0:
            line, expected = reader.take("a row of points"), "control points, each as x y z"
            numbers += line.numbers(line.text, tuple(range(3, missing + 1, 3)), expected)
        points += [tuple(numbers[start : start + 3]) for start in range(0, len(numbers), 3)]
    return Surface(contact, heading, up, size, tuple(points))


def _labelled_point(line: Line) -> Point:
    coordinates = " ".join(re.split("[XYZ]:", line.text)[1:])
    return tuple(line.numbers(coordinates, (3,), "X:, Y: and Z:, each with a number"))


def _direction(line: Line) -> Point:
    if not any(direction := _labelled_point(line)):
        raise line.refusal("a direction cannot be zero")
    return direction
