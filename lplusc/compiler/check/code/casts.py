"""Casts, and a type's name used as a function."""

from __future__ import annotations

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import calls, expressions, lookup, specifiers
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.context.scopes import Alias, Braces, TypeTemplate
from lplusc.compiler.check.library import memory
from lplusc.compiler.check.values import (
    categories,
    construction,
    conversions,
    dispatch,
    lifetimes,
    overloads,
)
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    After,
    Choice,
    Constant,
    Convert,
    Declare,
    Expression,
    Logical,
    Variable,
    is_place,
)
from lplusc.compiler.ir.types import Number, Pointer, Struct, Type
from lplusc.compiler.parse.tree import Node


def check(context: Context, node: Node) -> Expression:
    span = node.span
    if node.kind == "construct":
        word, given = node.children
        if not isinstance(lookup.symbol_of(context, word), Alias | TypeTemplate | None):
            return calls.check(context, Node("name", (word,), word.span), given.children, span)
        return construct(context, specifiers.named_type(context, [word]).type, given, span)
    *word, written, operand = node.children
    target = specifiers.alias_of(context, written)
    if operand.kind == "braces":
        return construct(context, target.type, operand, span)
    value = expressions.check(context, operand)
    if word and word[0].text == "dynamic_cast":
        return _dynamic(context, value, target, span)
    if target.reference:
        return _to_reference(context, value, target, span)
    return cast(context, value, target.type, span)


def construct(context: Context, type_: Type, given: Node, span: Span) -> Expression:
    construction.require_concrete(context, type_, span)
    if given.kind == "braces":
        return construction.temporary(context, type_, expressions.braces(context, given))
    values = expressions.arguments(context, given.children)
    if isinstance(type_, Struct):
        return construction.construct(context, type_, values, span)
    if len(values) > 1 or (values and isinstance(values[0], Braces)):
        raise context.refuse(span, f"a conversion to {type_} takes one value")
    value = values[0] if values else Constant(types.INT, span, 0)
    assert isinstance(value, Expression)
    return cast(context, value, type_, span)


def cast(context: Context, value: Expression, target: Type, span: Span) -> Expression:
    if target == types.VOID:
        return lifetimes.nothing(span, lifetimes.discarded(context, value))
    if isinstance(target, Struct):
        return construction.construct(context, target, [value], span)
    if operator := overloads.conversion_operator(context, value, target, explicit=True):
        value = overloads.invoke(context, operator[1], [value], span)
    source = conversions.decayed(value)
    if isinstance(source.type, Pointer) and isinstance(target, Pointer):
        if source.type.target == target.target:
            keeps_const = target.readonly == source.type.readonly
            return After(target, span, (), source) if keeps_const else Convert(target, span, source)
        for type_ in (source.type.target, target.target):
            context.members_of(types.innermost(type_))
        return memory.typed_allocation(context, source, target) or Convert(target, span, source)
    if conversions.rank(context, value, target) is not None:
        result = conversions.convert(context, value, target, "the cast makes")
        is_new = isinstance(result, Convert) and result.operand is value
        return Convert(target, result.span, value, is_cast=True) if is_new else result
    if isinstance(source.type, Pointer) and isinstance(target, Number) and not target.floating:
        return conversions.as_number(Convert(types.LONG, span, source), target)
    if isinstance(target, Pointer) and types.is_integer(source.type):
        return Convert(target, span, conversions.as_number(source, types.LONG))
    raise context.refuse(span, f"a cast from {value.type} to {target} is not supported")


def _to_reference(context: Context, value: Expression, target: Alias, span: Span) -> Expression:
    place = lifetimes.materialised(context, value)
    if categories.generations(context, value.type, target.type) is not None:
        place = categories.as_base(place, target.type)
    elif categories.generations(context, target.type, value.type) is not None:
        place = categories.as_derived(place, target.type)
    elif target.readonly and conversions.rank(context, value, target.type) is not None:
        return conversions.bind(context, value, target, "the cast makes")
    if not is_place(place):
        return place
    if place.type != target.type or categories.is_readonly(place) != target.readonly:
        pointer = Convert(Pointer(target.type, target.readonly), span, categories.address_of(place))
        place = categories.target_of(pointer, span)
    elif target.reference == "&" and not categories.is_lvalue(place):
        place = categories.target_of(categories.address_of(place), span)
    return categories.moved(place) if target.reference == "&&" else place


def _dynamic(context: Context, value: Expression, target: Alias, span: Span) -> Expression:
    if target.reference:
        pointer = Alias(Pointer(target.type, target.readonly))
        result = _dynamic(context, categories.address_of(value), pointer, span)
        return categories.target_of(
            overloads.call_library(context, "__cast_or_throw", [result], span), span
        )
    if conversions.rank(context, value, target.type) is not None:
        return cast(context, value, target.type, span)
    if not (isinstance(value.type, Pointer) and isinstance(target.type, Pointer)):
        raise context.refuse(span, "dynamic_cast converts pointers and references to classes")
    if not context.members_of(value.type.target).virtuals:
        raise context.refuse(
            span, f"{value.type.target} has no virtual function, so its class is unknown"
        )
    variable = Variable("object", value.type, span)
    held = categories.named(variable, span)
    fits = dispatch.is_instance(context, categories.target_of(held, span), target.type.target)
    exists = Logical(types.BOOL, span, "&&", conversions.condition(context, held), fits)
    sides = Convert(target.type, span, held), Constant(target.type, span, 0)
    return After(
        target.type,
        span,
        (Declare(span, variable, value),),
        Choice(target.type, span, exists, *sides),
    )
