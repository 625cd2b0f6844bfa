"""Where statements and braces begin and end, in text that may not parse."""

from collections.abc import Iterator
from typing import NamedTuple

from lplusc.compiler.parse.classify import ITEM_WORDS
from lplusc.compiler.parse.lexemes import Lexeme, starts_line
from lplusc.compiler.parse.recogniser import Recogniser
from lplusc.compiler.parse.table import END

_CLOSERS = {"(": ")", "_NESTING": ")", "[": "]", "{": "}"}


class Fault(NamedTuple):
    """The lexeme that does not fit, and the first one of its statement, member or item."""

    at: int
    start: int


class BracePair(NamedTuple):
    opener: int
    closer: int
    enclosing: int | None


def locate(parser: Recogniser, index: int) -> Fault:
    start, depth = index, 0
    while start > 0:
        is_broken = parser.lexemes[start].terminal == "BROKEN"
        if depth == 0 and not is_broken and parser.accepts(start, "BROKEN"):
            break
        start -= 1
        terminal = parser.lexemes[start].terminal
        depth = max(0, depth + (terminal == "}") - (terminal == "{"))
    return Fault(index, start)


def is_top_level(parser: Recogniser, index: int) -> bool:
    return parser.accepts(index, "_MODULE")


def item_start(parser: Recogniser, index: int) -> int:
    """The first lexeme of the top-level item that holds the one at `index`."""
    while not is_top_level(parser, index):
        index -= 1
    return index


def open_brackets(parser: Recogniser, index: int) -> list[int]:
    """The brackets of any shape that are open before the lexeme at `index`, outermost first."""
    opened: list[int] = []
    for at in range(item_start(parser, index), index):
        terminal = parser.lexemes[at].terminal
        if terminal in _CLOSERS:
            opened.append(at)
        elif opened and terminal in _CLOSERS.values():
            opened.pop()
    return opened


def closer_of(opener: Lexeme) -> str:
    return _CLOSERS[opener.terminal]


def brace_pairs(lexemes: list[Lexeme], start: int, end: int) -> Iterator[BracePair]:
    opened: list[int] = []
    for index in range(start, end):
        if lexemes[index].terminal == "{":
            opened.append(index)
        elif lexemes[index].terminal == "}" and opened:
            yield BracePair(opened.pop(), index, opened[-1] if opened else None)


def indentation(lexeme: Lexeme) -> int:
    """The indentation of the line that `lexeme` is on."""
    opening = lexeme.span.source_line[:200].expandtabs(4)
    return len(opening) - len(opening.lstrip())


def surely_starts_item(parser: Recogniser, index: int) -> bool:
    """Whether this is a top-level item even if braces say otherwise: no label or constructor."""
    lexemes = parser.lexemes
    lexeme = lexemes[index]
    if lexeme.terminal == END:
        return True
    if not starts_line(lexemes, index) or not parser.names.looks_like_item(index):
        return False
    if lexeme.terminal == "SETTING" or lexeme.text in ITEM_WORDS:
        return lexemes[index - 1].text != "?"
    is_label = lexemes[index + 1].text == ":"
    may_be_constructor = lexeme.text in parser.names.types
    return lexemes[index - 1].text in (";", "}") and not is_label and not may_be_constructor


def brace_balance(parser: Recogniser, index: int, depth: int) -> tuple[int, int]:
    """Follow `depth` from `index` to the next item or a surplus "}"; give it and that place."""
    start = index
    while parser.lexemes[index].terminal != END:
        if index > start and surely_starts_item(parser, index):
            break
        terminal = parser.lexemes[index].terminal
        depth += (terminal == "{") - (terminal == "}")
        if depth < 0:
            break
        index += 1
    return depth, index
