"""Each NAME.l beside a NAME.out must print what lpfg (vlab 9bf820d, g++ 12, x86-64) printed."""

import io
import re
from pathlib import Path

import pytest

import lplusc
from lplusc.cli import main

HERE = Path(__file__).parent
WARNED_OF = {"integer_conversions", "turtle_sethead_degenerate"}


def loaded(case, engine):
    """With the other files of its name as companions."""
    others = [p for p in case.parent.glob(f"{case.stem}.*") if p.suffix in (".v", ".vset", ".cset")]
    return lplusc.load(case.with_suffix(".l"), companions=others, engine=engine)


def case_name(path):
    return f"{path.parent.name}/{path.stem}"


@pytest.mark.parametrize("expected", sorted(HERE.glob("*/*.out")), ids=case_name)
def test_prints_what_lpfg_prints(expected, engine, capfdbinary):
    outcome = loaded(expected, engine).run()
    assert capfdbinary.readouterr().out == expected.read_bytes()
    assert bool(outcome.warnings) == (
        expected.stem.startswith("warning_") or expected.stem in WARNED_OF
    )


@pytest.mark.parametrize("expected", sorted(HERE.glob("lpfg/*.str")), ids=case_name)
def test_lists_the_turtles_commands_as_lpfg_does(expected):
    simulation = loaded(expected, "auto").start(output=io.StringIO())
    simulation.complete()
    assert lplusc.draw(simulation).commands == expected.read_text()


@pytest.mark.parametrize("program", sorted(HERE.glob("refused/*.l")), ids=case_name)
def test_refused_on_the_stated_line_alone(program, capsys):
    line = re.match(r"// error on line (\d+):", program.read_text())[1]
    assert main(["check", str(program)]) == 1
    assert re.findall(r"\.l:(\d+):\d+: error:", capsys.readouterr().err) == [line]
