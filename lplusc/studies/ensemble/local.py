"""Workers on this machine: one thread of this process, and a process for each further job.

Threads alone do not scale, since collecting samples and reports needs the GIL. The
processes are not those of `multiprocessing`, which would import the user's script again. They
join in when they are ready, so a short ensemble never waits for them.
"""

from __future__ import annotations

import contextlib
import os
import queue
import subprocess
import sys
import threading
from collections.abc import Mapping
from concurrent.futures import Future, ThreadPoolExecutor, wait
from multiprocessing import Pipe

from lplusc.engine.host.description import ModelDescription
from lplusc.studies.checkpoints.checkpoint import GRACE_SECONDS
from lplusc.studies.ensemble.batches import run_batch
from lplusc.studies.ensemble.jobs import Delivery, Job, WorkerLost

_SECONDS_BEFORE_PROCESSES = 0.1
_SECONDS_TO_HAND_IN = 0.5


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class _Process:
    def __init__(self) -> None:
        self.connection, other_end = Pipe()
        path = os.pathsep.join(map(os.path.abspath, sys.path))
        with other_end:
            self.process = subprocess.Popen(
                [
                    sys.executable,
                    "-P",
                    "-m",
                    "lplusc.studies.ensemble.worker",
                    str(other_end.fileno()),
                ],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                pass_fds=[other_end.fileno()],
                env={**os.environ, "PYTHONPATH": path, "OPENBLAS_NUM_THREADS": "1"},
                # Out of reach of the terminal's Ctrl-C, which is the parent's to handle.
                process_group=0,
            )

    def run(self, job: Job, runs: range) -> Delivery:
        try:
            self.connection.send((job, runs))
            answer: Delivery | Exception = self.connection.recv()
        except (EOFError, OSError):
            raise WorkerLost from None
        if isinstance(answer, Exception):
            raise answer
        return answer


class LocalPool:
    def __init__(self, jobs: int, models: Mapping[str, ModelDescription]) -> None:
        """`models` are those that this process has loaded, by their text."""
        self._jobs, self._models = jobs, models
        self._stopping, self._lock = threading.Event(), threading.Lock()
        self._processes: list[_Process] = []
        self._idle: queue.SimpleQueue[_Process | None] = queue.SimpleQueue()
        self._idle.put(None)  # This process.
        self._threads = ThreadPoolExecutor(jobs, "lplusc")
        self._unfinished: set[Future[Delivery]] = set()
        self._seconds_to_hand_in = _SECONDS_TO_HAND_IN
        for _ in range(jobs - 1):
            self._recruit()

    def workers(self) -> int:
        return self._jobs

    def submit(self, job: Job, runs: range) -> Future[Delivery]:
        future = self._threads.submit(self._run, job, runs)
        if job.suspend_after is not None:
            self._seconds_to_hand_in = GRACE_SECONDS
        self._unfinished = {future, *(other for other in self._unfinished if not other.done())}
        return future

    def close(self) -> None:
        """Batches under way get a moment to hand in the runs that they have finished."""
        with self._lock:
            self._stopping.set()
        for worker in self._processes:
            worker.process.terminate()
        wait(self._unfinished, self._seconds_to_hand_in)
        for worker in self._processes:
            worker.process.kill()
            worker.process.wait()
        self._threads.shutdown()

    def _recruit(self) -> None:
        def start() -> None:
            self._stopping.wait(_SECONDS_BEFORE_PROCESSES)
            # If no process can be started, the others do its share.
            with contextlib.suppress(EOFError, OSError):
                with self._lock:
                    if self._stopping.is_set():
                        return
                    self._processes.append(worker := _Process())
                worker.connection.recv()
                self._idle.put(worker)

        threading.Thread(target=start, daemon=True).start()

    def _run(self, job: Job, runs: range) -> Delivery:
        worker = self._idle.get()
        try:
            if self._stopping.is_set():
                delivery = Delivery([], 0.0)
            elif worker is None:
                delivery = run_batch(job, runs, self._stopping.is_set, self._models[job.module])
            else:
                delivery = worker.run(job, runs)
        except WorkerLost:
            self._recruit()
            raise
        except BaseException:
            self._idle.put(worker)
            raise
        self._idle.put(worker)
        return delivery
