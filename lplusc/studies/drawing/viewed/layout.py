"""Where each window lies in a picture, and through which camera it looks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from lplusc.companions.viewpoints import Viewpoint
from lplusc.studies.drawing.interpret import label_at, printable
from lplusc.studies.drawing.kernels.facets import TEXT
from lplusc.studies.drawing.style import Style
from lplusc.studies.drawing.viewed.camera import Camera, at_turtle, fitted, shortest_turn, unit
from lplusc.studies.drawing.viewed.records import Array
from lplusc.studies.drawing.viewed.shots import Shot, Take
from lplusc.studies.drawing.viewed.stage import Stage
from lplusc.studies.drawing.viewed.walker import Batch, Walker

_MENU_BAR = 22
"""The rows of lpfg's window that are not picture."""


class Rectangle(NamedTuple):
    left: int
    top: int
    width: int
    height: int


@dataclass(frozen=True)
class Pane:
    """One window of one frame."""

    rectangle: Rectangle
    camera: Camera
    take: Take
    walker: Walker
    line_style: str

    def batches(self, **settings: Any) -> Iterator[Batch]:
        return self.walker.batches(self.take.trace, self.line_style, self.camera.axes, **settings)

    def text_of(self, facet: Array) -> str:
        return printable(label_at(self.take.trace.attachments, int(facet["detail"])))

    def labels_in(self, batch: Batch) -> Iterator[tuple[list[float], str, int]]:
        """The place, the text and the colour of each."""
        for facet in batch.facets[batch.facets["kind"] == TEXT]:
            vertex = batch.vertices[facet["lead"]]
            if np.isfinite(place := list(vertex["position"].tolist())).all():
                yield place, self.text_of(facet), int(vertex["colour"])


def picture_size(stage: Stage, size: int) -> tuple[int, int]:
    """That of `lpfg -w SIZE SIZE`."""
    return size, size if len(stage.appearance.windows) > 1 else _height(size)


def panes_of(stage: Stage, shots: Sequence[Shot], style: Style) -> list[list[Pane]]:
    """For each shot. One box holds them all, unless the animation file has each fitted anew."""
    line_style = _line_style(stage, style)
    boxes: dict[int, list[Array]] = {}
    for take in (take for shot in shots for take in shot.takes):
        if (box := take.boxes[line_style]) is not None:
            boxes.setdefault(take.window, []).append(box)
    wholes = {w: np.array([np.min(own, (0, 1)), np.max(own, (0, 1))]) for w, own in boxes.items()}

    def pane(take: Take, walker: Walker) -> Pane:
        rectangle = _rectangle(stage, take.window, style.size)
        whole, own = wholes.get(take.window, np.zeros((2, 3))), take.boxes[line_style]
        aspect = rectangle.width / rectangle.height
        camera = _camera(stage, style, take, whole if own is None else own, whole, aspect)
        return Pane(rectangle, camera, take, walker, line_style)

    return [[pane(take, shot.walker) for take in shot.takes] for shot in shots]


def _height(size: int) -> int:
    return max(size - _MENU_BAR, size * 3 // 4)


def _line_style(stage: Stage, style: Style) -> str:
    own = stage.appearance.line_style
    if style.line_style == "world":
        return "cylinder" if own == "pixel" else own
    return style.line_style or own


def _rectangle(stage: Stage, window: int, size: int) -> Rectangle:
    windows, border = stage.appearance.windows, stage.appearance.border
    if len(windows) < 2:
        return Rectangle(0, 0, size, _height(size))

    def span(start: float, length: float, pixels: int) -> tuple[int, int]:
        first, count = (math.floor(100 * part + 1e-4) for part in (start, length))
        first, end = min(max(first, 0), 99), min(first + count, 100)
        low, high = (math.ceil((pixels - border) * at / 100 - 0.5) for at in (first, end))
        low = min(max(low + border, 0), pixels - 1) if first > 0 else 0
        return low, max((high if end < 100 else pixels) - low, 1)

    left, top, width, height = windows[window]
    (x, across), (y, down) = span(left, width, size), span(top, height, _height(size))
    return Rectangle(x, y, across, down)


def _camera(
    stage: Stage, style: Style, take: Take, own: Array, whole: Array, aspect: float
) -> Camera:
    animation, viewpoint = stage.animation, stage.appearance.viewpoints.get(
        take.window, Viewpoint()
    )
    turn, box = shortest_turn(unit(np.array(viewpoint.direction))), whole
    if animation.new_view:
        box = own
    if viewpoint.box is not None:
        turn, box = np.eye(3), np.reshape(viewpoint.box, (3, 2)).T
    if animation.centre and not animation.new_view:
        viewpoint = replace(viewpoint, pan=((own - box)[:, 0].mean(), *viewpoint.pan[1:]))
    elif animation.rescale and not animation.new_view:
        turn, box = np.eye(3), own
    if style.view is not None:
        turn = style.axes.T
        viewpoint = replace(viewpoint, direction=tuple(-turn[2]), up=tuple(turn[1]))
    camera = fitted(stage.appearance, viewpoint, box, turn, aspect)
    if take.eye is None or viewpoint.box is not None or style.view is not None:
        return camera
    return at_turtle(camera, take.eye, box.mean(axis=0))
