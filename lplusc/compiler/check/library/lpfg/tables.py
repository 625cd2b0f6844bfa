"""`func`, `curveX`, `GetSurface` and their kin.

Their tables are no variables, so each change counts itself in a global, which each reading reads.
The analysis of effects then knows what depends on what.
"""

from collections.abc import Sequence

from lplusc.compiler.check.context import Context
from lplusc.compiler.check.library.library_call import Builder, LibraryCall, plain
from lplusc.compiler.check.library.lpfg.results import struct_named, struct_of
from lplusc.compiler.check.values import lifetimes
from lplusc.compiler.ir.code import (
    AddressOf,
    After,
    Binary,
    Current,
    Declare,
    Evaluate,
    Expression,
    Name,
    Routine,
    Variable,
)
from lplusc.compiler.ir.program import Global
from lplusc.compiler.ir.types import FLOAT, INT, VOID, Pointer, Type

_CURVES, _LIMITS = "curve_changes", "function_limit_changes"
TABLE_ROUTINES = frozenset(
    """func func_within_limits pfunc curve_point curve_normal curve_length curve_recalculate
    curve_scale curve_set_point curve_reset surface_point first_patch""".split()
)


def _routine(name: str) -> Routine:
    assert name in TABLE_ROUTINES
    return Routine(name, takes_run=True, takes_line=True, writes_first=name == "first_patch")


def _counter(call: LibraryCall, name: str) -> Expression:
    variable = Variable(name, INT, call.span, is_global=True)
    return Name(INT, call.span, call.context.lpfg_globals.setdefault(name, variable))


def declare_counters(context: Context) -> None:
    variables = (context.lpfg_globals.get(name) for name in (_CURVES, _LIMITS))
    context.program.globals += [Global(v, (), static_local=True) for v in variables if v]


def _reading(counter: str, changed_by: str, build: Builder) -> Builder:
    def reading(call: LibraryCall) -> Expression:
        value = build(call)
        if call.context.words.isdisjoint(changed_by.split()):
            return value
        return After(value.type, call.span, (Evaluate(call.span, _counter(call, counter)),), value)

    return reading


def _changing(counter: str, read_by: str | None, build: Builder) -> Builder:
    """A change that nothing in the model reads is no effect."""

    def changing(call: LibraryCall) -> Expression:
        value, span = build(call), call.span
        if read_by and call.context.words.isdisjoint(read_by.split()):
            return value
        more = Binary(INT, span, "+", Current(INT, span), call.number(1))
        return After(value.type, span, (lifetimes.stored(_counter(call, counter), more),), value)

    return changing


def _component(routine: str, axis: int) -> Builder:
    return lambda call: call.routine(
        _routine(routine), FLOAT, *call.converted(INT, FLOAT), call.number(axis)
    )


def _vector(type_name: str, routine: str, axes: Sequence[int], second: Type = FLOAT) -> Builder:
    def build(call: LibraryCall) -> Expression:
        span, given = call.span, call.converted(INT, second)
        held = [Variable(name, v.type, span) for name, v in zip(("id", "at"), given, strict=True)]
        before = [Declare(span, variable, v) for variable, v in zip(held, given, strict=True)]
        names = [Name(variable.type, span, variable) for variable in held]
        values = (call.routine(_routine(routine), FLOAT, *names, call.number(n)) for n in axes)
        return struct_of(call, type_name, before[::-1], **dict(zip("xyz", values, strict=False)))

    return build


def _get_surface(call: LibraryCall) -> Expression:
    struct, span = struct_named(call, "SurfaceObj"), call.span
    variable = Variable("surface", struct, span)
    surface = Name(struct, span, variable)
    target = AddressOf(Pointer(struct), span, surface)
    fill = call.routine(_routine("first_patch"), VOID, target, *call.converted(INT))
    return After(struct, span, (Declare(span, variable), Evaluate(span, fill)), surface)


_CURVE_READINGS = {
    **{f"curve{name}": _component("curve_point", axis) for axis, name in enumerate("XYZ")},
    **{
        f"curve{'XYZ'[:size]}{ending}": _vector(
            f"V{size}{ending or 'f'}", "curve_point", range(size)
        )
        for size in (2, 3)
        for ending in ("", "f", "d")
    },
    "curveNormal": _vector("V3f", "curve_normal", range(3)),
    "curveGAL": plain(_routine("curve_length"), FLOAT, INT),
}
_CURVE_CHANGES = {
    "curveScale": plain(_routine("curve_scale"), VOID, INT, FLOAT, FLOAT, FLOAT),
    "curveSetPoint": plain(_routine("curve_set_point"), VOID, INT, INT, FLOAT, FLOAT, FLOAT),
    "curveRecalculate": plain(_routine("curve_recalculate"), VOID, INT),
    "curveReset": plain(_routine("curve_reset"), VOID, INT),
}
_PFUNC = plain(_routine("pfunc"), FLOAT, INT, FLOAT, FLOAT, FLOAT)

FUNCTIONS: dict[str, Builder] = {
    "func": plain(_routine("func"), FLOAT, INT, FLOAT),
    "pfunc": _changing(_LIMITS, "tfunc funcTangent", _PFUNC),
    "tfunc": _reading(_LIMITS, "pfunc", _component("func_within_limits", 0)),
    "funcTangent": _reading(_LIMITS, "pfunc", _vector("V2f", "func_within_limits", (1, 2))),
    **{n: _reading(_CURVES, " ".join(_CURVE_CHANGES), b) for n, b in _CURVE_READINGS.items()},
    **{name: _changing(_CURVES, None, build) for name, build in _CURVE_CHANGES.items()},
    "GetSurface": _get_surface,
    "GetSurfacePoint": _vector("V3f", "surface_point", range(3), INT),
}
