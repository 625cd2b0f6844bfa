"""Studies of a model that has a heap, and reads a file."""

import hashlib
import io
import os
import warnings

import numpy as np
import pytest

import lplusc
from lplusc.studies.results.tables import write_csv

MODEL = """
std::vector<int> grown; std::string title = "plant"; std::list<int> hidden; int rate;
module A(int *);
Start: { FILE *file = fopen("rate.txt", "r"); fscanf(file, "%d", &rate); fclose(file); }
axiom: A(new int(0));
derivation length: 3;
A(p): { grown.push_back(*p += rate + (int) ran(3)); }
interpretation:
A(p): { *p += 1000; grown.assign(50, 7); produce F(1); }
"""


@pytest.fixture(scope="module")
def model():
    return lplusc.loads(MODEL)


@pytest.fixture(autouse=True)
def rate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "rate.txt").write_text("10")
    return tmp_path / "rate.txt"


def test_a_vector_of_numbers_is_recorded(model):
    outcome = model.run(seed=1, every_steps=1)
    samples, grown = outcome.samples, outcome.globals["grown"]
    assert (outcome.globals["title"], outcome.globals["hidden"]) == ("plant", None)
    assert samples["size(grown)"].values.tolist() == [0, 1, 2, 3]
    assert samples["grown"].values[-1].tolist() == grown
    assert np.isnan(samples["grown"].values[1, 1:]).all()
    write_csv(samples, table := io.StringIO())
    assert table.getvalue().count("grown[") == 6


def test_each_run_of_an_ensemble_has_its_own_heap(model):
    samples = model.ensemble(6, seed=1, jobs=1, record=["grown"]).samples
    alone = [model.run(seed=1, run=run).globals["grown"] for run in range(6)]
    assert samples["grown"].values.tolist() == alone
    assert len(set(map(tuple, alone))) > 1


@pytest.mark.parametrize("runs", [None, 2])
def test_reproduce_says_when_a_file_has_changed(model, rate, runs):
    samples = (model.ensemble(runs, seed=1, jobs=1) if runs else model.run(seed=1)).samples
    assert hashlib.sha256(b"10").hexdigest() in samples.attrs["files_read"]
    with warnings.catch_warnings(action="error"):
        assert lplusc.reproduce(samples, **{"jobs": 1} if runs else {}).samples.equals(samples)
    rate.write_text("11")
    with pytest.warns(UserWarning, match="rate.txt, which the model read, has changed"):
        lplusc.reproduce(samples, **{"jobs": 1} if runs else {})


def test_files_reach_workers_that_lack_them(model, tmp_path):
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 1, "threads_per_worker": 1, "dashboard_address": None}
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        (tmp_path / "elsewhere").mkdir()
        client.run(os.chdir, tmp_path / "elsewhere")
        remote = model.ensemble(3, seed=1, scheduler=client).samples
    assert remote.identical(model.ensemble(3, seed=1, jobs=1).samples)
