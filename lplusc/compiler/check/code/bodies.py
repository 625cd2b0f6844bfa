"""The bodies of functions: what constructors and destructors add to theirs, and `return`."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import declarations, expressions, functions, specifiers, statements
from lplusc.compiler.check.context import Body, Context
from lplusc.compiler.check.context.scopes import Alias, Braces, Scope, Signature, Symbol
from lplusc.compiler.check.values import (
    categories,
    construction,
    conversions,
    dispatch,
    lifetimes,
    overloads,
    special_members,
)
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Block,
    Call,
    Evaluate,
    Expression,
    Member,
    Name,
    Return,
    Statement,
    Throw,
    Try,
    Variable,
)
from lplusc.compiler.ir.types import Field, Struct, Type
from lplusc.compiler.parse.tree import Node, Path, descendants


def define(
    context: Context, signature: Signature, named: dict[str, Symbol], head: functions.Head
) -> None:
    function = signature.function
    assert head.body is not None
    if function.body is None:
        function.body = ()
        context.program.functions.append(function)
    if function.result not in (types.VOID, types.AUTO) and not signature.result.reference:
        specifiers.require_object(context, function.result, function.span)
    for variable in signature.variables:
        if not variable.reference:
            specifiers.require_object(context, variable.type, variable.span)
    with context.inside(body_of(signature)):
        context.scopes[-1].update(named)
        before = _fields(context, signature, head.member_values) if function.is_constructor else []
        body = statements_of(context, signature, head.body)
        if function.is_constructor:
            this = expressions.this(context, function.span)
            body = (*_unwinding([*before, *body]), Return(function.span, this))
        elif head.kind == "destructor":
            this = expressions.this(context, function.span)
            body = tuple(special_members.destruction(context, this, body))
        function.body = body


def body_of(signature: Signature) -> Body:
    this = signature.variables[0] if signature.has_object else None
    return Body(
        signature.function.name, signature.function, signature.owner, this, signature=signature
    )


def statements_of(context: Context, signature: Signature, block: Node) -> Block:
    context.body.returned = _always_returned(block)
    context.body.outermost = scope = Scope()
    scope.body = context.body
    body = statements.block(context, block, scope)
    if signature.function.result == types.AUTO:
        _deduce_result(context, signature, types.VOID)
    return body


def _always_returned(block: Node) -> str | None:
    nodes = list(descendants(block, but=("lambda", "struct")))
    values = [node.children[0] for node in nodes if node.kind == "return" and node.children]
    names = {value.children[0].text if value and value.kind == "name" else None for value in values}
    name = names.pop() if len(names) == 1 else None
    declared = [getattr(n.children[1], "text", "") for n in nodes if n.kind == "declarator"]
    return name if declared.count(name) == 1 else None


def default_fields(context: Context, signature: Signature) -> list[Statement]:
    """The body of a default constructor that the compiler supplies."""
    with context.inside(body_of(signature)):
        return _unwinding(_fields(context, signature, ()))


def _unwinding(code: Sequence[Statement]) -> list[Statement]:
    """If a constructor throws, the fields that it has built are destroyed."""
    for place, statement in enumerate(code):
        if isinstance(statement, lifetimes.Defer):
            rest, span = tuple(_unwinding(code[place + 1 :])), statement.span
            return [*code[:place], Try(span, rest, (*statement.cleanup, Throw(span)))]
    return list(code)


def _fields(
    context: Context,
    signature: Signature,
    written: Sequence[Node],
    for_base: Sequence[Statement] = (),
) -> list[Statement]:
    struct, span = signature.owner, signature.span
    assert struct is not None
    this, members = expressions.this(context, span), context.members_of(struct)
    given: dict[Field, Node] = {}
    inner: list[Statement] = []
    for node in written:
        name, value = node.children
        symbol = None if isinstance(name, Path) else members.symbols.get(name.text)
        if isinstance(symbol, Field) and symbol in members.within:
            place = expressions.field_of(context, this, symbol, span)
            inner += construction.initialise(
                context, place, declarations.initialiser(context, value)
            )
        elif isinstance(symbol, Field):
            given[symbol] = value
        elif not (isinstance(name, Path) or context.find(name.text, types_only=True)):
            expressions.member(context, this, name, name.span)
            raise context.refuse(name.span, f"{name.text} is not a field of {struct}")
        elif (type_ := specifiers.named_type(context, [name]).type) == struct:
            return construction.initialise(context, this, declarations.initialiser(context, value))
        elif struct.base and type_ == struct.base.type:
            given[struct.base] = value
        elif not members.is_faulty:
            raise context.refuse(name.span, f"{name.text} is not the base of {struct}")
    result = [] if struct.base else dispatch.marked(context, this)
    for each in struct.fields.values():
        place, node_ = Member(each.type, span, this, each), given.get(each)
        if node_ is None and each.name in members.default_values:
            with context.elsewhere([*members.symbols.around, members.symbols]):
                with context.inside(body_of(signature)):
                    start = declarations.initialiser(context, members.default_values[each.name])
        else:
            start = declarations.initialiser(context, node_)
        if each is struct.base and for_base:
            result += for_base
        elif each.reference:
            if start is None or len(start.arguments) != 1:
                raise context.refuse(span, f"the reference {each.name} must be initialised")
            first = start.arguments[0]
            first = first.items[0] if isinstance(first, Braces) and first.items else first
            result.append(construction.bound_field(context, place, first))
        elif start is not None or not struct.is_union:
            result += construction.initialise(context, place, start)
        if context.catches and not struct.in_library and not struct.is_union:
            result += lifetimes.deferred_destruction(context, place)
        if each is struct.base:
            result += dispatch.marked(context, this)
    return result + inner


def _deduce_result(context: Context, signature: Signature, type_: Type) -> None:
    signature.function.result = type_
    signature.result = dataclasses.replace(signature.result, type=type_)
    overloads.settle(context, signature)


def returned(context: Context, node: Node | None, span: Span) -> list[Statement]:
    body, signature = context.body, context.body.signature
    value = None if node is None else expressions.arguments(context, [node])[0]
    if signature and signature.result.type == types.AUTO:
        type_ = conversions.decayed(value).type if isinstance(value, Expression) else types.VOID
        if type_ != types.VOID:
            specifiers.require_object(context, type_, span)
        _deduce_result(context, signature, type_)
    constructs = signature is not None and signature.function.is_constructor
    if signature is None or signature.result.type == types.VOID or constructs:
        leave = Return(span, expressions.this(context, span) if constructs else None)
        if value is None:
            return [leave]
        if isinstance(value, Expression) and value.type == types.VOID:
            return [Evaluate(span, value), leave]
        advice = "a rule gives its result with produce" if body.is_rule else None
        raise context.refuse(value.span, f"{body.title} returns no value", advice=advice)
    if value is None:
        wanted = conversions.with_article(signature.result.type)
        raise context.refuse(span, f"{body.title} must return {wanted}")
    receiver, function = f"{body.title} returns", signature.function
    if not function.builds:
        return [Return(span, conversions.bind(context, value, signature.result, receiver))]
    result = categories.named(function.parameters[0], span)
    if isinstance(value, Name) and value.variable is body.built_in_result:
        return [Return(span, result)]
    if isinstance(value, Name) and _ends_with_call(value.variable, signature):
        if conversions.rank(context, categories.moved(value), result.type) is not None:
            constructors = context.members_of(result.type).constructors
            if overloads.viable(context, constructors, [result, categories.moved(value)]):
                value = categories.moved(value)
    value = construction.fresh(context, value, result.type, receiver)
    built = lifetimes.nothing(span, *lifetimes.built_in(context, result, value))
    return [Evaluate(span, built), Return(span, result)]


def _ends_with_call(variable: Variable, signature: Signature) -> bool:
    for parameter, alias in zip(signature.variables, signature.parameters, strict=False):
        if parameter is variable:
            return not alias.reference
    return not (variable.is_global or variable.reference)


def inherited(context: Context, struct: Struct, original: Signature) -> Signature:
    """A constructor of `struct` that passes its arguments to one of its base."""
    this, span = Alias(struct, reference="&"), struct.span
    title = f"{struct}::{special_members.short_name(struct)}"
    made = dispatch.new_signature(context, title, this, [this, *original.parameters[1:]], span)
    made.owner, made.has_object, made.defaults = struct, True, original.defaults
    made.words, made.specificity = original.words & {"explicit"}, 0  # Its own come first.
    made.function.is_constructor = made.function.builds = True

    def define_() -> None:
        assert original.owner
        context.program.functions.append(made.function)
        object_, *given = (categories.named(variable, span) for variable in made.variables)
        base = categories.as_base(object_, original.owner)
        call = Call(
            base.type, span, overloads.function_to_call(context, original, span), (base, *given)
        )
        with context.inside(body_of(made)):
            body = _unwinding(_fields(context, made, (), [Evaluate(span, call)]))
        made.function.body = (*body, Return(span, object_))

    made.define = define_
    return made
