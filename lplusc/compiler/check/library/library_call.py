"""One call of a library function, and the ways to turn it into IR."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from lplusc.common.source.spans import Span
from lplusc.compiler.check.context import Context, Refused, plural
from lplusc.compiler.check.values import conversions
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import After, Constant, Evaluate, Expression, Routine, RoutineCall
from lplusc.compiler.ir.types import Type

TERMINATED = Routine("terminated", takes_run=True, takes_line=True)


@dataclass(frozen=True)
class LibraryCall:
    context: Context
    name: str
    from_std: bool
    arguments: Sequence[Expression]
    span: Span

    def refuse(self, message: str, advice: str | None = None) -> Refused:
        return self.context.refuse(self.span, message, advice=advice)

    def expect(self, count: int, or_more: bool = False) -> None:
        given = len(self.arguments)
        if given < count or (given > count and not or_more):
            wanted = f"{'at least ' if or_more else ''}{plural(count, 'argument')}"
            raise self.refuse(f"{self.name} takes {wanted}, {given} given")

    def argument(self, place: int, type_: Type) -> Expression:
        return conversions.convert(self.context, self.arguments[place], type_, f"{self.name} takes")

    def converted(self, *parameters: Type) -> list[Expression]:
        self.expect(len(parameters))
        return self.context.each(lambda pair: self.argument(*pair), enumerate(parameters))

    def routine(self, routine: Routine, result: Type, *arguments: Expression) -> Expression:
        return RoutineCall(result, self.span, routine, arguments)

    def number(self, value: int) -> Expression:
        return Constant(types.INT, self.span, value)

    def c_text(self, text: Expression) -> Expression:
        """A text as the C library takes it, checked to end within its array."""
        return self.routine(TERMINATED, types.TEXT, text)


Builder = Callable[[LibraryCall], Expression]


def plain(routine: Routine, result: Type, *parameters: Type) -> Builder:
    """A function with one signature."""
    return lambda call: call.routine(routine, result, *call.converted(*parameters))


def does_nothing(*parameters: Type) -> Builder:
    def build(call: LibraryCall) -> Expression:
        effects = tuple(Evaluate(call.span, argument) for argument in call.converted(*parameters))
        return After(types.VOID, call.span, effects, Constant(types.VOID, call.span, 0))

    return build
