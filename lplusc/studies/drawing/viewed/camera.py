"""lpfg's camera, fitted to a box, and its lights as that camera sees them."""

import math
from dataclasses import dataclass, replace

import numpy as np

from lplusc.companions.appearance import Appearance, Light
from lplusc.companions.viewpoints import Viewpoint
from lplusc.studies.drawing.kernels.lighting import Lamp
from lplusc.studies.drawing.viewed.records import Array, rows_of

_PARALLEL = 0.9999
_NEAREST = 0.001


@dataclass(frozen=True)
class Camera:
    """The rows of `axes` are its right, its up and its back.

    `reach` is half the picture's width and height: in perspective, at a distance of 1.
    """

    eye: Array
    axes: Array
    distance: float
    depths: tuple[float, float]
    reach: Array
    is_perspective: bool
    light_origin: Array
    """Where the origin of stationary lights lies, in the eye's axes."""

    @property
    def to_eye(self) -> Array:
        return np.block([[self.axes, -(self.axes @ self.eye)[:, None]], [np.eye(4)[3]]])

    def to_screen(self, width: int, height: int) -> Array:
        """From the eye's axes: see the kernels' `Projection`."""
        near, far = self.depths
        w = np.array([0, 0, -1, 0] if self.is_perspective else [0, 0, 0, 1])
        sizes = np.array([[width], [height]])
        x, y = np.eye(4)[:2] * sizes / (2 * self.reach[:, None]) + w * (sizes - 1) / 2
        return np.array([x, y, w, np.array([0, 0, -1, -near]) / ((far - near) or 1)])

    def pixel_size(self, width: int) -> float:
        """In the world's units, at the middle of the box."""
        return float(2 * abs(self.reach[0]) / width * (self.distance if self.is_perspective else 1))


def unit(vector: Array) -> Array:
    return vector / (np.linalg.norm(vector) or 1)


def axes_of(direction: Array, up: Array) -> Array:
    direction = unit(direction)
    for candidate in (up, [0, -direction[2], direction[1]], [0, 1, 0]):
        if 0 < np.linalg.norm(candidate) and abs(direction @ unit(np.array(candidate))) < _PARALLEL:
            break
    right = unit(np.cross(direction, candidate))
    return np.array([right, np.cross(right, direction), -direction])


def shortest_turn(direction: Array) -> Array:
    """The rotation that takes -z to `direction`, by which lpfg turns a box."""
    if abs(direction[2]) >= _PARALLEL:
        return np.eye(3)
    skew = np.cross(np.eye(3), np.cross([0, 0, -1], direction))
    return np.asarray(np.eye(3) + skew + skew @ skew / (1 - direction[2]))


def fitted(
    appearance: Appearance, viewpoint: Viewpoint, box: Array, turn: Array, aspect: float
) -> Camera:
    """`turn` is applied to the box first, and `aspect` is the picture's width over its height."""
    centre, halves = box.mean(axis=0), np.abs(turn) @ np.abs(box[1] - box[0]) / 2
    half_depth = 1.05 * float(np.linalg.norm(halves)) or 0.5
    if appearance.front is not None and appearance.back is not None:
        half_depth = abs(appearance.back - appearance.front) / 2
    a, b = halves[:2] if halves[:2].any() else (0.1, 0.1)
    a, b = a or b / 10, b or a / 10
    extent = 1 / (viewpoint.scale or appearance.scale)
    slope = math.tan(math.radians(viewpoint.field_of_view) / 2)
    distance = float(a * extent / slope + half_depth)
    is_perspective, is_tall = appearance.projection == "perspective", aspect > a / b
    reach = extent * (slope if is_perspective else b if is_tall else a)
    direction = np.array(viewpoint.direction)
    return Camera(
        centre + viewpoint.pan - distance * unit(direction),
        axes_of(direction, np.array(viewpoint.up)),
        distance,
        (max(distance - half_depth, _NEAREST), distance + half_depth),
        reach * np.array([aspect, 1] if is_tall else [1, 1 / aspect]),
        is_perspective,
        distance * direction - centre,
    )


def at_turtle(camera: Camera, pose: Array, centre: Array) -> Camera:
    """The module `Camera`."""
    position, heading, _, up = pose
    distance, (near, far) = camera.distance, camera.depths
    if np.linalg.norm(position - centre) < far - distance < distance:
        near, far = _NEAREST, 2 * distance
    return replace(camera, eye=position, axes=axes_of(heading, up), depths=(near, far))


@np.errstate(over="ignore")
def lamps_of(appearance: Appearance, camera: Camera) -> Array:
    lights = appearance.lights or [Light()]
    lamps = rows_of(Lamp, len(lights))
    turn = np.eye(3) if appearance.stationary_lights else camera.axes
    origin = camera.light_origin if appearance.stationary_lights else camera.to_eye[:3, 3]
    for number, light in enumerate(lights):
        place, (*spot, exponent, cutoff) = turn @ light.place, light.spot
        # Where there are shadows, lpfg gives a light from straight behind the eye no highlight.
        is_matt = appearance.render_mode == "shadows" and not (light.is_near or place[:2].any())
        lamps[number] = (
            light.is_near,
            tuple(place + origin if light.is_near else unit(place)),
            tuple(unit(turn @ spot)),
            exponent,
            math.cos(math.radians(cutoff)) if 0 <= cutoff <= 90 else -1,
            light.attenuation,
            light.ambient,
            light.diffuse,
            (0, 0, 0) if is_matt else light.specular,
        )
    return lamps
