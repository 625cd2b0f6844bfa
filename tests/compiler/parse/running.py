"""Shorthand for parsing a text and for looking at the result."""

from pathlib import Path

from lplusc.common.source.diagnostics import Report
from lplusc.compiler.parse import parse
from lplusc.compiler.parse.tree import Node, Word
from tests.compiler.preprocess.running import run

# Uses most of the grammar, with one statement on each line.
MODEL = """\
#include <lpfgall.h>
#define SQUARE(x) ((x) * (x))
typedef unsigned long Count;
using Real = double;
enum Phase { YOUNG, OLD = 3 };
struct State {
  Real size;
  int marks[2];
  State(Real s = 1) : size(s) {}
  Real area() const {
    return SQUARE(size);
  }
};
const float rates[2] = {0.5f, 1e-3};
module Cell(State, int);
module Wall;
derivation length: 10;
void grow(State &s, Count *n) {
  for (int i = 0; i < 2; ++i) {
    s.marks[i] += (int) s.size % 2;
  }
  do {
    --*n;
  } while (*n > sizeof(int));
}
Start: {
  UseGroup(1);
}
ignore: Wall;
axiom: Wall Cell(State(2), YOUNG) Wall;
ggroup 1:
Wall < Cell(s, phase) > Wall(): {
  propensity (rates[0] * s.area()) produce Cell(s, OLD);
  propensity (rates[1]) produce Cell(s, phase) Wall;
  if (phase == OLD && !s.marks[0]) {
    printf("%d\\n", static_cast<int>(s.size));
  } else {
    s.size = phase ? 1 : 2;
  }
}
endgroup
decomposition:
Cell(s, phase): {
  switch (phase) {
    case OLD:
      produce Wall;
    default:
      break;
  }
}
"""


def parsed(text: str, folder: Path | None = None) -> tuple[Node, list[str]]:
    """The tree, and each diagnostic as "LINE: message"."""
    report = Report()
    tree = parse(run(text, report, folder=folder), report)
    return tree, [f"{d.span.line}: {d.message}" for d in report.in_order()]


def errors(text: str) -> list[str]:
    return parsed(text)[1]


def outline(part: Node | Word | None) -> str:
    if isinstance(part, Node):
        return f"{part.kind}({' '.join(map(outline, part.children))})"
    return "-" if part is None else part.text
