"""All library functions by name."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Sequence

from lplusc.check import conversions
from lplusc.check.context import Context
from lplusc.check.library import derivation, maths, memory, stdio
from lplusc.check.library.use import Builder, Use
from lplusc.ir import types
from lplusc.ir.code import Expression
from lplusc.parse.tree import Word
from lplusc.source.spans import Span


@functools.cache
def _functions() -> dict[str, Builder]:
    return maths.FUNCTIONS | derivation.FUNCTIONS | stdio.FUNCTIONS | memory.FUNCTIONS


def names() -> Iterable[str]:
    return _functions().keys()


def knows(name: str) -> bool:
    return name.removeprefix("std::") in _functions()


def is_mathematical(name: str) -> bool:
    return name in maths.ARITY or name == "abs"


def fits_exactly(name: str, arguments: Sequence[conversions.Argument]) -> bool:
    given = [getattr(argument, "type", None) for argument in arguments]
    if name == "abs":
        return given in ([types.INT], [types.LONG], [types.FLOAT], [types.DOUBLE])
    return name in maths.ARITY and given == [types.DOUBLE] * maths.ARITY[name]


def call(
    context: Context, word: Word, arguments: Sequence[conversions.Argument], span: Span
) -> Expression:
    name = word.text.removeprefix("std::")
    values = [argument for argument in arguments if isinstance(argument, Expression)]
    if len(values) != len(arguments):
        raise context.refuse(span, f"{name} takes no list in braces")
    from_std = name != word.text or bool({"std", f"std::{name}"} & context.using)
    return _functions()[name](Use(context, name, from_std, values, span))
