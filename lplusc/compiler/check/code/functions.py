"""Declarations of functions, methods, constructors and destructors."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import bodies, expressions, lookup, specifiers, structs, templates
from lplusc.compiler.check.context import Context, Refused, declared_here, in_library
from lplusc.compiler.check.context.scopes import (
    Alias,
    Argument,
    Candidate,
    Pack,
    Poisoned,
    Scope,
    Signature,
    Symbol,
)
from lplusc.compiler.check.values import overloads, special_members
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Function, Variable
from lplusc.compiler.ir.types import Array, FunctionType, Pointer, Struct
from lplusc.compiler.parse.tree import Node, Path, Word, parts_of

_BODY_WORDS = {"0": "pure", "default": "default", "delete": "deleted"}


@dataclass(frozen=True)
class Head:
    """A function as it is written. A constructor or destructor has no `result`."""

    kind: Literal["function", "constructor", "destructor"]
    name: Word
    words: frozenset[str]
    result: tuple[Node, list[specifiers.Layer]] | None
    parameters: Node
    is_const: bool
    body: Node | None
    member_values: tuple[Node, ...] = ()

    @property
    def has_body(self) -> bool:
        return self.body is not None or "default" in self.words


def head_of(context: Context, node: Node) -> Head:
    kind: Literal["function", "constructor", "destructor"] = "function"
    result, values, qualifiers, body, trailing = None, None, None, None, None
    if node.kind in ("function", "prototype"):
        written, declarator, parameters, *rest = node.children
        qualifiers, trailing, body = rest or (None, None, None)
        indirection, name, dimensions = declarator.children
        if not isinstance(name, Word) or dimensions:
            advice = "name its result with a typedef"
            raise context.refuse(
                declarator.span, "this function's type is too involved", advice=advice
            )
        words = set(specifiers.split(written)[0])
        result = written, specifiers.layers_of(indirection)
    else:
        if node.kind == "constructor":
            *leading, name, parameters, qualifiers, values, body = node.children
            kind = "constructor"
        else:
            *leading, name, parameters, qualifiers, body = node.children
            trailing = (parts_of(name)[-1].arguments or [None])[0]
            kind = "function" if trailing else "destructor"
        words = {word.text for word in leading}
    if trailing:
        result = specifiers.parts_of_type(trailing)
    after = {word.text for word in qualifiers.children} if qualifiers else set()
    words |= after & {"noexcept"}
    if parameters.children and parameters.children[-1].kind == "ellipsis":
        words.add("...")
    if body is not None and body.kind == "no_body":
        words |= {_BODY_WORDS[word.text] for word in body.children if word.text in _BODY_WORDS}
        body = None
    listed = values.children if values else ()
    return Head(kind, name, frozenset(words), result, parameters, "const" in after, body, listed)


def home_of(context: Context, head: Head, owner: Struct | None) -> tuple[Scope, list[Scope]]:
    """The scope that the function belongs to, and those in which it is checked."""
    home = lookup.qualifier(context, head.name)
    if home is None:
        is_member = owner is not None and "friend" not in head.words
        home = context.members_of(owner).symbols if owner and is_member else context.namespace
    is_own = home.owner and special_members.short_name(home.owner) == lookup.last_name(head.name)
    if (head.kind == "constructor" and not is_own) or (head.result is None and not home.owner):
        message = "this function needs a result type and a name of its own"
        raise context.refuse(head.name.span, message)
    return home, lookup.scopes_within(context, home)


def group_of(context: Context, head: Head, home: Scope) -> list[Candidate]:
    if head.kind == "constructor" and home.owner:
        return context.members_of(home.owner).constructors
    name = lookup.last_name(head.name)
    group = home.get(name)
    if isinstance(group, list):
        return group
    if isinstance(group, Alias):
        home[f"struct {name}"] = group
    elif not isinstance(group, Poisoned | None):
        notes = declared_here(group)
        raise context.refuse(head.name.span, f"{name} is already declared", notes=notes)
    new: list[Candidate] = []
    home[name] = new
    return new


def declare(context: Context, node: Node, owner: Struct | None = None) -> Callable[[], None]:
    """Gives what checks the body, since a class's methods must wait for its end."""
    head = head_of(context, node)
    if "typedef" in head.words and head.result:
        layers = [*head.result[1], Node("signature", (head.parameters,), node.span)]
        type_ = specifiers.apply(
            context, specifiers.resolve(context, head.result[0]), layers, node.span
        )
        context.declare(head.name, type_.alias)
        return lambda: None
    if (
        "friend" in head.words
        and not head.has_body
        and (context.on_demand or isinstance(head.name, Path))
    ):
        return lambda: None
    home, scopes = home_of(context, head, owner)
    with context.elsewhere(scopes):
        try:
            made, named = signature_of(context, head, home.owner)
        except Refused:
            if head.kind == "function":
                home.setdefault(lookup.last_name(head.name), Poisoned())
            raise
        signature = _register(context, group_of(context, head, home), made, head)
        if not head.has_body:
            return lambda: None
        attach(context, signature, made, named, head)
    if context.on_demand or "default" in head.words:
        return lambda: None
    signature.function.body = ()
    context.program.functions.append(signature.function)
    return lambda: overloads.define_now(context, signature, None)


def attach(
    context: Context, signature: Signature, written: Signature, named: dict[str, Symbol], head: Head
) -> None:
    """Give `signature` the body of `head`, whose parameters are those of `written`."""
    scopes, on_demand = list(context.scopes), context.on_demand
    signature.variables = written.variables[written.has_object - signature.has_object :]
    signature.function.span = written.span
    signature.words |= head.words & {"default"}
    signature.words |= {"empty"} if head.body and not head.body.children else set()

    def define() -> None:
        with context.elsewhere(scopes, on_demand=on_demand):
            overloads.settle(context, signature)
            if head.body is None:
                special_members.define(context, signature)
            else:
                bodies.define(context, signature, named, head)

    signature.define = define


def signature_of(
    context: Context, head: Head, owner: Struct | None, has_object: bool = True
) -> tuple[Signature, dict[str, Symbol]]:
    """With it, what the body may name."""
    span, has_object = (
        head.name.span,
        has_object and owner is not None and "static" not in head.words,
    )
    listed, named = list[tuple[Node, Alias]](), dict[str, Symbol]()
    variables: list[Variable] = []
    for node in parameter_nodes(head.parameters):
        own = parameters_of(context, Node("parameters", (node,), node.span))
        word = _parameter_name(node)
        made = [_variable(word, alias, node.span) for _, alias in own]
        if word and word.text in named:
            raise context.refuse(word.span, f"{word.text} is already declared")
        if word:
            named[word.text] = Pack(tuple(made)) if node.kind == "parameter_pack" else made[0]
        listed, variables = listed + own, variables + made
    parameters = [alias if alias.reference else Alias(alias.type) for _, alias in listed]
    defaults = [_default(context, node) for node, _ in listed]
    if owner and has_object:
        parameters.insert(0, Alias(owner, head.is_const, "&"))
        variables.insert(0, Variable("this", owner, span, readonly=head.is_const, reference=True))
        defaults.insert(0, None)
    if "..." in head.words:
        variables.append(Variable("more", overloads.library_type(context, "va_list"), span))
        named["__more_arguments"] = variables[-1]
    result = _result(context, head, owner, named)
    function = Function(_title(context, head, owner, result), variables, result.type, span)
    function.returns_reference, function.result_readonly = bool(result.reference), result.readonly
    function.is_constructor = function.builds = head.kind == "constructor"
    function.returns_rvalue, function.in_library = result.reference == "&&", in_library(span)
    signature = Signature(
        function, parameters, result, variables, defaults, owner, has_object, head.words
    )
    if "constexpr" in head.words:
        context.linkage.constexpr[function] = signature
    return signature, named


def _result(context: Context, head: Head, owner: Struct | None, named: dict[str, Symbol]) -> Alias:
    if head.result is None:
        return (
            Alias(owner, reference="&")
            if owner and head.kind == "constructor"
            else Alias(types.VOID)
        )
    with context.scope():
        if getattr(specifiers.split(head.result[0])[1][0], "kind", "") == "decltype":
            context.scopes[-1].update(named)
        base = specifiers.resolve(context, head.result[0])
        result = specifiers.apply(context, base, head.result[1], head.name.span)
    if (
        isinstance(result.type, Array | FunctionType)
        and not result.reference
        or result.type == types.FILE
    ):
        raise context.refuse(head.name.span, f"a function cannot return {result.type}")
    return result.alias if result.reference else Alias(result.type)


def _title(context: Context, head: Head, owner: Struct | None, result: Alias) -> str:
    name = lookup.last_name(head.name)
    if owner is None:
        return "::".join(
            [*(s.name for s in context.scopes if s.kind == "namespace" and s.name), name]
        )
    special = {"~": f"~{special_members.short_name(owner)}", "operator": f"operator {result}"}
    return f"{owner}::{special.get(name, name)}"


def _default(context: Context, node: Node) -> Callable[[], Argument] | None:
    written, scopes = node.children[-1] if node.kind == "parameter" else None, list(context.scopes)

    def checked() -> Argument:
        with context.elsewhere(scopes):
            return expressions.arguments(context, [written] if written else [])[0]

    return None if written is None else checked


def parameter_nodes(parameters: Node) -> tuple[Node, ...]:
    """`(void)` is no parameter, and nor is `...`."""
    nodes = tuple(node for node in parameters.children if node.kind != "ellipsis")
    if len(nodes) == 1:
        written, *rest = nodes[0].children
        if not any(rest) and getattr(written.children[0], "text", "") == "void":
            return ()
    return nodes


def _parameter_name(node: Node) -> Word | None:
    return specifiers.name_in(node.children[2])


def _variable(name: Word | None, alias: Alias, span: Span) -> Variable:
    text, span = (name.text, name.span) if name else ("", span)
    return Variable(text, alias.type, span, False, alias.readonly, bool(alias.reference))


def parameter_variable(context: Context, node: Node, decay: bool = True) -> Variable:
    alias = _decayed(context, node) if decay else specifiers.alias_of(context, node)
    return _variable(_parameter_name(node), alias, node.span)


def _decayed(context: Context, node: Node) -> Alias:
    alias = specifiers.alias_of(context, node)
    if isinstance(alias.type, Array) and not alias.reference:
        return Alias(Pointer(alias.type.element, alias.readonly))
    if isinstance(alias.type, FunctionType):
        return Alias(types.function_pointer(alias.type))
    if alias.type == types.AUTO:
        message = "auto as a parameter's type is C++14, which is not supported"
        raise context.refuse(node.span, message, advice="name the type, or write a template")
    if not isinstance(alias.type, Struct):
        specifiers.require_object(context, alias.type, node.span)
    return alias


def parameters_of(context: Context, parameters: Node) -> list[tuple[Node, Alias]]:
    """Each one's type, beside the node that declares it."""
    nodes = parameter_nodes(parameters)
    return templates.each_expanded(context, nodes, lambda node: (node, _decayed(context, node)))


def _shape(signature: Signature, is_conversion: bool) -> list[object]:
    is_const = signature.has_object and signature.parameters[0].readonly
    return [
        is_const,
        is_conversion and signature.result,
        *signature.parameters[signature.has_object :],
    ]


def _register(context: Context, group: list[Candidate], new: Signature, head: Head) -> Signature:
    """Add an overload, or join a definition to its prototype."""
    converts = lookup.last_name(head.name) == "operator"
    known = (each for each in group if isinstance(each, Signature))
    earlier = next((s for s in known if _shape(s, converts) == _shape(new, converts)), None)
    name, span = new.function.name, new.span
    if earlier is None:
        if new.owner and new.owner.complete:
            notes = declared_here(group)
            raise context.refuse(span, f"{new.owner} declares no such {name}", notes=notes)
        group.append(new)
        if new.owner and new.has_object:
            structs.note_method(context, new)
        return new
    notes = declared_here([earlier], "first declared here")
    if earlier.result != new.result:
        raise context.refuse(span, f"{name} was declared with another result", notes=notes)
    if head.has_body and earlier.function.body is not None:
        if context.on_demand:  # A specialisation has taken its place.
            raise Refused
        raise context.refuse(span, f"{name} is already defined", notes=notes)
    defaults = new.defaults[new.has_object - earlier.has_object :]
    earlier.defaults = [a or b for a, b in zip(earlier.defaults, defaults, strict=True)]
    return earlier
