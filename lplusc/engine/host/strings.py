"""The string of modules, copied out of a run."""

from __future__ import annotations

import ctypes
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import NDArray

from lplusc.engine.host.addresses import spans_in_slots, words_of
from lplusc.engine.native.layout import SPAN_DTYPE, is_opaque, item_dtype

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription


_MOST_LISTED_ITEMS = 100_000
"""Every outcome lists its globals, and a model's grid of voxels would take it seconds."""
POINTER = "&"
"""Stands for any pointer that is neither null nor a text."""


@dataclass(frozen=True)
class Module:
    """One module. A struct among its `parameters` is a dict, and an array is a list."""

    name: str
    parameters: dict[str, Any]


class ModuleString(Sequence[Module]):
    """A sequence of modules. Its `str` is the one line that `--string` writes."""

    def __init__(self, model: ModelDescription, slots: NDArray[Any], owner: object = None) -> None:
        """`owner` keeps alive the memory that a module's text may point to."""
        self._model, self._slots, self._owner = model, slots, owner
        self._names = {kind: name for name, kind in model.kinds.items()}

    def __reduce__(self) -> tuple[Any, ...]:
        """With the texts to which its modules point. Of other pointers only null or not shows."""
        slots = self._slots.copy()
        words, places = words_of(slots), spans_in_slots(self._model, slots, only_texts=True)
        spans, which = np.unique(words[places[:, None] + (0, 1)], axis=0, return_inverse=True)
        texts = [_bytes_of(span) for span in spans.view(SPAN_DTYPE).ravel()]
        return _with_texts, (self._model, slots.view(np.uint8), texts, which.ravel())

    def __len__(self) -> int:
        return len(self._slots)

    @overload
    def __getitem__(self, index: int) -> Module: ...
    @overload
    def __getitem__(self, index: slice) -> ModuleString: ...
    def __getitem__(self, index: int | slice) -> Module | ModuleString:
        if isinstance(index, slice):
            return ModuleString(self._model, self._slots[index], self._owner)
        slot = self._slots[index]
        name = self._names[slot["kind"]]
        member = self._member(name)
        return Module(name, plain(self._model, slot[member]) if member else {})

    def names(self) -> list[str]:
        return [self._names[kind] for kind in self._slots["kind"].tolist()]

    def __str__(self) -> str:
        kinds = self._slots["kind"]
        texts = np.empty(len(self), object)
        for kind in np.unique(kinds).tolist():
            name, chosen = self._names[kind], kinds == kind
            if member := self._member(name):
                texts[chosen] = [
                    f"{name}({text[1:-1]})" for text in _spelled(self._slots[member][chosen])
                ]
            else:
                texts[chosen] = name
        return " ".join(texts)

    def __repr__(self) -> str:
        return f"<{len(self):,} modules: {self[:8]}{' ...' * (len(self) > 8)}>"

    def _member(self, name: str) -> str | None:
        member = self._model.member_name(name)
        return member if member in (self._slots.dtype.names or ()) else None


def _with_texts(
    model: ModelDescription, data: NDArray[Any], texts: list[bytes | None], which: NDArray[Any]
) -> ModuleString:
    slots = np.array(data).view(model.dtype("Slot"))
    kept = [None if text is None else ctypes.create_string_buffer(text) for text in texts]
    spans = [(0, 0, 0) if text is None else (ctypes.addressof(text), 0, len(text)) for text in kept]
    places = spans_in_slots(model, slots, only_texts=True)
    words_of(slots)[places[:, None] + (0, 1)] = words_of(
        np.array(spans, SPAN_DTYPE)[which]
    ).reshape(-1, 2)
    return ModuleString(model, slots, kept)


def plain(model: ModelDescription, value: Any) -> Any:
    """A NumPy record, array or number from the state as Python's own types."""
    if isinstance(value, np.ndarray):
        value = value.astype(float) if value.dtype == np.longdouble else value
        return _structs(model, value) if value.dtype.names else value.tolist()
    if value.dtype == SPAN_DTYPE:
        return _text(value)
    if value.dtype.names is None:
        return float(value) if value.dtype.kind == "f" else value.item()
    if is_opaque(value.dtype):
        return _library_object(model, value)
    return {model.original_name(name): plain(model, value[name]) for name in value.dtype.names}


def _structs(model: ModelDescription, array: NDArray[Any]) -> list[Any]:
    """Field by field, which for a long array is many times quicker than item by item."""
    members = array.dtype.names or ()
    if array.ndim > 1 or array.dtype == SPAN_DTYPE or is_opaque(array.dtype):
        return [plain(model, item) for item in array]
    names = [model.original_name(member) for member in members]
    columns = (plain(model, array[member]) for member in members)
    return [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]


def items_of(vector: Any) -> NDArray[Any]:
    """Those of a `std::vector`, in place: they hold only until the run goes on."""
    dtype, (address, _, length) = item_dtype(vector.dtype), vector[0].tolist()
    assert dtype is not None
    memory = (ctypes.c_char * (length * dtype.itemsize)).from_address(address)
    return np.frombuffer(memoryview(memory), dtype) if length else np.empty(0, dtype)


def is_string(dtype: np.dtype[Any]) -> bool:
    return is_opaque(dtype) and "_size" in (dtype.names or ())


def _library_object(model: ModelDescription, value: Any) -> Any:
    """A string is a text, and a vector of numbers, texts or vectors a list. Others are None."""
    item = item_dtype(value.dtype)
    if item is None or (item.names and item_dtype(item) is None):
        return None
    items = items_of(value)
    if is_string(value.dtype):
        return items[:-1].tobytes().decode(errors="replace")
    return plain(model, items) if len(items) <= _MOST_LISTED_ITEMS else None


def _text(span: Any) -> str | None:
    if span.dtype.metadata:  # An address would differ from run to run.
        return POINTER if 0 <= span["offset"] < span["length"] else None
    return None if (text := _bytes_of(span)) is None else text.decode(errors="replace")


def _bytes_of(span: Any) -> bytes | None:
    base, offset, length = span.tolist()
    if not 0 <= offset < length:
        return None
    return ctypes.string_at(base + offset, length - offset).partition(b"\0")[0]


def _spelled(column: NDArray[Any]) -> Iterator[str]:
    """Each item as L+C spells it, with the fewest digits that read back exactly."""
    if column.ndim > 1:
        return ("{" + ",".join(_spelled(row)) + "}" for row in column)
    if column.dtype == SPAN_DTYPE:
        return ("NULL" if (text := _text(span)) is None else json.dumps(text) for span in column)
    if column.dtype.names is not None:
        fields = [_spelled(column[name]) for name in column.dtype.names]
        rows = zip(*fields, strict=True) if fields else [()] * len(column)
        return ("{" + ",".join(row) + "}" for row in rows)
    if column.dtype.kind == "f":
        return (str(number).removesuffix(".0") for number in column)
    return (str(number).lower() for number in column.tolist())
