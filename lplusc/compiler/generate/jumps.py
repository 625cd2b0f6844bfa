"""`goto` and exceptions, which Python lacks, as a variable that says where control is going.

    if (done) goto out;         if done: jump = 1
    work();                     if jump == 0: work()
    out: finish();              if jump == 1: jump = 0
                                finish()

LLVM turns the tests back into jumps. A `Throw` that remains leaves the function.
"""

import dataclasses
from collections.abc import Callable, Sequence
from typing import Any

from lplusc.common.source.spans import Span
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Binary,
    Block,
    Break,
    Constant,
    Continue,
    Count,
    Declare,
    Expression,
    Goto,
    Guard,
    If,
    Label,
    Loop,
    Name,
    Propensity,
    Statement,
    Switch,
    Throw,
    Try,
    Variable,
    completes,
    walk,
)

_THROWN = " exception"


def _rewritten(
    block: Block,
    change: Callable[[Statement, tuple[type, ...]], Block],
    within: tuple[type, ...] = (),
) -> Block:
    """`change` is given each simple statement, and the kinds of those around it."""
    result: list[Statement] = []
    for statement in block:
        parts: dict[str, Any] = {
            name: _rewritten(getattr(statement, name), change, (*within, type(statement)))
            for name in ("then", "otherwise", "body", "handler", "cases")
            if hasattr(statement, name)
        }
        result += (dataclasses.replace(statement, **parts),) if parts else change(statement, within)
    return tuple(result)


def with_forward_jumps(block: Block) -> Block:
    """A block with a `goto` that goes back becomes a loop, whose turn begins by going forward."""
    places = {s.name: place for place, s in enumerate(block) if isinstance(s, Label)}
    back = [
        name
        for name, place in places.items()
        if any(isinstance(code, Goto) and code.name == name for code in walk(block[place:]))
    ]
    if not back:
        return block
    span, own = block[0].span, f" {back[0]}"
    entry = Variable("entry", types.INT, span)
    exits: dict[type[Statement], str] = {}

    def change(statement: Statement, within: tuple[type, ...]) -> Block:
        if isinstance(statement, Goto) and statement.name in back:
            number = Constant(types.INT, span, 1 + back.index(statement.name))
            return Declare(span, entry, number), Goto(span, f"{own} again")
        breaks = isinstance(statement, Break) and Switch not in within
        if Loop not in within and (breaks or isinstance(statement, Continue)):
            return (Goto(span, exits.setdefault(type(statement), f"{own} {breaks}")),)
        return (statement,)

    body, chosen = _rewritten(block, change), Name(types.INT, span, entry)
    entering = [
        If(
            span,
            Binary(types.BOOL, span, "==", chosen, Constant(types.INT, span, n)),
            (Goto(span, name),),
        )
        for n, name in enumerate(back, 1)
    ]
    loop = Loop(span, None, (*entering, *body, Break(span), Label(span, f"{own} again")))
    leaving = [s for kind, name in exits.items() for s in (Label(span, name), kind(span))]
    after = [Goto(span, f"{own} end"), *leaving, Label(span, f"{own} end")] if exits else []
    return Declare(span, entry), loop, *after


def without_jumps(block: Sequence[Statement]) -> Block:
    """For lowered code. Afterwards there is no `Goto`, `Label`, `Guard` or `Try`."""
    if not any(isinstance(code, Goto | Label | Guard | Try | Throw) for code in walk(block)):
        return tuple(block)
    jumps = _Jumps(block[0].span)
    body, pending = jumps.sequence(block)
    first = (Declare(jumps.span, jumps.variable),) if jumps.numbers else ()
    last = (If(jumps.span, jumps.test("!=", None), (Throw(jumps.span),)),) if pending else ()
    return *first, *body, *last


class _Jumps:
    """Each method also gives the labels that control may be on its way to."""

    def __init__(self, span: Span) -> None:
        self.span, self.variable = span, Variable("jump", types.INT, span)
        self.numbers: dict[str, int] = {}

    def _number(self, label: str | None) -> Constant:
        number = 0 if label is None else self.numbers.setdefault(label, len(self.numbers) + 1)
        return Constant(types.INT, self.span, number)

    def test(self, sign: str, label: str | None) -> Expression:
        jump = Name(types.INT, self.span, self.variable)
        return Binary(types.BOOL, self.span, sign, jump, self._number(label))

    def _go(self, label: str | None) -> Statement:
        return Declare(self.span, self.variable, self._number(label))

    def sequence(self, block: Sequence[Statement]) -> tuple[Block, set[str]]:
        out: list[Statement] = []
        run: list[Statement] = []
        pending: set[str] = set()
        is_skipped, is_reached = False, True

        def close() -> None:
            out.extend(
                [If(self.span, self.test("==", None), tuple(run))] if is_skipped and run else run
            )
            run.clear()

        for statement in block:
            if isinstance(statement, Label):
                if statement.name in pending:
                    close()
                    out.append(If(self.span, self.test("==", statement.name), (self._go(None),)))
                    pending.remove(statement.name)
                    is_skipped, is_reached = bool(pending), True
            elif is_reached:
                code, raised = self._statement(statement)
                run += code
                is_reached = completes((statement,))
                if raised:
                    close()
                    pending, is_skipped = pending | raised, True
        close()
        return tuple(out), pending

    def _statement(self, statement: Statement) -> tuple[Block, set[str]]:
        span, replace = statement.span, dataclasses.replace
        match statement:
            case Goto(name=name):
                return (self._go(name),), {name}
            case Throw():
                return (self._go(_THROWN),), {_THROWN}
            case If():
                (then, one), (otherwise, other) = map(
                    self.sequence, (statement.then, statement.otherwise)
                )
                return (If(span, statement.condition, then, otherwise),), one | other
            case Loop() | Count():
                body, pending = self.sequence(statement.body)
                body += (If(span, self.test("!=", None), (Break(span),)),) if pending else ()
                return (replace(statement, body=body),), pending
            case Propensity():
                body, pending = self.sequence(statement.successor)
                return (replace(statement, successor=body),), pending
            case Guard():
                body, pending = self.sequence(statement.body)
                return (
                    body + (self.sequence(statement.cleanup)[0] if completes(body) else ()),
                    pending,
                )
            case Try():
                body, pending = self.sequence(statement.body)
                if _THROWN not in pending:
                    return body, pending
                handler, raised = self.sequence(statement.handler)
                caught = If(span, self.test("==", _THROWN), (self._go(None), *handler))
                return (*body, caught), pending - {_THROWN} | raised
        return (statement,), set()
