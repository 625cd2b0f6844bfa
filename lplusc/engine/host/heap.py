"""The host's side of `runtime/heap.py`."""

import contextlib
import ctypes
from collections.abc import Iterator
from typing import Any

from lplusc.common import limits
from lplusc.common.memory import given_mebibytes
from lplusc.engine.runtime.heap import GRAIN

_C = ctypes.CDLL(None)
_C.munmap.argtypes = (ctypes.c_void_p, ctypes.c_size_t)


def most_bytes() -> int:
    return given_mebibytes("LPLUSC_MAX_HEAP") or limits.MAX_HEAP_BYTES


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
