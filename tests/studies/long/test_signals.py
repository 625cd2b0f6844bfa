"""SIGTERM and SIGHUP without a checkpoint, and a thread with a small stack."""

import json
import os
import pty
import signal
import subprocess
import sys
from pathlib import Path

import pytest
import xarray as xr

from tests.studies.ensemble.models import DECAY, ROOT, children_of, wait_until
from tests.studies.long.models import COLONY, ended, started

TALKING = [COLONY, "--set", "WRITES=1", "--set", "WORK=300000", "--every", 1, "--out", "out.nc"]


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "input.txt").write_text("")
    return tmp_path


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_an_ensemble_keeps_its_finished_runs_and_no_worker(tmp_path, number):
    options = ["--runs", 100_000, "--set", "TALKS=1", "--set", "WORK=1000000", "--jobs", 2]
    process = started(tmp_path, DECAY, *options, "--out", "out.nc", "--summary", "summary.json")
    workers = wait_until(lambda: children_of(process.pid))
    wait_until(lambda: (tmp_path / "printed.txt").stat().st_size)
    process.send_signal(number)
    wait_until((tmp_path / "summary.json").exists)
    process.send_signal(number)  # Another must not cut the writing short.
    assert ended(process)[0] == 128 + number
    assert not any(os.path.exists(f"/proc/{pid}") for pid in workers)
    kept = xr.load_dataset(tmp_path / "out.nc")
    finished = json.loads((tmp_path / "summary.json").read_text())["runs_finished"]
    assert kept.attrs["partial"] == 1 and kept.sizes["run"] == finished > 0


def test_a_run_whose_terminal_has_gone_still_writes(folder):
    terminal, its_end = pty.openpty()
    process = started(folder, *TALKING, "--time", 99, stderr=its_end)
    os.close(its_end)
    wait_until(lambda: (folder / "history.txt").exists())
    os.close(terminal)
    process.send_signal(signal.SIGHUP)
    assert ended(process)[0] == 129
    kept = xr.load_dataset(folder / "out.nc")
    assert kept["run.stop_reason"] == "interrupted" and kept.sizes["time"] > 1


def test_nohup_is_respected(folder):
    def ignore():
        signal.signal(signal.SIGHUP, signal.SIG_IGN)

    process = started(folder, *TALKING, "--time", 11, "--seed", 5, preexec_fn=ignore)
    wait_until(lambda: (folder / "history.txt").exists())
    process.send_signal(signal.SIGHUP)
    assert ended(process)[0] == 0 and xr.load_dataset(folder / "out.nc").attrs["partial"] == 0


IN_A_THREAD = """
import sys, threading, lplusc

def work():
    text = open(sys.argv[1]).read()
    print(lplusc.loads(text.replace("n<0", "n>200")).run().stop_reason)
    try:
        lplusc.loads(text).run()
    except lplusc.RunError as error:
        print(error)
    print(lplusc.loads(text).ensemble(1).failures[0])

threading.stack_size(512 << 10)
thread = threading.Thread(target=work)
thread.start()
thread.join()
"""


def test_recursion_goes_by_the_stack_of_its_thread():
    result = subprocess.run(
        [sys.executable, "-c", IN_A_THREAD, Path(__file__).with_name("deep_recursion.l")],
        capture_output=True,
        text=True,
        env={**os.environ, "PYTHONPATH": str(ROOT)},
    )
    assert result.returncode == 0 and result.stdout.startswith("length\n"), result.stderr
    assert result.stdout.count("model.l:3:1: error: the recursion is too deep") == 2
