"""From batches of raw samples to an array for each field, whose first axis is the sample."""

import itertools
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.engine.host.samples import SampleBatch
from lplusc.engine.native.layout import item_dtype
from lplusc.studies.results.fields import Field

Arrays = dict[str, NDArray[Any]]


def arrays_of(batch: SampleBatch, fields: Sequence[Field], kinds: Mapping[str, int]) -> Arrays:
    arrays, places = {}, {}
    for field in fields:
        if field.vector:
            arrays[field.name] = _of_vector(batch, field)
            continue
        if not field.module:
            values = _member(batch.globals, field) if field.path else batch.heads["time"]
            arrays[field.name] = values.copy()
            continue
        if field.module not in places:
            places[field.module] = _Places(batch, kinds[field.module])
        found = places[field.module]
        if field.path:
            arrays[field.name] = found.by_sample(_member(batch.slots, field)[found.slots])
        else:
            arrays[field.name] = found.positions() if field.dimensions else found.counts
    # No file format has a long double.
    return {
        n: each.astype(float) if each.dtype == np.longdouble else each for n, each in arrays.items()
    }


def _of_vector(batch: SampleBatch, field: Field) -> NDArray[Any]:
    samples = batch.vectors[field.path]
    sizes = np.array([len(items) for items in samples], np.int32)
    if field.vector == "size":
        return sizes
    table = np.zeros(
        (len(sizes), sizes.max(initial=0)), item_dtype(_member(batch.globals, field).dtype)
    )
    for row, items in zip(table, samples, strict=True):
        row[: len(items)] = items
    return table


def arrays_of_runs(
    batch: SampleBatch, samples: Sequence[int], fields: Sequence[Field], kinds: Mapping[str, int]
) -> list[Arrays]:
    """Those of consecutive runs, each with that many `samples`."""
    if batch.vectors or not (all(samples) and _has_one_shape(batch)):
        *parts, _ = batch.parts(samples)
        return [arrays_of(part, fields, kinds) for part in parts]
    whole, stops = arrays_of(batch, fields, kinds).items(), itertools.accumulate(samples)
    return [
        {name: array[stop - count : stop] for name, array in whole}
        for count, stop in zip(samples, stops, strict=True)
    ]


def _has_one_shape(batch: SampleBatch) -> bool:
    """Whether all samples have the same kinds of module in the same places."""
    lengths = batch.heads["length"]
    if not len(lengths) or lengths.min() < lengths.max():
        return False
    kinds = batch.slots["kind"].reshape(len(lengths), lengths[0])
    return bool((kinds == kinds[0]).all())


class _Places:
    """Where the modules of one kind lie in a batch."""

    def __init__(self, batch: SampleBatch, kind: int) -> None:
        self._lengths = batch.heads["length"]
        self._ends = self._lengths.cumsum()
        self.slots = (batch.slots["kind"] == kind).nonzero()[0]
        so_far = self.slots.searchsorted(self._ends)
        self.counts = so_far.astype(np.int32)
        self.counts[1:] -= so_far[:-1]
        self._most = int(self.counts.max(initial=0))

    def positions(self) -> NDArray[Any]:
        starts = np.repeat(self._ends - self._lengths, self.counts)
        return self.by_sample((self.slots - starts).astype(np.int32))

    def by_sample(self, values: NDArray[Any]) -> NDArray[Any]:
        shape = (len(self.counts), self._most, *values.shape[1:])
        if len(values) == shape[0] * shape[1]:
            return values.reshape(shape)
        table = np.zeros(shape, values.dtype)
        table[np.arange(self._most) < self.counts[:, None]] = values
        return table


def _member(records: NDArray[Any], field: Field) -> NDArray[Any]:
    for member in field.path:
        records = records[member]
    return records


def corner(shape: Sequence[int]) -> tuple[slice, ...]:
    """Where an array of this shape lies in a larger one."""
    return tuple(map(slice, shape))


def enclosing(shapes: Sequence[Sequence[int]]) -> tuple[int, ...]:
    return tuple(map(max, zip(*shapes, strict=True)))


def joined(pieces: Sequence[Arrays]) -> Arrays:
    return {name: _end_to_end([piece[name] for piece in pieces]) for name in pieces[0]}


def _end_to_end(pieces: Sequence[NDArray[Any]]) -> NDArray[Any]:
    if len(pieces) == 1:
        return pieces[0]
    shapes = list({piece.shape[1:] for piece in pieces})
    if len(shapes) == 1:
        return np.concatenate(pieces)
    rest = enclosing(shapes)
    whole, start = np.zeros((sum(map(len, pieces)), *rest), pieces[0].dtype), 0
    for piece in pieces:
        whole[start:][corner(piece.shape)] = piece
        start += len(piece)
    return whole
