"""`throw` and `try`, as calls of the library, which keeps the exception: see `exception.h`."""

from __future__ import annotations

from collections.abc import Sequence

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import allocation, declarations, expressions, specifiers, statements
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.context.scopes import Alias
from lplusc.compiler.check.library import catalogue
from lplusc.compiler.check.values import categories, construction, conversions, lifetimes, overloads
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Block,
    Declare,
    Evaluate,
    Expression,
    Guard,
    If,
    Statement,
    Text,
    Try,
    Variable,
)
from lplusc.compiler.ir.types import Struct
from lplusc.compiler.parse.tree import Node, Part, Path, Word


def throw(context: Context, value: Expression | None, span: Span) -> Expression:
    if value is None:
        return overloads.call_library(context, "__rethrow", [], span)
    type_ = conversions.decayed(value).type
    specifiers.require_object(context, type_, span)
    name = Text(types.TEXT, span, str(type_).encode())
    if not context.catches:
        return overloads.call_library(context, "__terminate", [value, name], span)
    object_ = allocation.created(context, type_, construction.Initialiser("=", [value], span), span)
    return overloads.call_library(context, "__throw", [object_, name], span)


def raised(context: Context, given: Sequence[Node], span: Span) -> Expression:
    """The library's `__raise(Class, "text")`, which needs no class where nothing can catch it."""
    name, text = given[0].children[0], expressions.check(context, given[1])
    if context.catches:
        type_ = specifiers.named_type(
            context, [Path(name.text, span, (Part("std"), Part(name.text[2:])))]
        ).type
        assert isinstance(type_, Struct)
        return throw(context, construction.construct(context, type_, [text], span), span)
    arguments = (Text(types.TEXT, span, name.text[2:].encode()), text)
    return catalogue.call(
        context,
        Word("__uncaught", span),
        [*arguments, catalogue.call(context, Word("__line", span), [], span)],
        span,
    )


def attempt(context: Context, body: Node, handlers: Sequence[Node], span: Span) -> list[Statement]:
    def step(name: str) -> Statement:
        return Evaluate(span, overloads.call_library(context, name, [], span))

    guarded = Guard(span, statements.block(context, body), (step("__leave_try"),))
    checked = context.each(lambda node: _handler(context, node), handlers)
    chain: Block = (step("__pass_on"),)
    for test, block in reversed(checked):
        chain = block if test is None else (If(span, test, block, chain),)
    return [step("__enter_try"), Try(span, (guarded,), chain)]


def _handler(context: Context, node: Node) -> tuple[Expression | None, Block]:
    """The test of whether it catches the exception, and what it then does."""
    parameter, body = node.children
    span, test = parameter.span, None
    handling = Variable("handling", overloads.library_type(context, "__handler"), span)
    place = categories.named(handling, span)
    setup = [Declare(span, handling), *construction.by_default(context, place)]
    setup += lifetimes.deferred_destruction(context, place)
    with context.scope():
        if parameter.kind != "ellipsis":
            alias = specifiers.alias_of(context, parameter)
            specifiers.require_object(context, alias.type, span)
            test = overloads.call_library(context, "__catches", [], span, [Alias(alias.type)])
            if name := specifiers.name_in(parameter.children[2]):
                caught = overloads.call_library(context, "__caught", [], span, [Alias(alias.type)])
                declared = specifiers.Declared(alias.type, alias.readonly, alias.reference)
                variable, start = declarations.new_variable(
                    name, declared
                ), construction.Initialiser("=", [caught], span)
                setup += declarations.local(context, name, declared, variable, start)
        return test, lifetimes.guarded([*setup, *statements.block(context, body)])
