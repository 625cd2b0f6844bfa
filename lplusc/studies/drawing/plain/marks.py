"""The host's side of `runtime/marks.py`."""

import functools
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.engine.native.layout import dtype_of
from lplusc.engine.native.link import MachineCode
from lplusc.engine.runtime.marks import Mark, Marking, Pen, make_marks
from lplusc.engine.runtime.turtle.trace import SB
from lplusc.studies.drawing.interpret import Trace


@functools.cache
def _code() -> MachineCode:
    return MachineCode([make_marks], {}, "")


def marks_of(trace: Trace) -> NDArray[Any]:
    if trace.places.dtype == dtype_of(Mark):
        return trace.places
    marks = np.empty(2 * len(trace.places), dtype_of(Mark))
    pens = np.zeros(np.count_nonzero(trace.commands["action"] == SB) + 1, dtype_of(Pen))
    job = np.zeros(1, dtype_of(Marking))
    arrays = {"commands": trace.commands, "places": trace.places, "pens": pens, "marks": marks}
    for name, array in arrays.items():
        job[name] = array.ctypes.data
    job["command_count"] = len(trace.commands)
    _code().call("make_marks", job.ctypes.data)
    return marks[: job["count"][0]]
