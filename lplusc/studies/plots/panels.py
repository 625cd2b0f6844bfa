"""Drawing one panel of each kind."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.ticker import MaxNLocator

from lplusc.studies.plots import survivors
from lplusc.studies.plots.quantities import Quantity

_MOST_RUNS_DRAWN, _MOST_BARS, _MOST_BINS, _MOST_IN_A_LEGEND = 30, 300, 80, 10
_MOST_ROW_LABELS = 12
_BAND = "± 1 standard deviation"
_BESIDE: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1, 1), "frameon": False}


def curves(axes: Axes, named: Sequence[tuple[str, Quantity]], along: str) -> None:
    """Lines over time or along a sweep: some of the runs, or a mean with its band."""
    many, over_time = len(named) > _MOST_IN_A_LEGEND, along in ("time", "step")
    note, counts = "", []
    for number, (label, quantity) in enumerate(named):
        colour = colormaps["viridis"](number / (len(named) - 1)) if many else f"C{number}"
        quantity = quantity.select({along: np.argsort(quantity.values[along].values)})
        x, y = quantity.values[along].values, quantity.values.transpose(along, ...).values
        style: dict[str, Any] = {"linewidth": 1.3} if over_time else {"marker": "o"}
        if y.ndim > 1:
            note = f"the first {_MOST_RUNS_DRAWN} runs" * (y.shape[1] > _MOST_RUNS_DRAWN)
            y, style = y[:, :_MOST_RUNS_DRAWN], {"linewidth": 0.7, "alpha": 0.55}
        lines = axes.plot(x, y, color=colour, **style)
        if number % -(-len(named) // _MOST_IN_A_LEGEND) == 0 and len(named) > 1:
            lines[0].set_label(label)
        if quantity.deviation is not None:
            spread, note = quantity.deviation.values, _BAND
            axes.fill_between(x, y - spread, y + spread, color=colour, alpha=0.22, linewidth=0)
        if quantity.runs is not None:
            counts.append((x, quantity.runs.values, {"color": colour, **style}))
    if over_time:
        axes.margins(x=0)
    elif x[0] > 0 and x[-1] >= 50 * x[0]:
        axes.set_xscale("log")
    axes.set_xlabel(along)
    axes.set_title(note, loc="right", fontsize="small")
    if len(named) > 1:
        axes.legend(**_BESIDE)
    elif named[0][0]:
        axes.set_title(named[0][0], loc="left", fontsize="medium")
    _tidy(axes)
    if any(quantity.lacks_runs for _, quantity in named):
        _tidy(survivors.strip_below(axes, counts, max(q.all_runs for _, q in named)))


def phase(axes: Axes, x: Quantity, y: Quantity, axis: str) -> None:
    """The path of two numbers, coloured by time."""
    runs = {"run": slice(_MOST_RUNS_DRAWN)}
    coordinates = [q.select(runs).values.transpose(..., axis).values for q in (x, y)]
    paths = np.stack([np.atleast_2d(values) for values in coordinates], -1).astype(float)
    segments = np.stack([paths[:, :-1], paths[:, 1:]], 2).reshape(-1, 2, 2)
    times = np.tile(x.values[axis].values[:-1], len(paths))
    lines = LineCollection(list(segments), array=times, linewidth=0.9, capstyle="round")
    axes.add_collection(lines)
    axes.autoscale()
    axes.set(xlabel=x.label, ylabel=y.label)
    axes.figure.colorbar(lines, ax=axes, label=axis)
    _tidy(axes)


def profile(axes: Axes, quantity: Quantity) -> None:
    """A row of modules at one moment, with a colour for each type."""
    y = np.atleast_1d(quantity.values.values).astype(float)
    x, present = np.arange(len(y)), np.isfinite(y)
    spread = None if quantity.deviation is None else np.atleast_1d(quantity.deviation.values)
    if quantity.types is not None:
        for number, name in enumerate(quantity.type_names):
            own = present & (np.atleast_1d(quantity.types.values) == number)
            if len(y) <= _MOST_BARS:
                axes.bar(
                    x[own], y[own], 0.85, color=f"C{number}", label=name if own.any() else None
                )
            else:
                axes.vlines(x[own], 0, y[own], color=f"C{number}", label=name, zorder=-own.sum())
        axes.legend(**_BESIDE)
    elif spread is not None and len(y) > 1:
        axes.plot(x, y, marker="o" if len(y) <= 64 else None, markersize=3)
        axes.fill_between(x, y - spread, y + spread, alpha=0.22, linewidth=0)
    elif len(y) <= _MOST_BARS:
        axes.bar(x[present], y[present], 0.85, yerr=None if spread is None else spread[present])
    else:
        axes.plot(x, y, linewidth=1)
    if spread is not None:
        axes.set_title(_BAND, loc="right", fontsize="small")
    axes.set(xlabel=_index_label(quantity, 0) if quantity.space else "", ylabel=quantity.label)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.margins(x=0.01)
    _tidy(axes)
    if quantity.runs is not None and quantity.lacks_runs:
        style = {"marker": "o" if len(y) <= 64 else None, "markersize": 3}
        counts = [(x, np.atleast_1d(quantity.runs.values), style)]
        _tidy(survivors.strip_below(axes, counts, quantity.all_runs))


def histogram(axes: Axes, quantity: Quantity) -> None:
    values = quantity.values.values.astype(float).ravel()
    values = values[np.isfinite(values)]
    bins: Any = min(_MOST_BINS, max(1, int(2 * len(values) ** (1 / 3))))
    if values.size and (values == values.round()).all() and np.abs(values).max() < 1e15:
        # Each bin holds the same number of integers, or the bars would beat.
        width = max(1, round((np.ptp(values) + 1) / (2 * bins)))
        bins = np.arange(values.min() - 0.5, values.max() + width, width)
        axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, min_n_ticks=1))
    axes.yaxis.set_major_locator(MaxNLocator("auto", integer=True))
    axes.hist(values, bins, edgecolor="white", linewidth=0.4)
    axes.set(xlabel=quantity.label, ylabel="modules" if quantity.space else "runs")
    if "run" in quantity.values.dims:
        present = int(quantity.values.notnull().any(quantity.space).sum())
        if present < quantity.all_runs:
            note = f"{present:,} of {quantity.all_runs:,} runs"
            axes.set_title(note, loc="right", fontsize="small")
    _tidy(axes)


def colour_map(axes: Axes, quantity: Quantity, axis: str, limits: tuple[float, float]) -> AxesImage:
    """A lattice, or a row with time running down. Where there is no module, it stays blank."""
    is_lattice = len(quantity.space) == 2
    down, across = quantity.space if is_lattice else (axis, quantity.space[0])
    values = quantity.values.transpose(down, across)
    (height, width), rows = values.shape, values[down].values
    is_uneven = height > 2 and not np.allclose(np.diff(rows), rows[1] - rows[0], rtol=1e-6, atol=0)
    if is_uneven:  # Chosen times: each gets a row of the same height, and some a label.
        ticks = range(0, height, -(-height // _MOST_ROW_LABELS))
        axes.set_yticks(ticks, [f"{rows[n]:g}" for n in ticks])
        rows = np.arange(height)
    half = (rows[1] - rows[0]) / 2 if height > 1 else 0.5
    picture = axes.imshow(
        values.values.astype(float),
        vmin=limits[0],
        vmax=limits[1],
        extent=(-0.5, width - 0.5, rows[-1] + half, rows[0] - half),
        aspect="equal" if is_lattice and 1 / 4 <= width / height <= 4 else "auto",
        interpolation="nearest",
    )
    axes.set(xlabel=_index_label(quantity, -1))
    axes.set(ylabel=_index_label(quantity, 0) if is_lattice else axis)
    axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True))
    if quantity.lacks_runs:
        axes.set_title(survivors.note(quantity), loc="right", fontsize="small")
    if down != "time" and not is_uneven:
        axes.yaxis.set_major_locator(MaxNLocator("auto", integer=True))
    return picture


def colour_bar(figure: Figure, picture: AxesImage, row: list[Axes], quantity: Quantity) -> None:
    figure.colorbar(picture, ax=row, label=quantity.label, shrink=0.9, aspect=25)


def _index_label(quantity: Quantity, place: int) -> str:
    name = quantity.space[place]
    return f"index in {name}" if name.endswith("]") else f"index of {name}"


def _tidy(axes: Axes) -> None:
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25, linewidth=0.6)
    axes.set_axisbelow(True)
