"""The box to which lpfg fits its camera. It is not quite that of what is drawn."""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import float32
from lplusc.engine.native.primitives import assign, clear, clone, local, view
from lplusc.engine.runtime.maths import fabs
from lplusc.engine.runtime.turtle import trace
from lplusc.engine.runtime.turtle.state import Pose
from lplusc.engine.runtime.turtle.trace import Command, Place
from lplusc.engine.runtime.vectors import Vector3, put
from lplusc.studies.drawing.kernels import surfaces
from lplusc.studies.drawing.kernels.surfaces import Net, in_world
from lplusc.studies.drawing.kernels.walk import (
    CYLINDER,
    NO_POLYGON,
    NOT_FINITE,
    OPEN_POLYGON,
    POLYGON,
    Walk,
    begin,
    placed,
    set_own_point,
    set_pen,
)

_FARTHEST = 1e30


@inline
def _include(walk: Walk, point: Vector3) -> None:
    if fabs(point.x) + fabs(point.y) + fabs(point.z) < _FARTHEST:
        lower, upper = walk.lower, walk.upper
        put(lower, min(lower.x, point.x), min(lower.y, point.y), min(lower.z, point.z))
        put(upper, max(upper.x, point.x), max(upper.y, point.y), max(upper.z, point.z))
    else:
        walk.flaws[NOT_FINITE] += 1


@jit
def _reach(walk: Walk, pose: Pose, x: float32, y: float32, z: float32) -> None:
    _include(walk, placed(local(Vector3), pose, x, y, z))


@jit
def _cross_section(walk: Walk, pose: Pose) -> None:
    section = walk.pens[0].section
    half_width, half_depth = section.width / 2, section.depth / 2
    if walk.line_style == CYLINDER:
        outline = walk.outlines[section.contour]
        _reach(walk, pose, -half_width * outline.lower.x, 0.0, 0.0)
        _reach(walk, pose, -half_width * outline.upper.x, 0.0, 0.0)
        _reach(walk, pose, 0.0, 0.0, half_depth * outline.lower.y)
        _reach(walk, pose, 0.0, 0.0, half_depth * outline.upper.y)
    elif walk.line_style == POLYGON:
        _reach(walk, pose, -half_width, 0.0, 0.0)
        _reach(walk, pose, half_width, 0.0, 0.0)
    else:
        _include(walk, pose.position)


@jit
def _round(walk: Walk, pose: Pose, radius: float32, is_flat: bool) -> None:
    centre, point = pose.position, local(Vector3)
    for side in range(2):
        reach = radius if side == 0 else -radius
        if is_flat:
            _reach(walk, pose, reach, 0.0, 0.0)
            _reach(walk, pose, 0.0, reach, 0.0)
        else:
            _include(walk, put(point, centre.x + reach, centre.y + reach, centre.z + reach))


@jit
def _net(walk: Walk, net: Net, pose: Pose) -> None:
    point = local(Vector3)
    for row in range(net.rows):
        for column in range(net.columns):
            _include(walk, in_world(point, pose, surfaces.net_point(net, row, column), net.scale))


@jit
def _solid(walk: Walk, command: Command, pose: Pose) -> None:
    number = surfaces.solid_number(walk, command)
    if number < 0:
        return
    solid, corner, point = walk.solids[number], local(Vector3), local(Vector3)
    if command.action == trace.MESH:
        for at in range(8):
            corner.x = solid.upper.x if at & 1 != 0 else solid.lower.x
            corner.y = solid.upper.y if at & 2 != 0 else solid.lower.y
            corner.z = solid.upper.z if at & 4 != 0 else solid.lower.z
            _include(walk, in_world(point, pose, corner, view(Vector3, command.values + 1)[0]))
    else:
        for patch in range(solid.count):
            _net(walk, surfaces.patch_of(local(Net), solid, patch, command), pose)


@jit
def _measure(walk: Walk, command: Command, place: Place) -> None:
    action, values, pose, pen = command.action, command.values, clone(place.pose), walk.pens[0]
    if action == trace.LINE:
        _cross_section(walk, pose)
        if not pen.in_tube:
            assign(pose.position, place.start)
            _cross_section(walk, pose)
    elif action == trace.MOVE:
        _include(walk, place.start)
        _include(walk, pose.position)
    elif action <= trace.SPHERE:
        if not values[0] <= 0:
            _round(walk, pose, values[0], action == trace.CIRCLE or action == trace.CIRCLE_B)
    elif action == trace.RHOMBUS or action == trace.TRIANGLE:
        is_rhombus = action == trace.RHOMBUS
        along, across = values[0 if is_rhombus else 1], values[1 if is_rhombus else 0]
        _include(walk, pose.position)
        _reach(walk, pose, 0.0, along, 0.0)
        _reach(walk, pose, across / 2, along / 2 if is_rhombus else 0.0, 0.0)
        _reach(walk, pose, -across / 2, along / 2 if is_rhombus else 0.0, 0.0)
    elif action == trace.SP:
        walk.flaws[OPEN_POLYGON] += 1
        walk.in_polygon = True
    elif action == trace.EP:
        walk.flaws[OPEN_POLYGON if walk.in_polygon else NO_POLYGON] += -1 if walk.in_polygon else 1
        walk.in_polygon = False
    elif action == trace.PP:
        _include(walk, pose.position)
    elif trace.START_GC <= action <= trace.END_GC:
        if walk.line_style == CYLINDER:
            _cross_section(walk, pose)
            pen.in_tube = pen.in_tube if action == trace.POINT_GC else action == trace.START_GC
    elif trace.SURFACE <= action <= trace.MESH:
        _solid(walk, command, pose)
    elif action == trace.SURFACE_POINT:
        set_own_point(walk, command, pose)
    elif action >= trace.DRAW_SURFACE:
        # As in lpfg, even a DrawSurface is measured as if it lay in the turtle's space.
        net = local(Net)
        if surfaces.own_net(net, walk, command):
            _net(walk, net, pose)


@jit
def measure(walk: Walk) -> None:
    """Also counts the trace's flaws. If there is nothing, `lower` stays above `upper`."""
    begin(walk)
    put(walk.lower, _FARTHEST, _FARTHEST, _FARTHEST)
    put(walk.upper, -_FARTHEST, -_FARTHEST, -_FARTHEST)
    for number in range(walk.command_count):
        command = walk.commands[number]
        if command.place >= 0:
            _measure(walk, command, walk.places[command.place])
        elif command.action == trace.INIT_SURFACE:
            clear(walk.own_patch, 16)
        elif command.action < trace.G:
            set_pen(walk, command)
