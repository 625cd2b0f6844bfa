"""What a caller is told of work that was not finished."""

from __future__ import annotations

from signal import SIGINT
from typing import TYPE_CHECKING, Any

from lplusc.common.signals import Signalled

if TYPE_CHECKING:
    from lplusc.engine.host.simulation import Outcome
    from lplusc.studies.ensemble.result import Ensemble


class Interrupted(Signalled):
    """Ctrl-C, SIGTERM or SIGHUP, whose number is `signal`.

    `result` has the run as it stood, or the runs of an ensemble that had finished.
    """

    def __init__(self, result: Outcome | Ensemble, signal: int = SIGINT) -> None:
        super().__init__(signal, "the attribute `result` has what was finished")
        self.result = result

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.result, self.signal)


class IncompleteWarning(RuntimeWarning):
    """Some runs of an ensemble are missing from it."""
