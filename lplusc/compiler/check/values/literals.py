"""The value and type of number, character and string literals."""

import contextlib
import re
from collections.abc import Sequence
from fractions import Fraction

from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context
from lplusc.compiler.ir import types
from lplusc.compiler.ir.arithmetic import bounds, converted
from lplusc.compiler.ir.code import Binary, Constant, Expression, Text
from lplusc.compiler.parse.tree import Word
from lplusc.compiler.preprocess.tokens import integer_literal

_FLOATING = re.compile(r"((?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?|\d+e[-+]?\d+)([fl]?)")
_HEXADECIMAL = re.compile(r"(0x[0-9a-f]+\.?[0-9a-f]*p[-+]?\d+)([fl]?)")
_ESCAPE = re.compile(
    rb"\\(?:([0-7]{1,3})|x([0-9a-fA-F]+)|u([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})|(.))", re.DOTALL
)
_NAMED_ESCAPES = dict(zip(b"abefnrtv", b"\a\b\x1b\f\n\r\t\v", strict=True))


def number(context: Context, word: Word) -> Expression:
    text = word.text.lower()
    if literal := integer_literal(text):
        return _integer(context, word.span, *literal, decimal=not text.startswith("0"))
    if match := _HEXADECIMAL.fullmatch(text):
        type_ = {"f": types.FLOAT, "l": types.LONG_DOUBLE, "": types.DOUBLE}[match[2]]
        with contextlib.suppress(OverflowError):
            return Constant(type_, word.span, converted(float.fromhex(match[1]), type_))
    if not (match := _FLOATING.fullmatch(text)):
        advice = "a number that begins with 0 is octal" if text.isdigit() else None
        raise context.refuse(word.span, f"{word.text} is not a valid number", advice=advice)
    digits, suffix = match.groups()
    if suffix == "l":
        return _long_double(digits, word.span)
    if suffix == "f":
        return Constant(types.FLOAT, word.span, _nearest_float(digits))
    return Constant(types.DOUBLE, word.span, float(digits))


def _long_double(digits: str, span: Span) -> Expression:
    """Our constants are doubles, so one with more digits is the sum of two."""
    first = Constant(types.LONG_DOUBLE, span, float(digits))
    if first.value in (0, float("inf")) or not (rest := Fraction(digits) - Fraction(first.value)):
        return first
    return Binary(first.type, span, "+", first, Constant(first.type, span, float(rest)))


def _nearest_float(digits: str) -> float:
    """Rounding the decimal to a double, and that to a float, can land on the wrong side."""
    double = float(digits)
    below, above = (converted(double * (1 + nudge), types.FLOAT) for nudge in (-3e-16, 3e-16))
    if below == above or above == float("inf"):
        return converted(double, types.FLOAT)
    excess = 2 * Fraction(digits) - Fraction(below) - Fraction(above)
    return converted(double, types.FLOAT) if excess == 0 else above if excess > 0 else below


def _integer(context: Context, span: Span, value: int, suffix: str, decimal: bool) -> Constant:
    for type_ in (types.INT, types.UINT, types.LONG, types.ULONG):
        unsigned = type_.family == "unsigned"
        allowed = unsigned if "u" in suffix else not (unsigned and decimal)
        if allowed and (type_.bits == 64 or "l" not in suffix) and value <= bounds(type_)[1]:
            return Constant(type_, span, value)
    raise context.refuse(span, "this integer is too large for any type")


def character(context: Context, word: Word) -> Constant:
    data = _unescaped(context, word)
    if len(data) != 1:
        raise context.refuse(
            word.span, f"{word.text} is not one character", advice='write text in "double quotes"'
        )
    return Constant(types.CHAR, word.span, converted(data[0], types.CHAR))


def string(context: Context, words: Sequence[Word], span: Span) -> Text:
    return Text(types.TEXT, span, b"".join(_unescaped(context, word) for word in words))


def _unescaped(context: Context, word: Word) -> bytes:
    def replace(match: re.Match[bytes]) -> bytes:
        octal, hexadecimal, short, long, other = match.groups()
        if other:
            return bytes([_NAMED_ESCAPES.get(other[0], other[0])])
        if octal or hexadecimal:
            return bytes([(int(octal, 8) if octal else int(hexadecimal, 16)) & 0xFF])
        try:
            return chr(int(short or long, 16)).encode()
        except (ValueError, OverflowError):
            raise context.refuse(word.span, f"{match[0].decode()} is no character") from None

    return _ESCAPE.sub(replace, word.text[1:-1].encode(errors="replace"))
