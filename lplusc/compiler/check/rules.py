"""Module declarations, groups and rules."""

import contextlib
from dataclasses import dataclass
from typing import cast

from lplusc.common import limits
from lplusc.companions.view import MOST_WINDOWS
from lplusc.compiler.check.code import expressions, functions, specifiers, statements, successors
from lplusc.compiler.check.context import Body, Context, Refused, plural
from lplusc.compiler.check.context.scopes import Poisoned
from lplusc.compiler.check.library import lpfg
from lplusc.compiler.check.values import constants, lifetimes
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Expression, Module, Variable
from lplusc.compiler.ir.program import ContextFilter, Group, Pattern, Rule, RuleKind
from lplusc.compiler.parse.tree import Node, Word


@dataclass
class Section:
    """What the statements so far say of the rules that follow."""

    kind: RuleKind = "production"
    group: int = 0
    view: int = 0
    gillespie: bool = False
    filter: ContextFilter | None = None


def module_declaration(
    context: Context, name: Word, parameters: Node | None, predefined: bool
) -> None:
    if name.text in lpfg.REPLACEABLE_MODULES and not predefined:
        lpfg.forget_module(context, name.text)
    if earlier := context.program.modules.get(name.text):
        message = f"module {name.text} is already declared"
        advice = "lpfgall.h declares it; choose another name" if earlier.predefined else None
        raise context.refuse(
            name.span, message, notes=successors.declaration_of(earlier), advice=advice
        )
    nodes = functions.parameter_nodes(parameters) if parameters else ()
    try:
        parameter_types = context.each(lambda node: _parameter_type(context, node), nodes)
    except Refused:
        context.unparsed_names.add(name.text)
        raise
    if len(context.program.modules) >= limits.MAX_MODULE_KINDS:
        raise context.refuse(
            name.span, f"a model may have {limits.MAX_MODULE_KINDS:,} kinds of module"
        )
    context.program.modules[name.text] = Module(
        name.text, tuple(parameter_types), name.span, predefined
    )


def _parameter_type(context: Context, node: Node) -> types.Type:
    variable = functions.parameter_variable(context, node, decay=False)
    type_ = variable.type
    if isinstance(type_, types.Array):
        advice = "put the array in a struct"
        raise context.refuse(node.span, "a module's parameter cannot be an array", advice=advice)
    if variable.reference:
        message = "a module's parameter cannot be a reference"
        raise context.refuse(node.span, message, advice="store the value, or a pointer")
    specifiers.require_object(context, type_, node.span)
    if container := _container_in(context, type_):
        message = f"a module cannot hold a {container}, since lpfg copies modules as bytes"
        advice = "store a pointer to it, or an index into a global vector"
        raise context.refuse(node.span, message, advice=advice)
    return type_


def _container_in(context: Context, type_: types.Type) -> types.Struct | None:
    struct = types.innermost(type_)
    if not isinstance(struct, types.Struct) or lifetimes.is_plain(context, struct):
        return None
    inner = (_container_in(context, each.type) for each in struct.fields.values())
    owns_memory = struct.in_library and struct.holds_pointer
    return struct if owns_memory else next(filter(None, inner), None)


def group(context: Context, section: Section, word: Word, written: Node) -> None:
    if word.text == "vgroup":
        section.view = _view_number(context, expressions.check(context, written))
        return
    section.gillespie, section.group = word.text == "ggroup", 0
    value = expressions.check(context, written)
    number = constants.integer(context, value, "a group's number")
    if not section.gillespie <= number <= limits.MAX_GROUP:
        allowed = f"between {int(section.gillespie)} and {limits.MAX_GROUP:,}"
        message = f"the number of a {word.text} lies {allowed}"
        raise context.refuse(value.span, message)
    section.group = number
    if number > 0:
        opened = Group(number, section.gillespie, word.span.to(written.span))
        earlier = context.program.groups.setdefault(number, opened)
        if earlier.gillespie != opened.gillespie:
            notes = [(earlier.span, "first opened here")]
            raise context.refuse(
                opened.span, f"{opened} was opened before as {earlier}", notes=notes
            )


def _view_number(context: Context, value: Expression) -> int:
    number = constants.integer(context, value, "a window's number")
    if not 0 <= number < MOST_WINDOWS:
        raise context.refuse(value.span, f"a window's number lies between 0 and {MOST_WINDOWS - 1}")
    return number


def end_group(section: Section) -> None:
    section.group, section.gillespie = 0, False


def rule_kind(section: Section, word: Word) -> None:
    section.kind = cast(RuleKind, word.text)


def context_filter(context: Context, word: Word, names: Node) -> ContextFilter | None:
    modules = context.each(lambda name: successors.module_named(context, name), names.children)
    return ContextFilter(frozenset(modules), word.text == "consider") if modules else None


def rule(context: Context, section: Section, node: Node) -> None:
    predecessor, right, body = node.children[-3:]
    left = node.children[0] if node.kind == "rule" else None
    left_patterns, left_sign = left.children if left else (None, None)
    right_sign, right_patterns = right.children if right else (None, None)
    gillespie = section.gillespie and section.kind == "production"
    span = node.span.to((right or predecessor).span)
    with context.inside(Body("a rule", is_rule=True, gillespie=gillespie)):
        parts = None
        with contextlib.suppress(Refused):
            parts = context.each(
                lambda part: _patterns(context, part), (left_patterns, predecessor, right_patterns)
            )
        checked_body = statements.block(context, body)
    if parts is None:
        return
    new_signs = [sign for sign in (left_sign, right_sign) if sign and len(sign.text) == 2]
    if new_signs and gillespie:
        message = "a new context cannot be used in a ggroup, which builds no new string"
        raise context.refuse(new_signs[0].span, message, advice=f"use {new_signs[0].text[0]}")
    _warn_of_surprises(context, section.kind, new_signs, predecessor)
    if left is not None:
        successors.require_plain_left(context, [pattern.module for pattern in parts[0]], left.span)
    context.program.rules.append(
        Rule(
            section.kind,
            section.group,
            left=parts[0],
            predecessor=parts[1],
            right=parts[2],
            left_is_new=left_sign in new_signs,
            right_is_new=right_sign in new_signs,
            filter=section.filter,
            body=checked_body,
            span=span,
            view=section.view if section.kind == "interpretation" else 0,
        )
    )


def _warn_of_surprises(
    context: Context, kind: RuleKind, new_signs: list[Word], predecessor: Node
) -> None:
    if kind == "production":
        return
    for sign in new_signs:
        if kind == "interpretation" or sign.text == ">>":
            message = f"this rule never applies: {kind} has no new string for {sign.text} to see"
            context.report.warning(sign.span, message, advice=f"use {sign.text[0]}")
    if len(predecessor.children) > 1:
        message = f"as in lpfg, a rule for {kind} replaces only its first module"
        context.report.warning(predecessor.span, message, advice="name the others as its context")


def _patterns(context: Context, node: Node | None) -> tuple[Pattern, ...]:
    return tuple(context.each(lambda one: _pattern(context, one), node.children if node else ()))


def _pattern(context: Context, node: Node) -> Pattern:
    name, formals = node.children
    words = formals.children if formals else ()
    try:
        module = successors.module_named(context, name)
        if len(words) != len(module.parameters):
            wanted = plural(len(module.parameters), "parameter")
            message = f"{module.name} has {wanted}, and this names {len(words)}"
            raise context.refuse(node.span, message, notes=successors.declaration_of(module))
    except Refused:
        for word in words:
            context.scopes[-1].setdefault(word.text, Poisoned())
        raise
    variables = [Variable(w.text, t, w.span) for w, t in zip(words, module.parameters, strict=True)]
    context.each(lambda v: context.declare(Word(v.name, v.span), v), variables)
    return Pattern(module, tuple(variables))
