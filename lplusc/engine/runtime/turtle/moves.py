"""The start of an interpretation, branches, and moves with and without a line."""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import float32, size_of
from lplusc.engine.native.primitives import assign, clear, clone, local, move, view
from lplusc.engine.runtime.requests import UNMATCHED_BRANCH_END, extend, spend, warn
from lplusc.engine.runtime.state import Engine
from lplusc.engine.runtime.turtle.state import Stance, Turtle
from lplusc.engine.runtime.turtle.trace import EB, LINE, SB, note, note_stroke
from lplusc.engine.runtime.turtle.tropisms import (
    begin_tropisms,
    bend,
    bend_simply,
    roll_by_torques,
    sum_pull,
)
from lplusc.engine.runtime.vectors import (
    Vector3,
    add,
    add_multiple,
    cross,
    is_tiny,
    length,
    normalise,
    put,
    scale,
    subtract,
)

_STANCE_BYTES = size_of(Stance)


@inline
def set_coordinate_system(stance: Stance, factor: float32) -> None:
    assign(stance.system, stance.pose)
    stance.system_scale = factor


@jit
def begin(run: Engine, turtle: Turtle, purpose: int) -> None:
    spend(run, run.size)
    stance = clear(turtle.stance, 1)
    frame, simple = stance.pose.frame, run.view.simple_tropism
    frame.heading.y, frame.left.x, frame.up.z, stance.width = 1.0, -1.0, 1.0, 1.0
    set_coordinate_system(stance, 1.0)
    put(stance.system.frame.left, -1.0, -0.0, -0.0)  # So that the x axis is exactly (1, 0, 0).
    put(stance.simple_tropism, simple[0], simple[1], simple[2])
    stance.simple_elasticity = simple[3]
    turtle.purpose, turtle.answers_changed, turtle.is_resuming = purpose, False, False
    turtle.saved.used = turtle.commands.used = turtle.places.used = 0
    turtle.attachments.used = turtle.questions.used = 0
    if run.view.tropism_count > 0:
        begin_tropisms(run, turtle)


@inline
def _saved_bytes(run: Engine) -> int:
    return _STANCE_BYTES + 4 * run.view.tropism_count


@jit
def start_branch(run: Engine, turtle: Turtle) -> None:
    offset = extend(run, turtle.saved, _saved_bytes(run))
    saved = view(Stance, turtle.saved.data + offset)
    assign(saved[0], turtle.stance)
    if run.view.tropism_count > 0:
        move(view(float32, saved + 1), turtle.branch_elasticities, run.view.tropism_count)
    note(run, turtle, SB)


@jit
def end_branch(run: Engine, turtle: Turtle, line: int) -> None:
    if turtle.saved.used == 0:
        if turtle.is_resuming:
            turtle.is_irregular = True
        else:
            warn(run, UNMATCHED_BRANCH_END, line)
        return
    turtle.saved.used -= _saved_bytes(run)
    saved = view(Stance, turtle.saved.data + turtle.saved.used)
    assign(turtle.stance, saved[0])
    if run.view.tropism_count > 0:
        move(turtle.elasticities, view(float32, saved + 1), run.view.tropism_count)
        move(turtle.branch_elasticities, turtle.elasticities, run.view.tropism_count)
        sum_pull(run, turtle, True)
    note(run, turtle, EB)


@jit
def forward(run: Engine, turtle: Turtle, action: int, distance: float32, is_vertex: bool) -> None:
    """`action` is LINE or MOVE."""
    stance = turtle.stance
    if run.view.tropism_count > 0:
        if run.view.bends:
            bend(run, turtle)
        roll_by_torques(turtle)
    start = clone(stance.pose.position)
    add_multiple(stance.pose.position, stance.pose.frame.heading, distance)
    note_stroke(run, turtle, action, start, distance, is_vertex)
    if stance.simple_elasticity != 0:
        bend_simply(stance)


@jit
def in_system(result: Vector3, stance: Stance, x: float32, y: float32, z: float32) -> Vector3:
    """A direction, from the coordinate system's axes."""
    axes = stance.system.frame
    add_multiple(add_multiple(scale(result, axes.left, -x), axes.heading, y), axes.up, z)
    return result


@jit
def _point(result: Vector3, stance: Stance, x: float32, y: float32, z: float32) -> Vector3:
    factor = stance.system_scale
    return add(
        result,
        in_system(result, stance, factor * x, factor * y, factor * z),
        stance.system.position,
    )


@inline
def move_to(stance: Stance, x: float32, y: float32, z: float32) -> None:
    _point(stance.pose.position, stance, x, y, z)


@inline
def move_by(stance: Stance, x: float32, y: float32, z: float32) -> None:
    """As in lpfg, the coordinate system's origin is added too."""
    add(stance.pose.position, stance.pose.position, _point(local(Vector3), stance, x, y, z))


@jit
def _line_along(run: Engine, turtle: Turtle, course: Vector3) -> None:
    """A step forward in a frame that heads along `course`, so tropisms may divert it."""
    frame, distance = turtle.stance.pose.frame, length(course)
    kept, heading = clone(frame), assign(frame.heading, normalise(course))
    if is_tiny(cross(frame.left, frame.up, heading)):
        if is_tiny(put(frame.left, -heading.y, heading.x, 0.0)):
            put(frame.left, 1.0, 0.0, 0.0)
    cross(frame.up, heading, normalise(frame.left))
    forward(run, turtle, LINE, distance, True)
    assign(frame, kept)


@jit
def line_by(run: Engine, turtle: Turtle, x: float32, y: float32, z: float32) -> None:
    course = _point(local(Vector3), turtle.stance, x, y, z)
    if not is_tiny(course):
        _line_along(run, turtle, course)


@jit
def line_to(run: Engine, turtle: Turtle, x: float32, y: float32, z: float32) -> None:
    course = _point(local(Vector3), turtle.stance, x, y, z)
    if not is_tiny(subtract(course, course, turtle.stance.pose.position)):
        _line_along(run, turtle, course)


@jit
def line_between(
    run: Engine,
    turtle: Turtle,
    x: float32,
    y: float32,
    z: float32,
    to_x: float32,
    to_y: float32,
    to_z: float32,
) -> None:
    start = _point(local(Vector3), turtle.stance, x, y, z)
    course = _point(local(Vector3), turtle.stance, to_x, to_y, to_z)
    if not is_tiny(subtract(course, course, start)):
        assign(turtle.stance.pose.position, start)
        _line_along(run, turtle, course)
