"""How each run of an ensemble ended, for first-passage times and extinction."""

from __future__ import annotations

import math
import struct
from typing import IO, TYPE_CHECKING, get_args

import numpy as np

from lplusc.engine.host.outcome import RunEnding, StopReason

if TYPE_CHECKING:
    import xarray as xr

    from lplusc.studies.results.datasets import Layout

_REASONS = ("missing", "failed", *get_args(StopReason))
_COLUMNS = ("time", "steps", "events", "modules", "stop_reason")
_ROW = struct.Struct("<qdqqqb")
"""A run's place among all, and then the columns."""
_ROWS = np.dtype(list(zip(("place", *_COLUMNS), ("<i8", "<f8", *["<i8"] * 3, "i1"), strict=True)))


def row_of(place: int, ending: RunEnding | None) -> bytes:
    """None stands for a run that failed."""
    if ending is None:
        return _ROW.pack(place, math.nan, 0, 0, 0, _REASONS.index("failed"))
    counts = ending.steps, ending.events, ending.modules
    return _ROW.pack(place, ending.time, *counts, _REASONS.index(ending.stop_reason))


def endings_dataset(layout: Layout, runs: int, rows: bytes) -> xr.Dataset:
    import xarray as xr

    table, found = np.zeros((*layout.shape, runs), _ROWS), np.frombuffer(rows, _ROWS)
    table["time"] = math.nan
    table.reshape(-1)[found["place"]] = found
    columns = {name: table[name].copy() for name in _COLUMNS}
    columns["stop_reason"] = np.array(_REASONS, object)[table["stop_reason"]]
    return xr.Dataset(
        {f"run.{name}": ((*layout.swept, "run"), values) for name, values in columns.items()},
        {**layout.coordinates, "run": np.arange(runs)},
        dict(layout.attributes),
    )


def holds_endings(data: xr.Dataset) -> bool:
    """Samples have these as coordinates."""
    return "run.stop_reason" in data.data_vars


def write_csv(data: xr.Dataset, file: IO[str]) -> None:
    table = data.expand_dims([n for n in ("run",) if n not in data.dims]).to_dataframe()
    table = table[table["run.stop_reason"] != "missing"]
    table.rename(columns=lambda name: name.removeprefix("run.")).to_csv(file, lineterminator="\n")
