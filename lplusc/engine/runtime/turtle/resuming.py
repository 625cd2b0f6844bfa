"""Walks that begin at a change and end where it no longer shows, for a Gillespie model's queries.

The turtle's stance before each slot is kept. A branch's end takes that of its start, so the walk
needs no stack for the string's own brackets.
"""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import Pointer, size_of
from lplusc.engine.native.primitives import assign, same, view
from lplusc.engine.runtime.brackets import partner
from lplusc.engine.runtime.requests import reserve
from lplusc.engine.runtime.slots import EVERYTHING, kind_at
from lplusc.engine.runtime.state import EB, SB, Engine, Tracker
from lplusc.engine.runtime.turtle.moves import begin
from lplusc.engine.runtime.turtle.state import FOR_QUERIES, Stance, Turtle

_STANCE_BYTES = size_of(Stance)


@inline
def can_resume(run: Engine, turtle: Turtle) -> bool:
    """Tropisms carry state from one walk to the next, and an environment hears every question."""
    return not (turtle.is_irregular or run.has_environment or run.view.tropism_count > 0)


@jit
def kept_stances(run: Engine, turtle: Turtle, tracker: Tracker) -> Pointer[Stance]:
    if tracker.hi == EVERYTHING:
        begin(run, turtle, FOR_QUERIES)
        reserve(run, turtle.stances, (run.size + 1) * _STANCE_BYTES)
        assign(view(Stance, turtle.stances.data)[0], turtle.stance)
    turtle.purpose, turtle.answers_changed, turtle.is_resuming = FOR_QUERIES, False, True
    turtle.saved.used = 0
    return view(Stance, turtle.stances.data)


@inline
def has_rejoined(turtle: Turtle, kept: Stance) -> bool:
    return turtle.open_branches == 0 and same(turtle.stance, kept)


@inline
def pass_bracket(run: Engine, turtle: Turtle, stances: Pointer[Stance], at: int) -> None:
    if kind_at(run, at) == SB:
        turtle.open_branches += 1
    elif kind_at(run, at) == EB:
        start = partner(run, at, -1)
        turtle.open_branches = max(turtle.open_branches - 1, 0)
        if start < 0:
            turtle.is_irregular = True
        else:
            assign(turtle.stance, stances[start])
