"""Samples and statistics as CSV, one number a row and no row for what was not there."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO, Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from lplusc.common.errors import UsageError
from lplusc.studies.results.datasets import sample_axis, swept_dimensions
from lplusc.studies.results.fields import count_name, size_name

_ROWS_AT_ONCE = 50_000


@dataclass(frozen=True)
class _Column:
    """A variable whose arrays have the outer dimensions, the sample, and then its own."""

    labels: NDArray[Any]
    """`module,index,field,` for each index and each item of the field."""
    values: list[NDArray[Any]]
    conditions: list[NDArray[np.bool_]]
    type: str

    def rows(self, at: tuple[Any, ...], times: NDArray[Any]) -> NDArray[Any]:
        """The text of each sample, index and item, or nothing where it is absent."""
        shape = (len(times), *self.labels.shape)
        present = np.ones(shape, bool)
        for condition in self.conditions:
            present &= condition[at].reshape(shape)
        samples, indices, items = present.nonzero()
        first, *others = (values[at].reshape(shape)[present] for values in self.values)
        texts = times[samples] + self.labels[indices, items] + _spelled(first, self.type)
        for values, type_name in zip(others, ("float64", "int64"), strict=False):
            texts += "," + _spelled(values, type_name)
        rows = np.full(shape, "", object)
        rows[present] = texts + "\n"
        return rows


def write_csv(data: xr.Dataset, file: IO[str]) -> None:
    is_statistics, axis = "statistic" in data.dims, sample_axis(data)
    if not is_statistics and "run" not in data.coords:
        raise UsageError("only samples and statistics as lplusc gives them can be written as CSV")
    outer = swept_dimensions(data) + ([] if is_statistics else ["run"])
    data = data.expand_dims([n for n in (*outer, axis or "time") if n not in data.dims])
    ending = "mean,variance,runs" if is_statistics else "value"
    file.write(",".join([*outer, "time,module,index,field", ending]) + "\n")

    order = [*outer, axis or "time"]
    modules: dict[str, list[_Column]] = {}
    for variable in data.data_vars.values():
        if "field" in variable.attrs:
            column = _column(data, variable, order)
            key = f"{variable.attrs.get('module', '')} {len(column.labels)}"
            modules.setdefault(key, []).append(column)
    if not modules:
        return
    width = sum(column.labels.size for columns in modules.values() for column in columns)
    chunk = max(1, _ROWS_AT_ONCE // max(width, 1))
    for place, times in _series(data, outer, axis):
        for start in range(0, len(times), chunk):
            part = slice(start, start + chunk)
            blocks = [
                np.concatenate([column.rows((*place, part), times[part]) for column in columns], 2)
                for columns in modules.values()
            ]
            rows = np.concatenate([block.reshape(len(block), -1) for block in blocks], 1)
            file.write("".join(rows.ravel().tolist()))


def _series(
    data: xr.Dataset, outer: list[str], axis: str | None
) -> Iterator[tuple[tuple[int, ...], NDArray[Any]]]:
    """Each place along the outer dimensions, and how the rows of each of its samples begin."""
    names = [_spelled(data[name].values, data[name].dtype.name) for name in outer]
    shape = tuple(map(len, names))
    if axis:
        times = _spelled(data[axis].values, data[axis].dtype.name)
    elif "run" in outer:
        ends = data["run.time" if data.attrs.get("gillespie") else "run.steps"]
        ends = ends.broadcast_like(xr.Dataset(coords={name: data[name] for name in outer}))
        times = _spelled(ends.transpose(*outer).values.ravel(), ends.dtype.name).reshape(*shape, 1)
    else:
        limit = "time_limit" if data.attrs.get("gillespie") else "step_limit"
        times = np.array([str(data.attrs.get(limit, ""))], object)
    times = np.broadcast_to(times + ",", (*shape, times.shape[-1]))
    for place in np.ndindex(shape):
        opening = "".join(f"{texts[n]}," for texts, n in zip(names, place, strict=True))
        yield place, opening + times[place]


def _column(data: xr.Dataset, variable: xr.DataArray, order: list[str]) -> _Column:
    module = variable.attrs.get("module", "")
    own = [str(name) for name in variable.dims if name not in (*order, "statistic")]
    sizes = {name: data.sizes[name] for name in (*order, *own)}

    def spread(array: xr.DataArray) -> NDArray[Any]:
        missing = {name: size for name, size in sizes.items() if name not in array.dims}
        return array.reset_coords(drop=True).expand_dims(missing).transpose(*sizes).values

    if "statistic" in variable.dims:
        values = [spread(variable.sel(statistic=name)) for name in ("mean", "variance", "runs")]
        conditions = [values[-1] > 0]
    else:
        values = [spread(variable)]
        tests = [data[n] < data[f"length({n})"] for n in own if f"length({n})" in data.coords]
        if "sampled" in data.coords:
            tests.append(data["sampled"])
        if module in own and count_name(module) in data:
            tests.append(data[module] < data[count_name(module)])
        if own and (size := size_name(str(variable.name))) in data:
            tests.append(data[own[0]] < data[size])
        conditions = [spread(test) for test in tests]

    template = variable.attrs["field"].replace("[]", "[{}]")
    items = [data[name].values.tolist() for name in own if name != module]
    if len(items) != template.count("{}"):
        raise UsageError(f"{variable.name} has lost a dimension: select with a list to keep it")
    fields = np.array([template.format(*item) + "," for item in itertools.product(*items)], object)
    has_index = module in data.coords and variable.name != count_name(module)
    indices = np.atleast_1d(data[module].values) if has_index else [0]
    openings = np.array([f"{module},{index}," for index in indices], object)
    type_name = variable.attrs.get("type", variable.dtype.name)
    return _Column(openings[:, None] + fields, values, conditions, type_name)


def _spelled(values: NDArray[Any], type_name: str) -> NDArray[Any]:
    """With the fewest digits that read back exactly."""
    if type_name == "float32":
        return values.astype(str).astype(object)
    exact = values.astype("int8" if type_name == "bool" else type_name)
    return np.array(list(map(repr, exact.tolist())), object)
