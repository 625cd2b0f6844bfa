"""Finding the addresses in a run's memory, and stating them apart from where that lay."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from lplusc.engine.native.layout import (
    Array,
    Layout,
    PointerTo,
    Scalar,
    SpanOf,
    fields_of,
    size_of,
)

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription

Words = NDArray[np.int64]
"""Memory as 64-bit words, or places among them: every address is aligned to one."""
WORD = 8
NOWHERE = -1
_NONE: Words = np.empty(0, np.int64)
_TEXT = SpanOf(Scalar("int8"))


def words_of(memory: NDArray[Any]) -> Words:
    """A view, without any odd bytes at the end."""
    data = memory.reshape(-1).view(np.uint8)
    return data[: len(data) // WORD * WORD].view(np.int64)


def places_in(layout: Layout, sought: type[PointerTo | SpanOf] | SpanOf) -> Words:
    """The words of a `layout` at which a pointer of this class, or of this very type, begins."""
    if isinstance(layout, Array):
        inner = places_in(layout.element, sought)
        starts = np.arange(layout.length if len(inner) else 0) * (size_of(layout.element) // WORD)
        return np.ravel(starts[:, None] + inner)
    if isinstance(layout, type):
        parts = (at // WORD + places_in(part, sought) for part, at in fields_of(layout).values())
        return np.concatenate([_NONE, *parts])
    return np.zeros(int(sought in (layout, type(layout))), np.int64)


def spans_in_slots(model: ModelDescription, slots: NDArray[Any], only_texts: bool = False) -> Words:
    """The words at which the modules' pointers begin."""

    def of_each_kind() -> Iterator[Words]:
        members = fields_of(model.namespace["Slot"])
        for name, kind in model.kinds.items():
            if member := members.get(model.member_name(name)):
                inner = member[1] // WORD + places_in(member[0], _TEXT if only_texts else SpanOf)
                if len(inner):
                    starts = np.flatnonzero(slots["kind"] == kind) * (slots.itemsize // WORD)
                    yield np.ravel(starts[:, None] + inner)

    return np.concatenate([_NONE, *of_each_kind()])


def span_lengths(words: Words, places: Words) -> Words:
    return words[places + 1] >> 32


class Regions:
    """The stretches of memory into which a run can point, each with a number."""

    def __init__(self, extents: Mapping[int, tuple[int, int]]) -> None:
        """Each one's address and size."""
        rows = sorted((start, start + size, number) for number, (start, size) in extents.items())
        self._starts, self._ends, self._numbers = np.array(rows, np.int64).T

    def near(self, words: Words) -> Words:
        """The places of the words that are worth looking up."""
        return np.flatnonzero((words >= self._starts[0]) & (words <= self._ends.max()))

    def look_up(self, addresses: Words) -> tuple[Words, Words, Words]:
        """Each one's region or NOWHERE, its offset in that, and the bytes that follow it there."""
        rows = np.maximum(self._starts.searchsorted(addresses, "right") - 1, 0)
        offsets, rest = addresses - self._starts[rows], self._ends[rows] - addresses
        return np.where((offsets >= 0) & (rest >= 0), self._numbers[rows], NOWHERE), offsets, rest

    def detach(self, words: Words, places: Words) -> Words:
        """Turn those of the addresses that lie in a region into offsets. Gives the *links*.

        Their first row has the places, and the second the regions.
        """
        numbers, offsets, _ = self.look_up(words[places])
        known = numbers != NOWHERE
        words[places[known]] = offsets[known]
        return np.stack([places[known], numbers[known]])

    def attach(self, words: Words, links: Words) -> None:
        """The inverse of `detach`. Raises LookupError for a link that leads outside its region."""
        places, numbers = links
        order = self._numbers.argsort()
        rows = order[self._numbers[order].searchsorted(numbers)]
        addresses = self._starts[rows] + words[places]
        inside = (self._starts[rows] <= addresses) & (addresses <= self._ends[rows])
        if not np.all(inside & (self._numbers[rows] == numbers)):
            raise LookupError("a pointer leads nowhere")
        words[places] = addresses
