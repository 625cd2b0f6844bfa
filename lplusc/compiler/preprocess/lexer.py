"""Source text to lines of preprocessing tokens."""

import re
from bisect import bisect_right

from lplusc.common.limits import MAX_TOKENS
from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import SourceFile, Span
from lplusc.compiler.preprocess.characters import DOUBLE_QUOTES, SINGLE_QUOTES, TO_ASCII
from lplusc.compiler.preprocess.tokens import Kind, Token, give_up

_DOUBLE = '"' + DOUBLE_QUOTES
_SINGLE = "'" + SINGLE_QUOTES
_TOKEN = re.compile(
    rf"""
      (?P<space>        [ \t\f\v]+ )
    | (?P<newline>      \n+ )
    | (?P<comment>      //[^\n]* | /\*(?s:.*?)\*/ )
    | (?P<open_comment> /\* )
    | (?P<NUMBER>       \.?[0-9] (?:[eEpP][+-] | '?\w | \.)*+ )
    | (?P<NAME>         \w[\w\u0300-\u036f]* )
    | (?P<PUNCTUATOR>   \.\.\. | <<= | >>= | -> | :: | \#\# | \+\+ | -- | << | >> | && | \|\|
                        | [-+*/%^&|<>=!]= | [-+*/%^&|<>=!~?:;,.(){{}}\[\]\#] )
    | (?P<STRING>       "(?:[^"\\\n] | \\.)*+"
                        | [{_DOUBLE}](?:[^{_DOUBLE}\\\n] | \\.)*+[{_DOUBLE}] )
    | (?P<CHARACTER>    '(?:[^'\\\n] | \\.)*+'
                        | [{_SINGLE}](?:[^{_SINGLE}\\\n] | \\.)*+[{_SINGLE}] )
    # An unclosed literal leaves the brackets at the end of its line, lest they be missed too.
    | (?P<INVALID>      [{_DOUBLE}{_SINGLE}] (?:[^\n]*[^\n \t);{{}}])? | . )
    """,
    re.VERBOSE,
)
_KINDS = {kind.name: kind for kind in Kind}
_QUOTE_OF = {Kind.STRING: '"', Kind.CHARACTER: "'"}


def lex(source: SourceFile, report: Report) -> list[list[Token]]:
    """The lines of `source` that hold tokens, after comments go and continued lines are joined."""
    text = _JoinedText(source)
    lines: list[list[Token]] = [[]]
    lookalikes: list[tuple[str, Span]] = []
    spaced = False
    count = 0
    for match in _TOKEN.finditer(text.plain):
        group, (start, end) = match.lastgroup or "", match.span()
        kind = _KINDS.get(group)
        if kind is None:
            spaced = True
            if group == "space":
                lookalikes += text.lookalikes(start, end)
            elif group == "newline" and lines[-1]:
                lines.append([])
            elif group == "open_comment":
                give_up(report, text.span(start, end), "this comment is never closed with */")
            continue
        written = match.group()
        if quote := _QUOTE_OF.get(kind):
            written = quote + text.written[start + 1 : end - 1] + quote
            quotes = (place for place in (start, end - 1) if text.written[place] != quote)
            lookalikes += [(text.written[at], text.span(at, at + 1)) for at in quotes]
        elif kind is not Kind.INVALID:
            lookalikes += text.lookalikes(start, end)
        span = text.span(start, end)
        lines[-1].append(Token(kind, written, span, spaced, tuple(lookalikes)))
        lookalikes.clear()
        spaced = False
        count += 1
        if count > MAX_TOKENS:
            give_up(report, span, f"the file has more than the limit of {MAX_TOKENS:,} tokens")
    return [line for line in lines if line]


def kind_of(text: str) -> Kind | None:
    """The kind of token that `text` is, if it is exactly one."""
    match = _TOKEN.match(text)
    if match is None or match.end() != len(text) or match.lastgroup == "INVALID":
        return None
    return _KINDS.get(match.lastgroup or "")


class _JoinedText:
    """A file's text without its backslash-newlines, and the way back to lines and columns."""

    def __init__(self, source: SourceFile) -> None:
        self._source = source
        self._line_starts = [0]
        pieces = []
        for line in source.lines:
            trimmed = line.rstrip(" \t")
            pieces.append(trimmed[:-1] if trimmed.endswith("\\") else line + "\n")
            self._line_starts.append(self._line_starts[-1] + len(pieces[-1]))
        self.written = "".join(pieces)
        self._is_ascii = self.written.isascii()
        self.plain = self.written if self._is_ascii else self.written.translate(TO_ASCII)

    def span(self, start: int, end: int) -> Span:
        line = bisect_right(self._line_starts, start)
        length = min(end, self._line_starts[line]) - start
        return Span(self._source, line, start - self._line_starts[line - 1] + 1, length)

    def lookalikes(self, start: int, end: int) -> list[tuple[str, Span]]:
        """The first place of each character in this stretch that was replaced by ASCII."""
        if self._is_ascii or self.written[start:end] == self.plain[start:end]:
            return []
        places = {
            self.written[at]: at
            for at in reversed(range(start, end))
            if self.written[at] != self.plain[at]
        }
        return [(character, self.span(at, at + 1)) for character, at in places.items()]
