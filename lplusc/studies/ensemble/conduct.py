"""An ensemble from its first run to its last, with its progress, signals and checkpoints."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from lplusc.common import guard, signals
from lplusc.common.errors import RunError, WriteError
from lplusc.studies.checkpoints.checkpoint import Checkpoint
from lplusc.studies.ensemble.dispatch import Dispatcher, Pool
from lplusc.studies.ensemble.jobs import Job
from lplusc.studies.ensemble.result import Ensemble


def carry_out(
    pool: Pool,
    jobs: Sequence[Job],
    ensemble: Ensemble,
    progress: Callable[[float, str], None] | None,
    checkpoint: Checkpoint | None,
) -> KeyboardInterrupt | RunError | None:
    """Fill `ensemble` and close the pool. Gives what cut the work short, if anything did."""
    dispatcher = Dispatcher(pool, jobs, ensemble.planned // len(jobs), ensemble.add)
    saver = checkpoint and _Saver(checkpoint, dispatcher, ensemble)
    obstacle: KeyboardInterrupt | RunError | None = None
    # A signal must not strike while a run is half added to the statistics.
    received: list[int] = []
    with signals.handling(received.append):
        try:
            if saver:
                saver.resume()
            while not dispatcher.finished:
                if received:
                    raise signals.Signalled(received[0])
                ensemble._require_memory()
                dispatcher.work()
                for name in dispatcher.files_read:
                    guard.note_model_file(name, writes=False)
                if saver and saver.checkpoint.is_due:
                    saver.save()
                if progress:
                    text = f"{dispatcher.received:,} of {dispatcher.total:,} runs"
                    waiting = "" if pool.workers() else ", waiting for workers"
                    progress(dispatcher.received / dispatcher.total, text + waiting)
        except (KeyboardInterrupt, RunError) as error:
            obstacle = error
        finally:
            pool.close()
        dispatcher.collect()
        # What could not be written was half taken in, and the last checkpoint is from before that.
        if saver and not isinstance(obstacle, WriteError):
            saver.save()
        try:
            dispatcher.salvage()
        except WriteError as error:
            ensemble.obstacle = error
    for name in dispatcher.files_read:
        guard.protect(name, "a file that the model reads")
    ensemble.files_read = dict(sorted(dispatcher.files_read.items()))
    return obstacle or (signals.Signalled(received[0]) if received else None)


class _Saver:
    """The runs that are finished, those that wait for their turn, and those under way."""

    def __init__(self, checkpoint: Checkpoint, dispatcher: Dispatcher, ensemble: Ensemble) -> None:
        self.checkpoint, self._dispatcher, self._ensemble = checkpoint, dispatcher, ensemble

    def save(self) -> None:
        self.checkpoint.save(self._saved)

    def resume(self) -> None:
        self.checkpoint.resume(self._restore)

    def _saved(self) -> dict[str, Any]:
        return {
            "streams": self.checkpoint.streams.saved() | {"inputs": self._dispatcher.files_read},
            "dispatcher": self._dispatcher.saved(),
            "ensemble": self._ensemble._saved(),
        }

    def _restore(self, saved: Mapping[str, Any]) -> str:
        dispatcher = self._dispatcher
        self.checkpoint.streams.restore(saved["streams"])
        self._ensemble._restore(saved["ensemble"])
        dispatcher.restore(saved["dispatcher"])
        dispatcher.files_read = dict(saved["streams"]["inputs"])
        begun = f", and {dispatcher.unfinished:,} under way" * bool(dispatcher.unfinished)
        return f"{dispatcher.received:,} of {dispatcher.total:,} runs are done{begun}"
