"""Making a result again from what it records."""

from __future__ import annotations

import os
import warnings
from typing import Any

import xarray as xr

from lplusc.api.model import restore
from lplusc.common.errors import UsageError
from lplusc.common.files import PathLike
from lplusc.common.version import __version__
from lplusc.engine.host.simulation import Outcome
from lplusc.engine.host.streams import change_of
from lplusc.studies.ensemble.result import Ensemble
from lplusc.studies.results.endings import holds_endings
from lplusc.studies.results.provenance import FORMAT_VERSION, decoded


def reproduce(result: PathLike | xr.Dataset, **options: Any) -> Outcome | Ensemble:
    """Run again what gave a netCDF file or a Dataset. `options` replace or add arguments."""
    if isinstance(result, str | os.PathLike):
        try:
            with xr.open_dataset(result, engine="h5netcdf") as dataset:
                result = dataset
        except (OSError, ValueError) as error:
            number = getattr(error, "errno", None)
            reason = os.strerror(number) if number else "it is not a netCDF-4 file"
            raise UsageError(f"cannot read {result}: {reason}") from None
    if "lplusc_version" not in result.attrs:
        raise UsageError("lplusc did not write this result")
    if result.attrs.get("format_version") != FORMAT_VERSION:
        raise UsageError(f"this result needs lplusc {result.attrs['lplusc_version']}")
    try:
        facts = decoded(result.attrs)
        if "generated_module" in facts:
            # Reading data must never execute Python that came with it.
            raise UsageError(
                "a generated module wrote this result: save its attribute generated_module as a "
                "Python file, and run that if you trust it"
            )
        model = restore(facts)
    except (KeyError, TypeError, ValueError) as error:
        raise UsageError(f"the record of this result is damaged: {error}") from None
    if facts["lplusc_version"] != __version__:
        written = f"lplusc {facts['lplusc_version']} wrote this result, and this is {__version__}"
        warnings.warn(written, stacklevel=2)
    for name, recorded in facts.get("files_read", {}).items():
        if change := change_of(name, recorded):
            warnings.warn(f"{name}, which the model read, {change} since this result", stacklevel=2)
    if "interventions" in facts:
        raise UsageError(
            "this run was changed on its way, by set or branch: repeat the calls that its "
            "attribute `interventions` lists"
        )
    if "environment_function" in facts and "environment" not in options:
        name = facts["environment_function"]
        raise UsageError(f"the function {name} was this result's environment: give environment=")
    arguments: dict[str, Any] = {
        name: facts.get(name) for name in ("seed", "every", "every_steps", "at", "record")
    }
    arguments |= {"steps": facts.get("step_limit"), "time": facts.get("time_limit")}
    arguments |= {name: facts[name] for name in ("method", "epsilon", "tick") if name in facts}
    arguments["set"] = facts.get("parameters")
    if "runs" not in facts:
        return model.run(**arguments | {"run": facts.get("run_number", 0)} | options)
    # A sweep on lpfg's generators has no seed, and would get one along with a number of runs.
    arguments["runs"] = facts["runs"] if "seed" in facts else None
    arguments |= {"sweep": facts.get("sweep"), "keep_endings": holds_endings(result)}
    arguments["keep_samples"] = "statistic" not in result.dims and not holds_endings(result)
    return model.ensemble(**arguments | options)
