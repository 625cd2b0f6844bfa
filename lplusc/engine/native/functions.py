"""The decorators that mark functions for compilation.

A marked function has one signature, given by its annotations, and is called only from compiled
code. One that is annotated `NoReturn` ends the whole call from Python with a fault.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])


class Linkage(Enum):
    ORDINARY = auto()
    INLINE = auto()
    OUT_OF_LINE = auto()
    VECTORISED = auto()
    RARE = auto()
    OBSERVER = auto()
    C_LIBRARY = auto()
    C_MATHS = auto()
    PRIMITIVE = auto()


@dataclass(frozen=True, eq=False)
class Native:
    function: Any
    linkage: Linkage

    @property
    def in_library(self) -> bool:
        """Whether this belongs to lplusc, and so is the same for every model."""
        return str(self.function.__module__).startswith("lplusc.")

    @property
    def symbol(self) -> str:
        name: str = self.function.__name__
        if self.linkage in (Linkage.C_LIBRARY, Linkage.C_MATHS):
            return name
        return f"{self.function.__module__ if self.in_library else 'model'}.{name}"

    def __call__(self, *arguments: object) -> None:
        raise TypeError(f"{self.function.__name__} can be called from compiled code only")


def jit(function: F) -> F:
    """Compile with Numba."""
    return cast(F, Native(function, Linkage.ORDINARY))


def inline(function: F) -> F:
    """Compile with Numba, into every caller."""
    return cast(F, Native(function, Linkage.INLINE))


def out_of_line(function: F) -> F:
    """Compile with Numba, and keep out of the callers' loops."""
    return cast(F, Native(function, Linkage.OUT_OF_LINE))


def vectorised(function: F) -> F:
    """As `out_of_line`, for loops whose turns do not depend on each other."""
    return cast(F, Native(function, Linkage.VECTORISED))


def rarely(function: F) -> F:
    """Compile with Numba, for calls so rare that they should cost the callers' loops nothing."""
    return cast(F, Native(function, Linkage.RARE))


def observer(function: F) -> F:
    """As `out_of_line`, for a function of the runtime that only leaves word for the host.

    It cannot fail, and returns its second argument as its result type. Callers convert that
    themselves, and take the call to touch nothing of theirs, so thousands are quick to optimise.
    """
    return cast(F, Native(function, Linkage.OBSERVER))


def c_library(function: F) -> F:
    """Declare the C library's function of this name."""
    return cast(F, Native(function, Linkage.C_LIBRARY))


def c_maths(function: F) -> F:
    """Declare a function of the C library that depends on its arguments alone."""
    return cast(F, Native(function, Linkage.C_MATHS))


def primitive(function: F) -> F:
    """Declare an operation that is implemented in LLVM code."""
    return cast(F, Native(function, Linkage.PRIMITIVE))
