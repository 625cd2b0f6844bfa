"""The plain look in the viewer: its solids, under a light from the eye."""

from collections.abc import Iterator, Sequence

import numpy as np

from lplusc.companions.bundle import Companions
from lplusc.companions.viewpoints import Viewpoint
from lplusc.studies.drawing.kernels.facets import NO_TEXTURE, Facet, Vertex
from lplusc.studies.drawing.palette import Palette
from lplusc.studies.drawing.plain.scene import Array, Scene, unit
from lplusc.studies.drawing.plain.solids import pieces
from lplusc.studies.drawing.style import Style
from lplusc.studies.drawing.viewed import page
from lplusc.studies.drawing.viewed.camera import fitted
from lplusc.studies.drawing.viewed.records import rows_of, vectors
from lplusc.studies.drawing.viewed.stage import Stage
from lplusc.studies.drawing.viewed.walker import Batch

_EDGE_ON_LIGHT = 0.55


def page_of(
    scenes: Sequence[Scene], palette: Palette, style: Style, title: str, interval: int
) -> str:
    stage, thin = Stage(Companions(), palette), style.line_style == "pixel"
    stage.appearance.z_buffer = stage.later_on_top = True
    colours = vectors(stage.materials["emission"]).copy()
    stage.shown_materials = shown = stage.materials.copy()
    vectors(shown["ambient"])[:] = colours * _EDGE_ON_LIGHT / 1.2
    vectors(shown["diffuse"])[:] = colours * (1 - _EDGE_ON_LIGHT)
    vectors(shown["emission"])[:] = 0

    def frame(number: int) -> list[page.Content]:
        labels = scenes[number].labels
        texts = zip(labels.position.tolist(), labels.texts, labels.colour.tolist(), strict=True)
        return [page.content_of(_batches(scenes[number], thin), list(texts))]

    axes = style.axes.T
    viewpoint = Viewpoint(tuple(-axes[2]), tuple(axes[1]))
    camera = fitted(stage.appearance, viewpoint, _box(scenes), axes, 1.0)
    return page.assemble(
        stage, [((0, 0, 1, 1), camera)], list(map(len, scenes)), frame, title, interval
    )


def _box(scenes: Sequence[Scene]) -> Array:
    corners = []
    for scene in scenes:
        lines, rounds = scene.lines, scene.rounds
        for centres, radii in (
            (lines.start, 0),
            (lines.end, 0),
            (rounds.centre, rounds.radius[:, None]),
            (scene.polygons.vertices, 0),
            (scene.labels.position, 0),
        ):
            if len(centres):
                corners += [(centres - radii).min(axis=0), (centres + radii).max(axis=0)]
    points = np.array(corners or np.zeros((1, 3)), float)
    return np.array([points.min(axis=0), points.max(axis=0)])


def _batches(scene: Scene, thin: bool) -> Iterator[Batch]:
    """One, in the order of drawing. Each triangle has vertices of its own, with its normal."""
    if not (found := list(pieces(scene, thin))):
        return
    page.require_room(sum(len(piece.faces) for piece in found))
    order = np.argsort(np.concatenate([piece.order for piece in found]), kind="stable")
    points = np.concatenate([p.vertices[p.faces] for p in found], dtype=np.float32)[order]
    colours = np.concatenate([np.full(len(piece.faces), piece.colour) for piece in found])[order]
    vertices, facets = rows_of(Vertex, 3 * len(points)), rows_of(Facet, len(points))
    normals = unit(np.cross(points[:, 1] - points[:, 0], points[:, 2] - points[:, 0]))
    vectors(vertices["position"])[:] = points.reshape(-1, 3)
    vectors(vertices["normal"])[:], vertices["colour"] = normals.repeat(3, 0), colours.repeat(3)
    facets["corners"] = np.arange(len(vertices)).reshape(-1, 3)
    facets["lead"], facets["texture"] = facets["corners"][:, 0], NO_TEXTURE
    yield Batch(vertices, facets)
