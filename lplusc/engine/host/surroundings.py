"""What a run may reach outside itself."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Surroundings:
    environment: Callable[..., Any] | None = None
    """It answers E1, E2 and EA20, in place of the program of a `.e` file."""
    allow_exec: bool = False
    """Whether the model's files may start a program."""
