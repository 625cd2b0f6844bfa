"""`new`, `delete`, and the arrays of variable length that g++ allows."""

from __future__ import annotations

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import casts, declarations, expressions, operators, specifiers
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.context.scopes import Braces
from lplusc.compiler.check.values import (
    categories,
    constants,
    construction,
    conversions,
    heap,
    lifetimes,
)
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    After,
    Binary,
    Blank,
    Call,
    Constant,
    Declare,
    Expression,
    Item,
    Name,
    RoutineCall,
    Statement,
    Variable,
    walk,
)
from lplusc.compiler.ir.types import Array, Pointer, Struct, Type
from lplusc.compiler.parse.tree import Node, Word


def check(context: Context, node: Node) -> Expression:
    span = node.span
    if node.kind == "new":
        return _new(context, span, *node.children)
    word, operand = node.children
    pointer = operators.as_builtin(context, expressions.check(context, operand))
    if not isinstance(pointer.type, Pointer):
        raise context.refuse(span, f"delete needs a pointer, not {pointer.type}")
    return lifetimes.nothing(span, *heap.deleted(context, pointer, word.text != "delete", span))


def _count(context: Context, dimension: Node) -> Expression:
    if dimension.children[0] is None:
        raise context.refuse(dimension.span, "this array needs a size")
    count = expressions.check(context, dimension.children[0])
    return conversions.convert(context, count, types.LONG, "the size of an array is")


def _new(
    context: Context,
    span: Span,
    placement: Node | None,
    written: Node,
    stars: Node | None,
    dimensions: Node | None,
    given: Node | None,
) -> Expression:
    layers = specifiers.layers_of(stars, None, dimensions)
    count = _count(context, dimensions.children[0]) if dimensions else None
    base = specifiers.resolve(context, written)
    type_ = specifiers.apply(context, base, layers[:-1] if dimensions else layers, span).type
    specifiers.require_object(context, type_, span)
    construction.require_concrete(context, type_, span)
    where = expressions.check(context, placement.children[0]) if placement else None
    start = declarations.initialiser(context, given)
    if where is None or types.is_enum(where.type):  # std::nothrow
        return created(context, type_, start, span, count)
    variable = Variable("place", Pointer(type_), span)
    pointer = categories.named(variable, span)
    object_ = Item(type_, span, pointer, Constant(types.INT, span, 0))
    statements = construction.initialise(context, object_, start)
    if not (start and start.arguments and lifetimes.is_plain(context, type_)) or start.form == "{":
        statements[:0] = _zeroed(object_)
    first = Declare(span, variable, casts.cast(context, where, variable.type, span))
    return After(variable.type, span, (first, *statements), pointer)


def _zeroed(place: Expression) -> list[Statement]:
    type_, span = place.type, place.span
    if isinstance(type_, Array):
        return lifetimes.for_each_element(
            type_.length, span, lambda at: _zeroed(lifetimes.element(place, at))
        )
    return [
        lifetimes.stored(
            place, Blank(type_, span) if isinstance(type_, Struct) else Constant(type_, span, 0)
        )
    ]


def created(
    context: Context,
    type_: Type,
    start: construction.Initialiser | None,
    span: Span,
    count: Expression | None = None,
) -> Expression:
    """A pointer to a new object, or to `count` of them."""
    variable = Variable("created", Pointer(type_), span)
    pointer = categories.named(variable, span)
    block = heap.allocated(context, type_, count or Constant(types.INT, span, 1), span)
    statements: list[Statement] = []
    if count is None and start and start.form == "(" and not start.arguments:
        start = None
    if count is None:
        statements = construction.initialise(context, categories.target_of(pointer, span), start)
    else:
        listed = start.arguments[0] if start and start.arguments else Braces((), span)
        items = listed.items if isinstance(listed, Braces) else ()
        for place, item in enumerate(items):
            element = lifetimes.element(pointer, Constant(types.INT, span, place))
            one = construction.Initialiser("{" if isinstance(item, Braces) else "=", [item], span)
            statements += construction.initialise(context, element, one)
        done = Constant(types.INT, span, len(items))

        def remaining(index: Expression) -> list[Statement]:
            index = Binary(types.INT, span, "+", index, done) if items else index
            return construction.by_default(context, lifetimes.element(pointer, index))

        left = Binary(types.INT, span, "-", heap.length_of(pointer), done)
        statements += lifetimes.for_each_element(left if items else left.left, span, remaining)
    if not statements:
        return block
    return After(variable.type, span, (Declare(span, variable, block), *statements), pointer)


def variable_array(
    context: Context, base: specifiers.Declared, declarator: Node
) -> list[Statement]:
    """`float row[n]`, which lives on the heap until its block ends. Nothing for anything else."""
    indirection, name, dimensions = declarator.children
    if not dimensions or context.scopes[-1].kind != "block" or base.words - {"const"}:
        return []
    if not isinstance(name, Word) or dimensions.children[0].children[0] is None:
        return []
    count = expressions.check(context, dimensions.children[0].children[0])
    if not types.is_integer(count.type) or not _varies(context, count):
        return []
    layers, span = specifiers.layers_of(indirection, None, dimensions), name.span
    type_ = specifiers.apply(context, base, layers[:-1], span).type
    specifiers.require_object(context, type_, span)
    variable = Variable(name.text, Pointer(type_), span, readonly=True)
    context.declare(name, variable)
    ending = heap.deleted(context, categories.named(variable, span), True, span)
    first = Declare(span, variable, created(context, type_, None, span, count))
    return [first, lifetimes.Defer(span, tuple(ending))]


def _varies(context: Context, count: Expression) -> bool:
    names = any(isinstance(code, Name | Call | RoutineCall) for code in walk([count]))
    return names and constants.if_constant(context, count) is None
