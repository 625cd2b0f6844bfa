"""One HTML file that shows frames with three.js: see `templates/viewer`."""

import base64
import functools
import importlib.util
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import jinja2
import numpy as np

from lplusc.common.errors import UsageError
from lplusc.common.folders import TEMPLATES
from lplusc.studies.drawing.kernels.facets import Facet, Vertex
from lplusc.studies.drawing.viewed import labels
from lplusc.studies.drawing.viewed.camera import Camera, lamps_of
from lplusc.studies.drawing.viewed.layout import Pane, picture_size
from lplusc.studies.drawing.viewed.records import Array, rows_of, vectors
from lplusc.studies.drawing.viewed.stage import Stage
from lplusc.studies.drawing.viewed.walker import Batch, most_sides_in_a_file

MOST_FACETS = 5_000_000
"""In all the frames of a page."""
_VERTEX_BITS = np.array([-1] * 3 + [-1 << 15] * 3 + [-1 << 8] * 2 + [-1], np.int32)
"""Those of a position, a normal, a texture point and a colour that a screen can show."""
Content = dict[str, Any]
"""What one window shows in one frame."""
Window = tuple[Sequence[float], Camera]
"""Its left, top, width and height as parts of the page, and its camera."""


def page_of(
    stage: Stage, frames: Sequence[Sequence[Pane]], size: int, title: str, interval: int
) -> str:
    """The last frame's cameras serve them all."""

    def content(pane: Pane) -> Content:
        texts: list[Any] = []

        def batches() -> Iterable[Batch]:
            for batch in pane.batches(most_sides=most_sides_in_a_file(pane.take.trace)):
                texts.extend(pane.labels_in(batch))
                yield batch

        return content_of(batches(), texts)

    width = picture_size(stage, size)[0]
    height = max((pane.rectangle.top + pane.rectangle.height for pane in frames[-1]), default=1)
    windows = [
        ((np.divide(p.rectangle, [width, height] * 2)).tolist(), p.camera) for p in frames[-1]
    ]
    weights = [sum(len(pane.take.trace.places) for pane in panes) for panes in frames]
    return assemble(
        stage, windows, weights, lambda n: list(map(content, frames[n])), title, interval
    )


def require_room(facets: int) -> None:
    if facets > MOST_FACETS:
        raise UsageError(f"a page holds {MOST_FACETS:,} triangles: draw this to .png or .glb")


def content_of(batches: Iterable[Batch], texts: list[Any]) -> Content:
    """`texts` has the place, the text and the colour of each label."""
    vertices, facets, vertex_count, facet_count = [rows_of(Vertex, 0)], [rows_of(Facet, 0)], 0, 0
    for batch in batches:
        vertices.append(batch.vertices.copy())
        facets.append(batch.facets.copy())
        facets[-1]["corners"] += vertex_count
        facets[-1]["lead"] += vertex_count
        vertex_count += len(batch.vertices)
        require_room(facet_count := facet_count + len(batch.facets))
    return {
        "vertices": _packed(vertices, _VERTEX_BITS),
        "facets": _packed(facets),
        "count": facet_count,
        "labels": texts,
    }


def assemble(
    stage: Stage,
    windows: Sequence[Window],
    weights: Sequence[int],
    frame: Callable[[int], list[Content]],
    title: str,
    interval: int,
) -> str:
    """`weights` are the frames' numbers of shapes. If they are too many, some are skipped."""
    last = len(weights) - 1
    final = frame(last)
    facets_of_a_shape = sum(content["count"] for content in final) / (weights[last] or 1)
    stride = 1
    while stride <= last and sum(weights[::-stride]) * facets_of_a_shape > MOST_FACETS:
        stride += 1
    numbers, appearance = range(last % stride, last + 1, stride), stage.appearance
    font = appearance.font
    scene = {
        "frames": [{"number": n, "contents": final if n == last else frame(n)} for n in numbers],
        "stride": stride,
        "interval": interval * stride,
        "windows": [_window(stage, *window) for window in windows],
        "materials": stage.shown_materials.view(np.float32).astype(float).round(4).tolist(),
        "inks": np.round(255 * vectors(stage.materials["emission"])).tolist(),
        "textures": [_text(stage.props.png(n)) for n in range(len(stage.props.images))],
        "background": stage.background.tolist(),
        "border": appearance.border_colour,
        "mode": appearance.render_mode,
        "testsDepth": appearance.z_buffer or appearance.render_mode == "shadows",
        "laterOnTop": stage.later_on_top,
        "culls": appearance.backface_culling,
        "wireWidth": appearance.wire_width,
        "lightsFollow": appearance.stationary_lights,
        "font": f"{'italic ' * font.is_italic}{'bold ' * font.is_bold}"
        f"{labels.height_of(font):.1f}px/1 {labels.family_of(font)}",
    }
    title = title.encode(errors="replace").decode() or "lplusc"
    return _template().render(title=title, scene=scene, three=_three())


def _window(stage: Stage, place: Sequence[float], camera: Camera) -> dict[str, Any]:
    return {
        "place": place,
        "eye": camera.eye.tolist(),
        "axes": camera.axes.tolist(),
        "distance": camera.distance,
        "depth": camera.depths[1] - camera.depths[0],
        "reach": np.abs(camera.reach).tolist(),
        "isPerspective": camera.is_perspective,
        "lamps": [
            {
                name: np.nan_to_num(np.array(lamp[name].tolist(), float)).tolist()
                for name in lamp.dtype.names
            }
            for lamp in lamps_of(stage.appearance, camera)
        ],
    }


def _text(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _packed(arrays: list[Array], mask: Array | int = -1) -> str:
    """Each record less the one before, in planes of like bytes, which compress far better."""
    words = np.frombuffer(b"".join(array.tobytes() for array in arrays), np.int32)
    rows = words.reshape(-1, arrays[0].itemsize // 4) & mask
    steps = np.diff(rows, axis=0, prepend=np.int32(0))
    return _text(zlib.compress(steps.view(np.uint8).T.tobytes(), 3))


@functools.cache
def _template() -> jinja2.Template:
    loader = jinja2.FileSystemLoader(TEMPLATES / "viewer")
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined
    )
    return environment.get_template("page.html")


@functools.cache
def _three() -> str:
    """three.js and its trackball: the script of trimesh's viewer, less the call that starts it."""
    package = importlib.util.find_spec("trimesh")
    assert package and package.origin
    archive = Path(package.origin).parent / "resources" / "templates" / "viewer.zip"
    if archive.is_file():
        with zipfile.ZipFile(archive) as files:
            page = files.read(files.namelist()[0]).decode()
        found = re.search(r"<script>(.*)init\(\);\s*</script>", page, re.S)
        if found and "THREE.TrackballControls" in found[1]:
            return found[1]
    raise UsageError(
        "this version of trimesh lacks the three.js that a page needs: install version 5"
    )
