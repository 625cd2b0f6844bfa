"""For each ggroup: its counts, the candidates that only add to them, and what forbids leaps.

A *count* is a whole-number part to which some successor adds. A *mark* is a part that a later step
always resets, such as a wall's direction. Those steps may pass marks on to counts. Whatever else
they do is a *threshold*, which a run looks for.
"""

import functools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.acts import DRAW, Cause, routines_in
from lplusc.compiler.analyse.clock import Dependence
from lplusc.compiler.analyse.leaps.cycles import Cycles
from lplusc.compiler.analyse.plan import RuleSet
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.analyse.symbolic.forms import Part, Sharp, Source, Sources, parts_read
from lplusc.compiler.analyse.symbolic.operators import can_count
from lplusc.compiler.analyse.symbolic.rewrites import Rewrite, RuleTrace, Update
from lplusc.compiler.analyse.symbolic.tracing import CONDITIONAL
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Effect, Module, Propensity, Variable, walk
from lplusc.compiler.ir.program import Rule, RuleKind

Nature = Literal["PLAIN", "TESTED", "DELICATE"]
_UNSTEADY = {
    Effect.RANDOM: "a random number",
    Effect.CLOCK: "the clock",
    Effect.STEP_NUMBER: "StepNo()",
    Effect.CONTEXT: "an In...Context test",
}


@dataclass(frozen=True)
class Candidate:
    statement: Propensity
    module: Module
    """That at which its rule starts."""
    reason: str | None
    """Why it cannot leap."""
    is_constant: bool


@dataclass
class LeapPlan:
    rules: RuleSet
    obstacle: Cause | None = None
    later_groups: tuple[int, ...] = ()
    later_sets: tuple[RuleSet, ...] = ()
    candidates: list[Candidate] = field(default_factory=list)
    counts: dict[Part, Nature] = field(default_factory=dict)
    resettable: set[Part] = field(default_factory=set)
    """The counts that a candidate adds to in some modules, and sets in others."""
    thresholds: set[Span] = field(default_factory=set)
    clock: Cause | None = None
    """What makes leaps need ticks."""
    written: Sequence[Variable] = ()
    """The numbers that the control blocks set."""

    @property
    def can_leap(self) -> bool:
        return self.obstacle is None and any(not each.reason for each in self.candidates)


def plan_leaps(facts: ProgramFacts, sets: Sequence[RuleSet]) -> list[LeapPlan]:
    plans = [LeapPlan(rules) for rules in sets if rules.gillespie]
    if not plans:
        return plans
    cycles, common = Cycles(facts), next(_common_obstacles(facts), None)
    clock = min(Dependence(facts, Effect.CLOCK).uses, key=lambda use: not use.steers, default=None)
    for plan in plans:
        group = plan.rules.group
        never = Cause(facts.program.groups[group].span, "opens a group that is never chosen")
        plan.later_groups, plan.written = cycles.later_groups.get(group, ()), cycles.written
        plan.later_sets = _later_sets(sets, group, plan.later_groups)
        plan.clock = Cause(clock.span, f"reads the clock in {clock.what}") if clock else None
        plan.obstacle = common or next(_own_obstacles(facts, plan), None)
        if group not in cycles.later_groups:
            plan.obstacle = cycles.obstacles.get(group, never)
        if plan.obstacle is None:
            _Classifier(facts, plan).fill_in()
    return plans


def _common_obstacles(facts: ProgramFacts) -> Iterator[Cause]:
    for call in facts.routines.get("backward", ()):
        yield Cause(call.span, "may turn the derivation backward")
    if facts.query_pass:
        asking = (
            rule for rule in facts.program.rules for p in rule.patterns if p.module.predefined
        )
        span = next(asking, facts.program.rules[0]).span
        yield Cause(span, "is in a model whose turtle answers queries before every step")
    for use in Dependence(facts, Effect.STEP_NUMBER).uses:
        if use.in_rule:
            yield Cause(use.span, "depends on StepNo(), and a leap stands for many steps")


def _own_obstacles(facts: ProgramFacts, plan: LeapPlan) -> Iterator[Cause]:
    yield from (rules.obstacle for rules in (plan.rules, *plan.later_sets) if rules.obstacle)
    offers = (s for rule in plan.rules.rules for s in walk(rule.body) if isinstance(s, Propensity))
    for offer in offers:
        writes = (v for v in facts.effects.of(offer.successor).writes if v.is_global)
        calls = (call.routine for call in routines_in(facts, offer.successor))
        harmless = Effect.ONLY_READS | Effect.CONTEXT | Effect.EMITS
        if any(writes) or any(r.effect not in harmless and r.name != DRAW for r in calls):
            yield Cause(
                offer.span, "has a side effect in a successor, which lpfg makes in every step"
            )


def _later_sets(sets: Sequence[RuleSet], group: int, later: Sequence[int]) -> tuple[RuleSet, ...]:
    def applying(kind: RuleKind, number: int) -> list[RuleSet]:
        own = {rules.group: rules for rules in sets if rules.kind == kind}
        return [own[n] for n in (number, 0) if n in own][:1]

    found = [rules for number in later for rules in applying("production", number)]
    found += [rules for number in (group, *later) for rules in applying("decomposition", number)]
    return tuple(dict.fromkeys(found))


def part_name(facts: ProgramFacts, part: Part) -> str:
    first, *rest = part.path
    assert isinstance(first, int)
    keys = (f"[{key}]" if isinstance(key, int) else f".{key.name}" for key in rest)
    return f"{part.module.name}.{facts.parameter_names(part.module)[first]}{''.join(keys)}"


class _Classifier:
    def __init__(self, facts: ProgramFacts, plan: LeapPlan) -> None:
        self._facts, self._plan = facts, plan
        rules = dict.fromkeys(r for each in (plan.rules, *plan.later_sets) for r in each.rules)
        self._traces = {rule: RuleTrace(facts, rule) for rule in rules}
        later = [t for rule, t in self._traces.items() if rule not in plan.rules.rules]
        self._marks = {part for trace in later for part in self._reset_by(trace)}
        updates = (u for t in self._traces.values() for r in t.rewrites for u in r.updates or ())
        added_to = (u.leaf.part for u in updates if u.adds and can_count(u.leaf.part.type))
        self._counts = dict.fromkeys(part for part in added_to if part not in self._marks)
        self._sharp = {
            source.part: place
            for trace in self._traces.values()
            for source, place in trace.tested.items()
            if isinstance(source, Sharp)
        }
        self._reads_marks: Span | None = None
        """A threshold that does."""

    def fill_in(self) -> None:
        plan = self._plan
        for rules in plan.later_sets:
            self._find_thresholds(rules)
        for rule in plan.rules.rules:
            self._find_deeds(self._traces[rule])
            plan.candidates += self._candidates(rule)
            updates = (u for rewrite in self._traces[rule].rewrites for u in rewrite.updates or ())
            plan.resettable |= {update.leaf.part for update in updates if update.may_reset}
        tested = parts_read(source for trace in self._traces.values() for source in trace.tested)
        for rewrite in (r for trace in self._traces.values() for r in trace.rewrites):
            if rewrite.statement.span in plan.thresholds and rewrite.updates:
                tested |= parts_read(rewrite.reads)  # It may be idle until a count reaches a cap.
        for part in self._counts:
            plan.counts[part] = (
                "DELICATE" if part in self._sharp else "TESTED" if part in tested else "PLAIN"
            )

    def _reset_by(self, trace: RuleTrace) -> Iterator[Part]:
        """To a constant, in every step or whenever the part itself says so."""
        rule = trace.rule
        for rewrite in trace.rewrites if rule.kind == "production" else ():
            for update in rewrite.updates or ():
                own = parts_read(rewrite.path) <= {update.leaf.part}
                is_test_of_mark = own and update.leaf.part not in self._added_to
                is_sure = (rewrite.is_certain and len(rule.patterns) == 1) or is_test_of_mark
                if is_sure and not update.adds and not update.reads:
                    yield update.leaf.part

    @functools.cached_property
    def _added_to(self) -> set[Part]:
        """By a candidate."""
        rewrites = (r for rule in self._plan.rules.rules for r in self._traces[rule].rewrites)
        return {u.leaf.part for rewrite in rewrites for u in rewrite.updates or () if u.adds}

    def _unsteady(self, sources: Sources) -> str | None:
        """The first of them that may differ from one firing to the next."""
        return min(filter(None, map(self._name_if_unsteady, sources)), default=None)

    def _name_if_unsteady(self, source: Source) -> str | None:
        for part in parts_read([source]) & self._counts.keys():
            return part_name(self._facts, part)
        if isinstance(source, Variable):
            return source.name
        return _UNSTEADY.get(source) if isinstance(source, Effect) else None

    def _irregularity(self, update: Update) -> str | None:
        part, unsteady = update.leaf.part, self._unsteady(update.reads)
        name = part_name(self._facts, part)
        if part in self._marks or (update.adds and part in self._counts):
            return unsteady and f"changes {name} by an amount that depends on {unsteady}"
        if (
            update.leaf in update.reads
            and isinstance(part.type, types.Number)
            and part.type.floating
        ):
            return f"changes {name}, which is a {part.type} and no count"
        verb = (
            "does more than add to"
            if update.leaf in update.reads and can_count(part.type)
            else "sets"
        )
        return f"{verb} {name}"

    def _find_deeds(self, trace: RuleTrace) -> None:
        is_passing = any(rewrite.updates is None for rewrite in trace.rewrites)
        for cause, path in trace.deeds:
            self._note_threshold(cause.span, path)
            if not CONDITIONAL <= path and (not is_passing or trace.rule in self._plan.rules.rules):
                reason = f"{cause.reason} between any two events"
                self._plan.obstacle = self._plan.obstacle or Cause(cause.span, reason)

    def _find_thresholds(self, rules: RuleSet) -> None:
        hiding: dict[Module, Sources] = {}
        """What decides whether an earlier rule takes the module."""
        for rule in rules.rules:
            trace, module = self._traces[rule], rule.predecessor[0].module
            is_sure = len(rule.patterns) == 1 and any(each.is_certain for each in trace.rewrites)
            if is_sure and module in self._facts.seeds:
                continue  # No leap starts until this module is gone for good.
            self._find_deeds(trace)
            earlier = hiding.get(module, frozenset())
            for rewrite in trace.rewrites:
                if rewrite.updates is not None or not rewrite.is_known:
                    hiding[module] = hiding.get(module, frozenset()) | rewrite.path
                self._judge(rule, rewrite, rewrite.path | earlier)

    def _judge(self, rule: Rule, rewrite: Rewrite, path: Sources) -> None:
        span, updates = rewrite.statement.span, rewrite.updates
        if updates == () and len(rule.predecessor) == 1:
            return
        is_plain = bool(updates) and rule.kind == "production" and not self._unsteady(path)
        if not is_plain or any(u.may_reset or self._irregularity(u) for u in updates or ()):
            self._note_threshold(span, path.union(*(update.reads for update in updates or ())))
        for update in updates or () if rewrite.is_certain and not CONDITIONAL <= path else ():
            feeds_back = update.adds or update.leaf in update.reads or Effect.CLOCK in update.reads
            if feeds_back and self._marks.isdisjoint(parts_read(update.reads)):
                reason = (
                    f"changes {part_name(self._facts, update.leaf.part)} between any two events"
                )
                self._plan.obstacle = self._plan.obstacle or Cause(span, reason)

    def _note_threshold(self, span: Span, reads: Sources) -> None:
        self._plan.thresholds.add(span)
        if not self._marks.isdisjoint(parts_read(reads)):
            self._reads_marks = self._reads_marks or span

    def _candidates(self, rule: Rule) -> Iterator[Candidate]:
        rewrites = self._traces[rule].rewrites
        for statement in (found for found in walk(rule.body) if isinstance(found, Propensity)):
            own = [rewrite for rewrite in rewrites if rewrite.statement is statement]
            reason = self._reason(rule, statement, own)
            sharp = (
                u.leaf.part for r in own for u in r.updates or () if u.leaf.part in self._sharp
            )
            limits = (
                f"changes {part_name(self._facts, part)}, of which line "
                f"{self._sharp[part].span.line} tells single values apart"
                for part in sharp
                if part in self._counts
            )
            module = rule.predecessor[0].module
            yield Candidate(statement, module, reason or next(limits, None), not reason)

    def _reason(self, rule: Rule, statement: Propensity, own: list[Rewrite]) -> str | None:
        if len(own) != 1 or not own[0].is_known or self._facts.successors[rule].in_pieces:
            return "is offered in a loop, or built in pieces" if own else "is never offered"
        if own[0].updates is None:
            return "changes which modules there are"
        if any(call.routine.name == DRAW for call in routines_in(self._facts, statement.successor)):
            return "draws random numbers"
        for update in own[0].updates:
            if update.leaf.part in self._marks and self._reads_marks:
                name, line = part_name(self._facts, update.leaf.part), self._reads_marks.line
                return f"sets {name}, with which line {line} does more than add to counts"
            if irregularity := self._irregularity(update):
                return irregularity
        return None
