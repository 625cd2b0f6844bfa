"""Ordinary rules that are woken less often, or settled in place, against the full scan."""

import random

import pytest

import lplusc
from tests.engine.test_side_effects import both_engines

ROW = """module Cell(int, short); module Wall(int); module Row; int next = 1; const int REST = 2;
StartEach: { UseGroup(next); } EndEach: { next = next % STEPS + 1; }
derivation length: 1500;
axiom: Row;
decomposition: Row(): {
  for (int i = 0; i < 20; i++) nproduce Wall(REST) Cell(5 + i, 3); produce Wall(REST); }
production: ggroup 1:
Cell(a, s) < Wall(d) > Cell(b, t): { propensity abs(a) produce Wall(3); propensity abs(b) produce Wall(1); }
Cell(n, s): { propensity 2 produce Cell(n + 1, s); propensity 1 produce Cell(n, s + 1); GROWTH }
"""
PASSING = [
    "produce Cell(n + l - r, s);",
    "if (s % 2 == 0) produce Cell(n + l - r, s + r - l);",
    "produce Cell(n + l - REST, s);",
    "produce Cell(n + l - r + (s > 5), s);",
    "produce Cell(short(8000 * n) / 8000 + l - r, s);",
    "if (n + l - r > 20) produce Cell(3, s) Wall(REST) Cell(4, 0); produce Cell(n + l - r, s);",
    "int m = n; if (l != r) m += l - r; produce Cell(m, n > 15 ? 0 : s);",
    "produce Cell(s > 4 ? 7 : n + l - r, s);",
]
RESETS = ["produce Wall(REST);", "if (d > REST) produce Wall(d - 1);", "produce Wall(4 - d);"]
LATER = ["", "group 3: Cell(n, s) > Wall(d): { if (s > 6) produce Cell(n - d, s - 3); }"]


def model_text(passing, reset, later="", growth=""):
    groups = f"group 2: Wall(l) < Cell(n, s) > Wall(r): {{ {passing} }} Wall(d): {{ {reset} }} "
    return ROW.replace("STEPS", "3" if later else "2").replace("GROWTH", growth) + groups + later


@pytest.mark.parametrize("number", range(len(PASSING) + 2))
def test_the_engines_agree(number):
    choose = random.Random(number).choice
    passing, reset = (
        (PASSING[number], RESETS[0])
        if number < len(PASSING)
        else (PASSING[0], RESETS[number % 2 + 1])
    )
    growth = choose(["", "propensity 0.2 produce Cell(n, s) Wall(REST) Cell(0, 0);"])
    assert both_engines(model_text(passing, reset, choose(LATER), growth)).events >= 500


def test_only_rules_whose_additions_cancel_settle():
    settling = [
        "def settle_group_2" in lplusc.loads(model_text(p, RESETS[0])).source for p in PASSING
    ]
    assert settling == [True] + [False] * 7
    assert "def settle_" not in lplusc.loads(model_text(PASSING[0], RESETS[2])).source
