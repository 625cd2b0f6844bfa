"""How a generated module describes itself.

It is part of the module interface: see docs/compatibility.md before changing a name here.
"""

from typing import Any

from lplusc.api.precompiled import Precompiled
from lplusc.engine.host.description import ModelDescription, Reach
from lplusc.engine.host.interface import require_interface

__all__ = ["CompiledModel", "Reach", "require_interface"]


class CompiledModel(ModelDescription, Precompiled):
    """The `model` of a generated module: its description, and the ways to run it."""

    def __init__(self, namespace: dict[str, Any], **description: Any) -> None:
        ModelDescription.__init__(self, namespace, **description)
        Precompiled.__init__(self, self)
