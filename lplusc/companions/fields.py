"""Commands whose value is a list of labelled numbers, such as `light: V: 0 0 1 A: 1 1 1`."""

import re
from collections.abc import Mapping

from lplusc.companions.lines import NUMBER, Line

Numbers = tuple[float, ...]


def leading_numbers(line: Line, text: str, count: int, expected: str) -> list[float]:
    """As in lpfg, whatever follows them is ignored."""
    return line.numbers(_plain(" ".join(text.split()[:count])), (count,), expected)


def _plain(text: str) -> str:
    """Without what lpfg ignores at the end of a number, as in `1.0f`."""
    return re.sub(rf"(?<!\S)((?>{NUMBER}))[^\s0-9]+(?!\S)", r"\1", text)


def fields_of(line: Line, text: str, counts: Mapping[str, int]) -> tuple[str, dict[str, Numbers]]:
    """What precedes the first label, and the numbers after each. `counts` says how many."""
    before, *pieces = re.split(r"([A-Za-z]+):", text)
    found = {}
    for label, numbers in zip(pieces[::2], pieces[1::2], strict=True):
        if label not in counts:
            raise line.refusal(f"{label}: is none of {' '.join(f'{known}:' for known in counts)}")
        count = counts[label]
        expected = f"{f'{count} numbers' if count > 1 else 'a number'} after {label}:"
        found[label] = tuple(line.numbers(_plain(numbers), (count,), expected))
    return before.strip(), found
