"""The sets of rules that a step can apply, and whether each may skip what has not changed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.effects import Effects
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.analyse.reactions import ReactionTable, reaction_table
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Code,
    Declare,
    Effect,
    Module,
    Propensity,
    Return,
    Variable,
    completes,
    walk,
)
from lplusc.compiler.ir.program import Rule, RuleKind

Engine = Literal["auto", "direct"]

_REASONS = {
    Effect.RANDOM: "draws or seeds random numbers",
    Effect.OUTPUT: "prints",
    Effect.SETS_CONTROLS: "sets the group, the direction, the clock or another control",
    Effect.CONTEXT: "tests a context of any length",
    Effect.CLOCK: "reads GillespieTime()",
    Effect.STEP_NUMBER: "reads StepNo()",
    Effect.READS_CONTROLS: "reads the current group or direction",
}


@dataclass(frozen=True)
class Obstacle:
    """Why every module must be visited in every step."""

    span: Span
    reason: str


@dataclass(frozen=True)
class Reading:
    """The parameters of a kind of module that some rules depend on, and from how far.

    The rules stand at most `before` modules before it, or `after` modules after it.
    """

    parameters: frozenset[int]
    before: int
    after: int


@dataclass(frozen=True, eq=False)
class RuleSet:
    """The rules of one kind that apply while `group` is current, in the order they are tried."""

    kind: RuleKind
    group: int
    view: int
    gillespie: bool
    rules: tuple[Rule, ...]
    obstacle: Obstacle | None
    incremental: bool
    seeds: tuple[Module, ...]
    """While the string holds one of these, even an incremental set takes the full scan."""
    watched: tuple[Variable, ...]
    """The globals whose change makes every module dirty."""
    readings: dict[Module, Reading]
    table: ReactionTable | None

    def __str__(self) -> str:
        if self.kind == "production":
            return f"{'ggroup' if self.gillespie else 'group'} {self.group}"
        window = f" for view {self.view}" if self.view else ""
        return (f"{self.kind} in group {self.group}" if self.group else self.kind) + window

    @property
    def tracked(self) -> bool:
        """Whether it keeps a dirty set. Rules for seeds alone need none."""
        lasting = any(rule.predecessor[0].module not in self.seeds for rule in self.rules)
        return self.incremental and (lasting or self.gillespie or not self.seeds)

    @property
    def has_contexts(self) -> bool:
        return any(rule.left or rule.right for rule in self.rules)

    @property
    def widest_predecessor(self) -> int:
        return max((len(rule.predecessor) for rule in self.rules), default=1)

    def ignorable(self, modules: Sequence[Module]) -> list[Module]:
        filters = {rule.filter for rule in self.rules if rule.filter and (rule.left or rule.right)}
        return [module for module in modules if any(f.ignores(module) for f in filters)]

    @property
    def leaves_branches(self) -> bool:
        """Whether a right context jumps to the end of its own branch, and goes on from there."""
        for rule in self.rules:
            depth = 0
            for pattern in rule.right[:-1]:
                depth += (pattern.module.name == "SB") - (pattern.module.name == "EB")
                if depth < 0:
                    return True
        return False


def plan(facts: ProgramFacts, engine: Engine) -> tuple[RuleSet, ...]:
    """A group without rules of some kind has no set for it, and falls back on that of group 0."""
    program, sets = facts.program, []
    kinds: list[tuple[RuleKind, int]] = [("production", 0), ("decomposition", 0)]
    kinds += [("interpretation", view) for view in sorted({rule.view for rule in program.rules})]
    for kind, view in kinds:
        by_group: dict[int, list[Rule]] = {number: [] for number in (0, *sorted(program.groups))}
        for rule in program.rules:
            if (rule.kind, rule.view) == (kind, view):
                by_group[rule.group].append(rule)
        for number, own in by_group.items():
            gillespie = kind == "production" and number > 0 and program.groups[number].gillespie
            # Even with no rules, an ordinary step drops what follows a Cut.
            cuts = kind == "production" and number == 0 and facts.has_module("Cut")
            if own or gillespie or cuts:
                rules = tuple(own if gillespie or number == 0 else own + by_group[0])
                sets.append(_rule_set(facts, kind, number, view, gillespie, rules, engine))
    return tuple(sets)


def _rule_set(
    facts: ProgramFacts,
    kind: RuleKind,
    group: int,
    view: int,
    gillespie: bool,
    rules: tuple[Rule, ...],
    engine: Engine,
) -> RuleSet:
    seeds = _seeds(facts, rules, gillespie) if engine == "auto" else ()
    lasting = [rule for rule in rules if rule.predecessor[0].module not in seeds]
    depth = [facts.program.maximum_depth[kind]] if kind in facts.program.maximum_depth else []
    obstacle, deciding = _examine(facts, lasting, gillespie, depth)
    if obstacle is not None or kind == "interpretation":
        seeds = ()
    incremental = obstacle is None and engine == "auto" and kind != "interpretation"
    return RuleSet(
        kind,
        group,
        view,
        gillespie,
        rules,
        obstacle,
        incremental,
        seeds,
        watched=tuple(variable for variable in deciding.reads if variable in facts.changing),
        readings=_readings(lasting, gillespie, deciding),
        table=reaction_table(facts, rules) if gillespie and incremental and not seeds else None,
    )


def _examine(
    facts: ProgramFacts, rules: Sequence[Rule], gillespie: bool, more: Sequence[Code] = ()
) -> tuple[Obstacle | None, Effects]:
    """The first obstacle, and the effects of what decides whether and how often the rules apply."""
    code = [*(statement for rule in rules for statement in rule.body), *more]
    # A candidate's successor is built only once it is chosen, so what that reads is always fresh.
    whole, deciding = facts.effects.of(code), facts.effects.of(code, successors=False)
    obstacles = [
        *_effect_obstacles(facts, rules, whole, deciding),
        *_successor_obstacles(facts, code),
        *_shape_obstacles(facts, rules, gillespie),
    ]
    return min(obstacles, key=lambda found: found.span.line, default=None), deciding


def _seeds(facts: ProgramFacts, rules: Sequence[Rule], gillespie: bool) -> tuple[Module, ...]:
    """A rule that builds the first string, often at random, should not slow all later steps."""
    seeds = []
    for rule in rules:
        module, statements = rule.predecessor[0].module, list(walk(rule.body))
        if module in facts.seeds and Effect.EMITS in facts.rule_effects[rule].actions:
            declines = completes(rule.body) or any(isinstance(s, Return) for s in statements)
            certain = len(rule.patterns) == 1 and not declines and not gillespie
            if certain or _examine(facts, [rule], gillespie)[0] is not None:
                seeds.append(module)
    return tuple(dict.fromkeys(seeds))


def _effect_obstacles(
    facts: ProgramFacts, rules: Sequence[Rule], whole: Effects, deciding: Effects
) -> Iterator[Obstacle]:
    for action, reason in _REASONS.items():
        # A reading matters only where it decides something.
        if span := (deciding if action in Effect.ONLY_READS else whole).actions.get(action):
            yield Obstacle(span, reason)
    parameters = {v for rule in rules for pattern in rule.patterns for v in pattern.variables}
    for variable, span in whole.writes.items():
        if variable.is_global:
            yield Obstacle(span, f"writes the global or static variable {variable.name}")
    for variable, span in whole.reads.items():
        outlives_rule = variable.is_global or variable in parameters
        if facts.stores_pointers and outlives_rule and types.holds_pointer(variable.type):
            yield Obstacle(span, f"follows the stored pointer {variable.name}")


def _successor_obstacles(facts: ProgramFacts, code: Sequence[Code]) -> Iterator[Obstacle]:
    """What would be lost by not building the successors of losing candidates."""
    for statement in walk(code):
        if isinstance(statement, Propensity):
            effects = facts.effects.of(statement.successor)
            own = {d.variable for d in walk(statement.successor) if isinstance(d, Declare)}
            for variable, span in effects.writes.items():
                if variable not in own:
                    yield Obstacle(span, f"changes {variable.name} in a successor")
            if Effect.STOPS in effects.actions:
                yield Obstacle(effects.actions[Effect.STOPS], "may stop the run from a successor")


def _shape_obstacles(
    facts: ProgramFacts, rules: Sequence[Rule], gillespie: bool
) -> Iterator[Obstacle]:
    ring = facts.program.ring
    for rule in rules:
        if rule.left_is_new or rule.right_is_new:
            yield Obstacle(rule.span, "reads the new string")
        if len(rule.predecessor) > 1 and not gillespie and "backward" in facts.routines:
            yield Obstacle(rule.span, "matches several modules, in either direction")
        if ring and facts.branches and (rule.left or rule.right):
            yield Obstacle(ring.span, "makes a ring of a string with branches")


def _readings(rules: Sequence[Rule], gillespie: bool, deciding: Effects) -> dict[Module, Reading]:
    readings: dict[Module, Reading] = {}
    for rule in rules:
        for offset, pattern in enumerate(rule.patterns, -len(rule.left)):
            # Whether an ordinary rule changes its module depends on all of that module.
            compared = not gillespie and 0 <= offset < len(rule.predecessor)
            used = {n for n, v in enumerate(pattern.variables) if compared or v in deciding.reads}
            if used:
                known = readings.get(pattern.module, Reading(frozenset(), 0, 0))
                readings[pattern.module] = Reading(
                    known.parameters | used, max(known.before, offset), max(known.after, -offset)
                )
    return readings
