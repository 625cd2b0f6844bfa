"""printf and its kin. A format is checked against its arguments, since snprintf trusts it."""

import re
from collections.abc import Callable

from lplusc.check.library.use import Builder, Use, plain
from lplusc.ir import types
from lplusc.ir.code import (
    After,
    Choice,
    Constant,
    Effect,
    Evaluate,
    Expression,
    Format,
    Name,
    Routine,
    Text,
)
from lplusc.ir.types import CHAR, INT, STREAM, TEXT, Pointer

_DIRECTIVE = re.compile(rb"%[-+ #0]*(\*|\d*)(?:\.(\*|\d*))?(hh|h|ll|l|z|j|t)?(.?)", re.DOTALL)
_WRITE = Routine("write", Effect.OUTPUT, takes_run=True, takes_line=True)
_SPRINTF = Routine("sprintf", takes_run=True, takes_line=True, writes_first=True)


def _formatted(use: Use, place: int, send: Callable[[Expression], Expression]) -> Expression:
    """`send` applied to the text that argument `place` and those after it make."""

    def with_format(template: Expression) -> Expression:
        match template:
            case Text(value=value):
                return send(_format(use, value.partition(b"\0")[0], place + 1))
            case Choice(condition=condition, if_true=first, if_false=second):
                return Choice(INT, use.span, condition, with_format(first), with_format(second))
            case Name(variable=variable) if variable in use.context.constant_values:
                return with_format(use.context.constant_values[variable])
        message = f"the format of {use.name} must be written out"
        advice = 'give it a name with #define; to print a text, use "%s"'
        raise use.context.refuse(template.span, message, advice=advice)

    use.expect(place + 1, or_more=True)
    return with_format(use.argument(place, TEXT))


def _format(use: Use, template: bytes, first: int) -> Expression:
    values: list[Expression] = []
    for match in _DIRECTIVE.finditer(template):
        directive, letter = match[0].decode(errors="replace"), match[4].decode("latin-1")
        if directive == "%%":
            continue
        if not letter or letter not in "diuxXocfFeEgGaAs" or (match[3] and letter in "cs"):
            raise use.refuse(
                f"the format has {directive}, which is not supported", "a % is written %%"
            )
        for wanted in ["d"] * match.groups().count(b"*") + [letter]:
            if first + len(values) >= len(use.arguments):
                raise use.refuse(f"the format has {directive}, and no argument is left for it")
            values.append(_printed(use, first + len(values), wanted, directive))
    text = Format(INT, use.span, template, tuple(values))
    if extra := use.arguments[first + len(values) :]:
        use.context.report.warning(extra[0].span, "the format has no place for this argument")
        return After(INT, use.span, tuple(Evaluate(use.span, v) for v in reversed(extra)), text)
    return text


def _printed(use: Use, place: int, letter: str, directive: str) -> Expression:
    value = use.arguments[place]
    if letter == "s":
        return use.c_text(use.argument(place, TEXT))
    type_, floating = value.type, letter in "fFeEgGaA"
    if isinstance(type_, types.Number) and type_.floating == floating:
        return use.argument(place, types.promoted(type_))
    wanted = "a floating-point number" if floating else "an integer"
    message = f"{directive} prints {wanted}, and this is {type_}"
    advice = (
        f"use {'%d' if floating else '%g'}, or a cast" if isinstance(type_, types.Number) else None
    )
    raise use.context.refuse(value.span, message, advice=advice)


def _printf(use: Use) -> Expression:
    return _formatted(use, 0, lambda text: use.call(_WRITE, INT, _stdout(use), text))


def _fprintf(use: Use) -> Expression:
    return _formatted(use, 1, lambda text: use.call(_WRITE, INT, use.argument(0, STREAM), text))


def _sprintf(use: Use) -> Expression:
    limited = use.name == "snprintf"

    def send(text: Expression) -> Expression:
        most = use.argument(1, types.LONG) if limited else use.number(-1)
        return use.call(_SPRINTF, INT, use.argument(0, Pointer(CHAR)), most, text)

    return _formatted(use, 2 if limited else 1, send)


def _stdout(use: Use) -> Expression:
    return Constant(STREAM, use.span, 1)


def _put(template: bytes, type_: types.Type, to_stream: bool) -> Builder:
    def build(use: Use) -> Expression:
        value, *stream = use.converted(type_, *[STREAM] * to_stream)
        text = Format(INT, use.span, template, (use.c_text(value) if type_ == TEXT else value,))
        return use.call(_WRITE, INT, stream[0] if stream else _stdout(use), text)

    return build


def _fopen(use: Use) -> Expression:
    name, mode = use.converted(TEXT, TEXT)
    if not isinstance(mode, Text) or mode.value[:1] not in (b"w", b"a"):
        advice = "put data in an array in an included file, or use --set"
        raise use.refuse('a file can be opened only for writing, with "w" or "a"', advice)
    return use.call(Routine("fopen", Effect.OUTPUT, True, True), STREAM, name, mode)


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
