"""Events that are guessed many at once must be exactly those of the full scan."""

import functools

import pytest

import lplusc

LOOKS_AHEAD = "many events at once"
POT = """const int FIRST = 3000, BURST = 2, FLOOR = 0; const float INFLOW = 2000, RATES[2] = {0.5, 0.25};
double area, began; int last; module Pot(int, float, long); derivation length: 0;
float saturated(int n) { return n / (n + 100.0); }
Start: { UseGroup(1); }
StartEach: { began = GillespieTime(); }
EndEach: { area += (GillespieTime() - began) * StepNo(); }
axiom: Pot(FIRST, 0.5, 0);
ggroup 1:
Pot(a, x, b): {
  propensity INFLOW * x produce Pot(a + BURST, x, b);
  if (a > 1) propensity RATES[0] * a * saturated(a) produce Pot(a - 2, x, b + 1);
  propensity RATES[1] * (b - FLOOR) produce Pot(a, x, b - 1);
  propensity a / 2 % 2 produce Pot(a - 1, x, b);
}
"""
SETTINGS = {
    "large counts": {},
    "small counts": {"FIRST": 3, "INFLOW": 4, "BURST": 1},
    "dying out": {"FIRST": 1500, "INFLOW": 0},
    "negative propensities": {"FLOOR": 700},
}


@functools.cache
def pot(engine):
    return lplusc.loads(POT, engine=engine)


def state(run):
    return run.steps, run.events, run.time, run.globals, str(run.string), run.stop_reason


@pytest.mark.parametrize("seed", [None, 3])
@pytest.mark.parametrize("case", SETTINGS)
def test_lookaheads_follow_the_full_scan(case, seed):
    assert LOOKS_AHEAD in pot("auto").explain()
    runs = [pot(e).start(set=SETTINGS[case], seed=seed, every=0.05) for e in ("auto", "direct")]
    for piece in range(1, 60):
        for run in runs:
            run.advance(steps=piece) if piece % 2 else run.advance(time=run.time + piece / 20)
        assert state(runs[0]) == state(runs[1])
    assert runs[0].samples.equals(runs[1].samples)
    assert bool(runs[0].warnings()) == (case == "negative propensities")


def test_lookaheads_are_kept_up_only_where_they_are_long():
    def pause(case):
        run = pot("auto").start(set=SETTINGS[case], seed=1)
        run.advance(steps=200_000)
        return run._state["lookahead_pause"]

    assert pause("large counts") < 32 < 1000 < pause("small counts")


@pytest.mark.parametrize(
    "old, new",
    [
        ("a / 2 % 2", "7 / a"),
        ("RATES[1]", "RATES[b]"),
        ("return n /", "if (n) return n /"),
        ("return n /", "while (n > 9) n -= 9; return n /"),
        ("return n /", "assert(n >= 0); return n /"),
        ("return n /", "return n < 0 ? saturated(-n) : n /"),
        ("INFLOW * x", "began * x"),
        ("began = Gill", "UseGroup(1); began = Gill"),
        ("area +=", "if (area > 9) Stop(); area +="),
        ("area +=", "SeedGillespie(1); area +="),
        (
            "ggroup 1:",
            "decomposition: Pot(a, x, b): { if (a == 7) produce; } production: ggroup 1:",
        ),
        ("ggroup 1:", "ggroup 1: Pot(c, y, d) < Pot(a, x, b): { propensity c produce; }"),
    ],
)
def test_no_lookahead_where_a_guess_could_fail_or_go_stale(old, new):
    explanation = lplusc.loads(POT.replace(old, new)).explain()
    assert "reacts from a table" in explanation and LOOKS_AHEAD not in explanation
