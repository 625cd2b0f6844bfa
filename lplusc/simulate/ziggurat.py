"""The layers of Marsaglia and Tsang's (2000) ziggurat for the exponential distribution."""

import functools
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lplusc.native.layout import dtype_of
from lplusc.runtime.random import LAYERS, TAIL_START
from lplusc.runtime.state import Layer


@functools.cache
def layers() -> NDArray[Any]:
    """Rectangles of equal area that cover exp(-x), from the bottom. The first holds the tail."""
    area = (TAIL_START + 1) * math.exp(-TAIL_START)
    widths = [TAIL_START + 1, TAIL_START]
    while len(widths) < LAYERS:
        widths.append(-math.log(math.exp(-widths[-1]) + area / widths[-1]))
    edges = np.array([*widths, 0.0])
    table = np.zeros(LAYERS, dtype_of(Layer))
    table["scale"], table["under_curve"] = edges[:-1] * 2.0**-53, edges[1:]
    table["bottom"], table["top"] = ([math.exp(-x) for x in side] for side in (widths, edges[1:]))
    return table
