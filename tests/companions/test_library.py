"""The functions that read and change companions, lpfg's string files, and its window's functions."""

import struct

import pytest

import lplusc
from tests.companions.samples import CONTOUR, FUNCTION, write

ROW = """module C(float);
Start: { UseGroup(1); }
EndEach: { %s }
derivation length: 60;
axiom: C(0) C(0.25) C(0.5);
ggroup 1:
C(x): { propensity %s produce C(x + 0.01); }
interpretation:
C(x): { curveScale(edge, 3, 3, 3); produce F(x); }
"""
READINGS = "func(RISE, x) + pfunc(RISE, x, 0, 2) + curveXY(edge, x).y + val(K)"


def loaded(folder, text, **options):
    files = {"m.l": text, "a.func": FUNCTION, "a.con": CONTOUR, "a.vset": "#define K 1"}
    model, *companions = write(folder, files)
    return lplusc.load(model, companions=companions, **options)


def test_readings_are_incremental_and_see_a_changed_curve(tmp_path):
    text = ROW % ("if (StepNo() % 20 == 0) curveScale(edge, 1, 9, 1);", READINGS)
    model = loaded(tmp_path, text)
    assert "ggroup 1: incremental" in model.explain()
    expected = loaded(tmp_path, text, engine="direct").run(seed=1)
    in_pieces = model.start(seed=1)
    in_pieces.advance(steps=30)
    lplusc.draw(in_pieces)  # Its rule changes the curve, which must not last.
    outcome = in_pieces.complete()
    assert (str(outcome.string), outcome.time) == (str(expected.string), expected.time)
    times = model.ensemble(3, seed=1, jobs=1).samples["run.time"].values.tolist()
    assert times == [model.run(seed=1, run=number).time for number in range(3)]


@pytest.mark.parametrize(
    "rate",
    [
        "(x > 0.6 ? (curveScale(edge, 1, 1.5, 1), 1) : 1) + fabs(curveXY(edge, 0.4).y)",
        "pfunc(RISE, x, 0, x + 0.1) + tfunc(RISE, x)",
    ],
)
def test_a_change_to_a_table_is_an_effect(tmp_path, rate):
    auto, direct = (loaded(tmp_path, ROW % ("", rate), engine=e) for e in ("auto", "direct"))
    assert "although line 7 writes" in auto.explain()
    first, second = auto.run(), direct.run()
    assert (str(first.string), first.time) == (str(second.string), pytest.approx(second.time))


def test_a_wrong_number_warns_on_its_line_and_gives_zero(tmp_path):
    calls = ["func(9, 1)", "func(K, 1)", "val(RISE)", "curveXYZ(-1, 0).x", "GetSurface(0).Get(3).y"]
    text = "module A(float); derivation length: 0; axiom:\n" + "\n".join(f"A({c})" for c in calls)
    outcome = loaded(
        tmp_path, text + "\nA((curveSetPoint(edge, 6, 0, 0, 0), curveX(edge, NAN)));"
    ).run()
    assert str(outcome.string) == " ".join(["A(0)"] * 6)
    assert [warning.split(":")[1] for warning in outcome.warnings] == list("234567")


def test_the_window_answers_as_with_no_user_and_warns_once():
    model = lplusc.loads("""module A(int, int, bool, float, float, float); derivation length: 0;
        Start: { UserMenuItem("Grow", 1); UseView(0); }
        axiom: A(UserMenuChoice(), GetMouseStatus().viewNum, GetTabletStatus().connected,
          vvScale(0), vvXmax(0), GetCameraPosition(0).head.z);""")
    assert str(model.run().string) == "A(-1,-1,false,1,0,0)"
    assert len(model.warnings) == 1


SAVING = r"""struct Data { char c; double d[2]; bool b; };
module A(int); module B(Data);
Data data = {3, {1.5, -2}, true};
derivation length: 4;
Start: { LoadString("first.strb"); }
EndEach: { if (StepNo() == 1) OutputString("s.strb"); if (StepNo() == 3) LoadString("s.strb"); }
axiom: A(0) SB B(data) Label("tip") EB;
A(n): { produce A(n + 1); }
"""


@pytest.fixture(scope="module")
def saving():
    return lplusc.loads(SAVING)


def test_a_string_is_saved_and_loaded(saving, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = saving.run()
    assert str(outcome.string) == 'A(2) SB B({3,{1.5,-2},true}) Label("tip") EB'
    assert "did not find its file" in outcome.warnings[0]
    saved = (tmp_path / "s.strb").read_bytes()
    assert saved.startswith(struct.pack("<hxxixxh", 103, 1, 103) + bytes(4))
    (tmp_path / "s.strb").rename("first.strb")
    assert str(saving.run(steps=0).string).startswith(
        "A(1) SB B({3,{1.5,-2},true}) Label(NULL) EB A(0)"
    )
    assert saving.ensemble(3, jobs=1).samples["A.n"].values.tolist() == [[3, 2]] * 3


@pytest.mark.parametrize(
    "content", [b"g\0\0\0\1", b"\xff" * 12, struct.pack("<hxxixxh", 103, 1, 104)]
)
def test_a_damaged_string_file(saving, tmp_path, monkeypatch, content):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "first.strb").write_bytes(content)
    with pytest.raises(lplusc.RunError, match="model.l:5:1: error: first.strb holds no string"):
        saving.run()


def test_a_rule_cannot_load_a_string():
    with pytest.raises(lplusc.CompileError, match="model.l:2:.*cannot be called from a rule"):
        lplusc.loads(
            'module A; derivation length: 1; axiom: A;\nvoid go() { LoadString("s"); }\nA: { go(); }'
        )
