"""Refusing a study whose results could never be stored, before its work is done."""

import math
import os
import time as clock
from collections.abc import Mapping
from dataclasses import dataclass
from typing import IO

from lplusc.common.errors import LpluscError, UsageError, WriteError
from lplusc.common.memory import most_memory
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.parameters import Setting
from lplusc.engine.host.simulation import Simulation
from lplusc.engine.host.streams import Silence
from lplusc.engine.host.surroundings import Surroundings
from lplusc.studies.results.arrays import arrays_of
from lplusc.studies.results.recorder import Recording
from lplusc.studies.results.statistics import STATISTICS

_SAMPLES_WORTH_A_LOOK = 10_000
_SECONDS_FOR_A_LOOK = 1.0
_COPIES = 2
"""What was gathered, and the Dataset that is made of it."""
_BYTES_OF_A_TRACE, _BYTES_OF_AN_ENDING = 500, 100
_ENDS_EARLY = ("rt.stop(", "rt.leave(")
LESS = "a coarser --every, chosen times with --at, or fewer fields with --record"


@dataclass(frozen=True)
class Size:
    """The least that the samples of one run hold."""

    numbers: float = 0
    bytes: float = 0


def size_of_a_run(
    model: ModelDescription,
    settings: Mapping[str, Setting],
    recording: Recording,
    steps: int | None,
    time: float | None,
    runs: int,
) -> Size:
    """From the axiom. It is 0 if `runs` such runs are surely small, or if one may end early."""
    samples = recording.count(steps, time)
    may_end = None not in (steps, time) or any(call in model.text for call in _ENDS_EARLY)
    if samples * runs < _SAMPLES_WORTH_A_LOOK or samples == 1 or may_end:
        return Size()
    model.prepare()
    deadline = clock.monotonic() + _SECONDS_FOR_A_LOOK

    def be_brief(_: Simulation) -> None:
        if clock.monotonic() > deadline:
            raise TimeoutError

    try:
        start = Simulation(
            model,
            settings=settings,
            output=_Aside(),
            on_poll=be_brief,
            surroundings=Surroundings.unasked(bool(model.asking)),
        )
    except (LpluscError, TimeoutError):  # The runs themselves will tell.
        return Size()
    arrays = arrays_of(start.snapshot(), recording.fields(model), model.kinds).values()
    return Size(samples * sum(a.size for a in arrays), samples * sum(a.nbytes for a in arrays))


class _Aside(Silence):
    """What a pipe gives belongs to the real run."""

    def _open(self, name: bytes, mode: str) -> IO[bytes]:
        if mode.startswith("r") and not os.path.isfile(name):
            raise FileNotFoundError(name)
        return super()._open(name, mode)


def require_memory_for_run(size: Size) -> None:
    _require_memory("the samples", _COPIES * size.bytes, f"take {LESS}", UsageError)


def require_memory_for_runs(
    size: Size, runs: int, points: int, samples: bool, endings: bool
) -> None:
    """`runs` are those at all `points` of a sweep, and the flags say what is kept of each."""
    if samples:
        _require_memory_for_samples(runs, _COPIES * size.bytes + _BYTES_OF_A_TRACE, UsageError)
    if endings:
        _require_memory("the endings", runs * _BYTES_OF_AN_ENDING, "make fewer runs", UsageError)
    needed = _COPIES * points * size.numbers * len(STATISTICS) * 8
    _require_memory("the statistics", needed, f"take {LESS}", UsageError)


def require_memory_so_far(runs: int, largest: int) -> None:
    """A Dataset gives each run the room of the `largest`, which a growing string shows late."""
    _require_memory_for_samples(runs, largest, WriteError)


def _require_memory_for_samples(runs: int, each: float, kind: type[UsageError]) -> None:
    advice = f"keep only --stats (keep_samples=False), or take fewer --runs, {LESS}"
    _require_memory(f"the samples of {runs:,} runs", runs * each, advice, kind)


def _require_memory(what: str, needed: float, advice: str, kind: type[UsageError]) -> None:
    if needed > 1 << 20 and needed > (memory := most_memory()):
        raise kind(
            f"{what} need at least {spelled(needed)} of memory, and there is {spelled(memory)}\n"
            f"  help: {advice}"
        )


def spelled(size: float) -> str:
    power = min(max(int(math.log10(max(size, 1)) // 3), 1), 5)
    return f"{float(f'{size / 1000**power:.3g}'):,g} {'kMGTP'[power - 1]}B"
