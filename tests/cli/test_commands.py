"""`check`, `compile` and a single `run`, as a user meets them."""

import json
import os
import pty
import resource
import select
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from lplusc.cli import main

ROOT = Path(__file__).parents[2]
LOTKA = ROOT / "corpus/lotka.l"
IDLE = "module A; derivation length: 0; axiom: A; VerifyString: A;"


@pytest.fixture
def model(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("m.l").write_text(IDLE)
    return "m.l"


def test_summary_and_string(model, capfd):
    assert main(["run", str(LOTKA), "--steps", "1e3", "--string", "s.txt", "--summary", "-"]) == 0
    captured = capfd.readouterr()
    summary = json.loads(captured.out)
    expected = {"steps": 1000, "events": 1000, "modules": 1, "stop_reason": "length", "seed": None}
    assert {key: summary[key] for key in expected} == expected
    assert Path("s.txt").read_text().strip() in captured.err


def test_a_length_of_zero_says_how_to_run_longer(model, capfd):
    assert main(["run", model]) == 0
    captured = capfd.readouterr()
    assert captured.out == ""
    assert "To run longer, add --steps N" in captured.err
    assert "VerifyString passed" in captured.err


def test_compile_writes_beside_the_model_but_spares_a_script(model):
    assert main(["compile", model]) == main(["compile", model]) == 0
    Path("m.py").write_text("print('my analysis')\n")
    assert main(["compile", model]) == 2
    assert Path("m.py").read_text() == "print('my analysis')\n"


@pytest.mark.parametrize(
    "arguments",
    [
        ["run", "absent.l"],
        ["run", "m.l", "--set", "X=1"],
        ["run", "m.l", "--time", "1"],
        ["run", "m.l", "--string", "no/such/folder.txt"],
        ["run", "m.l", "--summary", "m.l"],
        ["compile", "m.l", "-o", "."],
        ["check", "m.l", "-D", "1=2"],
    ],
)
def test_wrong_usage(model, arguments, capfd):
    assert main(arguments) == 2
    assert capfd.readouterr().err.startswith("lplusc: error: ")
    assert Path(model).read_text() == IDLE


def test_defines_and_include_folders(model, capfd):
    Path("lib").mkdir()
    Path("lib/start.h").write_text("#define START (N + FLAG)\n")
    Path(model).write_text(f'#include "start.h"\n#if START == 5\n#warning five\n#endif\n{IDLE}')
    assert main(["check", model, "-I", "lib", "-DN=4", "-D", "FLAG"]) == 0
    assert "warning: #warning five" in capfd.readouterr().err


@pytest.mark.parametrize(
    "rule", ["", "int spins; A(): { while (spins == spins) spins++; }"], ids=["steps", "loop"]
)
def test_progress_shows_on_a_terminal_and_ctrl_c_stops_the_run(model, rule):
    Path(model).write_text(IDLE + rule)
    terminal, child_end = pty.openpty()
    process = subprocess.Popen(
        [sys.executable, "-m", "lplusc", "run", model, "--steps", "1e15"],
        stderr=child_end,
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        assert select.select([terminal], [], [], 120)[0]
        assert b"%  step " in os.read(terminal, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    finally:
        process.kill()
        os.close(terminal)
        os.close(child_end)


def test_runaway_growth_is_refused_under_a_memory_cap(model, cli):
    Path(model).write_text(
        "struct B { double x[64]; }; module A(B); B b; derivation length: 99; axiom: A(b);\nA(v): { produce A(v) A(v); }"
    )
    cap = 2 << 30
    result = cli(
        "run",
        model,
        env={"OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap)),
    )
    assert result.returncode == 1
    assert result.stderr.startswith("m.l:2:1: error: the string grew ")
