"""The samples of a run that belongs to no ensemble."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.samples import SampleBatch
from lplusc.engine.host.simulation import Simulation
from lplusc.studies.results.provenance import encoded
from lplusc.studies.results.recorder import Recorder, Recording

if TYPE_CHECKING:
    import xarray as xr


class RunRecord:
    def __init__(
        self, model: ModelDescription, recording: Recording, facts: Mapping[str, Any]
    ) -> None:
        """`facts` say which model this is, and with which parameters."""
        self._recording, self._facts = recording, facts
        self._fields = recording.fields(model)
        self.recorder = Recorder(model, recording, self._fields)

    def freeze(self, simulation: Simulation, now: SampleBatch) -> Callable[[], xr.Dataset]:
        """The samples so far. The Dataset, and the import of xarray, wait until they are needed."""
        trace, (seed, run) = self.recorder.freeze(simulation, now), simulation.first_stream
        steps, time = simulation.limits
        facts = {
            **self._facts,
            "seed": seed,
            "run_number": run,
            "files_read": simulation.files_read or None,
            "interventions": list(simulation.interventions) or None,
            "step_limit": steps,
            "time_limit": time,
            "partial": simulation.stop_reason == "interrupted",
        }

        def dataset() -> xr.Dataset:
            from lplusc.studies.results.datasets import Layout, samples_dataset

            layout = Layout(self._recording, self._fields, {}, encoded(facts))
            return samples_dataset(layout, {(0, run): trace()}).isel(run=0)

        return dataset
