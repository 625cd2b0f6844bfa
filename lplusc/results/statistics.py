"""Means and variances that take one run at a time."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.results.recorder import corner, enclosing

STATISTICS = ("mean", "variance", "runs")


class Moments:
    """Welford's recurrence for each item of an array, which grows to hold whatever is added."""

    def __init__(self, like: NDArray[Any]) -> None:
        self._sums = np.zeros((3, *like.shape))
        self._whole_numbers = like.dtype.kind != "f"

    def add(self, values: NDArray[Any], present: NDArray[np.bool_] | None = None) -> None:
        sums = self._sums
        if values.shape != sums.shape[1:]:
            shape = enclosing([sums.shape, (3, *values.shape)])
            if shape != sums.shape:
                self._sums = np.zeros(shape)
                self._sums[corner(sums.shape)] = sums
            sums = self._sums[corner((3, *values.shape))]
        mean, squares, runs = sums
        if present is not None:
            # An absent item takes the mean's own value, which changes neither sum.
            values = np.where(present, values, mean)
        runs += 1 if present is None else present
        with np.errstate(all="ignore"):
            change = values - mean
            mean += change / np.maximum(runs, 1)
            squares += change * (values - mean)

    def table(self) -> NDArray[np.float64]:
        """The `STATISTICS` along the first axis. The variance divides by one less than the runs."""
        mean, squares, runs = self._sums
        if self._whole_numbers:
            # Their sum is whole too, which rids the mean of the recurrence's rounding.
            mean = np.where(abs(mean) < 2**52, np.rint(mean * runs) / np.maximum(runs, 1), mean)
        variance = np.where(runs > 1, squares / np.maximum(runs - 1, 1), np.nan)
        return np.stack([np.where(runs > 0, mean, np.nan), variance, runs])
