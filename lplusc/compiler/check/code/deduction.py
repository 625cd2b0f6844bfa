"""Finding a template's arguments, by matching what it wrote against the types that are given.

Matching is generous. Whoever asks then puts the result into the template, and checks that it fits.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Any

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import functions, lookup, specifiers, templates
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.context.scopes import (
    Alias,
    Argument,
    Braces,
    Definition,
    Pack,
    Scope,
    TemplateArgument,
    Value,
)
from lplusc.compiler.check.values import categories, conversions
from lplusc.compiler.ir import types
from lplusc.compiler.ir.types import Array, FunctionPointer, FunctionType, Pointer, Struct, Type
from lplusc.compiler.parse.tree import Node, Path, Word, parts_of


class Deduction:
    def __init__(self, context: Context, parameters: Sequence[Node]) -> None:
        self.context, self.parameters = context, parameters
        self.open = {templates.parameter_name(node) for node in parameters}
        self.packs = {templates.parameter_name(n) for n in parameters if templates.is_pack(n)}
        self.found: dict[str, TemplateArgument] = {}
        self.items: dict[str, list[Alias | Value]] = {}

    def give(self, explicit: Sequence[TemplateArgument]) -> bool:
        """Take the arguments that a call writes in `<>`."""
        given = templates.grouped(self.parameters, explicit)
        for parameter, argument in zip(self.parameters, given, strict=False):
            if argument != Pack(()):
                self.found[templates.parameter_name(parameter)] = argument
        self.open -= self.found.keys()
        return len(given) <= len(self.parameters)

    def finish(self, span: Span) -> tuple[TemplateArgument, ...] | None:
        """All the arguments, with defaults. They are declared in the innermost scope."""
        scope = self.context.scopes[-1]
        for parameter in self.parameters:
            name = templates.parameter_name(parameter)
            argument = self.found.get(name) or templates.default_of(self.context, parameter)
            if argument is None and name not in self.packs:
                return None
            argument = argument or Pack(tuple(self.items.get(name, ())))
            scope[name] = self.found[name] = templates.fitted(
                self.context, parameter, argument, span
            )
        return tuple(self.found[templates.parameter_name(node)] for node in self.parameters)

    def from_call(self, parameters: Sequence[Node], arguments: Sequence[Argument]) -> bool:
        return all(self._passed(node, each) for node, each in _paired(parameters, arguments))

    def _passed(self, node: Node, argument: Argument) -> bool:
        written, layers = specifiers.parts_of_type(node)
        last = getattr(layers[-1], "text", "") if layers else ""
        if isinstance(argument, Braces):
            part = parts_of(name)[-1] if (name := _base_name(written)) else None
            if part and part.name == "initializer_list" and part.arguments:
                return all(self._passed(part.arguments[0], item) for item in argument.items)
            return True
        if argument.type == conversions.OVERLOADED:
            return True
        if last in ("&", "&&"):
            forwards = layers[1:] == [] and last == "&&" and categories.is_lvalue(argument)
            given = Alias(argument.type, categories.is_readonly(argument), "&" if forwards else "")
            layers = layers[:-1]
        else:
            given = Alias(conversions.decayed(argument).type)
            if layers and isinstance(layers[-1], Node):  # An array or a function is a pointer.
                is_array = layers[-1].kind == "dimension"
                layers = [*layers[: -1 if is_array else None], Word("*", node.span)]
        if given.type == types.NULL:
            given = Alias(types.NULL_POINTER)
        return self._type(written, layers, given)

    def _type(self, written: Node, layers: Sequence[specifiers.Layer], given: Alias) -> bool:
        """False if a parameter is found twice, as two things. A mismatch only finds nothing."""
        for layer in reversed(layers):
            match getattr(layer, "text", None) or getattr(layer, "kind", ""), given.type:
                case "&" | "&&", _:
                    given = Alias(given.type, given.readonly)
                case "*", Pointer(target, readonly):
                    given = Alias(target, readonly)
                case "*", FunctionPointer(target=function):
                    given = Alias(function)
                case "dimension", Array(element, length) if isinstance(layer, Node):
                    if layer.children[0] and not self.argument(
                        layer.children[0], Value(types.INT, length)
                    ):
                        return False
                    given = Alias(element, given.readonly)
                case "signature", FunctionType() as function if isinstance(layer, Node):
                    listed = functions.parameter_nodes(layer.children[0])
                    if not self.arguments(listed, function.parameters):
                        return False
                    given = function.result
                case "const" | "volatile", _:
                    pass
                case _:
                    return True
        if "const" in specifiers.split(written)[0]:
            given = dataclasses.replace(given, readonly=False)
        name = _base_name(written)
        if isinstance(name, Path):
            return self._instance(name, given.type)
        return name is None or self._bind(name.text, given)

    def _instance(self, name: Path, type_: Type) -> bool:
        *path, last = name.parts
        if last.arguments is None or not isinstance(type_, Struct):
            return True
        if any(part.arguments is not None or part.name in self.open for part in path):
            return True
        template = lookup.symbol_of(self.context, name, types_only=True)
        if isinstance(template, Alias) and (own := self.context.members_of(template.type).origin):
            template = own[0]
        self.context.members_of(type_)
        for struct in type_.lineage():
            if (origin := self.context.members_of(struct).origin) and origin[0] is template:
                return self.arguments(last.arguments, origin[1])
        return True

    def arguments(self, nodes: Sequence[Node], given: Sequence[TemplateArgument]) -> bool:
        return all(self.argument(node, each) for node, each in _paired(nodes, given))

    def argument(self, node: Node, given: TemplateArgument) -> bool:
        if isinstance(given, Value):
            word = templates.lone_name(node)
            return word is None or self._bind(word.text, given)
        if isinstance(given, Alias) and node.kind in _TYPES:
            return self._type(*specifiers.parts_of_type(node), given)
        return True

    def _bind(self, name: str, given: Alias | Value) -> bool:
        if name in self.open & self.packs:
            self.items.setdefault(name, []).append(given)
            return True
        return name not in self.open or self.found.setdefault(name, given) == given


_TYPES = ("argument_type", "parameter", "parameter_pack", "function_parameter")


def _base_name(written: Node) -> Word | None:
    first = specifiers.split(written)[1][0]
    return first if isinstance(first, Word) else None


def _paired(nodes: Sequence[Node], given: Sequence[Any]) -> Iterator[tuple[Node, Any]]:
    """A pack at the end takes all that remain."""
    if nodes and nodes[-1].kind in ("expansion", "parameter_pack"):
        pattern = nodes[-1].children[0] if nodes[-1].kind == "expansion" else nodes[-1]
        nodes = [*nodes[:-1], *[pattern] * len(given)]
    return zip(nodes, given, strict=False)


def matched(
    context: Context, definition: Definition, given: Sequence[TemplateArgument]
) -> Scope | None:
    """The parameters of a specialisation, if it is one for `given`."""
    scope = Scope("template")
    with context.elsewhere([*definition.scopes, scope]), context.tentatively():
        deduction = Deduction(context, definition.parameters)
        if deduction.arguments(definition.arguments, given):
            if deduction.finish(definition.node.span) is not None:
                written = templates.arguments(context, definition.arguments)
                expands = any(node.kind == "expansion" for node in definition.arguments)
                if written == list(given if expands or not written else given[: len(written)]):
                    return scope
    return None


def weight(parameters: Sequence[Node], written: Sequence[Node]) -> int:
    """How much `written` demands of a type. Of two templates that fit, the heavier is chosen."""
    names, seen = {templates.parameter_name(node) for node in parameters}, set()

    def of(node: Node) -> int:
        if node.kind == "expansion":
            return of(node.children[0])
        if node.kind not in _TYPES:
            return 0 if getattr(templates.lone_name(node), "text", None) in names else 30
        base, layers = specifiers.parts_of_type(node)
        texts = [getattr(layer, "text", "") for layer in layers]
        total = sum({"&": 2, "&&": 1}.get(text, 10) for text in texts)
        total += ("const" in specifiers.split(base)[0]) - 5 * (node.kind == "parameter_pack")
        name = _base_name(base)
        if name is not None and name.text in names:
            total += 5 * (name.text in seen)
            seen.add(name.text)
            return total
        inner = parts_of(name)[-1].arguments if name else None
        return total + (30 if inner is None else 10 + sum(map(of, inner)))

    return sum(map(of, written))
