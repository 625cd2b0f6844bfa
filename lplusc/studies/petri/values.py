"""Following a rule's assignments, to tell how a successor differs from its predecessor.

After `Cell next = c; next.a -= 2;`, the value of `next.a` is the sum `c.a - 2`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from lplusc.compiler.ir import code
from lplusc.compiler.ir.code import Code, Expression, Variable, walk
from lplusc.compiler.ir.types import is_aggregate, is_integer
from lplusc.studies.petri.formulas import Formulas


@dataclass(frozen=True)
class Location:
    """A variable or a part of it. Each step of `path` is like `.a` or `[i + 1]`."""

    variable: Variable
    path: tuple[str, ...] = ()

    def then(self, path: tuple[str, ...]) -> Location:
        return Location(self.variable, self.path + path)

    def beyond(self, whole: Location) -> tuple[str, ...] | None:
        """The way from `whole` to here, if this lies within it."""
        inside = self.variable is whole.variable and self.path[: len(whole.path)] == whole.path
        return self.path[len(whole.path) :] if inside else None


Sum = Mapping[Location | str, float]
"""Factors of what locations held when the rule began, and of constants. "" stands for 1."""


def combined(first: Sum | None, second: Sum | None, factor: float) -> Sum | None:
    """first + factor * second, where None is a value that cannot be told."""
    if first is None or second is None:
        return None
    total = {
        term: first.get(term, 0) + factor * second.get(term, 0) for term in {**first, **second}
    }
    return {term: value for term, value in total.items() if value}


@dataclass
class Values:
    """What is known at one point of a rule."""

    formulas: Formulas
    changing: frozenset[Variable]
    """The globals that are no constants."""
    written: dict[Location, Sum | None] = field(default_factory=dict)
    reads: dict[Variable, list[Location]] = field(default_factory=dict)
    """What went into each local."""

    def copy(self) -> Values:
        return Values(self.formulas, self.changing, dict(self.written), dict(self.reads))

    def location_of(self, expression: Expression) -> Location | None:
        match expression:
            case code.Name(variable=variable):
                return Location(variable)
            case code.Member(base=base, field=member):
                whole, step = self.location_of(base), f".{member.name}"
            case code.Element(base=base, index=index) if is_aggregate(base.type):
                whole, step = self.location_of(base), f"[{self.formulas.of(index)}]"
            case _:
                return None
        return whole and whole.then((step,))

    def merge(self, other: Values) -> None:
        """Keep what holds on both ways here."""
        places = {**self.written, **other.written}
        self.written = {p: self.at(p) if self.at(p) == other.at(p) else None for p in places}
        for variable, locations in other.reads.items():
            self.reads[variable] = list(dict.fromkeys(self.reads.get(variable, []) + locations))

    def at(self, location: Location) -> Sum | None:
        for length in range(len(location.path), -1, -1):
            whole = Location(location.variable, location.path[:length])
            if whole in self.written:
                value, rest = self.written[whole], location.path[length:]
                if value is None or not rest:
                    return value
                source = next(iter(value), None)
                return {source.then(rest): 1} if isinstance(source, Location) else None
        return {location: 1}

    def parts(self, whole: Location) -> list[tuple[str, ...]]:
        """The parts of a struct or an array that were assigned on their own."""
        return [path for location in self.written if (path := location.beyond(whole))]

    def of(self, expression: Expression, current: Sum | None = None) -> Sum | None:
        match expression:
            case code.Constant(value=value):
                name = self.formulas.of(expression)
                return {name: 1} if name.isidentifier() and value else {"": value} if value else {}
            case code.Current():
                return current
            case code.Convert(operand=operand):
                inner = self.of(operand, current)
                truncates = is_integer(expression.type) and not is_integer(operand.type)
                if not truncates or inner is not None and _is_whole(inner):
                    return inner
            case code.Unary(operator="-", operand=operand):
                return combined({}, self.of(operand, current), -1)
            case code.Binary(operator="+" | "-", left=left, right=right):
                sign = 1 if expression.operator == "+" else -1
                return combined(self.of(left, current), self.of(right, current), sign)
        if self._is_constant(expression):
            return {self.formulas.as_factor(expression): 1}
        location = self.location_of(expression)
        return self.at(location) if location else None

    def sources(self, expression: Expression) -> list[Location]:
        """The locations that a value depends on, also by way of locals."""
        location = self.location_of(expression)
        if location is None:
            inner = (part for part in code.children(expression) if isinstance(part, Expression))
            return [source for part in inner for source in self.sources(part)]
        value = self.at(location)
        if value is None:
            return [location, *self.reads.get(location.variable, ())]
        return [term for term in value if isinstance(term, Location)]

    def assign(self, target: Location, expression: Expression | None) -> None:
        if expression is None:
            self._write(target, None)
            return
        value, source = self.of(expression, self.at(target)), self.location_of(expression)
        parts = {p: self.at(source.then(p)) for p in self.parts(source)} if source else {}
        self.reads[target.variable] = self.reads.get(target.variable, []) + self.sources(expression)
        self._write(target, value)
        self.written |= {target.then(path): part for path, part in parts.items()}

    def forget(self, roots: Iterable[Code]) -> None:
        """Give up on whatever this code may write."""
        for node in walk(roots):
            targets: list[Expression] = []
            if isinstance(node, code.Assign):
                targets = [node.target]
            elif isinstance(node, code.AddressOf):
                targets = [node.place]
            elif isinstance(node, code.ContextTest):
                targets = list(node.arguments)
            elif isinstance(node, code.Call):
                pairs = zip(node.function.parameters, node.arguments, strict=False)
                targets = [
                    given for taken, given in pairs if taken.reference and not taken.readonly
                ]
            for location in filter(None, map(self.location_of, targets)):
                self._write(_before_indices(location), None)
                if isinstance(node, code.Assign):
                    known = self.reads.get(location.variable, [])
                    self.reads[location.variable] = known + self.sources(node.value)

    def _write(self, target: Location, value: Sum | None) -> None:
        self.written = {p: v for p, v in self.written.items() if p.beyond(target) is None}
        self.written[target] = value

    def _is_constant(self, expression: Expression) -> bool:
        return all(
            (
                node.variable.is_global and node.variable not in self.changing
                if isinstance(node, code.Name)
                else not isinstance(node, code.Call | code.RoutineCall | code.Current | code.Assign)
            )
            for node in walk([expression])
        )


def _before_indices(location: Location) -> Location:
    """The whole array, since an index may have any value."""
    steps = [step.startswith("[") for step in location.path]
    return (
        Location(location.variable, location.path[: steps.index(True)]) if any(steps) else location
    )


def _is_whole(value: Sum) -> bool:
    """Whether it is sure to add a whole number to what its locations hold."""
    return all(f % 1 == 0 and (isinstance(term, Location) or not term) for term, f in value.items())
