"""The colours that the turtle's colour numbers stand for."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from lplusc.common.errors import UsageError
from lplusc.common.files import PathLike, explaining
from lplusc.companions.colours import COLOUR_MAP_BYTES, require_colour_map

ColourMap = bytes | PathLike | None
"""A .map file, or its content."""
Palette = NDArray[np.uint8]

BACKGROUND = 0
AXIS_COLOURS = (256, 257, 258)
"""Those of `Orient`, which no colour map changes."""
_AXES = "d62728 2ca02c 1f5fd0"
_DEFAULTS = """
    ffffff 222222 2e8b3d d1342f 1f6bc1 e8a010 8a4fb5 7a5230
    1aa3a3 e377b0 7f7f7f 84b832 e8661b 1c3a78 1d5429 8c1c3c
"""


def palette_of(colour_map: ColourMap) -> Palette:
    """A row of red, green and blue for each colour number."""
    if colour_map is None:
        colours = _default()
    else:
        data = colour_map if isinstance(colour_map, bytes) else _read(Path(colour_map))
        if len(data) != COLOUR_MAP_BYTES:
            raise UsageError(f"a colour map has {COLOUR_MAP_BYTES} bytes, not {len(data):,}")
        colours = _rows(data)
    return np.concatenate([colours, _rows(bytes.fromhex(_AXES))])


def _read(path: Path) -> bytes:
    with explaining("read", path), open(path, "rb") as file:
        return require_colour_map(path, file.read(COLOUR_MAP_BYTES + 1))


def _rows(data: bytes) -> Palette:
    return np.frombuffer(data, np.uint8).reshape(-1, 3)


def _default() -> Palette:
    """White, 15 distinct colours, and a ramp of each: models use numbers in both ways."""
    distinct = _rows(bytes.fromhex(_DEFAULTS))
    hues = distinct[1:].astype(float)
    ramps = np.linspace(0.6 * hues, hues + 0.3 * (255 - hues), 16, axis=1)
    return np.concatenate([distinct, ramps.reshape(-1, 3).round().astype(np.uint8)])
