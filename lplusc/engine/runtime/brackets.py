"""Each bracket's partner, so that a search can pass a branch of any size in one step.

A bracket has no parameters, and keeps in their place the distance to its partner, or 0 if that is
not known. An edit forgets the pairs that it moves, and a new string forgets all.
"""

from typing import Any

from lplusc.engine.native.functions import inline, jit, rarely
from lplusc.engine.native.layout import Pointer, Struct, int16, int32, int64
from lplusc.engine.native.primitives import unlikely, view
from lplusc.engine.runtime.requests import reserve
from lplusc.engine.runtime.slots import head, kind_at
from lplusc.engine.runtime.state import EB, EDGE, SB, SEAM, Engine


class Bracket(Struct):
    kind: int16
    link: int32


@inline
def _bracket(run: Engine, at: int) -> Bracket:
    return view(Bracket, head(run, run.string, at))[0]


@inline
def _link(run: Engine, first: int, second: int) -> None:
    if int32(second - first) == second - first:
        _bracket(run, first).link = second - first
        _bracket(run, second).link = first - second


@rarely
def _link_all(run: Engine) -> None:
    depth = 0
    for at in range(run.size):
        slot = _bracket(run, at)
        if slot.kind == SB:
            slot.link = 0
            reserve(run, run.open_branches, 8 * depth + 8)
            view(int64, run.open_branches.data)[depth] = at
            depth += 1
        elif slot.kind == EB:
            slot.link = 0
            if depth > 0:
                depth -= 1
                _link(run, view(int64, run.open_branches.data)[depth], at)
    run.linked = True


@jit
def end_of_branch(run: Engine, at: int, direction: int) -> int:
    """The bracket that ends the current branch in that direction, or else the end mark."""
    if unlikely(not run.linked):
        _link_all(run)
    depth, opening = 0, SB if direction > 0 else EB
    while True:
        at += direction
        kind = kind_at(run, at)
        if kind == opening:
            link = _bracket(run, at).link
            depth += int(link == 0)
            at += link
        elif kind == SB or kind == EB:
            if depth == 0:
                return at
            depth -= 1
        elif kind == EDGE or kind == SEAM:
            return at


@inline
def partner(run: Engine, at: int, direction: int) -> int:
    """Of an SB if `direction` is 1, and of an EB if it is -1. It may be an end mark."""
    link = _bracket(run, at).link
    return _find_partner(run, at, direction) if unlikely(not run.linked or link == 0) else at + link


@rarely
def _find_partner(run: Engine, at: int, direction: int) -> int:
    other = end_of_branch(run, at, direction)
    if 0 <= other < run.size:
        _link(run, at, other)
    return other


@jit
def unlink(run: Engine, lo: int, hi: int) -> None:
    """For slots `lo` to `hi`, which are about to move."""
    if not run.linked:
        return
    for at in range(lo, hi):
        slot = _bracket(run, at)
        if slot.kind == SB or slot.kind == EB:
            _bracket(run, at + slot.link).link = 0
            slot.link = 0


@inline
def new_bracket(slot: Pointer[Any]) -> None:
    view(Bracket, slot)[0].link = 0
