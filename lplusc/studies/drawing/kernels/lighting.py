"""OpenGL's fixed lighting, with lpfg's shadows. All is in the eye's axes: right, up and back."""

from typing import Annotated

from lplusc.engine.native.functions import inline, out_of_line
from lplusc.engine.native.layout import Pointer, Record, Struct, float32
from lplusc.engine.native.primitives import assign, local
from lplusc.engine.runtime.maths import powf, sqrtf
from lplusc.engine.runtime.vectors import Vector3, add_multiple, dot, scale, subtract

_GLOBAL_AMBIENT = 0.2


class Material(Struct):
    """An entry of a colour map has only `emission`."""

    ambient: Vector3
    diffuse: Vector3
    emission: Vector3
    specular: Vector3
    shininess: float32
    alpha: float32


class Lamp(Struct):
    """`place` is a unit vector towards it, unless it `is_near`. A spot has a `cutoff` cosine."""

    is_near: bool
    place: Vector3
    spot: Vector3
    exponent: float32
    cutoff: float32
    attenuation: Annotated[Pointer[float32], 3]
    ambient: Vector3
    diffuse: Vector3
    specular: Vector3


class Lighting(Record):
    materials: Pointer[Material]
    lamps: Pointer[Lamp]
    lamp_count: int
    shadow_colour: Vector3


@inline
def tint(result: Vector3, a: Vector3, b: Vector3, factor: float32) -> None:
    """Add the product of two colours."""
    result.x += a.x * b.x * factor
    result.y += a.y * b.y * factor
    result.z += a.z * b.z * factor


@inline
def _strength(lamp: Lamp, position: Vector3, towards: Vector3) -> float32:
    """Also gives the direction of the lamp."""
    if not lamp.is_near:
        assign(towards, lamp.place)
        return float32(1)
    distance = sqrtf(dot(subtract(towards, lamp.place, position), towards))
    scale(towards, towards, 1 / distance)
    terms = lamp.attenuation
    strength = float32(1) / (terms[0] + distance * (terms[1] + distance * terms[2]))
    if lamp.cutoff <= -1:
        return strength
    cosine = -dot(towards, lamp.spot)
    return strength * powf(max(cosine, 0.0), lamp.exponent) if cosine >= lamp.cutoff else float32(0)


@out_of_line
def illuminate(
    lighting: Lighting,
    material: Material,
    position: Vector3,
    normal: Vector3,
    sunlit: float32,
    colour: Vector3,
    gloss: Vector3,
) -> None:
    """Gives the colour, and apart from it the specular part. `sunlit` is 0 in a shadow."""
    add_multiple(assign(colour, material.emission), material.ambient, _GLOBAL_AMBIENT)
    gloss.x = gloss.y = gloss.z = 0.0
    towards, diffuse = local(Vector3), local(Vector3)
    for number in range(lighting.lamp_count):
        lamp = lighting.lamps[number]
        strength = _strength(lamp, position, towards)
        tint(colour, material.ambient, lamp.ambient, strength)
        facing = dot(normal, towards)
        if facing > 0:
            tint(diffuse, material.diffuse, lamp.diffuse, strength * facing)
            if material.specular.x + material.specular.y + material.specular.z > 0:
                towards.z += 1
                halfway = max(dot(normal, towards) / sqrtf(dot(towards, towards)), float32(0))
                shine = powf(halfway, material.shininess)
                tint(gloss, material.specular, lamp.specular, strength * shine * sunlit)
    add_multiple(colour, diffuse, sunlit)
    tint(colour, diffuse, lighting.shadow_colour, 1 - sunlit)
