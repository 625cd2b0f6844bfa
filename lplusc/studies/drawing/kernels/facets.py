"""A batch of triangles and lines in world coordinates: all that a picture or a mesh is made of."""

from typing import Annotated

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import Pointer, Record, Struct, float32, int16, int32, uint8
from lplusc.engine.native.primitives import assign
from lplusc.engine.runtime.vectors import Vector3

TRIANGLE, LINE, AXIS, TEXT = range(4)
"""An AXIS is a line of `Orient`, which is neither lit nor hidden."""
NO_TEXTURE = -1
AXIS_COLOUR = 256
"""The first of three."""
EDGE_AB, EDGE_BC, EDGE_CA, ALL_EDGES = 1, 2, 4, 7


class Vertex(Struct):
    position: Vector3
    normal: Vector3
    u: float32
    v: float32
    colour: int32


class Facet(Struct):
    """`lead` is the vertex that colours it when it is not shaded, and `edges` its wireframe.

    `detail` is a text's offset among the attachments. In the first triangle of a polygon that may
    be concave, it is the number of the polygon's vertices.
    """

    corners: Annotated[Pointer[int32], 3]
    lead: int32
    detail: int32
    width: float32
    texture: int16
    kind: uint8
    edges: uint8


class Batch(Record):
    vertices: Pointer[Vertex]
    vertex_count: int
    facets: Pointer[Facet]
    facet_count: int
    # What the next vertices and facets get.
    colour: int
    texture: int


@inline
def add_vertex(batch: Batch, position: Vector3, normal: Vector3, u: float32, v: float32) -> Vertex:
    vertex = batch.vertices[batch.vertex_count]
    batch.vertex_count += 1
    assign(vertex.position, position)
    assign(vertex.normal, normal)
    vertex.u, vertex.v, vertex.colour = u, v, batch.colour
    return vertex


@inline
def add_triangle(batch: Batch, a: int, b: int, c: int, lead: int, edges: int) -> Facet:
    facet = batch.facets[batch.facet_count]
    batch.facet_count += 1
    facet.corners[0], facet.corners[1], facet.corners[2], facet.lead = a, b, c, lead
    facet.detail, facet.width, facet.texture = 0, 0.0, batch.texture
    facet.kind, facet.edges = TRIANGLE, edges
    return facet


@jit
def add_line(batch: Batch, kind: int, ends: Pointer[Vector3], normal: Vector3) -> Facet:
    first = batch.vertex_count
    add_vertex(batch, ends[0], normal, 0.0, 0.0)
    add_vertex(batch, ends[1], normal, 0.0, 0.0)
    facet = add_triangle(batch, first, first + 1, first + 1, first + 1, 0)
    facet.kind = kind
    return facet


@jit
def add_fan(batch: Batch, first: int, spokes: int) -> None:
    """Of the vertices from `first` on. `spokes` is EDGE_AB if a wireframe shows them, else 0."""
    last = batch.vertex_count - 1
    for at in range(first + 1, last):
        outer = (EDGE_AB if at == first + 1 else 0) | (EDGE_CA if at + 1 == last else 0)
        add_triangle(batch, first, at, at + 1, first, EDGE_BC | outer | spokes)


@jit
def add_grid(batch: Batch, first: int, rows: int, columns: int) -> None:
    """Of the cells between vertices that lie row by row, each wound from row to column."""
    for row in range(rows - 1):
        for at in range(first + row * columns, first + (row + 1) * columns - 1):
            far = at + columns + 1
            add_triangle(batch, at, far - 1, far, far, EDGE_AB | EDGE_BC)
            add_triangle(batch, at, far, at + 1, far, EDGE_BC | EDGE_CA)
