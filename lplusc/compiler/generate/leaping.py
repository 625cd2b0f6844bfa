"""The plans of leaps, as the templates need them, and the calls that make code safe to rehearse.

if (n > LIMIT) { count++; produce A; }     if n > LIMIT: if balks(): return; count += 1; ...
"""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.leaps.explain import refusals
from lplusc.compiler.analyse.leaps.plan import LeapPlan
from lplusc.compiler.analyse.program_facts import code_between_steps
from lplusc.compiler.analyse.symbolic.balking import deed_of
from lplusc.compiler.analyse.symbolic.forms import Part
from lplusc.compiler.generate.engine import Loops, set_name
from lplusc.compiler.generate.symbols import Symbols
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Block,
    Effect,
    Evaluate,
    If,
    Produce,
    Return,
    Routine,
    RoutineCall,
    Statement,
    Switch,
    walk,
)
from lplusc.compiler.ir.program import Rule

_LOOKAHEAD_COST, _TABLE_COST, _EVENT_COST, _LATER_STEP_COST = 12.0, 30.0, 55.0, 30.0
"""Of an exact event, in the units of `runtime/leaps/planning.py`."""


@dataclass(frozen=True)
class Kind:
    name: str
    first_statement: int
    rows: int
    constant_rows: int
    counts: Sequence[tuple[str, int, str, bool]]
    """Each one's address, size and nature, and whether a candidate may reset it."""


@dataclass(frozen=True)
class Leap:
    line: int
    kinds: list[Kind]
    later_groups: tuple[int, ...]
    written: list[str]
    reach: tuple[int, int, int]
    leaves_branches: bool
    ignorable: list[str]
    decomposes: bool
    has_thresholds: bool
    rates_vary: bool
    needs_tick: bool
    exact_cost: float


class Leaping:
    def __init__(self, symbols: Symbols, plans: Sequence[LeapPlan]) -> None:
        self._symbols, self._refusals = symbols, list(refusals(plans))
        self._plans = plans = [plan for plan in plans if plan.can_leap]
        self._sets = {rules for plan in plans for rules in (plan.rules, *plan.later_sets)}
        self._rules = {rule for rules in self._sets for rule in rules.rules}
        self._thresholds = {span for plan in plans for span in plan.thresholds}
        for plan in plans:
            for module in symbols.modules:
                own = (each for each in plan.candidates if each.module is module)
                rows = enumerate(sorted(own, key=lambda each: not each.is_constant))
                symbols.channels |= {each.statement.identity: row for row, each in rows}
        self._numbers = {identity: number for number, identity in enumerate(symbols.channels)}

    def of_rule(self, rule: Rule, body: Block) -> Block:
        return self._rehearsable(body, False) if rule in self._rules else body

    def of_control(self, title: str, body: Block) -> Block:
        return self._rehearsable(body, True) if self._plans and title.endswith("Each") else body

    def _rehearsable(self, block: Block, in_control: bool) -> Block:
        result: list[Statement] = []
        for statement in block:
            span = statement.span
            produces = (c.span for c in walk([statement]) if isinstance(c, Produce))
            if deed_of(self._symbols.facts, statement, in_control):
                result.append(If(span, self._call("balks", types.BOOL, span), (Return(span),)))
            if isinstance(statement, If):
                then, otherwise = (
                    self._rehearsable(b, in_control) for b in (statement.then, statement.otherwise)
                )
                statement = dataclasses.replace(statement, then=then, otherwise=otherwise)
            elif isinstance(statement, Switch):
                cases = (
                    dataclasses.replace(c, body=self._rehearsable(c.body, in_control))
                    for c in statement.cases
                )
                statement = dataclasses.replace(statement, cases=tuple(cases))
            elif not self._thresholds.isdisjoint(produces):
                result.append(Evaluate(span, self._call("note_threshold", types.VOID, span)))
            result.append(statement)
        return tuple(result)

    def _call(self, name: str, result: types.Type, span: Span) -> RoutineCall:
        leaps = RoutineCall(types.LONG, span, Routine("leaps", field=True), ())
        return RoutineCall(result, span, Routine(f"leaps.{name}", takes_line=True), (leaps,))

    def context(self, loops: Sequence[Loops]) -> dict[str, Any]:
        later = [each for each in loops if each.rules in self._sets and not each.rules.gillespie]
        lines = self._symbols.line
        return {
            "leaps": {set_name(plan.rules): self._leap(plan) for plan in self._plans},
            "later_sets": sorted(later, key=lambda each: each.rules.group == 0),
            "exact_because": [(lines(span), *rest) for span, *rest in self._refusals],
        }

    def _leap(self, plan: LeapPlan) -> Leap:
        symbols, sets = self._symbols, (plan.rules, *plan.later_sets)
        facts, table = symbols.facts, plan.rules.table
        deciding = facts.effects.of((s for r in plan.rules.rules for s in r.body), successors=False)
        controls = code_between_steps(facts.program)
        cost = _EVENT_COST if not table else _LOOKAHEAD_COST if table.looks_ahead else _TABLE_COST
        return Leap(
            line=symbols.line(
                controls[0].span if controls else facts.program.groups[plan.rules.group].span
            ),
            kinds=self._kinds(plan),
            later_groups=plan.later_groups,
            written=[symbols.globals[variable] for variable in plan.written],
            reach=(
                max(rules.context("left") for rules in sets),
                max(rules.widest_predecessor for rules in sets),
                max(rules.context("right") for rules in sets),
            ),
            leaves_branches=any(rules.leaves_branches for rules in sets),
            ignorable=[
                symbols.modules[module].kind
                for module in facts.modules
                if any(rules.ignorable([module]) for rules in sets)
            ],
            decomposes=any(rules.kind == "decomposition" for rules in sets),
            has_thresholds=bool(plan.thresholds),
            rates_vary=facts.stores_pointers
            or not facts.changing.isdisjoint(deciding.reads)
            or any(action in Effect.ONLY_READS for action in deciding.actions),
            needs_tick=plan.clock is not None,
            exact_cost=cost + _LATER_STEP_COST * len(plan.later_groups),
        )

    def _kinds(self, plan: LeapPlan) -> list[Kind]:
        kinds = []
        for module, names in self._symbols.modules.items():
            own = [each for each in plan.candidates if each.module is module]
            counts = [
                (self._address(part), types.size_of(part.type), nature, part in plan.resettable)
                for part, nature in plan.counts.items()
                if part.module is module
            ]
            first = min((self._numbers[each.statement.identity] for each in own), default=0)
            if own or counts:
                kinds.append(
                    Kind(names.kind, first, len(own), sum(e.is_constant for e in own), counts)
                )
        return kinds

    def _address(self, part: Part) -> str:
        names, (first, *rest) = self._symbols.modules[part.module], part.path
        assert isinstance(first, int)
        keys = [key if isinstance(key, int) else self._symbols.member(key.name) for key in rest]
        *outer, last = names.parameters[first].name, *keys
        owner = f"here.{names.member}" + "".join(
            f"[{k}]" if isinstance(k, int) else f".{k}" for k in outer
        )
        return f"{owner} + {last}" if isinstance(last, int) else f"rt.address({owner}).{last}"
