"""Published research models give what lpfg gives: names, output, files and picture."""

import json
import os
import subprocess
import sys

import pytest

from tests.conftest import ROOT

CASES = 4
SLOW = pytest.mark.skipif(
    not os.environ.get("LPLUSC_SLOW_TESTS"), reason="slow: set LPLUSC_SLOW_TESTS=1"
)


@pytest.mark.parametrize("number", [pytest.param(0, marks=SLOW), 1, pytest.param(2, marks=SLOW), 3])
def test_agrees_with_lpfg(shared, number, tmp_path):
    cases = json.loads((shared / "examples/cases.json").read_text())
    cases = [case for case in cases if case["folder"].startswith("research/")]
    assert len(cases) == CASES
    case = cases[number]
    launcher = tmp_path / "lplusc"
    launcher.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m lplusc "$@"\n')
    launcher.chmod(0o755)
    command = [sys.executable, shared / "lpfg/agree.py", shared / "examples" / case["folder"]]
    command += [*case["files"], *(["--steps", str(case["steps"])] if "steps" in case else [])]
    variables = {"LPLUSC": str(launcher), "PYTHONPATH": str(ROOT), "LPFG_SECONDS": "900"}
    verdict = subprocess.run(command, capture_output=True, text=True, env=os.environ | variables)
    # Without a view file or materials a model keeps the plain look, so only its shape can agree.
    expected = "picture: background; picture: colour" if len(case["files"]) == 1 else "agrees"
    assert verdict.stdout.strip() == expected, verdict.stdout + verdict.stderr
