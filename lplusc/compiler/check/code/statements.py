"""Statements."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator

from lplusc.common import limits
from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import (
    bodies,
    declarations,
    definitions,
    exceptions,
    expressions,
    lookup,
    operators,
    specifiers,
    successors,
)
from lplusc.compiler.check.context import Context, Refused, in_library
from lplusc.compiler.check.context.scopes import Braces, Scope
from lplusc.compiler.check.values import (
    categories,
    constants,
    construction,
    conversions,
    lifetimes,
    overloads,
)
from lplusc.compiler.ir import arithmetic, types
from lplusc.compiler.ir.code import (
    After,
    Block,
    Break,
    Case,
    Constant,
    Continue,
    Declare,
    Expression,
    Goto,
    If,
    Label,
    Loop,
    Statement,
    Switch,
    Unary,
    Variable,
)
from lplusc.compiler.ir.types import Array, Struct
from lplusc.compiler.parse.tree import Node, Word


def block(context: Context, node: Node | None, scope: Scope | None = None) -> Block:
    """A block, or one statement, in a scope of its own."""
    if node is None:
        return ()
    nodes = node.children if node.kind == "block" else (node,)
    with context.scope(scope), _with_labels(context, nodes):
        return lifetimes.guarded(sequence(context, nodes))


@contextlib.contextmanager
def _with_labels(context: Context, nodes: Iterable[Node]) -> Iterator[None]:
    labels = context.body.labels
    labels.append({node.children[0].text for node in nodes if node.kind == "label"})
    try:
        yield
    finally:
        labels.pop()


def sequence(context: Context, nodes: Iterable[Node]) -> Block:
    result: list[Statement] = []
    for node in nodes:
        with contextlib.suppress(Refused):
            made = _statement(context, node)
            # What a declaration makes lasts to the end of the block, and the rest not past itself.
            result += made if node.kind == "declaration" else lifetimes.guarded(list(made))
    return tuple(result)


def _statement(context: Context, node: Node) -> Iterable[Statement]:
    span = node.span
    match node.kind, node.children:
        case "block", _:
            return block(context, node)
        case kind, _ if kind in definitions.KINDS:
            return definitions.check(context, node)
        case "expression_statement" | "for_expression", [expression] if expression is not None:
            return [lifetimes.discarded(context, expressions.check(context, expression))]
        case "if", [test, then, otherwise]:
            with context.scope():
                setup, condition = _declared_condition(context, test)
                if isinstance(condition, Constant) and in_library(span):
                    # A trait has ruled the other branch out, and it need not suit this type.
                    return block(context, then if condition.value else otherwise)
                branches = block(context, then), block(context, otherwise)
            return [*setup, If(span, condition, *branches)] if condition else []
        case "try", [body, *handlers]:
            return exceptions.attempt(context, body, handlers, span)
        case "label", [name]:
            return [Label(span, name.text)]
        case "goto", [name]:
            if not any(name.text in labels for labels in context.body.labels):
                message = f"no label {name.text} stands in this block or one around it"
                raise context.refuse(
                    name.span, message, advice="a goto into a block is not supported"
                )
            return [Goto(span, name.text)]
        case "while", [test, body]:
            with context.scope():
                setup, condition = _declared_condition(context, test)
                if not setup or condition is None:
                    return [Loop(span, condition, _loop_body(context, body))]
                leave = If(span, Unary(types.BOOL, span, "!", condition), (Break(span),))
                return [
                    Loop(span, None, lifetimes.guarded([*setup, leave, *_loop_body(context, body)]))
                ]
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
            return bodies.returned(context, given[0] if given else None, span)
        case "produce" | "nproduce" | "propensity", _:
            return successors.statement(context, node)
    return []


def _tested_value(context: Context, node: Node) -> Expression:
    if node.kind != "declared_condition":
        return expressions.check(context, node)
    written, declarator, value = node.children
    setup = declarations.declare(context, specifiers.resolve(context, written), declarator, value)
    name = specifiers.name_in(declarator.children[1])
    assert name is not None
    variable = expressions.name(context, name)
    return After(variable.type, node.span, tuple(setup), variable)


def _declared_condition(context: Context, node: Node) -> tuple[Block, Expression | None]:
    """If it declares an object with a destructor, that declaration comes apart from the test."""
    with contextlib.suppress(Refused):
        value = _tested_value(context, node)
        if node.kind == "declared_condition" and isinstance(value, After):
            if any(isinstance(each, lifetimes.Defer) for each in value.statements):
                return value.statements, conversions.condition(context, value.value)
        return (), conversions.condition(context, value)
    return (), None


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
    source, span = expressions.arguments(context, [items])[0], name.span
    if isinstance(source, Braces):
        listed = construction.listed_type(context, expressions.as_list(context, source).type)
        assert listed is not None
        source = construction.temporary(context, Array(listed, len(source.items)), source)
    setup, place, cleanup = lifetimes.extended(lifetimes.materialised(context, source))
    variable = Variable(
        "items", place.type, span, readonly=categories.is_readonly(place), reference=True
    )
    setup += [
        Declare(span, variable, place),
        *([lifetimes.Defer(span, cleanup)] if cleanup else []),
    ]
    whole = categories.named(variable, span)

    def turn(element: Expression) -> Block:
        with context.scope():
            item, start = declarations.new_variable(name, declared), construction.Initialiser(
                "=", [element], span
            )
            first = declarations.local(context, name, declared, item, start)
            return lifetimes.guarded([*first, *_loop_body(context, body)])

    if isinstance(whole.type, Array):
        counter = Variable("position", types.INT, span)
        repeated = turn(lifetimes.element(whole, categories.named(counter, span)))
        return [*setup, *lifetimes.counting_loop(counter, whole.type.length, repeated, span)]
    ends = []
    for method, title in (("begin", "position"), ("end", "end")):
        group = context.members_of(whole.type).symbols.own(method)
        group = group or lookup.by_arguments(context, method, [whole])
        if not isinstance(whole.type, Struct) or not group or not isinstance(group, list):
            message = "this kind of for loop needs an array, or an object with begin and end"
            raise context.refuse(source.span, message)
        value = overloads.call(context, method, group, [whole], span)
        word, iterator = Word(f" {title}", span), Variable(title, value.type, span)
        start = construction.Initialiser("=", [value], span)
        setup += declarations.local(context, word, specifiers.Declared(value.type), iterator, start)
        ends.append(categories.named(iterator, span))
    test = conversions.condition(context, operators.binary(context, "!=", ends[0], ends[1], span))
    step = lifetimes.discarded(context, operators.prefix(context, "++", ends[0], span))
    return [*setup, Loop(span, test, turn(operators.prefix(context, "*", ends[0], span)), (step,))]


def _switch(context: Context, value: Expression, body: Node, span: Span) -> Statement:
    value = operators.as_builtin(context, value)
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
        Case(at, tuple(labels), lifetimes.guarded(code))
        for at, labels, code in cases
        if labels or code
    )
    return Switch(span, conversions.as_number(value, type_), tuple(sections))
