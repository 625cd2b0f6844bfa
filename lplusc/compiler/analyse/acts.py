"""What rules with side effects need in order to stay incremental.

Their evaluations note what they *did* (`runtime/acts.py`). One that did nothing is skipped like any
other until what it read changes, and one that acted is repeated in every step, in lpfg's order.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.effects import Effects
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.analyse.taint import Taint, reachable
from lplusc.compiler.ir.code import (
    Break,
    Code,
    Continue,
    Declare,
    Effect,
    Goto,
    Propensity,
    Return,
    RoutineCall,
    Throw,
    Variable,
    walk,
)
from lplusc.compiler.ir.program import Rule

DRAW = "ran"
"""The one routine whose effect can be taken back, or jumped over."""
_REASONS = {
    Effect.RANDOM: "draws or seeds random numbers",
    Effect.OUTPUT: "prints",
    Effect.SETS_CONTROLS: "sets the group, the direction, the clock or another control",
    Effect.CLOCK: "reads GillespieTime()",
    Effect.STEP_NUMBER: "reads StepNo()",
    Effect.READS_CONTROLS: "reads the current group or direction",
}


@dataclass(frozen=True)
class Cause:
    """A place, and what it does."""

    span: Span
    reason: str
    advice: str = ""
    """How to avoid the full scan, if this forces one on a set of rules."""


@dataclass(frozen=True)
class Acts:
    first: Cause
    only_reads: bool
    """Whether the rules do no more than read the clock, or the like."""
    written: frozenset[Variable]
    """The globals that they write."""
    successors_act: bool
    """Whether those of a ggroup's candidates do, so that all of them must be built."""
    successors_may_read_clock: bool
    """Whether they can do so and leave their module clean."""


@dataclass(frozen=True)
class Draws:
    """A ggroup's successors draw, and the draws of the losers need not really be made."""

    counts_vary: bool
    """Whether the number of draws may depend on what is drawn."""
    acts: Acts | None
    """Those of all the group's rules, even the ones for seeds."""


def _successors(code: Sequence[Code]) -> list[Code]:
    return [s for found in walk(code) if isinstance(found, Propensity) for s in found.successor]


def routines_in(facts: ProgramFacts, code: Sequence[Code]) -> Iterator[RoutineCall]:
    return (found for found in walk(reachable(facts, code)) if isinstance(found, RoutineCall))


def _following(facts: ProgramFacts, effects: Effects) -> Iterator[Cause]:
    """Nothing is known of what a stored pointer leads to, so to follow one may do anything."""
    for variable, span in effects.reads.items():
        if variable.is_global and facts.leads_elsewhere(variable):
            yield Cause(span, f"follows the stored pointer {variable.name}")


def _escaping(facts: ProgramFacts, successors: Sequence[Code]) -> Iterator[Cause]:
    """What would be lost by not building the successors of losing candidates."""
    effects = facts.effects.of(successors)
    own = {found.variable for found in walk(successors) if isinstance(found, Declare)}
    for variable, span in effects.writes.items():
        if variable not in own:
            yield Cause(span, f"changes {variable.name} in a successor")
    yield from _following(facts, effects)
    if Effect.STOPS in effects.actions:
        yield Cause(effects.actions[Effect.STOPS], "may stop the run from a successor")


def acts_of(facts: ProgramFacts, rules: Sequence[Rule]) -> Acts | None:
    code = [statement for rule in rules for statement in rule.body]
    # A candidate's successor is built only once it is chosen, so what that reads is always fresh.
    whole, deciding = facts.effects.of(code), facts.effects.of(code, successors=False)
    successors = _successors(code)
    written = {variable: span for variable, span in whole.writes.items() if variable.is_global}
    escaping = list(_escaping(facts, successors))
    following = list(_following(facts, whole))
    doing = [
        *_causes(whole, reading=False),
        *(Cause(at, f"writes the global or static variable {v.name}") for v, at in written.items()),
        *escaping,
        *following,
    ]
    if not (causes := doing + list(_causes(deciding, reading=True))):
        return None
    theirs = [call for call in routines_in(facts, successors) if _does_something(call)]
    return Acts(
        min(causes, key=lambda cause: cause.span.line),
        only_reads=not doing,
        written=frozenset(written).union(facts.pointed_to if following else ()),
        successors_act=bool(escaping or theirs),
        successors_may_read_clock=Effect.SETS_CONTROLS not in whole.actions
        and not escaping
        and all(call.routine.name == DRAW for call in theirs),
    )


def _causes(effects: Effects, reading: bool) -> Iterator[Cause]:
    for action, span in effects.actions.items():
        if action in _REASONS and (action in Effect.ONLY_READS) == reading:
            yield Cause(span, _REASONS[action])


def _does_something(call: RoutineCall) -> bool:
    effect = call.routine.effect
    return effect == Effect.STOPS or (effect in _REASONS and effect not in Effect.ONLY_READS)


def draws_of(facts: ProgramFacts, rules: Sequence[Rule]) -> Draws | None:
    """The same for both engines, since a seed's numbers depend on it."""
    code = [statement for rule in rules for statement in rule.body]
    successors = _successors(code)
    if (
        all(call.routine.name != DRAW for call in routines_in(facts, successors))
        or any(call.routine.name == "sran" for call in routines_in(facts, code))
        or any(_escaping(facts, successors))
    ):
        return None
    acts = acts_of(facts, rules)
    decided = Taint(facts, successors, Effect.RANDOM | Effect.ONLY_READS).decisions.values()
    if decided and acts and _do_more_than_draw(facts, successors, acts):
        return None  # Whether they do might then hang on a draw that is skipped.
    counts_vary = any(
        Effect.RANDOM in facts.effects.of(governed).actions or any(map(_is_jump, walk(governed)))
        for governed in decided
    )
    return Draws(counts_vary, acts)


def _do_more_than_draw(facts: ProgramFacts, successors: Sequence[Code], acts: Acts) -> bool:
    effects = facts.effects.of(successors)
    reads_clock = any(action in Effect.ONLY_READS for action in effects.actions)
    return (
        any(_does_something(c) and c.routine.name != DRAW for c in routines_in(facts, successors))
        or not acts.written.isdisjoint(effects.reads)
        or (reads_clock and not acts.successors_may_read_clock)
    )


def _is_jump(code: Code) -> bool:
    return isinstance(code, Break | Continue | Return | Goto | Throw)
