"""The samples that a run hands over on its way."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from numpy.typing import NDArray

Members = tuple[str, ...]
"""Those that lead from the globals to a field."""


@dataclass(frozen=True)
class SampleBatch:
    """Consecutive samples. `slots` has their strings in a row, `heads["length"]` modules each."""

    heads: NDArray[Any]
    globals: NDArray[Any]
    slots: NDArray[Any]
    vectors: Mapping[Members, Sequence[NDArray[Any]]] = field(default_factory=dict)
    """The items of each recorded vector, in each sample."""
    owner: object = None
    """It keeps alive the heap that `vectors` may lie in."""

    def parts(self, sizes: Sequence[int]) -> Iterator[SampleBatch]:
        """A batch of each of these numbers of samples, and one of the rest."""
        start = first_slot = 0
        for size in (*sizes, len(self.heads)):
            heads = self.heads[start : start + size]
            slots = self.slots[first_slot : first_slot + int(heads["length"].sum())]
            vectors = {path: each[start : start + size] for path, each in self.vectors.items()}
            yield SampleBatch(heads, self.globals[start : start + size], slots, vectors)
            start, first_slot = start + size, first_slot + len(slots)


@dataclass(frozen=True)
class Sampling:
    """Hand `receive` the state every `interval` of time, at `times`, or every so many `steps`."""

    receive: Callable[[SampleBatch], None]
    interval: float = 0.0
    steps: int = 0
    with_globals: bool = True
    vectors: Sequence[Members] = ()
    times: Sequence[float] = ()
