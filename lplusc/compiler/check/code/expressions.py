"""Expressions: names, members, subscripts, casts, and the way to the other kinds."""

from __future__ import annotations

import math
from collections.abc import Iterable

from lplusc.common.source.diagnostics import did_you_mean
from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import calls, operators, specifiers, successors
from lplusc.compiler.check.context import Alias, Context, Poisoned, Refused, Symbol, declared_here
from lplusc.compiler.check.library import lpfg, unavailable
from lplusc.compiler.check.values import construction, conversions, literals
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    AddressOf,
    After,
    Constant,
    Element,
    Evaluate,
    Expression,
    Member,
    Name,
    Text,
    Variable,
)
from lplusc.compiler.ir.types import Array, Pointer, Struct, Type
from lplusc.compiler.parse.tree import Node, Word

_PREDEFINED: dict[str, tuple[Type, int | float]] = {
    "true": (types.BOOL, 1),
    "false": (types.BOOL, 0),
    "nullptr": (types.NULL, 0),
    "stdout": (types.STREAM, 1),
    "stderr": (types.STREAM, 2),
    "INFINITY": (types.FLOAT, math.inf),
    "HUGE_VALF": (types.FLOAT, math.inf),
    "HUGE_VAL": (types.DOUBLE, math.inf),
    "NAN": (types.FLOAT, math.nan),
}


def check(context: Context, node: Node) -> Expression:
    span = node.span
    match node.kind, node.children:
        case "number", [word]:
            return literals.number(context, word)
        case "character", [word]:
            return literals.character(context, word)
        case "string", words:
            return literals.string(context, words, span)
        case "name", [word]:
            return name(context, word)
        case "global_name", [word]:
            return _of_symbol(context, word, context.scopes[0].get(word.text))
        case "scoped_name", [owner, word]:
            return _of_symbol(context, word, scoped_symbol(context, owner, word))
        case "member", [base, arrow, word]:
            return member(context, object_of(context, base, arrow), word, span)
        case "index", operands:
            return _subscript(context, span, *several(context, operands))
        case "call", [callee, given]:
            return calls.check(context, callee, given.children, span)
        case "construct", [word, given]:
            return _construct(context, specifiers.named_type(context, [word]).type, given, span)
        case ("c_cast", [type_, operand]) | ("named_cast", [_, type_, operand]):
            return _cast(context, check(context, operand), specifiers.type_of(context, type_), span)
        case "sizeof", [operand]:
            return _sizeof(context, operand, span)
        case "comma", operands:
            first, second = several(context, operands)
            return After(second.type, span, (Evaluate(first.span, first),), second)
        case "context_test", [word, modules]:
            return successors.context_test(context, word, modules, span)
        case "braces", _:
            raise context.refuse(span, "a list in braces cannot stand here")
    return operators.check(context, node)


def several(context: Context, nodes: Iterable[Node]) -> list[Expression]:
    return context.each(lambda node: check(context, node), nodes)


def arguments(context: Context, nodes: Iterable[Node]) -> list[conversions.Argument]:
    return context.each(
        lambda node: braces(context, node) if node.kind == "braces" else check(context, node), nodes
    )


def braces(context: Context, node: Node) -> conversions.Braces:
    return conversions.Braces(tuple(arguments(context, node.children)), node.span)


def this(context: Context, span: Span) -> Expression:
    if context.body.this is None:
        raise context.refuse(span, "only a method has an object to work on")
    return Name(context.body.this.type, span, context.body.this)


def name(context: Context, word: Word) -> Expression:
    if word.text == "this":
        place = this(context, word.span)
        return AddressOf(Pointer(place.type, conversions.is_readonly(place)), word.span, place)
    owner = context.body.owner
    if owner is not None and word.text in owner.fields:
        # A field hides what is outside its struct, and is hidden by the method's own variables.
        own = context.members_of(owner).symbols
        depth = next(n for n, scope in enumerate(context.scopes) if scope is own)
        if not any(word.text in scope for scope in context.scopes[depth:]):
            return member(context, this(context, word.span), word, word.span)
    return _of_symbol(context, word, context.find(word.text))


def scoped_symbol(context: Context, owner: Word, word: Word) -> Symbol:
    symbols = context.members_of(specifiers.named_type(context, [owner]).type).symbols
    if word.text not in symbols:
        near = did_you_mean(word.text, symbols)
        raise context.refuse(word.span, f"{owner.text} has no constant {word.text}{near}")
    return symbols[word.text]


def _of_symbol(context: Context, word: Word, symbol: Symbol | None) -> Expression:
    match symbol:
        case Variable():
            return Name(symbol.type, word.span, symbol)
        case Constant():
            return Constant(symbol.type, word.span, symbol.value)
        case Poisoned():
            raise Refused
        case Alias():
            raise context.refuse(word.span, f"{word.text} is a type, not a value")
        case list():
            message = f"{word.text} is a function, and pointers to functions are not supported"
            advice = f"call it: {word.text}(...)"
            raise context.refuse(word.span, message, notes=declared_here(symbol), advice=advice)
    if word.text in _PREDEFINED:
        type_, value = _PREDEFINED[word.text]
        return Constant(type_, word.span, value)
    if constant := lpfg.named_constant(context, word):
        return constant
    raise undeclared(context, word)


def undeclared(context: Context, word: Word, also_known: Iterable[str] = ()) -> Refused:
    if word.text in context.unparsed_names:
        return Refused()
    if refusal := unavailable.refusal(context, word):
        return refusal
    module = context.program.modules.get(word.text)
    if module is not None and not module.predefined:
        message = f"{word.text} is a module, and can stand only in a predecessor or successor"
        return context.refuse(word.span, message, notes=[(module.span, "declared here")])
    known = [name for scope in context.scopes for name in scope if " " not in name]
    known += [*(context.body.owner.fields if context.body.owner else ()), *also_known]
    return context.refuse(word.span, f"{word.text} is not declared{did_you_mean(word.text, known)}")


def object_of(context: Context, base: Node, arrow: Word) -> Expression:
    """The struct on the left of `.` or `->`."""
    value = check(context, base)
    if arrow.text == "->":
        if isinstance(value.type, Struct):
            raise context.refuse(arrow.span, f"{value.type} is no pointer", advice="use . for ->")
        value = operators.dereference(context, value, value.span)
    if not isinstance(value.type, Struct):
        advice = "use -> for ." if isinstance(value.type, Pointer) else None
        message = f"{conversions.with_article(value.type)} has no fields"
        raise context.refuse(value.span, message, advice=advice)
    return value


def member(context: Context, base: Expression, word: Word, span: Span) -> Expression:
    struct = base.type
    assert isinstance(struct, Struct)
    if field := struct.fields.get(word.text):
        return Member(field.type, span, base, field)
    symbols = context.members_of(struct).symbols
    if word.text in symbols:
        return _of_symbol(context, word, symbols[word.text])
    if word.text in context.unparsed_names:
        raise Refused
    near = did_you_mean(word.text, [*struct.fields, *symbols])
    message = f"struct {struct} has no field {word.text}{near}"
    raise context.refuse(word.span, message, notes=[(struct.span, "declared here")])


def _subscript(context: Context, span: Span, base: Expression, index: Expression) -> Expression:
    if isinstance(base.type, Struct):
        return calls.operator(context, "[]", [base, index], span)
    if not isinstance(base.type, Array | Pointer):
        raise context.refuse(base.span, f"{conversions.with_article(base.type)} is not an array")
    if not types.is_integer(index.type):
        message = f"an index must be an integer, not {index.type}"
        raise context.refuse(index.span, message, advice="convert it with (int)")
    element = base.type.element if isinstance(base.type, Array) else base.type.target
    return Element(element, span, base, operators.as_offset(index))


def _construct(context: Context, type_: Type, given: Node, span: Span) -> Expression:
    if given.kind == "braces":
        return construction.temporary(context, type_, braces(context, given))
    values = arguments(context, given.children)
    if isinstance(type_, Struct):
        return construction.construct(context, type_, values, span)
    if len(values) > 1 or (values and isinstance(values[0], conversions.Braces)):
        raise context.refuse(span, f"a conversion to {type_} takes one value")
    value = values[0] if values else Constant(types.INT, span, 0)
    assert isinstance(value, Expression)
    return _cast(context, value, type_, span)


def _cast(context: Context, value: Expression, target: Type, span: Span) -> Expression:
    if target == types.VOID:
        return After(target, span, (Evaluate(span, value),), Constant(target, span, 0))
    if isinstance(target, Struct):
        return construction.construct(context, target, [value], span)
    source = conversions.decayed(value)
    if isinstance(source.type, Pointer) and isinstance(target, Pointer):
        keeps_const = target.readonly or not source.type.readonly or isinstance(source, Text)
        if source.type.target == target.target and keeps_const:
            return After(target, span, (), source)
    if conversions.rank(context, value, target) is None:
        raise context.refuse(span, f"a cast from {value.type} to {target} is not supported")
    return conversions.convert(context, value, target, "the cast makes")


def _sizeof(context: Context, operand: Node, span: Span) -> Expression:
    if operand.kind == "type":
        type_ = specifiers.type_of(context, operand)
    else:
        value = check(context, operand)
        type_ = Array(types.CHAR, len(value.value) + 1) if isinstance(value, Text) else value.type
    specifiers.require_object(context, type_, span)
    return Constant(types.ULONG, span, types.size_of(type_))
