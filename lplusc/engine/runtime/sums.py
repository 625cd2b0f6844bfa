"""The sum tree of a Gillespie group: one leaf for each slot, and eight children to a node.

Node 1 is the root and the children of node k are 8k to 8k + 7, one cache line. A sum is always
recomputed from its children, so no rounding error lingers after a propensity has gone.
"""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import Pointer, float64, int64
from lplusc.engine.native.primitives import (
    clear,
    local_array,
    pick_of_eight,
    prefetch,
    unlikely,
    view,
)
from lplusc.engine.runtime.requests import reserve
from lplusc.engine.runtime.slots import EVERYTHING
from lplusc.engine.runtime.state import Engine, Tracker

SMALLEST_DOUBLE = 5e-324


@jit
def size_tree(run: Engine, tracker: Tracker) -> None:
    first_leaf = 8
    while first_leaf < run.size:
        first_leaf *= 8
    reserve(run, tracker.tree_memory, 8 * (first_leaf + run.size + 16))
    tracker.tree = view(float64, (int64(tracker.tree_memory.data) + 63) & -64)
    tracker.first_leaf = first_leaf
    # Only the last node of each level can have children that no slot fills. The nodes between
    # the levels are never touched, and so take no memory.
    last = first_leaf + max(run.size - 1, 0)
    while last > 0:
        clear(tracker.tree + (last & -8), 8)
        last >>= 3


@inline
def leaves(run: Engine, tracker: Tracker) -> Pointer[float]:
    if unlikely(tracker.hi == EVERYTHING):
        size_tree(run, tracker)
    return tracker.tree + tracker.first_leaf


@inline
def _add_children(tree: Pointer[float], node: int) -> None:
    w = tree + 8 * node
    tree[node] = ((w[0] + w[1]) + (w[2] + w[3])) + ((w[4] + w[5]) + (w[6] + w[7]))


@inline
def add_up(tracker: Tracker, lo: int, hi: int) -> None:
    """Recompute the sums above the leaves `lo..hi`."""
    tree = tracker.tree
    lo = (tracker.first_leaf + lo) >> 3
    hi = (tracker.first_leaf + hi) >> 3
    while hi > 1:
        # Whether a short range has one parent or two is a coin toss, so do not branch on it.
        _add_children(tree, lo)
        _add_children(tree, hi)
        if unlikely(hi - lo > 1):
            for node in range(lo + 1, hi):
                _add_children(tree, node)
        lo >>= 3
        hi >>= 3
    _add_children(tree, 1)


@inline
def find_slot(run: Engine, tracker: Tracker) -> int:
    """The slot in whose share `run.target` falls. The target becomes an offset in that share."""
    tree, node, target = tracker.tree, 1, run.target
    before = local_array(float64, 8)
    while node < tracker.first_leaf:
        if 8 * node >= tracker.first_leaf:
            # In a long string these are far from the cache: fetch them together, not in turn.
            slots = run.string + (8 * node - tracker.first_leaf) * run.slot_size
            prefetch(slots - 2 * run.slot_size)
            prefetch(slots + 4 * run.slot_size)
            prefetch(slots + 9 * run.slot_size)
            prefetch(tree + (8 * node - 8))
            prefetch(tree + (8 * node + 8))
        child = pick_of_eight(tree + 8 * node, target, before)
        target -= before[child]
        node = 8 * node + child
    run.target = max(min(target, tree[node]), SMALLEST_DOUBLE)
    return node - tracker.first_leaf


@jit
def sum_before(tracker: Tracker, at: int) -> float:
    """That of the leaves before this one."""
    total, node = 0.0, tracker.first_leaf + at
    while node > 1:
        for sibling in range(node & -8, node):
            total += tracker.tree[sibling]
        node >>= 3
    return total


@inline
def leaves_beside(run: Engine, tracker: Tracker, other: Tracker) -> Pointer[float]:
    """Those of a second tree, which `other` holds, over the same dirty set."""
    other.hi = tracker.hi
    return leaves(run, other)
