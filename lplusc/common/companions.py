"""The files that accompany a model, known by their suffixes as in lpfg."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from lplusc.common.decode import read_source
from lplusc.common.errors import CompileError, UsageError
from lplusc.common.files import PathLike, explaining
from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import Span

COLOUR_MAP_BYTES = 768

_LEFT_OUT = {
    ".v": "view files are not read, so its camera, lights, tropisms and surfaces are left out",
    ".a": "animation files are not read, so its choice of frames is left out",
    ".mat": "materials are not read, so colours come from a .map file or the default palette",
    ".dr": "view layouts are not read, so there is one view",
    ".e": "environment programs are not run",
    ".s": "surfaces are not read, so they are left out of pictures",
    **dict.fromkeys((".con", ".cset"), "contours are not read, so cylinders are round"),
    **dict.fromkeys((".func", ".fset", ".tset"), "functions in files are not read"),
}
_COMMENT = re.compile(r"//[^\n]*|/\*.*?\*/", re.DOTALL)
_DEFINITION = re.compile(r"\s*#\s*define\s+([A-Za-z_]\w*)\s+(\S.*?)\s*")
_NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)[fF]?", re.ASCII)


@dataclass(frozen=True)
class Companions:
    values: dict[str, float] = field(default_factory=dict)
    """What `val` reads."""
    colour_map: bytes | None = None
    warnings: tuple[str, ...] = ()
    """One for each file that was left out."""


def read_companions(paths: Iterable[PathLike]) -> Companions:
    values: dict[str, float] = {}
    colour_map, warnings = None, []
    for path in dict.fromkeys(map(Path, paths)):
        suffix = path.suffix.lower()
        if not path.is_file():
            raise UsageError(f"cannot read the companion file {path}: there is no such file")
        if suffix == ".l":
            raise UsageError(f"{path} is a second model: name one, and then its companion files")
        if suffix == ".vset":
            _read_values(path, values)
        elif suffix == ".map" and colour_map is None:
            colour_map = read_colour_map(path)
        else:
            reason = _LEFT_OUT.get(suffix, "only .map and .vset files are read")
            reason = "the first colour map is used" if suffix == ".map" else reason
            warnings.append(f"{path}: warning: this file was ignored: {reason}")
    return Companions(values, colour_map, tuple(warnings))


def read_colour_map(path: Path) -> bytes:
    with explaining("read", path), open(path, "rb") as file:
        data = file.read(COLOUR_MAP_BYTES + 1)
    if len(data) != COLOUR_MAP_BYTES:
        raise UsageError(
            f"{path} is no colour map: that is a binary file of exactly {COLOUR_MAP_BYTES} bytes, "
            "the red, green and blue of 256 colours"
        )
    return data


def _read_values(path: Path, values: dict[str, float]) -> None:
    with explaining("read", path):
        source = read_source(path)
    report = Report()
    blanked = _COMMENT.sub(lambda comment: re.sub(r".", " ", comment[0]), source.text)
    for number, line in enumerate(blanked.split("\n"), 1):
        if not line.strip():
            continue
        if not (definition := _DEFINITION.fullmatch(line)):
            report.error(Span(source, number, 1, len(line)), "expected #define NAME value")
            continue
        name, text = definition.groups()
        span = Span(source, number, definition.start(2) + 1, len(text))
        digits = _NUMBER.fullmatch(text)
        if not digits or not math.isfinite(value := float(digits[1])):
            advice = "write one number, such as 12, -0.5 or 1e-3"
            report.error(span, f"the value of {name} is not a finite number", advice=advice)
        elif values.setdefault(name, value) != value:
            report.error(span, f"{name} already has the value {values[name]:g}")
    if report.failed:
        raise CompileError(report.in_order())
