"""Lowered statements as Python."""

import ast

from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.generate.expressions import ExpressionWriter
from lplusc.compiler.generate.frame import Frame
from lplusc.compiler.generate.interruptible import (
    cost_in_advance,
    may_count_afterwards,
    must_count_turns,
)
from lplusc.compiler.generate.syntax import (
    BINARY,
    assign,
    attribute,
    call,
    do,
    item,
    leave,
    term,
    when,
)
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Assign,
    Binary,
    Blank,
    Block,
    Break,
    Call,
    Constant,
    Continue,
    Convert,
    Count,
    Current,
    Declare,
    Effect,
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
    Throw,
    Variable,
    completes,
    walk,
)

LARGEST_COPIED_RESULT = 256  # bytes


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
        self._returned = _returned_struct(function) if function else None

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
                test = write.value(condition)
                if _is_switched_off(condition, self.symbols.facts):
                    test = call("rt.unlikely", test)
                return [ast.If(test, self._suite(then), self.block(otherwise))]
            case Loop(condition=condition, body=body):
                counts_turns = must_count_turns(
                    statement, self.symbols.facts.effects, self.frame.boxed
                )
                test = ast.Constant(True) if condition is None else write.value(condition)
                if counts_turns and self._counts_afterwards(statement):
                    return self._counted_afterwards(ast.While(test, self.block(body), []))
                return [
                    ast.While(
                        test,
                        [do("rt.spend", "run", 1)] * counts_turns + self.block(body)
                        or [ast.Pass()],
                        [],
                    )
                ]
            case Count():
                return self._count(statement)
            case Break():
                return [ast.Break()]
            case Continue():
                return [ast.Continue()]
            case Return(value=value):
                return [self._return(value)]
            case Throw():
                return [do("rt.throw", "run"), self.without_result()]
            case Produce():
                return [leave(True)]
            case Emit(arguments=[Call() as called]) if self._can_build_in_slot(called):
                return self._built_in_slot(statement, called)
            case Emit(module=module, arguments=arguments):
                produce = self.symbols.producer(module, self.frame.calls_apart)
                return [do(produce, "run", *map(write.stored, arguments))]
        assert isinstance(statement, Propensity)
        line = self.symbols.line(statement.span)
        rate, row = write.value(statement.rate), self.symbols.reactions.get(statement.identity)
        if statement.identity in self.symbols.channels:
            rate = call(
                "rt.leaps.channel", "tally", self.symbols.channels[statement.identity], rate
            )
        if row is None:
            offer = call(
                "rt.offer_apart" if self.frame.calls_apart else "rt.offer",
                "run",
                "tally",
                rate,
                line,
            )
        else:
            offer = call("rt.offer_reaction", "run", "tally", row, rate, line)
        number, successor = self.symbols.counted.get(statement.identity), self.block(
            statement.successor
        )
        successor = ([] if number is None else [assign("run.statement", number)]) + successor
        return [when(offer, *successor) if successor else ast.Expr(offer)]

    def without_result(self) -> ast.stmt:
        """Numba types every way out of a function, even one that gives nothing to use."""
        function = self.function
        if function is None or function.result == types.VOID:
            return self._return(None)
        if function.returns_reference or isinstance(function.result, types.Struct):
            return leave(self.frame.zeroed(function, "nothing", function.result))
        return self._return(Constant(function.result, function.span, 0))

    def _can_build_in_slot(self, called: Call) -> bool:
        """Whether a large struct can go straight to the new string, which the call leaves alone."""
        actions = self.symbols.facts.effects.of([called]).actions
        return (
            types.size_of(called.type) > LARGEST_COPIED_RESULT
            and not called.function.returns_reference
            and actions.keys().isdisjoint((Effect.EMITS, Effect.CONTEXT))
        )

    def _built_in_slot(self, emit: Emit, called: Call) -> list[ast.stmt]:
        names, slot = self.symbols.modules[emit.module], self.frame.names.name(Emit, "slot")
        parameter = attribute(slot, names.member, names.parameters[0].name)
        return [
            assign(slot, call("new_slot", "run")),
            assign(attribute(slot, "kind"), names.kind),
            ast.Expr(self.expressions.call(called, parameter)),
        ]

    def box(self, variable: Variable, value: ast.expr | None) -> list[ast.stmt]:
        name = self.frame.name(variable)
        storage = assign(name, self.frame.zeroed(variable, variable.name, variable.type))
        return [storage] if value is None else [storage, assign(item(name, 0), value)]

    def _declare(self, variable: Variable, initial: Expression | None) -> list[ast.stmt]:
        write, name = self.expressions, self.frame.name(variable)
        if variable is self._returned:
            result = self.frame.names.name(self.function, "result")
            return [assign(name, call("rt.clear", result, 1))]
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
            if (floating or wraps) and not write.checks.applies(value):
                assert isinstance(place, ast.Name | ast.Attribute | ast.Subscript)
                return ast.AugAssign(place, BINARY[value.operator], write.stored(value.right))
        return assign(place, write.value(value) if in_variable else write.stored(value))

    def _count(self, count: Count) -> list[ast.stmt]:
        write, turns = self.expressions, None
        start, stop = write.known_value(count.start), write.known_value(count.stop)
        if start is not None and stop is not None:
            self.frame.ranges[count.variable] = range(start, stop)
            turns = stop - start
        cost, body = cost_in_advance(count, turns), self._suite(count.body)
        before = [do("rt.spend", "run", cost)] if cost else []
        afterwards = cost is None and self._counts_afterwards(count)
        if cost is None and not afterwards:
            body.insert(0, do("rt.spend", "run", 1))
        bounds = (
            [write.value(count.stop)] if start == 0 else map(write.value, (count.start, count.stop))
        )
        counter = term(self.frame.name(count.variable))
        loop = ast.For(counter, call("range", *bounds), body, [], lineno=0)
        lines = self._counted_afterwards(loop) if afterwards else [*before, loop]
        if (cost is not None or afterwards) and write.checks.would_keep_from_vectors(count):
            return write.checks.on_trial(loop, lines)
        return lines

    def _counts_afterwards(self, loop: Loop | Count) -> bool:
        uses_heap = self.symbols.facts.program.uses_heap
        return uses_heap and may_count_afterwards(loop, self.function, self.frame.boxed)

    def _counted_afterwards(self, loop: ast.While | ast.For) -> list[ast.stmt]:
        turns = self.frame.names.name(Loop, "turns")
        loop.body.insert(0, ast.AugAssign(ast.Name(turns), ast.Add(), term(1)))
        return [assign(turns, 0), loop, do("rt.spend", "run", turns)]

    def _return(self, value: Expression | None) -> ast.stmt:
        write, function = self.expressions, self.function
        if value is None or function is None:
            return ast.Return() if self.declines is None else leave(self.declines)
        if function.returns_reference or self._returned:
            return leave(write.address(value))
        if isinstance(function.result, types.Struct):
            return leave(
                call("rt.assign", self.frame.names.name(function, "result"), write.value(value))
            )
        return leave(write.stored(value))


def _is_switched_off(condition: Expression, facts: ProgramFacts) -> bool:
    """`if (NOISE > 0)`, for a constant that is 0 unless a run sets it."""
    match condition:
        case Binary(operator=">" | "!=", left=operand, right=Constant(value=0)):
            return _is_switched_off(operand, facts)
        case Convert(operand=operand):
            return _is_switched_off(operand, facts)
    return isinstance(condition, Name) and condition.variable in facts.zero_constants


def _returned_struct(function: Function) -> Variable | None:
    """The local, declared without a value, that every `return` gives. It can live in the result."""
    body = function.body or ()
    values = [code.value for code in walk(body) if isinstance(code, Return)]
    if isinstance(function.result, types.Struct) and not function.returns_reference and values:
        for statement in body:
            if isinstance(statement, Declare) and statement.initial is None:
                if all(isinstance(v, Name) and v.variable is statement.variable for v in values):
                    return statement.variable
    return None


def _is_fresh(struct: Expression) -> bool:
    """Whether nothing else has a name for this struct, so that a variable can take it over."""
    if not isinstance(struct, Call):
        return isinstance(struct, Blank)
    is_constructed = bool(struct.arguments) and isinstance(struct.arguments[0], Blank)
    return not struct.function.returns_reference or (is_constructed and struct.function.builds)
