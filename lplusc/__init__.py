"""A compiler from L+C, the language of lpfg, to specialised Python/Numba modules.

    model = lplusc.load("lotka.l")
    outcome = model.run(time=10, every=0.01, set={"DEATH": 5})
    lplusc.plot(outcome.samples, "lotka.png")

The names in `__all__` are the public API. Everything else may change between releases.
"""

import importlib
from typing import TYPE_CHECKING, Any

from lplusc.errors import CompileError, LpluscError, RunError, UsageError
from lplusc.version import __version__

if TYPE_CHECKING:
    from lplusc.drawing import Animation, Drawing, animate, draw
    from lplusc.ensemble.result import Ensemble, Failure
    from lplusc.model import Model, load, loads
    from lplusc.petri.net import PetriNet
    from lplusc.plots import plot
    from lplusc.reproduction import reproduce
    from lplusc.results.storage import save
    from lplusc.running import IncompleteWarning, Interrupted, Precompiled
    from lplusc.simulate.simulation import Outcome, Simulation
    from lplusc.simulate.strings import Module, ModuleString

__all__ = [
    "Animation",
    "CompileError",
    "Drawing",
    "Ensemble",
    "Failure",
    "IncompleteWarning",
    "Interrupted",
    "LpluscError",
    "Model",
    "Module",
    "ModuleString",
    "Outcome",
    "PetriNet",
    "Precompiled",
    "RunError",
    "Simulation",
    "UsageError",
    "__version__",
    "animate",
    "draw",
    "load",
    "loads",
    "plot",
    "reproduce",
    "save",
]

# Imported on first use: a generated module needs no compiler, and `lplusc check` no NumPy.
_HOMES = {
    "lplusc.model": ("Model", "load", "loads"),
    "lplusc.running": ("IncompleteWarning", "Interrupted", "Precompiled"),
    "lplusc.ensemble.result": ("Ensemble", "Failure"),
    "lplusc.results.storage": ("save",),
    "lplusc.reproduction": ("reproduce",),
    "lplusc.drawing": ("Animation", "Drawing", "animate", "draw"),
    "lplusc.plots": ("plot",),
    "lplusc.petri.net": ("PetriNet",),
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
