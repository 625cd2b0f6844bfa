"""Unary, binary, conditional and assignment operators."""

from __future__ import annotations

import dataclasses

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import calls, expressions
from lplusc.compiler.check.context import Context, Refused, in_library
from lplusc.compiler.check.context.scopes import Argument, Braces, Poisoned
from lplusc.compiler.check.values import categories, construction, conversions, lifetimes, overloads
from lplusc.compiler.ir import arithmetic, types
from lplusc.compiler.ir.code import (
    AddressOf,
    After,
    Assign,
    Binary,
    Call,
    Choice,
    Constant,
    Convert,
    Current,
    Declare,
    Element,
    Evaluate,
    Expression,
    If,
    Logical,
    Member,
    Name,
    Unary,
    Variable,
    is_place,
    walk,
)
from lplusc.compiler.ir.types import Array, FunctionPointer, Number, Pointer, Special, Struct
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
            return prefix(context, word.text, expressions.check(context, operand), span)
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
    if isinstance(pointer.type, FunctionPointer):
        return pointer
    if not isinstance(pointer.type, Pointer):
        raise context.refuse(span, f"{conversions.with_article(pointer.type)} is not a pointer")
    if isinstance(pointer.type.target, Special):
        raise context.refuse(span, f"{pointer.type} points to nothing", advice="cast it first")
    return Element(pointer.type.target, span, pointer, Constant(types.INT, span, 0))


def _arithmetic(type_: types.Type) -> Number | None:
    return type_ if isinstance(type_, Number) and not types.is_handle(type_) else None


def _may_be_overloaded(*operands: Argument) -> bool:
    given = [getattr(operand, "type", types.VOID) for operand in operands]
    return any(isinstance(type_, Struct) or types.is_enum(type_) for type_ in given)


def as_builtin(context: Context, operand: Expression) -> Expression:
    """An object as the number or pointer that it converts to, if there is one."""
    for each in overloads.conversion_operators(context, operand.type):
        if isinstance(each.result.type, Number | Pointer) and "explicit" not in each.words:
            return conversions.convert(context, operand, each.result.type, "the operator takes")
    return operand


def _in_array(place: Expression) -> Expression:
    """`&v[0]` leads to all of a container's items, which the reference `v[0]` would forget."""
    if not (isinstance(place, Call) and place.function.in_library and place.arguments):
        return place
    whole, *rest = place.arguments
    span, name = place.span, place.function.name.rpartition("::")[2]
    field_ = whole.type.fields.get("_items") if isinstance(whole.type, Struct) else None
    if field_ is None or name not in ("operator[]", "at", "front", "back"):
        return place
    if name == "operator[]":  # Even `&v[v.size()]`, which many write for the end.
        return Element(
            place.type, span, Member(field_.type, span, whole, field_), as_offset(rest[0])
        )
    variable = Variable("container", whole.type, span, reference=True)
    held = categories.named(variable, span)
    items = conversions.decayed(Member(field_.type, span, held, field_))
    item = categories.address_of(dataclasses.replace(place, arguments=(held, *rest)))
    element = Element(place.type, span, items, Binary(types.LONG, span, "-", item, items))
    return categories.target_of(
        After(items.type, span, (Declare(span, variable, whole),), categories.address_of(element)),
        span,
    )


def prefix(context: Context, symbol: str, operand: Expression, span: Span) -> Expression:
    if symbol == "&":
        is_function = isinstance(operand, Constant) and isinstance(operand.type, FunctionPointer)
        if is_function or operand.type == conversions.OVERLOADED:
            return operand
        if not is_place(operand):
            raise context.refuse(span, "only a variable, field or element has an address")
        if isinstance(operand.type, Array) and not isinstance(operand, Element):
            return conversions.decayed(operand)
        return categories.address_of(_in_array(operand), span)
    if symbol in ("++", "--"):
        return _increment(context, symbol, operand, False, span)
    if _may_be_overloaded(operand) and (
        found := calls.overloaded(context, symbol, [operand], span)
    ):
        return found
    if symbol == "!" and overloads.conversion_operators(context, operand.type):
        operand = conversions.condition(context, operand)
    if isinstance((operand := as_builtin(context, operand)).type, Struct):
        raise calls.inapplicable(context, symbol, [operand], span)
    if symbol == "*":
        return dereference(context, operand, span)
    if symbol == "+" and isinstance(operand.type, Pointer):
        return After(operand.type, span, (), operand)
    if symbol == "!" and isinstance(operand, Constant) and in_library(span):
        return Constant(types.BOOL, span, int(not operand.value))
    if symbol == "!":
        return Unary(types.BOOL, span, symbol, conversions.condition(context, operand))
    number = _arithmetic(operand.type)
    if number is None or (symbol == "~" and number.floating):
        raise context.refuse(span, f"{symbol} cannot be applied to {operand.type}")
    type_ = types.promoted(number)
    operand = conversions.as_number(operand, type_)
    if symbol == "+":
        return operand
    if isinstance(operand, Constant) and not arithmetic.overflows(symbol, 0, operand.value, type_):
        return Constant(type_, span, arithmetic.unary(symbol, operand.value, type_))
    return Unary(type_, span, symbol, operand)


def binary(
    context: Context, symbol: str, left: Expression, right: Expression, span: Span
) -> Expression:
    if _may_be_overloaded(left, right):
        if found := calls.overloaded(context, symbol, [left, right], span):
            return found
        if symbol not in ("&&", "||"):
            operands = [left, right]
            left, right = (as_builtin(context, operand) for operand in operands)
            if isinstance(left.type, Struct) or isinstance(right.type, Struct):
                raise calls.inapplicable(context, symbol, operands, span)
    if symbol in ("&&", "||"):
        left, right = (conversions.condition(context, operand) for operand in (left, right))
        if _is_guard_after_item(left, right):
            left, right = right, left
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


def _is_guard_after_item(left: Expression, right: Expression) -> bool:
    """`v[i] > 0 && i >= 0` reads outside `v`, and uses nothing of it. Turned round, it does not."""

    def calls_in(operand: Expression) -> set[str] | None:
        """The methods of containers that it calls, or None if it may do more than read."""
        found = set()
        for code in walk([operand]):
            if isinstance(code, Call) and code.function.name.startswith(
                ("vector<", "string::", "deque<")
            ):
                found.add(
                    code.function.name.rpartition("::")[2] if code.function.in_library else ""
                )
            elif not isinstance(
                code, Name | Constant | Member | Convert | Unary | Binary | Logical
            ):
                return None
            elif isinstance(code, Binary) and code.operator in ("/", "%"):
                return None
        return found

    reads, tests, sizes = calls_in(left), calls_in(right), {"size", "length", "empty"}
    return (
        reads is not None
        and tests is not None
        and reads - sizes == {"operator[]"}
        and tests <= sizes
    )


def _on_pointers(
    context: Context, symbol: str, *operands: Expression, span: Span
) -> Expression | None:
    left, right = operands
    if symbol == "+" and isinstance(right.type, Pointer):
        left, right = right, left
    if symbol in ("+", "-") and isinstance(left.type, Pointer) and types.is_integer(right.type):
        context.members_of(left.type.target)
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
        if isinstance(type_, Pointer) or types.is_handle(type_):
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
    if (first.type == types.VOID) != (second.type == types.VOID):  # One side throws.
        thrown, other = (first, second) if first.type == types.VOID else (second, first)
        test = condition if thrown is first else Unary(types.BOOL, span, "!", condition)
        return After(other.type, span, (If(span, test, (Evaluate(span, thrown),)),), other)
    if first.type != second.type and any(isinstance(each.type, Struct) for each in (first, second)):
        if conversions.rank(context, first, second.type) is not None:
            first = conversions.convert(context, first, second.type, "")
        elif conversions.rank(context, second, first.type) is not None:
            second = conversions.convert(context, second, first.type, "")
    type_ = first.type
    if type_ == second.type and not lifetimes.is_plain(context, type_):
        if not (categories.is_lvalue(first) and categories.is_lvalue(second)):
            first, second = (
                construction.fresh(context, side, type_, "") for side in (first, second)
            )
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
            blocks = [scope for scope in context.scopes if scope.kind == "block"]
            if context.body.owner is None and blocks:
                blocks[0][name] = Poisoned()
        raise
    assert isinstance(target, Expression)
    return assignment(context, target, symbol, value, span)


def assignment(
    context: Context, target: Expression, symbol: str, value: Argument, span: Span
) -> Expression:
    is_bytes = symbol == "=" and context.members_of(target.type).assigns_plainly
    is_copy = is_bytes and getattr(value, "type", None) == target.type
    if not is_copy and _may_be_overloaded(target, *[value] * (symbol != "=")):
        if found := calls.overloaded(context, symbol, [target, value], span):
            return found
        if isinstance(target.type, Struct) and not is_bytes:
            raise calls.inapplicable(context, symbol, [target, value], span)
    conversions.require_assignable(context, target)
    if symbol != "=":
        if isinstance(value, Braces):
            raise context.refuse(value.span, f"{symbol} takes no list in braces")
        value = binary(context, symbol[:-1], Current(target.type, target.span), value, span)
    value = conversions.convert(context, value, target.type, f"{target.span.text} is")
    return Assign(target.type, span, target, lifetimes.materialised(context, value))


def _increment(
    context: Context, symbol: str, target: Expression, postfix: bool, span: Span
) -> Expression:
    one = Constant(types.INT, span, 1)
    if _may_be_overloaded(target):
        operands = [target, dataclasses.replace(one, value=0)] if postfix else [target]
        if found := calls.overloaded(context, symbol, operands, span):
            return found
        if isinstance(target.type, Struct):
            raise calls.inapplicable(context, symbol, [target], span)
    if isinstance(target, Call) and isinstance(target.type, Pointer) and not is_place(target):
        # `--v.end()`: the iterators of a vector are pointers to us, and classes to g++.
        return target if postfix else binary(context, symbol[0], target, one, span)
    conversions.require_assignable(context, target)
    value = binary(context, symbol[0], Current(target.type, span), one, span)
    return Assign(
        target.type, span, target, conversions.convert(context, value, target.type, ""), postfix
    )
