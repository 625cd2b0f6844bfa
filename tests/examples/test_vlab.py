"""vlab's own examples compute what they compute in lpfg."""

import json
import os
import re
import shutil
import subprocess

import pytest

import lplusc

CASES = 18
NOTICES = re.compile(
    r"^\*{9}\ncorrected rotation(.*\n)*?\*{9}\n"
    r"|^(samples value|Unrecognized command|Invalid line style|Error in command| ?in (file )?\"|It looks like you).*\n",
    re.M,
)
"""lpfg writes its own warnings to standard output."""


def lines(text):
    return [line.rstrip() for line in text.splitlines() if line.strip()]


@pytest.mark.parametrize("number", range(CASES))
def test_an_object_runs_from_its_folder(shared, number, tmp_path, monkeypatch, capfd):
    cases = json.loads((shared / "examples/cases.json").read_text())
    cases = [case for case in cases if case["folder"].startswith("vlab/")]
    assert len(cases) == CASES
    folder, files = shared / "examples" / cases[number]["folder"], cases[number]["files"]
    monkeypatch.chdir(tmp_path)
    model = lplusc.load(folder)
    assert {path.name for path in model.inputs} >= set(files)
    outcome, printed = model.run(), capfd.readouterr().out

    copy = shutil.copytree(folder, tmp_path / "copy", copy_function=shutil.copyfile)
    os.chmod(copy, 0o755)
    command = [shared / "lpfg/lpfg", "-b", "-out", "names.txt", *files]
    theirs = subprocess.run(command, cwd=copy, capture_output=True, text=True)
    if "GetMouseStatus" in model.text:  # That crashes lpfg without a window.
        assert theirs.returncode != 0 and outcome.steps == model.derivation_length()
        assert sum("no user" in warning for warning in model.warnings) == 1
    else:
        assert "".join(outcome.string.names()) == (copy / "names.txt").read_text().strip()
        assert lines(printed) == lines(NOTICES.sub("", theirs.stdout))
