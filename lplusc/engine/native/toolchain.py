"""The parts of the cache's keys that do not come from a model."""

import functools
import importlib.util
import sys
from pathlib import Path

import llvmlite
import numpy as np

from lplusc.common.cache import digest, folder_digest
from lplusc.engine.native.functions import Native
from lplusc.engine.native.processor import description

_ENGINE = Path(__file__).parent.parent


@functools.cache
def toolchain() -> str:
    """A hash of everything besides a function's own text that shapes its machine code."""
    versions = _numba_version(), llvmlite.__version__, np.__version__
    own_code = (folder_digest(_ENGINE / folder) for folder in ("native", "runtime", "legacy"))
    return digest(sys.version, *description(), *versions, *own_code)


def _numba_version() -> bytes:
    """Without importing it, or the packages' metadata: either takes longer than many a run."""
    package = importlib.util.find_spec("numba")
    assert package and package.origin
    return Path(package.origin).with_name("_version.py").read_bytes()


def identity(native: Native) -> str:
    """Code of ours outside the engine may call what is in its own folder, and in the engine."""
    folder = Path(native.function.__code__.co_filename).parent
    is_elsewhere = native.in_library and not folder.is_relative_to(_ENGINE)
    return native.symbol + (folder_digest(folder) if is_elsewhere else "")
