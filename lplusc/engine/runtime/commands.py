"""What a model can ask for besides rewriting: windows, frames, the environment, string files."""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import Span, int8, int64, uint64
from lplusc.engine.runtime.requests import LOAD_STRING, NO_STRING_FILE, SAVE_STRING, ask_host, warn
from lplusc.engine.runtime.slots import adopt_fresh, grow_fresh, move_slots
from lplusc.engine.runtime.state import Engine
from lplusc.engine.runtime.texts import terminated

NO_FILE = 1 << 62
"""The host's answer to LOAD_STRING, in place of a number of modules."""


@inline
def use_view(run: Engine, number: int, in_use: bool) -> None:
    if 0 <= number < 64:
        bit = uint64(1) << uint64(number)
        run.view.in_use = run.view.in_use | bit if in_use else run.view.in_use & ~bit


@inline
def display_frame(run: Engine) -> None:
    if run.view.stops_at_frames:
        run.view.frame_due = True
        run.step_limit = run.checkpoint = 0


@inline
def switch_environment(run: Engine, on: bool) -> None:
    run.environment_is_off = not on


@jit
def output_string(run: Engine, name: Span[int8], line: int) -> None:
    run.line, run.prints = line, True
    ask_host(run, SAVE_STRING, int64(terminated(run, name, line)), 0)


@jit
def load_string(run: Engine, name: Span[int8], line: int) -> None:
    """Only between steps, when no successor is being built."""
    run.line = line
    count = ask_host(run, LOAD_STRING, int64(terminated(run, name, line)), 0)
    if count == NO_FILE:
        warn(run, NO_STRING_FILE, line)
        return
    while run.room <= count:
        grow_fresh(run)
    move_slots(run, run.fresh, 0, run.loaded_slots, 0, count)
    run.filled, run.may_hold_cut = count, True
    if int64(run.string) != 0:  # Otherwise this is Start, and the axiom will follow it.
        adopt_fresh(run, True)
