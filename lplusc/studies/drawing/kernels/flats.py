"""Circles, spheres, polygons, and lines that are not cylinders."""

import math

from lplusc.engine.native.functions import jit
from lplusc.engine.native.layout import float32
from lplusc.engine.native.primitives import assign, local, local_array
from lplusc.engine.runtime.maths import cos, sin
from lplusc.engine.runtime.turtle.state import Pose
from lplusc.engine.runtime.turtle.trace import Place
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
from lplusc.studies.drawing.kernels import facets
from lplusc.studies.drawing.kernels.facets import add_fan, add_grid, add_line, add_vertex
from lplusc.studies.drawing.kernels.walk import Walk, placed, sides_of


@jit
def pixel_line(walk: Walk, place: Place) -> None:
    ends = local_array(Vector3, 2)
    assign(ends[0], place.start)
    assign(ends[1], place.pose.position)
    add_line(walk, facets.LINE, ends, walk.latest_normal).width = walk.pens[0].section.width


@jit
def ribbon(walk: Walk, place: Place) -> None:
    """A line in the polygon style, which faces the viewer."""
    across = cross(local(Vector3), place.pose.frame.heading, walk.direction)
    if is_tiny(across):
        return
    scale(across, normalise(across), walk.pens[0].section.width / 2)
    first, point = walk.vertex_count, local(Vector3)
    normal = walk.latest_normal if walk.inherits_normals else walk.direction
    add_vertex(walk, subtract(point, place.start, across), normal, 0.0, 0.0)
    add_vertex(walk, add(point, place.start, across), normal, 0.0, 0.0)
    add_vertex(walk, add(point, place.pose.position, across), normal, 0.0, 0.0)
    add_vertex(walk, subtract(point, place.pose.position, across), normal, 0.0, 0.0)
    add_fan(walk, first, 0)


@jit
def axes(walk: Walk, pose: Pose) -> None:
    ends = local_array(Vector3, 2)
    assign(ends[0], pose.position)
    for axis in range(3):
        placed(ends[1], pose, -float(axis == 1), float(axis == 0), float(axis == 2))
        walk.colour = facets.AXIS_COLOUR + axis
        add_line(walk, facets.AXIS, ends, pose.frame.up).width = 1.0


@jit
def label(walk: Walk, pose: Pose, offset: int) -> None:
    ends = local_array(Vector3, 2)
    assign(ends[0], assign(ends[1], pose.position))
    add_line(walk, facets.TEXT, ends, pose.frame.up).detail = offset


@jit
def _rim(walk: Walk, pose: Pose, radius: float) -> None:
    point, sides = local(Vector3), sides_of(walk)
    for side in range(sides + 1):
        angle = 2 * math.pi * (side % sides) / sides
        placed(point, pose, -radius * sin(angle), radius * cos(angle), 0.0)
        add_vertex(walk, point, pose.frame.up, 0.0, 0.0)


@jit
def circle(walk: Walk, pose: Pose, radius: float, is_hollow: bool) -> None:
    first, half_width = walk.vertex_count, walk.pens[0].section.width / 2
    if is_hollow:
        _rim(walk, pose, radius - half_width)
        _rim(walk, pose, radius + half_width)
        add_grid(walk, first, 2, sides_of(walk) + 1)
    else:
        add_vertex(walk, pose.position, pose.frame.up, 0.0, 0.0)
        _rim(walk, pose, radius)
        add_fan(walk, first, facets.EDGE_AB)
    put(walk.latest_normal, 0.0, 0.0, 1.0)


@jit
def facing(result: Pose, walk: Walk, pose: Pose) -> Pose:
    """The pose of a `CircleFront`. As in lpfg, its up points away from the viewer."""
    frame = result.frame
    assign(result.position, pose.position)
    assign(frame.up, walk.direction)
    if is_tiny(cross(frame.heading, walk.direction, pose.frame.heading)):
        assign(frame.heading, walk.right)
    cross(frame.left, normalise(frame.heading), walk.direction)
    return result


@jit
def sphere(walk: Walk, centre: Vector3, radius: float) -> None:
    slices = sides_of(walk)
    first, stacks = walk.vertex_count, (slices + 1) // 2
    point, normal = local(Vector3), local(Vector3)
    # A facet that is not shaded takes its last corner's normal, which is made that of its middle.
    lag = 0.0 if walk.is_smooth else 0.5
    turns = local_array(Vector3, 2)
    for stack in range(stacks + 1):
        angle, behind = math.pi * stack / stacks, math.pi * (stack - lag) / stacks
        across, along = radius * sin(angle), radius * cos(angle)
        normal_across, normal_along = sin(behind), cos(behind)
        put(turns[0], 0.0, 1.0, 0.0)
        put(turns[1], sin(2 * math.pi * lag / slices), cos(2 * math.pi * lag / slices), 0.0)
        step_sine, step_cosine = sin(2 * math.pi / slices), cos(2 * math.pi / slices)
        for at in range(slices + 1):
            if at == slices:
                put(turns[0], 0.0, 1.0, 0.0)
            put(point, across * turns[0].x, across * turns[0].y, along)
            put(normal, normal_across * turns[1].x, normal_across * turns[1].y, normal_along)
            add_vertex(walk, add(point, point, centre), normal, 0.0, 0.0)
            for n in range(2):
                x, y = turns[n].x, turns[n].y
                put(turns[n], x * step_cosine - y * step_sine, x * step_sine + y * step_cosine, 0.0)
    add_grid(walk, first, stacks + 1, slices + 1)
    # lpfg ends with the band next to the far pole.
    last_band = walk.vertices + first + (stacks - 1) * (slices + 1)
    assign(walk.latest_normal, last_band[0 if walk.is_smooth else 1].normal)


@jit
def blade(walk: Walk, pose: Pose, is_rhombus: bool, along: float32, across: float32) -> None:
    """A `Rhombus` or a `Triangle`, which lpfg winds clockwise."""
    first, point, up = walk.vertex_count, local(Vector3), pose.frame.up
    widest = along / 2 if is_rhombus else 0.0
    if is_rhombus:
        add_vertex(walk, pose.position, up, 0.0, 0.0)
    add_vertex(walk, placed(point, pose, -across / 2, widest, 0.0), up, 0.0, 0.0)
    add_vertex(walk, placed(point, pose, 0.0, along, 0.0), up, 0.0, 0.0)
    add_vertex(walk, placed(point, pose, across / 2, widest, 0.0), up, 0.0, 0.0)
    add_fan(walk, first, 0)
    assign(walk.latest_normal, up)


@jit
def open_polygon(walk: Walk) -> None:
    walk.in_polygon, walk.corner_count = True, 0


@jit
def add_corner(walk: Walk, pose: Pose) -> None:
    if walk.in_polygon:
        corner = walk.corners[walk.corner_count]
        walk.corner_count += 1
        assign(corner.position, pose.position)
        assign(corner.normal, pose.frame.up)
        corner.colour = walk.colour


@jit
def close_polygon(walk: Walk) -> None:
    corners, count = walk.corners, walk.corner_count
    walk.in_polygon, walk.corner_count = False, 0
    if count < 3:
        return
    normal, edge = local(Vector3), local(Vector3)
    subtract(normal, corners[1].position, corners[0].position)
    cross(normal, normal, subtract(edge, corners[2].position, corners[1].position))
    if length(normal) > 0:
        normalise(normal)
    first, first_facet = walk.vertex_count, walk.facet_count
    for at in range(count):
        walk.colour = corners[count - 1 if walk.allows_concave else at].colour
        own = normal if walk.finds_normals else corners[at].normal
        add_vertex(walk, corners[at].position, own, 0.0, 0.0)
    add_fan(walk, first, 0)
    if walk.allows_concave:
        mark_concave(walk, first, first_facet, walk.vertices[first].normal)
    if walk.allows_concave and walk.inherits_normals:
        for at in range(first, walk.vertex_count):
            assign(walk.vertices[at].normal, walk.latest_normal)
    assign(walk.latest_normal, walk.vertices[walk.vertex_count - 1].normal)


@jit
def mark_concave(walk: Walk, first: int, first_facet: int, normal: Vector3) -> None:
    """Leave a fan for the host to cut up anew, having wound it anticlockwise about `normal`."""
    vertices, count = walk.vertices + first, walk.vertex_count - first
    area, one, other = local(Vector3), local(Vector3), local(Vector3)
    for at in range(1, count - 1):
        subtract(one, vertices[at].position, vertices[0].position)
        subtract(other, vertices[at + 1].position, vertices[0].position)
        add_multiple(area, cross(one, one, other), 1.0)
    if area.x * normal.x + area.y * normal.y + area.z * normal.z < 0:
        for at in range(count // 2):
            assign(one, vertices[at].position)
            assign(vertices[at].position, vertices[count - 1 - at].position)
            assign(vertices[count - 1 - at].position, one)
    walk.facets[first_facet].detail = count
