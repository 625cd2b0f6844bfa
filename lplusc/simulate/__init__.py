"""The host of compiled code: it owns a run's memory, output and limits."""

from lplusc.simulate.compiled import CompiledModel, Reach

__all__ = ["CompiledModel", "Reach"]
