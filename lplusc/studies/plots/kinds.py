"""The kinds of plot, and what each needs of its data.

A quantity's *rank* is its number of dimensions in space: along modules and along arrays.
"""

from lplusc.common.errors import UsageError

OVER_TIME = ("series", "band", "phase", "spacetime")
AT_A_MOMENT = ("profile", "image", "histogram", "sweep")
KINDS = OVER_TIME + AT_A_MOMENT
CURVES = ("series", "band", "sweep")
"""These draw the points of a sweep in one panel, and the others in one each."""
OF_EVERY_RUN = ("series", "phase", "histogram")
"""The others show an ensemble's mean."""
RANKS = {
    "series": (0, 1),
    "band": (0, 1),
    "phase": (0,),
    "spacetime": (1,),
    "profile": (0, 1),
    "image": (2,),
    "histogram": (0, 1, 2, 3),
    "sweep": (0, 1),
}
_SHAPES = ("one number", "a row", "a lattice")
MOST_PANELS = 24


def require_study(kind: str | None, *, over_time: bool, several_runs: bool, swept: bool) -> None:
    if kind in OVER_TIME and not over_time:
        raise UsageError(f"a {kind} plot needs samples over time: give --every or --every-steps")
    if kind == "band" and not several_runs:
        raise UsageError("a band needs several runs: give --runs")
    if kind == "sweep" and not swept:
        raise UsageError("a sweep plot needs a sweep: give --sweep")


def require_rank(kind: str, name: str, rank: int, several_runs: bool) -> None:
    if kind == "histogram" and rank == 0 and not several_runs:
        raise UsageError("a histogram needs the samples of several runs, or many modules")
    if rank not in RANKS[kind]:
        needed = " or ".join(_SHAPES[n] for n in RANKS[kind] if n < len(_SHAPES))
        found = _SHAPES[rank] if rank < len(_SHAPES) else f"{rank}-dimensional"
        example = f", or a part such as {name}[0]" * (rank > RANKS[kind][-1])
        raise UsageError(
            f"the kind {kind} shows {needed}, and {name} is {found}: "
            f"choose another kind or field{example}"
        )


def require_enough_fields(kind: str, names: list[str]) -> None:
    if kind == "phase" and len(names) == 1:
        raise UsageError(f"a phase plane needs two fields, and there is only {names[0]}")


def require_few_panels(count: int) -> None:
    if count > MOST_PANELS:
        raise UsageError(f"that would be {count} panels: choose fewer fields, moments or values")
