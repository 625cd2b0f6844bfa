"""What an edit compiles again, and that nothing stale is ever run."""

import pytest

import lplusc
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.native import assemble, translate

MODEL = """const int GAIN = 2;
const float HALF = 0.5;
module A(int); module B(int);
int twice(int n) { static int calls = 0; calls++; return 2 * n; }
derivation length: 3;
axiom: A(1) B(12);
A(n): { produce A(twice(n) + GAIN); }
B(n): { produce B(n / (GAIN - 1)); }
End: { Printf("LINE_7 A_line7 %g", HALF); }
"""


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.fixture
def compiled(cache, monkeypatch):
    """What is translated or optimised after MODEL has run once."""
    monkeypatch.setenv("LPLUSC_CACHE", str(cache))
    assert str(lplusc.loads(MODEL).run().string) == "A(22) B(12)"
    names = []

    def record(module, name, describe):
        original = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *a: names.append(describe(a[0])) or original(*a))

    record(translate, "translate", lambda native: native.function.__name__)
    record(assemble, "optimised", lambda entries: "optimised")
    return names


def test_comments_constants_and_the_length_compile_nothing(compiled):
    edited = "// A heading\n\n" + MODEL.replace("= 2;", "= 3;").replace("length: 3", "length: 2")
    assert str(lplusc.loads(edited.replace("\nB(n)", "\n\nB(n)")).run().string) == "A(13) B(3)"
    assert compiled == []


def test_a_fault_names_its_new_line(compiled):
    with pytest.raises(lplusc.RunError, match=r"model\.l:11:.*division by zero"):
        lplusc.loads("\n\n\n" + MODEL.replace("= 2;", "= 1;")).run()
    assert compiled == []


def test_the_written_module_compiles_nothing(compiled):
    model = ModelDescription.from_text(lplusc.loads(MODEL).source)
    assert str(model.run().string) == "A(22) B(12)"
    assert compiled == []


def test_an_edit_to_a_rule_translates_only_that_rule(compiled):
    edited = "\n" + MODEL.replace("twice(n) + GAIN", "twice(n) - GAIN")
    assert str(lplusc.loads(edited).run().string) == "A(-6) B(12)"
    assert compiled == ["optimised", "A_line8"]


def test_a_new_layout_is_not_run_with_old_code(compiled):
    edited = MODEL.replace("module A(int);", "module A(double);").replace("const float", "float")
    assert str(lplusc.loads("int first = 7;" + edited).run().string) == "A(22) B(12)"


def test_texts_and_names_that_look_like_lines_are_the_models_own(compiled, capsys):
    lplusc.loads("\n" + MODEL.replace("LINE_7 A_line7", "LINE_8 A_line8")).run()
    assert capsys.readouterr().out.endswith("LINE_8 A_line8 0.5")
    shadowing = MODEL.replace("{ produce B(n /", "{ int LINE_8 = 0; produce B(n / LINE_8 /")
    with pytest.raises(lplusc.RunError, match=r"model\.l:8:"):
        lplusc.loads(shadowing).run()
