"""Which models leap. Each form is checked against its exact run, or for the line that forbids it."""

import numpy as np
import pytest

import lplusc
from tests.methods import models
from tests.methods.models import HEAD, model
from tests.studies.ensemble.models import ROOT

PAIR = "module Cell(int); axiom: Cell(40000) Cell(0); "
HOPS = """ggroup 1: Cell(a) Cell(b): {
  propensity a produce Cell(a - 1) Cell(b + 1); propensity b produce Cell(a + 1) Cell(b - 1); }
"""
WALLED = "module Cell(int); module Wall(int); axiom: Wall(0) Cell(40000) Wall(0) Cell(0) Wall(0); "
MARKS = """ggroup 1:
Cell(a) < Wall(d) > Cell(b): { propensity a produce Wall(1); propensity b produce Wall(-1); }
"""
PASSES = """group 2:
Wall(l) < Cell(n) > Wall(r): { produce Cell(n + l - r); }
Wall(d): { produce Wall(0); }
"""
TURNS = "int next = 1; StartEach: { UseGroup(next); } EndEach: { next = 3 - next; } "
LENGTH = "derivation length: 0; "

LEAPING = {
    "struct": """struct Data { float size; int n[2]; };
        Data made(int n) { Data d; d.size = 1; d.n[0] = 7; d.n[1] = n; return d; }
        Data moved(Data d, int by) { d.n[1] += by; return d; }
        module Cell(Data); axiom: Cell(made(40000)) Cell(made(0));
        ggroup 1: Cell(a) Cell(b): {
          Data less = a; less.n[1]--;
          propensity a.n[1] produce Cell(less) Cell(moved(b, 1));
          propensity b.n[1] produce Cell(moved(a, 1)) Cell(moved(b, -1)); }""",
    "sink": """module Cell(int, bool); axiom: Cell(40000, false) Cell(0, false) Cell(9, true);
        ggroup 1: Cell(a, s) Cell(b, sink): {
          propensity a produce Cell(a - 1, s) Cell(sink ? 0 : b + 1, sink);
          propensity sink * 3 produce Cell(a, s) Cell(b + 1, sink); }""",
    "binomial division": PAIR
    + """decomposition: Cell(n): { if (n >= 50000) {
          int left = 0; for (int i = 0; i < n; i++) left += rand() % 2;
          produce Cell(left) Cell(n - left); } } production: """
    + HOPS,
    "a loop in a rate": "float power(float x, int n) { float p = 1; while (n-- > 0) p *= x; return p; } "
    + PAIR
    + HOPS.replace("propensity a", "propensity 4e4 * power(a / 4e4, 3)"),
    "long": PAIR.replace("int", "long") + HOPS,
    "branches": "module Cell(int); module Skip; ignore: Skip; "
    "axiom: Cell(40000) SB Skip EB Skip Cell(0); "
    "ggroup 1: Cell(a) > Cell(b): { propensity a produce Cell(a - 1); } "
    "Cell(a) < Cell(b): { propensity a - b / 2 > 0 ? a - b / 2 : 0 produce Cell(b + 1); }",
    "debugging": "const bool DEBUG = false; "
    + PAIR
    + HOPS.replace("{", '{ if (DEBUG) printf("x");'),
    "clock kept": "double now; EndEach: { now = GillespieTime(); } " + PAIR + HOPS,
    "step number": "StartEach: { UseGroup(2 - StepNo() % 2); } " + LENGTH + WALLED + MARKS + PASSES,
    "switch": "enum { A, B }; int phase = A; StartEach: { switch (phase) { "
    "case A: UseGroup(1); phase = B; break; default: UseGroup(2); phase = A; } } "
    + (LENGTH + WALLED + MARKS + PASSES),
    "one wide rule": TURNS + LENGTH + WALLED + MARKS + "group 2: Cell(a) Wall(d) Cell(b): { "
    "if (d != 0) produce Cell(a - d) Wall(0) Cell(b + d); }",
    "counted divisions": "int divisions = 0; " + PAIR + "decomposition: Cell(n): { "
    "if (n > 50000) { divisions++; produce Cell(n * ran(1)) Cell(0); } } production: " + HOPS,
}


@pytest.mark.parametrize("text", LEAPING.values(), ids=LEAPING)
def test_a_form_that_leaps_keeps_its_means(text):
    assert "exact, because" not in model(text).explain()
    exact, leaping = (
        model(text).ensemble(40, time=0.7, seed=1, jobs=1, method=m) for m in ("exact", "tau")
    )
    assert leaping.leapt > 0.9 * leaping.events and not leaping.warnings
    assert leaping.steps / leaping.events == pytest.approx(exact.steps / exact.events, rel=1e-3)
    for name in (name for name in exact.mean if name.startswith("Cell")):
        error = 4 * np.sqrt(2 * exact.variance[name].values / 40)
        assert (abs(leaping.mean[name] - exact.mean[name]).values <= error).all()


FORBIDDEN = {
    "changes steps from one event": "int steps; EndEach: { steps++; }\n" + PAIR + HOPS,
    "prints between any two": 'EndEach: { printf(" "); }\n' + PAIR + HOPS,
    "tests StepNo()": "EndEach: { if (StepNo() == 900) Stop(); }\n" + PAIR + HOPS,
    "tests StepNo(),": 'EndEach: { if (StepNo() % 100 == 0) printf(" "); }\n' + PAIR + HOPS,
    "changes area": "double area; EndEach: { area += GillespieTime(); }\n" + PAIR + HOPS,
    "depends on StepNo()": PAIR + HOPS.replace("\n", " ").replace("propensity a", "propensity StepNo()"),
    "side effect in a successor": "int k; " + PAIR + "ggroup 1: Cell(a): { propensity a produce Cell(k++); }",
    "changes Cell.n between": TURNS + LENGTH + PAIR + "group 2: Cell(n): { produce Cell(n + 1); }\n" + HOPS,
    "lets ggroup 2 follow": TURNS + LENGTH + PAIR + HOPS + HOPS.replace("ggroup 1", "ggroup 2"),
    "is a float": "module X(float); axiom: X(1e5); ggroup 1: X(n): { propensity n produce X(n - 1); }",
    "more than add to Cell.a": PAIR + "ggroup 1: Cell(a): { propensity a produce Cell(a * 0.999); }",
    "depends on Cell.a": PAIR + "ggroup 1: Cell(a) > Cell(b): { propensity 1 produce Cell(a - b); }",
    "tells single values apart": PAIR + "ggroup 1: Cell(a): { int k = 1; while (a % k == 1) k++; propensity k produce Cell(a - 1); }",
    "draws random": PAIR + "ggroup 1: Cell(a): { propensity a produce Cell(a - int(ran(2))); }",
    "in a loop": PAIR + "ggroup 1: Cell(a): { for (int i = 0; i < 2; i++) propensity a produce Cell(a - i); }",
    "with which line": TURNS + LENGTH + WALLED + MARKS.replace("\n", " ")
    + PASSES.replace("{ produce Cell", "{ if (n + l - r >= 0) produce Cell"),
}  # fmt: skip


@pytest.mark.parametrize(("reason", "text"), FORBIDDEN.items(), ids=FORBIDDEN)
def test_a_model_that_cannot_leap_says_why_and_runs_exactly(reason, text, capfd):
    explanation = model(text).explain()
    assert reason in explanation and explanation.endswith("runs the model exactly.")
    exact, asked = (model(text).run(steps=2000, method=method) for method in ("exact", "tau"))
    assert (str(asked.string), asked.time, asked.leapt) == (str(exact.string), exact.time, 0)
    first_line = 1 if "derivation length" in text else HEAD.count("\n") + 1
    assert reason in asked.warnings[0] and asked.warnings[0].startswith(f"model.l:{first_line}:")


def test_what_only_a_run_can_tell_is_named_too():
    text = "int k = 0; const bool COUNT = false; EndEach: { if (COUNT) k++; }\n" + PAIR + HOPS
    run = model(text).run(time=1, method="tau", set={"COUNT": True})
    assert run.leapt == 0 and run.globals["k"] == run.steps and "no leap" in run.warnings[0]


def test_a_candidate_that_draws_is_made_beside_leaps():
    text = PAIR + HOPS + "Cell(a): { propensity 2 produce Cell(a + int(ran(3))); }"
    assert "2 of 3 candidates can leap" in model(text).explain()
    runs = model(text).ensemble(200, time=5, seed=1, jobs=1, method="tau")
    added = runs.samples["Cell.a"].values.sum(axis=-1) - 40_000
    assert added.mean() == pytest.approx(20, abs=4 * (20 * 5 / 3 / 200) ** 0.5)
    assert runs.leapt > 0.9 * runs.events


def test_the_direct_engine_leaps_too():
    runs = (lplusc.loads(models.WALLS, engine=engine) for engine in ("auto", "direct"))
    auto, direct = (each.run(time=1, seed=1, method="tau") for each in runs)
    assert str(auto.string) == str(direct.string) and direct.leapt > 0


@pytest.mark.parametrize(
    ("path", "settings", "until"),
    [
        ("printed/program2.l", {}, 1),
        ("printed/program3.l", {"V": 40_000}, 3),
        ("corrected/program4.l", {"BOUNDARY": 100_000}, 20),
        ("corrected/program5.l", {"VOLUME": 10_000}, 20),
        ("corrected/program6.l", {"VOLUME": 100_000}, 200),
        ("corrected/program7.l", {"V": 10_000}, 100),
    ],
)
def test_the_thesis_programs_leap(shared, path, settings, until):
    program = lplusc.load(shared / "thesis" / path)
    run = program.run(time=until, set=settings, seed=1, method="tau")
    assert "exact, because" not in program.explain() and run.leapt > 0


@pytest.mark.parametrize(
    "name",
    "diffusion_decay lotka cieslak2006/decay cieslak2006/hill cieslak2006/michaelis_menten "
    "cieslak2006/shell cieslak2006/anabaena_inhibitor cieslak2006/anabaena_threshold "
    "cieslak2019/diffusion_pairs cieslak2019/mass_action_shell cieslak2019/leaf_margin".split(),
)
def test_all_the_chemistry_of_the_corpus_can_leap(name):
    explanation = lplusc.load(ROOT / f"corpus/{name}.l").explain()
    assert "can leap" in explanation and "exact, because" not in explanation
