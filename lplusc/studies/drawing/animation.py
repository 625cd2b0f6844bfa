"""A run's development, as a GIF or as a page that plays it."""

import base64
import io
from pathlib import Path
from typing import Any

from lplusc.common import files
from lplusc.engine.host.simulation import Simulation
from lplusc.studies.drawing.drawing import Drawing, look_of
from lplusc.studies.drawing.frames import Frames
from lplusc.studies.drawing.palette import ColourMap
from lplusc.studies.drawing.style import ANIMATIONS, DEFAULT_SIZE, PAGE, LineStyle, Style, View
from lplusc.studies.drawing.viewer import Viewer

MOST_FRAMES = 500
_FRAME_MILLISECONDS, _LAST_FRAME_MILLISECONDS = 100, 1500
_SHORTEST_MILLISECONDS, _LONGEST_MILLISECONDS = 20, 60_000
"""Browsers slow a faster GIF right down."""


class Animation:
    """Made by `animate`. `last` is the drawing of the finished run."""

    def __init__(
        self, earlier: list[Any], last: Drawing, warnings: tuple[str, ...], interval: int
    ) -> None:
        self._scenes, self.last, self.warnings = [*earlier, last._scene], last, warnings
        self._look, self._interval = last._look, interval

    def __len__(self) -> int:
        return len(self._scenes)

    def __repr__(self) -> str:
        return f"<lplusc.Animation of {len(self):,} frames>"

    def save(
        self,
        path: files.PathLike,
        *,
        view: View | None = None,
        size: int = DEFAULT_SIZE,
        line_style: LineStyle | None = None,
    ) -> None:
        """Write a GIF or a page."""
        path, style = Path(path), Style(view, size, line_style)
        is_page = files.require_suffix(path, ANIMATIONS) == PAGE
        with files.replacing(path) as target:
            target.write_bytes(
                self._page(style, path.stem).encode() if is_page else self._gif(style)
            )

    def viewer(self, *, view: View | None = None, line_style: LineStyle | None = None) -> Viewer:
        """The page that plays the frames and turns them, for a notebook to show."""
        return Viewer(self._page(Style(view, line_style=line_style), ""))

    def _repr_html_(self) -> str:
        return f'<img src="data:image/gif;base64,{base64.b64encode(self._gif(Style())).decode()}">'

    def _page(self, style: Style, title: str) -> str:
        return self._look.page(self._scenes, style, title, self._interval)

    def _gif(self, style: Style) -> bytes:
        from PIL import Image

        frames = (
            picture.convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE)
            for picture in self._look.pictures(self._scenes, style)
        )
        durations = [self._interval] * (len(self) - 1) + [_LAST_FRAME_MILLISECONDS]
        content = io.BytesIO()
        next(frames).save(
            content, "GIF", save_all=True, append_images=frames, duration=durations, loop=0
        )
        return content.getvalue()


def animate(
    simulation: Simulation,
    *,
    every: float | None = None,
    every_steps: int | None = None,
    steps: int | None = None,
    time: float | None = None,
    colour_map: ColourMap = None,
) -> Animation:
    """Complete the run, with a frame at each interval from now and one after `End`.

    Without an interval, the model's animation file gives the frames.
    """
    model, look = simulation.model, look_of(simulation.model, colour_map)
    frames = Frames(simulation, every, every_steps, steps, time)
    scenes: list[Any] = []
    warnings: dict[str, None] = {}
    stride = 1
    while frames.reach(len(scenes) * stride):
        if frames.is_open_ended and len(scenes) == MOST_FRAMES - 1:
            frames.end_here()
            message = f"the run was ended after {MOST_FRAMES} frames, before the last frame"
            warnings[f"warning: {message} of the animation file: --steps sets its length"] = None
            break
        frame = look.capture(simulation, listed=False)
        scenes.append(frame.scene)
        warnings |= dict.fromkeys(frame.omissions)
        if len(scenes) == MOST_FRAMES:
            # How long a run will last is not known in advance, so thin out and go on.
            scenes, stride = scenes[::2], 2 * stride
    frames.run_out()
    last = Drawing(model, look, look.capture(simulation, listed=True))
    warnings |= dict.fromkeys(
        last.rule_warnings + last._capture.omissions if any(scenes) else last.warnings
    )
    if stride > 1:
        warnings[f"warning: one frame in {stride:,} was kept, to stay within {MOST_FRAMES}"] = None
    interval = _FRAME_MILLISECONDS
    if (file := model.companions.animation) and file.swap_interval:
        interval = min(max(10 * file.swap_interval, _SHORTEST_MILLISECONDS), _LONGEST_MILLISECONDS)
    return Animation(scenes, last, tuple(warnings), interval)
