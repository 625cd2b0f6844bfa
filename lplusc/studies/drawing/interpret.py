"""Running a model's interpretation, and undoing whatever its rules did to the run."""

import contextlib
import ctypes
import weakref
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.common.errors import UsageError
from lplusc.engine.host import heap, messages
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.machine import contents
from lplusc.engine.host.simulation import Simulation
from lplusc.engine.host.streams import Silence
from lplusc.engine.legacy import trace as legacy_trace
from lplusc.engine.native.layout import dtype_of, uint8
from lplusc.engine.native.link import MachineCode
from lplusc.engine.runtime.state import Buffer
from lplusc.engine.runtime.turtle.state import FOR_TRACE
from lplusc.engine.runtime.turtle.trace import Command, Place

_MAY_MOVE = ("fresh", "room", "capacity")
"""Like the buffers, these describe memory that interpretation may reallocate."""
_PIECE = 1 << 13
_BUFFERS: dict[str, Any] = {"commands": Command, "places": Place, "attachments": uint8}
_CODE: weakref.WeakKeyDictionary[ModelDescription, MachineCode] = weakref.WeakKeyDictionary()


@dataclass(frozen=True)
class Trace:
    """The turtle's buffers after one interpretation: see `runtime/turtle/trace.py`.

    A module of the first interface leaves marks in `places`, and other `commands`.
    """

    commands: NDArray[Any]
    places: NDArray[Any]
    attachments: bytes
    warnings: tuple[str, ...]

    def kept(self, earlier: "Trace | None" = None) -> "Trace":
        """A copy that outlasts the next interpretation: `earlier` itself, if that is the same."""
        if (
            earlier is not None
            and earlier.attachments == self.attachments
            and _are_same(earlier.commands, self.commands)
            and _are_same(earlier.places, self.places)
        ):
            return earlier
        return replace(self, commands=self.commands.copy(), places=self.places.copy())


def _are_same(first: NDArray[Any], second: NDArray[Any]) -> bool:
    pieces = (slice(at, at + _PIECE) for at in range(0, len(first), _PIECE))
    return len(first) == len(second) and all(
        first[piece].tobytes() == second[piece].tobytes() for piece in pieces
    )


def require_turtle(model: ModelDescription) -> None:
    if "draw" not in model.namespace:
        raise UsageError(
            "the model has nothing to draw: give it interpretation rules that produce turtle "
            "modules, such as F or Circle"
        )


def interpret(simulation: Simulation, view: int = 0, purpose: int = FOR_TRACE) -> Trace:
    with undoing(simulation):
        return interpretation(simulation, view, purpose).kept()


def interpretation(simulation: Simulation, view: int, purpose: int) -> Trace:
    """Within `undoing`. Each further one goes on from the draws and globals of the last.

    The trace lies in the run's own buffers until it is `kept`.
    """
    model, machine = simulation.model, simulation._machine
    if model not in _CODE:
        _CODE[model] = model.machine_code([model.namespace["draw"]])
    machine.warning_counts[:] = 0
    machine.state["view"]["drawn"], machine.state["view"]["purpose"] = view, purpose
    if not machine.call("draw", _CODE[model]):
        raise machine.refusal or messages.fault_of(model, machine.state, "while drawing")
    layouts = legacy_trace.BUFFERS if model.interface == 1 else _BUFFERS
    commands, places, attachments = (
        contents(machine.state["turtle"][name], dtype_of(layout))
        for name, layout in layouts.items()
    )
    return Trace(commands, places, attachments.tobytes(), simulation.warnings())


def silence(simulation: Simulation) -> None:
    """Within `undoing`, until its end."""
    if not isinstance(simulation._machine.streams, Silence):
        simulation._machine.streams = Silence()


def label_at(labels: bytes, offset: int) -> str:
    return labels[offset : labels.index(0, offset)].decode(errors="replace")


def printable(text: str) -> str:
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


@contextlib.contextmanager
def undoing(simulation: Simulation) -> Iterator[None]:
    """Put back the globals, the heap, the random streams, the curves and every control.

    What the rules print is heard only once the run has finished, as in lpfg's last picture.
    """
    require_turtle(simulation.model)
    if not simulation.is_whole:
        raise UsageError("this run was cut short within a step, and cannot be drawn")
    machine = simulation._machine
    state, streams, counts = machine.state, machine.streams, machine.warning_counts
    tables = contents(state["tables"], np.dtype(np.uint8))
    saved, saved_counts, saved_tables = state.copy(), counts.copy(), tables.copy()
    try:
        if not simulation._over:
            silence(simulation)
        with machine.deferring_interrupts(), heap.restoring(state["heap"]):
            yield
    finally:
        if machine.streams is not streams:
            machine.streams.close_all()
        machine.streams, counts[:], tables[:] = streams, saved_counts, saved_tables
        _restore(state, saved)
        _free_trace(state["turtle"])


def _free_trace(turtle: Any) -> None:
    """It may be far larger than the string, and has been copied if it is still wanted."""
    for buffer in (turtle[name] for name in turtle.dtype.names if name in _BUFFERS):
        ctypes.CDLL(None).free(ctypes.c_void_p(int(buffer["data"])))
        buffer["data"] = buffer["allocated"] = buffer["used"] = 0


def _restore(record: Any, saved: Any) -> None:
    for name in record.dtype.names:
        if record.dtype[name] == dtype_of(Buffer):
            record[name]["used"] = saved[name]["used"]
        elif name == "turtle":
            _restore(record[name], saved[name])
        elif name not in _MAY_MOVE:
            record[name] = saved[name]
