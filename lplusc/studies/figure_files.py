"""Writing a matplotlib figure so that the same figure gives the same bytes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def write_figure(figure: Figure, target: Any, kind: str, **options: Any) -> None:
    import matplotlib

    with matplotlib.rc_context({"svg.hashsalt": "lplusc"}):
        figure.savefig(target, format=kind, metadata=_UNDATED.get(kind), **options)
