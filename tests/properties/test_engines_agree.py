"""The incremental engine against the full scan, on random models.

LPLUSC_PROPERTY_CASES=200 tries more models than the default.
"""

import io
import itertools
import os
import random

import pytest

import lplusc
from tests.properties.acting_models import acting_model
from tests.properties.random_models import random_model

MODELS = int(os.environ.get("LPLUSC_PROPERTY_CASES", 6))
STEPS, LONGEST = 250, 700


def state(run):
    return run.steps, run.events, run.time, run.globals, str(run.string)


@pytest.mark.parametrize("seed", range(MODELS))
def test_equal_step_for_step(seed):
    text, chooser = random_model(seed), random.Random(seed)
    models = [lplusc.loads(text, engine=engine) for engine in ("auto", "direct")]
    if "incremental" not in models[0].explain():
        pytest.skip("every group of this model has a side effect")
    events = 0
    for size in (1, 5, 20, 40, 100, 300):
        settings = {"SALT": chooser.getrandbits(24), "SIZE": size}
        auto, direct = (model.start(set=settings, seed=size) for model in models)
        while direct.steps < STEPS and direct.module_count < LONGEST:
            auto.advance(steps=1)
            direct.advance(steps=1)
            assert state(auto) == state(direct), f"{settings}\n{text}"
        events += direct.events
    assert events > 0


@pytest.mark.parametrize("seed", range(MODELS))
def test_equal_with_side_effects(seed):
    text, chooser = acting_model(seed), random.Random(seed)
    models = [lplusc.loads(text, engine=engine) for engine in ("auto", "direct")]
    assert "full scan" not in models[0].explain()
    events = 0
    for size, run_seed in itertools.product((3, 20, 100, 300), (None, 1)):
        settings = {"SALT": chooser.getrandbits(24), "SIZE": size}
        outputs = io.StringIO(), io.StringIO()
        auto, direct = (
            model.start(set=settings, seed=run_seed, output=output)
            for model, output in zip(models, outputs, strict=True)
        )
        while direct.steps < STEPS and direct.module_count < LONGEST:
            auto.advance(steps=1)
            direct.advance(steps=1)
            assert state(auto) == state(direct), f"{settings} {run_seed}\n{text}"
        assert outputs[0].getvalue() == outputs[1].getvalue()
        events += direct.events
    assert events > 0
