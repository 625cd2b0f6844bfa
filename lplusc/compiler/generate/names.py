"""Python names for the model's own. A name changes only when it really clashes."""

import keyword
from collections.abc import Hashable, Iterable

OPERATOR_WORDS = {
    "+": "plus",
    "-": "minus",
    "*": "times",
    "/": "over",
    "%": "percent",
    "^": "xor",
    "&": "and",
    "|": "or",
    "~": "invert",
    "!": "not",
    "<": "less",
    ">": "greater",
    "=": "equal",
    "[": "index",
    "(": "call",
    ":": "",
}


class Namespace:
    def __init__(self, taken: Iterable[str] = ()) -> None:
        self.taken = {*keyword.kwlist, *taken}
        self._names: dict[Hashable, str] = {}

    def name(self, key: Hashable, wanted: str) -> str:
        """The name of `key`: as near to `wanted` as was free when it was first asked for."""
        if key not in self._names:
            self._names[key] = self.fresh(wanted)
        return self._names[key]

    def fresh(self, wanted: str) -> str:
        # Python mangles or reserves the names that begin with two underscores.
        stem = f"v{wanted}" if wanted.startswith("__") else wanted or "unnamed"
        name, attempt = stem, 1
        while name in self.taken:
            name = f"{stem}_{attempt}" if attempt > 1 else f"{stem}_"
            attempt += 1
        self.taken.add(name)
        return name


def spelled_out(name: str) -> str:
    """`V3f::operator+=` as `V3f_operator_plus_equal`."""
    pieces = (
        f"_{OPERATOR_WORDS[c]}" if c in OPERATOR_WORDS else c for c in name.replace("::", ":")
    )
    return "".join(pieces).replace("]", "").replace(")", "")
