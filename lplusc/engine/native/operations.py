"""Typing and LLVM code for the primitives.

Each function takes the Numba types of a call's arguments, and gives the call's signature and a
function that emits its code.
"""

import math
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types

from lplusc.engine.native import long_double
from lplusc.engine.native.layout import (
    Layout,
    Scalar,
    array,
    dtype_of,
    fields_of,
    has_span,
    size_of,
)
from lplusc.engine.native.values import (
    BYTE,
    INT32,
    INT64,
    MODEL_DATA,
    RAW,
    SPAN,
    Address,
    CheckedAddress,
    FieldAddresses,
    in_region,
    value_type,
)

Emit = Callable[[Any, Any, Any], Any]
Typed = tuple[Any, Emit]


def convert(target: Layout, source: Any) -> Typed:
    result, source = value_type(target), types.unliteral(source)

    def emit(context: Any, builder: Any, values: Any) -> Any:
        if isinstance(source, Address):
            return builder.ptrtoint(values[0], INT64)
        if result == long_double.LONG_DOUBLE:
            return long_double.widened(builder, values[0], source)
        if source == long_double.LONG_DOUBLE:
            return long_double.narrowed(builder, values[0], result)
        if isinstance(source, types.Float) and isinstance(result, types.Integer):
            return _truncate(builder, values[0], result)
        return context.cast(builder, values[0], source, result)

    return result(source), emit


def _truncate(builder: Any, number: Any, result: Any) -> Any:
    """Out of range, give what x86-64 gives: LLVM's poison could defeat a bounds check."""
    width = 32 if result.bitwidth < 32 or result == types.int32 else 64
    wide, limit = ir.IntType(width), 2.0 ** (width - 1)
    size = builder.call(builder.module.declare_intrinsic("llvm.fabs", [number.type]), [number])
    fits = builder.fcmp_ordered("<", size, number.type(limit))
    whole = builder.select(fits, builder.fptosi(number, wide), wide(-int(limit)))
    if result == types.uint64:
        high = builder.and_(
            builder.fcmp_ordered(">=", number, number.type(limit)),
            builder.fcmp_ordered("<", number, number.type(2 * limit)),
        )
        whole = builder.select(high, builder.fptoui(number, wide), whole)
    return builder.trunc(whole, ir.IntType(result.bitwidth))


def _stack_space(builder: Any, size: int) -> Any:
    # Not `alloca_once`: it stores zeros, which LLVM splits into one store for each byte.
    with builder.goto_entry_block():
        space = builder.alloca(ir.ArrayType(BYTE, size))
    space.align = 8
    return builder.bitcast(space, RAW)


def _memory_call(builder: Any, name: str, target: Any, source: Any, size: Any) -> Any:
    overloads = [RAW, INT64] if name == "memset" else [RAW, RAW, INT64]
    function = builder.module.declare_intrinsic(f"llvm.{name}", overloads)
    return builder.call(function, [target, source, size, cgutils.false_bit])


def local(layout: Any) -> Typed:
    return local_array(layout)


def space_for(layout: Any) -> Typed:
    size = size_of(layout.subject)
    return Address(layout.subject)(layout), lambda _, builder, values: _stack_space(builder, size)


def local_array(layout: Any, *lengths: Any) -> Typed:
    size = size_of(layout.subject) * math.prod(length.literal_value for length in lengths)
    element = array(layout.subject, *(length.literal_value for length in lengths[1:]))

    def emit(context: Any, builder: Any, values: Any) -> Any:
        space = _stack_space(builder, size)
        _memory_call(builder, "memset", space, BYTE(0), INT64(size))
        return space

    return Address(element)(layout, *lengths), emit


def clone(struct: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        space = _stack_space(builder, size_of(struct.target))
        return assign(struct, struct)[1](context, builder, [space, values[0]])

    return struct(struct), emit


def assign(target: Any, source: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        # Two structs of one type are the same or apart, and LLVM's memcpy allows both.
        copy = _memory_call(builder, "memcpy", values[0], values[1], INT64(size_of(target.target)))
        if not has_span(target.target):
            in_region(builder, copy, MODEL_DATA)
        return values[0]

    return target(target, target), emit


def clear(target: Any, count: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        size = builder.mul(values[1], INT64(size_of(target.target)))
        _memory_call(builder, "memset", values[0], BYTE(0), size)
        return values[0]

    return target(target, types.int64), emit


def move(target: Any, source: Any, count: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> None:
        size = builder.mul(values[2], INT64(size_of(target.target)))
        _memory_call(builder, "memmove", values[0], values[1], size)

    return types.none(target, source, types.int64), emit


def same(first: Any, second: Any, *count: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        if isinstance(first, Address):
            signature = ir.FunctionType(INT32, [RAW, RAW, INT64])
            memcmp = cgutils.get_or_insert_function(builder.module, signature, "memcmp")
            size = size_of(first.target) * (count[0].literal_value if count else 1)
            values = [builder.call(memcmp, [*values[:2], INT64(size)]), INT32(0)]
        elif isinstance(first, CheckedAddress):
            parts = ([builder.extract_value(v, part) for v in values] for part in range(3))
            base, offset, length = (builder.icmp_unsigned("==", *pair) for pair in parts)
            return builder.and_(base, builder.and_(offset, length))
        elif first == long_double.LONG_DOUBLE:
            return builder.fcmp_ordered("==", *values)
        elif isinstance(first, types.Float):
            values = [builder.bitcast(value, ir.IntType(first.bitwidth)) for value in values]
        return builder.icmp_unsigned("==", *values)

    return types.boolean(first, first, *count), emit


def address(struct: Any) -> Typed:
    return FieldAddresses(struct.target)(struct), lambda context, builder, values: values[0]


def view(layout: Any, pointer: Any) -> Typed:
    result = Address(layout.subject)
    if isinstance(pointer, Address):
        return result(layout, pointer), lambda context, builder, values: values[1]
    return result(layout, types.int64), lambda _, builder, values: builder.inttoptr(values[1], RAW)


def _span(builder: Any, base: Any, length: Any) -> Any:
    return builder.insert_value(builder.insert_value(SPAN(None), base, 0), length, 2)


def span(base: Any, length: Any) -> Typed:
    signature = CheckedAddress(base.target)(base, types.int32)
    return signature, lambda context, builder, values: _span(builder, *values)


def retyped(layout: Any, pointer: Any) -> Typed:
    return CheckedAddress(layout.subject)(layout, pointer), lambda _, builder, values: values[1]


def extent(layout: Any) -> Typed:
    return types.int64(layout), lambda *_: INT64(size_of(layout.subject))


def null(layout: Any) -> Typed:
    return CheckedAddress(layout.subject)(layout), lambda context, builder, values: SPAN(None)


def _string_constant(builder: Any, literal: Any) -> tuple[Any, int]:
    data = literal.literal_value.encode(errors="surrogateescape") + b"\0"
    name = builder.module.get_unique_name("text")
    constant = cgutils.global_constant(builder, name, cgutils.make_bytearray(data), "private")
    # A model may write through a `char *` that it set to a literal, and must not crash for it.
    constant.global_constant = False
    return builder.bitcast(constant, RAW), len(data)


def text(literal: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        base, length = _string_constant(builder, literal)
        return _span(builder, base, INT32(length))

    return CheckedAddress(Scalar("int8"))(literal), emit


def format(run: Any, literal: Any, *arguments: Any) -> Typed:
    message, offset = fields_of(run.target)["message"]

    def widened(argument: Any) -> Any:
        if isinstance(argument, Address | long_double.LongDouble):
            return argument
        return types.float64 if isinstance(argument, types.Float) else types.int64

    def emit(context: Any, builder: Any, values: Any) -> Any:
        signature = ir.FunctionType(INT32, [RAW, INT64, RAW], var_arg=True)
        snprintf = cgutils.get_or_insert_function(builder.module, signature, "snprintf")
        target = [builder.gep(values[0], [INT64(offset)]), INT64(dtype_of(message).itemsize)]
        template = (
            values[1] if isinstance(literal, Address) else _string_constant(builder, literal)[0]
        )
        return builder.call(snprintf, [*target, template, *values[2:]])

    return types.int32(run, literal, *map(widened, arguments)), emit


def _division(dividend: Any, signed: str, unsigned: str, by_minus_one: Callable[..., Any]) -> Typed:
    operand = types.unliteral(dividend)

    def emit(context: Any, builder: Any, values: Any) -> Any:
        left, right = values
        if not operand.signed:
            return getattr(builder, unsigned)(left, right)
        # The processor traps on the most negative number over -1.
        traps = builder.icmp_signed("==", right, right.type(-1))
        result = getattr(builder, signed)(left, builder.select(traps, right.type(1), right))
        return builder.select(traps, by_minus_one(builder, left), result)

    return operand(operand, operand), emit


def quotient(dividend: Any, divisor: Any) -> Typed:
    return _division(dividend, "sdiv", "udiv", lambda builder, left: builder.neg(left))


def remainder(dividend: Any, divisor: Any) -> Typed:
    return _division(dividend, "srem", "urem", lambda builder, left: left.type(0))


def product_overflows(first: Any, second: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        return builder.extract_value(builder.smul_with_overflow(*values), 1)

    return types.boolean(types.int64, types.int64), emit


def extreme(comparison: str, first: Any, second: Any) -> Typed:
    """`min` and `max` as C++ has them: the first operand, unless the second beats it."""
    operand = types.unliteral(first)
    if operand != types.unliteral(second):
        operand = types.float64 if isinstance(operand, types.Float) else types.int64

    def emit(context: Any, builder: Any, values: Any) -> Any:
        if isinstance(operand, types.Float):
            compare = builder.fcmp_ordered
        else:
            signed = getattr(operand, "signed", False)
            compare = builder.icmp_signed if signed else builder.icmp_unsigned
        return builder.select(compare(comparison, values[1], values[0]), values[1], values[0])

    return operand(operand, operand), emit


def bits(number: Any) -> Typed:
    result, integer = getattr(types, f"uint{number.bitwidth}"), ir.IntType(number.bitwidth)
    return result(number), lambda context, builder, values: builder.bitcast(values[0], integer)


def double_of(representation: Any) -> Typed:
    signature = types.float64(types.uint64)
    return signature, lambda context, builder, values: builder.bitcast(values[0], ir.DoubleType())


def fused(*operands: Any) -> Typed:
    return types.float64(*[types.float64] * 3), lambda _, builder, values: builder.fma(*values)


def prefetch(pointer: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> None:
        signature = ir.FunctionType(ir.VoidType(), [RAW, INT32, INT32, INT32])
        hint = cgutils.get_or_insert_function(builder.module, signature, "llvm.prefetch.p0")
        builder.call(hint, [values[0], INT32(0), INT32(3), INT32(1)])

    return types.none(pointer), emit


def unlikely(condition: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        signature = ir.FunctionType(cgutils.bool_t, [cgutils.bool_t] * 2)
        expect = cgutils.get_or_insert_function(builder.module, signature, "llvm.expect.i1")
        return builder.call(expect, [values[0], cgutils.false_bit])

    return types.boolean(types.boolean), emit


def stack_pointer() -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        return builder.ptrtoint(_stack_space(builder, 1), INT64)

    return types.int64(), emit


def call_back(*arguments: Any) -> Typed:
    def emit(context: Any, builder: Any, values: Any) -> Any:
        signature = ir.FunctionType(INT64, [INT64] * 3)
        return builder.call(builder.inttoptr(values[0], signature.as_pointer()), values[1:])

    return types.int64(*[types.int64] * 4), emit
