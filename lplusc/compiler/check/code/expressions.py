"""Expressions: names, members, subscripts, casts, and the way to the other kinds."""

from __future__ import annotations

import dataclasses
import functools
import math
from collections.abc import Iterable

from lplusc.common import limits
from lplusc.common.source.diagnostics import did_you_mean
from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import (
    allocation,
    calls,
    casts,
    exceptions,
    function_values,
    lambdas,
    lookup,
    operators,
    specifiers,
    successors,
    templates,
)
from lplusc.compiler.check.context import Context, Refused
from lplusc.compiler.check.context.scopes import (
    Alias,
    Argument,
    Braces,
    GlobalReference,
    Pack,
    Poisoned,
    Scope,
    Symbol,
    TypeTemplate,
    Value,
)
from lplusc.compiler.check.library import catalogue, lpfg, unavailable
from lplusc.compiler.check.values import categories, construction, conversions, lifetimes, literals
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    After,
    Constant,
    Element,
    Expression,
    Member,
    Name,
    Text,
    Variable,
)
from lplusc.compiler.ir.types import Array, Field, Pointer, Struct, Type
from lplusc.compiler.parse.tree import Node, Word
from lplusc.compiler.parse.wording import worded

_PREDEFINED: dict[str, tuple[Type, int | float]] = {
    "true": (types.BOOL, 1),
    "false": (types.BOOL, 0),
    "nullptr": (types.NULL, 0),
    "stdin": (types.STREAM, -1),
    "stdout": (types.STREAM, 1),
    "stderr": (types.STREAM, 2),
    "INFINITY": (types.FLOAT, math.inf),
    "HUGE_VALF": (types.FLOAT, math.inf),
    "HUGE_VAL": (types.DOUBLE, math.inf),
    "NAN": (types.FLOAT, math.nan),
}


def check(context: Context, node: Node) -> Expression:
    expression = _check(context, node)
    if context.body.gillespie:
        context.program.wording[expression] = functools.partial(worded, node)
    return expression


def _check(context: Context, node: Node) -> Expression:
    span = node.span
    match node.kind, node.children:
        case "number", [word]:
            return literals.number(context, word)
        case "character", [word]:
            return literals.character(context, word)
        case "string", words:
            return literals.string(context, words, span)
        case "name", [word]:
            return name(context, word)
        case "member", [base, arrow, word]:
            return member(context, object_of(context, base, arrow), word, span)
        case "index", [base, Node(kind="braces") as listed]:
            return calls.operator(
                context, "[]", [check(context, base), braces(context, listed)], span
            )
        case "index", operands:
            return _subscript(context, span, *several(context, operands))
        case "call", [callee, given]:
            return calls.check(context, callee, given.children, span)
        case "construct" | "c_cast" | "named_cast", _:
            return casts.check(context, node)
        case "sizeof", [operand]:
            return _sizeof(context, operand, span)
        case "pack_size", [word]:
            if not isinstance(pack := context.find(word.text), Pack):
                raise context.refuse(word.span, f"{word.text} is no pack")
            return Constant(types.ULONG, span, len(pack.items))
        case "comma", operands:
            first, second = several(context, operands)
            return After(second.type, span, (lifetimes.discarded(context, first),), second)
        case "context_test", [word, modules]:
            return successors.context_test(context, word, modules, span)
        case "new" | "delete", _:
            return allocation.check(context, node)
        case "throw", [_, value]:
            return exceptions.throw(context, value and check(context, value), span)
        case "lambda", _:
            return lambdas.check(context, node)
        case "braces" | "expansion", _:
            raise context.refuse(span, "a list cannot stand here")
    return operators.check(context, node)


def several(context: Context, nodes: Iterable[Node]) -> list[Expression]:
    return context.each(lambda node: check(context, node), nodes)


def arguments(context: Context, nodes: Iterable[Node]) -> list[Argument]:
    def one(node: Node) -> Argument:
        return braces(context, node) if node.kind == "braces" else check(context, node)

    return templates.each_expanded(context, nodes, one)


def braces(context: Context, node: Node) -> Braces:
    return Braces(tuple(arguments(context, node.children)), node.span)


def as_list(context: Context, given: Braces) -> Expression:
    """A list in braces as the `std::initializer_list` of its first item's type."""
    if not given.items or isinstance(given.items[0], Braces):
        raise context.refuse(given.span, "this list has no type")
    template = lookup.standard(context).own("initializer_list")
    assert isinstance(template, TypeTemplate)
    item = Alias(conversions.decayed(given.items[0]).type)
    return construction.temporary(
        context, templates.instance(context, template, [item], given.span).type, given
    )


def this(context: Context, span: Span) -> Expression:
    if context.body.capture:
        return context.body.capture(None, span)
    if context.body.this is None:
        raise context.refuse(span, "only a method has an object to work on")
    return Name(context.body.this.type, span, context.body.this)


def name(context: Context, word: Word) -> Expression:
    if word.text == "this":
        return categories.address_of(this(context, word.span))
    return _of_symbol(context, word, lookup.symbol_of(context, word))


def variable(context: Context, found: Variable, span: Span) -> Expression:
    """A local of the body around a lambda is captured."""
    if found.is_global:
        if context.linkage.undefined.get(found, span) is None:
            context.linkage.undefined[found] = span
        return Name(found.type, span, found)
    for scope in reversed(context.scopes):
        symbol = scope.get(found.name)
        is_here = symbol is found or (isinstance(symbol, Pack) and found in symbol.items)
        if is_here and scope.body is not context.body:
            if isinstance(value := context.constant_values.get(found), Constant):
                return dataclasses.replace(value, span=span)
            if context.body.capture is None:
                raise context.refuse(span, f"{found.name} is a local of another function")
            return context.body.capture(found, span)
    return Name(found.type, span, found)


def _of_symbol(context: Context, word: Word, symbol: Symbol | None) -> Expression:
    span = word.span
    match symbol:
        case Variable():
            return variable(context, symbol, span)
        case Constant() | Value():
            return Constant(symbol.type, span, symbol.value)
        case Field():
            return field_of(context, this(context, span), symbol, span)
        case GlobalReference(pointer):
            return categories.target_of(categories.named(pointer, span), span)
        case Poisoned():
            raise Refused
        case list():
            return function_values.named(context, word, symbol)
        case None:
            pass
        case _:
            kind = {Scope: "a namespace", Pack: "a pack"}.get(type(symbol), "a type")
            raise context.refuse(span, f"{word.text} is {kind}, not a value")
    if word.text in _PREDEFINED:
        type_, value = _PREDEFINED[word.text]
        return Constant(type_, span, value)
    if word.text in ("__func__", "__FUNCTION__", "__PRETTY_FUNCTION__"):
        return Text(types.TEXT, span, context.body.title.rpartition("::")[2].encode())
    if constant := lpfg.named_constant(context, word):
        return constant
    if catalogue.knows(lookup.last_name(word)):
        return function_values.of_library(context, word)
    raise undeclared(context, word)


def undeclared(context: Context, word: Word, also_known: Iterable[str] = ()) -> Refused:
    last, scope = lookup.last_name(word), lookup.qualifier(context, word)
    owners = [each.owner for each in (*context.scopes, scope) if each is not None and each.owner]
    if last in context.unparsed_names or any(context.members_of(o).is_faulty for o in owners):
        return Refused()
    if refusal := unavailable.refusal(context, word):
        return refusal
    module = context.program.modules.get(word.text)
    if module is not None and not module.predefined:
        message = f"{word.text} is a module, and can stand only in a predecessor or successor"
        return context.refuse(word.span, message, notes=[(module.span, "declared here")])
    if scope is None and context.find(last, [lookup.standard(context)]):
        return context.refuse(word.span, f"{last} is not declared", advice=f"write std::{last}")
    searched = context.scopes if scope is None else [scope]
    known = [name for each in searched for name in each if " " not in name] + list(also_known)
    return context.refuse(word.span, f"{word.text} is not declared{did_you_mean(last, known)}")


def object_of(context: Context, base: Node, arrow: Word, any_type: bool = False) -> Expression:
    """The struct on the left of `.` or `->`."""
    value = check(context, base)
    if arrow.text == "->":
        for _ in range(limits.MAX_TEMPLATE_DEPTH):
            if not isinstance(value.type, Struct):
                break
            if not calls.operator_candidates(context, "->", [value]):
                raise context.refuse(
                    arrow.span, f"{value.type} is no pointer", advice="use . for ->"
                )
            value = calls.operator(context, "->", [value], value.span)
        value = operators.dereference(context, value, value.span)
    if not isinstance(value.type, Struct) and not any_type:
        advice = "use -> for ." if isinstance(value.type, Pointer) else None
        message = f"{conversions.with_article(value.type)} has no fields"
        raise context.refuse(value.span, message, advice=advice)
    if not context.members_of(value.type).symbols.owner and isinstance(value.type, Struct):
        specifiers.require_object(context, value.type, value.span)
    return value


def member_symbol(context: Context, struct: Type, word: Word) -> Symbol:
    members = context.members_of(struct)
    with context.scope(members.symbols):
        scope = lookup.qualifier(context, word)
    symbol = (members.symbols if scope is None else scope).own(lookup.last_name(word))
    if symbol is not None:
        return symbol
    if word.text in context.unparsed_names or members.is_faulty:
        raise Refused
    assert isinstance(struct, Struct)
    near = did_you_mean(word.text, [name for name in members.symbols if name[0] not in " _"])
    kind = "" if struct.in_library else "struct "
    message = (
        f"{kind}{struct} has no {'member' if struct.in_library else 'field'} {word.text}{near}"
    )
    raise context.refuse(word.span, message, notes=[(struct.span, "declared here")])


def member(context: Context, base: Expression, word: Word, span: Span) -> Expression:
    symbol = member_symbol(context, base.type, word)
    if isinstance(symbol, Field):
        return field_of(context, lifetimes.materialised(context, base), symbol, span)
    if isinstance(symbol, list):
        raise context.refuse(span, f"{word.text} is a method", advice=f"call it: {word.text}(...)")
    return _of_symbol(context, word, symbol)


def field_of(context: Context, object_: Expression, wanted: Field, span: Span) -> Expression:
    """A field of `object_`, of one of its bases, or of an anonymous union in them."""
    assert isinstance(object_.type, Struct)
    for struct in object_.type.lineage():
        if holder := context.members_of(struct).within.get(wanted):
            return field_of(context, field_of(context, object_, holder, span), wanted, span)
        if wanted in struct.fields.values():
            place = Member(wanted.type, span, categories.as_base(object_, struct), wanted)
            return categories.target_of(place, span) if wanted.reference else place
    raise context.refuse(span, f"{wanted.name} is not a field of {object_.type}")


def _subscript(context: Context, span: Span, base: Expression, index: Expression) -> Expression:
    if isinstance(base.type, Struct):
        return calls.operator(context, "[]", [base, index], span)
    index = operators.as_builtin(context, index)
    if not isinstance(base.type, Array | Pointer):
        raise context.refuse(base.span, f"{conversions.with_article(base.type)} is not an array")
    if not types.is_integer(index.type):
        message = f"an index must be an integer, not {index.type}"
        raise context.refuse(index.span, message, advice="convert it with (int)")
    element = base.type.element if isinstance(base.type, Array) else base.type.target
    specifiers.require_object(context, element, span)
    return Element(element, span, base, operators.as_offset(index))


def _sizeof(context: Context, operand: Node, span: Span) -> Expression:
    # The parser cannot always tell whether a lone name is a type.
    if word := templates.lone_name(
        Node("argument_type", (operand, None), span) if operand.kind == "type" else operand
    ):
        symbol = lookup.symbol_of(context, word)
        if isinstance(symbol, Alias | TypeTemplate):
            operand = Node("type", (Node("specifiers", (word,), span), None, None), span)
        elif symbol is not None:
            operand = Node("name", (word,), span)
    if operand.kind == "type":
        type_ = specifiers.alias_of(context, operand).type
    else:
        with context.evaluating(False):
            value = check(context, operand)
        type_ = Array(types.CHAR, len(value.value) + 1) if isinstance(value, Text) else value.type
    specifiers.require_object(context, type_, span)
    return Constant(types.ULONG, span, types.size_of(type_))
