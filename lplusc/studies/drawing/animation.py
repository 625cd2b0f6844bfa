"""A run's development as a GIF."""

import base64
import io
import math
import numbers
from collections.abc import Iterator
from pathlib import Path

from lplusc.common import files
from lplusc.common.errors import UsageError
from lplusc.engine.host.arguments import check_limits
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.simulation import Simulation
from lplusc.engine.runtime.schedule import GRID_TOLERANCE
from lplusc.studies.drawing.drawing import Drawing
from lplusc.studies.drawing.interpret import interpret
from lplusc.studies.drawing.palette import ColourMap, palette_of
from lplusc.studies.drawing.scene import Scene
from lplusc.studies.drawing.style import ANIMATIONS, DEFAULT_SIZE, LineStyle, Style, View

MOST_FRAMES = 500
_FRAME_MILLISECONDS, _LAST_FRAME_MILLISECONDS = 100, 1500


class Animation:
    """Made by `animate`. `last` is the drawing of the finished run."""

    def __init__(self, earlier: list[Scene], last: Drawing, warnings: tuple[str, ...]) -> None:
        self._scenes, self.last, self.warnings = [*earlier, last._scene], last, warnings

    def __len__(self) -> int:
        return len(self._scenes)

    def __repr__(self) -> str:
        return f"<lplusc.Animation of {len(self):,} frames>"

    def save(
        self,
        path: files.PathLike,
        *,
        view: View = "front",
        size: int = DEFAULT_SIZE,
        line_style: LineStyle = "world",
    ) -> None:
        """Write a GIF, in which one fitted window serves every frame."""
        files.require_suffix(Path(path), ANIMATIONS)
        with files.replacing(Path(path)) as target:
            target.write_bytes(self._gif(Style(view, size, line_style)))

    def _repr_html_(self) -> str:
        return f'<img src="data:image/gif;base64,{base64.b64encode(self._gif(Style())).decode()}">'

    def _gif(self, style: Style) -> bytes:
        from PIL import Image

        from lplusc.studies.drawing.picture import fit, render

        window = fit(self._scenes, style)
        width, height = map(int, window.pixels)

        def pictures() -> Iterator[Image.Image]:
            for scene in self._scenes:
                render(scene, self.last._palette, style, window, pixels := io.BytesIO(), "rgba")
                picture = Image.frombytes("RGBA", (width, height), pixels.getvalue())
                yield picture.convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE)

        frames, content = pictures(), io.BytesIO()
        durations = [_FRAME_MILLISECONDS] * (len(self) - 1) + [_LAST_FRAME_MILLISECONDS]
        next(frames).save(
            content, "GIF", save_all=True, append_images=frames, duration=durations, loop=0
        )
        return content.getvalue()


def check_interval(model: ModelDescription, every: float | None, every_steps: int | None) -> None:
    if (every is None) == (every_steps is None):
        raise UsageError("an animation needs one interval: --every DT or --every-steps N")
    if every is None:
        if not (isinstance(every_steps, numbers.Integral) and int(every_steps) > 0):
            raise UsageError(f"frames are a whole number of steps apart, not {every_steps!r}")
    elif not (isinstance(every, numbers.Real) and 0 < float(every) < math.inf):
        raise UsageError(f"the time between frames is a number above 0, not {every!r}")
    check_limits(model, every_steps, every)


def animate(
    simulation: Simulation,
    *,
    every: float | None = None,
    every_steps: int | None = None,
    steps: int | None = None,
    time: float | None = None,
    colour_map: ColourMap = None,
) -> Animation:
    """Complete the run, with a frame at each interval from now and one after `End`."""
    model, palette = simulation.model, palette_of(colour_map)
    check_interval(model, every, every_steps)
    check_limits(model, steps, time)
    if steps is None and time is None:
        steps = max(simulation.derivation_length - simulation.steps, 0)
    first_step, first_time = simulation.steps, simulation.time

    def steps_left() -> int | None:
        return None if steps is None else first_step + steps - simulation.steps

    def reach(intervals: int) -> bool:
        """False if the run ends there, or sooner."""
        if every is not None:
            goal = first_time + intervals * every
            if time is not None and goal * GRID_TOLERANCE >= time:
                return False
            return simulation.advance(steps=steps_left(), time=goal) == "time"
        taken = intervals * (every_steps or 0)
        if steps is not None and taken >= steps:
            return False
        return (
            simulation.advance(steps=first_step + taken - simulation.steps, time=time) == "length"
        )

    scenes: list[Scene] = []
    warnings: dict[str, None] = {}
    stride = 1
    while reach(len(scenes) * stride):
        frame = Drawing(model, interpret(simulation), palette)
        scenes.append(frame._scene)
        warnings |= dict.fromkeys(frame._omissions)
        if len(scenes) == MOST_FRAMES:
            # How long a run will last is not known in advance, so thin out and go on.
            scenes, stride = scenes[::2], 2 * stride
    simulation.run_out(steps=steps_left(), time=time)
    last = Drawing(model, interpret(simulation), palette)
    warnings |= dict.fromkeys(
        last.rule_warnings + last._omissions if any(scenes) else last.warnings
    )
    if stride > 1:
        warnings[f"warning: one frame in {stride:,} was kept, to stay within {MOST_FRAMES}"] = None
    return Animation(scenes, last, tuple(warnings))
