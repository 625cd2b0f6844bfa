"""What passes between the dispatcher and a worker."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from lplusc.common.source.spans import SourceFile
from lplusc.engine.host.method import EXACT, Method
from lplusc.engine.host.parameters import Setting
from lplusc.engine.host.surroundings import Surroundings
from lplusc.studies.ensemble.capture import Printed
from lplusc.studies.results.recorder import Recording, Trace

BATCH_SECONDS = 0.25
"""Long beside the cost of sending a batch, and short beside a user's patience."""
BATCH_BYTES = 1 << 23


@dataclass(frozen=True)
class Job:
    """One point of a sweep. `module` is the generated text."""

    module: str
    sources: Sequence[SourceFile]
    settings: Mapping[str, Setting]
    seed: int | None
    steps: int | None
    time: float | None
    recording: Recording
    max_modules: int
    surroundings: Surroundings
    folder: Path
    method: Method = EXACT
    files: Mapping[bytes, bytes | None] | None = None
    """For a worker without our disk: the files that runs have asked for. None is a missing one."""
    suspend_after: float | None = None
    """For a checkpoint: the seconds after which a run is handed in unfinished, as at a stop."""
    suspended: Mapping[str, Any] | None = None
    """The first run, as an earlier batch left it."""


@dataclass(frozen=True)
class Report:
    """What one run gave: a trace, or else an error."""

    trace: Trace | None
    error: str
    printed: Printed
    warnings: Mapping[int, int]

    @property
    def size(self) -> int:
        """Roughly, in bytes."""
        printed = sum(map(len, self.printed.values()))
        return 1000 + printed + (self.trace.size if self.trace else 0)


@dataclass(frozen=True)
class Delivery:
    """The first runs of a batch. The others did not fit in its time or its memory."""

    reports: list[Report]
    seconds: float
    files_read: Mapping[str, str] = field(default_factory=dict)
    wanted_file: bytes | None = None
    """The next run opens this, which its job lacked."""
    suspended: Mapping[str, Any] | None = None
    """The next run, as far as it has come."""


class WorkerLost(Exception):
    """The process that had a batch died.

    If the pool has already tried again, it names the `run` that is to blame and its `deaths`.
    """

    def __init__(self, run: int | None = None, deaths: int = 1) -> None:
        self.run, self.deaths = run, deaths
