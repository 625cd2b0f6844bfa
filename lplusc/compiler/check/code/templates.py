"""Templates: their declarations, their arguments, and the instances of class templates.

A template is kept as its syntax tree, and is checked anew for each instance, in a scope that
binds its parameters. A member's body is checked only if something calls it.
"""

from __future__ import annotations

import contextlib
import dataclasses
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from typing import TypeVar

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import (
    deduction,
    definitions,
    expressions,
    function_templates,
    functions,
    lookup,
    specifiers,
    structs,
)
from lplusc.compiler.check.context import Context, Refused, in_library, plural
from lplusc.compiler.check.context.scopes import (
    Alias,
    Definition,
    FunctionTemplate,
    Pack,
    Poisoned,
    Scope,
    Symbol,
    TemplateArgument,
    TypeTemplate,
    Value,
)
from lplusc.compiler.check.values import constants
from lplusc.compiler.ir import arithmetic
from lplusc.compiler.ir.code import Constant, Variable
from lplusc.compiler.ir.types import Number, Struct
from lplusc.compiler.parse.tree import Node, Part, Path, Word, descendants, parts_of

T = TypeVar("T")
_LONGEST_NAME = 200


def parameter_name(node: Node) -> str:
    word = node.children[0 if node.kind in ("type_parameter", "type_pack") else 2]
    return word.text if isinstance(word, Word) else f"parameter at {node.span.column}"


def is_pack(node: Node) -> bool:
    return node.kind in ("type_pack", "parameter_pack")


def scope_of(parameters: Sequence[Node], given: Iterable[TemplateArgument]) -> Scope:
    scope = Scope("template")
    scope.update(zip(map(parameter_name, parameters), given, strict=False))
    return scope


def declare(context: Context, node: Node, owner: Struct | None = None) -> None:
    listed, inner = node.children
    parameters, here = listed.children, list(context.scopes)
    if inner.kind == "alias":
        name = inner.children[0]
        context.declare(name, TypeTemplate(name.text, [Definition(parameters, inner, here)]))
        return
    name, is_class = _declared_name(context, inner)
    *path, last = parts_of(name)
    if parameters and (part := next((p for p in path if p.arguments is not None), None)):
        if here[-1].kind == "namespace":
            _outside_member(
                context, name, part, Definition(parameters, inner, here, part.arguments or ())
            )
            return
    if is_class:
        _class_template(context, name, Definition(parameters, inner, here, last.arguments or ()))
    elif not parameters and not _names_function_template(context, name):
        definitions.check(context, inner)  # A member, for one instance of its class.
    elif inner.kind in ("declaration", "template"):
        raise context.refuse(name.span, "only a class, a function or an alias can be a template")
    else:
        function_templates.declare(context, parameters, inner, owner)


def _names_function_template(context: Context, name: Word) -> bool:
    group = lookup.symbol_of(context, name)
    return isinstance(group, list) and any(isinstance(each, FunctionTemplate) for each in group)


def _declared_name(context: Context, node: Node) -> tuple[Word, bool]:
    """The name that a template declares, and whether it is that of a class."""
    if node.kind == "template":
        return _declared_name(context, node.children[1])[0], False
    if node.kind != "declaration":
        return functions.head_of(context, node).name, False
    written, *declarators = node.children
    name, type_ = None, specifiers.split(written)[1][0]
    if declarators:
        name = specifiers.name_in(declarators[0].children[0].children[1])
    elif isinstance(type_, Node) and type_.kind in ("struct", "tagged_type"):
        name = type_.children[1 if type_.kind == "struct" else -1]
    if name is None:
        raise context.refuse(node.span, "this template declares nothing")
    return name, not declarators


def _class_template(context: Context, name: Word, written: Definition) -> None:
    words, [node] = specifiers.split(written.node.children[0])
    if "friend" in words:
        return
    definition, last = dataclasses.replace(written, node=node), parts_of(name)[-1]
    is_plain_name = not isinstance(name, Path)
    known = context.scopes[-1].get(last.name) if is_plain_name else lookup.symbol_of(context, name)
    if not isinstance(known, TypeTemplate):
        if not is_plain_name:
            raise context.refuse(name.span, f"{last.name} is not a class template")
        context.declare(name, TypeTemplate(lookup.qualified(context, name.text), [definition]))
    elif last.arguments is None:
        known.declarations.append(definition)
    elif node.kind == "struct":
        known.specialisations.append(definition)


def _outside_member(context: Context, name: Word, part: Part, definition: Definition) -> None:
    parts = parts_of(name)
    prefix = Path(part.name, name.span, parts[: parts.index(part) + 1])
    template = lookup.symbol_of(context, prefix, types_only=True)
    if not isinstance(template, TypeTemplate):
        if isinstance(template, Poisoned) or part.name in context.unparsed_names:
            raise Refused
        raise context.refuse(name.span, f"{part.name} is not a class template")
    template.outside.append(definition)
    for given, alias in list(template.instances.items()):
        if isinstance(alias.type, Struct) and alias.type.complete:
            _define_outside(context, template, definition, given)


def _define_outside(
    context: Context,
    template: TypeTemplate,
    definition: Definition,
    given: tuple[TemplateArgument, ...],
) -> None:
    """Give an instance a member that is defined outside the class it was made from."""
    chosen = _specialisation(context, template, given)
    weight = deduction.weight(definition.parameters, definition.arguments)
    if weight != (deduction.weight(chosen[0].parameters, chosen[0].arguments) if chosen else 0):
        return
    if (scope := deduction.matched(context, definition, given)) is not None:
        with context.elsewhere([*definition.scopes, scope], on_demand=True):
            with contextlib.suppress(Refused):
                definitions.check(context, definition.node)


def expanded(context: Context, node: Node) -> Generator[Node, None, None]:
    """`node` once for each item of the packs that it names, with those items in scope."""
    names = {name for name in _names_in(node) if isinstance(_bound(context, name), Pack)}
    packs = {name: pack for name in names if isinstance(pack := _bound(context, name), Pack)}
    sizes = {len(pack.items) for pack in packs.values()}
    if len(sizes) != 1:
        raise context.refuse(node.span, "... needs a pack before it, or several of one length")
    for place in range(sizes.pop()):
        with context.scope():
            context.scopes[-1].update({name: pack.items[place] for name, pack in packs.items()})
            yield node


def _bound(context: Context, name: str) -> Symbol | None:
    return next((scope[name] for scope in reversed(context.scopes) if name in scope), None)


def _names_in(node: Node) -> Iterator[str]:
    for each in descendants(node, but=("expansion", "pack_size")):
        for word in each.children:
            for part in parts_of(word) if isinstance(word, Word) else ():
                yield part.name
                for argument in part.arguments or ():
                    yield from () if argument.kind == "expansion" else _names_in(argument)


def each_expanded(context: Context, nodes: Iterable[Node], check: Callable[[Node], T]) -> list[T]:
    def one(node: Node) -> list[T]:
        if node.kind not in ("expansion", "parameter_pack"):
            return [check(node)]
        pattern = node.children[0] if node.kind == "expansion" else node
        with contextlib.closing(expanded(context, pattern)) as turns:
            return [check(each) for each in turns]

    return [result for results in context.each(one, nodes) for result in results]


def lone_name(node: Node) -> Word | None:
    """The name that is all of a template's argument, and so may be a type or a constant."""
    if node.kind == "name":
        word: Word = node.children[0]
        return word
    if node.kind != "argument_type":
        return None
    written, layers = specifiers.parts_of_type(node)
    first = written.children[0]
    return first if not layers and len(written.children) == 1 and isinstance(first, Word) else None


def arguments(context: Context, nodes: Iterable[Node]) -> list[TemplateArgument]:
    return each_expanded(context, nodes, lambda node: _argument(context, node))


def _argument(context: Context, node: Node) -> TemplateArgument:
    if word := lone_name(node):
        symbol = lookup.symbol_of(context, word)
        if isinstance(symbol, Value | Constant | Variable | list) or word.text in ("true", "false"):
            node = Node("name", (word,), node.span)
    if node.kind == "argument_type":
        return specifiers.alias_of(context, node)
    with context.evaluating(False):
        value = expressions.check(context, node)
    return Value(value.type, constants.integer(context, value, "a template's argument"))


def default_of(context: Context, parameter: Node) -> TemplateArgument | None:
    written = None if is_pack(parameter) else parameter.children[-1]
    return None if written is None else _argument(context, written)


def fitted(
    context: Context, parameter: Node, given: TemplateArgument, span: Span
) -> TemplateArgument:
    """`given`, which must be a type or a number as `parameter` is."""
    wants_type = parameter.kind in ("type_parameter", "type_pack")
    if not isinstance(given, Pack) and wants_type != isinstance(given, Alias):
        wanted = "a type" if wants_type else "a constant"
        raise context.refuse(span, f"{parameter_name(parameter)} must be {wanted}, not {given}")
    if isinstance(given, Value):
        type_ = specifiers.alias_of(context, parameter).type
        if isinstance(type_, Number):
            return Value(type_, arithmetic.converted(given.value, type_))
    return given


def grouped(
    parameters: Sequence[Node], given: Sequence[TemplateArgument]
) -> list[TemplateArgument]:
    """With those for a pack as one."""
    for place, parameter in enumerate(parameters[: len(given) + 1]):
        if is_pack(parameter):
            rest = tuple(each for each in given[place:] if not isinstance(each, Pack))
            return [*given[:place], Pack(rest)]
    return list(given)


def _with_defaults(
    context: Context, template: TypeTemplate, given: Sequence[TemplateArgument], span: Span
) -> tuple[TemplateArgument, ...]:
    parameters, found = template.declarations[0].parameters, list[TemplateArgument]()
    for place, parameter in enumerate(parameters):
        if is_pack(parameter):
            return (*found, *given[place:])
        argument = given[place] if place < len(given) else None
        for each in template.declarations:
            with context.elsewhere(
                [*each.scopes, scope_of(each.parameters, found)], (span, template.name)
            ):
                if argument is None and place < len(each.parameters):
                    argument = default_of(context, each.parameters[place])
                argument = argument and fitted(context, parameter, argument, span)
        if argument is None:
            break
        found.append(argument)
    if len(found) != len(parameters) or len(given) > len(parameters):
        wanted = plural(len(parameters), "template argument")
        raise context.refuse(span, f"{template.name} takes {wanted}, {len(given)} given")
    return tuple(found)


def titled(name: str, given: Iterable[TemplateArgument]) -> str:
    listed = ", ".join(map(str, given))
    return f"{name}<{listed if len(listed) <= _LONGEST_NAME else '...'}>"


def instance(
    context: Context, template: TypeTemplate, written: Sequence[TemplateArgument], span: Span
) -> Alias:
    given = _with_defaults(context, template, written, span)
    if known := template.instances.get(given):
        return known
    context.count_instance(span)
    first, name = template.declarations[0], titled(template.name, written)
    if first.node.kind == "alias":
        scope = scope_of(first.parameters, grouped(first.parameters, given))
        with context.elsewhere([*first.scopes, scope], (span, name)):
            return specifiers.alias_of(context, first.node.children[1])
    struct = Struct(name, first.node.span, in_library=in_library(first.node.span))
    template.instances[given] = Alias(struct)
    members = context.members_of(struct)
    members.origin, members.symbols.around = (template, given), first.scopes

    def complete() -> None:
        chosen = _specialisation(context, template, given) or _primary(template, given)
        if chosen is None:
            members.complete = complete
            return
        definition, scope = chosen
        asked = context.demands or demands
        with context.elsewhere([*definition.scopes, scope], on_demand=True):
            context.demands = (*asked, (span, name))
            context.count_instance(span)
            structs.define(context, struct, definition.node)
            for each in template.outside:
                _define_outside(context, template, each, given)

    members.complete, demands = complete, context.demands
    return Alias(struct)


def _primary(
    template: TypeTemplate, given: tuple[TemplateArgument, ...]
) -> tuple[Definition, Scope] | None:
    for each in template.declarations:
        if each.node.kind == "struct":
            return each, scope_of(each.parameters, grouped(each.parameters, given))
    return None


def _specialisation(
    context: Context, template: TypeTemplate, given: tuple[TemplateArgument, ...]
) -> tuple[Definition, Scope] | None:
    found = [
        (each, scope)
        for each in template.specialisations
        if (scope := deduction.matched(context, each, given)) is not None
    ]
    return max(found, key=lambda f: deduction.weight(f[0].parameters, f[0].arguments), default=None)
