"""Values that compilation needs: array sizes, case labels, enumerators and group numbers."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

from lplusc.common import limits
from lplusc.compiler.check.context import Context, declared_here
from lplusc.compiler.check.values import overloads
from lplusc.compiler.ir import arithmetic, types
from lplusc.compiler.ir.arithmetic import Value
from lplusc.compiler.ir.code import (
    Assign,
    Binary,
    Call,
    Choice,
    Constant,
    Convert,
    Evaluate,
    Expression,
    Logical,
    Made,
    Name,
    Return,
    Unary,
    Variable,
)


def integer(context: Context, expression: Expression, purpose: str) -> int:
    """The value of `expression`. The global constants in it become fixed at compile time."""
    if not types.is_integer(expression.type):
        message = f"{purpose} must be an integer, not {expression.type}"
        raise context.refuse(expression.span, message)
    return int(number(context, expression, purpose))


def number(context: Context, expression: Expression, purpose: str) -> Value:
    try:
        return _value(context, expression, purpose, _Frame({}, 0, itertools.count()))
    except arithmetic.Undefined as fault:
        raise context.refuse(expression.span, f"{purpose} has no value: {fault}") from None


def if_constant(context: Context, expression: Expression) -> Value | None:
    fixed = dict(context.program.fixed)
    with context.tentatively():
        return number(context, expression, "this")
    context.program.fixed = fixed
    return None


class _Frame(NamedTuple):
    """A call of a constexpr function."""

    arguments: dict[Variable, Value]
    depth: int
    calls: Iterator[int]


def _result(context: Context, call: Call, purpose: str, frame: _Frame) -> Value | None:
    signature = context.linkage.constexpr.get(call.function)
    if signature is None:
        return None
    if frame.depth > limits.MAX_TEMPLATE_DEPTH or next(frame.calls) > limits.MAX_CONSTANT_CALLS:
        raise arithmetic.Undefined("its constexpr functions recurse too far")
    overloads.define_now(context, signature, call.span)
    match call.function.body:
        case [Return(value=Expression() as result)]:
            given = (_value(context, argument, purpose, frame) for argument in call.arguments)
            arguments = dict(zip(call.function.parameters, given, strict=True))
            return _value(context, result, purpose, _Frame(arguments, frame.depth + 1, frame.calls))
    return None


def _value(context: Context, expression: Expression, purpose: str, frame: _Frame) -> Value:
    def value(operand: Expression) -> Value:
        return _value(context, operand, purpose, frame)

    type_, fixed = expression.type, context.program.fixed
    if isinstance(type_, types.Number):
        match expression:
            case Constant():
                return expression.value
            case Name(variable=variable) if variable in frame.arguments:
                return frame.arguments[variable]
            case Call() if (result := _result(context, expression, purpose, frame)) is not None:
                return result
            case Made(statements=[_, Evaluate(expression=Assign(value=operand))]):
                return value(operand)
            case Name(variable=variable) if variable in fixed:
                return fixed[variable]
            case Name(variable=variable) if variable in context.constant_values:
                overridden = variable.name in context.overrides
                if overridden and context.scopes[0].get(variable.name) is variable:
                    result = arithmetic.converted(context.overrides[variable.name], type_)
                else:
                    result = value(context.constant_values[variable])
                if variable.is_global:
                    fixed[variable] = result
                else:
                    context.constant_values[variable] = Constant(type_, variable.span, result)
                return result
            case Name(variable=variable):
                raise context.refuse(
                    expression.span,
                    f"{purpose} must be a constant, and {variable.name} is not",
                    notes=declared_here(variable),
                    advice="declare it const, or use #define",
                )
            case Convert(operand=operand):
                return arithmetic.converted(value(operand), type_)
            case Unary(operator=symbol, operand=operand):
                return arithmetic.unary(symbol, value(operand), type_)
            case Binary(operator=symbol, left=left, right=right):
                return arithmetic.binary(symbol, value(left), value(right), type_)
            case Logical(operator="&&", left=left, right=right):
                return value(left) and value(right)
            case Logical(left=left, right=right):
                return value(left) or value(right)
            case Choice(condition=condition, if_true=if_true, if_false=if_false):
                return value(if_true if value(condition) else if_false)
    raise context.refuse(expression.span, f"{purpose} must be a constant")
