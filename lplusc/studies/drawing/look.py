"""What the two looks have in common: lpfg's own, and the plain one of a model with no view file."""

from collections.abc import Iterator, Mapping, Sequence, Sized
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Generic, Protocol, TypeVar

from lplusc.engine.host.simulation import Simulation
from lplusc.studies.drawing.interpret import Trace
from lplusc.studies.drawing.style import Style

if TYPE_CHECKING:
    from PIL.Image import Image

_Scene = TypeVar("_Scene", bound=Sized)


@dataclass(frozen=True)
class Capture(Generic[_Scene]):
    """A string as it was interpreted. The length of `scene` is its number of shapes."""

    scene: _Scene
    listings: Mapping[int | None, Trace]
    """By window, or under None if there is only one."""
    rule_warnings: tuple[str, ...]
    omissions: tuple[str, ...]


class Look(Protocol[_Scene]):
    def capture(self, simulation: Simulation, listed: bool) -> Capture[_Scene]:
        """Unless it is `listed`, it need have no `listings`."""

    def advice(self, scene: _Scene, style: Style) -> tuple[str, ...]:
        """Warnings of what the look decides where `style` does not."""

    def pictures(self, scenes: Sequence[_Scene], style: Style) -> Iterator["Image"]:
        """The frames of an animation, or one still."""

    def write_vectors(self, scene: _Scene, style: Style, target: Path, kind: str) -> None:
        """`kind` is svg or pdf."""

    def write_mesh(self, scene: _Scene, style: Style, target: Path, path: Path) -> None:
        """`target` is to become `path`, whose suffix names the format."""

    def page(self, scenes: Sequence[_Scene], style: Style, title: str, interval: int) -> str:
        """HTML. `interval` is the milliseconds between frames."""
