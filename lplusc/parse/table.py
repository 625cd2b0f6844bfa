"""The LALR(1) table that lark builds from grammar.lark, as plain data.

Building it takes a second, and even importing lark takes longer than parsing a model, so the
table is cached and lark is loaded only to build it.
"""

import functools
import importlib.util
import json
from pathlib import Path
from typing import Any, NamedTuple

from lplusc.cache import cached, digest

GRAMMAR = Path(__file__).with_name("grammar.lark")
END = "$END"


class Production(NamedTuple):
    """One alternative of a rule, and how its node is made."""

    symbol: str
    size: int
    kind: str | None  # None if the children go straight into the parent
    children: list[int | None]  # places in the right-hand side; None for an absent [optional]
    collapses: bool  # an only child stands for the node


class Table(NamedTuple):
    """Terminals that the grammar writes in quotes go by their text, and rules by <name>."""

    actions: list[dict[str, int]]  # for each state: the next state, or ~production to reduce
    symbols: list[str]  # for each state: the symbol that leads to it
    productions: list[Production]
    start: int
    accept: int


@functools.cache
def load_table() -> Table:
    lark = importlib.util.find_spec("lark")
    # Lark states its version in this file.
    lark_version = Path(lark.origin).read_bytes() if lark and lark.origin else b""
    key = digest(GRAMMAR.read_bytes(), Path(__file__).read_bytes(), lark_version)
    stored = Table(*json.loads(cached("grammar", key, lambda: json.dumps(_build()).encode())))
    return stored._replace(productions=[Production(*entry) for entry in stored.productions])


def _build() -> Table:
    from lark import Lark
    from lark.parsers.lalr_analysis import Shift

    grammar = GRAMMAR.read_text(encoding="utf-8")
    lark: Any = Lark(
        grammar, start="program", parser="lalr", lexer="basic", maybe_placeholders=True
    )
    table = lark.parser.parser.parser.parse_table
    texts = {terminal.name: terminal.pattern.value for terminal in lark.terminals}
    numbers = {rule: number for number, rule in enumerate(lark.rules)}
    actions: list[dict[str, int]] = [{} for _ in table.states]
    symbols = [""] * len(actions)
    for state, row in table.states.items():
        for name, (action, target) in row.items():
            symbol = texts.get(name, str(name)) if name.isupper() else f"<{name}>"
            actions[state][symbol] = target if action is Shift else ~numbers[target]
            if action is Shift:
                symbols[target] = symbol
    productions = [_production(rule) for rule in lark.rules]
    start, accept = table.start_states["program"], table.end_states["program"]
    return Table(actions, symbols, productions, start, accept)


def _production(rule: Any) -> Production:
    options = rule.options
    children: list[int | None] = []
    symbols = enumerate(rule.expansion)
    for is_absent in options.empty_indices or [False] * len(rule.expansion):
        if is_absent:
            children.append(None)
            continue
        place, symbol = next(symbols)
        if options.keep_all_tokens or not (symbol.is_term and symbol.filter_out):
            children.append(place)
    name = str(rule.origin.name)
    kind = None if name.startswith("_") else str(rule.alias or name)
    collapses = options.expand1 and not rule.alias
    return Production(f"<{name}>", len(rule.expansion), kind, children, collapses)
