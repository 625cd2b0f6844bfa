"""What goes into a run, and what comes out."""

import numpy as np
import pytest
from scipy import stats

import lplusc

MODEL = """
enum Shape { ROUND, FLAT };
const float VOLUME = 10, HALF = VOLUME / 2;
const int SIZE = 2, TWICE = 2 * SIZE;
Shape shape = ROUND; bool lit; unsigned char small = 1; int cells[TWICE];
struct Data { double x; bool on; short pair[2]; };
module M(float, Shape, bool, int); module D(Data, const char *);
derivation length: 0;
axiom: M(HALF, shape, lit, sizeof(cells)) SB D({0.1, true, {1, -2}}, "a \\"b\\"") EB;
End: { FILE *file = fopen("result.txt", "w"); fprintf(file, "%g\\n", VOLUME); fclose(file); }
VerifyString: M SB D EB;
"""


@pytest.fixture(scope="module")
def model():
    return lplusc.loads(MODEL)


@pytest.fixture(autouse=True)
def _in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_string_and_the_models_own_file(model, tmp_path):
    outcome = model.run()
    assert str(outcome.string) == 'M(5,0,false,16) SB D({0.1,true,{1,-2}},"a \\"b\\"") EB'
    assert outcome.string[2].parameters == {
        "p1": {"x": 0.1, "on": True, "pair": [1, -2]},
        "p2": 'a "b"',
    }
    assert outcome.verified is True
    assert (tmp_path / "result.txt").read_text() == "10\n"


def test_constants_computed_from_a_setting_follow_it(model):
    outcome = model.run(set={"VOLUME": "3", "shape": "FLAT", "lit": "true", "SIZE": 5})
    assert str(outcome.string[:1]) == "M(1.5,1,true,40)"


def test_numbers_read_back_exactly(model):
    for value in np.random.default_rng(1).lognormal(0, 20, 20).astype(np.float32):
        text = str(model.run(set={"HALF": value}).string)
        assert np.float32(text[2 : text.index(",")]) == value


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"VOLUM": 1}, "did you mean VOLUME"),
        ({"small": 256}, "from 0 to 255"),
        ({"SIZE": 1.5}, "whole number"),
        ({"VOLUME": "1,5"}, "with a point"),
        ({"VOLUME": "nan"}, "cannot hold"),
        ({"VOLUME": "__import__('os')"}, "must be a number"),
        ({"cells": 1}, "not a single number"),
    ],
)
def test_a_wrong_setting_is_refused(model, settings, message):
    with pytest.raises(lplusc.UsageError, match=message):
        model.run(set=settings)


def test_verify_string_can_fail():
    assert lplusc.loads(MODEL.replace("M SB D EB;", "M D;")).run().verified is False


def test_a_seeded_stream_is_sfc64_and_mixes_in_the_models_seed():
    text = """const int OWN = 1; module R(double, double, int); derivation length: 0;
    Start: { sran(OWN); } axiom: R(0, 0, rand()); R(a, b, c): { produce R(ran(1), ran(1), c); }"""
    model = lplusc.loads(text)
    run = model.start(seed=7)
    oracle = np.random.SFC64()
    words = np.array(run._state["ran_stream"].tolist()[:4], np.uint64)
    oracle.state = oracle.state | {"state": {"state": words}}
    run.advance(steps=1)
    assert [run.string[0].parameters[name] for name in "ab"] == list(
        np.random.Generator(oracle).random(2)
    )

    def draws(**options):
        return model.run(steps=1, **options).string[0].parameters

    assert draws(seed=7) == run.string[0].parameters
    assert all(draws(seed=8)[name] != value for name, value in draws(seed=7).items())
    assert draws(seed=7, set={"OWN": 2})["a"] != draws(seed=7)["a"]


def test_seeded_waiting_times_are_the_logarithms_of_independent_sfc64_streams():
    text = """module A; double waits[160000]; derivation length: 160000; axiom: A; Start: { UseGroup(1); }
    EndEach: { waits[StepNo() - 1] = GillespieTime(); ResetGillespie(); }
    ggroup 1: A(): { propensity 1 produce A; }"""
    run = lplusc.loads(text).start(seed=5)
    lanes, expected = run._state["draws"]["lanes"], []
    for words in zip(lanes["a"], lanes["b"], lanes["c"], strict=True):
        oracle = np.random.SFC64()
        state = np.array([*words, lanes["counter"]], np.uint64)
        oracle.state = oracle.state | {"state": {"state": state}}
        expected.append(-np.log(1 - (oracle.random_raw(20000)[1::2] >> 12) * 2.0**-52))
    waits = np.array(run.complete().globals["waits"])
    np.testing.assert_allclose(waits, np.transpose(expected).ravel(), rtol=2e-15)
    assert stats.kstest(waits, "expon").pvalue > 0.01
    between_lanes = np.corrcoef(expected)[np.triu_indices(len(expected), 1)]
    assert abs(between_lanes).max() < 4.5 / np.sqrt(10000)
