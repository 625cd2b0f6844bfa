"""Means and variances that take the runs as they come."""

import dataclasses
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.studies.results.arrays import corner, enclosing, joined
from lplusc.studies.results.fields import Field, position_name
from lplusc.studies.results.recorder import Trace

STATISTICS = ("mean", "variance", "runs")
_BLOCK_RUNS, _BLOCK_BYTES = 256, 1 << 18


class Moments:
    """Those of each item of an array, which grows to hold whatever is added."""

    def __init__(self, like: NDArray[Any]) -> None:
        self._sums = np.zeros((3, *like.shape))
        self._whole_numbers = like.dtype.kind != "f"

    def saved(self) -> list[Any]:
        return [self._sums, self._whole_numbers]

    @staticmethod
    def restored(saved: Sequence[Any]) -> "Moments":
        moments = Moments(np.empty(0))
        moments._sums, moments._whole_numbers = saved[0].copy(), saved[1]
        return moments

    def add(self, block: NDArray[Any], present: NDArray[np.bool_] | None = None) -> None:
        """Merge in the runs along the first axis, as Chan, Golub and LeVeque do."""
        sums, shape = self._sums, (3, *block.shape[1:])
        if shape != sums.shape:
            if (larger := enclosing([sums.shape, shape])) != sums.shape:
                self._sums = np.zeros(larger)
                self._sums[corner(sums.shape)] = sums
            sums = self._sums[corner(shape)]
        mean, squares, runs = sums
        where = True if present is None else present
        added = len(block) if present is None else present.sum(0)
        # Measured from a value of its own, a constant has a variance of exactly 0.
        np.copyto(mean, block[0], where=runs == 0)
        with np.errstate(all="ignore"):
            change = block - mean
            shift = change.sum(0, where=where) / np.maximum(added, 1)
            share = added / np.maximum(runs + added, 1)
            squares += np.square(change - shift).sum(0, where=where) + shift**2 * runs * share
            mean += shift * share
        runs += added

    def table(self) -> NDArray[np.float64]:
        """The `STATISTICS` along the first axis. The variance divides by one less than the runs."""
        mean, squares, runs = self._sums
        if self._whole_numbers:
            # Their sum is whole too, which rids the mean of the recurrence's rounding.
            mean = np.where(abs(mean) < 2**52, np.rint(mean * runs) / np.maximum(runs, 1), mean)
        variance = np.where(runs > 1, squares / np.maximum(runs - 1, 1), np.nan)
        return np.stack([np.where(runs > 0, mean, np.nan), variance, runs])


class Averages:
    """The moments of every field at each point of a sweep.

    Short runs are added in blocks, which NumPy takes as fast as one. The blocks depend only on the
    order of the runs, and so does the rounding.
    """

    def __init__(self, fields: Sequence[Field]) -> None:
        self._fields = [field for field in fields if field.name != position_name(field.module)]
        self._moments: dict[int, dict[str, Moments]] = {}
        self._block: list[Trace] = []
        self._point, self._room = -1, 0
        self._shapes: list[tuple[int, ...]] = []

    def add(self, point: int, trace: Trace) -> None:
        shapes = [array.shape for array in trace.arrays.values()]
        if len(self._block) >= self._room or point != self._point or shapes != self._shapes:
            self._merge_block()
            self._point, self._shapes = point, shapes
            self._room = min(_BLOCK_RUNS, _BLOCK_BYTES // max(trace.size, 1))
        self._block.append(trace)

    def moments(self) -> dict[int, dict[str, Moments]]:
        self._merge_block()
        return self._moments

    def saved(self) -> tuple[dict[str, Any], list[Trace]]:
        """With the block that is not yet merged: merging it early would change the rounding."""
        moments = [
            [point, {name: each.saved() for name, each in found.items()}]
            for point, found in self._moments.items()
        ]
        return {"moments": moments, "point": self._point}, self._block

    def restore(self, saved: Mapping[str, Any], block: Sequence[Trace]) -> None:
        self._moments = {
            point: {name: Moments.restored(each) for name, each in found.items()}
            for point, found in saved["moments"]
        }
        for trace in block:
            self.add(saved["point"], trace)

    def _merge_block(self) -> None:
        if not self._block:
            return
        first, moments = self._block[0], self._moments.setdefault(self._point, {})
        whole = dataclasses.replace(first, arrays=joined([trace.arrays for trace in self._block]))
        for field in self._fields:
            like, present = first.arrays[field.name], whole.presence(field)
            if field.name not in moments:
                moments[field.name] = Moments(like)
            shape = (len(self._block), *like.shape)
            moments[field.name].add(
                whole.arrays[field.name].reshape(shape),
                None if present is None else present.reshape(shape),
            )
        self._block.clear()
