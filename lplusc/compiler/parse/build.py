"""Builds the tree from lexemes that are known to fit the grammar."""

from collections.abc import Sequence
from typing import Any

from lplusc.compiler.parse.lexemes import Lexeme
from lplusc.compiler.parse.table import Production, Table
from lplusc.compiler.parse.tree import Node, Word


def build_tree(table: Table, lexemes: Sequence[Lexeme]) -> Node:
    states = [table.start]
    values: list[Any] = []
    firsts: list[int] = []
    for index, lexeme in enumerate(lexemes):
        while states[-1] != table.accept:
            action = table.actions[states[-1]][lexeme.terminal]
            if action >= 0:
                states.append(action)
                values.append(lexeme.path or Word(lexeme.text, lexeme.span))
                firsts.append(index)
                break
            production = table.productions[~action]
            base = len(values) - production.size
            first = firsts[base] if production.size else index
            value = _reduce(production, values[base:], lexemes, first, index)
            values[base:], firsts[base:] = [value], [first]
            states[base + 1 :] = [table.actions[states[base]][production.symbol]]
    program: Node = values[0]
    return program


def _reduce(
    production: Production, parts: list[Any], lexemes: Sequence[Lexeme], first: int, end: int
) -> Any:
    """A node for `lexemes[first:end]`, or a list of children for the parent to take in."""
    children: list[Any] = []
    for place in production.children:
        part = None if place is None else parts[place]
        if not isinstance(part, list):
            children.append(part)
        elif children:
            children += part
        else:
            children = part  # Reusing the list keeps a long repetition linear.
    if production.kind is None:
        return children
    if production.collapses and len(children) == 1:
        return children[0]
    if production.kind == "broken":
        children = [word for lexeme in lexemes[first:end] for word in lexeme.words]
    # A node without lexemes is placed at the one before it.
    last = max(0, end - 1)
    span = lexemes[last].span if first >= last else lexemes[first].span.to(lexemes[last].span)
    return Node(production.kind, tuple(children), span)
