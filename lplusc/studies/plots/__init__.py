"""Pictures of samples and statistics."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from lplusc.common import files
from lplusc.common.errors import UsageError
from lplusc.studies.figure_files import write_figure
from lplusc.studies.plots.kinds import KINDS, OVER_TIME

if TYPE_CHECKING:
    import xarray as xr
    from matplotlib.figure import Figure

SUFFIXES = (".png", ".svg", ".pdf")
_DOTS_PER_INCH = 130


def plot(
    data: xr.Dataset,
    path: files.PathLike | None = None,
    *,
    kind: str | None = None,
    fields: Iterable[str] | None = None,
    at: float | Iterable[float] | None = None,
    title: str | None = None,
) -> Figure:
    """Draw samples or statistics, and write the picture if there is a `path`.

    `at` gives the times, or steps, for the kinds that show one moment. The default is the last.
    """
    from lplusc.studies.plots.figure import draw
    from lplusc.studies.results.endings import holds_endings

    if not hasattr(data, "data_vars"):
        raise UsageError("plot takes a Dataset: the samples or the stats of a result")
    if holds_endings(data):
        raise UsageError('endings have no plot of their own: try data["run.time"].plot.hist()')
    if kind is not None and kind not in KINDS:
        raise UsageError(f"the kind of plot is one of {', '.join(KINDS)}, not {kind!r}")
    if at is not None and kind in OVER_TIME:
        raise UsageError(f"a {kind} plot shows all samples, and takes no moment")
    if path is not None:
        files.require_suffix(Path(path), SUFFIXES)
        files.require_writable(Path(path))
    moments = [] if at is None else list(at) if isinstance(at, Iterable) else [at]
    figure = draw(data, kind, [fields] if isinstance(fields, str) else list(fields or ()), moments)
    figure.suptitle(figure.get_suptitle() if title is None else title, parse_math=False)
    if path is not None:
        with files.replacing(Path(path)) as temporary:
            write_figure(figure, temporary, Path(path).suffix[1:].lower(), dpi=_DOTS_PER_INCH)
    return figure


def field_patterns(request: str) -> tuple[list[str], list[int]]:
    """The names and the indices in a request such as `Veg.C+Hetero.C` or `Row.u[3][4]`."""
    names, bracket, indices = request.partition("[")
    try:
        numbers = [int(index) for index in indices.rstrip("]").split("][")] if bracket else []
    except ValueError:
        raise UsageError(f"the indices of {request!r} must be whole numbers, at its end") from None
    return [name.strip() for name in names.split("+")], numbers
