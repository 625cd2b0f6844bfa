"""Preprocessing tokens."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple, NoReturn

from lplusc.errors import CompileError
from lplusc.source.diagnostics import Report
from lplusc.source.spans import Span

OPERATOR_WORDS = {
    "and": "&&",
    "or": "||",
    "not": "!",
    "not_eq": "!=",
    "bitand": "&",
    "bitor": "|",
    "xor": "^",
    "compl": "~",
    "and_eq": "&=",
    "or_eq": "|=",
    "xor_eq": "^=",
}


class Kind(Enum):
    NAME = auto()
    NUMBER = auto()
    CHARACTER = auto()
    STRING = auto()
    PUNCTUATOR = auto()
    # A stray character, an unclosed literal, or (without text) a macro call that failed. The
    # preprocessor reports it, so later stages pass over it in silence.
    INVALID = auto()


class Token(NamedTuple):
    """`text` is as written, but for ASCII in place of typographic quotes and signs."""

    kind: Kind
    text: str
    span: Span
    spaced: bool = False  # white space comes before it
    lookalikes: tuple[tuple[str, Span], ...] = ()  # characters in or before it, read as ASCII
    hidden: frozenset[str] = frozenset()  # the macros that it came from, and cannot call again


def spelling(tokens: Sequence[Token]) -> str:
    """The tokens as text, with one space wherever there was any."""
    return "".join(" " * token.spaced + token.text for token in tokens).lstrip(" ")


def give_up(report: Report, span: Span, message: str, advice: str | None = None) -> NoReturn:
    """Report a fault after which any further message would be noise."""
    report.error(span, message, advice=advice)
    raise CompileError(report.in_order())
