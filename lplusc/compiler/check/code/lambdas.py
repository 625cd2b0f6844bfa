"""A lambda as a struct with `operator()`, and a field for each variable that it captures."""

from __future__ import annotations

import functools
from collections.abc import Sequence

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import bodies, expressions, functions, specifiers, structs
from lplusc.compiler.check.context import Context, in_library
from lplusc.compiler.check.context.scopes import Signature
from lplusc.compiler.check.values import (
    categories,
    construction,
    dispatch,
    overloads,
    special_members,
)
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Blank,
    Call,
    Declare,
    Evaluate,
    Expression,
    Made,
    Member,
    Return,
    Statement,
    Variable,
)
from lplusc.compiler.ir.types import Field, Pointer, Struct
from lplusc.compiler.parse.tree import Node, Word


def check(context: Context, node: Node) -> Expression:
    captures, written, qualifiers, trailing, block = node.children
    span = node.span
    closure = Struct(f"lambda_line{span.line}", span, in_library=in_library(span))
    members = structs.open_class(context, closure)
    result = (
        specifiers.parts_of_type(trailing)
        if trailing
        else (Node("specifiers", (Word("auto", span),), span), [])
    )
    parameters = written.children[0] if written else Node("parameters", (), span)
    is_const = all(word.text != "mutable" for word in qualifiers.children)
    head = functions.Head(
        "function", Word("operator()", span), frozenset(), result, parameters, is_const, block
    )
    signature, named = functions.signature_of(context, head, closure)
    members.symbols["operator()"] = [signature]
    capturer = _Capturer(context, closure, signature, captures.children)
    body = bodies.body_of(signature)
    body.capture, body.title = capturer.capture, "the lambda"
    overloads.settle(context, signature)
    signature.function.body = ()
    context.program.functions.append(signature.function)
    with context.inside(body):
        context.scopes[-1].update(named)
        signature.function.body = bodies.statements_of(context, signature, block)
    closure.finish()
    context.program.structs.append(closure)
    special_members.imply(context, closure)
    if not closure.fields:
        members.as_function = functools.cache(lambda: _without_object(context, signature))
    variable = Variable("closure", closure, span)
    place, setup = categories.named(variable, span), list[Statement]()
    for field_, value in capturer.values.items():
        target = Member(field_.type, span, place, field_)
        if field_.reference:
            setup.append(construction.bound_field(context, target, value))
        else:
            setup += special_members.copied(context, target, value, constructs=True)
    return Made(closure, span, (Declare(span, variable), *setup), place)


class _Capturer:
    def __init__(
        self, context: Context, closure: Struct, signature: Signature, listed: Sequence[Node]
    ) -> None:
        self.context, self.closure, self.object = context, closure, signature.variables[0]
        self.outer = context.scopes[:], context.body
        self.fields: dict[Variable | None, Field] = {}
        self.values: dict[Field, Expression] = {}
        self.default: str | None = None
        for node in listed:
            word = node.children[-1]
            if word.text in ("=", "&"):
                self.default = word.text
            elif word.text == "this":
                self._add(None, True, word.span)
            elif isinstance(variable := context.find(word.text), Variable):
                self._add(variable, len(node.children) > 1, word.span)
            else:
                expressions.name(context, word)

    def _add(self, variable: Variable | None, by_reference: bool, span: Span) -> None:
        context = self.context
        with context.elsewhere(self.outer[0]):
            context.body = self.outer[1]
            value = (
                expressions.variable(context, variable, span)
                if variable
                else expressions.this(context, span)
            )
        type_ = Pointer(value.type, categories.is_readonly(value)) if by_reference else value.type
        name = variable.name if variable else "object"
        while name in self.closure.fields:
            name += "_"
        made = self.closure.fields[name] = Field(name, type_, span, by_reference)
        self.fields[variable], self.values[made] = made, value

    def capture(self, variable: Variable | None, span: Span) -> Expression:
        if variable not in self.fields:
            if self.default is None:
                name = variable.name if variable else "this"
                advice = "name it in the brackets, or write [&]"
                raise self.context.refuse(
                    span, f"the lambda does not capture {name}", advice=advice
                )
            self._add(variable, variable is None or self.default == "&", span)
        return expressions.field_of(
            self.context, categories.named(self.object, span), self.fields[variable], span
        )


def _without_object(context: Context, method: Signature) -> Signature:
    assert method.owner
    span, function = method.span, method.function
    made = dispatch.new_signature(
        context, method.owner.name, method.result, method.parameters[1:], span
    )
    overloads.settle(context, made)
    given: list[Expression] = [categories.named(each, span) for each in made.function.parameters]
    given.insert(function.builds, Blank(method.owner, span))
    result = Call(function.result, span, function, tuple(given))
    made.function.body = (
        Evaluate(span, result) if result.type == types.VOID else Return(span, result),
    )
    context.program.functions.append(made.function)
    return made
