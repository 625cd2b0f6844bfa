"""Overload resolution, and the call of what it picks."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from typing import NamedTuple

from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context, Refused, declared_here, plural
from lplusc.compiler.check.context.scopes import (
    Alias,
    Argument,
    Candidate,
    FunctionTemplate,
    Signature,
    TemplateArgument,
)
from lplusc.compiler.check.values import categories, conversions, dispatch, lifetimes, variadics
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Blank, Call, Current, Expression, Function, Variable
from lplusc.compiler.ir.types import Struct, Type


class Viable(NamedTuple):
    signature: Signature
    fits: list[conversions.Fit]
    arguments: Sequence[Argument]


def _takes(signature: Signature, count: int) -> bool:
    room = count <= len(signature.defaults) or "..." in signature.words
    return room and None not in signature.defaults[count:]


def _fits(
    context: Context, signature: Signature, arguments: Sequence[Argument], construct: bool
) -> list[conversions.Fit] | None:
    if not _takes(signature, len(arguments)):
        return None
    found: list[conversions.Fit] = []
    for argument, parameter in zip(arguments, signature.parameters, strict=False):
        if signature.has_object and not found:
            # Any object will do, even a temporary, unless that would change a const one.
            assert isinstance(argument, Expression)
            is_kin = categories.generations(context, argument.type, parameter.type) is not None
            allowed = is_kin and (parameter.readonly or not categories.is_readonly(argument))
            fit = conversions.Fit(0, int(parameter.readonly)) if allowed else None
        else:
            fit = conversions.fit(context, argument, parameter, construct)
        if fit is None:
            return None
        found.append(fit)
    return found + [conversions.Fit(conversions.Rank.ELLIPSIS)] * (len(arguments) - len(found))


def viable(
    context: Context,
    candidates: Sequence[Candidate],
    arguments: Sequence[Argument],
    explicit: Sequence[TemplateArgument] | None = None,
    construct: bool = True,
) -> list[Viable]:
    """Those that can take `arguments`, which begin with the object if any of them is a method."""
    found, with_object = [], any(candidate.has_object for candidate in candidates)
    for candidate in candidates:
        is_static = with_object and candidate.owner is not None and not candidate.has_object
        own = arguments[is_static:]
        if isinstance(candidate, FunctionTemplate):
            signature = candidate.deduce(explicit or (), own[candidate.has_object :])
        else:
            signature = candidate if explicit is None else None
        if signature and (fits := _fits(context, signature, own, construct)) is not None:
            found.append(Viable(signature, [conversions.Fit(0)] * is_static + fits, own))
    return found


def _is_better(one: Viable, other: Viable) -> bool:
    pairs = list(zip(one.fits, other.fits, strict=True))
    if any(theirs.beats(own) for own, theirs in pairs):
        return False
    if any(own.beats(theirs) for own, theirs in pairs):
        return True
    first, second = one.signature.specificity, other.signature.specificity
    if first is None or second is None:
        return second is not None
    return first >= second  # Two that tie are a prototype and its definition.


def best_of(choices: Sequence[Viable]) -> Viable | None:
    for choice in choices:
        if all(other is choice or _is_better(choice, other) for other in choices):
            return choice
    return None


def converting_constructors(context: Context, struct: Struct, value: Expression) -> list[Candidate]:
    constructors = context.members_of(struct).constructors
    found = viable(context, constructors, [Blank(struct, value.span), value], construct=False)
    return [each.signature for each in found if "explicit" not in each.signature.words]


def conversion_operators(context: Context, type_: Type) -> list[Signature]:
    if not isinstance(type_, Struct):
        return []
    context.members_of(type_)
    groups = (context.members_of(struct).symbols.get("operator") for struct in type_.lineage())
    found = (each for group in groups if isinstance(group, list) for each in group)
    return [each for each in found if isinstance(each, Signature)]


def conversion_operator(
    context: Context, value: Expression, target: Type, explicit: bool = False
) -> tuple[int, Signature] | None:
    """The best one from `value` to `target`, and the rank of the conversion that follows it."""
    found = []
    for each in viable(context, conversion_operators(context, value.type), [value]):
        result = each.signature.result.type
        if "explicit" not in each.signature.words or (explicit and result == target):
            rank = conversions.rank(context, Current(result, value.span), target, construct=False)
            if rank is not None:
                found.append((rank, each.fits[0].binding, each.signature))
    best = min(found, key=lambda each: each[:2], default=None)
    return None if best is None else (best[0], best[2])


def call(
    context: Context,
    name: str,
    candidates: Sequence[Candidate],
    arguments: Sequence[Argument],
    span: Span,
    explicit: Sequence[TemplateArgument] | None = None,
    exactly: bool = False,
) -> Call:
    """Call the best of `candidates`. `exactly` calls a virtual function without looking it up."""
    choices = viable(context, candidates, arguments, explicit)
    if best := best_of(choices):
        return invoke(context, best.signature, best.arguments, span, exactly, name)
    by_count = [c for c in candidates if isinstance(c, Signature) and _takes(c, len(arguments))]
    if len(by_count) == 1 and not choices and explicit is None:
        # Binding its arguments will say which is at fault.
        return invoke(context, by_count[0], arguments, span, exactly, name)
    hidden = int(any(c.has_object for c in candidates) and not name.startswith("operator"))
    given = ", ".join(str(getattr(argument, "type", "{...}")) for argument in arguments[hidden:])
    if choices:
        notes = declared_here([choice.signature for choice in choices], "one candidate")
        raise context.refuse(span, f"the call of {name}({given}) is ambiguous", notes=notes)
    message = f"no version of {name} takes ({given})"
    if len(candidates) == 1 and isinstance(candidates[0], Signature) and explicit is None:
        wanted = plural(len(candidates[0].defaults) - hidden, "argument")
        message = f"{name} takes {wanted}, {len(arguments) - hidden} given"
    raise context.refuse(span, message, notes=declared_here(list(candidates)))


def call_library(
    context: Context,
    name: str,
    arguments: Sequence[Argument],
    span: Span,
    explicit: Sequence[TemplateArgument] | None = None,
) -> Call:
    """Call one of the functions that the standard library keeps for the compiler."""
    candidates = context.library.own(name)
    assert isinstance(candidates, list), name
    return call(context, name.lstrip("_"), candidates, arguments, span, explicit)


def library_type(context: Context, name: str) -> Struct:
    alias = context.library.own(name)
    assert isinstance(alias, Alias) and isinstance(alias.type, Struct)
    context.members_of(alias.type)
    return alias.type


def settle(context: Context, signature: Signature) -> None:
    """Fix how arguments and result are passed, which needs their types to be complete."""
    function, result = signature.function, signature.result
    for variable in signature.variables:
        variable.reference = variable.reference or not lifetimes.is_plain(context, variable.type)
    if function.is_constructor or result.reference or lifetimes.is_plain(context, result.type):
        function.parameters = list(signature.variables)
        return
    if not function.builds:
        function.parameters = [Variable("result", result.type, function.span, reference=True)]
    function.parameters[1:] = signature.variables
    function.builds = function.returns_reference = True


def define_now(context: Context, signature: Signature, span: Span | None) -> None:
    if define := signature.define:
        signature.define = None
        with context.elsewhere(context.scopes, (span, signature.function.name) if span else None):
            with context.in_earnest(), contextlib.suppress(Refused):
                define()


def function_to_call(
    context: Context, signature: Signature, span: Span, exactly: bool = True
) -> Function:
    """Note that `signature` is used, so that its body is checked if that was waiting."""
    function = signature.function
    if "deleted" in signature.words:
        notes = declared_here([signature])
        raise context.refuse(span, f"{function.name} is deleted, so this cannot be", notes=notes)
    if function.result == types.AUTO:
        define_now(context, signature, span)
        if function.result == types.AUTO:
            raise context.refuse(span, f"the result of {function.name} is not known yet")
    if not context.is_evaluated:
        return function
    if "virtual" in signature.words and not exactly:
        return dispatch.virtual(context, signature, span)
    if signature.first_call is None:
        signature.first_call = span
        settle(context, signature)
        context.linkage.waiting.append((signature, context.demands))
        if function.is_constructor and signature.owner:
            context.members_of(signature.owner).is_constructed = True
    return function


def invoke(
    context: Context,
    signature: Signature,
    arguments: Sequence[Argument],
    span: Span,
    exactly: bool = False,
    name: str = "",
) -> Call:
    name, notes = name or signature.function.name, declared_here([signature])

    def bound(place: int) -> Expression:
        parameter, default = signature.parameters[place], signature.defaults[place]
        argument = arguments[place] if place < len(arguments) or not default else default()
        if signature.has_object and place == 0 and isinstance(argument, Expression):
            if not parameter.readonly and categories.is_readonly(argument):
                message = f"{name} may change its object, and this one is const"
                raise context.refuse(argument.span, message, notes=notes)
            if signature.function.is_constructor:
                return argument
            if categories.generations(context, argument.type, parameter.type) is not None:
                return categories.as_base(lifetimes.materialised(context, argument), parameter.type)
        value = conversions.bind(context, argument, parameter, f"{name} takes", notes)
        return lifetimes.materialised(context, value)

    given = context.each(bound, range(len(signature.parameters)))
    if "..." in signature.words:
        given.append(variadics.packed(context, arguments[len(given) :], span))
    function = function_to_call(context, signature, span, exactly)
    in_order = int(signature.has_object and "operator" not in function.name)
    if "operator<<" in function.name or "operator>>" in function.name:
        in_order = len(given)
    if function.builds and not function.is_constructor:
        given, in_order = [Blank(function.result, span), *given], in_order + 1
    return Call(function.result, span, function, tuple(given), in_order)
