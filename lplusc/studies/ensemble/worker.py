"""A worker process: `python -m lplusc.studies.ensemble.worker DESCRIPTOR`."""

import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from multiprocessing.connection import Connection

from lplusc.common.signals import FROM_OUTSIDE
from lplusc.studies.ensemble.batches import run_batch
from lplusc.studies.ensemble.jobs import Job


def serve(connection: Connection) -> None:
    """Answer batches until the other end closes. SIGTERM cuts the present batch short."""
    stopping = threading.Event()
    for number in FROM_OUTSIDE:
        signal.signal(number, lambda *_: stopping.set())

    def answer(job: Job, runs: range) -> None:
        try:
            connection.send(run_batch(job, runs, stopping.is_set))
        except Exception as error:
            connection.send(error)

    # The work is on another thread, so that this one sees at once if the parent dies.
    computer = ThreadPoolExecutor(1)
    try:
        connection.send("ready")
        while not stopping.is_set():
            computer.submit(answer, *connection.recv())
    except (EOFError, OSError):
        pass
    os._exit(0)


if __name__ == "__main__":
    serve(Connection(int(sys.argv[1])))
