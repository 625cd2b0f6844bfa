"""Whether the walk that answers a Gillespie model's queries can be resumed at each change."""

from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.acts import Acts, Cause
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.ir.code import Effect
from lplusc.compiler.ir.program import QUERIES, Rule, RuleKind


def serves_queries(facts: ProgramFacts, kind: RuleKind, group: int, view: int) -> bool:
    """Without a ggroup most steps change much, and keeping every stance would only cost time."""
    if (kind, view) != ("interpretation", 0) or group != min(_groups(facts), default=0):
        return False
    has_events = any(each.gillespie for each in facts.program.groups.values())
    asks = facts.query_pass == "always" and not facts.companions.environment
    return has_events and asks


def _rules(facts: ProgramFacts) -> list[Rule]:
    return [rule for rule in facts.program.rules if (rule.kind, rule.view) == ("interpretation", 0)]


def _groups(facts: ProgramFacts) -> set[int]:
    return {rule.group for rule in _rules(facts)}


def first_query(facts: ProgramFacts) -> Span | None:
    rules = facts.program.rules
    return next((r.span for r in rules if any(p.module.name in QUERIES for p in r.patterns)), None)


def walk_obstacle(facts: ProgramFacts, acts: Acts | None) -> Cause | None:
    lowest = min(_groups(facts), default=0)
    for rule in _rules(facts):
        if rule.group != lowest:
            return Cause(rule.span, "interprets for one group, and others differ")
        if any(pattern.module.name in ("SB", "EB") for pattern in rule.predecessor):
            return Cause(rule.span, "interprets a bracket")
        reads_answer = any(pattern.module.name in QUERIES for pattern in rule.patterns)
        if reads_answer or Effect.CONTEXT in facts.rule_effects[rule].actions:
            return Cause(rule.span, "may read a query while it is interpreted")
    return acts.first if acts else None
