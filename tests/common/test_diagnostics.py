import pytest

from lplusc.common.limits import MAX_DIAGNOSTICS
from lplusc.common.source.diagnostics import Diagnostic, Report, did_you_mean
from lplusc.common.source.spans import SourceFile, Span


def rendered(line: str, marked: str) -> list[str]:
    span = Span(SourceFile("m.l", line), 1, line.index(marked) + 1, len(marked))
    return Diagnostic("error", span, "wrong").render().split("\n")


def test_macro_notes_and_advice() -> None:
    file = SourceFile("m.l", "#define R rat\nfloat rate;" + "\n" * 8 + "x = R;\n")
    diagnostic = Diagnostic(
        "error",
        Span(file, 10, 5, 1, macro=Span(file, 1, 11, 3)),
        "rat is not declared",
        ((Span(file, 2, 7, 4), "rate is declared here"),),
        "write rate",
    )
    assert diagnostic.render().split("\n") == [
        "m.l:10:5: error: rat is not declared",
        " 10 | x = R;",
        "    |     ^",
        "m.l:1:11: note: this comes from a macro, defined here",
        "  1 | #define R rat",
        "    |           ---",
        "m.l:2:7: note: rate is declared here",
        "  2 | float rate;",
        "    |       ----",
        "    = help: write rate",
    ]


@pytest.mark.parametrize(
    "line", ["\t\tx =\tbad;", "/* \x1b[2J\u202e */ bad", "a + " * 500 + "bad" + " + a" * 500]
)
def test_the_marker_lies_under_its_text(line: str) -> None:
    _, shown, marker = rendered(line, "bad")
    assert shown.isprintable() and len(shown) < 140
    assert marker.endswith(" ^^^") and marker.index("^") == shown.index("bad")


def test_wide_characters_take_two_columns() -> None:
    assert rendered("/*細胞*/ bad", "bad")[2] == "   | " + " " * 9 + "^^^"


def test_a_file_name_cannot_break_the_headline() -> None:
    span = Span(SourceFile("a\nb.l", ""), 1, 1)
    assert Diagnostic("warning", span, "odd").render() == "a<U+000A>b.l:1:1: warning: odd"


def test_a_report_drops_repeats_and_is_capped() -> None:
    file, report = SourceFile("m.l", ""), Report()
    for line in range(500, 0, -1):
        report.error(Span(file, line, 1), "wrong")
        report.error(Span(file, line, 1), "wrong")
    assert [diagnostic.message for diagnostic in report.in_order()] == [
        *["wrong"] * MAX_DIAGNOSTICS,
        "too many errors; only the first 100 are shown",
    ]


@pytest.mark.parametrize(
    ("name", "known", "meant"),
    [
        ("AO", "A H0 A0 A1 Ar", "A0"),
        ("HO", "H A0 H0 H1", "H0"),
        ("rat", "rate size", "rate"),
        ("Apx", "Apex Up", "Apex"),
        ("sise", "size side_length", "size"),
        ("flaot", "float floor", "float"),
        ("usegroup", "UseGroup", "UseGroup"),
        ("n", "N m", "N"),
        ("cell3", "cell2 cell1", "cell1"),
        ("x", "y z", None),
        ("Leaf", "Apex Cell", None),
        ("rate", "rate", None),
    ],
)
def test_near_names(name: str, known: str, meant: str | None) -> None:
    expected = f"; did you mean {meant}?" if meant else ""
    assert did_you_mean(name, known.split()) == expected
    assert did_you_mean(name, reversed(known.split())) == expected
