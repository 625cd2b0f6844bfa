"""Modules that ask: the turtle, where it is, and the environment, anything."""

from typing import Annotated, Any

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import Pointer, Struct, float32, int64, size_of, uint8
from lplusc.engine.native.primitives import assign, clear, move, same, view
from lplusc.engine.runtime.requests import ASK_ENVIRONMENT, ask_host, extend
from lplusc.engine.runtime.slots import neighbour
from lplusc.engine.runtime.state import Engine
from lplusc.engine.runtime.turtle.state import FOR_QUERIES, Pose, Turtle
from lplusc.engine.runtime.vectors import Vector3


class Question(Struct):
    """An E1, E2 or EA20 with `count` values. One that a rule produced has no `slot`, but -1."""

    slot: int
    following: int
    count: int
    pose: Pose
    values: Annotated[Pointer[float32], 20]


_QUESTION_BYTES = size_of(Question)


@jit
def answer(turtle: Turtle, parameters: Pointer[float32], vector: Vector3) -> None:
    """A trace answers nothing: drawing must leave the string as it is."""
    asked = view(Vector3, parameters)[0]
    if turtle.purpose == FOR_QUERIES and not same(asked, vector):
        assign(asked, vector)
        turtle.answers_changed = True


@jit
def ask(run: Engine, turtle: Turtle, here: Pointer[Any], values: Pointer[Any], count: int) -> None:
    if turtle.purpose == FOR_QUERIES and run.has_environment:
        offset = extend(run, turtle.questions, _QUESTION_BYTES)
        question = clear(view(Question, turtle.questions.data + offset)[0], 1)
        slot = (int64(view(uint8, here)) - int64(run.string)) // run.slot_size
        question.slot = question.following = -1
        if 0 <= slot < run.size:
            question.slot, question.following = slot, neighbour(run, slot, 1)
        question.count = count
        assign(question.pose, turtle.stance.pose)
        move(question.values, view(float32, values), count)


@inline
def await_environment(run: Engine, turtle: Turtle) -> None:
    """The host writes the answers into the string."""
    if turtle.questions.used > 0 and ask_host(run, ASK_ENVIRONMENT, 0, 0) > 0:
        turtle.answers_changed = True
