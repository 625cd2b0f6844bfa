"""Overload resolution, and the call of what it picks."""

from __future__ import annotations

from collections.abc import Sequence

from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context, Signature, declared_here, plural
from lplusc.compiler.check.values import conversions
from lplusc.compiler.ir.code import Call, Expression
from lplusc.compiler.ir.types import Struct


def _takes(signature: Signature, count: int) -> bool:
    return count <= len(signature.defaults) and None not in signature.defaults[count:]


def ranks(
    context: Context, signature: Signature, arguments: Sequence[conversions.Argument]
) -> list[conversions.Rank] | None:
    """How well each argument fits, or None if the function cannot take them."""
    if not _takes(signature, len(arguments)):
        return None
    found: list[conversions.Rank] = []
    for argument, parameter in zip(arguments, signature.function.parameters, strict=False):
        if signature.has_object and not found:
            # Any object will do, even a temporary, unless that would change a const one.
            assert isinstance(argument, Expression)
            readonly = conversions.is_readonly(argument)
            fits = argument.type == parameter.type and (parameter.readonly or not readonly)
            rank = conversions.Rank(parameter.readonly and not readonly) if fits else None
        else:
            rank = conversions.binding_rank(context, argument, parameter)
        if rank is None:
            return None
        found.append(rank)
    return found


def converting_constructors(context: Context, struct: Struct, value: Expression) -> list[Signature]:
    return [
        signature
        for signature in context.members_of(struct).constructors
        if _takes(signature, 2)
        and conversions.binding_rank(context, value, signature.function.parameters[1], False)
        is not None
    ]


def _best(
    context: Context,
    name: str,
    candidates: Sequence[Signature],
    arguments: Sequence[conversions.Argument],
    span: Span,
) -> Signature:
    viable = [(s, found) for s in candidates if (found := ranks(context, s, arguments)) is not None]
    for signature, own in viable:
        others = [found for other, found in viable if other is not signature]
        if all(own != r and all(a <= b for a, b in zip(own, r, strict=True)) for r in others):
            return signature
    by_count = [signature for signature in candidates if _takes(signature, len(arguments))]
    if len(by_count) == 1 and not viable:
        return by_count[0]  # Binding its arguments will say which is at fault.
    hidden = int(candidates[0].has_object and not name.startswith("operator"))
    given = ", ".join(str(getattr(argument, "type", "{...}")) for argument in arguments[hidden:])
    if viable:
        notes = declared_here([signature for signature, _ in viable], "one candidate")
        raise context.refuse(span, f"the call of {name}({given}) is ambiguous", notes=notes)
    message = f"no version of {name} takes ({given})"
    if len(candidates) == 1:
        wanted = plural(len(candidates[0].defaults) - hidden, "argument")
        message = f"{name} takes {wanted}, {len(arguments) - hidden} given"
    raise context.refuse(span, message, notes=declared_here(list(candidates)))


def call(
    context: Context,
    name: str,
    candidates: Sequence[Signature],
    arguments: Sequence[conversions.Argument],
    span: Span,
) -> Call:
    """Call the best of `candidates`. For methods the object is the first argument."""
    signature = _best(context, name, candidates, arguments, span)
    function, notes = signature.function, declared_here([signature])
    signature.first_call = signature.first_call or span

    def bound(place: int) -> Expression:
        parameter = function.parameters[place]
        argument = arguments[place] if place < len(arguments) else signature.defaults[place]
        assert argument is not None
        if signature.has_object and place == 0 and isinstance(argument, Expression):
            if not parameter.readonly and conversions.is_readonly(argument):
                message = f"{name} may change its object, and this one is const"
                raise context.refuse(argument.span, message, notes=notes)
            if argument.type == parameter.type:
                return argument
        return conversions.bind(context, argument, parameter, f"{name} takes", notes)

    bound_arguments = context.each(bound, range(len(function.parameters)))
    return Call(function.result, span, function, tuple(bound_arguments))
