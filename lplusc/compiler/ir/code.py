"""Variables, functions, expressions and statements.

Names are resolved, so blocks are plain sequences. The operands of an operator already have the
type in which it works. A *place* is an expression that names storage.
"""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Flag, auto
from typing import Literal

from lplusc.common.source.spans import Span
from lplusc.compiler.ir.types import Field, Type


@dataclass(frozen=True, eq=False)
class Module:
    name: str
    parameters: tuple[Type, ...]
    span: Span
    predefined: bool = False


@dataclass(eq=False)
class Variable:
    """A static local is a global that only its own function can name."""

    name: str
    type: Type
    span: Span
    is_global: bool = False
    readonly: bool = False
    reference: bool = False


@dataclass(eq=False)
class Function:
    """A method or constructor takes its object as a first, reference, parameter.

    A constructor returns that reference. So does a function that `builds` its result, whose first
    parameter is the place for it: an object with a copy constructor or destructor never moves.
    """

    name: str
    parameters: list[Variable]
    result: Type
    span: Span
    returns_reference: bool = False
    result_readonly: bool = False
    is_constructor: bool = False
    body: Block | None = field(default=None, repr=False)
    builds: bool = False
    returns_rvalue: bool = False
    in_library: bool = False
    """A fault in it is reported on the line that called it."""


class Effect(Flag):
    """What code can do besides reading and writing variables."""

    NONE = 0
    RANDOM = auto()
    OUTPUT = auto()
    CLOCK = auto()
    STEP_NUMBER = auto()
    READS_CONTROLS = auto()
    SETS_CONTROLS = auto()
    STOPS = auto()
    CONTEXT = auto()
    EMITS = auto()
    THROWS = auto()
    ONLY_READS = CLOCK | STEP_NUMBER | READS_CONTROLS


@dataclass(frozen=True)
class Routine:
    """Something that the runtime provides: `rt.name(...)`, or for a `field`, `run.name`."""

    name: str
    effect: Effect = Effect.NONE
    takes_run: bool = False
    takes_line: bool = False
    field: bool = False
    writes_first: bool = False
    """Whether it writes through its first argument."""
    untyped: bool = False
    """Whether it gives a pointer that has yet to be told its type."""


@dataclass(frozen=True, eq=False)
class Expression:
    type: Type
    span: Span


@dataclass(frozen=True, eq=False)
class Constant(Expression):
    """A number, or with a pointer type, null."""

    value: int | float


@dataclass(frozen=True, eq=False)
class Text(Expression):
    value: bytes


@dataclass(frozen=True, eq=False)
class Blank(Expression):
    """A new struct of zeros, for a constructor to work on."""


@dataclass(frozen=True, eq=False)
class StorageOf(Expression):
    """The bytes that we keep a type in. Our pointers are larger than `sizeof` says."""

    measured: Type


@dataclass(frozen=True, eq=False)
class Name(Expression):
    variable: Variable


@dataclass(frozen=True, eq=False)
class Member(Expression):
    base: Expression
    field: Field


@dataclass(frozen=True, eq=False)
class Enclosing(Member):
    """The object whose base class `field` is `base`."""


@dataclass(frozen=True, eq=False)
class Element(Expression):
    """`base[index]`, of an array or a pointer. `*p` is `p[0]`."""

    base: Expression
    index: Expression


@dataclass(frozen=True, eq=False)
class Item(Element):
    """An element of a container's own storage, which cannot have been freed."""

    from_start: bool = False
    """Whether `base` is known to point to the first one."""


@dataclass(frozen=True, eq=False)
class AddressOf(Expression):
    place: Expression


@dataclass(frozen=True, eq=False)
class Operation(Expression):
    identity: object = field(default_factory=object, kw_only=True)
    """Stays the same through lowering."""


@dataclass(frozen=True, eq=False)
class Convert(Operation):
    operand: Expression
    is_cast: bool = False
    """Whether the model wrote it."""


@dataclass(frozen=True, eq=False)
class Unary(Operation):
    operator: str
    operand: Expression


@dataclass(frozen=True, eq=False)
class Binary(Operation):
    operator: str
    left: Expression
    right: Expression


@dataclass(frozen=True, eq=False)
class Logical(Expression):
    operator: str
    left: Expression
    right: Expression


@dataclass(frozen=True, eq=False)
class Choice(Expression):
    condition: Expression
    if_true: Expression
    if_false: Expression


@dataclass(frozen=True, eq=False)
class Current(Expression):
    """The old value of the target of the enclosing `Assign`: `a += 1` is `a = Current + 1`."""


@dataclass(frozen=True, eq=False)
class Assign(Expression):
    target: Expression
    value: Expression
    yields_old_value: bool = False


@dataclass(frozen=True, eq=False)
class After(Expression):
    """`value`, once `statements` have run: a comma expression, or a temporary being built."""

    statements: Block
    value: Expression


@dataclass(frozen=True, eq=False)
class Made(After):
    """A new object. The first statement declares the variable that `value` names."""


@dataclass(frozen=True, eq=False)
class Expiring(After):
    """A place that may be moved from."""


@dataclass(frozen=True, eq=False)
class Temporary(Expiring):
    """An object that lasts until the end of the full expression, when `cleanup` runs."""

    cleanup: Block


@dataclass(frozen=True, eq=False)
class Call(Expression):
    """The argument for a reference parameter is a place."""

    function: Function
    arguments: tuple[Expression, ...]
    in_order: int = 0
    """So many arguments are evaluated first, from the left. The rest go from the right."""


@dataclass(frozen=True, eq=False)
class RoutineCall(Expression):
    routine: Routine
    arguments: tuple[Expression, ...]


@dataclass(frozen=True, eq=False)
class Format(Expression):
    """Formats a text for the routine that takes this as an argument, and yields its length."""

    template: bytes
    arguments: tuple[Expression, ...]


@dataclass(frozen=True, eq=False)
class ContextTest(Expression):
    """`In...Context`: `arguments` are the places that receive the modules' parameters."""

    side: Literal["left", "right"]
    new: bool
    modules: tuple[Module, ...]
    arguments: tuple[Expression, ...]


@dataclass(frozen=True, eq=False)
class Statement:
    span: Span


Block = tuple[Statement, ...]


@dataclass(frozen=True, eq=False)
class Declare(Statement):
    """A local: a copy of `initial`, or zero, or for a reference, the place `initial`."""

    variable: Variable
    initial: Expression | None = None


@dataclass(frozen=True, eq=False)
class Evaluate(Statement):
    expression: Expression


@dataclass(frozen=True, eq=False)
class If(Statement):
    condition: Expression
    then: Block
    otherwise: Block = ()


@dataclass(frozen=True, eq=False)
class Loop(Statement):
    """`step` follows the body and each `continue`. With no `condition` only `break` ends it."""

    condition: Expression | None
    body: Block
    step: Block = ()


@dataclass(frozen=True, eq=False)
class Count(Statement):
    """A loop over `range(start, stop)`. Only lowering makes these."""

    variable: Variable
    start: Expression
    stop: Expression
    body: Block


@dataclass(frozen=True, eq=False)
class Case(Statement):
    """The statements from one run of labels to the next. None stands for `default`."""

    labels: tuple[int | None, ...]
    body: Block


@dataclass(frozen=True, eq=False)
class Switch(Statement):
    value: Expression
    cases: tuple[Case, ...]


@dataclass(frozen=True, eq=False)
class Break(Statement):
    pass


@dataclass(frozen=True, eq=False)
class Continue(Statement):
    pass


@dataclass(frozen=True, eq=False)
class Return(Statement):
    """In a rule, this declines."""

    value: Expression | None = None


@dataclass(frozen=True, eq=False)
class Guard(Statement):
    """`cleanup` runs however control leaves `body`."""

    body: Block
    cleanup: Block


@dataclass(frozen=True, eq=False)
class Label(Statement):
    name: str


@dataclass(frozen=True, eq=False)
class Goto(Statement):
    """To a label in this block or one around it."""

    name: str


@dataclass(frozen=True, eq=False)
class Try(Statement):
    """`handler` runs if an exception leaves `body`. The library keeps the exception itself."""

    body: Block
    handler: Block


@dataclass(frozen=True, eq=False)
class Throw(Statement):
    """Go to the nearest handler. There is one: the library has seen to that."""


@dataclass(frozen=True, eq=False)
class Emit(Statement):
    """Add one module to the successor."""

    module: Module
    arguments: tuple[Expression, ...]


@dataclass(frozen=True, eq=False)
class Produce(Statement):
    """End a rule, which applies with what it has emitted."""


@dataclass(frozen=True, eq=False)
class Propensity(Statement):
    rate: Expression
    successor: Block
    identity: object = field(default_factory=object)
    """Stays the same through lowering."""


Code = Expression | Statement


@functools.cache
def _parts(kind: type[Code]) -> tuple[str, ...]:
    members = dataclasses.fields(kind)
    return tuple(m.name for m in members if "Expression" in str(m.type) or m.type in _BLOCKS)


_BLOCKS = ("Block", "tuple[Case, ...]")


def children(code: Code) -> Iterator[Code]:
    for name in _parts(type(code)):  # type: ignore[arg-type]
        value = getattr(code, name)
        if isinstance(value, tuple):
            yield from value
        elif value is not None:
            yield value


def walk(roots: Iterable[Code]) -> Iterator[Code]:
    """Every node, in source order."""
    pending = list(roots)[::-1]
    while pending:
        code = pending.pop()
        yield code
        pending.extend(list(children(code))[::-1])


def is_place(expression: Expression) -> bool:
    match expression:
        case Name() | Element():
            return True
        case Member(base=base) | After(value=base):
            return is_place(base)
        case Choice(if_true=first, if_false=second):
            return is_place(first) and is_place(second)
        case Assign():
            return not expression.yields_old_value
        case Call(function=function):
            return function.returns_reference
    return False


def completes(block: Block) -> bool:
    """Whether control may run off the end of `block`. In doubt, it may."""
    reached = True
    for statement in block:
        match statement:
            case Label():
                reached = True
            case _ if not reached:
                pass
            case Break() | Continue() | Return() | Produce() | Goto() | Throw():
                reached = False
            case If(then=first, otherwise=second) | Try(body=first, handler=second):
                reached = completes(first) or completes(second)
            case Guard(body=body):
                reached = completes(body)
    return reached
