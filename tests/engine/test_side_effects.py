"""Side effects on the fast path, beyond what the random models reach."""

import io
import random

import pytest

import lplusc

ROW = """module Cell(int); module Row; const int CELLS = 40; int level = 1;
Start: { UseGroup(1); }
derivation length: 300;
axiom: Row;
decomposition: Row(): { for (int i = 0; i < CELLS; i++) nproduce Cell(i % 7); produce; }
production: ggroup 1:
"""
FIELD = """module Tip(int); module Field; const int CELLS = 30; float lean = 0;
Start: { UseGroup(1); }
derivation length: 400;
axiom: Field;
decomposition: Field(): {
  for (int i = 0; i < CELLS; i++) nproduce SB Left(3 * i) F(1) GetPos(0, 0, 0) Tip(0) EB F(0.1);
  produce; }
production: ggroup 1:
F(x): { propensity 0.25 produce F(x + 0.5); }
GetPos(x, y, z) < Tip(n): {
  propensity int(fabs(y)) % 5 produce F(1) SB Right(40) GetPos(0, 0, 0) Tip(0) EB GetPos(0, 0, 0) Tip(n + 1);
}
"""


def both_engines(text, seed=None, **options):
    outcomes = []
    for engine in ("auto", "direct"):
        model, printed = lplusc.loads(text, engine=engine, **options), io.StringIO()
        outcome = model.run(seed=seed, output=printed)
        outcomes.append((str(outcome.string), outcome.globals, printed.getvalue(), outcome.events))
    assert outcomes[0] == outcomes[1]
    return outcome


@pytest.mark.parametrize(
    "rules",
    [
        "Cell(n): { propensity level + n produce Cell(n + 1); } EndEach: { level = StepNo() % 5; }",
        "Cell(l) < Cell(n) Cell(m) > Cell(r): { propensity (l + r + StepNo()) % 4 produce Cell(m) Cell(n + 1); }",
        "Cell(n) > Cell(r): { propensity (r + StepNo()) % 3 produce Cell(n) Cell(1); }",
    ],
    ids=["a global", "the step, with contexts", "the step, with holes"],
)
def test_a_rescan_gives_what_the_full_scan_gives(rules):
    assert "def rescan_" in lplusc.loads(ROW + rules).source
    assert both_engines(ROW + rules).events == 300


def test_a_rescan_reports_a_bad_propensity():
    rules = (
        "Cell(n): { propensity level - n produce Cell(n); } EndEach: { level = 1 + StepNo() % 5; }"
    )
    both_engines(ROW + rules)
    assert "model.l:7:" in lplusc.loads(ROW + rules).run().warnings[0]


@pytest.mark.parametrize(
    "interpretation",
    [
        "",
        "EndEach: { lean = StepNo() / 50; } interpretation: Tip(n): { produce Left(lean + n) f(1); }",
        "endgroup interpretation: Tip(n): { if (n == 2) produce EB F(3) SB; }",
        "interpretation: Tip(n): { produce f(n); } production: ggroup 2: F(x): { propensity 1 produce F(1); }"
        " EndEach: { UseGroup(1 + StepNo() / 7 % 2); }",
    ],
    ids=["none", "reads a global", "leaves its branch", "in one group of two"],
)
def test_resumed_walks_answer_as_whole_ones_do(interpretation):
    assert "queries: incremental" in lplusc.loads(FIELD + interpretation).explain()
    assert both_engines(FIELD + interpretation).events == 400


def test_an_interpretation_that_draws_takes_whole_walks():
    text = FIELD + "interpretation: Tip(n): { produce Left(ran(9)); }"
    assert "queries: full scan, because line 13 draws" in lplusc.loads(text).explain()
    both_engines(text)


@pytest.mark.parametrize("seed", [None, 1])
def test_a_loser_may_print_by_chance(seed):
    text = 'int noisy() { if (ran(1) < 0.01) Printf("!"); return 1; }' + ROW
    text += "Cell(n): { propensity 1 produce Cell(noisy()); }"
    both_engines(text, seed)
    lplusc.loads(text).run(seed=seed, output=(printed := io.StringIO()))
    assert 76 < len(printed.getvalue()) < 164  # 12,000 draws: 120, and four times its spread.


def test_a_write_through_a_pointer_happens_once_in_each_step():
    text = """module Cell(int *, int); Start: { UseGroup(1); } derivation length: 20;
    int *shared = new int(0); axiom: Cell(shared, 0) Cell(shared, 0);
    End: { Printf("%d", *shared); }
    ggroup 1: Cell(p, n): { ++*p; propensity 1 produce Cell(p, ran(9)); }"""
    lplusc.loads(text).run(seed=1, output=(printed := io.StringIO()))
    assert printed.getvalue() == "40"


@pytest.mark.parametrize("defines", [{}, {"LPLUSC_DRAW_FOR_LOSERS": 1}])
def test_a_seeded_run_draws_for_losers_only_when_asked(defines):
    """Both models take their draws from one stream, so the second shows which the first took."""
    text = ROW + 'Cell(n): { propensity 1 produce Cell(ran(9)); } End: { Printf("%a", ran(1)); }'
    draws = 300 * (40 if defines else 1)
    plain = f'derivation length: 0; module A; axiom: A; End: {{ for (int i = 0; i < {draws}; i++) ran(1); Printf("%a", ran(1)); }}'
    printed = io.StringIO(), io.StringIO()
    lplusc.loads(text, defines=defines).run(seed=4, output=printed[0])
    lplusc.loads(plain).run(seed=4, output=printed[1])
    assert printed[0].getvalue() == printed[1].getvalue()
    both_engines(text, seed=4, defines=defines)


def test_only_a_run_of_long_scans_is_given_advice():
    model = lplusc.loads(ROW + "Cell(n): {\n propensity 1 + GillespieTime() produce Cell(n); }")
    assert model.run(steps=100_000).warnings == ()
    (advice,) = model.run(steps=3000, set={"CELLS": 5000}).warnings
    assert advice.startswith("model.l:8:") and "reads GillespieTime()" in advice
    assert "EndEach" in advice.rpartition("help:")[2]


@pytest.mark.parametrize("one_rule", [True, False])
def test_a_network_too_large_to_inline_runs_as_a_loop_does(one_rule):
    rates = [random.Random(n).randrange(1, 9) for n in range(120)]
    head = "module V(int); Start: { UseGroup(1); } derivation length: 200; axiom: V(0) V(1);"
    each = [f"propensity {r} + n % 3 produce V((n + {k}) % 99);" for k, r in enumerate(rates)]
    rules = f"V(n): {{ {(' ' if one_rule else '} V(n): {').join(each)} }}"
    loop = (
        "V(n): { for (int k = 0; k < 120; k++) propensity R[k] + n % 3 produce V((n + k) % 99); }"
    )
    large = lplusc.loads(f"{head} ggroup 1: {rules}")
    small = lplusc.loads(f"int R[] = {{{str(rates)[1:-1]}}}; {head} ggroup 1: {loop}")
    assert "offer_apart" in large.source
    assert str(large.run().string) == str(small.run().string)


def test_a_run_that_waits_on_its_heap_is_not_exhausted():
    text = """#include <vector>
    module A(int); std::vector<int> waited(1); derivation length: 0; axiom: A(0);
    Start: { UseGroup(1); } EndEach: { waited[0]++; }
    ggroup 1: A(n): { propensity waited[0] == 50 ? 1000 : 0 produce A(n + 1); }"""
    assert str(lplusc.loads(text).run(time=5).string) == "A(1)"


@pytest.mark.parametrize(
    "text",
    [
        "#include <iostream>\n#include <vector>\nstd::vector<int> seen; const bool DEBUG = false;\n"
        + ROW
        + """Cell(n): { if (DEBUG || n == 9) std::cout << n << " " << seen.size() << std::endl;
          propensity 1 + n produce Cell(n + 1); }
        decomposition: Cell(n): { if (n > 10) { seen.push_back(n); produce Cell(seen.size() % 5); } }""",
        ROW.replace("level = 1;", "level = 1; int *dial = &level;")
        + "Cell(n): { if (n == 8) *dial = 1 + *dial % 3; propensity n > 3 ? level : 1 produce Cell((n + 1) % 10); }",
    ],
    ids=["a stream and a vector", "a pointer to a global"],
)
def test_a_global_with_a_pointer_costs_only_where_it_is_used(text):
    assert "full scan" not in lplusc.loads(text).explain()
    assert both_engines(text).events == 300


@pytest.mark.parametrize("context", ["", "> Cell(r)"])
def test_a_string_that_is_rescanned_grows_and_shrinks_without_holes(context):
    rules = f"""Cell(n) {context}: {{ propensity level produce Cell(n) Cell(9); propensity n produce; }}
    decomposition: Cell(a) < Cell(n): {{ if (n == 9) produce Cell((a + 1) % 4); }}
    EndEach: {{ level = 1 + StepNo() % 5; }}"""
    assert both_engines(ROW + rules).events == 300
    run = lplusc.loads(ROW + rules).start()
    run.advance(steps=100)
    assert not run._state["gapped"] and run.module_count >= 32
