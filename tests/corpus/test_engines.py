"""Every model of the corpus is free of warnings, and both engines agree on it."""

from pathlib import Path

import pytest

import lplusc

CORPUS = Path(__file__).parents[2] / "corpus"
MODELS = sorted(CORPUS.rglob("*.l"))
# A Gillespie step is one event. Any other step may rewrite a whole lattice, or double a plant.
GILLESPIE_STEPS, OTHER_STEPS = 3000, 40


def test_the_corpus_is_found():
    assert CORPUS / "lotka.l" in MODELS


@pytest.mark.parametrize("path", MODELS, ids=lambda path: path.relative_to(CORPUS).as_posix())
def test_both_engines_agree(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # A model may write files.
    results, is_object = [], path.with_name("specifications").exists()
    for engine in ("auto", "direct"):
        model = lplusc.load(path.parent if is_object else path, engine=engine)
        assert model.warnings == ()
        run = model.start(seed=1)
        first = str(run.string)
        run.advance(steps=min(run.derivation_length, OTHER_STEPS))
        if run.events:
            run.advance(steps=min(run.derivation_length, GILLESPIE_STEPS) - run.steps)
        end = run.finish()
        assert end.warnings == ()
        assert end.events or str(end.string) != first
        results.append((end.steps, end.events, end.time, end.globals, str(end.string).split()))
    assert results[0] == results[1]
