"""Programs 1-7 of Cieslak (2006), against what lpfg gives."""

import json

import pytest

import lplusc

CASES = 11
FAULTY_LINES = {4: {4, 21}, 5: {24, 51}, 6: {40, 41, 52}, 7: {37, 42, 44, 45, 56, 78}}


@pytest.mark.parametrize("number", range(CASES))
def test_gives_lpfgs_string_and_time(shared, number, engine):
    cases = json.loads((shared / "thesis/expected.json").read_text())
    assert len(cases) == CASES
    case = cases[number]
    model = lplusc.load(shared / "thesis" / case["program"], defines=case["define"], engine=engine)
    outcome = model.run(steps=case["steps"], set=case["set"])
    assert str(outcome.string) == case["string"]
    assert outcome.time == pytest.approx(case["time"], rel=1e-9)


@pytest.mark.parametrize("number", FAULTY_LINES)
def test_printed_faults_are_found_in_one_pass(shared, number):
    with pytest.raises(lplusc.CompileError) as refusal:
        lplusc.load(shared / f"thesis/printed/program{number}.l")
    assert {fault.span.line for fault in refusal.value.diagnostics} == FAULTY_LINES[number]


@pytest.mark.parametrize("number", FAULTY_LINES)
def test_corrected_programs_are_incremental_throughout(shared, number):
    explanation = lplusc.load(shared / f"thesis/corrected/program{number}.l").explain()
    assert "ggroup 1: incremental" in explanation
    assert "group 2: incremental" in explanation
    assert ("decomposition in group 3: incremental" in explanation) == (number >= 6)
    assert "full scan" not in explanation
