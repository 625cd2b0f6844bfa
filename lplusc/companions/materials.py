"""The records of a `.mat` file. Only a picture needs them, and so NumPy."""

import numpy as np
from numpy.typing import NDArray

from lplusc.companions.colours import MATERIAL_BYTES, MOST_MATERIALS

_MISSING_MATERIAL = [0, *[51] * 3, *[204] * 3, *[0] * 7]


def read_materials(data: bytes) -> NDArray[np.uint8]:
    """For each number: transparency, RGB of ambient, diffuse, emission and specular, shininess."""
    materials = np.tile(np.array(_MISSING_MATERIAL, np.uint8), (MOST_MATERIALS, 1))
    records = np.frombuffer(data, np.uint8).reshape(-1, MATERIAL_BYTES)
    materials[records[:, 0]] = records[:, 1:]
    return materials
