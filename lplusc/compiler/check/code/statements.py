"""Statements."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable

from lplusc.common import limits
from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import (
    declarations,
    expressions,
    specifiers,
    successors,
)
from lplusc.compiler.check.context import Context, Refused
from lplusc.compiler.check.values import constants, construction, conversions
from lplusc.compiler.ir import arithmetic, types
from lplusc.compiler.ir.code import (
    After,
    Block,
    Break,
    Case,
    Continue,
    Declare,
    Element,
    Evaluate,
    Expression,
    If,
    Loop,
    Name,
    Return,
    Statement,
    Switch,
    Unary,
    Variable,
    is_place,
)
from lplusc.compiler.parse.tree import Node


def block(context: Context, node: Node | None) -> Block:
    """A block, or one statement, in a scope of its own."""
    if node is None:
        return ()
    with context.scope():
        return sequence(context, node.children if node.kind == "block" else (node,))


def sequence(context: Context, nodes: Iterable[Node]) -> Block:
    result: list[Statement] = []
    for node in nodes:
        with contextlib.suppress(Refused):
            result += _statement(context, node)
    return tuple(result)


def _statement(context: Context, node: Node) -> Iterable[Statement]:
    span = node.span
    match node.kind, node.children:
        case "block", _:
            return block(context, node)
        case "declaration", _:
            return declarations.check(context, node)
        case "alias", _:
            declarations.alias(context, node)
        case "using_namespace", _:
            declarations.using_namespace(context, node)
        case "broken", words:
            context.unparsed_names.update(word.text for word in words)
        case "expression_statement" | "for_expression", [expression] if expression is not None:
            return [Evaluate(span, expressions.check(context, expression))]
        case "if", [test, then, otherwise]:
            with context.scope():
                condition = _condition(context, test)
                branches = block(context, then), block(context, otherwise)
            return [If(span, condition, *branches)] if condition else []
        case "while", [test, body]:
            with context.scope():
                return [Loop(span, _condition(context, test), _loop_body(context, body))]
        case "do", [body, test]:
            repeated, condition = _loop_body(context, body), _condition(context, test)
            if condition is not None:
                finished = Unary(types.BOOL, condition.span, "!", condition)
                return [Loop(span, None, repeated, (If(span, finished, (Break(span),)),))]
        case "for", [start, test, step, body]:
            with context.scope():
                before, condition = sequence(context, [start]), test and _condition(context, test)
                after = sequence(context, [Node("for_expression", (step,), span)])
                return [*before, Loop(span, condition, _loop_body(context, body), after)]
        case "for_each", [written, declarator, items, body]:
            with context.scope():
                return _for_each(
                    context, specifiers.resolve(context, written), declarator, items, body
                )
        case "switch", [value, body]:
            with context.scope():
                return [_switch(context, _tested_value(context, value), body, span)]
        case "case" | "default", _:
            raise context.refuse(span, f"a {node.kind} label must stand directly in a switch")
        case "break", _:
            if not (context.body.loops or context.body.switches):
                raise context.refuse(span, "break stands outside any loop or switch")
            return [Break(span)]
        case "continue", _:
            if not context.body.loops:
                raise context.refuse(span, "continue stands outside any loop")
            return [Continue(span)]
        case "return", given:
            return _return(context, given[0] if given else None, span)
        case "produce" | "nproduce" | "propensity", _:
            return successors.statement(context, node)
    return []


def _tested_value(context: Context, node: Node) -> Expression:
    if node.kind != "declared_condition":
        return expressions.check(context, node)
    written, declarator, value = node.children
    setup = declarations.declare(context, specifiers.resolve(context, written), declarator, value)
    variable = expressions.name(context, declarator.children[1])
    return After(variable.type, node.span, tuple(setup), variable)


def _condition(context: Context, node: Node) -> Expression | None:
    """None if it is refused: the statements that it governs are still worth checking."""
    with contextlib.suppress(Refused):
        return conversions.condition(context, _tested_value(context, node))
    return None


def _loop_body(context: Context, node: Node) -> Block:
    context.body.loops += 1
    body = block(context, node)
    context.body.loops -= 1
    return body


def _for_each(
    context: Context, base: specifiers.Declared, declarator: Node, items: Node, body: Node
) -> list[Statement]:
    name, declared = declarations.declared_by(context, base, declarator)
    context.unparsed_names.add(name.text)
    array, span = expressions.check(context, items), name.span
    if not isinstance(array.type, types.Array) or not is_place(array):
        raise context.refuse(array.span, "this kind of for loop needs an array")
    readonly = conversions.is_readonly(array)
    whole = Variable("items", array.type, span, readonly=readonly, reference=True)
    counter = Variable("position", types.INT, span)
    item = Variable(name.text, declared.type, span, False, declared.readonly, declared.reference)
    element = Element(
        array.type.element, span, Name(array.type, span, whole), Name(types.INT, span, counter)
    )
    first = Declare(span, item, declarations.take_value(context, item, element))
    context.declare(name, item)
    loop = construction.counting_loop(
        counter, array.type.length, [first, *_loop_body(context, body)], span
    )
    return [Declare(span, whole, array), *loop]


def _switch(context: Context, value: Expression, body: Node, span: Span) -> Statement:
    if not isinstance(value.type, types.Number) or value.type.floating:
        raise context.refuse(value.span, f"a switch needs an integer, not {value.type}")
    type_ = types.promoted(value.type)
    seen: dict[int | None, Span] = {}
    cases: list[tuple[Span, list[int | None], list[Statement]]] = [(span, [], [])]
    context.body.switches += 1
    for node in body.children if body.kind == "block" else (body,):
        if node.kind not in ("case", "default"):
            cases[-1][2].extend(sequence(context, [node]))
            continue
        with contextlib.suppress(Refused):
            label = None
            if node.kind == "case":
                written = expressions.check(context, node.children[0])
                label = int(
                    arithmetic.converted(constants.integer(context, written, "a case label"), type_)
                )
            if label in seen:
                notes = [(seen[label], "first used here")]
                raise context.refuse(node.span, "this label is used twice", notes=notes)
            if len(seen) == limits.MAX_SWITCH_LABELS:
                context.report.error(node.span, f"a switch may have {len(seen):,} labels")
            seen[label] = node.span
            if cases[-1][2] or len(cases) == 1:
                cases.append((node.span, [], []))
            cases[-1][1].append(label)
    context.body.switches -= 1
    sections = (
        Case(at, tuple(labels), tuple(code)) for at, labels, code in cases if labels or code
    )
    return Switch(span, conversions.as_number(value, type_), tuple(sections))


def _return(context: Context, node: Node | None, span: Span) -> list[Statement]:
    body, function = context.body, context.body.function
    value = None if node is None else expressions.arguments(context, [node])[0]
    constructs = function is not None and function.is_constructor
    if function is None or function.result == types.VOID or constructs:
        leave = Return(span, expressions.this(context, span) if constructs else None)
        if value is None:
            return [leave]
        if isinstance(value, Expression) and value.type == types.VOID:
            return [Evaluate(span, value), leave]
        advice = "a rule gives its result with produce" if body.is_rule else None
        raise context.refuse(value.span, f"{body.title} returns no value", advice=advice)
    if value is None:
        raise context.refuse(
            span, f"{body.title} must return {conversions.with_article(function.result)}"
        )
    result = Variable(
        "", function.result, span, False, function.result_readonly, function.returns_reference
    )
    return [Return(span, conversions.bind(context, value, result, f"{body.title} returns"))]
