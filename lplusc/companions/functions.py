"""Functions of one variable: `.func`, `.fset` and `.tset` files."""

from dataclasses import dataclass, replace

from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import SourceFile, Span
from lplusc.companions.lines import Line, Reader

FEWEST_POINTS, MOST_POINTS = 4, 1000
"""Of a cubic B-spline, with multiplicities expanded."""
_FEWEST_SAMPLES, _MOST_SAMPLES = 10, 1000


@dataclass(frozen=True)
class Function:
    """A clamped cubic B-spline. `limits` are the interval that `tfunc` maps to 0..1."""

    name: str
    span: Span
    samples: int
    points: tuple[tuple[float, ...], ...]
    limits: tuple[float, float] = (0.0, 1.0)


def read_function(source: SourceFile) -> Function:
    return _function(Reader(source))


def read_function_set(source: SourceFile, report: Report) -> list[Function]:
    reader = Reader(source)
    return [_function(reader) for _ in reader.items("funcgalleryver", report)]


def read_timeline(source: SourceFile, report: Report) -> list[Function]:
    reader = Reader(source)
    return [_timed_function(reader) for _ in reader.items("timeEdit", report)]


def _timed_function(reader: Reader) -> Function:
    start, end = (
        line.numbers(line.value, (1,), "one number")[0]
        for line in (reader.expect("start:"), reader.expect("end:"))
    )
    reader.expect("name:")
    for keyword in ("color:", "startLabel:", "endLabel:"):
        reader.optional(keyword)
    reader.expect("timelineFunceditFileStart:")
    function = _function(reader)
    reader.expect("timelineFunceditFileEnd:")
    return replace(function, limits=(start, end))


def _function(reader: Reader) -> Function:
    if reader.sees("range:"):
        advice = "save it with a recent funcedit"
        raise reader.take("").refusal("lpfg no longer reads this version of the format", advice)
    reader.expect("fver 1 1")
    name = reader.expect("name:")
    samples = min(max(reader.expect("samples:").count(0), _FEWEST_SAMPLES), _MOST_SAMPLES)
    while reader.optional("background"):
        pass
    reader.optional("flip:")
    heading = reader.expect("points:")
    points = control_points(reader, heading, heading.count(1, MOST_POINTS), 2)
    # lpfg searches for x = 0 and x = 1 to this tolerance, and hangs if it cannot find them.
    if points[0][0] > 0.01 / samples or points[-1][0] < 1 - 0.01 / samples:
        span = f"{points[0][0]:g} to {points[-1][0]:g}"
        raise heading.refusal(
            f"a function's points must go from x = 0 to 1, and these go from {span}"
        )
    return Function(name.value, name.span, samples, points)


def control_points(
    reader: Reader, heading: Line, lines: int, dimensions: int, fewest: int = FEWEST_POINTS
) -> tuple[tuple[float, ...], ...]:
    """Each line has the coordinates, and may have a multiplicity."""
    expected, points = f"a point: {' '.join('xyz'[:dimensions])}", []
    for _ in range(lines):
        line = reader.take(expected)
        numbers = line.numbers(line.text, (dimensions, dimensions + 1), expected)
        copies = line.whole([*numbers, 1][dimensions], 1, MOST_POINTS, "a multiplicity")
        points += [tuple(numbers[:dimensions])] * copies
    if not fewest <= len(points) <= MOST_POINTS:
        allowed = f"{fewest} to {MOST_POINTS:,}"
        raise heading.refusal(f"a curve has {allowed} control points, and this has {len(points):,}")
    return tuple(points)
