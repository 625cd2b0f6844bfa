"""Each bracket's partner, so that a search can pass a branch of any size in one step.

`run.links` has for each slot the distance to its partner, or 0 if that is not known. An edit
forgets the pairs that it moves, and a new string forgets all.
"""

from lplusc.native.functions import inline, jit, rarely
from lplusc.native.layout import Pointer, int64
from lplusc.native.primitives import clear, unlikely, view
from lplusc.runtime.host import reserve
from lplusc.runtime.slots import kind_at
from lplusc.runtime.state import EB, EDGE, SB, SEAM, Engine


@inline
def _links(run: Engine) -> Pointer[int]:
    return view(int64, run.links.data)


@rarely
def _link_all(run: Engine) -> None:
    reserve(run, run.links, 8 * run.size)
    links, innermost = clear(_links(run), run.size), -1
    # Until it is closed, an SB holds the place of the one around it.
    for at in range(run.size):
        if kind_at(run, at) == SB:
            links[at], innermost = innermost, at
        elif kind_at(run, at) == EB and innermost >= 0:
            start, innermost = innermost, links[innermost]
            links[start], links[at] = at - start, start - at
    while innermost >= 0:
        start, innermost = innermost, links[innermost]
        links[start] = 0
    run.linked = True


@jit
def end_of_branch(run: Engine, at: int, direction: int) -> int:
    """The bracket that ends the current branch in that direction, or else the end mark."""
    if unlikely(not run.linked):
        _link_all(run)
    links, depth, opening = _links(run), 0, SB if direction > 0 else EB
    while True:
        at += direction
        kind = kind_at(run, at)
        if kind == opening:
            depth += int(links[at] == 0)
            at += links[at]
        elif kind == SB or kind == EB:
            if depth == 0:
                return at
            depth -= 1
        elif kind == EDGE or kind == SEAM:
            return at


@inline
def partner(run: Engine, at: int, direction: int) -> int:
    """Of an SB if `direction` is 1, and of an EB if it is -1. It may be an end mark."""
    if unlikely(not run.linked or _links(run)[at] == 0):
        return _find_partner(run, at, direction)
    return at + _links(run)[at]


@rarely
def _find_partner(run: Engine, at: int, direction: int) -> int:
    other = end_of_branch(run, at, direction)
    if 0 <= other < run.size:
        _links(run)[at], _links(run)[other] = other - at, at - other
    return other


@jit
def unlink(run: Engine, lo: int, hi: int) -> None:
    """For slots `lo` to `hi`, which are about to move or go."""
    if run.linked:
        links = _links(run)
        for at in range(lo, hi):
            links[at + links[at]] = 0
            links[at] = 0
