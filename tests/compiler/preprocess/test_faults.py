import pytest

from tests.compiler.preprocess.running import expanded, messages


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n#error too  few\n#bogus", "2: error: #error too few"),
        ("#warning mind", "1: warning: #warning mind"),
        ("#defne A", "1: error: #defne is not a directive; did you mean define?"),
        ("#ifdef A\n\n", "1: error: this #ifdef has no #endif"),
        ("\n#endif", "2: error: this #endif has no #if"),
        ("#if 1\n#else\n#elif 1\n#endif", "3: error: this #elif comes after #else"),
        ("#if 0\n#else if 1\n#endif", "2: error: #else takes no condition"),
        ("#if 1 / 0\n#endif", "1: error: the condition of #if divides by zero"),
        ("#if 0.5\n#endif", "1: error: the condition of #if has '0.5' where an integer"),
        ("#if A = 1\n#endif", "1: error: the condition of #if has '=' where an operator"),
        ("#define A 1\n#define A 1\n#define A 2", "3: warning: macro A is redefined"),
        ("#define F(a, a) a", "1: error: the parameters of macro F must be different"),
        ("#define F(a) #b", "1: error: # must be followed by a parameter"),
        ("#define F(a) a\nF(1, 2)", "2: error: macro F takes 1 argument, but is given 2"),
        ("#define F(a) a\nF(1\n2", "2: error: the arguments of macro F have no closing"),
        ("#define J(a) a##+\nJ(x)", "2: error: ## joins x and + into no single token"),
        ("a\n/* b\nc", "2: error: this comment is never closed"),
        ('f("a);', '1: error: this string has no closing " on its line'),
        ("a @ b", "1: error: the character '@' is not part of L+C"),
        ("a \N{EN DASH} b", "1: error: U+2013 EN DASH is not part of L+C"),
        ("a ≤ b", "1: error: U+2264 LESS-THAN OR EQUAL TO is not part of L+C"),
        ("float μ;\nμ++;", "1: error: μ contains U+03BC GREEK SMALL LETTER MU"),
        ("−1\n−2", "1: warning: U+2212 MINUS SIGN is read as '-'"),
        ("#define N −1\nN", "1: warning: U+2212 MINUS SIGN is read as '-'"),
        ("int\xa0n", "1: warning: U+00A0 NO-BREAK SPACE is read as a plain space"),
        ('#include "absent.h"\nLsystem: 1\nA --> B\nendlsystem', "2: error: this is a model for"),
        ("Axiom: A\nA(x) : x > 0 --> B", "2: error: this is a model for cpfg, not L+C"),
    ],
)
def test_one_fault_gives_one_message(text: str, message: str) -> None:
    [only] = messages(text)
    assert only.startswith(message)


def test_typographic_characters_are_read_as_ascii() -> None:
    assert expanded("f(“a−b”,\u200b‘c’,\xa01e−3); x −= 1") == "f ( \"a−b\" , 'c' , 1e-3 ) ; x -= 1"


def test_what_only_looks_wrong() -> None:
    assert messages('// μ − “\n"“μ” −" /* @ */\n#if 0\nμ @\n#endif\n{ while (n --> 0); }') == []


DOUBLING = "".join(f"#define M{n} M{n + 1} M{n + 1}\n" for n in range(40))
CHAIN = "".join(f"#define M{n} M{n + 1}\n" for n in range(200))
RUNAWAYS = {
    "macros expand to more than": DOUBLING + "M0",
    "macros are nested deeper": CHAIN + "M0",
    "nested deeper than the limit of 100": "#define F(x) x\n" + "F(" * 500 + ")" * 500,
    "## makes a word": "#define J(x) x##x\n#define D(x) J(x)\n" + "D(" * 40 + "a" + ")" * 40,
    "# makes a string": "#define S(x) #x\n#define Q(x) S(x)\n" + "Q(" * 40 + ")" * 40,
    "is nested deeper than the limit of 60": "#if " + "(" * 5000 + "\n#endif",
    "this string is longer": f'"{"a" * 9000}" "{"b" * 9000}"',
    "this number is longer": "1" * 5000,
    "100,000 tokens": ";" * 100_001,
    "name of this file is longer": f'#define A "{"a" * 9000}"\n#define H <A A A>\n#include H',
}


@pytest.mark.parametrize("message", RUNAWAYS)
def test_limits(message: str) -> None:
    [only] = messages(RUNAWAYS[message])
    assert message in only
