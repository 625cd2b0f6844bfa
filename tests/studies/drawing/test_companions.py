"""Companion files."""

import pytest

from lplusc import CompileError, UsageError, load
from lplusc.common.companions import read_companions

VALUES = "// Größen\n#define ANGLE 22.5 /* two\nlines */\n\n # define\tRATE -1e-3f // slow\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_values(tmp_path, encoding):
    (tmp_path / "a.VSET").write_text(VALUES, encoding=encoding, newline="\r\n")
    assert read_companions([tmp_path / "a.VSET"]).values == {"ANGLE": 22.5, "RATE": -0.001}


def test_every_bad_line_is_reported(tmp_path):
    lines = ["#define A 1", "#define B 1,5", "C = 2", "#define A 2", "#define D 1e999", "#define E"]
    (tmp_path / "a.vset").write_text("\n".join(lines))
    with pytest.raises(CompileError) as refusal:
        read_companions([tmp_path / "a.vset"])
    assert [found.span.line for found in refusal.value.diagnostics] == [2, 3, 4, 5, 6]


def test_one_warning_for_each_file_left_out(tmp_path):
    names = ["a.map", "b.map", "a.v", "a.mat", "a.xyz"]
    for number, name in enumerate(names):
        (tmp_path / name).write_bytes(bytes([number]) * 768)
    companions = read_companions(tmp_path / name for name in [*names, "a.v"])
    assert companions.colour_map == bytes(768)
    assert all(name in text for name, text in zip(names[1:], companions.warnings, strict=True))


def test_a_specialised_model_keeps_its_companions(tmp_path):
    (tmp_path / "m.l").write_text(
        "const int N = 1; int a[N]; module A; derivation length: 0; axiom: A;"
    )
    companions = [tmp_path / "m.map", tmp_path / "m.v"]
    for path in companions:
        path.write_bytes(bytes(768))
    larger = load(tmp_path / "m.l", companions=companions).specialise({"N": 2})
    assert larger.colour_map == bytes(768) and len(larger.warnings) == 1


@pytest.mark.parametrize(
    ("name", "message"), [("a.map", "768 bytes"), ("a.l", "second model"), ("b.v", "no such file")]
)
def test_refusals(tmp_path, name, message):
    for existing in ("a.map", "a.l"):
        (tmp_path / existing).write_text("255 0 0\n")
    with pytest.raises(UsageError, match=message):
        read_companions([tmp_path / name])
