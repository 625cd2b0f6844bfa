"""The arguments for `...`, which travel as one `va_list` that knows their kinds."""

from __future__ import annotations

from collections.abc import Sequence

from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.context.scopes import Argument, Braces
from lplusc.compiler.check.values import categories, construction, conversions, lifetimes, overloads
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    After,
    Constant,
    Declare,
    Expression,
    Member,
    Statement,
    Variable,
)
from lplusc.compiler.ir.types import Array, Number, Pointer


def packed(context: Context, arguments: Sequence[Argument], span: Span) -> Expression:
    item = overloads.library_type(context, "__argument")
    items = Variable("arguments", Array(item, max(len(arguments), 1)), span)
    array = categories.named(items, span)
    statements: list[Statement] = [Declare(span, items)]
    for place, argument in reversed(list(enumerate(arguments))):
        slot = lifetimes.element(array, Constant(types.INT, span, place))
        kind, name, value = _promoted(context, argument)
        for field_, given in ((item.fields["kind"], kind), (item.fields[name], value)):
            given = conversions.convert(context, given, field_.type, "... takes")
            statements.append(lifetimes.stored(Member(field_.type, span, slot, field_), given))
    parts = Braces((array, Constant(types.INT, span, len(arguments))), span)
    whole = construction.temporary(context, overloads.library_type(context, "va_list"), parts)
    return After(whole.type, span, tuple(statements), whole)


def _promoted(context: Context, argument: Argument) -> tuple[Expression, str, Expression]:
    """Its kind as `cstdarg.h` spells it, the field that holds it, and its value."""
    value = conversions.decayed(argument) if isinstance(argument, Expression) else None
    if value is None or not (isinstance(value.type, Number | Pointer) or value.type == types.NULL):
        what = conversions.with_article(value.type) if value else "a list"
        advice = "for a std::string, pass its c_str()"
        raise context.refuse(argument.span, f"{what} cannot be passed for ...", advice=advice)
    name = "pointer"
    if isinstance(value.type, Number):
        name = "real" if value.type.floating else "integer"
        value = conversions.as_number(value, types.LONG_DOUBLE if name == "real" else types.LONG)
    return Constant(types.CHAR, value.span, ord(name[0])), name, value
