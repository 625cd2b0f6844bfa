"""What the turtle knows."""

from typing import Annotated

from lplusc.companions.view import MOST_TROPISMS
from lplusc.engine.native.layout import Pointer, Record, Struct, float32
from lplusc.engine.runtime.state import Buffer
from lplusc.engine.runtime.vectors import Vector3

FOR_QUERIES, FOR_TRACE, IN_WINDOW = range(3)
"""Why the string is interpreted. IN_WINDOW leaves a trace too, and differs in its tropisms."""


class Frame(Struct):
    """lpfg never renormalises these, so they drift from being perpendicular unit vectors."""

    heading: Vector3
    left: Vector3
    up: Vector3


class Pose(Struct):
    position: Vector3
    frame: Frame


class Stance(Struct):
    """What a branch saves and restores, besides the elasticities."""

    pose: Pose
    width: float32
    # The coordinate system of MoveTo and its kin.
    system: Pose
    system_scale: float32
    simple_tropism: Vector3
    simple_elasticity: float32


class Turtle(Record):
    stance: Stance
    purpose: int
    answers_changed: bool
    saved: Buffer
    # See tropisms.py.
    has_begun: bool
    pull: Vector3
    twist: Vector3
    elasticities: Annotated[Pointer[float32], MOST_TROPISMS]
    branch_elasticities: Annotated[Pointer[float32], MOST_TROPISMS]
    # See trace.py and queries.py.
    commands: Buffer
    places: Buffer
    attachments: Buffer
    questions: Buffer
    # See resuming.py.
    stances: Buffer
    open_branches: int
    is_resuming: bool
    is_irregular: bool
    """Whether brackets have failed to pair, in the string or within one module's interpretation."""
