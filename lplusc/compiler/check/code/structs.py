"""Definitions of structs and enums."""

from __future__ import annotations

import contextlib
from collections.abc import Callable

from lplusc.compiler.check.code import declarations, expressions, functions, specifiers
from lplusc.compiler.check.context import Alias, Context, Poisoned, Refused
from lplusc.compiler.check.values import constants
from lplusc.compiler.ir import types
from lplusc.compiler.ir.arithmetic import bounds
from lplusc.compiler.ir.code import Constant
from lplusc.compiler.ir.types import Field, Number, Struct, Type
from lplusc.compiler.parse.tree import Node, Word

ANONYMOUS = "Unnamed"


def defined_type(context: Context, node: Node) -> Type:
    match node.kind, node.children:
        case "struct", [_, name, *members]:
            return _struct(context, name, members, node)
        case "enum", [scoped, name, *enumerators]:
            return _enum(context, name, enumerators, scoped is not None)
    name = node.children[-1]
    if isinstance(known := context.find(name.text), Alias):
        return known.type
    return _announce(context, name)


def _announce(context: Context, name: Word) -> Struct:
    struct = Struct(name.text, name.span)
    context.declare(name, Alias(struct))
    return struct


def _enum(context: Context, name: Word | None, enumerators: list[Node], scoped: bool) -> Type:
    type_ = Number(f"enum {name.text if name else enumerators[0].children[0].text}", "signed", 32)
    if name is not None:
        context.declare(name, Alias(type_))
    value = 0
    with context.scope() if scoped else contextlib.nullcontext():
        for enumerator in enumerators:
            word, given = enumerator.children
            with contextlib.suppress(Refused):
                if given is not None:
                    expression = expressions.check(context, given)
                    value = constants.integer(context, expression, "an enumerator")
                if not bounds(types.INT)[0] <= value <= bounds(types.INT)[1]:
                    raise context.refuse(word.span, "an enumerator must fit in an int")
            constant = context.members_of(type_).symbols[word.text] = Constant(
                type_, word.span, value
            )
            context.program.enumerators.setdefault(word.text, value)
            context.declare(word, constant)
            value += 1
    return type_


def _struct(context: Context, name: Word | None, members: list[Node], node: Node) -> Struct:
    earlier = context.scopes[-1].get(name.text) if name else None
    if (
        isinstance(earlier, Alias)
        and isinstance(earlier.type, Struct)
        and not earlier.type.complete
    ):
        struct = earlier.type
    else:
        struct = _announce(context, name) if name else Struct(ANONYMOUS, node.span)
    # Method bodies may use members that are declared below them.
    deferred: list[Callable[[], None]] = []
    own = context.members_of(struct)
    with context.scope(own.symbols):
        for member in members:
            with contextlib.suppress(Refused):
                _member(context, struct, member, deferred)
    struct.finish()
    context.program.structs.append(struct)
    for symbol_name, symbol in own.symbols.items():
        if isinstance(symbol, Alias):  # `Outer::Inner` is not in the grammar.
            context.scopes[-1].setdefault(symbol_name, symbol)
    specifiers.require_object(context, struct, struct.span)
    own.is_aggregate = not own.constructors
    if own.is_aggregate:
        functions.imply_constructor(context, struct)
    for check_body in deferred:
        with contextlib.suppress(Refused):
            check_body()
    return struct


def _member(
    context: Context, struct: Struct, node: Node, deferred: list[Callable[[], None]]
) -> None:
    match node.kind:
        case "function":
            deferred.append(functions.function(context, node, struct))
        case "constructor":
            deferred.append(functions.constructor(context, node, struct))
        case "broken":
            context.unparsed_names.update(word.text for word in node.children)
        case "declaration":
            words = {child.text for child in node.children[0].children if isinstance(child, Word)}
            if words & {"static", "typedef"}:
                declarations.check(context, node)
            else:
                with declarations.poisoning(context, node):
                    base = specifiers.resolve(context, node.children[0])
                    for declarator in node.children[1:]:
                        _field(context, struct, base, *declarator.children)


def _field(
    context: Context,
    struct: Struct,
    base: specifiers.Declared,
    declarator: Node,
    value: Node | None = None,
) -> None:
    name, declared = declarations.declared_by(context, base, declarator)
    own = context.members_of(struct)
    if name.text in struct.fields or not isinstance(own.symbols.get(name.text), Poisoned | None):
        raise context.refuse(name.span, f"{struct} already has a member {name.text}")
    if declared.reference:
        raise context.refuse(name.span, "a field cannot be a reference", advice="store a copy")
    target = types.innermost(declared.type)
    while isinstance(target, types.Pointer):
        target = types.innermost(target.target)
        if isinstance(target, Struct) and not target.complete:
            advice = "keep the structs in an array, and store an index"
            raise context.refuse(name.span, "linked structures are not supported", advice=advice)
    specifiers.require_object(context, declared.type, name.span)
    struct.fields[name.text] = Field(name.text, declared.type, name.span)
    if value is not None:
        own.default_values[name.text] = value
