"""Queries, frames and animations: none of them may disturb a run."""

import numpy as np
import pytest
from PIL import Image, ImageSequence

import lplusc
from lplusc.studies.drawing import animate, animation, draw

MEDDLER = """
#include <lpfgall.h>
module Cell(float);
int looks = 0;
Start: { UseGroup(1); }
End: { printf("end\\n"); }
derivation length: 40;
axiom: Cell(1);
ggroup 1:
Cell(size): { propensity 1 + looks produce Cell(size) Cell(ran(1) + rand() % 2); }
endgroup
interpretation:
Cell(size): {
  printf("look %d\\n", ++looks);
  UseGroup(0); Backward(); Stop(); ResetGillespie(); SeedGillespie(rand());
  for (int i = 0; i < 100; i++) nproduce Left(0);
  produce SetWidth(0.5 + ran(0.1)) F(1);
}
"""

CLIMBER = """
#include <lpfgall.h>
module Stem(float);
module Tip;
Start: { UseGroup(1); }
derivation length: 300;
axiom: Stem(1) GetPos(0, 0, 0) Tip;
ggroup 1:
Stem(d): { propensity 0.1 produce Stem(d) SB Left(90) Stem(0.5) GetPos(0, 0, 0) Tip EB Stem(1); }
GetPos(x, y, z) < Tip(): { propensity fabs(y) - x produce F(0.25) GetPos(0, 0, 0) Tip; }
endgroup
interpretation:
Stem(d): { produce F(d); }
"""


@pytest.fixture(scope="module")
def meddler():
    return lplusc.loads(MEDDLER)


def state(outcome):
    return outcome.steps, outcome.events, outcome.time, str(outcome.string), outcome.globals


@pytest.mark.parametrize("limit", [{}, {"time": 3.0}, {"time": 9.0, "steps": 25}])
@pytest.mark.parametrize("interval", [{"every": 0.25}, {"every_steps": 3}])
def test_frames_change_nothing(meddler, limit, interval, capfd):
    expected = meddler.run(seed=4, **limit)
    capfd.readouterr()
    simulation = meddler.start(seed=4)
    assert len(animate(simulation, **interval, **limit)) > 2
    assert state(simulation.outcome()) == state(expected)
    # Only the final interpretation is heard, after End.
    looks = [f"look {n + 1}" for n in range(len(expected.string))]
    assert capfd.readouterr().out.splitlines() == ["end", *looks]


def test_changed_answers_reach_the_incremental_engine():
    fast, direct = (lplusc.loads(CLIMBER, engine=engine) for engine in ("auto", "direct"))
    assert "incremental" in fast.explain()
    expected = direct.run(seed=1)
    assert "F(0.25)" in str(expected.string) and "SB" in str(expected.string)
    simulation = fast.start(seed=1)
    animate(simulation, every=expected.time / 7.5)
    assert state(simulation.outcome()) == state(expected)


def test_one_window_serves_all_frames(meddler, tmp_path):
    animate(meddler.start(), every_steps=10, steps=39).save(tmp_path / "a.gif", size=400)
    with Image.open(tmp_path / "a.gif") as gif:
        frames = [np.asarray(frame.convert("L")) < 128 for frame in ImageSequence.Iterator(gif)]
    heights = [frame.any(axis=1).sum() for frame in frames]
    assert heights == pytest.approx([376 * cells / 40 for cells in (1, 11, 21, 31, 40)], abs=1.5)


def test_frames_show_the_state_at_their_times(meddler):
    scenes = animate(meddler.start(seed=4), every=0.1, time=2.4)._scenes
    cells = [len(meddler.run(seed=4, time=n / 10).string) for n in range(25)]
    assert [len(scene) for scene in scenes] == cells


def test_too_many_frames_are_thinned_evenly(meddler, monkeypatch):
    monkeypatch.setattr(animation, "MOST_FRAMES", 8)
    result = animate(meddler.start(), every_steps=1)
    assert [len(scene) for scene in result._scenes] == [1, 9, 17, 25, 33, 41]
    assert "one frame in 8" in result.warnings[-1]


def test_drawing_twice_gives_the_same(meddler):
    simulation = meddler.start()
    simulation.complete()
    assert draw(simulation).commands == draw(simulation).commands


@pytest.mark.parametrize(
    "interval", [{}, {"every": 0}, {"every_steps": 0.5}, {"every": 1, "every_steps": 1}]
)
def test_bad_intervals(meddler, interval):
    with pytest.raises(lplusc.UsageError):
        animate(meddler.start(), **interval)


HOARDER = """
#include <lpfgall.h>
#include <vector>
module Cell;
std::vector<float> lengths;
EndEach: { lengths.push_back(1); }
derivation length: 4;
axiom: Cell;
interpretation:
Cell(): {
  float length = 0;
  FILE *file = fopen("length.txt", "r");
  fscanf(file, "%f", &length);
  fclose(file);
  for (int i = 0; i < 100; i++) lengths.push_back(length);
  lengths[0] += 1;
  produce F(length) f(lengths.size()) f(lengths[0]);
}
"""


def test_rules_may_read_files_and_their_heap_is_undone(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "length.txt").write_text("2.5")
    result = animate(lplusc.loads(HOARDER).start(), every_steps=1)
    assert [scene.lines.end[0, 1] for scene in result._scenes] == [2.5] * 5
    assert result.last.commands == "F(2.500000)\nf(104.000000)\nf(2.000000)\n"
