"""Ensembles on a real Dask cluster on loopback, whose workers have a folder of their own."""

import os
import signal

import pytest

import lplusc
from tests.studies.ensemble.models import DECAY, ROOT, model, wait_until
from tests.studies.long.models import DOSE

distributed = pytest.importorskip("distributed")
STUDY = {"time": 4, "every": 0.5, "seed": 3}
ALLOWED_FAILURES = 2


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            # Even without a dashboard the scheduler serves HTTP, by default on every interface.
            scheduler_kwargs={
                "dashboard": False,
                "dashboard_address": "127.0.0.1:0",
                "allowed_failures": ALLOWED_FAILURES,
            },
            worker_dashboard_address="127.0.0.1:0",
            local_directory=str(folder),
            env={"PYTHONPATH": str(ROOT)},
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        client.run(os.chdir, str(folder))
        yield client


def busy_workers(client):
    states = client.run(lambda dask_worker: (os.getpid(), len(dask_worker.active_threads)))
    return [pid for pid, threads in states.values() if threads]


def test_a_cluster_gives_what_one_job_gives(client):
    unfiled = lplusc.loads(DECAY.read_text(), name="decay.l")
    there = unfiled.ensemble(100, sweep={"MU": [0.5, 1]}, scheduler=client, **STUDY)
    here = unfiled.ensemble(100, sweep={"MU": [0.5, 1]}, jobs=1, **STUDY)
    assert there.samples.identical(here.samples) and there.stats.identical(here.stats)
    assert client.status == "running"


def test_the_command_line_takes_an_address(client, cli):
    options = ["run", DECAY, "--runs", 30, "--time", 2, "--every", 1, "--seed", 1, "--stats", "-"]
    there = cli(*options, "--scheduler", client.scheduler.address)
    assert there.returncode == 0, there.stderr
    assert there.stdout == cli(*options).stdout


def test_an_interruption_stops_the_workers(client):
    def interrupt(*_):
        if len(busy_workers(client)) == 2:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(lplusc.Interrupted):
        model(DECAY).ensemble(9, set={"HANGS": 1}, scheduler=client, progress=interrupt)
    wait_until(lambda: not busy_workers(client))


def test_a_worker_killed_in_mid_run_changes_nothing(client):
    killed, study = [], {**STUDY, "set": {"WORK": 2_000_000}}

    def kill_once(fraction, _):
        if not killed and fraction > 0.1 and (busy := busy_workers(client)):
            killed.append(busy[0])
            os.kill(busy[0], signal.SIGKILL)

    there = model(DECAY).ensemble(60, scheduler=client, progress=kill_once, **study)
    assert killed and not there.partial
    assert there.samples.identical(model(DECAY).ensemble(60, jobs=1, **study).samples)


def test_a_checkpoint_goes_from_a_cluster_to_this_machine_with_its_runs_under_way(client, tmp_path):
    study = {"time": 400_000, "every": 5000, "seed": 1, "set": {"birth": 200}}
    kept = {"checkpoint": tmp_path / "ck"}

    def interrupt(*_):
        if len(busy_workers(client)) == 2:
            signal.raise_signal(signal.SIGTERM)

    with pytest.raises(lplusc.Interrupted):
        model(DOSE).ensemble(2, scheduler=client, progress=interrupt, **study, **kept)
    assert b'"suspended":[[' in kept["checkpoint"].read_bytes()
    resumed = model(DOSE).ensemble(2, **study, **kept)
    assert resumed.samples.identical(model(DOSE).ensemble(2, **study).samples)


def test_a_bad_run_kills_only_as_many_workers_as_dask_allows(client, tmp_path):
    asking = lplusc.loads(
        "#include <lpfgall.h>\nderivation length: 2; axiom: E1(ran(1));\nE1(x): { produce E1(x); }"
    )
    study, deaths = {"seed": 1, "environment": lambda values, _: values}, tmp_path / "deaths"
    whole = asking.ensemble(60, **study).samples["E1.x"]
    fatal = whole.sel(run=40).item()

    def environment(values, _):
        if values[0, 0] == fatal:
            with open(deaths, "a") as file:
                file.write("x")
            os.kill(os.getpid(), signal.SIGKILL)
        return values

    with pytest.warns(lplusc.IncompleteWarning):
        there = asking.ensemble(60, scheduler=client, seed=1, environment=environment)
    assert [failure.run for failure in there.failures] == [40]
    assert len(deaths.read_text()) == ALLOWED_FAILURES + 1
    assert "died 3 times" in there.failures[0].message
    assert there.samples["E1.x"].equals(whole.drop_sel(run=40))
