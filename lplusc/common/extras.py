"""What a module is compiled with only on request, so that other runs do not pay for it."""

from collections.abc import Iterable
from typing import Literal

Extra = Literal["leaps", "firings"]
Extras = frozenset[Extra]
NO_EXTRAS: Extras = frozenset()

COMPILED_BY: dict[Extra, str] = {"leaps": "--method tau", "firings": "--count-firings"}
"""The option of `lplusc compile` that asks for each."""

FIRED = "fired"
"""Among the fields to record, it stands for how often each `propensity` statement has fired."""


def is_firing_count(name: str) -> bool:
    return name.startswith(f"{FIRED}(")


def extras_for_fields(names: Iterable[str]) -> Extras:
    wanted = any(name == FIRED or is_firing_count(name) for name in names)
    return frozenset({"firings"}) if wanted else NO_EXTRAS
