"""Workers on a Dask cluster. They need lplusc, but neither the model's files nor a shared disk."""

from __future__ import annotations

import contextlib
import dataclasses
import os
import time
from concurrent.futures import Future, wait
from typing import Any

from lplusc.common.errors import LpluscError, RunError, UsageError
from lplusc.common.version import __version__
from lplusc.studies.checkpoints.checkpoint import GRACE_SECONDS
from lplusc.studies.ensemble.batches import run_batch
from lplusc.studies.ensemble.jobs import BATCH_BYTES, Delivery, Job, WorkerLost

_SECONDS_TO_CONNECT, _SECONDS_BETWEEN_CENSUSES = 10, 1.0
_MOST_FILE_BYTES = 1 << 28
_UNDER_WAY, _HAND_IN = "lplusc-run", "lplusc-hand-in"
"""Notes under a task's key, where the scheduler forgets them with the task: the run that it is
making, and that it should hand that in unfinished."""
_SEVERAL = -1
_SECONDS_BETWEEN_QUESTIONS = 0.5


class ClusterPool:
    def __init__(self, scheduler: Any) -> None:
        """`scheduler` is an address, or a client that stays open afterwards."""
        try:
            import distributed
        except ImportError:
            raise UsageError("a scheduler needs Dask: pip install 'lplusc[dask]'") from None
        self._own_client = isinstance(scheduler, str)
        if self._own_client:
            if not scheduler.strip():
                raise UsageError("the scheduler's address is empty")
            try:
                scheduler = distributed.Client(
                    scheduler, timeout=_SECONDS_TO_CONNECT, set_as_default=False
                )
            except (OSError, ValueError) as error:
                raise UsageError(f"cannot reach a Dask scheduler at {scheduler}: {error}") from None
        elif not isinstance(scheduler, distributed.Client):
            raise UsageError(f"a scheduler is an address or a Dask client, not {scheduler!r}")
        self._client = scheduler
        self._files: dict[bytes, bytes | None] = {}
        """Those that runs have asked for, which go with every later batch."""
        self._unfinished: dict[Any, Future[Delivery]] = {}
        """By Dask's own future."""
        self._suspends = False
        self._threads, self._counted_at = 0, -_SECONDS_BETWEEN_CENSUSES

    def workers(self) -> int:
        if time.monotonic() - self._counted_at >= _SECONDS_BETWEEN_CENSUSES:
            try:
                self._threads = sum(self._client.nthreads().values())
            except Exception as error:
                raise _cluster_fault(error) from None
            self._counted_at = time.monotonic()
        return self._threads

    def submit(self, job: Job, runs: range) -> Future[Delivery]:
        from distributed import KilledWorker

        future: Future[Delivery] = Future()

        def settle(remote: Any) -> None:
            try:
                delivery = remote.result()
                if (name := delivery.wanted_file) is not None and name not in self._files:
                    self._files = {**self._files, name: _content(name)}
                future.set_result(delivery)
            except RunError as error:
                future.set_exception(error)
            except KilledWorker as error:
                future.set_exception(self._loss(remote.key, error.allowed_failures + 1))
            except BaseException as error:
                future.set_exception(_cluster_fault(error))
            self._unfinished.pop(remote, None)

        try:
            remote = self._client.submit(
                _run_on_worker, dataclasses.replace(job, files=self._files), runs, pure=False
            )
        except Exception as error:
            raise _cluster_fault(error) from None
        self._unfinished[remote], self._suspends = future, job.suspend_after is not None
        remote.add_done_callback(settle)
        return future

    def _loss(self, key: str, deaths: int) -> WorkerLost:
        """Dask has given up. It also gives up the tasks that only waited on the same workers."""
        with contextlib.suppress(Exception):
            return WorkerLost(self._client.get_metadata([key, _UNDER_WAY], None), deaths)
        return WorkerLost()

    def close(self) -> None:
        if self._client.status == "running" and self._suspends:
            unfinished = self._unfinished.copy()
            with contextlib.suppress(Exception):
                for remote in unfinished:
                    self._client.set_metadata([remote.key, _HAND_IN], True)
                wait(unfinished.values(), GRACE_SECONDS if self.workers() else 0)
        if self._client.status == "running":
            self._client.cancel(list(self._unfinished.copy()))
        if self._own_client:
            self._client.close()


def _content(name: bytes) -> bytes | None:
    try:
        with open(name, "rb") as file:
            content = file.read(_MOST_FILE_BYTES + 1)
    except OSError:
        return None
    if len(content) > _MOST_FILE_BYTES:
        message = (
            f"{os.fsdecode(name)} is over {_MOST_FILE_BYTES >> 20} MB, too large for a cluster"
        )
        raise RunError(f"error: {message}\n  help: use --jobs")
    return content


def _cluster_fault(error: BaseException) -> LpluscError:
    detail = str(error).strip().partition("\n")[0] or type(error).__name__
    return RunError(
        f"error: the cluster failed: {detail}\n"
        f"  help: the scheduler must stay up, and it and each worker need lplusc {__version__}"
    )


def _run_on_worker(job: Job, runs: range) -> Delivery:
    """When Dask tries a task again, it goes run by run, to learn which one kills its workers."""
    from distributed import get_client, get_worker

    worker, client = get_worker(), get_client()
    task = worker.state.tasks[worker.get_current_task()]
    note = [task.key, _UNDER_WAY]

    asked_at, is_wanted = time.monotonic(), False

    def should_stop() -> bool:
        nonlocal asked_at, is_wanted
        if job.suspend_after and time.monotonic() - asked_at > _SECONDS_BETWEEN_QUESTIONS:
            asked_at, is_wanted = time.monotonic(), client.get_metadata([task.key, _HAND_IN], False)
        # Dask only marks a cancelled task, and leaves its thread running.
        return bool(is_wanted or task.state == "cancelled" or worker.status.name == "closed")

    is_first_try = client.get_metadata(note, None) is None
    parts = [runs] if is_first_try else [range(run, run + 1) for run in runs]
    whole = Delivery([], 0.0)
    for part in parts:
        client.set_metadata(note, part[0] if len(part) == 1 else _SEVERAL)
        last = run_batch(job, part, should_stop)
        whole = dataclasses.replace(
            last,
            reports=whole.reports + last.reports,
            seconds=whole.seconds + last.seconds,
            files_read={**whole.files_read, **last.files_read},
        )
        if len(last.reports) < len(part) or sum(r.size for r in whole.reports) > BATCH_BYTES:
            break
        job = dataclasses.replace(job, suspended=None)
    return whole
