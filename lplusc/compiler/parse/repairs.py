"""Small changes that may mend a syntax error, each with the message that it stands for."""

from collections.abc import Iterator
from typing import NamedTuple

from lplusc.common.source.diagnostics import Diagnostic, Note
from lplusc.common.source.spans import Span
from lplusc.compiler.parse import layout
from lplusc.compiler.parse.layout import Fault
from lplusc.compiler.parse.lexemes import Lexeme, starts_line
from lplusc.compiler.parse.recogniser import Recogniser
from lplusc.compiler.parse.table import END

_LOOK_AHEAD = 30
_CONVINCING = 8
_LINES_TRIED = 8
_OPERANDS = ("NAME", "NUMBER", "CHARACTER", "STRING", "(")
_ENDED_BY_SEMICOLON = {
    "_AXIOM": "the axiom",
    "_MODULE": "the module's declaration",
    "QUALIFIER": "the declaration",
    "BUILTIN_TYPE": "the declaration",
    "TYPE_NAME": "the declaration",
    "struct": "the struct",
    "class": "the class",
    "enum": "the enum",
}


class Repair(NamedTuple):
    """Put `replacement` in place of the lexemes from `start` up to `end`."""

    start: int
    end: int
    replacement: list[Lexeme]
    diagnostic: Diagnostic


def best_repair(parser: Recogniser, fault: Fault, candidates: Iterator[Repair]) -> Repair | None:
    """The first of the candidates that take the parser furthest, if that is far enough."""
    best, furthest = None, fault.at
    for repair in candidates:
        horizon = fault.at + _LOOK_AHEAD
        reached = parser.trial(repair.start, repair.end, repair.replacement, horizon)
        convincing = (
            reached >= min(fault.at + _CONVINCING, len(parser.lexemes))
            or (reached > fault.at and starts_line(parser.lexemes, reached))
            or (repair.start == fault.at and starts_line(parser.lexemes, fault.at))
        )
        if reached > furthest and convincing:
            best, furthest = repair, reached
    return best


def punctuation_repairs(parser: Recogniser, fault: Fault) -> Iterator[Repair]:
    """A missing ";", ":" or closing bracket, or a ";" within a propensity statement."""
    lexemes, index = parser.lexemes, fault.at
    found = lexemes[index].terminal
    is_assignment = found != END and lexemes[index + 1].terminal in ("=", "ASSIGN")
    # Between two operands on one line, an operator is as likely to be missing as a ";".
    may_end = starts_line(lexemes, index) or found not in _OPERANDS or is_assignment
    # A `const` after a struct's "}" belongs to the next declaration.
    if may_end and (starts_line(lexemes, index) or lexemes[index - 1].terminal != "QUALIFIER"):
        yield _semicolon(lexemes, fault, index)
    line_starts = (at for at in range(index - 1, fault.start, -1) if starts_line(lexemes, at))
    for at, _ in zip(line_starts, range(_LINES_TRIED), strict=False):
        yield _semicolon(lexemes, fault, at)
    if index > fault.start and layout.is_top_level(parser, fault.start):
        if found == "{" or lexemes[fault.start].terminal != "NAME":
            message = f"expected ':' after '{lexemes[index - 1].text}'"
            yield insertion(
                lexemes, index, ":", Diagnostic("error", after(lexemes, index), message)
            )
    # Only the bracket that ends a head is put in: any other might give a call wrong arguments.
    if found == "{" or (starts_line(lexemes, index) and found != ";"):
        opened = layout.open_brackets(parser, index)
        if opened and lexemes[opened[-1]].terminal == "(":
            yield insertion(lexemes, index, ")", unclosed_bracket(lexemes, opened[-1], index))
    if found == ";" and lexemes[fault.start].terminal == "_PROPENSITY":
        if lexemes[index + 1].terminal == "produce":
            message = "a ';' separates this propensity from its 'produce'"
            diagnostic = Diagnostic("error", lexemes[index].span, message, advice="remove the ';'")
            yield Repair(index, index + 1, [], diagnostic)


def insertion(lexemes: list[Lexeme], index: int, signs: str, diagnostic: Diagnostic) -> Repair:
    place = after(lexemes, index)
    return Repair(index, index, [Lexeme(sign, sign, place) for sign in signs], diagnostic)


def after(lexemes: list[Lexeme], index: int) -> Span:
    """The place just behind the lexeme that precedes `index`."""
    span = lexemes[max(0, index - 1)].span
    return Span(span.file, span.line, span.column + span.length, 1, span.macro)


def unclosed_bracket(lexemes: list[Lexeme], opener: int, index: int) -> Diagnostic:
    bracket = lexemes[opener]
    message = f"expected '{layout.closer_of(bracket)}' after '{lexemes[index - 1].text}'"
    note: Note = (bracket.span, f"to close this '{bracket.text}'")
    return Diagnostic("error", after(lexemes, index), message, (note,))


def comment_only_axiom(lexemes: list[Lexeme], index: int) -> Diagnostic | None:
    """The error for an axiom that would end at `index` with nothing in it but a comment."""
    if [lexeme.terminal for lexeme in lexemes[max(0, index - 2) : index]] != ["_AXIOM", ":"]:
        return None
    colon = lexemes[index - 1].span
    rest = colon.source_line[colon.column : colon.column + 200]
    below = (line[:200] for line in colon.file.lines[colon.line : colon.line + 10])
    if not "".join((rest, *below)).lstrip().startswith(("/*", "//")):
        return None
    return Diagnostic(
        "error",
        lexemes[index - 2].span,
        "the axiom holds only a comment",
        advice="list the modules that the string starts with and end with ';', "
        "as in `axiom: A(1) B(2);`",
    )


def _semicolon(lexemes: list[Lexeme], fault: Fault, index: int) -> Repair:
    what = _ENDED_BY_SEMICOLON.get(lexemes[fault.start].terminal, "the statement")
    missing = Diagnostic("error", after(lexemes, index), f"expected ';' at the end of {what}")
    return insertion(lexemes, index, ";", comment_only_axiom(lexemes, index) or missing)
