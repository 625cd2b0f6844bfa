"""Declarations and definitions of functions, methods and constructors.

Each gives back a function that checks its body, since a struct's methods must wait for its end.
"""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator

from lplusc.common.source.spans import Span
from lplusc.compiler.check.code import expressions, initialisers, specifiers, statements
from lplusc.compiler.check.context import Body, Context, Poisoned, Refused, Signature, declared_here
from lplusc.compiler.check.values import conversions
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Expression, Function, Member, Name, Return, Statement, Variable
from lplusc.compiler.ir.types import Array, Pointer, Struct
from lplusc.compiler.parse.tree import Node, Word

_OWN_COPYING = "a struct's own way of being copied is not supported"
_COPY_ADVICE = "remove it: structs are copied field by field"


def function(context: Context, node: Node, owner: Struct | None = None) -> Callable[[], None]:
    written, declarator, parameters, qualifier, body = node.children
    indirection, name, dimensions = declarator.children
    outside = isinstance(name, Node) and name.kind == "member_name"
    if outside:
        owner, name = _owner(context, name.children[0]), name.children[1]
    if isinstance(name, Node):
        name = Word("".join(word.text for word in name.children), name.span)
    try:
        base = specifiers.resolve(context, written)
        result = specifiers.apply(context, base, indirection, dimensions, name.span)
        if isinstance(result.type, Array) or result.type in (types.AUTO, types.FILE):
            raise context.refuse(name.span, f"a function cannot return {result.type}")
        variables, defaults = _parameters(context, parameters)
    except Refused:
        context.scopes[-1].setdefault(name.text, Poisoned())
        raise
    if "friend" in base.words:
        owner = None
    scope = context.members_of(owner).symbols if owner else context.scopes[0]
    group = scope.get(name.text)
    if not isinstance(group, list):
        if not isinstance(group, Poisoned | None):
            raise context.refuse(
                name.span, f"{name.text} is already declared", notes=declared_here(group)
            )
        group = scope[name.text] = []
    is_static = "static" in base.words or (outside and any(not s.has_object for s in group))
    has_object = owner is not None and not is_static
    if group and group[0].has_object != has_object:
        raise context.refuse(name.span, f"either all versions of {name.text} are static or none")
    if owner and has_object:
        if name.text == "operator=" and [v.type for v in variables] == [owner]:
            del scope[name.text]
            raise context.refuse(name.span, _OWN_COPYING, advice=_COPY_ADVICE)
        variables.insert(0, _this(owner, name.span, readonly=qualifier is not None))
        defaults.insert(0, None)
    title = f"{owner}::{name.text}" if owner else name.text
    made = Function(title, variables, result.type, name.span, result.reference, result.readonly)
    signature = _register(context, group, Signature(made, defaults, has_object), body)
    return lambda: _define(context, signature, owner, body, None)


def constructor(context: Context, node: Node, owner: Struct | None = None) -> Callable[[], None]:
    name, repeated, parameters, member_values, body = node.children
    struct = _owner(context, name)
    if (owner or (repeated and _owner(context, repeated))) is not struct:
        raise context.refuse(name.span, "this function needs a result type and a name of its own")
    variables, defaults = _parameters(context, parameters)
    if [variable.type for variable in variables] == [struct]:
        raise context.refuse(name.span, _OWN_COPYING, advice=_COPY_ADVICE)
    signature = _constructor_signature(context, struct, variables, defaults, name.span, body)
    given = member_values.children if member_values else ()
    return lambda: _define(context, signature, struct, body, given)


def imply_constructor(context: Context, struct: Struct) -> None:
    """Give a struct the default constructor that its fields call for, if they do."""
    inner = (context.members_of(types.innermost(f.type)) for f in struct.fields.values())
    with_defaults = [members.constructors for members in inner if members.constructors]
    usable = all(any(None not in s.defaults[1:] for s in group) for group in with_defaults)
    if usable and (with_defaults or context.members_of(struct).default_values):
        body = Node("block", (), struct.span)
        signature = _constructor_signature(context, struct, [], [], struct.span, body)
        _define(context, signature, struct, body, ())


def _constructor_signature(
    context: Context,
    struct: Struct,
    variables: list[Variable],
    defaults: list[Expression | None],
    span: Span,
    body: Node,
) -> Signature:
    made = Function(f"{struct}::{struct}", [_this(struct, span), *variables], struct, span, True)
    made.is_constructor = True
    signature = Signature(made, [None, *defaults], has_object=True)
    return _register(context, context.members_of(struct).constructors, signature, body)


def _owner(context: Context, name: Word) -> Struct:
    type_ = specifiers.named_type(context, [name]).type
    if not isinstance(type_, Struct):
        raise context.refuse(name.span, f"{name.text} is not a struct")
    return type_


def _this(struct: Struct, span: Span, readonly: bool = False) -> Variable:
    return Variable("this", struct, span, readonly=readonly, reference=True)


def parameter_variable(context: Context, node: Node, decay: bool = True) -> Variable:
    written, indirection, name, dimensions, _ = node.children
    span = name.span if name else node.span
    declared = specifiers.apply(
        context, specifiers.resolve(context, written), indirection, dimensions, span
    )
    type_, readonly = declared.type, declared.readonly
    if isinstance(type_, Array) and decay and not declared.reference:
        type_, readonly = Pointer(type_.element, readonly), False
    return Variable(name.text if name else "", type_, span, False, readonly, declared.reference)


def parameter_nodes(parameters: Node) -> tuple[Node, ...]:
    """`(void)` is no parameter."""
    if len(parameters.children) == 1:
        written, *rest = parameters.children[0].children
        if not any(rest) and getattr(written.children[0], "text", "") == "void":
            return ()
    return parameters.children


def _parameters(
    context: Context, parameters: Node
) -> tuple[list[Variable], list[Expression | None]]:
    nodes = parameter_nodes(parameters)
    variables = context.each(lambda node: parameter_variable(context, node), nodes)
    defaults: list[Expression | None] = []
    for node, variable in zip(nodes, variables, strict=True):
        if not isinstance(variable.type, Struct):
            specifiers.require_object(context, variable.type, variable.span)
        if node.children[-1] is None:
            defaults.append(None)
        else:
            value = expressions.check(context, node.children[-1])
            defaults.append(conversions.bind(context, value, variable, "the parameter is"))
    return variables, defaults


def _shape(made: Function) -> list[object]:
    return [(v.type, v.reference, v.reference and v.readonly) for v in made.parameters]


def _register(context: Context, group: list[Signature], new: Signature, body: Node) -> Signature:
    """Add an overload, or join a definition to its prototype."""
    made = new.function
    earlier = next((s for s in group if _shape(s.function) == _shape(made)), None)
    if earlier is None:
        group.append(new)
        context.signatures.append(new)
        earlier = new
    else:
        known, notes = earlier.function, declared_here([earlier], "first declared here")
        if (known.result, known.returns_reference) != (made.result, made.returns_reference):
            raise context.refuse(
                made.span, f"{made.name} was declared with another result", notes=notes
            )
        if body.kind == "block":
            if known.body is not None:
                raise context.refuse(made.span, f"{made.name} is already defined", notes=notes)
            known.parameters, known.span = made.parameters, made.span
        earlier.defaults = [a or b for a, b in zip(earlier.defaults, new.defaults, strict=True)]
    if body.kind == "block":
        earlier.function.body = ()
        context.program.functions.append(earlier.function)
    return earlier


@contextlib.contextmanager
def _in_function(context: Context, signature: Signature, owner: Struct | None) -> Iterator[None]:
    made = signature.function
    this = made.parameters[0] if signature.has_object else None
    with contextlib.ExitStack() as stack:
        if owner is not None:
            stack.enter_context(context.scope(context.members_of(owner).symbols))
        stack.enter_context(context.inside(Body(made.name, made, owner, this)))
        for variable in made.parameters:
            specifiers.require_object(context, variable.type, variable.span)
            if variable is not this and variable.name:
                context.declare(Word(variable.name, variable.span), variable)
        yield


def _define(
    context: Context,
    signature: Signature,
    owner: Struct | None,
    body: Node,
    member_values: tuple[Node, ...] | None,
) -> None:
    """`member_values` is None for anything but a constructor."""
    if body.kind != "block":
        return
    made = signature.function
    if made.result != types.VOID:
        specifiers.require_object(context, made.result, made.span)
    with _in_function(context, signature, owner):
        if member_values is None or owner is None:
            made.body = statements.block(context, body)
            return
        this = Name(owner, made.span, made.parameters[0])
        fields = _initialise_fields(context, this, owner, member_values)
        made.body = (*fields, *statements.block(context, body), Return(made.span, this))


def _initialise_fields(
    context: Context, this: Expression, struct: Struct, member_values: tuple[Node, ...]
) -> list[Statement]:
    given = dict(context.members_of(struct).default_values)
    for node in member_values:
        name, given[name.text] = node.children
        if name.text not in struct.fields:
            expressions.member(context, this, name, name.span)
            raise context.refuse(name.span, f"{name.text} is not a field")
    result = []
    for field in struct.fields.values():
        place = Member(field.type, this.span, this, field)
        result += initialisers.initialise(context, place, given.get(field.name))
    return result
