"""What the turtle leaves behind for pictures: a list of commands, some of them with a place.

The trace has lpfg's own commands, so `G` is followed by a LINE, and `Sphere0` by a SPHERE. It
keeps no pen: colours, widths and contours are commands, which SB and EB save and restore.
"""

from typing import Annotated, Any

from lplusc.engine.native.functions import inline, jit, out_of_line
from lplusc.engine.native.layout import Pointer, Span, Struct, float32, int8, int32, size_of, uint8
from lplusc.engine.native.primitives import assign, clear, move, view
from lplusc.engine.runtime.requests import extend
from lplusc.engine.runtime.slots import check_length
from lplusc.engine.runtime.state import Engine
from lplusc.engine.runtime.texts import strlen, terminated
from lplusc.engine.runtime.turtle.state import FOR_QUERIES, Pose, Stance, Turtle
from lplusc.engine.runtime.vectors import Vector3

# fmt: off
(
    # These have a place.
    LINE, MOVE,  # length, and as an integer whether its end is a polygon's vertex
    CIRCLE, CIRCLE_FRONT, CIRCLE_B, CIRCLE_FRONT_B, SPHERE,  # radius
    RHOMBUS, TRIANGLE,  # the module's two lengths
    ORIENT, CAMERA, TERRAIN, SP, PP, EP, START_GC, POINT_GC, END_GC,
    LABEL,  # integer: the offset of its text among the attachments
    SURFACE, BSURFACE, MESH,  # integer id, and three scales
    SURFACE_POINT,  # integers: id, p, q
    DRAW_SURFACE,  # integer id
    DSURFACE, DBSURFACE_S, DBSURFACE_M,  # integer: the offset of its parameter's bytes
    # These set the pen.
    SB, EB, INC_COLOR, DEC_COLOR,
    SET_COLOR, CURRENT_CONTOUR, CONTOUR_SIDES, CURRENT_TEXTURE, INIT_SURFACE,  # an integer
    SET_U_PRECISION, SET_V_PRECISION,  # an integer
    BLENDED_CONTOUR,  # two integers and the blend
    SET_WIDTH, SCALE_CONTOUR, TEXTURE_V_COEFF, CONTOUR_NORMAL,  # the module's numbers
    # These are only listed: their effect is in the places of later commands.
    G, G_MOVE, CIRCLE0, CIRCLE_FRONT0, SPHERE0, MOVE_TO, MOVE_REL, LINE_TO, LINE_REL, LINE_BETWEEN,
    LEFT, RIGHT, UP, DOWN, ROLL_L, ROLL_R, ROLL_TO_VERT, SET_HEAD, SET_HEAD_ONLY, ROTATE_XYZ,
    ROTATE_HLU, SET_ELASTICITY, INC_ELASTICITY, DEC_ELASTICITY, ELASTICITY, TROPISM_DIRECTION,
    E1, E2, EA20,
) = range(72)
# fmt: on


class Command(Struct):
    """Where a value is an integer, it has the bits of an `int32`. `place` is a row, or -1."""

    action: int32
    place: int32
    values: Annotated[Pointer[float32], 6]


class Place(Struct):
    """A LINE or a MOVE goes from `start` to the pose, in the frame that it has on the way."""

    pose: Pose
    start: Vector3


COMMAND_BYTES, PLACE_BYTES = size_of(Command), size_of(Place)


@out_of_line
def _add(run: Engine, turtle: Turtle, action: int) -> Command:
    # Recursive interpretation can outgrow memory just as the string can.
    check_length(run, turtle.commands.used // (2 * COMMAND_BYTES) + 1)
    offset = extend(run, turtle.commands, COMMAND_BYTES)
    command = clear(view(Command, turtle.commands.data + offset)[0], 1)
    command.action, command.place = action, -1
    if action < SB:
        offset = extend(run, turtle.places, PLACE_BYTES)
        command.place = offset // PLACE_BYTES
        place = view(Place, turtle.places.data + offset)[0]
        assign(place.pose, turtle.stance.pose)
        assign(place.start, place.pose.position)
    return command


@inline
def _last(turtle: Turtle) -> Command:
    return view(Command, turtle.commands.data + turtle.commands.used)[-1]


@inline
def note(run: Engine, turtle: Turtle, action: int) -> bool:
    """Whether there is a trace, to whose last command values may then be given."""
    if turtle.purpose == FOR_QUERIES:
        return False
    _add(run, turtle, action)
    return True


@inline
def give(turtle: Turtle, position: int, value: float32) -> None:
    _last(turtle).values[position] = value


@inline
def give_integer(turtle: Turtle, position: int, value: int32) -> None:
    view(int32, _last(turtle).values)[position] = value


@inline
def note_one(run: Engine, turtle: Turtle, action: int, value: float32) -> None:
    if note(run, turtle, action):
        give(turtle, 0, value)


@inline
def set_width(stance: Stance, width: float32) -> None:
    stance.width = width


@inline
def note_as_wide(run: Engine, turtle: Turtle, action: int) -> None:
    """A circle or a sphere whose diameter is the width."""
    note_one(run, turtle, action, turtle.stance.width * float32(0.5))


@jit
def note_stroke(
    run: Engine, turtle: Turtle, action: int, start: Vector3, distance: float32, is_vertex: bool
) -> None:
    if note(run, turtle, action):
        give(turtle, 0, distance)
        give_integer(turtle, 1, int32(is_vertex))
        assign(view(Place, turtle.places.data + turtle.places.used)[-1].start, start)


@jit
def attach(run: Engine, turtle: Turtle, action: int, data: Pointer[Any], size: int) -> None:
    if note(run, turtle, action):
        check_length(run, turtle.attachments.used // (2 * COMMAND_BYTES))
        offset = extend(run, turtle.attachments, (size + 3) & -4)
        move(turtle.attachments.data + offset, view(uint8, data), size)
        give_integer(turtle, 0, offset)


@jit
def label(run: Engine, turtle: Turtle, text: Span[int8], line: int) -> None:
    """The text is copied now, since a model may use one array for all its labels."""
    if turtle.purpose != FOR_QUERIES:
        attach(run, turtle, LABEL, terminated(run, text, line), strlen(run, text, line) + 1)
