"""Vectors in single precision, rounded after each operation in the order that lpfg has.

A literal would make a product double, so each is wrapped in `float32`.
"""

import math

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import (
    Struct,
    float32,
    float64,
)
from lplusc.engine.native.primitives import local
from lplusc.engine.runtime.maths import sqrtf

EPSILON = 1e-5


class Vector3(Struct):
    x: float32
    y: float32
    z: float32


@inline
def put(result: Vector3, x: float32, y: float32, z: float32) -> Vector3:
    result.x, result.y, result.z = x, y, z
    return result


@inline
def scale(result: Vector3, a: Vector3, factor: float32) -> Vector3:
    return put(result, a.x * factor, a.y * factor, a.z * factor)


@inline
def add(result: Vector3, a: Vector3, b: Vector3) -> Vector3:
    return put(result, a.x + b.x, a.y + b.y, a.z + b.z)


@inline
def subtract(result: Vector3, a: Vector3, b: Vector3) -> Vector3:
    return put(result, a.x - b.x, a.y - b.y, a.z - b.z)


@inline
def add_multiple(result: Vector3, a: Vector3, factor: float32) -> Vector3:
    return add(result, result, scale(local(Vector3), a, factor))


@inline
def dot(a: Vector3, b: Vector3) -> float32:
    return a.x * b.x + a.y * b.y + a.z * b.z


@jit
def cross(result: Vector3, a: Vector3, b: Vector3) -> Vector3:
    return put(result, a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)


@jit
def length(a: Vector3) -> float32:
    return sqrtf(dot(a, a))


@inline
def is_tiny(a: Vector3) -> bool:
    return length(a) < float32(EPSILON)


@jit
def normalise(a: Vector3) -> Vector3:
    return scale(a, a, float32(1) / length(a))


@inline
def _product(result: Vector3, p: float32, a: Vector3, r: float32, b: Vector3) -> Vector3:
    """The vector part of the product of the quaternions (p, a) and (r, b)."""
    return put(
        result,
        p * b.x + r * a.x + a.y * b.z - a.z * b.y,
        p * b.y + r * a.y + a.z * b.x - a.x * b.z,
        p * b.z + r * a.z + a.x * b.y - a.y * b.x,
    )


@jit
def rotate(vector: Vector3, w: float32, axis: Vector3) -> None:
    """By the quaternion q = (w, axis), as (1 / q) * vector * q."""
    k = float32(1) / (w * w + axis.x * axis.x + axis.y * axis.y + axis.z * axis.z)
    inverse_w, inverse = w * k, scale(local(Vector3), axis, -k)
    half_w = inverse_w * float32(0) - dot(inverse, vector)
    _product(
        vector, half_w, _product(local(Vector3), inverse_w, inverse, float32(0), vector), w, axis
    )


@jit
def swing(a: Vector3, b: Vector3, cosine: float32, sine: float32) -> None:
    """Turn two vectors in their plane, the first towards the second."""
    a.x, b.x = cosine * a.x + sine * b.x, cosine * b.x - sine * a.x
    a.y, b.y = cosine * a.y + sine * b.y, cosine * b.y - sine * a.y
    a.z, b.z = cosine * a.z + sine * b.z, cosine * b.z - sine * a.z


@inline
def radians(degrees: float32) -> float32:
    return float32(float64(degrees) * math.pi / 180)
