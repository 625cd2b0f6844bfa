"""Each NAME.l beside a NAME.out must print what lpfg (vlab 9bf820d, g++ 12, x86-64) printed."""

import re
from pathlib import Path

import pytest

import lplusc
from lplusc.cli import main

HERE = Path(__file__).parent


def case_name(path):
    return f"{path.parent.name}/{path.stem}"


@pytest.mark.parametrize("expected", sorted(HERE.glob("*/*.out")), ids=case_name)
def test_prints_what_lpfg_prints(expected, engine, capfdbinary):
    outcome = lplusc.load(expected.with_suffix(".l"), engine=engine).run()
    assert capfdbinary.readouterr().out == expected.read_bytes()
    assert bool(outcome.warnings) == expected.stem.startswith("warning_")


@pytest.mark.parametrize("program", sorted(HERE.glob("refused/*.l")), ids=case_name)
def test_refused_on_the_stated_line_alone(program, capsys):
    line = re.match(r"// error on line (\d+):", program.read_text())[1]
    assert main(["check", str(program)]) == 1
    assert re.findall(r"\.l:(\d+):\d+: error:", capsys.readouterr().err) == [line]
