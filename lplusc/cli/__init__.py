"""The command line. It reads options, calls the API and reports."""

from __future__ import annotations

import atexit
import gc
from collections.abc import Sequence
from typing import TYPE_CHECKING

from lplusc.cli.status import status_of
from lplusc.common import guard, signals

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription


def _spare_the_collector() -> None:
    """It would spend most of a second on the objects of imports and of Numba, and free few."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def main(
    arguments: Sequence[str] | None = None, *, compiled: ModelDescription | None = None
) -> int:
    """Run a command and give its exit status. A generated module passes itself as `compiled`."""
    if arguments is None:  # The process is ours.
        _spare_the_collector()

    def perform() -> int:
        from lplusc.cli import commands, options

        return commands.perform(options.parse(arguments, for_module=compiled is not None), compiled)

    with signals.raising(), guard.guarding():
        return status_of(perform)
