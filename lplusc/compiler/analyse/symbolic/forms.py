"""What is known of a value without running the model."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Effect, Module, Variable

_MOST_PARTS = 64

Key = types.Field | int
Path = tuple[Key, ...]


@dataclass(frozen=True)
class Part:
    """One number among a kind of module's parameters. The path starts with a parameter's place."""

    module: Module
    path: Path
    type: types.Type


@dataclass(frozen=True)
class Leaf:
    """That of one of the modules which a rule names."""

    pattern: int
    part: Part


@dataclass(frozen=True)
class Sharp:
    """A use to which every single value of a part matters, such as `n % 2`."""

    part: Part


@dataclass(frozen=True)
class Dropped:
    """A term that a test may leave out, as in `is_sink ? 0 : n + 1`."""

    leaf: Leaf


Source = Leaf | Sharp | Dropped | Variable | Effect
Sources = frozenset[Source]


@dataclass(frozen=True, eq=False)
class Form:
    """A sum of whole multiples of `terms`, and of a rest that depends on `reads`."""

    terms: Mapping[Source, int] = field(default_factory=dict)
    reads: Sources = frozenset()
    rest: int | float | None = None
    """Its value, if that is known."""

    @property
    def constant(self) -> int | float | None:
        return None if self.terms else self.rest

    def is_just(self, source: Source) -> bool:
        return self.terms == {source: 1} and self.rest == 0


Value = Form | Mapping[Key, "Value"]
"""A struct or a short array has a value for each of its parts."""


def just(source: Source) -> Form:
    return Form({source: 1}, rest=0)


def sources_of(*values: Value) -> Sources:
    forms = (form for value in values for _, form in parts_of(value))
    return frozenset(source for form in forms for source in (*form.terms, *form.reads))


def parts_read(sources: Iterable[Source]) -> set[Part]:
    leaves = (source.leaf if isinstance(source, Dropped) else source for source in sources)
    return {leaf.part for leaf in leaves if isinstance(leaf, Leaf)}


def unknown(*values: Value, also: Iterable[Source] = ()) -> Form:
    """Some function of these."""
    return Form(reads=sources_of(*values).union(also))


def parts_of(value: Value, path: Path = ()) -> Iterator[tuple[Path, Form]]:
    if isinstance(value, Form):
        yield path, value
    else:
        for key, part in value.items():
            yield from parts_of(part, (*path, key))


def shaped(type_: types.Type, make: Callable[[Path, types.Type], Form], path: Path = ()) -> Value:
    """A value of this type, with the form that `make` gives for each part."""
    if isinstance(type_, types.Struct) and not (type_.is_union or type_.in_library):
        return {f: shaped(f.type, make, (*path, f)) for f in type_.fields.values()}
    if isinstance(type_, types.Array) and types.size_of(type_) <= 8 * _MOST_PARTS:
        return {n: shaped(type_.element, make, (*path, n)) for n in range(type_.length)}
    return make(path, type_)


def part_at(value: Value, path: Path) -> Value:
    for key in path:
        if isinstance(value, Form) or key not in value:
            return unknown(value)
        value = value[key]
    return value


def with_part(value: Value, path: Path, new: Value) -> Value:
    if not path:
        return new
    if isinstance(value, Form) or path[0] not in value:
        return unknown(value, new)
    return {**value, path[0]: with_part(value[path[0]], path[1:], new)}


def summed(first: Form, second: Form, sign: int) -> Form:
    terms = {
        s: first.terms.get(s, 0) + sign * second.terms.get(s, 0)
        for s in {*first.terms, *second.terms}
    }
    rest = None if first.rest is None or second.rest is None else first.rest + sign * second.rest
    return Form({s: times for s, times in terms.items() if times}, first.reads | second.reads, rest)


def merged(first: Value, second: Value, test: Sources) -> Value:
    """One of the two, as decided by a test that reads these."""
    if first is second:
        return first
    if isinstance(first, Form) and isinstance(second, Form) and first.terms == second.terms:
        if first.rest is not None and first.rest == second.rest:
            return first
        return Form(first.terms, first.reads | second.reads | test)
    if isinstance(first, Form) and isinstance(second, Form) and not (first.terms and second.terms):
        terms = first.terms or second.terms
        if dropped := [Dropped(term) for term in terms if isinstance(term, Leaf)]:
            others = (term for term in terms if not isinstance(term, Leaf))
            return Form(terms, first.reads.union(second.reads, test, dropped, others))
    if not isinstance(first, Form) and not isinstance(second, Form):
        return {key: merged(part, second[key], test) for key, part in first.items()}
    return unknown(first, second, also=test)
