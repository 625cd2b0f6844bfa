"""The host's side of the kernels that walk a trace: for its box, or for its facets."""

import collections
import functools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from lplusc.companions import splines
from lplusc.companions.contours import DEFAULT_SAMPLES, Contour
from lplusc.engine.native.link import MachineCode
from lplusc.engine.runtime.turtle.trace import SB
from lplusc.studies.drawing.interpret import Trace
from lplusc.studies.drawing.kernels import facets, walk
from lplusc.studies.drawing.kernels.bounds import measure
from lplusc.studies.drawing.kernels.facets import Facet, Vertex
from lplusc.studies.drawing.kernels.tessellate import FULL_BATCH, tessellate
from lplusc.studies.drawing.kernels.walk import MOST_CELLS, MOST_SIDES, Outline, Pen, Walk
from lplusc.studies.drawing.viewed.records import Array, Job, rows_of, vectors
from lplusc.studies.drawing.viewed.stage import Stage

LINE_STYLES = {"pixel": walk.PIXEL, "polygon": walk.POLYGON, "cylinder": walk.CYLINDER}
_MANY_SHAPES, _FEW_SIDES = 50_000, 4


class Batch(NamedTuple):
    vertices: Array
    facets: Array


@dataclass(frozen=True)
class Survey:
    box: Array | None
    """Its lower and upper corner, or None if there is nothing."""
    flaws: Array


@functools.cache
def _code() -> MachineCode:
    return MachineCode([measure, tessellate], {}, "")


class Walker:
    """`controls` are the contours' control points, as the model has left them."""

    def __init__(self, stage: Stage, controls: Sequence[Array]) -> None:
        self._stage, self.controls, self._tables = stage, controls, list[Array]()
        self._outlines = rows_of(Outline, len(controls) + 1)
        self._outlines["samples"][1:] = [contour.samples or 0 for contour in stage.contours]
        reaches = np.array([[[-1, -1, 0], [1, 1, 0]], *map(_reach, stage.contours)])
        vectors(self._outlines["lower"])[:] = reaches[:, 0]
        vectors(self._outlines["upper"])[:] = reaches[:, 1]

    def survey(self, trace: Trace, line_style: str) -> Survey:
        job = self._job(trace, line_style)
        _code().call("measure", job.address)
        box = np.array([job["lower"].tolist(), job["upper"].tolist()])
        return Survey(box if box[0, 0] <= box[1, 0] else None, job["flaws"].copy())

    def batches(
        self, trace: Trace, line_style: str, axes: Array, **settings: Any
    ) -> Iterator[Batch]:
        """Each lasts until the next. `axes` are the camera's, and `settings` fields of the walk."""
        job = self._job(trace, line_style)
        job.set(right=axes[0], direction=-axes[2], **settings)
        job.set(latest_normal=self._first_normal(trace, line_style, axes))
        return self._walk(job, trace)

    def _first_normal(self, trace: Trace, line_style: str, axes: Array) -> tuple[float, ...]:
        """lpfg draws twice, so a shape that sets no normal may inherit that of the very last."""
        job = self._job(trace, line_style)
        job.set(right=axes[0], direction=-axes[2], latest_normal=(0, 0, 1))
        inherits = line_style != "cylinder" or not job["is_smooth"] or job["allows_concave"]
        if inherits and self._stage.is_lit:
            collections.deque(self._walk(job, trace), maxlen=0)
        return tuple(job["latest_normal"])

    def _walk(self, job: Job, trace: Trace) -> Iterator[Batch]:
        solids = self._stage.props.solids
        room = FULL_BATCH + max(
            (MOST_SIDES + 2) ** 2,
            len(trace.places),
            int(solids["count"][solids["columns"] > 0].max(initial=1)) * (MOST_CELLS + 1) ** 2,
            int(max(solids["rows"].max(initial=0), solids["count"].max(initial=0))),
        )
        vertices, found = rows_of(Vertex, room), rows_of(Facet, 2 * room)
        job.set(vertices=vertices, facets=found, corners=rows_of(Vertex, len(trace.places)))
        while job["next_command"] < len(trace.commands):
            _code().call("tessellate", job.address)
            if job["wanted_points"]:
                self._make_table(int(job["wanted_contour"]), int(job["wanted_points"]))
                job.set(wanted_points=0)
            elif job["facet_count"]:
                batch = Batch(vertices[: job["vertex_count"]], found[: job["facet_count"]])
                if job["allows_concave"]:
                    _cut_concave(batch)
                yield batch
                job.set(vertex_count=0, facet_count=0)

    def _job(self, trace: Trace, line_style: str) -> Job:
        appearance, props = self._stage.appearance, self._stage.props
        return Job(
            Walk,
            commands=trace.commands,
            command_count=len(trace.commands),
            places=trace.places,
            attachments=np.frombuffer(trace.attachments, np.uint8),
            pens=rows_of(Pen, int(np.count_nonzero(trace.commands["action"] == SB)) + 1),
            line_style=LINE_STYLES[line_style],
            sides=min(max(appearance.sides, walk.FEWEST_SIDES), MOST_SIDES),
            most_sides=MOST_SIDES,
            is_smooth=appearance.render_mode in ("shaded", "shadows"),
            inherits_normals=True,
            has_caps=appearance.capped_cylinders,
            tapers=appearance.tapered_cylinders,
            finds_normals=appearance.auto_normals,
            allows_concave=appearance.concave_polygons,
            outlines=self._outlines,
            outline_count=len(self._outlines),
            solids=props.solids,
            solid_starts=props.solid_starts,
            texture_count=len(props.textures),
        )

    def _make_table(self, contour: int, points: int) -> None:
        if contour == 0:
            table = splines.circle_table(points)
        else:
            own = self._stage.contours[contour - 1]
            table = splines.curve_table(own, self.controls[contour - 1], points)
        rows = np.column_stack([table.points[:, :2], table.normals[:, :2]]).astype(np.float32, "C")
        self._tables.append(rows)
        self._outlines["tables"][contour, points] = rows.ctypes.data


def most_sides_in_a_file(trace: Trace) -> int:
    """A file that lists every triangle must still be small enough to open."""
    return MOST_SIDES if len(trace.places) <= _MANY_SHAPES else _FEW_SIDES


@functools.lru_cache(maxsize=256)
def _reach(contour: Contour) -> Array:
    """The box of its table as loaded, and of its origin."""
    control = np.array(contour.points, np.float32)
    points = splines.curve_table(contour, control, contour.samples or DEFAULT_SAMPLES).points
    return np.array([points.min(axis=0, initial=0), points.max(axis=0, initial=0)])


def _cut_concave(batch: Batch) -> None:
    """Replace the fan of each polygon that may be concave. It has as many triangles as it needs."""
    import mapbox_earcut

    corners, positions = batch.facets["corners"], vectors(batch.vertices["position"])
    is_marked = (batch.facets["kind"] == facets.TRIANGLE) & (batch.facets["detail"] > 3)
    for at in np.flatnonzero(is_marked).tolist():
        first, count = int(corners[at, 0]), int(batch.facets["detail"][at])
        outline = positions[first : first + count].astype(float)
        if not np.isfinite(outline).all():
            continue
        spokes = outline - outline[0]
        area = np.cross(spokes[:-1], spokes[1:]).sum(axis=0)
        axis = int(np.abs(area).argmax())
        flat = spokes[:, [(axis + 1) % 3, (axis + 2) % 3]] * [np.copysign(1, area[axis]), 1]
        cut = mapbox_earcut.triangulate_float64(
            np.ascontiguousarray(flat), np.array([count], np.uint32)
        )
        triangles = cut.reshape(-1, 3)[: count - 2].astype(np.int32)
        corners[at : at + count - 2] = first
        corners[at : at + len(triangles)] = first + triangles
        own = corners[at : at + count - 2]
        is_side = (np.roll(own, -1, axis=1) - own) % count == 1
        batch.facets["edges"][at : at + count - 2] = is_side @ [1, 2, 4]
