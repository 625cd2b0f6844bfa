"""Lists of values on the command line, in which an item may be a range."""

import math

from lplusc.common.errors import UsageError

_MOST_VALUES = 1_000_000
_FORMS = "a range is lin:FIRST:LAST:COUNT or log:FIRST:LAST:COUNT"


def values_of(text: str) -> list[str]:
    items = (item.strip() for item in text.split(","))
    return [value for item in items for value in (_range(item) if _is_range(item) else [item])]


def _is_range(item: str) -> bool:
    return ":" in item.replace("::", "")  # An enumerator may have a scope.


def _range(text: str) -> list[str]:
    try:
        scale, *ends, size = text.split(":")
        (first, last), count = map(float, ends), int(size)
    except ValueError:
        raise UsageError(f"{_FORMS}, not {text!r}") from None
    if scale not in ("lin", "log") or not math.isfinite(last - first):
        raise UsageError(f"{_FORMS}, not {text!r}")
    if not 2 <= count <= _MOST_VALUES:
        raise UsageError(f"a range has from 2 to {_MOST_VALUES:,} values, and {text} has {count:,}")
    if scale == "log" and min(first, last) <= 0:
        raise UsageError(
            f"the ends of a logarithmic range are above 0, and those of {text} are not"
        )
    shares = [number / (count - 1) for number in range(count)]
    if scale == "log":
        values = [first ** (1 - share) * last**share for share in shares]
    else:
        values = [first + (last - first) * share for share in shares]
        values = [value * (abs(value) > 1e-14 * abs(last - first)) for value in values]
    return list(map(_spelled, values))


def _spelled(value: float) -> str:
    """Rounded, so that a value such as 0.3 or 100 can be selected as such, and fits an int."""
    rounded = float(f"{value:.13g}")
    return str(int(rounded)) if rounded.is_integer() and abs(rounded) < 1e15 else repr(rounded)
