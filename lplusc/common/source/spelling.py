"""Finding the name that was probably meant."""

from collections.abc import Iterable

# Costs are in tenths of an edit, so that they add exactly.
_EDIT = 10
_SWAP = 8
_CASE_SLIP = 2
_LOOKALIKE_SLIP = 3
_LOOKALIKES = ("0Oo", "1lI")
_LONGEST_COMPARED = 60


def nearest_name(name: str, known: Iterable[str]) -> str | None:
    """The one of `known` that is nearest to `name`, if any is near. Ties go by the alphabet."""
    if len(name) > _LONGEST_COMPARED:
        return None
    near = []
    for candidate in set(known) - {name}:
        # A third of the longer name may differ: one edit makes anything of a very short one.
        allowed = min(3 * _EDIT, max(len(name), len(candidate)) * _EDIT // 3)
        if candidate.lower() == name.lower():
            near.append((0, candidate))
        elif abs(len(name) - len(candidate)) * _EDIT <= allowed:
            distance = _distance(name, candidate)
            if distance <= allowed:
                near.append((distance, candidate))
    return min(near)[1] if near else None


def _distance(written: str, meant: str) -> int:
    """The edit distance with swaps of neighbours, in which likely slips cost less."""
    rows = [[column * _EDIT for column in range(len(meant) + 1)]]
    for i, letter in enumerate(written):
        above, row = rows[i], [(i + 1) * _EDIT]
        for j, other in enumerate(meant):
            cost = min(above[j] + _substitution(letter, other), above[j + 1] + _EDIT)
            if i and j and letter == meant[j - 1] and written[i - 1] == other:
                cost = min(cost, rows[i - 1][j - 1] + _SWAP)
            row.append(min(cost, row[j] + _EDIT))
        rows.append(row)
    return rows[-1][-1]


def _substitution(written: str, meant: str) -> int:
    if written == meant:
        return 0
    if written.lower() == meant.lower():
        return _CASE_SLIP
    if any(written in group and meant in group for group in _LOOKALIKES):
        return _LOOKALIKE_SLIP
    return _EDIT
