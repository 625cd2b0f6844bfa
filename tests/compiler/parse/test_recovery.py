import random
import re

import pytest

from lplusc.common.errors import CompileError
from lplusc.common.source.diagnostics import Report
from lplusc.compiler.parse import parse
from tests.compiler.parse.running import MODEL, errors, outline, parsed
from tests.compiler.preprocess.running import run

LINES = MODEL.split("\n")


def test_every_missing_semicolon_is_found_in_one_pass_and_mended() -> None:
    tree, messages = parsed(MODEL.replace(";\n", "\n"))
    ends = [number for number, line in enumerate(LINES, 1) if line.endswith(";")]
    assert [int(message.split(":")[0]) for message in messages] == ends
    assert all("expected ';'" in message for message in messages)
    assert outline(tree) == outline(parsed(MODEL)[0])


@pytest.mark.parametrize("sign", "{}()")
def test_any_one_missing_bracket_gives_one_error(sign: str) -> None:
    for match in re.finditer(re.escape(sign), MODEL):
        line = MODEL.count("\n", 0, match.start())
        if "SQUARE" not in LINES[line]:
            messages = errors(MODEL[: match.start()] + " " + MODEL[match.end() :])
            assert len(messages) == 1, (LINES[line], messages)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("axiom: /* cells */ ;", "1: the axiom holds only a comment"),
        ("axiom: // cells\nA(x) < B: {}", "1: the axiom holds only a comment"),
        ("axiom: A\nmodule B;", "1: expected ';' at the end of the axiom"),
        ("A(x)\n{ produce; }", "1: expected ':' after ')'"),
        ("A: {\n  if (x) {\n    x++;\n  produce;\n}\nB: {}", "2: this '{' has no matching '}'"),
        ("A: {\n  x++;\n  }\n  produce;\n}\nB: {}", "3: this '}' has no matching '{'"),
        ("A: { produce A(f(x, 1); }", "1: expected ')' after ')'"),
        ("A: { for (i = 0; i < 5 i++) for (;;) x++; }", "1: expected an operator or ';'"),
        ("A: { if (x >) for (;;) x++; }", "1: expected an expression"),
        ("A: { x = (1)); }", "1: this ')' closes nothing"),
        ("A: { if (x) a(); b(); else c(); }", "1: this 'else' has no 'if'"),
        ("A: { if (x >) { a(); } else if (y) b(); else {} }", "1: expected an expression, but"),
        ("A: { do {} whle (x); y = 1; }", "1: expected 'while', but found 'whle'"),
        ("A: { propensity (x) A(1); }", "1: this propensity has no 'produce'"),
        ("A: { propensity x; produce A; }", "1: a ';' separates this propensity"),
        ("A: { flaot x = 1; }", "1: flaot is not a type; did you mean float?"),
        ("struct Cell {};\nmodule A(Cel);", "2: Cel is not a type; did you mean Cell?"),
        ("Foo x;\nFoo f(Foo a) { Foo *b; }", "1: Foo is not a type"),
        ("A: { produse A(1); }", "1: produse is not a type; did you mean produce?"),
        ("const N = 3;", "1: expected a type, but found 'N'"),
        ("int new = 3;", "1: 'new' is a reserved word"),
        ("x = 3;", "1: a statement cannot stand at the top level"),
        ("A: { module B; }", "1: this can stand only at the top level"),
        ("A: { produce A, B; }", "1: expected a module or ';', but found ','"),
        ('A: { printf("a); }\nB: {}', "1: this string has no closing"),
        ("#define F(a) a\nA: { x = F(1, 2) + 1; }", "2: macro F takes 1 argument"),
        ("int n =", "1: the file ends where an expression should follow"),
    ],
)
def test_one_fault_gives_one_error(text: str, message: str) -> None:
    [only] = errors(text)
    assert only.startswith(message)


@pytest.mark.parametrize(
    ("text", "subject"),
    [
        ("struct S { int a : 3; };", "bit-fields"),
        ("A: { int f(int a) { return a; } }", "a function inside a block"),
        ("template <template <class> class C> struct W { C<int> c; W() {} };", "a template as"),
        ("struct S { int a; }; int S::*p;", "pointers to members"),
        ('const char *s = R"(a)";', "raw and wide"),
        ("A: { x = typeid(y); }", "typeid"),
        ("struct P { int x; } p = {.x = 1};", "designated"),
    ],
)
def test_unsupported_constructs_are_named_once(text: str, subject: str) -> None:
    report = Report()
    tree = parse(run(text + "\nint after;"), report)
    [only] = report.diagnostics
    assert only.message.startswith(subject) and only.message.endswith("not supported")
    assert only.span.line == 1 and only.advice
    assert "declarator(- after -)" in outline(tree.children[-1])


def test_a_broken_node_keeps_its_words_and_spares_its_neighbours() -> None:
    tree, _ = parsed("A: { break; int n = * ; continue; }")
    assert "block(break() broken(int n = * ;) continue())" in outline(tree)


def test_the_body_under_a_broken_head_is_still_checked() -> None:
    tree, messages = parsed("A(0): {\n  x = ;\n}")
    assert [message[0] for message in messages] == ["1", "2"]
    assert outline(tree) == "program(broken(A ( 0 ) : { x = ; }))"


def test_an_axiom_of_only_a_comment_is_left_empty() -> None:
    tree, _ = parsed("axiom: /* cells */\nggroup 1:")
    assert outline(tree) == "program(axiom(successor()) group(ggroup number(1)))"


def test_mutated_models_raise_nothing_but_compile_errors() -> None:
    generator = random.Random(1)
    pieces = re.findall(r"\w+|\s+|.", MODEL)
    extras = [*pieces, *"template namespace try catch ... :: ## /* \\ ' − #if #endif".split()]
    for _ in range(200):
        mutant = list(pieces)
        for _ in range(generator.randint(1, 8)):
            at = generator.randrange(len(mutant))
            inserted = generator.choices(extras, k=generator.randint(0, 2))
            mutant[at : at + generator.randint(0, 3)] = inserted
        text = "".join(mutant)[: generator.choice([None, None, generator.randrange(len(MODEL))])]
        report = Report()
        try:
            assert parse(run(text, report), report).kind == "program"
        except CompileError:
            assert report.failed
        for diagnostic in report.diagnostics:
            assert re.match(
                r"models/m\.l:\d+:\d+: (error|warning): (?!too many)", diagnostic.render()
            )
