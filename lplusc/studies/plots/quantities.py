"""Choosing what to draw from a Dataset."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import xarray as xr

from lplusc.common.errors import UsageError
from lplusc.studies.plots import field_patterns
from lplusc.studies.results.datasets import sample_axis, swept_dimensions
from lplusc.studies.results.fields import CLOCK, matching, position_name

_MOST_BY_DEFAULT = {0: 8, 1: 4, 2: 4}
"""By the number of dimensions in space."""


@dataclass(frozen=True)
class Quantity:
    """A field, or fields of several types of module that are joined in the order of the string."""

    name: str
    values: xr.DataArray
    space: tuple[str, ...]
    """The dimensions along modules and arrays."""
    deviation: xr.DataArray | None = None
    """The standard deviation, if the values are means."""
    types: xr.DataArray | None = None
    """For joined fields, each value's place in `type_names`."""
    type_names: tuple[str, ...] = ()
    runs: xr.DataArray | None = None
    """How many runs each mean is taken over."""
    all_runs: int = 1

    @property
    def lacks_runs(self) -> bool:
        """Whether some mean leaves out runs, which had stopped or had no such module."""
        return self.runs is not None and bool(((self.runs > 0) & (self.runs < self.all_runs)).any())

    @property
    def label(self) -> str:
        return self.name if self.deviation is None else f"mean {self.name}"

    def select(self, indices: Mapping[str, Any]) -> Quantity:
        def of(array: xr.DataArray | None) -> Any:
            return None if array is None else array.isel(indices, missing_dims="ignore")

        values = of(self.values)
        space = tuple(name for name in self.space if name in values.dims)
        others = {name: of(getattr(self, name)) for name in ("deviation", "types", "runs")}
        return replace(self, values=values, space=space, **others)

    def averaged(self) -> Quantity:
        if "run" not in self.values.dims:
            return self
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
            mean, deviation = self.values.mean("run"), self.values.std("run", ddof=1)
        runs = self.values.count("run")
        return replace(self, values=mean, deviation=deviation, types=None, runs=runs)

    def limits(self) -> tuple[float, float]:
        finite = self.values.values[np.isfinite(self.values.values)]
        return (float(finite.min()), float(finite.max())) if finite.size else (0.0, 0.0)


def quantities_of(
    data: xr.Dataset, requests: Sequence[str], join: bool, ranks: Sequence[int]
) -> list[Quantity]:
    """Those requested, or the most telling, if possible with one of `ranks` dimensions in space.

    With `join`, namesakes in several modules are one.
    """
    owners = {str(n): v.attrs.get("module", "") for n, v in data.data_vars.items() if v.size}
    owners = {name: owner for name, owner in owners.items() if name != position_name(owner)}
    if not owners:
        raise UsageError("there is nothing to plot: no module or global was sampled")
    if not requests:
        listed = [name for name in owners if "field" in data[name].attrs and name != CLOCK]
        return _most_telling(data, _gathered(data, listed or list(owners), join, False), ranks)
    chosen = []
    for request in requests:
        patterns, indices = field_patterns(request)
        names = [name for pattern in patterns for name in matching(pattern, owners)]
        for quantity in _gathered(data, names, join, len(patterns) > 1):
            chosen.append(_squeezed(_indexed(quantity, indices)))
    return chosen


def _gathered(data: xr.Dataset, names: Sequence[str], join: bool, as_one: bool) -> list[Quantity]:
    groups: dict[object, list[Quantity]] = {}
    for name in names:
        quantity, attributes = _quantity(data, name), data[name].attrs
        module = attributes.get("module", "")
        joins = join and quantity.space == (module,) and position_name(module) in data
        key = (as_one or attributes.get("field"),) if joins else name
        groups.setdefault(key, []).append(quantity)
    return [group[0] if len(group) == 1 else _joined(data, group) for group in groups.values()]


def _quantity(data: xr.Dataset, name: str) -> Quantity:
    values, deviation, runs = data[name].reset_coords(drop=True), None, None
    all_runs = values.sizes.get("run", 1)
    if "statistic" in values.dims:
        runs = values.sel(statistic="runs", drop=True)
        all_runs = max(
            int(runs.max()), 0 if data.attrs.get("partial") else data.attrs.get("runs", 0)
        )
        if runs.max() > 1:
            deviation = values.sel(statistic="variance", drop=True) ** 0.5
        values = values.sel(statistic="mean", drop=True)
    outer = {"run", sample_axis(data), *swept_dimensions(data)}
    space = tuple(str(d) for d in values.dims if d not in outer)
    return Quantity(name, values, space, deviation, runs=runs, all_runs=all_runs)


def _joined(data: xr.Dataset, parts: Sequence[Quantity]) -> Quantity:
    modules = tuple(part.space[0] for part in parts)
    outer = [name for name in parts[0].values.dims if name != modules[0]]

    def in_a_row(arrays: Sequence[xr.DataArray]) -> Any:
        return np.concatenate([array.transpose(*outer, ...).values for array in arrays], -1)

    positions = in_a_row([data[position_name(module)] for module in modules]).astype(float)
    # NaN sorts last, so the gaps gather at the end.
    order = positions.argsort(-1)[..., : np.isfinite(positions).sum(-1).max()]
    fields = dict.fromkeys(part.name.partition(".")[2] for part in parts)
    along = " and ".join(modules)

    def ordered(arrays: Sequence[xr.DataArray]) -> xr.DataArray:
        values = np.take_along_axis(in_a_row(arrays), order, -1)
        coordinates = {name: data[name] for name in outer} | {along: np.arange(order.shape[-1])}
        return xr.DataArray(values, coordinates, (*outer, along))

    types = ordered([xr.full_like(part.values, n, int) for n, part in enumerate(parts)])
    values = ordered([part.values for part in parts])
    return Quantity(" and ".join(fields), values, (along,), None, types, modules)


def _indexed(quantity: Quantity, indices: Sequence[int]) -> Quantity:
    if len(indices) < len(quantity.space):
        quantity = _squeezed(quantity)
    sizes = [quantity.values.sizes[name] for name in quantity.space]
    fits = (-size <= index < size for index, size in zip(indices, sizes, strict=False))
    name = quantity.name + "".join(f"[{index}]" for index in indices)
    if len(indices) > len(sizes) or not all(fits):
        extent = "".join(f"[{size}]" for size in sizes) or "one number"
        raise UsageError(f"there is no {name}: {quantity.name} is {extent}")
    return replace(quantity.select(dict(zip(quantity.space, indices, strict=False))), name=name)


def _squeezed(quantity: Quantity) -> Quantity:
    return quantity.select({d: 0 for d in quantity.space if quantity.values.sizes[d] == 1})


def _most_telling(
    data: xr.Dataset, candidates: Sequence[Quantity], ranks: Sequence[int]
) -> list[Quantity]:
    """What varies before what does not, modules before globals, and lattices before numbers."""

    def merit(quantity: Quantity) -> tuple[bool, bool, bool, int]:
        least, greatest = quantity.limits()
        of_module = quantity.types is not None or "module" in data[quantity.name].attrs
        rank = min(len(quantity.space), 2)
        return rank in ranks, least < greatest, of_module, rank

    scored = [(merit(quantity), quantity) for quantity in map(_squeezed, candidates)]
    best = max(score for score, _ in scored)
    return [quantity for score, quantity in scored if score == best][: _MOST_BY_DEFAULT[best[-1]]]
