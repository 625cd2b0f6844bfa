"""All that a model's companions say about its pictures, read once and laid out for the kernels."""

import numpy as np

from lplusc.common.source.diagnostics import Report
from lplusc.companions.animation import AnimationSettings
from lplusc.companions.appearance import read_appearance
from lplusc.companions.bundle import Companions
from lplusc.companions.colours import MOST_MATERIALS
from lplusc.companions.materials import read_materials
from lplusc.companions.view import View
from lplusc.studies.drawing.kernels.facets import AXIS_COLOUR
from lplusc.studies.drawing.kernels.lighting import Material
from lplusc.studies.drawing.palette import BACKGROUND, Palette
from lplusc.studies.drawing.viewed.props import Props
from lplusc.studies.drawing.viewed.records import Array, rows_of, vectors


class Stage:
    def __init__(self, companions: Companions, palette: Palette | None) -> None:
        """`palette` replaces the companions' colours."""
        view, report = companions.view or View(), Report()
        self.contours, self.animation = (
            companions.contours,
            companions.animation or AnimationSettings(),
        )
        self.appearance = read_appearance(view, report)
        self.props = Props(view, companions.files, report)
        self.warnings = tuple(warning.render() for warning in report.in_order())
        self.is_lit = palette is None and companions.colours is not None
        if palette is None and companions.colours is not None:
            self.materials = _materials(companions.colours.data)
        else:
            self.materials = _map_as_materials(palette)
        self.background: Array = vectors(self.materials["emission"])[BACKGROUND]
        # As in lpfg, shadows make every colour of a map grey, under the default light.
        is_grey = self.appearance.render_mode == "shadows" and not self.is_lit
        self.shown_materials = _greys() if is_grey else self.materials
        if is_grey:
            self.appearance.lights = []
        self.later_on_top = False
        """Of two shapes at one depth, in the viewer."""


def _with_axes() -> Array:
    materials = rows_of(Material, MOST_MATERIALS + 3)
    materials["alpha"] = 1
    vectors(materials["emission"])[AXIS_COLOUR:] = np.eye(3)
    return materials


def _materials(data: bytes) -> Array:
    materials, rows = _with_axes(), read_materials(data)
    own = materials[:MOST_MATERIALS]
    own["alpha"], own["shininess"] = 1 - rows[:, 0] / 255, rows[:, -1]
    for number, name in enumerate(("ambient", "diffuse", "emission", "specular")):
        vectors(own[name])[:] = rows[:, 1 + 3 * number : 4 + 3 * number] / 255
    return materials


def _greys() -> Array:
    """The default material, under lights that have no ambient part."""
    materials = _materials(b"")
    vectors(materials["ambient"])[:] /= 6
    return materials


def _map_as_materials(palette: Palette | None) -> Array:
    """lpfg's default map is white on black."""
    materials = _with_axes()
    colours = vectors(materials["emission"])[:MOST_MATERIALS]
    colours[:] = (
        np.arange(MOST_MATERIALS)[:, None] > 0
        if palette is None
        else palette[:MOST_MATERIALS] / 255
    )
    return materials
