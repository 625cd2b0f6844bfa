"""Unary, binary, conditional and assignment operators."""

from __future__ import annotations

import dataclasses

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import calls, expressions
from lplusc.compiler.check.context import Context, Poisoned, Refused
from lplusc.compiler.check.values import conversions
from lplusc.compiler.ir import arithmetic, types
from lplusc.compiler.ir.code import (
    AddressOf,
    Assign,
    Binary,
    Choice,
    Constant,
    Current,
    Element,
    Expression,
    Logical,
    Unary,
    is_place,
)
from lplusc.compiler.ir.types import Array, Number, Pointer, Struct
from lplusc.compiler.parse.tree import Node

_INTEGER_ONLY = ("%", "&", "|", "^", "<<", ">>")
_ADVICE = {"%": "use fmod(a, b), or convert with (int)", "^": "^ is no power: use pow(a, b)"}


def check(context: Context, node: Node) -> Expression:
    span = node.span
    match node.kind, node.children:
        case "binary", [left, word, right]:
            first, second = expressions.several(context, (left, right))
            return binary(context, word.text, first, second, span)
        case "prefix", [word, operand]:
            return _prefix(context, word.text, expressions.check(context, operand), span)
        case "suffix", [operand, word]:
            return _increment(context, word.text, expressions.check(context, operand), True, span)
        case "assign", [target, word, value]:
            return _assignment(context, target, word.text, value, span)
        case "choice", operands:
            return _choice(context, span, *expressions.several(context, operands))
    raise AssertionError(f"no expression is a {node.kind}")


def as_offset(index: Expression) -> Expression:
    return index if index.type == types.INT else conversions.as_number(index, types.LONG)


def dereference(context: Context, pointer: Expression, span: Span) -> Expression:
    pointer = conversions.decayed(pointer)
    if isinstance(pointer, AddressOf):
        return pointer.place
    if not isinstance(pointer.type, Pointer):
        raise context.refuse(span, f"{conversions.with_article(pointer.type)} is not a pointer")
    return Element(pointer.type.target, span, pointer, Constant(types.INT, span, 0))


def _arithmetic(type_: types.Type) -> Number | None:
    return type_ if isinstance(type_, Number) and type_ != types.STREAM else None


def _prefix(context: Context, symbol: str, operand: Expression, span: Span) -> Expression:
    if symbol == "&":
        if not is_place(operand):
            raise context.refuse(span, "only a variable, field or element has an address")
        if isinstance(operand.type, Array) and not isinstance(operand, Element):
            return conversions.decayed(operand)
        return AddressOf(Pointer(operand.type, conversions.is_readonly(operand)), span, operand)
    if symbol in ("++", "--"):
        return _increment(context, symbol, operand, False, span)
    if isinstance(operand.type, Struct):
        return calls.operator(context, symbol, [operand], span)
    if symbol == "*":
        return dereference(context, operand, span)
    if symbol == "!":
        return Unary(types.BOOL, span, symbol, conversions.condition(context, operand))
    number = _arithmetic(operand.type)
    if number is None or (symbol == "~" and number.floating):
        raise context.refuse(span, f"{symbol} cannot be applied to {operand.type}")
    type_ = types.promoted(number)
    operand = conversions.as_number(operand, type_)
    if symbol == "+":
        return operand
    if isinstance(operand, Constant):
        return Constant(type_, span, arithmetic.unary(symbol, operand.value, type_))
    return Unary(type_, span, symbol, operand)


def binary(
    context: Context, symbol: str, left: Expression, right: Expression, span: Span
) -> Expression:
    if isinstance(left.type, Struct) or isinstance(right.type, Struct):
        return calls.operator(context, symbol, [left, right], span)
    if symbol in ("&&", "||"):
        left, right = (conversions.condition(context, operand) for operand in (left, right))
        return Logical(types.BOOL, span, symbol, left, right)
    first, second = _arithmetic(left.type), _arithmetic(right.type)
    if first is None or second is None:
        result = _on_pointers(context, symbol, *map(conversions.decayed, (left, right)), span=span)
        if result is not None:
            return result
    elif symbol not in _INTEGER_ONLY or not (first.floating or second.floating):
        type_ = (
            types.promoted(first) if symbol in ("<<", ">>") else types.common_type(first, second)
        )
        left, right = conversions.as_number(left, type_), conversions.as_number(right, type_)
        result_type = types.BOOL if symbol in arithmetic.COMPARISONS else type_
        return Binary(result_type, span, symbol, left, right)
    message = f"{symbol} cannot be applied to {left.type} and {right.type}"
    raise context.refuse(span, message, advice=_ADVICE.get(symbol) if first and second else None)


def _on_pointers(
    context: Context, symbol: str, *operands: Expression, span: Span
) -> Expression | None:
    left, right = operands
    if symbol == "+" and isinstance(right.type, Pointer):
        left, right = right, left
    if symbol in ("+", "-") and isinstance(left.type, Pointer) and types.is_integer(right.type):
        return Binary(left.type, span, symbol, left, as_offset(right))
    alike = _alike(context, left, right)
    if alike is None:
        return None
    if symbol in arithmetic.COMPARISONS:
        return Binary(types.BOOL, span, symbol, *alike)
    subtracts = symbol == "-" and isinstance(left.type, Pointer)
    return Binary(types.LONG, span, symbol, *alike) if subtracts else None


def _alike(
    context: Context, first: Expression, second: Expression
) -> tuple[Expression, Expression] | None:
    """Two pointers or file handles, or one and NULL, in one type."""
    for type_ in (first.type, second.type):
        if isinstance(type_, Pointer) or type_ == types.STREAM:
            if all(
                conversions.rank(context, value, type_) is not None for value in (first, second)
            ):
                first, second = (
                    conversions.convert(context, v, type_, "") for v in (first, second)
                )
                return first, second
    return None


def _choice(
    context: Context, span: Span, condition: Expression, first: Expression, second: Expression
) -> Expression:
    condition = conversions.condition(context, condition)
    first, second = conversions.decayed(first), conversions.decayed(second)
    type_ = first.type
    if type_ != second.type:
        numbers = _arithmetic(first.type), _arithmetic(second.type)
        if numbers[0] and numbers[1]:
            type_ = common = types.common_type(numbers[0], numbers[1])
            first, second = (conversions.as_number(value, common) for value in (first, second))
        elif alike := _alike(context, first, second):
            first, second = alike
            type_ = second.type if getattr(second.type, "readonly", False) else first.type
        else:
            raise context.refuse(span, f"the sides of ?: are {first.type} and {second.type}")
    return Choice(type_, span, condition, first, second)


def _assignment(context: Context, left: Node, symbol: str, right: Node, span: Span) -> Expression:
    try:
        target, value = expressions.arguments(context, (left, right))
    except Refused:
        if left.kind == "name" and context.find(name := left.children[0].text) is None:
            # The author takes the name for declared from here on, so once is enough.
            if context.body.owner is None and len(context.scopes) > 1:
                context.scopes[1][name] = Poisoned()
        raise
    assert isinstance(target, Expression)
    if isinstance(target.type, Struct):
        overloaded = calls.operator_candidates(context, symbol, target)
        if symbol != "=" or (overloaded and getattr(value, "type", None) != target.type):
            return calls.operator(context, symbol, [target, value], span)
    conversions.require_assignable(context, target)
    if symbol != "=":
        if isinstance(value, conversions.Braces):
            raise context.refuse(value.span, f"{symbol} takes no list in braces")
        value = binary(context, symbol[:-1], Current(target.type, target.span), value, span)
    value = conversions.convert(context, value, target.type, f"{target.span.text} is")
    return Assign(target.type, span, target, value)


def _increment(
    context: Context, symbol: str, target: Expression, postfix: bool, span: Span
) -> Expression:
    one = Constant(types.INT, span, 1)
    if isinstance(target.type, Struct):
        marker = [dataclasses.replace(one, value=0)] if postfix else []
        return calls.operator(context, symbol, [target, *marker], span)
    conversions.require_assignable(context, target)
    value = binary(context, symbol[0], Current(target.type, span), one, span)
    return Assign(
        target.type, span, target, conversions.convert(context, value, target.type, ""), postfix
    )
