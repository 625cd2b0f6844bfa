"""The turtle's state, and what it leaves behind while it draws: marks, and a list of commands."""

from typing import Annotated, Any

from lplusc.engine.legacy.turtle_frame import Frame, Vector
from lplusc.engine.native.functions import inline, jit, out_of_line
from lplusc.engine.native.layout import Pointer, Record, Span, Struct, float32, int8, uint8
from lplusc.engine.native.primitives import local, move, view
from lplusc.engine.runtime.marks import (
    MARK_LABEL,
    MARK_LINE,
    MARK_OPEN_POLYGON,
    MARK_POLYGON,
    MARK_VERTEX,
    Mark,
)
from lplusc.engine.runtime.requests import extend
from lplusc.engine.runtime.slots import check_length
from lplusc.engine.runtime.state import Buffer, Engine
from lplusc.engine.runtime.texts import strlen, terminated

MARK_BYTES, COMMAND_BYTES = 56, 64
COMMAND_SLOT_BYTES = 56
"""Enough of a slot for any predefined module."""


class Pose(Struct):
    """What a branch saves and restores."""

    position: Vector
    frame: Frame
    colour: int
    width: float
    width_is_set: bool
    last_line: int
    # The coordinate system of MoveTo and its kin.
    origin: Vector
    axes: Frame
    scale: float
    # The last point of a generalised cylinder.
    in_tube: bool
    tube_point: Vector
    tube_width: float


class Command(Struct):
    """A module that the turtle obeyed, and the number that lpfg would list on a second line."""

    slot: Annotated[Pointer[uint8], COMMAND_SLOT_BYTES]
    detail: float


class Turtle(Record):
    pose: Pose
    drawing: bool
    answers_changed: bool
    polygon: int
    """The mark of the innermost open polygon, or -1."""
    detail: float
    saved_poses: Buffer
    marks: Buffer
    commands: Buffer
    labels: Buffer


@inline
def _store(target: Pointer[float32], vector: Vector) -> None:
    target[0], target[1], target[2] = vector.x, vector.y, vector.z


@out_of_line
def _add_mark(
    run: Engine, turtle: Turtle, shape: int, length: float, width: float, link: int, heading: Vector
) -> None:
    offset = extend(run, turtle.marks, MARK_BYTES)
    mark, pose = view(Mark, turtle.marks.data + offset)[0], turtle.pose
    mark.shape, mark.colour, mark.link = shape, pose.colour, link
    mark.length, mark.width = length, width
    _store(mark.position, pose.position)
    _store(mark.heading, heading)
    _store(mark.left, pose.frame.left)


@inline
def draw_line(run: Engine, turtle: Turtle, start: Vector, first: float, last: float) -> None:
    """From `start` to the turtle, with a width for each end."""
    if turtle.drawing:
        _add_mark(run, turtle, MARK_LINE, first, last, turtle.pose.last_line, start)
        turtle.pose.last_line = turtle.marks.used // MARK_BYTES - 1


@inline
def draw_shape(run: Engine, turtle: Turtle, shape: int, length: float, width: float) -> None:
    if turtle.drawing:
        _add_mark(run, turtle, shape, length, width, turtle.polygon, turtle.pose.frame.heading)


@inline
def draw_round(run: Engine, turtle: Turtle, shape: int, radius: float) -> None:
    turtle.detail = radius
    draw_shape(run, turtle, shape, radius, radius)


@jit
def draw_label(run: Engine, turtle: Turtle, text: Span[int8], line: int) -> None:
    """The text is copied now, since a model may use one array for all its labels."""
    if turtle.drawing:
        size = strlen(run, text, line) + 1
        offset = extend(run, turtle.labels, size)
        move(view(int8, turtle.labels.data) + offset, terminated(run, text, line), size)
        turtle.detail = offset
        _add_mark(run, turtle, MARK_LABEL, 0.0, 0.0, offset, local(Vector))


@jit
def start_polygon(run: Engine, turtle: Turtle) -> None:
    if turtle.drawing:
        draw_shape(run, turtle, MARK_OPEN_POLYGON, 0.0, 0.0)
        turtle.polygon = turtle.marks.used // MARK_BYTES - 1


@inline
def add_vertex(run: Engine, turtle: Turtle) -> None:
    if turtle.polygon >= 0:
        draw_shape(run, turtle, MARK_VERTEX, 0.0, 0.0)


@jit
def end_polygon(turtle: Turtle) -> None:
    if turtle.polygon >= 0:
        mark = view(Mark, turtle.marks.data)[turtle.polygon]
        mark.shape, turtle.polygon = MARK_POLYGON, mark.link


@jit
def list_command(run: Engine, turtle: Turtle, slot: Pointer[Any]) -> None:
    if turtle.drawing:
        # Recursive interpretation can outgrow memory just as the string can.
        check_length(run, turtle.commands.used // COMMAND_BYTES + 1)
        offset = extend(run, turtle.commands, COMMAND_BYTES)
        command = view(Command, turtle.commands.data + offset)[0]
        move(command.slot, view(uint8, slot), min(run.slot_size, COMMAND_SLOT_BYTES))
        command.detail = turtle.detail
