"""Declarations of variables and of names for types."""

from __future__ import annotations

import contextlib
import dataclasses
from collections.abc import Iterator
from typing import Literal

from lplusc.compiler.check.code import (
    allocation,
    expressions,
    functions,
    global_variables,
    specifiers,
    structs,
)
from lplusc.compiler.check.context import Context, Refused
from lplusc.compiler.check.context.scopes import Alias, Argument, Braces, Poisoned
from lplusc.compiler.check.values import categories, construction, conversions, lifetimes
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Declare, Expression, Statement, Variable, walk
from lplusc.compiler.ir.types import Array, Number, Pointer, Struct, Type
from lplusc.compiler.parse.tree import Node, Word


def declared_by(
    context: Context, base: specifiers.Declared, declarator: Node
) -> tuple[Word, specifiers.Declared]:
    name = specifiers.name_in(declarator.children[1])
    if name is None:
        raise context.refuse(declarator.span, "this declaration needs a name")
    declared = specifiers.apply(
        context, base, specifiers.layers_of(*declarator.children), name.span
    )
    return name, dataclasses.replace(
        declared, readonly=declared.readonly or "constexpr" in base.words
    )


@contextlib.contextmanager
def poisoning(context: Context, declaration: Node) -> Iterator[None]:
    """If the declaration is refused, keep quiet about the names that it failed to declare."""
    try:
        yield
    except Refused:
        for declarator in declaration.children[1:]:
            if name := specifiers.name_in(declarator.children[0].children[1]):
                context.scopes[-1].setdefault(name.text, Poisoned())
        raise


def check(context: Context, node: Node) -> list[Statement]:
    """The statements that set up locals. Globals go straight into the program."""
    written, *declarators = without_prototypes(context, node).children
    words, (first, *_) = specifiers.split(written)
    if not node.children[1:] and getattr(first, "kind", "") == "tagged_type":
        name = first.children[-1]
        if "friend" not in words and not isinstance(context.scopes[-1].get(name.text), Alias):
            structs.announce(context, name)
        return []
    with poisoning(context, node):
        base = specifiers.resolve(context, written)
        groups = context.each(lambda one: declare(context, base, *one.children), declarators)
    return [statement for group in groups for statement in group]


def without_prototypes(context: Context, node: Node, owner: Struct | None = None) -> Node:
    """Declare the functions in `double x, f(int), g(int);`, and give what remains."""
    written, *declarators = node.children
    for each in declarators:
        if each.kind == "listed_prototype":
            functions.declare(
                context, Node("prototype", (written, *each.children), each.span), owner
            )
    rest = (each for each in declarators if each.kind != "listed_prototype")
    return Node(node.kind, (written, *rest), node.span)


def initialiser(context: Context, node: Node | None) -> construction.Initialiser | None:
    if node is None:
        return None
    if node.kind == "new_arguments":
        node = node.children[0]
    if node.kind in ("parentheses", "arguments"):
        return construction.Initialiser(
            "(", expressions.arguments(context, node.children), node.span
        )
    form: Literal["=", "{"] = "{" if node.kind == "braces" else "="
    return construction.Initialiser(form, expressions.arguments(context, [node]), node.span)


def declare(
    context: Context, base: specifiers.Declared, declarator: Node, written: Node | None = None
) -> list[Statement]:
    if statements := allocation.variable_array(context, base, declarator):
        return statements
    name, declared = declared_by(context, base, declarator)
    if "typedef" in declared.words:
        if isinstance(declared.type, Struct) and declared.type.name == structs.ANONYMOUS:
            declared.type.name = name.text
        context.declare(name, declared.alias)
        return []
    if context.scopes[-1].kind != "block" or declared.words & {"static", "extern"}:
        return global_variables.declare(context, name, declared, written)
    variable = new_variable(name, declared)
    start = checked_initialiser(context, name, variable, written)
    return local(context, name, declared, variable, start)


def new_variable(name: Word, declared: specifiers.Declared) -> Variable:
    return Variable(
        name.text, declared.type, name.span, False, declared.readonly, bool(declared.reference)
    )


def is_deduced(type_: Type) -> bool:
    return is_deduced(type_.target) if isinstance(type_, Pointer) else type_ == types.AUTO


def checked_initialiser(
    context: Context, name: Word, variable: Variable, written: Node | None
) -> construction.Initialiser | None:
    """A variable is in scope in its own initialiser, as in `p = malloc(sizeof *p)`."""
    if variable.reference or variable.readonly or is_deduced(variable.type):
        return initialiser(context, written)
    try:
        if not (isinstance(variable.type, Array) and variable.type.length == construction.UNSIZED):
            specifiers.require_object(context, variable.type, name.span)
            if not variable.is_global:
                context.declare(name, variable)
        return initialiser(context, written)
    except Refused:
        if not isinstance(variable.type, Number) and context.scopes[-1].get(name.text) is variable:
            del context.scopes[-1][name.text]
        raise


def local(
    context: Context,
    name: Word,
    declared: specifiers.Declared,
    variable: Variable,
    start: construction.Initialiser | None,
) -> list[Statement]:
    span, body = name.span, context.body
    if variable.reference:
        setup, place, cleanup = lifetimes.extended(referent(context, declared, variable, start))
        context.declare(name, variable)
        ending = [lifetimes.Defer(span, cleanup)] if cleanup else []
        return [*setup, Declare(span, variable, place), *ending]
    value, statements = initial(context, variable, start)
    context.declare(name, variable)
    place = categories.named(variable, span)
    if value is not None and any(getattr(c, "variable", None) is variable for c in walk([value])):
        statements, value = [lifetimes.stored(place, value)], None
    function = body.function
    if function and function.builds and not function.is_constructor and name.text == body.returned:
        if context.scopes[-1] is body.outermost and variable.type == function.result:
            variable.reference, body.built_in_result = True, variable
            return [
                Declare(span, variable, categories.named(function.parameters[0], span)),
                *statements,
            ]
    return [
        Declare(span, variable, value),
        *statements,
        *lifetimes.deferred_destruction(context, place),
    ]


def _only_value(
    context: Context, variable: Variable, start: construction.Initialiser | None
) -> Argument:
    if start is None or len(start.arguments) != 1:
        raise context.refuse(variable.span, f"{variable.name} needs = and a value")
    value = start.arguments[0]
    if is_deduced(variable.type) and isinstance(value, Braces):
        return expressions.as_list(context, value)
    return value


def referent(
    context: Context,
    declared: specifiers.Declared,
    variable: Variable,
    start: construction.Initialiser | None,
) -> Expression:
    value, reference = _only_value(context, variable, start), declared.reference
    if is_deduced(variable.type) and isinstance(value, Expression):
        variable.type = value.type
        variable.readonly |= categories.is_readonly(value)
        reference = "&" if categories.is_lvalue(value) else reference
    if not isinstance(variable.type, Struct):
        specifiers.require_object(context, variable.type, variable.span)
    wanted = Alias(variable.type, variable.readonly, reference)
    return conversions.bind(context, value, wanted, f"{variable.name} is")


def initial(
    context: Context, variable: Variable, start: construction.Initialiser | None
) -> tuple[Expression | None, list[Statement]]:
    """The variable's first value, or else the statements that fill it."""
    span = variable.span
    if is_deduced(variable.type):
        only = _only_value(context, variable, start)
        assert isinstance(only, Expression)
        variable.type, start = conversions.decayed(only).type, construction.Initialiser(
            "=", [only], span
        )
    unsized = isinstance(variable.type, Array) and variable.type.length == construction.UNSIZED
    if start is None or not unsized:
        specifiers.require_object(context, variable.type, span)
    construction.require_concrete(context, variable.type, span)
    if start is None and variable.readonly and isinstance(variable.type, Number):
        raise context.refuse(span, f"the constant {variable.name} needs a value")
    if lifetimes.is_plain(context, variable.type):
        if (value := construction.single_value(context, variable.type, start)) is not None:
            if variable.readonly:
                context.constant_values[variable] = value
            return value, []
    # Its own initialiser may change even a const object.
    readonly, variable.readonly = variable.readonly, False
    statements = construction.initialise(context, categories.named(variable, span), start)
    variable.readonly = readonly
    if types.size_of(variable.type) == 0:
        raise context.refuse(span, "an array cannot be empty")
    specifiers.require_object(context, variable.type, span)
    return None, statements
