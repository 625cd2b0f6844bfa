"""Traces and statistics as xarray Datasets."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from lplusc.studies.results.arrays import corner, enclosing
from lplusc.studies.results.fields import Field, position_name
from lplusc.studies.results.recorder import Recording, Trace
from lplusc.studies.results.statistics import STATISTICS, Moments

_OWN_NAMES = ("time", "step", "run", "statistic", "sampled")
_EXACT_IN_A_DOUBLE = 1 << 53
_Place = tuple[int, int]
"""The number of a point of the sweep, and that of a run."""


@dataclass(frozen=True)
class Layout:
    """What the Datasets of one study have in common."""

    recording: Recording
    fields: Sequence[Field]
    sweep: Mapping[str, Sequence[int | float]]
    attributes: Mapping[str, Any]

    @property
    def swept(self) -> dict[str, Sequence[int | float]]:
        """The values along each dimension of the sweep."""
        taken = {*_OWN_NAMES, *(field.module for field in self.fields)}
        return {f"sweep.{n}" if n in taken else n: values for n, values in self.sweep.items()}

    @property
    def coordinates(self) -> dict[str, Any]:
        """Those of the sweep."""
        return {name: (name, list(values), {"swept": 1}) for name, values in self.swept.items()}

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(len, self.sweep.values()))


def samples_dataset(layout: Layout, traces: Mapping[_Place, Trace]) -> xr.Dataset:
    """The runs that finished at no point of the sweep are left out."""
    runs = sorted({run for _, run in traces})
    rows = {run: row for row, run in enumerate(runs)}
    placed = {point * len(runs) + rows[run]: trace for (point, run), trace in traces.items()}
    outer, total = (*layout.shape, len(runs)), math.prod(layout.shape) * len(runs)
    dimensions = (*layout.swept, "run")

    def per_run(name: str, missing: object, dtype: type) -> Any:
        values = [getattr(placed[n].ending, name) if n in placed else missing for n in range(total)]
        return dimensions, np.array(values, dtype).reshape(outer)

    coordinates = {
        "run": np.array(runs, np.int64),
        "run.steps": per_run("steps", 0, np.int64),
        "run.events": per_run("events", 0, np.int64),
        "run.time": per_run("time", math.nan, float),
        "run.stop_reason": per_run("stop_reason", "missing", str),
    }
    taken = per_run("samples", 0, np.int64)[1]
    if taken.size and taken.min() < taken.max():
        sampled = np.arange(taken.max()) < taken[..., None]
        axis = layout.recording.axis
        coordinates["sampled"] = ((*dimensions, axis), sampled) if axis else (dimensions, taken > 0)
    variables = {}
    for field in layout.fields if traces else ():
        values, type_name = _stacked(field, placed, total)
        variables[field] = values.reshape(outer + values.shape[1:]), type_name
        coordinates |= _array_lengths(layout, field, traces)
    return _assembled(layout, dimensions, variables, coordinates)


def statistics_dataset(layout: Layout, moments: Mapping[int, Mapping[str, Moments]]) -> xr.Dataset:
    """`moments` are those of each point of the sweep at which a run has finished."""
    variables = {}
    for field in layout.fields if moments else ():
        if field.name != position_name(field.module):
            tables = {point: found[field.name].table() for point, found in moments.items()}
            shape = enclosing([table.shape[1:] for table in tables.values()])
            values = np.full((len(STATISTICS), math.prod(layout.shape), *shape), np.nan)
            values[STATISTICS.index("runs")] = 0
            for point, table in tables.items():
                values[:, point][corner(table.shape)] = table
            variables[field] = values.reshape(len(STATISTICS), *layout.shape, *shape), "float64"
    coordinates = {"statistic": list(STATISTICS)}
    return _assembled(layout, ("statistic", *layout.swept), variables, coordinates)


def swept_dimensions(data: xr.Dataset) -> list[str]:
    return [str(name) for name, values in data.coords.items() if "swept" in values.attrs]


def sample_axis(data: xr.Dataset) -> str | None:
    return next((name for name in ("time", "step") if name in data.coords), None)


def _stacked(field: Field, traces: Mapping[int, Trace], total: int) -> tuple[NDArray[Any], str]:
    """The field of all runs, and its type. Gaps hold NaN, unless that would round an integer."""
    arrays = {row: trace.arrays[field.name] for row, trace in traces.items()}
    present = {row: trace.presence(field) for row, trace in traces.items()}
    shapes = [array.shape for array in arrays.values()]
    first = next(iter(arrays.values()))
    dtype, filling = first.dtype, 0.0
    if len(arrays) < total or len(set(shapes)) > 1 or any(p is not None for p in present.values()):
        if dtype.kind == "f":
            filling = np.nan
        elif dtype.itemsize < 8 or all(map(_fits_a_double, arrays.values())):
            dtype, filling = np.dtype(float), np.nan
    elif total == 1:
        return first[None], dtype.name
    whole = np.full((total, *enclosing(shapes)), filling, dtype)
    for row, array in arrays.items():
        where = present[row]
        np.copyto(whole[row][corner(array.shape)], array, where=True if where is None else where)
    return whole, first.dtype.name


def _fits_a_double(integers: NDArray[Any]) -> bool:
    return max(int(integers.max(initial=0)), -int(integers.min(initial=0))) <= _EXACT_IN_A_DOUBLE


def _array_lengths(layout: Layout, field: Field, traces: Mapping[_Place, Trace]) -> dict[str, Any]:
    """A coordinate for each of the field's array dimensions whose length the sweep changes."""
    coordinates = {}
    for axis, dimension in enumerate(field.dimensions, 1):
        if dimension != field.module and not field.vector:
            lengths = np.zeros(layout.shape, np.int64)
            for (point, _), trace in traces.items():
                lengths.flat[point] = trace.arrays[field.name].shape[axis]
            if lengths.min() < lengths.max():
                coordinates[f"length({dimension})"] = tuple(layout.swept), lengths
    return coordinates


def _assembled(
    layout: Layout,
    outer: tuple[str, ...],
    variables: Mapping[Field, tuple[NDArray[Any], str]],
    coordinates: Mapping[str, Any],
) -> xr.Dataset:
    """Each of `variables` has the `outer` dimensions, then the samples, then its own."""
    axis = layout.recording.axis
    coordinates, data = {**layout.coordinates, **coordinates}, {}
    for field, (values, _) in variables.items():
        if axis:
            coordinates[axis] = _grid(layout.recording, values.shape[len(outer)])
        for place, dimension in enumerate(field.dimensions, len(outer) + 1):
            coordinates[dimension] = np.arange(values.shape[place])
    for field, (values, type_name) in variables.items():
        attributes = {"module": field.module, "field": field.label, "type": type_name}
        clashes = field.name in coordinates or field.name in _OWN_NAMES
        data[f"global.{field.name}" if clashes else field.name] = (
            (*outer, *([axis] if axis else []), *field.dimensions),
            values if axis else values.squeeze(len(outer)),
            {name: value for name, value in attributes.items() if value},
        )
    return xr.Dataset(data, coordinates, dict(layout.attributes))


def _grid(recording: Recording, count: int) -> NDArray[Any]:
    if recording.at:
        return np.array(recording.at[:count], float)
    if not recording.every:
        return np.arange(count) * int(recording.every_steps or 0)
    times = np.arange(count) * float(recording.every)
    # So that the third multiple of 0.1 is 0.3, and can be selected as such.
    decimals = -int(Decimal(repr(float(recording.every))).as_tuple().exponent)
    return times.round(decimals) if 0 < decimals <= 12 else times
