"""What can be told of a rule's successors without running it."""

from collections.abc import Iterator
from dataclasses import dataclass

from lplusc.compiler.analyse.effects import EffectAnalysis
from lplusc.compiler.ir.code import (
    Block,
    Call,
    Case,
    Effect,
    Emit,
    Guard,
    If,
    Loop,
    Produce,
    Propensity,
    Try,
    walk,
)
from lplusc.compiler.ir.program import Rule


@dataclass(frozen=True)
class Successors:
    in_pieces: bool
    """Whether `nproduce` builds one, so that nothing more can be told."""
    may_lengthen: bool
    one_for_one: bool


def successors_of(rule: Rule, effects: EffectAnalysis) -> Successors:
    written, width = _written(rule, effects), len(rule.predecessor)
    if written is None:
        return Successors(in_pieces=True, may_lengthen=True, one_for_one=False)
    lengths = {width, *map(len, written)}
    return Successors(
        in_pieces=False, may_lengthen=max(lengths) > width, one_for_one=lengths == {1}
    )


def _blocks(body: Block) -> Iterator[Block]:
    yield body
    for code in walk(body):
        if isinstance(code, If):
            yield from (code.then, code.otherwise)
        elif isinstance(code, Loop | Case | Guard):
            yield code.body
        elif isinstance(code, Try):
            yield from (code.body, code.handler)


def _written(rule: Rule, effects: EffectAnalysis) -> list[Block] | None:
    """Every successor, if each is written out whole."""
    for code in walk(rule.body):
        if isinstance(code, Call) and Effect.EMITS in effects.functions[code.function].actions:
            return None
    offered = [code.successor for code in walk(rule.body) if isinstance(code, Propensity)]
    produced: list[Block] = []
    for block in _blocks(rule.body):
        pending: Block = ()
        for statement in block:
            if isinstance(statement, Emit):
                pending += (statement,)
            elif isinstance(statement, Produce):
                produced.append(pending)
                pending = ()
            elif pending:
                return None
        if pending:
            return None
    if offered:
        return None if any(produced) else offered
    return produced
