"""The LALR(1) table that lark builds from grammar.lark, as plain data.

Building it takes a second, which every first run would wait for. So it is kept in grammar.json,
which `make table` writes after a change to the grammar.
"""

import functools
import json
from pathlib import Path
from typing import Any, NamedTuple

GRAMMAR = Path(__file__).with_name("grammar.lark")
STORED = GRAMMAR.with_suffix(".json")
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
    stored = json.loads(STORED.read_bytes())
    table = Table(**stored["table"])
    return table._replace(productions=[Production(*entry) for entry in table.productions])


def stored_text() -> str:
    """What grammar.json should hold."""
    note = "Made by `make table`."
    return json.dumps({"note": note, "table": _build()._asdict()}, separators=(",", ":")) + "\n"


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
    # Lark numbers its states differently in each process, so number them as they are reached.
    order, actions, symbols = [table.start_states["program"]], [], [""]
    for state in order:
        row = {}
        for name, (action, target) in sorted(table.states[state].items()):
            symbol = texts.get(name, str(name)) if name.isupper() else f"<{name}>"
            if action is Shift and target not in order:
                order.append(target)
                symbols.append(symbol)
            row[symbol] = order.index(target) if action is Shift else ~numbers[target]
        actions.append(row)
    productions = [_production(rule) for rule in lark.rules]
    return Table(actions, symbols, productions, 0, order.index(table.end_states["program"]))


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
