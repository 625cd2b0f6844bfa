"""What the headers of the standard library need and C++ cannot say."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from lplusc.compiler.check.context import Context, in_library
from lplusc.compiler.check.library.library_call import Builder, LibraryCall, plain
from lplusc.compiler.check.values import (
    categories,
    conversions,
    dispatch,
    heap,
    lifetimes,
    special_members,
)
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Binary,
    Constant,
    Effect,
    Expression,
    Item,
    Logical,
    Routine,
    StorageOf,
    Throw,
)
from lplusc.compiler.ir.types import (
    BOOL,
    CHAR,
    DOUBLE,
    INT,
    LONG,
    STREAM,
    TEXT,
    VOID,
    Number,
    Pointer,
    Struct,
    Type,
)


def _pointer(call: LibraryCall) -> tuple[Expression, Pointer]:
    pointer = conversions.decayed(call.arguments[0]) if call.arguments else None
    if pointer is None or not isinstance(pointer.type, Pointer) or not in_library(call.span):
        raise call.refuse(f"{call.name} belongs to the library")
    return pointer, pointer.type


def _allocate(call: LibraryCall) -> Expression:
    """`__allocate(like, count)`."""
    type_ = _pointer(call)[1].target
    return heap.allocated(call.context, type_, call.argument(1, LONG), call.span)


def _item(call: LibraryCall) -> Expression:
    pointer, type_ = _pointer(call)
    call.context.members_of(type_.target)
    return Item(type_.target, call.span, pointer, call.argument(1, LONG), from_start=True)


def _with_length(call: LibraryCall) -> Expression:
    """The start of a container's storage, of which `count` items are now in use."""
    pointer, type_ = _pointer(call)
    routine = Routine("with_length", untyped=True, writes_first=True)
    return call.routine(routine, type_, pointer, call.argument(1, LONG))


def _relocatable(call: LibraryCall) -> Expression:
    """`std::move_if_noexcept`."""
    call.expect(1)
    place = call.arguments[0]
    return (
        categories.moved(place) if special_members.moves_safely(call.context, place.type) else place
    )


def _trait(holds: Callable[[Context, Type], bool]) -> Builder:
    """A fact about the type that its argument points to."""
    return lambda call: Constant(
        BOOL, call.span, int(holds(call.context, _pointer(call)[1].target))
    )


def _is_bytes(context: Context, type_: Type) -> bool:
    return lifetimes.is_plain(context, type_) and context.members_of(type_).assigns_plainly


def _converts(call: LibraryCall) -> Expression:
    value, pointer = call.arguments
    assert isinstance(pointer.type, Pointer)
    found = conversions.rank(call.context, value, pointer.type.target)
    return Constant(BOOL, call.span, int(found is not None))


def _copy(call: LibraryCall) -> Expression:
    """`__copy(target, source, count)`, of items as bytes."""
    target, type_ = _pointer(call)
    unit, source = StorageOf(LONG, call.span, type_.target), conversions.decayed(call.arguments[1])
    routine = _routine("copy_items", writes=True)
    return call.routine(routine, VOID, target, source, call.argument(2, LONG), unit)


def _units(call: LibraryCall) -> Expression:
    """How many of what a pointer points to lie in so many bytes."""
    type_ = _pointer(call)[1].target
    unit = Constant(LONG, call.span, 1 if type_ == VOID else types.size_of(type_))
    return Binary(LONG, call.span, "/", call.argument(1, LONG), unit)


def _number_of(call: LibraryCall, type_: Type) -> Expression:
    type_ = Pointer(type_.target) if isinstance(type_, Pointer) else type_
    return dispatch.number_of(call.context, type_, call.span)


def _is_a(call: LibraryCall) -> Expression:
    """Whether what a pointer points to has, or derives from, the type of some number."""
    type_, number = _pointer(call)[1].target, call.argument(1, LONG)
    inner = type_.target if isinstance(type_, Pointer) else type_
    kin: Sequence[Type] = inner.lineage() if isinstance(inner, Struct) else [inner]
    result: Expression = Constant(BOOL, call.span, 0)
    for each in kin:
        own = _number_of(call, each if inner is type_ else Pointer(each))
        result = Logical(BOOL, call.span, "||", result, Binary(BOOL, call.span, "==", number, own))
    return result


def _unwind(call: LibraryCall) -> Expression:
    return lifetimes.nothing(call.span, *[Throw(call.span)] * call.context.catches)


def _routine(name: str, effect: Effect = Effect.NONE, writes: bool = False) -> Routine:
    return Routine(name, effect, takes_run=True, takes_line=True, writes_first=writes)


_BYTES = Pointer(CHAR)
FUNCTIONS: dict[str, Builder] = {
    "__allocate": _allocate,
    "__item": _item,
    "__with_length": _with_length,
    "__length": lambda call: heap.length_of(_pointer(call)[0]),
    "__release": lambda call: heap.released(call.context, _pointer(call)[0], call.span),
    "__relocatable": _relocatable,
    "__is_plain": _trait(_is_bytes),
    "__moves": _trait(special_members.moves_safely),
    "__is_real": _trait(lambda _, type_: isinstance(type_, Number) and type_.floating),
    "__is_integer": _trait(lambda _, type_: types.is_integer(type_) and not types.is_handle(type_)),
    "__converts": _converts,
    "__copy": _copy,
    "__units": _units,
    "__index": plain(_routine("container_index"), LONG, LONG, LONG),
    "__type_number": lambda call: _number_of(call, _pointer(call)[1].target),
    "__is_a": _is_a,
    "__unwind": _unwind,
    "__line": plain(Routine("line_of", takes_line=True), INT),
    "__fail": plain(_routine("complain"), VOID, TEXT),
    "__uncaught": plain(Routine("uncaught", takes_run=True), VOID, TEXT, TEXT, INT),
    "__write": plain(_routine("write_bytes", Effect.OUTPUT), VOID, STREAM, TEXT, LONG),
    "__read": plain(_routine("read_byte", Effect.OUTPUT), INT, STREAM),
    "__unread": plain(_routine("unread_byte", Effect.OUTPUT), VOID, STREAM, INT),
    "__control": plain(_routine("control_file", Effect.OUTPUT), LONG, STREAM, INT, LONG),
    "__ask": plain(_routine("ask_system", Effect.OUTPUT), LONG, INT, TEXT, TEXT),
    "__as_file": lambda call: conversions.as_number(call.converted(LONG)[0], STREAM),
    "__format_integer": plain(_routine("format_integer", writes=True), INT, _BYTES, TEXT, LONG),
    "__format_real": plain(_routine("format_real", writes=True), INT, _BYTES, TEXT, DOUBLE),
    "__format_long": plain(
        _routine("format_long", writes=True), INT, _BYTES, TEXT, types.LONG_DOUBLE
    ),
    "__parse_long": plain(_routine("parse_long"), types.LONG_DOUBLE, TEXT),
    "__parse_real": plain(_routine("parse_real", writes=True), DOUBLE, Pointer(LONG), TEXT, BOOL),
    "__clock": plain(Routine("clock_reading", Effect.RANDOM, takes_run=True), LONG, INT),
    "__calendar": plain(_routine("calendar", writes=True), LONG, Pointer(INT), LONG, INT),
    "__format_time": plain(
        _routine("format_time", writes=True), LONG, _BYTES, LONG, TEXT, Pointer(INT)
    ),
    "__run_key": plain(Routine("run_key", Effect.RANDOM, takes_run=True), LONG),
}
