"""Telling when a run that waits for a time will never reach it.

Zero propensities do not settle that, since a later step may change the string or a global. So
after some steps without an event the run is single-stepped. If its whole state comes round again,
nothing more can happen. If not, it runs on, and is probed again after twice as many idle steps.
"""

import hashlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.engine.host.machine import Machine

NEVER = 1 << 62
_FIRST_PROBE, _LONGEST_PROBE = 2, 64
_STATE_FIELDS = (
    "globals group forward time ran_stream rand_front rand_table environment_is_off".split()
)


class IdleProbe:
    def __init__(self) -> None:
        self.idle_limit = _FIRST_PROBE
        self._seen: set[bytes] = set()
        self._events = -1

    @property
    def stepping(self) -> bool:
        return bool(self._seen)

    def saved(self) -> list[Any]:
        return [self.idle_limit, sorted(self._seen), self._events]

    def restore(self, saved: list[Any]) -> None:
        self.idle_limit, self._seen, self._events = saved[0], set(saved[1]), saved[2]

    def note_events(self, events: int) -> None:
        if events != self._events and self._seen:
            self._give_up()
        self._events = events

    def repeats(self, machine: Machine) -> bool:
        """Nothing can be proved of a model with a heap, an environment or a use of `StepNo()`."""
        model, state = machine.model, machine.state
        is_open = model.depends_on_step or state["has_environment"] or "string files" in model.needs
        is_open = is_open or state["heap"]["size"] > 0
        if is_open or len(self._seen) >= min(4 * self.idle_limit, _LONGEST_PROBE):
            self._give_up()
            return False
        slots = machine.slots()
        kinds = slots["kind"]
        digest = hashlib.blake2b(np.ascontiguousarray(kinds).tobytes())
        for name in _STATE_FIELDS:
            _absorb(digest, np.asarray(state[name]))
        for name, kind in model.kinds.items():
            if (member := model.member_name(name)) in (slots.dtype.names or ()):
                _absorb(digest, slots[member][kinds == kind])
        known = digest.digest() in self._seen
        self._seen.add(digest.digest())
        return known

    def _give_up(self) -> None:
        self._seen.clear()
        self.idle_limit *= 2


def _absorb(digest: Any, values: NDArray[Any]) -> None:
    """Field by field, since the padding between them holds anything."""
    if values.dtype.names is None:
        digest.update(values.tobytes())
    for name in values.dtype.names or ():
        _absorb(digest, values[name])
