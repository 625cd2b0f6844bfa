"""C++ arithmetic on constants."""

import math
import operator
import struct
from collections.abc import Callable
from typing import Any

from lplusc.compiler.ir.types import Number

Value = int | float

COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_PLAIN: dict[str, Callable[[Any, Any], Value]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
}


class Undefined(ArithmeticError):
    """C++ gives the operation no value."""


def bounds(type_: Number) -> tuple[int, int]:
    """The least and greatest value of an integer type."""
    if type_.family == "signed":
        return -(1 << type_.bits - 1), (1 << type_.bits - 1) - 1
    return 0, 1 if type_.family == "bool" else (1 << type_.bits) - 1


def converted(value: Value, type_: Number) -> Value:
    if type_.family == "bool":
        return int(value != 0)
    if type_.bits > 64 and isinstance(value, int) and abs(value) > 1 << 53:
        raise Undefined(f"{value} has more digits than a constant {type_} keeps")
    if type_.floating:
        return float(value) if type_.bits >= 64 else _single(value)
    least, greatest = bounds(type_)
    if isinstance(value, float):
        if not (math.isfinite(value) and least <= int(value) <= greatest):
            raise Undefined(f"{value:g} does not fit in {type_}")
        return int(value)
    return (value - least) % (1 << type_.bits) + least


def _single(value: Value) -> float:
    if isinstance(value, int) and (excess := abs(value).bit_length() - 53) > 0:
        # Rounding to double first could round twice, so leave a sticky bit instead.
        kept = abs(value) >> excess | (abs(value) % (1 << excess) != 0)
        value = math.copysign(kept << excess, value)
    try:
        return float(struct.unpack("f", struct.pack("f", value))[0])
    except OverflowError:
        return math.copysign(math.inf, value)


def unary(symbol: str, value: Value, type_: Number) -> Value:
    if symbol == "!":
        return int(not value)
    return converted(-value if symbol == "-" else ~int(value), type_)


def binary(symbol: str, left: Value, right: Value, type_: Number) -> Value:
    """`type_` is that of the result."""
    if symbol in COMPARISONS:
        return int(COMPARISONS[symbol](left, right))
    if symbol in _PLAIN:
        return converted(_PLAIN[symbol](left, right), type_)
    if symbol in ("<<", ">>"):
        if not 0 <= right < type_.bits:
            raise Undefined(f"{type_} cannot be shifted by {right}")
        shift = operator.lshift if symbol == "<<" else operator.rshift
        return converted(shift(left, right), type_)
    if right == 0:
        raise Undefined("division by zero")
    if type_.floating:
        return converted(left / right, type_)
    quotient = abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)
    return converted(quotient if symbol == "/" else left - quotient * right, type_)


def overflows(symbol: str, left: Value, right: Value, type_: Number) -> bool:
    """Whether the true result lies outside a signed type."""
    if type_.family != "signed":
        return False
    least, greatest = bounds(type_)
    if symbol == "/":
        return (left, right) == (least, -1)
    return symbol in _PLAIN and not least <= _PLAIN[symbol](left, right) <= greatest
