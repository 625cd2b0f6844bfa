"""Chosen times, ranges, counts of modules, and how each run ended."""

import csv
import io
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import lplusc
from lplusc.cli import main
from lplusc.cli.ranges import values_of
from tests.studies.ensemble.models import DECAY, LOTKA, TISSUE, model

PASSAGE, DYING = (Path(__file__).with_name(name) for name in ("first_passage.l", "dies_early.l"))


@pytest.fixture
def table(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)

    def run(*options):
        assert main(["run", *map(str, options)]) == 0
        return list(csv.DictReader(io.StringIO(capfd.readouterr().out)))

    return run


def test_chosen_times_give_what_a_grid_gives_there():
    grid = model(LOTKA).ensemble(3, time=2, every=0.25, seed=1).samples
    chosen = model(LOTKA).ensemble(3, at=np.array([2, 0, 0.25]), seed=1).samples
    assert chosen.equals(grid.sel(time=[0, 0.25, 2]))
    assert lplusc.reproduce(chosen).samples.identical(chosen)
    one = model(LOTKA).run(at=[0.25, 2], seed=1, run=2).samples
    assert one.equals(grid.sel(time=[0.25, 2], run=2))
    assert lplusc.reproduce(one).samples.identical(one)


def test_runs_that_stop_have_no_later_samples_and_those_that_die_out_have(table):
    stats = model(PASSAGE).ensemble(200, at=[3, 6, 99], seed=1).stats["X.n"]
    ends = model(PASSAGE).ensemble(200, time=99, seed=1).endings["run.time"]
    assert stats.sel(statistic="runs").values.ravel().tolist() == [(ends > t).sum() for t in (3, 6)]
    assert table(PASSAGE, "--at", 99, "--out", "-") == []
    assert table(PASSAGE, "--at", 99, "--runs", 3, "--stats", "-", "--out", "none.nc") == []
    rows = table(DECAY, "--at", "log:100:1e4:3,0", "--record", "A", "--out", "-")
    assert [(row["time"], row["value"]) for row in rows] == [
        ("0.0", "100"),
        ("100.0", "0"),
        ("1000.0", "0"),
        ("10000.0", "0"),
    ]


@pytest.mark.parametrize(
    "text, values",
    [
        ("lin:0:0.4:5", "0 0.1 0.2 0.3 0.4"),
        ("lin:0.3:-0.1:5", "0.3 0.2 0.1 0 -0.1"),
        ("0,log:0.01:1e3:6", "0 0.01 0.1 1 10 100 1000"),
        ("log:1:8:4, Kind::red", "1 2 4 8 Kind::red"),
    ],
)
def test_ranges(text, values):
    assert values_of(text) == values.split()


def test_a_range_is_swept(table):
    rows = table(DECAY, "--sweep", "A0=log:1:100:3", "--steps", 0, "--record", "A", "--out", "-")
    assert [(row["A0"], row["value"]) for row in rows] == [(n, n) for n in ("1", "10", "100")]


@pytest.mark.parametrize(
    "options, words",
    [
        ("--sweep MU=0:1:5", "a range is lin:FIRST:LAST:COUNT"),
        ("--sweep MU=log:0:1:5", "above 0"),
        ("--sweep MU=lin:0:inf:5", "a range is"),
        ("--sweep MU=lin:0:1:1", "from 2 to"),
        ("--sweep A0=lin:0:1:3", "cannot be 0.5"),
        ("--at 1;2", "times between commas"),
        ("--at nan", "a finite number"),
        ("--at 1,3 --time 2", "no sample at 3"),
        ("--at 1 --every 1", "not both"),
        ("--endings e.csv", "is for an ensemble"),
    ],
)
def test_wrong_times_and_ranges(options, words, capfd, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["run", str(DECAY), *options.split()]) == 2
    assert words in capfd.readouterr().err


def test_counts_are_of_every_kind_and_include_the_runs_that_died_out(table):
    outcome = model(TISSUE).run(record="counts")
    names = outcome.string.names()
    assert {name: int(count) for name, count in outcome.samples.items()} == {
        f"count({kind})": names.count(kind) for kind in outcome.model.kinds
    }
    rows = table(
        DYING, "--runs", 4000, "--seed", 1, "--at", 2, "--record", "counts", "--stats", "-"
    )
    assert [(row["module"], row["field"], row["runs"]) for row in rows] == [("C", "count", "4000")]
    assert float(rows[0]["mean"]) == pytest.approx(3 * np.exp(-2), rel=0.06)


def test_first_passage_and_extinction_times(table):
    study = ["--runs", 2000, "--time", 99, "--seed", 1, "--endings"]
    rows = table(PASSAGE, "--sweep", "TOP=2,5", *study, "-")
    assert list(rows[0]) == ["TOP", "run", "time", "steps", "events", "modules", "stop_reason"]
    for top, own in ((2, rows[:2000]), (5, rows[2000:])):
        assert {(row["events"], row["stop_reason"]) for row in own} == {(str(top), "stop")}
        assert np.mean([float(row["time"]) for row in own]) == pytest.approx(top, rel=0.05)
    table(DYING, *study, "endings.nc")
    endings = xr.load_dataset("endings.nc")
    assert (endings["run.stop_reason"] == "exhausted").all()
    assert endings["run.time"].mean() == pytest.approx(1 + 1 / 2 + 1 / 3, rel=0.05)
    assert lplusc.reproduce("endings.nc").endings.identical(endings)


def test_endings_show_failures_and_are_kept_only_on_request():
    with pytest.warns(lplusc.IncompleteWarning):
        ensemble = model(DECAY).ensemble(20, seed=1, set={"FAILS": 0.3})
    failed = ensemble.endings["run.stop_reason"] == "failed"
    assert failed.run[failed].values.tolist() == [failure.run for failure in ensemble.failures]
    with pytest.raises(lplusc.UsageError, match="keep_endings"):
        _ = model(DECAY).ensemble(2, keep_samples=False).endings
