"""C's `long double`, which Numba lacks: on x86-64, 80 bits. In the form of `operations.py`."""

import operator
from typing import Any

import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import models, register_model


class _LlvmType(ir.Type):  # type: ignore[misc]
    null = "zeroinitializer"

    def _to_string(self) -> str:
        return {63: "x86_fp80", 112: "fp128"}[np.finfo(np.longdouble).nmant]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _LlvmType)

    def __hash__(self) -> int:
        return hash(_LlvmType)


_LLVM = ir.DoubleType() if np.dtype(np.longdouble).itemsize == 8 else _LlvmType()


class LongDouble(types.Type):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__("longdouble")


@register_model(LongDouble)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _LLVM)


LONG_DOUBLE = LongDouble()
_ARITHMETIC = {
    **dict.fromkeys((operator.add, operator.iadd), "fadd"),
    **dict.fromkeys((operator.sub, operator.isub), "fsub"),
    **dict.fromkeys((operator.mul, operator.imul), "fmul"),
    **dict.fromkeys((operator.truediv, operator.itruediv), "fdiv"),
}
_ORDERS = {
    operator.eq: "==",
    operator.lt: "<",
    operator.le: "<=",
    operator.gt: ">",
    operator.ge: ">=",
}


def widened(builder: Any, value: Any, source: Any) -> Any:
    if source == LONG_DOUBLE:
        return value
    if isinstance(source, types.Float):
        return builder.fpext(value, _LLVM)
    return (builder.sitofp if getattr(source, "signed", False) else builder.uitofp)(value, _LLVM)


def narrowed(builder: Any, value: Any, target: Any) -> Any:
    if isinstance(target, types.Float):
        return builder.fptrunc(value, ir.FloatType() if target.bitwidth == 32 else ir.DoubleType())
    # Saturating, since LLVM's poison could defeat a bounds check.
    whole, kind = ir.IntType(64), "fptoui" if target == types.uint64 else "fptosi"
    bits = {"x86_fp80": 80, "fp128": 128, "double": 64}[str(_LLVM)]
    name = f"llvm.{kind}.sat.i64.f{bits}"
    function = cgutils.get_or_insert_function(builder.module, ir.FunctionType(whole, [_LLVM]), name)
    return builder.trunc(builder.call(function, [value]), ir.IntType(target.bitwidth))


def apply(function: Any, *operands: Any) -> tuple[Any, Any]:
    """An operator whose first operand is a `long double`."""
    given = [types.unliteral(operand) for operand in operands]

    def emit(context: Any, builder: Any, values: Any) -> Any:
        wide = [widened(builder, *pair) for pair in zip(values, given, strict=True)]
        if function is operator.neg:
            return builder.fneg(*wide)
        if function is operator.ne:
            return builder.fcmp_unordered("!=", *wide)
        if function in _ORDERS:
            return builder.fcmp_ordered(_ORDERS[function], *wide)
        return getattr(builder, _ARITHMETIC[function])(*wide)

    compares = function in _ORDERS or function is operator.ne
    return (types.boolean if compares else LONG_DOUBLE)(*given), emit
