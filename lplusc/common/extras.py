"""What a module is compiled with only on request, so that other runs do not pay for it."""

from typing import Literal

Extra = Literal["leaps"]
Extras = frozenset[Extra]
NO_EXTRAS: Extras = frozenset()

COMPILED_BY: dict[Extra, str] = {"leaps": "--method tau"}
"""The option of `lplusc compile` that asks for each."""
