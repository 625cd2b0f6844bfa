"""The host's side of `runtime/batch.py`."""

import functools
from collections.abc import Mapping
from typing import Any, get_args

import numpy as np

from lplusc.engine.host import derivation, image
from lplusc.engine.host.idling import NEVER, IdleProbe
from lplusc.engine.host.machine import SAMPLE_BUFFERS, Machine
from lplusc.engine.host.outcome import IDLE_REASONS, RunEnding, StopReason
from lplusc.engine.host.stack import stack_floor
from lplusc.engine.native.layout import dtype_of
from lplusc.engine.native.link import MachineCode
from lplusc.engine.runtime import batch

_REASONS: tuple[StopReason, ...] = get_args(StopReason)
_ENTRIES = {batch.STARTING: "begin", batch.DERIVING: "advance", batch.FINISHING: "finish"}


@functools.cache
def batch_code() -> MachineCode:
    return MachineCode([batch.continue_batch], {}, "")


class RunBatch:
    """Whole runs in one machine, each from the state that it has now, but for its number.

    A run without a grid of samples leaves its final state as one.
    """

    def __init__(self, machine: Machine, runs: int, steps: int | None, time: float | None) -> None:
        self._machine, self._timed = machine, time is not None
        self._last_step, self._probe = NEVER if steps is None else steps, IdleProbe()
        memory = np.zeros(1, dtype_of(batch.Batch))
        self._endings = np.zeros(runs, dtype_of(batch.Ending))
        self._record: Any = memory[0]
        record = self._record
        machine.state["batch"] = machine.lend(memory)
        derivation.set_time_limit(machine, time)
        derivation.set_step_limits(machine, IdleProbe(), self._last_step, self._timed)
        for entry in _ENTRIES.values():
            record[entry] = machine.model.prepare().addresses[entry]
        kept = {machine.address_of(name) - machine.address for name in SAMPLE_BUFFERS}
        freed = np.array([at for at in machine.buffer_offsets if at not in kept], np.int64)
        record["buffer_offsets"], record["buffer_count"] = machine.lend(freed), len(freed)
        record["blank"] = machine.lend(machine.memory.view(np.uint8).copy())
        record["state_bytes"], record["stack_floor"] = machine.memory.nbytes, stack_floor()
        record["warning_count"] = len(machine.warning_counts)
        record["to_derivation_length"] = steps is None and time is None
        record["endings"], record["count"] = machine.lend(self._endings), runs

    @property
    def current(self) -> int:
        """The number of runs that are behind it."""
        return int(self._record["current"])

    @property
    def is_over(self) -> bool:
        return bool(self._record["current"] >= self._record["count"])

    @property
    def is_on_break(self) -> bool:
        return bool(self._record["stage"] == batch.DERIVING)

    def saved(self) -> dict[str, Any]:
        """The current run, which is on a break."""
        return {"memory": image.image_of(self._machine), "probe": self._probe.saved()}

    def restore(self, saved: Mapping[str, Any]) -> None:
        """As its first run."""
        image.restore(self._machine, saved["memory"])
        self._probe.restore(saved["probe"])
        self._record["stage"] = batch.DERIVING

    def endings(self, first: int) -> list[RunEnding]:
        """Of the runs from number `first` up to the current one."""
        return [
            RunEnding(samples, steps, events, time, _REASONS[reason], *rest)
            for samples, steps, events, time, reason, *rest in self._endings[
                first : self.current
            ].tolist()
        ]

    def go_on(self) -> bool:
        """Make some runs. True if the current one has ended, and may have printed or warned.

        A fault in the current run is raised. After that, `skip` it.
        """
        machine, record = self._machine, self._record
        if not self.is_on_break:
            self._probe = IdleProbe()
            if not machine.call("continue_batch", batch_code()):
                entry = _ENTRIES.get(int(record["stage"]), "advance")
                derivation.raise_unless_exited(machine, entry)
                self._move_on("exit")
        if record["stage"] == batch.DERIVING:
            length = max(int(machine.state["derivation_length"]), 0)
            last_step = length if record["to_derivation_length"] else self._last_step
            reason = derivation.derive(machine, self._probe, last_step, self._timed)
            if reason in IDLE_REASONS:
                derivation.call(machine, "sample_to_limit")
            if reason != "interrupted":
                self._move_on(reason)
        return bool(record["stage"] == batch.RECORDING)

    def skip(self) -> None:
        self._record["current"] += 1
        self._record["stage"] = batch.STARTING

    def end_with_current(self) -> None:
        self._record["count"] = min(self._record["count"], self.current + 1)

    def _move_on(self, reason: StopReason) -> None:
        self._record["reason"] = _REASONS.index(reason)
        self._record["stage"] = batch.RECORDING if reason == "exit" else batch.FINISHING
