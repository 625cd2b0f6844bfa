"""The fields of a new run's state that the host must fill in."""

import dataclasses
import functools
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from lplusc.common.errors import UsageError
from lplusc.companions.view import View
from lplusc.engine.host import heap, vectors
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.environment.questions import Answerer
from lplusc.engine.host.machine import Machine
from lplusc.engine.host.method import Method
from lplusc.engine.host.samples import Sampling
from lplusc.engine.host.surroundings import Surroundings
from lplusc.engine.native.layout import dtype_of
from lplusc.engine.runtime import requests
from lplusc.engine.runtime.files import STDIN
from lplusc.engine.runtime.state import FIRST_FREE_KIND, Tropism


def describe_model(machine: Machine, max_modules: int, surroundings: Surroundings | None) -> None:
    """A machine without `surroundings` can take no step."""
    _provide_companions(machine)
    if surroundings:
        _connect_environment(machine, surroundings)
        machine.allow_exec = surroundings.allow_exec
    model, state = machine.model, machine.state
    state["forward"] = True
    state["highest_group"] = model.highest_group
    state["branches"] = "SB" in model.kinds or "EB" in model.kinds
    state["slot_size"] = model.dtype("Slot").itemsize
    state["max_length"], state["heap"]["limit"] = max_modules, heap.most_bytes()
    state["derivation_length"] = model.plain_length
    give_values(state, model.first_values)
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


def _provide_companions(machine: Machine) -> None:
    model, state = machine.model, machine.state
    view = model.companions.view or View()
    settings = state["view"]
    settings["old_rotation"], settings["simple_tropism"] = (
        not view.corrected_rotation,
        view.simple_tropism,
    )
    if view.tropisms:
        tropisms = np.array(list(map(dataclasses.astuple, view.tropisms)), dtype_of(Tropism))
        settings["tropisms"], settings["tropism_count"] = machine.lend(tropisms), len(tropisms)
        settings["bends"] = not tropisms["is_torque"].all()
    if "tables" in model.needs:
        from lplusc.engine.host import tables

        stored = tables.stored_tables(model.companions)
        state["stored_tables"], state["stored_table_bytes"] = machine.lend(stored), len(stored)
        machine.services[requests.REBUILD_CURVE] = tables.rebuild_curve
    if "string files" in model.needs:
        from lplusc.engine.host.string_files import StringFiles

        files = StringFiles(machine)
        machine.services |= {requests.SAVE_STRING: files.save, requests.LOAD_STRING: files.load}


def environment_of(model: ModelDescription, surroundings: Surroundings) -> Answerer | None:
    """Refuses one that cannot be had."""
    if not model.asking and surroundings.environment is None:
        return None
    from lplusc.engine.host.environment.exchange import answerer_for

    return answerer_for(model, surroundings)


def _connect_environment(machine: Machine, surroundings: Surroundings) -> None:
    if answerer := environment_of(machine.model, surroundings):
        from lplusc.engine.host.environment.exchange import consult

        machine.state["has_environment"] = True
        machine.services[requests.ASK_ENVIRONMENT] = functools.partial(consult, answerer)


def require_nothing_to_share(machine: Machine, surroundings: Surroundings | None) -> None:
    """Refuse to copy a run if both would then talk to one program, or write to one file."""
    if answerer := environment_of(machine.model, surroundings or Surroundings()):
        from lplusc.engine.host.environment.program import Program

        if isinstance(answerer, Program):
            raise UsageError("this run cannot be copied: its environment is a program")
    for handle, opened in machine.streams.files.items():
        if opened.mode != "rb" or handle == STDIN or not opened.file.seekable():
            raise UsageError(f"this run cannot be copied while the model has {opened.name} open")


def give_values(state: Any, values: Mapping[str, int | float]) -> None:
    for member, value in values.items():
        state["globals"][member], state["given"][member] = value, True


def choose_method(state: Any, method: Method) -> None:
    state["epsilon"] = method.accuracy if method.leaps else 0
    state["gaussian_leaps"] = method.name == "hybrid"
    if method.tick is not None:
        # As the decimal that was written, so that the third tick of 0.7 is 2.1, and not just less.
        ratio = Decimal(f"{float(method.tick):.15g}").as_integer_ratio()
        state["tick_numerator"], state["tick_denominator"] = map(float, ratio)


def ask_for_samples(machine: Machine, sampling: Sampling) -> None:
    state = machine.state
    state["sample_interval"], state["sample_steps"] = sampling.interval, sampling.steps
    if sampling.times:
        times = np.array(sampling.times, float)
        state["sample_times"], state["sample_time_count"] = machine.lend(times), len(times)
        state["sample_interval"] = np.inf
    state["globals_address"] = machine.address_of("globals")
    state["globals_size"] = machine.model.dtype("Globals").itemsize * sampling.with_globals
    machine.sampled_vectors, state["sampled_vector_count"] = sampling.vectors, len(sampling.vectors)
    state["sampled_vectors"] = machine.lend(
        vectors.table(machine.model.dtype("Globals"), sampling.vectors)
    )


def key_streams(machine: Machine, seed: int, run: int, branch: tuple[int, ...] = ()) -> None:
    sequence = np.random.SeedSequence(int(seed), spawn_key=branch)
    state, keys = machine.state, sequence.generate_state(3, np.uint64)
    if not branch:
        machine.first_stream = seed, run
    state["ran_stream"]["key"], state["draws"]["key"], state["rand_key"] = keys
    state["seeded"], state["number"] = True, run
