"""The global vectors of numbers, whose items a sample must fetch from the heap."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.engine.host.samples import Members
from lplusc.engine.host.strings import is_string, items_of
from lplusc.engine.native.layout import item_dtype


def holds_numbers(dtype: np.dtype[Any]) -> bool:
    item = item_dtype(dtype)
    return item is not None and item.kind in "biuf" and not is_string(dtype)


def all_in(dtype: np.dtype[Any], path: Members = ()) -> Iterator[Members]:
    if holds_numbers(dtype):
        yield path
    elif not dtype.metadata:
        for name in dtype.names or ():
            yield from all_in(dtype[name], (*path, name))


def _at(records: Any, path: Members) -> Any:
    for member in path:
        records = records[member]
    return records


def table(globals_: np.dtype[Any], paths: Sequence[Members]) -> NDArray[np.int64]:
    """For `Engine.sampled_vectors`."""
    rows = []
    for path in paths:
        dtype, offset = globals_, 0
        for member in path:
            assert dtype.fields is not None
            dtype, within = dtype.fields[member][:2]
            offset += within
        rows.append((offset, np.dtype(item_dtype(dtype)).itemsize))
    return np.array(rows, np.int64)


def as_they_are(globals_: NDArray[Any], may_change: bool) -> dict[Members, list[NDArray[Any]]]:
    found = {path: items_of(_at(globals_[0], path)) for path in all_in(globals_.dtype)}
    return {path: [items.copy() if may_change else items] for path, items in found.items()}


def unpacked(
    globals_: NDArray[Any], paths: Sequence[Members], data: NDArray[np.uint8]
) -> dict[Members, list[NDArray[Any]]]:
    """`data` has the items of each sample's vectors in turn, and `globals_` their lengths."""
    found: dict[Members, list[NDArray[Any]]] = {path: [] for path in paths}
    start = 0
    for record in globals_ if paths else ():
        for path in paths:
            vector = _at(record, path)
            items = np.frombuffer(data, item_dtype(vector.dtype), vector[0]["length"], start)
            found[path].append(items)
            start += items.nbytes
    return found
