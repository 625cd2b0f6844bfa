"""Variables that last for the whole run: globals, static members and static locals."""

from __future__ import annotations

import dataclasses

from lplusc.compiler.check.code import declarations, lookup, specifiers
from lplusc.compiler.check.context import Context, Refused, declared_here, in_library
from lplusc.compiler.check.context.scopes import Alias, Deferred, GlobalReference
from lplusc.compiler.check.values import categories, constants, construction, lifetimes
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    AddressOf,
    Call,
    Constant,
    If,
    Name,
    RoutineCall,
    Statement,
    Unary,
    Variable,
    walk,
)
from lplusc.compiler.ir.program import Global
from lplusc.compiler.ir.types import Number, Pointer, Struct, Type
from lplusc.compiler.parse.tree import Node, Word


def declare(
    context: Context, name: Word, declared: specifiers.Declared, written: Node | None
) -> list[Statement]:
    """The statements that set up a static local."""
    scope, scopes = context.scopes[-1], list(context.scopes)
    if in_library(name.span) and scope.kind == "namespace":

        def when_named() -> None:
            with context.elsewhere(scopes, on_demand=True), context.in_earnest():
                _declare(context, name, declared, written)

        scope[name.text] = Deferred(when_named)
        return []
    home = lookup.qualifier(context, name)
    if home is None:
        return _declare(context, name, declared, written)
    with context.elsewhere(lookup.scopes_within(context, home)):
        name = Word(lookup.last_name(name), name.span)
        known = home.get(name.text)
        if known is None:
            raise context.refuse(name.span, f"{home.name} declares no {name.text}")
        if isinstance(known, Variable) and known in context.linkage.undefined:
            _define(context, name, known, written, is_local=False)
    return []


def _declare(
    context: Context, name: Word, declared: specifiers.Declared, written: Node | None
) -> list[Statement]:
    scope, undefined = context.scopes[-1], context.linkage.undefined
    is_extern = "extern" in declared.words
    home = context.namespace if is_extern else scope
    variable = declarations.new_variable(name, declared)
    variable.is_global = True
    if scope.kind != "block" or is_extern:
        variable.name = lookup.qualified(context, name.text, "_")
    if isinstance(known := home.get(name.text), Variable) and (known in undefined or is_extern):
        if types.innermost(known.type) != types.innermost(variable.type):
            notes = declared_here(known, "first declared here")
            raise context.refuse(
                name.span, f"{name.text} was declared as {known.type}", notes=notes
            )
        if known in undefined and not (is_extern and written is None):
            known.type = variable.type
        variable = scope[name.text] = known
    if written is None and (is_extern or scope.kind == "class"):
        if known is not variable:
            context.declare(name, variable)
            home[name.text], undefined[variable] = variable, None
        return []
    if variable.reference:
        return _reference(context, name, declared, variable, written)
    if context.on_demand and scope.kind != "block" and variable.readonly and written:
        if isinstance(variable.type, Number) and variable.type != types.LONG_DOUBLE:
            start = declarations.initialiser(context, written)
            value = construction.single_value(context, variable.type, start)
            assert value is not None
            if (number := constants.if_constant(context, value)) is not None:
                context.declare(name, Constant(variable.type, name.span, number))
                return []
    try:
        statements = _define(context, name, variable, written, scope.kind == "block")
    except Refused:
        if isinstance(variable.type, Number) and not variable.readonly:
            context.declare(name, variable)
        raise
    context.declare(name, variable)
    return statements


def _reference(
    context: Context,
    name: Word,
    declared: specifiers.Declared,
    variable: Variable,
    written: Node | None,
) -> list[Statement]:
    start = declarations.initialiser(context, written)
    place = declarations.referent(context, declared, variable, start)
    if not categories.is_lvalue(place):
        advice = "declare the variable without &"
        raise context.refuse(
            name.span, "a global reference to a temporary is not supported", advice=advice
        )
    pointer = Variable(variable.name, Pointer(variable.type, variable.readonly), name.span, True)
    context.declare(name, GlobalReference(pointer))
    setup = lifetimes.stored(categories.named(pointer, name.span), categories.address_of(place))
    return _enrol(context, pointer, [setup], context.scopes[-1].kind == "block")


def _define(
    context: Context, name: Word, variable: Variable, written: Node | None, is_local: bool
) -> list[Statement]:
    context.linkage.undefined.pop(variable, None)
    start = declarations.checked_initialiser(context, name, variable, written)
    value, statements = declarations.initial(context, variable, start)
    if value is not None:
        statements = [lifetimes.stored(categories.named(variable, name.span), value)]
    return _enrol(context, variable, statements, is_local)


def _enrol(
    context: Context, variable: Variable, statements: list[Statement], is_local: bool
) -> list[Statement]:
    span, program = variable.span, context.program
    is_hidden = is_local or context.on_demand or context.scopes[-1].kind == "class"
    ending: list[Statement] = []
    if _ends_visibly(context, variable.type):
        ending = lifetimes.destroyed(context, categories.named(variable, span))
    if not is_local or _is_constant(variable, statements):
        # The library's come first, since any initialiser may print.
        place = 0 if in_library(span) else len(program.globals)
        program.globals.insert(place, Global(variable, tuple(statements), is_hidden))
        context.linkage.at_exit[:0] = ending
        return []
    flag = dataclasses.replace(
        variable, name=f"{variable.name}_is_set", type=types.BOOL, readonly=False
    )
    program.globals += [Global(variable, (), True), Global(flag, (), True)]
    is_set = Name(types.BOOL, span, flag)
    context.linkage.at_exit[:0] = [If(span, is_set, tuple(ending))] if ending else []
    first_time = (lifetimes.stored(is_set, Constant(types.BOOL, span, 1)), *statements)
    return [If(span, Unary(types.BOOL, span, "!", is_set), first_time)]


def _ends_visibly(context: Context, type_: Type, seen: tuple[Type, ...] = ()) -> bool:
    """Whether a destructor of the model's own may run. Any other would only free memory."""
    struct = types.innermost(type_)
    if not isinstance(struct, Struct) or struct in seen:
        return False
    members = context.members_of(struct)
    if members.destructor is None:
        return False
    if not struct.in_library and members.destructor.words.isdisjoint({"default", "empty"}):
        return True
    inner = [each.type for each in struct.fields.values()]
    inner += [each.type for each in (members.origin or (0, ()))[1] if isinstance(each, Alias)]
    return any(_ends_visibly(context, each, (*seen, struct)) for each in inner)


def _is_constant(variable: Variable, statements: list[Statement]) -> bool:
    """Whether it makes no difference when a static local is initialised."""
    for code in walk(statements):
        if isinstance(code, Call | RoutineCall | AddressOf):
            return False
        if isinstance(code, Name) and code.variable is not variable:
            if not (code.variable.is_global and code.variable.readonly):
                return False
    return True
