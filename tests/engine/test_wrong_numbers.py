"""The warnings for overflow and for lost additions: on which lines, and that no number changes.

A model marks each line that must warn with `// !`. No other line may.
"""

import io
import re

import pytest

import lplusc

LARGEST = 2**31 - 1


def wrapped(value, bits=32):
    return (value + 2 ** (bits - 1)) % 2**bits - 2 ** (bits - 1)


def lines_of(warnings, word):
    assert [warning for warning in warnings if word not in warning] == []
    return [int(re.search(r":(\d+):\d+: warning", warning)[1]) for warning in warnings]


def run(text, word="overflow", engine="auto", **options):
    model = lplusc.loads(text, engine=engine)
    outcome = model.run(**options)
    marked = [n for n, line in enumerate(text.splitlines(), 1) if line.endswith("// !")]
    assert lines_of(outcome.warnings, word) == marked
    return outcome


def values(outcome):
    return [tuple(module.parameters.values()) for module in outcome.string]


def started(declarations, statements, word="overflow"):
    """What a model prints whose Start block is `statements`."""
    printed = io.StringIO()
    text = f"{declarations}\nmodule A; derivation length: 0; axiom: A;\nStart: {{\n{statements}\n}}"
    run(text, word, output=printed)
    return printed.getvalue().split()


def test_every_operation_warns_on_its_line_and_wraps():
    printed = started(
        """#include <climits>
        int big = INT_MAX, least = INT_MIN, n = 70000, minus_one = -1, row[2];
        long huge = LONG_MAX, lowest = LONG_MIN; double far = 3e9; short little = 32767;
        void show(long value) { printf("%ld ", value); }
        int squared(int x) {
          return x * x;  // !
        }""",
        """show(big + 1);  // !
        show(least - 1);  // !
        show(squared(n));
        show(-least);  // !
        show(least / minus_one);  // !
        show(abs(least));  // !
        show(70000 * 70000);  // !
        show(n * n / n);  // !
        show(1 +
             n * n);  // !
        int i = big; i++; show(i);  // !
        i = least; show(--i);  // !
        i = big; i += n; show(i);  // !
        row[1] = n; row[1] *= n; show(row[1]);  // !
        show(huge + 1);  // !
        show(lowest - 1);  // !
        show(huge * 3);  // !
        show(-lowest);  // !
        show(lowest / minus_one);  // !
        show(4000000000 * 4000000000);  // !
        i = long(n) * n; show(i);  // !
        i = 3000000000; show(i);  // !
        i = far; show(i);  // !
        show(long(far * far * 2));  // !
        little++; show(little);  // !""",
    )
    least, square = -LARGEST - 1, wrapped(70000**2)
    ints = [least, LARGEST, square, least, least, least, square, square // 70000, square + 1]
    ints += [least, LARGEST, wrapped(LARGEST + 70000), square]
    longs = [2**63, 2**63 - 1, 3 * (2**63 - 1), 2**63, 2**63, 16 * 10**18]
    conversions = [square, wrapped(3 * 10**9), least, -(2**63), -32768]
    assert list(map(int, printed)) == ints + [wrapped(n, 64) for n in longs] + conversions


def test_right_results_at_the_limits_are_silent():
    printed = started(
        """#include <climits>
        int big = INT_MAX, least = INT_MIN, n = 46340; unsigned all = UINT_MAX; double low = INT_MIN;
        void show(long value) { printf("%ld ", value); }""",
        """show(big - 1 + 1); show(big + n - n); show(-big - 1); show(n * n); show(least / 2);
        show(long(big) * big); show(all + 2); show(int(low)); show(int(all)); show(1 << 31);
        if (n < 0) show(70000 * 70000);
        show(n > 0 ? 1 : big + n); show(n < 0 && big * n > 0);""",
    )
    least = -LARGEST - 1
    expected = [LARGEST, LARGEST, least, 46340**2, least // 2, LARGEST**2, 1, least, -1, least]
    assert list(map(int, printed)) == [*expected, 1, 0]


def test_hashes_and_generators_are_spared_but_not_growth():
    printed = started(
        """const int FACTOR = 1664525; int seed = 12345, state = 7, x = 98765, y = 43210;
        long wide = 88172645463325252; int h = 7, djb = 5381, fnv = 99, one = 1, lehmer = 5;
        int hash_of(int a, int b) { return a * b + a; }
        int noise(int n) { n = (n << 13) ^ n; return (n * (n * n * 15731 + 789221) + 1376312589) & 0x7fffffff; }
        int cells = 1, digits = 1, mixed;""",
        """for (int i = 0; i < 50; i++) {
          seed = seed * 1103515245 + 12345;
          state = FACTOR * state;
          wide = wide * 6364136223846793005L + 1442695040888963407L;
          h = 31 * h + i;
          djb = (djb << 5) + djb + i;
          fnv ^= i; fnv *= 16777619;
          one += x * y; one += one << 10; one ^= one >> 6;
          lehmer = (lehmer * 69069 + 1) % 1000000007;  // !
          mixed = x * 73856 ^ y * 193496; mixed = unsigned(x * y) % 10; mixed = (x * y) & 255;
          mixed = hash_of(x, y); mixed = noise(x);
          cells *= 3;  // !
          digits = digits * 10 + 1;  // !
          mixed = x * y % 7;  // !
          mixed = (x * y) >> 1;  // !
          mixed = (1 << 20) * x;  // !
        }
        printf("%d %d", seed, h);""",
    )
    seed, h = 12345, 7
    for i in range(50):
        seed, h = wrapped(seed * 1103515245 + 12345), wrapped(31 * h + i)
    assert printed == [str(seed), str(h)]


def test_the_library_and_vectorised_loops_name_the_models_line():
    printed = started(
        """#include <numeric>
        int row[64], doubled[64]; int twice(int n) {
          return 2 * n;  // !
        }""",
        """for (int i = 0; i < 64; i++) row[i] = 1000 + i;
        row[37] = 2147483000;
        for (int i = 0; i < 64; i++) doubled[i] = twice(row[i]);
        for (int i = 0; i < 64; i++)
          if (i != 37) doubled[i] = row[i] + row[i];
        printf("%d %d", doubled[37], std::accumulate(row, row + 64, 0));  // !
        for (int i = 0; i < 64; i++)
          row[i] += 1000;  // !""",
    )
    total = 2147483000 + sum(1000 + i for i in range(64) if i != 37)
    assert printed == [str(wrapped(2 * 2147483000)), str(wrapped(total))]


GILLESPIE = "Start: { UseGroup(1); } derivation length: 1000;\n"
PAIR = """const int N = 70000; module P(int, int); axiom: P(N, N);
int pairs(int a, int b) {
  return a * b;  // !
}
ggroup 1: P(a, b): { propensity fabs(pairs(a, b) * 1e-5) produce P(a + 1, b); }"""


def test_a_rate_warns_once_in_a_run_and_in_an_ensemble(engine):
    assert values(run(GILLESPIE + PAIR, engine=engine)) == [(71000, 70000)]
    model = lplusc.loads(GILLESPIE + PAIR, engine=engine)
    assert lines_of(model.ensemble(3, seed=1, jobs=1).warnings, "overflow") == [4]


def test_a_lookahead_warns_only_of_counts_that_arise():
    model = lplusc.loads(GILLESPIE + PAIR)
    assert "look_ahead" in model.source
    simulation = model.start(set={"N": 46000}, seed=1)
    last_safe = LARGEST // 46000 - 46000
    simulation.advance(steps=last_safe + 1)
    assert simulation.warnings() == ()
    simulation.advance(steps=1)
    assert lines_of(simulation.warnings(), "overflow") == [4]
    # Here the guesses run past the limit, and the events stop at a time just short of it.
    reference = model.start(set={"N": 46000}, seed=1)
    reference.advance(steps=last_safe - 3)
    assert model.run(set={"N": 46000}, seed=1, time=reference.time).warnings == ()


def test_a_leap_warns_only_of_counts_that_arise():
    model = lplusc.loads(GILLESPIE + PAIR.replace("a + 1", "a - 1"))
    safe, overflowing = (model.run(set={"N": n}, seed=1, method="tau") for n in (46340, 70000))
    assert safe.warnings == () and lines_of(overflowing.warnings, "overflow") == [4]


@pytest.mark.parametrize("kind, bits", [("int", 32), ("long", 64)])
def test_a_count_in_a_table_of_reactions(kind, bits, engine):
    text = f"""{GILLESPIE} const {kind} FIRST = {2 ** (bits - 1) - 500};
    module X(int, {kind}); axiom: X(0, FIRST);
    ggroup 1: X(turns, n): {{
      propensity turns < 500
        produce X(turns + 1,
                  n + 1);  // !
      propensity turns >= 500 produce X(turns + 1, n);
    }}"""
    model = lplusc.loads(text, engine=engine)
    assert ("look_ahead" in model.source) == (engine == "auto")
    assert model.run(steps=499).warnings == ()
    assert values(run(text, engine=engine)) == [(1000, -(2 ** (bits - 1)))]


def test_a_rescan_warns_and_keeps_the_trajectory():
    text = """Start: { UseGroup(1); } derivation length: 60;
    int pool = 46320; EndEach: { pool++; }
    module Row; module Cell(int); axiom: Row;
    decomposition: Row(): { for (int i = 0; i < 100; i++) nproduce Cell(i == 50 ? 46340 : 9); produce; }
    production: ggroup 1:
    Cell(n): { propensity abs(n * pool % 1000) produce Cell(n); }  // !"""
    model = lplusc.loads(text)
    assert "rescan_" in model.source and model.run(steps=22).warnings == ()
    assert run(text).time == run(text, engine="direct").time


def test_a_rule_of_very_many_candidates():
    idle = "".join(f"propensity {n}e-30 * (n - 1) produce X(n - 1, 0);" for n in range(80))
    text = f"""Start: {{ UseGroup(1); }} derivation length: 3;
    module X(int, int); axiom: X({LARGEST - 2}, 0);
    ggroup 1: X(n, before): {{ {idle}
      propensity 1 produce X(n + 1, n);  // !
    }}"""
    model = lplusc.loads(text)
    assert "checked_apart" in model.source and model.run(steps=2).warnings == ()
    assert values(run(text)) == [(-LARGEST - 1, LARGEST)]


def test_ordinary_rules_and_settings(engine):
    text = """const float VOLUME = 1e6; module A(int); axiom: A(1) A(2000000000);
    derivation length: 100000 * int(VOLUME);  // !
    A(left) < A(n): { produce A(left + n); }  // !
    A(n): { produce A(n < 1e9 ? n * 1000 : n); }"""
    assert values(run(text, engine=engine, steps=4))[1] == (wrapped(3001001001),)


def test_a_float_that_counts_no_further(engine):
    text = f"""{GILLESPIE} const float DT = 0.01; float clock = 1e6, burst = 1;
    struct Store {{ float amount; }}; Store full = {{4e7}};
    float more(float count) {{
      return count + 1;  // !
    }}
    EndEach: {{ clock += DT; burst = 1; }}  // !
    module X(float); module Y(Store); axiom: X(4e7) Y(full);
    ggroup 1: X(n): {{
      float fewer = n - burst;  // !
      propensity 1 produce X(n + 1);  // !
      propensity 1 produce X(1.0 + n);  // !
      propensity 1 produce X(fewer);
      propensity 1 produce X(more(n));
      propensity 1e-15 * n * (n - 1) / (1 + n) produce X(n);
    }}
    Y(store): {{
      store.amount++;  // !
      propensity 1 produce Y(store);
    }}"""
    outcome = run(text, "addition was lost", engine)
    assert values(outcome) == [(4e7,), ({"amount": 4e7},)] and outcome.globals["clock"] == 1e6


def test_a_step_that_is_a_parameter_too():
    text = """module X(float, float); derivation length: 3; axiom: X(4e7, 1);
    X(n, k): { if (StepNo() == 1) produce X(n + k, k);  // !
      if (StepNo() == 2) produce X(k + n, k);  // !
      produce X(fmax(n - k, 0), k); }  // !"""
    assert values(run(text, "addition was lost")) == [(4e7, 1)]


def test_changes_that_rightly_fade_are_silent():
    text = """const float DT = 0.1, BASAL = 1e-9; float never = 1e30, sum = 1, term = 1;
    EndEach: { never -= DT; term /= 2; sum += term; }
    module C(float, float, float, float, float); derivation length: 2000;
    axiom: C(0, 0, 0, 16775216, 0);
    void add(float &total, float change) { total += change; }
    C(x, large, y, count, level): {
      float change = DT * (1e9 - large), saturation = 1 + large;
      add(level, DT * (large / saturation - level));
      produce C(x + DT * (1 - x), large + change, y + DT * (1 - y) + DT * BASAL, count + 1, level);
    }"""
    [(x, large, y, count, level)] = values(run(text))
    assert [x, large / 1e9, y, level] == pytest.approx([1] * 4, rel=1e-5) and count == 2**24
