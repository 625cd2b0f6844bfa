"""The plan of the rewriting loops, as the templates need it."""

import ast
from collections.abc import Sequence
from dataclasses import dataclass

from lplusc.compiler.analyse.cheap_successors import has_cheap_successors
from lplusc.compiler.analyse.plan import RuleSet
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.analyse.reactions import ReactionTable
from lplusc.compiler.analyse.traps import may_be_silent
from lplusc.compiler.generate.checks import checks_rates
from lplusc.compiler.generate.expressions import ExpressionWriter
from lplusc.compiler.generate.frame import Frame
from lplusc.compiler.generate.matching import takes_newest
from lplusc.compiler.generate.noting import Noting, takes_notes
from lplusc.compiler.generate.scan_causes import ScanCauses
from lplusc.compiler.generate.symbols import ModuleNames, Symbols
from lplusc.compiler.generate.syntax import mentions
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Emit
from lplusc.compiler.ir.program import Rule

_WIDEST_RESCAN = 8


@dataclass(frozen=True)
class Attempt:
    """One rule, as it is tried at a module."""

    function: str
    width: int
    first_kind: str
    builds_in_pieces: bool
    may_hide: bool
    takes_newest: bool


@dataclass(frozen=True)
class Watch:
    """A global whose change makes every module dirty."""

    member: str
    layout: str
    is_aggregate: bool
    elements: int
    bit: int
    """That which notes a reading of it."""
    cause: str | None


@dataclass(frozen=True)
class Table:
    """For each reaction of `module`, its line and what it adds to the parameters."""

    module: ModuleNames
    rows: tuple[tuple[int, dict[str, str]], ...]
    reads_globals: bool
    looks_ahead: bool
    sum_lines: tuple[dict[str, int], ...]
    """For each reaction, the line of each addition."""
    statements: tuple[int | None, ...]
    """The number under which each one's firings are counted, if they are."""

    @property
    def changed(self) -> list[str]:
        names = (parameter.name for parameter in self.module.parameters)
        return [name for name in names if any(name in changes for _, changes in self.rows)]


@dataclass(frozen=True)
class Loops:
    """One set of rules. `attempts` are listed by the kind of module at which they start."""

    name: str
    rules: RuleSet
    line: int
    decorator: str
    """That of the function that tries the rules."""
    attempts: dict[str, list[Attempt]]
    backward_attempts: dict[str, list[Attempt]] | None
    """None unless they differ from `attempts`."""
    watches: tuple[Watch, ...]
    ignorable: tuple[str, ...]
    seeds: tuple[str, ...]
    builds_in_pieces: bool
    one_for_one: bool
    left_context: int
    right_context: int
    table: Table | None
    notes: bool
    """Whether its evaluations note what they do."""
    unsteady: int
    """The bits of the globals that a ggroup itself writes."""
    rescan: tuple[int, int] | None
    """How far to the left and right a rescan in vectors must look, if there is one."""
    cause: str | None
    """The number under which its scans are counted."""
    selects: bool
    """Whether it builds all of a module's candidates, and picks one without a branch."""
    settles: bool
    """Whether its own changes need not wake it."""
    checks_rates: bool
    """Whether working out a propensity may warn of its arithmetic."""

    walks_for_queries: bool

    @property
    def keeps_dense(self) -> bool:
        """While it rescans. The turtle keeps a stance for each slot, so those must not shift."""
        return self.rescan is not None and not self.walks_for_queries

    @property
    def tracker(self) -> str:
        return f"dirty_{self.name}"


@dataclass(frozen=True)
class Invalidation:
    """What a change to some `parameters` of a module makes dirty for one set of rules.

    It is a plain range unless the rules may `search` past brackets or ignored modules.
    """

    tracker: str
    parameters: tuple[str, ...]
    before: int
    after: int
    search: bool


def set_name(rules: RuleSet) -> str:
    return str(rules).replace(" in group", "").replace(" for", "").replace(" ", "_")


def loops_of(
    symbols: Symbols, rules: RuleSet, inlined: bool, noting: Noting, causes: ScanCauses
) -> Loops:
    facts, name = symbols.facts, set_name(rules)
    # Interpretation builds no new string.
    usable = [r for r in rules.rules if not (r.left_is_new and r.kind == "interpretation")]
    forward = _attempts(symbols, [rule for rule in usable if not rule.right_is_new], 0)
    backward = _attempts(symbols, [rule for rule in rules.rules if not rule.left_is_new], -1)
    goes_backward = (
        "backward" in facts.routines and rules.kind == "production" and not rules.gillespie
    )
    differs = backward != forward or rules.widest_predecessor > 1
    watches = []
    for variable, span in rules.watched.items() if rules.tracked else ():
        member, type_ = symbols.globals[variable], variable.type
        elements = type_.length if isinstance(type_, types.Array) else 1
        layout, bit = symbols.layout(type_), noting.bits[variable]
        cause = causes.of_global(rules, variable, span)
        watches.append(Watch(member, layout, types.is_aggregate(type_), elements, bit, cause))
    written = rules.own_acts.written if rules.own_acts else ()
    group = facts.program.groups.get(rules.group)
    place = group.span if group else rules.rules[0].span if rules.rules else None
    return Loops(
        name,
        rules,
        line=symbols.line(place) if place else 0,
        decorator="inline" if inlined else "out_of_line",
        attempts=forward,
        backward_attempts=backward if goes_backward and differs else None,
        watches=tuple(watches),
        ignorable=tuple(symbols.modules[module].kind for module in rules.ignorable(facts.modules)),
        seeds=tuple(symbols.modules[module].kind for module in rules.seeds),
        builds_in_pieces=any(a.builds_in_pieces for tried in forward.values() for a in tried),
        one_for_one=all(facts.successors[rule].one_for_one for rule in rules.rules),
        left_context=rules.context("left"),
        right_context=rules.context("right"),
        table=_table(symbols, rules.table) if rules.table else None,
        notes=takes_notes(rules),
        unsteady=sum({noting.bits[variable] for variable in written}),
        rescan=_rescan(symbols.facts, rules) if inlined else None,
        cause=causes.of_set(rules),
        walks_for_queries=facts.query_pass is not None,
        selects=inlined and not symbols.counted and has_cheap_successors(facts, rules),
        settles=bool(rules.transfers and rules.transfers.settles and rules.kind == "production")
        and not (rules.watched or facts.has_module("Cut")),
        checks_rates=rules.gillespie and checks_rates(symbols, rules.rules),
    )


def _rescan(facts: ProgramFacts, rules: RuleSet) -> tuple[int, int] | None:
    only_reads = rules.acts is not None and rules.acts.only_reads
    if not (rules.gillespie and rules.incremental and (only_reads or rules.watched)):
        return None
    reach = rules.context("left"), rules.widest_predecessor - 1 + rules.context("right")
    searches = facts.program.ring or (rules.has_contexts and facts.branches)
    obstacles = (
        rules.acts and not only_reads,
        rules.draws or rules.table or facts.has_module("Cut") or any(rules.tests.values()),
        any(facts.successors[rule].in_pieces for rule in rules.rules),
        reach != (0, 0) and (searches or rules.ignorable(facts.modules)),
        sum(reach) > _WIDEST_RESCAN,
    )
    return None if any(obstacles) else reach


def _table(symbols: Symbols, table: ReactionTable) -> Table:
    module, write = symbols.modules[table.module], ExpressionWriter(Frame(symbols, ()))
    rows, sum_lines, reads_globals = [], [], False
    for reaction in table.reactions:
        changes, lines, [successor] = {}, {}, reaction.statement.successor
        assert isinstance(successor, Emit)
        for place, terms in reaction.changes.items():
            values = [write.value(term) for _, term in terms]
            reads_globals |= mentions(values, "g")
            signed = (
                f"{'+' if sign > 0 else '-'} {ast.unparse(value)}"
                for (sign, _), value in zip(terms, values, strict=True)
            )
            name, sum_ = module.parameters[place].name, successor.arguments[place]
            changes[name], lines[name] = " ".join(signed).removeprefix("+ "), symbols.line(
                sum_.span
            )
            if len(terms) > 1 and sum_.type == types.INT:
                changes[name] = f"rt.checked(run, {changes[name]}, {lines[name]})"
        rows.append((symbols.line(reaction.statement.span), changes))
        sum_lines.append(lines)
    counted = tuple(symbols.counted.get(each.statement.identity) for each in table.reactions)
    return Table(module, tuple(rows), reads_globals, table.looks_ahead, tuple(sum_lines), counted)


def _attempts(symbols: Symbols, rules: Sequence[Rule], anchor: int) -> dict[str, list[Attempt]]:
    attempts: dict[str, list[Attempt]] = {}
    for rule in rules:
        kinds = [symbols.modules[pattern.module].kind for pattern in rule.predecessor]
        in_pieces = symbols.facts.successors[rule].in_pieces
        attempt = Attempt(
            symbols.rule(rule),
            len(kinds),
            kinds[0],
            in_pieces,
            may_be_silent(rule),
            takes_newest(symbols, rule),
        )
        attempts.setdefault(kinds[anchor], []).append(attempt)
    return attempts


def invalidations(
    symbols: Symbols, tracked: Sequence[Loops]
) -> dict[ModuleNames, list[Invalidation]]:
    result: dict[ModuleNames, list[Invalidation]] = {}
    for module, names in symbols.modules.items():
        if names.parameters:
            result[names] = []
        for loops in tracked:
            if reading := loops.rules.readings.get(module):
                passes_over = loops.rules.has_contexts and (
                    symbols.facts.branches or loops.ignorable
                )
                parameters = tuple(names.parameters[n].name for n in sorted(reading.parameters))
                search = bool(passes_over and (reading.before or reading.after))
                result[names].append(
                    Invalidation(loops.tracker, parameters, reading.before, reading.after, search)
                )
    return result
