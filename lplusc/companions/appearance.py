"""The view file's commands that bear only on pictures."""

import re
from dataclasses import dataclass, field

from lplusc.common.source.diagnostics import Report
from lplusc.companions import viewpoints
from lplusc.companions.fields import Numbers, fields_of, leading_numbers
from lplusc.companions.lines import Line, skipping_faults
from lplusc.companions.view import View, first_word
from lplusc.companions.viewpoints import Viewpoint

MOST_LIGHTS = 7
_LIGHT_FIELDS = {"V": 3, "O": 3, "P": 5, "A": 3, "D": 3, "S": 3, "T": 3}
_CHOICES = {
    "projection": ("projection", ("parallel", "perspective")),
    "render mode": ("render_mode", ("filled", "wireframe", "shaded", "shadows")),
    "line style": ("line_style", ("pixel", "polygon", "cylinder")),
}
_SWITCHES = {
    "z buffer": "z_buffer",
    "stationary lights": "stationary_lights",
    "concave polygons": "concave_polygons",
    "auto normals": "auto_normals",
    "capped cylinders": "capped_cylinders",
    "tapered cylinders": "tapered_cylinders",
    "backface culling": "backface_culling",
}
_FONT_POINTS = 1, 500


@dataclass(frozen=True)
class Light:
    """`place` is the direction towards it, unless it `is_near`."""

    place: Numbers = (0.0, 0.0, 1.0)
    is_near: bool = False
    spot: Numbers = (0.0, 0.0, -1.0, 0.0, 180.0)
    """Its direction, exponent and cutoff angle."""
    ambient: Numbers = (1.0, 1.0, 1.0)
    diffuse: Numbers = (1.0, 1.0, 1.0)
    specular: Numbers = (1.0, 1.0, 1.0)
    attenuation: Numbers = (1.0, 0.0, 0.0)


@dataclass(frozen=True)
class Font:
    family: str = "Times"
    points: float = 12
    is_bold: bool = False
    is_italic: bool = False


@dataclass
class Appearance:
    """With lpfg's defaults."""

    projection: str = "parallel"
    render_mode: str = "filled"
    line_style: str = "pixel"
    scale: float = 0.9
    front: float | None = None
    back: float | None = None
    z_buffer: bool = False
    stationary_lights: bool = True
    concave_polygons: bool = False
    auto_normals: bool = False
    capped_cylinders: bool = False
    tapered_cylinders: bool = False
    backface_culling: bool = False
    sides: int = 16
    wire_width: float = 1.0
    shadow_colour: Numbers = (0.2, 0.2, 0.4)
    lights: list[Light] = field(default_factory=list)
    font: Font = Font()
    viewpoints: dict[int, Viewpoint] = field(default_factory=dict)
    windows: list[Numbers] = field(default_factory=list)
    """Left, top, width and height, as parts of the picture."""
    border: int = 1
    border_colour: tuple[int, ...] = (0, 0, 0)


def read_appearance(view: View, report: Report) -> Appearance:
    appearance = Appearance(windows=[tuple(map(float, w.value.split()[1:])) for w in view.windows])
    names = [first_word(window) for window in view.windows]
    for line in view.commands:
        with skipping_faults(report):
            _obey(appearance, line, names)
    return appearance


def _obey(appearance: Appearance, line: Line, windows: list[str]) -> None:
    match line.keyword:
        case keyword if keyword in _SWITCHES:
            setattr(appearance, _SWITCHES[keyword], _choice(line, ("on", "off")) == "on")
        case keyword if keyword in _CHOICES:
            name, choices = _CHOICES[keyword]
            setattr(appearance, name, _choice(line, choices))
        case "scale" | "scale factor":
            appearance.scale = viewpoints.positive_scale(line, _number(line))
        case "front distance":
            appearance.front = _number(line)
        case "back distance":
            appearance.back = _number(line)
        case "contour sides":
            appearance.sides = int(_number(line))
        case "wireframe line width":
            appearance.wire_width = _number(line)
        case "view" | "box":
            number = viewpoints.window_number(line, windows)
            change = viewpoints.with_view if line.keyword == "view" else viewpoints.with_box
            appearance.viewpoints[number] = change(
                appearance.viewpoints.get(number, Viewpoint()), line
            )
        case "light":
            if len(appearance.lights) == MOST_LIGHTS:
                raise line.refusal(f"there may be {MOST_LIGHTS} lights, as in lpfg")
            appearance.lights.append(_light(line))
        case "shadow map":
            _, fields = fields_of(line, line.value, {"size": 1, "color": 3, "offset": 2})
            appearance.shadow_colour = fields.get("color", appearance.shadow_colour)
        case "window border":
            size, *colour = leading_numbers(
                line, line.value, 4, "a size, and then red, green and blue"
            )
            colours = tuple(line.whole(part, 0, 255, "a colour") for part in colour)
            appearance.border = line.whole(size, 0, 1000, "the size")
            appearance.border_colour = colours
        case "font":
            appearance.font = _x_font(line)
        case "winfont":
            appearance.font = _windows_font(line)
        case "terrain":
            raise line.refusal("terrains are not supported")


def _choice(line: Line, choices: tuple[str, ...]) -> str:
    """As in lpfg, whatever follows it is ignored."""
    if chosen := [choice for choice in choices if line.value.startswith(choice)]:
        return chosen[0]
    raise line.refusal(f"expected {', '.join(choices[:-1])} or {choices[-1]}")


def _number(line: Line) -> float:
    return leading_numbers(line, line.value, 1, f"a number after {line.keyword}:")[0]


def _light(line: Line) -> Light:
    before, fields = fields_of(line, line.value, _LIGHT_FIELDS)
    if before:
        raise line.refusal("expected V: x y z or O: x y z, and any of P:, A:, D:, S: and T:")
    placing = next((label for label in reversed(fields) if label in "VO"), "V")
    return Light(
        fields.get(placing, Light.place),
        placing == "O",
        fields.get("P", Light.spot),
        fields.get("A", Light.ambient),
        fields.get("D", Light.diffuse),
        fields.get("S", Light.specular),
        fields.get("T", Light.attenuation),
    )


def _font_points(line: Line, text: str) -> int:
    [points] = line.numbers(text, (1,), "the font's size")
    return line.whole(points, *_FONT_POINTS, "the font's size")


def _x_font(line: Line) -> Font:
    parts = line.value.split("-")
    if len(parts) < 8:
        raise line.refusal("expected a font such as -*-courier-bold-r-*-*-12-*-*-*-*-*-*-*")
    points = Font.points if parts[7] == "*" else _font_points(line, parts[7])
    return Font(parts[2], points, is_bold=parts[3] in ("bold", "medium"))


def _windows_font(line: Line) -> Font:
    """As in lpfg, the last word must be there, and neither the name nor b has any effect."""
    if not (found := re.fullmatch(r'(?:"[^"]*"|\S+)\s+(\S+)\s+(\S+)', line.value)):
        raise line.refusal('lpfg needs a name, a size and a style, such as "Arial" 12 b')
    return Font("sans-serif", _font_points(line, found[1]), is_italic="i" in found[2])
