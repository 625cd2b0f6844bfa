"""The sets of rules that can settle one event's mark in place: see `analyse/transfers.py`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.analyse.transfers import Transfers
from lplusc.compiler.generate.engine import Loops

_WIDEST_WINDOW = 5


@dataclass(frozen=True)
class Window:
    """The slots that see one marked module, and the trackers to wake, each with its reach."""

    width: int
    woken: list[tuple[str, int, int]]


def settling_windows(facts: ProgramFacts, tracked: Sequence[Loops]) -> dict[str, Window]:
    """By the name of each set. A window needs neighbours that are always side by side."""
    if facts.branches or facts.program.ring or any(loops.ignorable for loops in tracked):
        return {}
    windows = {}
    for loops in tracked:
        transfers, width = loops.rules.transfers, loops.left_context + 1 + loops.right_context
        if loops.settles and transfers and width <= _WIDEST_WINDOW:
            others = [each for each in tracked if each is not loops]
            windows[loops.name] = Window(width, list(_woken(transfers, others)))
    return windows


def _woken(transfers: Transfers, others: Sequence[Loops]) -> Iterator[tuple[str, int, int]]:
    for other in others:
        readings = [
            reading
            for module, reading in other.rules.readings.items()
            if any((module, number) in transfers.changed for number in reading.parameters)
        ]
        if readings:
            yield other.tracker, max(r.before for r in readings), max(r.after for r in readings)
