"""A model's files on the command line and in a folder, and how they travel."""

import json
import runpy
import shutil

import pytest
import xarray as xr

import lplusc
from lplusc.cli import main
from lplusc.engine.host import description
from tests.companions.samples import FILES, FUNCTION, is_right, write, write_object


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (folder := tmp_path / "object").mkdir()
    write_object(folder)
    return folder


def test_files_in_any_order_and_among_the_options(folder, capfd):
    first, *rest = (f"object/{name}" for name in FILES)
    assert main(["run", first, "object/m.l", *rest[:3], "--string", "-", *rest[3:]]) == 0
    assert capfd.readouterr().out == f"{lplusc.load(folder).run().string}\n"


def test_a_folder_without_specifications(folder):
    write(folder, {"panel.l": "panel name: Sizes\ntype: SLIDER\n"})
    assert is_right(lplusc.load(folder).run().string)
    write(folder, {"other.v": ""})
    with pytest.raises(lplusc.UsageError, match="could mean m.v or other.v"):
        lplusc.load(folder)


def test_the_lpfg_line_is_read_and_never_executed(folder):
    command = f"touch ran; lpfg -w 500 300 -a $(touch ran) {' '.join(FILES)} M.L gone.map > ran"
    menu = f"lpfg.log\n*\nmodel:\n\t{command}\nother:\n\tlpfg other.l\n"
    write(folder, {"specifications": menu, "other.l": "", "other.v": ""}, newline="\r\n")
    model = lplusc.load(folder)
    assert is_right(model.run().string) and not list(folder.parent.rglob("ran"))
    assert all("specifications:4:" in warning for warning in model.warnings)
    assert "gone.map" in model.warnings[0] and "first one" in model.warnings[1]


def test_every_command_takes_a_folder(folder):
    assert main(["check", "object"]) == main(["compile", "object"]) == 0
    assert (folder / "m.py").is_file()


@pytest.mark.parametrize("name", ["m.l", "m.fset", "leaf.s"])
def test_no_output_replaces_one_of_the_files(folder, name, capfd):
    before = (folder / name).read_bytes()
    assert main(["run", "object", "--string", f"object/{name}"]) == 2
    assert (folder / name).read_bytes() == before


def test_a_module_and_a_result_need_none_of_the_files(folder):
    assert main(["compile", "object", "-o", "alone.py"]) == 0
    assert main(["run", "object", "--runs", "2", "--seed", "1", "--out", "r.nc"]) == 0
    shutil.rmtree(folder)
    assert str(folder.parent) not in (folder.parent / "alone.py").read_text()
    assert is_right(runpy.run_path("alone.py")["model"].run().string)
    xr.testing.assert_equal(lplusc.reproduce("r.nc").samples, xr.load_dataset("r.nc"))


def test_a_dask_worker_needs_none_of_the_files(folder):
    from distributed import Client

    model = lplusc.load(folder)
    shutil.rmtree(folder)
    local = model.ensemble(2, seed=1, jobs=1).samples
    with Client(
        n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as client:
        xr.testing.assert_equal(model.ensemble(2, seed=1, scheduler=client).samples, local)
    assert local["E1.p1"].values.tolist() == [[1, 0], [1, 0]]


def test_an_edited_function_takes_effect(folder):
    assert is_right(lplusc.load(folder).run().string)
    write(folder, {"m.func": FUNCTION.replace("RISE", "LONE").replace("1 3", "1 7")})
    assert lplusc.load(folder).run().string[0].parameters["p3"] == pytest.approx(7, abs=0.01)


def test_values_are_set_and_swept_with_one_compilation(folder, monkeypatch):
    made, real = [], description.MachineCode
    monkeypatch.setattr(description, "MachineCode", lambda *a: made.append(a) or real(*a))
    model = lplusc.load(folder)
    assert is_right(model.run(set={"RATE": 4}).string, rate=4)
    swept = model.ensemble(sweep={"RATE": [1, 8]}, jobs=1).samples
    assert swept["Cell.p5"].values.ravel().tolist() == [1, 8] and len(made) == 1


def test_what_lplusc_0_2_accepted(tmp_path):
    """A variable with a value's name, a value as a size, several files, and stand-ins for modules."""
    text = """module E1(int, int); float K = val(K); int cells[(int)val(N)];
        derivation length: 0; axiom: E1(K, sizeof(cells));"""
    path, *values = write(tmp_path, {"m.l": text, "a.vset": "#define K 5", "b.vset": "#define N 3"})
    model = lplusc.load(path, companions=values)
    assert str(model.run().string) == "E1(5,12)"
    assert str(model.run(set={"K": 6}).string) == "E1(6,12)"
    stored = model.run().samples
    del stored.attrs["companions"]
    assert json.loads(stored.attrs["companion_values"]) == {"K": 5, "N": 3}
    assert str(lplusc.reproduce(stored).string) == "E1(5,12)"
