"""Interpreting a string as often, and in the order, that lpfg does for a picture."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lplusc.engine.host.simulation import Simulation
from lplusc.engine.runtime.turtle import trace as actions
from lplusc.engine.runtime.turtle.state import FOR_TRACE, IN_WINDOW
from lplusc.studies.drawing.interpret import Trace, interpretation, silence, undoing
from lplusc.studies.drawing.kernels import walk
from lplusc.studies.drawing.look import Capture
from lplusc.studies.drawing.viewed.records import Array
from lplusc.studies.drawing.viewed.stage import Stage
from lplusc.studies.drawing.viewed.walker import LINE_STYLES, Walker

_FLAWS = {
    walk.BAD_COLOUR: "SetColor was ignored for a number outside 1 to 255, as in lpfg",
    walk.BAD_CONTOUR: "a choice of contour was ignored for a number that no contour has",
    walk.BAD_SIDES: f"ContourSides was ignored for a number below {walk.FEWEST_SIDES}",
    walk.BAD_TEXTURE: "CurrentTexture was ignored for a number that no texture has",
    walk.BAD_PRECISION: "SetUPrecision or SetVPrecision was ignored for a number outside "
    f"{walk.FEWEST_CELLS} to {walk.MOST_CELLS}",
    walk.BAD_SURFACE: "Surface was left out for a number that no surface has",
    walk.BAD_BSURFACE: "BSurface was left out for a number that no B-spline surface has",
    walk.BAD_MESH: "Mesh was left out for a number that no mesh has",
    walk.BAD_SURFACE_POINT: "SurfacePoint was ignored for a row or column outside 0 to 3",
    walk.SMALL_NET: "B-spline surfaces with fewer than 4 rows or columns were left out",
    walk.NOT_FINITE: "shapes at an infinite or NaN place, or of such a size, were left out",
    walk.OPEN_POLYGON: "polygons with no EP before the next SP were left out, as in lpfg",
    walk.NO_POLYGON: "EP was ignored where it had no SP",
}
_LEFT_OUT = {
    actions.TERRAIN: "Terrain was left out: terrains are not supported",
    actions.CONTOUR_NORMAL: "ContourNormal was left out: cylinders keep their contour's normals",
}
_NO_WINDOW = "warning: the view file has several windows, and the model shows none with UseView"


@dataclass(frozen=True)
class Take:
    """What one window shows."""

    window: int
    trace: Trace
    boxes: dict[str, Array | None]
    """To which the camera is fitted, in each line style."""
    eye: Array | None
    """The position, heading, left and up of the last `Camera`."""


@dataclass(frozen=True)
class Shot:
    takes: tuple[Take, ...]
    walker: Walker

    def __len__(self) -> int:
        return sum(len(take.trace.places) for take in self.takes)


def shoot(simulation: Simulation, stage: Stage, walker: Walker, listed: bool) -> Capture[Shot]:
    windows = _windows_in_use(simulation, stage)
    listings: dict[int, Trace] = {}
    if listed:
        with undoing(simulation):
            listings = {w: interpretation(simulation, w, FOR_TRACE).kept() for w in windows}
    with undoing(simulation):
        if listed:
            silence(simulation)
        takes = _takes(simulation, stage, walker, windows, listings)
    traces = [take.trace for take in takes]
    flaws = [] if windows else [_NO_WINDOW]
    flaws += (flaw for trace in traces for flaw in _flaws(trace, stage, walker))
    has_windows = len(stage.appearance.windows) > 1
    return Capture(
        Shot(takes, walker),
        {window if has_windows else None: trace for window, trace in listings.items()},
        tuple(dict.fromkeys(warning for trace in traces for warning in trace.warnings)),
        (*stage.warnings, *dict.fromkeys(flaws)),
    )


def _windows_in_use(simulation: Simulation, stage: Stage) -> list[int]:
    count, in_use = len(stage.appearance.windows), int(simulation._state["view"]["in_use"])
    return [window for window in range(count) if in_use >> window & 1] if count > 1 else [0]


def _takes(
    simulation: Simulation,
    stage: Stage,
    walker: Walker,
    windows: list[int],
    listings: dict[int, Trace],
) -> tuple[Take, ...]:
    """Each window is measured and drawn, the first of several twice. Then all are drawn again."""
    drawings = 2 if stage.appearance.render_mode == "shadows" else 1
    animation, framings = stage.animation, {}

    def framing(trace: Trace) -> tuple[dict[str, Array | None], Array | None]:
        return {style: walker.survey(trace, style).box for style in LINE_STYLES}, _eye(trace)

    def drawn(window: int) -> Trace:
        if animation.new_view or animation.centre or animation.rescale:
            framings[window] = framing(interpretation(simulation, window, FOR_TRACE))
        for _ in range(drawings):
            trace = interpretation(simulation, window, IN_WINDOW)
            silence(simulation)
        return trace

    for window in windows:
        viewpoint = stage.appearance.viewpoints.get(window)
        if viewpoint is None or viewpoint.box is None:
            framings[window] = framing(interpretation(simulation, window, FOR_TRACE))
            silence(simulation)
        for _ in range(2 if window == 0 and len(windows) > 1 else 1):
            drawn(window)
    traces = {window: drawn(window).kept(listings.get(window)) for window in windows}
    return tuple(
        Take(window, trace, *(framings.get(window) or framing(trace)))
        for window, trace in traces.items()
    )


def _eye(trace: Trace) -> Array | None:
    places = trace.commands["place"][trace.commands["action"] == actions.CAMERA]
    if not len(places):
        return None
    pose = trace.places[places[-1:]].view(np.float32)[:12].reshape(4, 3).astype(float)
    return pose if np.isfinite(pose).all() and pose[1].any() else None


def _flaws(trace: Trace, stage: Stage, walker: Walker) -> Iterator[str]:
    counts = walker.survey(trace, stage.appearance.line_style).flaws
    yield from (f"warning: {problem}" for flaw, problem in _FLAWS.items() if counts[flaw])
    for action, problem in _LEFT_OUT.items():
        if (trace.commands["action"] == action).any():
            yield f"warning: the module {problem}"
