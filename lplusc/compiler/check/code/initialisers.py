"""Initialisers as written, as statements that fill storage which starts as zeros."""

from __future__ import annotations

from collections import deque

from lplusc.compiler.check.code import expressions
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.values import construction, conversions
from lplusc.compiler.ir.code import (
    Expression,
    Statement,
)
from lplusc.compiler.ir.types import Array, Struct, Type
from lplusc.compiler.parse.tree import Node


def single_value(context: Context, type_: Type, initialiser: Node | None) -> Expression | None:
    """The initialiser as one expression, unless it is absent, a list, or for an array."""
    if initialiser is None or isinstance(type_, Array):
        return None
    if initialiser.kind in ("parentheses", "arguments", "braces"):
        if initialiser.kind == "braces" and isinstance(type_, Struct):
            return None
        given = expressions.arguments(context, initialiser.children)
        if isinstance(type_, Struct):
            return construction.construct(context, type_, given, initialiser.span)
        return construction.scalar(context, type_, given, initialiser.span)
    value = expressions.check(context, initialiser)
    return conversions.convert(context, value, type_, "the variable is")


def initialise(context: Context, place: Expression, initialiser: Node | None) -> list[Statement]:
    if initialiser is None:
        return construction.by_default(context, place)
    if (value := single_value(context, place.type, initialiser)) is not None:
        return [construction.stored(place, value)]
    if initialiser.kind in ("arguments", "parentheses") and not initialiser.children:
        return construction.by_default(context, place)
    if initialiser.kind == "string":
        return construction.from_items(
            context, place, deque([expressions.check(context, initialiser)])
        )
    if initialiser.kind != "braces":
        raise context.refuse(initialiser.span, "an array is initialised by a list in braces")
    return construction.from_braces(context, place, expressions.braces(context, initialiser))
