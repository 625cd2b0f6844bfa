"""Contours, which a model also reads as curves: `.con` and `.cset` files."""

from dataclasses import dataclass

from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import SourceFile, Span
from lplusc.companions.functions import FEWEST_POINTS, MOST_POINTS, control_points
from lplusc.companions.lines import Reader

DEFAULT_SAMPLES = 8
_FEWEST_SAMPLES, _MOST_SAMPLES = 3, 10_000
_TYPES = {"open": "or", "closed": "cr", "or": "or", "cr": "cr", "oe": "oe", "ce": "ce"}


@dataclass(frozen=True)
class Contour:
    """`points` is lpfg's control list, with the copies that close it."""

    name: str
    span: Span
    points: tuple[tuple[float, ...], ...]
    closed: bool
    through_ends: bool
    """Whether it is a clamped spline, which passes through its first and last points."""
    samples: int | None
    """None if the file gives none. Its table then has DEFAULT_SAMPLES points."""


def read_contour(source: SourceFile) -> Contour:
    return _contour(Reader(source))


def read_contour_set(source: SourceFile, report: Report) -> list[Contour]:
    reader = Reader(source)
    return [_contour(reader) for _ in reader.items("contourgalleryver", report)]


def _contour(reader: Reader) -> Contour:
    version = reader.expect("cver 1")
    if version.text.split()[2:] not in (["1"], ["2"], ["3"]):
        raise version.refusal("the versions of this format are 1 1, 1 2 and 1 3")
    name, heading = reader.expect("name:"), reader.expect("points:")
    counts = heading.numbers(heading.value, (2,), "the number of lines, and of points in all")
    lines = heading.whole(counts[0], 1, MOST_POINTS, "the number of lines")
    type_line = reader.expect("type:")
    if type_line.value not in _TYPES:
        raise type_line.refusal(f"a contour's type is one of {', '.join(_TYPES)}")
    closed, through_ends = (letter in _TYPES[type_line.value] for letter in "ce")
    samples = None
    if line := reader.optional("samples:"):
        samples = min(max(line.count(0), _FEWEST_SAMPLES), _MOST_SAMPLES)
    while reader.optional("background"):
        pass
    if line := reader.optional("markers:"):
        for _ in range(line.count(0)):
            reader.take("a marker")
    points = control_points(reader, heading, lines, 3, FEWEST_POINTS - closed)
    if closed:
        points = (*points, points[0]) if through_ends else (*points[-3:], *points)
    return Contour(name.value, name.span, points, closed, through_ends, samples)
