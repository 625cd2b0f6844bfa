"""Limits on nesting, which keep the recursive later stages and Python's own compiler safe."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lplusc.common import limits
from lplusc.common.source.diagnostics import Report
from lplusc.compiler.parse.lexemes import Lexeme
from lplusc.compiler.parse.tree import Node, Word

_LOOPS = frozenset({"while", "do", "for", "for_each", "switch"})
_OPERATIONS = frozenset(
    """comma assign choice binary c_cast sizeof prefix suffix index call member construct
    named_cast context_test braces new delete throw lambda""".split()
)


class _Depths(NamedTuple):
    statements: int = 0
    loops: int = 0
    arms: int = 0
    operations: int = 0


_LIMITS = _Depths(
    limits.MAX_STATEMENT_DEPTH,
    limits.MAX_LOOP_DEPTH,
    limits.MAX_ELSE_IF_ARMS,
    limits.MAX_EXPRESSION_DEPTH,
)
_REFUSALS = (
    ("statements are nested deeper than the limit of {}", "move the inner ones to a function"),
    ("loops and switches are nested deeper than the limit of {}", "move some to a function"),
    ("this else-if chain is longer than the limit of {}", "use a switch or an array"),
    ("this expression is more than the limit of {} operations deep", "compute it in parts"),
)


def brackets_are_within_limit(lexemes: Sequence[Lexeme], report: Report) -> bool:
    depth = 0
    for lexeme in lexemes:
        if lexeme.terminal in (")", "]", "}"):
            depth = max(0, depth - 1)
        elif lexeme.terminal in ("(", "[", "{"):
            depth += 1
            if depth > limits.MAX_BRACKET_DEPTH:
                message = f"brackets are nested deeper than the limit of {limits.MAX_BRACKET_DEPTH}"
                report.error(lexeme.span, message)
                return False
    return True


def without_deep_items(program: Node, report: Report) -> Node:
    """`program` with each item that passes a limit reported, and replaced by a broken one."""
    items = (
        item if _is_within_limits(item, report) else Node("broken", tuple(_words(item)), item.span)
        for item in program.children
    )
    return Node(program.kind, tuple(items), program.span)


def _is_within_limits(item: Node, report: Report) -> bool:
    waiting = [(item, _Depths())]
    while waiting:
        node, depths = waiting.pop()
        for depth, limit, (message, advice) in zip(depths, _LIMITS, _REFUSALS, strict=True):
            if depth > limit:
                report.error(node.span, message.format(limit), advice=advice)
                return False
        for place, child in reversed(list(enumerate(node.children))):
            if isinstance(child, Node):
                waiting.append((child, _deeper(depths, node, place, child)))
    return True


def _deeper(depths: _Depths, parent: Node, place: int, child: Node) -> _Depths:
    statements, loops, arms, operations = depths
    if child.kind in _OPERATIONS:
        return _Depths(statements, loops, arms, operations + 1)
    if (parent.kind, place, child.kind) == ("if", 2, "if"):
        return _Depths(statements, loops, arms + 1, operations)
    if child.kind in _LOOPS or child.kind in ("if", "try") or child.kind == parent.kind == "block":
        return _Depths(statements + 1, loops + (child.kind in _LOOPS), arms, operations)
    return depths


def _words(item: Node) -> Iterator[Word]:
    if item.kind == "axiom":
        yield Word("axiom", item.span)
    waiting = [item]
    while waiting:
        part = waiting.pop()
        if isinstance(part, Node):
            waiting += reversed(part.children)
        elif part is not None:
            yield part
