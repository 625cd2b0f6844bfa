"""`run --watch`, driven as an editor would drive it."""

import os
import queue
import signal
import subprocess
import sys
import threading

import pytest

from tests.conftest import ROOT

MODEL = """#include "size.h"
module A(int);
derivation length: STEPS;
axiom: A(SIZE);
A(n): { produce A(n + (int) val(GAIN)); }
"""


class Watcher:
    def __init__(self, folder, *options):
        self.process = subprocess.Popen(
            [sys.executable, "-m", "lplusc", "run", "m.l", "m.vset", "--watch", *options],
            cwd=folder,
            env={**os.environ, "PYTHONPATH": str(ROOT)},
            stderr=subprocess.PIPE,
            text=True,
        )
        self.lines = queue.SimpleQueue()
        threading.Thread(target=lambda: [*map(self.lines.put, self.process.stderr)]).start()

    def until(self, words="Watching"):
        said = [self.lines.get(timeout=120)]
        while words not in said[-1]:
            said.append(self.lines.get(timeout=120))
        return "".join(said)


@pytest.fixture
def watcher(tmp_path):
    (tmp_path / "m.l").write_text(MODEL)
    (tmp_path / "size.h").write_text("#define SIZE 10\n#define STEPS 2\n")
    (tmp_path / "m.vset").write_text("#define GAIN 1\n")
    started = Watcher(tmp_path, "--string", "out.txt")
    yield started
    started.process.kill()
    started.process.wait()


def test_a_save_to_any_file_runs_the_model_again(watcher, tmp_path):
    assert "A(12)" in watcher.until()
    (tmp_path / "m.vset").write_text("#define GAIN 5\n")
    assert "m.vset has changed" in watcher.until()
    assert (tmp_path / "out.txt").read_text() == "A(20)\n"
    (tmp_path / "new").write_text("#define SIZE 100\n#define STEPS 2\n")
    (tmp_path / "new").replace(tmp_path / "size.h")
    assert "A(110)" in watcher.until()
    watcher.process.send_signal(signal.SIGINT)
    assert watcher.process.wait(60) == 130


def test_the_watch_outlives_a_fault_and_sees_a_missing_file_appear(watcher, tmp_path):
    watcher.until()
    (tmp_path / "m.l").write_text(
        '#include "more.h"\n' + MODEL.replace("(int) val(GAIN)", "1 / zero")
    )
    assert "m.l:1:" in watcher.until()
    (tmp_path / "more.h").write_text("int zero = 0;\n")
    assert "division by zero" in watcher.until()
    (tmp_path / "more.h").write_text("int zero = -1;\n")
    assert "A(8)" in watcher.until()


def test_a_save_abandons_a_run_that_does_not_end(watcher, tmp_path):
    watcher.until()
    endless = 'Start: { fprintf(stderr, "started\\n"); fflush(stderr); for (;;) ran(1); }\n'
    (tmp_path / "m.l").write_text("#include <stdio.h>\n" + MODEL + endless)
    watcher.until("started")
    (tmp_path / "m.l").write_text(MODEL)
    assert "A(12)" in watcher.until()


def test_a_fault_in_the_options_ends_the_command(cli, tmp_path):
    (tmp_path / "m.l").write_text(MODEL)
    assert cli("run", "m.l", "--watch", "--replay", 1).returncode == 2
