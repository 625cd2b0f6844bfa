"""What, in a generated module, shapes its machine code.

Comments, layout and the model's line numbers do not. A line is named by a constant, `LINE_14`,
whose value is only its rank, and the number in a rule's name, `Cell_line14`, is left out here.
"""

import ast
import re
from collections import Counter
from collections.abc import Mapping
from typing import Any

from lplusc.common.cache import digest

LINE_CONSTANT = re.compile(r"LINE_(\d+)")
_LINE_IN_NAME = re.compile(r"_line\d+")
_FOR_THE_HOST = ("model", "COMPANIONS")


class Fingerprint:
    def __init__(self, source: str, namespace: Mapping[str, Any]) -> None:
        statements = [s for s in ast.parse(source).body if _shapes_code(s)]
        functions = {s.name: s for s in statements if isinstance(s, ast.FunctionDef)}
        self.steady_names = _steady_names(list(functions))
        self._namespace = namespace
        declarations = digest(
            *(ast.dump(s) for s in statements if not isinstance(s, ast.FunctionDef))
        )
        headings = {name: _heading(function) for name, function in functions.items()}
        self.functions: dict[str, str] = {}
        """For each, a hash of all that goes into its unoptimised code."""
        for name, function in functions.items():
            callees = self._make_steady(function)
            self.functions[name] = digest(
                declarations, ast.dump(function), *(headings[callee] for callee in callees)
            )
        self.whole = digest(declarations, *self.functions.values())

    def _make_steady(self, function: ast.FunctionDef) -> list[str]:
        """Gives the module's functions that it names."""
        function.name, callees = self.steady_names[function.name], []
        for node in ast.walk(function):
            if not isinstance(node, ast.Name):
                continue
            if node.id in self.steady_names:
                callees.append(node.id)
                node.id = self.steady_names[node.id]
            elif LINE_CONSTANT.fullmatch(node.id) and node.id in self._namespace:
                node.id = f"line {self._namespace[node.id]!r}"
        return callees


def _shapes_code(statement: ast.stmt) -> bool:
    match statement:
        case ast.Expr(ast.Constant()):
            return False
        case ast.Assign([ast.Name(name)]):
            return name not in _FOR_THE_HOST
        case ast.Assign([ast.Tuple(names)]):
            return not all(isinstance(n, ast.Name) and LINE_CONSTANT.fullmatch(n.id) for n in names)
    return True


def _steady_names(names: list[str]) -> dict[str, str]:
    steady, seen = {}, Counter[str]()
    for name in names:
        stem = _LINE_IN_NAME.sub("-", name)
        steady[name] = name if stem == name else f"{stem}{seen[stem]}"
        seen[stem] += 1
    return steady


def _heading(function: ast.FunctionDef) -> str:
    parts = [*function.decorator_list, function.args, function.returns]
    return " ".join(ast.dump(part) for part in parts if part)
