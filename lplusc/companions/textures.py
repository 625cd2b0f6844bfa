"""Textures: PNG and SGI files, which lpfg reads, and the other common kinds of image."""

import io
import warnings

import numpy as np
from numpy.typing import NDArray

from lplusc.companions.content import File
from lplusc.companions.lines import Line

LONGEST_SIDE = 4096
_FORMATS = ("PNG", "SGI", "BMP", "JPEG", "GIF", "TIFF", "TGA")


def read_texture(file: File, line: Line) -> NDArray[np.uint8]:
    """RGBA, from the bottom row up. A fault is reported at `line`, which names the file."""
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(file.data), formats=_FORMATS)
            if max(image.size) <= LONGEST_SIDE:
                is_deep = image.mode.startswith("I")
                shallow = (
                    Image.fromarray((np.asarray(image) >> 8).astype(np.uint8)) if is_deep else image
                )
                return np.asarray(shallow.convert("RGBA"))[::-1].copy()
    except Image.DecompressionBombError:
        pass
    except Exception:  # Pillow's readers raise errors of many kinds for a damaged file.
        raise line.refusal(f"{file.name} is no image, or it is damaged") from None
    raise line.refusal(f"{file.name} is over {LONGEST_SIDE:,} pixels wide or high")
