"""Which path a group takes, and the line that `--explain` gives for it."""

import pytest

import lplusc

HEAD = """module A(int); int total, level, table[4]; derivation length: 1; axiom: A(1) A(2);
Start: { UseGroup(1); } EndEach: { level++; }
int count() { return ++total; }
int sum(int cells[]) { return cells[0] + cells[1]; }
void fill(int cells[]) { cells[0] = 1; }
int peek() { return level; }
ggroup 1:
"""


def path_of(body, engine="auto"):
    return (
        lplusc.loads(f"{HEAD}A(n): {{ {body} }}", engine=engine).explain().partition("\nleaps")[0]
    )


@pytest.mark.parametrize(
    "body",
    [
        "propensity n produce A(n + 1);",
        "propensity sum(table) produce A(n);",
        "int own[2]; fill(own); propensity own[0] produce A(n);",
        "propensity 1 produce A(StepNo() + GillespieTime() + level);",
        "if (n > 9) Stop(); propensity 1 produce A(n + 1);",
    ],
)
def test_incremental(body):
    assert (
        path_of(body)
        == "ggroup 1: incremental (sum tree), because no rule has a side effect (line 8)"
    )


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ("propensity 1 produce A(count());", "line 3 writes the global or static variable total"),
        ("fill(table); propensity 1 produce;", "line 8 writes the global or static variable table"),
        (
            "int &alias = total; alias++; propensity 1 produce;",
            "writes the global or static variable total",
        ),
        ("static int calls; calls++; propensity 1 produce;", "variable calls"),
        ("propensity 1 produce A(ran(2));", "line 8 draws or seeds random numbers"),
        ("propensity 1 produce A(n++); propensity n produce;", "changes n in a successor"),
        ('puts(""); propensity 1 produce;', "line 8 prints"),
        ("propensity GillespieTime() produce;", "reads GillespieTime()"),
    ],
)
def test_a_side_effect_is_named_and_stays_incremental(body, reason):
    cause, _, consequence = path_of(body).rpartition(": ")
    assert cause.startswith("ggroup 1: incremental (sum tree), although line ")
    assert cause.endswith(reason) and "visited" in consequence


def test_a_context_of_any_length_takes_the_full_scan():
    path = path_of("int m; while (InLeftContext(A(m))) n += m; propensity n produce;")
    assert path == "ggroup 1: full scan, because line 8 tests a context of any length"


def test_a_read_inside_a_function_is_watched():
    assert path_of("propensity peek() produce;").endswith("visited when level changes")


def test_a_stored_pointer_is_not_trusted():
    text = "int *pointer; " + HEAD.replace("UseGroup(1);", "UseGroup(1); pointer = table;")
    explanation = lplusc.loads(f"{text}A(n): {{ propensity pointer[0] produce; }}").explain()
    assert "follows the stored pointer pointer" in explanation


def test_the_direct_engine_always_scans():
    assert path_of("propensity n produce;", "direct").endswith("because the engine is direct")


@pytest.mark.parametrize(
    "rule",
    [
        "decomposition: Seed(): { if (StepNo() > 5) produce A(ran(9)) A(ran(9)); }",
        "ggroup 1: Seed(): { propensity 1 + ran(1) produce A(ran(9)) A(ran(9)); }",
    ],
)
def test_a_random_seed_module_costs_a_full_scan_only_while_it_lasts(rule):
    text = f"""module A(int); module Seed; derivation length: 200; axiom: Seed A(1) Seed;
    Start: {{ UseGroup(1); }} ggroup 1: A(l) < A(n): {{ propensity 1 + l produce A((n + l + 1) % 7); }} {rule}"""
    auto, direct = (lplusc.loads(text, engine=engine) for engine in ("auto", "direct"))
    assert "full scan" not in auto.explain()
    assert "until the axiom's Seed is gone" in auto.explain()
    first, second = auto.run(), direct.run()
    assert (str(first.string), first.time) == (str(second.string), second.time)
    assert len(first.string) == 5
