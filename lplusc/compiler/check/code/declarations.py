"""Declarations of variables and of names for types."""

from __future__ import annotations

import contextlib
import dataclasses
from collections.abc import Iterator

from lplusc.compiler.check.code import expressions, initialisers, specifiers, structs
from lplusc.compiler.check.context import Alias, Context, Poisoned, Refused
from lplusc.compiler.check.values import construction, conversions
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    AddressOf,
    Call,
    Constant,
    Declare,
    Expression,
    If,
    Name,
    RoutineCall,
    Statement,
    Unary,
    Variable,
    walk,
)
from lplusc.compiler.ir.program import Global
from lplusc.compiler.parse.tree import Node, Word


def declared_by(
    context: Context, base: specifiers.Declared, declarator: Node
) -> tuple[Word, specifiers.Declared]:
    indirection, name, dimensions = declarator.children
    if not isinstance(name, Word):
        message = "only a function can be defined outside its struct, or be an operator"
        raise context.refuse(name.span, message, advice="use a global variable")
    return name, specifiers.apply(context, base, indirection, dimensions, name.span)


@contextlib.contextmanager
def poisoning(context: Context, declaration: Node) -> Iterator[None]:
    """If the declaration is refused, keep quiet about the names that it failed to declare."""
    try:
        yield
    except Refused:
        for declarator in declaration.children[1:]:
            if isinstance(name := declarator.children[0].children[1], Word):
                context.scopes[-1].setdefault(name.text, Poisoned())
        raise


def check(context: Context, node: Node) -> list[Statement]:
    """The statements that set up locals. Globals go straight into the program."""
    with poisoning(context, node):
        base = specifiers.resolve(context, node.children[0])
        groups = context.each(lambda one: declare(context, base, *one.children), node.children[1:])
    return [statement for group in groups for statement in group]


def alias(context: Context, node: Node) -> None:
    name, type_ = node.children
    context.declare(name, Alias(specifiers.type_of(context, type_)))


def using_namespace(context: Context, node: Node) -> None:
    name = node.children[0].text
    if name.partition("::")[0] != "std":
        raise context.refuse(node.span, "std is the only namespace")
    context.using.add(name)


def declare(
    context: Context, base: specifiers.Declared, declarator: Node, initialiser: Node | None = None
) -> list[Statement]:
    name, declared = declared_by(context, base, declarator)
    if "typedef" in declared.words:
        if declared.reference:
            raise context.refuse(name.span, "a typedef of a reference is not supported")
        if isinstance(declared.type, types.Struct) and declared.type.name == structs.ANONYMOUS:
            declared.type.name = name.text
        context.declare(name, Alias(declared.type, declared.readonly))
        return []
    if "extern" in declared.words and initialiser is None:
        message = "extern is not supported: a model is one file and what it includes"
        raise context.refuse(name.span, message, advice="define the variable here")
    at_top = len(context.scopes) == 1
    is_global = at_top or "static" in declared.words
    variable = Variable(
        name.text, declared.type, name.span, is_global, declared.readonly, declared.reference
    )
    try:
        value, statements = _initial(context, variable, initialiser)
    except Refused:
        if isinstance(variable.type, types.Number) and not variable.readonly:
            context.declare(name, variable)
        raise
    context.declare(name, variable)
    if value is not None and variable.readonly and not variable.reference:
        context.constant_values[variable] = value
    if not is_global:
        return [Declare(name.span, variable, value), *statements]
    if value is not None:
        statements = [construction.stored(Name(variable.type, name.span, variable), value)]
    if at_top or _is_constant(variable, statements):
        context.program.globals.append(Global(variable, tuple(statements), not at_top))
        return []
    return _on_first_use(context, variable, statements)


def _initial(
    context: Context, variable: Variable, initialiser: Node | None
) -> tuple[Expression | None, list[Statement]]:
    """The variable's first value, or else the statements that fill it."""
    span = variable.span
    if variable.reference or variable.type == types.AUTO:
        if initialiser is None or initialiser.kind in ("braces", "parentheses"):
            raise context.refuse(span, f"{variable.name} needs = and a value")
        return take_value(context, variable, expressions.check(context, initialiser)), []
    unsized = (
        isinstance(variable.type, types.Array) and variable.type.length == construction.UNSIZED
    )
    if initialiser is None or not unsized:
        specifiers.require_object(context, variable.type, span)
    if initialiser is None and variable.readonly and isinstance(variable.type, types.Number):
        raise context.refuse(span, f"the constant {variable.name} needs a value")
    if (value := initialisers.single_value(context, variable.type, initialiser)) is not None:
        return value, []
    # Its own initialiser may change even a const object.
    readonly, variable.readonly = variable.readonly, False
    statements = initialisers.initialise(context, Name(variable.type, span, variable), initialiser)
    variable.readonly = readonly
    if types.size_of(variable.type) == 0:
        raise context.refuse(span, "an array cannot be empty")
    specifiers.require_object(context, variable.type, span)
    return None, statements


def take_value(context: Context, variable: Variable, value: Expression) -> Expression:
    """Initialise a variable that may be `auto` or a reference."""
    if variable.reference and variable.is_global:
        raise context.refuse(variable.span, "a global or static reference is not supported")
    if variable.type == types.AUTO:
        variable.type = value.type if variable.reference else conversions.decayed(value).type
        variable.readonly |= variable.reference and conversions.is_readonly(value)
    specifiers.require_object(context, variable.type, variable.span)
    return conversions.bind(context, value, variable, f"{variable.name} is")


def _is_constant(variable: Variable, statements: list[Statement]) -> bool:
    """Whether it makes no difference when a static local is initialised."""
    for code in walk(statements):
        if isinstance(code, Call | RoutineCall | AddressOf):
            return False
        if isinstance(code, Name) and code.variable is not variable:
            if not (code.variable.is_global and code.variable.readonly):
                return False
    return True


def _on_first_use(
    context: Context, variable: Variable, statements: list[Statement]
) -> list[Statement]:
    span = variable.span
    if context.body.title == "a declaration":
        raise context.refuse(span, "a static member must be initialised by a constant")
    flag = dataclasses.replace(
        variable, name=f"{variable.name}_is_set", type=types.BOOL, readonly=False
    )
    context.program.globals += [Global(variable, (), True), Global(flag, (), True)]
    is_set = Name(types.BOOL, span, flag)
    first_time = (construction.stored(is_set, Constant(types.BOOL, span, 1)), *statements)
    return [If(span, Unary(types.BOOL, span, "!", is_set), first_time)]
