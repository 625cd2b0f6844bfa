"""Source files and positions in them."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property


@dataclass(frozen=True, eq=False)
class SourceFile:
    """Decoded text with "\\n" line ends. `name` is the path as messages show it."""

    name: str
    text: str = field(repr=False)

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")


@dataclass(frozen=True, slots=True)
class Span:
    """`length` characters of one line. Lines and columns count from 1.

    Text that a macro's body supplied has the span of the macro's use, and `macro` is then its
    place in the definition.
    """

    file: SourceFile
    line: int
    column: int
    length: int = 1
    macro: Span | None = None

    @property
    def source_line(self) -> str:
        return self.file.lines[self.line - 1]

    @property
    def text(self) -> str:
        return self.source_line[self.column - 1 : self.column - 1 + self.length]

    def to(self, last: Span) -> Span:
        """From here to the end of `last`, or to the end of this line if `last` lies beyond it."""
        if last.file is self.file and last.line == self.line:
            end = last.column + last.length
        else:
            end = len(self.source_line.rstrip()) + 1
        length = max(self.length, end - self.column)
        return Span(self.file, self.line, self.column, length, self.macro)
