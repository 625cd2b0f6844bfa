"""A compiler from L+C, the language of lpfg, to specialised Python/Numba modules.

    model = lplusc.load("lotka.l")
    outcome = model.run(time=10, every=0.01, set={"DEATH": 5})
    lplusc.plot(outcome.samples, "lotka.png")

The names in `__all__` are the public API. Everything else may change between releases.
"""

import importlib
from typing import TYPE_CHECKING, Any

from lplusc.common.errors import CompileError, LpluscError, RunError, UsageError
from lplusc.common.version import __version__

if TYPE_CHECKING:
    from lplusc.api.model import Model, load, loads
    from lplusc.api.precompiled import Precompiled
    from lplusc.api.reproduction import reproduce
    from lplusc.api.unfinished import IncompleteWarning, Interrupted
    from lplusc.engine.host.simulation import Outcome, Simulation
    from lplusc.engine.host.strings import Module, ModuleString
    from lplusc.studies.drawing import Animation, Drawing, animate, draw
    from lplusc.studies.ensemble.result import Ensemble, Failure
    from lplusc.studies.petri.net import PetriNet
    from lplusc.studies.plots import plot
    from lplusc.studies.results.storage import save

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
    "lplusc.api.model": ("Model", "load", "loads"),
    "lplusc.api.precompiled": ("Precompiled",),
    "lplusc.api.unfinished": ("IncompleteWarning", "Interrupted"),
    "lplusc.studies.ensemble.result": ("Ensemble", "Failure"),
    "lplusc.studies.results.storage": ("save",),
    "lplusc.api.reproduction": ("reproduce",),
    "lplusc.studies.drawing": ("Animation", "Drawing", "animate", "draw"),
    "lplusc.studies.plots": ("plot",),
    "lplusc.studies.petri.net": ("PetriNet",),
    "lplusc.engine.host.simulation": ("Outcome", "Simulation"),
    "lplusc.engine.host.strings": ("Module", "ModuleString"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(module), name)
    raise AttributeError(f"module 'lplusc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
