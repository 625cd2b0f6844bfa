"""The view file, as far as it bears on what a model computes. Pictures read the rest."""

import re
from dataclasses import dataclass, field

from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import SourceFile
from lplusc.companions.content import CompanionFiles
from lplusc.companions.lines import Line, commands_of, lines_of, skipping_faults
from lplusc.companions.surfaces import Surface, read_surface

MOST_TROPISMS = MOST_WINDOWS = 64
FILE_COMMANDS = ("surface", "bsurface", "mesh", "texture")
NAMED_SUFFIXES = ".s .bs .obj .png .rgb .rgba .sgi .bmp .jpg .jpeg .gif .tga .tif .tiff".split()
_KEYWORDS = frozenset(FILE_COMMANDS) | {
    keyword.strip()
    for keyword in """projection, scale, scale factor, min zoom, max zoom, generate on view change,
    view, box, window, window border, front distance, back distance, z buffer, render mode,
    shadow map, light, stationary lights, concave polygons, auto normals, antialiasing, line style,
    wireframe line width, contour sides, capped cylinders, tapered cylinders, backface culling,
    corrected rotation, tropism, torque, stropism, font, winfont, PS linecap, gradient, rotation,
    terrain, function, gallery""".split(",")
}
_TROPISM_FIELDS = {"T": 3, "A": 1, "I": 1, "E": 1, "S": 1}


@dataclass(frozen=True)
class Tropism:
    """Or a torque, which has no `angle`."""

    is_torque: bool
    vector: tuple[float, ...]
    angle: float
    intensity: float
    elasticity: float
    elasticity_step: float


@dataclass
class View:
    commands: list[Line] = field(default_factory=list)
    """Every known command, in order."""
    corrected_rotation: bool = True
    tropisms: list[Tropism] = field(default_factory=list)
    simple_tropism: tuple[float, ...] = (0.0, 1.0, 0.0, 0.0)
    """Its direction, and then its elasticity."""
    windows: list[Line] = field(default_factory=list)
    surfaces: list[tuple[Line, Surface]] = field(default_factory=list)
    """Those that have a number."""


def first_word(line: Line) -> str:
    """Of its value: the name of a window or a file."""
    return next(iter(line.value.split()), "")


def file_commands(source: SourceFile) -> list[Line]:
    return [line for line in lines_of(source) if line.keyword in FILE_COMMANDS and line.value]


def read_view(source: SourceFile, files: CompanionFiles, report: Report) -> View:
    view = View(commands_of(source, _KEYWORDS, report))
    for line in view.commands:
        if line.keyword == "surface":
            _add_surface(view, line, files, report)
        else:
            with skipping_faults(report):
                _obey(view, line)
    return view


def _obey(view: View, line: Line) -> None:
    match line.keyword:
        case "corrected rotation":
            view.corrected_rotation = line.switch()
        case "tropism" | "torque":
            if len(view.tropisms) == MOST_TROPISMS:
                raise line.refusal(f"there may be {MOST_TROPISMS} tropisms and torques")
            view.tropisms.append(_tropism(line))
        case "stropism":
            direction, _, elasticity = line.value.partition(",")
            parts = ((direction, 3), (elasticity, 1))
            numbers = (line.numbers(text, (n,), "x y z, elasticity") for text, n in parts)
            view.simple_tropism = tuple(number for part in numbers for number in part)
        case "window":
            place = line.value.removeprefix(first_word(line))
            line.numbers(place, (4,), "a name, and then left, top, width and height")
            if len(view.windows) == MOST_WINDOWS:
                raise line.refusal(f"there may be {MOST_WINDOWS} windows")
            view.windows.append(line)


def _tropism(line: Line) -> Tropism:
    is_torque = line.keyword == "torque"
    values = {"T": [0.0, -1.0, 0.0], "A": [0.0], "I": [1.0], "E": [0.0], "S": [0.0]}
    before, *pieces = re.split(r"([A-Z]):", line.value.replace(",", " "))
    if before.strip() or not _TROPISM_FIELDS.keys() >= set(pieces[::2]):
        raise line.refusal("expected T: x y z, and any of A:, I:, E: and S: with a number")
    for letter, text in zip(pieces[::2], pieces[1::2], strict=True):
        count = _TROPISM_FIELDS[letter]
        values[letter] = line.numbers(
            text, (count,), f"{'three numbers' if count > 1 else 'a number'} after {letter}:"
        )
    angle = 0.0 if is_torque else values["A"][0]
    return Tropism(is_torque, tuple(values["T"]), angle, *(values[letter][0] for letter in "IES"))


def _add_surface(view: View, line: Line, files: CompanionFiles, report: Report) -> None:
    if any(line.value == earlier.value for earlier, _ in view.surfaces):
        return
    if file := files.find(first_word(line)):
        view.surfaces.append((line, read_surface(file.source())))
    else:
        message = f"cannot find the surface {first_word(line)}, so it takes no number, as in lpfg"
        report.warning(line.span, message)
