"""A lone module reacts from a table, and must do exactly what the full scan does."""

import pytest

import lplusc

HEAD = """const int BURST = 3; int level; module Pot(int, float, long); derivation length: 0; axiom: Pot(20, 0.5, 0);
StartEach: { UseGroup(StepNo() % 7 ? 1 : 2); level = StepNo() % 3; }
group 2: Pot(a, x, b): { if (StepNo() % 140 == 0) produce Pot(a, x, b) Pot(1, x, 1); produce Pot(a, x + 0.25, b); }
group 0: decomposition: Pot(a, x, b) > Pot(c, y, d): { if (a % 11 == 0) produce; } production:
ggroup 1:
"""
FEW = """propensity x + level produce Pot(a + BURST, x, b);
if (a > 1) propensity 0.25 * a produce Pot(a - 2, x, 1 + b);
propensity 0.5 * b produce Pot(a, x, b - 1);"""
MANY = FEW + "".join(
    f"if (a % {n}) propensity 0.125 * (b % {n}) produce Pot(a + {n} - 4, x, b);"
    for n in range(2, 9)
)


def model(body, engine="auto"):
    return lplusc.loads(f"{HEAD}Pot(a, x, b): {{ {body} }}", engine=engine)


@pytest.mark.parametrize("body", [FEW, MANY], ids=["few", "many"])
def test_the_table_follows_the_full_scan(body):
    assert "reacts from a table" in model(body).explain()
    auto, direct = (model(body, engine).start(set={"BURST": 4}) for engine in ("auto", "direct"))
    lengths = set()
    for piece in range(1, 400):
        for run in (auto, direct):
            run.advance(time=piece / 20)
        assert (auto.steps, str(auto.string)) == (direct.steps, str(direct.string))
        lengths.add(auto.module_count)
    assert {1, 2} <= lengths


@pytest.mark.parametrize(
    "body",
    [
        "propensity 1 produce Pot(2 * a, x, b);",
        "propensity 1 produce Pot(a + a, x, b);",
        "propensity 1 produce Pot(a + level, x, b);",
        "propensity 1 produce Pot(a, x + 1, b);",
        "propensity 1 produce Pot(a, x, a);",
        "a /= 2; propensity 1 produce Pot(a + 1, x, b);",
        "for (int i = 0; i < 2; i++) propensity 1 produce Pot(a + 1, x, b);",
        "propensity 1 produce Pot(a, x, b); nproduce Pot(0, 0, 0);",
        "propensity 1 produce;",
    ],
)
def test_anything_but_a_constant_change_has_no_table(body):
    assert "reacts from a table" not in model(body).explain()
