"""A compiler from L+C, the language of lpfg, to specialised Python/Numba modules.

    model = lplusc.load("lotka.l")
    outcome = model.run(time=10, set={"c3": 5})

The names in `__all__` are the public API. Everything else may change between releases.
"""

import importlib
from typing import TYPE_CHECKING, Any

from lplusc.errors import CompileError, LpluscError, RunError, UsageError
from lplusc.version import __version__

if TYPE_CHECKING:
    from lplusc.model import Model, load, loads
    from lplusc.simulate.simulation import Outcome, Simulation
    from lplusc.simulate.strings import Module, ModuleString

__all__ = [
    "CompileError",
    "LpluscError",
    "Model",
    "Module",
    "ModuleString",
    "Outcome",
    "RunError",
    "Simulation",
    "UsageError",
    "__version__",
    "load",
    "loads",
]

# Imported on first use: a generated module needs no compiler, and `lplusc check` no NumPy.
_HOMES = {
    "lplusc.model": ("Model", "load", "loads"),
    "lplusc.simulate.simulation": ("Outcome", "Simulation"),
    "lplusc.simulate.strings": ("Module", "ModuleString"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(module), name)
    raise AttributeError(f"module 'lplusc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
