"""Rules that are plain chemistry: each candidate adds constants to its module's counts.

When the string is that one module, an event can be applied from a table of changes, with no
branch for the processor to guess wrong.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lplusc.common.limits import MOST_SCALAR_WEIGHTS
from lplusc.compiler.analyse.lookahead import may_look_ahead
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Binary,
    Constant,
    Emit,
    Expression,
    Goto,
    Loop,
    Module,
    Name,
    Propensity,
    Variable,
    walk,
)
from lplusc.compiler.ir.program import Rule

MOST_REACTIONS = 64

Term = tuple[int, Constant | Name]
"""A sign, and a literal or a global constant."""


@dataclass(frozen=True)
class Reaction:
    statement: Propensity
    changes: dict[int, tuple[Term, ...]]
    """What it adds to each parameter that it changes."""


@dataclass(frozen=True)
class ReactionTable:
    module: Module
    reactions: tuple[Reaction, ...]
    looks_ahead: bool
    """Whether events may be guessed and checked many at once."""


def reaction_table(facts: ProgramFacts, rules: Sequence[Rule]) -> ReactionTable | None:
    """That of a Gillespie group without side effects, if the axiom is one module and has one."""
    axiom = facts.program.axiom
    if len(axiom) != 1 or not isinstance(axiom[0], Emit):
        return None
    module, reactions = axiom[0].module, []
    if not module.parameters or not all(isinstance(p, types.Number) for p in module.parameters):
        return None
    for rule in rules:
        if rule.predecessor[0].module is not module:
            continue
        if len(rule.patterns) > 1 and not facts.program.ring:
            continue  # It cannot match a module that is alone.
        own = _reactions(facts, rule)
        if own is None:
            return None
        reactions += own
    if not 0 < len(reactions) <= MOST_REACTIONS:
        return None
    own_rules = [rule for rule in rules if rule.predecessor[0].module is module]
    looks_ahead = len(reactions) <= MOST_SCALAR_WEIGHTS and may_look_ahead(facts, own_rules)
    return ReactionTable(module, tuple(reactions), looks_ahead)


def _reactions(facts: ProgramFacts, rule: Rule) -> list[Reaction] | None:
    pattern, written = rule.predecessor[0], facts.rule_effects[rule].writes
    loops = (code for code in walk(rule.body) if isinstance(code, Loop))
    if (
        len(rule.patterns) > 1
        or facts.successors[rule].in_pieces
        or any(isinstance(code, Goto) for code in walk(rule.body))
        or any(variable in written for variable in pattern.variables)
        or any(isinstance(code, Propensity) for code in walk(loops))
    ):
        return None
    reactions = []
    for statement in walk(rule.body):
        if isinstance(statement, Propensity):
            match statement.successor:
                case [Emit(module=pattern.module, arguments=arguments)]:
                    changes = dict(enumerate(map(_change, arguments, pattern.variables)))
                case _:
                    return None
            if None in changes.values():
                return None
            reactions.append(
                Reaction(statement, {n: terms for n, terms in changes.items() if terms})
            )
    return reactions


def _change(argument: Expression, parameter: Variable) -> tuple[Term, ...] | None:
    """The constants that `argument` adds to `parameter`, or None if it does anything else."""
    own: list[int] = []
    others: list[Term] = []
    for sign, term in _terms(argument, 1):
        if isinstance(term, Name) and term.variable is parameter:
            own.append(sign)
        elif isinstance(term, Constant):
            others.append((sign, term))
        elif isinstance(term, Name) and term.variable.is_global and term.variable.readonly:
            others.append((sign, term))
        else:
            return None
    return tuple(others) if own == [1] else None


def _terms(expression: Expression, sign: int) -> Iterator[tuple[int, Expression]]:
    match expression:
        case Binary(type=types.INT | types.LONG, operator="+" | "-" as symbol):
            yield from _terms(expression.left, sign)
            yield from _terms(expression.right, sign if symbol == "+" else -sign)
        case _:
            yield sign, expression
