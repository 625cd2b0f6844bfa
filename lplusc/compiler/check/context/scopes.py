"""Scopes, and what a name in one can stand for."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from lplusc.common.source.spans import Span
from lplusc.compiler.ir.code import Constant, Expression, Function, Statement, Variable
from lplusc.compiler.ir.types import Field, Qualified, Struct, Type
from lplusc.compiler.parse.tree import Node

Alias = Qualified


@dataclass(frozen=True)
class Braces:
    """A list in braces, which has no type until it meets a parameter."""

    items: tuple[Argument, ...]
    span: Span


Argument = Expression | Braces


@dataclass(frozen=True)
class Value:
    """A template's argument that is a number."""

    type: Type = field(compare=False)
    value: int | float

    def __str__(self) -> str:
        return str(self.value)


@dataclass(frozen=True)
class Pack:
    """What a name with `...` stands for."""

    items: tuple[Alias | Value | Variable, ...]

    def __str__(self) -> str:
        return ", ".join(map(str, self.items))


TemplateArgument = Alias | Value | Pack


@dataclass(eq=False)
class Signature:
    """A function as it was declared. `parameters`, `variables` and `defaults` count its object."""

    function: Function
    parameters: list[Alias]
    result: Alias
    variables: list[Variable]
    defaults: list[Callable[[], Argument] | None]
    owner: Struct | None = None
    has_object: bool = False
    words: frozenset[str] = frozenset()
    """Such as `virtual` and `...`, and for its body `pure`, `deleted`, `default` or `empty`."""
    specificity: int | None = None
    """For an instance of a template: the higher, the more specialised."""
    define: Callable[[], None] | None = None
    """Checks the body, where that waits until something calls it."""
    first_call: Span | None = None

    @property
    def span(self) -> Span:
        return self.function.span


@dataclass(eq=False)
class FunctionTemplate:
    span: Span
    owner: Struct | None
    has_object: bool
    parameters: tuple[Node, ...]
    node: Node
    scopes: list[Scope]
    deduce: Callable[[Sequence[TemplateArgument], Sequence[Argument]], Signature | None] = field(
        init=False
    )
    """The instance for the arguments in `<>` and those of a call, without its object."""
    instances: dict[tuple[TemplateArgument, ...], Signature | None] = field(default_factory=dict)


Candidate = Signature | FunctionTemplate


@dataclass(frozen=True)
class Definition:
    """One definition of a class template, or of a member outside it."""

    parameters: tuple[Node, ...]
    node: Node
    scopes: list[Scope]
    arguments: tuple[Node, ...] = ()


@dataclass(eq=False)
class TypeTemplate:
    name: str
    declarations: list[Definition]
    specialisations: list[Definition] = field(default_factory=list)
    outside: list[Definition] = field(default_factory=list)
    instances: dict[tuple[TemplateArgument, ...], Alias] = field(default_factory=dict)


@dataclass(frozen=True)
class Poisoned:
    """A name whose declaration was faulty. Its uses are not reported again."""


@dataclass(frozen=True)
class Deferred:
    """A variable of the library, which exists only once it is named."""

    declare: Callable[[], object]


@dataclass(frozen=True)
class GlobalReference:
    pointer: Variable


class Scope(dict[str, "Symbol"]):
    def __init__(
        self,
        kind: Literal["block", "namespace", "class", "template"] = "block",
        name: str = "",
        around: Sequence[Scope] = (),
    ) -> None:
        super().__init__()
        self.kind, self.name, self.around = kind, name, list(around)
        self.owner: Struct | None = None
        self.body: object = None
        """For a block, the body that it is part of."""
        self.base: Scope | None = None
        self.used: list[Scope] = []
        self.load: Callable[[str], None] | None = None

    def own(self, name: str) -> Symbol | None:
        """What it declares or inherits."""
        if self.load:
            self.load(name)
        symbol = self.get(name)
        if isinstance(symbol, Deferred):
            del self[name]
            symbol.declare()
            return self.get(name)
        return self.base.own(name) if symbol is None and self.base is not None else symbol

    def reached(self) -> list[Scope]:
        """The namespaces that its using-directives name, and theirs."""
        found = list(self.used)
        for scope in found:
            found += [used for used in scope.used if all(used is not known for known in found)]
        return found


Symbol = (
    Variable
    | Constant
    | Alias
    | Value
    | Pack
    | Field
    | list[Candidate]
    | TypeTemplate
    | Scope
    | Poisoned
    | Deferred
    | GlobalReference
)


@dataclass(eq=False)
class Members:
    """What a struct or enum declares besides its layout."""

    symbols: Scope = field(default_factory=lambda: Scope("class"))
    constructors: list[Candidate] = field(default_factory=list)
    destructor: Signature | None = None
    default_values: dict[str, Node] = field(default_factory=dict)
    within: dict[Field, Field] = field(default_factory=dict)
    """For a field of an anonymous union or struct, the field that holds that."""
    is_aggregate: bool = True
    copies_plainly: bool = True
    assigns_plainly: bool = True
    class_field: Field | None = None
    """Holds the number of an object's class, if it has virtual functions."""
    virtuals: dict[object, Signature] = field(default_factory=dict)
    deferred: list[Callable[[], None]] = field(default_factory=list)
    """These check the bodies of its methods, once it is complete."""
    is_faulty: bool = False
    """Whether a base was refused, so that a missing member is no new fault."""
    is_constructed: bool = False
    origin: tuple[TypeTemplate, tuple[TemplateArgument, ...]] | None = None
    complete: Callable[[], None] | None = None
    """Checks the definition, where that waits until it is needed."""
    initialise_fields: Callable[[Signature], list[Statement]] | None = None
    """What a default constructor without a body of its own does."""
    as_function: Callable[[], Signature] | None = None
    """For a lambda that captures nothing."""
