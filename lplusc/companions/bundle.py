"""All of a model's companions, parsed, and the numbers that lpfg gives their names."""

import dataclasses
import functools
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from lplusc.common.errors import CompileError
from lplusc.common.source.diagnostics import Diagnostic, Report
from lplusc.common.source.spans import SourceFile, Span
from lplusc.companions import contours, functions
from lplusc.companions.animation import AnimationSettings, read_animation
from lplusc.companions.colours import require_colours
from lplusc.companions.content import CompanionFiles, File
from lplusc.companions.contours import Contour
from lplusc.companions.environment import EnvironmentSettings, read_environment
from lplusc.companions.functions import Function
from lplusc.companions.values import Value, read_values
from lplusc.companions.view import View, first_word, read_view

_T = TypeVar("_T")
_NAME = re.compile(r"[A-Za-z_][A-Za-z_0-9]*")


@dataclass(frozen=True, eq=False)
class Companions:
    files: CompanionFiles = field(default_factory=CompanionFiles)
    numbered: tuple[Function | Value, ...] = ()
    """Functions and values share one numbering, from 1."""
    contours: tuple[Contour, ...] = ()
    """From 1. Contour 0 is the circle."""
    view: View | None = None
    animation: AnimationSettings | None = None
    environment: EnvironmentSettings | None = None
    colours: File | None = None
    """A colour map, or materials."""
    warnings: tuple[Diagnostic, ...] = ()

    @functools.cached_property
    def names(self) -> dict[str, int]:
        """What lpfg defines as macros. Of two alike, the later counts."""
        return {"def_contour": 0} | {name: number for name, number, _ in self._named()}

    @functools.cached_property
    def values(self) -> dict[str, float]:
        return {item.name: item.number for item in self.numbered if isinstance(item, Value)}

    @property
    def colour_map(self) -> bytes | None:
        return self.colours.data if self.colours and self.colours.suffix == ".map" else None

    def _named(self) -> Iterator[tuple[str, int, Span]]:
        view = self.view or View()
        kinds = [
            (1, [(item.name, item.span) for item in self.numbered]),
            (1, [(contour.name, contour.span) for contour in self.contours]),
            (0, [(first_word(line).partition(".")[0], line.span) for line, _ in view.surfaces]),
            (0, [(first_word(line), line.span) for line in view.windows]),
        ]
        for first, items in kinds:
            for number, (name, span) in enumerate(items, first):
                if _NAME.fullmatch(name):
                    yield name, number, span


def parse_companions(files: CompanionFiles) -> Companions:
    """Raises CompileError with the first fault of each file."""
    report = Report()

    def parsed(chosen: list[File], read: Callable[[SourceFile], _T]) -> list[_T]:
        results = []
        for file in chosen:
            try:
                results.append(read(file.source()))
            except CompileError as refusal:
                report.diagnostics += refusal.diagnostics
        return results

    def last(kind: str, read: Callable[[SourceFile], _T]) -> _T | None:
        return next(iter(parsed(files.of_kind(kind)[-1:], read)), None)

    values = parsed(files.of_kind("values"), lambda source: read_values(source, report))
    numbered: list[Function | Value] = [
        *(last("function set", lambda source: functions.read_function_set(source, report)) or ()),
        *(last("timeline", lambda source: functions.read_timeline(source, report)) or ()),
        *(value for own in values for value in own),
        *parsed(files.of_kind("function"), functions.read_function),
    ]
    curves = last("contour set", lambda source: contours.read_contour_set(source, report)) or []
    curves += parsed(files.of_kind("contour"), contours.read_contour)
    if colours := files.last("colours"):
        require_colours(colours)
    companions = Companions(
        files,
        tuple(numbered),
        tuple(curves),
        view=last("view", lambda source: read_view(source, files, report)),
        animation=last("animation", lambda source: read_animation(source, report)),
        environment=last("environment", lambda source: read_environment(source, files, report)),
        colours=colours,
    )
    if report.failed:
        raise CompileError(report.in_order())
    _warn_of_repeated_names(companions, report)
    return dataclasses.replace(companions, warnings=tuple(report.in_order()))


def _warn_of_repeated_names(companions: Companions, report: Report) -> None:
    seen: dict[str, Span] = {}
    for name, _, span in companions._named():
        if name in seen:
            notes = [(seen[name], "the earlier one")]
            report.warning(span, f"{name} is named twice, and stands for this one", notes=notes)
        seen[name] = span
