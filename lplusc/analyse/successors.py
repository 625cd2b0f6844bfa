"""What can be told of a rule's successors without running it."""

from collections.abc import Iterator

from lplusc.analyse.effects import EffectAnalysis
from lplusc.ir.code import Block, Call, Case, Effect, Emit, If, Loop, Produce, Propensity, walk
from lplusc.ir.program import Rule


def _blocks(body: Block) -> Iterator[Block]:
    yield body
    for code in walk(body):
        if isinstance(code, If):
            yield from (code.then, code.otherwise)
        elif isinstance(code, Loop | Case):
            yield code.body


def written_successors(rule: Rule, effects: EffectAnalysis) -> list[Block] | None:
    """Every successor, if each is written out whole. None if `nproduce` builds one in pieces."""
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


def may_lengthen(rule: Rule, effects: EffectAnalysis) -> bool:
    successors = written_successors(rule, effects)
    return successors is None or any(len(modules) > len(rule.predecessor) for modules in successors)


def is_one_for_one(rule: Rule, effects: EffectAnalysis) -> bool:
    successors = written_successors(rule, effects)
    return successors is not None and {len(rule.predecessor), *map(len, successors)} == {1}
