"""The host's side of `runtime/tables.py`: making the block of tables, and rebuilding a curve's."""

import functools
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.companions import splines
from lplusc.companions.bundle import Companions
from lplusc.companions.contours import DEFAULT_SAMPLES
from lplusc.companions.functions import Function
from lplusc.engine.host.machine import Machine, contents
from lplusc.engine.native.layout import dtype_of
from lplusc.engine.runtime.tables import CurveEntry, Directory, FunctionEntry, Part

_VECTOR = np.dtype((np.float32, 3))


class _Block:
    def __init__(self) -> None:
        self.data = bytearray(dtype_of(Directory).itemsize)

    def add(self, rows: NDArray[Any]) -> tuple[int, int]:
        """Gives its `Part`."""
        self.data += bytes(-len(self.data) % 8)
        offset = len(self.data)
        self.data += rows.tobytes()
        return offset, len(rows)

    def add_curve(self, control: NDArray[Any], table: splines.CurveTable) -> tuple[Any, ...]:
        return self.add(control), self.add(table.points), self.add(table.normals), table.length


@functools.lru_cache(maxsize=8)
def stored_tables(companions: Companions) -> NDArray[np.uint8]:
    block = _Block()
    functions = [
        (
            (block.add(splines.function_table(item)), *item.limits)
            if isinstance(item, Function)
            else ((0, 0), 0, 1)
        )
        for item in (None, *companions.numbered)
    ]
    curves = [block.add_curve(np.empty(0), splines.circle_table(DEFAULT_SAMPLES))]
    for contour in companions.contours:
        control = np.array(contour.points, np.float32)
        table = splines.curve_table(contour, control, contour.samples or DEFAULT_SAMPLES)
        curves.append(block.add_curve(control, table))
    surfaces = [
        block.add(splines.surface_points(surface))
        for _, surface in (companions.view.surfaces if companions.view else ())
    ]
    parts = ((functions, FunctionEntry), (curves, CurveEntry), (surfaces, Part))
    directory = tuple(block.add(np.array(rows, dtype_of(entry))) for rows, entry in parts)
    header = np.array(directory, dtype_of(Directory)).tobytes()
    return np.frombuffer(header + block.data[len(header) :], np.uint8)


def _rows(block: NDArray[np.uint8], part: Any, dtype: np.dtype[Any]) -> NDArray[Any]:
    return np.frombuffer(block, dtype, int(part["count"]), int(part["offset"]))


def _curve(machine: Machine, number: int) -> tuple[NDArray[np.uint8], Any]:
    """The run's block, and the curve's entry in it."""
    block = contents(machine.state["tables"], np.dtype(np.uint8))
    if not len(block):
        block = stored_tables(machine.model.companions)
    directory = np.frombuffer(block, dtype_of(Directory), 1)[0]
    return block, _rows(block, directory["curves"], dtype_of(CurveEntry))[number]


def control_points(machine: Machine, number: int) -> NDArray[np.float32]:
    """Those of a contour, as the model has left them."""
    block, entry = _curve(machine, number)
    return _rows(block, entry["control"], _VECTOR).copy()


def rebuild_curve(machine: Machine, number: int) -> int:
    block, entry = _curve(machine, number)
    contour, count = machine.model.companions.contours[number - 1], int(entry["points"]["count"])
    table = splines.curve_table(contour, control_points(machine, number), count)
    _rows(block, entry["points"], _VECTOR)[:] = table.points
    _rows(block, entry["normals"], _VECTOR)[:] = table.normals
    entry["length"] = table.length
    return 0
