"""Generated modules, kept beside their models so that a change to them shows. `make golden` updates them.

A golden file shows only that the output changed, so each is also run.
"""

import os
import runpy
from pathlib import Path

import pytest

import lplusc

HERE = Path(__file__).parent
CORPUS = HERE.parents[1] / "corpus"
CONSTRUCTS = sorted((HERE / "constructs").glob("*.l"))
ONE_FROM_EACH_PAPER = [
    "cieslak2006/anabaena_threshold.l",
    "cieslak2019/diffusion_pairs.l",
    "federl2004/tridiagonal.l",
    "asgari2011/automaton.l",
    "franz2007/two_cells.l",
]


def checked_golden(model_path, golden):
    source = lplusc.load(model_path).source
    if os.environ.get("LPLUSC_UPDATE_GOLDEN"):
        golden.parent.mkdir(exist_ok=True)
        golden.write_text(source, encoding="utf-8")
    assert source == golden.read_text(encoding="utf-8")
    return runpy.run_path(str(golden))["model"]


@pytest.mark.parametrize("path", CONSTRUCTS, ids=lambda path: path.stem)
def test_construct(path):
    """The model's first line gives the final string, worked out from the model."""
    outcome = checked_golden(path, path.with_suffix(".py")).run()
    assert f"// Gives: {outcome.string}" == path.read_text().splitlines()[0]


@pytest.mark.parametrize("name", ONE_FROM_EACH_PAPER)
def test_corpus_model(name):
    golden = HERE / "corpus" / Path(name.replace("/", "_")).with_suffix(".py")
    outcome = checked_golden(CORPUS / name, golden).run(steps=30)
    reference = lplusc.load(CORPUS / name, engine="direct").run(steps=30)
    assert (str(outcome.string), outcome.time) == (str(reference.string), reference.time)
