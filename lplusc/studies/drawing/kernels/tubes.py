"""Cylinders, plain and generalised."""

from lplusc.engine.native.functions import inline, jit, out_of_line
from lplusc.engine.native.layout import Pointer, Struct, float32
from lplusc.engine.native.primitives import assign, clone, local, view
from lplusc.engine.runtime.turtle.state import Pose
from lplusc.engine.runtime.turtle.trace import Place
from lplusc.engine.runtime.vectors import (
    Vector3,
    add_multiple,
    cross,
    length,
    normalise,
    scale,
    subtract,
)
from lplusc.studies.drawing.kernels import facets
from lplusc.studies.drawing.kernels.facets import add_fan, add_triangle, add_vertex
from lplusc.studies.drawing.kernels.flats import mark_concave
from lplusc.studies.drawing.kernels.walk import PIXEL, Ring, Section, Walk

_HAIRLINE_POINTS = 5


class ContourPoint(Struct):
    x: float32
    y: float32
    normal_x: float32
    normal_y: float32


@inline
def _points_around(walk: Walk) -> int:
    pen = walk.pens[0]
    if walk.line_style == PIXEL:
        return _HAIRLINE_POINTS
    samples = pen.sides if pen.sides > 0 else walk.outlines[pen.section.contour].samples
    return min(samples if samples > 0 else walk.sides + 1, walk.most_sides + 1)


@inline
def _has_table(walk: Walk, contour: int, points: int) -> bool:
    if walk.outlines[contour].tables[points] == 0:
        walk.wanted_contour, walk.wanted_points = contour, points
    return walk.wanted_points == 0


@jit
def has_tables(walk: Walk) -> bool:
    """Whether a cylinder can be drawn now. If not, the walk says which table it wants."""
    points, now, last = _points_around(walk), walk.pens[0].section, walk.pens[0].last_ring.section
    return (
        _has_table(walk, 0, points)
        and _has_table(walk, now.contour, points)
        and _has_table(walk, now.other_contour, points)
        and _has_table(walk, last.contour, points)
        and _has_table(walk, last.other_contour, points)
    )


@inline
def _table(walk: Walk, contour: int, points: int) -> Pointer[ContourPoint]:
    return view(ContourPoint, walk.outlines[contour].tables[points])


@out_of_line
def _add_ring(walk: Walk, ring: Ring, points: int) -> None:
    section, frame = ring.section, ring.pose.frame
    own, other = _table(walk, section.contour, points), _table(walk, section.other_contour, points)
    blend, point, normal = section.blend, local(Vector3), local(Vector3)
    half_width, half_depth = section.width * float32(0.5), section.depth * float32(0.5)
    for at in range(points):
        a, b = own[at], other[at]
        assign(point, ring.pose.position)
        add_multiple(point, frame.left, (a.x + blend * (b.x - a.x)) * half_width)
        add_multiple(point, frame.up, (a.y + blend * (b.y - a.y)) * half_depth)
        scale(normal, frame.left, a.normal_x + blend * (b.normal_x - a.normal_x))
        add_multiple(normal, frame.up, a.normal_y + blend * (b.normal_y - a.normal_y))
        add_vertex(walk, point, normal, float32(at) / float32(points - 1), section.v)


@jit
def _join(walk: Walk, near: Ring, far: Ring) -> None:
    first, points = walk.vertex_count, _points_around(walk)
    _add_ring(walk, near, points)
    _add_ring(walk, far, points)
    for at in range(first, first + points - 1):
        add_triangle(walk, at, at + points, at + 1, at + 1, facets.ALL_EDGES)
        add_triangle(walk, at + 1, at + points, at + points + 1, at + points + 1, facets.ALL_EDGES)


@jit
def _taper(walk: Walk, first: int) -> None:
    points = (walk.vertex_count - first) // 2
    near, far = walk.vertices + first, walk.vertices + first + points
    normal, around = local(Vector3), local(Vector3)
    for at in range(points):
        subtract(around, near[at + 1 if at + 1 < points else 1].position, near[at].position)
        cross(normal, subtract(normal, far[at].position, near[at].position), around)
        if length(normal) > 0:
            assign(near[at].normal, assign(far[at].normal, normalise(normal)))


@inline
def _ring_at(result: Ring, pose: Pose, section: Section) -> Ring:
    assign(result.pose, pose)
    assign(result.section, section)
    return result


@jit
def cylinder(walk: Walk, place: Place, distance: float32) -> None:
    """Also what stands for a line of pixels in a mesh."""
    pen, first = walk.pens[0], walk.vertex_count
    near = _ring_at(local(Ring), place.pose, pen.section)
    near.section.blend = 0.0
    if walk.line_style == PIXEL:
        near.section.contour = near.section.other_contour = 0
        near.section.width = near.section.depth = max(pen.section.width, 1.0) * walk.pixel_size
    far = clone(near)
    assign(near.pose.position, place.start)
    pen.section.v += distance * pen.v_rate
    far.section.v = pen.section.v
    _join(walk, near, far)
    if walk.is_smooth:
        assign(walk.latest_normal, walk.vertices[walk.vertex_count - 1].normal)
    else:
        for at in range(first, walk.vertex_count):
            assign(walk.vertices[at].normal, walk.latest_normal)


@jit
def store_ring(walk: Walk, pose: Pose) -> None:
    _ring_at(walk.pens[0].last_ring, pose, walk.pens[0].section)


@jit
def extend_tube(walk: Walk, pose: Pose, distance: float32) -> None:
    pen, first = walk.pens[0], walk.vertex_count
    near = clone(pen.last_ring)
    near.section.v = pen.section.v
    pen.section.v += (distance if distance != 0 else float32(1)) * pen.v_rate
    store_ring(walk, pose)
    _join(walk, near, pen.last_ring)
    if walk.tapers:
        _taper(walk, first)
    assign(walk.latest_normal, walk.vertices[walk.vertex_count - 1].normal)


@jit
def cap(walk: Walk, pose: Pose) -> None:
    first, first_facet, points = walk.vertex_count, walk.facet_count, _points_around(walk)
    centre = local(Vector3)
    normal = assign(walk.latest_normal, scale(local(Vector3), pose.frame.heading, -1.0))
    if not walk.allows_concave:
        add_vertex(walk, centre, normal, 0.0, 0.0)
    _add_ring(walk, walk.pens[0].last_ring, points)
    for at in range(walk.vertex_count - points, walk.vertex_count):
        assign(walk.vertices[at].normal, normal)
        if at < walk.vertex_count - 1:
            add_multiple(centre, walk.vertices[at].position, 1 / (points - 1))
    add_fan(walk, first, facets.EDGE_AB)
    if walk.allows_concave:
        mark_concave(walk, first, first_facet, normal)
    else:
        assign(walk.vertices[first].position, centre)
