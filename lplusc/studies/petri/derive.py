"""A transition for each `propensity`, with an arc for each field that its successor changes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from lplusc.common.errors import UsageError
from lplusc.common.limits import deep_recursion
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.ir import code
from lplusc.compiler.ir.code import Block, Expression, Variable
from lplusc.compiler.ir.program import Pattern, Rule
from lplusc.compiler.ir.types import Struct, Type
from lplusc.studies.petri.formulas import Formulas
from lplusc.studies.petri.net import Arc, PetriNet, Transition
from lplusc.studies.petri.values import Location, Sum, Values, combined


def derive(facts: ProgramFacts, name: str) -> PetriNet:
    program = facts.program
    rules = [rule for rule in program.rules if program.is_gillespie(rule)]
    with deep_recursion():
        transitions = [found for rule in rules for found in _RuleReader(facts, rule).transitions()]
    if not transitions:
        raise UsageError(f"{name} states no propensity, so it has no stochastic Petri net")
    others = (r for r in program.rules if r.kind != "interpretation" and r not in rules)
    omitted = [f"group {r.group}" if r.kind == "production" else r.kind for r in others]
    return PetriNet(name, tuple(transitions), tuple(dict.fromkeys(omitted)))


class _RuleReader:
    def __init__(self, facts: ProgramFacts, rule: Rule) -> None:
        self._facts, self._rule = facts, rule
        self._formulas = Formulas(facts.program)
        self._is_whole = not facts.successors[rule].in_pieces
        self._names: dict[Variable, tuple[str, str]] = {}
        """What comes before and after a path within each variable, in the name of a place."""
        for side, patterns in (("left", rule.left), ("", rule.predecessor), ("right", rule.right)):
            totals, seen = Counter(pattern.module for pattern in patterns), Counter[object]()
            for pattern in patterns:
                seen[pattern.module] += 1
                number = str(seen[pattern.module]) if totals[pattern.module] > 1 else ""
                self._name(pattern, f"{side} {number}".strip())

    def _name(self, pattern: Pattern, where: str) -> None:
        module = pattern.module
        lone_struct = len(module.parameters) == 1 and isinstance(module.parameters[0], Struct)
        names = self._facts.parameter_names(module)
        for variable, name in zip(pattern.variables, names, strict=False):
            stem = module.name if lone_struct else f"{module.name}.{name}"
            self._names[variable] = stem, f" ({where})" if where else ""

    def transitions(self) -> Iterator[Transition]:
        return self._follow(self._rule.body, Values(self._formulas, self._facts.changing), ())

    def _follow(
        self, block: Block, values: Values, guards: tuple[str, ...]
    ) -> Iterator[Transition]:
        for statement in block:
            match statement:
                case code.Propensity():
                    yield self._transition(statement, values.copy(), guards)
                case code.If(condition=test, then=then, otherwise=otherwise):
                    values.forget([test])
                    inside = values.copy()
                    holds, fails = self._formulas.condition(test, True), self._formulas.condition(
                        test, False
                    )
                    yield from self._follow(then, inside, (*guards, holds))
                    yield from self._follow(otherwise, values, (*guards, fails))
                    if not code.completes(then):
                        guards += (fails,)
                    elif not code.completes(otherwise):
                        guards += (holds,)
                    values.merge(inside)
                case code.Loop() | code.Switch():
                    yield from self._follow_unordered(statement, values, guards)
                case code.Guard(body=body) | code.Try(body=body):
                    yield from self._follow(body, values, guards)
                    if isinstance(statement, code.Try):
                        values.forget([statement])
                        caught = (*guards, "after an exception")
                        yield from self._follow(statement.handler, values, caught)
                case _:
                    _execute(statement, values)

    def _follow_unordered(
        self, statement: code.Loop | code.Switch, values: Values, guards: tuple[str, ...]
    ) -> Iterator[Transition]:
        before = values.copy()
        if isinstance(statement, code.Loop):
            test = self._formulas.of(statement.condition) if statement.condition else "true"
            bodies = [(statement.body, f"each pass while {test}")]
        else:
            bodies = [
                (case.body, _case_guard(self._formulas.of(statement.value), case))
                for case in statement.cases
            ]
        values.forget([statement])
        for body, guard in bodies:
            # A body that undoes its own changes starts from the same values on every pass.
            trial = before.copy()
            list(self._follow(body, trial, ()))
            kept = [p for p in trial.written if p.variable in self._names or p in before.written]
            restores = all(trial.at(place) == before.at(place) for place in kept)
            start = before.copy() if restores else values.copy()
            if isinstance(statement, code.Loop):
                start.forget(statement.step)
            yield from self._follow(body, start, (*guards, guard))

    def _transition(
        self, offer: code.Propensity, values: Values, guards: tuple[str, ...]
    ) -> Transition:
        read = filter(None, map(self._place, values.sources(offer.rate)))
        arcs = [Arc(place, "reads") for place in dict.fromkeys(read)]
        changes = list(self._changes(offer.successor, values))
        consumed = {arc.place for arc in changes if arc.effect == "takes"}
        arcs = changes + [arc for arc in arcs if arc.place not in consumed]
        return Transition(self._formulas.of(offer.rate), guards, offer.span.line, tuple(arcs))

    def _place(self, location: Location) -> str | None:
        path = "".join(location.path)
        if location.variable in self._names:
            stem, where = self._names[location.variable]
            return stem + path + where
        return location.variable.name + path if location.variable in self._facts.changing else None

    def _changes(self, successor: Block, values: Values) -> Iterator[Arc]:
        unmatched = list(self._rule.predecessor)
        if not self._is_whole:
            for name in dict.fromkeys(pattern.module.name for pattern in unmatched):
                yield Arc(name, "varies", "built by nproduce")
            return
        created = Counter[str]()
        for statement in successor:
            if not isinstance(statement, code.Emit):
                _execute(statement, values)
                continue
            values.forget(statement.arguments)
            pattern = next((p for p in unmatched if p.module is statement.module), None)
            if pattern is None:
                created[statement.module.name] += 1
                continue
            unmatched.remove(pattern)
            for variable, argument in zip(pattern.variables, statement.arguments, strict=False):
                yield from self._differences(Location(variable), argument, values)
        for name, count in Counter(pattern.module.name for pattern in unmatched).items():
            yield Arc(name, "takes", str(count))
        for name, count in created.items():
            yield Arc(name, "gives", str(count))

    def _differences(self, old: Location, argument: Expression, values: Values) -> Iterator[Arc]:
        source = values.location_of(argument)
        if source is None:
            yield from self._arc(old, values.of(argument), self._formulas.of(argument))
            return
        paths = list(dict.fromkeys([*_members(argument.type), *values.parts(source)]))
        for path in paths:
            name = self._formulas.of(argument) + "".join(path)
            value = values.at(source.then(path))
            yield from self._arc(old.then(path), value, name if value is None else _spelled(value))

    def _arc(self, old: Location, new: Sum | None, text: str) -> Iterator[Arc]:
        place, change = str(self._place(old)), combined(new, {old: 1}, -1)
        if change is None or any(isinstance(term, Location) for term in change):
            yield Arc(place, "varies", f"becomes {text}")
        elif change:
            takes = all(factor < 0 for factor in change.values())
            weight = _spelled({term: -f for term, f in change.items()} if takes else change)
            yield Arc(place, "takes" if takes else "gives", weight)


def _case_guard(switched: str, case: code.Case) -> str:
    labels = ("anything else" if label is None else str(label) for label in case.labels)
    return f"{switched} is {' or '.join(labels)}"


def _execute(statement: code.Statement, values: Values) -> None:
    match statement:
        case code.Declare(variable=variable, initial=initial):
            values.forget([statement])
            if variable.reference and initial and not variable.readonly:
                values.forget([code.AddressOf(initial.type, initial.span, initial)])
            values.assign(Location(variable), initial)
        case code.Evaluate(
            expression=code.Assign(target=target, value=value)
        ) if location := values.location_of(target):
            values.forget([target, value])
            values.assign(location, value)
        case _:
            values.forget([statement])


def _members(type_: Type) -> Sequence[tuple[str, ...]]:
    """The way to each number and array in a value."""
    if not isinstance(type_, Struct):
        return [()]
    fields = type_.fields.values()
    return [(f".{field.name}", *path) for field in fields for path in _members(field.type)]


def _spelled(value: Sum) -> str:
    text = ""
    for term, factor in value.items():
        name = term if isinstance(term, str) else term.variable.name + "".join(term.path)
        size = f"{abs(factor):.10g}"
        text += " - " if factor < 0 else " + "
        text += name if name and size == "1" else f"{size} * {name}" if name else size
    return text[3:] if text.startswith(" + ") else f"-{text[3:]}" if text else "0"
