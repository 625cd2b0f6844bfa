"""The turtle's commands in lpfg's .str format."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.engine.runtime.turtle import trace as actions
from lplusc.studies.drawing.interpret import Trace, label_at

_CHUNK = 1 << 16
_LINES = """
    LINE F(f); MOVE f(f); G G(f); G_MOVE g(f); CIRCLE Circle(f); CIRCLE0 Circle0; SPHERE Sphere(f);
    SPHERE0 Sphere0; CIRCLE_FRONT CircleFront(f); CIRCLE_FRONT0 CircleFront0; CIRCLE_B CircleB(f);
    RHOMBUS Rhombus(f, f); TRIANGLE Triangle(f, f); ORIENT Orient; CAMERA Camera;
    TERRAIN Terrain(camera); SP StartPolygon; PP PolygonPoint; EP EndPolygon; START_GC StartGC;
    POINT_GC PointGC; END_GC EndGC; SURFACE Surface(d, f, f, f); BSURFACE BSurface(d, f, f, f);
    MESH Mesh(d, f, f, f); SURFACE_POINT SurfcePoint(d, d, d); INIT_SURFACE InitSurface(d);
    DSURFACE DSurface(surface, true); DBSURFACE_S DBSurfaceS(surface);
    DBSURFACE_M DBSurfaceM(surface); INC_COLOR IncColor; DEC_COLOR DecColor; SET_COLOR SetColor(d);
    CURRENT_CONTOUR CurrentContour(d); CONTOUR_SIDES ContourSides(d);
    CURRENT_TEXTURE CurrentTexture(d); SET_U_PRECISION SetUPrecision(d);
    SET_V_PRECISION SetVPrecision(d); BLENDED_CONTOUR BlendContours(d, d, f); SET_WIDTH SetWidth(f);
    SCALE_CONTOUR ScaleContour(f, f); TEXTURE_V_COEFF TextureVCoeff(f);
    CONTOUR_NORMAL ContourNormal(f,f,f); MOVE_TO MoveTo(f, f, f); MOVE_REL MoveRel(f, f, f);
    LINE_TO LineTo(f, f, f); LINE_REL LineRel(f, f, f); LINE_BETWEEN Line(f, f, f, f, f, f);
    LEFT Left(f); RIGHT Right(f); UP Up(f); DOWN Down(f); ROLL_L RollL(f); ROLL_R RollR(f);
    ROLL_TO_VERT RollToVert; SET_HEAD SetHead(f, f, f, f, f, f); SET_HEAD_ONLY SetHeadOnly(f, f, f);
    ROTATE_XYZ RotateXYZ(f, f, f, f); ROTATE_HLU RotateHLU(f, f, f, f);
    SET_ELASTICITY SetElasticity(d, f); INC_ELASTICITY IncElasticity(d);
    DEC_ELASTICITY DecElasticity(d); ELASTICITY Elasticity(f);
    TROPISM_DIRECTION STropismDirection(f,f,f); E1 E1(f); E2 E2(f, f)
"""
"""Each action's line, spelt as lpfg spells it, with f for a float and d for an integer."""
_VALUE = re.compile(r"(?<=[(, ])[fd](?=[,)])")
_FORMS = {
    getattr(actions, action): _VALUE.sub(r"%\g<0>", line) + "\n"
    for action, line in (entry.strip().split(" ", 1) for entry in _LINES.split(";"))
} | {actions.DRAW_SURFACE: "DrawSurface(%d)\nDSurface(surface, false)\n"}


def listing(trace: Trace) -> Iterator[str]:
    """The text, in pieces of whole lines."""
    for start in range(0, len(trace.commands), _CHUNK):
        chunk = trace.commands[start : start + _CHUNK]
        lines = np.empty(len(chunk), object)
        for action in np.unique(chunk["action"]).tolist():
            own = chunk["action"] == action
            lines[own] = _lines(action, chunk["values"][own], trace.attachments)
        yield "".join(lines.tolist())


def _lines(action: int, values: NDArray[Any], attachments: bytes) -> list[str]:
    integers = values.view(np.int32)
    if action == actions.LABEL:
        texts = (label_at(attachments, offset) for offset in integers[:, 0].tolist())
        return ["Label({})\n".format(" ".join(text.splitlines())) for text in texts]
    if action == actions.EA20:
        arrays = (np.frombuffer(attachments, np.float32, 20, at) for at in integers[:, 0].tolist())
        return ["EA20({})\n".format(", ".join(f"{v:f}" for v in array)) for array in arrays]
    form = _FORMS.get(action, "")
    letters = enumerate(re.findall("%(.)", form))
    columns = [(values if letter == "f" else integers)[:, n].tolist() for n, letter in letters]
    return [form % row for row in zip(*columns, strict=True)] if columns else [form] * len(values)
