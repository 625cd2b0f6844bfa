"""Library calls whose result is one of the structs of `lpfgall.h`."""

from collections.abc import Sequence

from lplusc.compiler.check.context.scopes import Alias
from lplusc.compiler.check.library.library_call import LibraryCall
from lplusc.compiler.check.values import conversions, lifetimes
from lplusc.compiler.ir.code import (
    After,
    Declare,
    Expression,
    Member,
    Name,
    Statement,
    Variable,
)
from lplusc.compiler.ir.types import Struct


def struct_named(call: LibraryCall, name: str) -> Struct:
    alias = call.context.lpfg.get(name)
    if not (isinstance(alias, Alias) and isinstance(alias.type, Struct)):
        raise call.refuse(f"{call.name} needs lpfg's type {name}, and the model has redefined that")
    return alias.type


def struct_of(
    call: LibraryCall, name: str, before: Sequence[Statement] = (), **fields: Expression
) -> Expression:
    """One with these `fields`, and zeros in the rest, made once `before` has run."""
    struct, span = struct_named(call, name), call.span
    variable = Variable("result", struct, span)
    whole, statements = Name(struct, span, variable), [*before, Declare(span, variable)]
    for field_name, value in fields.items():
        field = struct.fields[field_name]
        value = conversions.convert(call.context, value, field.type, f"{call.name} gives")
        statements.append(lifetimes.stored(Member(field.type, span, whole, field), value))
    return After(struct, span, tuple(statements), whole)
