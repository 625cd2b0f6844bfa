"""Sharing out runs in batches, and taking their reports back in order."""

from __future__ import annotations

import contextlib
import dataclasses
import heapq
import itertools
import queue
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from typing import Any, Protocol

from lplusc.studies.ensemble.jobs import (
    BATCH_BYTES,
    BATCH_SECONDS,
    Delivery,
    Job,
    Report,
    WorkerLost,
)
from lplusc.studies.ensemble.packing import packed_reports, unpacked_reports

_MAX_WAITING_BYTES = 1 << 26
"""Of reports that wait for an earlier run. Beyond it, no new runs start."""
_POLL_SECONDS = 0.05


class Pool(Protocol):
    def workers(self) -> int: ...
    def submit(self, job: Job, runs: range) -> Future[Delivery]: ...
    def close(self) -> None: ...


class Dispatcher:
    """Runs are numbered through the whole sweep here: point * runs + run."""

    def __init__(
        self, pool: Pool, jobs: Sequence[Job], runs: int, take: Callable[[int, int, Report], None]
    ) -> None:
        """`take` gets each point, run and report, in that order of points and runs."""
        self._pool, self._jobs, self._runs, self._take = pool, jobs, runs, take
        self.total, self.received = len(jobs) * runs, 0
        self._unsent = [(point * runs, (point + 1) * runs) for point in range(len(jobs))]
        self._sent: dict[Future[Delivery], range] = {}
        self._done: queue.SimpleQueue[Future[Delivery]] = queue.SimpleQueue()
        self._waiting: dict[int, Report] = {}
        self._waiting_bytes = self._next = 0
        self.files_read: dict[str, str] = {}
        self._batch_size = 1
        self._suspects: set[int] = set()
        self._suspended: dict[int, Mapping[str, Any]] = {}
        """Runs that were handed in unfinished. Each begins a range of those that are unsent."""

    @property
    def finished(self) -> bool:
        return self._next == self.total

    def work(self) -> None:
        """Keep the workers busy, and wait a moment for a batch."""
        workers = max(self._pool.workers(), 1)
        while self._unsent and len(self._sent) < 2 * workers:
            if self._waiting_bytes > _MAX_WAITING_BYTES and self._unsent[0][0] != self._next:
                break
            self._send(workers)
        with contextlib.suppress(queue.Empty):
            self._receive(self._done.get(timeout=_POLL_SECONDS))
        while self._next in self._waiting:
            self._pass_on(self._next)
            self._next += 1

    def collect(self) -> None:
        """Take what a closed pool has handed in."""
        for future in list(self._sent):
            if future.done() and future.exception() is None:
                self._receive(future)

    def salvage(self) -> None:
        """Pass on all that has finished, whatever is missing before it."""
        for number in sorted(self._waiting):
            self._pass_on(number)

    def saved(self) -> dict[str, Any]:
        """All that has not been passed on, and would be lost."""
        return {
            "next": self._next,
            "waiting": packed_reports(self._waiting),
            "suspended": list(self._suspended.items()),
        }

    def restore(self, saved: Mapping[str, Any]) -> None:
        self._next = self.received = saved["next"]
        for number, report in unpacked_reports(saved["waiting"]).items():
            self._keep(number, report)
        self._suspended = dict(saved["suspended"])
        bounds = {self._next, *range(0, self.total + 1, self._runs), *self._suspended}
        bounds |= {*self._waiting, *(number + 1 for number in self._waiting)}
        self._unsent = [
            (start, stop)
            for start, stop in itertools.pairwise(sorted(bounds))
            if start >= self._next and start not in self._waiting
        ]

    @property
    def unfinished(self) -> int:
        """The runs that have been handed in half done."""
        return len(self._suspended)

    def _send(self, workers: int) -> None:
        start, stop = heapq.heappop(self._unsent)
        # Batches shrink towards the end, so that the workers finish together.
        left = self.total - self.received
        fair_share = max(1, left // (4 * workers)) if workers > 1 else left
        end = min(stop, start + min(self._batch_size, fair_share))
        if end < stop:
            heapq.heappush(self._unsent, (end, stop))
        point, run = divmod(start, self._runs)
        job = self._jobs[point]
        if start in self._suspended:
            job = dataclasses.replace(job, suspended=self._suspended[start])
        future = self._pool.submit(job, range(run, run + end - start))
        self._sent[future] = range(start, end)
        future.add_done_callback(self._done.put)

    def _receive(self, future: Future[Delivery]) -> None:
        numbers = self._sent.pop(future)
        try:
            delivery = future.result()
        except WorkerLost as loss:
            self._retry(numbers, loss)
            return
        self.files_read |= delivery.files_read
        count, bytes_before = len(delivery.reports), self._waiting_bytes
        for number, report in zip(numbers, delivery.reports, strict=False):
            self._keep(number, report)
        if delivery.suspended:
            self._suspended[numbers[count]] = delivery.suspended
        if count < len(numbers):
            heapq.heappush(self._unsent, (numbers[count], numbers.stop))
        # A worker cuts a batch short at twice its time, or when it is full.
        fullness = 2 * (self._waiting_bytes - bytes_before) / BATCH_BYTES
        fitting = int(count / max(delivery.seconds / BATCH_SECONDS, fullness, 1e-6))
        self._batch_size = max(1, min(fitting, 64 * count))

    def _retry(self, numbers: range, loss: WorkerLost) -> None:
        """One at a time, so that a run which kills its worker takes no other with it."""
        for number in numbers:
            if number % self._runs == loss.run:
                self._keep(number, _lost(loss.deaths))
            elif loss.run is None and number in self._suspects:
                self._keep(number, _lost(2))
            else:
                if loss.run is None:
                    self._suspects.add(number)
                heapq.heappush(self._unsent, (number, number + 1))

    def _keep(self, number: int, report: Report) -> None:
        self._waiting[number] = report
        self._suspended.pop(number, None)
        self._waiting_bytes += report.size
        self.received += 1

    def _pass_on(self, number: int) -> None:
        report = self._waiting.pop(number)
        self._waiting_bytes -= report.size
        self._take(*divmod(number, self._runs), report)


def _lost(deaths: int) -> Report:
    times = {1: "once", 2: "twice"}.get(deaths, f"{deaths} times")
    message = f"error: its worker process died {times}, perhaps for lack of memory"
    return Report(None, message, {}, {})
