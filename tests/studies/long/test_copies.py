"""Pickles, copies and branches."""

import copy
import gc
import io
import multiprocessing
import pickle
import runpy
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest

import lplusc
from tests.studies.ensemble.models import DECAY, DIFFUSION, LOTKA, ROOT, model
from tests.studies.long.models import COLONY, DOSE


def repickled(value):
    return pickle.loads(pickle.dumps(value))


def everything(outcome):
    return outcome.steps, outcome.time, outcome.stop_reason, str(outcome.string), outcome.globals


@pytest.mark.parametrize("seed", [None, 4])
@pytest.mark.parametrize(
    "path, end", [(COLONY, 12), (LOTKA, 1), (DIFFUSION, 2)], ids=["heap", "table", "row"]
)
def test_a_copy_of_a_copy_goes_on_as_the_unbroken_run(path, end, seed):
    whole = model(path).run(time=end, every=end / 8, seed=seed)
    simulation = model(path).start(every=end / 8, seed=seed)
    for piece, twin in enumerate([copy.copy, repickled, copy.deepcopy, lplusc.Simulation.copy] * 2):
        simulation = twin(simulation)
        gc.collect()  # The original's memory is gone.
        simulation.advance(**({"steps": 3} if piece % 3 == 0 else {"time": end * piece / 8}))
    outcome = simulation.complete(time=end)
    assert everything(outcome) == everything(whole)
    assert outcome.samples.identical(whole.samples)


def test_a_copy_and_its_original_do_not_touch_each_other():
    original = model(COLONY).start(seed=1, every=1)
    original.advance(time=8)
    twin, before = copy.copy(original), (str(original.string), original.globals)
    ahead = twin.complete(time=12)
    assert (str(original.string), original.globals) == before
    assert original.samples.sizes["time"] == 9
    assert everything(original.complete(time=12)) == everything(ahead)
    assert ahead.globals["strangers"] == 0 and ahead.globals["births"] > 5


def test_all_four_cross_to_another_process_and_back():
    colony = model(COLONY)
    simulation = colony.start(seed=2, every=1)
    simulation.advance(time=8)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        continued = pool.submit(simulation.complete, time=12).result()
        made = pool.submit(colony.run, time=12, seed=2, every=1).result()
        ensemble = pool.submit(colony.ensemble, 3, time=5, seed=2, every=1, jobs=1).result()
    here = simulation.complete(time=12)
    assert everything(continued) == everything(made) == everything(here)
    assert '"daughter"' in str(made.string) and made.string[0].parameters["line"] == "&"
    assert continued.samples.identical(here.samples)
    assert ensemble.samples.identical(colony.ensemble(3, time=5, seed=2, every=1, jobs=1).samples)


@pytest.mark.parametrize("twin", [copy.copy, copy.deepcopy, repickled])
def test_models_and_results_are_copied(twin):
    decay, study = model(DECAY), {"time": 2, "every": 1, "seed": 1}
    outcome, ensemble = decay.run(**study), decay.ensemble(4, jobs=1, **study)
    assert everything(twin(decay).run(**study)) == everything(twin(outcome)) == everything(outcome)
    assert twin(outcome).samples.identical(outcome.samples)
    other = twin(ensemble)
    assert ensemble.samples.identical(other.samples) and ensemble.stats.identical(other.stats)


def test_a_pickled_model_needs_none_of_its_files(tmp_path):
    (tmp_path / "n.h").write_text("const int N = 7;")
    (tmp_path / "m.l").write_text(
        '#include "n.h"\nmodule A(int); derivation length: 0; axiom: A(N);'
    )
    pickled = pickle.dumps(lplusc.load(tmp_path / "m.l"))
    for path in tmp_path.iterdir():
        path.unlink()
    assert str(pickle.loads(pickled).run().string) == "A(7)"


def test_a_module_of_the_first_release_is_copied():
    old = repickled(runpy.run_path(str(ROOT / "tests/released/0.2.0/lotka.py"))["model"])
    simulation = old.start()
    simulation.advance(time=0.1)
    assert everything(repickled(simulation).complete(time=0.3)) == everything(old.run(time=0.3))


def test_a_run_that_writes_a_file_is_not_copied(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    simulation = model(COLONY).start(set={"WRITES": True}, output=io.StringIO())
    with pytest.raises(lplusc.UsageError, match="while the model has journal.txt open"):
        simulation.copy()


def test_branches_share_their_past_and_have_the_right_future():
    trunk = model(DOSE).start(set={"START": 3}, every=0.25)
    assert trunk.advance(time=0.25) == "time"
    alive = trunk.string[0].parameters["n"]
    waits = []
    for seed in range(400):
        branch = trunk.branch(seed)
        branch.advance(steps=1)
        waits.append(branch.time - 0.25)
    # Not one of them keeps the event that the trunk had drawn.
    assert len(set(waits)) == 400 and min(waits) > 0
    assert np.mean(waits) == pytest.approx(1 / alive, rel=0.15)
    first, again = (trunk.branch(7).complete(time=1) for _ in range(2))
    assert everything(first) == everything(again) and first.seed == 7
    assert everything(trunk.branch(7, run=1).complete(time=9)) != everything(
        trunk.branch(7).complete(time=9)
    )
    assert first.samples["X.n"][:2].equals(first.samples["X.n"][:2].copy(data=trunk.samples["X.n"]))
    assert everything(trunk.complete(time=1)) == everything(
        model(DOSE).run(set={"START": 3}, time=1)
    )


def test_a_branch_is_not_said_to_be_reproducible():
    samples = model(DOSE).start(seed=1).branch(2).complete(time=1).samples
    assert samples.attrs["seed"] == 1 and '"seed": 2' in samples.attrs["interventions"]
    with pytest.raises(lplusc.UsageError, match="changed on its way"):
        lplusc.reproduce(samples)


def test_a_branch_says_which_generators_it_leaves_alone():
    drawing = lplusc.loads(
        "#include <cstdlib>\nmodule A(double); derivation length: 0; axiom: A(drand48());"
    )
    with pytest.warns(RuntimeWarning, match="drand48 go on as in the trunk"):
        drawing.start().branch(1)
