"""Surfaces and meshes. A Bézier patch is the clamped cubic B-spline surface of 4 by 4 points."""

from typing import Annotated

from lplusc.engine.native.functions import inline, jit, out_of_line
from lplusc.engine.native.layout import Pointer, Struct, float32, int32, size_of, uint8
from lplusc.engine.native.primitives import assign, clear, clone, local, local_array, view
from lplusc.engine.runtime.turtle import trace
from lplusc.engine.runtime.turtle.state import Pose
from lplusc.engine.runtime.turtle.trace import Command
from lplusc.engine.runtime.vectors import (
    Vector3,
    add_multiple,
    cross,
    length,
    normalise,
    put,
)
from lplusc.studies.drawing.kernels import facets
from lplusc.studies.drawing.kernels.facets import Vertex, add_grid, add_triangle, add_vertex
from lplusc.studies.drawing.kernels.walk import (
    BAD_SURFACE,
    DEFAULT_CELLS,
    MOST_CELLS,
    SMALL_NET,
    Solid,
    Walk,
    accepts,
    placed,
)

_VERTEX_BYTES, _VECTOR_BYTES, _LINES = size_of(Vertex), size_of(Vector3), MOST_CELLS + 1
_SMALL_SIDE, _MEDIUM_SIDE = 10, 32
"""Those of `BsurfaceObjS` and `BsurfaceObjM`, in the compiler's surfaces.h."""


class Net(Struct):
    """Control points in the turtle's space, which lie so many bytes apart."""

    points: Pointer[uint8]
    rows: int
    columns: int
    row_bytes: int
    column_bytes: int
    scale: Vector3


class Weights(Struct):
    """Of the four control points from `first` on: for the point, and for its derivative."""

    first: int
    point: Annotated[Pointer[float32], 4]
    slope: Annotated[Pointer[float32], 4]


@inline
def net_point(net: Net, row: int, column: int) -> Vector3:
    return view(Vector3, net.points + row * net.row_bytes + column * net.column_bytes)[0]


@inline
def in_world(result: Vector3, pose: Pose, point: Vector3, factors: Vector3) -> Vector3:
    return placed(result, pose, point.x * factors.x, point.y * factors.y, point.z * factors.z)


@inline
def _knot(index: int, spans: int) -> float:
    return float(min(max(index, 0), spans))


@jit
def _weigh(weights: Weights, count: int, fraction: float) -> None:
    """Cox and de Boor's recurrence."""
    spans = count - 3
    at = fraction * spans
    weights.first = span = min(int(at), spans - 1)
    values, slopes = weights.point, weights.slope
    values[0] = 1.0
    for degree in range(1, 4):
        carried = carried_slope = 0.0
        for n in range(degree):
            lower, upper = _knot(span + n + 1 - degree, spans), _knot(span + n + 1, spans)
            share = values[n] / (upper - lower)
            values[n], slopes[n] = carried + (upper - at) * share, carried_slope - degree * share
            carried, carried_slope = (at - lower) * share, degree * share
        values[degree], slopes[degree] = carried, carried_slope


@out_of_line
def _evaluate(net: Net, down: Weights, along: Weights, results: Pointer[Vector3]) -> None:
    """The point and its two derivatives."""
    point, slope = local(Vector3), local(Vector3)
    clear(results[0], 3)
    for row in range(4):
        clear(point, 1)
        clear(slope, 1)
        for column in range(4):
            control = net_point(net, down.first + row, along.first + column)
            add_multiple(point, control, along.point[column])
            add_multiple(slope, control, along.slope[column])
        add_multiple(results[0], point, down.point[row])
        add_multiple(results[1], point, down.slope[row])
        add_multiple(results[2], slope, down.point[row])


@jit
def _normal(result: Vector3, net: Net, axes: Pose, results: Pointer[Vector3]) -> Vector3:
    along = in_world(local(Vector3), axes, results[2], net.scale)
    cross(result, in_world(result, axes, results[1], net.scale), along)
    return normalise(result) if length(result) > 0 else result


@jit
def _patch(walk: Walk, net: Net, pose: Pose, rows: int, columns: int, whole: Solid) -> None:
    """Of so many cells. If `whole` has several patches, one texture covers them all."""
    pen, first, axes = walk.pens[0], walk.vertex_count, local(Pose)
    rows = pen.cells[0] if pen.cells[0] > 0 else rows
    columns = pen.cells[1] if pen.cells[1] > 0 else columns
    assign(axes.frame, pose.frame)
    down, along, results = local(Weights), local_array(Weights, _LINES), local_array(Vector3, 3)
    point, normal = local(Vector3), local(Vector3)
    for column in range(columns + 1):
        _weigh(along[column], net.columns, column / columns)
    for row in range(rows + 1):
        _weigh(down, net.rows, row / rows)
        for column in range(columns + 1):
            _evaluate(net, down, along[column], results)
            u, v = column / columns, 1 - row / rows
            if whole.count > 1:
                u = (results[0].x - whole.lower.x) / (whole.upper.x - whole.lower.x)
                v = 1 - (results[0].y - whole.lower.y) / (whole.upper.y - whole.lower.y)
            in_world(point, pose, results[0], net.scale)
            add_vertex(walk, point, _normal(normal, net, axes, results), u, v)
    add_grid(walk, first, rows + 1, columns + 1)
    assign(walk.latest_normal, normal)


@jit
def _mesh(walk: Walk, mesh: Solid, pose: Pose, factors: Vector3) -> None:
    first, point, normal, axes = walk.vertex_count, local(Vector3), local(Vector3), local(Pose)
    assign(axes.frame, pose.frame)
    across = put(local(Vector3), 1 / factors.x, 1 / factors.y, 1 / factors.z)
    for at in range(mesh.rows):
        own = mesh.points[at]
        if length(in_world(normal, axes, own.normal, across)) > 0:
            normalise(normal)
        add_vertex(walk, in_world(point, pose, own.position, factors), normal, own.u, own.v)
    for at in range(mesh.count):
        corners = mesh.triangles + 3 * at
        last = first + corners[2]
        add_triangle(walk, first + corners[0], first + corners[1], last, last, facets.ALL_EDGES)
    assign(walk.latest_normal, normal)


@jit
def solid_number(walk: Walk, command: Command) -> int:
    """Of the solid that a `Surface`, `BSurface` or `Mesh` names, or -1."""
    kind, number = command.action - trace.SURFACE, view(int32, command.values)[0]
    first, end = walk.solid_starts[kind], walk.solid_starts[kind + 1]
    if accepts(walk, number, 0, end - first - 1, BAD_SURFACE + kind):
        return first + number if walk.solids[first + number].count > 0 else -1
    return -1


@jit
def patch_of(net: Net, solid: Solid, patch: int, command: Command) -> Net:
    net.points = view(uint8, solid.points + patch * solid.rows * solid.columns)
    net.rows, net.columns = solid.rows, solid.columns
    net.row_bytes, net.column_bytes = solid.columns * _VERTEX_BYTES, _VERTEX_BYTES
    put(net.scale, command.values[1], command.values[2], command.values[3])
    return net


@jit
def own_net(net: Net, walk: Walk, command: Command) -> bool:
    """That of a surface which the model built. False if it is too small."""
    net.rows = net.columns = side = 4
    if command.action == trace.DRAW_SURFACE:
        net.points = view(uint8, walk.own_patch)
    else:
        net.points = walk.attachments + view(int32, command.values)[0]
    if command.action == trace.DBSURFACE_S or command.action == trace.DBSURFACE_M:
        side = _SMALL_SIDE if command.action == trace.DBSURFACE_S else _MEDIUM_SIDE
        sizes = view(int32, net.points + side * side * _VECTOR_BYTES)
        net.rows, net.columns = min(sizes[0], side), min(sizes[1], side)
    net.row_bytes, net.column_bytes = side * _VECTOR_BYTES, _VECTOR_BYTES
    put(net.scale, 1.0, 1.0, 1.0)
    return accepts(walk, min(net.rows, net.columns), 4, side, SMALL_NET)


@jit
def named_solid(walk: Walk, command: Command, pose: Pose) -> None:
    number = solid_number(walk, command)
    if number < 0:
        return
    solid, net, texture = walk.solids[number], local(Net), walk.pens[0].texture
    walk.texture = texture if texture != facets.NO_TEXTURE else solid.texture
    if command.action == trace.MESH:
        _mesh(walk, solid, pose, view(Vector3, command.values + 1)[0])
        return
    for patch in range(solid.count):
        _patch(
            walk, patch_of(net, solid, patch, command), pose, solid.cells[0], solid.cells[1], solid
        )


@jit
def own_surface(walk: Walk, command: Command, pose: Pose) -> None:
    net, place = local(Net), clone(pose)
    if command.action == trace.DRAW_SURFACE:  # Its points are in the world's coordinates.
        frame = clear(place, 1).frame
        frame.left.x, frame.heading.y, frame.up.z = -1.0, 1.0, 1.0
    if own_net(net, walk, command):
        _patch(walk, net, place, DEFAULT_CELLS, DEFAULT_CELLS, local(Solid))
