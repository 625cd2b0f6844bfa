"""What the checker knows at a point of the program."""

import contextlib
import itertools
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from lplusc.common import limits
from lplusc.common.errors import CompileError
from lplusc.common.source.diagnostics import Note, Report
from lplusc.common.source.spans import Span
from lplusc.companions.bundle import Companions
from lplusc.compiler.check.context.scopes import (
    Alias,
    Members,
    Pack,
    Poisoned,
    Scope,
    Signature,
    Symbol,
    TypeTemplate,
)
from lplusc.compiler.ir.arithmetic import Value
from lplusc.compiler.ir.code import Constant, Expression, Function, Statement, Variable
from lplusc.compiler.ir.program import Program
from lplusc.compiler.ir.types import Field, FunctionType, Struct, Type
from lplusc.compiler.parse.tree import Word

T = TypeVar("T")
U = TypeVar("U")


class Refused(Exception):
    """Abandons a construct whose fault has been reported."""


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
    signature: Signature | None = None
    returned: str | None = None
    """The local that every `return` names, and that may therefore be built in the result."""
    built_in_result: Variable | None = None
    outermost: Scope | None = None
    capture: Callable[[Variable | None, Span], Expression] | None = None
    """For a lambda: its way to a variable, or with None the object, of the body around it."""
    labels: list[set[str]] = field(default_factory=list)
    """Those of each open block."""


@dataclass
class Linkage:
    """What can be settled only when the whole program is known."""

    waiting: deque[tuple[Signature, tuple[Note, ...]]] = field(default_factory=deque)
    classes: dict[Type, int] = field(default_factory=dict)
    """Numbers for the types that a run must tell apart."""
    addressed: dict[Signature, int] = field(default_factory=dict)
    dispatchers: dict[Signature | FunctionType, Signature] = field(default_factory=dict)
    undefined: dict[Variable, Span | None] = field(default_factory=dict)
    """The extern variables and static members that await a definition, and their first use."""
    constexpr: dict[Function, Signature] = field(default_factory=dict)
    class_tests: dict[Type, Function] = field(default_factory=dict)
    pools: dict[Type, int] = field(default_factory=dict)
    at_exit: list[Statement] = field(default_factory=list)
    instances: int = 0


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
    scopes: list[Scope] = field(default_factory=lambda: [Scope("namespace")])
    library: Scope = field(default_factory=lambda: Scope("namespace"))
    """The standard library's global scope. The model's names hide those in it."""
    lpfg: Scope = field(default_factory=lambda: Scope("namespace"))
    """That of `lpfgall.h`, whose names the model's hide too."""
    nested_types: Scope = field(default_factory=lambda: Scope("namespace"))
    """A type within a struct may be named without it, if the name is otherwise free."""
    linkage: Linkage = field(default_factory=Linkage)
    demands: tuple[Note, ...] = ()
    """What called for the templates that are being checked, outermost first."""
    on_demand: bool = False
    """Whether a body declared here waits for a call, as in a template and in the library."""
    hides_vector_operators: bool = False
    is_evaluated: bool = True
    """Not in `sizeof` and `decltype`, whose calls need no bodies."""
    faults: set[Span] = field(default_factory=set)
    members: dict[Type, Members] = field(default_factory=dict)
    constant_values: dict[Variable, Expression] = field(default_factory=dict)
    unparsed_names: set[str] = field(default_factory=set)
    body: Body = field(default_factory=lambda: Body("a declaration"))
    using: set[str] = field(default_factory=set)
    """`std`, and the names from it, that `using` has brought in."""
    _reports: list[Report] = field(default_factory=list)

    def refuse(
        self, span: Span, message: str, *, notes: Sequence[Note] = (), advice: str | None = None
    ) -> Refused:
        notes = [note for note in notes if not in_library(note[0])]
        own = [demand for demand in self.demands if not in_library(demand[0])]
        if in_library(span) and own:
            notes.append((span, "the library needs it here"))
            span, message = own[-1][0], f"{message}, in {own.pop()[1]}"
        notes += [(at, f"{what} is needed here") for at, what in own[-1:]]
        # A template's fault is one fault, however many instances have it.
        if not (self.demands and span in self.faults):
            self.report.error(span, message, notes=notes, advice=advice)
        self.faults.add(span)
        return Refused()

    @contextlib.contextmanager
    def tentatively(self) -> Iterator[None]:
        """A fault within abandons the attempt, and is no fault of the program."""
        kept, self.report, self.faults = (self.report, self.faults), Report(), set()
        self._reports.append(kept[0])
        try:
            with contextlib.suppress(Refused):
                yield
        finally:
            self.report, self.faults = kept
            self._reports.pop()

    @contextlib.contextmanager
    def in_earnest(self) -> Iterator[None]:
        """For what is checked only once, and so must report even during an attempt."""
        kept, self.report = self.report, (self._reports or [self.report])[0]
        try:
            with self.evaluating(True):
                yield
        finally:
            self.report = kept

    @contextlib.contextmanager
    def evaluating(self, is_evaluated: bool) -> Iterator[None]:
        kept, self.is_evaluated = self.is_evaluated, is_evaluated
        try:
            yield
        finally:
            self.is_evaluated = kept

    @contextlib.contextmanager
    def elsewhere(
        self, scopes: Sequence[Scope], demand: Note | None = None, on_demand: bool | None = None
    ) -> Iterator[None]:
        """Check something in the scopes where it was written."""
        kept = self.scopes, self.body, self.demands, self.on_demand
        self.scopes, self.body = list(scopes), Body("a declaration")
        self.demands += (demand,) if demand else ()
        self.on_demand = self.on_demand if on_demand is None else on_demand
        try:
            yield
        finally:
            self.scopes, self.body, self.demands, self.on_demand = kept

    def count_instance(self, span: Span) -> None:
        self.linkage.instances += 1
        if len(self.demands) > limits.MAX_TEMPLATE_DEPTH:
            message = f"templates are nested deeper than the limit of {limits.MAX_TEMPLATE_DEPTH}"
        elif self.linkage.instances > limits.MAX_TEMPLATE_INSTANCES:
            message = f"templates have more than {limits.MAX_TEMPLATE_INSTANCES:,} instances"
        else:
            return
        self.demands = tuple(demand for demand in self.demands if not in_library(demand[0]))[:1]
        with self.in_earnest():
            self.faults.clear()
            self.refuse(span, message, advice="check that a specialisation ends the recursion")
            raise CompileError(self.report.in_order())

    @property
    def catches(self) -> bool:
        """Without a `try`, a `throw` can only end the run, and nothing needs to unwind."""
        return "try" in self.words

    @property
    def namespace(self) -> Scope:
        return next(scope for scope in reversed(self.scopes) if scope.kind == "namespace")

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
    def scope(self, symbols: Scope | None = None) -> Iterator[None]:
        if symbols is None:
            symbols = Scope()
            symbols.body = self.body
        self.scopes.append(symbols)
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
        """A class whose definition was waiting is complete afterwards."""
        members = self.members.get(type_) or self.members.setdefault(type_, Members())
        if complete := members.complete:
            members.complete = None
            with self.in_earnest():
                complete()
        return members

    def find(
        self, name: str, within: Sequence[Scope] = (), types_only: bool = False
    ) -> Symbol | None:
        """What `name` means here, or `within` other scopes."""
        scopes, found = within or self.scopes, None
        used = (used for scope in reversed(scopes) if scope.used for used in scope.reached())
        for scope in itertools.chain(reversed(scopes), used):
            if found is not None and scope.kind != "namespace":
                continue
            symbol = scope.own(name)
            if types_only and not isinstance(symbol, _NAMES_TYPES):
                symbol = scope.get(f"struct {name}")
            if isinstance(symbol, list) and scope.kind != "class":
                found = [*(found or ()), *(s for s in symbol if s not in (found or ()))]
            elif symbol is not None and found is None:
                return symbol
        return found

    def declare(self, name: Word, symbol: Symbol) -> None:
        scope = self.scopes[-1]
        earlier = scope.get(name.text)
        if isinstance(earlier, Alias) and (earlier == symbol or not isinstance(symbol, Alias)):
            # C++ lets a variable share its name with a struct, and a typedef repeat itself.
            scope[f"struct {name.text}"], earlier = earlier, None
        if earlier is not None and earlier is not symbol and not isinstance(earlier, Poisoned):
            notes = declared_here(earlier, "first declared here")
            raise self.refuse(name.span, f"{name.text} is already declared", notes=notes)
        scope[name.text] = symbol


_NAMES_TYPES = (Alias, TypeTemplate, Scope, Pack, Poisoned)


def in_library(span: Span) -> bool:
    return span.file.name.startswith("<library>/")


def declared_here(symbol: Symbol, label: str = "declared here") -> list[Note]:
    if isinstance(symbol, list):
        return [(candidate.span, label) for candidate in symbol[:4]]
    return [(symbol.span, label)] if isinstance(symbol, Variable | Constant | Field) else []


def plural(count: int, noun: str) -> str:
    return f"{count or 'no'} {noun}{'' if count == 1 else 's'}"
