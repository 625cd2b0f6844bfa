"""The host's side of `runtime/heap.py`."""

import contextlib
import ctypes
import os
from collections.abc import Iterator
from typing import Any

from lplusc.common import limits
from lplusc.common.errors import UsageError
from lplusc.engine.runtime.heap import GRAIN

_C = ctypes.CDLL(None)
_C.munmap.argtypes = (ctypes.c_void_p, ctypes.c_size_t)
_MOST_MIB = 1 << 24


def most_bytes() -> int:
    given = os.environ.get("LPLUSC_MAX_HEAP")
    if given is None:
        return limits.MAX_HEAP_BYTES
    if not (
        given.isascii() and given.isdecimal() and len(given) < 10 and 0 < int(given) <= _MOST_MIB
    ):
        raise UsageError(
            f"LPLUSC_MAX_HEAP is a number of MiB from 1 to {_MOST_MIB:,}, not {given!r}"
        )
    return int(given) << 20


def release(heap: Any) -> None:
    if heap["size"]:
        _C.munmap(int(heap["pools"]), int(heap["start"] + heap["size"]) - int(heap["pools"]))
        heap["size"] = heap["used"] = 0


@contextlib.contextmanager
def restoring(heap: Any) -> Iterator[None]:
    """Put all of the heap back as it was, whatever is allocated, changed or freed meanwhile."""
    pools, freed, start, used = (int(heap[name]) for name in ("pools", "freed", "start", "used"))
    parts = [(pools, freed - pools), (freed, used // GRAIN), (start, used)] if heap["size"] else []
    saved = [
        (address, bytes((ctypes.c_char * size).from_address(address))) for address, size in parts
    ]
    try:
        yield
    finally:
        if not saved:
            release(heap)
        elif (gained := int(heap["used"]) - used) > 0:
            ctypes.memset(start + used, 0, gained)
            ctypes.memset(freed + used // GRAIN, 0, gained // GRAIN)
        for address, content in saved:
            ctypes.memmove(address, content, len(content))
        heap["used"] = used
