"""The syntax tree. `grammar.lark` names each kind of node and fixes its children."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from lplusc.common.source.spans import Span


@dataclass(frozen=True, slots=True)
class Word:
    """A token that the tree keeps: a name, a literal as written, or an operator."""

    text: str
    span: Span


class Part(NamedTuple):
    """One name of a path, with its template arguments if it has any `<>`."""

    name: str
    arguments: tuple["Node", ...] | None = None


@dataclass(frozen=True, slots=True)
class Path(Word):
    """A name such as `std::vector<int>::iterator`. That of `::x` begins with an empty part.

    A conversion operator is the part `operator`, with its type as the argument.
    """

    parts: tuple[Part, ...]


def parts_of(word: Word) -> tuple[Part, ...]:
    return word.parts if isinstance(word, Path) else (Part(word.text),)


@dataclass(frozen=True, slots=True)
class Node:
    """`children` are nodes, words, and None for each `[optional]` part that is absent."""

    kind: str
    children: tuple[Any, ...]
    span: Span


def descendants(node: Node, but: tuple[str, ...] = ()) -> Iterator[Node]:
    """`node` and all below it, without looking into the kinds that `but` names."""
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        waiting += [c for c in node.children if isinstance(c, Node) and c.kind not in but]
