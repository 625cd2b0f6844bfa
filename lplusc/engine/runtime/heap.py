"""A run's heap: one mapping, which holds the pools, a map of what is freed, and the blocks.

A block keeps its size class and its pool for ever. Once freed it waits in a queue before it is
given out again, so that a stale pointer is caught, and never leads outside the mapping.
"""

import sys
from typing import Any

from lplusc.common.limits import HEAP_POOLS
from lplusc.engine.native.functions import c_library, inline, jit, out_of_line, rarely
from lplusc.engine.native.layout import Pointer, Span, Struct, int32, int64, uint8, uint64
from lplusc.engine.native.primitives import clear, move, null, span, unlikely, view
from lplusc.engine.runtime.requests import (
    BAD_INDEX,
    BAD_ITEM,
    FREED_POINTER,
    FREED_TWICE,
    HEAP_EXHAUSTED,
    NOT_A_BLOCK,
    TOLERATED_INDEX,
    TOLERATED_POINTER,
    fail,
    spend,
    warn,
)
from lplusc.engine.runtime.state import STAND_IN_BYTES, Engine

GRAIN = 16
"""Blocks begin at multiples of it, and the map has a byte for each."""
SIZE_CLASSES = 160
POOL_TABLE_BYTES = HEAP_POOLS * SIZE_CLASSES * 32
_WAITING_BYTES = 1 << 14
_RETURNED_BYTES = 1 << 26
"""The pages of a larger block go back to the system when it is freed."""
_PAGE = 1 << 16
_MOST_ELEMENTS = 2**31 - 1
IN_USE = 0x5EA1ED << 40
_READ_WRITE, _PRIVATE_ANONYMOUS_UNRESERVED, _DONT_NEED = (
    3,
    (0x4022 if sys.platform == "linux" else 0x1042),
    4,
)


class _Header(Struct):
    """It lies just before its block."""

    link: int  # The next free block, or while in use, its own address under a seal.
    items: int32  # Those that a container has in it now.
    queue: int32


class Queue(Struct):
    first: int
    last: int
    waiting: int
    block_bytes: int


@c_library
def mmap(at: int, size: int, access: int32, flags: int32, file: int32, offset: int) -> int: ...
@c_library
def munmap(at: int, size: int) -> int32: ...
@c_library
def madvise(at: int, size: int, advice: int32) -> int32: ...


@inline
def _header(address: int) -> _Header:
    return view(_Header, address - GRAIN)[0]


@rarely
def map_heap(run: Engine, line: int) -> None:
    """Where addresses are rationed, a smaller heap will do."""
    heap, size = run.heap, run.heap.limit
    while size >= _PAGE:
        whole = POOL_TABLE_BYTES + size // GRAIN + size
        address = mmap(0, whole, _READ_WRITE, _PRIVATE_ANONYMOUS_UNRESERVED, -1, 0)
        if address != -1:
            heap.pools = view(uint8, address)
            heap.freed = heap.pools + POOL_TABLE_BYTES
            heap.start, heap.size = address + whole - size, size
            return
        size //= 2
    fail(run, HEAP_EXHAUSTED, line, 0, 0)


@inline
def unmap_heap(run: Engine) -> None:
    heap = run.heap
    if heap.size > 0:
        munmap(int64(heap.pools), heap.start + heap.size - int64(heap.pools))


@inline
def _mark(run: Engine, address: int, size: int, is_freed: int) -> None:
    marks = run.heap.freed + ((address - run.heap.start) >> 4)
    for place in range(size >> 4):
        marks[place] = is_freed


@out_of_line
def allocate(run: Engine, count: int, unit: int, pool: int, line: int) -> Span[uint8]:
    """`count` zeroed elements of `unit` bytes."""
    heap = run.heap
    if unlikely(heap.size == 0):
        map_heap(run, line)
    if unlikely(count < 0 or count > _MOST_ELEMENTS or count * unit > heap.size):
        fail(run, HEAP_EXHAUSTED, line, count, heap.size >> 20)
    # Four classes to each doubling.
    grains, shift = max(count * unit - 1, 0) >> 4, 0
    while grains >> shift >= 8:
        shift += 1
    size = ((grains >> shift) + 1) << (shift + 4)
    number = pool * SIZE_CLASSES + 4 * shift + (grains >> shift)
    queue = view(Queue, heap.pools)[number]
    is_full = heap.used + GRAIN + size > heap.size
    if queue.waiting > max(_WAITING_BYTES, size) or (is_full and queue.waiting > 0):
        address = queue.first
        queue.first = _header(address).link
        queue.waiting -= size
        _mark(run, address, size, 0)
        clear(view(uint8, address), count * unit)
    else:
        if is_full:
            fail(run, HEAP_EXHAUSTED, line, count, heap.size >> 20)
        address = heap.start + heap.used + GRAIN
        heap.used += GRAIN + size
        queue.block_bytes = size
    header = _header(address)
    header.link, header.items, header.queue = address ^ IN_USE, 0, number
    spend(run, 1 + (size >> 8))
    return span(view(uint8, address), count)


@inline
def _is_freed(run: Engine, address: int) -> bool:
    place = uint64(address - run.heap.start)
    return place < uint64(run.heap.size) and run.heap.freed[int64(place) >> 4] != 0


@inline
def _is_block(run: Engine, address: int) -> bool:
    place = address - run.heap.start
    if place < GRAIN or place > run.heap.used or place & (GRAIN - 1) != 0:
        return False
    return _header(address).link == address ^ IN_USE


@inline
def require_block(run: Engine, pointer: Span[Any], line: int) -> None:
    address = int64(pointer.base)
    if unlikely(pointer.offset != 0 or not _is_block(run, address)):
        fail(run, FREED_TWICE if _is_freed(run, address) else NOT_A_BLOCK, line, 0, 0)


@out_of_line
def _give_back(run: Engine, pointer: Span[Any], line: int) -> None:
    require_block(run, pointer, line)
    address = int64(pointer.base)
    queue = view(Queue, run.heap.pools)[_header(address).queue]
    size = queue.block_bytes
    _header(address).link = 0
    if queue.waiting > 0:
        _header(queue.last).link = address
    else:
        queue.first = address
    queue.last = address
    queue.waiting += size
    _mark(run, address, size, 1)
    if size > _RETURNED_BYTES:
        first = (address + _PAGE) & -_PAGE
        madvise(first, ((address + size) & -_PAGE) - first, _DONT_NEED)


@inline
def release(run: Engine, pointer: Span[Any], line: int) -> None:
    if int64(pointer.base) != 0:
        _give_back(run, pointer, line)


@jit
def reallocate(run: Engine, old: Span[uint8], size: int, line: int) -> Span[uint8]:
    """`realloc`. The old block may hold pointers, so the new one has room as from `malloc`."""
    if int64(old.base) == 0:
        return allocate(run, size, 2, HEAP_POOLS - 1, line)
    require_block(run, old, line)
    number = _header(int64(old.base)).queue
    new = allocate(run, size, 2, HEAP_POOLS - 1, line)
    move(new.base, old.base, min(2 * size, view(Queue, run.heap.pools)[number].block_bytes))
    _give_back(run, old, line)
    return new


@inline
def length_of(pointer: Span[Any]) -> int32:
    return pointer.length


@inline
def with_length(pointer: Span[Any], count: int) -> Span[uint8]:
    """For a container's storage, in which `count` items are now in use."""
    if int64(pointer.base) == 0:
        return null(uint8)
    _header(int64(pointer.base)).items = count
    return span(view(uint8, pointer.base), count)


@rarely
def _check_beyond(run: Engine, address: int, place: int, length: int, line: int) -> None:
    """An iterator may reach the items that its vector has gained since."""
    if _is_freed(run, address):
        fail(run, FREED_POINTER, line, 0, 0)
    if not (_is_block(run, address) and 0 <= place < _header(address).items):
        is_null = address == 0
        fail(run, BAD_INDEX if is_null or length > 0 else BAD_ITEM, line, place, length)


@inline
def inside_live(run: Engine, pointer: Span[Any], value: int, line: int) -> int:
    """`value`, if `pointer[value]` exists and has not been freed."""
    address, place = int64(pointer.base), pointer.offset + value
    if unlikely(uint64(place) >= uint64(pointer.length) or _is_freed(run, address)):
        _check_beyond(run, address, place, pointer.length, line)
    return value


@inline
def container_index(run: Engine, value: int, size: int, line: int) -> int:
    if unlikely(uint64(value) >= uint64(size)):
        fail(run, BAD_ITEM, line, value, size)
    return value


@inline
def inside_container(run: Engine, pointer: Span[Any], value: int, line: int) -> int:
    container_index(run, pointer.offset + value, pointer.length, line)
    return value


@rarely
def _stand_in(
    run: Engine, address: int, place: int, length: int, size: int, is_item: bool, line: int
) -> int:
    """Memory that the block has is used as in C++. For any other there is a zeroed element."""
    if _is_block(run, address):
        header = _header(address)
        room = view(Queue, run.heap.pools)[header.queue].block_bytes // size
        if 0 <= place < room:
            if place >= header.items:
                warn(run, TOLERATED_INDEX, line)
            return address + place * size
    if size > STAND_IN_BYTES or (address == 0 and not is_item):
        fail(run, BAD_INDEX, line, place, length)
    warn(run, TOLERATED_INDEX, line)
    return int64(clear(run.stand_in, size))


@inline
def tolerated(
    run: Engine, pointer: Span[Any], value: int, size: int, is_item: bool, line: int
) -> int:
    """The address of `pointer[value]` in a lenient model, whose elements have `size` bytes."""
    address, place = int64(pointer.base), pointer.offset + value
    if unlikely(uint64(place) >= uint64(pointer.length)):
        return _stand_in(run, address, place, pointer.length, size, is_item, line)
    if unlikely(_is_freed(run, address)):
        warn(run, TOLERATED_POINTER, line)
    return address + place * size


@inline
def live_bytes(run: Engine, pointer: Span[Any], count: int, unit: int, line: int) -> Pointer[uint8]:
    """The start of `count` elements, which must be at least one."""
    inside_live(run, pointer, 0, line)
    inside_live(run, pointer, count - 1, line)
    return view(uint8, pointer.base) + pointer.offset * unit


@jit
def copy_items(
    run: Engine, target: Span[Any], source: Span[Any], count: int, unit: int, line: int
) -> None:
    if count > 0:
        start = live_bytes(run, target, count, unit, line)
        move(start, live_bytes(run, source, count, unit, line), count * unit)


# ---- Casts. `extent` is the size of an element in memory, and a unit its `sizeof`.


@inline
def as_number(pointer: Span[Any], extent: int) -> int:
    return int64(pointer.base) + pointer.offset * extent


@inline
def from_number(number: int) -> Span[uint8]:
    """It can be compared and cast back, and leads to nothing."""
    return span(view(uint8, number), 0)


@inline
def first_only(pointer: Span[Any], extent: int) -> Span[uint8]:
    """To a base class or a derived one, whose size differs."""
    exists = uint64(pointer.offset) < uint64(pointer.length)
    return span(view(uint8, as_number(pointer, extent)), int(exists))


@inline
def recast(
    pointer: Span[Any], extent: int, old_unit: int, unit: int, is_exact: bool
) -> Span[uint8]:
    """Unless memory `is_exact`ly as `sizeof` says, what lies before the pointer is lost."""
    before = after = 0
    if uint64(pointer.offset) <= uint64(pointer.length):
        after = min((pointer.length - pointer.offset) * old_unit // unit, _MOST_ELEMENTS)
        before = min(pointer.offset * old_unit // unit, _MOST_ELEMENTS - after) if is_exact else 0
    return span(view(uint8, as_number(pointer, extent) - before * unit), before + after) + before
