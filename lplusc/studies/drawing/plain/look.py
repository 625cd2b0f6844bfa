"""The plain look, as `Drawing` and `Animation` use it."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image

from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.simulation import Simulation
from lplusc.engine.legacy import trace as legacy_trace
from lplusc.engine.runtime.turtle import trace as actions
from lplusc.studies.drawing.interpret import Trace, interpret
from lplusc.studies.drawing.look import Capture
from lplusc.studies.drawing.palette import Palette
from lplusc.studies.drawing.plain.scene import Scene, scene_of
from lplusc.studies.drawing.plain.widths import are_in_pixels
from lplusc.studies.drawing.style import Style

_LEFT_OUT = {
    "CURRENT_CONTOUR": "CurrentContour",
    "BLENDED_CONTOUR": "BlendedContour",
    "SCALE_CONTOUR": "ScaleContour",
    "CONTOUR_SIDES": "ContourSides",
    "CONTOUR_NORMAL": "ContourNormal",
    "SURFACE": "Surface",
    "BSURFACE": "BSurface",
    "MESH": "Mesh",
    "DRAW_SURFACE": "DrawSurface",
    "DSURFACE": "DSurface",
    "DBSURFACE_S": "DBSurfaceS",
    "DBSURFACE_M": "DBSurfaceM",
    "CURRENT_TEXTURE": "CurrentTexture",
    "CAMERA": "Camera",
    "TERRAIN": "Terrain",
}
_IN_PIXELS = (
    "warning: the lines would merge if their widths were in the turtle's units, so they are in "
    "pixels, as by default in lpfg: to choose, give --line-style or a view file"
)


class PlainLook:
    def __init__(self, palette: Palette) -> None:
        self._palette = palette

    def capture(self, simulation: Simulation, listed: bool) -> Capture[Scene]:
        trace = interpret(simulation)
        scene = scene_of(trace)
        omissions = (*_left_out(simulation.model, trace), *scene.warnings)
        return Capture(scene, {None: trace} if listed else {}, trace.warnings, omissions)

    def advice(self, scene: Scene, style: Style) -> tuple[str, ...]:
        return (_IN_PIXELS,) if style.line_style is None and are_in_pixels(scene.lines) else ()

    def pictures(self, scenes: Sequence[Scene], style: Style) -> Iterator[Image.Image]:
        from lplusc.studies.drawing.plain.picture import fit, render

        style = _settled(scenes[-1], style)
        window = fit(scenes, style)
        width, height = map(int, window.pixels)
        for scene in scenes:
            render(scene, self._palette, style, window, pixels := io.BytesIO(), "rgba")
            yield Image.frombytes("RGBA", (width, height), pixels.getvalue())

    def write_vectors(self, scene: Scene, style: Style, target: Path, kind: str) -> None:
        from lplusc.studies.drawing.plain.picture import fit, render

        style = _settled(scene, style)
        render(scene, self._palette, style, fit([scene], style), target, kind)

    def write_mesh(self, scene: Scene, style: Style, target: Path, path: Path) -> None:
        from lplusc.studies.drawing.plain import mesh

        thin, suffix = _settled(scene, style).line_style == "pixel", path.suffix.lower()
        if suffix == ".obj":
            mesh.write_obj(scene, self._palette, thin, target)
        else:
            mesh.write_gltf(scene, self._palette, thin, target, binary=suffix == ".glb")

    def page(self, scenes: Sequence[Scene], style: Style, title: str, interval: int) -> str:
        from lplusc.studies.drawing.plain.page import page_of

        return page_of(scenes, self._palette, _settled(scenes[-1], style), title, interval)


def _settled(scene: Scene, style: Style) -> Style:
    if style.line_style is not None:
        return style
    return replace(style, line_style="pixel" if are_in_pixels(scene.lines) else "world")


def _left_out(model: ModelDescription, trace: Trace) -> Iterator[str]:
    if model.interface == 1:
        names = legacy_trace.left_out(model, trace.commands)
    else:
        met = np.flatnonzero(np.bincount(trace.commands["action"]))
        names = [name for action, name in _LEFT_OUT.items() if getattr(actions, action) in met]
    remedy = "compile the model again, with" if model.interface == 1 else "it needs"
    for name in names:
        yield f"warning: the module {name} was left out: {remedy} a view file"
