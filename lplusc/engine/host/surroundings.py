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

    @staticmethod
    def unasked(has_questions: bool) -> "Surroundings":
        """For a run that takes no step, and so must neither ask an environment nor start one."""
        return Surroundings((lambda values, _: values) if has_questions else None)
