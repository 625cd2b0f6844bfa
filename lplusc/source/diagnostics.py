"""Diagnostics as data, and the report that collects them."""

import difflib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from lplusc.source.spans import Span

Note = tuple[Span, str]


@dataclass(frozen=True)
class Diagnostic:
    """A message about one place. `notes` label related places; `advice` says what to do."""

    severity: Literal["error", "warning"]
    span: Span
    message: str
    notes: tuple[Note, ...] = ()
    advice: str | None = None

    def render(self) -> str:
        span = self.span
        return f"{span.file.name}:{span.line}:{span.column}: {self.severity}: {self.message}"


@dataclass
class Report:
    """The diagnostics of one compilation."""

    diagnostics: list[Diagnostic] = field(default_factory=list)

    def error(
        self, span: Span, message: str, *, notes: Sequence[Note] = (), advice: str | None = None
    ) -> None:
        self.add(Diagnostic("error", span, message, tuple(notes), advice))

    def warning(
        self, span: Span, message: str, *, notes: Sequence[Note] = (), advice: str | None = None
    ) -> None:
        self.add(Diagnostic("warning", span, message, tuple(notes), advice))

    def add(self, diagnostic: Diagnostic) -> None:
        if diagnostic not in self.diagnostics:
            self.diagnostics.append(diagnostic)

    @property
    def failed(self) -> bool:
        return any(diagnostic.severity == "error" for diagnostic in self.diagnostics)

    def in_order(self) -> list[Diagnostic]:
        return sorted(self.diagnostics, key=lambda d: (d.span.file.name, d.span.line, d.span.column))


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """The suffix "; did you mean X?" if one of `known` is near `name`, else nothing."""
    near = difflib.get_close_matches(name, list(known), n=1)
    return f"; did you mean {near[0]}?" if near else ""
