"""The parser's stack. It is immutable, so any earlier point of the parse can be tried afresh."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from lplusc.compiler.parse.table import END, Table


class Stack(NamedTuple):
    """The top symbol's state, the index of its first lexeme, and the stack below it."""

    state: int
    first: int
    below: Stack | None

    def frames(self) -> Iterator[Stack]:
        frame: Stack | None = self
        while frame is not None:
            yield frame
            frame = frame.below


def shift(table: Table, stack: Stack, terminal: str, index: int) -> Stack | None:
    """The stack after the lexeme at `index`, or None if `terminal` cannot come next."""
    actions = table.actions
    while (action := actions[stack.state].get(terminal)) is not None:
        if action >= 0:
            return Stack(action, index, stack)
        production = table.productions[~action]
        first = index
        for _ in range(production.size):
            assert stack.below is not None
            first, stack = stack.first, stack.below
        stack = Stack(actions[stack.state][production.symbol], first, stack)
        if stack.state == table.accept and terminal == END:
            return stack
    return None
