"""From a batch of facets to a canvas, or to flat shapes for a vector file."""

from typing import Annotated

from lplusc.engine.native.functions import inline, jit, out_of_line
from lplusc.engine.native.layout import Pointer, Struct, float32
from lplusc.engine.native.primitives import assign, clone, local, local_array
from lplusc.engine.runtime.maths import fabs, floor
from lplusc.engine.runtime.vectors import Vector3, add, add_multiple, put, scale
from lplusc.studies.drawing.kernels.canvas import (
    DEPTH_ONLY,
    FLAT,
    PER_PIXEL,
    WIREFRAME,
    Canvas,
    Corner,
    Projection,
    clamp,
    fill,
    misses_all_samples,
    row_times,
    shade,
    winding,
)
from lplusc.studies.drawing.kernels.facets import AXIS, TEXT, TRIANGLE, Facet
from lplusc.studies.drawing.kernels.lighting import illuminate

WIDEST_LINE = 255.0
_PROBES = 4
"""A flat shape's colour is the mean of a triangle of places with so many on a side."""


class Swatch(Struct):
    """A facet's one colour. It is not to be drawn if its alpha is 0."""

    rgba: Annotated[Pointer[float32], 4]


class Survey(Canvas):
    swatches: Pointer[Swatch]


@out_of_line
def project(canvas: Canvas) -> None:
    for at in range(canvas.vertex_count):
        corner, point = canvas.corners[at], canvas.vertices[at].position
        corner.x = row_times(canvas.to_screen, 0, point, 1.0)
        corner.y = row_times(canvas.to_screen, 1, point, 1.0)
        corner.w = row_times(canvas.to_screen, 2, point, 1.0)
        corner.depth, corner.side = row_times(canvas.to_screen, 3, point, 1.0), 0


@inline
def _transform(result: Vector3, matrix: Projection, vector: Vector3, w: float) -> Vector3:
    x, y = row_times(matrix, 0, vector, w), row_times(matrix, 1, vector, w)
    return put(result, x, y, row_times(matrix, 2, vector, w))


@out_of_line
def _lit(canvas: Canvas, at: int, side: int) -> Corner:
    corner, vertex = canvas.corners[at], canvas.vertices[at]
    if corner.side != side:
        material, gloss = canvas.materials[vertex.colour], local(Vector3)
        corner.side, corner.material, corner.alpha = side, vertex.colour, material.alpha
        corner.u, corner.v = vertex.u, vertex.v
        _transform(corner.position, canvas.to_eye, vertex.position, 1.0)
        normal = scale(
            local(Vector3), _transform(corner.normal, canvas.to_eye, vertex.normal, 0.0), side
        )
        illuminate(canvas, material, corner.position, normal, 1.0, corner.colour, gloss)
        clamp(add(corner.colour, corner.colour, gloss))
    return corner


@jit
def _prepare(canvas: Canvas, facet: Facet, lit: Pointer[Corner]) -> bool:
    """Gives its three corners, and sets the canvas up for it. False if it is culled."""
    corners, at = canvas.corners, facet.corners
    is_back = facet.kind == TRIANGLE and winding(corners[at[0]], corners[at[1]], corners[at[2]]) < 0
    if is_back and canvas.culls:
        return False
    side = -1 if is_back else 1
    for n in range(3):
        assign(lit[n], _lit(canvas, at[n], side))
        if canvas.mode == FLAT:
            lead = _lit(canvas, facet.lead, side)
            assign(lit[n].colour, lead.colour)
            lit[n].alpha = lead.alpha
    canvas.texture = facet.texture
    canvas.lights_pixels = canvas.mode == PER_PIXEL and facet.kind != AXIS
    canvas.heeds_depth = canvas.tests_depth and facet.kind != AXIS
    return True


@inline
def _shifted(corner: Corner, across: float, is_steep: bool) -> Corner:
    if is_steep:
        corner.x += across * corner.w
    else:
        corner.y += across * corner.w
    return corner


@jit
def _stroke(canvas: Canvas, a: Corner, b: Corner, width: float) -> None:
    """As in OpenGL, a whole number of pixels wide along the nearer axis of the screen."""
    pixels, step = min(max(1.0, floor(width + 0.5)), WIDEST_LINE), canvas.samples_in_a_pixel
    run, rise = fabs(b.x * a.w - a.x * b.w), fabs(b.y * a.w - a.y * b.w)
    is_steep, shift = rise > run, 0.0
    if min(run, rise) < 1e-4 * max(run, rise):
        # A level or upright line covers whole pixels, so that it stays sharp.
        edge = ((a.x if is_steep else a.y) / a.w + 0.5) / step - pixels / 2
        shift = (floor(edge + 0.499) - edge) * step
    low, high = shift - pixels * step / 2, shift + pixels * step / 2
    a_low, b_high = _shifted(clone(a), low, is_steep), _shifted(clone(b), high, is_steep)
    fill(canvas, a_low, _shifted(clone(a), high, is_steep), b_high)
    fill(canvas, a_low, b_high, _shifted(clone(b), low, is_steep))


@out_of_line
def rasterise(canvas: Canvas) -> None:
    """To the end of the batch, or to a text, which is the host's to draw."""
    corners, lit = canvas.corners, local_array(Corner, 3)
    while canvas.next_facet < canvas.facet_count:
        facet = canvas.facets[canvas.next_facet]
        if facet.kind == TEXT and canvas.mode != DEPTH_ONLY:
            return
        canvas.next_facet += 1
        at = facet.corners
        if facet.kind != TRIANGLE:
            if canvas.mode != DEPTH_ONLY and _prepare(canvas, facet, lit):
                _stroke(canvas, lit[0], lit[1], facet.width)
        elif canvas.mode == WIREFRAME:
            if _prepare(canvas, facet, lit):
                for n in range(3):
                    if facet.edges & (1 << n) != 0:
                        _stroke(canvas, lit[n], lit[(n + 1) % 3], canvas.wire_width)
        elif not misses_all_samples(canvas, corners[at[0]], corners[at[1]], corners[at[2]]):
            if _prepare(canvas, facet, lit):
                fill(canvas, lit[0], lit[1], lit[2])


@jit
def survey(job: Survey) -> None:
    """Gives each facet its mean colour."""
    lit, colour = local_array(Corner, 3), local(Vector3)
    for number in range(job.facet_count):
        rgba, total, cover, probes = job.swatches[number].rgba, local(Vector3), 0.0, 0
        rgba[3] = 0.0
        if _prepare(job, job.facets[number], lit):
            for row in range(_PROBES):
                for column in range(_PROBES - row):
                    p, q = (row + 1 / 3) / _PROBES, (column + 1 / 3) / _PROBES
                    alpha = shade(job, lit[0], lit[1], lit[2], p, q, colour)
                    add_multiple(total, colour, alpha)
                    cover, probes = cover + alpha, probes + 1
            if cover > 0:
                rgba[0], rgba[1], rgba[2] = total.x / cover, total.y / cover, total.z / cover
                rgba[3] = cover / probes
