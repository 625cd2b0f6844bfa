"""Where a model's course hangs on the clock, which stands still between two events.

A run judges whether that matters by *watching* functions of time alone across its waits. For
`float t = GillespieTime(); propensity n * (1 + sin(t))`, it watches `1 + sin(GillespieTime())`.
"""

import dataclasses
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.acts import routines_in
from lplusc.compiler.analyse.lookahead import always_ends_well
from lplusc.compiler.analyse.program_facts import ProgramFacts, code_between_steps
from lplusc.compiler.analyse.taint import Taint, reachable
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Assign,
    Binary,
    Call,
    Choice,
    Code,
    Constant,
    Convert,
    Declare,
    Effect,
    Expression,
    Logical,
    Name,
    Produce,
    Propensity,
    Return,
    RoutineCall,
    Unary,
    Variable,
    children,
    walk,
)

_MOST_WATCHED_NODES = 200


@dataclass(frozen=True)
class Use:
    """A rate or a test that reads the clock, or the step's number, directly or not."""

    span: Span
    what: str
    reading: Code
    in_rule: bool
    steers: bool = True
    """If not, it decides only on output, the end of the run, or a global that nothing else uses."""


def _recurring(facts: ProgramFacts) -> tuple[list[Code], list[Code]]:
    """The control blocks' code, and the rules'."""
    rules = (rule for rule in facts.program.rules if rule.kind != "interpretation")
    return code_between_steps(facts.program), [s for rule in rules for s in rule.body]


class Dependence:
    def __init__(self, facts: ProgramFacts, source: Effect) -> None:
        self._facts, self.uses = facts, list[Use]()
        controls, rules = _recurring(facts)
        name = "time" if source == Effect.CLOCK else "step"
        if name in facts.routines and any(map(facts.program.is_gillespie, facts.program.rules)):
            self._taint = Taint(facts, [*controls, *rules], source)
            self.uses += [*self._uses_in(rules, True), *self._uses_in(controls, False)]

    def _uses_in(self, code: list[Code], in_rule: bool) -> Iterator[Use]:
        own, taint, choice = set(walk(code)), self._taint, "the choice of a group"
        for found in walk(reachable(self._facts, code)):
            if isinstance(found, Propensity) and taint.touches(found.rate):
                yield Use(found.span, "this rate", found.rate, in_rule)
            elif _uses_group(found) and taint.touches(found):
                yield Use(found.span, choice, found, in_rule)
            elif (governed := taint.decisions.get(found)) is not None:
                decided = [
                    c for c in walk(governed) if isinstance(c, Propensity | Produce | Return)
                ]
                if any(map(_uses_group, routines_in(self._facts, governed))):
                    yield Use(found.span, choice, found, in_rule)
                elif in_rule and found in own and decided:
                    yield Use(found.span, "this rule's condition", found, in_rule)
                elif self._has_effects(governed):
                    yield Use(found.span, "this condition", found, in_rule, steers=False)

    def _has_effects(self, code: list[Code]) -> bool:
        effects = self._facts.effects.of(code)
        does = any(action not in Effect.ONLY_READS | Effect.EMITS for action in effects.actions)
        return does or any(variable.is_global for variable in effects.writes)

    def watches(self) -> list[tuple[Use, Expression]]:
        """For each use that steers, the functions of time through which it does."""
        steering = [use for use in self.uses if use.steers]
        finder = _WatchFinder(self._facts, self._taint) if steering else None
        return [(u, found) for u in steering if finder for found in finder.within(u.reading, set())]


def _uses_group(code: Code) -> bool:
    return isinstance(code, RoutineCall) and code.routine.name == "use_group"


class _WatchFinder:
    def __init__(self, facts: ProgramFacts, taint: Taint) -> None:
        self._facts, self._taint = facts, taint
        self._values: dict[Variable, Expression] = {}
        """Those of the variables that are given a value in just one place."""
        code = reachable(facts, [found for part in _recurring(facts) for found in part])
        writes, governed = Counter[Variable](), set(walk(sum(taint.decisions.values(), [])))
        for found in walk(code):
            match found:
                case Declare(variable=variable, initial=Expression() as value) | Assign(
                    target=Name(variable=variable), value=value
                ):
                    writes[variable] += 1 + (found in governed and variable.is_global)
                    self._values[variable] = value
        addressed = facts.effects.of(code).addresses
        self._values = {
            v: value for v, value in self._values.items() if writes[v] == 1 and v not in addressed
        }

    def within(self, code: Code, seen: set[object]) -> Iterator[Expression]:
        if code in seen or not self._taint.touches(code):
            return
        seen.add(code)
        if isinstance(code, Expression) and (function := self._of_time(code, ())):
            if sum(1 for _ in walk([function])) <= _MOST_WATCHED_NODES:
                yield function
                return
        parts = list(children(code))
        if isinstance(code, Name):
            parts += self._taint.origins.get(code.variable, ())
        elif isinstance(code, Call):
            parts += code.function.body or ()
        for part in parts:
            yield from self.within(part, seen)

    def _of_time(self, code: Expression, within: tuple[Variable, ...]) -> Expression | None:
        """The same number from the clock and globals alone, by code that cannot fail."""
        if not isinstance(code.type, types.Number) or not always_ends_well(self._facts, code):
            return None
        match code:
            case Constant():
                return code
            case Name(variable=variable):
                is_steady = variable.is_global and variable not in self._taint.origins
                if not is_steady and variable in self._values and variable not in within:
                    return self._of_time(self._values[variable], (*within, variable))
                return (
                    code if variable.is_global and (is_steady or self._is_state(variable)) else None
                )
            case Call() | RoutineCall() if self._is_pure(code):
                arguments = tuple(self._of_time(given, within) for given in code.arguments)
                return None if None in arguments else dataclasses.replace(code, arguments=arguments)  # type: ignore[arg-type]
            case Convert() | Unary() | Binary() | Logical() | Choice():
                fields = {f.name: getattr(code, f.name) for f in dataclasses.fields(code)}
                parts = {
                    name: self._of_time(part, within)
                    for name, part in fields.items()
                    if isinstance(part, Expression)
                }
                return None if None in parts.values() else dataclasses.replace(code, **parts)  # type: ignore[arg-type]
        return None

    def _is_state(self, variable: Variable) -> bool:
        """Such as the time of the next dose, which only a test of the clock moves on."""
        origins = self._taint.origins[variable]
        return all(variable in self._facts.effects.of(self._defining(o)).reads for o in origins)

    def _defining(self, origin: Code) -> list[Code]:
        """A test's variables may have been computed from the state too."""
        names = (c.variable for c in walk([origin]) if isinstance(c, Name))
        return [origin, *(self._values[name] for name in names if name in self._values)]

    def _is_pure(self, call: Call | RoutineCall) -> bool:
        if isinstance(call, RoutineCall):
            return call.routine.effect in Effect.CLOCK
        effects = self._facts.effects.functions[call.function]
        body = reachable(self._facts, call.function.body or ())
        return (
            all(action in Effect.CLOCK for action in effects.actions)
            and not any(parameter.reference for parameter in call.function.parameters)
            and not any(v.is_global for v in effects.writes)
            and not any(v.is_global and v in self._taint.origins for v in effects.reads)
            and all(always_ends_well(self._facts, found) for found in walk(body))
        )
