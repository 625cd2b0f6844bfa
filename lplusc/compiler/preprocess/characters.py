"""Characters that do not belong in C++, most of them pasted from a PDF or a word processor."""

import unicodedata
from collections.abc import Iterable

from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import Span
from lplusc.compiler.preprocess.tokens import Kind, Token

DOUBLE_QUOTES = "“”„"
SINGLE_QUOTES = "‘’"
_SPACES = "\x85\xa0\u1680\u2028\u2029\u202f\u205f\u2060\u3000\ufeff" + "".join(
    map(chr, range(0x2000, 0x2010))
)
_ACCEPTED = {
    **dict.fromkeys(_SPACES, " "),
    **dict.fromkeys("\N{MINUS SIGN}\N{HYPHEN}\N{NON-BREAKING HYPHEN}", "-"),
    "\N{ASTERISK OPERATOR}": "*",
}
# These are errors because they are ambiguous: typesetting makes a dash of "--" as well as of "-".
_REFUSED = {
    **dict.fromkeys("\N{FIGURE DASH}\N{EN DASH}\N{EM DASH}", "-"),
    **dict.fromkeys("\N{MULTIPLICATION SIGN}\N{MIDDLE DOT}\N{DOT OPERATOR}", "*"),
    **dict.fromkeys("\N{DIVISION SIGN}\N{FRACTION SLASH}\N{DIVISION SLASH}", "/"),
    "\N{GREEK QUESTION MARK}": ";",
}
_QUOTES = {**dict.fromkeys(DOUBLE_QUOTES, '"'), **dict.fromkeys(SINGLE_QUOTES, "'")}
_MEANT = {**_ACCEPTED, **_REFUSED, **_QUOTES, "≤": "<=", "≥": ">=", "≠": "!=", "→": "->"}

# One character for one, so that positions hold. The lexer deals with quotes itself.
TO_ASCII = str.maketrans({**_ACCEPTED, **_REFUSED})


def report_characters(tokens: Iterable[Token], report: Report) -> None:
    """Report foreign characters in the tokens that the model uses; a habit is reported once."""
    mentioned: set[str] = set()
    for token in tokens:
        for character, span in token.lookalikes:
            if character in _REFUSED:
                _refuse(character, span, report)
            elif character not in mentioned:
                mentioned.add(character)
                meant = _typed(_MEANT[character])
                message = f"{_described(character)} is read as {meant}, here and below"
                report.warning(span, message, advice=f"lpfg would refuse it; type {meant}")
        if token.kind is Kind.INVALID and token.text:
            _report_invalid(token, report)
        elif token.kind in (Kind.NAME, Kind.NUMBER) and not token.text.isascii():
            if token.text not in mentioned:
                mentioned.add(token.text)
                _report_foreign_word(token, report)


def _report_invalid(token: Token, report: Report) -> None:
    opening = _QUOTES.get(token.text[0], token.text[0])
    if opening in "\"'":
        what = "string" if opening == '"' else "character literal"
        written = "" if token.text[0] == opening else f", opened by {_described(token.text[0])},"
        report.error(token.span, f"this {what}{written} has no closing {opening} on its line")
    else:
        _refuse(token.text[0], token.span, report)


def _refuse(character: str, span: Span, report: Report) -> None:
    meant = _MEANT.get(character) or _plain_form(character)
    advice = f"type {_typed(meant)}" if meant else "remove it, or put it in a comment"
    if meant == "-":
        advice += " (or '--' for a decrement)"
    report.error(span, f"{_described(character)} is not part of L+C", advice=advice)


def _report_foreign_word(token: Token, report: Report) -> None:
    character = next(c for c in token.text if not c.isascii())
    name = unicodedata.name(character, "")
    advice = "names are made of the letters A-Z and a-z, digits and _"
    if name.startswith("SUPERSCRIPT"):
        advice = "write a power as x * x or pow(x, n)"
    elif "GREEK" in name or name == "MICRO SIGN":
        letter = {"SIGN": "mu", "LAMDA": "lambda"}.get(last := name.split()[-1], last.lower())
        advice += f"; spell it out as {letter}"
    elif plain := _plain_form(token.text):
        advice += f"; type {plain}"
    report.error(token.span, f"{token.text} contains {_described(character)}", advice=advice)


def _plain_form(text: str) -> str | None:
    """`text` without accents, ligatures and wide forms, if that leaves ASCII."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return plain if plain != text and plain.isascii() and plain.strip() else None


def _described(character: str) -> str:
    if character.isascii() and character.isprintable():
        return f"the character '{character}'"
    return f"U+{ord(character):04X} {unicodedata.name(character, '(an unprintable character)')}"


def _typed(text: str) -> str:
    return {" ": "a plain space", '"': 'a plain "', "'": "a plain '"}.get(text, f"'{text}'")
