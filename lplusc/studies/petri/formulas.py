"""Expressions of the IR in the model's own words, without what the compiler added to them."""

from lplusc.compiler.ir import code
from lplusc.compiler.ir.code import Expression
from lplusc.compiler.ir.program import Program
from lplusc.compiler.ir.types import FLOAT
from lplusc.compiler.parse.wording import BINDING, POSTFIX, macro_for


class Formulas:
    def __init__(self, program: Program) -> None:
        self._wording = program.wording

    def of(self, expression: Expression, binding: int = 0) -> str:
        """`binding` is how tightly the surroundings bind."""
        span = expression.span
        for part in code.walk([expression]):
            # A conversion or a temporary has the span of what it is made from.
            if isinstance(part, Expression) and part in self._wording:
                if part is expression or part.span == span or isinstance(expression, code.Convert):
                    return self._wording[part](binding)
        if isinstance(expression, code.Constant) and span.macro:
            digits = 7 if expression.type == FLOAT else 15
            return macro_for(span) or f"{expression.value:.{digits}g}"
        return span.text

    def as_factor(self, expression: Expression) -> str:
        """In brackets, if it could not otherwise stand in a product."""
        return self.of(expression, BINDING["*"])

    def condition(self, expression: Expression, holds: bool) -> str:
        return self.of(expression, BINDING["&&"]) if holds else f"!{self.of(expression, POSTFIX)}"
