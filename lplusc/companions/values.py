"""Named numbers: `.vset` files."""

import re
from dataclasses import dataclass

from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import SourceFile, Span
from lplusc.companions.lines import NUMBER, number_of

_COMMENT = re.compile(r"//[^\n]*|/\*.*?\*/", re.DOTALL)
_DEFINITION = re.compile(r"\s*#\s*define\s+([A-Za-z_][A-Za-z_0-9]*)\s+(\S.*?)\s*")
_NUMBER_AND_REST = re.compile(f"({NUMBER})[fF]?(.*)")


@dataclass(frozen=True)
class Value:
    name: str
    span: Span
    number: float


def read_values(source: SourceFile, report: Report) -> list[Value]:
    blanked = _COMMENT.sub(lambda comment: re.sub(r".", " ", comment[0]), source.text)
    lines = [(n, line) for n, line in enumerate(blanked.split("\n"), 1) if line.strip()]
    last_definition = max((n for n, line in lines if _DEFINITION.fullmatch(line)), default=None)
    values = []
    for row, line in lines:
        if not (definition := _DEFINITION.fullmatch(line)):
            span = Span(source, row, 1, len(line))
            if last_definition and row > last_definition and "define" not in line:
                report.warning(span, "this is no #define NAME value, and was skipped")
            else:
                report.error(span, "expected #define NAME value")
            continue
        name, text = definition.groups()
        span = Span(source, row, definition.start(2) + 1, len(text))
        parts = _NUMBER_AND_REST.fullmatch(text)
        number = number_of(parts[1]) if parts and not re.match(r",[0-9]", parts[2]) else None
        if parts is None or number is None:
            advice = "write one number, such as 12, -0.5 or 1e-3"
            report.error(span, f"the value of {name} is not a finite number", advice=advice)
            continue
        if parts[2]:
            report.warning(span, f"as in lpfg, only {parts[1]} was read of the value of {name}")
        values.append(Value(name, Span(source, row, definition.start(1) + 1, len(name)), number))
    return values
