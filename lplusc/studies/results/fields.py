"""What can be recorded of a model, under the model's own names."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from lplusc.common.errors import UsageError
from lplusc.common.extras import FIRED, is_firing_count
from lplusc.common.source.diagnostics import did_you_mean
from lplusc.engine.host import vectors
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.native.layout import SPAN_DTYPE, is_opaque

CLOCK = "GillespieTime"
COUNTS = "counts"
"""Stands for the number of each kind of module."""
_AXIS_LETTERS = "ijklmnopqrstuvwxyz"


@dataclass(frozen=True)
class Field:
    """One number, or array of numbers, of a module or among the globals (`module` is empty)."""

    name: str
    module: str
    label: str = ""
    """Its name in a table, with `[]` for each index. Tables leave out a field that has none."""
    path: tuple[str, ...] = ()
    """The members that lead to it from a slot or from the globals."""
    dimensions: tuple[str, ...] = ()
    """Those of one sample."""
    vector: Literal["", "items", "size"] = ""
    """Which part it is of the `std::vector` at `path`."""

    @property
    def in_each_module(self) -> bool:
        return bool(self.module and self.dimensions)


def count_name(module: str) -> str:
    return f"count({module})"


def size_name(vector: str) -> str:
    return f"size({vector})"


def position_name(module: str) -> str:
    return f"position({module})"


def fields_of(model: ModelDescription) -> list[Field]:
    """All that a user can name: each module's fields and count, then the globals that can vary."""
    fields, slot = [], model.dtype("Slot")
    for module in model.kinds:
        member, own = model.member_name(module), []
        if member in (slot.names or ()):
            path, dtype = [member], slot[member]
            # A lone struct parameter lends the module its own field names.
            if len(dtype.names or ()) == 1 and dtype[0].names and dtype[0] != SPAN_DTYPE:
                path, dtype = [member, *(dtype.names or ())], dtype[0]
            own = list(_leaves(model, Field(module, module, "", tuple(path), (module,)), dtype))
        fields += [*own, Field(count_name(module), module, "" if own else "count")]
    for member in model.variables:
        name = model.original_name(member)
        fields += _leaves(model, Field(name, "", name, (member,)), model.dtype("Globals")[member])
    return fields + [Field(name, "", name, tuple(path)) for name, path in model.firings.items()]


def _leaves(model: ModelDescription, field: Field, dtype: np.dtype[Any]) -> Iterator[Field]:
    axes = tuple(f"{field.name}[{letter}]" for letter in _AXIS_LETTERS[: dtype.ndim])
    field = replace(field, label=field.label + "[]" * len(axes), dimensions=field.dimensions + axes)
    if dtype.base.names is None:
        yield field
    elif vectors.holds_numbers(dtype) and not field.module and not field.dimensions:
        yield replace(
            field, label=f"{field.label}[]", dimensions=(f"{field.name}[i]",), vector="items"
        )
    elif dtype.base != SPAN_DTYPE and not is_opaque(dtype.base):
        for member in dtype.base.names:
            name = model.original_name(member)
            inner = replace(
                field,
                name=f"{field.name}.{name}",
                label=f"{field.label}.{name}".lstrip("."),
                path=(*field.path, member),
            )
            yield from _leaves(model, inner, dtype.base[member])


@functools.lru_cache(maxsize=16)
def chosen_fields(model: ModelDescription, record: tuple[str, ...] | None) -> tuple[Field, ...]:
    """The fields that `record` names, with the count and the positions of their modules."""
    fields = fields_of(model)
    owners = {field.name: field.module for field in fields}
    usual = {name for name in owners if not is_firing_count(name)}
    named = usual if record is None else {n for p in record for n in matching(p, owners)}
    modules = {owners[name] for name in named}
    counted = {*(record or ()), *(matching(COUNTS, owners) if COUNTS in (record or ()) else ())}
    chosen = []
    for field in fields:
        if field.name == count_name(field.module) and field.module in modules:
            chosen.append(replace(field, label="count") if field.name in counted else field)
            if not field.label and len(model.kinds) > 1 and _has_values(chosen, field.module):
                chosen.append(
                    Field(position_name(field.module), field.module, dimensions=(field.module,))
                )
        elif field.name in named:
            chosen.append(field)
            if field.vector:
                chosen.append(Field(size_name(field.name), "", path=field.path, vector="size"))
    return tuple(chosen)


def _has_values(fields: Iterable[Field], module: str) -> bool:
    return any(field.module == module and field.path for field in fields)


def matching(pattern: str, owners: Mapping[str, str]) -> list[str]:
    """The names that `pattern` stands for. `owners` gives each name's module."""

    def within(name: str, whole: str) -> bool:
        return name == whole or name.startswith(f"{whole}.")

    found = (
        [name for name in owners if within(name, pattern)]
        or [name for name in owners if name == count_name(pattern)]
        or [
            name for name, owner in owners.items() if within(name, f"{owner or 'global'}.{pattern}")
        ]
        or [
            name
            for name, owner in owners.items()
            if not owner and pattern == (FIRED if is_firing_count(name) else "globals")
        ]
        or [
            name
            for name, owner in owners.items()
            if pattern == COUNTS and name == count_name(owner)
        ]
    )
    if not found:
        listing = ", ".join(list(owners)[:30]) + ", ..." * (len(owners) > 30)
        advice = did_you_mean(pattern, owners) or f" (the fields are {listing})"
        raise UsageError(f"there is no field {pattern!r}{advice}")
    return found
