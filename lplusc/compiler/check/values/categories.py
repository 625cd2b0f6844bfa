"""Whether an expression is an lvalue, a new object, or const; and the bases of an object."""

from __future__ import annotations

from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    AddressOf,
    After,
    Assign,
    Blank,
    Call,
    Choice,
    Constant,
    Element,
    Enclosing,
    Expiring,
    Expression,
    Made,
    Member,
    Name,
    Variable,
    is_place,
)
from lplusc.compiler.ir.types import Array, Field, Pointer, Struct, Type


def is_lvalue(expression: Expression) -> bool:
    match expression:
        case Made() | Expiring():
            return False
        case Member(base=base) | After(value=base) | Element(base=Expression(type=Array()) as base):
            return is_lvalue(base)
        case Choice(if_true=first, if_false=second):
            return is_lvalue(first) and is_lvalue(second)
        case Call(function=function) if function.builds or function.returns_rvalue:
            return False
    return is_place(expression)


def is_fresh(expression: Expression) -> bool:
    """Whether it makes an object that has no place yet."""
    match expression:
        case Made() | Blank():
            return True
        case Expiring():
            return False
        case After(value=value):
            return is_fresh(value)
        case Choice(if_true=first, if_false=second):
            return is_fresh(first) and is_fresh(second)
        case Call(function=function, arguments=arguments):
            builds = function.builds and isinstance(arguments[0], Blank)
            return builds or not function.returns_reference
    return False


def is_readonly(place: Expression) -> bool:
    match place:
        case Name(variable=variable):
            return variable.readonly
        case Element(base=Expression(type=Pointer(readonly=readonly))):
            return readonly
        case Member(field=Field(mutable=True)):
            return False
        case Element(base=base) | Member(base=base) | After(value=base) | Assign(target=base):
            return is_readonly(base)
        case Choice(if_true=first, if_false=second):
            return is_readonly(first) or is_readonly(second)
        case Call(function=function):
            return function.returns_reference and function.result_readonly and not function.builds
    return False


def moved(place: Expression) -> Expression:
    return Expiring(place.type, place.span, (), place)


def named(variable: Variable, span: Span) -> Name:
    return Name(variable.type, span, variable)


def address_of(place: Expression, span: Span | None = None) -> Expression:
    return AddressOf(Pointer(place.type, is_readonly(place)), span or place.span, place)


def target_of(pointer: Expression, span: Span) -> Expression:
    assert isinstance(pointer.type, Pointer)
    return Element(pointer.type.target, span, pointer, Constant(types.INT, span, 0))


def generations(context: Context, derived: Type, base: Type) -> int | None:
    """How far `base` lies above `derived`, if it is that type or one of its bases."""
    if derived == base:
        return 0
    if not (isinstance(derived, Struct) and isinstance(base, Struct)):
        return None
    context.members_of(derived)
    lineage = derived.lineage()
    return lineage.index(base) if base in lineage else None


def as_base(object_: Expression, base: Type) -> Expression:
    while object_.type != base:
        assert isinstance(object_.type, Struct) and object_.type.base
        object_ = Member(object_.type.base.type, object_.span, object_, object_.type.base)
    return object_


def as_derived(object_: Expression, derived: Type) -> Expression:
    if object_.type == derived:
        return object_
    assert isinstance(derived, Struct) and derived.base
    return Enclosing(derived, object_.span, object_, derived.base)
