"""Calls that note what an evaluation does, for the rules that `analyse/acts.py` describes.

if (a > limit) count++;        if a > (note_reading(limit), limit): note_act(); count += 1
"""

import dataclasses
from collections.abc import Sequence
from typing import Any

from lplusc.compiler.analyse.acts import DRAW
from lplusc.compiler.analyse.plan import RuleSet
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    After,
    Block,
    Call,
    Code,
    Constant,
    Declare,
    Effect,
    Evaluate,
    Expression,
    Function,
    Name,
    Propensity,
    Routine,
    RoutineCall,
    Statement,
    Variable,
    walk,
)
from lplusc.compiler.ir.program import Rule

_GLOBAL_BITS = 62
"""Further globals share them. The runtime has the next bit for the clock."""
_NO_ACTS = (Effect.NONE, Effect.CONTEXT, Effect.EMITS)


def _note(name: str, like: Code, *numbers: int) -> Statement:
    arguments = tuple(Constant(types.LONG, like.span, number) for number in numbers)
    return Evaluate(
        like.span, RoutineCall(types.VOID, like.span, Routine(name, takes_run=True), arguments)
    )


def takes_notes(rules: RuleSet) -> bool:
    return bool(rules.draws or (rules.acts and rules.incremental))


class Noting:
    def __init__(self, facts: ProgramFacts, sets: Sequence[RuleSet]) -> None:
        self._facts = facts
        changing = [
            item.variable for item in facts.program.globals if item.variable in facts.changing
        ]
        self.bits = {variable: 1 << n % _GLOBAL_BITS for n, variable in enumerate(changing)}
        self._sets = {rule: rules for rules in sets if takes_notes(rules) for rule in rules.rules}
        self._functions = facts.effects.of(s for rule in self._sets for s in rule.body).calls

    def body_of(self, owner: Rule | Function) -> Block:
        body = owner.body or ()
        if owner not in self._sets and owner not in self._functions:
            return body
        function = owner if isinstance(owner, Function) else None
        rewriter = _Rewriter(self, body, function, self._sets.get(owner))  # type: ignore[arg-type]
        return tuple(rewriter.noted(statement) for statement in body)


class _Rewriter:
    def __init__(
        self, noting: Noting, body: Block, function: Function | None, rules: RuleSet | None
    ) -> None:
        self._bits, self._facts, self._effects = noting.bits, noting._facts, noting._facts.effects
        self._function, self._rules = function, rules
        self._ever_written = self._effects.of(body, function).writes
        self._written: set[Variable] = set()
        """By the statement at hand, apart from those within it."""

    def noted(self, code: Any) -> Any:
        if isinstance(code, tuple):
            return tuple(map(self.noted, code))
        if not isinstance(code, Expression | Statement):
            return code
        outer = self._written
        if isinstance(code, Statement):
            self._written = self._written_by(code)
        parts = {f.name: self.noted(getattr(code, f.name)) for f in dataclasses.fields(code)}
        code = dataclasses.replace(code, **parts)
        if isinstance(code, Propensity):
            code = self._candidate(code)
        elif isinstance(code, Expression) and (notes := self._notes(code)):
            code = After(code.type, code.span, notes, code)
        self._written = outer
        return code

    def _written_by(self, statement: Statement) -> set[Variable]:
        parts = ((f.name, getattr(statement, f.name)) for f in dataclasses.fields(statement))
        blocks = {
            n: () for n, v in parts if isinstance(v, tuple) and v and isinstance(v[0], Statement)
        }
        alone = dataclasses.replace(statement, **blocks)  # type: ignore[arg-type]
        effects = self._effects.of([alone], self._function)
        is_written_alias = isinstance(alone, Declare) and alone.variable in self._ever_written
        return {*effects.writes, *(effects.addresses if is_written_alias else ())}

    def _notes(self, code: Expression) -> Block:
        match code:
            case Name(variable=variable) if variable.is_global and self._facts.leads_elsewhere(
                variable
            ):
                return (_note("note_act", code),)
            case Name(variable=variable) if variable in self._bits:
                if variable in self._written and variable in self._ever_written:
                    return (_note("note_act", code),)
                return (_note("note_reading", code, self._bits[variable]),)
            case RoutineCall(routine=routine) if routine.effect not in _NO_ACTS:
                if routine.effect in Effect.ONLY_READS:
                    return (_note("note_clock", code),)
                return (_note("note_draw" if routine.name == DRAW else "note_act", code),)
        return ()

    def _candidate(self, candidate: Propensity) -> Propensity:
        rules, successor = self._rules, candidate.successor
        if rules is None or not any(isinstance(c, After | Call) for c in walk(successor)):
            return candidate
        spares_clock = rules.own_acts is None or rules.own_acts.successors_may_read_clock
        excuses = _note("excuse_successor", candidate, rules.draws is not None, spares_clock)
        return dataclasses.replace(
            candidate, successor=(_note("begin_successor", candidate), *successor, excuses)
        )
