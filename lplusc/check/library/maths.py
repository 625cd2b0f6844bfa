"""Mathematical functions, and which precision a call works in."""

from lplusc.check import conversions, operators
from lplusc.check.library.use import Builder, Use, plain
from lplusc.ir import types
from lplusc.ir.code import (
    After,
    Assign,
    Declare,
    Evaluate,
    Expression,
    Name,
    Routine,
    Variable,
)
from lplusc.ir.types import DOUBLE, FLOAT, Number

_ONE_ARGUMENT = """sqrt cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan asin acos atan
    sinh cosh tanh asinh acosh atanh floor ceil round trunc rint nearbyint fabs
    erf erfc tgamma lgamma"""
_TWO_ARGUMENTS = "pow atan2 fmod hypot fmin fmax fdim copysign"
ARITY = dict.fromkeys(_ONE_ARGUMENT.split(), 1) | dict.fromkeys(_TWO_ARGUMENTS.split(), 2)


def _overloaded(use: Use) -> Expression:
    sees_float_versions = use.from_std or "math.h" in use.context.headers
    if sees_float_versions and all(argument.type == FLOAT for argument in use.arguments):
        return FUNCTIONS[f"{use.name}f"](use)
    return use.call(Routine(use.name), DOUBLE, *use.converted(*[DOUBLE] * ARITY[use.name]))


def _number_type(use: Use, place: int) -> Number:
    use.argument(place, DOUBLE)
    type_ = use.arguments[place].type
    assert isinstance(type_, Number)
    return type_


def _abs(use: Use) -> Expression:
    use.expect(1)
    type_ = types.promoted(_number_type(use, 0))
    value = use.argument(0, type_)
    if type_.family == "unsigned":
        return value
    if type_.floating:
        return use.call(Routine("fabsf" if type_ == FLOAT else "fabs"), type_, value)
    return conversions.as_number(use.call(Routine("magnitude"), types.LONG, value), type_)


def _extreme(use: Use) -> Expression:
    if not use.from_std:
        advice = f"write std::{use.name}, or define it"
        raise use.refuse(f"{use.name} is not declared", advice)
    use.expect(2)
    first, second = _number_type(use, 0), _number_type(use, 1)
    if first != second:
        message = f"{use.name} needs two values of one type, and these are {first} and {second}"
        raise use.refuse(message, "convert one of them")
    wide = types.promoted(first)
    return conversions.as_number(
        use.call(Routine(use.name), wide, *use.converted(wide, wide)), first
    )


def _rounded_to_long(use: Use) -> Expression:
    rounded = use.call(Routine(use.name.lstrip("l")), DOUBLE, *use.converted(DOUBLE))
    return conversions.as_number(rounded, types.LONG)


def _swap(use: Use) -> Expression:
    use.expect(2)
    first, second = use.arguments
    use.context.each(lambda place: operators.require_assignable(use.context, place), use.arguments)
    if first.type != second.type:
        raise use.refuse(
            f"swap needs two variables of one type, not {first.type} and {second.type}"
        )
    type_, span = first.type, use.span
    left, right = (Variable(name, type_, span, reference=True) for name in ("one", "other"))
    kept = Variable("kept", type_, span)
    one, other, old = (Name(type_, span, variable) for variable in (left, right, kept))
    steps = (Declare(span, right, second), Declare(span, left, first), Declare(span, kept, one))
    exchange = Evaluate(span, Assign(type_, span, one, other))
    return After(type_, span, (*steps, exchange), Assign(type_, span, other, old))


FUNCTIONS: dict[str, Builder] = {
    **dict.fromkeys(ARITY, _overloaded),
    **{f"{name}f": plain(Routine(f"{name}f"), FLOAT, *[FLOAT] * n) for name, n in ARITY.items()},
    **{name: plain(Routine(name), types.BOOL, DOUBLE) for name in ("isnan", "isinf", "isfinite")},
    **dict.fromkeys(("labs", "llabs"), plain(Routine("magnitude"), types.LONG, types.LONG)),
    **dict.fromkeys(("lround", "llround", "lrint"), _rounded_to_long),
    "abs": _abs,
    "min": _extreme,
    "max": _extreme,
    "swap": _swap,
}
