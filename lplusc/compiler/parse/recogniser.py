"""Runs the parse table over lexemes without building anything, so that repairs are cheap to try."""

from lplusc.compiler.parse.classify import Classifier
from lplusc.compiler.parse.lexemes import Lexeme
from lplusc.compiler.parse.stack import Stack, shift
from lplusc.compiler.parse.table import Table


class Recogniser:
    """`stacks[i]` is the stack before `lexemes[i]`, for each lexeme that has been reached."""

    def __init__(self, table: Table, lexemes: list[Lexeme]) -> None:
        self.table = table
        self.lexemes = lexemes
        self.names = Classifier(table, lexemes)
        self.stacks = [Stack(table.start, 0, None)]

    def advance(self) -> int | None:
        """Go on to the first lexeme that does not fit and give its index, or None at the end."""
        reached = self._run(self.stacks, len(self.stacks) - 1, len(self.lexemes))
        return reached if reached < len(self.lexemes) else None

    def accepts(self, index: int, terminal: str) -> bool:
        """Whether `terminal` could stand in place of the lexeme at `index`."""
        return shift(self.table, self.stacks[index], terminal, index) is not None

    def replace(self, start: int, end: int, replacement: list[Lexeme]) -> None:
        """Change the lexemes from `start` up to `end`, and go back to `start`."""
        self.lexemes[start:end] = replacement
        del self.stacks[start + 1 :]

    def trial(self, start: int, end: int, replacement: list[Lexeme], horizon: int) -> int:
        """The index, at most `horizon`, that the parse would reach after such a change."""
        horizon = min(horizon, len(self.lexemes))
        growth = len(replacement) - (end - start)
        original = self.lexemes[start:horizon]
        terminals = [lexeme.terminal for lexeme in original]
        self.lexemes[start:end] = replacement
        reached = self._run([self.stacks[start]], start, horizon + growth)
        self.lexemes[start : horizon + growth] = original
        for lexeme, terminal in zip(original, terminals, strict=True):
            lexeme.terminal = terminal
        return reached - growth

    def _run(self, stacks: list[Stack], start: int, end: int) -> int:
        for index in range(start, end):
            lexeme = self.lexemes[index]
            if lexeme.is_name or lexeme.may_nest:
                lexeme.terminal = self.names.terminal(stacks[-1], index)
            stack = shift(self.table, stacks[-1], lexeme.terminal, index)
            if stack is None:
                return index
            if lexeme.is_name:
                self.names.learn(stack, index)
            stacks.append(stack)
        return end
