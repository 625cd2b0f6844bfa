"""The order of reports, with a pool whose batches end as the test decides."""

from concurrent.futures import Future

from lplusc.studies.ensemble.dispatch import Dispatcher
from lplusc.studies.ensemble.jobs import Delivery, Report, WorkerLost


class Pool:
    def __init__(self):
        self.open = []

    def workers(self):
        return 3

    def submit(self, job, runs):
        self.open.append((future := Future(), job, runs))
        return future


def reports(job, runs, size=0):
    return [Report(None, f"{job}{run}", {1: bytes(size)}, {}) for run in runs]


def test_late_short_and_lost_batches_still_give_every_run_in_order():
    pool, taken = Pool(), []
    dispatcher = Dispatcher(pool, "ab", 100, lambda point, run, report: taken.append(report.error))
    while not dispatcher.finished:
        if pool.open:
            future, job, runs = pool.open.pop()
            if job == "b" and 40 in runs:
                future.set_exception(WorkerLost())
            else:
                future.set_result(Delivery(reports(job, runs[:3]), 0.001))
        dispatcher.work()
    assert "died twice" in taken.pop(140)
    assert taken == [f"{job}{run}" for job in "ab" for run in range(100) if (job, run) != ("b", 40)]


def test_a_slow_run_does_not_let_the_others_pile_up():
    pool = Pool()
    dispatcher = Dispatcher(pool, "a", 1000, lambda *_: None)
    dispatcher.work()
    while len(pool.open) > 1:
        future, job, runs = pool.open.pop()
        future.set_result(Delivery(reports(job, runs[:1], 1 << 23), 1.0))
        dispatcher.work()
    assert dispatcher.received < 20
