"""Definitions of classes, unions and enums."""

from __future__ import annotations

import contextlib
import functools
import itertools
from collections.abc import Sequence

from lplusc.compiler.check.code import (
    bodies,
    declarations,
    definitions,
    expressions,
    functions,
    lookup,
    specifiers,
    templates,
)
from lplusc.compiler.check.context import Context, Refused, in_library
from lplusc.compiler.check.context.scopes import Alias, Members, Poisoned, Signature
from lplusc.compiler.check.values import (
    constants,
    construction,
    conversions,
    dispatch,
    lifetimes,
    overloads,
    special_members,
)
from lplusc.compiler.ir import arithmetic, types
from lplusc.compiler.ir.code import Blank, Constant, Statement
from lplusc.compiler.ir.types import Field, Number, Pointer, Struct, Type
from lplusc.compiler.parse.tree import Node, Path, Word

ANONYMOUS = "Unnamed"


def defined_type(context: Context, node: Node) -> Type:
    match node.kind, node.children:
        case "struct", [_, name, *_]:
            return _struct(context, name, node)
        case "enum", [scoped, name, underlying, *enumerators]:
            return _enum(context, name, underlying, enumerators, scoped is not None)
    name = node.children[-1]
    if isinstance(name, Path) or context.find(name.text, types_only=True):
        return specifiers.named_type(context, [name]).type
    outer = list(itertools.takewhile(lambda scope: scope.kind != "class", context.scopes))
    with context.elsewhere(outer):
        return announce(context, name)


def announce(context: Context, name: Word) -> Struct:
    struct = Struct(
        lookup.qualified(context, name.text), name.span, in_library=in_library(name.span)
    )
    context.members_of(struct).symbols.around = list(context.scopes)
    context.declare(name, Alias(struct))
    return struct


def _enum(
    context: Context,
    name: Word | None,
    underlying: Node | None,
    enumerators: list[Node],
    scoped: bool,
) -> Type:
    base = specifiers.named_type(context, underlying.children).type if underlying else types.INT
    first = name or enumerators[0].children[0]
    if not isinstance(base, Number) or base.floating:
        raise context.refuse(first.span, f"an enum cannot be a {base}")
    type_ = Number(f"enum {lookup.qualified(context, first.text)}", base.family, base.bits)
    if name is not None:
        context.declare(name, Alias(type_))
    value, own = 0, context.members_of(type_).symbols
    own.around = list(context.scopes)
    with context.scope() if scoped else contextlib.nullcontext():
        for enumerator in enumerators:
            word, given = enumerator.children
            with contextlib.suppress(Refused):
                if given is not None:
                    expression = expressions.check(context, given)
                    value = constants.integer(context, expression, "an enumerator")
                if not arithmetic.bounds(base)[0] <= value <= arithmetic.bounds(base)[1]:
                    message = f"an enumerator must fit in {conversions.with_article(base)}"
                    raise context.refuse(word.span, message)
            constant = own[word.text] = Constant(type_, word.span, value)
            if not context.on_demand:
                context.program.enumerators.setdefault(word.text, value)
            context.declare(word, constant)
            value += 1
    return type_


def _struct(context: Context, name: Word | None, node: Node) -> Struct:
    if name is None:
        struct = Struct(ANONYMOUS, node.span, in_library=in_library(node.span))
        define(context, struct, node)
        return struct
    home = lookup.qualifier(context, name)
    scopes = lookup.scopes_within(context, home)
    earlier = scopes[-1].get(lookup.last_name(name))
    if (
        isinstance(earlier, Alias)
        and isinstance(earlier.type, Struct)
        and not earlier.type.complete
    ):
        struct = earlier.type
    else:
        struct = announce(context, name)
    on_demand = context.on_demand

    def complete() -> None:
        with context.elsewhere(scopes, on_demand=on_demand):
            define(context, struct, node)

    if on_demand:
        context.members_of(struct).complete = complete
    else:
        complete()
    return struct


def open_class(context: Context, struct: Struct) -> Members:
    members = context.members_of(struct)
    scope = members.symbols
    scope.owner, scope.name, scope.around = struct, struct.name, list(context.scopes)

    def initialise_fields(signature: Signature) -> list[Statement]:
        with context.elsewhere([*scope.around, scope]):
            return bodies.default_fields(context, signature)

    members.initialise_fields = initialise_fields
    return members


def define(context: Context, struct: Struct, node: Node) -> None:
    key, name, bases, *nodes = node.children
    struct.is_union = key.children[0].text == "union"
    members = open_class(context, struct)
    if name is not None:
        members.symbols[lookup.last_name(name)] = Alias(struct)
    with contextlib.suppress(Refused):
        _inherit(context, struct, bases.children if bases else ())
    if not members.virtuals and any(map(_is_virtual, nodes)):
        members.class_field = Field("class_number", types.LONG, node.span)
        struct.fields[" class"] = members.class_field
    with context.scope(members.symbols):
        for member in nodes:
            with contextlib.suppress(Refused):
                _member(context, struct, member)
    struct.finish()
    context.program.structs.append(struct)
    special_members.imply(context, struct)
    if not context.on_demand:
        nested = {name: each for name, each in members.symbols.items() if isinstance(each, Alias)}
        context.nested_types.update(nested)
        for constructor in members.constructors[:1] if members.is_aggregate else ():
            assert isinstance(constructor, Signature)
            members.deferred.insert(0, functools.partial(_try_default, context, constructor))
    # A method may use what is declared below it, even in a class around its own.
    outer = [s.owner for s in context.scopes if s.owner is not None and not s.owner.complete]
    if outer:
        context.members_of(outer[0]).deferred += members.deferred
    else:
        for check_body in members.deferred:
            check_body()
    with contextlib.suppress(Refused):
        specifiers.require_object(context, struct, struct.span)


def _try_default(context: Context, constructor: Signature) -> None:
    """The default values of fields are checked even if nothing constructs the struct."""
    assert constructor.owner
    members = context.members_of(constructor.owner)
    fields = (
        each
        for each in constructor.owner.fields.values()
        if each.name not in members.default_values
    )
    for each in fields:
        type_ = types.innermost(each.type)
        inner = context.members_of(type_).constructors
        if each.reference or (
            inner and not overloads.viable(context, inner, [Blank(type_, each.span)])
        ):
            return
    if lifetimes.is_plain(context, constructor.owner):
        overloads.define_now(context, constructor, None)


def _is_virtual(node: Node) -> bool:
    words = node.children[0].children if node.kind == "function" else node.children
    return node.kind != "broken" and any(getattr(word, "text", "") == "virtual" for word in words)


def _inherit(context: Context, struct: Struct, written: Sequence[Word]) -> None:
    names = [word for word in written if word.text != "virtual"]
    if not names:
        return
    if len(names) > 1:
        context.members_of(struct).is_faulty = True
        advice = "make the other base a field"
        context.refuse(names[1].span, "multiple inheritance is not supported", advice=advice)
    try:
        base = specifiers.named_type(context, names[:1]).type
        specifiers.require_object(context, base, names[0].span)
        if not isinstance(base, Struct):
            raise context.refuse(names[0].span, f"{base} is no class, so it cannot be a base")
    except Refused:
        context.members_of(struct).is_faulty = True
        raise
    struct.base = struct.fields[" base"] = Field(
        f"as_{special_members.short_name(base)}", base, names[0].span
    )
    members, inherited = context.members_of(struct), context.members_of(base)
    members.symbols.base, members.virtuals = inherited.symbols, dict(inherited.virtuals)
    members.is_faulty |= inherited.is_faulty


def inherit_constructors(context: Context, struct: Struct, base: Struct) -> None:
    """`using Base::Base`."""
    for each in context.members_of(base).constructors:
        if isinstance(each, Signature) and [p.type for p in each.parameters[1:]] != [base]:
            context.members_of(struct).constructors.append(bodies.inherited(context, struct, each))


def note_method(context: Context, signature: Signature) -> None:
    assert signature.owner is not None
    members, slot = context.members_of(signature.owner), dispatch.slot_of(signature)
    if slot == "~":
        members.destructor = signature
    if "virtual" in signature.words or slot in members.virtuals:
        signature.words |= {"virtual"}
        members.virtuals[slot] = signature


def _member(context: Context, struct: Struct, node: Node) -> None:
    if node.kind in ("function", "constructor", "special_method"):
        check_body = functions.declare(context, node, struct)
        context.members_of(struct).deferred.append(check_body)
    elif node.kind == "template":
        templates.declare(context, node, struct)
    elif node.kind != "declaration":
        definitions.check(context, node)
    else:
        node = declarations.without_prototypes(context, node, struct)
        words, (first, *_) = specifiers.split(node.children[0])
        is_unnamed = getattr(first, "kind", "") == "struct" and first.children[1] is None
        if words & {"static", "typedef", "friend"} or not (node.children[1:] or is_unnamed):
            declarations.check(context, node)
            return
        with declarations.poisoning(context, node):
            base = specifiers.resolve(context, node.children[0])
            for declarator in node.children[1:]:
                _field(context, struct, base, *declarator.children)
            if not node.children[1:] and isinstance(base.type, Struct):
                _absorb(context, struct, base.type)


def _absorb(context: Context, struct: Struct, unnamed: Struct) -> None:
    """The fields of an anonymous union or struct go by their own names."""
    holder = Field(f"unnamed{len(struct.fields)}", unnamed, unnamed.span)
    struct.fields[f" {holder.name}"] = holder
    members, inner = context.members_of(struct), context.members_of(unnamed)
    for name, symbol in inner.symbols.items():
        if isinstance(symbol, Field):
            members.symbols[name], members.within[symbol] = symbol, holder


def _field(
    context: Context,
    struct: Struct,
    base: specifiers.Declared,
    declarator: Node,
    value: Node | None = None,
) -> None:
    name, declared = declarations.declared_by(context, base, declarator)
    own = context.members_of(struct)
    if not isinstance(known := own.symbols.get(name.text), Poisoned | Alias | None):
        raise context.refuse(name.span, f"{struct} already has a member {name.text}")
    if isinstance(known, Alias):
        own.symbols[f"struct {name.text}"] = known
    type_ = Pointer(declared.type, declared.readonly) if declared.reference else declared.type
    specifiers.require_object(context, type_, name.span)
    construction.require_concrete(context, type_, name.span)
    made = Field(name.text, type_, name.span, bool(declared.reference), "mutable" in base.words)
    struct.fields[name.text] = own.symbols[name.text] = made
    if value is not None:
        own.default_values[name.text] = value
