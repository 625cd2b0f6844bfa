"""CSV and netCDF."""

import io
import shutil

import pytest
import xarray as xr

import lplusc
from lplusc.studies.results import tables
from tests.studies.ensemble.models import DECAY, LOTKA, TISSUE, model


def rows(data):
    lplusc.save(data, text := io.StringIO())
    return text.getvalue().splitlines()


def test_csv_has_each_number_exactly_and_no_padding():
    record = ["Het", "Big.number", "Mark", "centre.x"]
    assert rows(model(TISSUE).run(steps=1, every_steps=1, record=record).samples) == [
        "run,time,module,index,field,value",
        "0,0,Big,0,number,9007199254740993",
        "0,0,Mark,0,count,0",
        "0,0,,0,centre.x,0.1",
        "0,1,Het,0,c,100",
        "0,1,Het,0,young,1",
        "0,1,Big,0,number,9007199254740993",
        "0,1,Big,1,number,9007199254740995",
        "0,1,Mark,0,count,1",
        "0,1,,0,centre.x,0.1",
    ]


def test_csv_spells_out_array_items():
    listed = rows(model(TISSUE).run().samples)
    assert {"0,3,Row,1,u[2],22", "0,3,Row,0,corners[1].y,-10.0", "0,3,,0,table[1][0],3"} < {*listed}


def test_csv_of_a_selection():
    samples = model(TISSUE).run(every_steps=1, record="Het.c").samples
    assert rows(samples.sel(step=3, Het=[0, 2]))[1:] == ["0,3,Het,0,c,102", "0,3,Het,2,c,300"]


def test_csv_of_a_sweep_over_an_array_length():
    swept = model(TISSUE).ensemble(sweep={"WIDTH": [1, 3]}, steps=0, record="Row.u", jobs=1)
    assert rows(swept.samples)[:5] == [
        "WIDTH,run,time,module,index,field,value",
        "1,0,0,Row,0,u[0],10",
        "1,0,0,Row,1,u[0],20",
        "3,0,0,Row,0,u[0],10",
        "3,0,0,Row,0,u[1],11",
    ]
    assert rows(swept.stats)[:3] == [
        "WIDTH,time,module,index,field,mean,variance,runs",
        "1,0,Row,0,u[0],10.0,nan,1",
        "1,0,Row,1,u[0],20.0,nan,1",
    ]
    assert len(rows(swept.samples)) == len(rows(swept.stats)) == 1 + 2 + 6


def test_csv_ends_where_a_run_stopped():
    samples = model(DECAY).ensemble(5, time=9, every=0.1, seed=1, set={"STOP_AT": 50}).samples
    listed = [row.split(",") for row in rows(samples)[1:]]
    for run, end in enumerate(samples["run.time"].values):
        own = [row for row in listed if row[0] == str(run)]
        assert len(own) == 2 * (int(end / 0.1) + 1)


def test_netcdf_reads_back_as_it_was(tmp_path):
    samples = model(TISSUE).run(every_steps=1).samples
    lplusc.save(samples, tmp_path / "tissue.nc")
    again = xr.load_dataset(tmp_path / "tissue.nc")
    assert again.identical(samples)
    assert again.attrs["model_text"] == TISSUE.read_text()
    assert (again.attrs["format_version"], again.attrs["lplusc_version"]) == (1, lplusc.__version__)
    assert rows(again) == rows(samples)


def test_a_file_alone_reproduces_its_ensemble(tmp_path):
    (folder := tmp_path / "model" / "headers").mkdir(parents=True)
    (folder / "rate.h").write_text("const double RATE = SCALE * 2; const int N = 2; int a[N];\n")
    (path := folder.parent / "birth.l").write_text(
        '#include <lpfgall.h>\n#include "rate.h"\nint first = 0;\nmodule A(int);\n'
        "Start: { UseGroup(1); }\naxiom: A(first);\n"
        "ggroup 1:\nA(n): { propensity RATE produce A(n + 1); }\n"
    )
    birth = lplusc.load(path, defines={"SCALE": 4}, include_dirs=[folder], engine="direct")
    made = birth.ensemble(4, sweep={"first": [0, 7]}, time=3, steps=20, every=0.5, set={"N": 3})
    lplusc.save(made.samples, tmp_path / "samples.nc")
    lplusc.save(made.stats, tmp_path / "stats.nc")
    shutil.rmtree(folder.parent)

    stored = xr.load_dataset(tmp_path / "samples.nc")
    assert (stored.attrs["seed"], stored.attrs["engine"]) == (made.seed, "direct")
    assert stored.sizes["a[i]"] == 3 and "global.first" in stored
    assert lplusc.reproduce(tmp_path / "samples.nc").samples.identical(stored)
    assert lplusc.reproduce(tmp_path / "stats.nc").stats.identical(made.stats)


@pytest.mark.parametrize("seed", [None, 2**70])
@pytest.mark.parametrize("last", [{"steps": 500}, {"time": 0.2}])
def test_a_run_in_pieces_is_reproduced(tmp_path, seed, last):
    simulation = model(LOTKA).start(every=0.01, seed=seed, set={"DEATH": "12"})
    simulation.advance(time=0.1)
    simulation.advance(**last)
    lplusc.save(simulation.samples, tmp_path / "run.nc")
    assert lplusc.reproduce(tmp_path / "run.nc").samples.equals(simulation.samples)


def test_what_cannot_be_reproduced_is_refused(tmp_path):
    (tmp_path / "text.nc").write_text("not netCDF")
    xr.Dataset({"a": 1}).to_netcdf(tmp_path / "other.nc", engine="h5netcdf")
    for name, reason in [
        ("no.nc", "No such"),
        ("text.nc", "not a netCDF"),
        ("other.nc", "did not"),
    ]:
        with pytest.raises(lplusc.UsageError, match=reason):
            lplusc.reproduce(tmp_path / name)


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def fail(data, file):
        file.write("half")
        raise OSError(28, "No space left on device")

    (target := tmp_path / "out.csv").write_text("old")
    monkeypatch.setattr(tables, "write_csv", fail)
    with pytest.raises(lplusc.UsageError, match="No space left"):
        lplusc.save(model(TISSUE).run().samples, target)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
