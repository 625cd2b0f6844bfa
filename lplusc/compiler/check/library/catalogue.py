"""All library functions by name."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Sequence

from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context, in_library
from lplusc.compiler.check.context.scopes import Argument
from lplusc.compiler.check.library import intrinsics, lpfg, maths, memory, process, stdio
from lplusc.compiler.check.library.library_call import Builder, LibraryCall
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Expression
from lplusc.compiler.parse.tree import Word, parts_of


@functools.cache
def _functions() -> dict[str, Builder]:
    return (
        maths.FUNCTIONS
        | lpfg.FUNCTIONS
        | process.FUNCTIONS
        | stdio.FUNCTIONS
        | memory.FUNCTIONS
        | intrinsics.FUNCTIONS
    )


def names() -> Iterable[str]:
    return (name for name in _functions() if not name.startswith("__"))


def knows(name: str) -> bool:
    return name.removeprefix("std::") in _functions()


def is_mathematical(name: str) -> bool:
    return name in maths.ARITY or name == "abs"


def fits_exactly(name: str, arguments: Sequence[Argument]) -> bool:
    given = [getattr(argument, "type", None) for argument in arguments]
    if name == "abs":
        return given in ([types.INT], [types.LONG], [types.FLOAT], [types.DOUBLE])
    return name in maths.ARITY and given == [types.DOUBLE] * maths.ARITY[name]


def call(context: Context, word: Word, arguments: Sequence[Argument], span: Span) -> Expression:
    name = parts_of(word)[-1].name
    values = [argument for argument in arguments if isinstance(argument, Expression)]
    if len(values) != len(arguments):
        raise context.refuse(span, f"{name} takes no list in braces")
    from_std = (
        parts_of(word)[0].name == "std"
        or in_library(span)
        or bool({"std", f"std::{name}"} & context.using)
    )
    return _functions()[name](LibraryCall(context, name, from_std, values, span))
