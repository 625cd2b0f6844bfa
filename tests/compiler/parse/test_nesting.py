from collections.abc import Callable

import pytest

from lplusc.common import limits
from tests.compiler.parse.running import errors, parsed

NESTINGS: dict[str, tuple[int, Callable[[int], str]]] = {
    "brackets": (limits.MAX_BRACKET_DEPTH, lambda n: f"int x = {'(' * n}1{')' * n};"),
    "statements": (limits.MAX_STATEMENT_DEPTH, lambda n: f"A: {'if (x) ' * n};"),
    "loops": (limits.MAX_LOOP_DEPTH, lambda n: f"A: {'while (x) ' * n};"),
    "else-if": (limits.MAX_ELSE_IF_ARMS, lambda n: f"A: if (x);{' else if (x);' * n}"),
    "expression": (limits.MAX_EXPRESSION_DEPTH, lambda n: f"int x = 1{' + 1' * n};"),
}


@pytest.mark.parametrize("name", NESTINGS)
def test_each_limit_is_exact_and_holds_far_beyond(name: str) -> None:
    limit, model = NESTINGS[name]
    assert errors(model(limit)) == []
    for depth in (limit + 1, 3000):
        tree, [message] = parsed(model(depth))
        assert name in message and f"the limit of {limit}" in message
        assert [item.kind for item in tree.children] == ["broken"]


def test_long_lists_are_not_nesting() -> None:
    assert errors(f"int a[] = {{{'1, ' * 3000}}};\naxiom: {'A(1) ' * 3000};") == []


def test_errors_are_capped() -> None:
    messages = errors("int = ;\n" * 400)
    assert len(messages) == limits.MAX_DIAGNOSTICS + 1
    assert "too many errors" in messages[-1]
