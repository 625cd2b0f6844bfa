from pathlib import Path

import pytest

import lplusc
from lplusc.studies.drawing import draw


@pytest.fixture(scope="session")
def drawn():
    """The drawing of a finished run."""

    def run(model, colour_map=None, **settings):
        simulation = model.start(set=settings)
        simulation.complete()
        return draw(simulation, colour_map=colour_map)

    return run


@pytest.fixture(scope="session")
def figures():
    return lplusc.load(Path(__file__).with_name("figures.l"))


@pytest.fixture(scope="session")
def sampler(drawn, figures):
    return drawn(figures, figure="SAMPLER")
