"""A table of where a model's string literals lie, by which a saved run finds them again."""

import ctypes
import re
from typing import Any

import llvmlite.binding as llvm

TABLE = "lplusc_literals"
_NAME = re.compile(r"literal\.(\d+)")
_LENGTH = re.compile(r"\[(\d+) x i8\]")


def number_literals(module: Any) -> None:
    """Before optimisation, which differs between processors and drops some."""
    texts = [each for each in module.global_variables if each.name.partition(".")[0] == "text"]
    for number, text in enumerate(texts):
        text.name = f"literal.{number}"


def list_literals(module: Any) -> None:
    """After optimisation, which the table would hinder. It ends with a row of zeros."""
    names, lines, rows = [], [], []
    for each in module.global_variables:
        name, length = _NAME.fullmatch(each.name), _LENGTH.fullmatch(str(each.global_value_type))
        if name and length:
            each.linkage = "external"
            names.append(each.name)
            lines.append(f"@{each.name} = external global {length[0]}")
            rows.append(f"i64 ptrtoint (ptr @{each.name} to i64), i64 {length[1]}, i64 {name[1]}")
    if rows:
        words = f"[{3 * len(rows) + 3} x i64]"
        lines.append(f"@{TABLE} = global {words} [{', '.join(rows)}, i64 0, i64 0, i64 0]")
        table = llvm.parse_assembly("\n".join(lines))
        table.triple, table.data_layout = module.triple, module.data_layout
        module.link_in(table)
    for each in map(module.get_global_variable, names):
        each.linkage = "private"


def read_literals(table: int) -> dict[int, tuple[int, int]]:
    """Each one's address and size, by its number. `table` is 0 for code that has none."""
    literals = {}
    while table and (row := (ctypes.c_int64 * 3).from_address(table))[0]:
        literals[row[2]] = row[0], row[1]
        table += ctypes.sizeof(row)
    return literals
