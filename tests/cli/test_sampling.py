"""Samples, ensembles and plots from the command line."""

import csv
import json
import os
import pty
import select
import signal
import subprocess
import sys

import pytest
import xarray as xr

import lplusc
from lplusc.cli import main
from lplusc.engine.host.description import ModelDescription
from tests.studies.ensemble.models import DECAY, LOTKA, ROOT, TISSUE, children_of, model, wait_until


@pytest.fixture
def run(tmp_path, monkeypatch, capfd):
    """`lplusc run` in this process, which saves importing xarray for each command."""
    monkeypatch.chdir(tmp_path)
    return lambda path, options: (main(["run", str(path), *options.split()]), *capfd.readouterr())


def test_out_lists_the_samples(run):
    status, out, _ = run(LOTKA, "--time 0.2 --every 0.1 --record prey --out -")
    prey = model(LOTKA).run(time=0.2, every=0.1).samples["Pond.prey"].values[:, 0]
    rows = [f"0,{time},Pond,0,prey,{n}" for time, n in zip((0.0, 0.1, 0.2), prey, strict=True)]
    assert (status, out.splitlines()) == (0, ["run,time,module,index,field,value", *rows])


def test_an_ensemble_shows_and_records_its_automatic_seed(run, tmp_path):
    status, out, err = run(DECAY, "--runs 8 --sweep MU=1,2 --time 1 --stats s.nc --summary -")
    summary, stats = json.loads(out), xr.load_dataset(tmp_path / "s.nc")
    assert status == 0 and f"seed {summary['seed']}" in err
    assert stats.attrs["seed"] == summary["seed"]
    assert (summary["runs_finished"], summary["stop_reason"]) == (16, "time")
    assert summary["events"] == round(float(1600 - 8 * stats["Cell.A"].sel(statistic="mean").sum()))


def test_a_failed_run_is_named_and_can_be_replayed(run, tmp_path):
    status, out, err = run(DECAY, "--runs 20 --seed 5 --set FAILS=0.3 --out o.csv --summary -")
    failed = [failure["run"] for failure in json.loads(out)["failures"]]
    assert status == 1 and len(failed) > 1
    assert all(f"run {number} (seed 5) failed:" in err for number in failed)
    with open(tmp_path / "o.csv") as file:
        assert {int(row["run"]) for row in csv.DictReader(file)} == {*range(20)} - {*failed}
    assert (tmp_path / "o.csv.partial").exists()

    status, _, err = run(DECAY, f"--seed 5 --set FAILS=0.3 --replay {failed[-1]}")
    assert status == 1 and "division by zero" in err
    assert run(DECAY, "--runs 2 --out o.csv")[0] == 0
    assert not (tmp_path / "o.csv.partial").exists()


@pytest.mark.parametrize(
    ("path", "options", "label"),
    [
        (LOTKA, "--time 0.1", "time"),
        (TISSUE, "--plot-field c --plot-kind spacetime", "index of Veg and Het"),
        (DECAY, "--runs 5 --time 1", "mean Cell.A"),
        (DECAY, "--runs 5 --time 1 --stats s.csv", "runs"),
        (DECAY, "--sweep MU=1,2 --time 1 --plot-kind sweep", "MU"),
    ],
)
def test_a_plot_takes_one_command(run, tmp_path, path, options, label):
    assert run(path, f"{options} --plot p.svg")[0] == 0
    assert f"<!-- {label} -->" in (tmp_path / "p.svg").read_text()


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ("--out missing/o.csv", "No such file"),
        ("--runs 2 --stats s.txt", "must end in .csv or .nc"),
        ("--plot p.jpg", "must end in .png, .svg or .pdf"),
        ("--runs 2 --out o.nc --stats o.nc", "another output"),
        ("--stats s.csv", "add --runs"),
        ("--runs 2 --string -", "single run"),
        ("--runs 0", "from 1 up"),
        ("--every 0", "above 0"),
        ("--every-steps 0", "from 1 up"),
        ("--sweep MU=1,x", "must be a number"),
        ("--sweep MU=1 --sweep MU=2", "swept twice"),
        ("--sweep NU=1,2", "no global or constant 'NU'"),
        ("--replay 3", "--seed"),
        ("--plot-kind phase", "needs --plot"),
        ("--plot p.png --plot-field B", "no field 'B'"),
        ("--plot p.png --plot-field luck --record Cell", "add it to --record"),
        ("--plot p.png --plot-kind band", "several runs"),
        ("--plot p.png --plot-kind series --out o.csv", "give --every"),
        ("--plot p.png --plot-at 1 --out o.csv", "give --every"),
        ("--plot p.png --time 1 --plot-at 2", "no sample at time 2: they go from 0 to 1"),
        ("--plot p.png --steps 5 --plot-at=-1", "no sample at step -1"),
        ("--plot p.png --time 1 --plot-field GillespieTime", "no field 'GillespieTime'"),
        ("--plot p.png --plot-kind image", "shows a lattice, and Cell.A is one number"),
        ("--plot p.png --time 1 --plot-kind spacetime --plot-field luck", "shows a row"),
        ("--plot p.png --time 1 --plot-kind phase --plot-field A", "two fields"),
        ("--plot p.png --plot-kind histogram --plot-field luck", "several runs"),
        ("--plot p.png --time 1 --plot-field A[0][0]", "no Cell.A[0][0]: Cell.A is [..]"),
        (
            "--plot p.png --time 5 --plot-kind profile --plot-at 1,2,3,4,5 --sweep MU=1,2,3,4,5",
            "25 panels",
        ),
    ],
)
def test_wrong_options_are_refused_before_any_work(run, tmp_path, monkeypatch, options, reason):
    monkeypatch.setattr(ModelDescription, "prepare", None)
    status, _, err = run(DECAY, options)
    assert status == 2 and reason in err
    assert list(tmp_path.iterdir()) == []


def test_a_moment_beyond_the_derivation_length_is_refused_before_the_run(run):
    status, _, err = run(DECAY, "--plot p.png --plot-at 12")
    assert status == 2 and "from 0 to 10" in err and "stopped" not in err


def test_a_generated_module_takes_the_same_options(run, tmp_path):
    (tmp_path / "decay.py").write_text(model(DECAY).source)
    options = "--runs 5 --seed 1 --time 1 --every 0.5 --stats - --out o.nc"
    done = subprocess.run(
        [sys.executable, "decay.py", *options.split()],
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
    )
    with pytest.raises(lplusc.UsageError, match="generated module"):
        lplusc.reproduce(tmp_path / "o.nc")
    assert (done.returncode, done.stdout) == run(DECAY, options)[:2]


def test_plain_commands_import_nothing_heavy():
    script = (
        "import sys; from lplusc.cli import main\n"
        f"main(['check', {str(LOTKA)!r}]); assert 'numpy' not in sys.modules\n"
        f"main(['run', {str(LOTKA)!r}, '--steps', '5'])\n"
        "print({'xarray', 'matplotlib', 'distributed', 'pygraphviz', 'h5py'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout == "set()\n", done.stderr


def test_ctrl_c_keeps_the_finished_runs(tmp_path):
    terminal, its_end = pty.openpty()
    options = "--runs 1000000 --jobs 2 --seed 1 --time 2 --every 1 --out o.nc --summary s.json"
    process = subprocess.Popen(
        [sys.executable, "-m", "lplusc", "run", str(DECAY), *options.split()],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        stderr=its_end,
        process_group=0,
    )
    shown = bytearray()

    def shows_progress():
        if select.select([terminal], [], [], 0)[0]:
            shown.extend(os.read(terminal, 4096))
        return shown.count(b" of 1,000,000 runs") >= 5 and children_of(process.pid)

    try:
        workers = wait_until(shows_progress)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(120) == 130
    finally:
        process.kill()
        os.close(terminal)
        os.close(its_end)
    assert not any(os.path.exists(f"/proc/{pid}") for pid in workers)
    summary = json.loads((tmp_path / "s.json").read_text())
    kept = xr.load_dataset(tmp_path / "o.nc")
    assert summary["stop_reason"] == "interrupted" and kept.attrs["partial"] == 1
    assert 0 < kept.sizes["run"] == summary["runs_finished"]
    last = model(DECAY).run(time=2, every=1, seed=1, run=int(kept["run"][-1])).samples
    assert last.equals(kept.isel(run=-1))
