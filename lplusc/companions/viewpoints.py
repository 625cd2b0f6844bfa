"""The view file's commands `view:` and `box:`."""

import math
from dataclasses import dataclass, replace
from typing import Any

from lplusc.companions.fields import Numbers, fields_of, leading_numbers
from lplusc.companions.lines import Line
from lplusc.companions.view import MOST_WINDOWS, first_word

_FIELDS = {"dir": 3, "up": 3, "pan": 3, "fov": 1, "shift": 1, "scale": 1}


@dataclass(frozen=True)
class Viewpoint:
    """That of one window. `scale` is None where the plain `scale:` applies."""

    direction: Numbers = (0.0, 0.0, -1.0)
    up: Numbers = (0.0, 1.0, 0.0)
    pan: Numbers = (0.0, 0.0, 0.0)
    field_of_view: float = 45.0
    scale: float | None = None
    box: Numbers | None = None
    """The least and the most of x, of y and of z."""


def window_number(line: Line, names: list[str]) -> int:
    if (word := first_word(line)) in names:
        return names.index(word)
    [number] = line.numbers(word, (1,), "the number of a window first")
    return line.whole(number, 0, MOST_WINDOWS - 1, "the number of a window")


def positive_scale(line: Line, scale: float) -> float:
    if not 1e-9 <= abs(scale) <= 1e9:
        raise line.refusal("a scale is from 1e-9 to 1e9")
    return scale


def with_box(viewpoint: Viewpoint, line: Line) -> Viewpoint:
    numbers = line.value.removeprefix(first_word(line))
    expected = "a window's number, and then xmin xmax ymin ymax zmin zmax"
    return replace(viewpoint, box=tuple(leading_numbers(line, numbers, 6, expected)))


def with_view(viewpoint: Viewpoint, line: Line) -> Viewpoint:
    before, fields = fields_of(line, line.value.removeprefix(first_word(line)), _FIELDS)
    if before:
        return _with_old_view(viewpoint, line, before)
    changes: dict[str, Any] = {"pan": fields.get("pan", viewpoint.pan)}
    for label, name in (("dir", "direction"), ("up", "up")):
        if label in fields:
            if math.hypot(*fields[label]) < 1e-20:
                raise line.refusal(f"{label}: cannot be zero")
            changes[name] = fields[label]
    if "fov" in fields:
        changes["field_of_view"] = fields["fov"][0]
        if not 1e-3 <= fields["fov"][0] < 180:
            raise line.refusal("fov: is an angle between 0 and 180 degrees")
    if "scale" in fields:
        changes["scale"] = positive_scale(line, fields["scale"][0])
    return replace(viewpoint, **changes)


def _with_old_view(viewpoint: Viewpoint, line: Line, text: str) -> Viewpoint:
    expected = "labelled fields such as dir: 0 0 -1, or three angles, a scale and a pan"
    *angles, extent, x, y, z = leading_numbers(line, text, 7, expected)
    direction, up = (_turned(vector, angles) for vector in (Viewpoint.direction, Viewpoint.up))
    scale = 1 / positive_scale(line, extent)
    return replace(viewpoint, direction=direction, up=up, pan=(x, y, z), scale=scale)


def _turned(vector: Numbers, angles: list[float]) -> Numbers:
    """Clockwise about x, then y, then z."""
    turned = list(vector)
    for axis, angle in enumerate(map(math.radians, angles)):
        a, b, cosine, sine = (axis + 1) % 3, (axis + 2) % 3, math.cos(angle), -math.sin(angle)
        turned[a], turned[b] = (
            cosine * turned[a] - sine * turned[b],
            sine * turned[a] + cosine * turned[b],
        )
    return tuple(turned)
