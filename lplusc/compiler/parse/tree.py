"""The syntax tree. `grammar.lark` names each kind of node and fixes its children."""

from dataclasses import dataclass
from typing import Any

from lplusc.common.source.spans import Span


@dataclass(frozen=True, slots=True)
class Word:
    """A token that the tree keeps: a name, a literal as written, or an operator."""

    text: str
    span: Span


@dataclass(frozen=True, slots=True)
class Node:
    """`children` are nodes, words, and None for each `[optional]` part that is absent."""

    kind: str
    children: tuple[Any, ...]
    span: Span
