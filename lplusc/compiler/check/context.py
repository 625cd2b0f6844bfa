"""What the checker knows at a point of the program."""

import contextlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from lplusc.common.source.diagnostics import Note, Report
from lplusc.common.source.spans import Span
from lplusc.companions.bundle import Companions
from lplusc.compiler.ir.arithmetic import Value
from lplusc.compiler.ir.code import Constant, Expression, Function, Variable
from lplusc.compiler.ir.program import Program
from lplusc.compiler.ir.types import Struct, Type
from lplusc.compiler.parse.tree import Node, Word

T = TypeVar("T")
U = TypeVar("U")


class Refused(Exception):
    """Abandons a construct whose fault has been reported."""


@dataclass(eq=False)
class Signature:
    function: Function
    defaults: list[Expression | None]
    has_object: bool = False
    first_call: Span | None = None


@dataclass(frozen=True)
class Alias:
    type: Type
    readonly: bool = False


@dataclass(frozen=True)
class Poisoned:
    """A name whose declaration was faulty. Its uses are not reported again."""


Symbol = Variable | Constant | Alias | list[Signature] | Poisoned


@dataclass
class Members:
    """What a struct or enum declares besides fields."""

    symbols: dict[str, Symbol] = field(default_factory=dict)
    constructors: list[Signature] = field(default_factory=list)
    default_values: dict[str, Node] = field(default_factory=dict)
    is_aggregate: bool = True


@dataclass
class Body:
    """The function, rule or control block being checked. `title` names it in messages."""

    title: str
    function: Function | None = None
    owner: Struct | None = None
    this: Variable | None = None
    is_rule: bool = False
    gillespie: bool = False
    has_propensity: bool = False
    loops: int = 0
    switches: int = 0


@dataclass
class Context:
    report: Report
    program: Program
    headers: frozenset[str]
    overrides: Mapping[str, Value]
    companions: Companions
    words: frozenset[str]
    """Every token of the model."""
    lpfg_globals: dict[str, Variable] = field(default_factory=dict)
    """What lpfg's library keeps, such as the values of a .vset file. No scope has them."""
    scopes: list[dict[str, Symbol]] = field(default_factory=lambda: [{}])
    members: dict[Type, Members] = field(default_factory=dict)
    signatures: list[Signature] = field(default_factory=list)
    constant_values: dict[Variable, Expression] = field(default_factory=dict)
    unparsed_names: set[str] = field(default_factory=set)
    body: Body = field(default_factory=lambda: Body("a declaration"))
    using: set[str] = field(default_factory=set)
    """`std`, and the names from it, that `using` has brought in."""

    def refuse(
        self, span: Span, message: str, *, notes: Sequence[Note] = (), advice: str | None = None
    ) -> Refused:
        self.report.error(span, message, notes=notes, advice=advice)
        return Refused()

    def each(self, check: Callable[[T], U], items: Iterable[T]) -> list[U]:
        """Check all of `items`, so that a fault in one does not hide those in the rest."""
        results, refused = [], False
        for item in items:
            try:
                results.append(check(item))
            except Refused:
                refused = True
        if refused:
            raise Refused
        return results

    @contextlib.contextmanager
    def scope(self, symbols: dict[str, Symbol] | None = None) -> Iterator[None]:
        self.scopes.append({} if symbols is None else symbols)
        try:
            yield
        finally:
            self.scopes.pop()

    @contextlib.contextmanager
    def inside(self, body: Body) -> Iterator[None]:
        outer, self.body = self.body, body
        try:
            with self.scope():
                yield
        finally:
            self.body = outer

    def members_of(self, type_: Type) -> Members:
        return self.members.setdefault(type_, Members())

    def find(self, name: str) -> Symbol | None:
        return next((scope[name] for scope in reversed(self.scopes) if name in scope), None)

    def declare(self, name: Word, symbol: Symbol) -> None:
        earlier = self.scopes[-1].get(name.text)
        if isinstance(earlier, Alias) and (earlier == symbol or not isinstance(symbol, Alias)):
            # C++ lets a variable share its name with a struct, and a typedef repeat itself.
            earlier = None
        if earlier is not None and not isinstance(earlier, Poisoned):
            notes = declared_here(earlier, "first declared here")
            raise self.refuse(name.span, f"{name.text} is already declared", notes=notes)
        self.scopes[-1][name.text] = symbol


def declared_here(symbol: Symbol, label: str = "declared here") -> list[Note]:
    if isinstance(symbol, list):
        return [(signature.function.span, label) for signature in symbol[:4]]
    return [(symbol.span, label)] if isinstance(symbol, Variable | Constant) else []


def plural(count: int, noun: str) -> str:
    return f"{count or 'no'} {noun}{'' if count == 1 else 's'}"
