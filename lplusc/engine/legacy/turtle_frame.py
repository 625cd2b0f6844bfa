"""The turtle's orientation: three perpendicular unit vectors, with heading × left = up."""

import math

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import Struct
from lplusc.engine.native.primitives import assign, local
from lplusc.engine.runtime.maths import atan2, cos, floor, sin, sqrt

_RADIANS = math.pi / 180
_PARALLEL = 1e-6
"""The sine below which two directions, given in single precision, span no plane."""


class Vector(Struct):
    x: float
    y: float
    z: float


class Frame(Struct):
    heading: Vector
    left: Vector
    up: Vector


@inline
def set_vector(vector: Vector, x: float, y: float, z: float) -> Vector:
    vector.x, vector.y, vector.z = x, y, z
    return vector


@inline
def add_scaled(vector: Vector, factor: float, other: Vector) -> None:
    vector.x += factor * other.x
    vector.y += factor * other.y
    vector.z += factor * other.z


@inline
def _dot(a: Vector, b: Vector) -> float:
    return a.x * b.x + a.y * b.y + a.z * b.z


@inline
def vector_length(vector: Vector) -> float:
    return sqrt(_dot(vector, vector))


@jit
def _cross(result: Vector, a: Vector, b: Vector) -> Vector:
    return set_vector(result, a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)


@jit
def _normalise(vector: Vector, least: float) -> bool:
    """False, and no change, unless the vector is longer than `least`."""
    length = vector_length(vector)
    if length > least:
        set_vector(vector, vector.x / length, vector.y / length, vector.z / length)
    return length > least


@jit
def _swing(first: Vector, second: Vector, degrees: float) -> None:
    """Turn two vectors in their plane, the first towards the second."""
    cosine, sine = cos(degrees * _RADIANS), sin(degrees * _RADIANS)
    if degrees == 90 * floor(degrees / 90):
        # Exact right angles keep a model on its grid, and its queries free of 1e-17.
        cosine, sine = floor(cosine + 0.5), floor(sine + 0.5)
    first.x, second.x = cosine * first.x + sine * second.x, cosine * second.x - sine * first.x
    first.y, second.y = cosine * first.y + sine * second.y, cosine * second.y - sine * first.y
    first.z, second.z = cosine * first.z + sine * second.z, cosine * second.z - sine * first.z


@inline
def turn_left(frame: Frame, degrees: float) -> None:
    _swing(frame.heading, frame.left, degrees)


@inline
def pitch_up(frame: Frame, degrees: float) -> None:
    _swing(frame.heading, frame.up, degrees)


@inline
def roll_left(frame: Frame, degrees: float) -> None:
    _swing(frame.up, frame.left, degrees)


@jit
def _roll_towards(frame: Frame, x: float, y: float, z: float) -> bool:
    """Bring `up` as near to a direction as the heading allows. False if the two are parallel."""
    left = set_vector(local(Vector), x, y, z)
    _normalise(left, 0.0)
    if not _normalise(_cross(left, left, frame.heading), _PARALLEL):
        return False
    assign(frame.left, left)
    _cross(frame.up, frame.heading, left)
    return True


@inline
def roll_to_vertical(frame: Frame) -> None:
    _roll_towards(frame, 0.0, 1.0, 0.0)


@jit
def _rotate_vector(vector: Vector, axis: Vector, cosine: float, sine: float) -> None:
    """Rodrigues' formula."""
    across, along = _cross(local(Vector), axis, vector), _dot(axis, vector)
    add_scaled(vector, cosine - 1, vector)
    add_scaled(vector, sine, across)
    add_scaled(vector, along * (1 - cosine), axis)


@jit
def rotate_about(frame: Frame, x: float, y: float, z: float, degrees: float) -> None:
    """About an axis in the world's coordinates, by the right-hand rule."""
    axis = set_vector(local(Vector), x, y, z)
    if _normalise(axis, 0.0):
        cosine, sine = cos(degrees * _RADIANS), sin(degrees * _RADIANS)
        _rotate_vector(frame.heading, axis, cosine, sine)
        _rotate_vector(frame.left, axis, cosine, sine)
        _rotate_vector(frame.up, axis, cosine, sine)


@jit
def rotate_about_own(frame: Frame, heading: float, left: float, up: float, degrees: float) -> None:
    axis = local(Vector)
    add_scaled(axis, heading, frame.heading)
    add_scaled(axis, left, frame.left)
    add_scaled(axis, up, frame.up)
    rotate_about(frame, axis.x, axis.y, axis.z, degrees)


@jit
def head_towards(frame: Frame, x: float, y: float, z: float) -> None:
    """By the smallest rotation. The zero vector changes nothing."""
    target = set_vector(local(Vector), x, y, z)
    if _normalise(target, 0.0):
        axis, cosine = _cross(local(Vector), frame.heading, target), _dot(frame.heading, target)
        sine = vector_length(axis)
        if sine < _PARALLEL:
            assign(axis, frame.up)
        rotate_about(frame, axis.x, axis.y, axis.z, atan2(sine, cosine) / _RADIANS)
        assign(frame.heading, target)
        _roll_towards(frame, frame.up.x, frame.up.y, frame.up.z)


@jit
def set_head(
    frame: Frame, x: float, y: float, z: float, up_x: float, up_y: float, up_z: float
) -> None:
    head_towards(frame, x, y, z)
    _roll_towards(frame, up_x, up_y, up_z)
