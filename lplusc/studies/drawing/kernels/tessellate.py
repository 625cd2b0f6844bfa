"""From a trace to facets, a batch at a time."""

from lplusc.engine.native.functions import inline, jit
from lplusc.engine.native.layout import int32
from lplusc.engine.native.primitives import clear, local, view
from lplusc.engine.runtime.turtle import trace
from lplusc.engine.runtime.turtle.state import Pose
from lplusc.engine.runtime.turtle.trace import Command, Place
from lplusc.studies.drawing.kernels import flats, surfaces, tubes
from lplusc.studies.drawing.kernels.facets import NO_TEXTURE
from lplusc.studies.drawing.kernels.walk import (
    CYLINDER,
    POLYGON,
    Walk,
    begin,
    set_own_point,
    set_pen,
)

FULL_BATCH = 1 << 13
"""In vertices, or in facets. There must be room for the largest shape beyond it."""


@inline
def _lines_are_tubes(walk: Walk) -> bool:
    return walk.line_style == CYLINDER or (walk.line_style != POLYGON and walk.pixel_size > 0)


@jit
def _line(walk: Walk, place: Place, distance: float) -> None:
    if walk.line_style == CYLINDER:
        walk.texture = walk.pens[0].texture
    if walk.pens[0].in_tube:
        tubes.extend_tube(walk, place.pose, distance)
    elif _lines_are_tubes(walk):
        tubes.cylinder(walk, place, distance)
    elif walk.line_style == POLYGON:
        flats.ribbon(walk, place)
    else:
        flats.pixel_line(walk, place)


@jit
def _tube_point(walk: Walk, action: int, pose: Pose) -> None:
    pen = walk.pens[0]
    if action != trace.END_GC:
        tubes.store_ring(walk, pose)
    if walk.has_caps and (action == trace.START_GC or (action == trace.END_GC and pen.in_tube)):
        tubes.cap(walk, pose)
    if action != trace.POINT_GC:
        pen.in_tube = action == trace.START_GC


@jit
def _round(walk: Walk, action: int, pose: Pose, radius: float) -> None:
    is_hollow = action == trace.CIRCLE_B or action == trace.CIRCLE_FRONT_B
    if action == trace.SPHERE:
        flats.sphere(walk, pose.position, radius)
    elif action == trace.CIRCLE or action == trace.CIRCLE_B:
        flats.circle(walk, pose, radius, is_hollow)
    else:
        flats.circle(walk, flats.facing(local(Pose), walk, pose), radius, is_hollow)


@jit
def _draw(walk: Walk, command: Command, place: Place) -> None:
    action, values, pose = command.action, command.values, place.pose
    if action == trace.LINE or action == trace.MOVE:
        if action == trace.LINE:
            _line(walk, place, values[0])
        if view(int32, values)[1] != 0:
            flats.add_corner(walk, pose)
    elif action <= trace.SPHERE:
        if values[0] > 0:
            _round(walk, action, pose, values[0])
    elif action == trace.RHOMBUS:
        flats.blade(walk, pose, True, values[0], values[1])
    elif action == trace.TRIANGLE:
        flats.blade(walk, pose, False, values[1], values[0])
    elif action == trace.ORIENT:
        flats.axes(walk, pose)
    elif action == trace.LABEL:
        flats.label(walk, pose, view(int32, values)[0])
    elif action == trace.SP:
        flats.open_polygon(walk)
    elif action == trace.PP:
        flats.add_corner(walk, pose)
    elif action == trace.EP:
        flats.close_polygon(walk)
    elif trace.START_GC <= action <= trace.END_GC:
        if walk.line_style == CYLINDER:
            _tube_point(walk, action, pose)
    elif trace.SURFACE <= action <= trace.MESH:
        surfaces.named_solid(walk, command, pose)
    elif action == trace.SURFACE_POINT:
        set_own_point(walk, command, pose)
    elif action >= trace.DRAW_SURFACE:
        surfaces.own_surface(walk, command, pose)


@jit
def tessellate(walk: Walk) -> None:
    """Until the batch is full, the trace ends, or a contour's table is wanted."""
    if walk.next_command == 0:
        begin(walk)
    while walk.next_command < walk.command_count:
        if max(walk.vertex_count, walk.facet_count) >= FULL_BATCH:
            return
        command = walk.commands[walk.next_command]
        action = command.action
        if command.place >= 0:
            may_be_tube = action == trace.LINE or action == trace.START_GC or action == trace.END_GC
            if may_be_tube and _lines_are_tubes(walk) and not tubes.has_tables(walk):
                return
            walk.colour, walk.texture = walk.pens[0].colour, NO_TEXTURE
            _draw(walk, command, walk.places[command.place])
        elif action == trace.INIT_SURFACE:
            clear(walk.own_patch, 16)
        elif action < trace.G:
            set_pen(walk, command)
        walk.next_command += 1
