"""A whole checked program."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from lplusc.common.source.spans import SourceFile, Span
from lplusc.compiler.ir.code import Block, Expression, Function, Module, Variable
from lplusc.compiler.ir.types import Struct

RuleKind = Literal["production", "decomposition", "interpretation"]

QUERIES = {"GetPos": "position", "GetHead": "heading", "GetLeft": "left", "GetUp": "up"}
"""The query modules, and which of the turtle's vectors each receives."""


@dataclass(frozen=True, eq=False)
class Pattern:
    module: Module
    variables: tuple[Variable, ...]


@dataclass(frozen=True)
class ContextFilter:
    """An `ignore` statement, or if `consider`, one that ignores all modules but these."""

    modules: frozenset[Module]
    consider: bool

    def ignores(self, module: Module) -> bool:
        return (module in self.modules) != self.consider


@dataclass(frozen=True, eq=False)
class Rule:
    kind: RuleKind
    group: int
    left: tuple[Pattern, ...]
    predecessor: tuple[Pattern, ...]
    right: tuple[Pattern, ...]
    left_is_new: bool
    right_is_new: bool
    filter: ContextFilter | None
    body: Block
    span: Span
    view: int = 0
    """The window that an interpretation rule draws."""

    @property
    def patterns(self) -> tuple[Pattern, ...]:
        return self.left + self.predecessor + self.right


@dataclass(frozen=True)
class Group:
    number: int
    gillespie: bool
    span: Span

    def __str__(self) -> str:
        return f"{'ggroup' if self.gillespie else 'group'} {self.number}"


@dataclass(frozen=True, eq=False)
class Global:
    """`initialise` runs before `Start`. A static local may instead be set on first use."""

    variable: Variable
    initialise: Block
    static_local: bool = False


@dataclass(eq=False)
class Program:
    files: tuple[SourceFile, ...]
    modules: dict[str, Module] = field(default_factory=dict)
    structs: list[Struct] = field(default_factory=list)
    globals: list[Global] = field(default_factory=list)
    functions: list[Function] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)
    groups: dict[int, Group] = field(default_factory=dict)
    controls: dict[str, Block] = field(default_factory=dict)
    """With "Exit", which destroys the global objects."""
    axiom: Block = ()
    derivation_length: Expression | None = None
    ring: Expression | None = None
    maximum_depth: dict[RuleKind, Expression] = field(default_factory=dict)
    verify_string: tuple[Module, ...] | None = None
    enumerators: dict[str, int] = field(default_factory=dict)
    fixed: dict[Variable, int | float] = field(default_factory=dict)
    """The constants that compilation needed, such as array sizes, with their values."""
    wording: dict[Expression, Callable[[int], str]] = field(default_factory=dict)
    """For the expressions written in ggroups: their text, given how tightly its place binds."""

    uses_heap: bool = False
    is_lenient: bool = False
    """Whether an index out of range is a warning, and not the end of the run."""

    def is_gillespie(self, rule: Rule) -> bool:
        return rule.kind == "production" and rule.group != 0 and self.groups[rule.group].gillespie
