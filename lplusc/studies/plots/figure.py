"""From a Dataset to a figure: the kind of picture, and its panels."""

from __future__ import annotations

import io
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lplusc.common.errors import UsageError
from lplusc.studies.plots import kinds, panels, survivors
from lplusc.studies.plots.quantities import Quantity, quantities_of
from lplusc.studies.results.datasets import sample_axis, swept_dimensions

_MOST_CURVES = 200
_FEW_MODULES = 4
"""So few are better shown as curves than as a space-time diagram."""
_SIMILAR_SCALE, _LONGEST_LABEL = 20, 40


class _Figure(Figure):
    def _repr_png_(self) -> bytes:
        """Lets a notebook show the figure, though pyplot knows nothing of it."""
        picture = io.BytesIO()
        self.savefig(picture, format="png")
        return picture.getvalue()


def draw(
    data: xr.Dataset, kind: str | None, fields: Sequence[str], moments: Sequence[float]
) -> Figure:
    title = _title(data)
    if data.sizes.get("run") == 1:
        data = data.isel(run=0)
    axis = sample_axis(data) if sample_axis(data) in data.dims else None
    swept = [name for name in swept_dimensions(data) if name in data.dims]
    if moments and axis is None:
        raise UsageError("there is only the final state, so no moment can be chosen")
    join = kind in (None, "spacetime", "profile") and "run" not in data.dims
    quantities = quantities_of(data, fields, join, kinds.RANKS.get(kind or "", ()))
    kind = kind or _default_kind(quantities, None if moments else axis, swept)
    if kind == "image":
        quantities = [layer for quantity in quantities for layer in _layers(quantity)]
    _check(kind, quantities, axis, swept)
    if kind not in kinds.OF_EVERY_RUN:
        quantities = [quantity.averaged() for quantity in quantities]
    facets = swept
    if kind in kinds.AT_A_MOMENT and axis:
        chosen = {axis: _nearest(data[axis], moments)}
        quantities, facets = [q.select(chosen) for q in quantities], [*swept, axis]

    figure = _Figure(layout="constrained")
    figure.suptitle(title)
    if kind in ("series", "band"):
        _curves(figure, quantities, str(axis), swept)
    elif kind == "sweep":
        along = max(swept, key=lambda name: data.sizes[name])
        _curves(figure, quantities, along, [name for name in facets if name != along])
    elif kind == "phase":
        pairs = zip(*(_facets(quantity, swept) for quantity in quantities[:2]), strict=True)
        places = _grid(figure, 1, math.prod(data.sizes[name] for name in swept), (5.6, 5))
        for axes, ((caption, x), (_, y)) in zip(places, pairs, strict=True):
            panels.phase(axes, x, y, str(axis))
            axes.set_title(caption, fontsize="medium")
    else:
        _one_panel_each(figure, kind, quantities, facets, axis)
    return figure


def _default_kind(quantities: Sequence[Quantity], axis: str | None, swept: Sequence[str]) -> str:
    widest = max(quantities, key=lambda quantity: len(quantity.space))
    values, rank = widest.values, len(widest.space)
    if rank >= 2:
        return "image"
    if axis is None or values.sizes[axis] == 1:
        if rank == 0 and swept:
            return "sweep"
        return "histogram" if rank == 0 and "run" in values.dims else "profile"
    if all(q.space for q in quantities) and values.sizes[widest.space[0]] > _FEW_MODULES:
        return "spacetime"
    return "band" if "run" in values.dims or widest.deviation is not None else "series"


def _check(
    kind: str, quantities: Sequence[Quantity], axis: str | None, swept: Sequence[str]
) -> None:
    has_runs = "run" in quantities[0].values.dims
    has_spread = has_runs or quantities[0].deviation is not None
    kinds.require_study(kind, over_time=bool(axis), several_runs=has_spread, swept=bool(swept))
    for quantity in quantities:
        kinds.require_rank(kind, quantity.name, len(quantity.space), has_runs)
    kinds.require_enough_fields(kind, [quantity.name for quantity in quantities])


def _layers(quantity: Quantity) -> list[Quantity]:
    """A lattice with a few numbers at each site is as many images."""
    if len(quantity.space) != 3 or quantity.values.sizes[quantity.space[2]] > _FEW_MODULES:
        return [quantity]
    return [
        replace(quantity.select({quantity.space[2]: n}), name=f"{quantity.name}[..][{n}]")
        for n in range(quantity.values.sizes[quantity.space[2]])
    ]


def _nearest(grid: xr.DataArray, moments: Sequence[float]) -> list[int]:
    spacing = float(grid[-1] - grid[-2]) if grid.size > 1 else 0.0
    for moment in moments:
        if not float(grid[0]) <= moment <= float(grid[-1]) + spacing:
            span = f"{float(grid[0]):g} to {float(grid[-1]):g}"
            raise UsageError(f"there is no sample at {grid.name} {moment:g}: they go from {span}")
    return [int(np.abs(grid.values - moment).argmin()) for moment in moments] or [grid.size - 1]


def _facets(quantity: Quantity, names: Sequence[str]) -> Iterator[tuple[str, Quantity]]:
    """The quantity at each combination of values along these dimensions, with a caption."""
    values = quantity.values
    for place in itertools.product(*(range(values.sizes[name]) for name in names)):
        indices = dict(zip(names, place, strict=True))
        caption = ", ".join(
            f"{name} = {values[name].values[n]:.10g}" for name, n in indices.items()
        )
        yield caption, quantity.select(indices)


def _grid(figure: Figure, groups: int, each: int, size: tuple[float, float]) -> list[Axes]:
    """Panels of `size` inches: a row for each group, if there are several of both."""
    count = groups * each
    kinds.require_few_panels(count)
    is_wide = size[0] > 2 * size[1]
    if groups > 1 and each > 1:
        columns = each
    else:
        columns = -(-count // 5) if is_wide else count if count <= 3 else math.ceil(count**0.5)
    rows = -(-count // columns)
    scale = max(0.6, min(1.0, 13 / (columns * size[0])))
    figure.set_size_inches(columns * size[0] * scale, rows * size[1] * scale + 0.4)
    return [figure.add_subplot(rows, columns, n + 1) for n in range(count)]


def _room_for_runs(quantities: Sequence[Quantity]) -> float:
    return 1 + survivors.STRIP_SHARE * any(quantity.lacks_runs for quantity in quantities)


def _curves(
    figure: Figure, quantities: Sequence[Quantity], along: str, others: Sequence[str]
) -> None:
    groups = [list(_facets(quantity, [*others, *quantity.space])) for quantity in quantities]
    if (most := max(map(len, groups))) > _MOST_CURVES:
        raise UsageError(
            f"that would be {most} curves: choose a part, as in {quantities[0].name}[0]"
        )
    scales = [max(map(abs, quantity.limits())) for quantity in quantities]
    labels = [quantity.label for quantity in quantities]
    if most == 1 and len(groups) > 1 and max(scales) <= _SIMILAR_SCALE * min(scales):
        names = ", ".join(quantity.name.rpartition(".")[2] for quantity in quantities)
        label = names if len(names) <= _LONGEST_LABEL else "value"
        labels = [label if quantities[0].deviation is None else f"mean {label}"]
        groups = [[(part.name, part) for ((_, part),) in groups]]
    height = (4.4 if len(groups) == 1 else 2.8) * _room_for_runs(quantities)
    places = _grid(figure, len(groups), 1, (8, height))
    for axes, curves, label in zip(places, groups, labels, strict=True):
        panels.curves(axes, curves, along)
        axes.set_ylabel(label)


def _one_panel_each(
    figure: Figure, kind: str, quantities: Sequence[Quantity], facets: Sequence[str], axis: Any
) -> None:
    if kind in ("spacetime", "image"):
        with_runs = [*quantities, *survivors.as_quantities(quantities)]
        each = math.prod(quantities[0].values.sizes[name] for name in facets)
        quantities = with_runs if len(with_runs) * each <= kinds.MOST_PANELS else quantities
    groups = [list(_facets(quantity, facets)) for quantity in quantities]
    size = {"profile": (8, 3.0 * _room_for_runs(quantities) + 0.2), "histogram": (5.6, 4)}.get(
        kind, (5.8, 4.8)
    )
    if kind == "image":
        height, width = (quantities[0].values.sizes[name] for name in quantities[0].space)
        size = (5.8, 0.7 + 4.2 * min(max(height / width, 0.55), 1.4))
    places = iter(_grid(figure, len(groups), len(groups[0]), size))
    for quantity, group in zip(quantities, groups, strict=True):
        row = [next(places) for _ in group]
        for axes, (caption, part) in zip(row, group, strict=True):
            axes.set_title(caption, fontsize="medium")
            if kind == "profile":
                panels.profile(axes, part)
            elif kind == "histogram":
                panels.histogram(axes, part)
            else:
                picture = panels.colour_map(axes, part, axis, quantity.limits())
        if kind in ("spacetime", "image"):
            panels.colour_bar(figure, picture, row, quantity)


def _title(data: xr.Dataset) -> str:
    parts = [PurePath(data.attrs.get("model_name", "")).name]
    runs = data.sizes.get("run") or ("statistic" in data.dims and data.attrs.get("runs"))
    if runs and runs > 1:
        parts.append(f"{runs:,} runs")
    if data.attrs.get("partial"):
        finished = data.attrs.get("runs_finished")
        parts[1:] = ["partial" if finished is None else f"partial: {finished:,} runs finished"]
    return ", ".join(filter(None, parts))
