"""The sets of rules that a step can apply, and whether each may skip what has not changed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.acts import Acts, Cause, Draws, acts_of, draws_of
from lplusc.compiler.analyse.effects import Effects
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.analyse.queries import serves_queries, walk_obstacle
from lplusc.compiler.analyse.reach import Unbounded, context_tests, reading_new_string
from lplusc.compiler.analyse.reactions import ReactionTable, reaction_table
from lplusc.compiler.analyse.transfers import Transfers, transfers_of
from lplusc.compiler.ir.code import (
    Code,
    ContextTest,
    Effect,
    Module,
    Return,
    Variable,
    completes,
    walk,
)
from lplusc.compiler.ir.program import Rule, RuleKind

Engine = Literal["auto", "direct"]
Side = Literal["left", "right"]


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
    obstacle: Cause | None
    """Why every module must be visited in every step."""
    incremental: bool
    tracked: bool
    """Whether it keeps a dirty set. Rules for seeds alone need none."""
    acts: Acts | None
    """What the rules may do besides rewriting."""
    draws: Draws | None
    tests: dict[Rule, list[ContextTest]]
    seeds: tuple[Module, ...]
    """While the string holds one of these, even an incremental set takes the full scan."""
    watched: dict[Variable, Span]
    """The globals whose change makes every module dirty, and where each is read."""
    readings: dict[Module, Reading]
    table: ReactionTable | None
    transfers: Transfers | None

    def __str__(self) -> str:
        if self.kind == "production":
            return f"{'ggroup' if self.gillespie else 'group'} {self.group}"
        window = f" for view {self.view}" if self.view else ""
        return (f"{self.kind} in group {self.group}" if self.group else self.kind) + window

    @property
    def own_acts(self) -> Acts | None:
        """Those by which an evaluation is judged. Where they decide draws, no engine may differ."""
        return self.draws.acts if self.draws else self.acts

    @property
    def has_contexts(self) -> bool:
        return any(map(self._looks_around, self.rules))

    def _looks_around(self, rule: Rule) -> bool:
        return bool(rule.left or rule.right or self.tests.get(rule))

    def context(self, side: Side) -> int:
        """The most modules that a rule can look at on this side."""
        return max((len(_context(r, self.tests.get(r, ()), side)) for r in self.rules), default=0)

    @property
    def widest_predecessor(self) -> int:
        return max((len(rule.predecessor) for rule in self.rules), default=1)

    def ignorable(self, modules: Sequence[Module]) -> list[Module]:
        filters = {rule.filter for rule in self.rules if rule.filter and self._looks_around(rule)}
        return [module for module in modules if any(f.ignores(module) for f in filters)]

    @property
    def leaves_branches(self) -> bool:
        """Whether a right context jumps to the end of its own branch, and goes on from there."""
        for rule in self.rules:
            if any(m.name == "EB" for test in self.tests.get(rule, ()) for m in test.modules):
                return True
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
    views = {0, *(rule.view for rule in program.rules)}
    kinds += [("interpretation", view) for view in sorted(views)]
    for kind, view in kinds:
        by_group: dict[int, list[Rule]] = {number: [] for number in (0, *sorted(program.groups))}
        for rule in program.rules:
            if (rule.kind, rule.view) == (kind, view):
                by_group[rule.group].append(rule)
        for number, own in by_group.items():
            gillespie = kind == "production" and number > 0 and program.groups[number].gillespie
            # Even with no rules, an ordinary step drops what follows a Cut.
            cuts = kind == "production" and number == 0 and facts.has_module("Cut")
            if own or gillespie or cuts or serves_queries(facts, kind, number, view):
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
    may_track = engine == "auto" and kind != "interpretation"
    seeds = _seeds(facts, rules, gillespie) if may_track else ()
    lasting = [rule for rule in rules if rule.predecessor[0].module not in seeds]
    depth = [facts.program.maximum_depth[kind]] if kind in facts.program.maximum_depth else []
    acts = acts_of(facts, lasting)
    obstacle, tests = _examine(facts, lasting, gillespie)
    obstacle = obstacle or _depth_obstacle(facts, depth, acts)
    if walks := serves_queries(facts, kind, group, view):
        obstacle, may_track = obstacle or walk_obstacle(facts, acts), engine == "auto"
    if obstacle is not None:
        seeds = ()
    incremental = obstacle is None and may_track
    drops_cuts = kind == "production" and facts.has_module("Cut")
    code: list[Code] = [*(statement for rule in lasting for statement in rule.body), *depth]
    deciding = facts.effects.of(code, successors=bool(acts and acts.successors_act))
    # A ggroup's module that has read what the group itself writes is simply visited again.
    unwatched = acts.written if acts and gillespie else ()
    notes_suffice = gillespie and not _stored_pointers(facts, rules)
    is_plain = gillespie and incremental and not (seeds or acts or any(tests.values()))
    follows_events = not gillespie and any(each.gillespie for each in facts.program.groups.values())
    is_traced = follows_events and incremental and not (acts or walks or depth)
    transfers = transfers_of(facts, lasting) if is_traced else None
    return RuleSet(
        kind,
        group,
        view,
        gillespie,
        rules,
        obstacle,
        incremental,
        tracked=incremental and (bool(lasting) or gillespie or drops_cuts or not seeds),
        acts=acts,
        draws=draws_of(facts, rules) if notes_suffice else None,
        tests=tests,
        seeds=seeds,
        watched={
            v: at for v, at in deciding.reads.items() if v in facts.changing and v not in unwatched
        },
        readings=_readings(
            lasting, tests, gillespie, deciding, facts.modules if walks else (), transfers
        ),
        table=reaction_table(facts, rules) if is_plain else None,
        transfers=transfers,
    )


def _examine(
    facts: ProgramFacts, rules: Sequence[Rule], gillespie: bool
) -> tuple[Cause | None, dict[Rule, list[ContextTest]]]:
    """The first obstacle, and each rule's tests of its context."""
    obstacles, tests = list(_pointer_obstacles(facts, rules)), {}
    for rule in rules:
        try:
            tests[rule] = context_tests(facts, rule.body)
        except Unbounded as unbounded:
            obstacles.append(unbounded.cause)
        obstacles += _shape_obstacles(facts, rule, bool(tests.get(rule)), gillespie)
    return min(obstacles, key=lambda found: found.span.line, default=None), tests


def _depth_obstacle(facts: ProgramFacts, depth: Sequence[Code], acts: Acts | None) -> Cause | None:
    """No evaluation notes what the maximum depth reads."""
    effects = facts.effects.of(depth)
    varies = effects.actions or any(variable.is_global for variable in effects.writes)
    varies = varies or any(map(facts.leads_elsewhere, effects.reads))
    if varies or (acts and not facts.changing.isdisjoint(effects.reads)):
        return Cause(depth[0].span, "gives a maximum depth that may change", "make it a constant")
    return None


def _seeds(facts: ProgramFacts, rules: Sequence[Rule], gillespie: bool) -> tuple[Module, ...]:
    """A rule that builds the first string, often at random, should not slow all later steps."""
    seeds = []
    for rule in rules:
        module, statements = rule.predecessor[0].module, list(walk(rule.body))
        if module in facts.seeds and Effect.EMITS in facts.rule_effects[rule].actions:
            declines = completes(rule.body) or any(isinstance(s, Return) for s in statements)
            certain = len(rule.patterns) == 1 and not declines and not gillespie
            if certain or acts_of(facts, [rule]) or _examine(facts, [rule], gillespie)[0]:
                seeds.append(module)
    return tuple(dict.fromkeys(seeds))


def _stored_pointers(facts: ProgramFacts, rules: Sequence[Rule]) -> dict[Variable, Span]:
    """The globals and parameters with one that these rules read."""
    parameters = {v for rule in rules for pattern in rule.patterns for v in pattern.variables}
    reads = facts.effects.of(s for rule in rules for s in rule.body).reads
    lasting = (variable for variable in reads if variable.is_global or variable in parameters)
    return {variable: reads[variable] for variable in lasting if facts.leads_elsewhere(variable)}


def _pointer_obstacles(facts: ProgramFacts, rules: Sequence[Rule]) -> Iterator[Cause]:
    """To follow a global's pointer is only an act."""
    for variable, span in _stored_pointers(facts, rules).items():
        if not variable.is_global:
            advice = "keep the value in a module's parameter, or in a plain global"
            yield Cause(span, f"follows the stored pointer {variable.name}", advice)


def _shape_obstacles(
    facts: ProgramFacts, rule: Rule, tests_context: bool, gillespie: bool
) -> Iterator[Cause]:
    ring = facts.program.ring
    if rule.left_is_new or rule.right_is_new:
        yield reading_new_string(rule.span)
    if len(rule.predecessor) > 1 and not gillespie and "backward" in facts.routines:
        advice = "name the other modules as contexts, or derive only forward"
        yield Cause(rule.span, "matches several modules, in either direction", advice)
    if ring and facts.branches and (rule.left or rule.right or tests_context):
        advice = "leave the string open, or use no brackets"
        yield Cause(ring.span, "makes a ring of a string with branches", advice)


def _context(rule: Rule, tests: Sequence[ContextTest], side: Side) -> list[Module]:
    """As many modules as the rule can pass on one side, if all its tests succeed."""
    own = [pattern.module for pattern in (rule.left if side == "left" else rule.right)]
    return own + [module for test in tests if test.side == side for module in test.modules]


def _readings(
    rules: Sequence[Rule],
    tests: dict[Rule, list[ContextTest]],
    gillespie: bool,
    deciding: Effects,
    walked: Sequence[Module],
    transfers: Transfers | None,
) -> dict[Module, Reading]:
    readings: dict[Module, Reading] = {}

    def add(module: Module, used: set[int], offset: int) -> None:
        if used:
            known = readings.get(module, Reading(frozenset(), 0, 0))
            readings[module] = Reading(
                known.parameters | used, max(known.before, offset), max(known.after, -offset)
            )

    for module in walked:
        add(module, set(range(len(module.parameters) * module.predefined)), 0)
    for rule in rules:
        for offset, pattern in enumerate(rule.patterns, -len(rule.left)):
            # Whether an ordinary rule changes its module depends on all of that module.
            compared = not gillespie and 0 <= offset < len(rule.predecessor)
            used = {n for n, v in enumerate(pattern.variables) if compared or v in deciding.reads}
            if transfers:
                used = {n for n in used if (pattern.module, n) in transfers.waking}
            add(pattern.module, used, offset)
        for test in tests.get(rule, ()):
            reach = len(_context(rule, tests[rule], test.side))
            offset = -reach if test.side == "left" else len(rule.predecessor) - 1 + reach
            for module in test.modules:
                add(module, set(range(len(module.parameters))), offset)
    return readings
