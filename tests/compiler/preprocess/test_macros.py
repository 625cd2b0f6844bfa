import shutil
import subprocess

import pytest

from lplusc.common.errors import UsageError
from lplusc.compiler.preprocess.standard import PREDEFINED_MACROS
from tests.compiler.preprocess.running import expanded, messages, run

EXPANSIONS = [
    ("#define A 2 + 3\nA * 2", "2 + 3 * 2"),
    ("#define A B\n#define B A\nA B", "A B"),
    ("#define F(x) x F(x)\nF(F(1))", "1 F ( 1 ) F ( 1 F ( 1 ) )"),
    ("#define f(a) a*g\n#define g(a) f(a)\nf(2)(9)", "2 * 9 * g"),
    ("#define F(x) [x]\nF + F\n((1, 2)) F()", "F + [ ( 1 , 2 ) ] [ ]"),
    ("#define F (x)\nF(1)", "( x ) ( 1 )"),
    ('#define S(x) #x\nS( a  +b "c\\n" ) S()', '"a +b \\"c\\\\n\\"" ""'),
    ("#define S(x) #x\n#define X(x) S(x)\n#define N 4\nS(N) X(-N)", '"N" "-4"'),
    ("#define J(a,b,c) a##b##c\nJ(1,2,3) J(,4,5) J(6,,7) J(,,) J(<,<,=)", "123 45 67 <<="),
    ("#define J(a,b) a##b\n#define N 1\n#define NN 2\nJ(N,N)", "2"),
    ("#define P(...) f(__VA_ARGS__)\nP() P(1, 2)", "f ( ) f ( 1 , 2 )"),
    ("#define P(a, ...) f(a, ##__VA_ARGS__)\nP(1) P(1, 2, 3)", "f ( 1 ) f ( 1 , 2 , 3 )"),
    ("#define A 1 \\\n + 2 // c \\\n still\nA lo\\\nng", "1 + 2 long"),
    ("#define A 1 /* a\nb */ + 2\nA\n#undef A\nA", "1 + 2 A"),
    ("#define F(a) a\nF(\n#if 0\n1\n#else\n2\n#endif\n)", "2"),
    ("#define HERE __LINE__\n\nHERE", "3"),
    ("1e-3f .5 0x1F a->b 'a' '\\'' \"//\"", "1e-3f .5 0x1F a -> b 'a' '\\'' \"//\""),
    ("#if 0\ndon't\n#bogus\n#if 1 +\n#endif\n#elif 1\na\n#elif 1/0\nb\n#else\nc\n#endif", "a"),
]
TRUE_CONDITIONS = [
    "-7 / 2 == -3 && -7 % 2 == -1",
    "-1 > 0u && -1 < 0 && (1 ? -1 : 0u) > 0",
    "1 + 2 * 3 == 7 && 1 << 3 == 010 && (6 & 3 | 8 ^ 1) == 0xB && ~0 == -1",
    "(1 || 1 / 0) && !(0 && 1 % 0) && (0 ? 1 / 0 : 1)",
    "!UNDEFINED && true && not false",
    "'A' == 65 && '\\n' == 10",
    "defined __cplusplus && !defined(NOTHING) && __cplusplus >= 201103L",
]
EXPANSIONS += [(f"#if {test}\nyes\n#else\nno\n#endif", "yes") for test in TRUE_CONDITIONS]
needs_gcc = pytest.mark.skipif(shutil.which("g++") is None, reason="g++ is the oracle")


def gcc(text: str, *options: str) -> str:
    command = ["g++", "-std=gnu++11", "-w", *options, "-x", "c++", "-"]
    return subprocess.run(command, input=text, text=True, capture_output=True, check=True).stdout


@pytest.mark.parametrize(("text", "result"), EXPANSIONS)
def test_expansion(text: str, result: str) -> None:
    assert expanded(text) == result


@needs_gcc
@pytest.mark.parametrize(("text", "result"), EXPANSIONS)
def test_gcc_agrees(text: str, result: str) -> None:
    assert expanded(gcc(text + "\n", "-E", "-P")) == result


@needs_gcc
def test_predefined_constants_have_the_values_and_types_of_the_headers() -> None:
    headers = "cerrno cfloat climits cmath cstdint cstdio cstdlib ctime type_traits".split()
    lines = [f"#include <{header}>" for header in headers]
    for name, value in PREDEFINED_MACROS.items():
        if (
            value
            and name != "NULL"
            and not name.startswith(("va_", "LDBL", "__", "LINUX", "errno"))
        ):
            same_type = f"std::is_same<decltype(+{name}), decltype(+{value})>::value"
            lines.append(f'static_assert({name} == {value} && {same_type}, "{name}");')
    assert gcc("\n".join(lines), "-fsyntax-only") == ""


def test_a_model_may_take_over_a_predefined_name() -> None:
    assert messages("#define M_PI 3.14\nM_PI") == []
    assert expanded("#ifndef M_PI\n#error\n#endif\nNULL __FILE__") == 'nullptr "m.l"'
    assert expanded("float SIZE_MAX = 1; SIZE_MAX") == "float SIZE_MAX = 1 ; SIZE_MAX"


def test_spans_through_macros() -> None:
    rate, _, argument = run("#define R rate\n#define F(x) R * x\n  F(size)").tokens
    assert (rate.span.line, rate.span.text) == (3, "F(size)")
    assert rate.span.macro and (rate.span.macro.line, rate.span.macro.text) == (1, "rate")
    assert (argument.span.text, argument.span.macro) == ("size", None)


def test_what_is_recorded() -> None:
    text = '#include <math.h>\n#include "lpfgall.h"\n#define A\n#if B\n#endif\n#ifdef C\n#endif\n'
    result = run(text + "  last\n\n", defines={"UNUSED": "1"})
    assert (result.headers, result.macros) == ({"math.h", "lpfgall.h"}, {"A", "B", "C"})
    assert (result.end.line, result.end.text) == (8, "last")


def test_command_line_macros() -> None:
    defines = {"N": "1\n#error", "F(x)": "x+x"}
    assert expanded("N F(2)", defines=defines) == "1 # error 2 + 2"
    for name, value in (("1x", "1"), ("a b", "1"), ("", ""), ("N", "/*")):
        with pytest.raises(UsageError, match="-D"):
            run("", defines={name: value})
