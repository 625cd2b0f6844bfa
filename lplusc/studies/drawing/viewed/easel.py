"""The host's side of the kernels that light facets and fill them."""

import functools
from collections.abc import Iterator

import numpy as np

from lplusc.engine.native.link import MachineCode
from lplusc.studies.drawing.kernels import canvas
from lplusc.studies.drawing.kernels.canvas import Corner
from lplusc.studies.drawing.kernels.rasterise import Survey, Swatch, project, rasterise, survey
from lplusc.studies.drawing.viewed.camera import Camera, axes_of, lamps_of
from lplusc.studies.drawing.viewed.layout import Pane
from lplusc.studies.drawing.viewed.records import Array, Job, rows_of, vectors
from lplusc.studies.drawing.viewed.stage import Stage
from lplusc.studies.drawing.viewed.walker import Batch

_MODES = {
    "filled": canvas.FLAT,
    "wireframe": canvas.WIREFRAME,
    "shaded": canvas.SMOOTH,
    "shadows": canvas.PER_PIXEL,
}
_SHADOW_SIDES = 1024, 4096
_WIDEST_SLOPE = 4.0


@functools.cache
def _code() -> MachineCode:
    return MachineCode([project, rasterise, survey], {}, "")


def cleared_depths(width: int, height: int) -> Array:
    return np.full((height, width), canvas.DEPTH_STEPS, np.int32)


class Easel:
    """A pane's camera and lights, over a grid of so many samples to a pixel's side."""

    def __init__(self, stage: Stage, pane: Pane, samples: int) -> None:
        appearance, camera = stage.appearance, pane.camera
        self._stage, self._pane, self._lamps = stage, pane, lamps_of(appearance, camera)
        width, height = pane.rectangle.width * samples, pane.rectangle.height * samples
        self.corners = rows_of(Corner, 0)
        """Those of the latest batch's vertices."""
        self._job = Job(
            Survey,
            materials=stage.shown_materials,
            lamps=self._lamps,
            lamp_count=len(self._lamps),
            shadow_colour=appearance.shadow_colour,
            width=width,
            height=height,
            samples_in_a_pixel=samples,
            mode=_MODES[appearance.render_mode],
            tests_depth=appearance.z_buffer or appearance.render_mode == "shadows",
            culls=appearance.backface_culling,
            wire_width=appearance.wire_width,
            textures=stage.props.textures,
            to_eye=camera.to_eye,
            to_screen=camera.to_screen(width, height) @ camera.to_eye,
        )
        self.tests_depth = bool(self._job["tests_depth"])
        box = pane.take.boxes[pane.line_style]
        shines_all_round = self._lamps["is_near"][0] and self._lamps["cutoff"][0] == -1
        if appearance.render_mode == "shadows" and box is not None and not shines_all_round:
            self._cast_shadows(box, int(np.clip(max(width, height), *_SHADOW_SIDES)))

    def paint(self, batch: Batch, samples: Array, depths: Array) -> Iterator[int]:
        """Pauses at each text, and yields the number of its facet."""
        job = self._load(self._job, batch)
        job.set(samples=samples, depths=depths)
        while _code().call("rasterise", job.address) and job["next_facet"] < len(batch.facets):
            yield (at := int(job["next_facet"]))
            job.set(next_facet=at + 1)

    def swatches(self, batch: Batch) -> Array:
        """The mean RGBA of each facet."""
        job, swatches = self._load(self._job, batch), rows_of(Swatch, len(batch.facets))
        job.set(swatches=swatches)
        _code().call("survey", job.address)
        return swatches["rgba"]

    def label(self, batch: Batch, at: int) -> tuple[str, float, float, Array] | None:
        """A text's words, the place where it starts, and its colour. None if it is out of sight."""
        facet = batch.facets[at]
        corner, vertex = self.corners[facet["lead"]], batch.vertices[facet["lead"]]
        if not (corner["w"] > 0 and max(abs(corner["x"]), abs(corner["y"])) < 1e6 * corner["w"]):
            return None
        x, y = (float(corner[axis] / corner["w"]) + 0.5 for axis in "xy")
        return (
            self._pane.text_of(facet),
            x,
            y,
            vectors(self._stage.materials["emission"])[vertex["colour"]],
        )

    def _load(self, job: Job, batch: Batch) -> Job:
        if len(self.corners) < len(batch.vertices):
            self.corners = rows_of(Corner, 2 * len(batch.vertices))
        job.set(vertices=batch.vertices, vertex_count=len(batch.vertices), corners=self.corners)
        job.set(facets=batch.facets, facet_count=len(batch.facets), next_facet=0)
        _code().call("project", job.address)
        return job

    def _cast_shadows(self, box: Array, side: int) -> None:
        eye = self._pane.camera.to_eye
        sun = _camera_of(self._lamps[0], eye[:3] @ [*box.mean(axis=0), 1], box)
        to_shadow, depths = sun.to_screen(side, side) @ sun.to_eye, cleared_depths(side, side)
        job = Job(
            Survey,
            materials=self._stage.shown_materials,
            textures=self._stage.props.textures,
            depths=depths,
            width=side,
            height=side,
            mode=canvas.DEPTH_ONLY,
            tests_depth=True,
            to_screen=to_shadow @ eye,
        )
        for batch in self._pane.batches():
            _code().call("rasterise", self._load(job, batch).address)
        self._job.set(shadow_depths=depths, shadow_side=side, to_shadow=to_shadow)
        self._job.set(shadow_texel=sun.pixel_size(side))


def _camera_of(lamp: Array, centre: Array, box: Array) -> Camera:
    """That sees all of the box, whose `centre` is in the eye's axes, from the lamp."""
    radius, place = 0.55 * float(np.linalg.norm(box[1] - box[0])) or 1.0, np.array(
        lamp["place"].tolist()
    )
    eye = place if lamp["is_near"] else centre + 2 * radius * place
    distance = float(np.linalg.norm(centre - eye))
    reach = radius
    if lamp["is_near"]:
        reach = radius / max(max(distance**2 - radius**2, 0) ** 0.5, radius / _WIDEST_SLOPE)
    axes, depths = axes_of(centre - eye, np.eye(3)[1]), (
        max(distance - radius, 0),
        distance + radius,
    )
    return Camera(eye, axes, distance, depths, np.full(2, reach), bool(lamp["is_near"]), eye)
