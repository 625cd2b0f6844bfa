"""The state of a walk along a trace, and the commands that only set the pen."""

from typing import Annotated

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import Pointer, Struct, float32, int32, uint8, uint64
from lplusc.engine.native.primitives import assign, clear, view
from lplusc.engine.runtime.turtle import trace
from lplusc.engine.runtime.turtle.state import Pose
from lplusc.engine.runtime.turtle.trace import Command, Place
from lplusc.engine.runtime.vectors import Vector3, add_multiple
from lplusc.studies.drawing.kernels.facets import NO_TEXTURE, Batch, Vertex

PIXEL, POLYGON, CYLINDER = range(3)
FEWEST_SIDES, MOST_SIDES = 3, 512
FEWEST_CELLS, MOST_CELLS, DEFAULT_CELLS = 2, 64, 10
# fmt: off
(
    BAD_COLOUR, BAD_CONTOUR, BAD_SIDES, BAD_TEXTURE, BAD_PRECISION, BAD_SURFACE, BAD_BSURFACE,
    BAD_MESH, BAD_SURFACE_POINT, SMALL_NET, NOT_FINITE, OPEN_POLYGON, NO_POLYGON, FLAW_COUNT,
) = range(14)
# fmt: on


class Section(Struct):
    """The cross-section of a cylinder. `v` is its place along the texture."""

    width: float32
    depth: float32
    contour: int32
    other_contour: int32
    blend: float32
    v: float32


class Ring(Struct):
    pose: Pose
    section: Section


class Pen(Struct):
    """What a branch saves and restores. `sides` and `cells` are 0 until the model sets them."""

    colour: int32
    texture: int32
    v_rate: float32
    sides: int32
    cells: Annotated[Pointer[int32], 2]
    section: Section
    in_tube: bool
    last_ring: Ring


class Outline(Struct):
    """Of a contour. `tables[n]` is the address of its table of n points, or 0 until it is made."""

    samples: int
    lower: Vector3
    upper: Vector3
    tables: Annotated[Pointer[uint64], MOST_SIDES + 2]


class Solid(Struct):
    """A surface or a mesh of the view file. Its `count` is 0 if it could not be read.

    A surface has `count` patches of `rows` by `columns` points. A mesh has `count` triangles
    among `rows` vertices.
    """

    points: Pointer[Vertex]
    triangles: Pointer[int32]
    count: int
    rows: int
    columns: int
    cells: Annotated[Pointer[int32], 2]
    texture: int
    lower: Vector3
    upper: Vector3


class Walk(Batch):
    """`pens` has room for one at each SB and one more, and `corners` for one at each place."""

    commands: Pointer[Command]
    command_count: int
    places: Pointer[Place]
    attachments: Pointer[uint8]
    pens: Pointer[Pen]
    next_command: int
    flaws: Annotated[Pointer[int], FLAW_COUNT]
    # From the view file. The solids are its surfaces, B-spline surfaces and meshes, in turn.
    line_style: int
    sides: int
    most_sides: int
    is_smooth: bool
    inherits_normals: bool
    has_caps: bool
    tapers: bool
    finds_normals: bool
    allows_concave: bool
    outlines: Pointer[Outline]
    outline_count: int
    solids: Pointer[Solid]
    solid_starts: Annotated[Pointer[int], 4]
    texture_count: int
    # The camera's direction and right.
    direction: Vector3
    right: Vector3
    pixel_size: float
    """If it is not 0, a line whose width is in pixels becomes a tube."""
    # The open polygon. In lpfg they do not nest.
    corners: Pointer[Vertex]
    corner_count: int
    in_polygon: bool
    latest_normal: Vector3
    """What OpenGL would give a shape that sets none."""
    own_patch: Annotated[Pointer[Vector3], 16]
    # The table that the host is to make before the walk goes on, if `wanted_points` is not 0.
    wanted_contour: int
    wanted_points: int
    # What `measure` finds.
    lower: Vector3
    upper: Vector3


@jit
def begin(walk: Walk) -> None:
    pen = clear(walk.pens[0], 1)
    pen.colour, pen.texture, pen.v_rate = 1, NO_TEXTURE, 1.0
    pen.section.width = pen.section.depth = 1.0


@inline
def accepts(walk: Walk, value: int, least: int, most: int, flaw: int) -> bool:
    if not least <= value <= most:
        walk.flaws[flaw] += 1
    return least <= value <= most


@jit
def set_pen(walk: Walk, command: Command) -> None:
    pen, action, values = walk.pens[0], command.action, command.values
    section, number = pen.section, view(int32, values)[0]
    if action == trace.SB:
        assign(walk.pens[1], pen)
        walk.pens += 1
    elif action == trace.EB:
        walk.pens -= 1
    elif action == trace.SET_COLOR:
        if accepts(walk, number, 1, 255, BAD_COLOUR):
            pen.colour = number
    elif action == trace.INC_COLOR or action == trace.DEC_COLOR:
        pen.colour = (pen.colour + (1 if action == trace.INC_COLOR else -1)) & 255
    elif action == trace.SET_WIDTH:
        section.width = section.depth = values[0]
    elif action == trace.SCALE_CONTOUR:
        section.width, section.depth = values[0], values[1]
    elif action == trace.CURRENT_CONTOUR or action == trace.BLENDED_CONTOUR:
        blends, last = action == trace.BLENDED_CONTOUR, walk.outline_count - 1
        other = view(int32, values)[1] if blends else number
        if accepts(walk, number, 0, last, BAD_CONTOUR) and accepts(
            walk, other, 0, last, BAD_CONTOUR
        ):
            section.contour, section.other_contour = number, other
            section.blend = values[2] if blends else 0.0
    elif action == trace.CONTOUR_SIDES:
        if accepts(walk, number, FEWEST_SIDES, 1 << 31, BAD_SIDES) and not pen.in_tube:
            pen.sides = number
    elif action == trace.CURRENT_TEXTURE:
        if accepts(walk, number, NO_TEXTURE, walk.texture_count - 1, BAD_TEXTURE):
            pen.texture, section.v = number, 0.0
    elif action == trace.TEXTURE_V_COEFF:
        pen.v_rate = values[0]
    elif action == trace.SET_U_PRECISION or action == trace.SET_V_PRECISION:
        if accepts(walk, number, FEWEST_CELLS, MOST_CELLS, BAD_PRECISION):
            pen.cells[action - trace.SET_U_PRECISION] = number


@inline
def sides_of(walk: Walk) -> int:
    return min(walk.pens[0].sides if walk.pens[0].sides > 0 else walk.sides, walk.most_sides)


@inline
def placed(result: Vector3, pose: Pose, x: float32, y: float32, z: float32) -> Vector3:
    """A point of the turtle's own space, whose axes are its right, heading and up."""
    frame = pose.frame
    add_multiple(assign(result, pose.position), frame.left, -x)
    return add_multiple(add_multiple(result, frame.heading, y), frame.up, z)


@jit
def set_own_point(walk: Walk, command: Command, pose: Pose) -> None:
    column, row = view(int32, command.values)[1], view(int32, command.values)[2]
    if accepts(walk, row | column, 0, 3, BAD_SURFACE_POINT):
        assign(walk.own_patch[4 * row + column], pose.position)
