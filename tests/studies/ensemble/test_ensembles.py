"""Ensembles and sweeps on this machine."""

import os
import signal
import subprocess
import sys
import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import lplusc
from lplusc.engine.host import description
from lplusc.studies.ensemble import local
from tests.studies.ensemble.models import DECAY, ROOT, children_of, model, wait_until

GRID = {"time": 4, "every": 0.5, "seed": 11}


@pytest.fixture
def in_processes(monkeypatch):
    """The batches that went to a worker process. No batch starts before there is one."""
    batches, run, start = [], local._Process.run, local.LocalPool.__init__

    def noting(process, job, runs):
        batches.append(runs)
        return run(process, job, runs)

    def waiting(pool, jobs, models):
        start(pool, jobs, models)
        wait_until(lambda: pool._idle.qsize() == jobs)

    monkeypatch.setattr(local._Process, "run", noting)
    monkeypatch.setattr(local.LocalPool, "__init__", waiting)
    return batches


def test_the_number_of_jobs_changes_nothing(in_processes):
    one, two = (model(DECAY).ensemble(200, sweep={"MU": [0.5, 2]}, jobs=n, **GRID) for n in (1, 2))
    assert in_processes
    assert one.samples.identical(two.samples) and one.stats.identical(two.stats)
    assert children_of(os.getpid()) == []


def test_runs_differ_though_the_model_seeds_itself_and_each_can_be_repeated():
    samples = model(DECAY).ensemble(50, **GRID).samples
    assert len(np.unique(samples["Cell.A"], axis=0)) == 50
    assert model(DECAY).run(run=17, **GRID).samples.equals(samples.sel(run=17))


def test_an_automatic_seed_is_recorded():
    first, second = (model(DECAY).ensemble(3, time=1) for _ in range(2))
    assert first.seed != second.seed and first.stats.attrs["seed"] == first.seed
    assert model(DECAY).ensemble(3, time=1, seed=first.seed).samples.identical(first.samples)


def test_statistics_count_the_runs_that_reach_each_sample():
    made = model(DECAY).ensemble(60, time=3, every=0.1, seed=2, set={"STOP_AT": 50})
    values = made.samples["Cell.A"]
    runs = made.stats["Cell.A"].sel(statistic="runs")
    assert_array_equal(runs, values.count("run"))
    assert runs[0] == 60 and runs[-1] < 10 and made.stop_reasons == {"stop": 60}
    assert_allclose(made.mean["Cell.A"], values.mean("run"), rtol=1e-14)
    several = (runs[:, 0] > 1).values
    expected = values[:, several].var("run", ddof=1)
    assert_allclose(made.variance["Cell.A"][several], expected, rtol=1e-10, atol=1e-10)


def test_runs_that_die_out_are_sampled_to_the_end():
    made = model(DECAY).ensemble(5, time=100, every=50, seed=1)
    assert made.stats["Cell.A"].values[:, -1, 0].tolist() == [0, 0, 5]
    assert made.stop_reasons == {"exhausted": 5}


def test_without_a_grid_the_samples_are_final_states():
    final = model(DECAY).ensemble(9, time=4, seed=11).samples["Cell.A"]
    assert final.dims == ("run", "Cell")
    assert_array_equal(final, model(DECAY).ensemble(9, **GRID).samples["Cell.A"][:, -1])


def test_sweeps_make_a_grid_and_compile_once(monkeypatch):
    made, real = [], description.MachineCode
    monkeypatch.setattr(description, "MachineCode", lambda *a: made.append(a) or real(*a))
    sweep = {"MU": np.array([1, 0.25]), "A0": range(10, 40, 10)}
    swept = lplusc.load(DECAY).ensemble(4, sweep=sweep, jobs=1, **GRID).samples
    assert len(made) == 1
    assert swept["Cell.A"].dims == ("MU", "A0", "run", "time", "Cell")
    alone = model(DECAY).ensemble(4, set={"MU": 0.25, "A0": 20}, **GRID).samples
    assert swept.sel(MU=0.25, A0=20, drop=True).equals(alone)


def test_a_sweep_without_runs_or_seed_uses_lpfgs_generators():
    swept = model(DECAY).ensemble(sweep={"MU": [1, 2]}, steps=30)
    assert swept.seed is None
    assert swept.samples["run.time"][1, 0] == model(DECAY).run(steps=30, set={"MU": 2}).time


def test_failed_runs_are_reported_and_the_others_kept():
    whole = model(DECAY).ensemble(40, **GRID).samples
    doomed = whole["run"][whole["luck"][:, 0] < 0.2].values.tolist()
    with pytest.warns(lplusc.IncompleteWarning, match=rf"run {doomed[0]} \(seed 11, FAILS=0.2\)"):
        made = model(DECAY).ensemble(40, sweep={"FAILS": [0, 0.2]}, **GRID)
    assert [failure.run for failure in made.failures] == doomed
    assert "decay.l:22:3: error: integer division by zero" in made.failures[0].message
    assert made.partial and made.stats.attrs["runs_finished"] == 80 - len(doomed)
    kept = made.samples.sel(FAILS=0.2)
    assert (kept["run.stop_reason"].sel(run=doomed) == "missing").all()
    assert_array_equal(kept["Cell.A"].drop_sel(run=doomed), whole["Cell.A"].drop_sel(run=doomed))


def test_printing_comes_in_run_order_and_warnings_once(in_processes, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "log.txt").write_text("stale\n")
    made = model(DECAY).ensemble(100, jobs=2, set={"TALKS": True})
    printed = capfd.readouterr().out
    assert in_processes
    assert list(map(float, printed.split())) == made.samples["luck"].values.tolist()
    assert (tmp_path / "log.txt").read_text() == printed
    assert len(made.warnings) == 1 and "(100 times)" in made.warnings[0]


def test_the_runs_of_a_killed_worker_are_done_again(in_processes):
    killed = []

    def kill_once(fraction, _):
        if not killed:
            killed.extend(children_of(os.getpid()))
            os.kill(killed[0], signal.SIGKILL)

    made = model(DECAY).ensemble(300, jobs=2, progress=kill_once, **GRID)
    assert killed and made.stats.identical(model(DECAY).ensemble(300, jobs=1, **GRID).stats)


def test_an_interruption_keeps_runs_beyond_an_unfinished_one(in_processes):
    luck = model(DECAY).ensemble(12, **GRID).samples["luck"][:, 0]
    stuck, hangs = int(luck.argmin("run")), float(np.sort(luck)[:2].mean())

    def interrupt(fraction, _):
        if fraction > 0.8:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(lplusc.Interrupted) as interruption:
        model(DECAY).ensemble(12, jobs=2, set={"HANGS": hangs}, progress=interrupt, **GRID)
    samples = interruption.value.result.samples
    assert samples.attrs["partial"] and stuck not in samples["run"] and samples.sizes["run"] >= 10
    assert samples["luck"][:, 0].equals(luck.sel(run=samples["run"]))
    assert children_of(os.getpid()) == []


def test_statistics_alone_take_no_memory_for_each_run():
    tracemalloc.start()
    try:
        made = model(DECAY).ensemble(150, time=4, every=0.0001, keep_samples=False, jobs=1)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 150 * 40_001 * 16 / 2
    with pytest.raises(lplusc.UsageError, match="not kept"):
        _ = made.samples


def test_a_script_needs_no_main_guard(tmp_path):
    (tmp_path / "script.py").write_text(
        f"import lplusc\nprint('once', flush=True)\nmodel = lplusc.load({str(DECAY)!r})\n"
        "print(model.ensemble(60, jobs=2, set={'WORK': 4_000_000}).finished)\n"
        "import os; print(os.times().children_user > 0)\n"
    )
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "script.py"]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert (done.stdout.split(), done.stderr) == (["once", "60", "True"], "")


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"runs": None}, "needs a number of runs"),
        ({"runs": 2.5}, "whole number from 1"),
        ({"jobs": 0}, "whole number from 1"),
        ({"jobs": 2, "scheduler": "tcp://127.0.0.1:1"}, "not both"),
        ({"sweep": {"MU": 1}}, "list of values"),
        ({"sweep": {"MU": []}}, "no values"),
        ({"sweep": {"MU": [1, 1.0]}}, "twice"),
        ({"sweep": {"A0": [1, 2.5]}}, "cannot be 2.5"),
        ({"sweep": {"MU": [1]}, "set": {"MU": 2}}, "both set and swept"),
        ({"every": float("nan")}, "above 0"),
        ({"every": 1e-9, "time": 10}, "coarser grid"),
        ({"every": 1, "every_steps": 1}, "not by both"),
        ({"record": ["Cell.B"]}, "no field 'Cell.B'"),
        ({"seed": -1}, "a seed is"),
    ],
)
def test_wrong_arguments_are_refused_before_compiling(monkeypatch, arguments, reason):
    monkeypatch.setattr(description.ModelDescription, "prepare", None)
    with pytest.raises(lplusc.UsageError, match=reason):
        model(DECAY).ensemble(**{"runs": 2, **arguments})
