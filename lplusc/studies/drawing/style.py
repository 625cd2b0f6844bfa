"""The choices that turn a scene into a picture. The command line checks them before a run."""

import math
import numbers
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from lplusc.common.errors import UsageError

View = str | tuple[float, float]
"""A name, or the viewer's azimuth and elevation in degrees."""
LineStyle = Literal["world", "pixel"]

PICTURES = (".png", ".svg", ".pdf")
MESHES = (".obj", ".gltf", ".glb")
PAGE = ".html"
ANIMATIONS = (".gif", PAGE)
DEFAULT_SIZE, SMALLEST, LARGEST = 800, 32, 8000

_VIEWS = {
    "front": (0, 0),
    "back": (180, 0),
    "left": (-90, 0),
    "right": (90, 0),
    "top": (0, 90),
    "bottom": (0, -90),
}


@dataclass(frozen=True)
class Style:
    """What is None is left to the view file, or else to the drawing itself."""

    view: View | None = None
    size: int = DEFAULT_SIZE
    line_style: LineStyle | None = None

    def __post_init__(self) -> None:
        _angles(self.view)
        if not (isinstance(self.size, numbers.Integral) and SMALLEST <= int(self.size) <= LARGEST):
            raise UsageError(f"a size is from {SMALLEST} to {LARGEST} pixels, not {self.size!r}")
        if self.line_style not in (None, "world", "pixel"):
            raise UsageError(f"the line style is world or pixel, not {self.line_style!r}")

    @property
    def axes(self) -> NDArray[np.float64]:
        """Columns: the picture's right, its up, and the direction of the viewer."""
        azimuth, elevation = np.radians(_angles(self.view))
        right = np.array([np.cos(azimuth), 0, -np.sin(azimuth)])
        level = np.cross(right, [0, 1, 0])
        viewer = np.cos(elevation) * level + [0, np.sin(elevation), 0]
        return np.stack([right, np.cross(viewer, right), viewer], axis=1).round(15)


def _angles(view: View | None) -> tuple[float, float]:
    if view is None:
        return _VIEWS["front"]
    try:
        parts = _VIEWS.get(view.lower(), view.split(",")) if isinstance(view, str) else view
        azimuth, elevation = map(float, parts)
        if math.isfinite(azimuth + elevation):
            return azimuth, elevation
    except (TypeError, ValueError):
        pass
    raise UsageError(f"a view is {', '.join(_VIEWS)} or AZIMUTH,ELEVATION in degrees, not {view!r}")
