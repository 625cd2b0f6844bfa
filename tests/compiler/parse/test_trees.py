from collections.abc import Iterator
from pathlib import Path
from typing import Any

import lark
import pytest

from lplusc.compiler.parse.build import build_tree
from lplusc.compiler.parse.lexemes import lexemes_of
from lplusc.compiler.parse.recogniser import Recogniser
from lplusc.compiler.parse.table import GRAMMAR, load_table
from tests.compiler.parse.running import MODEL, outline, parsed
from tests.compiler.preprocess.running import run


@pytest.mark.parametrize(
    ("text", "fragment"),
    [
        ("int n = a - b * c;", "binary(name(a) - binary(name(b) * name(c)))"),
        ("bool b = not x and y;", "binary(prefix(! name(x)) && name(y))"),
        ("std::size_t n = std::max(a, b);", "specifiers(std::size_t)"),
        ("int n = std::max(a, b);", "call(name(std::max)"),
        ("using std::max;", "using(std::max)"),
        ("ring L-system: 1;", "setting(ring L-system number(1))"),
        ("ggroup: 1;", "group(ggroup number(1))"),
        ("int group, module, End; A: group = End;", "assign(name(group) = name(End))"),
        ("End(x): produce End(x);", "pattern(End formals(x))"),
        ("A: { float propensity[2]; propensity[0] = 1; produce A; }", "index(name(propensity)"),
        ("float propensity; A: propensity propensity produce;", "propensity(name(propensity)"),
        ("float propensity(int); A: { propensity(1); }", "call(name(propensity)"),
        ("struct C {}; module C(C);", "module_declaration(C parameters(parameter(specifiers(C)"),
        ("struct C {}; C(c) < C: produce C(C());", "module(C arguments(construct(C arguments())))"),
        ("struct C { int C; }; A(c): c.C = 1;", "member(name(c) . C)"),
        ("typedef struct P {} P, *Q; A: { Q * q; }", "declaration(specifiers(Q)"),
        ("A: { typedef int T; T * p; } B: { T * p; }", "binary(name(T) * name(p))"),
        ("A: { int uint = 1; x = (uint * 2); }", "binary(name(uint) * number(2))"),
        ("struct S { explicit S(int) {} };", "constructor(explicit S parameters("),
        (
            "struct S { S(); }; inline S::S() {}",
            "constructor(inline S::S parameters() qualifiers() - block())",
        ),
        ("A: if (a) if (b) x; else y;", "expression_statement(name(y))) -)"),
        ("int set; A: x = set < 3;", "binary(name(set) < number(3))"),
        ("std::map<int, std::vector<int>> m;", "specifiers(std::map<int,std::vector<int>>)"),
        ("bool b = count < n && x > y;", "binary(binary(name(count) < name(n)) &&"),
        ("set(a) < set(b) > set(c): produce;", "left_context(patterns(pattern(set"),
        ("int (*f)(int); A: { (*f)(1); }", "call(prefix(* name(f))"),
        ("axiom: ;", "axiom(successor())"),
        ("", "program()"),
    ],
)
def test_shapes(text: str, fragment: str) -> None:
    tree, errors = parsed(text)
    assert errors == []
    assert fragment in outline(tree)


def test_a_span_runs_from_the_first_token_to_the_last() -> None:
    tree, _ = parsed("\n  int n = (a + b) * f(c);  // note")
    [declaration] = tree.children
    product = declaration.children[1].children[1]
    assert (declaration.span.line, declaration.span.text) == (2, "int n = (a + b) * f(c);")
    assert (product.span.text, product.children[0].span.text) == ("(a + b) * f(c)", "a + b")


def test_the_tree_is_the_one_that_lark_builds() -> None:
    source = run(MODEL)
    parser = Recogniser(load_table(), lexemes_of(source.tokens, source.end))
    assert parser.advance() is None

    class Replay(lark.lexer.Lexer):
        def __init__(self, configuration: Any) -> None:
            self.names = {t.pattern.value: t.name for t in configuration.terminals}

        def lex(self, *_: Any) -> Iterator[lark.Token]:
            for lexeme in parser.lexemes[:-1]:
                yield lark.Token(self.names.get(lexeme.terminal, lexeme.terminal), lexeme.text)

    def lark_outline(part: Any) -> str:
        if isinstance(part, lark.Tree):
            return f"{part.data}({' '.join(map(lark_outline, part.children))})"
        return "-" if part is None else str(part)

    reference = lark.Lark(GRAMMAR.read_text(), start="program", parser="lalr", lexer=Replay)
    assert outline(build_tree(parser.table, parser.lexemes)) == lark_outline(reference.parse(""))


def test_the_shared_models(shared: Path) -> None:
    faulty = {}
    for folder in ("thesis", "conformance", "dsmts"):
        for path in (shared / folder).rglob("*.l"):
            if errors := parsed(path.read_text(encoding="utf-8"), path.parent)[1]:
                faulty[f"{path.parent.name}/{path.stem}"] = errors
    assert faulty == {
        "printed/program4": [
            "4: expected ';' at the end of the declaration",
            "21: the axiom holds only a comment",
        ],
        "printed/program5": ["24: the axiom holds only a comment"],
        "printed/program7": ["78: expected ';' at the end of the statement"],
        "refused/missing_semicolon": ["7: expected ';' at the end of the declaration"],
    }
