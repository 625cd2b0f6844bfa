"""Diagnostics as data, and the report that collects them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from lplusc.common.limits import MAX_DIAGNOSTICS
from lplusc.common.source.excerpt import excerpt, harmless
from lplusc.common.source.spans import Span
from lplusc.common.source.spelling import nearest_name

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
        """The headline, the marked source line, each note with its line, and the advice."""
        notes = list(self.notes)
        if self.span.macro is not None:
            notes.insert(0, (self.span.macro, "this comes from a macro, defined here"))
        gutter = 1 + max(len(str(span.line)) for span in (self.span, *(note[0] for note in notes)))
        lines = [_headline(self.span, self.severity, self.message)]
        lines += excerpt(self.span, gutter, "^")
        for span, label in notes:
            lines += [_headline(span, "note", label), *excerpt(span, gutter, "-")]
        if self.advice:
            lines.append(f"{'':>{gutter}} = help: {harmless(self.advice)}")
        return "\n".join(lines)


def _headline(span: Span, severity: str, message: str) -> str:
    return harmless(f"{span.file.name}:{span.line}:{span.column}: {severity}: {message}")


@dataclass
class Report:
    """The diagnostics of one compilation: each once, and no more than anyone would read."""

    diagnostics: list[Diagnostic] = field(default_factory=list)
    _overflow: dict[str, Diagnostic] = field(default_factory=dict, init=False, repr=False)

    def error(
        self, span: Span, message: str, *, notes: Sequence[Note] = (), advice: str | None = None
    ) -> None:
        self.add(Diagnostic("error", span, message, tuple(notes), advice))

    def warning(
        self, span: Span, message: str, *, notes: Sequence[Note] = (), advice: str | None = None
    ) -> None:
        self.add(Diagnostic("warning", span, message, tuple(notes), advice))

    def add(self, diagnostic: Diagnostic) -> None:
        severity = diagnostic.severity
        if severity in self._overflow or diagnostic in self.diagnostics:
            return
        if sum(earlier.severity == severity for earlier in self.diagnostics) >= MAX_DIAGNOSTICS:
            message = f"too many {severity}s; only the first {MAX_DIAGNOSTICS} are shown"
            diagnostic = self._overflow[severity] = Diagnostic(severity, diagnostic.span, message)
        self.diagnostics.append(diagnostic)

    @property
    def failed(self) -> bool:
        return any(diagnostic.severity == "error" for diagnostic in self.diagnostics)

    def in_order(self) -> list[Diagnostic]:
        def place(diagnostic: Diagnostic) -> tuple[bool, str, int, int]:
            span = diagnostic.span
            return diagnostic in self._overflow.values(), span.file.name, span.line, span.column

        return sorted(self.diagnostics, key=place)


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """The suffix "; did you mean X?" if one of `known` is near `name`, else nothing."""
    near = nearest_name(name, known)
    return f"; did you mean {near}?" if near else ""
