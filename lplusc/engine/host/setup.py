"""The fields of a new run's state that the host must fill in."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from lplusc.engine.host.machine import Machine
from lplusc.engine.host.samples import Sampling
from lplusc.engine.runtime.state import FIRST_FREE_KIND


def describe_model(machine: Machine, max_modules: int) -> None:
    model, state = machine.model, machine.state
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


def give_values(state: Any, values: Mapping[str, int | float]) -> None:
    for member, value in values.items():
        state["globals"][member], state["given"][member] = value, True


def ask_for_samples(machine: Machine, sampling: Sampling) -> None:
    state = machine.state
    state["sample_interval"], state["sample_steps"] = sampling.interval, sampling.steps
    state["globals_address"] = machine.address_of("globals")
    state["globals_size"] = machine.model.dtype("Globals").itemsize * sampling.with_globals


def key_streams(machine: Machine, seed: int, run: int) -> None:
    state, keys = machine.state, np.random.SeedSequence(int(seed)).generate_state(3, np.uint64)
    state["ran_stream"]["key"], state["draws"]["key"], state["rand_key"] = keys
    state["seeded"], state["number"] = True, run
