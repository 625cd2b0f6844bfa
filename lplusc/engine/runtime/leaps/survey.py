"""The channels and counts of the present string."""

from typing import Any

from lplusc.engine.native.functions import inline, jit, out_of_line
from lplusc.engine.native.layout import Pointer, int64
from lplusc.engine.native.primitives import clear, extent, view
from lplusc.engine.runtime.leaps.model import ask, is_same
from lplusc.engine.runtime.leaps.state import (
    EVENT,
    UNTRIED,
    Channel,
    Count,
    Leaps,
    Place,
    counts_of,
    places_of,
    read_count,
    write_count,
)
from lplusc.engine.runtime.requests import extend, reserve
from lplusc.engine.runtime.slots import move_slots
from lplusc.engine.runtime.state import Engine


@out_of_line
def add_channels(run: Engine, leaps: Leaps, at: int, first: int, plain: int, rows: int) -> None:
    """A slot's `rows` statements from number `first`. The first `plain` may be constant."""
    for row in range(rows):
        offset = extend(run, leaps.channels, extent(Channel))
        channel = clear(view(Channel, leaps.channels.data + offset), 1)[0]
        channel.at, channel.statement = at, first + row
        channel.standing = UNTRIED if row < plain else EVENT
    leaps.channel_count += rows


@out_of_line
def add_count(
    run: Engine, leaps: Leaps, place: Pointer[Any], size: int, nature: int, may_be_reset: bool
) -> None:
    offset = extend(run, leaps.counts, extent(Count))
    count = clear(view(Count, leaps.counts.data + offset), 1)[0]
    count.offset, count.size, count.nature = int64(place) - int64(run.string), size, nature
    count.at, count.value = count.offset // run.slot_size, read_count(int64(place), size)
    count.may_be_reset, leaps.resets = may_be_reset, leaps.resets | may_be_reset
    leaps.count_count += 1


@inline
def _still_holds(run: Engine, leaps: Leaps) -> bool:
    """It also brings the counts up to date."""
    if leaps.surveyed_group != run.step_group or leaps.surveyed_size != run.size:
        return False
    picture = int64(leaps.picture.data)
    for number in range(leaps.count_count):
        count = counts_of(leaps)[number]
        value = read_count(int64(run.string) + count.offset, count.size)
        if count.is_pinned and value != count.value:
            return False
        leaps.is_settled &= value == count.value
        count.value = value
        write_count(picture + count.offset, count.size, value)
    for at in range(run.size):
        if not is_same(run, leaps, at, picture + at * run.slot_size):
            return False
    return True


@jit
def survey(run: Engine, leaps: Leaps) -> None:
    if _still_holds(run, leaps):
        return
    leaps.surveyed_group, leaps.surveyed_size, leaps.is_settled = run.step_group, run.size, False
    leaps.channels.used = leaps.counts.used = leaps.changes.used = 0
    leaps.channel_count = leaps.count_count = 0
    reserve(run, leaps.places, (run.size + 1) * extent(Place))
    for at in range(run.size + 1):
        place = places_of(leaps)[at]
        place.first_channel, place.first_count = leaps.channel_count, leaps.count_count
        if at < run.size:
            ask(run, leaps, leaps.describe, at)
    reserve(run, leaps.rates, 8 * leaps.channel_count)
    reserve(run, leaps.probes, 8 * leaps.channel_count)
    reserve(run, leaps.picture, run.size * run.slot_size)
    move_slots(run, leaps.picture.data, 0, run.string, 0, run.size)
    leaps.places.used, leaps.picture.used = (run.size + 1) * extent(Place), run.size * run.slot_size
    leaps.rates.used = 8 * leaps.channel_count
