"""What a run keeps for its leaps.

A *channel* is one `propensity` statement at one slot. A *count* is a whole-number parameter of one
module to which channels add. No address is kept from one step to the next.
"""

from typing import Annotated

from lplusc.common.limits import MOST_STEPS_IN_CYCLE
from lplusc.engine.native.functions import inline
from lplusc.engine.native.layout import (
    Pointer,
    Record,
    Struct,
    float64,
    int16,
    int32,
    int64,
    uint64,
)
from lplusc.engine.native.primitives import view
from lplusc.engine.runtime.state import Buffer, Edit, Engine, Stream, Tracker

UNTRIED, CONSTANT, EVENT = range(3)
"""A channel's standing. Only one that adds constants to counts can fire within a leap."""

PLAIN, TESTED, DELICATE = range(3)
"""A condition reads a tested count. Every single value of a delicate one may matter."""


class Place(Struct):
    """Where a slot's channels and counts begin."""

    first_channel: int
    first_count: int


class Channel(Struct):
    at: int
    statement: int
    standing: int
    first_change: int
    end_change: int
    debt: float  # The firings that earlier leaps missed, by holding its rate still.
    # The plan of a leap: see planning.py.
    limit: float
    slack: float
    planned: float
    factor: float
    is_leapt: bool
    # The leap itself. `expected` is the integral of `rate` up to the time `since`.
    rate: float
    since: float
    expected: float
    firings: int
    shown: int


class Change(Struct):
    count: int
    amount: int


class Count(Struct):
    at: int
    offset: int  # In bytes, from the start of the string.
    size: int
    nature: int
    may_be_reset: bool
    is_pinned: bool  # A channel resets it to its present value, so only a real event may change it.
    value: int
    first_value: int
    # See sensitivity.py.
    measured_value: int
    measure_due: int
    scale: float
    relaxation: float
    clearance: float
    # See planning.py.
    drift: float
    spread: float
    consumption: float
    largest_change: float
    allowed: float
    limit: float


class Firing(Struct):
    """An exact event within a leap."""

    time: float
    channel: int


class Leaps(Record):
    # The model's functions, and what it says of the ggroup. Each call sets them anew.
    describe: int
    list_rates: int
    build: int
    rewrite: int
    compare: int
    rehearse_controls: int
    later_groups: Annotated[Pointer[int], MOST_STEPS_IN_CYCLE]
    cycle: int  # The steps from one event to the next.
    decomposes: bool
    has_thresholds: bool
    rates_vary: bool
    exact_cost: float
    reach: Tracker
    firing_counts: int  # The address of one for each statement, or 0.

    # Their further arguments and results: see model.py.
    at: int
    row: int
    address: int
    decomposing: bool
    answer: int
    edit: Edit
    rehearsing: bool
    balked: bool
    crossing: bool
    line: int

    # The survey, which holds while the string differs from `picture` only in its counts.
    surveyed_group: int
    surveyed_size: int
    picture: Buffer
    places: Buffer
    channels: Buffer
    changes: Buffer
    counts: Buffer
    rates: Buffer
    channel_count: int
    count_count: int
    resets: bool  # Whether any count may be reset.
    is_settled: bool  # Whether the counts are as the last leap left them, with nothing due.

    probes: Buffer
    readers: Buffer
    touched: Buffer
    originals: Buffer
    firings: Buffer
    exact_sums: Tracker

    # The present leap. Its firings were drawn up to `horizon`, and it ends at `end`.
    is_open: bool
    longest: float  # A count with a shorter limit changes only by exact events.
    age: int  # In leaps. It says when a count must be measured again.
    stream: Stream
    spare_normal: float
    key: uint64
    start: float
    horizon: float
    end: float
    exact_rate: float
    resolution: float
    firing_count: int
    shown_firings: int
    event: int  # The channel whose event ends it, or -1.
    event_target: float
    first_step: int
    last_step: int
    first_events: int
    first_leapt: int
    events: int

    # Whether leaps pay. Work is in nanoseconds, roughly, but never read from a clock.
    next_try: int
    pause: float
    work: float
    credit: float
    hindrances: int


@inline
def places_of(leaps: Leaps) -> Pointer[Place]:
    return view(Place, leaps.places.data)


@inline
def channels_of(leaps: Leaps) -> Pointer[Channel]:
    return view(Channel, leaps.channels.data)


@inline
def changes_of(leaps: Leaps) -> Pointer[Change]:
    return view(Change, leaps.changes.data)


@inline
def counts_of(leaps: Leaps) -> Pointer[Count]:
    return view(Count, leaps.counts.data)


@inline
def rates_of(leaps: Leaps) -> Pointer[float]:
    """As the model states them, which may be below zero or no number."""
    return view(float64, leaps.rates.data)


@inline
def usable(rate: float) -> float:
    return rate if 0 < rate < 1e39 else 0.0


@inline
def read_count(address: int, size: int) -> int:
    if size == 4:
        return int64(view(int32, address)[0])
    return view(int64, address)[0] if size == 8 else int64(view(int16, address)[0])


@inline
def write_count(address: int, size: int, value: int) -> None:
    if size == 4:
        view(int32, address)[0] = value
    elif size == 8:
        view(int64, address)[0] = value
    else:
        view(int16, address)[0] = value


@inline
def set_count(run: Engine, count: Count, value: int) -> None:
    count.value = value
    write_count(int64(run.string) + count.offset, count.size, value)


@inline
def headroom(count: Count) -> float:
    """How far it is from the end of its type's range."""
    most = 2.0**31 if count.size == 4 else 2.0**63 if count.size == 8 else 2.0**15
    return most - float(max(count.value, -count.value))


@inline
def fire(run: Engine, leaps: Leaps, channel: Channel, times: int) -> None:
    if leaps.firing_counts != 0:
        view(int64, leaps.firing_counts)[channel.statement] += times
    for number in range(channel.first_change, channel.end_change):
        change = changes_of(leaps)[number]
        count = counts_of(leaps)[change.count]
        set_count(run, count, count.value + times * change.amount)
