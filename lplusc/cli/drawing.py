"""`--draw` and `--turtle`: what they need of a run, and writing them."""

from __future__ import annotations

import contextlib
import functools
import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from lplusc.cli.destinations import announce, send
from lplusc.cli.status import status_of_all, tell
from lplusc.common import files
from lplusc.common.errors import UsageError

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription
    from lplusc.engine.host.simulation import Outcome, Simulation
    from lplusc.studies.drawing import Animation, Drawing

STYLE_OPTIONS = ("view", "size", "line_style")


def add_options(add: Callable[..., object]) -> None:
    add(
        "--draw",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="draw the final string to .png, .svg, .pdf, .obj, .gltf, .glb or .html, or its "
        "development to .gif or .html with --every, --every-steps or a .a file; may be repeated",
    )
    add("--turtle", metavar="FILE", help="write the turtle's commands here as lpfg's .str, or to -")
    add("--view", help="front, back, left, right, top, bottom, or AZIMUTH,ELEVATION")
    add("--size", type=int, metavar="PIXELS", help="the picture's longer side (default: 800)")
    add(
        "--line-style",
        choices=("world", "pixel"),
        help="whether widths are in the turtle's units or in pixels",
    )


def targets(options: Namespace) -> list[str | Path]:
    """The files that the options name, to be checked with the run's others."""
    return [*options.draw, *([options.turtle] if options.turtle is not None else [])]


def animates(options: Namespace) -> bool:
    """Whether a file is asked for that can hold frames."""
    return any(path.suffix.lower() in (".gif", ".html") for path in options.draw)


class Drawings:
    """What the options ask of one run. Making it refuses all that can be refused beforehand."""

    def __init__(self, options: Namespace, model: ModelDescription) -> None:
        self._options = options
        self._style = {n: v for n in STYLE_OPTIONS if (v := getattr(options, n)) is not None}
        self._animation: Animation | None = None
        intervals = (options.every, options.every_steps, model.companions.animation)
        self._has_frames = any(path.suffix.lower() == ".gif" for path in options.draw) or (
            animates(options) and any(interval is not None for interval in intervals)
        )
        if self._has_frames and options.checkpoint is not None:
            raise UsageError("a checkpoint cannot hold the frames of an animation: draw a picture")
        if targets(options):
            from lplusc.studies.drawing import frames, interpret, style

            style.Style(**self._style)
            for path in options.draw:
                files.require_suffix(path, style.PICTURES + style.MESHES + style.ANIMATIONS)
            if self._has_frames:
                frames.check_interval(model, options.every, options.every_steps)
            interpret.require_turtle(model)

    def complete(self, simulation: Simulation) -> Outcome:
        """`simulation.complete`, taking frames on the way if they are wanted."""
        options, self._simulation = self._options, simulation
        if not self._has_frames:
            return simulation.complete(steps=options.steps, time=options.time)
        from lplusc.studies.drawing import animate

        self._animation = animate(
            simulation,
            every=options.every,
            every_steps=options.every_steps,
            steps=options.steps,
            time=options.time,
        )
        return simulation.outcome()

    def write(self) -> int:
        """The files of the run that `complete` has finished. Gives the exit status."""
        options, animation = self._options, self._animation
        if not targets(options):
            return 0
        from lplusc.studies.drawing.style import ANIMATIONS, Style

        drawing = animation.last if animation else self._drawing()
        warnings = drawing.rule_warnings
        if options.draw:
            advice = drawing._look.advice(drawing._scene, Style(**self._style))
            warnings = (*(animation or drawing).warnings, *advice)
        for warning in warnings:
            tell(warning)

        def save(path: Path) -> None:
            subject = animation if animation and path.suffix.lower() in ANIMATIONS else drawing
            subject.save(path, **self._style)
            announce(path)

        listing = [lambda: send(options.turtle, drawing.commands)] * (options.turtle is not None)
        return status_of_all([*listing, *(functools.partial(save, path) for path in options.draw)])

    def _drawing(self) -> Drawing:
        from lplusc.studies.drawing.drawing import Drawing, has_lpfgs_look, look_of

        model, listed = self._simulation.model, self._options.turtle is not None
        look = look_of(model, None)
        # Standard output stays that of `lpfg -b`, which interprets only for a listing.
        is_aside = has_lpfgs_look(model) and not listed
        with contextlib.redirect_stdout(sys.stderr if is_aside else sys.stdout):
            return Drawing(model, look, look.capture(self._simulation, listed))
