"""The functions of string.h and stdlib.h on texts and blocks of memory."""

from lplusc.compiler.check.library.library_call import Builder, LibraryCall, plain
from lplusc.compiler.check.values import conversions
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Expression, Routine
from lplusc.compiler.ir.types import CHAR, INT, LONG, TEXT, Pointer, Type


def _checked(name: str, writes_first: bool = True) -> Routine:
    return Routine(name, takes_run=True, takes_line=True, writes_first=writes_first)


def _block(call: LibraryCall, place: int, writes: bool) -> tuple[Expression, Expression]:
    """A pointer argument, and the size of its elements."""
    pointer = conversions.decayed(call.arguments[place])
    type_ = pointer.type
    if not isinstance(type_, Pointer) or (writes and type_.readonly):
        raise call.context.refuse(pointer.span, f"{call.name} cannot work on {type_}")
    if types.holds_pointer(type_.target):
        raise call.refuse(f"{call.name} of pointers is not supported", "assign them one by one")
    return pointer, call.number(types.size_of(type_.target))


def _memset(call: LibraryCall) -> Expression:
    call.expect(3)
    (target, unit), byte, size = (
        _block(call, 0, True),
        call.argument(1, INT),
        call.argument(2, LONG),
    )
    return call.routine(_checked("memset"), types.VOID, target, byte, size, unit)


def _memcpy(call: LibraryCall) -> Expression:
    call.expect(3)
    (target, target_unit), (source, source_unit) = _block(call, 0, True), _block(call, 1, False)
    size = call.argument(2, LONG)
    return call.routine(
        _checked("memcpy"), types.VOID, target, source, size, target_unit, source_unit
    )


def _strlen(call: LibraryCall) -> Expression:
    return conversions.as_number(
        call.routine(_checked("strlen", writes_first=False), LONG, *call.converted(TEXT)),
        types.ULONG,
    )


def _of_c_texts(result: Type, *parameters: Type) -> Builder:
    def build(call: LibraryCall) -> Expression:
        pairs = zip(call.converted(*parameters), parameters, strict=True)
        arguments = (call.c_text(value) if type_ == TEXT else value for value, type_ in pairs)
        return call.routine(Routine(call.name), result, *arguments)

    return build


FUNCTIONS: dict[str, Builder] = {
    "memset": _memset,
    "memcpy": _memcpy,
    "memmove": _memcpy,
    "strlen": _strlen,
    "strcpy": plain(_checked("strcpy"), Pointer(CHAR), Pointer(CHAR), TEXT),
    "strcat": plain(_checked("strcat"), Pointer(CHAR), Pointer(CHAR), TEXT),
    "strcmp": _of_c_texts(INT, TEXT, TEXT),
    "strncmp": _of_c_texts(INT, TEXT, TEXT, LONG),
    "atoi": _of_c_texts(INT, TEXT),
    "atof": _of_c_texts(types.DOUBLE, TEXT),
}
