"""Each kind of companion file: as people save it, and with the mistakes that they make."""

import re

import pytest

import lplusc
from tests.companions.samples import (
    CONTOUR,
    FILES,
    FUNCTION,
    NAMED,
    SURFACE,
    is_right,
    write,
    write_object,
)

IDLE = "module A; derivation length: 0; axiom: A;"


def checked(folder, files):
    [model] = write(folder, {"m.l": IDLE})
    given = [path for path in write(folder, files) if path.name not in NAMED]
    return lplusc.load(model, companions=given)


@pytest.mark.parametrize(
    "how",
    [
        {},
        {"newline": "\r\n", "encoding": "utf-8-sig"},
        {"encoding": "utf-16"},
        {"encoding": "cp1252", "newline": "\r"},
    ],
    ids=str,
)
def test_every_format(tmp_path, how):
    path, companions = write_object(tmp_path, **how)
    model = lplusc.load(path, companions=companions[::-1])
    assert is_right(model.run().string) and not model.warnings


def test_a_name_may_differ_in_case_and_slant(tmp_path):
    path, companions = write_object(tmp_path)
    (tmp_path / "Shapes").mkdir()
    (tmp_path / "leaf.s").rename(tmp_path / "LEAF.S")
    (tmp_path / "m.spec").rename(tmp_path / "Shapes/M.spec")
    (tmp_path / "m.fset").rename(tmp_path / "M.FSET")
    write(tmp_path, {"m.e": FILES["m.e"].replace("m.spec", "shapes\\m.spec")})
    assert is_right(lplusc.load(path, companions=companions).run().string)


@pytest.mark.parametrize(
    ("files", "place", "message"),
    [
        ({"a.func": FUNCTION[:-8]}, "a.func:8", "expected a point"),
        ({"a.func": FUNCTION[:-4]}, "a.func:8", "ends too soon"),
        ({"a.func": ""}, "a.func:1", "ends too soon"),
        ({"a.func": FUNCTION.replace("0.333333", "0,333333")}, "a.func:7", "decimals with a point"),
        ({"a.func": FUNCTION.replace("1 3", "0.8 3")}, "a.func:5", "from x = 0 to 1"),
        ({"a.func": FUNCTION.replace("1 3", "1 1e99")}, "a.func:9", "expected a point"),
        ({"a.func": FUNCTION.replace("points: 4", "points: 3")}, "a.func:5", "4 to 1,000 control"),
        ({"a.func": FUNCTION.replace("1 3", "1 3 1e9")}, "a.func:9", "multiplicity"),
        ({"a.func": "range: 0 1\npoints: 4\n"}, "a.func:1", "no longer reads"),
        ({"a.func": CONTOUR}, "a.func:1", "expected 'fver 1 1'"),
        ({"a.fset": FUNCTION}, "a.fset:1", "expected 'funcgalleryver'"),
        ({"a.fset": "funcgalleryver 1 1\nitems: 2\n"}, "a.fset:2", "ends too soon"),
        ({"a.tset": FILES["m.tset"].replace("end: 20", "end: soon")}, "a.tset:4", "one number"),
        ({"a.con": CONTOUR.replace("type: or", "type: ajar")}, "a.con:4", "type is one of"),
        ({"a.con": CONTOUR.replace("cver 1 3", "cver 1 9")}, "a.con:1", "versions"),
        ({"a.cset": FILES["m.cset"][:-9]}, "a.cset:8", "ends too soon"),
        ({"a.vset": "#define A 1\n#define B 1,5\n"}, "a.vset:2", "not a finite number"),
        ({"a.vset": "C = 2\n#define A 1\n"}, "a.vset:1", "expected #define"),
        ({"a.v": "surface: leaf.s", "leaf.s": SURFACE[:-27]}, "leaf.s:14", "ends too soon"),
        (
            {"a.v": "surface: leaf.s", "leaf.s": SURFACE.replace("SIZE: 2", "SIZE: 0")},
            "leaf.s:6",
            "size",
        ),
        ({"a.v": "scale: 1\n#if 1\n"}, "a.v:2", "no #endif"),
        ({"a.v": '\n#include "absent.h"'}, "a.v:2", "cannot find"),
        ({"a.v": "\0\1\2"}, "a.v:1", "binary"),
        ({"a.e": "verbose: off"}, "a.e:1", "names no program"),
        ({"a.e": "executable: honda81 absent.spec"}, "a.e:1", "cannot find the parameter file"),
        ({"a.e": "executable: x\nturtle position: %s %n"}, "a.e:2", "format"),
        ({"a.e": FILES["m.e"], "m.spec": "radius: wide"}, "m.spec:1", "one number"),
        ({"a.mat": "1234"}, "a.mat:1", "no material file"),
    ],
)
def test_a_fault_has_its_file_and_line(tmp_path, files, place, message):
    with pytest.raises(
        lplusc.CompileError, match=f"(?s){place}:[0-9]+: error: .*{re.escape(message)}"
    ):
        checked(tmp_path, files)


@pytest.mark.parametrize(
    ("files", "place", "message"),
    [
        ({"a.v": "scale: 1\nline styel: pixel"}, "a.v:2", "did you mean line style"),
        ({"a.v": " corrected rotation: off"}, "a.v:1", "must start its line"),
        ({"a.v": "/* one\ntwo */\ncorrected rotation: no"}, "a.v:3", "on or off"),
        ({"a.v": "tropism: T: 0 1"}, "a.v:1", "three numbers after T:"),
        ({"a.v": "stropism: 0 1 0 0.3"}, "a.v:1", "x y z, elasticity"),
        ({"a.v": "surface: Kim's.s"}, "a.v:1", "cannot find the surface Kim's.s"),
        ({"a.v": "scale: 1\n# the camera"}, "a.v:2", "no command"),
        ({"a.a": "step: none"}, "a.a:1", "one number"),
        ({"a.fset": "funcgalleryver 1 1\nitems: 2\n" + FUNCTION}, "a.fset:2", "ends after 1"),
        ({"a.fset": FILES["m.fset"] + FUNCTION}, "a.fset:12", "was not read"),
        ({"a.func": FUNCTION, "b.func": FUNCTION}, "b.func:2", "RISE is named twice"),
        ({"a.vset": "#define A 1 + 2"}, "a.vset:1", "only 1 was read"),
        ({"a.v": "", "b.dr": ""}, "a.v", "the later b.dr replaces it"),
        ({"a.xyz": ""}, "a.xyz", "ignored"),
    ],
)
def test_what_lpfg_passes_over_gets_one_warning(tmp_path, files, place, message):
    [warning] = checked(tmp_path, files).warnings
    assert re.search(f"{place}:[0-9:]* warning: .*{re.escape(message)}", warning)


def test_a_function_that_lpfg_would_search_for_ever(tmp_path):
    [model] = write(
        tmp_path, {"m.l": "module A(float); derivation length: 0; axiom: A(func(1, 0));"}
    )
    steep = FUNCTION.replace("0.333333", "1e30").replace("0.666667", "-1e30")
    with pytest.raises(
        lplusc.CompileError, match="a.func:2:1: error: this function has no value at"
    ):
        lplusc.load(model, companions=write(tmp_path, {"a.func": steep})).run()


@pytest.mark.parametrize(
    ("name", "message"), [("a.map", "768 bytes"), ("a.l", "second model"), ("b.v", "no such file")]
)
def test_wrong_usage(tmp_path, name, message):
    model, *_ = write(tmp_path, {"m.l": IDLE, "a.map": "255 0 0\n", "a.l": IDLE})
    with pytest.raises(lplusc.UsageError, match=message):
        lplusc.load(model, companions=[tmp_path / name])


def test_only_files_of_known_kinds_travel_with_a_view(tmp_path):
    write(tmp_path, {"private.txt": "a secret"})
    assert "a secret" not in checked(tmp_path, {"a.v": "texture: private.txt"}).source
