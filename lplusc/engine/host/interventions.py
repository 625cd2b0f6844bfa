"""Changing a run between two steps: its globals, or its random numbers."""

import warnings
import weakref
from collections.abc import Mapping
from typing import Any

import numpy as np

from lplusc.common.errors import UsageError
from lplusc.engine.host import derivation, image, messages, setup, vectors
from lplusc.engine.host.addresses import places_in, words_of
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.machine import Machine
from lplusc.engine.host.streams import Silence
from lplusc.engine.host.strings import is_string, items_of
from lplusc.engine.native.layout import SpanOf, fields_of
from lplusc.engine.native.link import MachineCode
from lplusc.engine.runtime import restart
from lplusc.engine.runtime.slots import EVERYTHING

Values = Mapping[str, int | float]
"""By their members of `Globals`."""

_INITIALISERS, _TABLES = "initialise_globals", "tabulate_"
_STATIC = "static_"
_CODE: weakref.WeakKeyDictionary[MachineCode, MachineCode] = weakref.WeakKeyDictionary()


def end_wait(machine: Machine, time: float) -> bool:
    """Bring the clock to `time`, before which nothing happens. False if the model then exits.

    A paused step ends as at a tick, without the event that it drew. Waits have no memory, so
    drawing anew from `time` on is exact, whatever has changed by then.
    """
    state = machine.state
    if not state["paused"]:
        state["time"], state["event_step"], state["horizon"] = time, state["step"], -1.0
        return True
    derivation.set_time_limit(machine, time)
    state["next_time"], state["ticking"] = time, True
    state["step_limit"], state["checkpoint"] = state["step"], 0
    return derivation.call(machine, "advance")


def reseed(machine: Machine, seed: int, run: int) -> None:
    """The step is mixed in, or the run's own seed would repeat its first numbers."""
    setup.key_streams(machine, seed, run, (int(machine.state["step"]),))
    machine.call("seed_generators", image.restart_code())
    _forget_evaluations(machine)


def warn_of_own_generators(model: ModelDescription) -> None:
    """They lie among the model's variables, where nothing tells them from the rest."""
    if "rt.run_key(" in model.text:
        message = "the generators of <random> and drand48 go on as in the trunk, until seeded again"
        warnings.warn(message, RuntimeWarning, stacklevel=3)


def assign(machine: Machine, values: Mapping[str, Any]) -> None:
    model = machine.model
    for member, value in values.items():
        machine.state["globals"][member] = value
    if not set(values) <= set(model.variables):
        for name in _tables(model):
            _call(machine, name)
    _forget_evaluations(machine)


def consequences(machine: Machine, before: Values, after: Values) -> dict[str, Any]:
    """The constants that differ when the initialisers are given `after` in place of `before`."""
    model = machine.model
    if _INITIALISERS not in model.namespace or before == after:
        return {}
    old, new = (_initialised(machine, values) for values in (before, after))
    changed = {}
    for member, (layout, _) in fields_of(model.namespace["Globals"]).items():
        if member in model.variables or not _differs(old, new, member):
            continue
        name = model.original_name(member)
        if len(places_in(layout, SpanOf)) or member.startswith(_STATIC):
            raise UsageError(
                f"{name.removeprefix(_STATIC)} is initialised from that constant, and as a "
                "container, a pointer or a static it cannot follow a change: use a variable"
            )
        changed[member] = new.state["globals"][member].copy()
    return changed


def _forget_evaluations(machine: Machine) -> None:
    """The rules watch only the globals that the model itself can change."""
    for tracker in (machine.state[name] for name in machine.model.trackers):
        tracker["lo"], tracker["hi"], tracker["older_count"] = 0, EVERYTHING, 0
    if "leaps" in machine.model.dtype("State").names:  # type: ignore[operator]
        machine.state["leaps"]["surveyed_group"] = machine.state["leaps"]["next_try"] = 0


def _initialised(run: Machine, values: Values) -> Machine:
    """A machine in which nothing has happened but the initialisers, with the run's first draws."""
    machine = Machine(run.model, Silence())
    setup.describe_model(machine, int(run.state["max_length"]), None)
    setup.give_values(machine.state, values)
    if run.first_stream:
        setup.key_streams(machine, *run.first_stream)
    _call(machine, "await_initialisers")
    _call(machine, _INITIALISERS)
    return machine


def _differs(old: Machine, new: Machine, member: str) -> bool:
    """Of a container whose items we cannot read: whether it may."""
    layout, dtype = fields_of(old.model.namespace["Globals"])[member][0], old.model.dtype("Globals")
    first, second = (np.array(m.state["globals"][member], dtype[member].base) for m in (old, new))
    if vectors.holds_numbers(dtype[member]) or is_string(dtype[member]):
        return bool(items_of(first[()]).tobytes() != items_of(second[()]).tobytes())
    spans = places_in(layout, SpanOf)
    in_heap = False
    for machine, value in ((old, first), (new, second)):
        words, heap = words_of(value), machine.state["heap"]
        for start, size in (
            (heap["start"], heap["size"]),
            (machine.address, machine.memory.nbytes),
        ):
            own = spans[(start <= words[spans]) & (words[spans] < start + size)]
            words[own] -= start
            in_heap |= bool(len(own)) and start != machine.address
    return _fields_differ(first, second) or (in_heap and _heaps_differ(old, new))


def _fields_differ(first: Any, second: Any) -> bool:
    """The padding between fields holds anything."""
    if first.dtype.names is None:
        return not np.array_equal(first, second, equal_nan=True)
    return any(_fields_differ(first[name], second[name]) for name in first.dtype.names)


def _heaps_differ(old: Machine, new: Machine) -> bool:
    first, second = image.image_of_heap(old), image.image_of_heap(new)
    return not (first and second and np.array_equal(first["blocks"], second["blocks"]))


def _tables(model: ModelDescription) -> list[str]:
    """The functions that fill the tables of reactions, which may hold constants."""
    groups = (name.removeprefix("dirty_") for name in model.trackers)
    return [name for group in groups if (name := _TABLES + group) in model.namespace]


def _call(machine: Machine, entry: str) -> None:
    """Only a change of a constant needs this code, so only that waits for it."""
    model = machine.model
    if (code := _CODE.get(model.prepare())) is None:
        names = [name for name in (_INITIALISERS, *_tables(model)) if name in model.namespace]
        entries = [restart.await_initialisers, *(model.namespace[name] for name in names)]
        code = _CODE[model.prepare()] = model.machine_code(entries)
    if not machine.call(entry, code):
        raise machine.refusal or messages.fault_of(model, machine.state, "with the new values")
