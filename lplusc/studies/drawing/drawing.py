"""One interpretation of a run's string, which can be saved in any format."""

import io
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from lplusc.common import files
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.simulation import Simulation
from lplusc.engine.legacy import trace as legacy_trace
from lplusc.engine.runtime.turtle import trace as actions
from lplusc.studies.drawing.interpret import Trace, interpret
from lplusc.studies.drawing.listing import listing
from lplusc.studies.drawing.palette import ColourMap, Palette, palette_of
from lplusc.studies.drawing.scene import scene_of
from lplusc.studies.drawing.style import DEFAULT_SIZE, MESHES, PICTURES, LineStyle, Style, View

if TYPE_CHECKING:
    from PIL.Image import Image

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
_CONSEQUENCES = {
    "Contour": "generalised cylinders are drawn as round tubes",
    "Elasticity": "there are no tropisms, so nothing bends",
    "Tropism": "there are no tropisms, so nothing bends",
    "Texture": "there are no textures",
    "Camera": "pictures are fitted to the drawing",
}


def draw(simulation: Simulation, *, colour_map: ColourMap = None) -> "Drawing":
    """Interpret the string as it stands. The run goes on as if this had never happened."""
    palette = palette_of(colour_map)
    return Drawing(simulation.model, interpret(simulation), palette)


class Drawing:
    """Made by `draw`. A notebook shows it from the front."""

    def __init__(self, model: ModelDescription, trace: Trace, palette: Palette) -> None:
        self._model, self._palette = model, palette
        self._trace = trace
        self._scene = scene_of(trace)
        self._omissions = (*self._left_out(), *self._scene.warnings)
        self.rule_warnings = trace.warnings
        """Those of `warnings` that also concern `commands`, which leaves nothing out."""

    def __repr__(self) -> str:
        return f"<lplusc.Drawing of {len(self._scene):,} shapes>"

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of the interpretation rules, and one for each thing that pictures leave out."""
        empty = () if len(self._scene) else ("warning: the turtle drew nothing",)
        return (*self.rule_warnings, *self._omissions, *empty)

    @property
    def commands(self) -> str:
        """The turtle's commands in lpfg's .str format."""
        trace = self._trace
        if self._model.interface == 1:
            return "".join(legacy_trace.listing(self._model, trace.commands, trace.attachments))
        return "".join(listing(trace))

    def save(
        self,
        path: files.PathLike,
        *,
        view: View = "front",
        size: int = DEFAULT_SIZE,
        line_style: LineStyle = "world",
    ) -> None:
        """Write the picture or mesh that the suffix names. `size` is a picture's longer side."""
        style = Style(view, size, line_style)
        suffix = files.require_suffix(Path(path), PICTURES + MESHES)
        with files.replacing(Path(path)) as target:
            if suffix in PICTURES:
                self._render(style, target, suffix[1:])
                return
            from lplusc.studies.drawing import mesh

            thin = line_style == "pixel"
            if suffix == ".obj":
                mesh.write_obj(self._scene, self._palette, thin, target)
            else:
                mesh.write_gltf(self._scene, self._palette, thin, target, binary=suffix == ".glb")

    def picture(
        self, *, view: View = "front", size: int = DEFAULT_SIZE, line_style: LineStyle = "world"
    ) -> "Image":
        """A Pillow image, which a notebook also shows."""
        import PIL.Image

        return PIL.Image.open(io.BytesIO(self._png(Style(view, size, line_style))))

    def _repr_png_(self) -> bytes:
        return self._png(Style())

    def _png(self, style: Style) -> bytes:
        self._render(style, content := io.BytesIO(), "png")
        return content.getvalue()

    def _render(self, style: Style, target: Path | io.BytesIO, kind: str) -> None:
        from lplusc.studies.drawing.picture import fit, render

        render(self._scene, self._palette, style, fit([self._scene], style), target, kind)

    def _left_out(self) -> list[str]:
        commands, warnings = self._trace.commands, []
        if self._model.interface == 1:
            names = legacy_trace.left_out(self._model, commands)
        else:
            met = np.unique(commands["action"])
            names = [name for action, name in _LEFT_OUT.items() if getattr(actions, action) in met]
        for name in names:
            reasons = (reason for word, reason in _CONSEQUENCES.items() if word in name)
            reason = next(reasons, "surfaces and meshes from a view file are not drawn")
            warnings.append(f"warning: the module {name} was left out: {reason}")
        return warnings
