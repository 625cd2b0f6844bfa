"""Rules that count, draw, print, cut and ask: the incremental engine against the real lpfg."""

import io
import os

import pytest

import lplusc
from tests.properties.acting_models import acting_model

CLIFFS = ["bursts", "counter", "daylight", "harmless", "partition", "pool", "query", "shedding"]
PRINTS_TIME = 'EndEach: { Printf("%.6g\\n", GillespieTime()); '


def timed(text):
    return (
        text.replace("EndEach: {", PRINTS_TIME) if "EndEach" in text else f"{text}{PRINTS_TIME}}}"
    )


@pytest.mark.parametrize("seed", range(int(os.environ.get("LPLUSC_PROPERTY_CASES", 4))))
def test_a_random_model(both, seed):
    text = acting_model(seed, for_lpfg=True).replace(
        "SALT = 0", f"SALT = {(seed + 1) * 7654321 % 2**24}"
    )
    run = lplusc.loads(timed(text)).start(output=io.StringIO())
    while run.steps < 60 and run.module_count < 1000:  # Some grow exponentially.
        run.advance(steps=1)
    both.write({"m.l": timed(text).replace("length: 60", f"length: {run.steps}")})
    printed = both.by_lplusc(["m.l"])
    assert len(printed) > run.steps and printed == both.by_lpfg(["m.l"])


@pytest.mark.parametrize("name", CLIFFS)
def test_an_ordinary_model_of_each_kind(both, shared, name):
    both.write({"m.l": timed((shared / "cliffs" / f"{name}.l").read_text())})
    printed = both.by_lplusc(["m.l"])
    assert len(printed) >= 1000 and printed == both.by_lpfg(["m.l"])
