"""External programs, well and badly behaved, and functions as environments."""

import ctypes
import os
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import psutil
import pytest

import lplusc
from lplusc.cli import main
from tests.studies.ensemble.models import ROOT, wait_until

PROGRAM = Path(__file__).with_name("program.py")
MODEL = """module Hidden;
EA20Array many = {1, 2, 3};
derivation length: 2;
axiom: E1(1) Left(90) F(2) E2(2, 3) EA20(many) Hidden;
interpretation:
Hidden: { produce E1(9); }
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "m.l").write_text(MODEL)
    return tmp_path


def behaving(folder, behaviour):
    (folder / "m.e").write_text(f"communication type: files\nexecutable: {PROGRAM} {behaviour}\n")
    return lplusc.load(folder)


def values(outcome):
    first, _, _, second, third, _ = outcome.string
    return [
        *first.parameters.values(),
        *second.parameters.values(),
        *third.parameters["p1"]["values"][:3],
    ]


def is_cleared_away(folder):
    process, key = map(int, (folder / "pid.txt").read_text().split())
    is_alive = (
        psutil.pid_exists(process) and psutil.Process(process).status() != psutil.STATUS_ZOMBIE
    )
    has_semaphores = ctypes.CDLL(None).semget(key, 2, 0) >= 0
    return not (is_alive or has_semaphores or list(folder.glob(".*_field*")))


@pytest.mark.parametrize("behaviour", ["well", "in-pieces"])
def test_a_program_answers(folder, behaviour):
    assert values(behaving(folder, behaviour).run(allow_exec=True)) == [4, 8, 12, 4, 8, 12]
    assert is_cleared_away(folder)
    assert (folder / "requests.txt").read_text().endswith("Control: 9 0\nControl: 5 0\n")


def test_an_answer_of_the_wrong_size_is_ignored_with_a_warning(folder):
    outcome = behaving(folder, "one-value").run(allow_exec=True)
    assert values(outcome) == [7, 2, 3, 7, 2, 3]
    [warning] = outcome.warnings
    assert "m.l:4:" in warning and "E2 two (2 times)" in warning


def test_each_run_of_an_ensemble_has_a_program_of_its_own(folder):
    samples = behaving(folder, "well").ensemble(3, jobs=1, allow_exec=True).samples
    assert samples["E1.p1"].values.tolist() == [[4]] * 3
    assert (folder / "requests.txt").read_text().count("Control: 9") == 3 and is_cleared_away(
        folder
    )


def test_no_program_starts_unless_it_is_allowed(folder, capfd):
    behaving(folder, "well; touch ran")
    assert main(["run", str(folder)]) == main(["run", str(folder), "--runs", "2"]) == 1
    error = capfd.readouterr().err
    assert (
        "m.e:2:1: error:" in error
        and f"{PROGRAM} well; touch ran" in error
        and "--allow-exec" in error
    )
    assert not (folder / "pid.txt").exists()
    assert main(["run", str(folder), "--allow-exec"]) == 0
    assert (folder / "pid.txt").exists() and not (folder / "ran").exists()


@pytest.mark.parametrize(
    ("behaviour", "message"),
    [
        ("dies", r"ended without an answer \(status 3\)"),
        ("hangs", "gave no answer in"),
        ("never-starts", "gave no answer in"),
        ("babbles", "answered nonsense: 'hello'"),
        ("unknown-module", "answered nonsense: '999999"),
        ("breaks-off", "answered nonsense: a file without its last line"),
    ],
)
def test_a_bad_program_gives_a_located_error(folder, monkeypatch, behaviour, message):
    if message == "gave no answer in":
        monkeypatch.setenv("LPLUSC_ENVIRONMENT_SECONDS", "3")
    with pytest.raises(
        lplusc.RunError, match=f"m.e:2:1: error: the environment .* {message}.*step 1"
    ):
        behaving(folder, behaviour).run(allow_exec=True)
    assert is_cleared_away(folder)


def test_a_program_that_is_not_there(folder):
    (folder / "m.e").write_text("executable: no-such-program\n")
    with pytest.raises(lplusc.RunError, match="m.e:1:1: error: cannot find the program"):
        lplusc.load(folder).run(allow_exec=True)


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_nothing_outlives_a_run_that_is_ended(folder, ending):
    behaving(folder, "hangs")
    command = [sys.executable, "-m", "lplusc", "run", folder, "--allow-exec"]
    with subprocess.Popen(command, env={**os.environ, "PYTHONPATH": str(ROOT)}) as process:
        wait_until((folder / "requests.txt").exists)
        process.send_signal(ending)
    assert process.returncode == (-ending if ending == signal.SIGKILL else 128 + ending)
    wait_until(lambda: is_cleared_away(folder))


def test_a_function_as_the_environment(folder):
    model, seen = lplusc.load(folder), []

    def shade(values, positions, headings):
        seen.append((values.shape, positions.round(3).tolist(), headings[0].tolist()))
        return values[:, :2] + positions[:, :1]

    assert values(model.run()) == [1, 2, 3, 1, 2, 3]
    outcome = model.run(environment=shade)
    assert values(outcome) == [1, -2, -1, -3, -2, 3]
    assert seen == [((4, 20), [[0, 0, 0], *[[-2, 0, 0]] * 3], [0, 1, 0])] * 2
    swept = model.ensemble(2, environment=lambda values, _: values[:, 0] + 1)
    assert swept.samples["E1.p1"].values.tolist() == [[3], [3]]
    with pytest.raises(lplusc.UsageError, match="function shade was this result's environment"):
        lplusc.reproduce(outcome.samples)
    assert values(lplusc.reproduce(outcome.samples, environment=shade)) == values(outcome)


@pytest.mark.parametrize("answer", [None, "dark", [1, 2], np.zeros((4, 21))], ids=range(4))
def test_a_function_that_gives_the_wrong_shape(folder, answer):
    with pytest.raises(lplusc.UsageError, match=r"must give numbers of the shape \(4,\)"):
        lplusc.load(folder).run(environment=lambda *_: answer)
