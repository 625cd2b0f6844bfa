"""How and why a run ends."""

import functools
from pathlib import Path

import pytest

import lplusc
from lplusc.common import limits

CORPUS = Path(__file__).parents[3] / "corpus"
DECAY = """
const int STOP_AT = -1, COUNTS = 0, EXIT_AT = -1, REFILL_AT = -1;
int counter;
module A(int);
Start: { UseGroup(1); }
EndEach: { counter += COUNTS; }
End: { printf("end"); }
derivation length: 3;
axiom: A(10);
ggroup 1:
A(n): {
  if (n == STOP_AT) Stop();
  if (n == EXIT_AT) exit(0);
  propensity n produce A(n - 1);
  propensity counter == REFILL_AT produce A(5);
}
"""


@functools.cache
def decay(engine="auto"):
    return lplusc.loads(DECAY, engine=engine)


def ending(outcome):
    return outcome.stop_reason, outcome.events, str(outcome.string)


def test_length(engine):
    assert ending(decay(engine).run()) == ("length", 3, "A(7)")
    assert decay(engine).run(steps=500).steps == 500


def test_a_time_ends_the_run_just_before_the_first_event_after_it(engine):
    fourth, fifth = (decay(engine).run(steps=steps).time for steps in (4, 5))
    for time in (fourth, (fourth + fifth) / 2):
        outcome = decay(engine).run(time=time)
        assert (*ending(outcome), outcome.steps, outcome.time) == ("time", 4, "A(6)", 4, time)


def test_stop_finishes_the_step_and_runs_end(engine, capfd):
    assert ending(decay(engine).run(steps=99, set={"STOP_AT": 8})) == ("stop", 3, "A(7)")
    assert capfd.readouterr().out == "end"


def test_exit_ends_at_once(engine, capfd):
    assert ending(decay(engine).run(steps=99, set={"EXIT_AT": 8})) == ("exit", 2, "A(8)")
    assert capfd.readouterr().out == ""


def test_extinction_is_proved_within_a_few_steps(engine):
    outcome = decay(engine).run(time=1e9)
    assert ending(outcome) == ("exhausted", 10, "A(0)")
    assert outcome.steps < 20


def test_extinction_with_alternating_groups(engine):
    row = lplusc.load(CORPUS / "diffusion_decay.l", engine=engine)
    outcome = row.run(time=1e9, set={"SUPPLY": 0, "AT_START": 2, "CELLS": 4})
    assert (outcome.stop_reason, outcome.steps < 1000) == ("exhausted", True)


def test_a_state_that_never_repeats_stalls():
    outcome = decay().run(time=1e9, set={"COUNTS": 1})
    assert (outcome.stop_reason, outcome.steps) == ("stalled", 10 + limits.MAX_IDLE_STEPS)


def test_a_pause_in_the_chemistry_is_no_extinction(engine):
    assert decay(engine).run(time=1e9, set={"COUNTS": 1, "REFILL_AT": 5000}).events == 16


def test_pieces_do_not_change_the_trajectory(engine):
    row = lplusc.load(CORPUS / "diffusion_decay.l", engine=engine)
    whole, pieces = row.run(time=3), row.start()
    for number in range(1, 30):
        pieces.advance(time=number / 10)
        pieces.advance(steps=number % 3)
    pieces.advance(time=3)
    assert (pieces.steps, str(pieces.string)) == (whole.steps, str(whole.string))


def test_a_time_needs_a_ggroup():
    with pytest.raises(lplusc.UsageError, match="no ggroup"):
        lplusc.loads("module A; derivation length: 1; axiom: A;").run(time=1)
