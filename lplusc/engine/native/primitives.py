"""Declarations of the operations that C has and Python lacks.

`operations.py` and `selection.py` implement them under the same names.
"""

from typing import Any, TypeVar

from lplusc.engine.native.functions import primitive
from lplusc.engine.native.layout import Pointer, Span

T = TypeVar("T")


@primitive
def local(layout: type[T]) -> T:
    """The address of a zeroed value on the stack."""


@primitive
def space_for(layout: type[T]) -> T:
    """As `local`, but not zeroed: for a value that is about to be written whole."""


@primitive
def local_array(layout: type[T], *lengths: int) -> Pointer[T]:
    """The address of a zeroed array on the stack."""


@primitive
def clone(struct: T) -> T:
    """The address of a copy on the stack."""


@primitive
def assign(target: T, source: T) -> T:
    """Copy a struct, and yield `target`."""


@primitive
def clear(target: T, count: int) -> T:
    """Zero `count` elements, and yield `target`."""


@primitive
def move(target: T, source: T, count: int) -> None:
    """Copy `count` elements, which may overlap."""


@primitive
def same(first: T, second: T, count: int = 1) -> bool:
    """Whether two numbers, spans or structs, or arrays of `count` elements, have the same bits."""


@primitive
def address(struct: Any) -> Any:
    """`address(s).x` points to `s.x`."""


@primitive
def view(layout: type[T], pointer: Any) -> Pointer[T]:
    """The same address, given as a pointer or an integer, with another type."""


@primitive
def span(base: Pointer[T], length: int) -> Span[T]:
    """A model's pointer to the first of `length` elements."""


@primitive
def retyped(layout: type[T], pointer: Span[Any]) -> Span[T]:
    """The same base, offset and length, with another type of element."""


@primitive
def extent(layout: Any) -> int:
    """Its size in bytes."""


@primitive
def null(layout: type[T]) -> Span[T]:
    """A model's pointer to nothing."""


@primitive
def text(literal: str) -> Span[int]:
    """A model's pointer to a string constant."""


@primitive
def format(run: Any, literal: Any, *values: Any) -> int:
    """Write to `run.message` as snprintf does, and yield the length of the whole text."""


@primitive
def quotient(dividend: int, divisor: int) -> int:
    """C's `/` in the dividend's type. The divisor must not be zero."""


@primitive
def remainder(dividend: int, divisor: int) -> int:
    """C's `%` in the dividend's type. The divisor must not be zero."""


@primitive
def product_overflows(first: int, second: int) -> bool:
    """Whether it does not fit in 64 bits with a sign."""


@primitive
def bits(number: float) -> int:
    """A floating-point number's representation, as an unsigned integer."""


@primitive
def double_of(representation: int) -> float:
    """The inverse of `bits`."""


@primitive
def fused(first: float, second: float, addend: float) -> float:
    """`first * second + addend`, rounded once."""


@primitive
def pick_of_eight(weights: Pointer[float], target: float, before: Pointer[float]) -> int:
    """The first positive weight whose running sum reaches `target`, or else the last positive one.

    `before` receives, for each weight, the sum of those that precede it.
    """


@primitive
def total_of(weights: Pointer[Any], count: int) -> float:
    """The sum, in double precision, of a fixed number of weights."""


@primitive
def none_negative(weights: Pointer[Any], count: int) -> bool:
    """Whether none of a fixed number of weights is below zero. A NaN gives either answer."""


@primitive
def pick_of(weights: Pointer[Any], count: int, target: float) -> int:
    """As `pick_of_eight`, for a target that is at most `total_of` the weights."""


@primitive
def prefetch(pointer: Any) -> None:
    """Start loading this address into the cache. It need not be valid."""


@primitive
def unlikely(condition: bool) -> bool:
    """`condition`, with a hint that lays the code out for its being false."""


@primitive
def stack_pointer() -> int:
    """An address in the current stack frame."""


@primitive
def entry(function: Any) -> int:
    """The address of a marked function."""


@primitive
def call_back(function: int, request: int, first: int, second: int) -> int:
    """Call the C function at this address."""
