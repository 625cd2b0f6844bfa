"""What may stand in a namespace, and the namespaces themselves."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Sequence

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import (
    declarations,
    expressions,
    functions,
    lookup,
    specifiers,
    structs,
    templates,
)
from lplusc.compiler.check.context import Context, Refused, in_library
from lplusc.compiler.check.context.scopes import Scope
from lplusc.compiler.check.library import catalogue
from lplusc.compiler.check.values import constants, conversions
from lplusc.compiler.ir.code import Expression, Statement, Text
from lplusc.compiler.parse.lexemes import PREDEFINED_TYPES
from lplusc.compiler.parse.tree import Node, Word, parts_of

KINDS = """declaration function prototype constructor special_method template namespace
    namespace_alias using_namespace using alias static_assert broken""".split()


def check(context: Context, node: Node) -> list[Statement]:
    """The statements that set up its variables, if it stands in a block."""
    match node.kind, node.children:
        case "declaration", _:
            return declarations.check(context, node)
        case "function" | "prototype" | "constructor" | "special_method", _:
            functions.declare(context, node)()
        case "template", _:
            templates.declare(context, node)
        case "namespace", [name, *inner]:
            _namespace(context, name, inner)
        case "namespace_alias", [name, target]:
            context.declare(name, _named_namespace(context, target))
        case "using_namespace", [name]:
            context.scopes[-1].used.insert(0, _named_namespace(context, name))
            context.using.update([] if in_library(name.span) else [name.text])
        case "using", [name]:
            _using(context, name)
        case "alias", [name, type_]:
            context.declare(name, specifiers.alias_of(context, type_))
        case "static_assert", [given]:
            _static_assert(context, expressions.several(context, given.children), node.span)
        case "broken", words:
            context.unparsed_names.update(word.text for word in words)
    return []


def check_all(context: Context, nodes: Iterable[Node]) -> None:
    for node in nodes:
        with contextlib.suppress(Refused):
            check(context, node)


def _namespace(context: Context, name: Word | None, inner: Sequence[Node]) -> None:
    if name is None:  # A model is one file, so this hides nothing.
        return check_all(context, inner)
    scope = lookup.standard(context) if name.text == "std" else context.scopes[-1].get(name.text)
    if not isinstance(scope, Scope):
        scope = Scope("namespace", name.text, context.scopes)
        context.declare(name, scope)
    with context.scope(scope):
        check_all(context, inner)


def _named_namespace(context: Context, name: Word) -> Scope:
    scope = lookup.symbol_of(context, name, types_only=True)
    if not isinstance(scope, Scope):
        raise context.refuse(name.span, f"{name.text} is not a namespace")
    return scope


def _using(context: Context, name: Word) -> None:
    last, scope = lookup.last_name(name), context.scopes[-1]
    source = lookup.qualifier(context, name)
    if source is not None and source.owner and scope.owner and last == parts_of(name)[-2].name:
        return structs.inherit_constructors(context, scope.owner, source.owner)
    symbol = lookup.symbol_of(context, name)
    if source is lookup.standard(context):
        context.using.add(f"std::{last}")
        if symbol is None and (catalogue.knows(last) or last in PREDEFINED_TYPES):
            return None
    if symbol is None:
        raise expressions.undeclared(context, name)
    if isinstance(symbol, list):
        own = scope.get(last)
        scope[last] = [*(own if isinstance(own, list) else ()), *symbol]
    else:
        context.declare(Word(last, name.span), symbol)


def _static_assert(context: Context, given: Sequence[Expression], span: Span) -> None:
    if not given or not constants.integer(
        context, conversions.condition(context, given[0]), "an assertion"
    ):
        texts = [each.value.decode(errors="replace") for each in given if isinstance(each, Text)]
        raise context.refuse(span, ": ".join(["this static_assert fails", *texts]))
