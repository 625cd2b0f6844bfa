"""`val`. Each value of a .vset file is a global constant, so a run can be given another."""

from collections.abc import Sequence

from lplusc.common.source.diagnostics import did_you_mean
from lplusc.common.source.spans import Span
from lplusc.companions.values import Value
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.library.library_call import Builder, LibraryCall
from lplusc.compiler.check.values import lifetimes
from lplusc.compiler.ir.arithmetic import converted
from lplusc.compiler.ir.code import (
    Binary,
    Call,
    Constant,
    Expression,
    Function,
    If,
    Name,
    Return,
    Routine,
    Statement,
    Variable,
)
from lplusc.compiler.ir.program import Global
from lplusc.compiler.ir.types import BOOL, FLOAT, INT
from lplusc.compiler.parse.tree import Node, Word


def _variable(context: Context, value: Value) -> Variable:
    """Of two values with one name, only the later can be reached by it, or set."""
    key = f"value {context.companions.numbered.index(value)}"
    if key not in context.lpfg_globals:
        variable = Variable(value.name, FLOAT, value.span, is_global=True, readonly=True)
        context.lpfg_globals[key] = variable
        context.constant_values[variable] = Constant(
            FLOAT, value.span, converted(value.number, FLOAT)
        )
    return context.lpfg_globals[key]


def _values(context: Context) -> dict[int, Value]:
    numbered = enumerate(context.companions.numbered, 1)
    return {number: item for number, item in numbered if isinstance(item, Value)}


def unchecked_call(
    context: Context, word: Word, given: Sequence[Node], span: Span
) -> Expression | None:
    """`val(NAME)`, where NAME is the file's even if the model has a variable of that name."""
    if word.text != "val":
        return None
    by_name = {value.name: value for value in _values(context).values()}
    name = given[0].children[0].text if len(given) == 1 and given[0].kind == "name" else None
    if name in by_name:
        return Name(FLOAT, span, _variable(context, by_name[name]))
    if not by_name:
        advice = f"give the .vset file on the command line, or declare a constant {name or ''}"
        raise context.refuse(span, "val needs a companion .vset file", advice=advice.rstrip())
    if name and not context.find(name) and name not in context.companions.names:
        message = f"the .vset file has no {name}{did_you_mean(name, by_name)}"
        raise context.refuse(given[0].span, message)
    return None


def _by_number(call: LibraryCall) -> Expression:
    context, span, [number] = call.context, call.span, call.converted(INT)
    values = _values(context)
    if isinstance(number, Constant) and number.value in values:
        return Name(FLOAT, span, _variable(context, values[int(number.value)]))
    # A function for each call, so that the warning has the call's line.
    asked = Variable("number", INT, span)
    body: list[Statement] = [
        If(
            span,
            Binary(BOOL, span, "==", Name(INT, span, asked), call.number(own)),
            (Return(span, Name(FLOAT, span, _variable(context, value))),),
        )
        for own, value in values.items()
    ]
    body.append(
        Return(span, call.routine(Routine("no_such_value", takes_run=True, takes_line=True), FLOAT))
    )
    function = Function("val", [asked], FLOAT, span, body=tuple(body))
    context.program.functions.append(function)
    return Call(FLOAT, span, function, (number,))


def declare_values(context: Context) -> None:
    """They come first, since the model's own initialisers may read them."""
    taken, declared = {item.variable.name for item in context.program.globals}, []
    for value in reversed(_values(context).values()):
        variable = _variable(context, value)
        while variable.name in taken:
            variable.name = f"val_{variable.name}"
        taken.add(variable.name)
        place = Name(FLOAT, value.span, variable)
        declared.append(
            Global(variable, (lifetimes.stored(place, context.constant_values[variable]),))
        )
    context.program.globals[:0] = reversed(declared)


FUNCTIONS: dict[str, Builder] = {"val": _by_number}
