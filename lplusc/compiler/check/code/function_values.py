"""The name of a function as a value: a pointer to it."""

from __future__ import annotations

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import lookup, templates
from lplusc.compiler.check.context import Context, declared_here
from lplusc.compiler.check.context.scopes import Alias, Candidate, FunctionTemplate, Signature
from lplusc.compiler.check.library import catalogue
from lplusc.compiler.check.values import categories, conversions, dispatch, overloads
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Evaluate, Expression, Return, Variable
from lplusc.compiler.ir.types import FunctionType
from lplusc.compiler.parse.tree import Word, parts_of


def named(context: Context, word: Word, group: list[Candidate]) -> Expression:
    written = parts_of(word)[-1].arguments
    explicit = templates.arguments(context, written or ())
    free = [each for each in group if not each.has_object]
    if not free:
        message = f"{word.text} is a method, and pointers to members are not supported"
        advice = "call it, or use a lambda that does"
        raise context.refuse(word.span, message, notes=declared_here(group), advice=advice)
    only = free[0] if len(free) == 1 else None
    if isinstance(only, FunctionTemplate):
        only = only.deduce(explicit, ()) if explicit else None
    if only is not None and "..." not in only.words:
        return dispatch.pointer_to(context, only, word.span)

    def pick(wanted: FunctionType) -> Signature | None:
        given = [_example(each, word.span) for each in wanted.parameters]
        found = (s if isinstance(s, Signature) else s.deduce(explicit, given) for s in free)
        return next(
            (s for s in found if s and dispatch.type_of(s) == wanted and "..." not in s.words), None
        )

    return conversions.Overloaded(conversions.OVERLOADED, word.span, pick)


def _example(alias: Alias, span: Span) -> Expression:
    return categories.named(Variable("", alias.type, span, readonly=alias.readonly), span)


def of_library(context: Context, word: Word) -> Expression:
    """One such as `sin`, which has no address until we wrap it in a function."""
    made: dict[FunctionType, Signature] = {}

    def pick(wanted: FunctionType) -> Signature | None:
        if wanted not in made:
            name, span = lookup.last_name(word), word.span
            signature = dispatch.new_signature(
                context, name, wanted.result, wanted.parameters, span
            )
            forward_to_library(context, signature, word)
            if signature.function.body is not None:
                made[wanted] = signature
        return made.get(wanted)

    return conversions.Overloaded(conversions.OVERLOADED, word.span, pick)


def forward_to_library(context: Context, signature: Signature, word: Word | None = None) -> None:
    """Give it the body of the C library's function of its name, if there is one that fits."""
    function, span = signature.function, signature.span
    word = word or Word(function.name, span)
    group = context.library.own(lookup.last_name(word))
    with context.tentatively():
        given = [categories.named(each, span) for each in signature.variables]
        if catalogue.knows(lookup.last_name(word)):
            result = catalogue.call(context, word, given, span)
        elif isinstance(group, list):
            result = overloads.call(context, word.text, group, given, span)
        else:
            return
        result = conversions.convert(context, result, function.result, "")
        function.body = (
            Evaluate(span, result) if result.type == types.VOID else Return(span, result),
        )
        context.program.functions.append(function)
