"""Calls whose function is chosen as the model runs: virtual ones, and those through a pointer.

The whole program is known, so each becomes a call of a *dispatcher*, which switches on a number.
The analyses then see every function that it may reach.
"""

from __future__ import annotations

import contextlib
import dataclasses
from collections.abc import Sequence

from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context, Refused, plural
from lplusc.compiler.check.context.scopes import Alias, Argument, Signature
from lplusc.compiler.check.values import categories, conversions, lifetimes, overloads
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Block,
    Call,
    Case,
    Constant,
    Evaluate,
    Expression,
    Function,
    Member,
    Return,
    Routine,
    RoutineCall,
    Statement,
    Switch,
    Variable,
)
from lplusc.compiler.ir.types import FunctionPointer, FunctionType, Struct, Type

_NO_FUNCTION = Routine("no_function", takes_run=True, takes_line=True)


def number_of(context: Context, type_: Type, span: Span) -> Constant:
    classes = context.linkage.classes
    return Constant(types.LONG, span, classes.setdefault(type_, len(classes) + 1))


def class_of(context: Context, object_: Expression) -> Expression | None:
    """The field that numbers the class of `object_`, if it has virtual functions."""
    assert isinstance(object_.type, Struct)
    for struct in object_.type.lineage():
        if field_ := context.members_of(struct).class_field:
            return Member(field_.type, object_.span, categories.as_base(object_, struct), field_)
    return None


def marked(context: Context, object_: Expression) -> list[Statement]:
    """Say that `object_` is now of its declared class, as constructors and destructors do."""
    place = class_of(context, object_)
    return [lifetimes.stored(place, number_of(context, object_.type, place.span))] if place else []


def slot_of(signature: Signature) -> object:
    """What a virtual function shares with those that override it."""
    name = signature.function.name.rpartition("::")[2]
    object_, *others = signature.parameters
    return "~" if name.startswith("~") else (name, object_.readonly, *others)


def type_of(signature: Signature) -> FunctionType:
    return types.function_type(signature.result, signature.parameters)


def pointer_to(context: Context, signature: Signature, span: Span) -> Expression:
    overloads.function_to_call(context, signature, span)
    addressed = context.linkage.addressed
    number = addressed.setdefault(signature, len(addressed) + 1)
    return Constant(types.function_pointer(type_of(signature)), span, number)


def new_signature(
    context: Context, name: str, result: Alias, parameters: Sequence[Alias], span: Span
) -> Signature:
    """For a function that the compiler writes."""
    variables = [
        Variable(f"argument{place}", each.type, span, False, each.readonly, bool(each.reference))
        for place, each in enumerate(parameters, 1)
    ]
    function = Function(name, variables, result.type, span, bool(result.reference), result.readonly)
    function.returns_rvalue, function.in_library = result.reference == "&&", True
    return Signature(function, list(parameters), result, variables, [None] * len(variables))


def _dispatcher(context: Context, key: Signature | FunctionType, made: Signature) -> Signature:
    overloads.settle(context, made)
    context.linkage.dispatchers[key] = made
    context.program.functions.append(made.function)
    return made


def virtual(context: Context, signature: Signature, span: Span) -> Function:
    if signature not in context.linkage.dispatchers:
        name = f"virtual {signature.function.name}"
        made = new_signature(context, name, signature.result, signature.parameters, span)
        made.variables[0].name = "this"
        if "..." in signature.words:
            made.variables.append(dataclasses.replace(signature.variables[-1]))
        _dispatcher(context, signature, made)
    return context.linkage.dispatchers[signature].function


def through_pointer(
    context: Context, pointer: Expression, arguments: Sequence[Argument], span: Span
) -> Expression:
    assert isinstance(pointer.type, FunctionPointer)
    type_ = pointer.type.target
    made = context.linkage.dispatchers.get(type_)
    if made is None:
        parameters = [Alias(pointer.type), *type_.parameters]
        made = new_signature(context, "call_by_pointer", type_.result, parameters, span)
        made.variables[0].name = "function"
        _dispatcher(context, type_, made)
    if len(arguments) != len(type_.parameters):
        wanted = plural(len(type_.parameters), "argument")
        raise context.refuse(span, f"{pointer.span.text} takes {wanted}, {len(arguments)} given")
    return overloads.invoke(context, made, [pointer, *arguments], span, name=pointer.span.text)


def is_instance(context: Context, object_: Expression, struct: Type) -> Expression:
    """Whether the class of `object_` is `struct`, or one derived from it."""
    tests, span = context.linkage.class_tests, object_.span
    if struct not in tests:
        number = Variable("number", types.LONG, span)
        tests[struct] = Function(f"is_a_{struct}", [number], types.BOOL, span, in_library=True)
        context.program.functions.append(tests[struct])
    given = class_of(context, object_)
    assert given is not None
    return Call(types.BOOL, span, tests[struct], (given,))


def _targets(context: Context, key: Signature | FunctionType) -> dict[Signature, list[int]]:
    """The functions that a dispatcher may reach, and the numbers that lead to each."""
    if isinstance(key, FunctionType):
        addressed = context.linkage.addressed.items()
        return {each: [number] for each, number in addressed if type_of(each) == key}
    found: dict[Signature, list[int]] = {}
    for struct, members in list(context.members.items()):
        if isinstance(struct, Struct) and members.is_constructed and key.owner in struct.lineage():
            if "pure" not in (target := members.virtuals[slot_of(key)]).words:
                number = int(number_of(context, struct, key.span).value)
                found.setdefault(target, []).append(number)
    return found


def call_for_targets(context: Context) -> None:
    """Their bodies may construct more classes, so this is repeated until nothing waits."""
    for key, made in list(context.linkage.dispatchers.items()):
        for target in _targets(context, key):
            with contextlib.suppress(Refused):
                overloads.function_to_call(context, target, made.span)


def write_dispatchers(context: Context) -> None:
    for struct, test in context.linkage.class_tests.items():
        span, classes = test.span, context.linkage.classes.items()
        derived = tuple(
            n for each, n in classes if isinstance(each, Struct) and struct in each.lineage()
        )
        no, yes = (Return(span, Constant(types.BOOL, span, value)) for value in (0, 1))
        switch = Switch(
            span, categories.named(test.parameters[0], span), (Case(span, derived, (yes,)),)
        )
        test.body = (switch, no)
    for key, made in context.linkage.dispatchers.items():
        span, first = made.span, categories.named(made.variables[0], made.span)
        number = first if isinstance(key, FunctionType) else class_of(context, first)
        assert number is not None
        cases = tuple(
            Case(span, tuple(numbers), _forwarded(context, made, target))
            for target, numbers in _targets(context, key).items()
        )
        is_virtual = Constant(types.BOOL, span, int(isinstance(key, Signature)))
        failure = RoutineCall(types.VOID, span, _NO_FUNCTION, (is_virtual,))
        made.function.body = (Switch(span, number, cases), Evaluate(span, failure))


def _forwarded(context: Context, made: Signature, target: Signature) -> Block:
    span, function = made.span, target.function
    given: list[Expression] = [categories.named(each, span) for each in made.function.parameters]
    first = int(function.builds)
    if target.owner and target.has_object:
        is_below = given[first].type in target.owner.lineage()
        cast = categories.as_derived if is_below else categories.as_base
        given[first] = cast(given[first], target.owner)
    else:
        del given[first]
    result: Expression = Call(function.result, span, function, tuple(given))
    if function.result == types.VOID:
        return Evaluate(span, result), Return(span)
    if function.result != made.function.result:  # An override may return a derived class.
        with contextlib.suppress(Refused):
            result = conversions.convert(context, result, made.function.result, "the base returns")
    return (Return(span, result),)
