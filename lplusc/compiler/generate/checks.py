"""Arithmetic that warns of a wrong result, as calls of `runtime/arithmetic.py`.

a * b + 1        rt.checked(run, a * b + 1, LINE_8)
t += DT          t = float32(rt.add_step(run, t, g.DT, LINE_9))
"""

import ast
import itertools
from collections.abc import Sequence
from typing import Protocol

from lplusc.compiler.generate.frame import Frame
from lplusc.compiler.generate.symbols import Symbols
from lplusc.compiler.generate.syntax import assign, call, do, operate
from lplusc.compiler.ir import arithmetic, types
from lplusc.compiler.ir.code import (
    Binary,
    Break,
    Choice,
    ContextTest,
    Continue,
    Convert,
    Count,
    Element,
    Emit,
    Expression,
    Format,
    Loop,
    Name,
    Operation,
    Produce,
    Propensity,
    Return,
    RoutineCall,
    Throw,
    Unary,
    walk,
)
from lplusc.compiler.ir.program import Rule
from lplusc.compiler.ir.types import Number

_ON_LONGS = {"+": "long_sum", "-": "long_difference", "*": "long_product", "/": "long_quotient"}

Bounds = tuple[int, int]


class Operands(Protocol):
    def value(self, expression: Expression) -> ast.expr: ...

    def known_value(self, expression: Expression) -> int | None: ...


class CheckWriter:
    def __init__(self, frame: Frame, operands: Operands) -> None:
        self._frame, self._symbols, self._operands = frame, frame.symbols, operands
        self._true_bounds: dict[Expression, Bounds | None] = {}
        self.left_to_bounds_checks: set[Expression] = set()

    def applies(self, operation: Operation) -> bool:
        if operation.identity in self._symbols.float_steps:
            return True
        return operation.identity in self._symbols.checked and not self._fits(operation)

    def written(self, operation: Operation) -> ast.expr:
        value = self._operands.value
        match operation:
            case Convert(operand=operand):
                return self._converted(operation, operand)
            case Binary() if operation.identity in self._symbols.float_steps:
                return self._stepped(operation)
            case Binary(type=types.LONG, operator=symbol, left=left, right=right):
                return self._call(_ON_LONGS[symbol], operation, value(left), value(right))
            case Unary(type=types.LONG, operand=operand):
                return self._call(_ON_LONGS["-"], operation, ast.Constant(0), value(operand))
            case Binary(operator="/", left=left, right=right):
                return self._call("int_quotient", operation, value(left), value(right))
        # The rules of a table may be tried on guessed counts.
        is_apart = self._frame.calls_apart and not self._symbols.reactions
        return self._call(
            "checked_apart" if is_apart else "checked", operation, self._exact(operation)
        )

    def would_keep_from_vectors(self, loop: Count) -> bool:
        """Whether it works on arrays, and only its checks would keep it out of vectors."""
        symbols, own = self._symbols, list(walk(loop.body))
        callees = symbols.facts.effects.of(loop.body).calls
        called = [code for function in callees for code in walk(function.body or ())]
        if any(isinstance(code, Break | Continue | Return | Produce) for code in own):
            return False
        if not any(isinstance(code, Element) for code in own + called):
            return False
        for code in own + called:
            if isinstance(code, Loop | Count | Emit | Propensity | Throw | Format | ContextTest):
                return False
            if isinstance(code, RoutineCall) and code.routine.takes_run:
                return False
        return any(isinstance(code, Operation) and self._warns(code) for code in own + called)

    def on_trial(self, loop: ast.For, lines: list[ast.stmt]) -> list[ast.stmt]:
        """`lines`, which hold `loop`, with its warning put off until after it."""
        doubt, held_back = self._frame.names.name(Count, "doubt"), call("rt.end_trial", "run")
        loop.body.insert(0, do("rt.begin_trial", "run"))
        loop.body.append(assign(doubt, call("max", doubt, held_back)))
        # The caller may be on trial itself, and its doubt must not be lost.
        return [assign(doubt, held_back), *lines, do("rt.warn_of_doubt", "run", doubt)]

    def _warns(self, operation: Operation) -> bool:
        return operation not in self.left_to_bounds_checks and self.applies(operation)

    def _call(self, name: str, operation: Operation, *operands: ast.expr) -> ast.expr:
        return call(f"rt.{name}", "run", *operands, self._frame.line(operation.span))

    def _converted(self, conversion: Operation, operand: Expression) -> ast.expr:
        value = self._operands.value(operand)
        if not types.is_integer(operand.type):
            name = "whole_long" if conversion.type == types.LONG else "whole_int"
            value = self._call(name, conversion, value)
        elif conversion.type == types.INT:
            return self._call("as_int", conversion, value)
        return (
            self._call("as_short", conversion, value) if conversion.type == types.SHORT else value
        )

    def _stepped(self, sum_: Binary) -> ast.expr:
        kind = self._symbols.float_steps[sum_.identity]
        sides = [self._operands.value(side) for side in (sum_.left, sum_.right)]
        total, step = reversed(sides) if kind.is_left else sides
        step = ast.UnaryOp(ast.USub(), step) if sum_.operator == "-" else step
        result = self._call("add_step" if kind.is_fixed else "add_count", sum_, total, step)
        return call("float32", result) if sum_.type == types.FLOAT else result

    def _exact(self, operation: Operation) -> ast.expr:
        """In 64 bits. A sum is right if its total fits, whatever its terms do."""

        def term(operand: Expression) -> ast.expr:
            joins = (
                isinstance(operand, Unary | Binary)
                and operand.identity in self._symbols.checked
                and operand.operator != "/"
                and operand.span.line == operation.span.line
            )
            return self._exact(operand) if joins else self._operands.value(operand)  # type: ignore[arg-type]

        if isinstance(operation, Unary):
            return ast.UnaryOp(ast.USub(), call("int64", term(operation.operand)))
        assert isinstance(operation, Binary)
        side = self._operands.value if operation.operator == "*" else term
        return operate(side(operation.left), operation.operator, side(operation.right))

    def _fits(self, operation: Expression) -> bool:
        """Whether the types and constants in it rule an overflow out."""
        assert isinstance(operation.type, Number)
        if operation not in self._true_bounds:
            self._true_bounds[operation] = self._before_wrapping(operation)
        found, (least, greatest) = self._true_bounds[operation], arithmetic.bounds(operation.type)
        return found is not None and least <= found[0] and found[1] <= greatest

    def _bounds(self, operand: Expression) -> Bounds:
        assert isinstance(operand.type, Number)
        found = self._true_bounds[operand] if self._fits(operand) else None
        return found or arithmetic.bounds(operand.type)

    def _before_wrapping(self, expression: Expression) -> Bounds | None:
        if (known := self._operands.known_value(expression)) is not None:
            return known, known
        match expression:
            case Name(variable=variable) if values := self._frame.ranges.get(variable):
                return values[0], values[-1]
            case Convert(operand=operand) if types.is_integer(operand.type):
                return self._bounds(operand)
            case Unary(operator="-", operand=operand):
                low, high = self._bounds(operand)
                return -high, -low
            case Choice(if_true=first, if_false=second):
                ends = (*self._bounds(first), *self._bounds(second))
                return min(ends), max(ends)
            case Binary(left=left, right=right) if types.is_integer(left.type):
                return _combined(expression.operator, self._bounds(left), self._bounds(right))
        return None


def checks_rates(symbols: Symbols, rules: Sequence[Rule]) -> bool:
    """Whether these rules have checks outside their successors."""
    bodies = [statement for rule in rules for statement in rule.body]
    callees = symbols.facts.effects.of(bodies, successors=False).calls
    nodes = set(walk([*bodies, *(s for function in callees for s in function.body or ())]))
    nodes -= set(walk(s for code in nodes if isinstance(code, Propensity) for s in code.successor))
    identities = (code.identity for code in nodes if isinstance(code, Operation))
    return any(each in symbols.checked or each in symbols.float_steps for each in identities)


def _combined(symbol: str, left: Bounds, right: Bounds) -> Bounds | None:
    corners = list(itertools.product(left, right))
    match symbol:
        case "+":
            ends = [a + b for a, b in corners]
        case "-":
            ends = [a - b for a, b in corners]
        case "*":
            ends = [a * b for a, b in corners]
        case "/" if right[0] > 0:
            ends = [0, -(-left[0] // right[0]), left[1] // right[0]]
        case "/":
            ends = [*left, -left[0], -left[1]]
        case "%" if right[0] > 0:
            ends = [0 if left[0] >= 0 else 1 - right[1], right[1] - 1]
        case "&" if right[0] >= 0:
            ends = [0, right[1]]
        case _:
            return None
    return min(ends), max(ends)
