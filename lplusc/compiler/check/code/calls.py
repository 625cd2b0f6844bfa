"""Calls: finding the functions, methods, operators or library routine that a name stands for."""

from __future__ import annotations

from collections.abc import Sequence

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import (
    casts,
    exceptions,
    expressions,
    lookup,
    operators,
    specifiers,
    templates,
)
from lplusc.compiler.check.context import Context, Refused, in_library
from lplusc.compiler.check.context.scopes import (
    Alias,
    Argument,
    Candidate,
    TemplateArgument,
    TypeTemplate,
)
from lplusc.compiler.check.library import catalogue, lpfg, unavailable
from lplusc.compiler.check.values import categories, conversions, dispatch, lifetimes, overloads
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Expression
from lplusc.compiler.ir.types import Array, FunctionPointer, Number, Pointer, Struct
from lplusc.compiler.parse.tree import Node, Part, Path, Word, parts_of


def check(context: Context, callee: Node, given: Sequence[Node], span: Span) -> Expression:
    word = callee.children[-1]
    if callee.kind == "member":
        return _member_call(context, callee, given, span)
    if callee.kind != "name":
        return _call_value(context, expressions.check(context, callee), given, span)
    if word.text == "__raise":
        return exceptions.raised(context, given, span)
    symbol = lookup.symbol_of(context, word)
    if isinstance(symbol, Alias | TypeTemplate):
        type_ = specifiers.named_type(context, [word]).type
        return casts.construct(context, type_, Node("arguments", tuple(given), span), span)
    if symbol is None:
        return _unknown_name(context, word, given, span)
    if not isinstance(symbol, list):
        return _call_value(context, expressions.check(context, callee), given, span)
    arguments = expressions.arguments(context, given)
    if symbol[0].owner is None:
        return _free_call(context, word, symbol, arguments, span)
    object_ = None
    if any(each.has_object for each in symbol):
        with context.tentatively():
            this = expressions.this(context, word.span)
            if categories.generations(context, this.type, symbol[0].owner) is not None:
                object_ = this
    if object_ is None and all(each.has_object for each in symbol):
        raise context.refuse(word.span, f"{word.text} is a method, and needs an object")
    return _method_call(context, word, symbol, object_, arguments, span)


def _explicit(context: Context, word: Word) -> list[TemplateArgument] | None:
    written = parts_of(word)[-1].arguments
    return None if written is None else templates.arguments(context, written)


def _method_call(
    context: Context,
    word: Word,
    group: list[Candidate],
    object_: Expression | None,
    arguments: list[Argument],
    span: Span,
) -> Expression:
    if object_ is None or not any(each.has_object for each in group):
        group = [each for each in group if not each.has_object]
    else:
        arguments = [object_, *arguments]
    name, is_qualified = lookup.last_name(word), len(parts_of(word)) > 1
    return overloads.call(
        context, name, group, arguments, span, _explicit(context, word), is_qualified
    )


def _member_call(context: Context, callee: Node, given: Sequence[Node], span: Span) -> Expression:
    base, arrow, word = callee.children
    name = lookup.last_name(word)
    object_ = expressions.object_of(context, base, arrow, any_type=name == "~")
    if name == "~":
        ending = lifetimes.destroyed(context, object_, exactly=False)
        return lifetimes.nothing(span, *ending)
    if name == "operator":
        target = specifiers.alias_of(context, word.parts[-1].arguments[0])
        return casts.cast(context, object_, target.type, span)
    if (
        name == "operator="
        and len(given) == 1
        and "operator=" not in context.members_of(object_.type).symbols
    ):
        return operators.assignment(
            context, object_, "=", expressions.arguments(context, given)[0], span
        )
    symbol = expressions.member_symbol(context, object_.type, word)
    if isinstance(symbol, list):
        return _method_call(
            context, word, symbol, object_, expressions.arguments(context, given), span
        )
    return _call_value(
        context, expressions.member(context, object_, word, callee.span), given, span
    )


def _call_value(
    context: Context, value: Expression, given: Sequence[Node], span: Span
) -> Expression:
    arguments = expressions.arguments(context, given)
    if isinstance(value.type, FunctionPointer):
        return dispatch.through_pointer(context, value, arguments, span)
    if not isinstance(value.type, Struct):
        message = f"{value.span.text} is {conversions.with_article(value.type)}, not a function"
        raise context.refuse(value.span, message, advice="a product needs its *")
    return operator(context, "()", [value, *arguments], span)


def _unknown_name(context: Context, word: Word, given: Sequence[Node], span: Span) -> Expression:
    name, scope = lookup.last_name(word), lookup.qualifier(context, word)
    if scope is not None and scope.owner and name == "operator=" and len(given) == 1:
        base = casts.cast(
            context,
            categories.address_of(expressions.this(context, span)),
            Pointer(scope.owner),
            span,
        )
        value = expressions.arguments(context, given)[0]
        return operators.assignment(context, categories.target_of(base, span), "=", value, span)
    is_global = scope is None or scope is context.scopes[0] or scope is lookup.standard(context)
    if is_global and (special := lpfg.unchecked_call(context, Word(name, word.span), given, span)):
        return special
    is_routine = is_global and catalogue.knows(name)
    if name in unavailable.FUNCTIONS and not is_routine:
        raise expressions.undeclared(context, word)
    try:
        arguments = expressions.arguments(context, given)
    except Refused:
        if not is_routine and not lookup.standard(context).own(name):
            expressions.undeclared(context, word, catalogue.names())
        raise
    found = lookup.by_arguments(context, name, arguments) if scope is None else []
    if is_routine and not overloads.viable(context, found, arguments):
        return catalogue.call(context, word, arguments, span)
    if not found and arguments and isinstance(getattr(arguments[0], "type", None), Pointer):
        # The iterators of a vector are pointers to us, and classes in std to g++.
        of_std = lookup.standard(context).own(name)
        found = of_std if isinstance(of_std, list) else []
    if not found:
        raise expressions.undeclared(context, word, catalogue.names())
    return overloads.call(context, name, found, arguments, span, _explicit(context, word))


def _free_call(
    context: Context, word: Word, group: list[Candidate], arguments: list[Argument], span: Span
) -> Expression:
    name, explicit = lookup.last_name(word), _explicit(context, word)
    if len(parts_of(word)) == 1:
        group = group + [c for c in lookup.by_arguments(context, name, arguments) if c not in group]
    own = [each for each in group if not in_library(each.span)]
    fitting = overloads.viable(context, own, arguments, explicit)
    if explicit is None and _routine_fits_better(context, name, own, fitting, arguments):
        is_standard = len(own) < len(group)
        qualified = Path(f"std::{name}", word.span, (Part("std"), Part(name)))
        return catalogue.call(context, qualified if is_standard else word, arguments, span)
    # All of the library is in scope, and g++ sees only what is included. So the model's own win.
    return overloads.call(context, name, own if fitting else group, arguments, span, explicit)


def _routine_fits_better(
    context: Context,
    name: str,
    own: Sequence[Candidate],
    fitting: Sequence[overloads.Viable],
    arguments: Sequence[Argument],
) -> bool:
    """A model's `float sqrt(float)` joins the library's `sqrt(double)`, and does not hide it."""
    if not catalogue.knows(name):
        return False
    if not own:
        given = [getattr(argument, "type", None) for argument in arguments]
        if name == "swap":
            type_ = given[0] if len(given) == 2 and given[0] == given[1] else None
            if type_ is None or isinstance(type_, Array):
                return False
            return lifetimes.is_plain(context, type_) and context.members_of(type_).assigns_plainly
        return len(given) == 2 and all(
            isinstance(each, Number) and each.bits <= 64 for each in given
        )
    if not fitting:
        return catalogue.is_mathematical(name)
    exact = any(
        all(fit.rank <= conversions.Rank.ADDS_CONST for fit in each.fits) for each in fitting
    )
    return not exact and catalogue.fits_exactly(name, arguments)


def operator_candidates(
    context: Context, symbol: str, operands: Sequence[Argument]
) -> list[Candidate]:
    name, first = f"operator{symbol}", operands[0]
    assert isinstance(first, Expression)
    members = context.members_of(first.type).symbols
    own = members.get(name) if symbol == "=" else members.own(name)
    found = list(own) if isinstance(own, list) else []
    if symbol not in ("=", "[]", "()", "->"):
        free = context.find(name, [scope for scope in context.scopes if scope.kind != "class"])
        found += free if isinstance(free, list) else []
        found += [c for c in lookup.by_arguments(context, name, operands) if c not in found]
    if context.hides_vector_operators and symbol != "[]":
        return [each for each in found if each.span.file.name != "lpfgall.h"]
    return found


def overloaded(
    context: Context, symbol: str, operands: Sequence[Argument], span: Span
) -> Expression | None:
    """The call of an operator that the model or the library defines, if one fits."""
    candidates = operator_candidates(context, symbol, operands)
    fitting = overloads.viable(context, candidates, operands)
    given = [getattr(operand, "type", types.VOID) for operand in operands]
    if not any(
        isinstance(each, Struct) for each in given
    ):  # So one is an enum, and must be taken as it is.
        fitting = [
            f
            for f in fitting
            if any(
                types.is_enum(t) and p.type == t
                for t, p in zip(given, f.signature.parameters, strict=False)
            )
        ]
    if not fitting:
        return None
    if best := overloads.best_of(fitting):
        return overloads.invoke(
            context, best.signature, best.arguments, span, name=f"operator{symbol}"
        )
    return overloads.call(context, f"operator{symbol}", candidates, operands, span)


def operator(context: Context, symbol: str, operands: Sequence[Argument], span: Span) -> Expression:
    if found := overloaded(context, symbol, operands, span):
        return found
    raise inapplicable(context, symbol, operands, span)


def inapplicable(
    context: Context, symbol: str, operands: Sequence[Argument], span: Span
) -> Refused:
    kinds = " and ".join(str(getattr(operand, "type", "a list")) for operand in operands)
    advice = f"define operator{symbol} for it, or name a field"
    return context.refuse(span, f"{symbol} cannot be applied to {kinds}", advice=advice)
