"""Mathematical functions, and which precision a call works in."""

from lplusc.compiler.check.library.library_call import Builder, LibraryCall, plain
from lplusc.compiler.check.values import conversions, lifetimes
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Assign,
    Declare,
    Evaluate,
    Expression,
    Name,
    Routine,
    Variable,
)
from lplusc.compiler.ir.types import DOUBLE, FLOAT, Number

_ONE_ARGUMENT = """sqrt cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan asin acos atan
    sinh cosh tanh asinh acosh atanh floor ceil round trunc rint nearbyint fabs
    erf erfc tgamma lgamma logb"""
_TWO_ARGUMENTS = "pow atan2 fmod hypot fmin fmax fdim copysign nextafter"
ARITY = dict.fromkeys(_ONE_ARGUMENT.split(), 1) | dict.fromkeys(_TWO_ARGUMENTS.split(), 2)


def _overloaded(call: LibraryCall) -> Expression:
    sees_float_versions = call.from_std or "math.h" in call.context.headers
    if sees_float_versions and all(argument.type == FLOAT for argument in call.arguments):
        return FUNCTIONS[f"{call.name}f"](call)
    if sees_float_versions and any(each.type == types.LONG_DOUBLE for each in call.arguments):
        return FUNCTIONS[f"{call.name}l"](call)
    return call.routine(Routine(call.name), DOUBLE, *call.converted(*[DOUBLE] * ARITY[call.name]))


def _number_type(call: LibraryCall, place: int) -> Number:
    call.argument(place, DOUBLE)
    type_ = call.arguments[place].type
    return type_ if isinstance(type_, Number) else DOUBLE


def _abs(call: LibraryCall) -> Expression:
    call.expect(1)
    type_ = types.promoted(_number_type(call, 0))
    value = call.argument(0, type_)
    if type_.family == "unsigned":
        return value
    if type_.floating:
        return call.routine(
            Routine({FLOAT: "fabsf", DOUBLE: "fabs"}.get(type_, "fabsl")), type_, value
        )
    return conversions.as_number(call.routine(Routine("magnitude"), types.LONG, value), type_)


def _extreme(call: LibraryCall) -> Expression:
    if not call.from_std:
        advice = f"write std::{call.name}, or define it"
        raise call.refuse(f"{call.name} is not declared", advice)
    call.expect(2)
    first, second = _number_type(call, 0), _number_type(call, 1)
    if first != second:
        message = f"{call.name} needs two values of one type, and these are {first} and {second}"
        raise call.refuse(message, "convert one of them")
    wide = types.promoted(first)
    return conversions.as_number(
        call.routine(Routine(call.name), wide, *call.converted(wide, wide)), first
    )


def _rounded_to_long(call: LibraryCall) -> Expression:
    rounded = call.routine(
        Routine(call.name.lstrip("l").removesuffix("f")), DOUBLE, *call.converted(DOUBLE)
    )
    return conversions.as_number(rounded, types.LONG)


def _swap(call: LibraryCall) -> Expression:
    call.expect(2)
    first, second = call.arguments
    call.context.each(
        lambda place: conversions.require_assignable(call.context, place), call.arguments
    )
    if first.type != second.type:
        raise call.refuse(
            f"swap needs two variables of one type, not {first.type} and {second.type}"
        )
    type_, span = first.type, call.span
    left, right = (Variable(name, type_, span, reference=True) for name in ("one", "other"))
    kept = Variable("kept", type_, span)
    one, other, old = (Name(type_, span, variable) for variable in (left, right, kept))
    steps = (Declare(span, right, second), Declare(span, left, first), Declare(span, kept, one))
    exchange = Evaluate(span, Assign(type_, span, one, other))
    return lifetimes.nothing(span, *steps, exchange, lifetimes.stored(other, old))


def _in_two_parts(call: LibraryCall) -> Expression:
    """`modf` and `frexp`, which give their second result through a pointer."""
    call.expect(2)
    stem, second = call.name[: 4 if call.name.startswith("modf") else 5], call.arguments[1]
    single = call.name != stem or conversions.decayed(second).type == types.Pointer(FLOAT)
    type_ = FLOAT if single else DOUBLE
    value, part = call.converted(type_, types.Pointer(type_ if stem == "modf" else types.INT))
    name = "split_exponent" if stem == "frexp" else f"split_{type_}"
    routine = Routine(name, takes_run=True, takes_line=True, writes_first=True)
    return conversions.as_number(call.routine(routine, DOUBLE, part, value), type_)


def _in_double(name: str, *parameters: Number) -> Builder:
    """A function whose `float` version gives the same as rounding the result."""

    def build(call: LibraryCall) -> Expression:
        result = call.routine(Routine(name), DOUBLE, *call.converted(*parameters))
        overloaded = call.from_std or "math.h" in call.context.headers
        single = call.name.endswith("f") or (overloaded and call.arguments[0].type == FLOAT)
        return conversions.as_number(result, FLOAT if single else DOUBLE)

    return build


FUNCTIONS: dict[str, Builder] = {
    **dict.fromkeys(ARITY, _overloaded),
    **{f"{name}f": plain(Routine(f"{name}f"), FLOAT, *[FLOAT] * n) for name, n in ARITY.items()},
    **{
        f"{name}l": plain(Routine(f"{name}l"), types.LONG_DOUBLE, *[types.LONG_DOUBLE] * n)
        for name, n in ARITY.items()
    },
    **{name: plain(Routine(name), types.BOOL, DOUBLE) for name in ("isnan", "isinf", "isfinite")},
    **dict.fromkeys(("labs", "llabs"), plain(Routine("magnitude"), types.LONG, types.LONG)),
    **dict.fromkeys(("lround", "llround", "lrint"), _rounded_to_long),
    **dict.fromkeys(("lroundf", "llroundf", "lrintf", "llrint"), _rounded_to_long),
    **dict.fromkeys(("modf", "modff", "frexp", "frexpf"), _in_two_parts),
    **dict.fromkeys(
        ("ldexp", "ldexpf", "scalbn", "scalbnf"), _in_double("ldexp", DOUBLE, types.INT)
    ),
    **dict.fromkeys(("remainder", "remainderf"), _in_double("drem", DOUBLE, DOUBLE)),
    **{name: plain(Routine(name), DOUBLE, DOUBLE) for name in ("j0", "j1", "y0", "y1", "exp10")},
    "fma": plain(Routine("fused"), DOUBLE, DOUBLE, DOUBLE, DOUBLE),
    "ilogb": plain(Routine("ilogb"), types.INT, DOUBLE),
    "signbit": plain(Routine("signbit"), types.BOOL, DOUBLE),
    "abs": _abs,
    "min": _extreme,
    "max": _extreme,
    "swap": _swap,
}
