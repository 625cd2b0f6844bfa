"""The options that draw, and companion files."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from lplusc import files
from lplusc.companions import Companions, read_companions
from lplusc.errors import UsageError

if TYPE_CHECKING:
    from lplusc.drawing import Animation
    from lplusc.simulate import CompiledModel
    from lplusc.simulate.simulation import Outcome, Simulation

_STYLE_OPTIONS = ("view", "size", "line_style")


def add_companions(parser: ArgumentParser) -> None:
    """After the model's own argument, for every command."""
    parser.add_argument(
        "companions",
        nargs="*",
        default=[],
        type=Path,
        metavar="COMPANION",
        help="a .map colour map, or a .vset of values for val(NAME)",
    )


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("drawing").add_argument
    add(
        "--draw",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="draw the final string to .png, .svg, .pdf, .obj, .gltf or .glb, or its development "
        "to .gif with --every or --every-steps; may be repeated",
    )
    add("--turtle", metavar="FILE", help="write the turtle's commands here as lpfg's .str, or to -")
    add("--view", help="front (default), back, left, right, top, bottom, or AZIMUTH,ELEVATION")
    add("--size", type=int, metavar="PIXELS", help="the picture's longer side (default: 800)")
    add(
        "--line-style",
        choices=("world", "pixel"),
        help="whether widths are in the turtle's units (default) or in pixels",
    )


def outputs(options: Namespace) -> list[str | Path]:
    """The files that the options name, to be checked with the run's others."""
    return [*options.draw, *([options.turtle] if options.turtle is not None else [])]


def animates(options: Namespace) -> bool:
    return any(path.suffix.lower() == ".gif" for path in options.draw)


def _warn_of_companions(companions: Companions) -> None:
    """For a generated module. Otherwise, loading the model has warned."""
    if companions.values:
        raise UsageError("val is read at compilation: give the .vset file to lplusc compile")
    for warning in companions.warnings:
        print(warning, file=sys.stderr)


class Drawings:
    """What the options ask of one run. Making it refuses all that can be refused beforehand."""

    def __init__(self, options: Namespace, model: CompiledModel) -> None:
        companions = read_companions(options.companions)
        if "model" not in options:
            _warn_of_companions(companions)
        self._options, self._colour_map = options, companions.colour_map
        self._style = {n: v for n in _STYLE_OPTIONS if (v := getattr(options, n)) is not None}
        self._animation: Animation | None = None
        if self._style and not options.draw:
            raise UsageError(f"--{next(iter(self._style)).replace('_', '-')} needs --draw")
        if outputs(options):
            from lplusc.drawing import animation, interpret, style

            style.Style(**self._style)
            for path in options.draw:
                files.require_suffix(path, style.PICTURES + style.MESHES + style.ANIMATIONS)
            if animates(options):
                animation.check_interval(model, options.every, options.every_steps)
            interpret.require_turtle(model)

    def complete(self, simulation: Simulation) -> Outcome:
        """`simulation.complete`, taking frames on the way if a GIF is wanted."""
        options, self._simulation = self._options, simulation
        if not animates(options):
            return simulation.complete(steps=options.steps, time=options.time)
        from lplusc.drawing import animate

        self._animation = animate(
            simulation,
            every=options.every,
            every_steps=options.every_steps,
            steps=options.steps,
            time=options.time,
            colour_map=self._colour_map,
        )
        return simulation.outcome()

    def write(self) -> None:
        """The files of the run that `complete` has finished."""
        options, animation = self._options, self._animation
        if not outputs(options):
            return
        from lplusc.drawing import draw

        drawing = (
            animation.last if animation else draw(self._simulation, colour_map=self._colour_map)
        )
        # The listing leaves nothing out.
        for warning in (animation or drawing).warnings if options.draw else drawing._rule_warnings:
            print(warning, file=sys.stderr)
        if options.turtle == "-":
            print(drawing.commands, end="", flush=True)
        elif options.turtle is not None:
            files.write_text(Path(options.turtle), drawing.commands)
        for path in options.draw:
            subject = animation if animation and path.suffix.lower() == ".gif" else drawing
            subject.save(path, **self._style)
            print(f"wrote {path}", file=sys.stderr)
