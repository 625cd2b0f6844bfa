"""A source line with a marker under it, safe to print on a terminal."""

import unicodedata

from lplusc.common.source.spans import Span

_TAB = "    "
_MAX_SHOWN = 120
_SHOWN_BEFORE_MARKER = 50
_CUT = "..."


def harmless(text: str) -> str:
    """`text` with control and invisible characters spelled out, such as <U+001B>."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else f"<U+{ord(c):04X}>" for c in text)


def excerpt(span: Span, gutter: int, marker: str) -> list[str]:
    """The line of `span`, numbered in a margin `gutter` wide, and a line that underlines it."""
    line = span.source_line.rstrip(" \t") if span.line <= len(span.file.lines) else ""
    if not line:
        return []
    start = span.column - 1
    first = max(0, start - _SHOWN_BEFORE_MARKER) if len(line) > _MAX_SHOWN else 0
    last = first + _MAX_SHOWN
    end = min(start + span.length, last)
    before = (_CUT if first else "") + _shown(line[first:start])
    marked = _shown(line[start:end])
    after = _shown(line[end:last]) + (_CUT if last < len(line) else "")
    underline = " " * _width(before) + marker * max(1, _width(marked))
    return [f"{span.line:>{gutter}} | {before}{marked}{after}", f"{'':>{gutter}} | {underline}"]


def _shown(text: str) -> str:
    return harmless(text.replace("\t", _TAB))


def _width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1
        for c in text
    )
