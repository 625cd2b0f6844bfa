"""The fields of a new run's state that the host must fill in."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from lplusc.runtime.host import WARNING_KINDS
from lplusc.runtime.state import FIRST_FREE_KIND
from lplusc.simulate import ziggurat
from lplusc.simulate.machine import Machine

if TYPE_CHECKING:
    from lplusc.simulate.compiled import CompiledModel
    from lplusc.simulate.simulation import Sampling


def describe_model(machine: Machine, model: CompiledModel, max_modules: int) -> None:
    state = machine.state
    state["forward"] = True
    state["highest_group"] = model.highest_group
    state["branches"] = "SB" in model.kinds or "EB" in model.kinds
    state["slot_size"] = model.dtype("Slot").itemsize
    state["max_length"] = max_modules
    for name, reach in model.trackers.items():
        tracker, ignorable = state[name], np.zeros(FIRST_FREE_KIND + len(model.kinds), np.uint8)
        tracker["left_context"], tracker["right_context"] = reach.left, reach.right
        tracker["widest_predecessor"] = reach.width
        tracker["leaves_branches"] = reach.leaves_branches
        ignorable[list(reach.ignorable)] = True
        tracker["ignorable"] = machine.lend(ignorable)
    if model.trackers:
        state["trackers"] = machine.address_of(next(iter(model.trackers)))
        state["tracker_count"] = len(model.trackers)


def count_warnings(machine: Machine, model: CompiledModel) -> NDArray[np.int64]:
    """The table in which compiled code counts each kind of warning on each line."""
    lines = sum(count for _, count in model.files) + 1
    counts = np.zeros(lines * WARNING_KINDS, np.int64)
    machine.state["warnings"] = machine.lend(counts)
    return counts


def give_values(state: Any, values: Mapping[str, int | float]) -> None:
    for member, value in values.items():
        state["globals"][member], state["given"][member] = value, True


def ask_for_samples(machine: Machine, model: CompiledModel, sampling: Sampling) -> None:
    state = machine.state
    state["sample_interval"], state["sample_steps"] = sampling.interval, sampling.steps
    state["globals_address"] = machine.address_of("globals")
    state["globals_size"] = model.dtype("Globals").itemsize * sampling.with_globals


def key_streams(machine: Machine, seed: int, run: int) -> None:
    state = machine.state
    keys = np.random.SeedSequence(int(seed), spawn_key=(run,)).generate_state(3, np.uint64)
    state["ran_stream"]["key"], state["gillespie_stream"]["key"], state["rand_key"] = keys
    state["seeded"] = True
    state["ziggurat"] = machine.lend(ziggurat.layers())
