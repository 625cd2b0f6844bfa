"""Tropisms, torques and their elasticities.

`pull` is the tropisms' weighted sum, which lpfg updates rather than sums anew. It and the
elasticities carry over from one interpretation to the next. `twist`, the torques' sum, is fixed.
"""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import float32
from lplusc.engine.native.primitives import assign, clear, clone, local, move, view
from lplusc.engine.runtime.maths import cosf, sinf, sqrtf
from lplusc.engine.runtime.requests import NO_SUCH_TROPISM, warn
from lplusc.engine.runtime.state import Engine, Tropism
from lplusc.engine.runtime.turtle.state import IN_WINDOW, Stance, Turtle
from lplusc.engine.runtime.vectors import (
    EPSILON,
    Vector3,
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


@inline
def _tropism(run: Engine, number: int) -> Tropism:
    return run.view.tropisms[number]


@inline
def _vector(result: Vector3, tropism: Tropism) -> Vector3:
    return scale(result, view(Vector3, tropism.vector)[0], tropism.intensity)


@jit
def sum_pull(run: Engine, turtle: Turtle, with_torques: bool) -> None:
    clear(turtle.pull, 1)
    for number in range(run.view.tropism_count):
        tropism = _tropism(run, number)
        if with_torques or not tropism.is_torque:
            part = _vector(local(Vector3), tropism)
            scale(part, part, cosf(radians(tropism.angle)))
            add_multiple(turtle.pull, part, turtle.elasticities[number])


@jit
def begin_tropisms(run: Engine, turtle: Turtle) -> None:
    count = run.view.tropism_count
    if turtle.has_begun:
        move(turtle.branch_elasticities, turtle.elasticities, count)
        if turtle.purpose != IN_WINDOW:
            return
    clear(turtle.twist, 1)
    for number in range(count):
        tropism = _tropism(run, number)
        turtle.elasticities[number] = tropism.elasticity
        if tropism.is_torque:
            add_multiple(turtle.twist, _vector(local(Vector3), tropism), tropism.elasticity)
    sum_pull(run, turtle, False)
    if not turtle.has_begun:
        move(turtle.branch_elasticities, turtle.elasticities, count)
    turtle.has_begun = True


@jit
def set_elasticity(run: Engine, turtle: Turtle, number: int, value: float32, line: int) -> None:
    if not 0 <= number < run.view.tropism_count:
        warn(run, NO_SUCH_TROPISM, line)
        return
    tropism = _tropism(run, number)
    change = _vector(local(Vector3), tropism)
    scale(change, change, value - turtle.elasticities[number])
    add_multiple(turtle.pull, change, cosf(radians(tropism.angle)))
    turtle.elasticities[number] = turtle.branch_elasticities[number] = value


@jit
def step_elasticity(run: Engine, turtle: Turtle, number: int, sign: float32, line: int) -> None:
    value = float32(0)
    if 0 <= number < run.view.tropism_count:
        value = turtle.elasticities[number] + sign * _tropism(run, number).elasticity_step
    set_elasticity(run, turtle, number, value, line)


@jit
def bend(run: Engine, turtle: Turtle) -> None:
    frame, total = turtle.stance.pose.frame, clone(turtle.pull)
    for number in range(run.view.tropism_count):
        sine = sinf(radians(_tropism(run, number).angle))
        if sine != 0:
            vector = _vector(local(Vector3), _tropism(run, number))
            across = cross(local(Vector3), frame.heading, vector)
            size = length(across)
            if size < float32(EPSILON):
                assign(across, frame.left)
                size = float32(1)
            weight = turtle.elasticities[number] * sine / size
            add_multiple(total, cross(across, vector, across), weight)
    axis = cross(total, frame.heading, total)
    if not is_tiny(axis):
        angle = min(length(axis), float32(1))
        half = -angle * float32(0.5)
        scale(axis, scale(axis, axis, float32(1) / angle), sinf(half))
        rotate(frame.heading, cosf(half), axis)
        rotate(frame.up, cosf(half), axis)
        cross(frame.left, frame.up, frame.heading)


@jit
def roll_by_torques(turtle: Turtle) -> None:
    frame = turtle.stance.pose.frame
    wanted = cross(local(Vector3), frame.heading, turtle.twist)
    if length(wanted) > float32(EPSILON):
        scale(wanted, normalise(cross(wanted, wanted, frame.heading)), length(turtle.twist))
        axis = cross(local(Vector3), frame.up, wanted)
        angle = float32(1) if dot(frame.up, wanted) < 0 else min(length(axis), float32(1))
        if angle != 0:  # lpfg's frame would turn to NaN.
            half = angle * float32(0.5)
            rotate(frame.up, cosf(half), scale(axis, axis, sinf(half) / angle))
            cross(frame.left, frame.up, frame.heading)


@inline
def _lean(stance: Stance, side: Vector3) -> None:
    sine = stance.simple_elasticity * dot(stance.simple_tropism, side)
    swing(stance.pose.frame.heading, side, sqrtf(float32(1) - sine * sine), sine)


@jit
def bend_simply(stance: Stance) -> None:
    _lean(stance, stance.pose.frame.up)
    _lean(stance, stance.pose.frame.left)


@inline
def set_simple_elasticity(stance: Stance, elasticity: float32) -> None:
    stance.simple_elasticity = elasticity


@inline
def set_simple_tropism(stance: Stance, x: float32, y: float32, z: float32) -> None:
    put(stance.simple_tropism, x, y, z)
