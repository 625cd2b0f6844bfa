"""Python names for the model's own. A name changes only when it really clashes."""

import keyword
import re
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
}
_OPERATOR = re.compile(r"(?<=operator)(?:\(\)|\[\]|<<=?|>>=?|->|[-+*/%^&|~!<>=][-+&|=]?)")
_LONGEST = 70


class Line(int):
    """Written as a constant's name, so that moving a line changes no machine code."""

    def __repr__(self) -> str:
        return f"LINE_{int(self)}"

    __str__ = __repr__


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
        is_reserved = wanted.startswith("__") or re.fullmatch(r"LINE(_\d+)?", wanted)
        stem = f"v{wanted}" if is_reserved else wanted or "unnamed"
        name, attempt = stem, 1
        while name in self.taken:
            name = f"{stem}_{attempt}" if attempt > 1 else f"{stem}_"
            attempt += 1
        self.taken.add(name)
        return name


def spelled_out(name: str) -> str:
    """`V3f::operator+=` as `V3f_operator_plus_equal`, and `vector<int>::at` as `vector_int_at`."""

    def in_words(operator: re.Match[str]) -> str:
        return "".join(f"_{OPERATOR_WORDS[c]}" for c in operator[0] if c in OPERATOR_WORDS)

    name = _OPERATOR.sub(in_words, name.removeprefix("std::")).replace("::~", "::destroy_")
    words = re.findall(r"\w+", name.replace("*", " pointer "), re.ASCII)
    whole = "_".join(words if len(words) == 1 else (word.lstrip("_") for word in words))
    return (
        whole
        if len(whole) <= _LONGEST or len(words) == 1
        else f"{whole[: _LONGEST // 2]}_{whole[-_LONGEST // 2 :]}"
    )
