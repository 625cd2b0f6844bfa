"""Running a model's interpretation, and undoing whatever its rules did to the run."""

import contextlib
import weakref
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.common.errors import UsageError
from lplusc.engine.host import messages
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.machine import Machine, read
from lplusc.engine.host.simulation import Simulation
from lplusc.engine.host.streams import Streams
from lplusc.engine.native.layout import dtype_of
from lplusc.engine.native.link import MachineCode
from lplusc.engine.runtime.state import Buffer
from lplusc.engine.runtime.turtle_marks import Command, Mark

_MAY_MOVE = ("turtle", "fresh", "room", "capacity")
"""Like the buffers, these describe memory that interpretation may reallocate."""
_CODE: weakref.WeakKeyDictionary[ModelDescription, MachineCode] = weakref.WeakKeyDictionary()


@dataclass(frozen=True)
class Trace:
    """The turtle's buffers after one interpretation."""

    marks: NDArray[Any]
    commands: NDArray[Any]
    labels: bytes
    warnings: tuple[str, ...]


class _Silence(Streams):
    """Takes all output, and touches no file."""

    def is_open(self, handle: int) -> bool:
        return True

    def write(self, handle: int, data: bytes) -> None:
        """Drop it."""

    def open(self, name: bytes, mode: bytes) -> int:
        return 1


def require_turtle(model: ModelDescription) -> None:
    if "draw" not in model.namespace:
        raise UsageError(
            "the model has nothing to draw: give it interpretation rules that produce turtle "
            "modules, such as F or Circle"
        )


def interpret(simulation: Simulation) -> Trace:
    """What the rules print is heard only once the run has finished, as in lpfg's last picture."""
    model, machine = simulation.model, simulation._machine
    require_turtle(model)
    if not simulation.is_whole:
        raise UsageError("this run was cut short within a step, and cannot be drawn")
    if model not in _CODE:
        _CODE[model] = MachineCode([model.namespace["draw"]], model.namespace, model.text)
    with machine.deferring_interrupts(), _undoing(machine):
        if not simulation._over:
            machine.streams = _Silence(None)
        machine.warning_counts[:] = 0
        if not machine.call("draw", _CODE[model]):
            raise machine.refusal or messages.fault_of(model, machine.state, "while drawing")
        warnings = simulation.warnings()
    marks, commands, labels = (
        _take(machine.state["turtle"][name], dtype)
        for name, dtype in (
            ("marks", dtype_of(Mark)),
            ("commands", dtype_of(Command)),
            ("labels", np.dtype(np.uint8)),
        )
    )
    return Trace(marks, commands, labels.tobytes(), warnings)


def label_at(labels: bytes, offset: int) -> str:
    return labels[offset : labels.index(0, offset)].decode(errors="replace")


@contextlib.contextmanager
def _undoing(machine: Machine) -> Iterator[None]:
    """Put back the globals, the random streams, the group and every other control."""
    state, streams, counts = machine.state, machine.streams, machine.warning_counts
    saved, saved_counts = state.copy(), counts.copy()
    try:
        yield
    finally:
        machine.streams, counts[:] = streams, saved_counts
        for name in state.dtype.names:
            if state.dtype[name] == dtype_of(Buffer):
                state[name]["used"] = saved[name]["used"]
            elif name not in _MAY_MOVE:
                state[name] = saved[name]


def _take(buffer: Any, dtype: np.dtype[Any]) -> NDArray[Any]:
    return read(int(buffer["data"]), int(buffer["used"]) // dtype.itemsize, dtype)
