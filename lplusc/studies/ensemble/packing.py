"""Many runs' traces and reports as a few arrays, for a checkpoint."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from lplusc.engine.host.outcome import RunEnding
from lplusc.studies.ensemble.capture import packed_printed, unpacked_printed
from lplusc.studies.ensemble.jobs import Report
from lplusc.studies.results.recorder import Trace


def packed_traces(traces: Sequence[Trace]) -> dict[str, Any]:
    fields = {}
    for name in traces[0].arrays if traces else ():
        arrays = [trace.arrays[name] for trace in traces]
        fields[name] = [np.array([a.shape for a in arrays]), np.concatenate(arrays, axis=None)]
    columns = zip(*(trace.ending for trace in traces), strict=True)
    return {"fields": fields, "endings": list(map(np.array, columns))}


def unpacked_traces(packed: Mapping[str, Any]) -> list[Trace]:
    rows = zip(*(column.tolist() for column in packed["endings"]), strict=True)
    traces = [Trace({}, RunEnding(*row)) for row in rows]
    for name, (shapes, values) in packed["fields"].items():
        start = 0
        for trace, shape in zip(traces, shapes.tolist(), strict=True):
            trace.arrays[name] = values[start : start + math.prod(shape)].reshape(shape)
            start += math.prod(shape)
    return traces


def packed_reports(reports: Mapping[int, Report]) -> dict[str, Any]:
    return {
        "traces": packed_traces([report.trace for report in reports.values() if report.trace]),
        "rest": [
            [number, each.error, packed_printed(each.printed), list(each.warnings.items())]
            for number, each in reports.items()
        ],
    }


def unpacked_reports(packed: Mapping[str, Any]) -> dict[int, Report]:
    traces = iter(unpacked_traces(packed["traces"]))
    return {
        number: Report(
            None if error else next(traces), error, unpacked_printed(printed), dict(warnings)
        )
        for number, error, printed, warnings in packed["rest"]
    }
