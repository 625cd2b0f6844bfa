"""Values that compilation needs: array sizes, case labels, enumerators and group numbers."""

from lplusc.compiler.check.context import Context, declared_here
from lplusc.compiler.ir import arithmetic, types
from lplusc.compiler.ir.arithmetic import Value
from lplusc.compiler.ir.code import (
    Binary,
    Choice,
    Constant,
    Convert,
    Expression,
    Logical,
    Name,
    Unary,
)


def integer(context: Context, expression: Expression, purpose: str) -> int:
    """The value of `expression`. The global constants in it become fixed at compile time."""
    if not types.is_integer(expression.type):
        message = f"{purpose} must be an integer, not {expression.type}"
        raise context.refuse(expression.span, message)
    try:
        return int(_value(context, expression, purpose))
    except arithmetic.Undefined as fault:
        raise context.refuse(expression.span, f"{purpose} has no value: {fault}") from None


def _value(context: Context, expression: Expression, purpose: str) -> Value:
    def value(operand: Expression) -> Value:
        return _value(context, operand, purpose)

    type_, fixed = expression.type, context.program.fixed
    if isinstance(type_, types.Number):
        match expression:
            case Constant():
                return expression.value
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
