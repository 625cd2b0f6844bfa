"""honda81 and ecosystem, built in: each module learns whether a stronger neighbour is too near.

The programs see numbers only as lpfg prints them, so these are rounded in the same way.
"""

import itertools
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.companions.environment import DIRECTIVE, EnvironmentSettings
from lplusc.engine.host.environment.questions import Answers, Questions, turtle_vector
from lplusc.engine.host.machine import Machine

Array = NDArray[Any]
_FEW = 100
"""Up to so many modules, trying every pair is quicker than a grid."""
_PAIRS_AT_A_TIME = 1 << 20
_CELL_BITS = 20
_FIXED_POINT = re.compile(r"%[-+ #0]*[0-9]*(?:\.([0-9]))?l?f")


def _as_printed(numbers: Array, directive: str) -> Array:
    if fixed := _FIXED_POINT.fullmatch(directive):
        scale = 10.0 ** int(fixed[1] or 6)  # A float times this is exact in a double.
        return np.asarray(np.rint(numbers.astype(float) * scale) / scale, np.float32)
    return np.array([float(directive % number) for number in numbers.tolist()], np.float32)


@np.errstate(all="ignore")
def answer(settings: EnvironmentSettings, machine: Machine, questions: Questions) -> Answers:
    rules = settings.built_in
    assert rules
    sent = turtle_vector(questions, "position").T
    places = np.zeros_like(sent)
    for axis, directive in enumerate(DIRECTIVE.findall(settings.formats["position"])):
        places[axis] = _as_printed(sent[axis], directive)
    places[1] *= rules.in_3d
    first, second = _as_printed(questions["values"][:, :2], "%f").T
    by_vigour = rules.by_vigour and rules.program == "ecosystem"
    takes_part = questions["count"] > 1 if by_vigour else np.ones(len(questions), bool)
    if rules.program == "honda81":
        radii = np.full(len(questions), rules.radius / 2, np.float32)
    else:
        radii = first
    wins = takes_part.copy()
    rivals: list[tuple[int, ...]] = []
    for own, other in _near_pairs(places, 2 * float(np.abs(np.nan_to_num(radii)).max())):
        machine.poll()
        x, y, z = places[:, own] - places[:, other]
        touch = (x * x + y * y + z * z <= (radii[own] + radii[other]) ** 2) & (own != other)
        own, other = own[touch], other[touch]
        if not by_vigour:
            alike = np.trunc(second[own]) == np.trunc(second[other])
            wins[own[alike & (first[other] >= first[own])]] = False
            continue
        ties = (second[other] == second[own]) & (first[other] > first[own])
        beaten = takes_part[other] & ((second[other] > second[own]) | ties)
        # The modules are judged in order, and one that has lost no longer counts.
        wins[own[beaten & (other > own)]] = False
        rivals += zip(
            *(side[beaten & (other < own)].tolist() for side in (own, other)), strict=True
        )
    for loser, rival in sorted(rivals):
        wins[loser] &= not wins[rival]
    return Answers(wins.astype(np.float32)[:, None], takes_part.astype(np.int64))


def _near_pairs(places: Array, reach: float) -> Iterator[tuple[Array, Array]]:
    """Every ordered pair within `reach`, and some more, from a grid of cells at least that wide."""
    count = places.shape[1]
    if count <= _FEW:
        yield np.divmod(np.arange(count * count), count)
        return
    spread = np.where(np.isfinite(places), places, 0).astype(float)
    spread -= spread.min(axis=1, keepdims=True)
    width = max(1.001 * reach, spread.max() / (2**_CELL_BITS - 4), 1e-18)
    strides = 1 << _CELL_BITS * np.arange(3)
    cells = strides @ ((spread / width).astype(np.int64) + 1)
    order = np.argsort(cells)
    cells = cells[order]
    for y, z in itertools.product((-1, 0, 1), repeat=2):
        # The three cells along x follow each other in the order.
        middle = cells + y * strides[1] + z * strides[2]
        starts = np.searchsorted(cells, middle - 1)
        sizes = np.searchsorted(cells, middle + 1, side="right") - starts
        step = max(_PAIRS_AT_A_TIME // max(int(sizes.max()), 1), 1)
        for first in range(0, count, step):
            part = slice(first, first + step)
            ends = np.cumsum(sizes[part])
            others = np.repeat(starts[part] - ends + sizes[part], sizes[part]) + np.arange(ends[-1])
            yield np.repeat(order[part], sizes[part]), order[others]
