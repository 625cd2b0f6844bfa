"""Questions to the model's own code, which answers them for states that may never arise.

So a fault there does not end the run. It only keeps leaps away, and exact steps meet it if it is
real. Code that would print, draw or write a global balks instead.
"""

from lplusc.engine.native.functions import inline, out_of_line
from lplusc.engine.native.layout import Pointer, float32, int32, int64, uint8
from lplusc.engine.native.primitives import call_back, clear, local, view
from lplusc.engine.runtime.dirty import mark_nothing, mark_readers, sort_ranges, take_range
from lplusc.engine.runtime.gillespie import Tally
from lplusc.engine.runtime.leaps.state import Leaps, places_of, rates_of
from lplusc.engine.runtime.requests import (
    HOST_REFUSED,
    OUT_OF_MEMORY,
    extend,
    pass_fault_on,
)
from lplusc.engine.runtime.slots import kind_at
from lplusc.engine.runtime.state import HOLE, Engine, Range

CALL_COST = 12.0


@inline
def channel(tally: Tally, row: int, rate: float32) -> float32:
    """The rate of a kind of module's `propensity` number `row`, as far as the tally wants it."""
    if tally.lists_channels:
        tally.channel_rates[row] += rate
        return float32(0)
    return rate if tally.only_row == 0 or tally.only_row == row + 1 else float32(0)


@inline
def balks(leaps: Leaps, line: int) -> bool:
    if leaps.rehearsing:
        leaps.balked, leaps.line = True, line
    return leaps.rehearsing


@inline
def note_threshold(leaps: Leaps, line: int) -> None:
    """Whatever the coming `produce` changes is an event of its own."""
    leaps.crossing, leaps.line = True, line


@out_of_line
def ask(run: Engine, leaps: Leaps, function: int, at: int) -> bool:
    """False if it balked, or met a fault."""
    leaps.work, leaps.rehearsing, leaps.balked = leaps.work + CALL_COST, True, False
    status = int32(call_back(function, 0, int64(view(uint8, run)), at))
    leaps.rehearsing = False
    if status == 0:
        return not leaps.balked
    if run.fault == HOST_REFUSED or run.fault == OUT_OF_MEMORY:
        pass_fault_on()
    run.filled = 0
    return False


@inline
def list_rates(run: Engine, leaps: Leaps, at: int, rates: Pointer[float]) -> bool:
    """Fill in one slot's part of `rates`."""
    first, end = places_of(leaps)[at].first_channel, places_of(leaps)[at + 1].first_channel
    if first == end:
        return True
    leaps.address = int64(clear(rates + first, end - first))
    return ask(run, leaps, leaps.list_rates, at)


@out_of_line
def list_all_rates(run: Engine, leaps: Leaps) -> bool:
    for at in range(run.size):
        if not list_rates(run, leaps, at, rates_of(leaps)):
            return False
    return True


@inline
def warn_of_rates(run: Engine, leaps: Leaps, at: int) -> None:
    """As an exact step would."""
    leaps.address = 0
    ask(run, leaps, leaps.list_rates, at)


@inline
def is_same(run: Engine, leaps: Leaps, at: int, other: int) -> bool:
    """Whether the module at the address `other` equals that in a slot."""
    leaps.address = other
    ask(run, leaps, leaps.compare, at)
    return leaps.answer != 0


@out_of_line
def gather_readers(run: Engine, leaps: Leaps) -> int:
    """List the marked slots in order, in `leaps.readers`, and give their number."""
    marked, last, leaps.readers.used = local(Range), -1, 0
    sort_ranges(run, leaps.reach)
    while take_range(run, leaps.reach, marked):
        for at in range(max(marked.lo, last + 1), min(marked.hi + 1, run.size)):
            last = at
            if kind_at(run, at) != HOLE:
                offset = extend(run, leaps.readers, 8)
                view(int64, leaps.readers.data + offset)[0] = at
    return leaps.readers.used >> 3


@inline
def readers_of(run: Engine, leaps: Leaps, at: int) -> int:
    """Gather the slots from which any rule can see this one."""
    mark_nothing(leaps.reach)
    mark_readers(run, leaps.reach, at, at)
    return gather_readers(run, leaps)


@inline
def reader(leaps: Leaps, number: int) -> int:
    return view(int64, leaps.readers.data)[number]
