"""lpfg's look, as `Drawing` and `Animation` use it."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from PIL import Image

from lplusc.companions.bundle import Companions
from lplusc.engine.host.simulation import Simulation
from lplusc.engine.host.tables import control_points
from lplusc.studies.drawing.look import Capture
from lplusc.studies.drawing.palette import Palette
from lplusc.studies.drawing.style import Style
from lplusc.studies.drawing.viewed import raster
from lplusc.studies.drawing.viewed.layout import panes_of
from lplusc.studies.drawing.viewed.shots import Shot, shoot
from lplusc.studies.drawing.viewed.stage import Stage
from lplusc.studies.drawing.viewed.walker import Walker


class ViewedLook:
    def __init__(self, companions: Companions, palette: Palette | None) -> None:
        self._stage = Stage(companions, palette)
        self._walker: Walker | None = None

    def capture(self, simulation: Simulation, listed: bool) -> Capture[Shot]:
        numbers = range(1, len(self._stage.contours) + 1)
        controls = [control_points(simulation._machine, number) for number in numbers]
        # Frames share the tables of their contours until the model edits one.
        if self._walker is None or not all(map(np.array_equal, controls, self._walker.controls)):
            self._walker = Walker(self._stage, controls)
        return shoot(simulation, self._stage, self._walker, listed)

    def advice(self, scene: Shot, style: Style) -> tuple[str, ...]:
        return ()

    def pictures(self, scenes: Sequence[Shot], style: Style) -> Iterator[Image.Image]:
        return raster.pictures(self._stage, panes_of(self._stage, scenes, style), style.size)

    def write_vectors(self, scene: Shot, style: Style, target: Path, kind: str) -> None:
        from lplusc.studies.drawing.viewed.vector import write_vectors

        [panes] = panes_of(self._stage, [scene], style)
        write_vectors(self._stage, panes, style.size, target, kind)

    def write_mesh(self, scene: Shot, style: Style, target: Path, path: Path) -> None:
        from lplusc.studies.drawing.viewed import mesh

        [panes] = panes_of(self._stage, [scene], style)
        write = mesh.write_obj if path.suffix.lower() == ".obj" else mesh.write_gltf
        write(self._stage, panes, target, path)

    def page(self, scenes: Sequence[Shot], style: Style, title: str, interval: int) -> str:
        from lplusc.studies.drawing.viewed.page import page_of

        return page_of(
            self._stage, panes_of(self._stage, scenes, style), style.size, title, interval
        )
