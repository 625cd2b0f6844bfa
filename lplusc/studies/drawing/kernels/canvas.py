"""Filling triangles, with a depth buffer, textures, blending and shadows.

Triangles stay in homogeneous coordinates (Olano and Greer, 1997), so none needs to be cut at the
eye's plane. Two that share an edge compute the same crossings of it, so they leave no gap.
"""

from typing import Annotated

from lplusc.engine.native.functions import inline, out_of_line
from lplusc.engine.native.layout import Pointer, Struct, float32, int32, uint8
from lplusc.engine.native.primitives import clone, local, local_array
from lplusc.engine.runtime.maths import ceil, fabs, floor, sqrtf
from lplusc.engine.runtime.vectors import Vector3, add, add_multiple, dot, put, scale
from lplusc.studies.drawing.kernels.facets import Facet, Vertex
from lplusc.studies.drawing.kernels.lighting import Lighting, illuminate

DEPTH_STEPS = 1 << 23
"""Nearly OpenGL's, so that shapes in one plane tie, and the first stays on top."""
LEAST_ALPHA = 0.1
FLAT, WIREFRAME, SMOOTH, PER_PIXEL, DEPTH_ONLY = range(5)


class Texture(Struct):
    """RGBA, from the bottom row up."""

    texels: Pointer[uint8]
    width: int
    height: int


class Projection(Struct):
    """Rows that take a point to x w, y w and w in samples, and to a depth from 0 to 1."""

    rows: Annotated[Pointer[float], 16]


class Corner(Struct):
    """A vertex as the camera sees it. `side` is 1 or -1 once it is lit from that side."""

    x: float
    y: float
    w: float
    depth: float
    position: Vector3
    normal: Vector3
    colour: Vector3
    alpha: float32
    u: float32
    v: float32
    material: int32
    side: int32


class Canvas(Lighting):
    """Its `samples` are RGB, from the bottom row up."""

    samples: Pointer[uint8]
    depths: Pointer[int32]
    width: int
    height: int
    samples_in_a_pixel: int
    mode: int
    tests_depth: bool
    culls: bool
    wire_width: float
    textures: Pointer[Texture]
    # From the world.
    to_eye: Projection
    to_screen: Projection
    # The depths from the first lamp, if `shadow_side` is not 0, and the way there from the eye.
    shadow_depths: Pointer[int32]
    shadow_side: int
    shadow_texel: float
    to_shadow: Projection
    # The batch, with room for a corner for each vertex.
    vertices: Pointer[Vertex]
    vertex_count: int
    corners: Pointer[Corner]
    facets: Pointer[Facet]
    facet_count: int
    next_facet: int
    # How the present facet is filled.
    texture: int
    lights_pixels: bool
    heeds_depth: bool


@inline
def row_times(projection: Projection, row: int, point: Vector3, w: float) -> float:
    terms = projection.rows + 4 * row
    return terms[0] * point.x + terms[1] * point.y + terms[2] * point.z + terms[3] * w


@inline
def _texel(texture: Texture, u: float, v: float) -> Pointer[uint8]:
    column = min(max(int((u - floor(u)) * texture.width), 0), texture.width - 1)
    row = min(max(int((v - floor(v)) * texture.height), 0), texture.height - 1)
    return texture.texels + 4 * (row * texture.width + column)


@out_of_line
def _sunlit(canvas: Canvas, position: Vector3, normal: Vector3) -> float32:
    """The share of the nearest nine depths that hide nothing."""
    point, side = clone(position), canvas.shadow_side
    # Lifted off its surface, which would otherwise shade itself.
    add_multiple(point, normal, 2.5 * canvas.shadow_texel)
    w = row_times(canvas.to_shadow, 2, point, 1.0)
    x, y = (
        row_times(canvas.to_shadow, 0, point, 1.0) / w,
        row_times(canvas.to_shadow, 1, point, 1.0) / w,
    )
    if not (w > 0 and 1 <= x < side - 1 and 1 <= y < side - 1):
        return float32(1)
    depth, lit = (row_times(canvas.to_shadow, 3, point, 1.0) - 1 / side) * DEPTH_STEPS, 0
    for row in range(int(y) - 1, int(y) + 2):
        for column in range(int(x) - 1, int(x) + 2):
            lit += canvas.shadow_depths[row * side + column] >= depth
    return float32(lit / 9)


@inline
def _mix(result: Vector3, a: Vector3, b: Vector3, c: Vector3, p: float32, q: float32) -> Vector3:
    x, y = a.x + p * (b.x - a.x) + q * (c.x - a.x), a.y + p * (b.y - a.y) + q * (c.y - a.y)
    return put(result, x, y, a.z + p * (b.z - a.z) + q * (c.z - a.z))


@inline
def clamp(colour: Vector3) -> Vector3:
    """A NaN becomes 0."""
    least, most = float32(0), float32(1)
    x, y, z = max(least, colour.x), max(least, colour.y), max(least, colour.z)
    return put(colour, min(x, most), min(y, most), min(z, most))


@inline
def shade(
    canvas: Canvas, a: Corner, b: Corner, c: Corner, p: float32, q: float32, colour: Vector3
) -> float32:
    """Gives the colour at a + p (b - a) + q (c - a), and yields its alpha."""
    alpha, gloss = a.alpha + p * (b.alpha - a.alpha) + q * (c.alpha - a.alpha), local(Vector3)
    if canvas.lights_pixels:
        position = _mix(local(Vector3), a.position, b.position, c.position, p, q)
        normal = _mix(local(Vector3), a.normal, b.normal, c.normal, p, q)
        scale(normal, normal, a.side / max(float32(1e-20), sqrtf(dot(normal, normal))))
        sunlit = _sunlit(canvas, position, normal) if canvas.shadow_side > 0 else float32(1)
        illuminate(canvas, canvas.materials[a.material], position, normal, sunlit, colour, gloss)
    else:
        _mix(colour, a.colour, b.colour, c.colour, p, q)
    if canvas.texture >= 0:
        u, v = a.u + p * (b.u - a.u) + q * (c.u - a.u), a.v + p * (b.v - a.v) + q * (c.v - a.v)
        texel, unit = _texel(canvas.textures[canvas.texture], u, v), float32(1 / 255)
        colour.x *= float32(texel[0]) * unit
        colour.y *= float32(texel[1]) * unit
        colour.z *= float32(texel[2]) * unit
        alpha *= float32(texel[3]) * unit
    clamp(add(colour, colour, gloss))
    return alpha


@inline
def _blend(sample: Pointer[uint8], colour: Vector3, alpha: float32) -> None:
    new, old, half = float32(255) * alpha, float32(1) - alpha, float32(0.5)
    sample[0] = int(colour.x * new + float32(sample[0]) * old + half)
    sample[1] = int(colour.y * new + float32(sample[1]) * old + half)
    sample[2] = int(colour.z * new + float32(sample[2]) * old + half)


@inline
def _set_edge(edge: Pointer[float], a: Corner, b: Corner, sign: float) -> None:
    """At the sample x, y, the far corner's weight goes as edge[0] x + edge[1] y + edge[2]."""
    edge[0] = sign * (a.y * b.w - a.w * b.y)
    edge[1] = sign * (a.w * b.x - a.x * b.w)
    edge[2] = sign * (a.x * b.y - a.y * b.x)


@inline
def winding(a: Corner, b: Corner, c: Corner) -> float:
    """Positive if the triangle is anticlockwise on the screen."""
    bx, by, cx, cy = (
        b.x * a.w - a.x * b.w,
        b.y * a.w - a.y * b.w,
        c.x * a.w - a.x * c.w,
        c.y * a.w - a.y * c.w,
    )
    return (bx * cy - by * cx) * a.w


@inline
def _first_sample(a: float, b: float, c: float, limit: int) -> int:
    return int(ceil(min(max(min(min(a, b), c), 0.0), float(limit))))


@inline
def _end_sample(a: float, b: float, c: float, limit: int) -> int:
    return int(floor(min(max(max(max(a, b), c), -1.0), limit - 1.0))) + 1


@inline
def misses_all_samples(canvas: Canvas, a: Corner, b: Corner, c: Corner) -> bool:
    """A quick test, for the many triangles that are smaller than a sample."""
    if a.w != 1 or b.w != 1 or c.w != 1:
        return False
    width, height = canvas.width, canvas.height
    if _first_sample(a.x, b.x, c.x, width) >= _end_sample(a.x, b.x, c.x, width):
        return True
    return _first_sample(a.y, b.y, c.y, height) >= _end_sample(a.y, b.y, c.y, height)


@out_of_line
def fill(canvas: Canvas, a: Corner, b: Corner, c: Corner) -> None:
    """Samples lie at whole coordinates."""
    area = winding(a, b, c)
    if not 0 < fabs(area) < 1e200 or max(max(a.w, b.w), c.w) <= 0:
        return
    first_row, end_row, sign = 0, canvas.height, 1.0 if area > 0 else -1.0
    if min(min(a.w, b.w), c.w) > 0:
        first_row = _first_sample(a.y / a.w, b.y / b.w, c.y / c.w, canvas.height)
        end_row = _end_sample(a.y / a.w, b.y / b.w, c.y / c.w, canvas.height)
    edges, colour = local_array(float, 9), local(Vector3)
    _set_edge(edges, b, c, sign)
    _set_edge(edges + 3, c, a, sign)
    _set_edge(edges + 6, a, b, sign)
    for row in range(first_row, end_row):
        left, right = 0.0, float(canvas.width)
        for at in range(0, 9, 3):
            level = edges[at + 1] * row + edges[at + 2]
            if edges[at] > 0:
                left = max(left, -level / edges[at])
            elif edges[at] < 0:
                right = min(right, -level / edges[at])
            elif level < 0 or (level == 0 and edges[at + 1] < 0):
                right = 0.0
        if not left < right:
            continue
        for column in range(int(ceil(left)), int(ceil(right))):
            p = edges[3] * column + edges[4] * row + edges[5]
            q = edges[6] * column + edges[7] * row + edges[8]
            share = 1 / (edges[0] * column + edges[1] * row + edges[2] + p + q)
            p, q = p * share, q * share
            depth = a.depth + p * (b.depth - a.depth) + q * (c.depth - a.depth)
            at, steps = row * canvas.width + column, int(depth * DEPTH_STEPS + 0.5)
            if not 0 <= depth <= 1 or (canvas.heeds_depth and steps >= canvas.depths[at]):
                continue
            alpha = shade(canvas, a, b, c, p, q, colour)
            if alpha > LEAST_ALPHA:
                if canvas.heeds_depth:
                    canvas.depths[at] = steps
                if canvas.mode != DEPTH_ONLY:
                    _blend(canvas.samples + 3 * at, colour, min(alpha, float32(1)))
