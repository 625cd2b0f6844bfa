"""C++ types, with the sizes that g++ gives them on x86-64."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from lplusc.common.source.spans import Span


@dataclass(frozen=True)
class Number:
    """An arithmetic type. Enums and file handles are integers with a name of their own."""

    name: str
    family: Literal["bool", "signed", "unsigned", "floating"]
    bits: int

    def __str__(self) -> str:
        return self.name

    @property
    def floating(self) -> bool:
        return self.family == "floating"

    @property
    def machine_name(self) -> str:
        """What NumPy and Numba call it."""
        if self.bits == 128:
            return "longdouble"
        stems = {"signed": "int", "unsigned": "uint", "floating": "float"}
        return "bool" if self.family == "bool" else f"{stems[self.family]}{self.bits}"


@dataclass(frozen=True)
class Special:
    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Array:
    element: Type
    length: int

    def __str__(self) -> str:
        inner, bracket, rest = str(self.element).partition("[")
        return f"{inner}[{self.length}]{bracket}{rest}"


@dataclass(frozen=True)
class Pointer:
    target: Type
    readonly: bool = False

    def __str__(self) -> str:
        return f"{'const ' if self.readonly else ''}{self.target} *"


@dataclass(frozen=True)
class Qualified:
    """A type, and how a name has it."""

    type: Type
    readonly: bool = False
    reference: Literal["", "&", "&&"] = ""

    def __str__(self) -> str:
        return f"{'const ' * self.readonly}{self.type}{self.reference}"


@dataclass(frozen=True)
class FunctionType(Special):
    result: Qualified
    parameters: tuple[Qualified, ...]


@dataclass(frozen=True)
class FunctionPointer(Number):
    """It holds the number of a function whose address is taken, or 0."""

    target: FunctionType


def function_type(result: Qualified, parameters: Sequence[Qualified]) -> FunctionType:
    return FunctionType(f"{result}({', '.join(map(str, parameters))})", result, tuple(parameters))


def function_pointer(target: FunctionType) -> FunctionPointer:
    listed = ", ".join(map(str, target.parameters))
    return FunctionPointer(f"{target.result} (*)({listed})", "signed", 64, target)


@dataclass(frozen=True, eq=False)
class Field:
    """A `reference` is stored as a pointer, which is then its `type`."""

    name: str
    type: Type
    span: Span
    reference: bool = False
    mutable: bool = False


@dataclass(eq=False)
class Struct:
    name: str
    span: Span
    fields: dict[str, Field] = field(default_factory=dict)
    complete: bool = False
    size: int = 1
    alignment: int = 1
    holds_pointer: bool = False
    is_union: bool = False
    in_library: bool = False
    base: Field | None = None
    """The first of the fields, if it is a base class."""

    def __str__(self) -> str:
        return self.name

    def finish(self) -> None:
        end = 0
        for member in self.fields.values():
            alignment = alignment_of(member.type)
            if self.is_union:
                end = max(end, size_of(member.type))
            elif member is not self.base or getattr(member.type, "fields", None):
                end = -(-end // alignment) * alignment + size_of(member.type)
            self.alignment = max(self.alignment, alignment)
            self.holds_pointer |= holds_pointer(member.type)
        self.size = max(1, -(-end // self.alignment) * self.alignment)
        self.complete = True

    def lineage(self) -> list[Struct]:
        """Itself and then its bases, nearest first."""
        base = self.base and self.base.type
        return [self, *base.lineage()] if isinstance(base, Struct) else [self]


Type = Number | Special | Array | Pointer | Struct

BOOL = Number("bool", "bool", 8)
CHAR, UCHAR = Number("char", "signed", 8), Number("unsigned char", "unsigned", 8)
SHORT, USHORT = Number("short", "signed", 16), Number("unsigned short", "unsigned", 16)
INT, UINT = Number("int", "signed", 32), Number("unsigned", "unsigned", 32)
LONG, ULONG = Number("long", "signed", 64), Number("unsigned long", "unsigned", 64)
FLOAT, DOUBLE = Number("float", "floating", 32), Number("double", "floating", 64)
LONG_DOUBLE = Number("long double", "floating", 128)
STREAM = Number("FILE *", "signed", 64)
VOID, NULL, FILE, AUTO = Special("void"), Special("NULL"), Special("FILE"), Special("auto")
TEXT = Pointer(CHAR, readonly=True)
NULL_POINTER = Pointer(NULL)
"""The type of a variable that was given `nullptr`."""


def size_of(type_: Type) -> int:
    match type_:
        case Number(bits=bits):
            return bits // 8
        case Array(element, length):
            return size_of(element) * length
        case Struct():
            return type_.size
    return 8


def alignment_of(type_: Type) -> int:
    type_ = innermost(type_)
    return type_.alignment if isinstance(type_, Struct) else size_of(type_)


def innermost(type_: Type) -> Type:
    while isinstance(type_, Array):
        type_ = type_.element
    return type_


def is_aggregate(type_: Type) -> bool:
    return isinstance(type_, Array | Struct)


def is_integer(type_: Type) -> bool:
    return isinstance(type_, Number) and not type_.floating


def is_handle(type_: Type) -> bool:
    """Whether this is a pointer to C++, and a number to us."""
    return type_ == STREAM or isinstance(type_, FunctionPointer)


def is_enum(type_: Type) -> bool:
    return type(type_) is Number and type_.name.startswith("enum ")


def holds_pointer(type_: Type) -> bool:
    type_ = innermost(type_)
    return type_.holds_pointer if isinstance(type_, Struct) else isinstance(type_, Pointer)


def promoted(number: Number) -> Number:
    if number.floating:
        return number
    if number.family == "unsigned" and number.bits >= 32:
        return UINT if number.bits == 32 else ULONG
    return INT if number.bits <= 32 else LONG


def common_type(first: Number, second: Number) -> Number:
    """The usual arithmetic conversions."""
    order = (INT, UINT, LONG, ULONG, FLOAT, DOUBLE, LONG_DOUBLE)
    return max(promoted(first), promoted(second), key=order.index)
