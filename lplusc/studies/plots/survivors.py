"""Showing how many runs stand behind a mean, where some have stopped or lack the module."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from lplusc.studies.plots.quantities import Quantity

STRIP_SHARE = 0.3
"""Of the height of the panel above it."""


def strip_below(axes: Axes, curves: Sequence[tuple[Any, Any, Any]], all_runs: int) -> Axes:
    """Each of `curves` is x, the number of runs there, and the style of its line."""
    place = axes.get_subplotspec()
    assert place is not None
    halves = place.subgridspec(2, 1, height_ratios=(1, STRIP_SHARE))
    axes.set_subplotspec(halves[0])
    strip = axes.figure.add_subplot(halves[1], sharex=axes)
    for x, runs, style in curves:
        strip.plot(x, runs, **style)
    strip.set(xlabel=axes.get_xlabel(), ylabel="runs", ylim=(0, 1.08 * all_runs))
    strip.margins(x=axes.margins()[0])  # type: ignore[index]
    strip.set_yticks(sorted({0, all_runs // 2, all_runs}))
    axes.set_xlabel("")
    notes = filter(None, (axes.get_title("right"), "over the runs counted below"))
    axes.set_title(", ".join(notes), loc="right", fontsize="small")
    axes.tick_params(labelbottom=False)
    return strip


def note(quantity: Quantity) -> str:
    """Such as "3 to 100 of 100 runs"."""
    assert quantity.runs is not None
    counts = quantity.runs.values[quantity.runs.values > 0]
    span = dict.fromkeys(f"{int(count):,}" for count in (counts.min(), counts.max()))
    return f"{' to '.join(span)} of {quantity.all_runs:,} runs"


def as_quantities(quantities: Sequence[Quantity]) -> list[Quantity]:
    """The numbers of runs behind those that lack some, for colour maps. Equal ones come once."""
    found: list[Quantity] = []
    for quantity in quantities:
        if quantity.runs is not None and quantity.lacks_runs:
            runs = quantity.runs.where(quantity.runs > 0, np.nan)
            if not any(runs.equals(other.values) for other in found):
                name = f"runs behind {quantity.name}"
                found.append(replace(quantity, name=name, values=runs, deviation=None, runs=None))
    return found
