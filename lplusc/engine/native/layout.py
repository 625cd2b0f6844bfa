"""The types of compiled code, laid out as C lays them out.

Annotations carry them. `int`, `float` and `bool` are 64-bit integers, doubles and booleans. A
struct is stored in place as a field and passed by address everywhere else.
"""

import functools
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, Generic, Self, TypeVar, cast, get_args, get_origin

import numpy as np

_T = TypeVar("_T")


@dataclass(frozen=True)
class Scalar:
    """A number type. Compiled code calls it to convert as C does."""

    name: str


@dataclass(frozen=True)
class Array:
    element: "Layout"
    length: int


@dataclass(frozen=True)
class PointerTo:
    """`target` is None for a parameter that takes any pointer."""

    target: "Layout | None"


@dataclass(frozen=True)
class SpanOf:
    target: "Layout | None"


class Struct:
    """Base of structs whose fields may be reached through any pointer."""

    if TYPE_CHECKING:

        def __add__(self, count: int) -> Self: ...


class Record(Struct):
    """Base of structs whose number and pointer fields are only ever reached by name.

    The optimiser may then keep such a field in a register across stores to anything else. A
    subclass starts with its base's fields, and may narrow the target of a pointer among them.
    """


class Union(Struct):
    """Base of structs whose fields, after the first, all share one place."""


class Overlay(Struct):
    """Base of a model's unions. A field with a pointer lies apart, so that none can be forged."""


class Opaque(Struct):
    """Base of the C++ library's structs, whose fields mean nothing to a user."""


class Items(Opaque):
    """Base of `std::vector` and `std::string`. The first field points to all the items."""


@dataclass(frozen=True)
class later:
    """The annotation of a field that points to a struct which is defined further down."""

    annotation: Callable[[], Any]


Layout = Scalar | Array | PointerTo | SpanOf | type[Struct]


class Pointer(Generic[_T]):
    """A bare address. Indexing yields a number's value, and the address of anything else."""

    def __class_getitem__(cls, target: Any) -> PointerTo:
        return PointerTo(None if target is Any else layout_of(target))

    if TYPE_CHECKING:

        def __getitem__(self, index: int) -> _T: ...
        def __setitem__(self, index: int, value: _T) -> None: ...
        def __add__(self, count: int) -> Self: ...
        def __sub__(self, count: int) -> Self: ...
        def __int__(self) -> int: ...


class Span(Generic[_T]):
    """A model's own pointer: element `offset` of the `length` that begin at `base`."""

    def __class_getitem__(cls, target: Any) -> SpanOf:
        return SpanOf(None if target is Any else layout_of(target))

    if TYPE_CHECKING:
        base: Pointer[_T]
        offset: int
        length: int

        def __add__(self, count: int) -> Self: ...
        def __getitem__(self, index: int) -> _T: ...
        def __setitem__(self, index: int, value: _T) -> None: ...


if TYPE_CHECKING:
    int8 = int
    int16 = int
    int32 = int
    int64 = int
    uint8 = int
    uint16 = int
    uint32 = int
    uint64 = int
    float32 = float
    float64 = float
    longdouble = float
else:
    int8, int16, int32, int64 = (Scalar(f"int{bits}") for bits in (8, 16, 32, 64))
    uint8, uint16, uint32, uint64 = (Scalar(f"uint{bits}") for bits in (8, 16, 32, 64))
    float32, float64 = Scalar("float32"), Scalar("float64")
    longdouble = Scalar("longdouble")

_PYTHON_NUMBERS = {int: Scalar("int64"), float: Scalar("float64"), bool: Scalar("bool")}
SPAN_DTYPE = np.dtype([("base", np.uint64), ("offset", np.int32), ("length", np.int32)], align=True)
_DATA_SPAN_DTYPE = np.dtype(SPAN_DTYPE, metadata={"is_text": False})
"""It is equal to the other."""


def _cached(function: _T) -> _T:
    """`functools.cache`, keeping the signature for type checkers."""
    return cast(_T, functools.cache(cast(Any, function)))


def array(element: Any, *lengths: int) -> Layout:
    layout = layout_of(element)
    for length in reversed(lengths):
        layout = Array(layout, length)
    return layout


def layout_of(annotation: Any) -> Layout:
    """`Annotated[Pointer[T], n]` is an array of n, spelled so that type checkers accept it."""
    if isinstance(annotation, later):
        return layout_of(annotation.annotation())
    if get_origin(annotation) is Annotated:
        pointer, length = get_args(annotation)
        return Array(pointer.target, length)
    layout: Layout = _PYTHON_NUMBERS.get(annotation, annotation)
    return layout


@_cached
def fields_of(struct: type[Struct]) -> dict[str, tuple[Layout, int]]:
    """Each field's type and offset."""
    layouts: dict[str, Layout] = {}
    for ancestor in reversed(struct.__mro__):
        for name, annotation in inspect.get_annotations(ancestor).items():
            layouts[name] = layout_of(annotation)
    shared = list(layouts)[1:] if issubclass(struct, Union) else []
    shared_alignment = max((dtype_of(layouts[name]).alignment for name in shared), default=1)
    fields, end = {}, 0
    overlaid = (
        [n for n in layouts if not has_span(layouts[n])] if issubclass(struct, Overlay) else []
    )
    end = max((size_of(layouts[name]) for name in overlaid), default=end)
    for name, layout in layouts.items():
        if name in overlaid:
            fields[name] = (layout, 0)
        elif name in shared:
            fields[name] = (layout, _round_up(end, shared_alignment))
        else:
            offset = _round_up(end, dtype_of(layout).alignment)
            fields[name] = (layout, offset)
            end = offset + size_of(layout)
    return fields


@_cached
def dtype_of(layout: Layout) -> np.dtype[Any]:
    """How NumPy sees the same bytes."""
    match layout:
        case Scalar(name):
            return np.dtype(name)
        case Array(element, length):
            inner = dtype_of(element)
            return np.dtype((inner.base, (length, *inner.shape)))
        case PointerTo():
            return np.dtype(np.uint64)
        case SpanOf(target):
            return SPAN_DTYPE if target == Scalar("int8") else _DATA_SPAN_DTYPE
    fields = fields_of(layout)
    formats = [dtype_of(field) for field, _ in fields.values()]
    offsets = [offset for _, offset in fields.values()]
    end = max((o + f.itemsize for o, f in zip(offsets, formats, strict=True)), default=1)
    size = _round_up(end, max((dtype.alignment for dtype in formats), default=1))
    description: Any = {"names": [*fields], "formats": formats, "offsets": offsets}
    dtype: np.dtype[Any] = np.dtype(description | {"itemsize": size}, align=True)
    if issubclass(layout, Opaque):
        return np.dtype(dtype, metadata={"layout": layout})
    return dtype


def has_containers(namespace: Mapping[str, Any]) -> bool:
    """Whether a generated module has a vector or a string, whose checks keep loads in loops."""
    return any(isinstance(each, type) and issubclass(each, Items) for each in namespace.values())


def is_opaque(dtype: np.dtype[Any]) -> bool:
    return "layout" in (dtype.metadata or ())


def item_dtype(dtype: np.dtype[Any]) -> np.dtype[Any] | None:
    """That of the items of a struct that is `Items`."""
    layout = dtype.metadata.get("layout") if dtype.metadata else None
    if layout is None or not issubclass(layout, Items):
        return None
    first = next(iter(fields_of(layout).values()))[0]
    assert isinstance(first, SpanOf) and first.target is not None
    return dtype_of(first.target)


@_cached
def offsets_within(struct: type[Struct], part: type[Struct]) -> tuple[int, ...]:
    """Where `part` lies in `struct` and in the structs among its fields."""
    if struct is part:
        return (0,)
    return tuple(
        offset + inner
        for layout, offset in fields_of(struct).values()
        if isinstance(layout, type)
        for inner in offsets_within(layout, part)
    )


def has_span(layout: Layout) -> bool:
    if isinstance(layout, type):
        return any(has_span(field) for field, _ in fields_of(layout).values())
    return has_span(layout.element) if isinstance(layout, Array) else isinstance(layout, SpanOf)


def size_of(layout: Layout) -> int:
    return dtype_of(layout).itemsize


def _round_up(size: int, alignment: int) -> int:
    return -(-size // alignment) * alignment
