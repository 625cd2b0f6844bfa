"""What an environment is asked, and what it gives back."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lplusc.companions.environment import TURTLE_VECTORS
from lplusc.engine.host.machine import Machine

Questions = NDArray[Any]
"""Of the runtime's struct `Question`."""


class Answers(NamedTuple):
    """A row for each question, of which `counts` says how many values are there: 0 if none."""

    values: NDArray[np.float32]
    counts: NDArray[np.int64]


Answerer = Callable[[Machine, Questions], Answers]


def turtle_vector(questions: Questions, name: str) -> NDArray[np.float32]:
    pose = questions["pose"]
    vectors = pose[name] if name == TURTLE_VECTORS[0] else pose["frame"][name]
    return np.stack([vectors[axis] for axis in "xyz"], axis=1)
