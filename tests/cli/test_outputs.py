"""Outputs that cannot be stored, and outputs that would replace an input."""

import json
import os
import resource
import runpy
import shutil

import pytest

import lplusc
from lplusc.cli import main
from tests.studies.ensemble.models import DECAY, DIFFUSION, LOTKA, ROOT, model
from tests.studies.long.models import COLONY


def at_most(size):
    """As `ulimit -f`. To a writer, that is a disk which fills."""
    return {
        "preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)),
        "env": {"PYTHONDONTWRITEBYTECODE": "1"},  # Python would leave half a module in its cache.
    }


@pytest.fixture
def run(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    return lambda *options: (main(["run", *map(str, options)]), capfd.readouterr().err)


def test_a_full_disk_costs_only_the_outputs_that_do_not_fit(cli, tmp_path):
    (tmp_path / "out.nc").write_text("earlier")
    options = ["--runs", 20, "--time", 2, "--every", 0.01, "--summary", "summary.json"]
    options += ["--out", "out.nc", "--stats", "stats.csv", "--plot", "p.png", "--endings", "e.csv"]
    result = cli("run", LOTKA, *options, **at_most(4096))
    assert result.returncode == 2
    for name in ("out.nc", "stats.csv", "p.png"):
        assert f"lplusc: error: cannot write {name}: File too large" in result.stderr
    assert sorted(os.listdir(tmp_path)) == ["e.csv", "out.nc", "summary.json"]
    assert (tmp_path / "out.nc").read_text() == "earlier"
    assert len((tmp_path / "e.csv").read_text().splitlines()) == 21


def test_every_kind_of_picture_fails_in_words(cli, tmp_path):
    names = [f"d.{kind}" for kind in "png svg pdf obj gltf glb html gif".split()]
    options = [word for name in names for word in ("--draw", name)]
    options += ["--every-steps", 5, "--turtle", "d.str", "--string", "d.txt", "--plot", "p.pdf"]
    result = cli("run", ROOT / "tests/studies/drawing/sprout.l", *options, **at_most(16))
    assert result.returncode == 2 and not os.listdir(tmp_path), result.stderr
    for name in (*names, "d.str", "d.txt", "p.pdf"):
        assert f"cannot write {name}: File too large" in result.stderr
    assert "Traceback" not in result.stderr


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("options", [["--out", "-"], ["--set", "TALKS=1", "--runs", 2]])
def test_a_full_standard_output(cli, options):
    with open("/dev/full", "w") as full:
        result = cli("run", DECAY, *options, capture_output=False, stdout=full, stderr=-1)
    assert result.returncode == 2 and "No space left on device" in result.stderr
    assert "Exception" not in result.stderr


def test_a_file_of_the_model_that_does_not_fit(cli, tmp_path):
    (tmp_path / "input.txt").write_text("")
    result = cli("run", COLONY, "--set", "WRITES=1", **at_most(16))
    assert result.returncode == 2 and "cannot write journal.txt: File too large" in result.stderr


def test_the_checkpoint_outlives_a_full_disk(cli, tmp_path):
    study = ["run", LOTKA, "--time", 9, "--every", 0.001, "--checkpoint", "ck", "--summary", "s"]
    too_small = cli(*study, **at_most(40_000))
    assert too_small.returncode == 2 and "cannot write ck: File too large" in too_small.stderr
    assert json.loads((tmp_path / "s").read_text())["stop_reason"] == "time"
    assert cli(*study, "--out", "out.csv", **at_most(300_000)).returncode == 2
    assert sorted(os.listdir(tmp_path)) == ["ck", "s"]
    again = cli(*study, "--out", "out.csv")
    assert again.returncode == 0 and "the run had finished" in again.stderr


def test_what_can_never_be_stored_is_refused_at_once(run, monkeypatch):
    monkeypatch.setenv("LPLUSC_MAX_MEMORY", "16000")
    study = [LOTKA, "--runs", "1e5", "--time", 1000, "--every", 0.01]
    status, told = run(*study, "--out", "x.nc")
    # Two counts and the number of ponds, 4 bytes each, once as gathered and once as a Dataset.
    assert (
        status == 2 and "100,000 runs need at least 240 GB of memory, and there is 16.8 GB" in told
    )
    assert all(option in told for option in ("--stats", "--every", "--record", "--runs"))
    status, told = run(LOTKA, "--runs", "1e9", "--time", 1000, "--every", 0.01, "--out", "x.csv")
    assert status == 2 and "x.csv needs at least 3 PB, and its disk has" in told
    row = [DIFFUSION, "--time", "1e5", "--every", 0.001]
    assert "the samples need at least" in run(*row, "--out", "x.nc")[1]
    assert "the statistics need at least" in run(*row, "--runs", 2, "--stats", "x.nc")[1]
    assert not os.listdir()


def test_a_string_that_grows_is_stopped_after_its_first_runs(monkeypatch):
    monkeypatch.setenv("LPLUSC_MAX_MEMORY", "100")
    with pytest.warns(lplusc.IncompleteWarning, match="100,000 runs need at least"):
        ensemble = model(COLONY).ensemble(100_000, time=12, jobs=1)
    assert 0 < ensemble.finished < 5000


@pytest.fixture
def reader(tmp_path):
    (tmp_path / "p.h").write_text("const int N = 1;\n")
    (tmp_path / "data.csv").write_text("7\n")
    (tmp_path / "link").symlink_to("p.h")
    (tmp_path / "specifications").write_text("lpfg m.l\n")
    (tmp_path / "m.l").write_text(
        '#include <cstdio>\n#include "p.h"\nmodule A(int); derivation length: 0;\n'
        'axiom: A(N + fgetc(fopen("data.csv", "r")));\n'
    )
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    yield
    assert {path: path.read_bytes() for path in before} == before


@pytest.mark.parametrize(
    "options",
    [
        ["m.l", "--string", "p.h"],
        ["m.l", "--summary", "link"],
        ["m.l", "--checkpoint", "./p.h"],
        [".", "--string", "specifications"],
        ["m.l", "--out", "data.csv"],
        ["m.l", "--runs", 2, "--stats", "data.csv"],
    ],
    ids=str,
)
def test_no_output_replaces_an_input(run, reader, options):
    status, told = run(*options)
    assert status == 2 and f"cannot write {options[-1]}: it is " in told


def test_nor_does_save(run, reader):
    with pytest.raises(lplusc.UsageError, match="it is a file that the model reads"):
        lplusc.save(lplusc.load("m.l").run().samples, "data.csv")


def test_nor_does_a_generated_module_replace_itself(run, tmp_path):
    shutil.copy(ROOT / "tests/released/0.2.0/lotka.py", tmp_path)
    assert main(["--string", "lotka.py"], compiled=runpy.run_path("lotka.py")["model"]) == 2
    assert (tmp_path / "lotka.py").stat().st_size > 1000


def test_jobs_on_a_single_run_is_remarked_on(run):
    status, told = run(LOTKA, "--steps", 1, "--jobs", 2)
    assert status == 0 and "warning: --jobs was ignored" in told
