"""Expressions of the IR as a modeller would write them: without the conversions."""

from lplusc.compiler.ir import code
from lplusc.compiler.ir.code import Expression
from lplusc.compiler.ir.types import BOOL, Number

_LEVELS = ["?", "||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"]
_BINDING = {sign: level for level, signs in enumerate(_LEVELS, 1) for sign in signs.split()}
_PREFIX = len(_LEVELS) + 1


def formula(expression: Expression, binding: int = 0) -> str:
    """`binding` is how tightly the surroundings bind."""
    match expression:
        case code.Convert(operand=inner) | code.AddressOf(place=inner) | code.After(value=inner):
            return formula(inner, binding)
        case code.Constant(value=value, type=type_):
            if expression.span.text.isidentifier():
                return expression.span.text
            if type_ == BOOL:
                return "true" if value else "false"
            single = isinstance(type_, Number) and type_.bits == 32 and type_.floating
            return f"{value:.7g}" if single else f"{value:.15g}"
        case code.Name(variable=variable):
            return variable.name
        case code.Member(base=base, field=field):
            return f"{formula(base, _PREFIX + 1)}.{field.name}"
        case code.Element(base=base, index=index):
            return f"{formula(base, _PREFIX + 1)}[{formula(index)}]"
        case code.Call(function=callee) | code.RoutineCall(routine=callee):
            written = expression.span.text.partition("(")[0].strip()
            name = written if written.isidentifier() else callee.name
            return f"{name}({', '.join(map(formula, expression.arguments))})"
        case code.Unary(operator=sign, operand=operand):
            level, text = _PREFIX, sign + formula(operand, _PREFIX + 1)
        case code.Binary() | code.Logical():
            level = _BINDING[expression.operator]
            left, right = formula(expression.left, level), formula(expression.right, level + 1)
            text = f"{left} {expression.operator} {right}"
        case code.Choice():
            level = _BINDING["?"]
            parts = (expression.condition, expression.if_true, expression.if_false)
            text = "{} ? {} : {}".format(*(formula(part, level + 1) for part in parts))
        case _:
            return expression.span.text
    return f"({text})" if level < binding else text


def as_factor(expression: Expression) -> str:
    """In brackets, if it could not otherwise stand in a product."""
    return formula(expression, _BINDING["*"])


def condition(expression: Expression, holds: bool) -> str:
    return formula(expression, _BINDING["&&"]) if holds else f"!{formula(expression, _PREFIX + 1)}"
