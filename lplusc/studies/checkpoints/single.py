"""A single run under a checkpoint."""

import weakref
from collections.abc import Mapping
from typing import Any

from lplusc.common.errors import UsageError
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.outcome import StopReason
from lplusc.engine.host.simulation import Simulation
from lplusc.studies.checkpoints.checkpoint import GRACE_SECONDS, Checkpoint
from lplusc.studies.results.recorder import Recorder


class CheckpointedRun(Simulation):
    """It begins where its checkpoint left off, and its limits count from the very start."""

    def __init__(
        self, checkpoint: Checkpoint, recorder: Recorder, model: ModelDescription, **options: Any
    ) -> None:
        self._checkpoint, self._recorder = checkpoint, recorder
        options["output"] = checkpoint.streams
        super().__init__(model, **options)

    def _begin(self) -> None:
        machine = weakref.proxy(self._machine)  # A cycle would keep its memory alive.
        checkpoint, on_poll = self._checkpoint, machine.on_poll

        def poll() -> None:
            if checkpoint.is_due:
                machine.request_break()
            if on_poll:
                on_poll()

        machine.on_poll, machine.grace_seconds = poll, GRACE_SECONDS
        if not checkpoint.resume(self._resume):
            super()._begin()

    def _resume(self, saved: Mapping[str, Any]) -> str:
        self._restore(saved)
        self._recorder.restore(saved["samples"])
        clock = f", time {self.time:.6g}" * self.model.gillespie
        return "the run had finished" if self._over else f"step {self.steps:,}{clock}"

    def advance(self, *, steps: int | None = None, time: float | None = None) -> StopReason:
        raise UsageError("a checkpoint cannot hold what a driver keeps: it may only call complete")

    def run_out(self, *, steps: int | None = None, time: float | None = None) -> None:
        if steps is None and time is None:
            steps = self.derivation_length
        with self._machine.deferring_interrupts():
            while not self._over:
                left = None if steps is None else steps - self.steps
                if super().advance(steps=left, time=time) != "interrupted":
                    self._end()
                is_last = self._machine.signal is not None
                self._checkpoint.save(lambda: self._saved() | {"samples": self._recorder.saved()})
                if is_last:
                    break
