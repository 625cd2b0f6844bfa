"""printf and its kin. A format is checked against its arguments, since snprintf trusts it."""

import re
from collections.abc import Callable

from lplusc.common.source.spans import Span
from lplusc.compiler.check.library.library_call import Builder, LibraryCall, plain
from lplusc.compiler.check.values import overloads
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    After,
    Choice,
    Constant,
    Convert,
    Effect,
    Evaluate,
    Expression,
    Format,
    Name,
    Routine,
    Text,
)
from lplusc.compiler.ir.types import CHAR, INT, STREAM, TEXT, Pointer

_DIRECTIVE = re.compile(rb"%[-+ #0]*(\*|\d*)(?:\.(\*|\d*))?(hh|h|ll|l|L|z|j|t)?(.?)", re.DOTALL)
_WRITE = Routine("write", Effect.OUTPUT, takes_run=True, takes_line=True)
_SPRINTF = Routine("sprintf", takes_run=True, takes_line=True, writes_first=True)


def _formatted(
    call: LibraryCall, place: int, send: Callable[[Expression], Expression]
) -> Expression:
    """`send` applied to the text that argument `place` and those after it make."""

    def with_format(template: Expression) -> Expression | None:
        match template:
            case Text(value=value):
                return send(_format(call, value.partition(b"\0")[0], place + 1))
            case Choice(condition=condition, if_true=first, if_false=second):
                one, other = with_format(first), with_format(second)
                return one and other and Choice(INT, call.span, condition, one, other)
            case Name(variable=variable) if variable in call.context.constant_values:
                return with_format(call.context.constant_values[variable])
        return None

    call.expect(place + 1, or_more=True)
    if written_out := with_format(call.argument(place, TEXT)):
        return written_out
    # The library reads any other format as the model runs.
    return overloads.call_library(call.context, f"__{call.name.lower()}", call.arguments, call.span)


def _format(call: LibraryCall, template: bytes, first: int) -> Expression:
    values: list[Expression] = []
    for match in _DIRECTIVE.finditer(template):
        directive, letter = match[0].decode(errors="replace"), match[4].decode("latin-1")
        if directive == "%%":
            continue
        if not letter or letter not in "diuxXocfFeEgGaAsp" or (match[3] and letter in "cs"):
            raise call.refuse(
                f"the format has {directive}, which is not supported", "a % is written %%"
            )
        for wanted in ["d"] * match.groups().count(b"*") + [letter]:
            if first + len(values) >= len(call.arguments):
                message = f"the format has {directive}, and no argument is left for it"
                values.append(_in_place_of_slip(call, call.span, message, None, wanted))
            else:
                values.append(_printed(call, first + len(values), wanted, directive))
    text = Format(INT, call.span, template, tuple(values))
    if extra := call.arguments[first + len(values) :]:
        call.context.report.warning(extra[0].span, "the format has no place for this argument")
        return After(INT, call.span, tuple(Evaluate(call.span, v) for v in reversed(extra)), text)
    return text


def _printed(call: LibraryCall, place: int, letter: str, directive: str) -> Expression:
    value = call.arguments[place]
    if letter == "s":
        return call.c_text(call.argument(place, TEXT))
    if letter == "p":
        return Convert(types.LONG, call.span, call.argument(place, Pointer(types.VOID, True)))
    type_, floating = value.type, letter in "fFeEgGaA"
    if isinstance(type_, types.Number) and type_.floating == floating:
        if floating and ("L" in directive or "ll" in directive):
            return call.argument(place, types.LONG_DOUBLE)
        return call.argument(place, types.DOUBLE if type_.bits > 64 else types.promoted(type_))
    wanted = "a floating-point number" if floating else "an integer"
    message = f"{directive} prints {wanted}, and this is {type_}"
    advice = (
        f"use {'%d' if floating else '%g'}, or a cast" if isinstance(type_, types.Number) else None
    )
    return _in_place_of_slip(call, value.span, message, advice, letter)


def _in_place_of_slip(
    call: LibraryCall, span: Span, message: str, advice: str | None, letter: str
) -> Expression:
    """g++ lets such a call print rubbish. A lenient model prints a zero, or no text."""
    if not call.context.program.is_lenient:
        way = "if the slip is harmless, go on with -D LPLUSC_LENIENT"
        raise call.context.refuse(span, message, advice=f"{advice}; {way}" if advice else way)
    call.context.report.warning(span, message, advice=advice)
    if letter == "s":
        return call.c_text(Text(TEXT, span, b""))
    return Constant(types.DOUBLE, span, 0.0) if letter in "fFeEgGaA" else call.number(0)


def _printf(call: LibraryCall) -> Expression:
    return _formatted(call, 0, lambda text: call.routine(_WRITE, INT, _stdout(call), text))


def _fprintf(call: LibraryCall) -> Expression:
    return _formatted(
        call, 1, lambda text: call.routine(_WRITE, INT, call.argument(0, STREAM), text)
    )


def _sprintf(call: LibraryCall) -> Expression:
    limited = call.name == "snprintf"

    def send(text: Expression) -> Expression:
        most = call.argument(1, types.LONG) if limited else call.number(-1)
        return call.routine(_SPRINTF, INT, call.argument(0, Pointer(CHAR)), most, text)

    return _formatted(call, 2 if limited else 1, send)


def _stdout(call: LibraryCall) -> Expression:
    return Constant(STREAM, call.span, 1)


def _put(template: bytes, type_: types.Type, to_stream: bool) -> Builder:
    def build(call: LibraryCall) -> Expression:
        value, *stream = call.converted(type_, *[STREAM] * to_stream)
        text = Format(INT, call.span, template, (call.c_text(value) if type_ == TEXT else value,))
        return call.routine(_WRITE, INT, stream[0] if stream else _stdout(call), text)

    return build


def _fopen(call: LibraryCall) -> Expression:
    name, mode = call.converted(TEXT, TEXT)
    return call.routine(Routine("fopen", Effect.OUTPUT, True, True), STREAM, name, mode)


FUNCTIONS: dict[str, Builder] = {
    "printf": _printf,
    "Printf": _printf,
    "fprintf": _fprintf,
    "sprintf": _sprintf,
    "snprintf": _sprintf,
    "puts": _put(b"%s\n", TEXT, False),
    "fputs": _put(b"%s", TEXT, True),
    "putchar": _put(b"%c", INT, False),
    "fputc": _put(b"%c", INT, True),
    "putc": _put(b"%c", INT, True),
    "fopen": _fopen,
    "fclose": plain(Routine("fclose", Effect.OUTPUT, True, True), INT, STREAM),
    "fflush": plain(Routine("fflush", Effect.OUTPUT, True), INT, STREAM),
}
