"""A run's heap as plain arrays.

Its blocks have no types. In one that may hold pointers, a word counts as a pointer if it is an
address in the run's own memory, and the next word holds bounds that fit there.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.engine.host.addresses import (
    WORD,
    Regions,
    Words,
    span_lengths,
    words_of,
)
from lplusc.engine.host.machine import in_place
from lplusc.engine.native.layout import dtype_of
from lplusc.engine.runtime import heap as blocks

_GRAIN_WORDS = blocks.GRAIN // WORD


def heap_image(record: Any, regions: Regions) -> dict[str, Any]:
    start, (queues, freed, words) = int(record["start"]), map(np.copy, _heap_parts(record))
    marked = np.flatnonzero(words[::_GRAIN_WORDS] >> 48 == blocks.IN_USE >> 48) * _GRAIN_WORDS
    in_use = marked[words[marked] == _seals(start, marked)]
    unused = np.flatnonzero(freed[1:] > freed[:-1]) * _GRAIN_WORDS
    words[in_use] = 0
    chain = regions.detach(words, unused)

    headers, places = np.sort(np.concatenate([in_use, unused])), regions.near(words[:-1])
    owners = headers[headers.searchsorted(places, "right") - 1]
    pools = (words[owners + 1] >> 32) // blocks.SIZE_CLASSES
    lengths, room = span_lengths(words, places), regions.look_up(words[places])[2]
    places = places[
        (pools > 0) & (places >= owners + _GRAIN_WORDS) & (0 <= lengths) & (lengths <= room)
    ]

    rows = np.flatnonzero(queues["block_bytes"])
    used_queues = words_of(queues[rows])
    return {
        "blocks": words,
        "links": np.hstack([chain, regions.detach(words, places)]),
        "in_use": in_use,
        "freed": freed,
        "queues": [rows, used_queues, regions.detach(used_queues, regions.near(used_queues))],
    }


def _heap_parts(record: Any) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """The queues, the map of what is freed and the blocks, in place."""
    queue, used = dtype_of(blocks.Queue), int(record["used"])
    return (
        in_place(int(record["pools"]), blocks.POOL_TABLE_BYTES // queue.itemsize, queue),
        in_place(int(record["freed"]), used // blocks.GRAIN, np.dtype(np.uint8)),
        in_place(int(record["start"]), used // WORD, np.dtype(np.int64)),
    )


def _seals(start: int, headers: Words) -> Words:
    return (start + headers * WORD + blocks.GRAIN) ^ blocks.IN_USE


def restore_heap(record: Any, regions: Regions, image: Mapping[str, Any]) -> None:
    queues, freed, words = _heap_parts(record)
    freed[:], words[:] = image["freed"], image["blocks"]
    regions.attach(words, image["links"])
    words[image["in_use"]] = _seals(int(record["start"]), image["in_use"])
    rows, saved, links = image["queues"]
    regions.attach(used_queues := np.array(saved), links)
    queues[rows] = used_queues.view(queues.dtype)
