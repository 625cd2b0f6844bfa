"""The constructors, assignments and destructor that C++ gives a class which declares none."""

from __future__ import annotations

import re
from typing import Literal

from lplusc.compiler.check.context import Context
from lplusc.compiler.check.context.scopes import Alias, Signature
from lplusc.compiler.check.values import categories, dispatch, lifetimes, overloads
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Block, Expression, Guard, Member, Return, Statement
from lplusc.compiler.ir.types import Array, Struct, Type


def copying(group: object, struct: Struct, reference: str) -> Signature | None:
    """The one in `group` that takes another `struct`: by "&&" to move it, or else to copy it."""
    for each in group if isinstance(group, list) else ():
        if isinstance(each, Signature) and each.parameters[1:] and None not in each.defaults[2:]:
            other = each.parameters[1]
            if other.type == struct and (other.reference == "&&") == (reference == "&&"):
                return each
    return None


def moves_safely(context: Context, type_: Type) -> bool:
    """Whether a growing container moves its items. It copies those whose move may throw."""
    struct = types.innermost(type_)
    if not isinstance(struct, Struct) or context.members_of(struct).copies_plainly:
        return True
    constructors = context.members_of(struct).constructors
    move, copy = copying(constructors, struct, "&&"), copying(constructors, struct, "&")
    if move is None or copy is None or "deleted" in copy.words or struct.in_library:
        return move is not None
    if "default" in move.words:
        return all(moves_safely(context, each.type) for each in struct.fields.values())
    return "noexcept" in move.words


def imply(context: Context, struct: Struct) -> None:
    """Declare those that have something to do. Their bodies wait for a call."""
    members = context.members_of(struct)
    inner = [context.members_of(types.innermost(each.type)) for each in struct.fields.values()]
    constructors, is_virtual = members.constructors, bool(members.virtuals)
    assignments = members.symbols.get("operator=")
    declared = {
        (group is constructors, reference): copying(group, struct, reference)
        for group in (constructors, assignments)
        for reference in ("&", "&&")
    }
    own = {key for key, each in declared.items() if each}
    members.is_aggregate = not (constructors or struct.base or is_virtual)
    members.copies_plainly = not (is_virtual or any(constructs for constructs, _ in own))
    members.copies_plainly &= all(each.copies_plainly for each in inner)
    members.assigns_plainly = not (is_virtual or any(not constructs for constructs, _ in own))
    members.assigns_plainly &= all(each.assigns_plainly for each in inner)
    may_move = not own and members.destructor is None
    references: list[Literal["&", "&&"]] = ["&", "&&"] if may_move else ["&"]

    needs_default = any(each.constructors for each in inner) or members.default_values
    if not constructors and (needs_default or not members.copies_plainly):
        constructors.append(_method(context, struct, "constructor", None))
    for reference in references:
        other = Alias(struct, reference == "&", reference)
        if not members.copies_plainly and not any(constructs for constructs, _ in own):
            constructors.append(_method(context, struct, "constructor", other))
        if not members.assigns_plainly and not any(not constructs for constructs, _ in own):
            group = members.symbols.setdefault("operator=", [])
            assert isinstance(group, list)
            group.append(_method(context, struct, "operator=", other))
    if members.destructor is None and any(each.destructor for each in inner):
        members.destructor = _method(context, struct, "~", None)
        if "~" in members.virtuals:
            members.destructor.words |= {"virtual"}
            members.virtuals["~"] = members.destructor


def _method(context: Context, struct: Struct, name: str, other: Alias | None) -> Signature:
    this = Alias(struct, reference="&")
    title = {"constructor": short_name(struct), "~": f"~{short_name(struct)}"}.get(name, name)
    result, parameters = Alias(types.VOID) if name == "~" else this, [this, *filter(None, [other])]
    made = dispatch.new_signature(context, f"{struct}::{title}", result, parameters, struct.span)
    made.owner, made.has_object, made.words = struct, True, frozenset({"default"})
    made.function.is_constructor = made.function.builds = name == "constructor"
    made.function.in_library = struct.in_library or other is not None or name == "~"
    for variable, variable_name in zip(made.variables, ("this", "other"), strict=False):
        variable.name = variable_name
    made.define = lambda: define(context, made)
    return made


def short_name(struct: Struct) -> str:
    """Without its namespace, the classes around it and its template arguments."""
    name, removed = struct.name, 1
    while removed:
        name, removed = re.subn(r"<[^<>]*>", "", name)
    return name.partition("<")[0].rpartition("::")[2]


def define(context: Context, signature: Signature) -> None:
    """Write the body of one that is implied, or declared `= default`."""
    function, struct, span = signature.function, signature.owner, signature.span
    assert struct is not None
    function.body = ()
    context.program.functions.append(function)
    this = categories.named(signature.variables[0], span)
    if function.result == types.VOID:
        function.body = tuple(destruction(context, this, ()))
        return
    body: list[Statement] = []
    if len(signature.variables) == 1:
        by_default = context.members_of(struct).initialise_fields
        assert by_default
        body = by_default(signature)
    else:
        other: Expression = categories.named(signature.variables[1], span)
        other = categories.moved(other) if signature.parameters[1].reference == "&&" else other
        for each in struct.fields.values():
            if each is not context.members_of(struct).class_field:
                target, source = (Member(each.type, span, whole, each) for whole in (this, other))
                body += copied(context, target, source, function.is_constructor)
        body += dispatch.marked(context, this) if function.is_constructor else []
    function.body = (*body, Return(span, this))


def copied(
    context: Context, target: Expression, source: Expression, constructs: bool
) -> list[Statement]:
    type_, span = target.type, target.span
    if isinstance(type_, Array):

        def one(index: Expression) -> list[Statement]:
            elements = (lifetimes.element(array, index) for array in (target, source))
            return copied(context, next(elements), next(elements), constructs)

        return lifetimes.for_each_element(type_.length, span, one)
    members = context.members_of(type_)
    if members.copies_plainly if constructs else members.assigns_plainly:
        return [lifetimes.stored(target, source)]
    group = members.constructors if constructs else members.symbols["operator="]
    assert isinstance(group, list)
    name = str(type_) if constructs else "operator="
    copy = overloads.call(context, name, group, [target, source], span, exactly=True)
    return [lifetimes.discarded(context, copy)]


def destruction(context: Context, this: Expression, body: Block) -> list[Statement]:
    """A destructor's `body`, and then the end of the fields and the base."""
    struct, span = this.type, this.span
    assert isinstance(struct, Struct)
    fields = [] if struct.is_union else list(struct.fields.values())
    places = [Member(each.type, span, this, each) for each in reversed(fields)]
    cleanup = tuple(s for place in places for s in lifetimes.destroyed(context, place))
    whole = (Guard(span, body, cleanup),) if cleanup and body else body + cleanup
    return [*dispatch.marked(context, this), *whole]
