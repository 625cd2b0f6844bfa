"""Ensembles on a real Dask cluster on loopback, whose workers have a folder of their own."""

import os
import signal

import pytest

import lplusc
from tests.studies.ensemble.models import DECAY, ROOT, model, wait_until

distributed = pytest.importorskip("distributed")
STUDY = {"time": 4, "every": 0.5, "seed": 3}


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
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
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
