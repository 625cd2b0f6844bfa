"""Turns. Angles are in degrees."""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import float32
from lplusc.engine.native.primitives import assign, clone, local
from lplusc.engine.runtime.maths import acosf, cosf, fabsf, sinf
from lplusc.engine.runtime.requests import NO_DIRECTION, warn
from lplusc.engine.runtime.state import Engine
from lplusc.engine.runtime.turtle.moves import in_system
from lplusc.engine.runtime.turtle.state import Frame, Stance, Turtle
from lplusc.engine.runtime.turtle.trace import LEFT, note_one
from lplusc.engine.runtime.vectors import (
    EPSILON,
    Vector3,
    add,
    add_multiple,
    cross,
    dot,
    is_tiny,
    length,
    normalise,
    put,
    radians,
    rotate,
    scale,
    swing,
)


@jit
def _turn(first: Vector3, second: Vector3, degrees: float32) -> None:
    swing(first, second, cosf(radians(degrees)), sinf(radians(degrees)))


@inline
def turn_left(frame: Frame, degrees: float32) -> None:
    _turn(frame.heading, frame.left, degrees)


@inline
def turn_around(run: Engine, turtle: Turtle) -> None:
    note_one(run, turtle, LEFT, 180.0)
    turn_left(turtle.stance.pose.frame, 180.0)


@inline
def pitch_up(run: Engine, frame: Frame, degrees: float32) -> None:
    _turn(frame.heading, frame.up, -degrees if run.view.old_rotation else degrees)


@inline
def roll_right(run: Engine, frame: Frame, degrees: float32) -> None:
    _turn(frame.left, frame.up, -degrees if run.view.old_rotation else degrees)


@jit
def roll_to_vertical(frame: Frame) -> None:
    if is_tiny(cross(frame.left, put(local(Vector3), 0.0, 1.0, 0.0), frame.heading)):
        put(frame.left, -1.0, 0.0, 0.0)
    else:
        normalise(frame.left)
    cross(frame.up, frame.heading, frame.left)


@jit
def _rotate_frame(frame: Frame, w: float32, axis: Vector3) -> None:
    rotate(frame.heading, w, axis)
    rotate(frame.left, w, axis)
    rotate(frame.up, w, axis)


@jit
def rotate_about(
    frame: Frame, x: float32, y: float32, z: float32, degrees: float32, own: bool
) -> None:
    """About an axis in the world's coordinates, or in the turtle's `own`."""
    axis = put(local(Vector3), x, y, z)
    if is_tiny(axis):
        return
    if own:
        add_multiple(add_multiple(scale(axis, frame.heading, x), frame.left, y), frame.up, z)
    half = -radians(degrees) * float32(0.5)
    _rotate_frame(frame, cosf(half), scale(axis, axis, sinf(half) / length(axis)))


@inline
def _direction(vector: Vector3, stance: Stance) -> Vector3:
    """lpfg adds an origin of zeros, which turns -0 into 0."""
    return add(vector, in_system(vector, stance, vector.x, vector.y, vector.z), local(Vector3))


@jit
def set_head(
    run: Engine,
    stance: Stance,
    x: float32,
    y: float32,
    z: float32,
    up_x: float32,
    up_y: float32,
    up_z: float32,
    line: int,
) -> None:
    frame = local(Frame)
    heading, up = put(frame.heading, x, y, z), put(frame.up, up_x, up_y, up_z)
    if not (is_tiny(heading) or is_tiny(up)):
        cross(frame.left, _direction(normalise(up), stance), _direction(normalise(heading), stance))
    if is_tiny(frame.left):
        warn(run, NO_DIRECTION, line)
    else:
        cross(up, heading, frame.left)
        assign(stance.pose.frame, frame)


@jit
def head_towards(
    run: Engine, turtle: Turtle, x: float32, y: float32, z: float32, line: int
) -> None:
    """By the smallest rotation. As in lpfg, one of under 0.26 degrees is lost."""
    frame, goal = turtle.stance.pose.frame, put(local(Vector3), x, y, z)
    if is_tiny(goal):
        warn(run, NO_DIRECTION, line)
        return
    heading = normalise(clone(frame.heading))
    cosine = dot(heading, normalise(_direction(goal, turtle.stance)))
    if fabsf(cosine) < float32(1) - float32(EPSILON):
        half, axis = float32(-0.5) * acosf(cosine), normalise(cross(goal, heading, goal))
        _rotate_frame(frame, cosf(half), scale(axis, axis, sinf(half)))
    elif cosine < 0:
        turn_around(run, turtle)
