"""A generated module that was imported."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lplusc.api.running import Runnable
from lplusc.common.errors import UsageError
from lplusc.common.extras import COMPILED_BY, FIRED, Extras

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription
    from lplusc.engine.host.parameters import Setting


class Precompiled(Runnable):
    """The `model` of a generated module, with the ways to run that a `Model` has."""

    def __init__(self, model: ModelDescription) -> None:
        super().__init__()
        self._model = model

    @property
    def inputs(self) -> tuple[Path, ...]:
        file = self._model.namespace.get("__file__")
        return (Path(file),) if file else ()

    def _variant(
        self, settings: Mapping[str, Setting], extras: Extras
    ) -> tuple[ModelDescription, dict[str, Setting]]:
        has_own = {"firings"} if FIRED in self._model.variables else set()
        for extra in extras.difference(self._model.extras, has_own):
            raise UsageError(f"for this run, compile the model again with {COMPILED_BY[extra]}")
        return self._model, dict(settings)

    def _origin(self) -> dict[str, Any]:
        return {"model_name": self._model.files[0][0], "generated_module": self._model.text}
