"""Builds `limits.c` and calls it."""

import ctypes
import functools
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np


@functools.cache
def _library() -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as folder:
        built = Path(folder) / "limits.so"
        source = Path(__file__).with_name("limits.c")
        subprocess.run(
            ["gcc", "-O3", "-shared", "-fPIC", "-Wl,-Bsymbolic", source, "-o", built, "-lm"],
            check=True,
        )
        return ctypes.CDLL(str(built))


def call_c(name: str, *arguments: Any) -> int:
    def converted(value: Any) -> Any:
        if isinstance(value, np.ndarray):
            return ctypes.c_void_p(value.ctypes.data)
        return ctypes.c_double(value) if isinstance(value, float) else value

    function = getattr(_library(), name)
    function.restype = ctypes.c_long
    return int(function(*map(converted, arguments)))
