"""Refusing, before a run, fields that cannot suit a plot however the run goes.

Only the run tells how many modules of a type there are: none, one, which is drawn as one number,
or a row of them. So a field is refused here only if it would be in each of these cases.
"""

import itertools
import math
from collections.abc import Sequence

from lplusc.common.errors import UsageError
from lplusc.engine.host.description import ModelDescription
from lplusc.studies.plots import field_patterns, kinds
from lplusc.studies.results.fields import Field, matching, position_name

_Extents = list[tuple[float, ...]]
"""For each dimension in space, the lengths that it may have."""
_ONE_OR_MANY = (1, math.inf)


def require_suitable_fields(
    kind: str | None,
    requests: Sequence[str],
    model: ModelDescription,
    recorded: Sequence[Field],
    *,
    several_runs: bool,
    swept: bool,
) -> None:
    fields = {field.name: field for field in recorded if field.name != position_name(field.module)}
    owners = {name: field.module for name, field in fields.items()}
    candidates = []
    for request in requests or [""]:
        patterns, indices = field_patterns(request)
        names = [n for p in patterns for n in matching(p, owners)] if request else list(fields)
        refusals = [
            _refusal(kind, name, _extents(model, fields[name], swept), indices, several_runs)
            for name in names
        ]
        if refusals and refusals[0] and all(refusals):
            raise refusals[0]
        candidates += names
    if kind:
        kinds.require_enough_fields(kind, candidates)


def _extents(model: ModelDescription, field: Field, swept: bool) -> _Extents:
    lengths: list[int] = []
    dtype = model.dtype("Slot" if field.module else "Globals")
    for member in field.path:
        dtype = dtype.base[member]
        lengths += dtype.shape
    # A sweep may change an array's length.
    of_arrays: _Extents = [_ONE_OR_MANY if swept else (length,) for length in lengths]
    return [_ONE_OR_MANY, *of_arrays] if field.in_each_module else of_arrays


def _refusal(
    kind: str | None, name: str, extents: _Extents, indices: Sequence[int], several_runs: bool
) -> UsageError | None:
    part = name + "".join(f"[{index}]" for index in indices)
    ranks = _possible_ranks(extents, indices)
    if not ranks:
        shape = "".join(f"[{lengths[0] if len(lengths) == 1 else '..'}]" for lengths in extents)
        return UsageError(f"there is no {part}: {name} is {shape or 'one number'}")
    if kind is None or (kind == "image" and 3 in ranks):  # It may be a few layers.
        return None
    refusal = None
    for rank in sorted(ranks, reverse=True):
        try:
            kinds.require_rank(kind, part, rank, several_runs)
            return None
        except UsageError as error:
            refusal = error
    return refusal


def _possible_ranks(extents: _Extents, indices: Sequence[int]) -> set[int]:
    """As in `quantities`, a dimension of length 1 needs no index and adds nothing to the rank."""
    ranks = set()
    for shape in itertools.product(*extents):
        lengths = shape if len(indices) == len(shape) else [n for n in shape if n > 1]
        fits = (-n <= index < n for index, n in zip(indices, lengths, strict=False))
        if len(indices) <= len(lengths) and all(fits):
            ranks.add(len(lengths) - len(indices))
    return ranks
