"""Short cuts of the generated code: where each is taken, and that it changes no result."""

from pathlib import Path

import pytest

import lplusc
from lplusc.compiler.generate import inlining

CONFORMANCE = Path(__file__).parents[2] / "conformance"


@pytest.mark.parametrize(
    "loop, may_be_long",
    [
        ("while (n > 0) { s += n & 1; n >>= 1; }", False),
        ("for (; n > 0; n = n / 10) s++;", False),
        ("while (n != 0) n >>= 1;", True),
        ("while (n > 0) n >>= 32;", True),
        ("while (n > 0) n /= 1;", True),
        ("while (n > 0) n = s / 2;", True),
        ("while (n > 0) { n >>= 1; n += 9; }", True),
        ("while (n > 0) { if (s) n >>= 1; }", True),
        ("while (n > 0) { if (s) continue; n >>= 1; }", True),
        ("int &m = n; while (n > 0) { n >>= 1; m = 9; }", True),
        (
            "int *p = &s; for (int i = 0; i < 2; i++) { while (n > 0) { n >>= 1; *p = 9; } p = &n; }",
            True,
        ),
        ("while (shared > 0) shared >>= 1;", True),
    ],
)
def test_a_loop_counts_its_turns_unless_it_must_be_short(loop, may_be_long):
    text = f"""int shared; int f(int n, int s) {{ {loop} return s; }}
    module A(int); derivation length: 0; axiom: A(f(1, 2));"""
    function = lplusc.loads(text)._analysis.module.partition("def f(")[2].partition("\ndef ")[0]
    assert "while " in function and ("rt.spend(run, 1)" in function) == may_be_long


def test_a_group_of_many_rules_tries_them_out_of_line(monkeypatch, capfd):
    monkeypatch.setattr(inlining, "MOST_INLINED_ATTEMPTS", 0)
    path = CONFORMANCE / "gillespie/alternating_sweeps.l"
    model = lplusc.load(path)
    assert "@out_of_line\ndef offer_" in model.source
    model.run()
    assert capfd.readouterr().out == path.with_suffix(".out").read_text()


def test_new_contexts_among_holes_and_large_results_built_in_place():
    text = """struct Wide { double x[40]; }; module A(int); module W(Wide); derivation length: 600;
    Wide shifted(const Wide &old, double by) { Wide w; for (int i = 1; i < 40; i++) w.x[i] = old.x[i - 1] + by; return w; }
    Wide blank; axiom: A(1) W(blank) A(1);
    StartEach: { UseGroup(StepNo() % 50 ? 1 : 2); if (StepNo() % 100) Forward(); else Backward(); }
    ggroup 1: A(n): { propensity 1 produce A(n) A(0); }
    group 2:
    A(left) << A(n): { produce A(left + 1); }
    A(n) >> A(right): { produce A(right + 2); }
    W(w): { produce W(shifted(shifted(w, 1), 10)); }"""
    model = lplusc.loads(text)
    assert "newest" in model.source and "shifted(run, slot.W.w" in model._analysis.module
    run = model.start(seed=1)
    for sweep in range(1, 7):
        run.advance(steps=49)
        assert run._state["gapped"]
        expected = [module.parameters.get("n") for module in run.string]
        run.advance(steps=1)
        step, gain = (1, 1) if sweep % 2 else (-1, 2)
        places = range(len(expected))[::step]
        for made, at in zip(places, places[1:], strict=False):
            if None not in (expected[made], expected[at]):
                expected[at] = expected[made] + gain
        assert [module.parameters.get("n") for module in run.string] == expected
    [wide] = (module.parameters["w"]["x"] for module in run.string if module.name == "W")
    assert wide == [min(66, i // 2 * 11 + i % 2 * 10) for i in range(40)]
