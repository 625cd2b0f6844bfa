"""Each fault gets one error, on its line, that says what is wrong."""

import pytest

import lplusc

HEAD = "module A(int); struct P { int x; }; const int K = 1; int n, a[3]; float r; P p;\nderivation length: 1; axiom: A(1);\n"

STATEMENTS = {
    "static int b[n];": "the size of an array must be a constant, and n is not",
    "void *v = a; n = *v;": "points to nothing",
    "delete n;": "delete needs a pointer",
    "goto in; { in: n++; }": "a goto into a block",
    "auto f = [] { return k; };": "does not capture k",
    "std::vector<int> v; v.push(1);": "vector<int> has no member push",
    "vector<int> v; v.push_back(1);": "write std::vector",
    "std::bitset<4> b, c; std::bitset<8> d;": "std::bitset is not supported",
    "std::vector<P> v(2); std::sort(v.begin(), v.end());": "< cannot be applied to P and P, in std::sort",
    "std::unique_ptr<int> u, w = u;": "is deleted",
    "std::cout << p;": "<< cannot be applied to",
    "auto f = [](auto x) { return x; }; f(1);": "C++14",
    "fork();": "no process of its own",
    "K = 2;": "K is const",
    "3 = n;": "cannot be assigned",
    "a = a;": "an array cannot be assigned",
    "n = r % 2;": "% cannot be applied to float and int",
    "n = a[r];": "an index must be an integer",
    "n = n[0];": "an int is not an array",
    "n = p;": "a P is given where n is an int",
    "n = p + 1;": "+ cannot be applied to P and int",
    "n = p->x;": "P is no pointer",
    "n = r.x;": "a float has no fields",
    "n = r(2);": "r is a float, not a function",
    "n = sqrt(1, 2);": "sqrt takes 1 argument, 2 given",
    "n = sqr(4);": "sqr is not declared; did you mean sqrt?",
    "n = max(1, 2);": "write std::max",
    "n = std::max(1, r);": "two values of one type",
    "n = A;": "A is a module",
    "n = 08;": "octal",
    "n = 99999999999999999999;": "too large",
    "n = 'ab';": "not one character",
    "int b[2] = {1, 2, 3};": "too many initialisers",
    "int b[1 / 0];": "division by zero",
    "int b[100000][100000];": "the limit is",
    "int &alias = 3;": "a reference to a variable",
    "int m; float m;": "m is already declared",
    "break;": "outside any loop",
    "switch (r) {}": "a switch needs an integer",
    "switch (n) { case 1: case K: break; }": "used twice",
    "return 1;": "a rule gives its result with produce",
    'printf("%d", r);': "%d prints an integer, and this is float",
    'printf("%g %g", r);': "no argument is left",
    'printf("%n", &n);': "not supported",
    'printf("%s", n);': "an int is given where printf takes a const char *",
    "r = func(CURVE, 0.5);": "CURVE is not declared",
    "r = val(RATE);": "needs a companion .vset",
    "scaleTerrainBy(2);": "terrains",
    "produce PovRayStart;": "POV-Ray",
    "if (InLeftContext(SB())) n++;": "cannot be named in a left context",
}
TOP_LEVEL = {
    "module B(std::vector<int>);": "a module cannot hold a vector<int>",
    "struct Q { virtual int f() = 0; }; Q q;": "Q is abstract",
    "struct Q { int y; }; struct R : P, Q { R() : Q() { x = y; Q &q = *this; } };": "multiple inheritance",
    "template <class T> T twice(T v) { return v + v; } P q = twice(p), s = twice(q);": "+ cannot be applied to P and P",
    "template <int N> struct Up { Up<N + 1> next; }; Up<0> up;": "nested deeper than the limit of 200",
    "template <class T> int grow(T t) { return grow(&t); } int g = grow(1);": "nested deeper than the limit of 200",
    "extern int nowhere; int m = nowhere;": "declared but never defined",
    'static_assert(K == 2, "two");': "fails: two",
    "int f1(int); A(k): { n = f1(k); }": "declared but never defined",
    "void f1() {} void f1() {}": "already defined",
    "void f1(int) {} void f1(long) {} A(k): { f1(r); }": "ambiguous",
    "void grow() { nproduce A(1); } Start: { grow(); }": "only a rule can call it",
    "module F(float);": "lpfgall.h declares it",
    "axiom: A(2);": "axiom is given twice",
    "ggroup 1: group 1:": "was opened before as ggroup 1",
    "maximum depth: 3;": "must follow decomposition",
    "A(k) < A(k): { produce; }": "k is already declared",
    "int deep(int k) { int big[100000]; return k ? deep(k - 1) : big[0]; } Start: { deep(1); }": "is recursive and has",
}
WARNINGS = {
    "ggroup 1: A(k): { propensity 1 produce; }": "ggroup 1 is never selected",
    "Start: { UseGroup(1); } ggroup 1: A(k): { if (k) propensity 1 produce; } A(k): { propensity 2 produce; }": "hides the later rules",
    "Start: { UseGroup(1); } ggroup 1: A(k): { nproduce A(0); propensity 1 produce; }": "before any propensity",
    "A(k) >> A(m): { produce; }": "nothing calls Backward()",
    'End: { printf("", n); }': "no place for this argument",
}
CASES = {f"A(k): {{ {text} }}": message for text, message in STATEMENTS.items()} | TOP_LEVEL


@pytest.mark.parametrize("line", CASES)
def test_error(line):
    with pytest.raises(lplusc.CompileError) as refusal:
        lplusc.loads(HEAD + line)
    [error] = [fault for fault in refusal.value.diagnostics if fault.severity == "error"]
    assert error.span.line == 3
    assert CASES[line] in f"{error.message} {error.advice}"


@pytest.mark.parametrize("line", WARNINGS)
def test_warning(line):
    [warning] = lplusc.loads(HEAD + line).warnings
    assert warning.startswith("model.l:3:")
    assert WARNINGS[line] in warning


def test_a_rule_that_always_states_a_propensity_hides_nothing():
    rules = "A(k): { if (k) propensity 1 produce; else propensity 0 produce; } A(k): { propensity 2 produce; }"
    assert lplusc.loads(f"{HEAD}Start: {{ UseGroup(1); }} ggroup 1: {rules}").warnings == ()


def test_independent_faults_in_one_statement_are_all_reported():
    with pytest.raises(lplusc.CompileError) as refusal:
        lplusc.loads(HEAD + "A(k): { produce A(first + second) Bud(third); }")
    assert [fault.span.text for fault in refusal.value.diagnostics] == [
        "first",
        "second",
        "Bud",
        "third",
    ]


def test_a_fault_keeps_its_place_through_a_macro_and_an_include(tmp_path):
    (tmp_path / "rates.h").write_text("#define RATE(k) (k * speed)\nfloat slow = fast / 2;\n")
    (tmp_path / "m.l").write_text(f'#include "rates.h"\n{HEAD}A(k): {{ r = RATE(k); }}\n')
    with pytest.raises(lplusc.CompileError) as refusal:
        lplusc.load(tmp_path / "m.l")
    in_model, in_header = refusal.value.diagnostics
    assert (in_model.span.line, in_model.span.macro.text) == (4, "speed")
    assert (in_header.span.file.name, in_header.span.line) == (str(tmp_path / "rates.h"), 2)
