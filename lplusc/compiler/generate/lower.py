"""C++'s control flow as Python's.

    for (int i = 0; i < n; i++) ...         for i in range(0, n): ...
    for (; x < 1; x *= 2) { continue; }     while x < 1: x *= 2; continue
    switch (n) { case 1: ...; break; }      if n == 1: ...

Afterwards there is no `Switch`, no `Loop` has a step, and expressions are flat. A destructor's
call is written out before each `break`, `continue`, `return` and `produce` that leaves its block.
"""

import dataclasses
from collections import Counter
from collections.abc import Callable, Iterator

from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.effects import EffectAnalysis
from lplusc.compiler.generate.flatten import Flattener, Out, negated
from lplusc.compiler.generate.jumps import with_forward_jumps, without_jumps
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Assign,
    Binary,
    Block,
    Break,
    Case,
    Constant,
    Continue,
    Convert,
    Count,
    Current,
    Declare,
    Emit,
    Evaluate,
    Expression,
    Function,
    Guard,
    If,
    Logical,
    Loop,
    Name,
    Produce,
    Propensity,
    Return,
    Statement,
    Switch,
    Try,
    Unary,
    completes,
    walk,
)


def lower(body: Block, effects: EffectAnalysis, function: Function | None = None) -> Block:
    return without_jumps(_Lowering(body, effects, function).block(body))


class _Lowering:
    def __init__(self, body: Block, effects: EffectAnalysis, function: Function | None) -> None:
        self.effects, self.function = effects, function
        self.flat = Flattener(effects, self.block)
        self.aliased = effects.of(body, function).addresses
        self.uses = Counter(code.variable for code in walk(body) if isinstance(code, Name))
        self.next_turn: Callable[[Span], Out] = lambda span: []
        """What a `continue` becomes here."""
        self.cleanups: list[Block] = []
        self.outside_loop = 0
        """How many of the `cleanups` lie outside what a `break` would leave."""

    def block(self, block: Block) -> Out:
        out = Out()
        for statement in with_forward_jumps(block):
            if isinstance(statement, Loop) and out and (count := self._counted(out[-1], statement)):
                out[-1] = count
            else:
                self._statement(statement, out)
        return out

    def _statement(self, statement: Statement, out: Out) -> None:
        flat, span, replace = self.flat, statement.span, dataclasses.replace
        match statement:
            case Declare(variable=variable, initial=Expression() as initial):

                def declare(inner: Out) -> None:
                    inner.append(
                        replace(statement, initial=flat.value(initial, inner, variable.reference))
                    )

                flat.whole(declare, out)
            case Evaluate(expression=expression):
                flat.whole(lambda inner: flat.discard(expression, inner), out)
            case If(condition=condition, then=then, otherwise=otherwise):
                test = self._value(condition, out)
                out.append(If(span, test, tuple(self.block(then)), tuple(self.block(otherwise))))
            case Loop():
                endings, flat.endings = flat.endings, None
                out.append(self._loop(statement))
                flat.endings = endings
            case Switch():
                self._switch(statement, out)
            case Guard(body=body, cleanup=cleanup):
                self.cleanups.append(cleanup)
                body = tuple(self.block(body))
                out.append(Guard(span, body, tuple(flat.ending(self.cleanups.pop()))))
            case Try(body=body, handler=handler):
                out.append(Try(span, tuple(self.block(body)), tuple(self.block(handler))))
            case Break():
                out += [*self._leaving(self.outside_loop), statement]
            case Continue():
                out += [*self._leaving(self.outside_loop), *self.next_turn(span)]
            case Return(value=Expression() as value):
                as_place = self.function is not None and self.function.returns_reference
                value = self._value(value, out, as_place)
                value = flat.copied(value, out, as_place) if self.cleanups else value
                out += [*self._leaving(0), Return(span, value)]
            case Return() | Produce():
                out += [*self._leaving(0), statement]
            case Emit(arguments=arguments):

                def emit(inner: Out) -> None:
                    inner.append(replace(statement, arguments=flat.in_order(arguments, inner)))

                flat.whole(emit, out)
            case Propensity(rate=rate, successor=successor):
                rate, successor = self._value(rate, out), tuple(self.block(successor))
                out.append(replace(statement, rate=rate, successor=successor))
            case _:
                out.append(statement)

    def _value(self, expression: Expression, out: Out, as_place: bool = False) -> Expression:
        value = self.flat.whole(
            lambda inner: self.flat.value(expression, inner, as_place), out, as_place
        )
        assert value is not None
        return value

    def _leaving(self, kept: int) -> Out:
        return [s for cleanup in reversed(self.cleanups[kept:]) for s in self.flat.ending(cleanup)]

    def _turn(self, body: Block, next_turn: Callable[[Span], Out]) -> Out:
        outer = self.next_turn, self.outside_loop, self.flat.endings
        self.next_turn, self.outside_loop, self.flat.endings = next_turn, len(self.cleanups), None
        lowered = self.block(body)
        self.next_turn, self.outside_loop, self.flat.endings = outer
        return lowered

    def _loop(self, loop: Loop) -> Statement:
        start, condition = Out(), None
        if loop.condition is not None:
            condition = self._value(loop.condition, start)
            if start:
                start.append(If(loop.span, negated(condition), (Break(loop.span),)))
                condition = None

        def stepped() -> Out:
            """The step of a `do` loop breaks, and by then the turn's objects have ended."""
            return self._turn(loop.step, self.next_turn)

        body = self._turn(loop.body, lambda span: [*stepped(), Continue(span)])
        step = stepped() if completes(tuple(body)) else []
        return Loop(loop.span, condition, (*start, *body, *step))

    def _counted(self, first: Statement, loop: Loop) -> Count | None:
        match first, loop.condition, loop.step:
            case (
                Declare(variable=counter, initial=Expression() as start),
                Binary(operator="<" | "<=" as symbol, left=Name(variable=tested), right=limit),
                [Evaluate(expression=Assign(target=Name(variable=stepped), value=increment))],
            ) if (
                counter is tested is stepped and counter.type == types.INT
            ):
                pass
            case _:
                return None
        match increment:
            case Binary(operator="+", left=Current(), right=Constant(value=1)):
                pass
            case _:
                return None
        written = self.effects.of(loop.body).writes
        uses = sum(isinstance(code, Name) and code.variable is counter for code in walk([loop]))
        if (
            counter.reference
            or counter in written
            or counter in self.aliased
            or uses < self.uses[counter]
        ):
            return None
        for code in walk([limit]):
            if isinstance(code, Name):
                variable = code.variable
                shared = variable.is_global or variable in self.aliased
                if variable.reference or variable is counter or variable in written:
                    return None
                if shared and not variable.readonly:
                    return None
            elif not isinstance(code, Constant | Binary | Unary | Convert):
                return None
        if symbol == "<=":
            wide = Convert(types.LONG, limit.span, limit)
            limit = Binary(types.LONG, limit.span, "+", wide, Constant(types.LONG, limit.span, 1))
        body = self._turn(loop.body, lambda span: [Continue(span)])
        return Count(loop.span, counter, start, self.flat.value(limit, Out()), tuple(body))

    def _switch(self, switch: Switch, out: Out) -> None:
        span, value = switch.span, self._value(switch.value, out)
        if not isinstance(value, Name):
            value = self.flat.held(value, out, "switched")
        out += self._shared_declarations(switch)
        cases = [case for case in switch.cases if case.labels]
        if any(completes(case.body) for case in cases[:-1]):
            # Number the case at which control enters, and run each case from there on.
            entry = self.flat.temporary("entry", Constant(types.INT, span, 0))
            numbers = [Constant(types.INT, span, number) for number in range(len(cases) + 1)]
            entering: list[Block] = [(Declare(span, entry.variable, number),) for number in numbers]
            body = _chain(value, cases, entering[:-1], entering[-1])
            for number, case in zip(numbers, cases, strict=False):
                body += (If(case.span, Binary(types.BOOL, span, "<=", entry, number), case.body),)
        else:
            ends_in_break = (case.body and isinstance(case.body[-1], Break) for case in cases)
            bodies = [
                c.body[:-1] if ends else c.body
                for c, ends in zip(cases, ends_in_break, strict=True)
            ]
            body = _chain(value, cases, bodies, ())
        out += self._breakable(body, span) if _breaks(body) else self.block(body)

    def _shared_declarations(self, switch: Switch) -> Iterator[Statement]:
        """A variable declared in one case may be used in a later one, which jumps past it."""
        for place, case in enumerate(switch.cases):
            later = walk(switch.cases[place + 1 :])
            used = {code.variable for code in later if isinstance(code, Name)}
            for statement in case.body:
                if isinstance(statement, Declare) and statement.variable in used:
                    yield Declare(statement.span, statement.variable)

    def _breakable(self, body: Block, span: Span) -> Out:
        """`body` in a loop of one turn, which a `continue` must first break out of."""
        continues = self.flat.temporary("continues", Constant(types.BOOL, span, 0))
        jumps = []

        def leave(at: Span) -> Out:
            jumps.append(at)
            return [Declare(at, continues.variable, Constant(types.BOOL, at, 1)), Break(at)]

        once = Loop(span, None, (*self._turn(body, leave), Break(span)))
        if not jumps:
            return [once]
        return [
            Declare(span, continues.variable),
            once,
            If(span, continues, tuple(self.block((Continue(span),)))),
        ]


def _chain(value: Expression, cases: list[Case], bodies: list[Block], default: Block) -> Block:
    """An if-else chain that picks the body of the matching case."""
    pairs = list(zip(cases, bodies, strict=True))
    chain = next((body for case, body in pairs if None in case.labels), default)
    for case, body in reversed(pairs):
        if None not in case.labels:
            labels = [Constant(value.type, case.span, label or 0) for label in case.labels]
            test, *others = (Binary(types.BOOL, case.span, "==", value, label) for label in labels)
            either: Expression = test
            for other in others:
                either = Logical(types.BOOL, case.span, "||", either, other)
            chain = (If(case.span, either, body, chain),)
    return chain


def _breaks(block: Block) -> bool:
    """Whether a `break` leaves `block`, and not some loop or switch within it."""
    return any(
        isinstance(statement, Break)
        or (isinstance(statement, If) and _breaks(statement.then + statement.otherwise))
        or (isinstance(statement, Guard) and _breaks(statement.body))
        or (isinstance(statement, Try) and _breaks(statement.body + statement.handler))
        for statement in block
    )
