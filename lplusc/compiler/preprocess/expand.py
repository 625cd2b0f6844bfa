"""Macro expansion, by the C standard's rules: a token never calls a macro that it came from."""

from collections.abc import MutableMapping, Sequence

from lplusc.common.limits import (
    MAX_MACRO_DEPTH,
    MAX_MACRO_TOKENS,
    MAX_STRING_LENGTH,
    MAX_WORD_LENGTH,
)
from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import Span
from lplusc.compiler.preprocess.lexer import kind_of
from lplusc.compiler.preprocess.macros import Macro
from lplusc.compiler.preprocess.tokens import Kind, Token, give_up, spelling

_Arguments = dict[str, list[Token]]


class Expander:
    """Expands tokens with whatever `macros` holds at the time."""

    def __init__(self, macros: MutableMapping[str, Macro], report: Report) -> None:
        self._macros = macros
        self._report = report
        self._tokens_handled = 0
        # Equal hide sets are shared, as they would otherwise outweigh the tokens.
        self._hide_sets: dict[frozenset[str], frozenset[str]] = {}

    def expand(self, tokens: Sequence[Token], depth: int = 0) -> list[Token]:
        expanded = []
        waiting = list(reversed(tokens))
        while waiting:
            token = waiting.pop()
            macro = self._macros.get(token.text)
            following = waiting[-1].text if waiting else ""
            if macro is None or token.text in token.hidden:
                expanded.append(token)
            elif macro.parameters is not None and following != "(":
                expanded.append(token)
            elif macro.predefined and following == "=":
                # A model that leaves the header out may declare, say, a SIZE_MAX of its own.
                del self._macros[token.text]
                expanded.append(token)
            else:
                waiting += reversed(self._call(macro, token, waiting, depth))
        return expanded

    def _call(self, macro: Macro, name: Token, waiting: list[Token], depth: int) -> list[Token]:
        """What one use of `macro` becomes. Its arguments are taken off `waiting`."""
        if max(depth, len(name.hidden)) >= MAX_MACRO_DEPTH:
            message = f"macros are nested deeper than the limit of {MAX_MACRO_DEPTH}"
            give_up(self._report, name.span, message)
        if macro.predefined and not macro.body:
            return [_position_token(name)]
        use, hidden = name.span, name.hidden
        arguments: _Arguments = {}
        if macro.parameters is not None:
            written, close = self._take_arguments(macro, name, waiting)
            use, hidden = use.to(close.span), hidden & close.hidden
            if len(written) != len(macro.parameters):
                self._report_argument_count(macro, use, len(written))
                return [Token(Kind.INVALID, "", use)]
            arguments = dict(zip(macro.parameters, written, strict=True))
        result = self._hiding(self._substitute(macro, arguments, use, depth), hidden | {name.text})
        if result:
            lookalikes = name.lookalikes + result[0].lookalikes
            result[0] = result[0]._replace(spaced=name.spaced, lookalikes=lookalikes)
        return result

    def _take_arguments(
        self, macro: Macro, name: Token, waiting: list[Token]
    ) -> tuple[list[list[Token]], Token]:
        wanted = len(macro.parameters or ())
        arguments: list[list[Token]] = [[]]
        waiting.pop()
        depth = 0
        while waiting:
            token = waiting.pop()
            if token.text == ")" and depth == 0:
                self._spend(sum(map(len, arguments)) + len(arguments), name.span)
                if macro.variadic and len(arguments) == wanted - 1:
                    arguments.append([])
                return ([] if wanted == 0 and arguments == [[]] else arguments), token
            depth += (token.text == "(") - (token.text == ")")
            takes_the_rest = macro.variadic and len(arguments) == wanted
            if token.text == "," and depth == 0 and not takes_the_rest:
                arguments.append([])
            else:
                arguments[-1].append(token)
        give_up(self._report, name.span, f"the arguments of macro {name.text} have no closing ')'")

    def _report_argument_count(self, macro: Macro, use: Span, given: int) -> None:
        wanted = len(macro.parameters or ()) - macro.variadic
        count = f"{'at least ' * macro.variadic}{wanted} argument{'s' * (wanted != 1)}"
        self._report.error(
            use,
            f"macro {macro.name.text} takes {count}, but is given {given}",
            notes=[(macro.name.span, "it is defined here")],
        )

    def _substitute(
        self, macro: Macro, arguments: _Arguments, use: Span, depth: int
    ) -> list[Token]:
        body = macro.body
        expanded: _Arguments = {}
        result: list[Token] = []
        left_is_empty = False
        index = 0
        while index < len(body):
            pasting = body[index].text == "##"
            index += pasting
            token = body[index]
            index += 1
            place = use if macro.predefined else _through_macro(use, token.span)
            if token.text == "#" and macro.parameters is not None:
                piece = [self._stringified(arguments[body[index].text], place)]
                index += 1
            elif token.text not in arguments:
                piece = [Token(token.kind, token.text, place, token.spaced, token.lookalikes)]
            elif pasting or (index < len(body) and body[index].text == "##"):
                piece = arguments[token.text]
            else:
                if token.text not in expanded:
                    expanded[token.text] = self.expand(arguments[token.text], depth + 1)
                piece = expanded[token.text]
            self._spend(len(piece) + 1, use)
            if piece and piece[0].spaced != token.spaced:
                piece = [piece[0]._replace(spaced=token.spaced), *piece[1:]]
            if pasting and not left_is_empty:
                if result[-1].text == "," and macro.variadic and token.text in arguments:
                    # GNU's `, ## __VA_ARGS__` drops the comma when no arguments follow it.
                    if not piece:
                        result.pop()
                        left_is_empty = True
                elif piece:
                    piece = [*self._pasted(result.pop(), piece[0], place), *piece[1:]]
            else:
                left_is_empty = not piece
            result += piece
        return result

    def _stringified(self, tokens: Sequence[Token], place: Span) -> Token:
        if sum(len(token.text) for token in tokens) > MAX_STRING_LENGTH:
            message = f"# makes a string longer than the limit of {MAX_STRING_LENGTH:,} characters"
            give_up(self._report, place, message)
        self._spend(len(tokens), place)
        escaped = spelling(tokens).replace("\\", "\\\\").replace('"', '\\"')
        return Token(Kind.STRING, f'"{escaped}"', place)

    def _pasted(self, left: Token, right: Token, place: Span) -> list[Token]:
        text = left.text + right.text
        if len(text) > MAX_WORD_LENGTH:
            message = f"## makes a word longer than the limit of {MAX_WORD_LENGTH} characters"
            give_up(self._report, place, message)
        kind = kind_of(text)
        if kind is None:
            self._report.error(place, f"## joins {left.text} and {right.text} into no single token")
            return [left, right]
        return [Token(kind, text, place, left.spaced)]

    def _hiding(self, tokens: list[Token], names: frozenset[str]) -> list[Token]:
        unions = {}
        for hidden in {token.hidden for token in tokens}:
            union = hidden | names
            if union not in self._hide_sets:
                self._spend(len(union), tokens[0].span)
            unions[hidden] = self._hide_sets.setdefault(union, union)
        return [
            Token(t.kind, t.text, t.span, t.spaced, t.lookalikes, unions[t.hidden]) for t in tokens
        ]

    def _spend(self, tokens: int, use: Span) -> None:
        self._tokens_handled += tokens
        if self._tokens_handled > MAX_MACRO_TOKENS:
            message = f"macros expand to more than the limit of {MAX_MACRO_TOKENS:,} tokens"
            give_up(self._report, use, message, "use a function or a loop in place of the macro")


def _through_macro(use: Span, definition: Span) -> Span:
    return Span(use.file, use.line, use.column, use.length, definition)


def _position_token(name: Token) -> Token:
    if name.text == "__LINE__":
        return name._replace(kind=Kind.NUMBER, text=str(name.span.line))
    # Only the base name, so that the compiled model is the same on every machine.
    base_name = name.span.file.name.replace("\\", "/").rpartition("/")[2]
    escaped = base_name.replace('"', '\\"').replace("\n", "\\n")
    return name._replace(kind=Kind.STRING, text=f'"{escaped}"')
