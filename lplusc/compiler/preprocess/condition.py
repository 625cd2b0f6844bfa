"""The integer arithmetic of #if and #elif."""

import operator
from collections.abc import Callable, Sequence
from typing import NamedTuple, NoReturn

from lplusc.common.limits import MAX_BRACKET_DEPTH, MAX_WORD_LENGTH
from lplusc.common.source.diagnostics import Report
from lplusc.compiler.preprocess.tokens import OPERATOR_WORDS, Kind, Token, give_up, integer_literal

_BITS = 64
_LEVELS = ("||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %")
_PRECEDENCE = {sign: level for level, signs in enumerate(_LEVELS, 1) for sign in signs.split()}
_ESCAPES = dict(zip("abfnrtv0\\'\"", "\a\b\f\n\r\t\v\0\\'\"", strict=True))


def _quotient(left: int, right: int) -> int:
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


_ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "|": operator.or_,
    "^": operator.xor,
    "&": operator.and_,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _quotient,
    "%": lambda left, right: left - right * _quotient(left, right),
}
_TESTS: dict[str, Callable[[int, int], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "&&": lambda left, right: bool(left and right),
    "||": lambda left, right: bool(left or right),
}


class _Value(NamedTuple):
    number: int
    unsigned: bool = False


def _wrapped(number: int, unsigned: bool) -> _Value:
    lowest = 0 if unsigned else -(1 << (_BITS - 1))
    return _Value((number - lowest) % (1 << _BITS) + lowest, unsigned)


def holds(directive: Token, tokens: Sequence[Token], report: Report) -> bool:
    """Whether a condition is true. Its macros and `defined` have been replaced already."""
    return _Condition(directive, tokens, report).evaluate()


class _Condition:
    """Precedence climbing. An operand that is not `live` is skipped, so it may divide by zero."""

    def __init__(self, directive: Token, tokens: Sequence[Token], report: Report) -> None:
        self._directive = directive
        self._report = report
        self._waiting = [
            (
                token._replace(kind=Kind.PUNCTUATOR, text=OPERATOR_WORDS[token.text])
                if token.text in OPERATOR_WORDS
                else token
            )
            for token in reversed(tokens)
        ]
        self._last = directive

    def evaluate(self) -> bool:
        value = self._choice(True, 0)
        if self._waiting:
            token = self._take("an operator")
            advice = "compare with ==" if token.text == "=" else None
            self._fail(f"has '{token.text}' where an operator should be", advice)
        return value.number != 0

    def _choice(self, live: bool, depth: int) -> _Value:
        test = self._binary(1, live, depth)
        if self._next() != "?":
            return test
        self._expect("?")
        if_true = self._choice(live and test.number != 0, depth + 1)
        self._expect(":")
        if_false = self._choice(live and test.number == 0, depth + 1)
        chosen = if_true if test.number else if_false
        return _wrapped(chosen.number, if_true.unsigned or if_false.unsigned)

    def _binary(self, lowest: int, live: bool, depth: int) -> _Value:
        left = self._operand(live, depth)
        while _PRECEDENCE.get(self._next(), 0) >= lowest:
            sign = self._take("an operator").text
            decided = sign == ("||" if left.number else "&&")
            right = self._binary(_PRECEDENCE[sign] + 1, live and not decided, depth + 1)
            if sign in "/%" and right.number == 0:
                if live:
                    self._fail("divides by zero")
                right = right._replace(number=1)
            left = _apply(sign, left, right)
        return left

    def _operand(self, live: bool, depth: int) -> _Value:
        token = self._take("a value")
        if depth > MAX_BRACKET_DEPTH:
            self._fail(f"is nested deeper than the limit of {MAX_BRACKET_DEPTH}")
        if token.text == "(":
            value = self._choice(live, depth + 1)
            self._expect(")")
            return value
        if token.text in ("+", "-", "~", "!"):
            number, unsigned = self._operand(live, depth + 1)
            if token.text == "!":
                return _Value(int(number == 0))
            return _wrapped({"+": number, "-": -number, "~": ~number}[token.text], unsigned)
        if token.kind is Kind.NAME:
            return _Value(int(token.text == "true"))
        if token.kind is Kind.CHARACTER:
            inside = token.text[1:-1]
            character = _ESCAPES.get(inside[1:], "") if inside.startswith("\\") else inside
            if len(character) == 1:
                return _Value(ord(character))
        return self._integer(token)

    def _integer(self, token: Token) -> _Value:
        is_number = token.kind is Kind.NUMBER and len(token.text) <= MAX_WORD_LENGTH
        literal = integer_literal(token.text.replace("'", "")) if is_number else None
        if literal is None:
            self._fail(
                f"has '{token.text[:40]}' where an integer should be",
                "the preprocessor knows only integers and macros; for the rest use an ordinary if",
            )
        number, suffix = literal
        return _wrapped(number, "u" in suffix or number >= 1 << (_BITS - 1))

    def _next(self) -> str:
        return self._waiting[-1].text if self._waiting else ""

    def _take(self, wanted: str) -> Token:
        if not self._waiting:
            self._fail(f"ends where {wanted} should be")
        self._last = self._waiting.pop()
        return self._last

    def _expect(self, sign: str) -> None:
        if self._take(f"'{sign}'").text != sign:
            self._fail(f"has '{self._last.text}' where '{sign}' should be")

    def _fail(self, fault: str, advice: str | None = None) -> NoReturn:
        # Which lines belong to the model is unknown from here on.
        message = f"the condition of #{self._directive.text} {fault}"
        give_up(self._report, self._last.span, message, advice)


def _apply(sign: str, left: _Value, right: _Value) -> _Value:
    if sign in ("<<", ">>"):
        places = min(abs(right.number), _BITS)
        leftward = (sign == "<<") == (right.number >= 0)
        return _wrapped(left.number << places if leftward else left.number >> places, left.unsigned)
    unsigned = left.unsigned or right.unsigned
    operands = _wrapped(left.number, unsigned).number, _wrapped(right.number, unsigned).number
    if sign in _TESTS:
        return _Value(int(_TESTS[sign](*operands)))
    return _wrapped(_ARITHMETIC[sign](*operands), unsigned)
