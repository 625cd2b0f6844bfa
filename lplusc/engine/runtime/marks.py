"""The turtle's trace as marks: the plain shapes of a picture that has no view file."""

from typing import Annotated

from lplusc.engine.native.functions import jit
from lplusc.engine.native.layout import Pointer, Record, Struct, float32, int32
from lplusc.engine.native.primitives import assign, view
from lplusc.engine.runtime.maths import fabsf
from lplusc.engine.runtime.turtle import trace
from lplusc.engine.runtime.turtle.trace import Command, Place
from lplusc.engine.runtime.vectors import Vector3

(
    MARK_LINE,
    MARK_DISC,
    MARK_RING,
    MARK_FACING_DISC,
    MARK_FACING_RING,
    MARK_SPHERE,
    MARK_RHOMBUS,
    MARK_TRIANGLE,
    MARK_AXES,
    MARK_LABEL,
    MARK_OPEN_POLYGON,
    MARK_POLYGON,
    MARK_VERTEX,
) = range(13)


class Mark(Struct):
    """A shape at `position`, of `length` along the heading and `width` across it.

    A line instead ends there: `heading` is its start, and `length` its width at the start. Its
    widths are -1 if the model has set none. `link` is the number of another mark, or -1: for a line
    the one before it on its branch, and for a vertex or a polygon the polygon around it. For a
    label it is an offset among the attachments.
    """

    shape: int32
    colour: int32
    link: int32
    length: float32
    width: float32
    position: Annotated[Pointer[float32], 3]
    heading: Annotated[Pointer[float32], 3]
    left: Annotated[Pointer[float32], 3]


class Pen(Struct):
    """What a branch saves and restores. `width` is -1 until the model sets one."""

    colour: int32
    last_line: int32
    width: float32
    # The last point of a generalised cylinder.
    in_tube: bool
    tube_point: Vector3
    tube_width: float32


class Marking(Record):
    """`marks` has room for two at each place, and `pens` for one at each SB, and one more."""

    commands: Pointer[Command]
    command_count: int
    places: Pointer[Place]
    pens: Pointer[Pen]
    marks: Pointer[Mark]
    count: int
    polygon: int
    """The mark of the innermost open polygon, or -1."""


@jit
def _add(job: Marking, place: Place, shape: int, length: float32, width: float32) -> Mark:
    mark, pose = job.marks[job.count], place.pose
    job.count += 1
    mark.shape, mark.colour, mark.link = shape, job.pens[0].colour, job.polygon
    mark.length, mark.width = length, width
    assign(view(Vector3, mark.position)[0], pose.position)
    assign(view(Vector3, mark.heading)[0], pose.frame.heading)
    assign(view(Vector3, mark.left)[0], pose.frame.left)
    return mark


@jit
def _add_line(job: Marking, place: Place, start: Vector3, first: float32, last: float32) -> None:
    mark, pen = _add(job, place, MARK_LINE, first, last), job.pens[0]
    assign(view(Vector3, mark.heading)[0], start)
    mark.link, pen.last_line = pen.last_line, job.count - 1


@jit
def _add_tube_point(job: Marking, place: Place) -> None:
    pen = job.pens[0]
    width = fabsf(pen.width)
    if pen.in_tube:
        _add_line(job, place, pen.tube_point, pen.tube_width, width)
    assign(pen.tube_point, place.pose.position)
    pen.tube_width = width


@jit
def _stroke(job: Marking, place: Place, draws: bool, is_vertex: bool) -> None:
    pen = job.pens[0]
    if draws and not pen.in_tube:
        _add_line(job, place, place.start, pen.width, pen.width)
    if is_vertex and job.polygon >= 0:
        _add(job, place, MARK_VERTEX, 0.0, 0.0)
    if is_vertex and pen.in_tube:
        _add_tube_point(job, place)


@jit
def _draw(job: Marking, command: Command, place: Place) -> None:
    action, values, integers = command.action, command.values, view(int32, command.values)
    if action == trace.LINE or action == trace.MOVE:
        _stroke(job, place, action == trace.LINE, integers[1] != 0)
    elif action == trace.CIRCLE or action == trace.CIRCLE_B:
        _add(job, place, MARK_DISC if action == trace.CIRCLE else MARK_RING, values[0], values[0])
    elif action == trace.CIRCLE_FRONT:
        _add(job, place, MARK_FACING_DISC, values[0], values[0])
    elif action == trace.CIRCLE_FRONT_B:
        _add(job, place, MARK_FACING_RING, values[0], values[0])
    elif action == trace.SPHERE:
        _add(job, place, MARK_SPHERE, values[0], values[0])
    elif action == trace.RHOMBUS:
        _add(job, place, MARK_RHOMBUS, values[0], values[1])
    elif action == trace.TRIANGLE:
        _add(job, place, MARK_TRIANGLE, values[1], values[0])
    elif action == trace.ORIENT:
        _add(job, place, MARK_AXES, 1.0, 1.0)
    elif action == trace.LABEL:
        _add(job, place, MARK_LABEL, 0.0, 0.0).link = integers[0]
    elif action == trace.SP:
        _add(job, place, MARK_OPEN_POLYGON, 0.0, 0.0)
        job.polygon = job.count - 1
    elif action == trace.PP and job.polygon >= 0:
        _add(job, place, MARK_VERTEX, 0.0, 0.0)
    elif action == trace.EP and job.polygon >= 0:
        mark = job.marks[job.polygon]
        mark.shape, job.polygon = MARK_POLYGON, mark.link
    elif trace.START_GC <= action <= trace.END_GC:
        _add_tube_point(job, place)
        if action != trace.POINT_GC:
            job.pens[0].in_tube = action == trace.START_GC


@jit
def make_marks(job: Marking) -> None:
    job.polygon = job.pens[0].last_line = -1
    job.pens[0].colour, job.pens[0].width = 1, -1.0
    for number in range(job.command_count):
        command, pen = job.commands[number], job.pens[0]
        action = command.action
        if command.place >= 0:
            _draw(job, command, job.places[command.place])
        elif action == trace.SB:
            assign(job.pens[1], pen)
            job.pens += 1
        elif action == trace.EB:
            job.pens -= 1
        elif action == trace.SET_COLOR:
            pen.colour = view(int32, command.values)[0]
        elif action == trace.INC_COLOR or action == trace.DEC_COLOR:
            pen.colour += 1 if action == trace.INC_COLOR else -1
        elif action == trace.SET_WIDTH:
            pen.width = max(command.values[0], float32(0))
