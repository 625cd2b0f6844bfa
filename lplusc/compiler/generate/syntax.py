"""Short ways to build Python's syntax tree, which `ast.unparse` then prints.

Text from a model enters generated code only as a constant or a checked identifier of that tree.
"""

import ast
from collections.abc import Iterable

BINARY: dict[str, ast.operator] = {
    "+": ast.Add(),
    "-": ast.Sub(),
    "*": ast.Mult(),
    "/": ast.Div(),
    "&": ast.BitAnd(),
    "|": ast.BitOr(),
    "^": ast.BitXor(),
    "<<": ast.LShift(),
    ">>": ast.RShift(),
}
COMPARISON: dict[str, ast.cmpop] = {
    "==": ast.Eq(),
    "!=": ast.NotEq(),
    "<": ast.Lt(),
    "<=": ast.LtE(),
    ">": ast.Gt(),
    ">=": ast.GtE(),
}

Term = ast.expr | str | int | float
"""A string is a name, with dots if need be."""


def term(value: Term) -> ast.expr:
    if isinstance(value, ast.expr):
        return value
    if isinstance(value, str):
        first, *members = value.split(".")
        assert first.isidentifier(), value
        return attribute(ast.Name(first), *members)
    if str(value).startswith("-"):
        return ast.UnaryOp(ast.USub(), ast.Constant(-value))
    return ast.Constant(value)


def attribute(owner: Term, *members: str) -> ast.expr:
    result = term(owner)
    for member in members:
        assert member.isidentifier(), member
        result = ast.Attribute(result, member)
    return result


def call(function: str, *arguments: Term) -> ast.expr:
    return ast.Call(term(function), [term(argument) for argument in arguments], [])


def item(owner: Term, index: Term) -> ast.expr:
    return ast.Subscript(term(owner), term(index))


def operate(left: Term, symbol: str, right: Term) -> ast.expr:
    if symbol in COMPARISON:
        return ast.Compare(term(left), [COMPARISON[symbol]], [term(right)])
    return ast.BinOp(term(left), BINARY[symbol], term(right))


def assign(target: Term, value: Term) -> ast.stmt:
    return ast.Assign([term(target)], term(value), lineno=0)


def do(function: str, *arguments: Term) -> ast.stmt:
    return ast.Expr(call(function, *arguments))


def when(condition: ast.expr, *statements: ast.stmt) -> ast.stmt:
    return ast.If(condition, list(statements), [])


def leave(value: Term) -> ast.stmt:
    return ast.Return(term(value))


def mentions(trees: Iterable[ast.AST], name: str) -> bool:
    nodes = (node for tree in trees for node in ast.walk(tree))
    return any(isinstance(node, ast.Name) and node.id == name for node in nodes)


def text_of(statements: Iterable[ast.stmt]) -> str:
    return "\n".join(ast.unparse(statement) for statement in statements) or "pass"
