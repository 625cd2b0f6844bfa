"""Frames as pixels. Each is the mean of a square of samples."""

from collections.abc import Iterator, Sequence

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from lplusc.studies.drawing.viewed import labels
from lplusc.studies.drawing.viewed.easel import Easel, cleared_depths
from lplusc.studies.drawing.viewed.layout import Pane, picture_size
from lplusc.studies.drawing.viewed.records import Array
from lplusc.studies.drawing.viewed.stage import Stage

_MOST_SAMPLES, _LONGEST_GRID = 3, 4800
"""To a pixel's side, and to the picture's."""
_LONGEST_LABEL, _MOST_LABEL_SAMPLES = 1000, 1 << 25


def pictures(stage: Stage, frames: Sequence[Sequence[Pane]], size: int) -> Iterator[Image.Image]:
    samples = min(max(_LONGEST_GRID // size, 1), _MOST_SAMPLES)
    buffers: dict[int, tuple[Array, Array]] = {}
    for panes in frames:
        picture = Image.new("RGB", picture_size(stage, size), stage.appearance.border_colour)
        for pane in panes:
            window, (left, top, width, height) = pane.take.window, pane.rectangle
            if stage.animation.clear or window not in buffers:
                buffers[window] = _cleared(stage, width * samples, height * samples)
            _paint(stage, pane, samples, *buffers[window])
            whole = Image.fromarray(buffers[window][0]).reduce(samples)
            picture.paste(whole.transpose(Image.Transpose.FLIP_TOP_BOTTOM), (left, top))
        yield picture


def _cleared(stage: Stage, width: int, height: int) -> tuple[Array, Array]:
    row = np.tile(np.round(255 * stage.background).astype(np.uint8), (width, 1))
    return np.repeat(row[None], height, axis=0), cleared_depths(width, height)


def _paint(stage: Stage, pane: Pane, samples: int, colours: Array, depths: Array) -> None:
    easel, style, font = Easel(stage, pane, samples), stage.appearance.font, None
    for batch in pane.batches():
        for at in easel.paint(batch, colours, depths):
            if label := easel.label(batch, at):
                font = font or ImageFont.truetype(
                    labels.file_of(style), labels.height_of(style) * samples
                )
                _write(colours, font, *label)


def _write(
    colours: Array, font: ImageFont.FreeTypeFont, text: str, x: float, y: float, colour: Array
) -> None:
    longest = min(_LONGEST_LABEL, int(_MOST_LABEL_SAMPLES / font.size**2))
    text = text[:longest].replace("\n", " ")
    before, above, after, below = map(int, font.getbbox(text, anchor="ls"))
    column, row, (height, width) = round(x), round(y), colours.shape[:2]
    left, right = max(column + before, 0), min(column + after, width)
    bottom, top = max(row - below, 0), min(row - above, height)
    if left < right and bottom < top:
        ink = Image.new("L", (right - left, top - bottom))
        ImageDraw.Draw(ink).text((column - left, top - row), text, 255, font, anchor="ls")
        cover, region = np.asarray(ink)[::-1, :, None] / 255, colours[bottom:top, left:right]
        region[:] = np.round(region + cover * (255 * colour - region))
