"""A fault in a run names its line and its step."""

import pytest

import lplusc

FAULTY = """const int FAULT = 0; int cells[3], zero, *nowhere; FILE *file; char word[3];
int forever(int n) { return forever(n + 1) + cells[n % 3]; }
int sign(int n) { if (n > 0) return 1; }
int at(int *p, int i) { return p[i]; }
module A(int); derivation length: 100; axiom: A(0);
A(n): {
  if (n == 2) switch (FAULT) {
    case 1: cells[n + 1] = 1; break;
    case 2: n /= zero; break;
    case 3: n = forever(0); break;
    case 4: n = sign(-1); break;
    case 5: n = at(cells + 1, -2); break;
    case 6: n = *nowhere; break;
    case 7: assert(n < 0); break;
    case 8: fprintf(file, "lost"); break;
    case 9: strcpy(word, "long"); break;
    case 10: exit(3); break;
    case 11: memset(cells, 0, 13); break;
    case 12: n = cells[(int) (1e30 * n)]; break;
    case 13: while (true) nproduce A(0);
  }
  produce A(n + 1);
}
"""
EXPECTED = {
    1: (8, "index 3 is out of range for an array of 3"),
    2: (9, "integer division by zero"),
    3: (2, "the recursion is too deep"),
    4: (3, "this function reached its end without returning a value"),
    5: (4, "index -1 is out of range for an array of 3"),
    6: (13, "a null pointer was used"),
    7: (14, "assertion failed"),
    8: (15, "the file is not open"),
    9: (16, "index 4 is out of range for an array of 3"),
    10: (17, "the model called exit(3)"),
    11: (18, "index 3 is out of range for an array of 3"),
    12: (19, "index -2147483648 is out of range for an array of 3"),
    13: (6, "the string grew beyond 100,000 modules"),
}


@pytest.fixture(scope="module")
def faulty():
    return lplusc.loads(FAULTY)


@pytest.mark.parametrize("fault", EXPECTED)
def test_fault(faulty, fault, monkeypatch):
    monkeypatch.setenv("LPLUSC_MAX_MODULES", "100000")
    line, message = EXPECTED[fault]
    with pytest.raises(lplusc.RunError) as raised:
        faulty.run(set={"FAULT": fault})
    heading = str(raised.value).splitlines()[0]
    assert heading.startswith(f"model.l:{line}:")
    assert heading.endswith(f"error: {message}, in step 3")


def test_a_fault_in_an_include_names_that_file(tmp_path):
    (tmp_path / "half.h").write_text("\nint share(int n) { return 12 / n; }\n")
    (tmp_path / "m.l").write_text(
        '#include "half.h"\nmodule A(int); derivation length: 0; axiom: A(share(0));'
    )
    with pytest.raises(
        lplusc.RunError, match=r"half\.h:2:1: error: integer division by zero, before"
    ):
        lplusc.load(tmp_path / "m.l").run()


def test_bad_propensities_warn_once_for_each_line_with_a_count():
    text = """module A(int); Start: { UseGroup(1); } derivation length: 5; axiom: A(0); ggroup 1:
    A(n): { propensity -1 - n produce;
            propensity 0.0 / 0 produce;
            propensity -0.0 produce; propensity 1 produce A(n + 1); }"""
    outcome = lplusc.loads(text).run()
    assert str(outcome.string) == "A(5)"
    assert [warning.split(":")[1] for warning in outcome.warnings] == ["2", "3"]
    assert all("counted as zero (5 times)" in warning for warning in outcome.warnings)


def test_a_predecessor_across_a_ring_is_refused(engine):
    text = """module A(int); Start: { UseGroup(1); } derivation length: 5; axiom: A(1) A(2); ring L-system: 1;
    ggroup 1: A(a) A(b): { propensity 1 produce A(b) A(a); }"""
    with pytest.raises(lplusc.RunError, match=r"model.l:2:.*across the ends of the ring"):
        lplusc.loads(text, engine=engine).run()
