"""Preprocessing tokens."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple, NoReturn

from lplusc.common.errors import CompileError
from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import Span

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
_INTEGER = re.compile(r"(0x[0-9a-f]+|0b[01]+|0[0-7]*|[1-9][0-9]*)(u?l{0,2}|l{1,2}u)")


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


def integer_literal(text: str) -> tuple[int, str] | None:
    """Its value and its suffix in lower case, if `text` is one."""
    if not (match := _INTEGER.fullmatch(text.lower())):
        return None
    digits, suffix = match.groups()
    return int(digits, 8 if digits.isdigit() and digits.startswith("0") else 0), suffix


def give_up(report: Report, span: Span, message: str, advice: str | None = None) -> NoReturn:
    """Report a fault after which any further message would be noise."""
    report.error(span, message, advice=advice)
    raise CompileError(report.in_order())
