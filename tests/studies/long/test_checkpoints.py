"""Runs and ensembles that real signals end, and that the same command takes up again."""

import io
import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import lplusc
from lplusc.cli import main
from lplusc.studies.checkpoints import archive
from tests.studies.ensemble.models import DECAY, LOTKA, ROOT, children_of, model, wait_until
from tests.studies.long.models import COLONY, DOSE, FILES, ended, resumed_often, started

STUDY = [COLONY, "--set", "WRITES=1", "--every", 1, "--seed", 5, "--summary", "summary.json"]
OUTPUTS = ["printed.txt", "journal.txt", "latest.txt", "history.txt", "out.nc"]
CHECKPOINT = ["--checkpoint", "run.ck", "--checkpoint-every", 0.05]


def prepared(folder):
    folder.mkdir()
    (folder / "input.txt").write_bytes(bytes(range(1, 250)) * 40)
    (folder / "history.txt").write_text("from before\n")
    return folder


def outputs_of(folder, *more):
    summary = json.loads((folder / "summary.json").read_text())
    contents = {name: (folder / name).read_bytes() for name in (*OUTPUTS, *more)}
    return contents, summary | {"seconds": None}


def saved_tree(folder):
    content = (folder / "run.ck").read_bytes() if (folder / "run.ck").exists() else None
    return content and archive.read(io.BytesIO(content), len(content))


def saved_anew(folder):
    """Waits for a state that is newer than the present one. Every look must find a whole file."""
    before = saved_tree(folder)
    wait_until(
        lambda: (now := saved_tree(folder))
        and now["state"]
        and now["mark"] != (before or {}).get("mark")
    )


def test_a_run_survives_signals_and_kills(tmp_path):
    study = [
        *STUDY,
        "--time",
        13.5,
        "--set",
        "WORK=300000",
        "--out",
        "out.nc",
        "--string",
        "string",
    ]
    whole, broken = prepared(tmp_path / "whole"), prepared(tmp_path / "broken")
    assert ended(started(whole, *study))[0] == 0
    for number in (signal.SIGKILL, signal.SIGTERM, signal.SIGKILL, signal.SIGHUP):
        process = started(broken, *study, *CHECKPOINT)
        saved_anew(broken)
        size = (broken / "history.txt").stat().st_size
        wait_until(lambda size=size: (broken / "history.txt").stat().st_size > size)
        process.send_signal(number)
        assert ended(process)[0] == (-number if number == signal.SIGKILL else 128 + number)
    assert outputs_of(broken)[1]["stop_reason"] == "interrupted"
    for news in ("step ", "the run had finished"):
        status, told = ended(started(broken, *study, *CHECKPOINT))
        assert status == 0 and f"resuming from run.ck: {news}" in told
        assert outputs_of(broken, "string") == outputs_of(whole, "string")
    assert set(os.listdir(broken)) == {*os.listdir(whole), "run.ck"}


def test_an_ensemble_survives_with_its_runs_under_way(tmp_path):
    study = [*STUDY, "--time", 12, "--set", "WORK=400000", "--runs", 3, "--out", "out.nc"]
    study += ["--stats", "stats.csv", "--endings", "endings.csv"]
    whole, broken = prepared(tmp_path / "whole"), prepared(tmp_path / "broken")
    assert ended(started(whole, *study))[0] == 0

    process = started(broken, *study, *CHECKPOINT, "--jobs", 2)
    workers = wait_until(lambda: children_of(process.pid))
    for pid in (
        *workers,
        process.pid,
        process.pid,
    ):  # As Slurm does, and a script that passes it on.
        os.kill(pid, signal.SIGTERM)
    assert ended(process)[0] == 143
    assert not any(os.path.exists(f"/proc/{pid}") for pid in workers)
    assert saved_tree(broken)["state"]["dispatcher"]["suspended"]

    process = started(broken, *study, *CHECKPOINT, "--jobs", 1)
    wait_until(lambda: (broken / "history.txt").stat().st_size > 20)
    process.kill()
    ended(process)
    status, told = ended(started(broken, *study, *CHECKPOINT))
    assert status == 0 and "resuming from run.ck" in told
    assert outputs_of(broken, "stats.csv", "endings.csv") == outputs_of(
        whole, "stats.csv", "endings.csv"
    )


@pytest.mark.parametrize("tick", [None, 0.001])
def test_a_run_resumes_in_python(tmp_path, tick):
    study = {"time": 4000, "every": 50, "set": {"birth": 300}, "tick": tick}
    outcome, breaks = resumed_often(model(DOSE).run, **study, checkpoint=tmp_path / "ck")
    assert breaks > 0 and outcome.samples.identical(model(DOSE).run(**study).samples)


def test_breaks_do_not_move_the_step_at_which_a_run_is_found_idle(tmp_path):
    idler = lplusc.loads(
        "module A; int n; double x; Start: { UseGroup(1); } "
        "EndEach: { n += n < 3000; x = 0; for (int i = 0; i < 5000; i++) x = cos(x); } "
        "derivation length: 1; axiom: A; ggroup 1: A(): { propensity 0 produce A; }"
    )
    outcome, breaks = resumed_often(
        lambda **more: idler.run(time=1, checkpoint=tmp_path / "ck", **more)
    )
    whole = idler.run(time=1)
    assert breaks > 1 and (outcome.stop_reason, outcome.steps) == ("exhausted", whole.steps)


@pytest.mark.filterwarnings("ignore::lplusc.IncompleteWarning")
def test_a_sweep_keeps_its_automatic_seed_its_failures_and_its_rounding(tmp_path):
    study = {
        "sweep": {"MU": [0.5, 1]},
        "time": 2,
        "every": 0.5,
        "set": {"FAILS": 0.02, "WORK": 20_000},
    }
    study |= {"keep_samples": False, "keep_endings": True, "jobs": 1}
    ensemble, breaks = resumed_often(
        lambda **more: model(DECAY).ensemble(400, checkpoint=tmp_path / "ck", **study, **more)
    )
    whole = model(DECAY).ensemble(400, seed=ensemble.seed, **study)
    assert breaks > 1 and ensemble.failures == whole.failures != []
    assert ensemble.stats.identical(whole.stats) and ensemble.endings.identical(whole.endings)


def test_files_that_were_renamed_removed_or_overwritten_since_are_put_back(tmp_path, monkeypatch):
    class Killed(BaseException):
        pass

    def run(**options):
        with open(FILES) as any_text:
            monkeypatch.setattr(sys, "stdin", any_text)
            outcome = model(FILES).run(
                set={"WORK": 500_000}, output=(printed := io.StringIO()), **options
            )
        kept = {p.name: p.is_dir() or p.read_bytes() for p in Path().iterdir() if p.name != "ck"}
        return str(outcome.string), printed.getvalue(), kept

    def enter(name):
        monkeypatch.chdir(prepared(tmp_path / name))
        Path("table.bin").write_bytes(bytes(range(16)))

    enter("whole")
    whole = run()
    enter("broken")
    for last_step in (5, 22, 35, 50):

        def kill(fraction, _, last_step=last_step):
            if fraction * 60 >= last_step and os.path.getsize("ck.journal"):
                raise Killed

        with pytest.raises(Killed):
            run(checkpoint="ck", checkpoint_every=0.015, progress=kill)
    assert run(checkpoint="ck") == whole and "trail.txt" in whole[2]


@pytest.fixture
def saved(tmp_path):
    model(LOTKA).run(time=0.1, seed=1, set={"DEATH": 9}, checkpoint=tmp_path / "ck")
    return tmp_path / "ck"


@pytest.mark.parametrize(
    "change, words",
    [
        ({"time": 0.2}, "--time was 0.1, and is now 0.2"),
        ({"seed": None}, "--seed was 1, and is now not given"),
        ({"set": {"DEATH": 8}}, "the value of DEATH was 9, and is now 8"),
        ({"every": 0.05}, "--every was not given, and is now 0.05"),
        ({"tick": 0.5}, "--tick was not given"),
    ],
)
def test_other_options_are_refused_by_name(saved, change, words):
    before = saved.read_bytes()
    with pytest.raises(lplusc.UsageError, match=words):
        model(LOTKA).run(
            **{"time": 0.1, "seed": 1, "set": {"DEATH": 9}, **change}, checkpoint=saved
        )
    assert saved.read_bytes() == before and os.listdir(saved.parent) == ["ck"]


def test_another_model_or_kind_of_study_is_refused(saved):
    study = {"time": 0.1, "seed": 1, "set": {"DEATH": 9}, "checkpoint": saved}
    with pytest.raises(lplusc.UsageError, match=": the model's text differs\n"):
        lplusc.loads(LOTKA.read_text() + "\n", name=str(LOTKA)).run(**study)
    with pytest.raises(lplusc.UsageError, match="it is of a single run"):
        model(LOTKA).ensemble(2, **study)


def test_a_damaged_or_foreign_file_is_refused_and_kept(saved):
    whole = saved.read_bytes()
    places = np.linspace(30, len(whole) - 1, 12, dtype=int)
    damaged = [whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :] for at in places]
    cases = dict.fromkeys((*damaged, whole[:-1], whole[:25], whole + b"\n"), "damaged")
    cases |= {b"notes\n": "no checkpoint", whole.replace(b" 1\n", b" 2\n", 1): "version 2"}
    for content, words in cases.items():
        saved.write_bytes(content)
        with pytest.raises(lplusc.UsageError, match=words):
            model(LOTKA).run(time=0.1, seed=1, set={"DEATH": 9}, checkpoint=saved)
        assert saved.read_bytes() == content


def test_an_array_of_objects_is_not_loaded():
    archive.write(file := io.BytesIO(), {"\0array": [0, "|O", [1]], "data": bytes(8)})
    with pytest.raises(archive.Unreadable):
        archive.read(io.BytesIO(file.getvalue()), file.tell())


@pytest.mark.parametrize("name, verb", [("input.txt", "read"), ("journal.txt", "wrote")])
def test_a_file_that_has_changed_since_is_named(tmp_path, monkeypatch, name, verb):
    monkeypatch.chdir(prepared(tmp_path / "run"))
    study = {"time": 9, "set": {"WRITES": 1}, "output": io.StringIO(), "checkpoint": "ck"}
    model(COLONY).run(**study)
    (tmp_path / "run" / name).write_text("edited")
    with pytest.raises(lplusc.UsageError, match=f"{name}, which the model {verb}, has changed"):
        model(COLONY).run(**study)


def test_two_runs_cannot_share_a_checkpoint(tmp_path):
    def another(_):
        return model(LOTKA).run(time=1, checkpoint=tmp_path / "ck")

    with pytest.raises(lplusc.UsageError, match="another process is using"):
        model(LOTKA).run(time=1, checkpoint=tmp_path / "ck", driver=another)


@pytest.mark.parametrize(
    "options, words",
    [
        (["--allow-exec"], "the state of another program"),
        (["--draw", "a.gif", "--every", "1"], "frames of an animation"),
        (["--checkpoint-every", "0"], "a number above 0"),
        (["--string", "ck"], "also named for another output"),
        (["--watch"], "cannot go with --watch"),
    ],
)
def test_what_cannot_be_saved_is_refused_before_the_run(
    tmp_path, monkeypatch, capfd, options, words
):
    monkeypatch.chdir(tmp_path)
    assert main(["run", str(LOTKA), "--checkpoint", "ck", *options]) == 2
    assert words in capfd.readouterr().err and not os.listdir()


def test_the_slurm_script_of_the_manual_requeues_until_the_study_is_done(tmp_path):
    manual = (ROOT / "docs/long-studies.md").read_text()
    script = re.search(r"```bash\n(.*?)```", manual, re.DOTALL)[1].replace("100000", "300")
    commands = (
        f'lplusc() {{ exec "{sys.executable}" -m lplusc "$@"; }}; scontrol() {{ echo "$@"; }}\n'
    )
    (tmp_path / "corpus").symlink_to(ROOT / "corpus")
    options = {"cwd": tmp_path, "stdout": subprocess.PIPE, "text": True}
    options["env"] = {**os.environ, "PYTHONPATH": str(ROOT), "SLURM_JOB_ID": "7"}
    job = subprocess.Popen(["bash", "-c", commands + script], **options)
    wait_until((tmp_path / "lotka.checkpoint").exists)
    job.send_signal(signal.SIGUSR1)
    assert (job.communicate(timeout=300)[0], job.returncode) == ("requeue 7\n", 143)
    job = subprocess.run(["bash", "-c", commands + script], **options)
    assert (job.stdout, job.returncode) == ("", 0)
    assert xr.load_dataset(tmp_path / "lotka.nc").attrs["runs_finished"] == 300
