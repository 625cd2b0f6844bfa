"""The functions of string.h and stdlib.h on texts and blocks of memory."""

import dataclasses

from lplusc.compiler.check.context import Context
from lplusc.compiler.check.library.library_call import Builder, LibraryCall, plain
from lplusc.compiler.check.values import conversions, heap
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Binary,
    Constant,
    Convert,
    Expression,
    Routine,
    RoutineCall,
    StorageOf,
)
from lplusc.compiler.ir.types import CHAR, INT, LONG, TEXT, Pointer, Special, Type


def _checked(name: str, writes_first: bool = True) -> Routine:
    return Routine(name, takes_run=True, takes_line=True, writes_first=writes_first)


def _block(call: LibraryCall, place: int, writes: bool) -> tuple[Expression, Type]:
    """A pointer argument, and the type of its elements."""
    pointer = conversions.decayed(call.arguments[place])
    type_ = pointer.type
    if not isinstance(type_, Pointer) or (writes and type_.readonly):
        raise call.context.refuse(pointer.span, f"{call.name} cannot work on {type_}")
    call.context.members_of(type_.target)
    return pointer, type_.target


def _unit(call: LibraryCall, type_: Type) -> Expression:
    if types.holds_pointer(type_):
        return StorageOf(LONG, call.span, type_)
    return call.number(1 if type_ == types.VOID else types.size_of(type_))


def _size(call: LibraryCall, type_: Type) -> Expression:
    """The last argument, in the bytes that we keep `type_` in."""
    size = call.argument(2, LONG)
    if not types.holds_pointer(type_):
        return size
    count = Binary(LONG, call.span, "/", size, Constant(LONG, call.span, types.size_of(type_)))
    return Binary(LONG, call.span, "*", count, _unit(call, type_))


def _memset(call: LibraryCall) -> Expression:
    call.expect(3)
    (target, type_), byte = _block(call, 0, True), call.argument(1, INT)
    if types.holds_pointer(type_) and not conversions.is_null(byte):
        raise call.refuse("memset can set pointers only to 0")
    return call.routine(
        _checked("memset"), types.VOID, target, byte, _size(call, type_), _unit(call, type_)
    )


def _memcpy(call: LibraryCall) -> Expression:
    call.expect(3)
    blocks = [_block(call, 0, True), _block(call, 1, False)]
    for _, type_ in blocks:
        if types.holds_pointer(type_):
            if any(other not in (type_, types.VOID) for _, other in blocks):
                raise call.refuse(f"{call.name} cannot copy pointers to or from another type")
            blocks = [(Convert(Pointer(type_), call.span, pointer), type_) for pointer, _ in blocks]
            break
    pointers, units = [each for each, _ in blocks], [_unit(call, each) for _, each in blocks]
    return call.routine(
        _checked("memcpy"), types.VOID, *pointers, _size(call, blocks[0][1]), *units
    )


def _malloc(call: LibraryCall) -> Expression:
    size, *count = call.converted(*[LONG] * (1 + (call.name == "calloc")))
    size = Binary(LONG, call.span, "*", size, count[0]) if count else size
    return heap.allocated(call.context, types.VOID, size, call.span)


def typed_allocation(context: Context, source: Expression, target: Pointer) -> Expression | None:
    """`(T *) malloc(size)`, for which the heap can know the type."""
    if not (isinstance(source, RoutineCall) and source.routine is heap.ALLOCATE):
        return None
    if source.type != Pointer(types.VOID) or isinstance(target.target, Special):
        return None
    unit = Constant(LONG, source.span, types.size_of(target.target))
    count = Binary(LONG, source.span, "/", source.arguments[0], unit)
    return heap.allocated(context, target.target, count, source.span)


def _realloc(call: LibraryCall) -> Expression:
    call.context.program.uses_heap = True
    arguments = call.converted(Pointer(types.VOID), LONG)
    routine = dataclasses.replace(_checked("reallocate"), untyped=True)
    return call.routine(routine, Pointer(types.VOID), *arguments)


def _free(call: LibraryCall) -> Expression:
    return heap.released(call.context, call.converted(Pointer(types.VOID, True))[0], call.span)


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
    "malloc": _malloc,
    "calloc": _malloc,
    "realloc": _realloc,
    "free": _free,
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
