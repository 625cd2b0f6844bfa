"""The tutorial, followed from top to bottom."""

import re
import shlex

import pytest

from lplusc.cli import main
from tests.studies.ensemble.models import ROOT


def test_every_command_works_and_prints_what_is_shown(tmp_path, monkeypatch, capfd):
    tutorial = (ROOT / "docs/tutorial.md").read_text()
    (tmp_path / "corpus").symlink_to(ROOT / "corpus")
    monkeypatch.chdir(tmp_path)
    names, printed = {}, None
    for language, block in re.findall(r"^```(\w+)\n(.*?)^```", tutorial, re.MULTILINE | re.DOTALL):
        if language == "python":
            exec(block, names)
        elif language == "text":
            assert printed == block
        else:
            for program, *arguments in map(shlex.split, block.splitlines()):
                assert (program, main(arguments)) == ("lplusc", 0), capfd.readouterr().err
                printed = capfd.readouterr().out
    assert names["fit"].x == pytest.approx([12, 0.4], rel=0.05)
    promised = set(re.findall(r"\b\w+\.(?:png|svg|pdf|csv|nc|checkpoint)\b", tutorial))
    assert len(promised) > 5
    assert promised == {path.name for path in tmp_path.iterdir() if path.is_file()}
