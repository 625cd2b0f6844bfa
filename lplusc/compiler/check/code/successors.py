"""Modules in a body: `produce`, `nproduce`, `propensity` and `In...Context`."""

from __future__ import annotations

from collections.abc import Sequence

from lplusc.common.source.diagnostics import Note, did_you_mean
from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import expressions
from lplusc.compiler.check.context import Context, Refused, plural
from lplusc.compiler.check.context.scopes import Argument, Braces
from lplusc.compiler.check.library import lpfg
from lplusc.compiler.check.values import conversions, lifetimes
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Block,
    ContextTest,
    Emit,
    Expression,
    Module,
    Produce,
    Propensity,
    Statement,
)
from lplusc.compiler.parse.tree import Node, Word

# Misspelt, these words read as the predecessor of a rule.
_STATEMENT_WORDS = (
    """axiom derivation length Start StartEach EndEach End group ggroup endgroup ignore
    consider production decomposition interpretation maximum depth""".split()
)


def module_named(context: Context, name: Word) -> Module:
    modules = context.program.modules
    if name.text in modules:
        return modules[name.text]
    if name.text in context.unparsed_names:
        raise Refused
    if reason := lpfg.UNAVAILABLE_MODULES.get(name.text):
        raise context.refuse(
            name.span,
            f"module {name.text} {reason}",
            advice="remove it, or declare a module of your own",
        )
    near = did_you_mean(name.text, [*modules, *_STATEMENT_WORDS])
    advice = None if near else f"declare it first: module {name.text}(...);"
    raise context.refuse(name.span, f"module {name.text} is not declared{near}", advice=advice)


def declaration_of(module: Module) -> list[Note]:
    return [(module.span, f"{module.name} is declared here")]


def _module_and_arguments(context: Context, node: Node) -> tuple[Module, list[Argument]]:
    name, given = node.children
    nodes = given.children if given else ()

    def module_that_fits() -> Module:
        module = module_named(context, name)
        if len(nodes) != len(module.parameters):
            wanted = plural(len(module.parameters), "parameter")
            message = f"{module.name} has {wanted}, {len(nodes)} given"
            raise context.refuse(node.span, message, notes=declaration_of(module))
        return module

    try:
        arguments = expressions.arguments(context, nodes)
    finally:
        module = module_that_fits()
    return module, arguments


def _emit(context: Context, node: Node) -> Statement:
    module, given = _module_and_arguments(context, node)
    receiver, notes = f"{module.name} takes", declaration_of(module)
    arguments = context.each(
        lambda pair: lifetimes.materialised(
            context, conversions.convert(context, pair[0], pair[1], receiver, notes)
        ),
        zip(given, module.parameters, strict=True),
    )
    return Emit(node.span, module, tuple(arguments))


def successor(context: Context, node: Node) -> Block:
    return tuple(context.each(lambda module: _emit(context, module), node.children))


def statement(context: Context, node: Node) -> Block:
    body, span = context.body, node.span
    if node.kind == "propensity":
        return (_propensity(context, span, *node.children),)
    if not body.is_rule and (node.kind == "produce" or body.function is None):
        advice = (
            "a function may use nproduce" if body.function else "the axiom makes the first string"
        )
        raise context.refuse(
            span, f"{node.kind} stands in {body.title}, outside any rule", advice=advice
        )
    if node.kind == "produce" and body.gillespie and not body.has_propensity:
        if {"group", "propensity"} & context.unparsed_names:
            raise Refused
        advice = "write: propensity RATE produce ...;"
        raise context.refuse(span, "produce in a ggroup needs a propensity", advice=advice)
    modules = successor(context, node.children[0])
    return (*modules, Produce(span)) if node.kind == "produce" else modules


def _propensity(context: Context, span: Span, rate: Node, modules: Node) -> Statement:
    if not context.body.gillespie:
        if "ggroup" in context.unparsed_names:
            raise Refused
        message = "propensity can stand only in a production of a ggroup"
        raise context.refuse(
            span, message, advice="open one with ggroup 1: and select it with UseGroup(1)"
        )
    context.body.has_propensity = True
    try:
        value = expressions.check(context, rate)
        value = conversions.convert(context, value, types.FLOAT, "a propensity must be")
    finally:
        emitted = successor(context, modules)
    return Propensity(span, value, emitted)


def require_plain_left(context: Context, modules: Sequence[Module], span: Span) -> None:
    if any(module.predefined and module.name in ("SB", "EB") for module in modules):
        advice = "a left context passes over brackets by itself, to the parent module"
        raise context.refuse(span, "SB and EB cannot be named in a left context", advice=advice)


def context_test(context: Context, name: Word, node: Node, span: Span) -> Expression:
    if not (context.body.is_rule or context.body.function):
        raise context.refuse(span, f"{name.text} stands in {context.body.title}, outside any rule")
    found = context.each(lambda module: _module_and_arguments(context, module), node.children)
    places = []
    for module, given in found:
        for place, type_ in zip(given, module.parameters, strict=True):
            if isinstance(place, Braces):
                raise context.refuse(place.span, f"{name.text} takes variables")
            conversions.require_assignable(context, place)
            numbers = isinstance(place.type, types.Number) and isinstance(type_, types.Number)
            if place.type != type_ and not numbers:
                message = f"this is {place.type}, and the parameter of {module.name} is {type_}"
                raise context.refuse(place.span, message, notes=declaration_of(module))
            places.append(place)
    modules, new = tuple(module for module, _ in found), "New" in name.text
    if "Left" in name.text:
        require_plain_left(context, modules, span)
        return ContextTest(types.BOOL, span, "left", new, modules, tuple(places))
    return ContextTest(types.BOOL, span, "right", new, modules, tuple(places))
