"""The turtle of interface 1, which works in double precision: its moves, branches and answers."""

from lplusc.engine.legacy.turtle_frame import Vector, add_scaled, vector_length
from lplusc.engine.legacy.turtle_marks import Pose, Turtle, add_vertex, draw_line
from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import Pointer, float32, size_of
from lplusc.engine.native.primitives import assign, clear, clone, same, view
from lplusc.engine.runtime.requests import UNMATCHED_BRANCH_END, extend, spend, warn
from lplusc.engine.runtime.state import Engine

_POSE_BYTES = size_of(Pose)


@inline
def set_coordinate_system(pose: Pose, scale: float) -> None:
    assign(pose.origin, pose.position)
    assign(pose.axes, pose.frame)
    pose.scale = scale


@jit
def reset_turtle(run: Engine, turtle: Turtle, drawing: bool) -> None:
    spend(run, run.size)
    pose = clear(turtle.pose, 1)
    pose.frame.heading.y, pose.frame.left.x, pose.frame.up.z = 1.0, -1.0, 1.0
    pose.colour, pose.width, pose.last_line = 1, 1.0, -1
    set_coordinate_system(pose, 1.0)
    turtle.drawing, turtle.answers_changed, turtle.polygon = drawing, False, -1
    turtle.saved_poses.used = turtle.marks.used = turtle.commands.used = turtle.labels.used = 0


@jit
def start_branch(run: Engine, turtle: Turtle) -> None:
    offset = extend(run, turtle.saved_poses, _POSE_BYTES)
    assign(view(Pose, turtle.saved_poses.data + offset)[0], turtle.pose)


@jit
def end_branch(run: Engine, turtle: Turtle, line: int) -> None:
    saved = turtle.saved_poses
    if saved.used == 0:
        warn(run, UNMATCHED_BRANCH_END, line)
    else:
        saved.used -= _POSE_BYTES
        assign(turtle.pose, view(Pose, saved.data + saved.used)[0])


@inline
def set_width(pose: Pose, width: float) -> None:
    pose.width, pose.width_is_set = width, True


@inline
def _line_width(pose: Pose) -> float:
    return max(pose.width, 0.0) if pose.width_is_set else -1.0


@jit
def add_tube_point(run: Engine, turtle: Turtle) -> None:
    pose = turtle.pose
    width = max(pose.width, 0.0)
    if pose.in_tube:
        draw_line(run, turtle, pose.tube_point, pose.tube_width, width)
    assign(pose.tube_point, pose.position)
    pose.tube_width = width


@inline
def start_tube(run: Engine, turtle: Turtle) -> None:
    add_tube_point(run, turtle)
    turtle.pose.in_tube = True


@inline
def end_tube(run: Engine, turtle: Turtle) -> None:
    add_tube_point(run, turtle)
    turtle.pose.in_tube = False


@jit
def _draw_from(run: Engine, turtle: Turtle, start: Vector) -> None:
    if not turtle.pose.in_tube:
        draw_line(run, turtle, start, _line_width(turtle.pose), _line_width(turtle.pose))


@jit
def go_forward(run: Engine, turtle: Turtle, distance: float, draws: bool, is_vertex: bool) -> None:
    pose = turtle.pose
    start = clone(pose.position)
    add_scaled(pose.position, distance, pose.frame.heading)
    turtle.detail = distance
    if draws:
        _draw_from(run, turtle, start)
    if is_vertex:
        add_vertex(run, turtle)
        if pose.in_tube:
            add_tube_point(run, turtle)


@jit
def move_by(pose: Pose, x: float, y: float, z: float) -> None:
    add_scaled(pose.position, -x * pose.scale, pose.axes.left)
    add_scaled(pose.position, y * pose.scale, pose.axes.heading)
    add_scaled(pose.position, z * pose.scale, pose.axes.up)


@inline
def move_to(pose: Pose, x: float, y: float, z: float) -> None:
    assign(pose.position, pose.origin)
    move_by(pose, x, y, z)


@jit
def _end_line(run: Engine, turtle: Turtle, start: Vector) -> None:
    _draw_from(run, turtle, start)
    if turtle.pose.in_tube:
        add_tube_point(run, turtle)
    add_scaled(start, -1.0, turtle.pose.position)
    turtle.detail = vector_length(start)


@jit
def line_by(run: Engine, turtle: Turtle, x: float, y: float, z: float) -> None:
    start = clone(turtle.pose.position)
    move_by(turtle.pose, x, y, z)
    _end_line(run, turtle, start)


@jit
def line_to(run: Engine, turtle: Turtle, x: float, y: float, z: float) -> None:
    start = clone(turtle.pose.position)
    move_to(turtle.pose, x, y, z)
    _end_line(run, turtle, start)


@jit
def answer_query(turtle: Turtle, parameters: Pointer[float32], vector: Vector) -> None:
    """Drawing answers nothing: it must leave the string as it is."""
    if not turtle.drawing:
        for axis in range(3):
            answer = float32(view(float, vector)[axis] + 0.0)  # Adding zero turns -0 into 0.
            if not same(parameters[axis], answer):
                parameters[axis], turtle.answers_changed = answer, True
