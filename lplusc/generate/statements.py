"""Lowered statements as Python."""

import ast

from lplusc.generate.expressions import ExpressionWriter
from lplusc.generate.frame import Frame
from lplusc.generate.syntax import BINARY, assign, call, do, item, leave, term, when
from lplusc.ir import types
from lplusc.ir.code import (
    Assign,
    Binary,
    Blank,
    Block,
    Break,
    Call,
    Constant,
    Continue,
    Count,
    Current,
    Declare,
    Emit,
    Evaluate,
    Expression,
    Function,
    If,
    Loop,
    Name,
    Produce,
    Propensity,
    Return,
    Statement,
    Variable,
    completes,
    walk,
)

LONGEST_UNMETERED_LOOP = 16
LONGEST_PREPAID_LOOP = 1 << 16


class StatementWriter:
    def __init__(self, frame: Frame, function: Function | None, declines: bool | None) -> None:
        """`declines` is what a plain `return` gives back: None, unless this is a rule."""
        self.frame, self.symbols, self.function, self.declines = (
            frame,
            frame.symbols,
            function,
            declines,
        )
        self.expressions = ExpressionWriter(frame)

    def block(self, block: Block) -> list[ast.stmt]:
        lines: list[ast.stmt] = []
        for statement in block:
            lines += self._statement(statement)
            if not completes((statement,)):
                break
        return lines

    def _suite(self, block: Block) -> list[ast.stmt]:
        return self.block(block) or [ast.Pass()]

    def _statement(self, statement: Statement) -> list[ast.stmt]:
        write = self.expressions
        match statement:
            case Declare(variable=variable, initial=initial):
                return self._declare(variable, initial)
            case Evaluate(expression=Assign() as assignment):
                return [self._assign(assignment)]
            case Evaluate(expression=Call() as called) if called.function.returns_reference:
                return [ast.Expr(write.address(called))]
            case Evaluate(expression=expression):
                return [ast.Expr(write.value(expression))]
            case If(condition=condition, then=then, otherwise=otherwise):
                return [ast.If(write.value(condition), self._suite(then), self.block(otherwise))]
            case Loop(condition=condition, body=body):
                repeats = completes(body) or any(isinstance(code, Continue) for code in walk(body))
                test = ast.Constant(True) if condition is None else write.value(condition)
                return [
                    ast.While(test, [do("rt.spend", "run", 1)] * repeats + self.block(body), [])
                ]
            case Count():
                return self._count(statement)
            case Break():
                return [ast.Break()]
            case Continue():
                return [ast.Continue()]
            case Return(value=value):
                return [self._return(value)]
            case Produce():
                return [leave(True)]
            case Emit(module=module, arguments=arguments):
                return [
                    do(self.symbols.modules[module].produce, "run", *map(write.stored, arguments))
                ]
        assert isinstance(statement, Propensity)
        line = self.symbols.line(statement.span)
        rate, row = write.value(statement.rate), self.symbols.reactions.get(statement.identity)
        if row is None:
            offer = call("rt.offer", "run", "tally", rate, line)
        else:
            offer = call("rt.offer_reaction", "run", "tally", row, rate, line)
        return [
            (
                when(offer, *self.block(statement.successor))
                if statement.successor
                else ast.Expr(offer)
            )
        ]

    def box(self, variable: Variable, value: ast.expr | None) -> list[ast.stmt]:
        name = self.frame.name(variable)
        storage = assign(name, self.frame.zeroed(variable, variable.name, variable.type))
        return [storage] if value is None else [storage, assign(item(name, 0), value)]

    def _declare(self, variable: Variable, initial: Expression | None) -> list[ast.stmt]:
        write, name = self.expressions, self.frame.name(variable)
        if initial is None:
            if self.frame.holds_address(variable):
                return self.box(variable, None)
            zero = 0.0 if getattr(variable.type, "floating", False) else 0
            initial = Constant(variable.type, variable.span, zero)
        if variable.reference:
            return [assign(name, write.address(initial))]
        if isinstance(variable.type, types.Struct):
            struct = write.value(initial)
            return [
                assign(name, struct if _is_fresh(initial) else self.frame.copied(variable, struct))
            ]
        if variable in self.frame.boxed:
            return self.box(variable, write.stored(initial))
        return [assign(name, write.value(initial))]

    def _assign(self, assignment: Assign) -> ast.stmt:
        write, target, value = self.expressions, assignment.target, assignment.value
        write.current = target
        if isinstance(target.type, types.Struct):
            return do("rt.assign", write.value(target), write.value(value))
        in_variable = isinstance(target, Name) and not (
            target.variable.is_global or self.frame.holds_address(target.variable)
        )
        place = write.place(target)
        if isinstance(value, Binary) and isinstance(value.left, Current):
            floating = getattr(value.type, "floating", False)
            wraps = value.type == types.INT and not in_variable and value.operator in "+-*"
            if floating or wraps:
                assert isinstance(place, ast.Name | ast.Attribute | ast.Subscript)
                return ast.AugAssign(place, BINARY[value.operator], write.stored(value.right))
        return assign(place, write.value(value) if in_variable else write.stored(value))

    def _count(self, count: Count) -> list[ast.stmt]:
        write, turns = self.expressions, None
        start, stop = write.known_value(count.start), write.known_value(count.stop)
        if start is not None and stop is not None:
            self.frame.ranges[count.variable] = range(start, stop)
            turns = stop - start
        # A check in every turn would keep the loop from being vectorised.
        before, body = [], self._suite(count.body)
        if turns is None or turns > LONGEST_PREPAID_LOOP:
            body.insert(0, do("rt.spend", "run", 1))
        elif turns > LONGEST_UNMETERED_LOOP or any(
            isinstance(c, Count | Call) for c in walk(count.body)
        ):
            before.append(do("rt.spend", "run", max(turns, 0)))
        bounds = (
            [write.value(count.stop)] if start == 0 else map(write.value, (count.start, count.stop))
        )
        counter = term(self.frame.name(count.variable))
        return [*before, ast.For(counter, call("range", *bounds), body, [], lineno=0)]

    def _return(self, value: Expression | None) -> ast.stmt:
        write, function = self.expressions, self.function
        if value is None or function is None:
            return ast.Return() if self.declines is None else leave(self.declines)
        if function.returns_reference:
            return leave(write.address(value))
        if isinstance(function.result, types.Struct):
            return leave(
                call("rt.assign", self.frame.names.name(function, "result"), write.value(value))
            )
        return leave(write.stored(value))


def _is_fresh(struct: Expression) -> bool:
    """Whether nothing else has a name for this struct, so that a variable can take it over."""
    if not isinstance(struct, Call):
        return isinstance(struct, Blank)
    is_constructed = bool(struct.arguments) and isinstance(struct.arguments[0], Blank)
    return not struct.function.returns_reference or (
        is_constructed and struct.function.is_constructor
    )
