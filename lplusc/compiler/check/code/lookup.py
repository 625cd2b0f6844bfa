"""What a name means, through namespaces, classes and the types of a call's arguments."""

from __future__ import annotations

from collections.abc import Iterable

from lplusc.compiler.check.code import templates
from lplusc.compiler.check.context import Context, Refused
from lplusc.compiler.check.context.scopes import (
    Alias,
    Argument,
    Candidate,
    Poisoned,
    Scope,
    Symbol,
    TypeTemplate,
)
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Expression
from lplusc.compiler.ir.types import Array, Pointer, Struct
from lplusc.compiler.parse import unsupported
from lplusc.compiler.parse.tree import Part, Word, parts_of


def last_name(word: Word) -> str:
    return parts_of(word)[-1].name


def symbol_of(context: Context, word: Word, types_only: bool = False) -> Symbol | None:
    scope = qualifier(context, word)
    return context.find(last_name(word), () if scope is None else [scope], types_only)


def qualifier(context: Context, word: Word) -> Scope | None:
    """The namespace or class that all but the last part of `word` names."""
    scope = None
    for part in parts_of(word)[:-1]:
        if not part.name:
            scope = context.scopes[0]
            continue
        symbol = context.find(part.name, () if scope is None else [scope], types_only=True)
        if isinstance(symbol, Scope):
            scope = symbol
            continue
        type_ = as_type(context, symbol, part, word).type
        scope = context.members_of(type_).symbols
        if not (isinstance(type_, Struct) or types.is_enum(type_)):
            raise context.refuse(word.span, f"{type_} has no members, so {word.text} is nothing")
    return scope


def as_type(context: Context, symbol: Symbol | None, part: Part, word: Word) -> Alias:
    """The type that `symbol` is, or that it makes of the template arguments in `part`."""
    if isinstance(symbol, Alias) and part.arguments is None:
        return symbol
    if isinstance(symbol, Alias) and (members := context.members.get(symbol.type)):
        symbol = members.origin[0] if members.origin else symbol  # Within the template itself.
    if isinstance(symbol, TypeTemplate):
        if part.arguments is None:
            raise context.refuse(word.span, f"{part.name} needs its template arguments")
        return templates.instance(
            context, symbol, templates.arguments(context, part.arguments), word.span
        )
    if isinstance(symbol, Poisoned) or part.name in context.unparsed_names:
        raise Refused
    if symbol is None and (feature := unsupported.feature_named(part.name)):
        context.unparsed_names.add(part.name)
        raise context.refuse(word.span, f"{feature.subject} not supported", advice=feature.advice)
    advice = None
    if symbol is None and context.find(part.name, [standard(context)], types_only=True):
        advice = f"write std::{part.name}" if len(parts_of(word)) == 1 else None
    elif symbol is None and parts_of(word)[0].name == "std":
        context.unparsed_names.add(part.name)
        raise context.refuse(word.span, f"{word.text} is not in the supported library")
    raise context.refuse(word.span, f"{word.text} is not a type here", advice=advice)


def standard(context: Context) -> Scope:
    scope = context.library["std"]
    assert isinstance(scope, Scope)
    return scope


def scopes_within(context: Context, scope: Scope | None) -> list[Scope]:
    """Those in which a definition of a member of `scope` is checked, when it stands here."""
    more = () if scope is None else (*scope.around, scope)
    new = (s for s in more if s.kind != "template" and all(s is not own for own in context.scopes))
    return [*context.scopes, *new]


def by_arguments(context: Context, name: str, arguments: Iterable[Argument]) -> list[Candidate]:
    """The functions of this name in the namespaces of the arguments' types."""
    found: list[Candidate] = []
    waiting = [argument.type for argument in arguments if isinstance(argument, Expression)]
    for type_ in waiting:
        if isinstance(type_, Pointer | Array):
            waiting.append(type_.target if isinstance(type_, Pointer) else type_.element)
        elif members := context.members.get(type_):
            related = [a.type for a in (members.origin or (0, ()))[1] if isinstance(a, Alias)]
            related += type_.lineage()[1:] if isinstance(type_, Struct) else []
            waiting += [each for each in related if each not in waiting]
            homes = [scope for scope in members.symbols.around if scope.kind == "namespace"]
            if homes and isinstance(group := homes[-1].own(name), list):
                found += [candidate for candidate in group if candidate not in found]
    return found


def qualified(context: Context, name: str, separator: str = "::") -> str:
    """`name` with the namespaces and classes around it."""
    around = [s.name for s in context.scopes if s.name and s.name != "std"]
    if context.scopes[-1].kind == "block":
        return name
    owners = [scope.name for scope in context.scopes if scope.kind == "class"]
    return separator.join([*(owners[-1:] or around), name])
