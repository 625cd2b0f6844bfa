"""One interpretation of a run's string, which can be saved in any format."""

import io
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lplusc.common import files
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.simulation import Simulation
from lplusc.engine.legacy import trace as legacy_trace
from lplusc.studies.drawing.listing import listing
from lplusc.studies.drawing.look import Capture, Look
from lplusc.studies.drawing.palette import ColourMap, palette_of
from lplusc.studies.drawing.style import (
    DEFAULT_SIZE,
    MESHES,
    PAGE,
    PICTURES,
    LineStyle,
    Style,
    View,
)
from lplusc.studies.drawing.viewer import Viewer

if TYPE_CHECKING:
    from PIL.Image import Image


def has_lpfgs_look(model: ModelDescription) -> bool:
    companions = model.companions
    has_materials = companions.colours is not None and companions.colour_map is None
    return model.interface != 1 and (companions.view is not None or has_materials)


def look_of(model: ModelDescription, colour_map: ColourMap) -> Look[Any]:
    """`colour_map` replaces the model's own colours."""
    colour_map = model.companions.colour_map if colour_map is None else colour_map
    if has_lpfgs_look(model):
        from lplusc.studies.drawing.viewed.look import ViewedLook

        return ViewedLook(model.companions, None if colour_map is None else palette_of(colour_map))
    from lplusc.studies.drawing.plain.look import PlainLook

    return PlainLook(palette_of(colour_map))


def draw(simulation: Simulation, *, colour_map: ColourMap = None) -> "Drawing":
    """Interpret the string as it stands. The run goes on as if this had never happened."""
    look = look_of(simulation.model, colour_map)
    return Drawing(simulation.model, look, look.capture(simulation, listed=True))


class Drawing:
    """Made by `draw`. A notebook shows its picture."""

    def __init__(self, model: ModelDescription, look: Look[Any], capture: Capture[Any]) -> None:
        self._model, self._look, self._capture, self._scene = model, look, capture, capture.scene
        self.rule_warnings = capture.rule_warnings
        """Those of `warnings` that also concern `commands`, which leaves nothing out."""

    def __repr__(self) -> str:
        return f"<lplusc.Drawing of {len(self._scene):,} shapes>"

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of the interpretation rules, and one for each thing that pictures leave out."""
        empty = () if len(self._scene) else ("warning: the turtle drew nothing",)
        return (*self.rule_warnings, *self._capture.omissions, *empty)

    @property
    def commands(self) -> str:
        """The turtle's commands in lpfg's .str format."""
        pieces: list[str] = []
        for window, trace in self._capture.listings.items():
            if window is not None:
                pieces.append(f"View: {window}\n")
            if self._model.interface == 1:
                pieces += legacy_trace.listing(self._model, trace.commands, trace.attachments)
            else:
                pieces += listing(trace)
        return "".join(pieces)

    def save(
        self,
        path: files.PathLike,
        *,
        view: View | None = None,
        size: int = DEFAULT_SIZE,
        line_style: LineStyle | None = None,
    ) -> None:
        """Write the picture, mesh or page that the suffix names. `size` is the longer side."""
        path, style = Path(path), Style(view, size, line_style)
        suffix = files.require_suffix(path, (*PICTURES, *MESHES, PAGE))
        with files.replacing(path) as target:
            if suffix == ".png":
                target.write_bytes(self._png(style))
            elif suffix in PICTURES:
                self._look.write_vectors(self._scene, style, target, suffix[1:])
            elif suffix in MESHES:
                self._look.write_mesh(self._scene, style, target, path)
            else:
                target.write_bytes(self._look.page([self._scene], style, path.stem, 0).encode())

    def picture(
        self,
        *,
        view: View | None = None,
        size: int = DEFAULT_SIZE,
        line_style: LineStyle | None = None,
    ) -> "Image":
        """A Pillow image, which a notebook also shows."""
        return next(self._look.pictures([self._scene], Style(view, size, line_style)))

    def viewer(self, *, view: View | None = None, line_style: LineStyle | None = None) -> Viewer:
        """The page in which the drawing can be turned, for a notebook to show."""
        return Viewer(self._look.page([self._scene], Style(view, line_style=line_style), "", 0))

    def _repr_png_(self) -> bytes:
        return self._png(Style())

    def _png(self, style: Style) -> bytes:
        next(self._look.pictures([self._scene], style)).save(content := io.BytesIO(), "PNG")
        return content.getvalue()
