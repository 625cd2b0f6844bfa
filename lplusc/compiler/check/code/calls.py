"""Calls: finding the functions, methods, operators or library routine that a name stands for."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import expressions
from lplusc.compiler.check.context import Context, Refused, Signature, Symbol
from lplusc.compiler.check.library import catalogue, lpfg, unavailable
from lplusc.compiler.check.values import conversions, overloads
from lplusc.compiler.ir.code import Expression
from lplusc.compiler.ir.types import Struct
from lplusc.compiler.parse.tree import Node, Word


def check(context: Context, callee: Node, given: Sequence[Node], span: Span) -> Expression:
    word, object_ = callee.children[-1], None
    symbol: Symbol | None = None
    match callee.kind:
        case "name":
            symbol = context.find(word.text)
        case "global_name":
            symbol = context.scopes[0].get(word.text)
        case "scoped_name":
            symbol = expressions.scoped_symbol(context, *callee.children)
        case "member":
            object_ = expressions.object_of(context, *callee.children[:2])
            symbol = context.members_of(object_.type).symbols.get(word.text)
    if isinstance(symbol, list):
        arguments = expressions.arguments(context, given)
        if _library_fits_better(context, word.text, symbol, arguments):
            return catalogue.call(context, word, arguments, span)
        if symbol[0].has_object:
            arguments.insert(0, object_ or expressions.this(context, word.span))
        return overloads.call(context, word.text, symbol, arguments, span)
    is_field = (
        context.body.owner is not None and getattr(word, "text", "") in context.body.owner.fields
    )
    if symbol is None and callee.kind in ("name", "global_name") and not is_field:
        return _library_call(context, word, given, span)
    value, *operands = expressions.arguments(context, [callee, *given])
    assert isinstance(value, Expression)
    if not isinstance(value.type, Struct):
        message = f"{callee.span.text} is {conversions.with_article(value.type)}, not a function"
        raise context.refuse(callee.span, message, advice="a product needs its *")
    return operator(context, "()", [value, *operands], span)


def _library_call(context: Context, word: Word, given: Sequence[Node], span: Span) -> Expression:
    if special := lpfg.unchecked_call(context, word, given, span):
        return special
    if not catalogue.knows(word.text):
        refusal = expressions.undeclared(context, word, catalogue.names())
        if word.text not in unavailable.FUNCTIONS:
            with contextlib.suppress(Refused):
                expressions.arguments(context, given)
        raise refusal
    return catalogue.call(context, word, expressions.arguments(context, given), span)


def _library_fits_better(
    context: Context,
    name: str,
    own: Sequence[Signature],
    arguments: Sequence[conversions.Argument],
) -> bool:
    """A model's `float sqrt(float)` joins the library's `sqrt(double)`, and does not hide it."""
    if own[0].has_object or not catalogue.knows(name):
        return False
    fits = [r for s in own if (r := overloads.ranks(context, s, arguments)) is not None]
    if not fits:
        return catalogue.is_mathematical(name)
    exact = any(all(rank <= conversions.Rank.ADDS_CONST for rank in ranks) for ranks in fits)
    return not exact and catalogue.fits_exactly(name, arguments)


def operator_candidates(context: Context, symbol: str, first: Expression) -> list[Signature]:
    scopes = (context.members_of(first.type).symbols, context.scopes[0])
    found = (scope.get(f"operator{symbol}") for scope in scopes)
    return [signature for group in found if isinstance(group, list) for signature in group]


def operator(
    context: Context, symbol: str, operands: Sequence[conversions.Argument], span: Span
) -> Expression:
    assert isinstance(operands[0], Expression)
    candidates = operator_candidates(context, symbol, operands[0])
    if all(overloads.ranks(context, signature, operands) is None for signature in candidates):
        kinds = " and ".join(str(getattr(operand, "type", "a list")) for operand in operands)
        advice = f"define operator{symbol} for it, or name a field"
        raise context.refuse(span, f"{symbol} cannot be applied to {kinds}", advice=advice)
    return overloads.call(context, f"operator{symbol}", candidates, operands, span)
