"""The functions of string.h and stdlib.h on texts and blocks of memory."""

from lplusc.check import conversions
from lplusc.check.library.use import Builder, Use, plain
from lplusc.ir import types
from lplusc.ir.code import Expression, Routine
from lplusc.ir.types import CHAR, INT, LONG, TEXT, Pointer, Type


def _checked(name: str, writes_first: bool = True) -> Routine:
    return Routine(name, takes_run=True, takes_line=True, writes_first=writes_first)


def _block(use: Use, place: int, writes: bool) -> tuple[Expression, Expression]:
    """A pointer argument, and the size of its elements."""
    pointer = conversions.decayed(use.arguments[place])
    type_ = pointer.type
    if not isinstance(type_, Pointer) or (writes and type_.readonly):
        raise use.context.refuse(pointer.span, f"{use.name} cannot work on {type_}")
    if types.holds_pointer(type_.target):
        raise use.refuse(f"{use.name} of pointers is not supported", "assign them one by one")
    return pointer, use.number(types.size_of(type_.target))


def _memset(use: Use) -> Expression:
    use.expect(3)
    (target, unit), byte, size = _block(use, 0, True), use.argument(1, INT), use.argument(2, LONG)
    return use.call(_checked("memset"), types.VOID, target, byte, size, unit)


def _memcpy(use: Use) -> Expression:
    use.expect(3)
    (target, target_unit), (source, source_unit) = _block(use, 0, True), _block(use, 1, False)
    size = use.argument(2, LONG)
    return use.call(_checked("memcpy"), types.VOID, target, source, size, target_unit, source_unit)


def _strlen(use: Use) -> Expression:
    return conversions.as_number(
        use.call(_checked("strlen", writes_first=False), LONG, *use.converted(TEXT)), types.ULONG
    )


def _of_c_texts(result: Type, *parameters: Type) -> Builder:
    def build(use: Use) -> Expression:
        pairs = zip(use.converted(*parameters), parameters, strict=True)
        arguments = (use.c_text(value) if type_ == TEXT else value for value, type_ in pairs)
        return use.call(Routine(use.name), result, *arguments)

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
