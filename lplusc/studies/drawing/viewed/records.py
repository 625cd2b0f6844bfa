"""Filling in the kernels' records from Python, and reading their results."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.engine.native.layout import Struct, dtype_of

Array = NDArray[Any]


def rows_of(struct: type[Struct], count: int) -> Array:
    """Zeroed, and taking no memory until they are used."""
    return np.zeros(count, dtype_of(struct))


def vectors(field: Array) -> Array:
    """A field of `Vector3` as numbers, in the same memory."""
    return field[..., None].view(np.float32)


class Job:
    """One record, which keeps alive the arrays that it points to."""

    def __init__(self, struct: type[Struct], **fields: Any) -> None:
        self._record, self._arrays = rows_of(struct, 1), dict[str, Array]()
        self.address: int = self._record.ctypes.data
        self.set(**fields)

    def __getitem__(self, name: str) -> Any:
        return self._record[0][name]

    def set(self, **fields: Any) -> None:
        for name, value in fields.items():
            field = self._record[name]
            if field.dtype == np.uint64:
                self._arrays[name], field[0] = value, value.ctypes.data
            elif field.dtype.names == ("rows",):
                field["rows"] = np.ravel(value)
            else:
                field[0] = tuple(value) if field.dtype.names else value
